# Floor area by use splits a release among the sectors, in chapters 1, 2, 3 and 11.
format: 1

quantities:
  floor.total:
    {by: [building], unit: m2, precision: exact, from: property-records, about: Floor area of each kind of building.}
  floor.staff:
    {by: [sector], unit: person, precision: exact, from: establishment-census, about: Employees of each sector.}
  floor.occupancy:
    about: The sector that a kind of building belongs to. Offices are shared out by employees.
    is:
      - stack(share(floor.staff, sector), 0%{sector=household}){building=offices;wooden-offices}
      - stack(100%{sector=listed}, 0%{sector=unlisted;household}){building=factories;wooden-factories}
      - >-
        stack(100%{sector=unlisted}, 0%{sector=listed;household})
        {building=hospitals-and-hotels;wooden-inns;wooden-theatres-and-hospitals;wooden-baths}
      - >-
        stack(100%{sector=household}, 0%{sector=listed;unlisted})
        {building=flats;wooden-houses;wooden-storehouses;wooden-annexes}
    unit: '%'
  floor.area: {is: floor.total * floor.occupancy, unit: m2}

  floor.by_sector: {is: 'sum(floor.area, building)', unit: m2}
  floor.share: {is: 'share(floor.by_sector, sector)', unit: '%'}
  floor.business: {is: 'floor.by_sector[sector!=household]', unit: m2}
  floor.business_share: {is: 'share(floor.business, sector)', unit: '%'}
  floor.office:
    is: sum(floor.area[building=offices;hospitals-and-hotels][sector!=household], building)
    unit: m2
  floor.office_share: {is: 'share(floor.office, sector)', unit: '%'}

  floor.basis:
    about: The statistic that holds a sector's floor area by prefecture, in million m2.
    is:
      - '{sector=listed, basis=listed-floor-area}'
      - '{sector=unlisted, basis=unlisted-floor-area}'
      - '{sector=household, basis=household-floor-area}'
  floor.office_basis:
    about: The same for office buildings.
    is:
      - '{sector=listed, basis=listed-office-floor-area}'
      - '{sector=unlisted, basis=unlisted-office-floor-area}'

  # University hospitals are a listed industry, but have too few beds to be counted apart.
  floor.beds: {by: [], precision: exact}
  floor.university_beds: {by: [], precision: exact}
  floor.university_bed_share: {is: floor.university_beds / floor.beds, unit: '%'}

checks:
  - id: floor-area-of-sectors-adds-up
    assert: sum(floor.by_sector, sector) = sum(floor.total, building)
  - id: floor-area-of-prefectures-adds-up
    assert: sum(classify(sum(weight, prefecture), floor.basis), basis) * 1 [million m2] = floor.by_sector
  - id: office-area-of-prefectures-adds-up
    assert: sum(classify(sum(weight, prefecture), floor.office_basis), basis) * 1 [million m2] = floor.office
  - id: whole-floor-area-adds-up
    assert: sum(weight[basis=floor-area], prefecture) * 1 [million m2] = sum(floor.total, building)
  - id: floor-area-in-prefecture-adds-up
    assert: sum(classify(weight, floor.basis), sector, basis) = weight[basis=floor-area]
  - id: building-foam-splits-alike
    about: All foam in buildings follows the whole floor area, and the tonnages fix it to more digits than it has.
    assert: >-
      same(
        sum(by_prefecture[source=urethane-foam;polystyrene-foam][stage=installation;use], sector) / national,
        source, substance, stage)
