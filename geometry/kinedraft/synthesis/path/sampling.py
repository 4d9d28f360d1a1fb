"""Taking a path's points from a curve that was drawn, traced or imported."""

from typing import NamedTuple

import numpy as np

from kinedraft.errors import DesignError
from kinedraft.field_paths import Changes
from kinedraft.numerics.arrays import spaced
from kinedraft.numerics.rounding import round_up, snap
from kinedraft.plane.arcs import Contour, flatten
from kinedraft.plane.points import Points, width_of
from kinedraft.synthesis.path.fields import Ends

POINTS_TAKEN = 16
FINE_TURN = 0.01  # radians, from one chord of an arc to the next
GRAIN = 1e-4  # of the curve's size, to which the points are rounded


class Sampled(NamedTuple):
    """The points of a path."""

    points: list[list[float]]
    ends: Ends

    def changes(self) -> Changes:
        """Return the changes that make it a design's path, with a new search."""
        return {("points",): self.points, ("ends",): self.ends, ("kept",): None, ("candidate",): None}


def evenly_along(curve: Points, *, is_closed: bool, count: int = POINTS_TAKEN) -> Sampled:
    """Return points at equal distances along a polygon, from its first point."""
    if is_closed:
        curve = np.append(curve, curve[0])
    travel = np.append(0, np.abs(np.diff(curve)).cumsum())
    if not travel[-1]:
        raise DesignError("This curve has no length.")
    stations = spaced(0, travel[-1], count + 1)[:-1] if is_closed else spaced(0, travel[-1], count)
    grain = round_up(GRAIN * width_of(curve), (1,))
    points = np.interp(stations, travel, curve).tolist()
    return Sampled(
        [[snap(point.real, grain), snap(point.imag, grain)] for point in points], Ends.of(is_closed=is_closed)
    )


def length_of(arcs: Contour) -> float:
    """Return the length of a run of lines and arcs."""
    return sum(arc.length for arc in arcs)


def along_arcs(arcs: Contour) -> Sampled:
    """Return points at equal distances along a run of lines and arcs, which is closed if it ends where it starts."""
    polygon = np.append(flatten(arcs, FINE_TURN), arcs[-1].end)
    return evenly_along(polygon, is_closed=arcs[0].start == arcs[-1].end)
