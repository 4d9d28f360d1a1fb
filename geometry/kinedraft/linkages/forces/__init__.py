"""The forces in a linkage whose motion is known. Nothing here draws, and a design with no loads never imports it.

    sites, masses, weighing    where each load is, and what each body weighs
    motion                     how any place of any body moves, at many phases at once
    applied, springs, actions  the loads that are known
    joints, solving            the unknown reactions, and the equations of equilibrium that give them
    equilibrium                all of it together, as `Forces`, with each body's free body
    over_cycle                 peaks and means
    quantities, results, checks, mistakes

Places are in the design's units. Forces are in newtons, and couples in newton meters, counterclockwise.
"""
