# The vehicles of chapter 6, by group and year of first registration. The first year holds the earlier ones too, and
# the last is January to March. Kei vehicles are counted only in all, and are spread over the years like their kin.
format: 1

functions:
  like_kei(x): >-
    stack(x[group=passenger-cars]{group=kei-cars}, sum(x[group=trucks;small-trucks], group){group=kei-trucks})
  # Exports are counted in three categories.
  in_category(x): >-
    classify(x,
      {category=cars, group=passenger-cars;kei-cars},
      {category=trucks, group=trucks;small-trucks;kei-trucks},
      {category=buses, group=buses})

quantities:
  car.counted:
    {by: [group, year], unit: unit, precision: exact, years: this_year-18..this_year+1, carry: nothing,
     from: vehicle-register,
     about: 'Vehicles at the end of the year, by first registration. The first row holds earlier years too.'}
  car.kei_counted:
    {by: [group], unit: unit, precision: exact, from: vehicle-register, about: Kei vehicles at the end of the year.}
  car.fleet:
    is: [car.counted, 'car.kei_counted * share(like_kei(car.counted), year)']
    unit: unit

  car.counted_before:
    {by: [group, year], unit: unit, precision: exact, years: this_year-18..this_year-1, carry: nothing,
     from: vehicle-register, about: The same vehicles a year before. The first row holds earlier years too.}
  car.count_fall: {is: (car.counted_before - car.counted) / 1 yr, unit: unit/yr}
  car.new_retirement_rate: {is: 'car.count_fall[year=this_year-1] / car.counted[year=this_year-1]', unit: '%/yr'}
  car.counted_retired:
    about: Vehicles deregistered. Those too new for two counts take the rate of the year before.
    is: [car.count_fall, 'car.counted[year=this_year..this_year+1] * car.new_retirement_rate']
    unit: unit/yr
  car.kei_counted_before:
    {by: [group], unit: unit, precision: exact, from: vehicle-register, about: Kei vehicles a year before.}
  car.kei_registered:
    {by: [group], unit: unit/yr, precision: exact, from: jama, about: Kei vehicles newly registered in the year.}
  car.kei_retired: {is: (car.kei_counted_before - car.kei_counted) / 1 yr + car.kei_registered, unit: unit/yr}
  car.kei_retired_share: {is: 'share(like_kei(car.counted_retired), year)', unit: '%'}
  car.retired: {is: [car.counted_retired, car.kei_retired * car.kei_retired_share], unit: unit/yr}
  car.retired_share: {is: 'share(car.retired, year)', unit: '%'}

  car.write_off_rate:
    {by: [], unit: '%/yr', carry: all, from: the-report,
     about: Vehicles lost in accidents. The report used more digits than it prints.}
  car.write_offs: {is: 'sum(car.fleet, year) * car.write_off_rate', unit: unit/yr}
  car.written_off: {is: car.write_offs * car.retired_share, unit: unit/yr}

  car.all_exports:
    {by: [category], unit: unit/yr, precision: exact, from: jama, about: 'Vehicles exported, new and used.'}
  car.new_exports: {by: [category], unit: unit/yr, precision: exact, from: jama, about: New vehicles exported.}
  car.all_used_exports: {is: sum(car.all_exports) - sum(car.new_exports), unit: unit/yr}
  car.used_exports:
    about: Customs and makers draw the categories differently, so only their totals are subtracted.
    is: car.all_used_exports * share(car.new_exports, category)
    unit: unit/yr
  car.retired_by_category: {is: 'sum(in_category(sum(car.retired, year)), group)', unit: unit/yr}
  car.exported:
    is: sum(car.used_exports * in_category(sum(car.retired, year)) / car.retired_by_category, category)
    unit: unit/yr

  car.dismantled_share:
    {by: [], unit: '%', precision: exact, carry: all, from: the-report,
     about: The share of other retired vehicles that are dismantled with their charge.}
  car.all_dismantled:
    is: dismantled_vehicles(sum(car.retired, year), car.exported, car.write_offs, car.dismantled_share)
    unit: unit/yr
  car.dismantled: {is: car.all_dismantled * car.retired_share, unit: unit/yr}

checks:
  - id: one-write-off-rate
    about: The counts fix the rate to more digits than it is printed with.
    assert: same(car.write_offs / sum(car.fleet, year), group)
  - id: write-offs-of-years-add-up
    assert: sum(car.written_off, year) = car.write_offs
  - id: dismantled-of-years-add-up
    assert: sum(car.dismantled, year) = car.all_dismantled
