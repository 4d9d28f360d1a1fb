"""The path of the guided point, found with compasses from the lengths that were drawn, and graphed much enlarged."""

import math
from typing import NamedTuple

import numpy as np

from kinedraft.drawing import diagrams
from kinedraft.drawing.draft import Draft
from kinedraft.drawing.handles import slider
from kinedraft.drawing.layout.graphs import curve_graph, stack
from kinedraft.drawing.layout.panels import Panel
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Axis
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.numerics.arrays import Floats, spaced
from kinedraft.numerics.peaks import peak
from kinedraft.plane.figures import Circle, Line
from kinedraft.plane.points import Points, heading
from kinedraft.synthesis.straight_line.model import StraightLineModel
from kinedraft.units.showing import format_number

DEPARTURE = "departure"
XX = Line(0j, 1 + 0j)
YY = Line(0j, 1j)
STANDOFF = 11.0  # these two are millimeters of paper
LINE_OVERRUN = 5.0
POSITIONS = 97
DOTTED_EVERY = 8
GRAPH_WEIGHT = 1.0
MAGNIFICATION_DIGITS = 2


class Drawn(NamedTuple):
    """A linkage as it has been drawn at mid-stroke, where its crank lies along +x."""

    o: complex
    a: complex
    b: complex
    p: complex
    q: complex | None  # without it, B slides along XX
    half_swing: float  # of the crank

    def posed(self, angle: float) -> tuple[complex, complex, complex]:
        """Return A, B and P with the crank at this angle."""
        a = self.o + (self.a - self.o) * heading(angle)
        reach = Circle(a, abs(self.b - self.a))
        if self.q is None:
            b = XX.leave(reach)
        else:
            assembly = 1 if Line.through(self.a, self.q).across(self.b) > 0 else -1
            b = reach.meet(Circle(self.q, abs(self.b - self.q)), assembly)
        return a, b, a + (b - a) * (self.p - self.a) / (self.b - self.a)

    def path(self, angles: Floats) -> Points:
        """Return P for each angle of the crank."""
        return np.array([self.posed(angle)[2] for angle in angles.tolist()])


def draw_line(pen: Pen, reach: float) -> None:
    """Draw and letter the line YY, so far each way from the origin."""
    for way in (1j, -1j):
        end = way * (reach + LINE_OVERRUN * pen.mm)
        pen.line(0j, end, Role.CENTER)
        pen.label("Y", end, way)


def departure_panels(model: StraightLineModel) -> list[Panel]:
    """Return the graph, unless the line is exact."""
    if model.passage.defect or not model.deviation:
        return []
    along = model.path.real
    x = Axis("s", model.units.value, 1.0, float(along.min()), float(along.max()))
    y = Axis("e", model.units.value)
    return [
        stack(
            curve_graph(DEPARTURE, "Departure from the line", x, y, model.path.imag, GRAPH_WEIGHT), aspects=(2.0, 3.2)
        )
    ]


def draw_stroke(draft: Draft[StraightLineModel], drawn: Drawn) -> None:
    """Draw the linkage at the ends of its stroke, and then trace P between them."""
    pen = draft.pen(SPACE)
    draft.measure("crank", abs(drawn.a - drawn.o))
    draft.measure("coupler", abs(drawn.b - drawn.a))
    draft.measure("overhang", abs(drawn.p - drawn.a))
    draft.measure("swing", math.degrees(2 * drawn.half_swing))
    if draft.model.passage.defect:
        return
    angles = spaced(-drawn.half_swing, drawn.half_swing, POSITIONS)
    path = drawn.path(angles)
    stroke = float(np.ptp(path.imag))
    caption = (
        "Swing the crank to each end of its arc. With compasses set to the lengths, find B and P there. "
        f"Measure the stroke.\nStroke = {draft.length(stroke)}"
    )
    with draft.step("The stroke", caption):
        a, b, bottom = drawn.posed(-drawn.half_swing)
        pen.curve([drawn.o, a, b] if drawn.q is None else [drawn.o, a, b, drawn.q], Role.POSITION)
        pen.line(a, pen.dot(bottom), Role.POSITION)
        top = pen.dot(complex(path[-1]))
        is_watt = drawn.b.real < drawn.a.real
        place = (drawn.q or 0j) + STANDOFF * pen.mm if is_watt else min(drawn.o.real, 0) - STANDOFF * pen.mm
        pen.extent(bottom, top, place, 1j, draft.units.decimals, "Stroke ")
        draft.add_handle(slider("Stroke", SPACE, top, ("stroke",), draft.model.design.stroke or 0.0, 0.5j))
    draft.measure("stroke", stroke)
    _, deviation = peak(lambda between: np.abs(drawn.path(between).real), angles, np.abs(path.real))
    draft.measure("deviation", deviation)
    if draft.model.deviation:
        _graph(draft, drawn, path, deviation)


def _graph(draft: Draft[StraightLineModel], drawn: Drawn, path: Points, deviation: float) -> None:
    view = draft.pen(DEPARTURE).view
    times = format_number(float(f"{view.x.per / view.y.per:.{MAGNIFICATION_DIGITS}g}"))
    caption = (
        "Find P in the same way for positions in between. Plot how far it lies to the right of the line, against how "
        f"far it is along the line. The departure is magnified about {times} times. Measure the greatest.\n"
        f"e = {draft.length(deviation)}"
    )
    along = path.imag - drawn.p.imag
    with draft.step("The departure", caption):
        pen = draft.graph(
            DEPARTURE, f"Departure, magnified {times} times", along, path.real, Role.GRAPH, "P, from mid-stroke"
        )
        for point in diagrams.plotted(view, along, path.real)[::DOTTED_EVERY].tolist():
            pen.dot(point)
