"""The fields of the task "straight-line"."""

from collections.abc import Callable
from enum import StrEnum
from typing import Annotated, Any

from kinedraft.document.design import Design
from kinedraft.document.fields import LEAST_LENGTH, MOST_LENGTH, Choice, Quantity
from kinedraft.errors import DesignError
from kinedraft.synthesis.fields import Task, TaskFields, of_task
from kinedraft.synthesis.rivals import refuse_together
from kinedraft.units.dimensions import Dimension


class Guiding(StrEnum):
    """The linkages that lead a point along a line."""

    WATT = "watt"
    SCOTT_RUSSELL = "scott-russell"
    GRASSHOPPER = "grasshopper"
    PANTOGRAPH = "pantograph"


_STARTERS: dict[Guiding, dict[str, object]] = {
    Guiding.WATT: {"stroke": "100 mm", "left_reach": "110 mm", "right_reach": "80 mm", "height": "70 mm"},
    Guiding.SCOTT_RUSSELL: {"stroke": "100 mm", "swing": 60},
    Guiding.GRASSHOPPER: {"stroke": "100 mm", "bar": "150 mm", "overhang": "60 mm"},
    Guiding.PANTOGRAPH: {"stroke": "100 mm", "copy_stroke": "40 mm", "distance": "150 mm"},
}
_SYNONYMS = {
    "watt": "watt's",
    "scott-russell": "scott russell's",
    "grasshopper": "evans, modified scott russell",
}
_WORDING = {"watt": "Watt's", "scott-russell": "Scott Russell's"}


def _of(motion: Guiding) -> Callable[[Any], bool]:
    return lambda design: design.task is Task.STRAIGHT_LINE and design.motion is motion


def _size(label: str, help: str, motion: Guiding) -> Quantity:
    return Quantity(label, help, when=_of(motion), blank="to suit")


class StraightLineFields(Design):
    """The fields that only this task has."""

    motion: Annotated[
        Guiding,
        Choice(
            "Motion",
            "The linkage that guides the point P. A grasshopper is Scott Russell's with the line to one side of O.",
            Guiding,
            _SYNONYMS,
            _WORDING,
            when=of_task(Task.STRAIGHT_LINE),
            starters={name: {"task": Task.STRAIGHT_LINE, **fields} for name, fields in _STARTERS.items()},
            keeps=lambda _design: ("speed", "transmission_limit", "machining"),
        ),
    ] = Guiding.WATT
    left_reach: Annotated[float | None, _size("O to the line", "From the left pivot to the line.", Guiding.WATT)] = None
    right_reach: Annotated[float | None, _size("Q to the line", "From the right pivot to the line.", Guiding.WATT)] = (
        None
    )
    height: Annotated[float | None, _size("O above Q", "Between the pivots, along the line.", Guiding.WATT)] = None
    bar: Annotated[float | None, _size("Bar", "BP, from the guided end to P.", Guiding.GRASSHOPPER)] = None
    overhang: Annotated[float | None, _size("Overhang", "AP, from the crank pin to P.", Guiding.GRASSHOPPER)] = None
    copy_stroke: Annotated[
        float | None,
        Quantity(
            "Copy's stroke",
            "How far P moves while the tracer T makes its stroke. It is negative if P moves the other way.",
            least=-MOST_LENGTH,
            when=_of(Guiding.PANTOGRAPH),
        ),
    ] = None
    second_stroke: Annotated[
        float | None,
        Quantity(
            "Second copy's",
            "Likewise for another point, R.",
            least=-MOST_LENGTH,
            when=_of(Guiding.PANTOGRAPH),
            blank="none",
        ),
    ] = None
    distance: Annotated[
        float | None, _size("O to T", "From the fixed point to the middle of the tracer's stroke.", Guiding.PANTOGRAPH)
    ] = None
    apart: Annotated[
        float | None, _size("T to P", "Between the middles of the two strokes, instead.", Guiding.PANTOGRAPH)
    ] = None
    stroke_angle: Annotated[
        float,
        Quantity(
            "Stroke's angle", "From the line OT to the stroke.", Dimension.ANGLE, 0, 180, when=_of(Guiding.PANTOGRAPH)
        ),
    ] = 90.0
    arm: Annotated[float | None, _size("Arm", "OA and AT, which are equal.", Guiding.PANTOGRAPH)] = None


def rivals(design: Any) -> list[tuple[str, ...]]:
    """Return the sets of fields of which only one may be stated, since each settles the same thing."""
    if design.motion is Guiding.SCOTT_RUSSELL:
        return [("swing", "crank")]
    return [("distance", "apart")] if design.motion is Guiding.PANTOGRAPH else []


def _sizes(design: Any) -> tuple[str, ...]:
    if design.motion is Guiding.SCOTT_RUSSELL:
        return ("stroke", "crank", "rocker")
    return ("stroke", "rocker") if design.motion is Guiding.GRASSHOPPER else ("stroke",)


def _verify(design: Any) -> None:
    design.require("stroke", "copy_stroke")
    for names in rivals(design):
        refuse_together(design, names)
    if design.motion is not Guiding.PANTOGRAPH:
        return
    taken = {"the fixed point": 0.0, "the tracer": design.stroke}
    for name in ("copy_stroke", "second_stroke"):
        stroke = getattr(design, name)
        for other, its_stroke in taken.items():
            if stroke is not None and abs(stroke - its_stroke) < LEAST_LENGTH:
                raise DesignError(f"A point that moves so far is {other} itself. Use another stroke.", (name,))
        taken["the first copy"] = design.copy_stroke


STRAIGHT_LINE_FIELDS = TaskFields(_STARTERS[Guiding.WATT], _verify, _sizes)
