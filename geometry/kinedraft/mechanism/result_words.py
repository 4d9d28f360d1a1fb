"""Results in words, the same on a sheet, in the window, in handouts and on the command line."""

import math

from kinedraft.mechanism.results import Result, Value
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import ShownUnit, format_amount, format_number

DIGITS = 5


def shown(value: Value, unit: ShownUnit) -> str:
    """Return a bare number in the given unit, with that unit's name. A pair is written as its x and y."""
    if isinstance(value, tuple):
        return f"{_pair(value, unit.size)} {unit.name}".rstrip()
    if math.isinf(value):
        return "unbounded"
    return format_amount(value / unit.size, unit.name, DIGITS)


def sized(result: Result, value: Value | None) -> str:
    """Return the result's computed or measured `value` in its shown unit, which is left unsaid.

    A vector of velocity, acceleration or force is given by its size, and so is a number whose sense is in words.
    """
    if value is None:
        return ""
    nameless_unit = result.shown_unit._replace(name="")
    if not isinstance(value, tuple):
        return shown(abs(value) if result.words else value, nameless_unit)
    if result.dimension.is_rate or (result.words and result.dimension.is_load):
        return shown(math.hypot(*value), nameless_unit)
    return "∞" if math.isinf(value[0]) else shown(value, nameless_unit)


def in_words(result: Result) -> str:
    """Return a result as it is read out, such as "12.5 mm", "4 rad/s clockwise" or "crank and rocker"."""
    if _is_at_rest(result):
        return shown(0.0, result.shown_unit)
    if not result.words:
        return shown(result.value, _unit_for(result))
    if result.dimension.is_load and result.value == math.inf:
        return f"unbounded {result.words}"
    if result.dimension.is_rate or result.dimension.is_load:
        return f"{sized(result, result.value)} {result.shown_unit.name} {result.words}"
    if result.dimension is Dimension.STRESS:  # its words only qualify the number
        return f"{shown(result.value, result.shown_unit)} ({result.words})"
    return result.words


def measured_in_words(result: Result) -> str:
    """Return the measured value as `in_words` gives the computed one, but without its sense."""
    if result.measured is None:
        return ""
    if (result.words and (result.dimension.is_rate or result.dimension.is_load)) or _is_at_rest(result):
        return f"{sized(result, result.measured)} {result.shown_unit.name}"
    return shown(result.measured, _unit_for(result))


def _is_at_rest(result: Result) -> bool:
    """A velocity or an acceleration of no size has no direction, and needs no x and y."""
    return result.value == (0.0, 0.0) and result.dimension.is_rate


def _unit_for(result: Result) -> ShownUnit:
    """The components of a rate stay in the design's own unit of length, like the points that they belong to."""
    if isinstance(result.value, tuple) and result.dimension.is_rate:
        return ShownUnit(1.0, result.unit)
    return result.shown_unit


def _pair(value: tuple[float, float], unit_size: float) -> str:
    return ", ".join(format_number(part / unit_size) for part in value)
