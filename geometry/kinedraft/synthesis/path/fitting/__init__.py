"""The search for four-bars whose coupler curves pass near some points. It has no chance in it.

`target` states what is sought, and `trials` holds many four-bars at once. `atlas` finds where to start, `refining`
improves the starts, `merit` says what a designer would object to, and `search` runs those stages.
"""
