"""Numbers as a drawing shows them, and round values for scales."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

ROUND = (1, 2, 2.5, 5)
RANGES = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)  # for the end of an axis, or a stock size
SCALES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8)  # of a quantity, to a centimeter of paper


def decimals_for(value: float, digits: int = 4) -> int:
    """How many show `value` to so many significant digits."""
    return max(digits - 1 - math.floor(math.log10(abs(value))), 0)


@lru_cache(maxsize=1024)
def figure(value: float, digits: int = 4) -> str:
    """`value` to so many significant digits, with no exponent or trailing zeros, and a true minus sign."""
    if not math.isfinite(value):
        return "∞" if value > 0 else "−∞"
    if abs(value) < 1e-9:
        return "0"
    decimals = decimals_for(value, digits)
    text = f"{value:.{decimals}f}"
    return (text.rstrip("0").removesuffix(".") if decimals else text).replace("-", "−")


def amount(value: float, unit: str, digits: int = 4) -> str:
    return f"{figure(value, digits)}{'' if unit in ('°', '') else ' '}{unit}"


def customary(unit: str) -> tuple[float, str]:
    """A divisor and the unit to show: nobody thinks of an acceleration in millimeters."""
    return (1000.0, unit[1:]) if unit in ("mm/s²", "mm/s³") else (1.0, unit)


def round_up(value: float, series: Sequence[float] = ROUND) -> float:
    """The least number not under `value` that is a member of `series` times a power of ten."""
    decade = 10.0 ** math.floor(math.log10(value))
    return next(step * decade for step in (*series, 10) if step * decade >= value * (1 - 1e-9))


def snap(value: float, grain: float) -> float:
    return round(round(value / grain) * grain, 9)


def steps_from(value: float, way: int, reach: float, grain: float = 0.01) -> Iterator[float]:
    """Round values past `value`, up or down."""
    first = way * (math.floor(way * value / grain + 1e-6) + 1) * grain
    return (snap(first + way * step * grain, grain) for step in range(int(reach / grain)))


def roughly(length: float) -> float:
    """A round value near a positive one."""
    return snap(length, round_up(length / 12, (1, 5)))


def subscripted(letter: str, number: object) -> str:
    """For a caption, which is plain text."""
    return letter + str(number).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))
