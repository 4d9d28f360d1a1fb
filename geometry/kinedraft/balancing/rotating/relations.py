"""The arithmetic from a side of a polygon to a mass, a radius or a plane. The captions and the working both give it."""

from collections.abc import Iterator

from kinedraft.balancing.design import Balancing
from kinedraft.balancing.measures import amount_in
from kinedraft.balancing.rotating.masses import Rotating, measures_of, size_key, values_of
from kinedraft.balancing.rotating.plan import Plan
from kinedraft.balancing.rotating.sides import Sum
from kinedraft.mechanism.problem import Working, figure
from kinedraft.units.showing import format_amount


def relations_between(
    design: Balancing, plan: Plan, polygon: Sum, before: Rotating, after: Rotating, digits: int
) -> Iterator[Working]:
    """Yield a line for each size or plane that a polygon has given to a mass."""
    yield from size_relations(design, plan, polygon, before, after, digits)
    yield from plane_relations(design, plan, before, after, digits)


def size_relations(
    design: Balancing, plan: Plan, polygon: Sum, before: Rotating, after: Rotating, digits: int
) -> Iterator[Working]:
    """Yield the lines that lead to a mass or a radius, if its m r has just been found."""
    if before.size is not None or after.size is None:
        return
    measures = measures_of(design)
    values = values_of(design, after)
    unbalance = values["unbalance"] / measures.unbalance.size
    if polygon is Sum.COUPLES:
        arm = abs(after.arm(plan.reference) or 0.0) / design.units.meters / measures.length.size
        numbers = f"{figure(unbalance * arm)} / {figure(arm)}"
        answer = amount_in(values["unbalance"], measures.unbalance, digits)
        yield Working(f"The m r of {after.name}", "m r = m r l / l", numbers, answer)
    key = size_key(design, after)
    if key == "mass":
        numbers = f"{figure(unbalance)} / {figure(values['radius'] / measures.length.size)}"
        answer = amount_in(values["mass"], measures.mass, digits)
        yield Working(f"The mass of {after.name}", "m = m r / r", numbers, answer)
    elif key == "radius":
        numbers = f"{_to_design_units(design)}{figure(unbalance)} / {figure(values['mass'] / measures.mass.size)}"
        answer = format_amount(values["radius"], design.units, digits)
        yield Working(f"The radius of {after.name}", "r = m r / m", numbers, answer)


def plane_relations(design: Balancing, plan: Plan, before: Rotating, after: Rotating, digits: int) -> Iterator[Working]:
    """Yield the lines that lead to a plane, if it has just been found."""
    if before.plane is not None or after.plane is None:
        return
    measures = measures_of(design)
    size = after.size or 0.0
    arm_in_meters = after.plane - plan.reference
    arm = arm_in_meters / design.units.meters
    reference = plan.reference / design.units.meters
    couple = figure(size * arm_in_meters / measures.couple.size)
    numbers = f"{_to_design_units(design)}{couple} / {figure(size / measures.unbalance.size)}"
    subject = f"The distance of {after.name} from the reference plane"
    yield Working(subject, "l = m r l / m r", numbers, format_amount(arm, design.units, digits))
    if reference:
        answer = format_amount(reference + arm, design.units, digits)
        numbers = f"{figure(reference)} + {figure(arm)}"
        yield Working(f"The plane of {after.name}", "plane = reference plane + l", numbers, answer)


def depth_relation(design: Balancing, mass: Rotating, digits: int) -> Iterator[Working]:
    """Yield the line for the depth of a hole, if the mass is one. The density is put into the units of the others."""
    values = values_of(design, mass)
    if "depth" in values:
        unit = measures_of(design).mass
        density = design.density * design.units.meters**3 / unit.size
        drill = design.masses[mass.row].drill or 0.0
        numbers = f"{figure(values['mass'] / unit.size)} / ({figure(density)} × π × {figure(drill)}² / 4)"
        answer = format_amount(values["depth"], design.units, digits)
        yield Working(f"The depth of the hole {mass.name}", "depth = m / (ρ π d² / 4)", numbers, answer)


def _to_design_units(design: Balancing) -> str:
    """Return the factor that takes the table's meters to millimeters, or nothing if it is in the design's units."""
    size = measures_of(design).length.size
    return "" if size == 1 else f"{figure(size)} × "
