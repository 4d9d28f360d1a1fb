"""The scale of a drawing, as people write it."""

import math
import re
from typing import NamedTuple

from kinedraft.errors import DesignError, quoted
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.literals import Stated, read_literal

GREATEST_RATIO = 1000  # either way
LEAST_SIDE = 1e-9  # these two are for either side of "1 cm = 50 mm/s"
MOST_SIDE = 1e12
_NUMBER_AND_UNIT = re.compile(r"([\d.,]+(?:e[-+]?\d+)?) *(.*)")
_NUMBER = r"\s*(\d{1,6}(?:\.\d{1,6})?)\s*"
_SCALE = re.compile(f"{_NUMBER}[:/]{_NUMBER}")


def read_scale(text: str) -> float:
    """Return the size on paper over the true size, from "1:2" or "5:1"."""
    match = _SCALE.fullmatch(text)
    scale = float(match[1]) / float(match[2]) if match and float(match[2]) else math.nan
    if not 1 / GREATEST_RATIO <= scale <= GREATEST_RATIO:
        raise DesignError(f"{quoted(text)} is not a scale. Write it like 1:2 or 5:1.", ("scale",))
    return scale


class StatedScale(NamedTuple):
    """So many millimeters of paper stand for an amount."""

    paper: float
    amount: float
    unit: str  # of the amount, as it was typed
    text: str

    def paper_per(self, unit: str) -> float:
        """Return the millimeters of paper for one `unit`, or raise `DesignError` if this is a scale of another sort."""
        if self.unit == unit:
            return self.paper / self.amount
        try:
            stated = read_literal(f"{self.amount!r} {self.unit}", Dimension.RATIO)
            one = read_literal(f"1 {unit}", Dimension.RATIO)
        except DesignError:
            stated = one = 0.0
        if isinstance(stated, Stated) and isinstance(one, Stated) and stated.dimension is one.dimension:
            return self.paper * one / stated
        sample = f"1 cm = 10 {unit}".rstrip()
        raise DesignError(f"{quoted(self.text)} does not suit this view. Write it like {quoted(sample)}.")


def read_view_scale(text: object) -> StatedScale:
    """Return the scale that a text states, or raise `DesignError`."""
    refusal = DesignError(f'{quoted(text)} is not a scale. Write it like "1:2" or "1 cm = 50 mm/s".')
    if not isinstance(text, str):
        raise refusal
    try:
        scale = _from_equation(text) if "=" in text else _from_ratio(text)
    except (DesignError, ValueError):
        raise refusal from None
    if not (LEAST_SIDE <= scale.paper <= MOST_SIDE and LEAST_SIDE <= scale.amount <= MOST_SIDE):
        raise refusal
    return scale


def _from_ratio(text: str) -> StatedScale:
    return StatedScale(read_scale(text), 1.0, Units.MM.value, text)


def _from_equation(text: str) -> StatedScale:
    left, right = text.split("=")
    paper = read_literal(left, Dimension.LENGTH)
    amount = _NUMBER_AND_UNIT.fullmatch(right.strip())
    if not isinstance(paper, Stated) or amount is None:
        raise ValueError(text)
    return StatedScale(paper.to(Dimension.LENGTH, Units.MM), _bare_number(amount[1]), amount[2], text)


def _bare_number(text: str) -> float:
    number = read_literal(text, Dimension.RATIO)
    if isinstance(number, Stated):
        raise ValueError(text)
    return number
