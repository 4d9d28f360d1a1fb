"""Points on the sheet that change the design when they are dragged."""

from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeAlias

FieldPath: TypeAlias = tuple[str | int, ...]
Changes: TypeAlias = Mapping[FieldPath, object]  # None leaves a field out


class Handle(NamedTuple):
    name: str
    view: str
    at: complex
    # From the pointer and the size of a pixel, both in the view's coordinates. The pixel lets it pick round values.
    drag: Callable[[complex, float], Changes]
