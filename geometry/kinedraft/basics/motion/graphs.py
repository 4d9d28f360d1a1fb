"""The graphs of a motion as they are drawn, and what the steps that draw them share.

Their coordinates are millimeters of paper. So an `edge`, which is the x of an ordinate, is the same in all of them.
"""

import re
from itertools import pairwise

import numpy as np

from kinedraft.basics.motion.layout import ENERGY, QUOTIENT, TITLES, pole_distances
from kinedraft.basics.motion.model import CURVE_SAMPLES, MotionModel
from kinedraft.basics.motion.quantities import ACCELERATION, ANGULAR_LETTERS, LETTERS, VELOCITY
from kinedraft.drawing import calculus, diagrams
from kinedraft.drawing.board import Board
from kinedraft.drawing.framing import scale_of
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.numerics.arrays import spaced
from kinedraft.numerics.splines.cubic import Spline
from kinedraft.plane.curves import thinned
from kinedraft.plane.figures import Line
from kinedraft.plane.points import Points
from kinedraft.units.showing import format_amount, subscripted

POLE_NUMBERS = {VELOCITY: 1, ACCELERATION: 2, QUOTIENT: 1}
_LETTER = re.compile(r"(?:\b|(?<=\bd)|(?<=½))(?<!')[sva](?![a-z])")
_ANGULAR_LETTERS = {LETTERS[name]: letter for name, letter in ANGULAR_LETTERS.items()}

# Millimeters of paper
HAIR = 1e-6  # by which a curve stops short of a jump, so that each side of the jump can be read
AT_BREAK = 1e-5  # a place so near to a break is at it
SLIVER = 1.0  # a station so near to a break leaves no room for a chord between them
POLE_DIMENSION_DROP = 3.5j
ARROWS_INSIDE = 7  # the least length of a dimension that has room for them


