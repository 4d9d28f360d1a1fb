"""The fields of the task "quick-return"."""

from typing import Annotated, Any

from kinedraft.document.design import Design
from kinedraft.document.fields import Quantity
from kinedraft.synthesis.fields import Task, TaskFields, of_task
from kinedraft.units.dimensions import Dimension


class QuickReturnFields(Design):
    """The fields that only this task has."""

    time_ratio: Annotated[
        float | None,
        Quantity(
            "Time ratio",
            "The slow stroke's time over the quick one's.",
            Dimension.RATIO,
            1,
            20,
            when=of_task(Task.QUICK_RETURN),
        ),
    ] = None
    swing: Annotated[
        float | None, Quantity("Swing", "Of the rocker.", Dimension.ANGLE, 1, 179, when=of_task(Task.QUICK_RETURN))
    ] = None


def _verify(design: Any) -> None:
    design.require("time_ratio")


QUICK_RETURN_FIELDS = TaskFields(
    {"time_ratio": 1.25, "rocker": "100 mm", "swing": 45}, _verify, lambda _design: ("rocker", "stroke")
)
