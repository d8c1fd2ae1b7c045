# All the solvent shipped for industrial cleaning is taken to reach the air in the same year.
format: 1

quantities:
  industrial_cleaning.shipments:
    {by: [substance], unit: t/yr, precision: exact, from: meti, about: Solvent shipped for cleaning.}
  industrial_cleaning.allotted:
    is: >-
      industrial_cleaning.shipments
      {source=industrial-cleaning, stage=use, sector=listed, basis=metal-and-machine-makers}
    unit: t/yr

omitted:
  - labels: {source: industrial-cleaning, substance: HCFC-123, stage: use}
    as: zero
    about: None was shipped in the year.
    line: 14191
