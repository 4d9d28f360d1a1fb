"""Chebyshev's semicircle, and the graph of what the linkage that was drawn really does."""

import cmath
import math
from functools import partial

import numpy as np

from kinedraft.drawing import diagrams
from kinedraft.drawing.draft import Draft
from kinedraft.drawing.layout.graphs import Graph, curve_graph, stack
from kinedraft.drawing.layout.panels import Block, Panel
from kinedraft.drawing.marks import SMALL, Role
from kinedraft.drawing.sheet import Axis
from kinedraft.errors import listed
from kinedraft.numerics.arrays import Floats, runs, spaced
from kinedraft.numerics.peaks import peak
from kinedraft.plane.figures import Circle, Line, NoMeetingError
from kinedraft.plane.points import heading
from kinedraft.synthesis.function.freudenstein import Lengths
from kinedraft.synthesis.function.model import FunctionModel
from kinedraft.synthesis.function.scales import Scales
from kinedraft.units.showing import format_amount, format_number

SPACING = "spacing"
ERROR = "error"
ANGLES = "angles"
GRAPH_WEIGHT = 0.8
ASPECTS = (1.5, 2.2)
POSITIONS = 61
MOST_LETTERED = 5  # precision points

# These are millimeters of paper.
SEMICIRCLE = 26.0  # its radius
SEMICIRCLE_ROOM = complex(68, 48)
SEMICIRCLE_DROP = 35.0  # from the top of its view to its center
FIGURE_DROP = 3.5


def graph_panels(model: FunctionModel) -> list[Panel]:
    """Return a formula's semicircle and the graph of its error, or else the graph of the rocker's angle."""
    scales = model.scales
    if scales:
        x = Axis("x", "", 1.0, min(scales.x.first, scales.x.last), max(scales.x.first, scales.x.last))
        graph = curve_graph(
            ERROR, "Structural error", x, Axis("e", ""), np.nan_to_num(model.errors_at(model.xs)), GRAPH_WEIGHT
        )
        return [Block(SPACING, "Chebyshev's spacing", [SEMICIRCLE_ROOM]), stack(graph, aspects=ASPECTS)]
    cranks, rockers = np.degrees(model.pairs)
    if not np.ptp(cranks):
        return []
    reached = _rocker_angles(model.lengths, model.assembly, np.degrees(model.cranks), cranks, rockers)
    shown = np.append(reached[np.isfinite(reached)], rockers)
    x = Axis("φ", "°", 1.0, float(cranks.min()), float(cranks.max()))
    y = Axis("ψ", "°", 1.0, float(shown.min()), float(shown.max()))
    make = partial(diagrams.window_view, ANGLES, x=x, y=y, exact_x=True)
    return [stack(Graph(ANGLES, "Rocker's angle", make, GRAPH_WEIGHT), aspects=ASPECTS)]


def spaced_points(draft: Draft[FunctionModel], scales: Scales) -> Floats:
    """Draw the semicircle, and return the values of x that are read off its diameter."""
    pen = draft.pen(SPACING)
    count = draft.model.design.precision_points
    center = complex(pen.view.box.center.real, pen.view.box.top - SEMICIRCLE_DROP)
    circle = Circle(center, SEMICIRCLE)
    diameter = Line(center - SEMICIRCLE, 1 + 0j)
    step = math.pi / count
    corners = [circle.at(math.pi - step * (number + 0.5)) for number in range(count)]
    xs = [scales.x.first + scales.x.span * diameter.along(corner) / (2 * SEMICIRCLE) for corner in corners]
    caption = (
        f"Draw a semicircle on the range of x. Mark {count} points on it, {format_amount(math.degrees(step), '°')} "
        "apart, and half of that from each end. Draw perpendiculars to the diameter. Their feet are the precision "
        "points."
    )
    if count <= MOST_LETTERED:
        caption += f" They are at x = {listed(map(format_number, xs))}."
    with draft.step("Chebyshev's spacing", caption):
        pen.title("Chebyshev's spacing")
        pen.arc(center, center + SEMICIRCLE, math.pi, Role.CENTER)
        for end, x in ((diameter.point, scales.x.first), (center + SEMICIRCLE, scales.x.last)):
            pen.line(center, end, Role.AXIS)
            pen.text(
                format_number(x), end, Role.AXIS, size=SMALL, offset=-1j * FIGURE_DROP + (end - center) / SEMICIRCLE * 2
            )
        for number, (corner, x) in enumerate(zip(corners, xs, strict=True), 1):
            foot = diameter.foot(corner)
            pen.curve([center, corner, foot], Role.CONSTRUCTION)
            if count <= MOST_LETTERED:
                pen.point(f"x_{number}", foot, 0.6 * (center - foot) / SEMICIRCLE - 1j)
            else:
                pen.dot(foot)
            draft.measure(f"x{number}", x)
    return np.array(xs)


