"""A field's value as the text in its box, and back.

A design holds forces, masses and the like in SI units, whatever its unit of length. An inch design shows them in pounds
and so on, and takes a bare number that is typed to be in the unit shown.
"""

import math
from contextlib import suppress
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from typing import Any

from kinedraft.document.design import Design
from kinedraft.document.fields import ANY, Position, Quantity, Spec
from kinedraft.document.machining import DEFAULT_TOLERANCE_MM, Machining
from kinedraft.document.stock import Size
from kinedraft.document.table import Field, slots
from kinedraft.errors import DesignError
from kinedraft.kinds import with_stand_ins
from kinedraft.numerics.rounding import tidy
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.literals import read_literal
from kinedraft.units.reading import Stated, is_arithmetic, read_quantity, signed_by_sense, split_pair
from kinedraft.units.showing import ShownUnit, format_amount, format_number, shown_unit

DIGITS = 7
LEAST_IN_FULL = 1e-9
MOST_IN_FULL = 1e12
BLANK_DIGITS = 2
NO_UNIT = ShownUnit(1.0, "")
FINE_NUDGE = 0.05  # for a ratio, or a length in inches
MODULE_NUDGE = 0.25
NUDGES_IN_A_VALUE = 10  # where sizes vary too widely for a fixed step
NUDGED_DECIMALS = 9  # which drop the error of adding the step


def unit_of(design: Design, spec: Spec) -> ShownUnit:
    """Return the unit in which a field is shown and typed. In a millimeter design it is the same as in the file."""
    if not isinstance(spec, Quantity):
        return NO_UNIT
    dimension = design.dimension_of(spec)
    if design.units is Units.IN:
        return shown_unit(dimension, design.units)
    return ShownUnit(1.0, dimension.unit(design.units))


def unit_name(design: Design, spec: Spec) -> str:
    """Return what stands beside a field's box."""
    return unit_of(design, spec).name


def text_of(design: Design, field: Field) -> str:
    """Return the text that shows a field's value."""
    if design.is_any_at(field.path) and field.value == design.find(field.path):
        return ANY
    if isinstance(field.spec, Size) and isinstance(field.value, tuple):
        return " × ".join(map(_number_text, field.value))
    return _written(field.value, unit_of(design, field.spec).size)


def stand_in_text(design: Design, field: Field) -> str:
    """Return what is said of a field that is "any", or nothing for any other."""
    if not design.is_any_at(field.path):
        return ""
    unit = unit_of(design, field.spec)
    stand_in = format_amount(with_stand_ins(design).find(field.path) / unit.size, unit.name)
    return f"Drawn with a stand-in of {stand_in}. What depends on it is not given."


def blank_text(design: Design, spec: Spec) -> str:
    """Return what an empty box says. If that is just an amount, an inch design gives it in the unit shown."""
    if design.units is not Units.IN or not isinstance(spec, Quantity):
        return spec.blank
    if spec is slots(Machining)["tolerance"].spec:
        return f"default, {format_number(DEFAULT_TOLERANCE_MM / design.units.mm, BLANK_DIGITS)}"
    with suppress(DesignError):
        amount = read_literal(spec.blank, design.dimension_of(spec))
        if isinstance(amount, Stated):
            return _written(design.bare_value(amount, spec), unit_of(design, spec).size)
    return spec.blank


def value_of(design: Design, field: Field, text: str) -> object:
    """Return the value to put in the design for a text. One that cannot be read is left for the design to refuse."""
    spec = field.spec
    if not text:
        return None
    if isinstance(spec, Size):
        return text
    if isinstance(spec, Position):
        return _in_file_units(design, field, split_pair(text))
    return _in_file_units(design, field, [_signed(spec, text)])[0]


def _signed(spec: Spec, text: str) -> str:
    """Return a text with a sign in place of its sense, so that the 30 of "30 cw" is seen to be a bare number."""
    if isinstance(spec, Quantity) and spec.has_sense:
        with suppress(DesignError):
            return signed_by_sense(text)
    return text


