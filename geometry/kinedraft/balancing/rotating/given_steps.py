"""The steps that set out what is given: the angles, the planes, the reference plane and the table."""

from collections import defaultdict

from kinedraft.balancing import shaft_views
from kinedraft.balancing.rotating import handles, views
from kinedraft.balancing.rotating.design import BEARINGS
from kinedraft.balancing.rotating.figure import RotorFigure
from kinedraft.balancing.rotating.masses import Rotating, unknown_keys
from kinedraft.drawing.marks import Role
from kinedraft.errors import listed
from kinedraft.plane.points import bearing


def draw_given(figure: RotorFigure) -> None:
    """Draw both views of the shaft, and write the table a row at a time."""
    _draw_angles(figure)
    _draw_planes(figure)
    plan = figure.plan
    caption = "Make a table. Each centrifugal force is m r ω², and all have the same ω, so m r can stand for the force."
    if plan.has_couples:
        caption += " Likewise m r l stands for its couple, where l is the distance from the reference plane."
    with figure.draft.step("The table", caption):
        figure.table.begin(f"l from {plan.reference_name}" if plan.has_couples else "")
    for position, mass in enumerate(figure.given, 1):
        with figure.draft.step(f"The row of {mass.name}", _row_caption(figure, mass)):
            figure.table.write_row(position, views.cells_of(figure.design, plan, mass))


def _draw_angles(figure: RotorFigure) -> None:
    caption = "Look along the shaft. Draw each mass whose angle is known at its radius, counterclockwise from +x."
    if any(row.angle_from for row in figure.design.masses):
        caption += " Where an angle is given from another mass, add that one's angle to it."
    with figure.draft.step("The angles", caption):
        shaft_views.begin_end_view(figure.end_view, views.END_TITLE, figure.radius)
        angles = {round(bearing(mass.heading), 6) for mass in figure.given if mass.heading is not None}
        for angle in sorted(angles):
            shaft_views.draw_direction(figure.end_view, angle, figure.radius)
        if not angles & {0, 360}:
            figure.end_view.label("+x", figure.radius + shaft_views.RING_GAP * figure.end_view.mm, 1, Role.AXIS)
        for mass in figure.given:
            figure.place_in_end_view(mass)


def _draw_planes(figure: RotorFigure) -> None:
    pen = figure.side_view
    if pen is None:
        return
    planes = figure.design.named_planes
    names_at = defaultdict(list)
    for name, place in planes.items():
        names_at[round(place, 9)].append(name)
    with figure.draft.step("The planes", "Draw the shaft from the side, and mark off each plane that is known."):
        shaft_views.begin_side_view(pen, views.places_of(figure.draft.model))
        for place, names in names_at.items():
            is_bearing = any(name in BEARINGS for name in names)
            label = ", ".join(name.removeprefix("bearing ") if name in BEARINGS else name for name in names)
            (shaft_views.draw_bearing if is_bearing else shaft_views.draw_plane)(pen, label, place)
        shaft_views.dimension_planes(pen, names_at)
        for mass in figure.given:
            figure.place_in_side_view(mass)
        handles.add_to_side_view(figure.draft, pen)
    with figure.draft.step("The reference plane", _reference_caption(figure)):
        shaft_views.mark_reference(pen, planes[figure.plan.reference_name])


def _reference_caption(figure: RotorFigure) -> str:
    plan = figure.plan
    caption = f"Take couples about the plane of {plan.reference_name}."
    dropping = [mass.name for mass in figure.given if mass.unknowns and mass.arm(plan.reference) == 0]
    if dropping and plan.is_complete:
        caption += f" A mass in that plane has no couple, so what is unknown of {listed(dropping)} drops out."
    elif plan.reference_name in BEARINGS:
        caption += " The load on that bearing has no couple about it, so the other bearing's can be found."
    return f"{caption} Distances to the right of it are positive, and those to the left are negative."


def _row_caption(figure: RotorFigure, mass: Rotating) -> str:
    sentences = [f"Enter what is known of {mass.name}."]
    if mass.sign < 0:
        sentences.append("It is taken away, so its mass is negative.")
    if mass.size is not None and figure.design.masses[mass.row].unbalance is None:
        sentences.append("Multiply m by r.")
    arm = mass.arm(figure.plan.reference)
    if figure.plan.has_couples and arm == 0:
        sentences.append("It is in the reference plane, so l and m r l are zero.")
    elif figure.plan.has_couples and arm and mass.size is not None:
        sentences.append("Multiply m r by l, which is negative here." if arm < 0 else "Multiply m r by l.")
    if keys := unknown_keys(figure.design, mass):
        nouns = ["m r" if key == "unbalance" else key for key in keys]
        sentences.append(f"Leave room for its {listed(nouns)}.")
    return " ".join(sentences)
