"""Graphical statics: a linkage's forces, found with a draftsman's moves. Nothing here knows the computed forces.

`members` lists the bodies and their joints. `rulings` finds the line of a force, and `balances` closes the polygon of a
free body. `planner` chooses the order of those moves, and `solution` adds superposition and friction.
"""
