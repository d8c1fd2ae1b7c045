# Drink vending machines lose their whole charge when they fail, and their residue when scrapped without recovery.
format: 1

quantities:
  vending.drinks_share: {by: [], unit: '%', about: The share of cooled machines that sell drinks.}
  vending.machines: {by: [substance], unit: unit, precision: exact, from: vending-makers, about: Drink machines in use.}
  vending.charge:
    {by: [substance], unit: g/unit, precision: exact, carry: all, from: vending-makers,
     about: The mean charge of a machine in use.}
  vending.failure_rate:
    {by: [], unit: '%/yr', precision: exact, carry: all, from: vending-makers,
     about: The share of machines that lose their charge in a year.}
  vending.in_use: {is: 'equipment_release(vending.machines, vending.charge, vending.failure_rate)', unit: t/yr}

  vending.scrapped:
    {by: [], unit: unit/yr, precision: exact, from: vending-makers, about: Machines scrapped in the year.}
  vending.substance_share:
    {by: [substance], unit: '%', precision: exact, from: vending-makers,
     about: A refrigerant's share of the machines scrapped.}
  vending.residue:
    {by: [substance], unit: g/unit, precision: exact, carry: all, from: vending-makers,
     about: The charge left in a scrapped machine.}
  vending.recovery_rate:
    {by: [], unit: '%', precision: exact, from: council-papers, about: The share of that charge that is recovered.}
  vending.release_rate: {is: 100% - vending.recovery_rate, unit: '%'}
  vending.at_disposal:
    is: equipment_release(vending.scrapped * vending.substance_share, vending.residue, vending.release_rate)
    unit: t/yr

  vending.owner_share:
    {by: [sector], unit: '%', from: meti, about: Who owns the machines. The report used more digits than it prints.}
  vending.by_owner: {is: vending.in_use * vending.owner_share, unit: t/yr}
  vending.allotted:
    is:
      - vending.by_owner{source=vending-machines, stage=use, basis=population}
      - vending.at_disposal{source=vending-machines, stage=disposal, sector=listed, basis=industrial-waste-firms}
    unit: t/yr

checks:
  - id: vending-refrigerants-sum-to-100
    assert: sum(vending.substance_share, substance) = 100%
  - id: vending-owners-sum-to-100
    assert: sum(vending.owner_share, sector) = 100%
  - id: vending-split-is-whole
    assert: vending.in_use = national[source=vending-machines, stage=use]

omitted:
  - labels: {source: vending-machines, group: frozen-food-and-ice}
    as: not-estimated
    about: These machines are few, and their charge is not known.
    line: 8665
  - labels: {source: vending-machines, stage: recovery}
    as: not-estimated
    about: The share that escapes during recovery is not known.
    line: 8914
