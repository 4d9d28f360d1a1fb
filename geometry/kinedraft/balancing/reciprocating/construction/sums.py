"""An engine's polygons. Many of its cranks are parallel, so sides that run the same way are drawn as one."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from kinedraft.balancing.reciprocating.cylinders import on_one_turn, toward
from kinedraft.balancing.reciprocating.tabulated import Side
from kinedraft.drawing.framing import broadened, scale_of
from kinedraft.drawing.layout.panels import Figure
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import TITLE_DROP, TITLE_INDENT, Pen
from kinedraft.drawing.sheet import Box, bounds
from kinedraft.errors import listed
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.plane.figures import Line

# These are millimeters of paper.
MARGIN = 5.0
SIDE_ROOM = 22.0  # more across the view, for its title and for the names beside upright sides
SCALE_LINE = 4.5  # under the title
SET_ASIDE = 2.5  # a vector that would lie on another

# These are shares of a polygon's size.
LEAST_BREADTH = 0.3
BETWEEN = 0.7  # two polygons in one view
BETWEEN_MANY = 1.4  # if either has so many sides that there will be names on both sides of the gap

MANY_SIDES = 4
MOST_NAMES = 4  # on one side. More are written as a range, if they make one


class Run(NamedTuple):
    """The sides that have one direction, end to end."""

    names: list[str]
    lengths: list[float]
    direction: complex  # on the sheet

    @property
    def vector(self) -> complex:
        """All of it."""
        return sum(self.lengths) * self.direction


class VectorFigure(Figure):
    """A small view of vectors, which has its scale under its title."""

    @property
    def _surround_of_one(self) -> complex:
        return super()._surround_of_one + complex(SIDE_ROOM, SCALE_LINE)

    def _origin(self, cell: Box, extent: Box, scale: float) -> complex:
        return super()._origin(cell, extent, scale) - 0.5j * SCALE_LINE


def names_in_short(names: Sequence[str]) -> str:
    """Return names as "1, 4", or as "1–7" if they are many numbers in a row."""
    numbers = [int(name) for name in names if name.isdigit()]
    if len(numbers) >= MOST_NAMES and numbers == list(range(numbers[0], numbers[-1] + 1)):
        names = [f"{numbers[0]}–{numbers[-1]}", *(name for name in names if not name.isdigit())]
    return ", ".join(dict.fromkeys(names))


def runs_of(sides: Sequence[Side], datum: complex) -> list[Run]:
    """Return the runs in counterclockwise order from the first, which keeps a closed polygon convex."""
    by_angle: dict[float, Run] = {}
    for side in sides:
        if side.length:
            angle = on_one_turn(side.angle if side.length > 0 else side.angle + 180)
            run = by_angle.setdefault(angle, Run([], [], datum * toward(angle)))
            run.names.append(side.name)
            run.lengths.append(abs(side.length))
    first = next(iter(by_angle), 0.0)
    return [by_angle[angle] for angle in sorted(by_angle, key=lambda angle: (angle - first) % 360)]


def order_in_words(runs: Sequence[Run]) -> str:
    """Return the order in which the sides are drawn, such as "(1, 4) and (2, 3)"."""
    names = [names_in_short(run.names) for run in runs]
    return listed(f"({name})" if "," in name else name for name in names)


def corners_of(runs: Sequence[Run]) -> list[complex]:
    """Return a polygon's corners from its own origin. They serve only to frame it and to letter it."""
    return [0j, *accumulate(run.vector for run in runs)]


def origins_of(polygons: Sequence[Sequence[Run]]) -> list[complex]:
    """Return the origins that set polygons side by side in one view."""
    boxes = [bounds(corners_of(runs)) for runs in polygons]
    share = BETWEEN_MANY if max(map(len, polygons)) >= MANY_SIDES else BETWEEN
    gap = share * max(max(box.width, box.height) for box in boxes)
    origins = []
    left = 0.0
    for box in boxes:
        origins.append(complex(left - box.left, -box.center.imag))
        left += box.width + gap
    return [origin - origins[0] for origin in origins]


def vector_panel(view: str, title: str, points: Sequence[complex], unit: str, weight: float) -> Figure:
    """Return a view of vectors that takes in these points."""
    extent = broadened(bounds(points), LEAST_BREADTH)
    return VectorFigure(view, title, extent, weight=weight, margin=MARGIN, unit=unit)


def sum_panel(view: str, title: str, polygons: Sequence[Sequence[Run]], unit: str, weight: float) -> Figure:
    """Return a view that holds one polygon, or several side by side."""
    origins = origins_of(polygons)
    points = [origin + corner for origin, runs in zip(origins, polygons, strict=True) for corner in corners_of(runs)]
    return vector_panel(view, title, points, unit, weight)


def write_title(pen: Pen, title: str, units: str) -> None:
    """Write the title of a view of vectors, with its scale under it."""
    view = pen.view
    pen.title(title)
    under = complex(view.box.left + TITLE_INDENT, view.box.top - TITLE_DROP - SCALE_LINE)
    pen.text(scale_of(view, view.x, units), view.from_paper(under), Role.AXIS, align=-1)


def aside(pen: Pen, runs: Sequence[Run]) -> complex:
    """Return the step by which vectors are set apart, if all the sides lie on one line. Otherwise it is zero."""
    if not runs or any(abs((run.direction / runs[0].direction).imag) > NUDGE for run in runs):
        return 0j
    return 1j * runs[0].direction * SET_ASIDE * pen.mm


def draw_sides(pen: Pen, runs: Sequence[Run], origin: complex, letter: str) -> complex:
    """Draw sides head to tail, each parallel to its crank. Return the last head, which is `origin` if they close."""
    pen.point(letter, origin, toward=-runs[0].direction if runs else 1j)
    corners = corners_of(runs)
    area = sum((first.conjugate() * second).imag for first, second in pairwise(corners))
    outside = 1 if area < -NUDGE * max(map(abs, corners)) ** 2 else -1
    head = origin
    for number, run in enumerate(runs):
        tail = head
        shift = number * aside(pen, runs)
        pen.line(tail, tail + shift)
        for length in run.lengths:
            start = head
            head = Line(0j, run.direction).parallel(through=head).at(length)
            pen.vector(start + shift, head + shift, Role.GRAPH)
        pen.name_vector(names_in_short(run.names), tail + shift, head + shift, Role.GRAPH, side=outside)
        pen.line(head, head + shift)
    perimeter = sum(sum(run.lengths) for run in runs)
    return head if abs(head - origin) > NUDGE * perimeter else origin
