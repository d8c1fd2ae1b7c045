# Solvent released by dry cleaning. A model machine gives the share of its solvent that reaches the air.
#
# The publication that includes this file supplies dry_cleaning.shipments[substance] in t/yr, as figures or as a
# formula, and weight[basis=dry-cleaning-shops].
format: 1

quantities:
  # The model machine, over one year. Its settings are assumptions, so they are exact.
  dry_cleaning.load: {by: [], unit: kg, precision: exact, about: The standard load of the washer.}
  dry_cleaning.runs: {by: [], precision: exact, about: Washes in a year.}
  dry_cleaning.bath_ratio: {by: [], unit: L/kg, precision: exact, about: Solvent for each kg of dry clothes.}
  dry_cleaning.density: {by: [substance], unit: kg/L, precision: exact, about: The density of the solvent.}
  dry_cleaning.top_up: {by: [], unit: '%', precision: exact, about: The share of the bath that is new solvent.}
  dry_cleaning.carbon: {by: [], unit: kg, precision: exact, about: Activated carbon in one change.}
  dry_cleaning.adsorbed: {by: [], unit: '%', precision: exact, about: Solvent held by the spent carbon.}
  dry_cleaning.carbon_changes: {by: [], precision: exact, about: Changes of carbon in a year.}
  dry_cleaning.filter_residue: {by: [], unit: L/kg, precision: exact, about: Solvent in a filter for each kg of load.}
  dry_cleaning.filter_changes: {by: [], precision: exact, about: Changes of filter in a year.}
  dry_cleaning.sludge_factor: {by: [substance], precision: exact, about: Solvent in sludge for each kg washed.}

  dry_cleaning.handled:
    about: New solvent that the model machine takes in a year.
    is: dry_cleaning.load * dry_cleaning.runs * dry_cleaning.bath_ratio * dry_cleaning.density * dry_cleaning.top_up
    unit: kg
  dry_cleaning.transferred:
    about: Solvent that leaves the model machine in carbon, filters and sludge.
    is: >-
      dry_cleaning.carbon * dry_cleaning.adsorbed * dry_cleaning.carbon_changes
      + dry_cleaning.filter_residue * dry_cleaning.load * dry_cleaning.density * dry_cleaning.filter_changes
      + dry_cleaning.sludge_factor * dry_cleaning.load * dry_cleaning.runs
    unit: kg
  dry_cleaning.release_rate:
    about: The share of the solvent that reaches the air.
    is: 1 - dry_cleaning.transferred / dry_cleaning.handled
    unit: '%'

  dry_cleaning.notified: {by: [substance], unit: t/yr, about: Releases to air that laundries notified.}
  dry_cleaning.release:
    about: The national release, less what was notified.
    is: dry_cleaning.shipments * dry_cleaning.release_rate - dry_cleaning.notified
    unit: t/yr
  dry_cleaning.allotted:
    about: Laundries are a listed industry, and their shops split the release.
    is: dry_cleaning.release{source=dry-cleaning, stage=use, sector=listed, basis=dry-cleaning-shops}
    unit: t/yr

checks:
  - id: dry-cleaning-rate-within-bounds
    assert: 0% <= dry_cleaning.release_rate <= 100%
  - id: dry-cleaning-one-unit
    assert: one_unit(dry_cleaning.bath_ratio, dry_cleaning.density, dry_cleaning.filter_residue)
