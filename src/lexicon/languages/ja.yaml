# Japanese. See en.yaml for the form.
concepts:
  # Totals and their parts
  memo: [うち, 再掲, 参考, 内数, '^\(?内[ )、]']

  # Measures

  # Rounding and notes

  # Layouts and numbers
  table-title: ['^(?:図|別|付|参考)?表(?: ?[^ ]){0,2} ?[0-9][0-9a-z_]*', '^(?:図|別|付|参考)?表 ?[ivx]+', '^第(?: ?[^ ]){0,5} ?表']
  note-opening: ['^(?:\( ?)?(?:注|備考|出所|出典)', '^資料 ?:', '^\( ?資料']
  continued: [続き, つづき, '\( ?続 ?\)']
  closing-total: ['^(?:計|合計|総計|総数)$']
  label-heading: [年度, 年次, 年月, 月, 西暦, 和暦, 年齢, 区分, 順位, '.*(?:コード|番号)', '時点.*', '[^0-9/前元]{0,4}年']
  ratio-name: [率, 割合, 構成比, 年比, 年度比, シェア, 指数, 順位, 当たり, あたり]
  absolute-value: [絶対値]

  # Formulas

  # Sentences

spellings:
  counter: [回, 件, 個, 本, 枚, 社, 店, 軒, 箇所, か所, 施設, 事業所]
  # Layouts and numbers
  key-for-withheld: [Ｘ, ｘ, 不明]
  word-for-nothing: [該当なし, なし]
  word-for-withheld: [秘匿, 不詳]
  flag-before-figure: [約]
  at-most-after-figure: [未満, 以下]
  at-least-after-figure: [以上, 超]
  note-mark: [注]
  no-multiplier: [千葉]
  general-format: [G/標準]
  first-year: [元]
  year-suffix: [年度, 年]
  date-ending: [年度, 年, 月, 日, 歳]
  duration: [年間]
  ordinal-prefix: [第]
  names-next-number: [表, 図, 式, 注, ※, 平成, 昭和, 令和, 大正, 明治]
  names-last-number: [年, 月, 日, 頁, ページ, 章, 節, 条, 項, 号, つ]
  own-unit: [円, 件, 回, 世帯, 戸, 個, 本, 社, 組合, 事業所, 頭]
  bare-unit: [kg/年, t/年]
  unit-heading: [単位]
  equivalent: [換算]

glossaries:
  # Layouts and numbers
  multiplier: {千: 3, 万: 4, 百万: 6, 千万: 7, 億: 8, 十億: 9, 百億: 10, 千億: 11, 兆: 12}
  fraction: {割: -1}
  unit-word: {トン: t, リットル: L, 年: yr, 台: unit, 人: person}
  multiplier-alias: {100万: million, 10億: billion}
  unit-alias: {パーセント: '%', キログラム: kg, キロリットル: kL, ¥: 円, JPY: 円, 名: person}
  # The year before each era's first.
  era: {令和: 2018, R: 2018, 平成: 1988, H: 1988, 昭和: 1925, S: 1925, 大正: 1911, T: 1911, 明治: 1867, M: 1867}
