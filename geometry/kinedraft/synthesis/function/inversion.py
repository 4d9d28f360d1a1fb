"""The draftsman's way to a function generator, with no equation.

The rocker is held at its first angle, and the rest of the linkage is turned back about Q instead. The coupler's pin B
then stands still, so it is the center of the circle through the crank pin's places.
"""

import math
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from kinedraft.numerics.arrays import spaced
from kinedraft.numerics.rounding import round_up, snap
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.plane.figures import Line, NoMeetingError
from kinedraft.plane.points import heading
from kinedraft.synthesis.compass import bisector

FIRST_TRIALS = (0.37, 0.83, 1.31)  # grounds. One of them may happen to put the three places in line
SPREADS = (0.2, 0.1, 0.04, 0.02, 0.01, 0.004, 0.001)  # of the crank: the steps between the trials that are drawn
TRIAL_STEPS = (1, 2, 5)  # times a power of ten
NEAREST_TRIAL = 0.3  # steps. A trial that is nearer to the answer would be hidden by it
TRIAL_REACH = 0.6  # of the rocker or the ground: how far from B the trials' centers may lie
CURVE_POINTS = 25


def center_of(first: complex, second: complex, third: complex) -> complex:
    """Return where the perpendicular bisectors of two chords cross, or raise `NoMeetingError`."""
    return bisector(first, second).meet(bisector(first, third))


def center_on(line: Line, places: Sequence[complex]) -> complex:
    """Return the point of a line that is equally far from the places, by the bisector that cuts it most sharply."""
    first, *others = places
    return bisector(first, max(others, key=lambda other: abs(line.along(other) - line.along(first)))).meet(line)


def are_apart(places: Sequence[complex]) -> bool:
    """Tell whether no two of three places are one. Two angles that mirror each other in OQ make them so."""
    chords = [abs(one - other) for one, other in combinations(places, 2)]
    return min(chords) > NUDGE * max(chords)


class Inversion(NamedTuple):
    """The crank's line for each pair, as the rocker sees it. Each line starts from its own place of O."""

    rocker: Line
    cranks: Sequence[Line]

    @classmethod
    def of(cls, cranks: Sequence[Line], rockers: Sequence[Line]) -> "Inversion":
        """Turn each of the crank's lines about Q, by the angle that takes its rocker's line back to the first."""
        held = rockers[0]
        turns = [held.direction / rocker.direction for rocker in rockers]
        turned = [
            Line(held.point + (crank.point - held.point) * turn, crank.direction * turn)
            for crank, turn in zip(cranks, turns, strict=True)
        ]
        return cls(held, turned)

    def pins(self, crank: float) -> list[complex]:
        """Mark off a length of the crank along each line."""
        return [line.at(crank) for line in self.cranks]

    def center(self, crank: float) -> complex:
        """Return where B would have to be, for three pairs and this length of the crank."""
        return center_of(*self.pins(crank))

    def closing_crank(self, ground: float) -> float:
        """Return the length whose center falls on the rocker's line, by false position between two trials.

        A center's miss, times the area of the triangle of the pins and over the length, changes evenly with the
        length. So two trials find the crossing exactly, as a draftsman's curve through several does nearly.
        """
        trials = []
        for length in (share * ground for share in FIRST_TRIALS):
            first, second, third = self.pins(length)
            area = abs(second - first) * Line.through(first, second).across(third) / 2
            try:
                trials.append((length, self.rocker.across(self.center(length)) * area / length))
            except NoMeetingError:
                continue
        if len(trials) < 2:  # the pins are in line at every length, so a circle holds them only if two are one
            return self._meeting_crank()
        (short, short_miss), (long, long_miss) = trials[0], trials[-1]
        return short + (long - short) * short_miss / (short_miss - long_miss)

    def _meeting_crank(self) -> float:
        """Return the length at which the pins on two of the lines are at one place."""
        meetings = []
        for one, other in combinations(self.cranks, 2):
            closing_rate = one.direction - other.direction
            if abs(closing_rate) > NUDGE:
                meetings.append((other.point - one.point) / closing_rate)
        # Lines that start from one place of O meet at no length. A true length has no imaginary part.
        longest = max(map(abs, meetings))
        lengths = [length for length in meetings if abs(length) > NUDGE * longest]
        return min(lengths, key=lambda length: abs(length.imag)).real

    def trials(self, closing: float, ground: float) -> tuple[list[float], list[complex]]:
        """Return three round lengths near the `closing` one whose centers are handy, and the curve of centers."""
        crossing = center_on(self.rocker, self.pins(closing))
        reach = TRIAL_REACH * max(ground, abs(crossing - self.rocker.point))
        lengths = [closing] * 3
        curve = [crossing]
        for spread in SPREADS:
            step = round_up(spread * abs(closing), TRIAL_STEPS)
            near = [snap(closing + count * step, step) for count in range(-2, 3)]
            apart = [length for length in near if abs(length - closing) > NEAREST_TRIAL * step]
            lengths = sorted(sorted(apart, key=lambda length: abs(length - closing))[:3])
            between = spaced(lengths[0], lengths[-1], CURVE_POINTS).tolist()
            try:
                curve = [self.center(length) for length in between if are_apart(self.pins(length))]
            except NoMeetingError:
                continue
            if max(abs(center - crossing) for center in curve) < reach:
                break
        return lengths, curve


def rays(pivot: complex, degrees: Sequence[float]) -> list[Line]:
    """Return the lines from a pivot at these angles."""
    return [Line(pivot, heading(math.radians(angle))) for angle in degrees]
