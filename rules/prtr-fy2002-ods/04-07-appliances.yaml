# Household refrigerators (chapter 4) and room air conditioners (chapter 7). The units in use are those shipped less
# those scrapped. They leak when repaired, and what is not recovered from this year's scrap is released.
#
# Scrapping is worked out in periods of two years, which go by their first year. So do the ages of the curve.
format: 1

quantities:
  appliance.all_shipped:
    {by: [source, year], unit: unit, precision: exact, years: this_year-24..this_year, from: machinery-yearbook,
     about: 'Units shipped, with any refrigerant.'}
  appliance.refrigerant_share:
    {by: [source, refrigerant, year], unit: '%', precision: exact, years: this_year-24..this_year, from: jema,
     about: A refrigerant's share of the units shipped.}
  appliance.hfc_shipped:
    {by: [source, year], unit: unit, precision: exact, years: this_year-23..this_year, from: council-papers,
     about: Units shipped with an HFC.}
  appliance.shipped:
    about: Units shipped with the ozone-depleting refrigerant, within the longest life.
    is:
      - (appliance.all_shipped * appliance.refrigerant_share[refrigerant=CFC-12])[year=this_year-24..this_year]
      - (appliance.all_shipped - appliance.hfc_shipped)[year=this_year-23..this_year]
    unit: unit

  appliance.life:
    about: The longest life. Shipments are counted from that long ago.
    is: stack(24{source=refrigerators}, 23{source=room-air-conditioners}) * 1 yr
    unit: yr
  appliance.scrap_rate:
    {by: [source, age], unit: '%', precision: exact, carry: all, from: appliance-forecast,
     about: The share scrapped in the two years from an age.}
  appliance.scrapped_in_the_end: {is: 'sum(appliance.scrap_rate, age)', unit: '%'}
  appliance.scrapped_by_curve: {is: 'scrapped_units(appliance.shipped, year, appliance.scrap_rate, age, cohort)', unit: unit}
  appliance.forecast_correction:
    about: A household with several units keeps each longer. These factors are from a forecast for 1975 to 1999.
    by: [source, year]
    carry: all
    from: appliance-forecast
    precision: exact
  appliance.correction:
    about: The same factors, moved so that they start with the first year of shipments.
    is:
      - >-
        at(appliance.forecast_correction[source=refrigerators], year,
        1999 - this_year + range(year, this_year-24..this_year)){source=refrigerators}
      - >-
        at(appliance.forecast_correction[source=room-air-conditioners], year,
        1998 - this_year + range(year, this_year-23..this_year)){source=room-air-conditioners}
    precision: exact
  appliance.scrapped: {is: 'sum(appliance.scrapped_by_curve, cohort) * appliance.correction', unit: unit}

  appliance.charge:
    {by: [source, substance], unit: g/unit, precision: exact, carry: all, from: council-papers,
     about: The mean charge of a unit.}
  appliance.repair_leak_rate:
    {by: [source], unit: '%/yr', precision: exact, carry: all, from: council-papers,
     about: The share of all charge that repairs release in a year.}
  appliance.failure_rate:
    {by: [source], unit: '%/yr', precision: exact, carry: all, from: council-papers,
     about: The share of units that fail in a year.}
  appliance.lost_in_failure:
    {by: [source], unit: '%', precision: exact, carry: all, from: council-papers,
     about: The share of its charge that a unit loses when it fails.}
  appliance.leak_rate:
    is: [appliance.repair_leak_rate, appliance.failure_rate * appliance.lost_in_failure]
    unit: '%/yr'
  appliance.in_use:
    is: stock_release(sum(appliance.shipped, year), sum(appliance.scrapped, year), appliance.charge, appliance.leak_rate)
    unit: t/yr

  appliance.scrapped_charge: {is: 'appliance.scrapped[year=this_year] * appliance.charge / 1 yr', unit: t/yr}
  appliance.recovered:
    {by: [source, substance], unit: t/yr, precision: exact, from: meti, about: Recovered in recycling plants.}
  appliance.at_disposal: {is: appliance.scrapped_charge - appliance.recovered, unit: t/yr}

  appliance.allotted:
    is:
      - appliance.in_use{stage=use, sector=household, basis=households}
      - appliance.at_disposal{stage=disposal, sector=listed, basis=waste-firms}
    unit: t/yr
  appliance.general_waste_firms: {by: [prefecture], precision: exact}
  appliance.public_waste_sites: {by: [prefecture], precision: exact}

checks:
  - id: refrigerant-shares-sum-to-100
    assert: sum(appliance.refrigerant_share, refrigerant) = 100%
  - id: appliance-recovery-within-charge
    assert: appliance.recovered <= appliance.scrapped_charge
  - id: waste-firms-add-up
    assert: >-
      appliance.general_waste_firms + weight[basis=industrial-waste-firms] + appliance.public_waste_sites
      = weight[basis=waste-firms]

omitted:
  - labels: {source: refrigerators, substance: HCFC-22}
    as: not-estimated
    about: A little is recovered, pure and in R-502, but shipments of such refrigerators are not known.
    line: 8221
  - labels: {source: refrigerators, substance: CFC-115}
    as: not-estimated
    about: A little is recovered in R-502, but shipments of such refrigerators are not known.
    line: 8221

variants:
  refrigerator-same-step:
    about: >-
      2001 and 2002 are the two halves of one step of the scrappage curve. The report moves refrigerators a whole step
      on between them.
    quantities:
      appliance.by_steps: scrapped_units(appliance.shipped, year, appliance.scrap_rate, age, cohort)
      appliance.scrapped_by_curve:
        is: >-
          or(
            appliance.by_steps[source=refrigerators, year=this_year-1, cohort!=this_year-24]
            {source=refrigerators, year=this_year},
            appliance.by_steps)
        unit: unit
