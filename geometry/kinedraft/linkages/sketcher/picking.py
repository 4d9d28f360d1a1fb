"""What a click on the sketch snaps to."""

import cmath
import math
from itertools import combinations
from typing import NamedTuple

from kinedraft.drawing.handles import grain_for
from kinedraft.drawing.sheet import View, bounds
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.construction.looks import Looks
from kinedraft.linkages.construction.space_diagram import clearance, guide_run
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.solver.figure import Figure
from kinedraft.numerics.rounding import round_up, snap
from kinedraft.plane.figures import Line

# Pixels within which each catches the pointer.
JOINT_PIXELS = 11
JOINT_RIM_PIXELS = 3  # past its rim, when a joint is drawn small
LINE_PIXELS = 7
ROUND_PLACE_PIXELS = 6  # a crossing of the grid, or a round angle

# Millimeters of paper.
LEAST_SQUARE = 5.0
JOINT_RADIUS = 2.4
BLOCK_RADIUS = 4.2
ON_LINE = 1e-6  # a drafted point that is so near a link is on it

ROUND_ANGLE = math.radians(15)
LONG_LINK = 50  # grains: a longer link is rounded more coarsely
LONG_LINK_GRAINS = 5


def grid_pitch(view: View) -> float:
    """Return the side of the squares, in the design's units."""
    return round_up(LEAST_SQUARE / view.scale, (1, 2, 5))


class Pick(NamedTuple):
    """A place on the sketch, with whatever is there."""

    at: complex
    point: str | None = None
    link: str | None = None  # the ground, on a fixed guide
    along: tuple[str, str] | None = None  # the two points whose line it is on
    block: str | None = None  # the point whose block it is on
    length: float | None = None  # typed, for the link that ends here
    drafted: str = ""  # the sort of point that it is on among the user's own marks, such as "middle"

    @property
    def moving_link(self) -> str | None:
        """The link that it is on, unless that is the ground."""
        return None if self.link == GROUND else self.link

    @property
    def snap(self) -> str:
        """What it has caught, in words."""
        if self.point:
            return f"point {self.point}"
        if self.block:
            return f"the block at {self.block}"
        if self.link == GROUND:
            return "the guide"
        if self.link:
            return f"the {self.link}"
        return f"the drafted {self.drafted}" if self.drafted else ""


class _Edge(NamedTuple):
    """A side of a link, or a guide, as far as it is drawn."""

    link: str
    points: tuple[str, str]
    start: complex
    end: complex

    @property
    def line(self) -> Line:
        return Line.through(self.start, self.end)