class Graphs:
    """Of the model, this keeps only the stations and the `breaks`, which are the places where the motion jumps."""

    def __init__(self, board: Board, model: MotionModel, *, is_printed: bool = False) -> None:
        # Tangents and chords would only fray a printed curve, so there they are shown in their own step alone.
        self.slope_role = Role.ASIDE if is_printed else Role.ORDINATE
        self.is_printed = is_printed
        self.board = board
        self.design = model.design
        self.base = model.base
        self.views = {name: view for name, view in board.views.items() if name in TITLES}
        self.base_axis = self.views[self.design.given].x
        self.edges: list[float] = (model.stations / self.base_axis.per).tolist()
        self.breaks = sorted({jump.place / self.base_axis.per for jump in model.jumps})
        self.pole_distances = pole_distances(self.views, self.base)
        self.runs_backward = model.curves.runs_backward

        self.curves: dict[str, Points] = {}
        self.found_points: dict[str, list[complex]] = {}  # from which a curve was drawn, unless that was by areas
        self.graph_steps: dict[str, int] = {}  # the step that brings in each graph
        self.pole_steps: dict[str, int] = {}
        self.tangent_roles: list[Role] = []  # of the tangents that a print shows

    def reading(self, name: str, place: float) -> float | None:
        """Return what a drawn curve reads at a place on the base line, or None if it does not reach so far."""
        curve = self.curves[name]
        x = place / self.base_axis.per
        if any(abs(x - edge) < AT_BREAK for edge in self.breaks):
            x += AT_BREAK
        if not curve[0].real - HAIR <= x <= curve[-1].real + HAIR:
            return None
        return self.views[name].reading(calculus.height_at(curve, x))[1]

    def stretches(self) -> list[list[float]]:
        """Return the edges of each stretch between breaks, with its two ends. No slope is taken across a break."""
        if not self.breaks:
            return [self.edges]
        starts = [self.edges[0]] + [edge + HAIR for edge in self.breaks]
        ends = [edge - HAIR for edge in self.breaks] + [self.edges[-1]]
        stretches = []
        for start, end in zip(starts, ends, strict=True):
            inner = [edge for edge in self.edges if start + SLIVER < edge < end - SLIVER]
            # It takes two chords to show how a slope changes.
            stretches.append([start, *(inner or [(start + end) / 2]), end])
        return stretches

    def strips(self) -> list[tuple[float, float]]:
        """Return the left and the right edge of each strip between two stations."""
        return list(pairwise(self.edges))

    def chained(self, name: str, ways: list[Line], edges: list[float], start: float) -> list[complex]:
        """Draw chords end to end from where the motion starts, and return their ends from left to right."""
        way = -1 if self.runs_backward else 1
        return calculus.chained(self.board.pen(name), ways[::way], edges[::way], start)[::way]

    def noun(self, name: str) -> str:
        """Return a graph's quantity in a sentence, such as "velocity" or "½v²"."""
        return self.views[name].y.symbol if name in (ENERGY, QUOTIENT) else name

    def the(self, name: str) -> str:
        """Return the same with its article, if it takes one."""
        return self.noun(name) if name in (ENERGY, QUOTIENT) else f"the {name}"

    def in_own_letters(self, equation: str) -> str:
        """Return a relation such as "v dv = a ds" as it stands, or with θ, ω and α if the motion is a turning."""
        if not self.design.is_angular:
            return equation
        return _LETTER.sub(lambda letter: _ANGULAR_LETTERS[letter[0]], equation)

    def scale_in_words(self, name: str) -> str:
        """Return the upward scale of a graph, such as "1 cm = 20 mm/s"."""
        return scale_of(self.views[name], self.views[name].y, self.design.units)

    def pole_in_words(self, name: str) -> tuple[str, str]:
        """Return the letter of the pole beside a graph, and its distance."""
        return subscripted("P", POLE_NUMBERS[name]), format_amount(self.pole_distances[name], self.base_axis.unit)

    def draw_axes(self, name: str) -> None:
        """Draw a graph's axes, and an ordinate at each station."""
        pen = self.board.pen(name)
        view = pen.view
        self.graph_steps[name] = len(self.board.steps)
        diagrams.axes(pen, self.in_own_letters(TITLES[name]), note=self.scale_in_words(name))
        for edge in self.edges[1:]:
            pen.line(edge + view.plot(0, view.y.low), edge + view.plot(0, view.y.high))
        column = [other for other in self.views.values() if other.box.left == view.box.left]
        if view.box.bottom == min(other.box.bottom for other in column):
            diagrams.base_line(pen, TITLES[self.base])
        elif name == self.design.given or len(column) < len(self.views):
            diagrams.base_line(pen, "")

    def draw_pole(self, name: str, *, beyond: bool = False) -> calculus.Pole:
        """Draw the pole beside a graph, and return it."""
        pole = calculus.pole_of(self.views[name], self.pole_distances[name], beyond=beyond)
        self.pole_steps[name] = len(self.board.steps)
        calculus.draw_pole(self.board.pen(name), pole, f"P_{POLE_NUMBERS[name]}")
        self._dimension_pole(name, pole)
        return pole

    def _dimension_pole(self, name: str, pole: calculus.Pole) -> None:
        """Its distance is written in the unit of the base line, since that is what ties the scales together."""
        pen = self.board.pen(name)
        level = Line(pen.view.plot(0, pen.view.y.low) - POLE_DIMENSION_DROP, 1)
        left, right = sorted((pole.at, pole.upright.point), key=lambda point: point.real)
        draw_span(pen, left, right, level, self.pole_in_words(name)[1])

    def draw_curve(self, name: str, curve: Points) -> None:
        """Draw a graph's curve, and keep it to be read and worked from."""
        self.curves[name] = curve
        self.board.pen(name).curve(thinned(curve, diagrams.FAIR), Role.GRAPH)


def draw_span(pen: Pen, left: complex, right: complex, level: Line, words: str) -> None:
    """Dimension a distance along the base line, on a `level` line below its two ends."""
    has_room = right.real - left.real > ARROWS_INSIDE
    for point, outward in ((left, -1), (right, 1)):
        pen.line(point - 1j, level.foot(point) - 1j, Role.DIMENSION)
        pen.arrowhead(level.foot(point), outward if has_room else -outward, Role.DIMENSION)
    pen.line(level.foot(left), level.foot(right), Role.DIMENSION)
    pen.name_line(words, level.foot(left), level.foot(right), Role.DIMENSION, side=-1)


def smooth_curve(points: list[complex]) -> Points:
    """Return a smooth curve through the points, which run from left to right."""
    known = np.array(points)
    if known.size <= 2:
        return known
    xs = spaced(known[0].real, known[-1].real, CURVE_SAMPLES)
    heights, _ = Spline(known.real, known.imag)(xs)
    return np.asarray(xs + 1j * heights)


def points_between(points: list[complex], left: float, right: float) -> list[complex]:
    """Return those of the points that lie from one edge to another."""
    return [point for point in points if left - HAIR / 2 <= point.real <= right + HAIR / 2]
