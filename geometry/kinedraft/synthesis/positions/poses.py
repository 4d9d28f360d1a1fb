"""The positions that a design gives its body, and the moves from the first of them to the others."""

import cmath
import math
from itertools import combinations
from typing import NamedTuple

import numpy as np

from kinedraft.document.fields import LEAST_LENGTH
from kinedraft.errors import DesignError
from kinedraft.numerics.tolerances import COINCIDENT, NUDGE
from kinedraft.plane.points import Points, unit, width_of
from kinedraft.synthesis.design import Synthesis
from kinedraft.units.showing import format_amount

MOST_STRETCH = 0.02  # of the body's length: more than this is a mistake, and not the rounding of its coordinates
LENGTH_DIGITS = 5
_SUBSCRIPTS = str.maketrans("1234", "₁₂₃₄")


def numbered(letter: str, *positions: int) -> str:
    """Return a point's name as a caption writes it, such as A₂ or P₁₃. The `positions` are counted from 0."""
    return letter + "".join(str(position + 1) for position in positions).translate(_SUBSCRIPTS)


def turn_between(before: complex, after: complex) -> float:
    """Return the radians from one direction to another, the shorter way. Half a turn counts as counterclockwise."""
    turn = cmath.phase(after / before)
    return math.pi if turn < NUDGE - math.pi else turn


class Poses(NamedTuple):
    """A rigid body in each of its positions."""

    origins: tuple[complex, ...]  # the places of its first point
    turns: tuple[complex, ...]  # the directions from that to its second
    length: float  # between the two

    def places(self, point: int) -> list[complex]:
        """Return the places of the first (0) or the second (1) of the points that the design gives."""
        return [origin + point * self.length * turn for origin, turn in zip(self.origins, self.turns, strict=True)]

    @property
    def size(self) -> float:
        """The longer side of the box round all the positions."""
        return width_of(np.array(self.places(0) + self.places(1)))

    @property
    def middle(self) -> complex:
        """The mean of all the places."""
        return complex(np.mean(self.places(0) + self.places(1)))

    def carried(self, points: Points | complex) -> Points:
        """Return where points of the body go, given them in position 1. There is a row for each position."""
        in_body = (np.asarray(points) - self.origins[0]) / self.turns[0]
        return np.array([origin + turn * in_body for origin, turn in zip(self.origins, self.turns, strict=True)])

    def inverted(self, points: Points | complex) -> Points:
        """Return where fixed points seem to go, if the body is held in position 1. There is a row for each position."""
        in_body = [(np.asarray(points) - origin) / turn for origin, turn in zip(self.origins, self.turns, strict=True)]
        return np.asarray(self.origins[0] + self.turns[0] * np.array(in_body))

    def rotation(self, first: int, second: int) -> float:
        """Return the radians through which the body turns from one position to another."""
        return turn_between(self.turns[first], self.turns[second])

    def pole(self, first: int, second: int) -> complex | None:
        """Return the point that is at one place in two positions, or None if the body does not turn between them."""
        turn = self.turns[second] / self.turns[first]
        if abs(1 - turn) < COINCIDENT:
            return None
        return (self.origins[second] - turn * self.origins[first]) / (1 - turn)

    @property
    def pairs(self) -> list[tuple[int, int]]:
        """Every two positions."""
        return list(combinations(range(len(self.origins)), 2))


def stated_lengths(design: Synthesis) -> list[float]:
    """Return the distance between the body's two points, as each position gives it."""
    return [abs(complex(*second) - complex(*first)) for first, second in design.positions or ()]


def poses_of(design: Synthesis) -> Poses:
    """Return the body's positions, or raise `DesignError` if they are not different positions of one rigid body.

    The length is that of position 1. Each of the others keeps its first point and its direction.
    """
    lengths = stated_lengths(design)
    for index, length in enumerate(lengths):
        if length < LEAST_LENGTH:
            raise DesignError("Its two points are at one place. Part them.", ("positions", index))
        if abs(length - lengths[0]) > MOST_STRETCH * lengths[0]:
            here, at_first = (format_amount(each, design.units, LENGTH_DIGITS) for each in (length, lengths[0]))
            reason = (
                f"Its points are {here} apart, but those of position 1 are {at_first}. A body is rigid, so mend one."
            )
            raise DesignError(reason, ("positions", index))
    stated = [(complex(*first), complex(*second)) for first, second in design.positions or ()]
    origins = tuple(first for first, _ in stated)
    poses = Poses(origins, tuple(unit(second - first) for first, second in stated), lengths[0])
    for first, second in poses.pairs:
        if abs(origins[second] - origins[first]) < NUDGE * poses.length and abs(poses.rotation(first, second)) < NUDGE:
            raise DesignError(
                f"This is the same as position {first + 1}. Move it, or remove it.", ("positions", second)
            )
    return poses
