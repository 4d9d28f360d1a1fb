"""The steps that draw a polygon's known sides, and close it with a line, with two parallels, or with arcs."""

import math
from collections.abc import Sequence

from kinedraft.balancing.polygons import Polygon
from kinedraft.balancing.rotating import handles, views
from kinedraft.balancing.rotating.figure import RotorFigure
from kinedraft.balancing.rotating.sides import Side, Sum
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.plane.figures import Circle, Line, NoMeetingError

# Millimeters of paper
ARC_REACH = 9.0  # to each side of a crossing
LINE_OVERRUN = 7.0
PRIMES = {Sum.COUPLES: "′", Sum.FORCES: ""}


def draw_known_sides(figure: RotorFigure, which: Sum, known: Sequence[Side]) -> Polygon:
    """Start a polygon, and add each known side in a step of its own."""
    draft = figure.draft
    polygon = Polygon(draft, which.value, views.TITLES[which], [mass.name for mass in figure.given], PRIMES[which])
    unit = views.unit_of(figure.measures, which)
    caption = f"Choose an origin {polygon.origin} and a scale, here {polygon.scale}."
    if which is Sum.COUPLES:
        caption += " Each couple's vector is perpendicular to its force. Turn all through 90°, to lie along the radii."
    else:
        caption += " Each force acts outward along its radius."
    with draft.step(f"The {views.TITLES[which].lower()}", caption):
        polygon.begin()
    for side in known:
        tail = polygon.head
        length = (side.length or 0.0) / unit.size
        product = "m r" if which is Sum.FORCES else "m r l"
        why = f"Its {product} is negative." if length < 0 else ""
        polygon.add_side(side.mass.name, length, side.direction or 0j, why)
        if which is Sum.FORCES:
            handles.add_to_side(draft, polygon.pen, side.mass, tail, polygon.head)
    return polygon


def close(figure: RotorFigure, which: Sum, polygon: Polygon, unknown: Sequence[Side], crossing: int) -> list[complex]:
    """Draw the unknown sides, and return them in SI units. Of two crossings, take the one of this number."""
    unit = views.unit_of(figure.measures, which)
    why = f"The {which} balance only if the polygon closes"
    if not unknown:
        figure.draft.board.remark("The polygon closes", f"The last side ends at {polygon.origin}. {why}, as it does.")
        return []
    if len(unknown) == 1:
        return [_closing_side(polygon, unknown[0].mass.name, why) * unit.size]
    first, second = (side._replace(length=side.length and side.length / unit.size) for side in unknown)
    loci = [_locus(first, polygon.head), _locus(second, 0j)]
    corners = _crossings(*loci)
    corner = corners[crossing]
    letter = polygon.letters[first.mass.name]

    caption = f"{why}, with the sides of {first.mass.name} and {second.mass.name}. "
    caption += _locus_in_words(polygon, first, polygon.corner)
    other = corners[1 - crossing] if len(corners) > 1 and _is_an_answer(figure, which, 1 - crossing) else None
    crossings = [corner] if other is None else [corner, other]
    with figure.draft.step(f"The side of {first.mass.name}", caption):
        _draw_locus(polygon.pen, loci[0], crossings)
    with figure.draft.step(f"The side of {second.mass.name}", _locus_in_words(polygon, second, polygon.origin)):
        _draw_locus(polygon.pen, loci[1], crossings)

    start = polygon.corner
    caption = f"Mark {letter} where they cross. Join {start} to {letter}, and {letter} to {polygon.origin}."
    if other is not None:
        caption += " The other crossing, which is joined by broken lines, gives another answer."
    for side, vector in ((first, corner - polygon.head), (second, -corner)):
        if side.length is None:
            caption += f" The side of {side.mass.name} measures {polygon.amount(abs(vector))}."
    with figure.draft.step("Closing the polygon", caption):
        if other is not None:
            polygon.pen.hidden([polygon.head, other, 0j])
        found = [polygon.join(first.mass.name, corner), polygon.join(second.mass.name, 0j)]
    return [vector * unit.size if polygon.is_visible(vector) else 0j for vector in found]


