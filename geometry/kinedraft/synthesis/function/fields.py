"""The fields of the task "function"."""

from typing import Annotated, Any

from kinedraft.document.design import Design
from kinedraft.document.fields import Count, Position, Positions, Quantity, Words
from kinedraft.errors import DesignError
from kinedraft.synthesis.fields import Task, TaskFields, of_task
from kinedraft.synthesis.rivals import refuse_together
from kinedraft.units.dimensions import Dimension

MOST_PAIRS = 24
MOST_X = 1e9
LEAST_SWING = 1.0  # degrees
SCALE_FIELDS = ("x_range", "crank_start", "crank_swing", "rocker_start", "rocker_swing")
_USUAL_PAIRS = [[60, 65], [90, 80], [120, 96]]


def _has_formula(design: Any) -> bool:
    return design.task is Task.FUNCTION and design.formula is not None


def _start(link: str, start: float) -> Quantity:
    help = f"The {link}'s angle at the start of the range, counterclockwise from the line OQ."
    return Quantity(f"{link.capitalize()}'s start", help, Dimension.ANGLE, -360, 360, when=_has_formula, start=start)


def _swing(link: str, start: float) -> Quantity:
    help = f"How far the {link} turns over the range. It is negative if that is clockwise."
    return Quantity(f"{link.capitalize()}'s swing", help, Dimension.ANGLE, -360, 360, when=_has_formula, start=start)


class FunctionFields(Design):
    """The fields that only this task has."""

    pairs: Annotated[
        tuple[tuple[float, float], ...] | None,
        Positions(
            "Pairs",
            "Angles of the crank and the rocker, counterclockwise from the line OQ.",
            Dimension.ANGLE,
            -720,
            720,
            columns=("crank", "rocker"),
            when=lambda design: design.task is Task.FUNCTION and design.formula is None,
            start=_USUAL_PAIRS,
        ),
    ] = None
    formula: Annotated[
        str | None,
        Words(
            "Formula",
            "y as a function of x, in place of the pairs. The crank shows x, and the rocker y.",
            when=of_task(Task.FUNCTION),
            blank="none",
            excludes=("pairs",),
            needs=SCALE_FIELDS,
            takes_away=(*SCALE_FIELDS, "precision_points"),
        ),
    ] = None
    x_range: Annotated[
        tuple[float, float] | None,
        Position(
            "Range of x",
            "The first and last values of x.",
            Dimension.RATIO,
            -MOST_X,
            MOST_X,
            advice="This is the first and last values of x. Write it like [1, 2].",
            when=_has_formula,
            start=[1, 2],
        ),
    ] = None
    crank_start: Annotated[float | None, _start("crank", 130)] = None
    crank_swing: Annotated[float | None, _swing("crank", 90)] = None
    rocker_start: Annotated[float | None, _start("rocker", 120)] = None
    rocker_swing: Annotated[float | None, _swing("rocker", 45)] = None
    precision_points: Annotated[
        int,
        Count(
            "Precision points",
            "So many values of x, with Chebyshev's spacing, are made into pairs.",
            2,
            MOST_PAIRS,
            when=_has_formula,
        ),
    ] = 3


def _verify(design: Any) -> None:
    refuse_together(design, ("formula", "pairs"))
    design.require("ground", "pairs", *SCALE_FIELDS)
    if design.formula is not None:
        if design.x_range[0] == design.x_range[1]:
            raise DesignError("The two ends are the same. Part them.", ("x_range",))
        for name in ("crank_swing", "rocker_swing"):
            if abs(getattr(design, name)) < LEAST_SWING:
                raise DesignError(f"The link must turn. Use at least {LEAST_SWING:g}°, either way.", (name,))
        return
    if len(design.pairs) > MOST_PAIRS:
        raise DesignError(f"There are {len(design.pairs)} of these. Use at most {MOST_PAIRS}.", ("pairs",))
    places = [(crank % 360, rocker % 360) for crank, rocker in design.pairs]
    for row, place in enumerate(places):
        if place in places[:row]:
            raise DesignError(f"This is pair {places.index(place) + 1} again. Change it or remove it.", ("pairs", row))


FUNCTION_FIELDS = TaskFields({"ground": "100 mm", "pairs": _USUAL_PAIRS}, _verify, lambda _design: ("ground", "crank"))
