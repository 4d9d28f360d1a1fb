"""A flywheel's sheet: the curve of energy that is drawn from the turning moment, and the wheel that it calls for."""

import math
from functools import partial
from itertools import pairwise

import numpy as np

from kinedraft.drawing import calculus, diagrams, symbols
from kinedraft.drawing.draft import Draft
from kinedraft.drawing.fault_marks import mark_faults
from kinedraft.drawing.framing import size_of
from kinedraft.drawing.handles import slider
from kinedraft.drawing.layout.panels import Panel
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.mechanism.arithmetic import percent
from kinedraft.numerics.arrays import spaced
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.plane.curves import thinned
from kinedraft.plane.points import Points
from kinedraft.regulators.finishing import KEY_LINE
from kinedraft.regulators.flywheel import engine_figure, layout, pictures
from kinedraft.regulators.flywheel.checks import faults_of
from kinedraft.regulators.flywheel.design import Type
from kinedraft.regulators.flywheel.handles import speed_band_handle, torque_handles
from kinedraft.regulators.flywheel.layout import ENERGY, MACHINE, SPEED, TORQUE, WHEEL
from kinedraft.regulators.flywheel.model import FlywheelModel, inertia_and_fluctuation
from kinedraft.regulators.flywheel.moment_steps import MomentDiagram, base_title, draw_moment_diagram
from kinedraft.units.dimensions import RPM, Dimension
from kinedraft.units.showing import format_amount, format_number, shown_unit

STRIPS = 20  # about so many to the cycle
TIE_DECIMALS = 7  # of the fluctuation: of peaks that are equal to these, the first is taken
DEEPEST_WITH_ARMS = 1.5  # of its radius: a deeper rim leaves no room for arms
SPEED_DIGITS = 5
DIMENSION_STANDOFF = 3  # these two are millimeters of paper
FIGURE_STANDOFF = 1.5