def draw_loci_that_miss(figure: RotorFigure, which: Sum, polygon: Polygon, unknown: Sequence[Side]) -> None:
    """Show why a polygon cannot be closed, if its last two sides have no corner."""
    if len(unknown) != 2 or any(side.unknowns != 1 for side in unknown):
        return
    unit = views.unit_of(figure.measures, which)
    first, second = (side._replace(length=side.length and side.length / unit.size) for side in unknown)
    loci = [_locus(first, polygon.head), _locus(second, 0j)]
    try:
        _crossings(*loci)
    except NoMeetingError:
        caption = _locus_in_words(polygon, first, polygon.corner)
        caption += f" {_locus_in_words(polygon, second, polygon.origin)}"
        with figure.draft.step("No crossing", f"{caption} They have no crossing, so the polygon cannot be closed."):
            pen = figure.draft.board.cropped_pen(which.value)
            for locus in loci:
                if isinstance(locus, Circle):
                    pen.circle(locus.center, locus.radius, Role.FAULT)
                else:
                    polygon.pen.rule(locus.point, role=Role.FAULT, over=pen.view.box.width, way=locus.direction)


def _closing_side(polygon: Polygon, name: str, why: str) -> complex:
    if polygon.is_closed:
        polygon.draft.board.remark("The polygon closes", f"{why}. It is closed already, so {name} has no side.")
        return 0j
    caption = (
        f"Join {polygon.corner} to {polygon.origin}. {why}, so this is the side of {name}. It measures "
        f"{polygon.amount(abs(polygon.head))}."
    )
    with polygon.draft.step("The closing side", caption):
        return polygon.join(name, 0j)


def _locus(side: Side, end: complex) -> Line | Circle:
    """Return the figure on which a side's free end lies, given its other end."""
    if side.direction is None:
        return Circle(end, abs(side.length or 0.0))
    return Line(0j, side.direction).parallel(through=end)


def _locus_in_words(polygon: Polygon, side: Side, end: str) -> str:
    name = side.mass.name
    if side.direction is None:
        radius = polygon.amount(abs(side.length or 0.0))
        return f"Draw an arc about {end} with a radius of {radius}, since only the length is known for {name}."
    guide = f"the radius of {name}" if side.mass.heading is not None else f"the couple polygon's side for {name}"
    return f"Through {end} draw a parallel to {guide}, since only the direction is known for {name}."


def _crossings(first: Line | Circle, second: Line | Circle) -> list[complex]:
    """Return the crossings, in the order of the model's `closings`. A line comes before a circle."""
    if isinstance(first, Circle):
        assert isinstance(second, Circle)
        one, other = (first.meet(second, side) for side in (1, -1))
    elif isinstance(second, Circle):
        one = first.leave(second)
        other = Line(first.point, -first.direction).leave(second)
    else:
        return [first.meet(second)]
    if abs(one - other) < NUDGE * second.radius:  # they only touch, and rounding has parted the two points
        return [(one + other) / 2] * 2
    return [one, other]


def _draw_locus(pen: Pen, locus: Line | Circle, crossings: Sequence[complex]) -> None:
    if isinstance(locus, Line):
        pen.rule(locus.point, *crossings, over=LINE_OVERRUN, way=locus.direction)
        return
    reach = min(ARC_REACH * pen.mm / locus.radius, math.pi / 2)
    for crossing in crossings:
        pen.arc(locus.center, locus.step(crossing, -reach), 2 * reach)


def _is_an_answer(figure: RotorFigure, which: Sum, crossing: int) -> bool:
    """Tell whether a crossing of the first polygon leads to an answer. It may call for a negative mass."""
    firsts = [answer.closures[0] for answer in figure.draft.model.answers]
    return any(closure.polygon is which and closure.crossing == crossing for closure in firsts)
