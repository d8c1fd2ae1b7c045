at_most: {}
at_least: {}
