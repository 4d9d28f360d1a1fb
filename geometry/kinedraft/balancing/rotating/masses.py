"""What is known of each mass, in SI units, as a solution goes along."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

from kinedraft.balancing.design import Balancing
from kinedraft.balancing.measures import Measures, measures_for
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.plane.points import bearing, heading

SAME_PLANE = 1e-10  # meters


class Rotating(NamedTuple):
    """One mass that is off the axis. What is not yet known is None."""

    row: int  # of the design
    name: str
    sign: int  # −1 for metal that is removed, whose m r is negative
    size: float | None  # m r, in kg·m
    heading: complex | None  # the unit vector along its radius
    plane: float | None  # in meters
    couple: complex | None = None  # its m r l, if that is found before both its size and its plane

    @property
    def vector(self) -> complex:
        """Its m r as a vector, or zero if that is not wholly known."""
        return (self.size or 0.0) * (self.heading or 0j)

    @property
    def unknowns(self) -> int:
        """How many of its size, its angle and its plane are unknown."""
        return [self.size, self.heading, self.plane].count(None)

    def arm(self, reference: float) -> float | None:
        """Return its distance l from a reference plane, in meters."""
        if self.plane is None:
            return None
        return 0.0 if abs(self.plane - reference) < SAME_PLANE else self.plane - reference


Masses: TypeAlias = tuple[Rotating, ...]


def given_masses(design: Balancing) -> Masses:
    """Return the masses as the design states them, without those that are on the axis."""
    meters = design.units.meters
    masses = []
    for index, (row, angle, plane) in enumerate(zip(design.masses, design.angles, design.planes, strict=True)):
        if row.is_on_the_axis:
            continue
        sign = -1 if row.removed else 1
        size = row.unbalance
        if row.mass is not None and row.radius is not None:
            size = row.mass * row.radius * meters
        masses.append(
            Rotating(
                index,
                design.names[index],
                sign,
                None if size is None else sign * size,
                None if angle is None else heading(math.radians(angle)),
                None if plane is None else plane * meters,
            )
        )
    return tuple(masses)


def measures_of(design: Balancing) -> Measures:
    """Return the units that suit the stated masses."""
    return measures_for(design.units, max(abs(mass.size or 0.0) for mass in given_masses(design)))


def values_of(design: Balancing, mass: Rotating) -> dict[str, float]:
    """Return all that is known of a mass, by the keys of its row and in their units, and the `depth` of any hole."""
    row = design.masses[mass.row]
    meters = design.units.meters
    values = {key: stated for key in ("mass", "radius") if (stated := getattr(row, key)) is not None}
    if mass.size is not None:
        values["unbalance"] = unbalance = mass.sign * mass.size
        if row.radius:
            values.setdefault("mass", unbalance / (row.radius * meters))
        elif row.mass:
            values["radius"] = unbalance / row.mass / meters
    if mass.heading is not None:
        values["angle"] = bearing(mass.heading)
    if mass.plane is not None:
        values["plane"] = mass.plane / meters
    if row.removed and row.drill and "mass" in values:
        area = math.pi * (row.drill * meters) ** 2 / 4
        values["depth"] = values["mass"] / (design.density * area) / meters
    return values


def size_key(design: Balancing, mass: Rotating) -> str:
    """Return which key is found from an unknown m r. It is the product itself if both of its factors are left out."""
    row = design.masses[mass.row]
    if row.radius is not None:
        return "mass"
    return "unbalance" if row.mass is None else "radius"


def unknown_keys(design: Balancing, given: Rotating) -> list[str]:
    """Return the keys of a row that are to be found."""
    values = {size_key(design, given): given.size, "angle": given.heading, "plane": given.plane}
    return [key for key, value in values.items() if value is None]


def total_of(vectors: Iterable[complex], share: float = COINCIDENT) -> complex:
    """Return a sum of vectors. It is exactly zero if they cancel to within this share of the largest."""
    terms = list(vectors)
    total = sum(terms, 0j)
    return total if abs(total) > share * max(map(abs, terms), default=0.0) else 0j


def couples_of(masses: Sequence[Rotating], reference: float) -> list[complex]:
    """Return the m r l of each mass about a plane, or zero for one that is not wholly known."""
    return [mass.vector * (mass.arm(reference) or 0.0) for mass in masses]
