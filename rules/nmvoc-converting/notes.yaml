# Where each input comes from, and in Japanese what it is.
format: 1

names:
  phrases:
    textile-yearbook:
      {en: 'Yearbook of Current Production Statistics, textiles (METI)', ja: 経済産業省「生産動態統計年報 繊維・生活用品統計編」}
    dyers-reports:
      {en: 'The VOC emission inventory (MOE), from the dyers'' association''s reports', ja: 環境省 VOC 排出インベントリ（日本染色協会の自主行動計画報告値に基づく）}

    'Fabric dyed and finished, wool excluded.': {ja: 毛織物を除く染色整理加工高。}
    NMVOC released for each area of fabric.: {ja: 加工面積あたりの NMVOC 排出量。}
