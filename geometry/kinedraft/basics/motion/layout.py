"""The graphs of a motion diagram, one over another. One scale is chosen, and the poles settle the rest.

A `scale` here is the amount of a quantity that one millimeter of paper stands for.
"""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kinedraft.basics.motion.choices import Given
from kinedraft.basics.motion.design import MotionDiagram
from kinedraft.basics.motion.model import MotionModel
from kinedraft.basics.motion.quantities import ACCELERATION, DISPLACEMENT, TIME, VELOCITY
from kinedraft.drawing.calculus import GAP
from kinedraft.drawing.diagrams import ruled_view
from kinedraft.drawing.layout.arranging import Shape
from kinedraft.drawing.layout.panels import FAR_OFF, Panel, Setting
from kinedraft.drawing.paper import DoesNotFitError, paper_unit
from kinedraft.drawing.sheet import Axis, Box, View, ViewChoice
from kinedraft.numerics.arrays import Floats
from kinedraft.numerics.rounding import SCALES, round_up
from kinedraft.units.dimensions import Units

ENERGY = "energy"  # half the square of the velocity
QUOTIENT = "quotient"  # the velocity over the acceleration, which is ds/dv
TITLES = {
    DISPLACEMENT: "Displacement",
    VELOCITY: "Velocity",
    ACCELERATION: "Acceleration",
    TIME: "Time",
    ENERGY: "Half of v²",
    QUOTIENT: "Velocity over acceleration",
}


class Route(NamedTuple):
    """The graphs of a motion that is not drawn against time, besides that of the time itself."""

    inverse: str  # the rate of the base line's own quantity, whose inverse is the slope of the time
    rate: str  # the slope of the next
    integral: str
    pole_field: str  # which states the pole between those two


ROUTES = {
    DISPLACEMENT: Route(VELOCITY, ACCELERATION, ENERGY, "acceleration_pole"),
    VELOCITY: Route(ACCELERATION, QUOTIENT, DISPLACEMENT, "pole"),
}

# Millimeters of paper
LEFT = 14.0
RIGHT = 8.0
PAIRED_RIGHT = 3.0
KEY_ROOM = 6.0  # under graphs that stand two by two
HEAD = 6.0
BETWEEN = 11.0
FOOT = 10.0
FIGURES = 3.0  # more under the given graph, which has figures along its foot
LEAST_SIZE = 60 + 60j
USUAL_SIZE = 120 + 130j  # more than that
PAIRED_SIZE = 210 + 55j  # likewise, for graphs that stand two by two

# Shares of the base line
ROOM_FOR_POLES = 0.42
SHORTEST_POLE = 1 / 16
USUAL_POLE = 1 / 4
ROUND_POLES = (1, 2, 2.5, 4, 5)

DISPLACEMENT_HEIGHT = 1.2  # over that of the velocity's graph
# On a `Route` there are four graphs. These are shares of the height that they have between them.
INVERSE_HEIGHT = 1 / 3.6
RATE_HEIGHT = 1 / 5
TWO_COLUMN_GAIN = 1.6  # by which those shares grow, when the graphs stand two by two

# The range that is drawn for a given curve of zero
ZERO_CURVE_SHARE = 1e-6  # of the greatest of the others
RANGE_IF_ALL_ZERO = 50
NEXT_SCALE = 1.001  # which is enough to be rounded up to the next
MOST_SCALES_TRIED = 400


@dataclass(frozen=True)
class Diagram(Panel):
    """All the graphs as one panel, since the poles tie their scales together."""

    model: MotionModel

    @classmethod
    def of(cls, model: MotionModel) -> "Diagram":
        """Return the panel of this motion."""
        top = _graph_names(model.design)[0]
        return cls(top, TITLES[top], model)

    def choices(self, setting: Setting) -> list[ViewChoice]:
        """The given graph can have a stated scale. The others follow from it."""
        design = self.model.design
        return [ViewChoice(name, TITLES[name], has_scale=name == design.given) for name in _graph_names(design)]

    def shapes(self, setting: Setting) -> list[Shape]:
        """It takes all the room that there is."""
        page = setting.page
        is_paired = self.model.base in ROUTES and page.printed and page.width > page.height
        return [Shape(LEAST_SIZE, PAIRED_SIZE if is_paired else USUAL_SIZE)]

    def views(self, cell: Box, shape: int, setting: Setting) -> dict[str, View]:
        """Return the graphs at the stated scale of the given one, or at the finest round one at which they all fit."""
        given = self.model.design.given
        # The pole for the time is as near as that curve is flat, so a print makes those graphs narrow and tall.
        is_paired = self.model.base in ROUTES and setting.page.printed and cell.width > cell.height
        stack = _Stack(self.model, cell, set(setting.options.hide) - {self.name}, columns=2 if is_paired else 1)
        if stated := setting.stated_scale(given, stack.axes[given].unit):
            views = stack.views(1 / stated)
            if not stack.holds(views):
                raise DoesNotFitError(
                    f"The graphs do not fit on {setting.page.name} at the stated scale. Use larger paper."
                )
            return views
        sizes = stack.sizes
        scale = (sizes[given] or ZERO_CURVE_SHARE * max(sizes.values()) or RANGE_IF_ALL_ZERO) / stack.height
        for _ in range(MOST_SCALES_TRIED):
            scale = _round_scale(NEXT_SCALE * scale, setting.units)
            views = stack.views(scale)
            if stack.holds(views):
                break
        return views


