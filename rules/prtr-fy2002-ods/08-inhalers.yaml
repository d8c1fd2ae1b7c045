# Metered-dose inhalers release their propellant at home, partly in the year of filling and the rest in the next.
format: 1

quantities:
  inhaler.filled: {by: [substance, year], unit: t/yr, precision: exact, about: Propellant filled into inhalers.}
  inhaler.first_year_share: {by: [], unit: '%', precision: exact, about: The share released in the year of filling.}
  inhaler.release:
    is: two_year_release(inhaler.filled[year=2002], inhaler.filled[year=2001], inhaler.first_year_share)
    unit: t/yr
  inhaler.allotted:
    is: inhaler.release{source=inhalers, stage=use, sector=household, basis=asthma-patients}
    unit: t/yr

  inhaler.surveyed_patients:
    about: The survey's own total, in thousands. The report uses the sum of the rounded prefectures instead.
    by: []
