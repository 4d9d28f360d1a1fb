"""Phrases and lines of working that several tasks share."""

from collections.abc import Callable

from kinedraft.mechanism.problem import GIVEN_DIGITS, Working, figure, worked
from kinedraft.mechanism.results import Result
from kinedraft.units.showing import format_number


def coordinates(place: complex, digits: int = GIVEN_DIGITS) -> str:
    """Return a place as a problem gives it, such as "(25, −4.5)"."""
    return f"({format_number(place.real, digits)}, {format_number(place.imag, digits)})"


def side_of(offset: float) -> str:
    """Return the side of a line on which a point lies, given how far it is to the left."""
    return "left" if offset >= 0 else "right"


def on_the_coupler(place: complex, length: Callable[[float], str]) -> str:
    """Say where a point is that lies so far along AB and across it. `length` words each distance."""
    along = "along AB from A" if place.real >= 0 else "beyond A, on the extension of BA"
    return f"{length(abs(place.real))} {along}, and {length(abs(place.imag))} to the {side_of(place.imag)} of AB"


def length_between(link: str, ends: str, span: complex, result: Result) -> Working:
    """Return the working of a link's length from the coordinates of its two pins, whose letters are the `ends`."""
    numbers = f"√({figure(span.real)}² + {figure(span.imag)}²)"
    return worked(f"The {link}", f"{ends} = √(Δx² + Δy²)", numbers, result)
