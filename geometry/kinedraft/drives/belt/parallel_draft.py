"""An open or a crossed belt, laid out by its common tangents."""

import math
from functools import cached_property, partial

from kinedraft.drawing import symbols
from kinedraft.drawing.cropping import CroppedPen
from kinedraft.drawing.layout.panels import (
    MAIN_WEIGHT,
    Figure,
    Panel,
)
from kinedraft.drawing.marks import Mark, Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import bounds
from kinedraft.drives.belt.draft import BELT, dimension_wrap, draw_running_arrow, draw_spot
from kinedraft.drives.belt.plane_draft import GROOVE, SHAFT, PlaneBeltDraft
from kinedraft.drives.tangents import Span, common_tangent, draw_auxiliary_circles
from kinedraft.plane.arcs import Arc
from kinedraft.plane.figures import Circle
from kinedraft.plane.points import heading
from kinedraft.units.showing import decimals_for, format_number

# These are millimeters of paper.
BELT_MARGIN = 6
DIMENSION_GAP = 5

SPOKE_START = 0.85  # of a pulley's radius
NAME_ROOM = 0.1  # of the drive's length, at each end, for the figure of a wrap
SPOKE_REPEATS = 6  # a pulley looks the same after a sixth of a turn
CROSSED_LABEL = 0.8  # of the way along a span, clear of the crossing


class _AsidePen(CroppedPen):
    """A pen whose marks are shown only with their own step."""

    def put(self, mark: Mark) -> None:
        """Record the mark as an aside."""
        super().put(mark._replace(role=Role.ASIDE))


