# Metered-dose inhalers release their propellant at home, partly in the year of filling and the rest in the next.
format: 1

quantities:
  inhaler.filled:
    {by: [substance, year], unit: t/yr, precision: exact, years: this_year-1..this_year, from: drug-makers,
     about: Propellant filled into inhalers.}
  inhaler.first_year_share:
    {by: [], unit: '%', precision: exact, carry: all, from: ipcc, about: The share released in the year of filling.}
  inhaler.release:
    is: two_year_release(inhaler.filled[year=this_year], inhaler.filled[year=this_year-1], inhaler.first_year_share)
    unit: t/yr
  inhaler.allotted:
    is: inhaler.release{source=inhalers, stage=use, sector=household, basis=asthma-patients}
    unit: t/yr

  inhaler.surveyed_patients:
    about: The survey's own total, in thousands. The report uses the sum of the rounded prefectures instead.
    by: []
