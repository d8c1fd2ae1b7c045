# English. `concepts` are regular expressions, which match whole words of normalised, lower-case text.
# `spellings` and `glossaries` are literal.
concepts:
  # Totals and their parts
  memo: [of which, of whom, thereof, o/w, memo, memorandum, addend(?:um|a), '^\(?(?:including|incl\.)']

  # Measures

  # Rounding and notes

  # Layouts and numbers
  table-title: ['^(?:table|tab\.|exhibit)(?: ?[^ ]){0,2} ?[0-9][0-9a-z_]*']
  note-opening: ['^(?:note|source)s? ?:', '^note ?\.', '^note ?1[0-9a-z]*', '^(?:no|na|ne|ie) ?\(']
  continued: [continued, "cont['’]d", '\( ?cont(?:d|inues|inuation)?', '[-‐–—] ?con\.']
  page-number: ['page[-–/ 0-9]*']
  closing-total: ['^(?:grand ?)?total[0-9a-z_]*']
  # A column under one of these holds labels, though they are numbers.
  label-heading: ['years?', '(?:fiscal|calendar) ?year', fy, date, month, quarter, period, age, id, 'no\.?', '#', code, rank, line]
  label-heading-end: ['[ _](?:code|id|date)$']
  answer: ['no']
  ratio-name: ['(?:share|rate|ratio|index|rank|per|gwp)[0-9]*']
  absolute-value: [absolute]

  # Formulas
  cited-line: ['col(?:umn)?\.?', line, row]

  # Sentences

spellings:
  counter: [times, CO2e, CO2eq]
  # Layouts and numbers. A space at the end of a spelling is part of it.
  # Keys keep their case, and can be joined, as in `NO,IE`. Words are given in lower case, and match in any.
  key-for-nothing: ['NO', NA, N/A, IE, NE]
  key-for-withheld: [C, X, x, W]
  word-for-nothing: [n/a, n.a., n.a, na, nil]
  word-for-withheld: [n.d., nd, nan, 'null', '#n/a', '[c]', '[x]', (d), (s), (na)]
  trace-key: [(Z)]
  flag-before-figure: ['p ', 'r ', 'e ', 'P ']
  flag-touching-figure: [p, r]
  general-format: [General, GENERAL, general]
  year-prefix: [FY, CY]
  month: [January, February, March, April, May, June, July, August, September, October, November, December]
  # In prose, a number next to one of these is a name or a date.
  names-next-number: [table, tables, figure, fig., section, chapter, page, p., pp., no., annex, appendix, equation,
    step, note, box, tier, scope, fy]
  names-last-number: [st, nd, rd, th]
  # Units that convert to no other; and those that end a heading with no brackets.
  own-unit: [tons]
  bare-unit: [pct, percent, Percent, tonnes]
  unit-heading: [Units, Unit, units, unit]
  in-unit: ['in ', 'In ']
  of-unit: ['of ']
  per-unit: ['per ']
  and-per-cent: [and Percent, and percent]
  equivalent: [equivalent, eq., Eq., eq, Eq]

glossaries:
  # Layouts and numbers
  multiplier: {thousand: 3, million: 6, billion: 9, trillion: 12}
  # Rules and documents may use these for a symbol, and reports keep them.
  unit-word: {tonne: t, tonnes: t, year: yr, years: yr, unit: unit, units: unit, person: person, persons: person}
  # Documents may use these, and reports show what they stand for.
  multiplier-alias: {thousands: thousand, Thousand: thousand, Thousands: thousand, '1,000': thousand, '1000': thousand,
    "'000": thousand, 000s: thousand, millions: million, Million: million, Millions: million, billions: billion,
    Billion: billion, Billions: billion}
  unit-alias: {percent: '%', Percent: '%', per cent: '%', Per cent: '%', pct: '%', percentage: '%', Percentage: '%',
    percentages: '%', Percentages: '%', Tonnes: t, metric tons: t, Metric Tons: t, kilograms: kg, kilotonnes: kt,
    yen: 円, Yen: 円, dollars: $, Dollars: $, euros: €, capita: person, people: person, Gt: thousand Mt,
    kWh: thousand Wh, MWh: million Wh, GWh: billion Wh}