class ParallelBeltDraft(PlaneBeltDraft):
    """The driver turns clockwise about O, so that the slack side of an open belt is on top. The other is about Q."""

    takes_as_given = ("driver_diameter", "driven_diameter", "center_distance", "tensions")

    def panels(self) -> list[Panel]:
        """Return the belt, its tension, the load on the shafts if there is one, and any groove."""
        extent = bounds(self._belt_extent())
        name_room = NAME_ROOM * extent.width
        extent = extent._replace(left=extent.left - name_room, right=extent.right + name_room)
        belt = Figure(BELT, "Belt", extent, weight=MAIN_WEIGHT, margin=BELT_MARGIN, foot=DIMENSION_GAP)
        return [belt, self.tension_panel(), *self.force_panels()]

    def construct(self) -> None:
        """Find the tangents, join them into the belt, unroll that, and add up its pull on the shafts."""
        pen = self.pen(BELT)
        self._draw_pulleys(pen)
        slack, tight = self._draw_tangents(pen)
        stretches = self._draw_belt(pen, slack, tight)
        if GROOVE in self.board.views:
            self.draw_groove(self.pen(GROOVE))
        self.unroll([stretch.length for stretch in stretches])
        if SHAFT in self.board.views:
            self.draw_shaft_load(self.pen(SHAFT), tight.on_driven - tight.on_driver, slack.on_driven - slack.on_driver)

    @cached_property
    def _pulleys(self) -> tuple[Circle, Circle]:
        model = self.model
        return Circle(0j, model.driver_diameter / 2), Circle(complex(model.center_distance), model.driven_diameter / 2)

    def _belt_extent(self) -> list[complex]:
        """In the window, a crossed belt needs room for its auxiliary circle, round the larger pulley."""
        driver, driven = self._pulleys
        reach = max(driver.radius, driven.radius)
        if self.model.is_crossed and not self.page.printed:
            reach = driver.radius + driven.radius
        if driver.radius >= driven.radius:
            return [complex(-reach, -reach), driven.center + complex(driven.radius, reach)]
        return [complex(-driver.radius, -reach), driven.center + complex(reach, reach)]

    def _draw_pulleys(self, pen: Pen) -> None:
        model = self.model
        driver, driven = self._pulleys
        left_end = complex(-driver.radius)
        right_end = driven.center + driven.radius
        caption = (
            f"Mark the shafts O and Q, {self.length(model.center_distance)} apart. Draw the driving pulley about O, "
            "and the driven pulley about Q."
        )
        with self.step("The pulleys", caption):
            self.title_view(pen, "Crossed belt" if model.is_crossed else "Open belt")
            pen.rule(left_end, right_end, role=Role.CENTER)
            self.draw_pulley(pen, "Driver", driver, -0.4 + 1j, on_face=model.is_crossed)
            self.draw_pulley(pen, "Driven", driven, 0.4 + 1j, on_face=model.is_crossed)
            pen.point("O", driver.center, -1 - 1j)
            pen.point("Q", driven.center, 1 - 1j)
            below = -1j * (max(driver.radius, driven.radius) + DIMENSION_GAP * pen.mm)
            decimals = decimals_for(model.center_distance)
            pen.extent(-1j * driver.radius, driven.center - 1j * driven.radius, below, 1, decimals)
            self.add_slider("Driver diameter", pen, left_end, "driver_diameter", rate=-1 / 2)
            self.add_slider("Driven diameter", pen, right_end, "driven_diameter", rate=1 / 2)
            self.add_slider("Center distance", pen, driven.center, "center_distance", rate=1)
            if model.design.wrap:
                self.add_slider("Wrap", pen, driven.center, "wrap", rate=self._distance_per_degree())
            self.add_slider("Belt length", pen, driven.center, "belt_length", rate=1 / 2)

    def _distance_per_degree(self) -> float:
        """Return how far the driven shaft moves for a degree more of wrap."""
        slope = (math.radians(self.model.design.wrap or 0.0) - math.pi) / 2
        return -self.model.center_distance / math.tan(slope) * math.radians(1) / 2

    def _draw_tangents(self, pen: Pen) -> tuple[Span, Span]:
        """Return the slack span and the tight one."""
        driver, driven = self._pulleys
        crossed = self.model.is_crossed
        caption = (
            "Draw the radii perpendicular to OQ. The pulleys are equal, so the belt touches them at a, b, c and d."
        )
        if crossed or driver.radius != driven.radius:
            self._draw_auxiliary_circle(pen)
            caption = (
                "Join the two crossings to the other shaft. The belt's spans are parallel to those lines, so radii "
                "perpendicular to the lines give its points of touch a, b, c and d."
            )

        with self.step("The tangents", caption):
            scaffold = self._scaffold_pen(pen)
            slack = common_tangent(driver, driven, 1, crossed, scaffold)
            tight = common_tangent(driver, driven, -1, crossed, scaffold)
            if scaffold is not pen:
                pen.curve([tight.on_driver, driver.center, slack.on_driver], Role.CONSTRUCTION)
                pen.curve([tight.on_driven, driven.center, slack.on_driven], Role.CONSTRUCTION)
            pen.point("a", tight.on_driver, tight.on_driver - driver.center)
            pen.point("b", slack.on_driver, slack.on_driver - driver.center)
            pen.point("c", slack.on_driven, slack.on_driven - driven.center)
            pen.point("d", tight.on_driven, tight.on_driven - driven.center)
        return slack, tight

    def _draw_auxiliary_circle(self, pen: Pen) -> None:
        driver, driven = self._pulleys
        crossed = self.model.is_crossed
        small, large = sorted((driver.radius, driven.radius))
        caption = (
            f"About {'O' if driver.radius >= driven.radius else 'Q'} draw a circle with the "
            f"{'sum' if crossed else 'difference'} of the radii. Cross it twice with the circle whose diameter is OQ.\n"
            f"R = {format_number(large)} {'+' if crossed else '−'} {format_number(small)} = "
            f"{self.length(large + small if crossed else large - small)}"
        )
        with self.step("The auxiliary circle", caption):
            draw_auxiliary_circles(self._scaffold_pen(pen), driver, driven, crossed)

    def _scaffold_pen(self, pen: Pen) -> Pen:
        """A crossed belt's auxiliary circle is larger than its pulleys, so a print has it only in its own steps."""
        return _AsidePen(pen.view, pen.drawn) if self.model.is_crossed and self.page.printed else pen

    def _draw_belt(self, pen: Pen, slack: Span, tight: Span) -> list[Arc]:
        """Return the belt's arcs and spans, in the order in which it runs through them."""
        driver, driven = self._pulleys
        crossed = self.model.is_crossed
        driven_sense = 1 if crossed else -1
        driver_wrap = (driver.angle_of(tight.on_driver) - driver.angle_of(slack.on_driver)) % math.tau
        driven_wrap = driven_sense * (driven.angle_of(tight.on_driven) - driven.angle_of(slack.on_driven)) % math.tau
        on_driver = Arc(tight.on_driver, slack.on_driver, -driver_wrap)
        slack_side = Arc(slack.on_driver, slack.on_driven)
        on_driven = Arc(slack.on_driven, tight.on_driven, driven_sense * driven_wrap)
        tight_side = Arc(tight.on_driven, tight.on_driver)
        stretches = [on_driver, slack_side, on_driven, tight_side]
        self.measure("driver_wrap", math.degrees(driver_wrap))
        self.measure("driven_wrap", math.degrees(driven_wrap))
        self.measure("span", slack_side.length)
        caption = (
            f"Join b to c and d to a. The belt wraps {format_number(math.degrees(driver_wrap))}° of the driver and "
            f"{format_number(math.degrees(driven_wrap))}° of the driven pulley, which turns in "
            f"{'the opposite' if crossed else 'the same'} sense."
        )
        with self.step("The belt", caption):
            for pulley, wrap in ((driver, on_driver), (driven, on_driven)):
                pen.arc(pulley.center, wrap.start, wrap.sweep, Role.OUTLINE)
                dimension_wrap(pen, pulley, wrap)
            for name, side in (("slack", slack_side), ("tight", tight_side)):
                along = side.end - side.start
                label_place = side.start + along * (CROSSED_LABEL if crossed else 1 / 2)
                pen.line(side.start, side.end, Role.OUTLINE)
                draw_running_arrow(pen, label_place, along)
                outward = 1 if (1j * along).imag * label_place.imag > 0 else -1
                pen.name_line(
                    f"{name} side", side.start, side.end, side=outward, share=CROSSED_LABEL if crossed else 0.5
                )
            if not self.page.printed:
                self.animate(pen, partial(self._move_spokes, driver, -1))
                self.animate(pen, partial(self._move_spokes, driven, driven_sense))
            self.animate(pen, partial(_move_spot, stretches))
        return stretches

    def _move_spokes(self, pulley: Circle, sense: int, pen: Pen, place: float) -> None:
        """The pulley's turn is rounded, so that its spokes are as they were when the spot comes round."""
        belt_length = self.model.route.length
        repeats = max(round(SPOKE_REPEATS * belt_length / (math.tau * pulley.radius)), 1)
        turn = sense * math.tau * repeats / SPOKE_REPEATS * place / belt_length
        for spoke in range(symbols.ARMS):
            to_rim = pulley.radius * heading(turn + math.tau * spoke / symbols.ARMS)
            pen.line(pulley.center + SPOKE_START * to_rim, pulley.center + to_rim, Role.LINK)


def _move_spot(stretches: list[Arc], pen: Pen, place: float) -> None:
    for stretch in stretches:
        if place <= stretch.length or stretch is stretches[-1]:
            break
        place -= stretch.length
    share = min(place / stretch.length, 1)
    if stretch.sweep:
        pulley = Circle(stretch.center, abs(stretch.start - stretch.center))
        draw_spot(pen, pulley.step(stretch.start, share * stretch.sweep))
    else:
        draw_spot(pen, stretch.start + share * (stretch.end - stretch.start))