def _miss(drawn: Lengths, assembly: float, crank: float, rocker: float) -> float:
    """Close the chain with compasses, and return the degrees by which the rocker is past its wanted angle."""
    a = drawn.crank * heading(math.radians(crank))
    try:
        b = Circle(a, drawn.coupler).meet(Circle(complex(drawn.ground), abs(drawn.rocker)), int(assembly))
    except NoMeetingError:
        return math.nan
    return math.degrees(cmath.phase((b - drawn.ground) / (drawn.rocker * heading(math.radians(rocker)))))


def misses_of(drawn: Lengths, assemblies: Floats | float, cranks: Floats, rockers: Floats) -> Floats:
    """Return that miss for each pair of angles, in degrees. It is NaN where the chain cannot close."""
    poses = zip(np.broadcast_to(assemblies, cranks.shape).tolist(), cranks.tolist(), rockers.tolist(), strict=True)
    return np.array([_miss(drawn, *pose) for pose in poses])


def _rocker_angles(drawn: Lengths, assembly: float, along: Floats, cranks: Floats, rockers: Floats) -> Floats:
    """Return the rocker's angles `along` the crank's range, with their turns counted as the pairs count them."""
    order = np.argsort(cranks)
    roughly = np.interp(along, cranks[order], rockers[order])
    return roughly + misses_of(drawn, assembly, along, roughly)


def graph_angles(draft: Draft[FunctionModel], drawn: Lengths, assembly: float, cranks: Floats, rockers: Floats) -> None:
    """Graph the rocker's angle against the crank's, with the pairs."""
    if not np.ptp(cranks):
        return
    along = spaced(cranks.min(), cranks.max(), POSITIONS)
    caption = (
        "Set the crank at angles in between, and find B with compasses. Plot the rocker's angle. "
        "The dots are the pairs."
    )
    with draft.step("The function", caption):
        reached = _rocker_angles(drawn, assembly, along, cranks, rockers)
        is_reached = np.isfinite(reached)
        pen = draft.graph(ANGLES, "Rocker's angle, ψ", along[:0], reached[:0], Role.GRAPH, "Crank's angle, φ")
        for run in runs(is_reached):
            diagrams.plot(pen, along[run], reached[run], Role.GRAPH)
        for point in diagrams.plotted(pen.view, cranks, rockers).tolist():
            pen.dot(point)


def graph_error(draft: Draft[FunctionModel], drawn: Lengths, assembly: float, scales: Scales, points: Floats) -> None:
    """Graph the error in y against x, and measure the greatest."""

    def errors_at(xs: Floats) -> Floats:
        return misses_of(drawn, assembly, *scales.pairs(xs)) * scales.y.span / scales.y.swing

    xs = spaced(scales.x.first, scales.x.last, POSITIONS)
    errors = errors_at(xs)
    caption = (
        "Set the crank at other values of x, and find B with compasses. Read y from the rocker, and plot how far it is "
        "above the formula's. This is the structural error."
    )
    if draft.model.covers_its_range:
        place, error = peak(lambda between: np.abs(errors_at(between)), xs, np.abs(errors))
        draft.measure("structural_error", error)
        caption += f" It is greatest at x = {format_number(place)}.\ne = {format_number(error)}"
    with draft.step("The structural error", caption):
        pen = draft.graph(ERROR, "Structural error in y", xs[:0], errors[:0], Role.GRAPH, "x")
        for run in runs(np.isfinite(errors)):
            diagrams.plot(pen, xs[run], errors[run], Role.GRAPH)
        for point in diagrams.plotted(pen.view, points, np.zeros(points.size)).tolist():
            pen.dot(point)
