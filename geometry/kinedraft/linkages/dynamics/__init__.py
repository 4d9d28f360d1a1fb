"""The geometry of three force constructions. Rates are read off the polygons, and never taken from the solver.

    inertia      each body's inertia force, offset to carry its couple
    drawn_loads  all the loads that are known, with their letters
    lever        virtual work, as moments on the turned velocity polygon
    efforts      an engine's piston effort and crank effort, and its rod's equivalent masses
    obstacles    why one of these does not apply

Their sheets are in `construction/dynamics`. Forces are in newtons, and couples in newton meters, counterclockwise.
"""
