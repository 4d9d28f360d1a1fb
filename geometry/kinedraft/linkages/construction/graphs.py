"""Graphs of the output over the cycle, plain or polar."""

import math
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from kinedraft.drawing import diagrams
from kinedraft.drawing.framing import HEADING
from kinedraft.drawing.layout import graphs as stacks
from kinedraft.drawing.layout.arranging import Shape
from kinedraft.drawing.layout.panels import Custom, Panel, Setting
from kinedraft.drawing.lettering import BOLD, ems, first_letters
from kinedraft.drawing.marks import NORMAL, SMALL, Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Axis, Box, View
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.construction.draft import LinkageDraft
from kinedraft.linkages.construction.frame import CURVE_TOLERANCE
from kinedraft.linkages.construction.layout import at_least_wide, phase_axis
from kinedraft.linkages.construction.rows import NOTE_PITCH, write_foot, write_note
from kinedraft.linkages.design.options import Graphs
from kinedraft.mechanism.model import kept_by_model
from kinedraft.numerics.arrays import Floats, runs
from kinedraft.numerics.rounding import round_up
from kinedraft.plane.curves import thinned
from kinedraft.plane.figures import Circle
from kinedraft.plane.points import heading, headings
from kinedraft.units.dimensions import ANGULAR_RATES, LINEAR_RATES, Dimension

STEEP = 0.14  # the share of the samples by a dead point that is left off the scale of a rate
LEAST_VALUE = 1e-7  # a graph that never reaches this is a level line at zero
MOST_NAME_LETTERS = 14
GRAPH_WEIGHT = 0.4
LEVEL_WEIGHT = 0.33  # for a graph that is a level line
LEVEL_HEADROOM = 1.1
LEVEL_ENDS = (1, 2, 4, 6)  # of its axis, times a power of ten
LEVEL = 1e-6  # of its height

# By the order of the derivative.
ROLES = (Role.GRAPH, Role.VELOCITY, Role.ACCELERATION)
LINK_TITLES = ("Turn of", "Angular velocity of", "Angular acceleration of")
SLIDER_TITLES = ("Travel of", "Velocity of", "Acceleration of")
POINT_TITLES = ("Travel of", "Speed of", "Acceleration of")

# A polar graph.
SPOKES = 12
RINGS = 4
OUTER_RINGS = (1, 1.2, 1.6, 2, 2.4, 3.2, 4, 4.8, 6, 8)  # each divides by four
JUST_OUTSIDE = 1.001  # of the outer ring: the curve is drawn so far

# Millimeters of paper.
FIGURES_WIDTH = diagrams.LEFT_MARGIN + diagrams.RIGHT_MARGIN  # beside a graph
READING_DROP = 2.0  # under the top of a graph that is too narrow for both on one line
POLAR_DIAMETER = 70.0  # at a zoom of 1
POLAR_MARGIN = 7.0
POLAR_SIDE_MARGINS = 8.0  # the two together, on top of that
SPOKE_LABEL_CLEARANCE = 5.5 + 2.6j


class Graph(NamedTuple):
    """The output's place, velocity or acceleration, by its `order`, at each of the cycle's fine samples."""

    title: str
    short_title: str
    order: int
    dimension: Dimension
    axis: Axis
    abscissas: Floats  # the driver's positions, in the user's degrees or length
    values: Floats
    is_of_size: bool  # it is the size of a vector, which might be taken to have a sign

    @property
    def view(self) -> str:
        """The name of its view."""
        return f"graph {self.order}"

    @property
    def noun(self) -> str:
        """Its title without the output's name."""
        return "Size of acceleration" if self.is_of_size else self.title.partition(" of ")[0]

    @property
    def heading(self) -> str:
        """Its title, as it is written over it."""
        return f"Size of {self.title[0].lower()}{self.title[1:]}" if self.is_of_size else self.title


@dataclass(frozen=True)
class Stack(stacks.Graphs):
    """Graphs that are never too narrow for their short titles."""

    least_width: float = 0.0

    def shapes(self, setting: Setting) -> list[Shape]:
        """Each column has the least width."""
        shapes = zip(super().shapes(setting), self._forms, strict=True)
        return [at_least_wide(shape, columns * self.least_width) for shape, (columns, _) in shapes]

    @property
    def _forms(self) -> list[tuple[int, float]]:
        """No column is shorter than the rest, since that would leave an empty corner."""
        return [(count, aspect) for count, aspect in super()._forms if len(self.graphs) % count == 0]


def _is_polar(model: LinkageModel) -> bool:
    return model.design.graphs is Graphs.POLAR


@kept_by_model
def _graphs_of(model: LinkageModel) -> list[Graph]:
    """A place has no polar graph."""
    cycle = model.cycle
    output = model.output
    abscissas = cycle.shown(cycle.fine_samples)
    if cycle.goes_round:
        abscissas = abscissas - abscissas[0]
    place, velocity, acceleration = output.motion(cycle.finely_sampled.driven(*model.chain.drive))
    if output.is_scalar:  # from the end of its stroke
        place = place - (place.min() if model.limits else place[0])
    if output.is_link:
        place = np.degrees(place)
    graphs = [_graph(model, order, abscissas, values) for order, values in enumerate((place, velocity, acceleration))]
    return graphs[1:] if _is_polar(model) else graphs


