"""Forces and energies are worked in SI units, whatever a design's lengths are in."""

import math

from kinedraft.document.design import Design
from kinedraft.document.errors import DesignError

RPM = math.tau / 60  # in radians a second


def meter(design: Design) -> float:
    """The design's unit of length, in meters."""
    return design.units.mm / 1000


def one_of(design: Design, *names: str) -> str:
    """The one that is stated, of fields that each settle the same thing."""
    stated = [name for name in names if getattr(design, name) is not None]
    if len(stated) != 1:
        choice = f"{', '.join(names[:-1])} or {names[-1]}"
        raise DesignError(f"Give {choice}{', and only one of them' * bool(stated)}.", ((stated or names)[-1],))
    return stated[0]
