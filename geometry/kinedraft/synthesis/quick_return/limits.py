"""Where a crank's axis can lie, if its rod is to push a pin between two limits with a given time ratio.

At the far limit the crank and the rod add up, and at the near one they fold. The two lines from the axis to the limits
must differ by the advance angle α, so the axis lies on a circle of which the limits are a chord. A slider is the case
of a rocker that has no swing. Angles are in radians.
"""

import math
from typing import NamedTuple

import numpy as np

from kinedraft.numerics.arrays import Floats
from kinedraft.numerics.peaks import narrow_minimum
from kinedraft.numerics.tolerances import COINCIDENT, NUDGE

BELOW = -1  # the two sides of the chord on which the axis can lie. A rocker's pivot is below it
ABOVE = 1
END_MARGIN = 1e-4  # the share of its range by which the search keeps off each end, where the links vanish


def advance_angle(time_ratio: float) -> float:
    """Return α, by which the crank turns more than half a turn in the slow stroke, and less in the quick one."""
    return math.pi * (time_ratio - 1) / (time_ratio + 1)


class Axis(NamedTuple):
    """A place for the crank's axis."""

    side: int
    lean: float  # between the chord and the line from the far limit to the axis


class Chord(NamedTuple):
    """The line between the limits. It lies along x, with its middle at the origin and the far limit to the right."""

    length: float
    advance: float  # α. If it is zero there is no circle, and no lean
    swing: float = 0.0

    @property
    def drop(self) -> float:
        """How far below the chord a rocker's pivot lies."""
        return self.length / 2 / math.tan(self.swing / 2)

    @property
    def radius(self) -> float:
        """The radius of the circle on which the axis lies."""
        return self.length / 2 / math.sin(self.advance)

    def reaches(self, leans: Floats) -> tuple[Floats, Floats]:
        """Return the distances from the axis to the far limit and to the near one, by the law of sines."""
        return 2 * self.radius * np.sin(self.advance + leans), 2 * self.radius * np.sin(leans)

    def place(self, axis: Axis) -> complex:
        """Return where the axis is."""
        far = 2 * self.radius * math.sin(self.advance + axis.lean)
        return self.length / 2 + far * complex(-math.cos(axis.lean), axis.side * math.sin(axis.lean))

    @property
    def widest_lean(self) -> float:
        """The lean at which the axis is as far from one limit as from the other, so that there is no crank."""
        return (math.pi - self.advance) / 2

    def greatest_lean(self, side: int) -> float:
        """Return the lean past which the two limits belong to different assemblies. It may be negative."""
        square = math.pi / 2
        return min(square - self.swing / 2, square - side * self.swing / 2 - self.advance)

    def is_sound(self, axis: Axis) -> bool:
        """Tell whether a crank on this axis goes round, and takes the output to both limits in one assembly."""
        return axis.lean < self.greatest_lean(axis.side)

    def size(self, field: str, axis: Axis) -> float:
        """Return the value that one of the design's fields has for this axis."""
        place = self.place(axis)
        far = abs(self.length / 2 - place)
        near = abs(self.length / 2 + place)
        if field == "ground":
            return abs(place + 1j * self.drop)
        sizes = {"lean": math.degrees(axis.lean), "offset": abs(place.imag), "crank": (far - near) / 2}
        return sizes.get(field, (far + near) / 2)

    def axis_toward(self, side: int, point: complex) -> Axis:
        """Return the axis on this side that is nearest to a point. Its lean may be out of range."""
        from_center = point - 1j * side * self.radius * math.cos(self.advance)
        at_center = math.atan2(abs(from_center.real), -side * from_center.imag)
        return Axis(side, (at_center - self.advance) / 2)

    def worst_cosines(self, side: int, leans: Floats) -> Floats:
        """Return the cosine of the worst transmission angle in a turn of the crank, for each lean."""
        far, near = self.reaches(leans)
        crank = (far - near) / 2
        rod = (far + near) / 2
        off_chord = far * np.sin(leans)
        if not self.swing:
            return np.asarray((crank + off_chord) / rod)
        rocker = math.hypot(self.length / 2, self.drop)
        ground = np.hypot(self.length / 2 - far * np.cos(leans), side * off_chord + self.drop)
        diagonals = np.array([ground - crank, ground + crank])
        return np.asarray(np.abs((rod**2 + rocker**2 - diagonals**2) / (2 * rod * rocker)).max(axis=0))

    def worst_cosine(self, axis: Axis) -> float:
        """Return the cosine of the worst transmission angle for one axis."""
        return float(self.worst_cosines(axis.side, np.array([axis.lean]))[0])

    def best_axis(self, side: int) -> Axis:
        """Return the axis on this side whose worst transmission angle is nearest to 90°."""
        greatest = self.greatest_lean(side)
        lean, _ = narrow_minimum(
            lambda leans: self.worst_cosines(side, leans), END_MARGIN * greatest, (1 - END_MARGIN) * greatest
        )
        return Axis(side, lean)

    # Each of these returns the lean that gives a stated length, or None if there is none.

    def lean_for_crank(self, crank: float) -> float | None:
        """The crank is half the difference of the reaches: a = c cos(β + α/2) / (2 cos(α/2))."""
        cosine = 2 * crank * math.cos(self.advance / 2) / self.length
        return self._if_usable(math.acos(cosine) - self.advance / 2) if cosine < 1 else None

    def lean_for_rod(self, rod: float) -> float | None:
        """The rod is half their sum: b = c sin(β + α/2) / (2 sin(α/2))."""
        sine = 2 * rod * math.sin(self.advance / 2) / self.length
        return self._if_usable(math.asin(sine) - self.advance / 2) if sine < 1 else None

    def lean_for_offset(self, offset: float) -> float | None:
        """The axis is off the chord by e = R (cos α − cos(2β + α))."""
        cosine = math.cos(self.advance) - offset / self.radius
        return self._if_usable((math.acos(cosine) - self.advance) / 2) if cosine > -1 else None

    def lean_for_ground(self, side: int, ground: float) -> float | None:
        """The axis, the circle's center and the rocker's pivot make a triangle, whose angle at the center is 2β + α."""
        pivot_to_center = self.pivot_to_center(side)
        if abs(pivot_to_center) < COINCIDENT * self.length:  # the ground is then as long as the rocker, for any axis
            return None
        cosine = (self.radius**2 + pivot_to_center**2 - ground**2) / (2 * self.radius * pivot_to_center)
        return self._if_usable((math.acos(cosine) - self.advance) / 2) if abs(cosine) < 1 else None

    def pivot_to_center(self, side: int) -> float:
        """Return how far the circle's center lies past the rocker's pivot, going toward this side of the chord."""
        return self.radius * math.cos(self.advance) + side * self.drop

    def _if_usable(self, lean: float) -> float | None:
        return lean if NUDGE < lean < self.widest_lean - NUDGE else None