def _graph(model: LinkageModel, order: int, abscissas: Floats, values: Floats) -> Graph:
    output = model.output
    if output.is_link:
        title = LINK_TITLES[order]
        symbol = "φωα"[order]
        dimension = ANGULAR_RATES[order]
    else:
        title = SLIDER_TITLES[order] if output.is_scalar else POINT_TITLES[order]
        symbol = "sva"[order]
        dimension = LINEAR_RATES[order]
    steep_count = round(STEEP * values.size) if order else 0
    low_is_dead, high_is_dead = model.cycle.travel.dead_ends
    first = steep_count if low_is_dead else 0
    last = values.size - steep_count if high_is_dead else values.size
    on_scale = values[first:last]
    axis = Axis(symbol, dimension.unit(model.units), low=-1.0, high=1.0)
    if np.abs(on_scale).max() > LEAST_VALUE:
        axis = axis._replace(low=float(on_scale.min()), high=float(on_scale.max()))
    name = first_letters(model.chain.called(output.name) if output.is_link else output.name, MOST_NAME_LETTERS)
    short_title = f"{symbol} of {name}" if output.is_scalar or order < 2 else f"|{symbol}| of {name}"
    if not output.is_link and not order:
        short_title = f"{title} {name}"
    is_of_size = order == 2 and not output.is_scalar
    return Graph(f"{title} {name}", short_title, order, dimension, axis, abscissas, values, is_of_size)


def graph_panels(model: LinkageModel, *, is_printed: bool) -> list[Panel]:
    """Return the stack of plain graphs, or a panel for each polar one."""
    if _is_polar(model):
        return [_polar_panel(graph) for graph in _graphs_of(model)]
    plain = [_plain_graph(model, graph) for graph in _graphs_of(model)]
    spells_out = is_printed and not model.output.is_link
    heading_width = max(
        _heading_width(graph, graph.noun if spells_out else graph.short_title) for graph in _graphs_of(model)
    )
    return [Stack(plain[0].name, plain[0].title, plain, least_width=FIGURES_WIDTH + heading_width)]


def _heading_width(graph: Graph, title: str) -> float:
    """Return the millimeters that a title takes, with its unit and the cursor's reading."""
    unit = "degrees" if graph.axis.unit == "°" else graph.axis.unit
    return NORMAL * (BOLD * ems(f"{title} ({unit})") + ems(f"     {graph.axis.symbol} = −0.0000 {graph.axis.unit}"))


def _plain_graph(model: LinkageModel, graph: Graph) -> stacks.Graph:
    base = phase_axis(model.cycle)._replace(low=float(graph.abscissas[0]), high=float(graph.abscissas[-1]))
    is_empty = bool(np.abs(graph.values).max() <= LEAST_VALUE)
    is_level = np.ptp(graph.values) <= LEVEL * np.abs(graph.values).max()
    axis = graph.axis
    if is_level and not is_empty:  # its few figures are then evenly spaced
        end = math.copysign(round_up(LEVEL_HEADROOM * abs(axis.high), LEVEL_ENDS), axis.high)
        axis = axis._replace(low=min(end, 0.0), high=max(end, 0.0))
    make = partial(diagrams.graph_view, graph.view, x=base, y=axis)
    return stacks.Graph(graph.view, graph.title, make, LEVEL_WEIGHT if is_level else GRAPH_WEIGHT, is_empty)


def _polar_panel(graph: Graph) -> Custom:
    surround = complex(POLAR_SIDE_MARGINS, HEADING + 2 * NOTE_PITCH) + 2 * POLAR_MARGIN * (1 + 1j)
    shape = Shape(surround, POLAR_DIAMETER * (1 + 1j), GRAPH_WEIGHT)

    def make(cell: Box, _shape: int, _setting: Setting) -> dict[str, View]:
        return {graph.view: _polar_view(graph, cell)}

    return Custom(graph.view, graph.title, lambda _setting: [shape], make, is_graph=True)


def _polar_view(graph: Graph, cell: Box) -> View:
    radius = min(cell.width - POLAR_SIDE_MARGINS, cell.height - HEADING - 2 * NOTE_PITCH) / 2 - POLAR_MARGIN
    outer_ring = round_up(max(graph.axis.high, -graph.axis.low), OUTER_RINGS)
    axis = graph.axis._replace(high=outer_ring)
    spare_height = cell.height - HEADING - 2 * (radius + POLAR_MARGIN + NOTE_PITCH)
    # The cell is trimmed, to keep its title near.
    cell = cell._replace(top=cell.top - spare_height / 2, bottom=cell.bottom + spare_height / 2)
    pole = cell.center - 1j * HEADING / 2
    return View(graph.view, cell, pole, radius / outer_ring, axis._replace(symbol="x"), axis._replace(symbol="y"))


