# Every chapter says how much each sector releases, and which statistic splits that among the prefectures.
#
# Most inputs are declared exact. The authors calculated from them as printed: their results follow to the last digit.
format: 1
title: PRTR releases outside notification, FY2002, ozone-depleting substances
include: [../_shared/allocation.yaml]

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
  weight: {by: [basis, prefecture], about: A statistic of each prefecture.}
  report.year: {by: [], precision: exact, about: The fiscal year that the text says it estimates (Heisei era).}

functions:
  # A quantity by age, as it applies in 2002 to what was shipped in each year.
  by_shipment_year(x): at(x, age, 2002 - range(year, 1973..2002))

checks:
  - id: statistic-splits-whole-release
    assert: sum(release, prefecture) = allotted
  - id: prefectures-add-up-to-nation
    assert: sum(by_prefecture, sector, prefecture) = national
