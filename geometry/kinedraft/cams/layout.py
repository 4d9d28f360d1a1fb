"""Where a plate cam's views go on the page: the cam on the left, its diagram and graphs on the right."""

import math
from typing import NamedTuple

import numpy as np

from kinedraft.cams.analysis import Analysis
from kinedraft.drawing.diagrams import TITLE_RISE, graph_view
from kinedraft.drawing.numbers import round_up
from kinedraft.drawing.paper import Page, paper_unit
from kinedraft.drawing.sheet import Axis, Box, View
from kinedraft.plane.points import Floats

# Three views share the cam's place: one stands still, one turns with the cam, and one goes round with the follower.
SPACE, CAM, FOLLOWER = "space", "cam", "follower"
DISPLACEMENT = "displacement"
TURN = Axis("θ", "°", 1.0, 0.0, 360.0)

# Millimeters of paper
STEM = 12.0  # past the cam's reach, for the follower's guide
FIGURES = 13.0  # to the left of a graph
HEADING = 6.8  # over a graph


class Graph(NamedTuple):
    name: str
    title: str
    symbol: str
    unit: str


def graphs_of(analysis: Analysis) -> list[Graph]:
    units = analysis.rate_units
    return [
        Graph("velocity", "Velocity", "v", units[0]),
        Graph("acceleration", "Acceleration", "a", units[1]),
        Graph("jerk", "Jerk", "j", units[2]),
        Graph("pressure_angle", "Pressure angle", "φ", "°"),
        Graph("radius_of_curvature", "Radius of curvature", "ρ", analysis.design.units.value),
    ]


def face_extent(analysis: Analysis) -> tuple[float, float]:
    """How far a flat face is drawn to the right and left of its trace point."""
    right, left = (min(max(side, 0.0), analysis.size) + 0.06 * analysis.size for side in analysis.face_range)
    return right, left


def title_rise(diagram: View) -> float:
    """The displacement diagram's title stands clear of a rolling circle and its numbers."""
    return diagram.box.height / math.tau + TITLE_RISE + 1.5


def reach_of(analysis: Analysis) -> float:
    """The farthest from the axis that the follower gets, without its stem."""
    mechanism = analysis.mechanism
    if mechanism.face is None:
        return max(analysis.size + mechanism.radius, abs(mechanism.pivot))
    right, left = face_extent(analysis)
    ends = (mechanism.rest + 1j * mechanism.face * along for along in (left, -right))
    travel = analysis.states.rates[0]
    return max(abs(mechanism.pivot), *(float(np.abs(mechanism.carry(end, travel)).max()) for end in ends))


def lay_out(analysis: Analysis, page: Page) -> dict[str, View]:
    room, units = page.room, analysis.design.units
    column = room._replace(left=room.right - 0.385 * room.width + FIGURES, right=room.right - 4)
    place = room._replace(right=column.left - FIGURES)
    margin = STEM * (0.6 if analysis.mechanism.swing else 1)
    reach = max(reach_of(analysis), *(abs(arc.start) for arc in analysis.hole or ()), 0.0)
    scale = page.scale_for(2 * reach * units.mm, min(place.width, place.height) - 2 * margin) * units.mm
    x, y = Axis("x", units.value), Axis("y", units.value)
    views = {name: View(name, place, place.center, scale, x, y) for name in (SPACE, CAM, FOLLOWER)}

    views[DISPLACEMENT] = diagram = _diagram(analysis, page, column, scale)
    graphs, readings = graphs_of(analysis), analysis.readings(analysis.states, analysis.contacts)
    top = diagram.box.bottom - 9
    pitch = (top - column.bottom - 6) / len(graphs)
    for row, graph in enumerate(graphs):
        box = column._replace(top=top - row * pitch - HEADING, bottom=top - (row + 1) * pitch)
        low, high = _range(analysis, graph, readings[graph.name])
        views[graph.name] = graph_view(graph.name, box, TURN, Axis(graph.symbol, graph.unit, 1.0, low, high))
    return views


def _diagram(analysis: Analysis, page: Page, column: Box, cam_scale: float) -> View:
    """To the cam's own scale if that suits, so that dividers can carry the ordinates across."""
    design, most = analysis.design, 0.23 * column.height
    stroke = analysis.motion.stroke or design.base_radius / 4
    scale = cam_scale
    if design.follower.swings or not (20 if page.printed else 0.6 * most) <= stroke * scale <= most:
        paper = paper_unit(design.units)[0]
        scale = paper / round_up(stroke * paper / most, (1, 1.25, 2, 2.5, 4, 5, 8))
    top = column.top - stroke * scale / math.tau - HEADING
    box = column._replace(top=top, bottom=top - stroke * scale)
    x, y = TURN._replace(per=360 / box.width), Axis("s", design.lift_unit, 1 / scale, 0.0, stroke)
    return View(DISPLACEMENT, box, complex(box.left, box.bottom), 1.0, x, y)


def _range(analysis: Analysis, graph: Graph, values: Floats) -> tuple[float, float]:
    if graph.name == "radius_of_curvature":
        # It runs off to infinity wherever the profile is straight.
        most = 1.5 * analysis.size
        return max(min(float(values.min()), 0.0), -most), min(max(float(values.max()), 0.1 * most), most)
    low, high = float(values.min()), float(values.max())
    if graph.name == "velocity" and analysis.motion.drops:
        low = min(low, -high / 2)
    if graph.name == "pressure_angle":
        high = max(high, *(1.1 * analysis.design.pressure_limit(action) for action in analysis.actions), 10.0)
    return (low, high) if math.hypot(low, high) > 1e-9 else (-1.0, 1.0)
