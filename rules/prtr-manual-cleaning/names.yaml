# Display names, in the words of the source where it has them.
format: 1
include: [../_shared/names.yaml]

names:
  quantities:
    purchased: {en: amount bought, ja: 年間購入量}
    content: {en: content of the substance, ja: 対象物質の含有率}
    opening_stock: {en: opening stock, ja: 年度初め在庫量}
    closing_stock: {en: closing stock, ja: 年度末在庫量}
    manufactured: {en: amount made, ja: 対象物質の年間製造量}
    recovered: {en: solvent recovered, ja: 年間回収量}
    recovered_content: {en: content in the recovered solvent, ja: 回収した溶剤の含有率}
    specified: {en: specified class I substance (1 if so), ja: 特定第一種指定化学物質（該当すれば 1）}
    product: {en: products shipped, ja: 製造品の搬出量}
    product_content: {en: content in the products, ja: 製造品中の含有率}
    waste: {en: waste produced, ja: 廃棄物の発生量}
    waste_content: {en: content in the waste, ja: 廃棄物中の含有率}
    dry_weight: {en: weight of rags before use, ja: 使用前のウエスの重量}
    soaked_weight: {en: weight of rags after use, ja: 使用後のウエスの重量}
    landfilled: {en: landfilled on site (1 if so), ja: 事業所内での埋立処分（該当すれば 1）}
    load: {en: standard load of the washer, ja: ワッシャーの標準負荷量}
    runs: {en: washes in a year, ja: ワッシャーの年間稼働数}
    filter_changes: {en: changes of filter, ja: フィルターを交換した回数}
    filter_residue: {en: solvent left in a filter, ja: フィルターに残留する溶剤の量}
    density: {en: density of the solvent, ja: 溶剤の比重}
    sludge_factor: {en: factor for the kind of filter, ja: フィルター種別の係数}
    carbon: {en: weight of carbon changed, ja: 交換した活性炭重量}
    carbon_changes: {en: changes of carbon, ja: 活性炭を交換した回数}
    adsorbed: {en: solvent adsorbed on the carbon, ja: 活性炭への溶剤吸着割合}
    leaked: {en: amount leaked to soil, ja: 土壌への漏えい量}
    effluent: {en: waste water, ja: 年間排水量}
    concentration: {en: concentration in waste water, ja: 排水中の濃度}
    to_sewer: {en: discharged to a sewer (1 if so), ja: 下水道への放流（該当すれば 1）}
    mostly_water: {en: more to water than to air (1 if so), ja: 水域への排出の方が多い（該当すれば 1）}
    measured_air: {en: measured release to air, ja: 大気への排出量の実測値}
    material_used: {en: material used, ja: 原材料、資材等の年間使用量}
    used: {en: substance used, ja: 対象物質の年間使用量}
    reused: {en: substance reused, ja: 対象物質の再利用量}
    used_with_reuse: {en: 'substance used, with reuse', ja: 再利用分を含む年間使用量}
    handled: {en: amount handled, ja: 対象物質の年間取扱量}
    threshold: {en: threshold for notification, ja: 届出の要件となる取扱量}
    must_notify: {en: must be notified (1 if so), ja: 届出の対象（該当すれば 1）}
    in_product: {en: amount shipped in products, ja: 製造品としての搬出量}
    in_each_waste: {en: amount in one waste, ja: 各廃棄物に含まれる量}
    in_waste: {en: amount in waste, ja: 廃棄物に含まれる量}
    potential: {en: potential release to the environment, ja: 環境への最大潜在排出量}
    soil: {en: release to soil, ja: 土壌への排出量}
    in_effluent: {en: amount in waste water, ja: 排水に含まれる量}
    water: {en: release to water, ja: 水域への排出量}
    air: {en: release to air, ja: 大気への排出量}
    in_landfill: {en: amount landfilled on site, ja: 当該事業所における埋立処分量}
    unrounded: {en: 'release or transfer, unrounded', ja: 排出量・移動量（丸める前）}
    to_notify: {en: release or transfer to notify, ja: 届け出る排出量・移動量}

  functions:
    or_none: {en: zero if not given, ja: なければゼロ}
    used_from_stock: {en: used from stock, ja: 在庫を加減した使用量}
    contained: {ja: 含有量}
    soaked_up: {en: soaked up, ja: ウエスが吸収した量}
    potential_release: {en: left after products and waste, ja: 製造品と廃棄物を除く量}
    by_difference: {en: remainder, ja: 差し引き}
    reaches_threshold: {en: reaches the threshold, ja: 要件の判定}
    as_notified: {en: rounded as notified, ja: 届出用の丸め}

  dimensions:
    facility: {ja: 事業所}
    material: {ja: 原材料、資材等}
    waste: {ja: 廃棄物}
    item: {ja: 届出項目}

  labels:
    facility:
      example-1: {en: Example 1, ja: 算出例(1)}
      example-2: {en: Example 2, ja: 算出例(2)}
      example-3: {en: Example 3, ja: 算出例(3)}
      my-plant: {en: my plant, ja: 自社の事業所}
    material:
      cleaner-a: {en: cleaner A, ja: 洗浄剤 A}
      solvent-a: {en: solvent A, ja: ドライクリーニング溶剤 A}
      my-cleaner: {en: my cleaner, ja: 自社の洗浄剤}
    substance:
      trichloroethylene: {ja: トリクロロエチレン}
      dichloromethane: {ja: ジクロロメタン}
      tetrachloroethylene: {ja: テトラクロロエチレン}
      my-substance: {en: my substance, ja: 自社の対象物質}
    waste:
      spent-solvent: {en: spent solvent, ja: 廃洗浄剤}
      rags: {ja: ウエス}
      spent-carbon: {en: spent carbon, ja: 廃活性炭}
      machine-filters: {en: cartridge filters, ja: カートリッジフィルター}
      machine-sludge: {en: still sludge, ja: 蒸留スラッジ}
      machine-carbon: {en: carbon of the machine, ja: 活性炭}
    item:
      air: {en: to air, ja: 大気への排出}
      public-water: {en: to public waters, ja: 公共用水域への排出}
      soil: {en: to soil on site, ja: 当該事業所における土壌への排出}
      landfill: {en: landfilled on site, ja: 当該事業所における埋立処分}
      sewer: {en: to the sewer, ja: 下水道への移動}
      off-site: {en: transferred off site, ja: 当該事業所の外への移動}

  phrases:
    'PRTR calculation manual, a cleaning facility''s mass balance': {ja: PRTR 排出量等算出マニュアル 1-4 洗浄工程}
    examples: {en: Worked examples, ja: 算出例}
    plant: {en: My plant, ja: 自社の事業所}
    My plant: {ja: 自社の事業所}
    'Example 1: a volatile cleaner, with rags as waste': {ja: 表 1-4-1 洗浄施設の概要}
    'Example 2: solvent recovered and reused on site': {ja: 表 1-4-2 洗浄施設(2)の概要}
    'Example 3: dry cleaning': {ja: 表 1-4-3 ドライクリーニング施設の概要}
    'Example 1: steps 1 to 8': {ja: 算出例(1)の計算}
    'Example 1: step 9': {ja: 算出例(1)の排出量・移動量の集計}
    'Example 2: steps 1 to 8': {ja: 算出例(2)の計算}
    'Example 2: step 9': {ja: 算出例(2)の排出量・移動量の集計}
    'Example 3: steps 1 to 8': {ja: 算出例(3)の計算}
    'Example 3: step 9': {ja: 算出例(3)の排出量・移動量の集計}
    No more can be left in stock than was held and bought.: {ja: 年度末在庫量は、年度初め在庫量と購入量の合計を超えられません。}
    No more can leave a facility than it handled.: {ja: 取扱量を超える量が事業所から出ることはありません。}

  outline:
    - {line: 22, level: 1, en: Example 1, ja: 算出例(1)}
    - {line: 57, level: 2, en: Step 1 Amount handled, ja: 手順 1 年間取扱量の算出}
    - {line: 85, level: 2, en: Step 2 In products, ja: 手順 2 製造品としての搬出量の算出}
    - {line: 93, level: 2, en: Step 3 In waste, ja: 手順 3 廃棄物に含まれる量の算出}
    - {line: 117, level: 2, en: Step 4 Potential release, ja: 手順 4 環境への最大潜在排出量の算出}
    - {line: 124, level: 2, en: Step 5 Release to soil, ja: 手順 5 土壌への排出量の算出}
    - {line: 132, level: 2, en: Step 6 Air or water, ja: 手順 6 排出量の多い方と少ない方の判定}
    - {line: 136, level: 2, en: Step 7 Release to water, ja: 手順 7 水域への排出量の算出}
    - {line: 144, level: 2, en: Step 8 Release to air, ja: 手順 8 大気への排出量の算出}
    - {line: 150, level: 2, en: Step 9 Totals to notify, ja: 手順 9 排出量・移動量の集計}
    - {line: 164, level: 1, en: Example 2, ja: 算出例(2)}
    - {line: 192, level: 2, en: Step 1 Amount handled, ja: 手順 1 年間取扱量の算出}
    - {line: 270, level: 2, en: Step 2 In products, ja: 手順 2 製造品としての搬出量の算出}
    - {line: 276, level: 2, en: Step 3 In waste, ja: 手順 3 廃棄物に含まれる量の算出}
    - {line: 280, level: 2, en: Step 4 Potential release, ja: 手順 4 環境への最大潜在排出量の算出}
    - {line: 284, level: 2, en: Step 5 Release to soil, ja: 手順 5 土壌への排出量の算出}
    - {line: 290, level: 2, en: Step 6 Air or water, ja: 手順 6 排出量の多い方と少ない方の判定}
    - {line: 294, level: 2, en: Step 7 Release to water, ja: 手順 7 水域への排出量の算出}
    - {line: 300, level: 2, en: Step 8 Release to air, ja: 手順 8 大気への排出量の算出}
    - {line: 306, level: 2, en: Step 9 Totals to notify, ja: 手順 9 排出量・移動量の集計}
    - {line: 320, level: 1, en: Example 3, ja: 算出例(3)}
    - {line: 351, level: 2, en: Step 1 Amount handled, ja: 手順 1 年間取扱量の算出}
    - {line: 381, level: 2, en: Step 2 In products, ja: 手順 2 製造品としての搬出量の算出}
    - {line: 387, level: 2, en: Step 3 In waste, ja: 手順 3 廃棄物に含まれる量の算出}
    - {line: 403, level: 2, en: Step 4 Potential release, ja: 手順 4 環境への最大潜在排出量の算出}
    - {line: 411, level: 2, en: Step 5 Release to soil, ja: 手順 5 土壌への排出量の算出}
    - {line: 420, level: 2, en: Step 6 Air or water, ja: 手順 6 排出量の多い方と少ない方の判定}
    - {line: 424, level: 2, en: Step 7 Release to water, ja: 手順 7 水域への排出量の算出}
    - {line: 439, level: 2, en: Step 8 Release to air, ja: 手順 8 大気への排出量の算出}
    - {line: 464, level: 2, en: Step 9 Totals to notify, ja: 手順 9 排出量・移動量の集計}
