"""The fields of the task "cognates"."""

from enum import StrEnum
from typing import Annotated, Any

from kinedraft.document.design import Design
from kinedraft.document.fields import Choice, Position, Quantity
from kinedraft.errors import DesignError
from kinedraft.linkages.design.short_forms import Assembly
from kinedraft.synthesis.fields import Task, TaskFields, of_task
from kinedraft.units.dimensions import Dimension

SIZES = ("ground", "crank", "coupler", "rocker", "point")
NEAREST_TO_A_PIN = 1e-3  # of the coupler's length

_IS_COGNATES = of_task(Task.COGNATES)


class Opens(StrEnum):
    """One of the three four-bars."""

    GIVEN = "given"
    FIRST = "first"
    SECOND = "second"


class CognatesFields(Design):
    """The fields that only this task has."""

    crank_angle: Annotated[
        float,
        Quantity("Crank angle", "Of OA, counterclockwise from +x.", Dimension.ANGLE, -360, 360, when=_IS_COGNATES),
    ] = 60.0
    assembly: Annotated[
        Assembly,
        Choice("Assembly", "Open has B to the left of the way from A to Q, as drawn.", Assembly, when=_IS_COGNATES),
    ] = Assembly.OPEN
    ground_angle: Annotated[
        float,
        Quantity("Ground angle", "Of OQ, counterclockwise from +x.", Dimension.ANGLE, -360, 360, when=_IS_COGNATES),
    ] = 0.0
    origin: Annotated[
        tuple[float, float] | None,
        Position("Pivot O", "Where the crank's pivot is.", when=_IS_COGNATES, blank="0, 0"),
    ] = None
    opens: Annotated[
        Opens,
        Choice(
            "Opens as a linkage",
            "Which of the three four-bars is opened as a linkage.",
            Opens,
            wording={"given": "the given four-bar", "first": "first cognate", "second": "second cognate"},
            when=_IS_COGNATES,
        ),
    ] = Opens.GIVEN


def _verify(design: Any) -> None:
    design.require(*SIZES)
    place = complex(*design.point)
    for pin, along in (("A", 0), ("B", design.coupler)):
        if abs(place - along) < NEAREST_TO_A_PIN * design.coupler:
            reason = f"E is at the pin {pin}, so it traces a circle, and a cognate shrinks to a point. Move it away."
            raise DesignError(reason, ("point",))


COGNATES_FIELDS = TaskFields(
    {"ground": "100 mm", "crank": "35 mm", "coupler": "90 mm", "rocker": "75 mm", "point": ["40 mm", "45 mm"]},
    _verify,
    lambda _design: SIZES,
)
