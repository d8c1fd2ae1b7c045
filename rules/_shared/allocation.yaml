# Splits national releases among the prefectures, each in proportion to a statistic.
#
# The publication that includes this file supplies two quantities:
#   allotted[source, substance, stage, sector, basis]  the t/yr to split, under the statistic that splits them
#   weight[basis, prefecture]                          each statistic, with no unit
format: 1

quantities:
  weight_share:
    about: A prefecture's share of a statistic.
    is: share(weight, prefecture)
    unit: '%'
  release:
    about: A prefecture's part of what one statistic splits.
    is: allotted * weight_share
    unit: t/yr
  national:
    about: The release outside notification, for the whole country.
    is: sum(allotted, sector, basis)
    unit: t/yr
  by_sector:
    about: The national release of one sector.
    is: sum(allotted, basis)
    unit: t/yr
  by_prefecture:
    about: The release of one sector in one prefecture.
    is: sum(release, basis)
    unit: t/yr

estimates: [national, by_sector, by_prefecture]
total: by_prefecture

checks:
  - id: shares-sum-to-100
    assert: sum(weight_share, prefecture) = 100%
  - id: share-within-bounds
    assert: 0% <= weight_share <= 100%
  - id: prefectures-add-up
    assert: sum(by_prefecture, prefecture) = by_sector
  - id: sectors-add-up
    assert: sum(by_sector, sector) = national
  - id: release-not-negative
    assert: 0 <= by_prefecture
