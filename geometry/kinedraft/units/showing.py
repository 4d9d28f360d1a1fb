"""Numbers and quantities as the window and the sheets show them."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from kinedraft.numerics.arrays import Floats
from kinedraft.units import constants
from kinedraft.units.dimensions import MM_PER_METER, SECONDS_PER_MINUTE, Dimension, Units

PLACE_DIGITS = 5
SIZE_DIGITS = 9  # so many that only the decimals are rounded

SHOWN_AS_ZERO = 1e-9
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class ShownUnit(NamedTuple):
    """The unit in which a user reads a quantity. Divide a bare number by `size` to put it in this unit."""

    size: float
    name: str


_SHOWN_IN_MILLIMETER_DESIGNS = {
    Dimension.ACCELERATION: ShownUnit(MM_PER_METER, "m/s²"),  # nobody thinks of an acceleration in millimeters
    Dimension.JERK: ShownUnit(MM_PER_METER, "m/s³"),
}
_SHOWN_IN_INCH_DESIGNS = {
    Dimension.FORCE: ShownUnit(constants.NEWTONS_PER_POUND, "lb"),
    Dimension.MASS: ShownUnit(constants.KG_PER_POUND, "lb"),
    Dimension.TORQUE: ShownUnit(constants.NEWTONS_PER_POUND * constants.METERS_PER_INCH, "lb·in"),
    Dimension.ENERGY: ShownUnit(constants.JOULES_PER_FOOT_POUND, "ft·lb"),
    Dimension.POWER: ShownUnit(constants.WATTS_PER_HORSEPOWER, "hp"),
    Dimension.STRESS: ShownUnit(constants.MPA_PER_PSI, "psi"),
    Dimension.PRESSURE: ShownUnit(constants.MPA_PER_PSI * constants.PASCALS_PER_MPA, "psi"),
    Dimension.STIFFNESS: ShownUnit(constants.NEWTONS_PER_POUND, "lb/in"),
    Dimension.DAMPING: ShownUnit(constants.NEWTONS_PER_POUND / constants.METERS_PER_INCH, "lbf·s/in"),
    Dimension.TORSION_RATE: ShownUnit(constants.NEWTONS_PER_POUND * constants.METERS_PER_INCH, "lb·in/rad"),
    Dimension.TORSION_DAMPING: ShownUnit(constants.NEWTONS_PER_POUND * constants.METERS_PER_INCH, "lb·in·s/rad"),
    Dimension.GRAVITY: ShownUnit(constants.METERS_PER_FOOT, "ft/s²"),
    Dimension.INERTIA: ShownUnit(constants.KG_PER_POUND * constants.METERS_PER_FOOT**2, "lb·ft²"),
    Dimension.DENSITY: ShownUnit(constants.KG_PER_POUND / constants.METERS_PER_INCH**3, "lb/in³"),
    Dimension.MASS_PER_LENGTH: ShownUnit(constants.KG_PER_POUND / constants.METERS_PER_FOOT, "lb/ft"),
    Dimension.UNBALANCE: ShownUnit(constants.KG_PER_POUND * constants.METERS_PER_INCH, "lb·in"),
    Dimension.RIM_SPEED: ShownUnit(constants.METERS_PER_FOOT / SECONDS_PER_MINUTE, "ft/min"),
    Dimension.DISTANCE: ShownUnit(constants.METERS_PER_FOOT, "ft"),
}


def shown_unit(dimension: Dimension, units: Units) -> ShownUnit:
    """Return the unit in which a design with these `units` shows a quantity: pounds, if it is in inches."""
    special = _SHOWN_IN_INCH_DESIGNS if units is Units.IN else _SHOWN_IN_MILLIMETER_DESIGNS
    return special.get(dimension) or ShownUnit(1.0, dimension.unit(units))


def customary(unit: str) -> ShownUnit:
    """Return the unit in which a graph's axis is figured, given the unit of its values."""
    for dimension, shown in _SHOWN_IN_MILLIMETER_DESIGNS.items():
        if unit == dimension.unit(Units.MM):
            return shown
    return ShownUnit(1.0, unit)


def decimals_for(value: float, digits: int = 4) -> int:
    """Return how many decimals show `value` to so many significant digits."""
    exponent = math.floor(math.log10(abs(value)))
    return max(digits - 1 - exponent, 0)


@lru_cache(maxsize=1024)  # a moving sheet writes the same ticks and sizes in every frame
def format_number(value: float, digits: int = 4) -> str:
    """Return `value` to so many significant digits, with no exponent or trailing zeros, and a true minus sign."""
    if not math.isfinite(value):
        return "∞" if value > 0 else "−∞"
    if abs(value) < SHOWN_AS_ZERO:
        return "0"
    decimals = decimals_for(value, digits)
    text = f"{value:.{decimals}f}"
    if decimals:
        text = text.rstrip("0").removesuffix(".")
    return text.replace("-", "−")


def format_amount(value: float, unit: str, digits: int = 4) -> str:
    """Return a number and the unit that it is already in, such as "12.5 mm" or "30°"."""
    space = "" if unit in ("°", "") else " "
    return f"{format_number(value, digits)}{space}{unit}"


def format_quantity(value: float, dimension: Dimension, units: Units, digits: int = 4) -> str:
    """Return a bare number as a design with these `units` shows it. So a force of 100 is "22.48 lb" in inches."""
    shown = shown_unit(dimension, units)
    return format_amount(value / shown.size, shown.name, digits)


def format_size(length: float, units: Units) -> str:
    """Return a length for a shop's drawing: to the same decimal as its tables, but with no trailing zeros."""
    return format_number(round(length, units.decimals), SIZE_DIGITS)


def format_lengths(values: Floats | Sequence[float], units: Units) -> list[str]:
    """Return lengths for a shop's table, all to the same number of decimals."""
    decimals = units.decimals
    # Adding zero turns a negative zero into a plain one.
    return [f"{round(float(value), decimals) + 0.0:.{decimals}f}" for value in values]


def place_in_words(point: complex) -> str:
    """Return a point as "(25, −4.5)"."""
    x, y = (format_number(round(value, PLACE_DIGITS - 1), PLACE_DIGITS) for value in (point.real, point.imag))
    return f"({x}, {y})"


def subscripted(letter: str, number: object) -> str:
    """Return a letter with its number lowered, such as "P₃", for a caption, which is plain text."""
    return letter + str(number).translate(_SUBSCRIPTS)
