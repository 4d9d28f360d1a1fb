"""The units in which a balancing problem is tabulated. In each set, a mass times a length is the unit of m r."""

from typing import NamedTuple

from kinedraft.units.constants import KG_PER_POUND
from kinedraft.units.dimensions import MM_PER_METER, Units
from kinedraft.units.showing import ShownUnit, format_amount, format_number
from kinedraft.units.unbalances import GRAM, OUNCE, is_small_unbalance

TERM_DIGITS = 7  # of a sum's terms, which may nearly cancel


class Measures(NamedTuple):
    """Divide a mass in kg, a length in the design's units, an m r in kg·m or an m r l in kg·m² by its unit's size."""

    mass: ShownUnit
    length: ShownUnit
    unbalance: ShownUnit
    couple: ShownUnit


def measures_for(units: Units, largest_unbalance: float) -> Measures:
    """Return kg and m, or lb and in. For a small rotor, whose largest m r is given in kg·m, g and mm, or oz and in."""
    is_small = is_small_unbalance(units, largest_unbalance)
    if units is Units.IN:
        mass = OUNCE if is_small else ShownUnit(KG_PER_POUND, "lb")
        length = ShownUnit(1.0, "in")
    elif is_small:
        mass = GRAM
        length = ShownUnit(1.0, "mm")
    else:
        mass = ShownUnit(1.0, "kg")
        length = ShownUnit(MM_PER_METER, "m")
    meters = length.size * units.meters
    name = f"{mass.name}·{length.name}"
    return Measures(mass, length, ShownUnit(mass.size * meters, name), ShownUnit(mass.size * meters**2, f"{name}²"))


def number_in(value: float, unit: ShownUnit, digits: int = 4) -> str:
    """Return a bare number as it is written in this unit, without the unit's name."""
    return format_number(value / unit.size, digits)


def amount_in(value: float, unit: ShownUnit, digits: int = 4) -> str:
    """Return a bare number in this unit, such as "23.2 kg·m"."""
    return format_amount(value / unit.size, unit.name, digits)


def term(value: float) -> str:
    """Return a number to put into a sum in the working. A negative one is in brackets."""
    text = format_number(value, TERM_DIGITS)
    return f"({text})" if text.startswith("−") else text
