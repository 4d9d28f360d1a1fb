"""The steps that take a mass, an angle or a plane from a side that has been found."""

from collections.abc import Iterable

from kinedraft.balancing import shaft_views
from kinedraft.balancing.measures import amount_in
from kinedraft.balancing.rotating.figure import RotorFigure
from kinedraft.balancing.rotating.masses import Rotating, size_key, values_of
from kinedraft.balancing.rotating.relations import depth_relation, plane_relations, size_relations
from kinedraft.balancing.rotating.sides import Sum
from kinedraft.drawing.marks import Role
from kinedraft.mechanism.problem import Working
from kinedraft.plane.points import bearing
from kinedraft.units.showing import format_amount

DIGITS = 4


def read_off(figure: RotorFigure, polygon: Sum, before: Rotating, after: Rotating, side: complex) -> None:
    """Add a step for each of a mass's size, angle and plane that its side has given."""
    known = before
    if before.size is None and after.size is not None:
        known = known._replace(size=after.size)
        _size_step(figure, polygon, before, known)
    if before.heading is None and after.heading is not None:
        known = known._replace(heading=after.heading)
        if after.size:
            _angle_step(figure, polygon, known, side)
    if before.plane is None and after.plane is not None:
        _plane_step(figure, before, after)
    figure.masses = tuple(after if mass.row == after.row else mass for mass in figure.masses)


def state_found(figure: RotorFigure, found: Iterable[Rotating], words: str) -> None:
    """Add one step that puts in values which no construction gives."""
    caption = (
        "About any reference plane, each polygon has more than two unknowns, so neither can be closed by drawing. "
        f"Solve the four equations of balance by trial instead: {words}. The polygons will check this."
    )
    with figure.draft.step("The unknowns, by trial", caption):
        for given, mass in zip(figure.given, found, strict=True):
            if given.heading is None and mass.heading is not None:
                shaft_views.draw_direction(figure.end_view, bearing(mass.heading), figure.radius, Role.FORCE)
            if given.plane is None:
                _draw_found_plane(figure, mass)
            figure.learn(mass)


def add_depths(figure: RotorFigure) -> None:
    """Add a step for the depth of each hole."""
    for mass in figure.masses:
        if lines := list(depth_relation(figure.design, mass, DIGITS)):
            caption = f"The hole has a diameter d, in metal of density ρ. It must take away the mass of {mass.name}."
            figure.draft.board.remark(f"The depth of {mass.name}", caption + _equations(lines))


def _equations(lines: Iterable[Working]) -> str:
    return "".join(f"\n{line.formula} = {line.numbers} = {line.answer}" for line in lines)


def _size_step(figure: RotorFigure, polygon: Sum, before: Rotating, after: Rotating) -> None:
    key = size_key(figure.design, after)
    lines = list(size_relations(figure.design, figure.plan, polygon, before, after, DIGITS))
    unbalance = values_of(figure.design, after)["unbalance"]
    caption = f"The side of {after.name} is its {'m r' if polygon is Sum.FORCES else 'm r l'}."
    if unbalance < 0:
        caption += " It runs the wrong way for the stated angle, so the mass comes out negative."
    if lines:
        caption += f" Divide by what is known.{_equations(lines)}"
    else:
        amount = amount_in(unbalance, figure.measures.unbalance)
        caption += f" Any mass and radius will do whose product is {amount}."
    with figure.draft.step(f"The {'m r' if key == 'unbalance' else key} of {after.name}", caption):
        figure.learn(after)


def _angle_step(figure: RotorFigure, polygon: Sum, mass: Rotating, side: complex) -> None:
    way = mass.heading or 1 + 0j
    angle = bearing(way)
    caption = f"In the end view, draw the radius of {mass.name} parallel to its side"
    if (side / way).real >= 0:
        caption += ", and in the same sense."
    else:
        cause = "m r l" if polygon is Sum.COUPLES else "m r"
        reason = "it is taken away" if mass.sign < 0 else "l is negative"
        caption += f", but in the opposite sense. Its {cause} is negative, since {reason}."
    caption += f" The angle measures {format_amount(angle, '°')}."
    with figure.draft.step(f"The angle of {mass.name}", caption):
        shaft_views.draw_direction(figure.end_view, angle, figure.radius, Role.FORCE)
        figure.learn(mass)


def _plane_step(figure: RotorFigure, before: Rotating, after: Rotating) -> None:
    lines = plane_relations(figure.design, figure.plan, before, after, DIGITS)
    caption = (
        f"The side of {after.name} in the couple polygon is its m r l. That is negative if it runs against the "
        f"radius. Divide by m r, and mark off l from the reference plane.{_equations(lines)}"
    )
    with figure.draft.step(f"The plane of {after.name}", caption):
        _draw_found_plane(figure, after)
        figure.learn(after)


def _draw_found_plane(figure: RotorFigure, mass: Rotating) -> None:
    """Each is dimensioned from the reference plane, on a line of its own."""
    if figure.side_view is None or mass.plane is None:
        return
    meters = figure.design.units.meters
    line = 1 + [given.row for given in figure.given if given.plane is None].index(mass.row)
    shaft_views.draw_plane(figure.side_view, mass.name, mass.plane / meters, Role.FORCE)
    shaft_views.dimension_planes(figure.side_view, [figure.plan.reference / meters, mass.plane / meters], line)
