"""A four-bar that carries a body through two, three or four positions.

Each side of it, the crank or the rocker, is found by itself: a pin of the body whose places lie on a circle, and the
fixed pivot at the center of that circle.

poses.py, dyads.py, burmester.py   the body's positions, one side of the linkage, and the sides that suit four
soundness.py, choices.py           how good a pair of sides is, and the best of the free choices
drive.py, model.py                 the crank and rod that drive it, and the whole linkage
draft.py, *_steps.py, handles.py   the construction
"""
