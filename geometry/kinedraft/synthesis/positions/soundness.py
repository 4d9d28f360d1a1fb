"""Judging many four-bars at once, in closed form, so that the best of the free choices can be found and shown.

Each array of pins has a row for each position. The rest of its shape, and the pivots', is that of the four-bars.
"""

import math

import numpy as np

from kinedraft.numerics.arrays import Floats
from kinedraft.plane.points import Points, cross

UNSOUND = -1.0


def worst_transmission(o: Points, a: Points, b: Points, q: Points) -> Floats:
    """Return how near to flat, in degrees, each four-bar comes while its crank takes it through the positions.

    One that has a defect of circuit, branch or order gets `UNSOUND`.
    """
    ground = np.abs(q - o)
    crank = np.abs(a[0] - o)
    coupler = np.abs(b[0] - a[0])
    rocker = np.abs(b[0] - q)
    assemblies = cross(b - a, q - b) > 0
    keeps_its_assembly = (assemblies == assemblies[0]).all(axis=0)

    with np.errstate(all="ignore"):
        angles = np.angle((a - o) / (q - o))  # of the crank, from the ground's line

        def from_flat(diagonal: Floats) -> Floats:
            """Return the transmission angle's distance from flat, given AQ. It is NaN if the links cannot span that."""
            cosine = (coupler**2 + rocker**2 - diagonal**2) / (2 * coupler * rocker)
            return np.asarray(np.degrees(np.arccos(np.abs(cosine))))

        in_positions = from_flat(np.abs(q - a)).min(axis=0)
        best = np.full(in_positions.shape, UNSOUND)
        for sense in (1, -1):
            travel = ((sense * np.diff(angles, axis=0)) % math.tau).sum(axis=0)
            worst = np.where(keeps_its_assembly & (travel < math.tau), in_positions, np.nan)
            # Between the positions, AQ can be shorter or longer only where the crank lies along the ground's line.
            for in_line, diagonal in ((0.0, np.abs(ground - crank)), (math.pi, ground + crank)):
                is_passed = (sense * (in_line - angles[0])) % math.tau < travel
                worst = np.where(is_passed, np.minimum(worst, from_flat(diagonal)), worst)
            # A crank that can go either way round takes the shorter.
            best = np.where(~np.isnan(worst) & ((best == UNSOUND) | (travel < math.pi)), worst, best)
    return best
