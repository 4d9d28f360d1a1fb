"""Simple outlines round a few points."""

import cmath
import math
from collections.abc import Sequence

import numpy as np
import shapely

from kinedraft.plane.arcs import Arc, Contour
from kinedraft.plane.points import as_xy, points_of, unit


def hull(points: Sequence[complex]) -> list[complex]:
    """The corners of the convex hull, counterclockwise: two if the points lie in line, and one if they coincide."""
    if len(points) < 3:
        return list(dict.fromkeys(points))
    size = max(abs(point - points[0]) for point in points)
    twice_area = ((points[1] - points[0]).conjugate() * (points[2] - points[0])).imag
    if len(points) == 3 and abs(twice_area) > 2e-6 * size**2:  # the usual case, and wanted at every frame
        return list(points if twice_area > 0 else points[::-1])
    shape = shapely.MultiPoint(as_xy(np.array(points, np.complex128))).convex_hull
    if shape.area < 1e-6 * size**2:
        one = max(points, key=lambda point: abs(point - points[0]))
        return hull([max(points, key=lambda point: abs(point - one)), one])
    ring = shapely.get_exterior_ring(shapely.simplify(shape, 1e-9 * size))
    corners: list[complex] = points_of(ring)[:-1].tolist()
    return corners if shapely.is_ccw(ring) else corners[::-1]


def rounded(corners: Sequence[complex], radius: float) -> Contour:
    """The outline that keeps `radius` outside a convex figure."""
    if len(corners) == 1:
        left, right = corners[0] - radius, corners[0] + radius
        return Arc(right, left, math.pi), Arc(left, right, math.pi)
    arcs = []
    for index, start in enumerate(corners):
        end, after = corners[(index + 1) % len(corners)], corners[(index + 2) % len(corners)]
        out, next_out = (-1j * radius * unit(side) for side in (end - start, after - end))
        arcs += [Arc(start + out, end + out), Arc(end + out, end + next_out, abs(cmath.phase(next_out / out)))]
    return tuple(arcs)
