"""The counterweights that balance a four-bar, or the crank of a slider-crank. Nothing here draws.

`loop` knows those two chains, `needs` finds each m r, and `fitting` makes point masses of them. `reporting` has the
results and the check.
"""
