"""Points on the sheet that change the design when they are dragged."""

from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeAlias

from kinedraft.drawing.numbers import round_up

FieldPath: TypeAlias = tuple[str | int, ...]
Changes: TypeAlias = Mapping[FieldPath, object]  # None leaves a field out


class Handle(NamedTuple):
    name: str
    view: str
    at: complex
    # From the pointer and the size of a pixel, both in the view's coordinates. The pixel lets it pick round values.
    drag: Callable[[complex, float], Changes]


def grain_for(pixel: float) -> float:
    """The step of the round values that a handle gives: as fine as the zoom can show."""
    return round_up(1.5 * pixel, (1, 5))
