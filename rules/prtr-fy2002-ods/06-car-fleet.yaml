# The vehicles of chapter 6, by group and year of first registration. 1984 holds the earlier years too, and 2003 is
# January to March. Kei vehicles are counted only in all, and are spread over the years like their larger kin.
format: 1

functions:
  like_kei(x): >-
    stack(x[group=passenger-cars]{group=kei-cars}, sum(x[group=trucks;small-trucks], group){group=kei-trucks})
  # Exports are counted in three categories.
  in_category(x): >-
    x * stack(
      1{category=cars, group=passenger-cars;kei-cars},
      1{category=trucks, group=trucks;small-trucks;kei-trucks},
      1{category=buses, group=buses})

quantities:
  car.counted: {by: [group, year], unit: unit, precision: exact, about: Vehicles in March 2003.}
  car.kei_counted: {by: [group], unit: unit, precision: exact}
  car.fleet:
    is: [car.counted, 'car.kei_counted * share(like_kei(car.counted), year)']
    unit: unit

  car.counted_before: {by: [group, year], unit: unit, precision: exact, about: Vehicles in March 2002.}
  car.count_fall: {is: (car.counted_before - car.counted) / 1 yr, unit: unit/yr}
  car.new_retirement_rate: {is: 'car.count_fall[year=2001] / car.counted[year=2001]', unit: '%/yr'}
  car.counted_retired:
    about: Vehicles deregistered. Those too new for two counts take the rate of 2001.
    is: [car.count_fall, 'car.counted[year=2002;2003] * car.new_retirement_rate']
    unit: unit/yr
  car.kei_counted_before: {by: [group], unit: unit, precision: exact}
  car.kei_registered: {by: [group], unit: unit/yr, precision: exact}
  car.kei_retired: {is: (car.kei_counted_before - car.kei_counted) / 1 yr + car.kei_registered, unit: unit/yr}
  car.kei_retired_share: {is: 'share(like_kei(car.counted_retired), year)', unit: '%'}
  car.retired: {is: [car.counted_retired, car.kei_retired * car.kei_retired_share], unit: unit/yr}
  car.retired_share: {is: 'share(car.retired, year)', unit: '%'}

  car.write_off_rate: {by: [], unit: '%/yr', about: Vehicles lost in accidents. The report used more digits than it prints.}
  car.write_offs: {is: 'sum(car.fleet, year) * car.write_off_rate', unit: unit/yr}
  car.written_off: {is: car.write_offs * car.retired_share, unit: unit/yr}

  car.all_exports: {by: [category], unit: unit/yr, precision: exact}
  car.new_exports: {by: [category], unit: unit/yr, precision: exact}
  car.all_used_exports: {is: sum(car.all_exports) - sum(car.new_exports), unit: unit/yr}
  car.used_exports:
    about: Customs and makers draw the categories differently, so only their totals are subtracted.
    is: car.all_used_exports * share(car.new_exports, category)
    unit: unit/yr
  car.retired_by_category: {is: 'sum(in_category(sum(car.retired, year)), group)', unit: unit/yr}
  car.exported:
    is: sum(car.used_exports * in_category(sum(car.retired, year)) / car.retired_by_category, category)
    unit: unit/yr

  car.dismantled_share: {by: [], unit: '%', precision: exact}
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
