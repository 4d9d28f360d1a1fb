"""The fields of the task "function"."""

from typing import Annotated, Any

from kinedraft.document.design import Design
from kinedraft.document.fields import Positions
from kinedraft.synthesis.fields import Task, TaskFields, of_task
from kinedraft.units.dimensions import Dimension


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
            when=of_task(Task.FUNCTION),
        ),
    ] = None


def _verify(design: Any) -> None:
    design.require("ground", "pairs")


FUNCTION_FIELDS = TaskFields(
    {"ground": "100 mm", "pairs": [[60, 65], [90, 80], [120, 96]]}, _verify, lambda _design: ("ground",)
)
