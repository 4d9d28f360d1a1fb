"""The fields of the task "positions"."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any, TypeAlias

from kinedraft.document.design import Design
from kinedraft.document.fields import MOST_LENGTH, Flag, Position, Positions, Quantity
from kinedraft.errors import DesignError
from kinedraft.synthesis.fields import Task, TaskFields, of_task

Place: TypeAlias = tuple[float, float]

FEWEST_POSITIONS = 2
MOST_POSITIONS = 4
DRIVE = "Drive"  # the inspector's heading


@dataclass(frozen=True, eq=False, repr=False)
class BodyPositions(Positions):
    """The places of two points of a body, in each of its positions."""

    depth = 3

    def read(self, value: object) -> object:
        """Return each position as two points. A table's row gives it as four numbers."""
        if not isinstance(value, list | tuple) or not FEWEST_POSITIONS <= len(value) <= MOST_POSITIONS:
            raise DesignError(
                "Give two, three or four positions. Write them like [[[20, 35], [132, 101]], [[-15, 37], [105, 87]]]."
            )
        positions = []
        for index, row in enumerate(value):
            points = [row[:2], row[2:]] if isinstance(row, list | tuple) and len(row) == len(self.columns) else row
            try:
                if not isinstance(points, list | tuple) or len(points) != 2:
                    raise DesignError(
                        "A position is the places of two points. Write it like [[20, 35], [132, 101]]. For a point "
                        'and an angle, write the second like ["20 + 130 cos 30°", "35 + 130 sin 30°"].'
                    )
                positions.append(tuple(Position.read(self, point) for point in points))
            except DesignError as error:
                raise DesignError(error.reason, (index,)) from None
        return tuple(positions)


_is_the_task = of_task(Task.POSITIONS)


def _has_two_positions(design: Any) -> bool:
    return _is_the_task(design) and len(design.positions or ()) == FEWEST_POSITIONS


def _has_two_pivots(design: Any) -> bool:
    return _is_the_task(design) and not (design.common_pivot and _has_two_positions(design))


def _leaves_a_choice(point: int) -> Callable[[Any], bool]:
    """Return the `when` of an offset. A point that has only two different places leaves its pivot free on a line."""
    return lambda design: _has_two_pivots(design) and len({places[point] for places in design.positions or ()}) == 2


def _is_driven(design: Any) -> bool:
    return _is_the_task(design) and bool(design.drive)


def _pivot(pivot: str, pin: str, link: str) -> Position:
    return Position(
        f"Pivot {pivot}",
        f"Where the {link}'s fixed pivot must be. Its pin {pin} is then found by inversion. With four positions, the "
        "nearest point of the center-point curve is taken.",
        when=_has_two_pivots,
        blank="to be found",
        resets=(f"{link}_offset",),
    )


def _offset(pivot: str, pin: str, link: str, point: int) -> Quantity:
    return Quantity(
        f"{link.capitalize()}'s offset",
        f"With two positions, how far {pivot} is along the bisector, to the left of the way from {pin}₁ to {pin}₂. "
        f"If {pivot} is given, it places {pin} on its bisector instead.",
        least=-MOST_LENGTH,
        when=_leaves_a_choice(point),
        kept=True,
        blank="to suit",
    )


class PositionsFields(Design):
    """The fields that only this task has."""

    positions: Annotated[
        tuple[tuple[Place, Place], ...] | None,
        BodyPositions(
            "Positions",
            "Two, three or four positions of the body, in order. Each is the places of two of its points, which are "
            "the pins A and B unless other pins must be found.",
            columns=("x", "y", "x′", "y′"),  # the sheet may letter the two points A and B, or C and D
            when=_is_the_task,
            aliases="poses",
        ),
    ] = None
    crank_pivot: Annotated[Place | None, _pivot("O", "A", "crank")] = None
    rocker_pivot: Annotated[Place | None, _pivot("Q", "B", "rocker")] = None
    crank_offset: Annotated[float | None, _offset("O", "A", "crank", 0)] = None
    rocker_offset: Annotated[float | None, _offset("Q", "B", "rocker", 1)] = None
    common_pivot: Annotated[
        bool,
        Flag(
            "Hinge at the pole",
            "With two positions, the body needs no links: it can simply turn about their pole.",
            when=_has_two_positions,
            kept=True,
            excludes=("crank_pivot", "rocker_pivot"),
        ),
    ] = False
    body: Annotated[
        tuple[Place, ...] | None,
        Positions(
            "Body's outline",
            "The corners of a lid, a bucket or the like, which is only drawn. Each is [along, across] the line from "
            "the body's first point to its second; across is to the left.",
            fewest=3,
            columns=("along", "across"),
            when=_is_the_task,
        ),
    ] = None
    drive: Annotated[
        bool,
        Flag(
            "Driving dyad",
            "Add a crank MN that goes round, and a rod NF that rocks the linkage between its end positions.",
            when=_is_the_task,
            section=DRIVE,
        ),
    ] = False
    drive_radius: Annotated[
        float | None,
        Quantity(
            "Radius OF",
            "The rod is pinned to the crank OA at F, so far from O.",
            when=_is_driven,
            kept=True,
            section=DRIVE,
            blank="to suit",
        ),
    ] = None
    drive_offset: Annotated[
        float | None,
        Quantity(
            "Shaft's offset",
            "How far the shaft M is from the middle of F's chord, counted toward F's last place. The rod is so long.",
            least=-MOST_LENGTH,
            when=_is_driven,
            kept=True,
            section=DRIVE,
            blank="to suit",
        ),
    ] = None


def _verify(design: Any) -> None:
    design.require("positions")


_STARTER = [[(0, 60), (96, 88)], [(25, 80), (125, 80)], [(75, 70), (171, 42)]]  # in millimeters
POSITIONS_FIELDS = TaskFields({"positions": [[(f"{x} mm", f"{y} mm") for x, y in row] for row in _STARTER]}, _verify)
