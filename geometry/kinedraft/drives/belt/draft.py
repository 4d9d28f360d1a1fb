"""What the layouts of a belt share: its length unrolled, the tension along it, and a spot that travels with it."""

import math
from functools import cached_property, partial
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from kinedraft.drawing import diagrams
from kinedraft.drawing.draft import Draft
from kinedraft.drawing.layout.graphs import curve_graph, stack
from kinedraft.drawing.layout.panels import (
    Panel,
)
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Axis
from kinedraft.drawing.spin import draw_open_head
from kinedraft.drives.belt.checks import faults_of
from kinedraft.drives.belt.design import Section, has_one_pulley
from kinedraft.drives.belt.model import BeltModel, Tensions
from kinedraft.drives.belt.problem import PULLEYS, less_wrapped
from kinedraft.drives.sketching import force_unit
from kinedraft.mechanism.faults import Fault
from kinedraft.numerics.arrays import Floats, spaced
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.plane.arcs import Arc
from kinedraft.plane.figures import Circle
from kinedraft.plane.points import unit
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_amount, format_number

BELT = "belt"
TENSION = "tension"

STRETCHES = ("driver", "slack", "driven", "tight")  # in the order in which the belt runs through them
HEADROOM = 1.4  # the height of the graph, over the tight side's tension
WRAP_SAMPLES = 25
GRAPH_WEIGHT = 0.6
# These are shares of a pulley's radius.
HUB_SHARE = 0.16
RIM_SHARE = 0.88
NAME_PLACE = 0.7
TWO_LINES_APART = 0.42
NAME_INSIDE = 0.36
# These are millimeters of paper.
NARROWEST_NAMED = 11
SPOT_RADIUS = 0.9
WRAP_GAP = 3
LEAST_WITH_NAME = 14.5  # these two are a pulley's radius
LEAST_WITH_TWO_LINES = 9.4


class _Stretch(NamedTuple):
    """An arc or a span of the belt, by its distances from where the belt runs onto the driver."""

    start: float
    end: float

    def at(self, share: float) -> float:
        """Return the place that is this share of the way along it."""
        return (1 - share) * self.start + share * self.end


