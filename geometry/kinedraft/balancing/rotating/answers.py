"""Every way in which the unknowns can balance a rotor, with the polygons that lead to each."""

from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from kinedraft.balancing.rotating.algebra import UndeterminedError, closings
from kinedraft.balancing.rotating.masses import Masses, couples_of, total_of
from kinedraft.balancing.rotating.plan import Plan
from kinedraft.balancing.rotating.search import searched
from kinedraft.balancing.rotating.sides import Sides, Sum, readings, sides_of
from kinedraft.numerics.tolerances import NUDGE


class Outcome(Enum):
    """What comes of a problem."""

    SOLVED = auto()  # which one with no unknowns always is
    TOO_MANY = auto()
    TOO_FEW = auto()
    UNDETERMINED = auto()
    NO_ANSWER = auto()


class Closure(NamedTuple):
    """The closing of one polygon."""

    polygon: Sum
    sides: Sides
    vectors: tuple[complex, ...]  # of the unknown sides
    crossing: int  # which of the `closings` they are
    reading: int  # which of the `readings` of them is taken
    masses: Masses  # as they are known afterward


class Answer(NamedTuple):
    """The masses with nothing unknown, and the polygons that gave them. A search leaves no polygons."""

    masses: Masses
    closures: tuple[Closure, ...] = ()

    @property
    def negative(self) -> list[int]:
        """The rows whose stated angles call for less than no mass."""
        return [mass.row for mass in self.masses if mass.sign * (mass.size or 0.0) < 0]


def answers_to(given: Masses, plan: Plan) -> tuple[Outcome, list[Answer]]:
    """Return the outcome and the answers. Those with a negative mass count only if there are no others."""
    if not plan.unknowns:
        return Outcome.SOLVED, [Answer(given)]
    lacks_a_size = all(mass.size is None for mass in given)
    lacks_an_angle = all(mass.heading is None for mass in given)
    if plan.unknowns > plan.equations or not (plan.closed or plan.is_complete):
        return Outcome.TOO_MANY, []
    if lacks_a_size or lacks_an_angle:
        return Outcome.UNDETERMINED, []
    try:
        if plan.closed:
            answers = [answer for answer in _by_polygons(Answer(given), plan) if _balances(answer.masses, plan)]
        else:
            answers = [Answer(masses) for masses in searched(given, plan.reference)]
    except UndeterminedError:
        return Outcome.UNDETERMINED, []
    if not answers:
        return Outcome.TOO_FEW if plan.unknowns < plan.equations else Outcome.NO_ANSWER, []
    return Outcome.SOLVED, [answer for answer in answers if not answer.negative] or answers


def _by_polygons(so_far: Answer, plan: Plan) -> Iterator[Answer]:
    """Close the next polygon in each way that it can be closed, and go on from each."""
    if len(so_far.closures) == len(plan.closed):
        yield so_far
        return
    polygon = plan.closed[len(so_far.closures)]
    sides = sides_of(so_far.masses, polygon, plan.reference)
    if sides.unknowns > 2:  # a couple that came out as zero has left its mass's angle open
        raise UndeterminedError
    gap = -total_of(side.vector for side in sides.known)
    for crossing, vectors in enumerate(closings(gap, sides.unknown)):
        found = {side.mass.row: vector for side, vector in zip(sides.unknown, vectors, strict=True)}
        for reading, masses in enumerate(readings(so_far.masses, polygon, plan.reference, found)):
            closure = Closure(polygon, sides, vectors, crossing, reading, masses)
            yield from _by_polygons(Answer(masses, (*so_far.closures, closure)), plan)


def _balances(masses: Masses, plan: Plan) -> bool:
    if any(mass.unknowns for mass in masses) or total_of((mass.vector for mass in masses), NUDGE):
        return False
    return not (plan.is_complete and total_of(couples_of(masses, plan.reference), NUDGE))