def held_views(design: MotionDiagram, held: Mapping[str, View]) -> dict[str, View]:
    """Return the graphs in the places that they had. If a pole is being dragged, their scales follow it."""
    names = _graph_names(design)
    scales = _obeying_stated_poles(design, {name: held[name].y.per for name in names})
    views = {}
    for name in names:
        axis = held[name].y
        factor = scales[name] / axis.per
        views[name] = held[name]._replace(
            y=axis._replace(per=scales[name], low=axis.low * factor, high=axis.high * factor)
        )
    return views


def pole_distances(views: Mapping[str, View], base: str) -> dict[str, float]:
    """Return the distance of each pole, in the unit of the base line, by the graph that it stands beside."""
    scales = {name: view.y.per for name, view in views.items()}
    if route := ROUTES.get(base):
        base_scale = views[TIME].x.per
        return {
            route.inverse: base_scale**2 / (scales[route.inverse] * scales[TIME]),
            route.rate: scales[route.integral] / scales[route.rate],
        }
    return {VELOCITY: scales[DISPLACEMENT] / scales[VELOCITY], ACCELERATION: scales[VELOCITY] / scales[ACCELERATION]}


def pole_fields(design: MotionDiagram) -> dict[str, str]:
    """Return the field of each pole that may be stated, by the graph that it stands beside."""
    if route := ROUTES.get(design.base):
        return {route.rate: route.pole_field}
    return {VELOCITY: "pole", ACCELERATION: "acceleration_pole"}


def with_aids(values: dict[str, Floats], base: str) -> dict[str, Floats]:
    """Return the quantities of a motion, with the one that its construction goes by: ½v², or v/a against velocity."""
    velocities = values[VELOCITY]
    if base != VELOCITY:
        return values | {ENERGY: velocities**2 / 2}
    accelerations = values[ACCELERATION]
    quotients = np.divide(velocities, accelerations, out=np.zeros(velocities.shape), where=accelerations != 0)
    return values | {QUOTIENT: quotients}