class BeltDraft(Draft[BeltModel]):
    """A place on the belt is its distance from where it runs onto the driver. The motion follows that."""

    title = "Belt drive"
    follows = TENSION

    def summary(self) -> str:
        """Give the belt's length, and its power or else its lesser wrap."""
        model = self.model
        belt = f"A belt {self.length(model.route.length)} long"
        if model.tensions and model.belt_speed:
            if model.design.belts > 1:
                belt = f"A set of {model.design.belts} belts, each {self.length(model.route.length)} long,"
            verb = "is overloaded at" if any(fault.code == "overload" for fault in self.faults()) else "carries"
            return f"{belt} {verb} {self.quantity(model.power, Dimension.POWER)}"
        wrap = format_number(math.degrees(min(model.route.wraps)))
        return f"{belt} wraps {wrap}° of the {PULLEYS[less_wrapped(model)]}"

    def faults(self) -> list[Fault]:
        """Return the faults to mark."""
        return faults_of(self.model)

    @cached_property
    def drawn_tensions(self) -> Tensions:
        """The tensions in the unit that they are drawn in. With no load stated, that is the slack side's tension."""
        tensions = self.model.tensions
        if tensions is None:
            return Tensions(self.model.tension_ratio, 1.0, 0.0)
        newtons = force_unit(self.units).size
        return Tensions(tensions.tight / newtons, tensions.slack / newtons, tensions.centrifugal / newtons)

    def tension_panel(self) -> Panel:
        """Return the graph of the tension along the belt."""
        along = Axis("s", self.units, 1, 0, self.model.route.length)
        tension = Axis("T", force_unit(self.units).name if self.model.tensions else "")
        highest = np.array([HEADROOM * self.drawn_tensions.tight])
        return stack(curve_graph(TENSION, "Tension", along, tension, highest, GRAPH_WEIGHT))

    def draw_pulley(
        self, pen: Pen, name: str, pulley: Circle, toward: complex, *, on_face: bool = False, clear_half: complex = 0j
    ) -> None:
        """Draw a pulley's face, and any name with its diameter. `pulley` is the circle of the belt's middle.

        The leader ends `on_face` if the belt leaves too little of the rim bare. A large pulley has its name
        written in its `clear_half`, if that direction is given.
        """
        rim = Circle(pulley.center, pulley.radius - self.model.design.thickness / 2)
        pen.circle(rim.center, rim.radius, Role.BODY, filled=True)
        for share in (1, RIM_SHARE, HUB_SHARE):
            pen.circle(rim.center, share * rim.radius, Role.EDGE)
        if not name:
            return
        words = f"{name} Ø{format_number(2 * rim.radius)}"
        if clear_half and rim.radius > LEAST_WITH_NAME * pen.mm:
            pen.text(words, rim.center + NAME_INSIDE * rim.radius * clear_half)
        elif clear_half and rim.radius > LEAST_WITH_TWO_LINES * pen.mm:
            for line, side in zip(words.split(), (1j, -1j), strict=True):
                pen.text(line, rim.center + TWO_LINES_APART * rim.radius * side)
        elif on_face:
            pen.name_part(words, rim.center + NAME_PLACE * rim.radius * unit(toward), toward)
        else:
            pen.name_circle(words, rim, toward)

    def unroll(self, lengths: list[float]) -> None:
        """Lay the belt out straight and plot its tension, from the lengths that the drawing gives for `STRETCHES`."""
        ends = [0.0, *accumulate(lengths)]
        stretches = {name: _Stretch(ends[index], ends[index + 1]) for index, name in enumerate(STRETCHES)}
        pen = self.pen(TENSION)
        self._draw_length(pen, stretches)
        self._draw_tensions(pen, stretches)

    def _draw_length(self, pen: Pen, stretches: dict[str, _Stretch]) -> None:
        view = pen.view
        length = stretches["tight"].end
        parts = " + ".join(format_number(stretch.end - stretch.start, 5) for stretch in stretches.values())
        caption = (
            "Mark off the two arcs and the two spans end to end. Their sum is the belt's length.\n"
            f"length = {parts} = {format_amount(length, self.units, 5)}"
        )
        with self.step("The length", caption):
            note = "in each belt" if self.model.design.belts > 1 else ""
            diagrams.axes(pen, "Tension" if self.model.tensions else "Tension ÷ T₂", note=note)
            diagrams.base_line(pen, "Along the belt")
            for name, stretch in stretches.items():
                pen.line(view.plot(stretch.end, 0), view.plot(stretch.end, view.y.high))
                if (stretch.end - stretch.start) / view.x.per > NARROWEST_NAMED:
                    pen.text(name, view.plot(stretch.at(0.5), view.y.high), Role.AXIS, offset=-2.4j)
        self.measure("length", length)

    def _draw_tensions(self, pen: Pen, stretches: dict[str, _Stretch]) -> None:
        view = pen.view
        tight, slack, centrifugal = self.drawn_tensions
        places, tensions = self._tension_along(stretches)
        caption = self.tension_caption("Plot the tension. It falls round the driver and rises round the other pulley.")
        with self.step("The tensions", caption):
            diagrams.plot(pen, places, tensions, Role.FORCE)
            pen.label("T", view.plot(stretches["tight"].at(0.15), tight), 1j, Role.FORCE, "1")
            pen.label("T", view.plot(stretches["slack"].at(0.25), slack), 1j, Role.FORCE, "2")
            if centrifugal:
                self._draw_level(pen, "centrifugal Tc", centrifugal, stretches["tight"], Role.PITCH)
            allowed = (self.model.design.max_tension or 0) / force_unit(self.units).size
            if self.model.tensions and 0 < allowed < tight * (1 - COINCIDENT):
                self._draw_level(pen, "T₁ is over the limit", allowed, stretches["slack"], Role.CAUTION)
            self.animate(pen, partial(move_cursor, places, tensions))

    def _draw_level(self, pen: Pen, name: str, tension: float, named_on: _Stretch, role: Role) -> None:
        view = pen.view
        pen.line(view.plot(0, tension), view.plot(self.model.route.length, tension), role)
        words = f"{name}, {format_amount(tension, view.y.unit)}"
        pen.name_line(words, view.plot(named_on.start, tension), view.plot(named_on.end, tension), role)

    def _tension_along(self, stretches: dict[str, _Stretch]) -> tuple[Floats, Floats]:
        """Return places and tensions. It changes over the last part of each wrap, as much as the smaller pulley has."""
        tight, _, centrifugal = self.drawn_tensions
        wraps = self.model.route.wraps
        shares = spaced(0, 1, WRAP_SAMPLES)

        def creeping(stretch: _Stretch, wrap: float) -> Floats:
            active_length = (stretch.end - stretch.start) * min(wraps) / wrap
            return stretch.end - active_length * shares[::-1]

        on_driver = creeping(stretches["driver"], wraps.driver)
        on_driven = creeping(stretches["driven"], wraps.driven)
        falling = centrifugal + (tight - centrifugal) * self.model.tension_ratio**-shares
        places = np.concatenate(([0], on_driver, on_driven, [stretches["tight"].end]))
        return places, np.concatenate(([tight], falling, falling[::-1], [tight]))

    def tension_caption(self, opening: str) -> str:
        """Return the caption of the step that plots the tension, which starts with these words."""
        model = self.model
        tensions = model.tensions
        lines = [opening]
        ratio = "T₁ / T₂"
        if tensions and tensions.centrifugal:
            ratio = "(T₁ − Tc) / (T₂ − Tc)"
            lines[0] += f" Centrifugal tension Tc is {self.quantity(tensions.centrifugal, Dimension.FORCE)}."
        if not model.design.tension_ratio:
            exponent = f"{format_number(model.effective_friction)} × {format_number(min(model.route.wraps))}"
            lines[0] += f" The {'' if has_one_pulley(model.design) else 'lesser '}wrap θ (radians) limits the change."
            ratio += f" = e^({'μ′' if model.design.section is Section.V else 'μ'}θ) = e^({exponent})"
        lines.append(f"{ratio} = {format_number(model.tension_ratio)}")
        if tensions:
            tight = self.quantity(tensions.tight, Dimension.FORCE)
            lines.append(f"T₁ = {tight} and T₂ = {self.quantity(tensions.slack, Dimension.FORCE)}")
        return "\n".join(lines)


def draw_running_arrow(pen: Pen, tip: complex, along: complex) -> None:
    """Show which way the belt runs."""
    draw_open_head(pen, tip, unit(along), Role.OUTLINE)


def dimension_wrap(pen: Pen, pulley: Circle, wrap: Arc) -> None:
    """Dimension the wrap outside the belt."""
    outside = Circle(pulley.center, pulley.radius + WRAP_GAP * pen.mm)
    for end in (wrap.start, wrap.end):
        pen.line(end, end + (WRAP_GAP + 1) * pen.mm * unit(end - pulley.center), Role.DIMENSION)
    start = outside.at(pulley.angle_of(wrap.start))
    pen.swing(pulley.center, start, wrap.sweep, "wrap")


def draw_spot(pen: Pen, point: complex) -> None:
    """Draw the spot that travels with the belt."""
    pen.circle(point, SPOT_RADIUS * pen.mm, Role.CURSOR, filled=True)


def move_cursor(places: Floats, tensions: Floats, pen: Pen, place: float) -> None:
    """Draw the cursor on the graph of the tension."""
    diagrams.cursor(pen, place, float(np.interp(place, places, tensions)))
