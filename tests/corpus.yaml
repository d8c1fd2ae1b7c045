# What the corpus scores today. Counts are over all its sets, and the slips' figures are per cents.
at_most:
  files refused: 4
  stray errors: 28
  files with a stray error: 17
  stray warnings: 159
  files with a stray warning: 57
at_least:
  faults found: 46
  tables slips found: 97
  tables slips as errors: 87
  tables slips placed: 86
  tables change slips found: 86
  tables ratio slips found: 93
  workbooks slips found: 96
  workbooks slips as errors: 81
  workbooks slips placed: 81
  reports slips found: 13
  reports slips as errors: 6
  reports slips placed: 7
  statements slips found: 69
  releases slips found: 57
