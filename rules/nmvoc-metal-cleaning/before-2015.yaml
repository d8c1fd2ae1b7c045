# The method before the 2015 submission: two ratios of 1983, applied to the sales of two solvents.
format: 1

quantities:
  earlier.emitted: {by: [], unit: t, about: NMVOC released in 1983.}
  earlier.shipped: {by: [], unit: t, about: Solvent shipped in 1983.}
  earlier.for_cleaning: {by: [], unit: t, about: Chlorinated solvents shipped for metal cleaning in 1983.}
  earlier.for_all_uses: {by: [], unit: t, about: Chlorinated solvents shipped in 1983.}
  earlier.factor:
    about: NMVOC released for each tonne shipped.
    is: earlier.emitted / earlier.shipped
  earlier.share:
    about: The share of metal cleaning in shipments.
    is: earlier.for_cleaning / earlier.for_all_uses

estimates: [earlier.factor, earlier.share]

variants:
  before-2015:
    about: The method before the 2015 submission, 0.66 × 0.2 × sales. You supply the sales.
    quantities:
      sales:
        about: Total sales of trichloroethylene and tetrachloroethylene. The sheet does not print them, so supply your own.
        unit: thousand t
      total_emission:
        about: NMVOC released by degreasing. The method takes both ratios as rounded.
        is: emission_from(sales * round(earlier.share, 0.1), round(earlier.factor, 0.01))
        unit: thousand t
    estimates: [total_emission]
