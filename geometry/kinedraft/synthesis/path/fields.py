"""The fields of the task "path"."""

from enum import StrEnum
from typing import Annotated, Any

import numpy as np

from kinedraft.document.design import Design
from kinedraft.document.fields import LEAST_LENGTH, Choice, Count, Flag, Position, Positions, Quantity, Spec
from kinedraft.document.rotation import Rotation, rotation_of
from kinedraft.document.table import Table
from kinedraft.errors import DesignError
from kinedraft.plane.points import width_of
from kinedraft.synthesis.fields import Task, TaskFields, of_task
from kinedraft.units.dimensions import Dimension

FEWEST_POINTS = 3
MOST_CANDIDATES = 5
LEAST_SIZE = 1000 * LEAST_LENGTH  # of a path, so that its links can be stated
STEEPEST_ASKED = 80  # degrees. Nearer to a right angle, the crank would be too short to move anything
SEARCH = "The search"

_IS_PATH = of_task(Task.PATH)
_SEARCHES_AGAIN = ("kept", "candidate")


class Ends(StrEnum):
    """Whether a path comes back to its first point."""

    AUTO = "auto"
    CLOSED = "closed"
    OPEN = "open"

    @classmethod
    def of(cls, *, is_closed: bool) -> "Ends":
        """Return the one that says so."""
        return cls.CLOSED if is_closed else cls.OPEN


class KeptFourBar(Table):
    """A four-bar from an earlier search, with E at the first point."""

    pivot_o: Annotated[tuple[float, float], Position("O", "The crank's fixed pivot.")]
    pivot_q: Annotated[tuple[float, float], Position("Q", "The rocker's fixed pivot.")]
    pin_a: Annotated[tuple[float, float], Position("A", "The crank's pin.")]
    pin_b: Annotated[tuple[float, float], Position("B", "The rocker's pin.")]
    point_e: Annotated[tuple[float, float], Position("E", "The coupler point.")]
    rotation: Annotated[Rotation, rotation_of("the crank")] = Rotation.CCW

    @property
    def joints(self) -> tuple[complex, ...]:
        """O, Q, A, B and E."""
        return tuple(complex(*place) for place in (self.pivot_o, self.pivot_q, self.pin_a, self.pin_b, self.point_e))


class PathFields(Design):
    """The fields that only this task has."""

    points: Annotated[
        tuple[tuple[float, float], ...] | None,
        Positions(
            "Points",
            "The coupler point E is to pass through these, in order.",
            fewest=FEWEST_POINTS,
            when=_IS_PATH,
            resets=_SEARCHES_AGAIN,
            aliases="path curve precision_points",
        ),
    ] = None
    ends: Annotated[
        Ends,
        Choice(
            "Ends",
            "On a closed path, E goes straight on from the last point to the first. With auto, the path is closed if "
            "that gap is at most 1.5 times its longest step.",
            Ends,
            wording={"auto": "judged by the gap"},
            when=_IS_PATH,
            resets=_SEARCHES_AGAIN,
            aliases="closed open",
        ),
    ] = Ends.AUTO
    timed: Annotated[
        bool,
        Flag(
            "Evenly timed",
            "The crank must turn through equal angles from each point to the next.",
            when=_IS_PATH,
            resets=_SEARCHES_AGAIN,
        ),
    ] = False
    candidate: Annotated[
        int,
        Count(
            "Four-bar",
            "Which of those found is drawn. A search ranks them by miss, transmission angle and proportions, so 1 may "
            "not be the closest.",
            most=MOST_CANDIDATES,
            when=_IS_PATH,
        ),
    ] = 1
    least_transmission: Annotated[
        float | None,
        Quantity(
            "Least angle",
            "The search keeps the transmission angle at least this far from 0° and from 180°.",
            Dimension.ANGLE,
            0,
            STEEPEST_ASKED,
            when=_IS_PATH,
            resets=_SEARCHES_AGAIN,
            section=SEARCH,
            blank="any",
        ),
    ] = None
    longest_link: Annotated[
        float | None,
        Quantity(
            "Longest link",
            "The search keeps OQ, OA, AB, QB, AE and BE within this.",
            when=_IS_PATH,
            resets=_SEARCHES_AGAIN,
            section=SEARCH,
            blank="any",
        ),
    ] = None
    pivots_from: Annotated[
        tuple[float, float] | None,
        Position(
            "Pivots from",
            "One corner of an upright box in which the search keeps O and Q.",
            when=_IS_PATH,
            resets=_SEARCHES_AGAIN,
            needs=("pivots_to",),
            takes_away=("pivots_to",),
            start=lambda design: _usual_corner(design, -1 - 2j),
            section=SEARCH,
            blank="anywhere",
        ),
    ] = None
    pivots_to: Annotated[
        tuple[float, float] | None,
        Position(
            "Pivots to",
            "The opposite corner of that box.",
            when=_IS_PATH,
            resets=_SEARCHES_AGAIN,
            needs=("pivots_from",),
            takes_away=("pivots_from",),
            start=lambda design: _usual_corner(design, 1.5 + 1.5j),
            section=SEARCH,
            blank="anywhere",
        ),
    ] = None
    deviation_limit: Annotated[
        float | None,
        Quantity(
            "Deviation ≤",
            "A greater miss at any point is warned of.",
            when=_IS_PATH,
            section=SEARCH,
            blank="3% of the path's size",
        ),
    ] = None
    kept: Annotated[
        tuple[KeptFourBar, ...],
        Spec(
            "Kept four-bars",
            "Each [[kept]] table is a four-bar from an earlier search. These are refitted, in place of a new search.",
            when=_IS_PATH,
            hidden=True,
        ),
    ] = ()


def _usual_corner(design: PathFields, offset: complex) -> list[float]:
    """Return the place that is so many sizes of the path from its middle."""
    points = np.array([complex(*point) for point in design.points or ()])
    corner = points.mean() + offset * width_of(points)
    return [float(f"{corner.real:.3g}"), float(f"{corner.imag:.3g}")]


def _verify(design: Any) -> None:
    design.require("points")
    points = [complex(*point) for point in design.points]
    if len(set(points)) < FEWEST_POINTS:
        raise DesignError(f"A path needs {FEWEST_POINTS} different points or more.", ("points",))
    if width_of(np.array(points)) < LEAST_SIZE:
        raise DesignError(f"The points lie within {LEAST_SIZE:g} {design.units} of one another.", ("points",))
    if design.pivots_from or design.pivots_to:
        design.require("pivots_from", "pivots_to")
        if min(abs(one - other) for one, other in zip(design.pivots_from, design.pivots_to, strict=True)) == 0:
            raise DesignError("The box has no area. Give this corner another x and another y.", ("pivots_to",))
    if len(design.kept) > MOST_CANDIDATES:
        raise DesignError(f"There are {len(design.kept)} of these. Use at most {MOST_CANDIDATES}.", ("kept",))
    for row, kept in enumerate(design.kept):
        o, q, a, b, _ = kept.joints
        if min(abs(q - o), abs(a - o), abs(b - a), abs(b - q)) < LEAST_LENGTH:
            raise DesignError("A link of this four-bar has no length. Remove the table.", ("kept", row))


_STARTING_POINTS = ((0, 0), (30, -2), (60, 0), (85, 8), (80, 28), (50, 40), (20, 34), (-6, 16))
PATH_FIELDS = TaskFields({"points": [[f"{x} mm", f"{y} mm"] for x, y in _STARTING_POINTS]}, _verify)
