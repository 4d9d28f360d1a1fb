"""A belt between shafts at right angles.

The pulleys' middle planes are y = 0 and x = 0, and they meet in the z axis. The driver is round in the front view, and
the driven pulley in the side view. A point in space is an array of x, y and z.
"""

import math
from collections.abc import Sequence
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from kinedraft.drawing.handles import slider
from kinedraft.drawing.layout.panels import (
    MAIN_WEIGHT,
    Companion,
    Figure,
    Panel,
    Side,
)
from kinedraft.drawing.layout.words import words_panels
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.pictorial import FRONT, SIDE, Eye, X, Y, Z, circling, direction, vector_product
from kinedraft.drawing.sheet import Box, bounds
from kinedraft.drives.belt.cylinders import Cylinder, draw_disk_at_a_slant, draw_pulley_at_a_slant, hidden_by
from kinedraft.drives.belt.design import has_guide
from kinedraft.drives.belt.draft import (
    BELT,
    HUB_SHARE,
    RIM_SHARE,
    TENSION,
    BeltDraft,
    dimension_wrap,
    draw_running_arrow,
    draw_spot,
)
from kinedraft.drives.sketching import NarrowFigure, Sketch, force_named, point_by_leader
from kinedraft.numerics.arrays import Floats, runs, spaced
from kinedraft.plane.arcs import Arc
from kinedraft.plane.figures import Circle, Line
from kinedraft.plane.points import heading, headings, unit
from kinedraft.units.showing import decimals_for, format_amount, format_number

SIDE_VIEW = "side"
THIRD_VIEW = "third"  # the guide's plane, or else a picture of the whole
PICTURE = Eye.at(-40, 18)

# These are millimeters of paper.
MARGIN = 6
DIMENSION_GAP = 5
CENTER_LINE_OVERRUN = 6
LETTER_CLEARANCE = 2
SHORTEST_WITH_ARROW = 15  # a span
GUIDE_WRAP_GAP = 10

GUIDED_WEIGHT = 2 * MAIN_WEIGHT
THIRD_WEIGHT = 0.9
GUIDE_HALF_FACE = 0.12  # of its radius
HALF_FACE = 0.14  # of the smaller diameter: half the width of a pulley, as drawn
SHAFT_SHARE = 0.35  # its radius, over that half width
ROOM_BEHIND = 0.13  # these two are of the drive's height: to the left of the line ab, and to the right of a pulley
ROOM_BESIDE = 0.17
WRAP_ROOM = 0.22  # of the center distance
GUIDE_ROOM = 1.2  # of its diameter
ARROWHEAD_PLACE = 0.55  # of the way along a span
LEAN_ARC = 0.36  # its radius, over the center distance
PATH_SAMPLES = 400  # in finding what is hidden of the belt
WRAP_SAMPLES = 41
BEND_SAMPLES = 13


class _Guide(NamedTuple):
    """The guide pulley, carried back into space."""

    pulley: Cylinder
    bend: Floats  # the belt's arc on it
    slack_length: float  # from one of the other pulleys to the other, round it


