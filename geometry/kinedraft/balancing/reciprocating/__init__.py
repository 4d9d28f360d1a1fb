"""The balancing of engines, whose pistons go to and fro.

`design` has the fields, and `cylinders` spells every type out as one list of cylinders. `harmonics` and `model` give
their forces and couples, and `construction` draws those.
"""