class _Stack:
    """The graphs of one motion in one room, at any scale of the given graph."""

    def __init__(self, model: MotionModel, room: Box, hidden: Collection[str], columns: int) -> None:
        design = model.design
        self.columns = columns
        self.design = design
        self.room = room if columns == 1 else room._replace(bottom=room.bottom + KEY_ROOM)
        self.hidden = hidden
        self.span = model.span
        samples = with_aids(model.samples, model.base)
        self.axes = {}
        for name in _graph_names(design):
            low = min(float(samples[name].min()), 0)
            high = max(float(samples[name].max()), 0)
            self.axes[name] = _axis_of(name, design)._replace(low=low, high=high)
        self.sizes = {name: axis.high - axis.low for name, axis in self.axes.items()}
        self.height = self.room.height - HEAD - BETWEEN * (len(self.axes) // columns - 1) - FOOT

        width = room.width / columns - LEFT - GAP - (RIGHT if columns == 1 else PAIRED_RIGHT)
        stated_poles = [design.stated_pole(field) or 0 for field in pole_fields(design).values()]
        base_scale = _round_scale((self.span + max(*stated_poles, ROOM_FOR_POLES * self.span)) / width, design.units)
        self.base_axis = _axis_of(model.base, design)._replace(per=base_scale, low=model.first, high=model.last)
        self.longest_pole = width * base_scale - self.span

    def views(self, given_scale: float) -> dict[str, View]:
        """Return the graphs, hung one under another from the top of the room."""
        scales = _obeying_stated_poles(self.design, self._usual_scales(given_scale))
        views = {}
        top = self.room.top - HEAD
        column_width = self.room.width / self.columns
        for number, (name, axis) in enumerate(self.axes.items()):
            column, row = divmod(number, len(self.axes) // self.columns)
            if row == 0:
                top = self.room.top - HEAD
            left = self.room.left + column * column_width
            corner = complex(left + LEFT, top)
            view = ruled_view(name, corner, self.base_axis, axis._replace(per=scales[name]), left + column_width)
            if name in self.hidden:
                shift = FAR_OFF.left - view.box.right
                far_box = view.box._replace(left=view.box.left + shift, right=FAR_OFF.left)
                views[name] = view._replace(box=far_box, origin=view.origin + shift)
            else:
                views[name] = view
                top = view.box.bottom - BETWEEN - (FIGURES if name == self.design.given or self.columns > 1 else 0)
        return views

    def holds(self, views: Mapping[str, View]) -> bool:
        """Tell whether the graphs that are shown fit in the room."""
        lowest = min(view.box.bottom for name, view in views.items() if name not in self.hidden)
        return lowest >= self.room.bottom + FOOT

    def _usual_scales(self, given_scale: float) -> dict[str, float]:
        route = ROUTES.get(self.design.base)
        if route is None:
            velocity_pole = self._usual_pole(DISPLACEMENT, VELOCITY, DISPLACEMENT_HEIGHT)
            return _scales_from_poles(
                self.design.given, given_scale, velocity_pole, self._usual_pole(VELOCITY, ACCELERATION)
            )
        # As the given graph shrinks to fit, the others shrink with it.
        given = self.design.given
        units = self.design.units
        shared = self.height * (TWO_COLUMN_GAIN if self.columns > 1 else 1)
        shrinking = (
            self.sizes[given] / given_scale / ((RATE_HEIGHT if given == route.rate else INVERSE_HEIGHT) * shared)
        )
        shared *= min(shrinking or 1, 1)
        height = INVERSE_HEIGHT * shared
        if given == route.rate:
            rate_scale = given_scale
            inverse_scale = _round_scale(self.sizes[route.inverse] / height, units)
        else:
            rate_size = max(self.sizes[route.rate], self.sizes[route.integral] / self.span)  # the first may be zero
            rate_scale = _round_scale(rate_size / (RATE_HEIGHT * shared), units)
            inverse_scale = given_scale
        for_pole_to_fit = self.base_axis.per**2 / (inverse_scale * self.longest_pole)
        return {
            route.rate: rate_scale,
            route.integral: rate_scale * self._usual_pole(route.integral, route.rate),
            route.inverse: inverse_scale,
            TIME: _round_scale(max(self.sizes[TIME] / height, for_pole_to_fit), units),
        }

    def _usual_pole(self, integral: str, rate: str, height_ratio: float = 1.0) -> float:
        """Return the round distance that comes nearest to giving two graphs that ratio of heights."""
        wanted = USUAL_POLE * self.span
        if self.sizes[integral] and self.sizes[rate]:
            wanted = self.sizes[integral] / self.sizes[rate] / height_ratio
        exponent = math.floor(math.log10(self.span))
        distances = [step * 10.0**power for power in range(exponent - 2, exponent + 1) for step in ROUND_POLES]
        fitting = [distance for distance in distances if SHORTEST_POLE * self.span <= distance <= self.longest_pole]
        return min(fitting, key=lambda distance: abs(math.log(distance / wanted)))


def _graph_names(design: MotionDiagram) -> list[str]:
    """Return the names from the top of the sheet down."""
    if route := ROUTES.get(design.base):
        if design.given == route.rate:
            return [route.rate, route.integral, route.inverse, TIME]
        if design.base == DISPLACEMENT:
            return [route.inverse, TIME, route.integral, route.rate]
        return [route.inverse, TIME, route.rate, route.integral]
    if design.given is Given.ACCELERATION:
        return [ACCELERATION, VELOCITY, DISPLACEMENT]
    return [DISPLACEMENT, VELOCITY, ACCELERATION]


def _axis_of(name: str, design: MotionDiagram) -> Axis:
    measures = design.measures
    velocity = measures[VELOCITY].letter
    time_unit = measures[TIME].unit
    if name == ENERGY:
        return Axis(f"½{velocity}²", f"{measures[DISPLACEMENT].unit.replace('°', 'deg')}²/{time_unit}²")
    if name == QUOTIENT:
        return Axis(f"{velocity}/{measures[ACCELERATION].letter}", time_unit)
    return Axis(measures[name].letter, measures[name].unit)


def _round_scale(scale: float, units: Units) -> float:
    """Return the next scale at which a centimeter, or an inch, stands for a round amount."""
    paper, _ = paper_unit(units)
    return round_up(paper * scale, SCALES) / paper


def _obeying_stated_poles(design: MotionDiagram, scales: dict[str, float]) -> dict[str, float]:
    """Return the scales with the given graph's kept, and the others changed to suit any pole that is stated."""
    if route := ROUTES.get(design.base):
        pole = design.stated_pole(route.pole_field)
        return scales | {route.integral: pole * scales[route.rate]} if pole else scales
    velocity_pole = design.stated_pole("pole") or scales[DISPLACEMENT] / scales[VELOCITY]
    acceleration_pole = design.stated_pole("acceleration_pole") or scales[VELOCITY] / scales[ACCELERATION]
    return _scales_from_poles(design.given, scales[design.given], velocity_pole, acceleration_pole)


def _scales_from_poles(
    given: str, given_scale: float, velocity_pole: float, acceleration_pole: float
) -> dict[str, float]:
    """Each graph's scale is that of its rate, times the distance of the rate's pole."""
    ratios = {DISPLACEMENT: velocity_pole * acceleration_pole, VELOCITY: acceleration_pole, ACCELERATION: 1.0}
    return {name: given_scale * ratio / ratios[given] for name, ratio in ratios.items()}
