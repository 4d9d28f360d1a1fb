"""Rates, senses and lists as a result, a message or a caption says them.

An `order` is that of a derivative with time: 0 for a place, 1 for a velocity and 2 for an acceleration.
"""

import cmath
import math
from collections.abc import Iterable

from kinedraft.linkages.solver.chain import Chain
from kinedraft.units.dimensions import ANGULAR_RATES, LINEAR_RATES, Dimension, Units
from kinedraft.units.showing import SHOWN_AS_ZERO, format_amount, format_number, format_quantity, shown_unit

ON_AN_AXIS = 1e-6  # a part of a vector that is under this share of its size is not mentioned
NEAR_AN_AXIS = 0.1  # likewise, if the angle is given: "up and right" would be false to the eye
LENGTH_DECIMALS = 6  # of a driver's position, which leave out the error of its search
ANGLE_DECIMALS = 2

# The ends of the names of results and columns, by their order.
RATES = ("position", "velocity", "acceleration")
TURNINGS = ("angle", "angular_velocity", "angular_acceleration")


def size(value: complex, units: Units, order: int) -> str:
    """Return the size of a length, a velocity or an acceleration, with its unit."""
    return format_quantity(abs(value), LINEAR_RATES[order], units)


def angular_size(value: float, order: int) -> str:
    """Return the size of an angular velocity or acceleration, with its unit."""
    return format_quantity(abs(value), ANGULAR_RATES[order], Units.MM)


def direction(value: complex, *, with_angle: bool = False) -> str:
    """Return where a vector points, such as "up and left". A vector of no size points nowhere."""
    if not value:
        return ""
    sideways = "right" if value.real > 0 else "left"
    upward = "up" if value.imag > 0 else "down"
    if abs(value.imag) <= ON_AN_AXIS * abs(value):
        return f"to the {sideways}"
    if abs(value.real) <= ON_AN_AXIS * abs(value):
        return upward
    if not with_angle:
        return f"{upward} and {sideways}"
    if min(abs(value.real), abs(value.imag)) < NEAR_AN_AXIS * abs(value):
        return f"at {bearing(value)}"
    return f"{upward} and {sideways}, {bearing(value)}"


def bearing(value: complex) -> str:
    """Return where a vector points, in degrees counterclockwise from +x."""
    return f"{format_number(round(math.degrees(cmath.phase(value)) % 360, 1) % 360)}°"


def slope(way: complex) -> str:
    """Return the direction of a line, which has no sense, from 0° up to 180°."""
    return f"{format_number(round(math.degrees(cmath.phase(way)) % 180, 1) % 180)}°"


def sense(value: float) -> str:
    """Return which way a link turns, if it does."""
    if not value:
        return ""
    return "counterclockwise" if value > 0 else "clockwise"


def vector(value: complex, units: Units, order: int) -> str:
    """Return a vector's size and direction."""
    amount = size(value, units, order)
    return f"{amount} {direction(value)}" if abs(value) > SHOWN_AS_ZERO else amount


def at_bearing(value: complex, units: Units, order: int) -> str:
    """Return a vector's size and its direction in degrees, such as "12 mm/s at 150°"."""
    amount = size(value, units, order)
    return amount if is_nothing(value, units, order) else f"{amount} at {bearing(value)}"


def force_at_bearing(force: complex, units: Units) -> str:
    """Return a force that is in newtons as such as "120 N at 35°"."""
    amount = format_quantity(abs(force), Dimension.FORCE, units)
    return f"{amount} at {bearing(force)}" if abs(force) > SHOWN_AS_ZERO else amount


def friction_angle(coefficient: float) -> str:
    """Return the angle by which a force leans from the normal at a slide that has this coefficient."""
    return format_amount(math.degrees(math.atan(coefficient)), "°")


def couple(moment: float, units: Units) -> str:
    """Return a couple that is in newton meters as such as "12 N·m clockwise"."""
    amount = format_quantity(abs(moment), Dimension.TORQUE, units)
    return f"{amount} {sense(moment)}" if abs(moment) > SHOWN_AS_ZERO else amount


def is_nothing(value: complex, units: Units, order: int) -> bool:
    """Tell whether a vector is so short that its size is shown as zero."""
    return abs(value) < SHOWN_AS_ZERO * shown_unit(LINEAR_RATES[order], units).size


def turning(value: float, order: int) -> str:
    """Return the size and sense of an angular velocity or acceleration."""
    amount = angular_size(value, order)
    return f"{amount} {sense(value)}" if abs(value) > SHOWN_AS_ZERO else amount


def capital(text: str) -> str:
    """Return the text with a capital first letter, and the rest as it is."""
    return text[:1].upper() + text[1:]


def listed(names: Iterable[object], most: int = 6) -> str:
    """Return the names as "A, B and C". If there are more than `most`, the last of them are only counted."""
    entries = [str(name) for name in names]
    if len(entries) > most:
        entries[most - 1 :] = [f"{len(entries) - most + 1} more"]
    if len(entries) < 2:
        return "".join(entries)
    return f"{', '.join(entries[:-1])} and {entries[-1]}"


def driver_at(chain: Chain, position: float) -> str:
    """Return the driver's position with its unit. It is given in the user's degrees or length."""
    if chain.driving_slider:
        return format_amount(round(position, LENGTH_DECIMALS), chain.design.units)
    return format_amount(round(position, ANGLE_DECIMALS), "°", digits=5)