class Picker:
    """Picks on one sketch, in one view."""

    def __init__(self, model: LinkageModel, view: View, figure: Figure | None = None) -> None:
        """The chain is in its stated position, unless another `figure` is given."""
        self.figure = figure = figure or model.figure
        self.model = model
        self.chain = model.chain
        self.view = view
        self.edges = []
        for link in self.chain.moving_links:
            for one, other in combinations(self.chain.shapes[link], 2):
                self.edges.append(_Edge(link, (one, other), figure.at[one], figure.at[other]))
        for slider in self.chain.sliders:
            start, end = (figure.carried(slider.guide, place) for place in guide_run(model, slider, view))
            self.edges.append(_Edge(slider.guide, slider.along, start, end))

    def pick(self, pointer: complex, pixel: float, start: complex | None = None, drafted: Pick | None = None) -> Pick:
        """Return the first of these that the pointer is on: a joint, a link, or the `drafted` point of the user's.

        On the bare paper, return a round length and angle from `start`, or else a round place.
        """
        joint = self._joint_at(pointer, pixel)
        if joint:
            return Pick(self.figure.at[joint], joint)
        block = self._block_at(pointer)
        edge = self._edge_at(pointer, pixel)
        if edge:
            line = Line.through(self.figure.at[edge.points[0]], self.figure.at[edge.points[1]])
            if drafted and abs(line.across(drafted.at)) < ON_LINE / self.view.scale:
                return drafted._replace(link=edge.link, along=edge.points, block=block)
            place = line.at(snap(line.along(pointer), grain_for(pixel)))
            return Pick(place, link=edge.link, along=edge.points, block=block)
        if drafted:
            return drafted._replace(block=block)
        if start is None:
            return Pick(self._round_place(pointer, pixel), block=block)
        return Pick(start + round_step(pointer - start, pixel), block=block)

    def pick_body(self, pointer: complex, pixel: float, start: complex | None = None) -> Pick:
        """Return a pick for a load. All of a block stands for its pin, and all of a plate or a wheel is its link."""
        pick = self.pick(pointer, pixel, start)
        if point := pick.point or pick.block or (None if pick.moving_link else self._piston_at(pointer)):
            return Pick(self.figure.at[point], point)
        if pick.moving_link:
            return self.on_link(pick.moving_link, pick.at, pixel)
        figure = self.figure
        under = [link for link in self.chain.moving_links if not clearance(figure, link, pointer)]
        under += [each.wheel for each in self.chain.rollers if abs(figure.at[each.center] - pointer) < each.radius]
        return self.on_link(under[-1], pointer, pixel) if under else Pick(pick.at)

    def on_link(self, link: str, place: complex, pixel: float) -> Pick:
        """Return the round place in a link's own frame that is nearest to this one, or is on its base if that is."""
        own = (place - self.figure.origin[link]) / self.figure.turn[link]
        grain = grain_for(pixel)
        across = snap(own.imag, grain) if abs(own.imag) > ROUND_PLACE_PIXELS * pixel else 0.0
        return Pick(self.figure.carried(link, complex(snap(own.real, grain), across)), link=link)

    def _joint_at(self, pointer: complex, pixel: float) -> str | None:
        reach = min(JOINT_PIXELS * pixel, JOINT_RADIUS / self.view.scale + JOINT_RIM_PIXELS * pixel)
        distances = {point: abs(place - pointer) for point, place in self.figure.at.items()}
        near = [point for point in distances if distances[point] < reach and point not in self.chain.hidden_points]
        return min(near, key=lambda point: distances[point], default=None)

    def _block_at(self, pointer: complex) -> str | None:
        for slider in self.chain.sliders:
            if abs(self.figure.at[slider.point] - pointer) < BLOCK_RADIUS / self.view.scale:
                return slider.point
        return None

    def _piston_at(self, pointer: complex) -> str | None:
        """Return the pin of the piston or the ram that the pointer is on."""
        for slider, pieces in Looks(self.model, 1 / self.view.scale, ()).on_block.items():
            on_block = (pointer - self.figure.at[slider.point]) / self.figure.guide(slider).direction
            if any(bounds(piece.outline).holds(on_block) for piece in pieces):
                return slider.point
        return None

    def _edge_at(self, pointer: complex, pixel: float) -> _Edge | None:
        """Return the nearest edge under the pointer. Of two that are as near to the pixel, it is the first."""

        def pixels_off(edge: _Edge) -> float:
            return abs(edge.line.across(pointer)) / pixel

        beside = [edge for edge in self.edges if 0 < edge.line.along(pointer) < abs(edge.end - edge.start)]
        near = [edge for edge in beside if pixels_off(edge) < LINE_PIXELS]
        return min(near, key=lambda edge: round(pixels_off(edge)), default=None)

    def _round_place(self, pointer: complex, pixel: float) -> complex:
        def snapped(grain: float) -> complex:
            return complex(snap(pointer.real, grain), snap(pointer.imag, grain))

        crossing = snapped(grid_pitch(self.view))
        return crossing if abs(crossing - pointer) < ROUND_PLACE_PIXELS * pixel else snapped(grain_for(pixel))


def round_step(step: complex, pixel: float) -> complex:
    """Return a step of a round length, at a round angle if it is near one and else at a whole degree."""
    length, angle = cmath.polar(step)
    grain = grain_for(pixel)
    if length > LONG_LINK * grain:
        grain *= LONG_LINK_GRAINS
    off_round_angle = abs(math.remainder(angle, ROUND_ANGLE)) * length
    angle_grain = ROUND_ANGLE if off_round_angle < ROUND_PLACE_PIXELS * pixel else math.radians(1)
    return cmath.rect(snap(length, grain), angle_grain * round(angle / angle_grain))
