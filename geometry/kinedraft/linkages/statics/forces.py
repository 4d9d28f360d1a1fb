"""A force as it is drawn, and the few things that are done with one.

Forces are in newtons and places in the design's units, so a couple is in newtons times those units.
"""

from collections.abc import Sequence
from typing import NamedTuple

from kinedraft.linkages.analysis.letters import Letter
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.plane.figures import Line
from kinedraft.plane.points import unit

UNNAMED = Letter("")


class Force(NamedTuple):
    """A force at a place, with any couple that goes with it. One that has no vector is a pure couple."""

    name: Letter
    vector: complex
    at: complex
    couple: float = 0.0  # counterclockwise

    def moment_about(self, point: complex) -> float:
        """Return its counterclockwise moment about a point."""
        return ((self.at - point).conjugate() * self.vector).imag + self.couple

    def times(self, factor: float, name: Letter) -> "Force":
        """Return a multiple of it, on the same line."""
        return Force(name, factor * self.vector, self.at, factor * self.couple)

    @property
    def line(self) -> Line:
        """Its line of action, which is moved aside by couple ÷ force so as to carry the couple."""
        direction = unit(self.vector)
        aside = self.couple / abs(self.vector) if self.vector else 0.0
        return Line(self.at - 1j * direction * aside, direction)


def along(line: Line) -> Force:
    """Return the force of one newton along a line."""
    return Force(UNNAMED, line.direction, line.point)


def unit_couple(at: complex) -> Force:
    """Return the couple of one unit, which is drawn round this place."""
    return Force(UNNAMED, 0j, at, 1.0)


def summed(name: Letter, forces: Sequence[Force], at: complex) -> Force:
    """Return the force at this place, and the couple, that do the same as all of these."""
    return Force(name, sum((force.vector for force in forces), 0j), at, sum(force.moment_about(at) for force in forces))


def are_parallel(one: complex, other: complex) -> bool:
    """Tell whether lines in these two directions have no meeting that can be trusted."""
    return abs((unit(one) / unit(other)).imag) < NUDGE


def meeting(one: Force, other: Force) -> complex | None:
    """Return where two lines of action cross. Parallel forces have no such point, and nor has a couple."""
    if not one.vector or not other.vector or are_parallel(one.vector, other.vector):
        return None
    return one.line.meet(other.line)


class Pole(NamedTuple):
    """What is known of a force's line before anything is drawn: a point on it, or else its direction."""

    at: complex
    direction: complex = 0j  # a guide's force has this direction, and may act anywhere


class Tolerance(NamedTuple):
    """What is too small to matter in one problem."""

    force: float
    length: float
    size: float  # of the chain

    def cleaned(self, force: Force) -> Force:
        """Return a force without what is only rounding error."""
        vector = force.vector if abs(force.vector) > self.force else 0j
        couple = force.couple if abs(force.couple) > self.force * self.size else 0.0
        return Force(force.name, vector, force.at, couple)


def is_nothing(force: Force) -> bool:
    """Tell whether a force that has been cleaned has neither a vector nor a couple."""
    return not force.vector and not force.couple
