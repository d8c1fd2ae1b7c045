# Car air conditioners leak steadily, lose all they hold in accidents and some repairs, and release at disposal what is
# not recovered. `sealing` is low-leak or standard. The vehicles are in 06-car-fleet.yaml.
format: 1

functions:
  # Vehicles of the last quarter, January to March, count as those of the calendar year before.
  through_march(x): stack(x, x[year=this_year]{year=this_year+1})

quantities:
  # These shares are printed as whole percentages, and the report used more digits.
  car.fitted_share:
    {by: [group, year], unit: '%', years: this_year-18..this_year, from: jama, about: Vehicles with an air conditioner.}
  car.cfc_ratio:
    {by: [group, year], unit: '%', years: this_year-18..this_year, from: jama, about: Air conditioners with CFC-12.}
  car.low_leak_share:
    {by: [group, year], unit: '%', years: this_year-18..this_year+1, from: jama,
     about: Air conditioners that are sealed against leaks.}
  car.cfc_share: {is: through_march(car.fitted_share * car.cfc_ratio), unit: '%'}
  car.share:
    about: The vehicles that have CFC-12 and each kind of sealing.
    is: car.cfc_share * stack(car.low_leak_share{sealing=low-leak}, (100% - car.low_leak_share){sealing=standard})
    unit: '%'

  car.charge:
    {by: [group], unit: g/unit, precision: exact, carry: all, from: jama, about: The charge of a new air conditioner.}
  car.leak:
    {by: [group, sealing], unit: g/unit/yr, precision: exact, carry: all, from: jama,
     about: What an air conditioner leaks in a year.}
  car.since_refill: {is: 'years_since_refill(range(age, 0..18) * 1 yr, car.charge, car.leak, 50%)', unit: yr}
  car.residual: {is: 'residual_charge(car.charge, car.leak, car.since_refill)', unit: g/unit}
  car.held: {is: through_march(by_shipment_year(car.residual)), unit: g/unit}

  car.repair_rate:
    {by: [], unit: '%/yr', precision: exact, carry: all, from: council-papers,
     about: The share of air conditioners that are repaired in a year.}
  car.emptied_in_repair:
    {by: [], unit: '%', precision: exact, carry: all, from: council-papers,
     about: The share of repairs in which the whole charge is lost.}
  car.refill_rate: {is: car.repair_rate * car.emptied_in_repair, unit: '%/yr'}
  car.at_risk:
    about: What accidents and repairs would release if every vehicle had CFC-12 and this sealing.
    is: accident_release(car.fleet, car.written_off, car.refill_rate, car.held)
    unit: t/yr
  car.leaked: {is: car.fleet * car.share * car.leak, unit: t/yr}
  car.spilled: {is: car.at_risk * car.share, unit: t/yr}
  car.in_use: {is: 'sum(car.leaked, group, year) + sum(car.spilled, group, year)', unit: t/yr}
  car.in_use_by_group: {is: 'sum(sum(car.leaked, year) + sum(car.spilled, year), sealing)', unit: t/yr}

  car.scrapped_charge: {is: car.dismantled * car.share * car.held, unit: t/yr}
  car.reported_months:
    {by: [], unit: '1', precision: exact, from: recovery-reports,
     about: The months for which recovery was reported. A whole year is 12.}
  car.half_years: 12 / car.reported_months
  car.recovered_in_half_year:
    {by: [], unit: t, precision: exact, from: recovery-reports, about: CFC recovered in those months.}
  car.recovered: {is: car.recovered_in_half_year * car.half_years / 1 yr, unit: t/yr}
  car.at_disposal: {is: 'sum(sum(car.scrapped_charge, group, year), sealing) - car.recovered', unit: t/yr}

  car.implied_share:
    about: The share of vehicles that each printed release implies.
    is:
      - (car.leaked / (car.fleet * car.leak)){route=leaks}
      - (car.spilled / car.at_risk){route=accidents}
      - (car.scrapped_charge / (car.dismantled * car.held)){route=disposal}
    unit: '%'

  car.firms:
    {by: [sector], unit: '1', precision: exact, from: establishment-census, about: Firms that take in used vehicles.}
  car.firm_share: {is: 'share(car.firms, sector)', unit: '%'}
  car.firm_basis: ['{sector=listed, basis=listed-car-firms}', '{sector=unlisted, basis=unlisted-car-firms}']
  car.split:
    about: In use, each group follows its own vehicles, which are printed as a percentage for each prefecture.
    is:
      - rename(car.in_use_by_group, group, basis){stage=use, sector=mobile}
      - classify(car.at_disposal * car.firm_share, car.firm_basis){stage=disposal}
    unit: t/yr
  car.allotted: car.split{source=car-air-conditioners, substance=CFC-12}

checks:
  - id: one-share-of-vehicles
    about: Three releases rest on one share, and fix it to more digits than it is printed with.
    assert: same(car.implied_share, route)
  - id: car-sealings-add-up
    assert: sum(car.in_use, sealing) = national[source=car-air-conditioners, substance=CFC-12, stage=use]
  - id: car-split-is-whole
    assert: car.at_disposal = national[source=car-air-conditioners, substance=CFC-12, stage=disposal]
  - id: car-firms-of-prefectures-add-up
    assert: sum(classify(sum(weight, prefecture), car.firm_basis), basis) = car.firms
