"""Finding the line of a force before its size.

If all the other unknown forces on a free body pass through one point, they have no moment about it. On a body with no
load, the last force then passes through that point too: a two-force member is the simplest case. On a loaded body,
moments about the point give the component across that line, and the rest of the force lies along it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.statics.forces import (
    UNNAMED,
    Force,
    Pole,
    Tolerance,
    along,
    are_parallel,
    is_nothing,
    meeting,
    summed,
    unit_couple,
)
from kinedraft.linkages.statics.members import Group, Joint
from kinedraft.plane.figures import Line

ACROSS = "ᵗ"  # the superscripts of the two components
ALONG = "ⁿ"


class Unknown(NamedTuple):
    """A force on a free body that is still to be found."""

    joint: Joint
    name: Letter
    axis: Force | None = None  # one unit along its line, if that is known
    part: Force | None = None  # a component that is known, besides the one along the axis
    ruling: "Ruling | None" = None  # that gave these

    @property
    def pole(self) -> Pole:
        """The pole of one that has no axis."""
        assert self.joint.pole
        return self.joint.pole


@dataclass(frozen=True, eq=False)
class Ruling:
    """The move that finds the line of one force on a free body."""

    group: Group
    known: Sequence[Force]
    sought: Unknown
    others: Sequence[Unknown]
    pivot: Pole  # through which the others pass
    axis: Force
    part: Force | None  # on the group

    @property
    def is_two_force(self) -> bool:
        """Whether the free body has no load and only two joints, so that both forces have the one line."""
        return not self.known and len(self.others) == 1


def component(name: Letter, superscript: str) -> Letter:
    """Return the name of one of a force's two components."""
    return Letter(name.body + superscript, name.subscript)


def rule(
    group: Group, known: Sequence[Force], sought: Unknown, others: Sequence[Unknown], tolerance: Tolerance
) -> Ruling | None:
    """Return the ruling of the `sought` force, or None if the `others` have no point in common that would give one."""
    pivot = _shared_pole(others, tolerance)
    if pivot:
        others = [Unknown(other.joint, other.name) for other in others]
    else:
        pivot = _meeting_of(others, tolerance)
    if pivot is None:
        return None
    given = summed(UNNAMED, [*known, *(other.part for other in others if other.part)], pivot.at)
    answer = _axis_and_part(sought.pole, pivot, given, tolerance)
    if answer is None:
        return None
    axis, part = answer
    part = tolerance.cleaned(part._replace(name=component(sought.name, ACROSS)))
    return Ruling(group, known, sought, others, pivot, axis, None if is_nothing(part) else part)


def _shared_pole(unknowns: Sequence[Unknown], tolerance: Tolerance) -> Pole | None:
    """Return the pole of a single joint, or the pin at which several are."""
    first, *rest = (unknown.joint.pole for unknown in unknowns)
    if first is None:
        return None
    for pole in rest:
        if pole is None or pole.direction or first.direction or abs(pole.at - first.at) > tolerance.length:
            return None
    return first


def _meeting_of(unknowns: Sequence[Unknown], tolerance: Tolerance) -> Pole | None:
    """Return where two known lines meet. Parallel forces, or a force and a couple, have only a direction to give."""
    axes = [unknown.axis for unknown in unknowns if unknown.axis]
    if len(axes) != len(unknowns) or len(axes) != 2:
        return None
    crossing = meeting(*axes)
    if crossing is not None:
        return Pole(crossing)
    force, other = sorted(axes, key=lambda axis: not axis.vector)
    is_one_line = bool(other.vector) and abs(other.moment_about(force.at)) < tolerance.length
    return Pole(force.at, force.vector) if force.vector and not is_one_line else None


def _axis_and_part(pole: Pole, pivot: Pole, given: Force, tolerance: Tolerance) -> tuple[Force, Force] | None:
    """Return the line that two poles share, and the part at the first that balances what the second cannot."""
    if pole.direction and pivot.direction:  # two guides can pass on only a couple
        if are_parallel(pole.direction, pivot.direction):
            return None
        tip = Line(given.vector, pole.direction).meet(Line(0j, pivot.direction))
        return unit_couple(pole.at), Force(UNNAMED, tip - given.vector, pole.at)
    if pole.direction:
        return along(Line(pivot.at, pole.direction)), Force(UNNAMED, 0j, pole.at, -given.couple)
    if pivot.direction:
        across = Line(0j, pivot.direction).foot(given.vector) - given.vector
        return along(Line(pole.at, pivot.direction)), Force(UNNAMED, across, pole.at)
    length = abs(pole.at - pivot.at)
    if length < tolerance.length:
        return None
    line = Line.through(pivot.at, pole.at)
    return along(line), Force(UNNAMED, -1j * line.direction * given.couple / length, pole.at)
