# Japanese. See en.yaml for the form.
concepts:
  # Totals and their parts
  memo: [うち, 再掲, 参考, 内数, '^\(?内[ )、]']

  # Measures

  # Rounding and notes

  # Layouts and numbers

  # Formulas

  # Sentences

spellings: {}

glossaries: {}
