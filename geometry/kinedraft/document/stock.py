"""The size of the sheets that parts are laid out on, as a user types it."""

import re
from dataclasses import dataclass
from typing import TypeAlias

from kinedraft.document.fields import LEAST_LENGTH, Position
from kinedraft.errors import DesignError
from kinedraft.units.dimensions import Dimension
from kinedraft.units.reading import Stated, read_quantity

StatedSize: TypeAlias = str | tuple[float | str, float | str]

_TIMES = re.compile(r"[xX×]|\bby\b")
_STAR = re.compile(r"\*")
_LIST_MARK = re.compile(";|, ")
_UNIT_AT_END = re.compile(r"[^\d\s)]+\s*$")


@dataclass(frozen=True, eq=False, repr=False)
class Size(Position):
    """A width and a height. They may be typed like "600x400" or "24 x 12 in"."""

    least: float = LEAST_LENGTH
    advice: str = 'A size is a width and a height. Write it like "600x400" or "24x12 in".'

    def read(self, value: object) -> object:
        """Return the pair. A unit that is written only after the height is the width's too."""
        if not isinstance(value, str):
            return super().read(value)
        # A star parts the two sides only if nothing else does. In "2*300 x 400" it multiplies.
        times = _TIMES if _TIMES.search(value) or _LIST_MARK.search(value) else _STAR
        if not times.search(value):
            return super().read(value)
        sides = [side.strip() for side in times.split(value)]
        if len(sides) != 2 or not all(sides):
            raise DesignError(self.advice)
        width, height = sides
        unit = _UNIT_AT_END.search(height)
        if unit and _names_its_unit(height) and not _names_its_unit(width):
            width = f"{width} {unit[0]}"
        return super().read([width, height])


def _names_its_unit(length: str) -> bool:
    return isinstance(read_quantity(length, Dimension.LENGTH), Stated)
