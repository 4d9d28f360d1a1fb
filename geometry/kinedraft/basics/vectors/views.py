"""The two views of a problem in vectors: what is given, drawn from one point O, and the figure that solves it."""

import math
from itertools import accumulate

from kinedraft.basics.vectors.design import Problem, Side
from kinedraft.basics.vectors.model import VectorsModel
from kinedraft.drawing.draft import Draft
from kinedraft.drawing.framing import scale_of
from kinedraft.drawing.layout.panels import Companion, Figure
from kinedraft.drawing.layout.panels import Side as Beside
from kinedraft.drawing.marks import Role
from kinedraft.drawing.sheet import bounds
from kinedraft.plane.points import bearing, heading
from kinedraft.units.showing import format_amount

GIVEN = "given"
POLYGON = "polygon"

# Millimeters of paper
DIRECTION_LINE = 24  # from O, for a direction that has no size
BASE_LINE = (-9, 14)  # its ends, from O
VIEW_MARGIN = 14
NOTHING = 1e-7

ROOM_ROUND_GIVEN = 0.25  # these three are of the largest given vector
ROOM_ROUND_FIGURE = 0.05
ROOM_FOR_ANSWER = 0.25  # which is written beside a side of a triangle
SIZE_ONLY_ANGLES = {"first": 240, "second": 270, "resultant": 300}  # at which a size with no direction is shown


def panel(model: VectorsModel) -> Figure:
    """Return both views, to one scale so that dividers can carry a length."""
    design = model.design
    if design.problem is Problem.SUM:
        given = design.added + design.subtracted
        corners = _polygon_corners(model)
    else:
        given = [(side.size or 0.0) * shown_heading(name, side) for name, side in design.sides.items()]
        corners = _triangle_corners(model, given)
    largest = max(map(abs, given))
    round_origin = ROOM_ROUND_GIVEN * largest * (1 + 1j)
    figure = bounds([0j, *corners]).grown(ROOM_ROUND_FIGURE * largest)
    if design.problem is Problem.TRIANGLE:
        figure = figure._replace(left=figure.left - ROOM_FOR_ANSWER * largest)
    from_origin = Companion(GIVEN, bounds([-round_origin, round_origin, *given]), Beside.RIGHT, is_projected=False)
    return Figure(POLYGON, "Vectors", figure, margin=VIEW_MARGIN, unit=design.size_unit, companion=from_origin)


def shown_heading(name: str, side: Side) -> complex:
    """Return the direction in which a side of a triangle is shown among what is given."""
    return heading(math.radians(SIZE_ONLY_ANGLES[name])) if side.direction is None else side.heading


def start_views(draft: Draft[VectorsModel], figure_title: str) -> None:
    """Title both views, and draw the point O with the line from which directions are measured."""
    given = draft.pen(GIVEN)
    for pen, title in ((given, "Given"), (draft.pen(POLYGON), figure_title)):
        pen.title(title, scale_of(pen.view, pen.view.x, draft.units))
    left, right = BASE_LINE
    given.line(left * given.mm, right * given.mm, Role.CENTER)
    given.label("+x", right * given.mm, 1, Role.AXIS)
    given.point("O", 0j, toward=-1 - 1j)


def size_in_words(draft: Draft[VectorsModel], size: float) -> str:
    """Return a size with its unit, for a caption."""
    return format_amount(size, draft.model.design.size_unit)


def draw_given(draft: Draft[VectorsModel], name: str, vector: complex) -> None:
    """Draw a given vector from O, with its name, and with its size and direction at its head."""
    pen = draft.pen(GIVEN)
    pen.named_vector(name, 0j, vector, Role.GRAPH)
    pen.label(vector_in_words(draft, vector), vector, vector, Role.DIMENSION)


def vector_in_words(draft: Draft[VectorsModel], vector: complex) -> str:
    """Return a vector as a caption gives it, such as "40 N at 30°"."""
    if abs(vector) < NOTHING * draft.pen(POLYGON).mm:
        return "zero"
    return f"{size_in_words(draft, abs(vector))} at {format_amount(bearing(vector), '°')}"


def _polygon_corners(model: VectorsModel) -> list[complex]:
    design = model.design
    sides = design.added + [-vector for vector in design.subtracted]
    corners = list(accumulate(sides))
    if design.lines:
        corners += [model.answers["first"], model.answers["second"]]
    return corners


def _triangle_corners(model: VectorsModel, given: list[complex]) -> list[complex]:
    """Return the corners, with the known side drawn from the origin. If none closes, leave room for the loci."""
    known_name = model.design.known_side
    head = model.design.sides[known_name].vector
    corners = [head]
    for triangle in model.triangles:
        third = {"first": triangle["resultant"], "second": -triangle["first"], "resultant": triangle["first"]}
        corners.append(third[known_name])
    if not model.triangles:
        reaches = [vector * turn for vector in given for turn in (1, 1j, -1, -1j)]
        corners += reaches + [head + reach for reach in reaches]
    return corners
