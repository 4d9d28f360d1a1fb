"""The fields of the task "quick-return"."""

from collections.abc import Callable
from enum import StrEnum
from typing import Annotated, Any

from kinedraft.document.design import Design
from kinedraft.document.fields import MOST_LENGTH, Choice, Quantity
from kinedraft.errors import DesignError
from kinedraft.synthesis.fields import Task, TaskFields, of_task
from kinedraft.synthesis.rivals import refuse_together
from kinedraft.units.dimensions import Dimension


class Mechanism(StrEnum):
    """The linkages that can be given a time ratio."""

    CRANK_ROCKER = "crank-rocker"
    SLIDER_CRANK = "slider-crank"
    SLOTTED_LEVER = "slotted-lever"
    WHITWORTH = "whitworth"


class AxisSide(StrEnum):
    """The side of the chord between a rocker's limits on which the crank's axis lies."""

    BELOW = "below"
    ABOVE = "above"


SLOTTED = (Mechanism.SLOTTED_LEVER, Mechanism.WHITWORTH)
_STARTERS = {
    Mechanism.CRANK_ROCKER: {"time_ratio": 1.2, "rocker": "100 mm", "swing": 45},
    Mechanism.SLIDER_CRANK: {"time_ratio": 1.2, "stroke": "100 mm"},
    Mechanism.SLOTTED_LEVER: {"time_ratio": 2, "crank": "50 mm", "stroke": "200 mm"},
    Mechanism.WHITWORTH: {"time_ratio": 2, "crank": "100 mm", "stroke": "150 mm"},
}
_SYNONYMS = {
    "crank-rocker": "crank and rocker, four-bar",
    "slider-crank": "offset slider-crank",
    "slotted-lever": "shaper, crank-shaper, crank and slotted lever, swinging block, oscillating arm",
}


def _of(*mechanisms: Mechanism) -> Callable[[Any], bool]:
    return lambda design: design.task is Task.QUICK_RETURN and design.mechanism in mechanisms


def _has_axis_on_a_circle(design: Any) -> bool:
    """With equal strokes, the axis lies on the line through the limits instead."""
    return _of(Mechanism.CRANK_ROCKER, Mechanism.SLIDER_CRANK)(design) and design.time_ratio != 1


def _has_swing(design: Any) -> bool:
    is_scott_russell = design.task is Task.STRAIGHT_LINE and design.motion == "scott-russell"
    return is_scott_russell or _of(Mechanism.CRANK_ROCKER)(design)


class QuickReturnFields(Design):
    """The fields that only this task has."""

    def __init__(self, /, **data: Any) -> None:
        stated = {name for name, value in data.items() if value is not None}
        if {"time_ratio", "stroke"} <= stated and stated.isdisjoint(("mechanism", "rocker", "swing")):
            data["mechanism"] = Mechanism.SLIDER_CRANK
        super().__init__(**data)

    mechanism: Annotated[
        Mechanism,
        Choice(
            "Mechanism",
            "The linkage that gives the quick return. With a stroke and no rocker, it is a slider-crank.",
            Mechanism,
            _SYNONYMS,
            {"slotted-lever": "slotted lever", "whitworth": "Whitworth"},
            when=of_task(Task.QUICK_RETURN),
            starters={name: {"task": Task.QUICK_RETURN, **fields} for name, fields in _STARTERS.items()},
            keeps=lambda _design: ("time_ratio", "speed", "transmission_limit", "machining"),
        ),
    ] = Mechanism.CRANK_ROCKER
    time_ratio: Annotated[
        float | None,
        Quantity(
            "Time ratio",
            "The slow stroke's time over the quick one's. A slotted link's crank and ground together may stand for it.",
            Dimension.RATIO,
            1,
            20,
            when=of_task(Task.QUICK_RETURN),
            hint="Put the longer time over the shorter.",
            blank="from the sizes",
        ),
    ] = None
    swing: Annotated[
        float | None,
        Quantity(
            "Swing",
            "Of the rocker, or of Scott Russell's crank, from end to end.",
            Dimension.ANGLE,
            1,
            179,
            when=_has_swing,
        ),
    ] = None
    lean: Annotated[
        float | None,
        Quantity(
            "Lean",
            "The free choice: the angle at the far limit, from the near limit to the crank's axis.",
            Dimension.ANGLE,
            0.001,
            90,
            when=_has_axis_on_a_circle,
            blank="the best",
        ),
    ] = None
    axis_side: Annotated[
        AxisSide | None,
        Choice(
            "Axis's side",
            "Of the chord between the rocker's limits. The rocker's pivot is below it.",
            AxisSide,
            when=lambda design: _has_axis_on_a_circle(design) and design.mechanism is Mechanism.CRANK_ROCKER,
            kept=True,
            blank="the better",
        ),
    ] = None
    lever: Annotated[
        float | None,
        Quantity("Lever", "QB, from the slotted link's pivot to its rod.", when=_of(*SLOTTED), blank="to suit"),
    ] = None
    rod: Annotated[
        float | None,
        Quantity(
            "Rod",
            "The link that drives the slider or the ram.",
            when=_of(Mechanism.SLIDER_CRANK, *SLOTTED),
            aliases="connecting_rod link",
            blank="to suit",
        ),
    ] = None
    offset: Annotated[
        float | None,
        Quantity(
            "Offset",
            "The height of the slider's or the ram's line above the crank's axis.",
            least=-MOST_LENGTH,
            when=_of(Mechanism.SLIDER_CRANK, Mechanism.SLOTTED_LEVER),
            aliases="eccentricity",
            blank="to suit",
        ),
    ] = None


def rivals(design: Any) -> list[tuple[str, ...]]:
    """Return the sets of fields of which only one may be stated, since each settles the same thing."""
    if design.mechanism in SLOTTED:
        return [("stroke", "lever")] if design.time_ratio is None else [("crank", "ground"), ("stroke", "lever")]
    if design.mechanism is Mechanism.SLIDER_CRANK:
        return [("rod",) if design.time_ratio == 1 else ("lean", "crank", "rod", "offset")]
    return [("coupler", "ground") if design.time_ratio == 1 else ("lean", "crank", "coupler", "ground")]


def _sizes(design: Any) -> set[str]:
    if design.mechanism in SLOTTED:
        return {"crank", "ground", "stroke"}
    given = "rocker" if design.mechanism is Mechanism.CRANK_ROCKER else "stroke"
    return {given}.union(*rivals(design))


def _verify(design: Any) -> None:
    if not (design.mechanism in SLOTTED and design.crank and design.ground):
        design.require("time_ratio")
    if design.mechanism is Mechanism.SLIDER_CRANK:
        design.require("stroke")
    elif design.mechanism is Mechanism.CRANK_ROCKER:
        if design.rocker is None and design.swing is None:
            advice = 'Give a rocker with its swing, or a slider\'s stroke, or mechanism = "slotted-lever".'
            raise DesignError(f"This is missing. {advice}", ("rocker",))
        design.require("rocker", "swing")
    elif not (design.crank or design.ground or design.stroke or design.lever):
        raise DesignError("Nothing gives it a size. Add the crank, the ground, the stroke or the lever.", ("crank",))
    for names in rivals(design):
        refuse_together(design, names)


QUICK_RETURN_FIELDS = TaskFields(_STARTERS[Mechanism.CRANK_ROCKER], _verify, _sizes)
