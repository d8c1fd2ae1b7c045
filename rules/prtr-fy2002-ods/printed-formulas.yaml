# The report numbers its rows and columns, and prints formulas in those numbers. They are the labels in each
# chapter's formulas.txt, and must hold for the figures.
format: 1
discover: [printed-formulas]
