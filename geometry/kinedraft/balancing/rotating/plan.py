"""The choice of a reference plane, and of the order of the polygons, so that each has no more than two unknowns."""

from typing import NamedTuple

from kinedraft.balancing.design import Balancing
from kinedraft.balancing.rotating.design import BEARINGS, Balance
from kinedraft.balancing.rotating.masses import Masses, given_masses
from kinedraft.balancing.rotating.sides import Sum, sides_of

PER_POLYGON = 2  # unknowns that closing one can give


class Plan(NamedTuple):
    """How a problem is worked. It follows from which values are stated, and not from any answer."""

    unknowns: int
    equations: int  # how many unknowns the balance can give
    has_couples: bool  # the masses and the bearings are not all in one plane
    reference_name: str
    reference: float  # in meters
    closed: tuple[Sum, ...]  # the polygons that give the unknowns, in order. With none, no construction does

    @property
    def is_complete(self) -> bool:
        """Whether the couples must cancel, as well as the forces."""
        return self.equations > PER_POLYGON


def plan_of(design: Balancing) -> Plan:
    """Return the plan. It keeps to the design's reference plane unless only another lets the polygons be drawn."""
    masses = given_masses(design)
    places = {name: plane * design.units.meters for name, plane in design.named_planes.items()}
    first_place = next((mass.plane for mass in masses if mass.plane is not None), 0.0)
    in_one_plane = all(mass.arm(first_place) == 0 for mass in masses)
    has_couples = not in_one_plane or design.supports is not None
    unknowns = sum(mass.unknowns for mass in masses)
    stated = [design.reference] if design.reference in places else []

    if in_one_plane or design.balance is Balance.STATIC or not unknowns:
        name = next(name for name in (*stated, BEARINGS[0], *places) if name in places)
        equations = PER_POLYGON if in_one_plane or design.balance is Balance.STATIC else 2 * PER_POLYGON
        can_close = 0 < unknowns <= PER_POLYGON and all(mass.plane is not None for mass in masses)
        return Plan(unknowns, equations, has_couples, name, places[name], (Sum.FORCES,) if can_close else ())

    by_merit = sorted(places, key=lambda name: sides_of(masses, Sum.COUPLES, places[name]).unknowns)
    candidates = [*stated, *by_merit]
    name = next((name for name in candidates if _order_about(masses, places[name])), candidates[0])
    return Plan(unknowns, 2 * PER_POLYGON, has_couples, name, places[name], _order_about(masses, places[name]))


def _order_about(masses: Masses, reference: float) -> tuple[Sum, ...]:
    """Return an order in which both polygons can be closed, or nothing if there is none."""
    unknowns = sum(mass.unknowns for mass in masses)
    in_couples = sides_of(masses, Sum.COUPLES, reference).unknowns
    if 0 < in_couples <= PER_POLYGON and unknowns - in_couples <= PER_POLYGON:
        return Sum.COUPLES, Sum.FORCES
    in_forces = sides_of(masses, Sum.FORCES, reference).unknowns
    if in_forces <= PER_POLYGON and unknowns - in_forces <= PER_POLYGON:
        return Sum.FORCES, Sum.COUPLES
    return ()
