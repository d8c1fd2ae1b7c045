# Where each input comes from, and in Japanese what it is.
format: 1

names:
  phrases:
    chemical-yearbook: {en: Yearbook of Chemical Industry Statistics (METI), ja: 経済産業省「化学工業統計年報」}
    urethane-makers: {en: The urethane foam industry association, ja: ウレタンフォーム工業会}
    nedo-survey:
      {en: 'NEDO, survey of CFC recovery from building insulation, March 2002', ja: 新エネルギー産業技術総合開発機構「建築用断熱材フロン回収処理技術調査」平成14年3月}
    contractor-survey:
      {en: 'METI, survey of urethane insulation contractors, 2000', ja: 経済産業省 日本ウレタン断熱協会会員アンケート調査（平成12年）}
    jcia-report:
      {en: 'Japan Chemical Industry Association, report of March 2001', ja: 日本化学工業協会 報告書（平成13年3月）}
    the-report: {en: As the FY2002 report sets it, ja: 平成14年度推計での設定値}
    polystyrene-makers: {en: The extruded polystyrene foam industry association, ja: 押出発泡ポリスチレン工業会}
    jraia: {en: Japan Refrigeration and Air Conditioning Industry Association, ja: 日本冷凍空調工業会}
    recovery-reports:
      {en: Reports under the Fluorocarbons Recovery and Destruction Act, ja: フロン回収破壊法に基づく回収量等の報告の集計結果}
    machinery-yearbook: {en: Yearbook of Machinery Statistics (METI), ja: 経済産業省「機械統計年報」}
    jema: {en: Japan Electrical Manufacturers' Association, ja: 日本電機工業会}
    council-papers:
      {en: Papers of the Industrial Structure Council's subcommittee on global warming, ja: 産業構造審議会 地球温暖化防止対策小委員会資料}
    appliance-forecast:
      {en: 'Association for Electric Home Appliances, forecast of scrapped appliances, March 1993', ja: 家電製品協会「廃家電製品発生量の予測調査研究報告書」平成5年3月}
    meti: {en: 'The Ministry of Economy, Trade and Industry (METI)', ja: 経済産業省}
    vending-makers: {en: Japan Vending Machine Manufacturers Association, ja: 日本自動販売機工業会}
    jama: &jama {en: Japan Automobile Manufacturers Association, ja: 日本自動車工業会}
    establishment-census:
      &establishment-census {en: Establishment and Enterprise Census (MIC), ja: 総務省「事業所・企業統計調査」}
    vehicle-register:
      {en: 'Automobile Inspection and Registration Association, vehicles in use', ja: 自動車検査登録協力会「自動車保有車両数」}
    drug-makers: {en: Federation of Pharmaceutical Manufacturers' Associations of Japan, ja: 日本製薬団体連合会}
    ipcc: {en: IPCC Good Practice Guidance, ja: IPCC グッドプラクティスガイダンス}
    aerosol-makers: {en: Aerosol Industry Association of Japan, ja: 日本エアゾール協会}
    laundries:
      &laundries {en: The national federation of laundry associations, ja: 全国クリーニング生活衛生同業組合連合会}
    halon-bank: &halon-bank {en: The Halon Bank council, ja: ハロンバンク推進協議会}
    property-records:
      &property-records {en: Summary of fixed asset values (MIC), ja: 総務省「固定資産の価格等の概要調書」}

    source of floor-area: *property-records
    source of listed-floor-area: *property-records
    source of unlisted-floor-area: *property-records
    source of household-floor-area: *property-records
    source of listed-office-floor-area: *property-records
    source of unlisted-office-floor-area: *property-records
    source of industrial-waste-firms: *establishment-census
    source of process-cooling-firms: *establishment-census
    source of food-shops: *establishment-census
    source of food-shops-and-restaurants: *establishment-census
    source of factories-and-warehouses: *establishment-census
    source of waste-firms: *establishment-census
    source of listed-car-firms: *establishment-census
    source of unlisted-car-firms: *establishment-census
    source of metal-and-machine-makers: *establishment-census
    source of households: &census {en: Population Census (MIC), ja: 総務省「国勢調査」}
    source of population: *census
    source of passenger-cars: *jama
    source of kei-cars: *jama
    source of trucks: *jama
    source of small-trucks: *jama
    source of kei-trucks: *jama
    source of buses: *jama
    source of asthma-patients: &patients {en: Patient Survey (MHLW), ja: 厚生労働省「患者調査」}
    source of dry-cleaning-shops: *laundries
    source of halon-refills: *halon-bank

    Foam shipped.: {ja: 硬質ウレタンフォームの出荷量。}
    'Foam made, which takes in what is sprayed on site.': {ja: 現場発泡分を含む硬質ウレタンフォームの生産量。}
    The share that insulates buildings.: {ja: 建築用断熱材に使われる割合。}
    The share that insulates appliances.: {ja: 冷凍冷蔵機器用断熱材に使われる割合。}
    Blowing agent used by the industry.: {ja: 業界全体で使われた発泡剤の量。}
    Blowing agent in new foam.: {ja: 新しい断熱材に含まれる発泡剤の割合。}
    The share of building foam that is sprayed on site.: {ja: 建築用断熱材のうち現場で発泡する割合。}
    The share of the agent that is lost in spraying.: {ja: 現場発泡の際に排出される発泡剤の割合。}
    Contractors that replied.: {ja: 調査に回答した施工業者の数。}
    Contractors that add HCFC-22.: {ja: HCFC-22 を添加する施工業者の数。}
    HCFC-22 in the foam that has it.: {ja: HCFC-22 を添加した断熱材中の HCFC-22 の割合。}
    The time that foam takes to lose all its agent.: {ja: 断熱材から発泡剤がすべて抜けるまでの年数。}
    The share scrapped at an age.: {ja: その経過年数で廃棄される割合。}
    Extruded foam shipped.: {ja: 押出発泡ポリスチレンの出荷量。}
    Blowing agent in new foam. The years in which a substance was not used have none.:
      {ja: 新しい断熱材に含まれる発泡剤の割合。使われなかった年は「-」。}
    A component's share of R-502.: {ja: R-502 に占める各成分の割合。}
    Units made and shipped in the year.: {ja: その年に生産・出荷された機器の台数。}
    The mean charge of a new unit.: {ja: 新しい機器 1 台の平均冷媒充填量。}
    The share lost in charging on site.: {ja: 現場での充填時に排出される割合。}
    The share that is charged on site.: {ja: 現場で充填される割合。}
    Units in use.: {ja: 市中で稼働している機器の台数。}
    The mean charge of a unit in use.: {ja: 稼働中の機器 1 台の平均冷媒充填量。}
    The share of its charge that a unit loses in a year.: {ja: 稼働中の機器から 1 年に排出される冷媒の割合。}
    Units retired in the year.: {ja: その年に使用済みとなった機器の台数。}
    The mean charge of a retired unit. A group with none retired has none.:
      {ja: 使用済み機器 1 台の平均冷媒充填量。台数がゼロなら「-」。}
    Refrigerant recovered from retired units.: {ja: 使用済み機器から回収された冷媒の量。}
    'Units shipped, with any refrigerant.': {ja: 冷媒の種類を問わない出荷台数。}
    A refrigerant's share of the units shipped.: {ja: 出荷台数に占める冷媒別の割合。}
    Units shipped with an HFC.: {ja: HFC 冷媒を使う機器の出荷台数。}
    The share scrapped in the two years from an age.: {ja: その使用年数からの 2 年間に廃棄される割合。}
    A household with several units keeps each longer. These factors are from a forecast for 1975 to 1999.:
      {ja: 複数台の保有による使用年数の伸びを表す、1975～1999 年の予測の廃棄係数。}
    The mean charge of a unit.: {ja: '1 台の平均冷媒充填量。'}
    The share of all charge that repairs release in a year.: {ja: 修理の際に 1 年に排出される冷媒の割合。}
    The share of units that fail in a year.: {ja: '1 年に事故・故障が起きる機器の割合。'}
    The share of its charge that a unit loses when it fails.: {ja: 事故・故障の際に漏れる冷媒の割合。}
    Recovered in recycling plants.: {ja: 家電リサイクルプラントで回収された冷媒の量。}
    Drink machines in use.: {ja: 市中で稼働している飲料用自動販売機の台数。}
    The mean charge of a machine in use.: {ja: 稼働中の 1 台の平均冷媒充填量。}
    The share of machines that lose their charge in a year.: {ja: '1 年に故障で冷媒を失う機器の割合。'}
    Machines scrapped in the year.: {ja: その年に廃棄された台数。}
    A refrigerant's share of the machines scrapped.: {ja: 廃棄された機器の冷媒別の割合。}
    The charge left in a scrapped machine.: {ja: 廃棄時に 1 台に残っている冷媒の量。}
    The share of that charge that is recovered.: {ja: 廃棄時に冷媒が回収される割合。}
    Who owns the machines. The report used more digits than it prints.:
      {ja: 所有者の業種別の割合。報告書は記載より多い桁で計算しています。}
    Vehicles with an air conditioner.: {ja: エアコンを装着した車両の割合。}
    Air conditioners with CFC-12.: {ja: エアコンのうち CFC-12 を使うものの割合。}
    Air conditioners that are sealed against leaks.: {ja: 低漏化対策済みのエアコンの割合。}
    The charge of a new air conditioner.: {ja: '1 台の初期冷媒充填量。'}
    What an air conditioner leaks in a year.: {ja: '1 台から 1 年に漏れる冷媒の量。'}
    The share of air conditioners that are repaired in a year.: {ja: '1 年にエアコンを修理する車両の割合。'}
    The share of repairs in which the whole charge is lost.: {ja: 修理のうち冷媒がすべて漏れるものの割合。}
    The months for which recovery was reported. A whole year is 12.: {ja: 回収量が報告された月数。通年なら 12。}
    CFC recovered in those months.: {ja: その月数の間に回収された CFC の量。}
    Firms that take in used vehicles.: {ja: 使用済み自動車を引き取る事業所の数。}
    'Vehicles at the end of the year, by first registration. The first row holds earlier years too.':
      {ja: 年度末の初度登録年別の車両数。最初の年はそれ以前を含み、最後の年は 1～3 月分です。}
    Kei vehicles at the end of the year.: {ja: 年度末の軽自動車の車両数。}
    The same vehicles a year before. The first row holds earlier years too.:
      {ja: 前年度末の初度登録年別の車両数。最初の年はそれ以前を含みます。}
    Kei vehicles a year before.: {ja: 前年度末の軽自動車の車両数。}
    Kei vehicles newly registered in the year.: {ja: その年度に新たに登録された軽自動車の台数。}
    Vehicles lost in accidents. The report used more digits than it prints.:
      {ja: 事故で全損となる車両の割合。報告書は記載より多い桁で計算しています。}
    'Vehicles exported, new and used.': {ja: 新車と中古車を合わせた輸出台数。}
    New vehicles exported.: {ja: 新車の輸出台数。}
    The share of other retired vehicles that are dismantled with their charge.:
      {ja: 残る使用済み車両のうち、冷媒を残したまま解体される割合。}
    Propellant filled into inhalers.: {ja: 定量噴霧吸入器に充填された噴射剤の量。}
    The share released in the year of filling.: {ja: 充填した年のうちに排出される割合。}
    The substance filled into aerosols.: {ja: エアゾール製品に充填された量。}
    Solvent shipped for dry cleaning.: {ja: ドライクリーニング溶剤としての出荷量。}
    Halon refilled.: {ja: 消火設備に補充されたハロンの量。}
    Solvent shipped for cleaning.: {ja: 工業洗浄剤としての出荷量。}
    Floor area of each kind of building.: {ja: 建物の用途別の床面積。}
    Employees of each sector.: {ja: 対象業種と非対象業種の従業員数。}
    'A statistic of each prefecture, in the unit of the last edition. Floor areas are in million m2, and vehicles in %.':
      {ja: 都道府県別の配分指標。前回と同じ単位で記入します（床面積は百万 m²、車両は %）。}
