checks:
  - id: parts-add-up
    assert: Air + Water = Total
    rounding: 2 significant
