# Japanese. See en.yaml for the form.
concepts:
  # Totals and their parts
  bare-total: ['(?:合|小|総|総合|中|全国|全国合)?計(?: ?total)?', '総[数額](?: ?total)?']
  total: ['(?:^|[^推統会設家時累集]|[a-z0-9]+)計(?:$|[ (])', 合計, 総数, 総額, 総量, '^総', '^全(?:国|体|産業|業種|世帯|年齢|県|市|国値)(?:$|[ (])']
  of-which: [うち, 内数]
  remainder: ['^その他(?:$|[^計合小]+$)']
  deduction: [控除]
  narrowing: [含, 除]
  biogenic: [バイオマス]
  carbon-dioxide: [二酸化炭素]
  other-gas: [メタン, 一酸化二窒素]
  co2-equivalent: [換算, 温室効果ガス]
  lagged: ['前[年期月]', '期[首末]', '年度?[初末]', 繰越]
  scope: [除, 含, 改定, 改訂, 修正, 補正, 速報, 予算, 実績, 見込]
  memo: [うち, 再掲, 参考, 内数, '^\(?内[ )、]']

  # Measures
  amount: [実数, 件数, 人数, 金額, 数]
  count: [人口, '[人件台戸所帯者員合]数', '\([人件台戸]\)']
  per-cent: [率]
  share: [構成, 割合, シェア, 比率, 占有率]
  per-unit: ['当た?り', あたり]
  rate: ['率', '比(?:$|[^較])', 単価, 密度, 係数, 原単位]
  change: [増減, 増加, 減少, 差, 対前年, 前年比, 前年度比, 伸び, 変化, 比較]
  change-in-a-name: [土地利用変化, 交差, 時差]
  growth: ['前(?:年|年度|月|期|年同月)比', 成長率, 伸び率]
  cumulative: [累計, 累積]
  opening: [期首, '年度?初', 前期繰越]
  closing: [期末, '年度?末', 次期繰越]
  yearly-average: [年平均, 年率]
  mean: [平均]
  extreme: [ピーク, 実人員, 中央値, '最[大小高低]', '標準[偏誤]差', 不確実性]
  index: [指数]
  chained-volume: [連鎖]
  code: ['(?:コード|番号|順位)$', '^(?:年度?|年次|西暦|単位)$']

  # Rounding and notes
  rounding: [四捨五入, 端数, 丸め, 単位未満]
  rounded-or-estimated: [四捨五入, 端数, 推計, '[千万][人件台戸円]', 億]
  significant-figures: ['有効数字は? ?([1-6]) ?桁']
  rounded-to-nearest: ['([十百千万])[人円台件]?(?:未満|単位[でに])を?(?:四捨五入|丸め)']
  truncated: ['切り?捨']
  not-additive: [一致しない, 一致しません, 合わない]
  parts-overlap: [複数回答, 重複]
  parts-unlisted: [不詳, '不明.{0,12}含', 主な, 主要, 秘匿]
  left-out-of-total: ['(?:合計|計|総[^ ]{0,4})には?含ま(?:ない|れない|れていない)', 外数, 参考値]
  other-basis: [差し引, 調整後]

  # Layouts and numbers
  table-title: ['^(?:図|別|付|参考)?表(?: ?[^ ]){0,2} ?[0-9][0-9a-z_]*', '^(?:図|別|付|参考)?表 ?[ivx]+', '^第(?: ?[^ ]){0,5} ?表']
  note-opening: ['^(?:\( ?)?(?:注|備考|出所|出典)', '^資料 ?:', '^\( ?資料']
  continued: [続き, つづき, '\( ?続 ?\)']
  closing-total: ['^(?:計|合計|総計|総数)$']
  label-heading: [年度, 年次, 年月, 月, 西暦, 和暦, 年齢, 区分, 順位, '.*(?:コード|番号)', '時点.*', '[^0-9/前元]{0,4}年']
  ratio-name: [率, 割合, 構成比, 年比, 年度比, シェア, 指数, 順位, 当たり, あたり]
  absolute-value: [絶対値]

  # Worked arithmetic and periods
  uneven-unit: [時間, 時, 分, 秒, 日, 週間, 月]
  arithmetic-hedge: [約, およそ]
  label-particle: [た, の, に]
  date: ['(?P<year_ja>(?:令和|平成|昭和|大正|明治) *(?:[0-9]{1,2}|元)|[12][0-9]{3}) *年(?P<fiscal_ja>度)?(?: *\([0-9]{4} *年度?\))?(?: *(?P<month_ja>[0-9]{1,2}) *月(?: *(?P<day_ja>[0-9]{1,2}) *日)?末?)?']
  looks-back: [遡, さかのぼ, 差, 増減, 前倒, 変更]
  opens-span: [から, より]
  closes-span: ['^(?:まで|の間|の期間)']

  # Formulas

  # Sentences

  # Emission inventories
  in-equivalents: [co2 ?換算, 二酸化炭素換算]
  group-of-gases: [代替フロン等]
  emission: [排出量]
  emission-factor: [排出係数]
  recovery: [回収]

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
  gas-name: {二酸化炭素: CO2, メタン: CH4, 一酸化二窒素: N2O, 六ふっ化硫黄: SF6, 三ふっ化窒素: NF3}
  gwp-set: {第4次評価報告書: AR4, 第5次評価報告書: AR5, 第6次評価報告書: AR6}
  rounding-number: {十: 10, 百: 100, 千: 1000, 万: 10000}

  # Layouts and numbers
  multiplier: {千: 3, 万: 4, 百万: 6, 千万: 7, 億: 8, 十億: 9, 百億: 10, 千億: 11, 兆: 12}
  fraction: {割: -1}
  unit-word: {トン: t, リットル: L, 年: yr, 台: unit, 人: person}
  multiplier-alias: {100万: million, 10億: billion}
  unit-alias: {パーセント: '%', キログラム: kg, キロリットル: kL, ¥: 円, JPY: 円, 名: person}
  # The year before each era's first.
  era: {令和: 2018, R: 2018, 平成: 1988, H: 1988, 昭和: 1925, S: 1925, 大正: 1911, T: 1911, 明治: 1867, M: 1867}