class SkewBeltDraft(BeltDraft):
    """The pulleys touch the line ab. The belt comes to the driver's far side at d, and to the other's at e."""

    takes_as_given = ("driver_diameter", "driven_diameter", "center_distance", "guide_radius", "route.heights")

    def panels(self) -> list[Panel]:
        """Return the front and the side views, which project, and then the third view and the graph."""
        model = self.model
        top = model.center_distance + model.driven_diameter / 2
        height = top + model.driver_diameter / 2
        left = -ROOM_BEHIND * height
        beside = ROOM_BESIDE * height
        front = Box(left, -model.driver_diameter / 2, model.driver_diameter + beside, top)
        side = Companion(SIDE_VIEW, front._replace(right=model.driven_diameter + beside), Side.RIGHT)
        third_extent = bounds(self._third_extent())
        third: Figure
        if self._is_guided:
            third = NarrowFigure(THIRD_VIEW, "Guide's plane", third_extent, weight=THIRD_WEIGHT)
        else:
            third = Sketch(THIRD_VIEW, "In space", third_extent, weight=THIRD_WEIGHT)
        weight = GUIDED_WEIGHT if self._is_guided and self.page.printed else MAIN_WEIGHT
        belt = Figure(BELT, "Front and side", front, weight=weight, margin=MARGIN, companion=side)
        words = words_panels(self.page) if self._is_guided else []  # a small guide needs all the page's height
        return [belt, third, self.tension_panel(), *words]

    def spare_views(self) -> list[str]:
        """The three views are tall, and need the whole height of a small print."""
        return [TENSION]

    def view_of_faults(self) -> str:
        """A span that is too steep is ringed in the view that shows its slant."""
        leans = self.model.route.leans
        return BELT if leans.driver >= leans.driven else SIDE_VIEW

    def construct(self) -> None:
        """Find the tangents in two views, put the belt together in space, and unroll it."""
        driver, driven = self._pulleys
        distance = self.model.center_distance
        heights = self.model.route.heights
        driver_aim = 1j * heights.driver
        driven_aim = 1j * (distance - heights.driven)
        self._draw_pulleys()
        d, e = self._draw_tangents(driver_aim, driven_aim)

        driver_wrap = math.pi + driver.angle_of(d)
        driven_wrap = math.pi - driven.angle_of(e)
        self.measure("driver_wrap", math.degrees(driver_wrap))
        self.measure("driven_wrap", math.degrees(driven_wrap))
        d_to_a = _arc_in_space(driver, X, math.pi + driver_wrap)
        e_to_b = _arc_in_space(driven, Y, math.pi - driven_wrap)
        a, b = 0j, 1j * distance
        wraps = Arc(a, d, driver_wrap) if self._is_guided else Arc(d, a, -driver_wrap), Arc(e, b, driven_wrap)
        if self._is_guided:
            guide = self._draw_guide(d_to_a[0], driver_aim.imag * Z, e_to_b[0])
            self._draw_guided_belt(np.concatenate((d_to_a[::-1], guide.bend, e_to_b, d_to_a[-1:])), guide, wraps)
            slack_length = guide.slack_length
            tight_length = distance
        else:
            self._draw_quarter_turn_belt(np.concatenate((d_to_a, e_to_b, d_to_a[:1])), wraps)
            slack_length = abs(e - driven_aim)
            tight_length = abs(d - driver_aim)
        self.unroll([driver.radius * driver_wrap, slack_length, driven.radius * driven_wrap, tight_length])

    @property
    def _is_guided(self) -> bool:
        return has_guide(self.model.design)

    @cached_property
    def _pulleys(self) -> tuple[Circle, Circle]:
        driver_radius = self.model.driver_diameter / 2
        driven_radius = self.model.driven_diameter / 2
        driven_center = complex(driven_radius, self.model.center_distance)
        return Circle(complex(driver_radius), driver_radius), Circle(driven_center, driven_radius)

    def _third_extent(self) -> list[complex]:
        model = self.model
        route = model.route
        if self._is_guided:
            downward = heading(route.guide_wrap / 2 - math.pi / 2)
            beyond_guide = complex(route.guide_reach + GUIDE_ROOM * (model.design.guide_diameter or 0))
            before_g = complex(-WRAP_ROOM * model.center_distance if self.page.printed else 0)
            return [
                before_g,
                route.heights.driver * downward,
                route.heights.driven * downward.conjugate(),
                beyond_guide,
            ]
        return [
            complex(PICTURE.sees(solid.center)) + solid.radius * corner
            for solid in self._solid_pulleys
            for corner in (-1.2 - 1j, 1.2 + 1j)
        ]

    @property
    def _half_face(self) -> float:
        return HALF_FACE * min(self.model.driver_diameter, self.model.driven_diameter)

    @property
    def _solid_pulleys(self) -> list[Cylinder]:
        return [
            Cylinder(pulley.center.real * across + pulley.center.imag * Z, axis, pulley.radius, self._half_face)
            for pulley, across, axis in zip(self._pulleys, (X, Y), (Y, X), strict=True)
        ]

    def _draw_pulleys(self) -> None:
        driver, driven = self._pulleys
        front = self.pen(BELT)
        side = self.pen(SIDE_VIEW)
        caption = (
            "Draw each pulley round in one view and edge on in the other. Let both touch the line ab, in which their "
            "middle planes meet, because a belt must come to a pulley in its middle plane."
        )
        with self.step("The pulleys", caption):
            self._draw_elevation(front, "Front", "Driver", face_on=driver, edge_on=driven)
            self._draw_elevation(side, "Side", "Driven", face_on=driven, edge_on=driver)
            distance = self.model.center_distance
            beside = complex(-2 * self._half_face - DIMENSION_GAP * front.mm)
            front.extent(0j, 1j * distance, beside, 1j, decimals_for(distance))
            self.add_slider("Driver diameter", front, driver.center + driver.radius, "driver_diameter", rate=1)
            self.add_slider("Driven diameter", side, driven.center + driven.radius, "driven_diameter", rate=1)
            self.add_slider("Center distance", side, driven.center, "center_distance", rate=1j)

    def _draw_elevation(self, pen: Pen, title: str, name: str, face_on: Circle, edge_on: Circle) -> None:
        half_face = self._half_face
        b = 1j * self.model.center_distance
        self.title_view(pen, title)
        # The name is on the side that the belt leaves bare, where the wrap is not dimensioned.
        if face_on.center.imag:
            self.draw_pulley(pen, name, face_on, -0.1 - 1j, on_face=True, clear_half=1j)
        else:
            self.draw_pulley(pen, name, face_on, 0.5 + 1j, on_face=True, clear_half=-1j)
        pen.dot(face_on.center)
        shaft = 1j * edge_on.center.imag
        edge = Box(-half_face, -edge_on.radius, half_face, edge_on.radius)
        pen.body([shaft + corner for corner in edge.corners], Role.BODY, Role.EDGE)
        for side in (-1, 1):
            stub = bounds([side * half_face * complex(1, -SHAFT_SHARE), side * half_face * complex(2, SHAFT_SHARE)])
            pen.body([shaft + corner for corner in stub.corners], Role.BODY, Role.EDGE)
        pen.rule(shaft - 2 * half_face, shaft + 2 * half_face, role=Role.CENTER)
        pen.rule(0j, b, role=Role.CENTER, over=CENTER_LINE_OVERRUN)
        for letter, point, toward in (("a", 0j, -1 + 1j), ("b", b, -1 - 1j)):
            if point == shaft:
                point_by_leader(pen, letter, point, toward)
            else:
                pen.point(letter, point, toward, clear=LETTER_CLEARANCE)

    def _draw_tangents(self, driver_aim: complex, driven_aim: complex) -> tuple[complex, complex]:
        """Return d and e, where the tangents from these two points of ab touch the pulleys."""
        driver, driven = self._pulleys
        if self._is_guided:
            caption = (
                "Let the tight side run straight along ab. Choose a point G on ab, and from it draw a tangent to the "
                "far side of each pulley, in the view in which that is round."
            )
        else:
            caption = (
                "The belt leaves the driver at a and the other at b. From each draw the tangent to the far side of "
                "the pulley that it runs to, in the view in which that is round."
            )
        with self.step("The tangents", caption):
            d = self._draw_tangent(self.pen(BELT), "d", driver, driver_aim, -1)
            e = self._draw_tangent(self.pen(SIDE_VIEW), "e", driven, driven_aim, 1)
            if self._is_guided:
                side = self.pen(SIDE_VIEW)
                beside = complex(-2 * self._half_face - DIMENSION_GAP * side.mm)
                side.extent(0j, driver_aim, beside, 1j, decimals_for(driver_aim.imag))
                self.add_handle(slider("Guide", BELT, driver_aim, ("guide_at",), driver_aim.imag, 1j))
        return d, e

    def _draw_tangent(self, pen: Pen, name: str, pulley: Circle, aim: complex, side: int) -> complex:
        touch = pulley.touch(aim, side)
        pen.line(aim, touch)
        pen.point(name, touch, touch - pulley.center)
        pen.curve([1j * pulley.center.imag, pulley.center, touch], Role.CONSTRUCTION)
        if self._is_guided:
            point_by_leader(pen, "G", aim, -1 + 1j)
        return touch

    def _draw_guide(self, d: Floats, g: Floats, e: Floats) -> _Guide:
        """Draw the triangle dGe in its true shape, with G on the origin, and the guide in its corner."""
        pen = self.pen(THIRD_VIEW)
        radius = self.model.guide_radius
        caption = (
            "Draw the triangle dGe in its true shape, and the guide to touch Gd and Ge. The guide must lie in the "
            "plane of those tangents. Both are seen at their true lengths, and de follows from its two views."
        )
        with self.step("The guide's plane", caption):
            self.title_view(pen, "Guide's plane")
            downward = heading(self.model.route.guide_wrap / 2 - math.pi / 2)  # only to stand the triangle upright
            flat_d = pen.point("d", math.dist(g, d) * downward, 1 + 0j)
            flat_e = pen.point("e", Circle(0j, math.dist(g, e)).meet(Circle(flat_d, math.dist(d, e)), 1), 1 + 0j)
            if self.page.printed:
                pen.led_point("G", 0j, -0.4 + 1j)
            else:
                pen.point("G", 0j, -1 + 0j)
            pen.curve([flat_d, 0j, flat_e], Role.CONSTRUCTION)
            pen.line(flat_d, flat_e, Role.ASIDE)
            to_d = Line.through(0j, flat_d)
            to_e = Line.through(0j, flat_e)
            bisector = Line(0j, unit(to_d.direction + to_e.direction))
            center = to_d.parallel(1j * radius * to_d.direction).meet(bisector)
            pen.circle(center, radius, Role.MATE, filled=True)
            guide = pen.circle(pen.dot(center), radius, Role.EDGE)
            for share in (RIM_SHARE, HUB_SHARE):
                pen.circle(center, share * radius, Role.EDGE)
            name = f"Guide Ø{format_number(self.model.design.guide_diameter or 0)}"
            pen.name_arc(name, center, guide.at(-math.pi / 4), math.pi / 2, leader=True)
            bend = Arc.about(center, to_d.foot(center), to_e.foot(center))
            pen.arc(center, bend.start, bend.sweep, Role.OUTLINE)
            reach = abs(center) / pen.mm + GUIDE_WRAP_GAP
            for touch in (bend.start, bend.end):
                pen.line(center, center + (reach + 1) * pen.mm * unit(touch - center))
            pen.angle(center, bend.start, bend.end, reach, "wrap")
            pen.line(bend.start, flat_d, Role.OUTLINE)
            pen.line(bend.end, flat_e, Role.OUTLINE)
            if self.page.printed:
                pen.curve([bend.start, 0j, bend.end], Role.DIMENSION)
            self.add_slider("Guide diameter", pen, center + radius * unit(center), "guide_diameter", unit(center))
        wrap = abs(bend.sweep)
        self.measure("guide_wrap", math.degrees(wrap))

        center_in_space = g + abs(center) * direction(direction(d - g) + direction(e - g))
        to_first_touch = g + abs(bend.start) * direction(d - g) - center_in_space
        round_guide = partial(circling, center_in_space, to_first_touch, radius * direction(g - d))
        return _Guide(
            pulley=Cylinder(center_in_space, direction(vector_product(d - g, e - g)), radius, GUIDE_HALF_FACE * radius),
            bend=round_guide(spaced(0, wrap, BEND_SAMPLES)),
            slack_length=abs(flat_d - bend.start) + abs(flat_e - bend.end) + radius * wrap,
        )

    def _draw_guided_belt(self, path: Floats, guide: _Guide, wraps: tuple[Arc, Arc]) -> None:
        caption = (
            "Project the guide back to both views, where its rims are ellipses. The belt now comes to each pulley in "
            "its plane whichever way it runs, so the drive can be reversed."
        )
        with self.step("The belt", caption):
            for view, eye in ((BELT, FRONT), (SIDE_VIEW, SIDE)):
                pen = self.pen(view)
                if self.page.printed:
                    rim = draw_disk_at_a_slant(pen, eye, guide.pulley, Role.MATE)
                else:
                    draw_pulley_at_a_slant(pen, eye, guide.pulley, Role.MATE, hasty=self.held is not None)
                    rim = eye.sees(guide.pulley.edges(eye)[0])
                pen.name_part("Guide", complex(rim[rim.real.argmax()]), 1 + 0j)
                self._draw_path(pen, eye, path)
            g = 1j * self.model.route.heights.driver
            self._name_belt(wraps, "slack", (g, g))
            self.pen(SIDE_VIEW).name_line(self._side_named("tight"), g, wraps[1].end)

    def _side_named(self, side: str) -> str:
        """Return the name of the tight or the slack side, with its tension if a load is stated."""
        if not self.model.tensions:
            return f"{side} side"
        tensions = self.drawn_tensions
        tension = tensions.tight if side == "tight" else tensions.slack
        return force_named(f"{side} side T{'₁' if side == 'tight' else '₂'}", tension, self.units)

    def _name_belt(self, wraps: tuple[Arc, Arc], slanting_in_front: str, aims: tuple[complex, complex]) -> None:
        """Mark each wrap, and name the span that slants to that pulley from its aim on ab."""
        on_driver, on_driven = wraps
        d = on_driver.end if self._is_guided else on_driver.start
        front = self.pen(BELT)
        side = self.pen(SIDE_VIEW)
        toward = 1 if self._is_guided else -1
        point_by_leader(front, "e", 1j * on_driven.start.imag, toward)
        point_by_leader(side, "d", 1j * d.imag, toward)
        dimension_wrap(front, self._pulleys[0], on_driver)
        dimension_wrap(side, self._pulleys[1], on_driven)
        # Round a guide both are the slack side, and only the longer is sure to have room for its name.
        is_longer_in_front = abs(d - aims[0]) > abs(on_driven.start - aims[1])
        if is_longer_in_front or not self._is_guided:
            front.name_line(self._side_named(slanting_in_front), aims[0], d, share=0.7)
        if not is_longer_in_front or not self._is_guided:
            side.name_line(self._side_named("slack"), aims[1], on_driven.start, side=-1, share=0.7)

    def _draw_quarter_turn_belt(self, path: Floats, wraps: tuple[Arc, Arc]) -> None:
        lean = format_number(math.degrees(max(self.model.route.leans)), 3)
        caption = (
            f"Draw the belt in each view. It leaves a pulley at up to {lean}° to that pulley's plane, which does no "
            "harm. If it ran backward, it would arrive at that angle and fall off."
        )
        with self.step("The belt", caption):
            self._draw_path(self.pen(BELT), FRONT, path, self._solid_pulleys[1:] if self.page.printed else ())
            self._draw_path(self.pen(SIDE_VIEW), SIDE, path, self._solid_pulleys[:1] if self.page.printed else ())
            self._name_belt(wraps, "tight", (1j * self.model.center_distance, 0j))
            b = 1j * self.model.center_distance
            radius = LEAN_ARC * abs(b) / self.pen(BELT).mm
            self.pen(BELT).angle(b, 0j, wraps[0].start, radius)
            self.pen(SIDE_VIEW).angle(0j, b, wraps[1].start, radius)
            picture = self.pen(THIRD_VIEW)
            for letter, index in zip("daeb", (0, WRAP_SAMPLES - 1, WRAP_SAMPLES, -2), strict=True):
                point_by_leader(picture, letter, complex(PICTURE.sees(path[index])), 1 if letter in "db" else -1)
            self._draw_path(picture, PICTURE, path, self._draw_pulleys_in_space(picture))

    def _draw_path(self, pen: Pen, eye: Eye, path: Floats, solids: Sequence[Cylinder] = ()) -> None:
        """Draw the belt as `eye` sees it, dashed behind the `solids`, with an arrow on each of two spans."""
        chords = np.linalg.norm(np.diff(path, axis=0), axis=1)
        places = np.concatenate(([0.0], chords.cumsum()))
        seen = eye.sees(path)
        if solids:
            samples = np.union1d(places, spaced(0, places[-1], PATH_SAMPLES))
            fine = np.column_stack([np.interp(samples, places, coordinate) for coordinate in path.T])
            hidden = hidden_by(solids, eye, fine)
            for flags, role in ((~hidden, Role.OUTLINE), (hidden, Role.HIDDEN)):
                for run in runs(flags):
                    pen.curve(eye.sees(fine[run]), role)
        else:
            pen.curve(seen, Role.OUTLINE)
        spans = np.argsort(chords)[-3 if self._is_guided else -2 :]
        for index in spans.tolist():
            start = complex(seen[index])
            along = complex(seen[index + 1]) - start
            if not self._is_guided:
                draw_running_arrow(pen, start + ARROWHEAD_PLACE * along, along)
            elif index == len(chords) - 1:
                # The tight side is marked where the slack side does not lie over it.
                below_guide = self.model.route.heights.driver / self.model.center_distance
                height = below_guide / 2 if eye is FRONT else (1 + below_guide) / 2
                draw_running_arrow(pen, start + (1 - height) * along, along)
            elif abs(along.real) > pen.mm and abs(along) > SHORTEST_WITH_ARROW * pen.mm:
                draw_running_arrow(pen, start + ARROWHEAD_PLACE * along, along)

        def move_spot(pen: Pen, place: float) -> None:
            along_chords = place * places[-1] / self.model.route.length
            draw_spot(pen, complex(np.interp(along_chords, places, seen)))

        self.animate(pen, move_spot)

    def _draw_pulleys_in_space(self, pen: Pen) -> list[Cylinder]:
        pen.title("In space", "not to scale")
        solids = []
        for name, pulley, outward in zip(("Driver", "Driven"), self._solid_pulleys, (1 - 1j, 1 + 1j), strict=True):
            solids += draw_pulley_at_a_slant(pen, PICTURE, pulley, Role.BODY, hasty=self.held is not None)
            rims = PICTURE.sees(np.concatenate(pulley.edges(PICTURE)[:2]))
            speed = self.model.driver_speed if name == "Driver" else None
            words = f"{name}, {format_amount(speed, 'rpm')}" if speed else name
            pen.name_part(words, complex(rims[(rims / outward).real.argmax()]), outward)
        return solids


def _arc_in_space(pulley: Circle, across: Floats, start_angle: float) -> Floats:
    """Return points round a pulley, from an angle to where it touches ab. Its plane is that of `across` and z."""
    points = pulley.center + pulley.radius * headings(spaced(start_angle, math.pi, WRAP_SAMPLES))
    return np.outer(points.real, across) + np.outer(points.imag, Z)
