"""Balancing one free body that has no more than three unknowns: a force at a pin counts two, and one on a line, one."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import combinations
from typing import NamedTuple

from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.statics.forces import Force, Tolerance, along, are_parallel, is_nothing, meeting, summed
from kinedraft.linkages.statics.members import Group
from kinedraft.linkages.statics.rulings import ALONG, Unknown, component
from kinedraft.plane.figures import Line

EQUATIONS = 3


class Method(Enum):
    """How a free body is balanced."""

    CLOSING = auto()  # the one unknown force closes the polygon
    DIRECTIONS = auto()  # two unknown forces have known directions
    CONCURRENCE = auto()  # a three-force member
    CULMANN = auto()  # a four-force member
    MOMENTS = auto()  # the lines do not meet on the sheet, so one force comes from measured arms
    TORQUE = auto()  # the last unknown is a couple


class Found(NamedTuple):
    """A force that a balance has found."""

    unknown: Unknown
    side: Force  # what it adds to the polygon, which is all of it unless a part was known
    total: Force


class Reach(NamedTuple):
    """The circle round a free body within which a point of concurrence can be drawn."""

    center: complex
    radius: float

    def holds(self, point: complex) -> bool:
        """Tell whether a point is near enough."""
        return abs(point - self.center) <= self.radius


@dataclass(frozen=True, eq=False)
class Balance:
    """The move that finds all the unknown forces on a free body. The first of them is the last side of its polygon."""

    group: Group
    method: Method
    known: Sequence[Force]
    resultant: Force  # of those, and of the known parts of the others
    found: Sequence[Found]
    meetings: Sequence[complex] = ()  # the point of concurrence, or the two ends of Culmann's line
    pivot: complex | None = None  # about which moments are taken
    crosses: "Balance | None" = None  # an earlier one, in whose polygon this one's force is a diagonal

    @property
    def given(self) -> list[Force]:
        """The sides of the polygon that are known beforehand, in the order in which they are drawn."""
        first, *others = (found.unknown.part for found in self.found)
        return [force for force in (first, *self.known, *reversed(others)) if force]

    @property
    def is_idle(self) -> bool:
        """Whether the free body carries no force at all."""
        return not self.given


class _Answer(NamedTuple):
    method: Method
    sides: Sequence[tuple[Unknown, Force]]
    meetings: Sequence[complex] = ()
    pivot: complex | None = None


def count_of(unknowns: Sequence[Unknown]) -> int:
    """Return how many numbers are to be found."""
    return sum(1 if unknown.axis else 2 for unknown in unknowns)


def balance(
    group: Group, known: Sequence[Force], unknowns: Sequence[Unknown], reach: Reach, tolerance: Tolerance, prime: str
) -> Balance | None:
    """Return the balance of a free body, or None if it has too many unknowns or their lines cannot hold it."""
    if count_of(unknowns) > EQUATIONS:
        return None
    given = [*known, *(unknown.part for unknown in unknowns if unknown.part)]
    resultant = tolerance.cleaned(_resultant(Letter("R" + prime), given, reach))
    answer = _Balancer(resultant, reach, tolerance).answer(unknowns)
    if answer is None:
        return None
    found = [_found(unknown, side, tolerance) for unknown, side in answer.sides]
    return Balance(group, answer.method, known, resultant, found, answer.meetings, answer.pivot)


def crossing(diagonal: Balance, polygon: Balance) -> Balance:
    """Return a balance whose one force is drawn across the polygon of an earlier one."""
    return replace(diagonal, crosses=polygon)


def _resultant(name: Letter, given: Sequence[Force], reach: Reach) -> Force:
    """Two forces have their resultant through their meeting. That of any more is placed by their moments."""
    if len(given) == 1:
        return given[0]
    at = meeting(*given) if len(given) == 2 else None
    return summed(name, given, at if at is not None and reach.holds(at) else reach.center)


def _found(unknown: Unknown, side: Force, tolerance: Tolerance) -> Found:
    joint = unknown.joint
    # A force is shown at its own joint, wherever along its line it was found.
    at = joint.pole.at if joint.pole else joint.at
    if unknown.axis and side.vector:
        side = Force(side.name, side.vector, side.line.foot(at))
    parts = [side, unknown.part] if unknown.part else [side]
    total = tolerance.cleaned(summed(unknown.name, parts, at))
    if unknown.part is None or not unknown.part.vector or not side.vector:
        return Found(unknown, tolerance.cleaned(side._replace(name=unknown.name)), total)
    return Found(unknown, tolerance.cleaned(side._replace(name=component(unknown.name, ALONG))), total)


def _axis(unknown: Unknown) -> Force:
    assert unknown.axis
    return unknown.axis


def _triangle(known: complex, last: Force, other: Force) -> tuple[Force, Force]:
    """Return the forces on two axes that close a triangle: `other` from the known vector's tip, `last` to its tail."""
    corner = Line(known, other.vector).meet(Line(0j, last.vector))
    return last._replace(vector=-corner), other._replace(vector=corner - known)


