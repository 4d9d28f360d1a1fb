"""Masses that turn with a shaft: their unbalance, and what is needed to cancel it.

    design → masses → plan → sides → answers (by `algebra`, or else by `search`) → model → results, checks, problem
                                  ↘ draft: given_steps, polygon_steps, reading_steps, load_steps, with its handles

A polygon that must close gives two unknowns. The model closes it by algebra, and the draft with rule and compasses.
"""
