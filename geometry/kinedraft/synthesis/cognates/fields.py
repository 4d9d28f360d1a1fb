"""The fields of the task "cognates"."""

from typing import Any

from kinedraft.document.design import Design
from kinedraft.synthesis.fields import TaskFields


class CognatesFields(Design):
    """The fields that only this task has."""


def _verify(design: Any) -> None:
    design.require("ground", "crank", "coupler", "rocker", "point")


COGNATES_FIELDS = TaskFields(
    {"ground": "100 mm", "crank": "40 mm", "coupler": "100 mm", "rocker": "90 mm", "point": ["50 mm", "40 mm"]},
    _verify,
    lambda _design: ("ground", "crank", "coupler", "rocker", "point"),
)