def with_shown_unit(design: Design, spec: Spec, text: str) -> str:
    """Return a text with the unit shown written after it, if it is a bare number that a file would read otherwise."""
    unit = unit_of(design, spec)
    text = _signed(spec, text)
    with suppress(DesignError):
        if unit.size != 1 and not isinstance(read_quantity(text, Dimension.RATIO), Stated):
            return f"({text}) {unit.name}" if is_arithmetic(text) else f"{text} {unit.name}"
    return text


def range_fault(design: Design, spec: Spec, value: object) -> str:
    """Return why a value is out of range, in the unit shown, if that is not the unit in which the design would say."""
    unit = unit_of(design, spec)
    if unit.size == 1 or not isinstance(spec, Quantity):
        return ""
    for number in _numbers_in(design, spec, value):
        if not spec.least <= number <= spec.most:
            # The limits are rounded inward, so that each is taken if it is typed.
            least = _limit(spec.least, unit, ROUND_CEILING)
            most = _limit(spec.most, unit, ROUND_FLOOR)
            typed = f"{number / unit.size:g} {unit.name}"
            return f"{typed} is out of range. Use a value from {least} to {most}. {spec.hint}".rstrip()
    return ""


def nudged(design: Design, field: Field, value: float, steps: int) -> float:
    """Return a field's `value` after so many presses of the Up key, or of Down if they are negative."""
    size = unit_of(design, field.spec).size
    shown = value / size
    shown = round(shown + steps * _nudge(design, field, shown), NUDGED_DECIMALS)
    return tidy(shown * size)


def _nudge(design: Design, field: Field, shown: float) -> float:
    if not isinstance(field.spec, Quantity):
        return 1
    if field.path[0] == "machining":
        return shown / NUDGES_IN_A_VALUE
    if unit_of(design, field.spec).size != 1:
        order_of_size = 10.0 ** math.floor(math.log10(abs(shown))) if shown else 1.0
        return min(order_of_size / NUDGES_IN_A_VALUE, 1.0)
    dimension = design.dimension_of(field.spec)
    if dimension is Dimension.MODULE:
        return MODULE_NUDGE
    if dimension in (Dimension.RATIO, Dimension.MODULES) or dimension.size(design.units) > 1:
        return FINE_NUDGE
    return 1


def _written(value: object, unit_size: float) -> str:
    if value is None:
        return ""
    if isinstance(value, tuple):
        return ", ".join(_written(part, unit_size) for part in value)
    if isinstance(value, float) or (isinstance(value, int) and unit_size != 1):
        return _number_text(value / unit_size)
    return str(value)


def _number_text(number: float) -> str:
    """Return a number with no exponent, unless it is so small or so large that its zeros could not be counted."""
    text = f"{number:.{DIGITS}g}"
    if LEAST_IN_FULL <= abs(number) < MOST_IN_FULL:
        return f"{Decimal(text):f}"
    return text


def _in_file_units(design: Design, field: Field, texts: list[str]) -> list[Any]:
    """Convert each bare number. One that reads as it was shown keeps its old value, so that it does not drift."""
    size = unit_of(design, field.spec).size
    if size == 1 or not isinstance(field.spec, Quantity):
        return texts
    old_values = field.value if isinstance(field.value, tuple) else (field.value,)
    as_shown = {_written(old, size): old for old in old_values if old is not None}
    values: list[Any] = []
    for text in texts:
        value = as_shown.get(text.strip(), text)
        with suppress(DesignError):
            number = read_quantity(text, design.dimension_of(field.spec))
            if value is text and not isinstance(number, Stated):
                value = tidy(number * size)
        values.append(value)
    return values


def _numbers_in(design: Design, spec: Quantity, value: object) -> list[float]:
    """Return those numbers of a value that can be read, in the file's unit."""
    if isinstance(value, list):
        return [number for part in value for number in _numbers_in(design, spec, part)]
    try:
        number = read_quantity(value, spec.dimension)
        return [design.bare_value(number, spec) if isinstance(number, Stated) else number]
    except DesignError:
        return []


def _limit(bare: float, unit: ShownUnit, rounding: str) -> str:
    rounded = Context(prec=4, rounding=rounding).create_decimal_from_float(bare / unit.size)
    return format_amount(float(rounded), unit.name)
