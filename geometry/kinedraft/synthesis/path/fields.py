"""The fields of the task "path"."""

from typing import Annotated, Any

from kinedraft.document.design import Design
from kinedraft.document.fields import Positions
from kinedraft.synthesis.fields import Task, TaskFields, of_task


class PathFields(Design):
    """The fields that only this task has."""

    points: Annotated[
        tuple[tuple[float, float], ...] | None,
        Positions("Points", "The coupler point E is to pass through these, in order.", when=of_task(Task.PATH)),
    ] = None


def _verify(design: Any) -> None:
    design.require("points")


PATH_FIELDS = TaskFields({"points": [[0, 0], [40, 0], [60, 20], [30, 35], [0, 20]]}, _verify, lambda _design: ())