class _Balancer(NamedTuple):
    resultant: Force
    reach: Reach
    tolerance: Tolerance

    def answer(self, unknowns: Sequence[Unknown]) -> _Answer | None:
        free = [unknown for unknown in unknowns if not unknown.axis]
        couples = [unknown for unknown in unknowns if unknown.axis and not unknown.axis.vector]
        lines = [unknown for unknown in unknowns if unknown.axis and unknown.axis.vector]
        if couples:
            return self._with_a_couple(couples, free + lines)
        if len(unknowns) == 1:
            return _Answer(Method.CLOSING, [(unknowns[0], self._closing(unknowns[0]))])
        if not free:
            return self._two_lines(*lines) if len(lines) == 2 else self._three_lines(lines)
        if free[0].pole.direction:
            return self._on_a_guide(free[0], lines[0])
        return self._three_forces(free[0], lines[0])

    def _closing(self, unknown: Unknown, *found: Force) -> Force:
        """Return the force that balances all the others. Only a guide can take a couple as well."""
        if unknown.axis:
            return Force(unknown.name, -self.resultant.vector - sum(each.vector for each in found), unknown.axis.at)
        closing = summed(unknown.name, [self.resultant, *found], unknown.pole.at).times(-1, unknown.name)
        return closing if unknown.pole.direction else closing._replace(couple=0.0)

    def _by_moments(self, unknown: Unknown, pivot: complex) -> Force | None:
        """Return the force whose moment about the pivot balances the resultant's, unless it has no arm."""
        arm = _axis(unknown).moment_about(pivot)
        if abs(arm) < self.tolerance.length:
            return None
        return _axis(unknown).times(-self.resultant.moment_about(pivot) / arm, unknown.name)

    def _near_meeting(self, one: Force, other: Force) -> complex | None:
        point = meeting(one, other)
        return point if point is not None and self.reach.holds(point) else None

    def _with_a_couple(self, couples: Sequence[Unknown], others: Sequence[Unknown]) -> _Answer | None:
        if len(couples) > 1 or any(not other.axis and other.pole.direction for other in others):
            return None
        couple = couples[0]
        if len(others) == 2:
            if are_parallel(*(_axis(other).vector for other in others)):
                return None
            forces = list(_triangle(self.resultant.vector, *map(_axis, others)))
        else:
            forces = [self._closing(other) for other in others]
        pivot = forces[0].at if forces else _axis(couple).at
        moment = sum(force.moment_about(pivot) for force in (self.resultant, *forces))
        torque = _axis(couple).times(-moment, couple.name)
        return _Answer(Method.TORQUE, [*zip(others, forces, strict=True), (couple, torque)], pivot=pivot)

    def _two_lines(self, last: Unknown, other: Unknown) -> _Answer | None:
        if not are_parallel(_axis(last).vector, _axis(other).vector):
            sides = _triangle(self.resultant.vector, _axis(last), _axis(other))
            return _Answer(Method.DIRECTIONS, list(zip((last, other), sides, strict=True)))
        return self._moments_then_closing(last, other, _axis(last).at)

    def _moments_then_closing(self, last: Unknown, other: Unknown, pivot: complex) -> _Answer | None:
        force = self._by_moments(other, pivot)
        if force is None:
            return None
        return _Answer(Method.MOMENTS, [(last, self._closing(last, force)), (other, force)], pivot=pivot)

    def _on_a_guide(self, guide: Unknown, other: Unknown) -> _Answer | None:
        """The triangle gives both sizes. The guide's force then passes through the meeting of the other two."""
        if are_parallel(guide.pole.direction, _axis(other).vector):
            return None
        normal = along(Line(guide.pole.at, guide.pole.direction))
        _, force = _triangle(self.resultant.vector, normal, _axis(other))
        point = self._near_meeting(self.resultant, _axis(other))
        sides = [(guide, self._closing(guide, force)), (other, force)]
        return _Answer(Method.DIRECTIONS, sides, [] if point is None else [point])

    def _three_forces(self, pinned: Unknown, other: Unknown) -> _Answer | None:
        pin = pinned.pole.at
        if abs(_axis(other).moment_about(pin)) < self.tolerance.length:
            return None
        point = self._near_meeting(self.resultant, _axis(other))
        if point is None:
            return self._moments_then_closing(pinned, other, pin)
        through_pin = along(Line.through(pin, point))
        if are_parallel(through_pin.vector, _axis(other).vector):
            return None
        sides = _triangle(self.resultant.vector, through_pin, _axis(other))
        return _Answer(Method.CONCURRENCE, list(zip((pinned, other), sides, strict=True)), [point])

    def _three_lines(self, lines: Sequence[Unknown]) -> _Answer | None:
        """Pair the forces so that both meetings are nearest. If they are still too far, take moments about one."""
        pairings = []
        for pair in combinations(lines, 2):
            (alone,) = (unknown for unknown in lines if unknown not in pair)
            pivot = meeting(*map(_axis, pair))
            if pivot is not None and abs(_axis(alone).moment_about(pivot)) >= self.tolerance.length:
                pairings.append((alone, pair, pivot))
        culmanns = [answer for pairing in pairings if (answer := self._culmann(*pairing))]
        if culmanns:
            return min(culmanns, key=lambda answer: max(abs(point - self.reach.center) for point in answer.meetings))
        if not pairings:
            return None
        alone, pair, pivot = min(pairings, key=lambda pairing: abs(pairing[2] - self.reach.center))
        force = self._by_moments(alone, pivot)
        assert force is not None
        sides = _triangle(self.resultant.vector + force.vector, *map(_axis, pair))
        return _Answer(Method.MOMENTS, [(pair[0], sides[0]), (alone, force), (pair[1], sides[1])], pivot=pivot)

    def _culmann(self, alone: Unknown, pair: tuple[Unknown, Unknown], second: complex) -> _Answer | None:
        first = self._near_meeting(self.resultant, _axis(alone))
        if first is None or is_nothing(self.resultant) or not self.reach.holds(second):
            return None
        line = along(Line.through(first, second))
        if are_parallel(line.vector, _axis(alone).vector):
            return None
        force, of_the_pair = _triangle(self.resultant.vector, _axis(alone), line)
        last, other = _triangle(-of_the_pair.vector, _axis(pair[1]), _axis(pair[0]))
        return _Answer(Method.CULMANN, [(alone, force), (pair[0], other), (pair[1], last)], [first, second])
