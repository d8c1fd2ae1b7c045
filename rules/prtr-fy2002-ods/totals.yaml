# Every chapter says how much each sector releases, and which statistic splits that among the prefectures.
#
# Most inputs are declared exact. The authors calculated from them as printed: their results follow to the last digit.
format: 1
title: PRTR releases outside notification, FY2002, ozone-depleting substances
year: 2002
include: [../_shared/allocation.yaml]

chapters:
  01-urethane-foam: source=urethane-foam
  02-polystyrene-foam: source=polystyrene-foam
  03-commercial-refrigeration: source=commercial-refrigeration;commercial-refrigeration-r502
  04-refrigerators: source=refrigerators
  05-vending-machines: source=vending-machines
  06-car-air-conditioners: source=car-air-conditioners
  07-room-air-conditioners: source=room-air-conditioners
  08-inhalers: source=inhalers
  09-aerosols: source=aerosols
  10-dry-cleaning: source=dry-cleaning
  11-fire-extinguishers: source=fire-extinguishers
  12-industrial-cleaning: source=industrial-cleaning

quantities:
  allotted:
    about: The national release of a sector, under the statistic that splits it.
    is:
      - foam.allotted
      - polystyrene.allotted
      - refrigeration.allotted
      - appliance.allotted
      - vending.allotted
      - car.allotted
      - inhaler.allotted
      - aerosol.allotted
      - dry_cleaning.allotted
      - halon.allotted
      - industrial_cleaning.allotted
    unit: t/yr
  weight:
    {by: [basis, prefecture], unit: '1', from: 'source of {basis}',
     about: 'A statistic of each prefecture, in the unit of the last edition. Floor areas are in million m2, and vehicles in %.'}
  report.year: {by: [], precision: exact, about: The fiscal year that the text says it estimates (Heisei era).}

functions:
  # A quantity by age, as it applies this year to what was shipped in each year.
  by_shipment_year(x): at(x, age, this_year - range(year, 1973..this_year))

checks:
  - id: statistic-splits-whole-release
    assert: sum(release, prefecture) = allotted
  - id: prefectures-add-up-to-nation
    assert: sum(by_prefecture, sector, prefecture) = national
