"""An inertia force on the space diagram, on the line that touches its circle."""

from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Box, bounds
from kinedraft.linkages.construction import layout, load_signs
from kinedraft.linkages.dynamics.inertia import Inertia
from kinedraft.plane.figures import Circle
from kinedraft.plane.points import unit

FARTHEST_OFFSET = 0.45  # of the mechanism's size: a view is widened so far to take in an offset force
USUAL_ARROW = 0.13  # likewise: about how long an arrow is, before the scale is known

# Millimeters of paper.
ARROW = 15.0
LINE_BEHIND = 7.0  # of the line of action, behind the arrow
SMALLEST_CIRCLE = 0.6  # these two are radii
LARGEST_CIRCLE = 28.0
HALF_ARC = 12.0
SHORTEST_NAMED = 5.0


def with_offsets(extent: Box, inertias: list[Inertia]) -> Box:
    """Return an extent widened to take in the inertia forces that are near enough."""
    size = max(extent.width, extent.height)
    places = []
    for inertia in inertias:
        tail = inertia.foot if inertia.offset < FARTHEST_OFFSET * size else inertia.center
        places += [tail, tail + USUAL_ARROW * size * unit(inertia.force)]
        if inertia.offset < FARTHEST_OFFSET * size / 2:
            places += bounds([inertia.center]).grown(inertia.offset).corners
    return layout.widened(extent, places, FARTHEST_OFFSET + USUAL_ARROW)


def has_room(pen: Pen, inertia: Inertia) -> bool:
    """Tell whether the offset force would be inside the view."""
    room = layout.under_heading(pen.view.box)
    ends = inertia.foot, inertia.foot + ARROW * pen.mm * unit(inertia.force)
    return all(room.holds(pen.view.to_paper(end)) for end in ends)


def draw_at_center(pen: Pen, inertia: Inertia, role: Role) -> None:
    """Draw the force at the center of mass, and the couple round that."""
    if inertia.force:
        name = inertia.force_letter.written
        load_signs.force(pen, name, inertia.center, inertia.force, length=ARROW, role=role)
    if inertia.couple:
        facing = -unit(inertia.force) if inertia.force else 1j
        load_signs.couple(pen, f"Mⁱ_{inertia.number}", inertia.center, inertia.couple, facing=facing, role=role)


def draw_offset(pen: Pen, inertia: Inertia) -> None:
    """Draw the circle, the radius h and the force. Of a large circle, only the arc that the force touches is drawn."""
    way = unit(inertia.force)
    if inertia.offset > SMALLEST_CIRCLE * pen.mm:
        circle = Circle(inertia.center, inertia.offset)
        fits = all(map(pen.shows, bounds([circle.center]).grown(circle.radius).corners))
        if fits and circle.radius < LARGEST_CIRCLE * pen.mm:
            pen.circle(circle.center, circle.radius, Role.POSITION)
        else:
            half_arc = min(HALF_ARC * pen.mm / circle.radius, 1.0)
            pen.arc(circle.center, circle.step(inertia.foot, -half_arc), 2 * half_arc, Role.POSITION)
        pen.line(inertia.center, inertia.foot, Role.POSITION)
        pen.square(inertia.foot, inertia.center, inertia.foot + ARROW * pen.mm * way)
    if inertia.offset > SHORTEST_NAMED * pen.mm:
        side = -1 if inertia.couple > 0 else 1  # away from the arrow
        pen.name_line(f"h_{inertia.number}", inertia.center, inertia.foot, Role.POSITION, side)
    pen.rule(inertia.foot, way=way, over=LINE_BEHIND)
    load_signs.force(pen, inertia.force_letter.written, inertia.foot, way, length=ARROW)
