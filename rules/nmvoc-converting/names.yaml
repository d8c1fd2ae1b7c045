# Display names, in the words of the source where it has them.
format: 1
include: [../_shared/names.yaml]

names:
  quantities:
    activity: {en: fabric processed, ja: 製品加工高}
    factor: {en: emission factor, ja: 排出係数}
    emission: {en: NMVOC emission, ja: NMVOC 排出量}

  dimensions:
    year: {en: fiscal year, ja: 年度}

  labels:
    year:
      '{}': {en: 'FY{}', ja: '{}年度'}

  phrases:
    'NMVOC from converting solvents, 1990-2021': {ja: コンバーティング溶剤の使用に伴う NMVOC 排出量（1990～2021年度）}
    converting: {en: Use of converting solvents, ja: コンバーティング溶剤の使用}
    'Table 2: emission factor': {ja: 表2 コンバーティング溶剤に係る排出係数の推移}
    'Table 3: fabric processed': {ja: 表3 コンバーティング溶剤に係る活動量の推移}
    The factor of 2000 stands for the years before it.: {ja: '2000年度より前は、2000年度の排出係数を用います。'}
    The factors of 2001 to 2004 lie on the line from 2000 to 2005.:
      ja: '2001～2004年度の排出係数は、2000年度と2005年度の内挿値です。'

  outline:
    - {line: 5, level: 1, en: '1. Overview', ja: '1. 排出・吸収源の概要'}
    - {line: 18, level: 1, en: '2. Method', ja: '2. 排出・吸収量算定方法'}
    - {line: 20, level: 2, en: '2.1 Formula', ja: '2.1 排出・吸収量算定式'}
    - {line: 30, level: 2, en: '2.2 Emission factor', ja: '2.2 排出係数'}
    - {line: 52, level: 2, en: '2.3 Activity', ja: '2.3 活動量'}
    - {line: 67, level: 1, en: '3. Changes of method', ja: '3. 算定方法の時系列変更・改善経緯'}
