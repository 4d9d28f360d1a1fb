"""Points of the coupler curves of random crank-rockers, and distances to a curve, by none of Kinedraft's code."""

import numpy as np
import shapely

SPACINGS = ("even", "random", "part")  # of the crank's angles: equal steps of a turn, any of a turn, or part of one


def random_points(seed, spacing="even", count=12):
    """Return points in order on the curve of a crank-rocker of any proportions, assembly, place and sense."""
    rng = np.random.default_rng(seed)
    crank = 1.0
    while True:
        ground, coupler, rocker = others = rng.uniform(1.2, 5, 3)
        if crank + others.max() < others.sum() - others.max():
            break
    turns = {
        "even": np.arange(count) * 2 * np.pi / count,
        "random": np.sort(rng.uniform(0, 2 * np.pi, count)),
        "part": np.linspace(0, rng.uniform(2, 5), count),
    }[spacing]
    a = crank * np.exp(1j * (rng.uniform(0, 2 * np.pi) + rng.choice([-1, 1]) * turns))
    diagonal = np.abs(ground - a)
    at_a = np.arccos((coupler**2 + diagonal**2 - rocker**2) / (2 * coupler * diagonal))
    direction = np.exp(1j * (np.angle(ground - a) + rng.choice([-1, 1]) * at_a))
    e = a + coupler * complex(rng.uniform(-1, 2), rng.uniform(-1.5, 1.5)) * direction
    placed = 30 * np.exp(1j * rng.uniform(0, 2 * np.pi)) * e + complex(*rng.uniform(-100, 100, 2))
    return np.column_stack((placed.real, placed.imag))


def size_of(points):
    """Return the longer side of the box round the points."""
    return float(np.ptp(points, axis=0).max())


def farthest_from(curve, points):
    """Return the farthest that any of the points is from a finely drawn curve."""
    return float(shapely.distance(shapely.LineString(curve), shapely.points(points)).max())
