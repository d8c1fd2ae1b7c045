# How tables 2 to 4 fill the years that have no survey. The sheet does not print the optional inputs:
# add their figures, and the years that they fill are checked too.
format: 1

quantities:
  # Chlorinated cleaners: the three main solvents, and the rest.
  consumption: {by: [year], unit: thousand t, optional: true, about: 'The three main solvents, in all uses.'}
  main_sales: {by: [year], unit: thousand t, optional: true, about: 'Their sales for metal cleaning, from 1995.'}
  minor_sales: {by: [year], unit: thousand t, optional: true, about: 'Other chlorinated cleaners, in 2000 and from 2005.'}
  main_filled:
    - main_sales
    - scale_by_share(consumption[year=1990..1994], main_sales[year=1995], consumption[year=1995])
  minor_filled:
    - minor_sales
    - scale_by_surrogate(minor_sales[year=2000], consumption[year=1990..1999], consumption[year=2000])
    - interpolate(minor_sales, year, 2001..2004)

  # The other cleaners, agent by agent.
  industry_share: {by: [cleaner, agent, industry], unit: '%', about: An industry's share of an agent.}
  materials: {by: [industry, year], unit: million yen, optional: true, about: Raw materials used by an industry.}
  agent_use: {by: [cleaner, agent], unit: thousand t, optional: true, about: An agent's use in 2000.}
  agent_materials: sum(industry_share * materials, industry)
  agent_filled: scale_by_surrogate(agent_use, agent_materials[year=1990..1999], agent_materials[year=2000])

checks:
  - id: activity-is-interpolated
    about: Use in 2001 to 2004 lies on the line from 2000 to 2005.
    assert: >-
      activity[cleaner!=chlorinated][year=2001..2004]
      = interpolate(activity[cleaner!=chlorinated][year=2000;2005], year, 2001..2004)
  - id: chlorinated-is-filled
    about: Chlorinated cleaners are the three main solvents and the rest.
    assert: activity[cleaner=chlorinated] = main_filled + minor_filled
  - id: activity-follows-materials
    about: Use before 2000 follows the raw materials of the industries that use each agent.
    assert: activity = sum(agent_filled, agent)
  - id: shares-sum-to-100
    assert: sum(industry_share, industry) = 100%
  - id: share-within-bounds
    assert: 0% <= industry_share <= 100%
