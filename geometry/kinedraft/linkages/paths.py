"""What the linkage does over its cycle: paths, limit positions, centrodes and graphs."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from kinedraft.drawing import diagrams, marks
from kinedraft.drawing.board import Board
from kinedraft.drawing.marks import Mark, Role
from kinedraft.drawing.numbers import amount, figure, round_up
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Axis, Box, View
from kinedraft.linkages import words
from kinedraft.linkages.analysis import Analysis
from kinedraft.linkages.cycle import Cycle
from kinedraft.linkages.draft import Draft
from kinedraft.linkages.figure import Figure, Letter
from kinedraft.linkages.layout import FRAME, HEADING, SPACE
from kinedraft.linkages.poses import Poses
from kinedraft.linkages.space import SpaceDiagram
from kinedraft.linkages.study import Graphs
from kinedraft.plane.curves import thinned
from kinedraft.plane.points import Floats, Points, heading, headings

TICKS = 24  # equal times marked on a path
FIGURES = 13.0  # millimeters to the left of a graph
_ROLES = (Role.GRAPH, Role.VELOCITY, Role.ACCELERATION)


class Graph(NamedTuple):
    name: str
    title: str
    order: int
    axis: Axis
    values: Floats


def phase_axis(cycle: Cycle) -> Axis:
    symbol, unit = ("s", cycle.chain.design.units.value) if cycle.chain.ram else ("θ", "°")
    return Axis(symbol, unit, 1.0, 0.0, cycle.length)


def _readings(analysis: Analysis, poses: Poses) -> tuple[Floats, Floats, Floats]:
    place, velocity, acceleration = analysis.output.motion(poses)
    return np.degrees(place) if analysis.output.turns else place, velocity, acceleration


class Paths:
    def __init__(self, analysis: Analysis) -> None:
        self.analysis, self.chain, self.cycle = analysis, analysis.chain, analysis.cycle
        chain, cycle, output = self.chain, self.cycle, analysis.output
        self.positions = np.interp(
            np.arange(2 * cycle.samples.size - 1) / 2, np.arange(cycle.samples.size), cycle.samples
        )
        self.poses = cycle.at(self.positions)
        self.shown, self.polar = cycle.shown(self.positions), analysis.design.graphs is Graphs.POLAR
        if cycle.round:
            self.shown -= self.shown[0]
        values = _readings(analysis, self.poses.driven(chain.sense * chain.speed, chain.sense * chain.speeding))
        units, name = "rad" if output.turns else analysis.design.units.value, output.name
        if output.turns:
            titles = ("Angle", "Angular velocity", "Angular acceleration")
        else:
            titles = (
                ("Displacement", "Velocity", "Acceleration")
                if output.scalar
                else ("Distance gone", "Speed", "Acceleration")
            )
        self.graphs = []
        for order in range(self.polar, 3):
            unit = "°" if output.turns and not order else words.rate_unit(units, order)
            fair = values[order][slice(None) if not order or not any(cycle.travel.dead) else slice(50, -50)]
            low, high = float(fair.min()), float(fair.max())
            axis = Axis(
                ("φωα" if output.turns else "xva")[order],
                unit,
                1.0,
                *((low, high) if high - low + abs(high) > 1e-7 else (-1, 1)),
            )
            self.graphs.append(Graph(f"graph {order}", f"{titles[order]} of {name}"[:44], order, axis, values[order]))
        self._still: dict[str, list[Mark]] = {}

    def views(self, box: Box) -> dict[str, View]:
        views, pitch = {}, (box.height - 8 * (not self.polar)) / len(self.graphs)
        for row, graph in enumerate(self.graphs):
            place = box._replace(top=box.top - row * pitch, bottom=box.top - (row + 1) * pitch)
            if self.polar:
                radius = min(place.width, place.height - HEADING) / 2 - 7
                most = round_up(max(graph.axis.high, -graph.axis.low), (1, 1.2, 1.6, 2, 2.4, 3.2, 4, 6, 8))
                x, y = (graph.axis._replace(symbol=symbol, high=most) for symbol in "xy")
                views[graph.name] = View(graph.name, place, place.center - 0.5j * HEADING, radius / most, x, y)
            else:
                x = phase_axis(self.cycle)._replace(low=float(self.shown[0]), high=float(self.shown[-1]))
                place = place._replace(left=place.left + FIGURES, right=place.right - 5, top=place.top - 11)
                views[graph.name] = diagrams.graph_view(graph.name, place, x, graph.axis)
        return views

    def draw(self, draft: Draft, phase: float) -> None:
        """All but the cursors and the moving centrode is the same at every phase, and is drawn once."""
        board, analysis, output = draft.board, self.analysis, self.analysis.output
        if traced := words.listed(map(Letter.of, self.chain.traced)):
            caption = f"Draw the linkage in one position after another, and mark {traced} in each. The dots are at equal steps of the driver, so they crowd where the point is slow."
            with board.step("Paths", caption):
                self._once(board, FRAME, "paths", self._paths)
        if limits := analysis.limits:
            stroke = (
                amount(math.degrees(limits.stroke), "°")
                if output.turns
                else amount(limits.stroke, analysis.design.units)
            )
            ends = words.listed(words.driver_at(self.chain, self._on_axis(at)) for at in limits.positions)
            caption = f"{'The ' * output.turns}{output.name} is at the ends of its {'swing' if output.turns else 'stroke'} of {stroke} with the driver at {ends}."
            if analysis.time_ratio:
                caption += f" The crank turns uniformly, so the times of the two strokes are as its angles: {figure(analysis.time_ratio)} to 1."
            with board.step("Limit positions", caption):
                self._once(board, FRAME, "limits", lambda pen: self._limits(pen, draft.space))
        if link := analysis.design.centrodes:
            self._centrodes(draft, link)
        position, poses = self.cycle.moving(np.array([phase]))
        at, now = self._on_axis(float(position[0])), _readings(analysis, poses)
        basis = "the stated speed" if self.chain.design.driver.speed is not None else "unit speed of the driver"
        for graph in self.graphs:
            how = "laid off from the pole in the driver's direction" if self.polar else "against the driver's position"
            most = words.rate(np.abs(graph.values).max(), graph.axis.unit.partition("/")[0], graph.order)
            bounded = graph.order and not any(self.cycle.travel.dead)
            caption = f"{graph.title}, {how}{f', at {basis}' * bool(graph.order)}.{f' Its greatest size is about {most}.' * bool(bounded)}"
            with board.step(graph.title, caption):
                self._once(
                    board, graph.name, graph.name, partial(self._polar if self.polar else self._plain, graph=graph)
                )
                value = float(now[graph.order][0]) if graph.order else float(np.interp(at, self.shown, graph.values))
                if not self.polar:
                    diagrams.cursor(board.pen(graph.name), at, value)
                elif abs(value) <= board.views[graph.name].x.high:
                    tip = board.pen(graph.name).dot(abs(value) * heading(self._angles(np.array([at]))[0]), Role.CURSOR)
                    board.pen(graph.name).line(0j, tip, Role.CURSOR)

    def _on_axis(self, position: float) -> float:
        shown = float(self.cycle.shown(position))
        return (position - self.positions[0]) * self.chain.per % self.cycle.length if self.cycle.round else shown

    def _once(self, board: Board, view: str, key: str, draw: Callable[[Pen], None]) -> None:
        if key not in self._still:
            draw(Pen(board.views[view], self._still.setdefault(key, [])))
        board.pen(view).drawn += self._still[key]

    def _paths(self, pen: Pen) -> None:
        count = TICKS * round(self.cycle.length / 360)
        ticks = self.cycle.at(np.linspace(self.positions[0], self.positions[-1], count + 1)).at
        for point in self.chain.traced:
            pen.curve(thinned(self.poses.at[self.chain.point_row[point]], 0.01 * pen.mm), Role.GRAPH)
            for at in ticks[self.chain.point_row[point]].tolist():
                pen.dot(at, Role.GRAPH)

    def _limits(self, pen: Pen, space: SpaceDiagram) -> None:
        assert self.analysis.limits
        poses, output = self.cycle.at(np.array(self.analysis.limits.positions)), self.analysis.output
        figures = [Figure.of(self.chain, poses, column) for column in (0, 1)]
        for each in figures:
            space.ghost(pen, each)
        if output.slider:
            pen.length(
                figures[0].at[output.name],
                figures[1].at[output.name],
                8 if output.slider.line.direction.real >= 0 else -8,
            )
        elif pivot := self.chain.pivot(output.name):
            far = max(
                self.chain.shapes[output.name], key=lambda point: abs(figures[0].at[point] - figures[0].at[pivot])
            )
            center, swing = figures[0].at[pivot], self.analysis.limits.stroke
            circle = pen.arc(center, figures[0].at[far], swing, Role.DIMENSION)
            middle = circle.step(figures[0].at[far], swing / 2)
            pen.label(amount(math.degrees(swing), "°"), middle, middle - center, Role.DIMENSION)

    def centrode(self, link: str) -> Points:
        """The instant center of a link at each position; not finite where the link does not turn."""
        row, point = self.chain.link_row[link], self.chain.point_row[next(iter(self.chain.shapes[link]))]
        omega = np.where(np.abs(self.poses.omega[row]) * self.chain.stride > 1e-9, self.poses.omega[row], np.nan)
        return np.asarray(self.poses.at[point] + 1j * self.poses.velocity[point] * (1 / omega))

    def _centrodes(self, draft: Draft, link: str) -> None:
        board, fixed = draft.board, self.centrode(link)
        caption = (
            f"The instant center of the {link} moves as the linkage does. Its path on the frame is the fixed centrode."
        )
        if not np.isfinite(fixed).any():
            caption = f"The {link} never turns, so its instant center is always at infinity and it has no centrodes."
        with board.step("The fixed centrode", caption):
            self._once(board, FRAME, "centrode", lambda pen: _clipped(pen, fixed, Role.VELOCITY, "fixed centrode"))
        caption = f"Its path on the {link} itself is the moving centrode. That rolls on the fixed one without slipping, and could stand in for the other links."
        with board.step("The moving centrode", caption):
            carried = self.analysis.seen_from(link, fixed, self.poses)
            _clipped(
                board.pen(SPACE),
                draft.figure.origin[link] + draft.figure.turn[link] * carried,
                Role.ACCELERATION,
                "moving centrode",
            )

    def _plain(self, pen: Pen, graph: Graph) -> None:
        diagrams.axes(pen, graph.title)
        span = pen.view.x.high - pen.view.x.low
        diagrams.abscissa(pen, span / 6 if self.cycle.round else round_up(span / 6, (1, 2, 5)))
        diagrams.plot(pen, self.shown, graph.values, _ROLES[graph.order])

    def _angles(self, shown: Floats) -> Floats:
        """A slider has no angle, so its travel is spread over half a turn."""
        return (shown - self.shown[0]) * math.pi / np.ptp(self.shown) if self.chain.ram else np.radians(shown)

    def _polar(self, pen: Pen, graph: Graph) -> None:
        most, box = pen.view.x.high, pen.view.box
        pen.text(
            graph.title,
            pen.view.from_paper(complex(box.left + 1, box.top - 2.8)),
            size=marks.SMALL,
            align=-1,
            bold=True,
        )
        for k in range(12):
            way = heading(k * math.pi / 6)
            pen.line(0j, most * way, Role.GRID)
            if k % 3 == 0 and not self.chain.ram:
                pen.text(
                    f"{30 * k}°",
                    most * way,
                    Role.AXIS,
                    size=marks.SMALL,
                    offset=complex(5.5 * way.real, 2.6 * way.imag),
                )
        for k in range(1, 5):
            pen.circle(0j, most * k / 4, Role.GRID if k < 4 else Role.AXIS)
            if k % 2 == 0:
                pen.label(
                    words.rate(most * k / 4, graph.axis.unit.partition("/")[0], graph.order),
                    most * k / 4 * heading(0.8),
                    1 + 1j,
                    Role.AXIS,
                )
        points = np.abs(graph.values) * headings(self._angles(self.shown))
        for run in diagrams.runs(np.abs(graph.values) <= most * 1.001):
            pen.curve(thinned(points[run], 0.02 * pen.mm), _ROLES[graph.order])


def _clipped(pen: Pen, points: Points, role: Role, name: str) -> None:
    """A curve that may run off to infinity, as far as the view shows it."""
    box, on_paper = (
        pen.view.box._replace(top=pen.view.box.top - HEADING),
        pen.view.to_paper(np.nan_to_num(points, nan=1e12)),
    )
    inside = (np.abs(on_paper.real - box.center.real) < box.width / 2) & (
        np.abs(on_paper.imag - box.center.imag) < box.height / 2
    )
    runs = list(diagrams.runs(inside))
    for run in runs:
        pen.curve(thinned(points[run], 0.02 * pen.mm), role)
    if runs:
        longest = points[max(runs, key=lambda run: run.stop - run.start)]
        at = complex(longest[np.abs(pen.view.to_paper(longest) - box.center).argsort()[3 * longest.size // 4]])
        pen.label(name, at, pen.view.to_paper(at) - box.center, role)
