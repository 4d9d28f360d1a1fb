"""A belt of which only the wrap on the driver is known."""

import math
from functools import partial

import numpy as np

from kinedraft.drawing import diagrams, symbols
from kinedraft.drawing.layout.graphs import curve_graph, stack
from kinedraft.drawing.layout.panels import Figure, Panel
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Axis, Box
from kinedraft.drives.belt.draft import BELT, HEADROOM, TENSION, draw_spot, move_cursor
from kinedraft.drives.belt.plane_draft import GROOVE, SHAFT, PlaneBeltDraft
from kinedraft.drives.sketching import Sketch, force_unit
from kinedraft.numerics.arrays import spaced
from kinedraft.plane.figures import Circle
from kinedraft.plane.points import heading, unit
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_amount, format_number

TURN = 360
TENSION_SAMPLES = 61
PULLEY_WEIGHT = 1.6  # of the sheet
# These are millimeters of paper.
PULLEY_MARGIN = 8
PULL_ARROW = 8
# These are in radii of the pulley.
SPAN_SHOWN = 1.0
ROOM = 1.55
WRAP_ARC = 1.15
RADIUS_SHOWN = 1.2


class LoneBeltDraft(PlaneBeltDraft):
    """The belt runs onto the pulley at a and leaves it at b. The motion follows the angle from a."""

    takes_as_given = ("driver_diameter", "tensions")

    def summary(self) -> str:
        """Give the wrap, and the power or else the ratio of the tensions."""
        model = self.model
        belts = "A belt that wraps" if model.design.belts == 1 else f"A set of {model.design.belts} belts that wrap"
        belts += f" {format_amount(self._wrap, '°')}"
        if model.tensions and model.belt_speed:
            verb = "is overloaded at" if any(fault.code == "overload" for fault in self.faults()) else "carries"
            return f"{belts} {verb} {self.quantity(model.power, Dimension.POWER)}"
        return f"{belts} holds tensions in the ratio {format_number(model.tension_ratio)}"

    def panels(self) -> list[Panel]:
        """Return the pulley, the tension round it, and the forces."""
        room = ROOM * self._pulley.radius
        sort = Figure if self.model.design.driver_diameter else Sketch
        pulley = sort(BELT, "Belt", Box(-room, -room, room, room), weight=PULLEY_WEIGHT, margin=PULLEY_MARGIN)
        tension = Axis("T", force_unit(self.units).name if self.model.tensions else "")
        highest = np.array([HEADROOM * self.drawn_tensions.tight])
        graph = curve_graph(TENSION, "Tension", Axis("θ", "°", 1, 0, self._wrap), tension, highest, 1)
        return [pulley, stack(graph), *self.force_panels()]

    def construct(self) -> None:
        """Draw the wrap and the two spans, and then the tension and the forces."""
        pen = self.pen(BELT)
        self._draw_pulley(pen)
        along_tight, along_slack = self._draw_belt(pen)
        if GROOVE in self.board.views:
            self.draw_groove(self.pen(GROOVE))
        self._plot_tension(self.pen(TENSION))
        if SHAFT in self.board.views:
            self.draw_shaft_load(self.pen(SHAFT), along_tight, along_slack)

    @property
    def _wrap(self) -> float:
        return self.model.design.wrap or 0.0

    @property
    def _pulley(self) -> Circle:
        return Circle(0j, self.model.driver_diameter / 2)

    def _draw_pulley(self, pen: Pen) -> None:
        pulley = self._pulley
        diameter = self.model.design.driver_diameter
        size = f"of diameter {self.length(diameter)}" if diameter else "at any size, since its size makes no difference"
        with self.step("The pulley", f"About O, draw the driving pulley {size}."):
            if diameter:
                self.title_view(pen, "Belt on its driver")
                self.draw_pulley(pen, "Driver", pulley, 1)
                self.add_slider("Driver diameter", pen, complex(-pulley.radius), "driver_diameter", rate=-1 / 2)
            else:
                pen.title("Belt on its driver", "not to scale")
                self.draw_pulley(pen, "", pulley, 1)
            pen.point("O", pulley.center, 1)

    def _draw_belt(self, pen: Pen) -> tuple[complex, complex]:
        """Return the directions in which the tight span and the slack one lead away from the pulley."""
        pulley = self._pulley
        wrap = math.radians(self._wrap)
        whole_turns, rest = divmod(self._wrap, TURN)
        a = pulley.at(math.pi + wrap / 2)
        b = pulley.step(a, -wrap)
        turns = f", which is {whole_turns:g} × 360° + {format_amount(rest, '°')}" if whole_turns else ""
        caption = f"Draw the radius Oa. From it, mark off the wrap of {format_amount(self._wrap, '°')} to Ob{turns}."
        with self.step("The wrap", caption):
            pen.curve([RADIUS_SHOWN * a, pulley.center, RADIUS_SHOWN * b], Role.CONSTRUCTION)
            pen.point("a", a, (1 + 1j) * a)
            pen.point("b", b, (1 - 1j) * b)
            drawn = pen.swing(pulley.center, WRAP_ARC * a, -math.radians(rest), "" if whole_turns else "wrap")
            self.add_slider("Wrap", pen, b, "wrap", rate=-1j * b * math.radians(1) / 2, least=1)
        self.measure("driver_wrap", TURN * whole_turns + drawn)

        along_tight = 1j * unit(a)
        along_slack = -1j * unit(b)
        caption = (
            "Draw the belt round the pulley from a to b. Draw its two spans perpendicular to Oa and Ob. The tight "
            "side runs onto a driver, and the slack side leaves it."
        )
        with self.step("The belt", caption):
            pen.arc(pulley.center, a, -min(wrap, math.tau), Role.OUTLINE)
            for name, start, along in (("T₁, tight", a, along_tight), ("T₂, slack", b, along_slack)):
                end = start + SPAN_SHOWN * pulley.radius * along
                pen.line(start, end, Role.OUTLINE)
                symbols.force(pen, name, end, along, PULL_ARROW)
            if whole_turns:
                pen.name_circle(f"wrap {format_amount(self._wrap, '°')} in all", pulley, -1 + 1j, Role.DIMENSION)
            self.animate(pen, partial(_move_spot, a))
        return along_tight, along_slack

    def _plot_tension(self, pen: Pen) -> None:
        tight, slack, centrifugal = self.drawn_tensions
        shares = spaced(0, 1, TENSION_SAMPLES)
        angles = self._wrap * shares
        tensions = centrifugal + (tight - centrifugal) * self.model.tension_ratio**-shares
        view = pen.view
        caption = self.tension_caption("Plot the tension. It falls round the pulley from a to b.")
        with self.step("The tensions", caption):
            note = "in each belt" if self.model.design.belts > 1 else ""
            diagrams.axes(pen, "Tension" if self.model.tensions else "Tension ÷ T₂", note=note)
            diagrams.base_line(pen, "Round the pulley, from a")
            diagrams.plot(pen, angles, tensions, Role.FORCE)
            pen.label("T", view.plot(0, tight), 1 + 1j, Role.FORCE, "1")
            pen.label("T", view.plot(self._wrap, slack), -1 + 1j, Role.FORCE, "2")
            if centrifugal:
                ends = view.plot(0, centrifugal), view.plot(self._wrap, centrifugal)
                pen.line(*ends, Role.PITCH)
                pen.name_line(f"centrifugal Tc, {format_amount(centrifugal, view.y.unit)}", *ends, Role.PITCH)
            self.animate(pen, partial(move_cursor, angles, tensions))
            self._add_tension_handle(pen)

    def _add_tension_handle(self, pen: Pen) -> None:
        """Let the height of the tight side change whichever field sets it."""
        design = self.model.design
        fields = {"power": "Power", "max_tension": "Greatest tension", "initial_tension": "Initial tension"}
        fields |= {"tension_ratio": "Tension ratio", "friction": "Friction"}
        field = next(name for name in fields if getattr(design, name))
        top = pen.view.plot(0, self.drawn_tensions.tight)
        self.add_slider(fields[field], pen, top, field, rate=1j * top.imag / getattr(design, field))


def _move_spot(start: complex, pen: Pen, angle: float) -> None:
    draw_spot(pen, start * heading(-math.radians(angle)))