def draw_graphs(draft: LinkageDraft) -> None:
    """Draw a step for each graph, with a cursor at the draft's phase."""
    model = draft.model
    position, _ = model.cycle.position_and_drive(draft.phase)
    abscissa = model.cycle.on_axis(position)
    now = model.output.motion(model.cycle.pose(position).driven(*draft.chain.drive))
    for graph in _graphs_of(model):
        # A place is counted from the graph's own datum, so it is read off the curve.
        value = float(now[graph.order][0] if graph.order else np.interp(abscissa, graph.abscissas, graph.values))
        pen = draft.pen(graph.view)
        with draft.step(graph.title, _caption(draft, graph)):
            if _is_polar(model):
                draft.draw_once(graph.view, graph.view, partial(_draw_polar, draft, graph))
                if abs(value) <= pen.view.x.high:
                    tip = abs(value) * heading(float(_polar_angles(draft, graph, abscissa)))
                    pen.dot(tip, Role.CURSOR)
                    pen.line(0j, tip, Role.CURSOR)
                    pen.name_part(draft.quantity(abs(value), graph.dimension), tip, tip, Role.CURSOR)
            else:
                draft.draw_once(graph.view, graph.view, partial(_draw_plain, draft, graph))
                rise = diagrams.TITLE_RISE if _title_beside_reading(graph, pen.view) else -READING_DROP
                diagrams.cursor(pen, abscissa, value, rise)


def _caption(draft: LinkageDraft, graph: Graph) -> str:
    if _is_polar(draft.model):
        how = "measured from the pole in the driver's direction"
    elif draft.chain.sense < 0:
        how = "against the driver's position, which falls as time goes on, so read it from right to left"
    else:
        how = "against the driver's position"
    if not graph.order:
        return f"Plot the {graph.title[0].lower()}{graph.title[1:]}, {how}. Drag along a graph to move the mechanism."
    speed = "the stated speed" if draft.chain.has_speed else "unit speed"
    if draft.model.cycle.travel.dead_points:
        greatest = "Toward a limit of the driver it may have no bound."
    else:
        greatest = f"Its greatest size is about {draft.quantity(np.abs(graph.values).max(), graph.dimension)}."
    return f"Plot the {graph.title[0].lower()}{graph.title[1:]} at {speed}, {how}. {greatest}"


def _title_beside_reading(graph: Graph, view: View) -> str | None:
    """Return the longest title that leaves room on its line for the cursor's reading, if any does."""
    titles = (graph.heading, graph.noun, graph.short_title)
    return next((title for title in titles if _heading_width(graph, title) <= view.box.width), None)


def _draw_plain(draft: LinkageDraft, graph: Graph, pen: Pen) -> None:
    chain = draft.chain
    diagrams.axes(pen, _title_beside_reading(graph, pen.view) or graph.short_title)
    if graph.view not in draft.view_plan.sharing_a_base:
        base_title = f"Angle of {first_letters(chain.crank, MOST_NAME_LETTERS)}" if chain.crank else "Slider's position"
        diagrams.base_line(pen, f"{base_title} (time runs ←)" if chain.sense < 0 else base_title)
    diagrams.plot(pen, graph.abscissas, graph.values, ROLES[graph.order])


def _polar_angles(draft: LinkageDraft, graph: Graph, abscissas: Floats | float) -> Floats:
    """A slider has no angle, so its travel is spread over half a turn."""
    if draft.chain.driving_slider:
        return np.asarray((abscissas - graph.abscissas[0]) * math.pi / np.ptp(graph.abscissas))
    return np.asarray(np.radians(abscissas))


def _draw_polar(draft: LinkageDraft, graph: Graph, pen: Pen) -> None:
    outer_ring = pen.view.x.high
    pen.title(graph.heading)
    if draft.chain.crank:
        write_note(pen, f"against the angle of the {first_letters(draft.chain.crank, MOST_NAME_LETTERS)}", 0)
    for degrees in range(0, 360, 360 // SPOKES):
        spoke = heading(math.radians(degrees))
        pen.line(0j, outer_ring * spoke, Role.GRID)
        if degrees % 90 == 0 and draft.chain.crank:
            offset = complex(SPOKE_LABEL_CLEARANCE.real * spoke.real, SPOKE_LABEL_CLEARANCE.imag * spoke.imag)
            pen.text(f"{degrees}°", outer_ring * spoke, Role.AXIS, size=SMALL, offset=offset)
    for number in range(1, RINGS + 1):
        ring = Circle(0j, outer_ring * number / RINGS)
        pen.circle(ring.center, ring.radius, Role.AXIS if number == RINGS else Role.GRID)
    write_foot(pen, [(f"The rings are {draft.quantity(outer_ring / RINGS, graph.dimension)} apart.", Role.AXIS)])
    sizes = np.abs(graph.values)
    points = sizes * headings(_polar_angles(draft, graph, graph.abscissas))
    for piece in runs(sizes <= outer_ring * JUST_OUTSIDE):
        pen.curve(thinned(points[piece], CURVE_TOLERANCE * pen.mm), ROLES[graph.order])
