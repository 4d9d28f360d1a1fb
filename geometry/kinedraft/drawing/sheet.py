"""A sheet: views at their own scales, the steps that draw in them, and what moves.

Paper coordinates are millimeters from the lower left corner.
"""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, reduce
from itertools import accumulate, pairwise
from typing import NamedTuple, TypeVar

import numpy as np

from kinedraft.drawing.handles import Handle
from kinedraft.drawing.marks import Line, Mark, Role
from kinedraft.plane.points import Points

P = TypeVar("P", complex, Points)
SURROUND = 14.0  # round a view, for its title and figures


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def center(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def corners(self) -> list[complex]:
        """Counterclockwise from the lower left."""
        left, bottom, right, top = self
        return [complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)]

    def holds(self, point: complex) -> bool:
        return self.left <= point.real <= self.right and self.bottom <= point.imag <= self.top

    def joined(self, other: "Box") -> "Box":
        return Box(*map(min, self[:2], other[:2]), *map(max, self[2:], other[2:]))

    def clip(self, start: complex, end: complex) -> tuple[complex, complex] | None:
        """The part of a line that lies inside."""
        first, last, span = 0.0, 1.0, end - start
        for at, by, low, high in ((start.real, span.real, *self[::2]), (start.imag, span.imag, *self[1::2])):
            if by:
                enter, leave = sorted(((low - at) / by, (high - at) / by))
                first, last = max(first, enter), min(last, leave)
            elif not low <= at <= high:
                return None
        return (start + first * span, start + last * span) if first < last else None

    def columns(self, *shares: float) -> list["Box"]:
        """From the left, with widths in proportion."""
        edges = accumulate((self.width * share / sum(shares) for share in shares), initial=self.left)
        return [self._replace(left=left, right=right) for left, right in pairwise(edges)]

    def rows(self, *shares: float) -> list["Box"]:
        """From the top, with heights in proportion."""
        edges = accumulate((-self.height * share / sum(shares) for share in shares), initial=self.top)
        return [self._replace(top=top, bottom=bottom) for top, bottom in pairwise(edges)]

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)


def bounds(points: Points | Sequence[complex]) -> Box:
    at = np.asarray(points if len(points) else [0j], np.complex128)
    return Box(float(at.real.min()), float(at.imag.min()), float(at.real.max()), float(at.imag.max()))


class Axis(NamedTuple):
    """What one direction of a view measures."""

    symbol: str
    unit: str
    per: float = 1.0  # of `unit` to one of the view's own coordinates
    low: float = 0.0  # the range of a graph
    high: float = 0.0


LAP = Axis("lap", "°", 1.0, 0.0, 360.0)  # the phase of a motion that no graph follows


class View(NamedTuple):
    name: str
    box: Box  # the paper it takes up
    origin: complex
    scale: float  # millimeters of paper to one of its own coordinates
    x: Axis
    y: Axis
    turn: complex = 1 + 0j

    def to_paper(self, points: P) -> P:
        return self.origin + points * (self.scale * self.turn)

    def from_paper(self, point: complex) -> complex:
        return (point - self.origin) / (self.scale * self.turn)

    def rescaled(self, scale: float, about: complex) -> "View":
        return self._replace(scale=scale, origin=self.origin + (self.scale - scale) * self.turn * about)

    def plot(self, x: float, y: float) -> complex:
        return complex(x / self.x.per, y / self.y.per)

    def reading(self, point: complex) -> tuple[float, float]:
        return point.real * self.x.per, point.imag * self.y.per


class Step(NamedTuple):
    title: str
    caption: str
    marks: tuple[Mark, ...]


class Pose(NamedTuple):
    """What depends on the phase. Marks and handles come with the number of the step that first shows them."""

    views: Mapping[str, View]  # those that have turned
    marks: tuple[tuple[int, Mark], ...]
    handles: tuple[tuple[int, Handle], ...]


