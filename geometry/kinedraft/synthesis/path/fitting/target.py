"""What the search is to fit. It works on the path brought to a size of one, about the origin."""

from typing import NamedTuple

import numpy as np

from kinedraft.numerics.arrays import Floats
from kinedraft.plane.points import Points, width_of

SHARPEST_TRANSMISSION = 3.0  # degrees. With less, a four-bar is so near a change point that it may jump branches
DECIMALS = 10  # that are kept of a scaled place, so that the same path in other units starts the very same search


class Wanted(NamedTuple):
    """The path and the limits, in the design's units."""

    points: tuple[complex, ...]
    is_closed: bool
    is_timed: bool = False  # the crank turns through equal angles from each point to the next
    least_transmission: float = 0.0  # degrees
    longest_link: float | None = None
    pivot_corners: tuple[complex, complex] | None = None  # of the box that must hold O and Q


class Target:
    """The same, in the search's own scale."""

    def __init__(self, wanted: Wanted) -> None:
        stated = np.array(wanted.points)
        self.center = complex(stated.mean())
        self.size = width_of(stated)
        self.points = self.scaled(stated)
        self.is_closed = wanted.is_closed
        self.is_timed = wanted.is_timed
        least = max(wanted.least_transmission, SHARPEST_TRANSMISSION)
        self.transmission_range = float(np.radians(90 - least))  # on each side of a right angle
        self.longest_link = None if wanted.longest_link is None else wanted.longest_link / self.size
        self.pivot_corners = None if wanted.pivot_corners is None else self.scaled(np.array(wanted.pivot_corners))

    def scaled(self, places: Points) -> Points:
        """Return places of the design in the search's scale."""
        return np.round((places - self.center) / self.size, DECIMALS)

    def unscaled(self, places: Points) -> Points:
        """Return places of the search in the design's units."""
        return self.center + self.size * places

    @property
    def chords(self) -> Floats:
        """The distance from each point to the next. A closed path has one more, back to its first point."""
        return np.abs(np.diff(self.points, append=self.points[: int(self.is_closed)]))
