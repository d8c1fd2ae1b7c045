# Industrial aerosols release their contents partly in the year of filling, and the rest in the next.
format: 1

quantities:
  aerosol.filled:
    {by: [substance, year], unit: t/yr, precision: exact, years: this_year-1..this_year, from: aerosol-makers,
     about: The substance filled into aerosols.}
  aerosol.first_year_share:
    {by: [], unit: '%', precision: exact, carry: all, from: ipcc, about: The share released in the year of filling.}
  aerosol.release:
    is: two_year_release(aerosol.filled[year=this_year], aerosol.filled[year=this_year-1], aerosol.first_year_share)
    unit: t/yr
  aerosol.allotted:
    is: aerosol.release{source=aerosols, stage=use, sector=listed, basis=metal-and-machine-makers}
    unit: t/yr

  aerosol.survey_coverage: {by: [], unit: '%', about: The share of the market that the trade association covers.}
