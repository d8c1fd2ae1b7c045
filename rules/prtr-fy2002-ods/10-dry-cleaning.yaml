# Dry cleaning, by the method that the FY2003 edition shares. Here the solvent shipped is an input.
format: 1
include: [../_shared/dry-cleaning.yaml]

quantities:
  dry_cleaning.shipments:
    {by: [substance], unit: t/yr, precision: exact, from: laundries, about: Solvent shipped for dry cleaning.}

omitted:
  - labels: {source: dry-cleaning, substance: '1,1,1-trichloroethane', stage: use}
    as: zero
    about: None was shipped, and no laundry notified any.
    line: 13571
