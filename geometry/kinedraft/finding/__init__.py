"""Working backward: the values of a design's unknown fields at which its `[[find]]` rows are met.

A `Trial` is the design with some fields set (`trials`). The `Equations` give how far each condition is missed, at any
values of the unknowns (`unknowns`, `conditions`, `equations`). `near_guess` looks for where nothing is missed, close
by. If that fails, `one_unknown` or `several_unknowns` looks widely. `search` makes a `Finding` of that, and `reporting`
gives its results and checks.

Rows that ask for a least or a greatest make a `goal`. `best_values` searches for it, and `optimum` is that finding.

A design that has no rows never loads this package.
"""
