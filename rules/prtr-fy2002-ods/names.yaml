# Display names, in the words of the source where it has them.
format: 1
include: [../_shared/prtr-names.yaml]

names:
  quantities:
    report.year: {en: Heisei year that the report estimates, ja: 推計の対象年度（平成）}
    foam.shipments: {en: rigid urethane foam shipped, ja: 硬質ウレタンフォーム出荷量}
    foam.production: {en: rigid urethane foam produced, ja: 硬質ウレタンフォーム生産量}
    foam.building_share: {en: share shipped for building insulation, ja: 建築用断熱材向け出荷割合}
    foam.appliance_share: {en: share shipped for appliance insulation, ja: 冷凍冷蔵機器用断熱材向け出荷割合}
    foam.agent_used: {en: blowing agent used, ja: 発泡剤への使用量}
    foam.agent_content: {en: blowing agent in the insulation, ja: 断熱材中の発泡剤の使用割合}
    foam.early_share: {en: share of the blowing agent until 1990, ja: 平成2年以前の発泡剤への使用割合}
    foam.agent_share: {en: share of the blowing agent, ja: 発泡剤への使用割合}
    foam.appliance_agent_share: {en: share of the blowing agent in appliances, ja: 冷凍冷蔵機器用の発泡剤への使用割合}
    foam.dose: {en: content in the foam, ja: 発泡剤使用割合}
    foam.appliance_dose: {en: content in appliance foam, ja: 冷凍冷蔵機器用の発泡剤使用割合}
    foam.sprayed_share: {en: share sprayed on site, ja: 現場発泡向け出荷割合}
    foam.spray_loss: {en: share released in spraying, ja: 現場発泡時の環境中への排出割合}
    foam.survey_asked: {en: contractors surveyed, ja: アンケート調査の対象事業者数}
    foam.survey_replies: {en: contractors that replied, ja: 回答した事業者数}
    foam.survey_users: {en: contractors that use HCFC-22, ja: HCFC-22 を使用している事業者数}
    foam.additive_use: {en: share of contractors that use HCFC-22, ja: HCFC-22 発泡剤使用割合}
    foam.additive_content: {en: HCFC-22 added to the foam, ja: HCFC-22 発泡剤添加割合}
    foam.sprayed_dose: {en: content in sprayed foam, ja: 現場発泡における発泡剤の割合}
    foam.sprayed: {en: amount used in spraying on site, ja: 現場発泡における使用量}
    foam.in_spraying: {en: release in spraying on site, ja: 現場発泡時の排出量}
    foam.life: {en: life of the insulation, ja: 断熱材の平均使用年数}
    foam.charge: {en: initial charge, ja: 初期充填量}
    foam.first_loss: {en: share lost at the start, ja: 初期の排出割合}
    foam.loss_rate: {en: share released each year, ja: 環境中への排出割合}
    foam.remaining: {en: share remaining by age, ja: 経過年別市中残存割合}
    foam.bank: {en: amount in building insulation in use, ja: 市中にある建築用断熱材に含まれる量}
    foam.in_use: {en: release from insulation in use, ja: 建築用断熱材使用時の排出量}
    foam.appliance_life: {en: mean life of an appliance, ja: 冷凍冷蔵機器の平均使用年数}
    foam.median_tenths: {en: tenths of the mean life by which half are scrapped, ja: 半数が廃棄される時期（平均使用年数の何割か）}
    foam.median_service: {en: years by which half are scrapped, ja: 半数が廃棄されるまでの年数}
    foam.longest_service: {en: longest service, ja: 最長の使用年数}
    foam.scrapped_by: {en: share scrapped so far, ja: 使用済機器発生割合の累積値}
    foam.scrap_rate: {en: share scrapped at each age, ja: 経過年別使用済機器発生割合}
    foam.scrapped: {en: amount in scrapped appliances, ja: 使用済となる機器に含まれる量}
    foam.at_disposal: {en: release at disposal, ja: 機器廃棄時の排出量}
    foam.allotted: {en: release to split among prefectures, ja: 都道府県に配分する排出量}
    polystyrene.shipments: {en: extruded polystyrene shipped, ja: 押出発泡ポリスチレン出荷量}
    polystyrene.agent_used: {en: blowing agent used, ja: 発泡剤への使用量}
    polystyrene.agent_content: {en: blowing agent in the insulation, ja: 断熱材中の発泡剤の使用割合}
    polystyrene.agent_share: {en: share of the blowing agent, ja: 発泡剤への使用割合}
    polystyrene.dose: {en: content in the foam, ja: 発泡剤使用割合}
    polystyrene.life: {en: life of the insulation, ja: 断熱材の平均使用年数}
    polystyrene.charge: {en: initial charge, ja: 初期充填量}
    polystyrene.loss_rate: {en: share released each year, ja: 環境中への排出割合}
    polystyrene.remaining: {en: share remaining by age, ja: 経過年別市中残存割合}
    polystyrene.bank: {en: amount in building insulation in use, ja: 市中にある建築用断熱材に含まれる量}
    polystyrene.in_use: {en: release from insulation in use, ja: 建築用断熱材使用時の排出量}
    polystyrene.allotted: {en: release to split among prefectures, ja: 都道府県に配分する排出量}
    refrigeration.r502_share: {en: share of R-502, ja: R-502 冷媒中の構成比}
    refrigeration.installed: {en: units made and shipped, ja: 生産・出荷された機器の台数}
    refrigeration.installed_charge: {en: mean charge when installed, ja: 設置時の平均冷媒充填量}
    refrigeration.charging_loss: {en: share released in charging, ja: 初期冷媒充填時の環境中への排出割合}
    refrigeration.charged_on_site: {en: share charged on site, ja: 現場にて初期充填された冷媒量の割合}
    refrigeration.at_installation: {en: release at installation, ja: 初期冷媒充填時の排出量}
    refrigeration.operating: {en: units in use, ja: 市中で稼働している機器の台数}
    refrigeration.operating_charge: {en: mean charge in use, ja: 稼働時の平均冷媒充填量}
    refrigeration.leak_rate: {en: share released in use, ja: 機器稼働時の環境中への排出割合}
    refrigeration.in_use: {en: release in use, ja: 機器稼働時の排出量}
    refrigeration.retired: {en: units retired, ja: 使用済みとなる機器の台数}
    refrigeration.retired_charge: {en: mean charge when retired, ja: 廃棄時の平均冷媒充填量}
    refrigeration.recovered: {en: refrigerant recovered, ja: 第一種特定製品からの回収量}
    refrigeration.in_retired: {en: refrigerant in retired units, ja: 使用済みとなる機器の冷媒充填量}
    refrigeration.recoverable: {en: refrigerant in all retired units, ja: 使用済みとなる製品群に含まれる冷媒充填量}
    refrigeration.release_rate: {en: share released at disposal, ja: 機器廃棄時の環境中への排出割合}
    refrigeration.r502_rate: {en: share of R-502 released at disposal, ja: R-502 冷媒の機器廃棄時の排出割合}
    refrigeration.at_disposal: {en: release at disposal, ja: 機器廃棄時の排出量}
    refrigeration.release: {en: national release of a product group, ja: 製品群毎の排出量の全国値}
    refrigeration.split: {en: release by product group and sector, ja: 製品群毎・算出事項毎の排出量}
    refrigeration.allotted: {en: release to split among prefectures, ja: 都道府県に配分する排出量}
    refrigeration.period_year: {en: Heisei year that the counts are given for, ja: 台数の対象年度（平成）}
    refrigeration.period_start: {en: Heisei year in which the period of the counts starts, ja: 冷凍年度が始まる年（平成）}
    refrigeration.period_end: {en: Heisei year in which the period of the counts ends, ja: 冷凍年度が終わる年（平成）}
    refrigeration.survey_coverage: {en: share that the trade association covers, ja: 工業会の捕捉率}
    appliance.all_shipped: {en: units shipped, ja: 出荷台数}
    appliance.refrigerant_share: {en: share of units by refrigerant, ja: 冷媒別の出荷割合}
    appliance.hfc_shipped: {en: units shipped with HFC, ja: HFC 冷媒使用機器の出荷台数}
    appliance.shipped: {en: units shipped with the substance, ja: 対象冷媒使用機器の出荷台数}
    appliance.life: {en: longest life, ja: 最長の使用年数}
    appliance.scrap_rate: {en: share scrapped by age, ja: 経過年別の廃棄率}
    appliance.scrapped_in_the_end: {en: sum of the shares scrapped, ja: 廃棄率の合計}
    appliance.scrapped_by_curve: {en: units scrapped, ja: 廃棄台数}
    appliance.by_steps: {en: 'units scrapped, a step for two years', ja: '2 年刻みの廃棄台数'}
    appliance.forecast_correction: {en: correction factor of the forecast, ja: 予測における廃棄係数}
    appliance.correction: {en: correction factor, ja: 廃棄係数}
    appliance.scrapped: {en: 'units scrapped, corrected', ja: 修正された廃棄台数}
    appliance.charge: {en: mean charge, ja: 平均冷媒充填量}
    appliance.repair_leak_rate: {en: share released in repairs, ja: 修理時の排出割合}
    appliance.failure_rate: {en: yearly rate of accidents and failures, ja: 年間事故・故障の発生率}
    appliance.lost_in_failure: {en: share lost in a failure, ja: 事故・故障時漏洩率}
    appliance.leak_rate: {en: share released in use, ja: 環境中への排出割合}
    appliance.in_use: {en: release in use, ja: 機器稼働時の排出量}
    appliance.scrapped_charge: {en: refrigerant in scrapped units, ja: 廃棄される機器の冷媒充填量の合計}
    appliance.recovered: {en: recovered in recycling plants, ja: 家電リサイクルプラントで回収された冷媒量}
    appliance.at_disposal: {en: release at disposal, ja: 機器廃棄時の排出量}
    appliance.allotted: {en: release to split among prefectures, ja: 都道府県に配分する排出量}
    appliance.general_waste_firms: {en: general waste firms, ja: 一般廃棄物処理業の事業所数}
    appliance.public_waste_sites: {en: public waste sites, ja: 廃棄物処理業の事業所数（平成8年）}
    vending.drinks_share: {en: share of machines that sell drinks, ja: 飲料用自動販売機の割合}
    vending.machines: {en: machines in use, ja: 飲料用自動販売機の稼働台数}
    vending.charge: {en: mean initial charge, ja: 初期充填された冷媒の平均充填量}
    vending.failure_rate: {en: rate of failures, ja: 故障の発生率}
    vending.in_use: {en: release in use, ja: 機器稼働時の排出量}
    vending.scrapped: {en: machines scrapped, ja: 飲料用自動販売機の廃棄台数}
    vending.substance_share: {en: share of scrapped machines with the refrigerant, ja: 廃棄台数に占める冷媒使用割合}
    vending.residue: {en: mean charge left at disposal, ja: 廃棄時の平均冷媒残存量}
    vending.recovery_rate: {en: share recovered, ja: 冷媒の回収率}
    vending.release_rate: {en: share released at disposal, ja: 環境中への排出割合}
    vending.at_disposal: {en: release at disposal, ja: 機器廃棄時の排出量}
    vending.owner_share: {en: share of machines owned, ja: 飲料用自動販売機の保有台数の割合}
    vending.by_owner: {en: release in use by sector, ja: 機器稼働時の算出事項毎の排出量}
    vending.allotted: {en: release to split among prefectures, ja: 都道府県に配分する排出量}
    car.fitted_share: {en: share with an air conditioner, ja: エアコン装着率}
    car.cfc_ratio: {en: share of air conditioners with CFC-12, ja: CFC-12 比率}
    car.low_leak_share: {en: share sealed for low leakage, ja: 低漏化対策済割合}
    car.cfc_share: {en: share of vehicles with CFC-12, ja: CFC-12 使用割合}
    car.share: {en: 'share of vehicles with CFC-12, by sealing', ja: 低漏化対策の有無別の CFC-12 使用割合}
    car.charge: {en: initial charge, ja: 初期冷媒充填量}
    car.leak: {en: yearly leak of a vehicle, ja: 一台当たりの年間排出量}
    car.since_refill: {en: years since charging, ja: 充填されてからの使用年数}
    car.residual: {en: charge left, ja: CFC-12 残存量}
    car.held: {en: charge left in the year estimated, ja: 当該年度における CFC-12 残存量}
    car.repair_rate: {en: rate of repairs, ja: 修理等発生率}
    car.emptied_in_repair: {en: share of repairs with a leak, ja: 冷媒漏洩車両率}
    car.refill_rate: {en: share wholly recharged in repairs, ja: 修理時に冷媒を全量再充填する車両の割合}
    car.at_risk: {en: charge at risk in accidents and repairs, ja: 事故・故障時に排出されうる量}
    car.leaked: {en: release in running, ja: 稼働時の排出量}
    car.spilled: {en: release in accidents and failures, ja: 事故・故障時の排出量}
    car.in_use: {en: release in use, ja: 機器稼動時の排出量}
    car.in_use_by_group: {en: release in use by kind of vehicle, ja: 機器稼動時の車種別の排出量}
    car.scrapped_charge: {en: charge left at disposal, ja: 機器廃棄時の CFC-12 残存量}
    car.reported_months: {en: months that recovery was reported for, ja: 回収量の報告の対象月数}
    car.half_years: {en: factor to a whole year, ja: 年間への換算係数}
    car.recovered_in_half_year: {en: CFC recovered and destroyed, ja: 回収された CFC の破壊実績}
    car.recovered: {en: CFC-12 recovered, ja: CFC-12 の回収量}
    car.at_disposal: {en: release at disposal, ja: 機器廃棄時の排出量}
    car.implied_share: {en: share of vehicles that a release implies, ja: 排出量から逆算した車両の割合}
    car.firms: {en: firms that take in used vehicles, ja: 使用済みとなった車両が引き渡される事業所数}
    car.firm_share: {en: share of those firms, ja: 引き渡される事業所数の割合}
    car.firm_basis: {en: 'statistic of each sector''s firms', ja: 算出事項毎の事業所数の指標}
    car.split: {en: release by sector, ja: 算出事項毎の排出量}
    car.allotted: {en: release to split among prefectures, ja: 都道府県に配分する排出量}
    car.counted: {en: vehicles at the end of the year, ja: 当該年度末の保有車両数}
    car.kei_counted: {en: kei vehicles at the end of the year, ja: 当該年度末の軽自動車の保有車両数}
    car.fleet: {en: vehicles in use, ja: 保有車両数}
    car.counted_before: {en: vehicles a year before, ja: 前年度末の保有車両数}
    car.count_fall: {en: fall in the number of vehicles, ja: 保有車両数の減少}
    car.new_retirement_rate: {en: share of new vehicles deregistered, ja: 前年初度登録車の非登録割合}
    car.counted_retired: {en: 'vehicles deregistered, but for kei', ja: 軽自動車以外の非登録車両数}
    car.kei_counted_before: {en: kei vehicles a year before, ja: 前年度末の軽自動車の保有車両数}
    car.kei_registered: {en: kei vehicles newly registered, ja: 軽自動車の新車登録台数}
    car.kei_retired: {en: kei vehicles deregistered, ja: 軽自動車の非登録車両数の合計}
    car.kei_retired_share: {en: share of kei vehicles deregistered, ja: 軽自動車の非登録車両数の割合}
    car.retired: {en: vehicles deregistered, ja: 非登録車両数}
    car.retired_share: {en: share by year of first registration, ja: 初度登録年別の按分係数}
    car.write_off_rate: {en: share written off in accidents, ja: 事故による全損車両割合}
    car.write_offs: {en: vehicles written off, ja: 全損車両数}
    car.written_off: {en: 'vehicles written off, by year', ja: 初度登録年別の全損車両数}
    car.all_exports: {en: 'vehicles exported, by customs', ja: 通関実績による自動車輸出台数}
    car.new_exports: {en: new vehicles exported, ja: 新車輸出台数}
    car.all_used_exports: {en: used vehicles exported in all, ja: 中古輸出車両数の合計}
    car.used_exports: {en: 'used vehicles exported, by class', ja: 区分別の中古輸出車両数}
    car.retired_by_category: {en: 'vehicles deregistered, by class', ja: 区分別の非登録車両数}
    car.exported: {en: used vehicles exported, ja: 車種別中古輸出車両数}
    car.dismantled_share: {en: share dismantled in Japan, ja: 国内解体処理率}
    car.all_dismantled: {en: vehicles dismantled in all, ja: 使用済車両数の合計}
    car.dismantled: {en: vehicles dismantled, ja: 使用済車両数}
    inhaler.filled: {en: propellant filled, ja: 喘息治療薬用噴射剤としての充填量}
    inhaler.first_year_share: {en: emission factor, ja: 排出係数}
    inhaler.release: {en: release from inhalers, ja: 定量噴霧吸入器からの排出量}
    inhaler.allotted: {en: release to split among prefectures, ja: 都道府県に配分する排出量}
    inhaler.surveyed_patients: {en: asthma patients in the survey, ja: 患者調査による喘息患者数}
    aerosol.filled: {en: amount used in aerosols, ja: エアゾール製品に使用された量}
    aerosol.first_year_share: {en: emission factor, ja: 排出係数}
    aerosol.release: {en: release from aerosols, ja: エアゾール製品からの排出量}
    aerosol.allotted: {en: release to split among prefectures, ja: 都道府県に配分する排出量}
    aerosol.survey_coverage: {en: share that the trade association covers, ja: 協会の捕捉率}
    halon.refills: {en: halon refilled, ja: ハロンの補充量}
    halon.allotted: {en: release to split among prefectures, ja: 都道府県に配分する排出量}
    industrial_cleaning.shipments: {en: shipped as an industrial cleaner, ja: 工業洗浄剤としての出荷量}
    industrial_cleaning.allotted: {en: release to split among prefectures, ja: 都道府県に配分する排出量}
    floor.total: {en: floor area, ja: 床面積}
    floor.staff: {en: employees, ja: 従業員数}
    floor.occupancy: {en: 'sector''s share of a kind of building', ja: 用途別の算出事項の割合}
    floor.area: {en: floor area by use and sector, ja: 算出事項毎の用途別床面積}
    floor.by_sector: {en: floor area of a sector, ja: 算出事項毎の床面積}
    floor.share: {en: 'sector''s share of the floor area', ja: 算出事項毎の用途別床面積の割合}
    floor.business: {en: floor area of businesses, ja: 事業所の床面積}
    floor.business_share: {en: 'sector''s share of business floor area', ja: 事業所の床面積の割合}
    floor.office: {en: floor area of office buildings, ja: オフィスビルの床面積}
    floor.office_share: {en: 'sector''s share of office floor area', ja: オフィスビルの床面積の割合}
    floor.basis: {en: 'statistic of each sector''s floor area', ja: 算出事項毎の床面積の指標}
    floor.office_basis: {en: 'statistic of each sector''s office floor area', ja: 算出事項毎のオフィスビルの床面積の指標}
    floor.beds: {en: hospital beds, ja: 病床数}
    floor.university_beds: {en: beds in university hospitals, ja: 大学付属の病院の病床数}
    floor.university_bed_share: {en: share of beds in university hospitals, ja: 大学付属の病院の病床数の割合}

  functions:
    foam_charge: {en: product, ja: 積}
    yearly_loss: {en: yearly loss, ja: 年間の排出割合}
    share_remaining: {en: share remaining, ja: 残存割合}
    by_shipment_year: {en: by year of shipment, ja: 出荷年別}
    by_component: {en: by component, ja: 構成物質別}
    equipment_release: {en: product, ja: 積}
    unrecovered_share: {en: share not recovered, ja: 回収されない割合}
    scrapped_units: {en: units scrapped by the curve, ja: 廃棄率による台数}
    stock_release: {en: release from the stock, ja: 市中の機器からの排出量}
    through_march: {en: extended to March, ja: 年度末まで延長}
    years_since_refill: {en: years since recharging, ja: 再充填からの年数}
    residual_charge: {en: charge less leaks, ja: 漏えい後の残存量}
    accident_release: {en: release in accidents and repairs, ja: 事故・修理による排出量}
    like_kei: {en: of the kin of kei vehicles, ja: 軽自動車に対応する車種}
    in_category: {en: by class, ja: 区分別}
    dismantled_vehicles: {en: dismantled in Japan, ja: 国内で解体される台数}
    two_year_release: {en: release over two years, ja: '2 年間での排出量'}

  dimensions:
    age: {ja: 経過年数}
    building: {ja: 建物の用途}
    group: {en: product group or vehicle, ja: 製品群・車種}
    class: {en: class of refrigerant, ja: 冷媒の区分}
    refrigerant: {ja: 冷媒}
    cohort: {en: year of shipment, ja: 出荷年}
    sealing: {ja: 低漏化対策}
    category: {en: class of vehicle, ja: 区分}
    route: {en: route of release, ja: 排出の経路}

  labels:
    source:
      urethane-foam: {en: urethane foam, ja: 硬質ウレタンフォーム}
      polystyrene-foam: {en: polystyrene foam, ja: 押出発泡ポリスチレン}
      commercial-refrigeration: {en: commercial refrigeration, ja: 業務用冷凍空調機器}
      refrigerators: {en: household refrigerators, ja: 家庭用冷蔵庫}
      vending-machines: {en: drink vending machines, ja: 飲料用自動販売機}
      car-air-conditioners: {en: car air conditioners, ja: カーエアコン}
      room-air-conditioners: {en: room air conditioners, ja: 家庭用エアコン}
      inhalers: {en: asthma inhalers, ja: 喘息治療薬用定量噴霧吸入器}
      aerosols: {ja: エアゾール製品}
      fire-extinguishers: {en: fire extinguishers, ja: 消火設備}
      industrial-cleaning: {en: industrial cleaning, ja: 工業洗浄装置}
      commercial-refrigeration-r502: {en: commercial refrigeration with R-502, ja: 業務用冷凍空調機器の R-502 冷媒}
    substance:
      halon-1301: {ja: ハロン-1301}
      halon-1211: {ja: ハロン-1211}
      halon-2402: {ja: ハロン-2402}
    stage:
      installation: {en: at installation, ja: 設置時}
      disposal: {en: at disposal, ja: 廃棄時}
      demolition: {en: at demolition, ja: 建物解体時}
      appliance-use: {en: appliances in use, ja: 機器稼働時}
      recovery: {en: in recovery, ja: 回収時}
    year:
      '{}': {ja: '{}年'}
    cohort:
      '{}': {en: 'shipped in {}', ja: '{}年出荷'}
    age:
      '{}': {en: 'age {}', ja: '経過 {} 年'}
    building:
      offices: {en: offices and shops, ja: 事務所・店舗・百貨店・銀行（非木造）}
      flats: {ja: 住宅・アパート（非木造）}
      hospitals-and-hotels: {en: hospitals and hotels, ja: 病院・ホテル（非木造）}
      factories: {ja: 工場・倉庫・市場（非木造）}
      wooden-houses: {en: wooden houses, ja: 住宅（木造）}
      wooden-inns: {en: wooden inns, ja: 旅館・料亭・ホテル（木造）}
      wooden-offices: {en: wooden offices, ja: 事務所・銀行・店舗（木造）}
      wooden-theatres-and-hospitals: {en: wooden theatres and hospitals, ja: 劇場・病院（木造）}
      wooden-baths: {en: wooden public baths, ja: 公衆浴場（木造）}
      wooden-factories: {en: wooden factories, ja: 工場・倉庫（木造）}
      wooden-storehouses: {en: wooden storehouses, ja: 土蔵}
      wooden-annexes: {en: wooden annexes, ja: 附属家}
    basis:
      floor-area: {en: by floor area, ja: 用途別床面積}
      listed-floor-area: {en: by floor area of listed industries, ja: 対象業種の床面積}
      unlisted-floor-area: {en: by floor area of unlisted industries, ja: 非対象業種の床面積}
      household-floor-area: {en: by floor area of homes, ja: 家庭の床面積}
      listed-office-floor-area: {en: by offices of listed industries, ja: 対象業種のオフィスビルの床面積}
      unlisted-office-floor-area: {en: by offices of unlisted industries, ja: 非対象業種のオフィスビルの床面積}
      industrial-waste-firms: {en: by industrial waste firms, ja: 産業廃棄物処理業の事業所数}
      process-cooling-firms:
        en: 'by food, chemical and oil works and warehouses'
        ja: 食料品・化学・石油製品等の製造業と倉庫業の事業所数
      food-shops: {en: by food shops, ja: 飲食料品小売業・卸売業の事業所数}
      food-shops-and-restaurants: {en: by food shops and restaurants, ja: 飲食料品小売業・卸売業と飲食業の事業所数}
      factories-and-warehouses: {en: by factories and warehouses, ja: 製造業と倉庫業の事業所数}
      households: {en: by households, ja: 一般世帯の世帯数}
      waste-firms: {en: by waste firms, ja: 廃棄物処理業の事業所数}
      population: {en: by population, ja: 人口}
      listed-car-firms: {en: by listed firms that take in vehicles, ja: 車両が引き渡される対象業種の事業所数}
      unlisted-car-firms: {en: by unlisted firms that take in vehicles, ja: 車両が引き渡される非対象業種の事業所数}
      asthma-patients: {en: by asthma patients, ja: 喘息患者数}
      metal-and-machine-makers: {en: by metal and machine makers, ja: 金属・機械の製造業の事業所数}
      halon-refills: {en: by halon refilled, ja: ハロン-1301 の補充量}
      passenger-cars: {en: by passenger cars, ja: 乗用車の保有台数}
      kei-cars: {en: by kei cars, ja: 軽乗用車の保有台数}
      trucks: {en: by trucks, ja: 普通貨物車の保有台数}
      small-trucks: {en: by small trucks, ja: 小型貨物車の保有台数}
      kei-trucks: {en: by kei trucks, ja: 軽貨物車の保有台数}
      buses: {en: by buses, ja: 乗合車の保有台数}
    group:
      large: {en: large equipment, ja: 大型冷凍機}
      medium: {en: medium equipment, ja: 中型冷凍機}
      small: {en: small equipment, ja: 小型冷凍機}
      air-conditioning: {en: air conditioners, ja: 業務用空調機}
      frozen-food-and-ice: {en: machines for frozen food and ice, ja: 冷凍食品・氷の自動販売機}
      passenger-cars: {en: passenger cars, ja: 乗用車}
      kei-cars: {en: kei cars, ja: 軽乗用車}
      trucks: {ja: 普通貨物車}
      small-trucks: {en: small trucks, ja: 小型貨物車}
      kei-trucks: {en: kei trucks, ja: 軽貨物車}
      buses: {ja: 乗合車}
    refrigerant:
      other: {ja: その他}
    sealing:
      low-leak: {ja: 低漏化対策済車両}
      standard: {ja: 未低漏化対策車両}
    category:
      cars: {ja: 乗用車}
      trucks: {ja: 貨物車}
      buses: {ja: 乗合車}
    route:
      leaks: {ja: 稼働時}
      accidents: {ja: 事故・故障時}
      disposal: {ja: 廃棄時}

  phrases:
    'PRTR releases outside notification, FY2002, ozone-depleting substances':
      ja: 平成14年度 PRTR 届出外排出量（オゾン層破壊物質）
    '00-front-matter': {en: Contents, ja: 目次}
    '01-urethane-foam': {en: Chapter 1 Urethane foam, ja: '1章 硬質ウレタンフォーム'}
    '02-polystyrene-foam': {en: Chapter 2 Polystyrene foam, ja: '2章 押出発泡ポリスチレン'}
    '03-commercial-refrigeration': {en: Chapter 3 Commercial refrigeration, ja: '3章 業務用冷凍空調機器'}
    '04-refrigerators': {en: Chapter 4 Household refrigerators, ja: '4章 家庭用冷蔵庫'}
    '05-vending-machines': {en: Chapter 5 Drink vending machines, ja: '5章 飲料用自動販売機'}
    '06-car-air-conditioners': {en: Chapter 6 Car air conditioners, ja: '6章 カーエアコン'}
    '07-room-air-conditioners': {en: Chapter 7 Room air conditioners, ja: '7章 家庭用エアコン'}
    '08-inhalers': {en: Chapter 8 Asthma inhalers, ja: '8章 喘息治療薬用定量噴霧吸入器'}
    '09-aerosols': {en: Chapter 9 Aerosols, ja: '9章 エアゾール製品'}
    '10-dry-cleaning': {en: Chapter 10 Dry cleaning, ja: '10章 ドライクリーニング工程'}
    '11-fire-extinguishers': {en: Chapter 11 Fire extinguishers, ja: '11章 消火設備'}
    '12-industrial-cleaning': {en: Chapter 12 Industrial cleaning, ja: '12章 工業洗浄装置'}
    Contents: {ja: 目次}
    The year estimated: {ja: 推計の対象年度}
    Life of the foam: {ja: 断熱材の平均使用年数}
    Foam shipped: {ja: 出荷量}
    Share for buildings: {ja: 建築用断熱材向け出荷割合}
    Blowing agents used: {ja: 発泡剤への使用割合}
    Agent in the foam: {ja: 断熱材中の発泡剤の使用割合}
    The substance in the foam: {ja: 発泡剤使用割合}
    Yearly loss: {ja: 環境中への排出割合}
    Share remaining: {ja: 経過年別市中残存割合}
    Bank: {ja: 市中にある建築用断熱材に含まれる量}
    Floor area: {ja: 算出事項毎の用途別床面積}
    Floor area of each sector: {ja: 算出事項毎の用途別床面積の合計}
    Share of each sector: {ja: 算出事項毎の用途別床面積の割合}
    Notes on floor area: {ja: 用途別床面積の注}
    'Listed industries, by prefecture': {ja: 対象業種からの都道府県別の排出量}
    'Unlisted industries, by prefecture': {ja: 非対象業種からの都道府県別の排出量}
    'Households, by prefecture': {ja: 家庭からの都道府県別の排出量}
    'All sectors, by prefecture': {ja: 都道府県別の排出量}
    Life of an appliance: {ja: 冷凍冷蔵機器の平均使用年数}
    Share for appliances: {ja: 冷凍冷蔵機器用断熱材向け出荷割合}
    Share scrapped so far: {ja: 使用済機器発生割合の累積値}
    Share scrapped at each age: {ja: 経過年別使用済機器発生割合}
    Agent in scrapped appliances: {ja: 使用済となる機器に含まれる発泡剤の量}
    Inputs: {ja: 推計式に用いる各種数値情報}
    Foam produced: {ja: 硬質ウレタンフォーム生産量}
    Spraying: {ja: 現場発泡}
    'Formulas, and the numbers of the rows, columns and cells that they cite': {en: Formulas, ja: 推計式}
    'Formulas in words, and the headings and labels that explain their terms': {en: Formulas in words, ja: 推計式}
    Background: {ja: 前提となる数値}
    The early years: {ja: 初期の年の数値}
    The period that the counts cover: {ja: 台数の対象期間（冷凍年度）}
    'National release, in the text': {ja: 全国の届け出られた排出量以外の排出量（本文）}
    Floor area of office buildings: {ja: オフィスビルの床面積}
    Office floor area of each sector: {ja: 算出事項毎のオフィスビルの床面積}
    Recovery: {ja: 冷媒の回収量と環境中への排出割合}
    'Listed industries, large equipment, by prefecture': {ja: 対象業種（大型冷凍機）からの都道府県別の排出量}
    'Listed industries, small equipment, by prefecture': {ja: 対象業種（小型冷凍機）からの都道府県別の排出量}
    'Listed industries, all equipment, by prefecture': {ja: 対象業種（全製品群）からの都道府県別の排出量}
    'Listed industries, air-conditioning, by prefecture': {ja: 対象業種（業務用空調機）からの都道府県別の排出量}
    'Unlisted industries, large equipment, by prefecture': {ja: 非対象業種（大型冷凍機）からの都道府県別の排出量}
    'Unlisted industries, medium equipment, by prefecture': {ja: 非対象業種（中型冷凍機）からの都道府県別の排出量}
    'Unlisted industries, small equipment, by prefecture': {ja: 非対象業種（小型冷凍機）からの都道府県別の排出量}
    'Unlisted industries, all equipment, by prefecture': {ja: 非対象業種（全製品群）からの都道府県別の排出量}
    'Unlisted industries, air-conditioning, by prefecture': {ja: 非対象業種（業務用空調機）からの都道府県別の排出量}
    Shipments: {ja: 出荷台数}
    Refrigerants of the units shipped: {ja: 冷媒別の出荷割合}
    'Share scrapped, by age': {ja: 経過年別の廃棄率}
    Correction factors of the forecast for 1999: {ja: '1999年の予測における廃棄係数'}
    Correction factors: {ja: 廃棄係数}
    Inputs in use: {ja: 機器稼働時の推計に用いる数値}
    Units shipped with the substance: {ja: 対象冷媒使用機器の出荷台数}
    'Units scrapped, by years of shipment and of scrapping': {ja: 出荷年別・廃棄年別の廃棄台数}
    'Units scrapped, corrected': {ja: 修正された廃棄台数}
    Release in use: {ja: 機器稼働時の排出量}
    Inputs at disposal: {ja: 機器廃棄時の推計に用いる数値}
    Release at disposal: {ja: 機器廃棄時の排出量}
    The longest life: {ja: 最長の使用年数}
    'Release in use, by prefecture': {ja: 機器稼働時の都道府県別の排出量}
    'Release at disposal, by prefecture': {ja: 機器廃棄時の都道府県別の排出量}
    'Release in use, by sector': {ja: 機器稼働時の算出事項毎の排出量}
    'Release in use, listed industries': {ja: 機器稼働時の対象業種からの排出量}
    'Release in use, unlisted industries': {ja: 機器稼働時の非対象業種からの排出量}
    Vehicles by year of registration: {ja: 初度登録年別車種別保有車両数}
    Vehicles in all: {ja: 保有車両数の合計}
    Vehicles in March 2003: {ja: 平成15年3月末現在の保有車両数}
    Vehicles in March 2002: {ja: 平成14年3月末現在の保有車両数}
    'Vehicles deregistered, registered up to 2001': {ja: 初度登録が平成13年以前の非登録車両数}
    'Vehicles deregistered, registered in 2002': {ja: 初度登録が平成14年の非登録車両数}
    'Vehicles deregistered, registered in 2003': {ja: 初度登録が平成15年の非登録車両数}
    Kei vehicles deregistered in all: {ja: 軽自動車の非登録車両数の合計}
    Kei cars deregistered: {ja: 軽乗用車の非登録車両数}
    Kei trucks deregistered: {ja: 軽貨物車の非登録車両数}
    Vehicles deregistered: {ja: 初度登録年別車種別非登録車両数}
    Shares of the vehicles deregistered: {ja: 初度登録年別の按分係数}
    Write-off rate: {ja: 事故による全損車両割合}
    Vehicles written off in all: {ja: 全損車両数}
    Vehicles written off: {ja: 初度登録年別の事故により全損した車両数}
    'Shares with CFC-12: cars and trucks': {ja: CFC-12 使用割合（乗用車、軽乗用車、普通貨物車）}
    'Shares with CFC-12: small trucks and buses': {ja: CFC-12 使用割合（小型貨物車、軽貨物車、乗合車）}
    Shares sealed for low leakage: {ja: 初度登録年別車種別低漏化対策済割合}
    Yearly leak: {ja: 車種別一台当たりの年間排出量}
    Repairs: {ja: 修理時に冷媒を全量再充填する車両の割合}
    Initial charge: {ja: 車種別初期冷媒充填量}
    Charge left in low-leak passenger-cars:
      en: Charge left in low-leak passenger cars
      ja: 乗用車の低漏化対策済車両の CFC-12 残存量
    'Charge left in low-leak passenger-cars, for disposal':
      en: Charge left in low-leak passenger cars
      ja: 乗用車の低漏化対策済車両の CFC-12 残存量
    Release in use from low-leak passenger-cars:
      en: Release in use from low-leak passenger cars
      ja: 乗用車の低漏化対策済車両からの排出量
    Charge left in standard passenger-cars:
      en: Charge left in standard passenger cars
      ja: 乗用車の未低漏化対策車両の CFC-12 残存量
    'Charge left in standard passenger-cars, for disposal':
      en: Charge left in standard passenger cars
      ja: 乗用車の未低漏化対策車両の CFC-12 残存量
    Release in use from standard passenger-cars:
      en: Release in use from standard passenger cars
      ja: 乗用車の未低漏化対策車両からの排出量
    Charge of dismantled passenger-cars: {en: Charge of dismantled passenger cars, ja: 乗用車の機器廃棄時の CFC-12 残存量}
    Charge left in low-leak kei-cars: {en: Charge left in low-leak kei cars, ja: 軽乗用車の低漏化対策済車両の CFC-12 残存量}
    'Charge left in low-leak kei-cars, for disposal':
      en: Charge left in low-leak kei cars
      ja: 軽乗用車の低漏化対策済車両の CFC-12 残存量
    Release in use from low-leak kei-cars: {en: Release in use from low-leak kei cars, ja: 軽乗用車の低漏化対策済車両からの排出量}
    Charge left in standard kei-cars: {en: Charge left in standard kei cars, ja: 軽乗用車の未低漏化対策車両の CFC-12 残存量}
    'Charge left in standard kei-cars, for disposal':
      en: Charge left in standard kei cars
      ja: 軽乗用車の未低漏化対策車両の CFC-12 残存量
    Release in use from standard kei-cars: {en: Release in use from standard kei cars, ja: 軽乗用車の未低漏化対策車両からの排出量}
    Charge of dismantled kei-cars: {en: Charge of dismantled kei cars, ja: 軽乗用車の機器廃棄時の CFC-12 残存量}
    Charge left in low-leak trucks: {ja: 普通貨物車の低漏化対策済車両の CFC-12 残存量}
    'Charge left in low-leak trucks, for disposal':
      en: Charge left in low-leak trucks
      ja: 普通貨物車の低漏化対策済車両の CFC-12 残存量
    Release in use from low-leak trucks: {ja: 普通貨物車の低漏化対策済車両からの排出量}
    Charge left in standard trucks: {ja: 普通貨物車の未低漏化対策車両の CFC-12 残存量}
    'Charge left in standard trucks, for disposal':
      en: Charge left in standard trucks
      ja: 普通貨物車の未低漏化対策車両の CFC-12 残存量
    Release in use from standard trucks: {ja: 普通貨物車の未低漏化対策車両からの排出量}
    Charge of dismantled trucks: {ja: 普通貨物車の機器廃棄時の CFC-12 残存量}
    Charge left in low-leak small-trucks:
      en: Charge left in low-leak small trucks
      ja: 小型貨物車の低漏化対策済車両の CFC-12 残存量
    'Charge left in low-leak small-trucks, for disposal':
      en: Charge left in low-leak small trucks
      ja: 小型貨物車の低漏化対策済車両の CFC-12 残存量
    Release in use from low-leak small-trucks:
      en: Release in use from low-leak small trucks
      ja: 小型貨物車の低漏化対策済車両からの排出量
    Charge left in standard small-trucks:
      en: Charge left in standard small trucks
      ja: 小型貨物車の未低漏化対策車両の CFC-12 残存量
    'Charge left in standard small-trucks, for disposal':
      en: Charge left in standard small trucks
      ja: 小型貨物車の未低漏化対策車両の CFC-12 残存量
    Release in use from standard small-trucks:
      en: Release in use from standard small trucks
      ja: 小型貨物車の未低漏化対策車両からの排出量
    Charge of dismantled small-trucks: {en: Charge of dismantled small trucks, ja: 小型貨物車の機器廃棄時の CFC-12 残存量}
    Charge left in low-leak kei-trucks: {en: Charge left in low-leak kei trucks, ja: 軽貨物車の低漏化対策済車両の CFC-12 残存量}
    'Charge left in low-leak kei-trucks, for disposal':
      en: Charge left in low-leak kei trucks
      ja: 軽貨物車の低漏化対策済車両の CFC-12 残存量
    Release in use from low-leak kei-trucks:
      en: Release in use from low-leak kei trucks
      ja: 軽貨物車の低漏化対策済車両からの排出量
    Charge left in standard kei-trucks: {en: Charge left in standard kei trucks, ja: 軽貨物車の未低漏化対策車両の CFC-12 残存量}
    'Charge left in standard kei-trucks, for disposal':
      en: Charge left in standard kei trucks
      ja: 軽貨物車の未低漏化対策車両の CFC-12 残存量
    Release in use from standard kei-trucks:
      en: Release in use from standard kei trucks
      ja: 軽貨物車の未低漏化対策車両からの排出量
    Charge of dismantled kei-trucks: {en: Charge of dismantled kei trucks, ja: 軽貨物車の機器廃棄時の CFC-12 残存量}
    Charge left in low-leak buses: {ja: 乗合車の低漏化対策済車両の CFC-12 残存量}
    'Charge left in low-leak buses, for disposal':
      en: Charge left in low-leak buses
      ja: 乗合車の低漏化対策済車両の CFC-12 残存量
    Release in use from low-leak buses: {ja: 乗合車の低漏化対策済車両からの排出量}
    Charge left in standard buses: {ja: 乗合車の未低漏化対策車両の CFC-12 残存量}
    'Charge left in standard buses, for disposal':
      en: Charge left in standard buses
      ja: 乗合車の未低漏化対策車両の CFC-12 残存量
    Release in use from standard buses: {ja: 乗合車の未低漏化対策車両からの排出量}
    Charge of dismantled buses: {ja: 乗合車の機器廃棄時の CFC-12 残存量}
    'Vehicles deregistered, for disposal': {en: Vehicles deregistered, ja: 初度登録年別車種別非登録車両数}
    Exports: {ja: 自動車輸出台数}
    Exports of used vehicles in all: {ja: 中古輸出車両数の合計}
    'Exports of used vehicles, by class': {ja: 車種別中古輸出車両数}
    'Vehicles in all, for disposal': {en: Vehicles in all, ja: 車種別保有車両数}
    Rates at disposal: {ja: 全損車両割合と国内解体処理率}
    'Vehicles written off, for disposal': {en: Vehicles written off, ja: 全損車両数}
    'Shares of the vehicles deregistered, for disposal':
      en: Shares of the vehicles deregistered
      ja: 初度登録年別の按分係数
    Vehicles dismantled in all: {ja: 車種別使用済車両数}
    'Vehicles dismantled: cars and trucks': {ja: 使用済車両数（乗用車、軽乗用車、普通貨物車）}
    'Vehicles dismantled: small trucks and buses': {ja: 使用済車両数（小型貨物車、軽貨物車、乗合車）}
    'Shares with CFC-12, for disposal: cars and trucks':
      en: 'Shares with CFC-12: cars and trucks'
      ja: CFC-12 使用割合（乗用車、軽乗用車、普通貨物車）
    'Shares with CFC-12, for disposal: small trucks and buses':
      en: 'Shares with CFC-12: small trucks and buses'
      ja: CFC-12 使用割合（小型貨物車、軽貨物車、乗合車）
    'Shares sealed for low leakage, for disposal': {en: Shares sealed for low leakage, ja: 初度登録年別車種別低漏化対策済割合}
    Pages referred to: {ja: 参照ページ}
    'Release at disposal, by sector': {ja: 機器廃棄時の算出事項毎の排出量}
    The months that recovery was reported for: {ja: 回収量の報告の対象月数}
    'Release at disposal, listed industries': {ja: 機器廃棄時の対象業種からの排出量}
    'Release at disposal, unlisted industries': {ja: 機器廃棄時の非対象業種からの排出量}
    Shipments with HFC: {ja: HFC 冷媒使用機器の出荷台数}
    Note on the number of patients: {ja: 喘息患者数の注}
    'A page number, and the text has no pages.': {ja: ページ番号です。このテキストにはページの区切りがありません。}
    The share of shipments that the trade association knows of. No estimate uses it.:
      ja: 工業会が把握している出荷の割合です。推計には使われていません。
    'The market share of split units is quoted once, and no estimate uses it.':
      ja: セパレート型の市場シェアです。記載は一度だけで、推計には使われていません。
    'Three releases rest on one share, and fix it to more digits than it is printed with.':
      ja: 三つの排出量は同じ割合に基づくため、その割合は記載より細かい桁まで決まります。
    The counts fix the rate to more digits than it is printed with.: {ja: 台数から、割合は記載より細かい桁まで決まります。}
    'All foam in buildings follows the whole floor area, and the tonnages fix it to more digits than it has.':
      ja: 建築用断熱材はすべて床面積の合計で配分されるため、床面積は記載より細かい桁まで決まります。
    Foam has lost all its agent by the time that a building is demolished.: {ja: 建物の解体までに、発泡剤はすべて排出されています。}
    Foam in a working appliance is sealed between metal sheets.: {ja: 稼働中の機器の断熱材は、金属板で密閉されています。}
    No equipment for this refrigerant is made any more.: {ja: この冷媒を使う機器は、もう生産されていません。}
    Small equipment is charged in the factory.: {ja: 小型冷凍機の冷媒は、工場で充填されます。}
    No such chiller was retired in the year.: {ja: 当該年に使用済みとなった機器はありません。}
    'A little is recovered, pure and in R-502, but shipments of such refrigerators are not known.':
      ja: 単体と R-502 で少量が回収されていますが、該当する冷蔵庫の出荷台数は不明です。
    'A little is recovered in R-502, but shipments of such refrigerators are not known.':
      ja: R-502 として少量が回収されていますが、該当する冷蔵庫の出荷台数は不明です。
    'These machines are few, and their charge is not known.': {ja: 台数が少なく、冷媒充填量も不明です。}
    The share that escapes during recovery is not known.: {ja: 回収作業中に漏れる割合は不明です。}
    'None was shipped, and no laundry notified any.': {ja: 出荷がなく、洗濯業からの届出もありません。}
    None was refilled in the year.: {ja: 当該年の補充はありません。}
    None was shipped in the year.: {ja: 当該年の出荷はありません。}

  outline:
    - {line: 7, level: 1, en: Contents, ja: 目次}
    - {line: 100, level: 1, en: Chapter 1 Urethane foam, ja: '1章 硬質ウレタンフォーム'}
    - {line: 102, level: 2, en: '1. CFC-11', ja: '1. CFC-11'}
    - {line: 104, level: 3, en: (1) Building insulation in use, ja: (1) 建築用断熱材使用時}
    - {line: 605, level: 3, en: (2) Demolition, ja: (2) 建物解体時}
    - {line: 609, level: 3, en: (3) Appliance insulation in use, ja: (3) 冷凍冷蔵機器用断熱材機器稼働時}
    - {line: 613, level: 3, en: (4) Appliance insulation at disposal, ja: (4) 冷凍冷蔵機器用断熱材機器廃棄時}
    - {line: 878, level: 2, en: '2. HCFC-22', ja: '2. HCFC-22'}
    - {line: 880, level: 3, en: (1) Spraying on site, ja: (1) 現場発泡時}
    - {line: 1066, level: 3, en: (2) Building insulation in use, ja: (2) 建築用断熱材使用時}
    - {line: 1535, level: 3, en: (3) Demolition, ja: (3) 建物解体時}
    - {line: 1539, level: 2, en: '3. HCFC-141b', ja: '3. HCFC-141b'}
    - {line: 1541, level: 3, en: (1) Spraying on site, ja: (1) 現場発泡時}
    - {line: 1726, level: 3, en: (2) Building insulation in use, ja: (2) 建築用断熱材使用時}
    - {line: 2228, level: 3, en: (3) Demolition, ja: (3) 建物解体時}
    - {line: 2232, level: 3, en: (4) Appliance insulation in use, ja: (4) 冷凍冷蔵機器用断熱材機器稼働時}
    - {line: 2236, level: 3, en: (5) Appliance insulation at disposal, ja: (5) 冷凍冷蔵機器用断熱材機器廃棄時}
    - {line: 2501, level: 1, en: Chapter 2 Polystyrene foam, ja: '2章 押出発泡ポリスチレン'}
    - {line: 2503, level: 2, en: '1. CFC-12', ja: '1. CFC-12'}
    - {line: 2505, level: 3, en: (1) Building insulation in use, ja: (1) 建築用断熱材使用時}
    - {line: 2992, level: 3, en: (2) Demolition, ja: (2) 建物解体時}
    - {line: 2996, level: 2, en: '2. HCFC-142b', ja: '2. HCFC-142b'}
    - {line: 2998, level: 3, en: (1) Building insulation in use, ja: (1) 建築用断熱材使用時}
    - {line: 3485, level: 3, en: (2) Demolition, ja: (2) 建物解体時}
    - {line: 3489, level: 1, en: Chapter 3 Commercial refrigeration, ja: '3章 業務用冷凍空調機器'}
    - {line: 3491, level: 2, en: '1. CFC-11', ja: '1. CFC-11'}
    - {line: 3498, level: 3, en: (1) Charging at installation, ja: (1) 初期冷媒充填時}
    - {line: 3512, level: 3, en: (2) In use, ja: (2) 機器稼働時}
    - {line: 3764, level: 3, en: (3) At disposal, ja: (3) 機器廃棄時}
    - {line: 4052, level: 2, en: '2. CFC-12', ja: '2. CFC-12'}
    - {line: 4061, level: 3, en: (1) Charging at installation, ja: (1) 初期冷媒充填時}
    - {line: 4086, level: 3, en: (2) In use, ja: (2) 機器稼働時}
    - {line: 4437, level: 3, en: (3) At disposal, ja: (3) 機器廃棄時}
    - {line: 4826, level: 2, en: '3. CFC-115 in R-502', ja: '3. CFC-115（R502 冷媒）'}
    - {line: 4834, level: 3, en: (1) Charging at installation, ja: (1) 初期冷媒充填時}
    - {line: 4838, level: 3, en: (2) In use, ja: (2) 機器稼働時}
    - {line: 5083, level: 3, en: (3) At disposal, ja: (3) 機器廃棄時}
    - {line: 5367, level: 2, en: '4. HCFC-123', ja: '4. HCFC-123'}
    - {line: 5374, level: 3, en: (1) Charging at installation, ja: (1) 初期冷媒充填時}
    - {line: 5625, level: 3, en: (2) In use, ja: (2) 機器稼働時}
    - {line: 5876, level: 3, en: (3) At disposal, ja: (3) 機器廃棄時}
    - {line: 5970, level: 2, en: '5. HCFC-22 in R-502', ja: '5. HCFC-22（R502 冷媒）'}
    - {line: 5978, level: 3, en: (1) Charging at installation, ja: (1) 初期冷媒充填時}
    - {line: 5982, level: 3, en: (2) In use, ja: (2) 機器稼働時}
    - {line: 6227, level: 3, en: (3) At disposal, ja: (3) 機器廃棄時}
    - {line: 6507, level: 2, en: '6. HCFC-22', ja: '6. HCFC-22'}
    - {line: 6517, level: 3, en: (1) Charging at installation, ja: (1) 初期冷媒充填時}
    - {line: 7025, level: 3, en: (2) In use, ja: (2) 機器稼働時}
    - {line: 7571, level: 3, en: (3) At disposal, ja: (3) 機器廃棄時}
    - {line: 8148, level: 1, en: Chapter 4 Household refrigerators, ja: '4章 家庭用冷蔵庫'}
    - {line: 8150, level: 2, en: '1. CFC-12', ja: '1. CFC-12'}
    - {line: 8152, level: 3, en: (1) In use, ja: (1) 機器稼働時}
    - {line: 8521, level: 3, en: (2) At disposal, ja: (2) 機器廃棄時}
    - {line: 8659, level: 1, en: Chapter 5 Drink vending machines, ja: '5章 飲料用自動販売機'}
    - {line: 8661, level: 2, en: '1. CFC-12', ja: '1. CFC-12'}
    - {line: 8663, level: 3, en: (1) In use, ja: (1) 機器稼働時}
    - {line: 8912, level: 3, en: (2) At disposal, ja: (2) 機器廃棄時}
    - {line: 9059, level: 2, en: '2. HCFC-22', ja: '2. HCFC-22'}
    - {line: 9061, level: 3, en: (1) In use, ja: (1) 機器稼働時}
    - {line: 9310, level: 3, en: (2) At disposal, ja: (2) 機器廃棄時}
    - {line: 9457, level: 1, en: Chapter 6 Car air conditioners, ja: '6章 カーエアコン'}
    - {line: 9459, level: 2, en: '1. CFC-12', ja: '1. CFC-12'}
    - {line: 9461, level: 3, en: (1) In use, ja: (1) 機器稼動時}
    - {line: 10762, level: 3, en: (2) At disposal, ja: (2) 機器廃棄時}
    - {line: 11804, level: 1, en: Chapter 7 Room air conditioners, ja: '7章 家庭用エアコン'}
    - {line: 11806, level: 2, en: '1. HCFC-22', ja: '1. HCFC-22'}
    - {line: 11808, level: 3, en: (1) In use, ja: (1) 機器稼働時}
    - {line: 12168, level: 3, en: (2) At disposal, ja: (2) 機器廃棄時}
    - {line: 12308, level: 1, en: Chapter 8 Asthma inhalers, ja: '8章 喘息治療薬用定量噴霧吸入器'}
    - {line: 12310, level: 2, en: '1. CFC-11', ja: '1. CFC-11'}
    - {line: 12430, level: 2, en: '2. CFC-12', ja: '2. CFC-12'}
    - {line: 12550, level: 2, en: '3. CFC-113', ja: '3. CFC-113'}
    - {line: 12670, level: 2, en: '4. CFC-114', ja: '4. CFC-114'}
    - {line: 12790, level: 1, en: Chapter 9 Aerosols, ja: '9章 エアゾール製品'}
    - {line: 12792, level: 2, en: '1. HCFC-22', ja: '1. HCFC-22'}
    - {line: 12908, level: 2, en: '2. HCFC-141b', ja: '2. HCFC-141b'}
    - {line: 13026, level: 2, en: '3. HCFC-142b', ja: '3. HCFC-142b'}
    - {line: 13142, level: 2, en: '4. HCFC-225', ja: '4. HCFC-225'}
    - {line: 13258, level: 1, en: Chapter 10 Dry cleaning, ja: '10章 ドライクリーニング工程'}
    - {line: 13260, level: 2, en: '1. HCFC-225', ja: '1. HCFC-225'}
    - {line: 13456, level: 2, en: '2. 1,1,1-Trichloroethane', ja: '2. 1,1,1-トリクロロエタン'}
    - {line: 13593, level: 1, en: Chapter 11 Fire extinguishers, ja: '11章 消火設備'}
    - {line: 13595, level: 2, en: '1. Halon-1301', ja: '1. ハロン-1301'}
    - {line: 13837, level: 2, en: '2. Halon-1211', ja: '2. ハロン-1211'}
    - {line: 13882, level: 2, en: '3. Halon-2402', ja: '3. ハロン-2402'}
    - {line: 13927, level: 1, en: Chapter 12 Industrial cleaning, ja: '12章 工業洗浄装置'}
    - {line: 13929, level: 2, en: '1. HCFC-141b', ja: '1. HCFC-141b'}
    - {line: 14043, level: 2, en: '2. HCFC-225', ja: '2. HCFC-225'}
    - {line: 14156, level: 2, en: '3. HCFC-123', ja: '3. HCFC-123'}