class FlywheelDraft(Draft[FlywheelModel]):
    """The torque is integrated by a pole and its rays. An engine's torque is first measured from its own figure."""

    views_are_fixed = True
    title = "Flywheel"
    follows = TORQUE
    takes_as_given = (
        "givens",
        "stated_curve",
        "cylinder.gas_force",
        # The angles at which the torque is plotted:
        "moment.first",
        "moment.last",
        "moment.knots",
        "moment.sample_angles",
        "moment.lagged",
    )

    @property
    def scale(self) -> str:
        """Each view has its own scale."""
        return "as shown"

    def panels(self) -> list[Panel]:
        """Show the three graphs, the machine and its wheel."""
        return layout.panels(self.model, self.page)

    def spare_views(self) -> list[str]:
        """An engine's figure needs the room of the speed, which has the energy's shape. A press is only a sketch."""
        return {Type.ENGINE: [SPEED], Type.PRESS: [MACHINE]}.get(self.model.design.type, [])

    def construct(self) -> None:
        """Draw the turning moment, integrate it, and measure the fluctuation of energy."""
        design = self.model.design
        if design.type is Type.ENGINE:
            engine_figure.draw_engine_steps(self, self.pen(MACHINE))
        elif design.type is Type.PRESS:
            self._draw_press()
        self._torque_step = len(self.board.steps)
        diagram = draw_moment_diagram(self)
        self._energy_curve = self._integrate(diagram)
        energy_fluctuation = self._draw_extremes(diagram)
        self._inertia, self._speed_fluctuation = inertia_and_fluctuation(design, energy_fluctuation)
        self.measure("energy_fluctuation", energy_fluctuation)
        if not design.fluctuation:
            self.measure("speed_fluctuation", self._speed_fluctuation)
        else:
            self.measure("inertia", self._inertia)

    def summary(self) -> str:
        """Give the wheel's inertia, and the speeds that it keeps between."""
        model = self.model
        inertia = self.quantity(model.inertia, Dimension.INERTIA)
        lowest = format_amount(model.lowest_speed, "rpm")
        return f"{inertia} keeps the speed between {lowest} and {format_amount(model.highest_speed, 'rpm')}"

    def conclude(self) -> None:
        """Add the graph of speed and the rim, with all that moves and the handles."""
        speed_step = self._draw_speed()
        rim_step = self._draw_rim()
        self._add_movers(speed_step, rim_step)
        self._add_handles(speed_step, rim_step)
        mark_faults(self.board, faults_of(self.model), [WHEEL])
        self.board.remark("The finished diagram", f"{self.summary()}. Play the cycle, or drag along any graph.")

    def _draw_press(self) -> None:
        design = self.model.design
        pen = self.pen(MACHINE)
        caption = (
            "Sketch the press. A motor drives its flywheel steadily, and gears give the punch one stroke in every "
            f"{format_number(self.model.givens.cycle / 360)} turns. Each hole takes "
            f"{self.quantity(design.work or 0, Dimension.ENERGY)}."
        )
        with self.step("The press", caption):
            pen.title("Press", "not to scale")
            pictures.draw_press_frame(pen, self.model.givens)
            if self.page.printed:
                pictures.name_moving_parts(pen)

    def _integrate(self, diagram: MomentDiagram) -> Points:
        """Return the curve of energy, in the coordinates of its graph."""
        torque_pen = self.pen(TORQUE)
        energy_pen = self.pen(ENERGY)
        view = torque_pen.view
        sense = self.model.design.sense
        edges = _strip_edges(diagram.loop_edges)
        pole_angle = layout.pole_angle(view, energy_pen.view, self.units)
        pole = calculus.pole_of(view, pole_angle, beyond=sense < 0, level=diagram.mean_level)
        chord_pen = energy_pen
        if not layout.shows_pole(self.layout_setting):
            torque_pen = Pen(view, [])
            chord_pen = Pen(energy_pen.view, [])
        elif not self.board.shows(ENERGY):  # the construction that leads to it goes with it
            torque_pen = Pen(view._replace(name=ENERGY), torque_pen.drawn)
        caption = (
            "Divide each loop into vertical strips. Across each strip, draw a horizontal at the mean height of the "
            "curve."
        )
        with self.step("The strips", caption):
            for edge in edges[1:-1]:
                torque_pen.line(complex(edge, diagram.mean_level), calculus.height_at(diagram.curve, edge))
            mean_ordinates = calculus.mean_ordinates(torque_pen, diagram.curve, edges)

        caption = (
            f"Mark a pole P on the mean line, {format_amount(pole_angle, '°', 3)} from a vertical. Carry each mean "
            "height across to that vertical, and join it to P. The slope of each ray shows how fast the wheel stores "
            "energy."
        )
        pole_pen = torque_pen
        if self.board.shows(ENERGY) and pole_angle > (layout.LONGEST_POLE + NUDGE) * view.x.per:
            pole_pen = Pen(view, [])
            caption += " At the stated scales, the pole is off the sheet."
        with self.step("The rays", caption):
            calculus.draw_pole(pole_pen, pole, "P")
            rays = calculus.rays_to(pole_pen, pole, mean_ordinates)

        caption = (
            "Start at zero. Across each strip draw a parallel to its ray, from where the last one ended. Then draw a "
            "smooth curve. It shows the energy that the wheel has gained since the start of the cycle."
        )
        with self.step("The energy", caption) as self._energy_step:
            diagrams.axes(energy_pen, "Energy stored")
            if ENERGY not in self.view_plan.sharing_a_base:
                diagrams.base_line(energy_pen, base_title(self.model))
            corners = np.array(calculus.chained(chord_pen, rays, edges, 0.0))
            curve = _faired_through(corners, diagram, sense * pole_angle / view.x.per)
            energy_pen.curve(thinned(curve, diagrams.FAIR), Role.GRAPH)
        return np.asarray(np.sort(np.concatenate((curve, corners))))

    def _draw_extremes(self, diagram: MomentDiagram) -> float:
        """Dimension the rise from the lowest point of the energy's curve to its highest, and return that in joules."""
        pen = self.pen(ENERGY)
        curve = self._energy_curve
        heights = (curve.imag / (np.ptp(curve.imag) or 1)).round(TIE_DECIMALS)
        a = complex(curve[heights.argmin()])
        b = complex(curve[heights.argmax()])
        fluctuation = (b - a).imag * self._joules_per_mm
        figure = f"ΔE = {self.quantity(fluctuation, Dimension.ENERGY)}"
        ends = "The wheel is slowest at A and fastest at B."
        if not self.model.design.has_sketched_loops:
            slowest_at, fastest_at = (format_amount(round(point.real * self._degrees_per_mm), "°") for point in (a, b))
            ends = f"The wheel is slowest at A, at {slowest_at}, and fastest at B, at {fastest_at}."
        caption = (
            f"Mark the lowest point A and the highest point B. {ends} Measure the height between them, which is the "
            f"fluctuation of energy.\n{figure}"
        )
        middle = complex(diagram.loop_edges[-1] + DIMENSION_STANDOFF, (a + b).imag / 2)
        with self.step("Fluctuation of energy", caption):
            for name, point, outward in (("A", a, -1j), ("B", b, 1j)):
                tip = complex(middle.real, point.imag)
                pen.point(name, point, toward=outward + 0.6)
                pen.line(point, tip, Role.DIMENSION)
                pen.vector(middle, tip, Role.DIMENSION)
            pen.text(figure, middle + FIGURE_STANDOFF, align=-1)
            if self.board.shows(SPEED):
                pen.text("as measured", middle + FIGURE_STANDOFF - 1j * KEY_LINE, Role.AXIS, align=-1)
            else:
                for point, speed in ((a, self.model.lowest_speed), (b, self.model.highest_speed)):
                    level = complex(middle.real + FIGURE_STANDOFF, point.imag)
                    pen.text(format_amount(speed, "rpm"), level, Role.AXIS, align=-1)
        return fluctuation

    def _draw_speed(self) -> int:
        model = self.model
        pen = self.pen(SPEED)
        view = pen.view
        band = (
            percent(self._speed_fluctuation)
            if model.design.fluctuation
            else f"{format_number(100 * self._speed_fluctuation, 3)}%"
        )
        inertia = self.quantity(self._inertia, Dimension.INERTIA)
        energy = self.quantity(float(np.ptp(self._energy_curve.imag)) * self._joules_per_mm, Dimension.ENERGY)
        spin = f"({format_amount(model.mean_speed * RPM, 'rad/s')})²"
        caption = (
            "Plot the speed, which rises and falls with the energy ½Iω². Its range, as a share C of its mean, depends "
            "on the wheel's moment of inertia I.\n"
        )
        if not model.design.fluctuation:
            caption += f"C = ΔE ÷ Iω² = {energy} ÷ ({inertia} × {spin}) = {band}"
        else:
            caption += f"I = ΔE ÷ Cω² = {energy} ÷ ({band} × {spin}) = {inertia}"
        angles = self._energy_curve.real * self._degrees_per_mm
        speeds = model.speed_with(self._energy_curve.imag * self._joules_per_mm)
        with self.step("The speed", caption) as step:
            diagrams.axes(pen, "Speed")
            diagrams.base_line(pen, base_title(model))
            pen.curve(thinned(diagrams.plotted(view, angles, speeds), diagrams.FAIR), Role.GRAPH)
            for letter, speed, outward in (("A", model.lowest_speed, -1j), ("B", model.highest_speed, 1j)):
                end = view.plot(model.moment.last, speed)
                pen.line(view.plot(model.moment.first, speed), end, Role.CENTER)
                figure = format_amount(speed, "rpm", SPEED_DIGITS)
                pen.text(f"{letter}: {figure}", end + DIMENSION_STANDOFF + FIGURE_STANDOFF * outward, align=-1)
        return step

    def _draw_rim(self) -> int:
        rim = self.model.rim
        pen = self.pen(WHEEL)
        mass = self.quantity(rim.mass, Dimension.MASS)
        section = f"{format_number(rim.width, 3)} × {format_amount(rim.depth, self.units, 3)}"
        design = self.model.design
        chosen = "" if design.rim_radius else ", which is chosen to suit"
        share = "" if design.rim_share == 1 else f"{format_number(design.rim_share)} × "
        density = self.quantity(design.density, Dimension.DENSITY)
        caption = (
            f"Draw the rim with a mean radius r of {self.length(rim.radius)}{chosen}.\n"
            f"Its mass = {share}I ÷ r² = {mass}\n"
            f"At a density of {density}, its section is {section}. At the highest speed, the stress in it is "
            f"{self.quantity(rim.stress, Dimension.STRESS, 3)}."
        )
        with self.step("The rim", caption) as step:
            pen.title("Flywheel", size_of(pen.view))
            pictures.draw_rim(pen, rim)
        return step

    def _add_movers(self, speed_step: int, rim_step: int) -> None:
        design = self.model.design
        if design.type is Type.ENGINE:
            # A print shows the position that is lettered, since at a dead center the crank and the rod are in line.
            lead = design.lags[0] + engine_figure.LETTERED_ANGLE if self.page.printed else 0.0
            self.animate(self.pen(MACHINE), partial(engine_figure.draw_running_engine, design, lead), from_step=0)
        elif design.type is Type.PRESS:
            givens = self.model.givens
            lead = pictures.PRINTED_SHARE * givens.cycle if self.page.printed else 0.0
            self.animate(self.pen(MACHINE), partial(pictures.draw_running_press, givens, lead), from_step=0)
        for graph, step in ((TORQUE, self._torque_step), (ENERGY, self._energy_step), (SPEED, speed_step)):
            self.animate(self.pen(graph), self._move_cursor, step)
        if self.model.rim.depth < DEEPEST_WITH_ARMS * self.model.rim.radius:
            self.animate(self.pen(WHEEL), self._move_arms, rim_step)

    def _add_handles(self, speed_step: int, rim_step: int) -> None:
        model = self.model
        design = model.design
        radius = model.rim.radius
        self.add_handle(slider("Rim radius", WHEEL, -1j * radius, ("rim_radius",), radius, -1j), rim_step)
        self.add_handle(speed_band_handle(model, self.board.views[SPEED]), speed_step)
        if design.type is Type.ENGINE and design.rod:
            piston = engine_figure.crank_figure(design, 90).piston
            self.add_handle(slider("Connecting rod", MACHINE, piston, ("rod",), design.rod, 1), from_step=0)
        for handle in torque_handles(model, self.board.views[TORQUE]):
            self.add_handle(handle, self._torque_step)

    def _move_cursor(self, pen: Pen, angle: float) -> None:
        moment = self.model.moment
        angles = np.array([angle])
        if pen.view.name == TORQUE:
            readings = moment.torque(angles) / shown_unit(Dimension.TORQUE, self.units).size
        elif pen.view.name == ENERGY:
            readings = moment.energy(angles) / shown_unit(Dimension.ENERGY, self.units).size
        else:
            readings = self.model.speed_with(moment.energy(angles))
        diagrams.cursor(pen, angle, float(readings[0]))

    def _move_arms(self, pen: Pen, angle: float) -> None:
        rim = self.model.rim
        symbols.wheel(pen, 0j, rim.radius - rim.depth / 2, math.radians(angle), is_marked=not self.page.printed)

    @property
    def _degrees_per_mm(self) -> float:
        """The curve of energy has the base line of the torque, even if its own graph is hidden."""
        return self.board.views[TORQUE].x.per

    @property
    def _joules_per_mm(self) -> float:
        return self.board.views[ENERGY].y.per * shown_unit(Dimension.ENERGY, self.units).size


def _strip_edges(loop_edges: list[float]) -> list[float]:
    """Cut each loop into equal strips. If there are too many loops for that, cut the whole cycle."""
    start = loop_edges[0]
    end = loop_edges[-1]
    edges = [start]
    for left, right in pairwise(loop_edges if len(loop_edges) <= 2 * STRIPS else [start, end]):
        count = max(round(STRIPS * (right - left) / (end - start)), 1)
        edges += spaced(left, right, count + 1)[1:].tolist()
    return edges


def _faired_through(corners: Points, diagram: MomentDiagram, pole_distance: float) -> Points:
    """Return a curve through the corners of the chords, shaped between them as narrower strips would give it."""
    xs = diagram.curve.real
    slopes = (diagram.curve.imag - diagram.mean_level) / pole_distance
    rises = np.diff(xs) * (slopes[1:] + slopes[:-1]) / 2
    heights = np.concatenate(([0], np.cumsum(rises)))
    misses = corners.imag - np.interp(corners.real, xs, heights)
    return np.asarray(xs + 1j * (heights + np.interp(xs, corners.real, misses)))