class Motion(NamedTuple):
    modes: tuple[str, ...]  # the ways it can be played
    axis: Axis  # the phase; a view that has its symbol for x follows the pointer
    pose: Callable[[float, int], Pose]  # from the phase and the mode
    reading: Callable[[float], float] = float  # the driver's position at a phase, in the axis's unit
    phase_at: Callable[[float], float] = float  # and the reverse
    # For a construction that depends on the phase: the whole sheet again, from the phase, the mode and whether it is
    # on the move. Labels are then placed in haste. Its handles restate the design at that phase.
    redraw: Callable[[float, int, bool], "Sheet"] | None = None
    sheet_for: Callable[[int], "Sheet"] | None = None  # the same steps, laid out for a mode other than the first
    endless: bool = False  # the axis is one lap of a motion that goes on, so the phase is never taken back to its start

    def on_axis(self, phase: float) -> float:
        return self.axis.low + (phase - self.axis.low) % (self.axis.high - self.axis.low)


STILL = Motion((), LAP._replace(symbol=""), lambda _phase, _mode: Pose({}, (), ()))


def motion_along(axis: Axis, pose: Callable[[float], Pose]) -> Motion:
    """One that runs once along a graph's base line. `pose` is given the reading there."""

    def reading(phase: float) -> float:
        return axis.low + (axis.high - axis.low) * phase / 360

    def phase_at(place: float) -> float:
        return 360 * (place - axis.low) / (axis.high - axis.low)

    lap = axis._replace(per=1.0, low=0.0, high=360.0)
    return Motion((), lap, lambda phase, _: pose(reading(phase)), reading, phase_at)


class Tie(NamedTuple):
    """A vector on the sheet, the result that it stands for, and what lights up with it."""

    vector: Line
    result: str
    lines: tuple[Line, ...]
    step: int


@dataclass(frozen=True, eq=False)
class Sheet:
    title: str
    box: Box
    scale: str  # of the main view, such as "1:2"
    views: Mapping[str, View]  # the main one first
    frame: tuple[Mark, ...]  # border and title block
    steps: tuple[Step, ...]
    motion: Motion
    spots: Mapping[str, list[tuple[str, complex]]]  # for the code of a check, the views and points where it is marked
    ties: tuple[Tie, ...] = ()
    viewpoint: int = 0  # of a model in space, if it has a choice. A drag holds it, as it does the views

    @property
    def main(self) -> View:
        return next(iter(self.views.values()))

    @cached_property
    def used(self) -> list[Box]:
        """The part of the paper that has been drawn on by the end of each step."""
        boxes: list[Box] = []
        for step in self.steps:
            own = [self.views[name].box.grown(SURROUND) for name in {mark.view for mark in step.marks}]
            left, bottom, right, top = reduce(Box.joined, [*boxes[-1:], *own] or [self.box])
            boxes.append(Box(max(left, 0), max(bottom, 0), min(right, self.box.right), min(top, self.box.top)))
        return boxes

    @property
    def moves(self) -> bool:
        return bool(self.motion.axis.symbol)

    def without(self, roles: Collection[Role]) -> "Sheet":
        """With those layers left off, at every phase."""
        if not roles:
            return self
        motion, redraw, sheet_for = self.motion, self.motion.redraw, self.motion.sheet_for

        def pose(phase: float, mode: int) -> Pose:
            whole = motion.pose(phase, mode)
            return whole._replace(marks=tuple(cued for cued in whole.marks if cued[1].role not in roles))

        steps = tuple(step._replace(marks=tuple(m for m in step.marks if m.role not in roles)) for step in self.steps)
        fewer = motion._replace(
            pose=pose,
            redraw=redraw and (lambda *now: redraw(*now).without(roles)),
            sheet_for=sheet_for and cache(lambda mode: sheet_for(mode).without(roles)),
        )
        return replace(self, steps=steps, motion=fewer)

    def at(self, phase: float, mode: int = 0) -> "Sheet":
        """The sheet to pose, for a phase that is passing."""
        if self.motion.sheet_for and mode:
            return self.motion.sheet_for(mode)
        return self.motion.redraw(phase, mode, True) if self.motion.redraw else self

    def marks(self) -> Iterator[Mark]:
        """The finished drawing, at phase 0."""
        yield from self.frame
        for step in self.steps:
            yield from (mark for mark in step.marks if mark.role is not Role.ASIDE)
        yield from (mark for _, mark in self.motion.pose(0.0, 0).marks if mark.role is not Role.CURSOR)
