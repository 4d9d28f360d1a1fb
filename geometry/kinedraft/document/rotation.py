"""The sense in which something turns, as a field of a design."""

from collections.abc import Callable
from enum import StrEnum
from typing import Any

from kinedraft.document.fields import Choice

SENSES = {"cw": "clockwise", "ccw": "counterclockwise"}
_SYNONYMS = {"cw": "clockwise", "ccw": "counterclockwise, anticlockwise, acw"}


class Rotation(StrEnum):
    CW = "cw"
    CCW = "ccw"

    @property
    def sense(self) -> int:
        return 1 if self is Rotation.CCW else -1


def rotation_of(what: str, when: Callable[[Any], bool] = lambda _: True) -> Choice:
    return Choice("Rotation", f"The sense in which {what} turns.", Rotation, _SYNONYMS, SENSES, when=when)
