# What the corpus scores today. The slips' figures are per cents.
at_most:
  files refused: 0
  stray errors: 17
  files with a stray error: 3
  stray warnings: 17
  files with a stray warning: 11
at_least:
  faults found: 16
  tables slips found: 99
  tables slips as errors: 77
  tables slips placed: 86
  tables change slips found: 86
  tables ratio slips found: 100
  workbooks slips found: 96
  workbooks slips as errors: 83
  workbooks slips placed: 87
  statements slips found: 72
  releases slips found: 52
