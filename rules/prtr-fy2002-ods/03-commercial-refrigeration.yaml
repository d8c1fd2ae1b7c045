# Commercial refrigeration and air conditioning. At each stage a product group releases units × charge × rate.
# R-502 is a blend, and the report estimates its two components apart from the pure refrigerants.
format: 1

functions:
  by_component(x): >-
    stack(
      x[substance!=R-502]{source=commercial-refrigeration},
      (x[substance=R-502] * refrigeration.r502_share){source=commercial-refrigeration-r502})

quantities:
  refrigeration.r502_share:
    {by: [substance], unit: '%', precision: exact, carry: all, from: the-report, about: A component's share of R-502.}

  refrigeration.installed:
    {by: [substance, group], unit: thousand unit/yr, precision: exact, from: jraia,
     about: Units made and shipped in the year.}
  refrigeration.installed_charge:
    {by: [substance, group], unit: kg/unit, precision: exact, from: jraia, about: The mean charge of a new unit.}
  refrigeration.charging_loss:
    {by: [substance, group], unit: '%', precision: exact, carry: all, from: jraia,
     about: The share lost in charging on site.}
  refrigeration.charged_on_site:
    {by: [substance, group], unit: '%', precision: exact, carry: all, from: jraia,
     about: The share that is charged on site.}
  refrigeration.at_installation:
    about: What is lost in charging on site. A centrifugal chiller takes all its HCFC-123 there.
    is: >-
      equipment_release(refrigeration.installed, refrigeration.installed_charge, refrigeration.charging_loss)
      * stack(refrigeration.charged_on_site, 100%{substance=HCFC-123, group=large})
    unit: t/yr

  refrigeration.operating:
    {by: [substance, group], unit: thousand unit, precision: exact, from: jraia, about: Units in use.}
  refrigeration.operating_charge:
    {by: [substance, group], unit: kg/unit, precision: exact, from: jraia, about: The mean charge of a unit in use.}
  refrigeration.leak_rate:
    {by: [substance, group], unit: '%/yr', precision: exact, carry: all, from: jraia,
     about: The share of its charge that a unit loses in a year.}
  refrigeration.in_use:
    about: What is lost in servicing, failures and accidents.
    is: by_component(equipment_release(refrigeration.operating, refrigeration.operating_charge, refrigeration.leak_rate))
    unit: t/yr

  # Recovery is reported by class of refrigerant, and R-502 counts as a CFC.
  refrigeration.retired:
    {by: [substance, group], unit: thousand unit/yr, precision: exact, from: jraia, about: Units retired in the year.}
  refrigeration.retired_charge:
    {by: [substance, group], unit: kg/unit, precision: exact, from: jraia,
     about: The mean charge of a retired unit. A group with none retired has none.}
  refrigeration.recovered:
    {by: [class], unit: t/yr, precision: exact, from: recovery-reports,
     about: Refrigerant recovered from retired units.}
  refrigeration.in_retired:
    about: Refrigerant in retired equipment. No charge is printed for a group in which none was retired.
    is: refrigeration.retired * or(refrigeration.retired_charge, 0)
    unit: t/yr
  refrigeration.recoverable:
    is:
      - sum(refrigeration.in_retired[substance=CFC-11;CFC-12;R-502]){class=CFC}
      - sum(refrigeration.in_retired[substance=HCFC-22;HCFC-123]){class=HCFC}
    unit: t/yr
  refrigeration.release_rate: {is: 'unrecovered_share(refrigeration.recovered, refrigeration.recoverable)', unit: '%'}
  refrigeration.r502_rate:
    about: Each component of R-502 takes the rate of its own class.
    is:
      - refrigeration.release_rate[class=CFC]{substance=CFC-115}
      - refrigeration.release_rate[class=HCFC]{substance=HCFC-22}
    unit: '%'
  refrigeration.at_disposal:
    about: What is not recovered.
    is: >-
      by_component(refrigeration.in_retired) * stack(
        refrigeration.release_rate[class=CFC]{source=commercial-refrigeration, substance=CFC-11;CFC-12},
        refrigeration.release_rate[class=HCFC]{source=commercial-refrigeration, substance=HCFC-22;HCFC-123},
        refrigeration.r502_rate{source=commercial-refrigeration-r502})
    unit: t/yr

  refrigeration.release:
    is:
      - refrigeration.at_installation{source=commercial-refrigeration, stage=installation}
      - refrigeration.in_use{stage=use}
      - refrigeration.at_disposal{stage=disposal}
    unit: t/yr
  refrigeration.split:
    about: Who uses a product group, or scraps it. Chillers and air conditioners stand in office buildings.
    is:
      - >-
        classify(refrigeration.release, {group=large, substance=CFC-11;HCFC-123})
        * classify(floor.office_share, floor.office_basis)
      - classify(refrigeration.release, {group=air-conditioning}) * classify(floor.office_share, floor.office_basis)
      - >-
        classify(refrigeration.release,
          {group=large, substance=CFC-12, sector=listed, basis=process-cooling-firms},
          {group=large, substance=HCFC-22, sector=listed, basis=factories-and-warehouses},
          {group=medium, sector=unlisted, basis=food-shops},
          {group=small, stage=use, sector=unlisted, basis=food-shops-and-restaurants},
          {group=small, stage=disposal, sector=listed, basis=industrial-waste-firms})
    unit: t/yr
  refrigeration.allotted: {is: 'sum(refrigeration.split, group)', unit: t/yr}

  # The trade association's counts run from October to September. These years are of the Heisei era.
  refrigeration.period_year: {by: [], precision: exact}
  refrigeration.period_start: {is: refrigeration.period_year - 1, precision: exact}
  refrigeration.period_end: {is: refrigeration.period_start + 1, precision: exact}
  refrigeration.survey_coverage: {by: [], unit: '%', about: The least share of makers that the association covers.}

checks:
  - id: r502-components-sum-to-100
    assert: sum(refrigeration.r502_share, substance) = 100%
  - id: refrigeration-release-rate-within-bounds
    assert: 0% <= refrigeration.release_rate <= 100%
  - id: refrigeration-split-is-whole
    assert: sum(refrigeration.split, sector, basis) = refrigeration.release
  - id: period-is-of-the-year-estimated
    assert: refrigeration.period_year = report.year

omitted:
  - labels: {source: commercial-refrigeration, substance: CFC-11, stage: installation}
    as: not-estimated
    about: No equipment for this refrigerant is made any more.
    line: 3510
  - labels: {source: commercial-refrigeration, substance: CFC-12, stage: installation}
    as: not-estimated
    about: No equipment for this refrigerant is made any more.
    line: 4084
  - labels: {source: commercial-refrigeration-r502, substance: CFC-115, stage: installation}
    as: not-estimated
    about: No equipment for this refrigerant is made any more.
    line: 4836
  - labels: {source: commercial-refrigeration-r502, substance: HCFC-22, stage: installation}
    as: not-estimated
    about: No equipment for this refrigerant is made any more.
    line: 5980
  - labels: {source: commercial-refrigeration, substance: HCFC-22, stage: installation, group: small}
    as: not-estimated
    about: Small equipment is charged in the factory.
    line: 6521
  - labels: {source: commercial-refrigeration, substance: HCFC-123, stage: disposal}
    as: zero
    about: No such chiller was retired in the year.
    line: 5955
