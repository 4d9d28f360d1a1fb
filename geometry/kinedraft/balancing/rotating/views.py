"""The panels of a rotor's sheet, and the words in its table. The model's answer serves only to frame them."""

from kinedraft.balancing.design import Balancing
from kinedraft.balancing.mass_table import table_panel
from kinedraft.balancing.measures import Measures, number_in
from kinedraft.balancing.polygons import polygon_panel
from kinedraft.balancing.rotating.masses import Rotating, measures_of, values_of
from kinedraft.balancing.rotating.model import RotorModel
from kinedraft.balancing.rotating.plan import Plan
from kinedraft.balancing.rotating.sides import Sum, sides_of
from kinedraft.balancing.shaft_views import end_panel, planes_panel
from kinedraft.drawing.layout.panels import Panel
from kinedraft.units.dimensions import Units
from kinedraft.units.showing import ShownUnit, format_number

ANGLES = "angles"
END_TITLE = "End view"
TITLES = {Sum.COUPLES: "Couple polygon", Sum.FORCES: "Force polygon"}
USUAL_RADIUS = {Units.MM: 100.0, Units.IN: 4.0}  # of the end view, if only products are given
END_WEIGHT = 0.6
PLANES_WEIGHT = 0.9
POLYGON_WEIGHT = 1.8


def panels(model: RotorModel) -> list[Panel]:
    """Return the end view, any side view, the table, and the polygons in the order in which they are drawn."""
    shown: list[Panel] = [end_panel(ANGLES, END_TITLE, largest_radius(model), END_WEIGHT)]
    if has_side_view(model):
        shown.append(planes_panel(places_of(model), PLANES_WEIGHT, sum(mass.plane is None for mass in model.given)))
    shown.append(table_panel(table_rows(model)))
    return shown + [_polygon_panel(model, polygon) for polygon in polygons_of(model)]


def polygons_of(model: RotorModel) -> list[Sum]:
    """Return the polygons that are drawn. With no answer, one is taken as far as it will go."""
    plan = model.plan
    if model.answer is None:
        return list(plan.closed[:1]) or [Sum.FORCES]
    return list(dict.fromkeys([*plan.closed, *(Sum if plan.has_couples else [Sum.FORCES])]))


def unit_of(measures: Measures, polygon: Sum) -> ShownUnit:
    """Return the unit of a polygon's coordinates."""
    return measures.unbalance if polygon is Sum.FORCES else measures.couple


def largest_radius(model: RotorModel) -> float:
    """Return the radius that the end view takes in."""
    radii = [abs(values_of(model.design, mass).get("radius", 0.0)) for mass in model.masses]
    return max(radii) or USUAL_RADIUS[model.units]


def places_of(model: RotorModel) -> list[float]:
    """Return the places along the shaft of all the planes that are stated or found."""
    found = [mass.plane / model.units.meters for mass in model.masses if mass.plane is not None]
    return [*model.design.named_planes.values(), *found]


def has_side_view(model: RotorModel) -> bool:
    """Tell whether there are two planes to draw."""
    places = places_of(model)
    return model.plan.has_couples and round(max(places) - min(places), model.units.decimals) > 0


def table_rows(model: RotorModel) -> list[list[str]]:
    """Return the headings, and the rows as they will stand at the end."""
    measures = model.measures
    headings = ["", f"m ({measures.mass.name})", f"r ({measures.length.name})", f"{model.angle_letter} (°)"]
    headings.append(f"m r ({measures.unbalance.name})")
    if model.plan.has_couples:
        headings += [f"l ({measures.length.name})", f"m r l ({measures.couple.name})"]
    return [headings, *(cells_of(model.design, model.plan, mass) for mass in model.masses)]


def cells_of(design: Balancing, plan: Plan, mass: Rotating) -> list[str]:
    """Return a mass's row of the table, with empty cells for what is not yet known. What is removed is negative."""
    measures = measures_of(design)
    values = values_of(design, mass)
    cells = [
        mass.name,
        number_in(mass.sign * values["mass"], measures.mass) if "mass" in values else "",
        number_in(values["radius"], measures.length) if "radius" in values else "",
        format_number(values["angle"]) if "angle" in values and mass.size != 0 else "",
        "" if mass.size is None else number_in(mass.size, measures.unbalance),
    ]
    if plan.has_couples:
        arm = mass.arm(plan.reference)
        cells.append("" if arm is None else number_in(arm / design.units.meters, measures.length))
        is_known = arm == 0 or (arm is not None and mass.size is not None)
        cells.append(number_in((mass.size or 0.0) * (arm or 0.0), measures.couple) if is_known else "")
    return cells


def _polygon_panel(model: RotorModel, polygon: Sum) -> Panel:
    unit = unit_of(model.measures, polygon)
    closures = model.answer.closures if model.answer else ()
    closure = next((closure for closure in closures if closure.polygon is polygon), None)
    also = list(model.bearing_shares[1:]) if polygon is Sum.FORCES else []
    if closure is None:
        sides = [side.vector for side in sides_of(model.masses, polygon, model.plan.reference).known]
    else:
        sides = [side.vector for side in closure.sides.known]
        if closure.polygon is closures[0].polygon and closure.vectors:  # the other answers' corners are drawn too
            also += [sum(sides) + answer.closures[0].vectors[0] for answer in model.answers]
        sides += closure.vectors
    sides = [side / unit.size for side in sides]
    also = [point / unit.size for point in also]
    return polygon_panel(polygon.value, TITLES[polygon], sides, unit.name, POLYGON_WEIGHT, also)
