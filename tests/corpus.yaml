# What the corpus scores today. Counts are over all its sets, and the slips' figures are per cents.
at_most:
  files refused: 0
  stray errors: 27
  files with a stray error: 17
  stray warnings: 139
  files with a stray warning: 56
at_least:
  faults found: 46
  tables slips found: 98
  tables slips as errors: 91
  tables slips placed: 86
  tables change slips found: 86
  tables ratio slips found: 100
  workbooks slips found: 96
  workbooks slips as errors: 82
  workbooks slips placed: 81
  reports slips found: 14
  reports slips as errors: 8
  reports slips placed: 8
  statements slips found: 69
  releases slips found: 57
