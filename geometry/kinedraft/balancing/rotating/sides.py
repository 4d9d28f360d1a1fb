"""The sides that the masses give to a polygon, and what a side tells of its mass once it has been found."""

from enum import StrEnum
from itertools import product
from typing import NamedTuple

from kinedraft.balancing.rotating.masses import Masses, Rotating
from kinedraft.plane.points import unit


class Sum(StrEnum):
    """What a polygon adds up. Each is the name of its view too."""

    COUPLES = "couples"
    FORCES = "forces"


class Side(NamedTuple):
    """One side of a polygon. Its length has a sign, and is in kg·m or kg·m². What is unknown is None."""

    mass: Rotating
    length: float | None
    direction: complex | None

    @property
    def unknowns(self) -> int:
        """How many of its length and its direction are unknown."""
        return [self.length, self.direction].count(None)

    @property
    def vector(self) -> complex:
        """The side, or zero if it is not wholly known."""
        return (self.length or 0.0) * (self.direction or 0j)


class Sides(NamedTuple):
    """The sides of a polygon, in the order in which they are drawn."""

    known: list[Side]
    unknown: list[Side]  # any whose direction is known comes first

    @property
    def unknowns(self) -> int:
        """How many lengths and directions are unknown."""
        return sum(side.unknowns for side in self.unknown)


def sides_of(masses: Masses, polygon: Sum, reference: float) -> Sides:
    """Return the sides of a polygon. A mass in the reference plane has no couple, and so gives none to that polygon."""
    if polygon is Sum.FORCES:
        sides = [_force_side(mass) for mass in masses]
    else:
        sides = [_couple_side(mass, arm) for mass in masses if (arm := mass.arm(reference)) != 0]
    known = [side for side in sides if not side.unknowns and side.length]
    unknown = sorted((side for side in sides if side.unknowns), key=lambda side: side.direction is None)
    return Sides(known, unknown)


def readings(masses: Masses, polygon: Sum, reference: float, found: dict[int, complex]) -> list[Masses]:
    """Return each set of masses that has the sides `found`, which are given by the numbers of their rows."""
    choices = []
    for mass in masses:
        if mass.row not in found:
            choices.append([mass])
        elif polygon is Sum.FORCES:
            choices.append(_with_force(mass, found[mass.row], reference))
        else:
            choices.append(_with_couple(mass, found[mass.row], reference))
    return list(product(*choices))


def _force_side(mass: Rotating) -> Side:
    """A couple that has been found gives the line of the force, though not its sense."""
    if mass.heading is None and mass.couple:
        return Side(mass, mass.size, unit(mass.couple))
    return Side(mass, mass.size, mass.heading)


def _couple_side(mass: Rotating, arm: float | None) -> Side:
    length = None if mass.size is None or arm is None else mass.size * arm
    return Side(mass, length, mass.heading)


def _with_force(mass: Rotating, force: complex, reference: float) -> list[Rotating]:
    heading = mass.sign * unit(force) if mass.heading is None else mass.heading
    size = (force / heading).real if mass.size is None else mass.size
    mass = mass._replace(size=size, heading=heading)
    return [mass] if mass.couple is None else _with_couple(mass._replace(couple=None), mass.couple, reference)


def _with_couple(mass: Rotating, couple: complex, reference: float) -> list[Rotating]:
    arm = mass.arm(reference)
    if arm is not None:
        return _with_force(mass, couple / arm, reference)
    if mass.size is None:
        return [mass._replace(couple=couple)]
    if not mass.size:  # a mass of nothing has no plane
        return []
    # With its angle unknown, it may be on either side of the reference plane.
    headings = [unit(couple), -unit(couple)] if mass.heading is None else [mass.heading]
    return [mass._replace(heading=each, plane=reference + (couple / each).real / mass.size) for each in headings]
