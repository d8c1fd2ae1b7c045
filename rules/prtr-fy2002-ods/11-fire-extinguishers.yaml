# Halon that is refilled into fire-extinguishing systems replaces what they have released.
format: 1

quantities:
  halon.refills: {by: [substance], unit: t/yr, precision: exact, from: halon-bank, about: Halon refilled.}
  halon.allotted:
    about: Only halon-1301 was refilled, so its refills in each prefecture, in t/yr, are the statistic for all three.
    is: (halon.refills * floor.business_share){source=fire-extinguishers, stage=use, basis=halon-refills}
    unit: t/yr

checks:
  - id: halon-refills-of-prefectures-add-up
    assert: sum(weight[basis=halon-refills], prefecture) * 1 [t/yr] = halon.refills[substance=halon-1301]

omitted:
  - labels: {source: fire-extinguishers, substance: halon-1211, stage: use}
    as: zero
    about: None was refilled in the year.
    line: 13869
  - labels: {source: fire-extinguishers, substance: halon-2402, stage: use}
    as: zero
    about: None was refilled in the year.
    line: 13914
