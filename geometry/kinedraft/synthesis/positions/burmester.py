"""Burmester's curves for four positions.

A circle point is a point of the body whose four places lie on one circle, and a center point is the center of such a
circle. By inversion, it is a fixed point whose four places, as the body sees them, lie on one circle too.
"""

from functools import cached_property, lru_cache

import numpy as np
import shapely

from kinedraft.numerics.arrays import Floats
from kinedraft.numerics.tolerances import NUDGE, ROUNDING_ERROR, TINY_DIVISOR
from kinedraft.plane.isolines import isolines
from kinedraft.plane.points import Points, as_xy, cross, points_of
from kinedraft.synthesis.positions.poses import Poses

# These are shares of the positions' size.
REACH = 3.5  # the curves are traced so far each way from the middle of the positions
NEAR = 0.005  # a point that is so near to a curve is put on it with no tracing

GRID_LINES = 120
MOST_STEPS = 12  # of Newton's method


class Curve:
    """The circle-point curve, as it lies in position 1, or the center-point curve."""

    def __init__(self, poses: Poses, *, of_centers: bool) -> None:
        self._places_of = poses.inverted if of_centers else poses.carried
        self._size = poses.size
        self._middle = poses.middle

    def _miss(self, points: Points) -> Floats:
        """Return a determinant that is zero where a point's four places lie on a circle. It is a cubic in x and y."""
        places = (self._places_of(points) - self._middle) / self._size
        second, third, fourth = places[1:] - places[0]
        squares = np.abs(places[1:]) ** 2 - np.abs(places[0]) ** 2
        return np.asarray(
            squares[0] * cross(third, fourth) + squares[1] * cross(fourth, second) + squares[2] * cross(second, third)
        )

    def _step_onto(self, points: Points) -> Points:
        """Return one of Newton's steps, from each point straight toward the curve."""
        nudge = NUDGE * self._size
        here, right, above = self._miss(np.array([points, points + nudge, points + 1j * nudge]))
        slope = ((right - here) + 1j * (above - here)) / nudge
        return np.asarray(-here * slope / (np.abs(slope) ** 2 + TINY_DIVISOR))

    def settled(self, points: Points) -> Points:
        """Return points that are near the curve, put on it."""
        for _ in range(MOST_STEPS):
            steps = self._step_onto(points)
            points = points + steps
            if np.abs(steps).max() < ROUNDING_ERROR * self._size:
                break
        return points

    def is_near(self, point: complex) -> bool:
        """Tell whether a point is on the curve, or all but on it."""
        step = abs(complex(self._step_onto(np.array(point))))
        if step > NEAR * self._size:
            return False
        # Where the determinant has no slope, the step is nothing although the curve may be far away.
        return abs(float(self._miss(self.settled(np.array(point))))) < NUDGE**2

    @cached_property
    def branches(self) -> list[Points]:
        """The stretches of the curve that lie within reach."""
        lines = REACH * self._size * np.linspace(-1, 1, GRID_LINES)
        grid = self._middle + lines + 1j * lines[:, None]
        misses = self._miss(grid)
        if np.abs(misses).max() < ROUNDING_ERROR:  # every point will do, so there is no curve
            return []
        branches = []
        for rough in isolines(grid, misses, 0.0):
            closer = np.insert(rough, np.arange(1, rough.size), (rough[:-1] + rough[1:]) / 2)
            branches.append(closer + self._step_onto(closer))
        return branches

    def nearest(self, point: complex) -> complex | None:
        """Return the point of the curve that is nearest to this one, or None if there is no curve within reach."""
        if not self.is_near(point):
            if not self.branches:
                return None
            curve = shapely.MultiLineString([as_xy(branch) for branch in self.branches])
            point = points_of(shapely.shortest_line(curve, shapely.Point(point.real, point.imag)))[0]
        return complex(self.settled(np.array(point)))


@lru_cache(maxsize=2)  # the drag of a pivot leaves the positions, and so their curves, as they were
def curves_of(poses: Poses) -> tuple[Curve, Curve]:
    """Return the center-point curve and the circle-point curve."""
    return Curve(poses, of_centers=True), Curve(poses, of_centers=False)
