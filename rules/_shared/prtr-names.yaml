# Display names of allocation.yaml and dry-cleaning.yaml, as the PRTR reports print them.
format: 1
include: [names.yaml]

names:
  quantities:
    national: {en: national release outside notification, ja: 全国の届け出られた排出量以外の排出量}
    by_sector: {en: release by sector, ja: 算出事項毎の排出量}
    by_prefecture: {en: release by prefecture, ja: 都道府県別の排出量}
    release: {en: release by prefecture, ja: 都道府県別の排出量}
    allotted: {en: release to split among prefectures, ja: 都道府県に配分する排出量}
    weight: {en: statistic that splits the release, ja: 配分指標}
    weight_share: {en: 'prefecture''s share', ja: 都道府県別の割合}
    dry_cleaning.load: {en: standard load of the washer, ja: ワッシャーの標準負荷量}
    dry_cleaning.runs: {en: washes in a year, ja: ワッシャーの年間稼働数}
    dry_cleaning.bath_ratio: {en: solvent used per dry weight of clothes, ja: 衣類の乾燥重量当たりの溶剤使用量}
    dry_cleaning.density: {en: density of the solvent, ja: 溶剤の比重}
    dry_cleaning.top_up: {en: share of new solvent in the bath, ja: 年間の新規溶剤の充填割合}
    dry_cleaning.carbon: {en: weight of carbon changed, ja: 交換した活性炭重量}
    dry_cleaning.adsorbed: {en: solvent adsorbed on the carbon, ja: 活性炭への溶剤吸着割合}
    dry_cleaning.carbon_changes: {en: changes of carbon, ja: 活性炭を交換した回数}
    dry_cleaning.filter_residue: {en: solvent left in a filter, ja: フィルターに残留する溶剤の量}
    dry_cleaning.filter_solvent:
      en: solvent left in a filter per kg of load
      ja: フィルターに残留する溶剤の量（負荷量 1 kg 当たり）
    dry_cleaning.filter_changes: {en: changes of filter, ja: フィルターを交換した回数}
    dry_cleaning.sludge_factor: {en: factor for the kind of filter, ja: フィルター種別の係数}
    dry_cleaning.handled: {en: amount handled in a year, ja: 年間取扱量}
    dry_cleaning.transferred: {en: amount transferred, ja: 移動量}
    dry_cleaning.release_rate: {en: share released to the environment, ja: 環境中への排出割合}
    dry_cleaning.shipments: {en: solvent shipped for dry cleaning, ja: ドライクリーニング溶剤としての出荷量}
    dry_cleaning.notified: {en: release to air that laundries notified, ja: 届け出られた洗濯業の大気への排出量の合計}
    dry_cleaning.release: {en: national release outside notification, ja: 全国の届け出られた排出量以外の排出量}
    dry_cleaning.allotted: {en: release to split among prefectures, ja: 都道府県に配分する排出量}

  functions:
    rate_to_air: {en: share not transferred, ja: 移動しない割合}
    unnotified_release: {en: release less what was notified, ja: 届出分を除く排出量}

  dimensions:
    basis: {en: statistic, ja: 配分指標}

  labels:
    source:
      dry-cleaning: {en: dry cleaning, ja: ドライクリーニング工程}
    substance:
      '1,1,1-trichloroethane': {ja: '1,1,1-トリクロロエタン'}
    stage:
      use: {en: in use, ja: 使用時}
    sector:
      listed: {en: listed industries, ja: 対象業種}
      unlisted: {en: unlisted industries, ja: 非対象業種}
      household: {en: households, ja: 家庭}
      mobile: {en: mobile sources, ja: 移動体}
    basis:
      dry-cleaning-shops: {en: by dry-cleaning shops, ja: 一般クリーニング所施設数}
    prefecture:
      '*': {en: national total, ja: 全国計}
      北海道: {en: Hokkaido}
      青森県: {en: Aomori}
      岩手県: {en: Iwate}
      宮城県: {en: Miyagi}
      秋田県: {en: Akita}
      山形県: {en: Yamagata}
      福島県: {en: Fukushima}
      茨城県: {en: Ibaraki}
      栃木県: {en: Tochigi}
      群馬県: {en: Gunma}
      埼玉県: {en: Saitama}
      千葉県: {en: Chiba}
      東京都: {en: Tokyo}
      神奈川県: {en: Kanagawa}
      新潟県: {en: Niigata}
      富山県: {en: Toyama}
      石川県: {en: Ishikawa}
      福井県: {en: Fukui}
      山梨県: {en: Yamanashi}
      長野県: {en: Nagano}
      岐阜県: {en: Gifu}
      静岡県: {en: Shizuoka}
      愛知県: {en: Aichi}
      三重県: {en: Mie}
      滋賀県: {en: Shiga}
      京都府: {en: Kyoto}
      大阪府: {en: Osaka}
      兵庫県: {en: Hyogo}
      奈良県: {en: Nara}
      和歌山県: {en: Wakayama}
      鳥取県: {en: Tottori}
      島根県: {en: Shimane}
      岡山県: {en: Okayama}
      広島県: {en: Hiroshima}
      山口県: {en: Yamaguchi}
      徳島県: {en: Tokushima}
      香川県: {en: Kagawa}
      愛媛県: {en: Ehime}
      高知県: {en: Kochi}
      福岡県: {en: Fukuoka}
      佐賀県: {en: Saga}
      長崎県: {en: Nagasaki}
      熊本県: {en: Kumamoto}
      大分県: {en: Oita}
      宮崎県: {en: Miyazaki}
      鹿児島県: {en: Kagoshima}
      沖縄県: {en: Okinawa}

  phrases:
    Solvent shipped: {ja: ドライクリーニング溶剤としての出荷量}
    'Model machine: amount handled': {ja: 年間取扱量}
    'Model machine: amount transferred': {ja: 移動量}
    Release rate: {ja: 環境中への排出割合}
    Notified releases: {ja: 届け出られた大気への排出量の合計}
    National release: {ja: 全国の届け出られた排出量以外の排出量}
    Release by sector: {ja: 算出事項毎の排出量}
    Release by prefecture: {ja: 都道府県別の排出量}
