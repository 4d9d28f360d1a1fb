"""The fields of the task "positions"."""

from typing import Any

from kinedraft.document.design import Design
from kinedraft.synthesis.fields import TaskFields


class PositionsFields(Design):
    """The fields that only this task has."""


def _verify(design: Any) -> None:
    design.require()


POSITIONS_FIELDS = TaskFields({}, _verify, lambda _design: ())
