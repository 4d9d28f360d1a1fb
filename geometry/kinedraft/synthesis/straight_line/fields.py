"""The fields of the task "straight-line"."""

from typing import Any

from kinedraft.document.design import Design
from kinedraft.synthesis.fields import TaskFields


class StraightLineFields(Design):
    """The fields that only this task has."""


def _verify(design: Any) -> None:
    design.require("stroke")


STRAIGHT_LINE_FIELDS = TaskFields({"stroke": "100 mm"}, _verify, lambda _design: ("stroke",))
