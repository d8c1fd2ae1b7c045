# Display names of the functions, units and dimensions that every built-in uses.
format: 1

names:
  functions:
    sum: {ja: 合計}
    share: {ja: 構成比}
    add: {ja: 和}
    or: {en: first known of, ja: いずれか既知の値}
    stack: {en: each of, ja: それぞれ}
    range: {ja: 範囲}
    at: {en: looked up, ja: 対応する値}
    rename: {en: relabelled, ja: 読み替え}
    min: {ja: 最小値}
    max: {ja: 最大値}
    round: {ja: 四捨五入}
    significant: {en: significant figures, ja: 有効数字}
    if: {ja: 場合分け}
    only: {ja: 限定}
    same: {en: the same throughout, ja: 一定}
    hold: {en: held constant, ja: 据え置き}
    interpolate: {en: interpolated, ja: 内挿}
    scale_by_share: {en: scaled by share, ja: 比率による推計}
    scale_by_surrogate: {en: scaled by a surrogate, ja: 代替指標による推計}
    apportion: {en: apportioned, ja: 按分}
    allocate: {en: allocated, ja: 配分}
    emission_from: {en: product, ja: 積}
    solvent_from_detergent: {en: solvent implied by detergent, ja: 洗剤の出荷量からの換算}
    solvent_handled: {en: solvent handled, ja: 年間取扱量}
    solvent_in_carbon: {en: solvent in spent carbon, ja: 活性炭の吸着溶剤量}
    solvent_in_filters: {en: solvent in filters, ja: フィルターの残留溶剤量}
    solvent_in_sludge: {en: solvent in sludge, ja: 蒸留スラッジの残留溶剤量}

  dimensions:
    source: {ja: 排出源}
    substance: {ja: 物質}
    stage: {ja: 段階}
    sector: {ja: 算出事項}
    prefecture: {ja: 都道府県}
    year: {ja: 年}

  units:
    yr: {ja: 年}
    unit: {en: units, ja: 台}
    thousand unit: {en: thousand units, ja: 千台}
    kg/unit: {ja: kg/台}
    g/unit: {ja: g/台}
    g/unit/yr: {ja: g/台・年}
    '1/yr': {en: per year, ja: 回/年}
    person: {en: persons, ja: 人}
    thousand t: {ja: 千 t}
    m2: {en: m², ja: m²}
    m3: {en: m³, ja: m³}
    million m2: {en: million m², ja: 百万 m²}
    million yen: {ja: 百万円}
    million: {ja: 百万}
    割: {en: tenths}

  phrases:
    Units as printed: {ja: 単位の記載}
