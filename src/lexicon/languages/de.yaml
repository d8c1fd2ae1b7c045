# German. See en.yaml for the form.
concepts:
  # Layouts and numbers
  table-title: ['^tabelle(?: ?[^ ]){0,2} ?[0-9][0-9a-z_]*']
  label-heading: [jahr]
