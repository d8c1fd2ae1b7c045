# English. `concepts` are regular expressions, which match whole words of normalised, lower-case text.
# `spellings` and `glossaries` are literal.
concepts:
  # Totals and their parts
  memo: [of which, of whom, thereof, o/w, memo, memorandum, addend(?:um|a), '^\(?(?:including|incl\.)']

  # Measures

  # Rounding and notes

  # Layouts and numbers

  # Formulas

  # Sentences

spellings: {}

glossaries: {}
