"""The unbalance of a flat part that turns about its origin."""

from typing import NamedTuple

from kinedraft.document.design import Design
from kinedraft.errors import DesignError, quoted
from kinedraft.mechanism.parts import Part
from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.numerics.rounding import snap
from kinedraft.plane.points import bearing
from kinedraft.shop.mass import CENTER_GRAIN, bulk_of
from kinedraft.shop.setup import thickness_of
from kinedraft.units.dimensions import RPM, Dimension, Units
from kinedraft.units.showing import ShownUnit, format_amount, format_quantity
from kinedraft.units.unbalances import unbalance_unit

DIGITS = 3  # of an amount in a sentence


class Unbalance(NamedTuple):
    """How far a part's center of mass is from its axis, in its own frame."""

    center: complex
    mass: float | None  # kilograms, if it has a density
    units: Units

    @property
    def size(self) -> float:
        """Its mass times that distance, in kg·m. It is zero if the mass is not known."""
        return (self.mass or 0.0) * abs(self.center) * self.units.meters

    @property
    def unit(self) -> ShownUnit:
        """The unit that suits its size."""
        return unbalance_unit(self.units, self.size)

    def force_at(self, rpm: float) -> float:
        """Return the newtons with which it pulls on its shaft: m r ω²."""
        return self.size * (rpm * RPM) ** 2

    def force_in_words(self, rpm: float) -> str:
        """Return that force with its unit."""
        return format_quantity(self.force_at(rpm), Dimension.FORCE, self.units, DIGITS)

    def size_in(self, unit: ShownUnit) -> str:
        """Return its m r in a unit."""
        return format_amount(self.size / unit.size, unit.name, DIGITS)

    def in_words(self, unit: ShownUnit | None = None) -> str:
        """Return its m r, or its eccentricity if it has no density, and its direction."""
        size = self.size_in(unit or self.unit) if self.mass else format_amount(abs(self.center), self.units, DIGITS)
        return f"{size} at {format_amount(round(bearing(self.center), 1) % 360, '°')}"


def unbalance_of(name: str, part: Part, design: Design) -> Unbalance:
    """Return a part's unbalance, with all that is cut in it. Raises `DesignError` if it is no flat part that turns."""
    if not part.timing:
        raise DesignError(f"The part {quoted(name)} does not turn about a bore, so no hole can balance it.")
    if not part.is_flat or part.in_space:
        raise DesignError(f"The part {quoted(name)} is not flat, so it cannot be balanced in one plane.")
    bulk = bulk_of(part, thickness_of(part, design))
    density = part.stock.density
    center = complex(snap(bulk.center.real, CENTER_GRAIN), snap(bulk.center.imag, CENTER_GRAIN))
    return Unbalance(center, density and density * bulk.volume * design.units.meters**3, design.units)


def unbalance_results(name: str, unbalance: Unbalance, rpm: float | None, *, is_balanced: bool) -> NamedResults:
    """Yield a part's eccentricity and its direction. A density adds the m r, and a steady speed adds the force."""
    group = f"Balance: {name}"
    key = f"parts.{name}"
    yield f"{key}.eccentricity", Result(abs(unbalance.center), Dimension.LENGTH, "Eccentricity", group)
    if unbalance.mass:
        size = Result(unbalance.size, Dimension.UNBALANCE, "Unbalance, m r", group, shown_in=unbalance.unit)
        yield f"{key}.unbalance", size
    if not is_balanced:
        yield f"{key}.unbalance_at", Result(bearing(unbalance.center), Dimension.ANGLE, "Heavy side, from +x", group)
    if unbalance.mass and rpm:
        label = f"Force at {format_quantity(rpm, Dimension.SPEED, unbalance.units)}"
        yield f"{key}.unbalance_force", Result(unbalance.force_at(rpm), Dimension.FORCE, label, group)
