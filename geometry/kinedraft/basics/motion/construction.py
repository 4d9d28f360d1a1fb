"""Drawing each curve of a motion from its neighbor: down by slopes, and up by areas."""

import math
from itertools import pairwise

import numpy as np

from kinedraft.basics.motion.curves import SAMPLES
from kinedraft.basics.motion.design import Given, MotionDiagram, Slopes, Source
from kinedraft.basics.motion.layout import ENERGY, TITLES, poles_of
from kinedraft.drawing import calculus, diagrams
from kinedraft.drawing.board import Board
from kinedraft.drawing.framing import scale_of
from kinedraft.drawing.marks import Role
from kinedraft.drawing.numbers import amount, subscripted
from kinedraft.plane.curves import thinned
from kinedraft.plane.figures import Line
from kinedraft.plane.points import Floats, Points, spaced
from kinedraft.plane.splines import Spline

POLES = {"velocity": 1, "acceleration": 2}


class Draft:
    """It is handed only the given curve, and the stations."""

    def __init__(self, board: Board, design: MotionDiagram, given: Floats, places: Floats, stations: Floats) -> None:
        self.board, self.design, self.views = board, design, board.views
        view = self.views[design.given]
        self.edges: list[float] = (stations / view.x.per).tolist()
        self.curves: dict[str, Points] = {design.given: diagrams.plotted(view, places, given)}
        self.corners: dict[str, list[complex]] = {}  # of a curve that was found by chords
        self.cues: dict[str, int] = {}  # the step that brings in each graph
        self.pole_cues: dict[str, int] = {}
        self.poles = poles_of(self.views)

    def reading(self, name: str, place: float) -> float | None:
        """Off the drawn curve, if that reaches so far."""
        if (curve := self.curves.get(name)) is None:
            return None
        view, x = self.views[name], place / self.views[name].x.per
        return (
            view.reading(calculus.height_at(curve, x))[1]
            if curve[0].real - 1e-6 <= x <= curve[-1].real + 1e-6
            else None
        )

    def construct(self) -> None:
        given = self.design.given
        self._plot(given)
        if self.design.spatial:
            self._integrate("acceleration", ENERGY, self.design.initial_velocity**2 / 2)
            self._roots()
            self._times()
            return
        if given is Given.ACCELERATION:
            self._integrate("acceleration", "velocity", self.design.initial_velocity)
        if given is Given.DISPLACEMENT:
            self._differentiate("displacement", "velocity")
        else:
            self._integrate("velocity", "displacement", 0.0)
        if given is not Given.ACCELERATION:
            self._differentiate("velocity", "acceleration")

    def _scale(self, name: str) -> str:
        return scale_of(self.views[name], self.views[name].y, self.design.units)

    def _graph(self, name: str) -> None:
        pen, self.cues[name] = self.board.pen(name), len(self.board.steps)
        view = pen.view
        diagrams.axes(pen, TITLES[name], note=self._scale(name))
        for edge in self.edges[1:]:
            pen.line(complex(edge, view.y.low / view.y.per), complex(edge, view.y.high / view.y.per))
        if view.box.bottom == min(self.views[each].box.bottom for each in TITLES if each in self.views):
            diagrams.base_line(pen, "Displacement" if self.design.spatial else "Time")
        elif name == self.design.given:
            diagrams.base_line(pen, "")

    def _pole(self, name: str, *, beyond: bool = False) -> calculus.Pole:
        pole = calculus.pole_of(self.views[name], self.poles[name], beyond=beyond)
        self.pole_cues[name] = len(self.board.steps)
        calculus.draw_pole(self.board.pen(name), pole, f"P_{POLES[name]}")
        return pole

    def _pole_words(self, name: str) -> tuple[str, str]:
        return subscripted("P", POLES[name]), amount(self.poles[name], self.views[name].x.unit)

    def _plot(self, name: str) -> None:
        design, pen, curve = self.design, self.board.pen(name), self.curves[name]
        source = f"of the {design.law.replace('-', ' ')} law"
        if design.law is Source.TABLE:
            source = f"from the table, and join the points with {'a fair curve' if not design.cornered else 'lines'}"
        with self.board.step(
            f"Plot the {name}",
            f"Plot the {name} {source}. Along the base line {scale_of(pen.view, pen.view.x, design.units)}, and upward "
            f"{self._scale(name)}. Raise an ordinate at each of the {len(self.edges)} stations.",
        ):
            self._graph(name)
            pen.curve(thinned(curve, diagrams.FAIR), Role.GRAPH)
            for edge in self.edges:
                pen.dot(calculus.height_at(curve, edge))

    def _fair(self, name: str, points: list[complex], *, straight: bool = False) -> None:
        curve = np.array(points)
        if not straight and curve.size > 2:
            xs = spaced(curve[0].real, curve[-1].real, SAMPLES)
            curve = xs + 1j * Spline(curve.real, curve.imag)(xs)[0]
        self.curves[name] = curve
        self.board.pen(name).curve(thinned(curve, diagrams.FAIR), Role.GRAPH)

    def _differentiate(self, upper: str, name: str) -> None:
        curve, source, pen = self.curves[upper], self.board.pen(upper), self.board.pen(name)
        chords, (letter, distance) = self.design.slopes is Slopes.CHORDS, self._pole_words(name)
        chords, hair = chords or self.design.cornered, 1e-6
        if self.design.cornered:
            with self.board.step(
                f"Slopes of the {upper}",
                f"The {upper} is straight across each strip, so the {name} there is constant: it is that slope.",
            ):
                ends = [
                    (calculus.height_at(curve, left + hair), calculus.height_at(curve, right - hair))
                    for left, right in pairwise(self.edges)
                ]
                ways = [source.line(one, other, Role.ORDINATE) for one, other in ends]
                places = [(left + right) / 2 for left, right in pairwise(self.edges)]
        elif chords:
            corners = self.corners.get(upper) or [calculus.height_at(curve, edge) for edge in self.edges]
            with self.board.step(
                f"Chords of the {upper}",
                f"Join each point of the {upper} to the next. A chord's slope is the mean {name} over its "
                "interval, and "
                "stands for the middle of it.",
            ):
                ways = [source.line(one, other, Role.ORDINATE) for one, other in pairwise(corners)]
                places = [(one.real + other.real) / 2 for one, other in pairwise(corners)]
        else:
            with self.board.step(
                f"Tangents to the {upper}",
                f"At each station lay a straightedge along the {upper} curve. The slope of that tangent is the {name}.",
            ):
                ways, places = [calculus.tangent_at(curve, edge) for edge in self.edges], self.edges
                for way in ways:
                    source.line(way.at(-8 * (way is not ways[0])), way.at(8 * (way is not ways[-1])), Role.ORDINATE)
        with self.board.step(
            f"Pole for the {name}",
            f"Mark a pole {letter}, and an upright {distance} from it. A ray from {letter} rises by its slope times "
            f"{distance}, so the new scale is the last one divided by that: {self._scale(name)}.",
        ):
            self._graph(name)
            pole = self._pole(name)
        with self.board.step(
            f"Rays for the {name}",
            f"From {letter} draw a ray parallel to each {'chord' if chords else 'tangent'}. Carry the height where "
            "it cuts "
            f"the upright back to {'the middle of its interval' if chords else 'its own ordinate'}.",
        ):
            self.corners[name] = points = calculus.slopes_carried(pen, pole, ways, places)
        if self.design.cornered:
            with self.board.step(
                f"The {name}", f"Draw a level line across each strip, through its point: this is the {name}."
            ):
                strips = zip(pairwise(self.edges), points, strict=True)
                self._fair(
                    name,
                    [complex(x, at.imag) for (left, right), at in strips for x in (left - hair / 2, right - hair)],
                    straight=True,
                )
            return
        with self.board.step(
            f"The {name}", f"{'Join' if chords else 'Fair a curve through'} the points: this is the {name}."
        ):
            self._fair(name, points, straight=chords)

    def _integrate(self, lower: str, name: str, start: float) -> None:
        source, pen, (letter, distance) = self.board.pen(lower), self.board.pen(name), self._pole_words(lower)
        what = "½v²" if name == ENERGY else name
        why = "Since v dv = a ds, the" if name == ENERGY else "The"
        with self.board.step(
            f"Mean {lower}s".replace("ys", "ies"),
            f"{why} area of a strip of the {lower} is the gain in {what}. Across each, draw the level line that "
            "cuts off "
            "as much as it adds.",
        ):
            means = calculus.mean_ordinates(source, self.curves[lower], self.edges)
        with self.board.step(
            f"Rays of the {lower}",
            f"Mark a pole {letter}, and an upright {distance} from it. Carry each mean height across to the "
            "upright, and "
            f"join it to {letter}. The slope of each ray then stands for that {lower}.",
        ):
            rays = calculus.rays_to(source, self._pole(lower), means)
        with self.board.step(
            f"Chords of {'the ' * (name != ENERGY)}{what}",
            f"Start at {amount(start, pen.view.y.unit)}. Across each strip draw a parallel to its ray, from where "
            "the last "
            f"one ended. The new scale is the last one times {distance}: {self._scale(name)}.",
        ):
            self._graph(name)
            points = calculus.chained(pen, rays, self.edges, start / pen.view.y.per)
        with self.board.step(
            f"The {'curve of ' * (name == ENERGY)}{what}",
            f"Fair a curve through the points: this is {'the ' * (name != ENERGY)}{what}.",
        ):
            # A jump in the given curve leaves a corner in the next, which fairing would round.
            rows = self.design.points.rows if self.design.points and lower == self.design.given else None
            self._fair(name, points, straight=rows is not None and not np.diff(rows[:, 0]).all())

    def _roots(self) -> None:
        pen, energy = self.board.pen("velocity"), self.views[ENERGY]
        with self.board.step(
            "The velocity", "Read each ordinate of ½v², double it and take its root. Plot that, and fair a curve."
        ):
            self._graph("velocity")
            halves = (energy.reading(calculus.height_at(self.curves[ENERGY], edge))[1] for edge in self.edges)
            heights = (math.sqrt(2 * max(half, 0)) / pen.view.y.per for half in halves)
            self.corners["velocity"] = [pen.dot(complex(*at)) for at in zip(self.edges, heights, strict=True)]
            self._fair("velocity", self.corners["velocity"])

    def _times(self) -> None:
        source, pen, (letter, distance) = (
            self.board.pen("velocity"),
            self.board.pen("time"),
            self._pole_words("velocity"),
        )
        with self.board.step(
            "Rays of the velocity",
            "A strip takes its width divided by its mean velocity. Carry the middle of each chord to an upright, "
            "and join "
            f"it to a pole {letter} that lies {distance} beyond.",
        ):
            means = [(one + other) / 2 for one, other in pairwise(self.corners["velocity"])]
            rays = calculus.rays_to(source, self._pole("velocity", beyond=True), means)
        with self.board.step(
            "Chords of the time",
            "Across each strip draw a line square to its ray, for that has the inverse slope. The scale of time "
            "follows "
            f"from the other two and the pole: {self._scale('time')}.",
        ):
            self._graph("time")
            points = calculus.chained(pen, [Line.perpendicular(ray, 0j) for ray in rays], self.edges, 0.0)
        with self.board.step("The time", "Fair a curve through the points: this is the time taken to get so far."):
            self._fair("time", points)
