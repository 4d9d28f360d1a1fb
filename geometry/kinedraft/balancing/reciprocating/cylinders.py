"""Every type of engine, spelled out as one list of cylinders.

Directions are in the engine's own frame. Its real axis is the center line, toward the head, and the shaft turns
counterclockwise. The angles here are in degrees, as they were stated.
"""

import math
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from kinedraft.balancing.design import Balancing
from kinedraft.balancing.measures import Measures, measures_for
from kinedraft.balancing.shared_fields import Type
from kinedraft.plane.points import heading

ANGLE_DECIMALS = 6  # two angles that agree to so many are one


class Cylinder(NamedTuple):
    """One piston, with its rod and its crank. Masses are in kg, and lengths in the design's units."""

    name: str
    angle: float  # of its crank, when the shaft is at zero
    axis: float  # of its line of stroke
    plane: float
    mass: float  # that reciprocates
    crank: float
    rod: float | None
    revolving: float = 0.0  # these two are each a mass times its radius: its share of what is on its crank
    counterweight: float = 0.0

    @property
    def excess(self) -> float:
        """The mass times radius that turns with its crank and is not canceled. It is negative if overbalanced."""
        return self.revolving - self.counterweight

    def amplitude(self, order: int) -> float:
        """Return m r for its primary force, or m r / n for its secondary."""
        primary = self.mass * self.crank
        if order == 1:
            return primary
        return primary * self.crank / self.rod if self.rod else 0.0

    def from_axis(self, shaft: float) -> float:
        """Return how far its crank is past its own top dead center, with the shaft at this angle."""
        return shaft + self.angle - self.axis


def toward(degrees: float) -> complex:
    """Return the unit vector at so many degrees."""
    return heading(math.radians(degrees))


def on_one_turn(degrees: float) -> float:
    """Return an angle from 0° up to 360°."""
    return round(degrees, ANGLE_DECIMALS) % 360


def datum_of(design: Balancing) -> complex:
    """Return the direction on the sheet of the engine's center line. With unknowns it is +x, as a rotor's zero is."""
    is_level = design.type in (Type.SINGLE_CYLINDER, Type.LOCOMOTIVE) or design.unknowns
    return 1 + 0j if is_level else 1j


def stated_cylinders(design: Balancing) -> tuple[Cylinder, ...]:
    """Return the cylinders. A mass, an angle or a plane that is to be found is NaN."""
    cylinders = _from_rows(design) if design.type is Type.ENGINE else _from_short_form(design)
    if design.balanced is None:
        return cylinders
    fraction = design.balanced
    return tuple(each._replace(counterweight=each.revolving + fraction * each.amplitude(1)) for each in cylinders)


def _from_rows(design: Balancing) -> tuple[Cylinder, ...]:
    no_plane = math.nan if any(row.plane is not None for row in design.cylinders) else 0.0
    cylinders = []
    for number, row in enumerate(design.cylinders, start=1):
        crank = row.crank or design.crank_radius
        assert crank
        cylinder = Cylinder(
            name=str(number),
            angle=math.nan if row.angle is None else row.angle,
            axis=row.axis,
            plane=no_plane if row.plane is None else row.plane,
            mass=row.mass or design.reciprocating_mass or math.nan,
            crank=crank,
            rod=row.rod or design.rod_for(crank),
            revolving=row.revolving_mass * crank,
        )
        cylinders.append(cylinder)
    return tuple(cylinders)


def _from_short_form(design: Balancing) -> tuple[Cylinder, ...]:
    crank = design.crank_radius
    mass = design.reciprocating_mass
    assert crank and mass
    axes = _axes(design)
    revolving = design.revolving_mass * (design.revolving_radius or crank) / len(axes)
    counterweight = (design.stated_balance_mass or 0.0) * (design.balance_radius or crank) / len(axes)
    gaps = design.gaps or [design.pitch or 0.0] * (len(design.throws) - 1)
    cylinders: list[Cylinder] = []
    for angle, plane in zip(design.throws, accumulate(gaps, initial=0.0), strict=False):
        for axis in axes:
            name = str(len(cylinders) + 1)
            rod = design.rod_for(crank)
            cylinders.append(Cylinder(name, angle, axis, plane, mass, crank, rod, revolving, counterweight))
    return tuple(cylinders)


def _axes(design: Balancing) -> list[float]:
    """Return the lines of stroke of the cylinders that share a crankpin."""
    if design.type is Type.V_ENGINE and design.v_angle:
        return [design.v_angle / 2, -design.v_angle / 2]
    if design.type is Type.RADIAL and design.count:
        return [360 * number / design.count for number in range(design.count)]
    return [0.0]


def crankpins(design: Balancing, cylinders: Sequence[Cylinder]) -> list[Sequence[Cylinder]]:
    """Return the cylinders of each crankpin. Rows share one if their cranks have the same plane, angle and radius."""
    if design.type is not Type.ENGINE:
        sharing = len(_axes(design))
        return [cylinders[first : first + sharing] for first in range(0, len(cylinders), sharing)]
    pins: dict[tuple[float, ...], list[Cylinder]] = {}
    for each in cylinders:
        pins.setdefault((each.plane, on_one_turn(each.angle), each.crank), []).append(each)
    return list(pins.values())


def has_planes(cylinders: Sequence[Cylinder]) -> bool:
    """Tell whether they are spread along the shaft, so that there can be couples."""
    return len({each.plane for each in cylinders}) > 1


def orders_of(cylinders: Sequence[Cylinder]) -> tuple[int, ...]:
    """Return 1 for the primary forces, and 2 for the secondary if the rods are known."""
    return (1, 2) if cylinders[0].rod else (1,)


def shakes_along_one_line(cylinders: Sequence[Cylinder]) -> bool:
    """Tell whether every force lies along the center line: the cylinders do, and what revolves is balanced."""
    return all(on_one_turn(each.axis) == 0 and not each.excess for each in cylinders)


def reference_plane(design: Balancing, cylinders: Sequence[Cylinder]) -> float:
    """Return the place about which the couples are taken: the stated one, or midway between the end cylinders."""
    if design.couples_about is not None and design.type is not Type.LOCOMOTIVE and has_planes(cylinders):
        return design.couples_about
    planes = [each.plane for each in cylinders]
    return (min(planes) + max(planes)) / 2


def wheel_planes(design: Balancing, cylinders: Sequence[Cylinder]) -> dict[str, float]:
    """Return the places of a locomotive's wheels, by their names."""
    middle = reference_plane(design, cylinders)
    half = (design.wheel_spacing or 0.0) / 2
    return {"A": middle - half, "B": middle + half}


def measures_of(design: Balancing, cylinders: Sequence[Cylinder]) -> Measures:
    """Return the units in which an engine is tabulated."""
    return measures_for(design.units, max(each.amplitude(1) for each in cylinders) * design.units.meters)
