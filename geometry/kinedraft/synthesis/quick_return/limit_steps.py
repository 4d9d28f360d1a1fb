"""The construction of a crank-rocker or a slider-crank from its two limits and its time ratio."""

import cmath
import math
from functools import partial

from kinedraft.drawing.draft import Draft
from kinedraft.drawing.handles import Handle
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import EXTENSION_OVERRUN
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.plane.figures import Circle, Line
from kinedraft.plane.points import heading, unit
from kinedraft.synthesis.compass import arc_through
from kinedraft.synthesis.quick_return import handles
from kinedraft.synthesis.quick_return.choosing import chord_of
from kinedraft.synthesis.quick_return.limits import BELOW, advance_angle
from kinedraft.synthesis.quick_return.model import QuickReturnModel
from kinedraft.synthesis.quick_return.results import lean_of
from kinedraft.units.showing import format_amount, format_number

ANGLE_ROOM = 0.15  # of OB₁, at each end of it
FARTHEST_SHOWN = 2.0  # a center that is farther off than so many times OB₁ is left off the sheet
ANGLE_RADIUS = 13.0  # these five are millimeters of paper
SWING_RADIUS = 20.0
PAST_CRANK = 5.0
STANDOFF = 11.0
ARC_OVERRUN = 10.0


def limit_points(model: QuickReturnModel) -> list[complex]:
    """Return the points that the view must take in."""
    chord = model.axis.chord
    middle = model.chord_middle
    o = middle + model.axis.at
    far = middle + chord.length / 2
    crank = (abs(far - o) - abs(far - chord.length - o)) / 2
    points = [far, far - chord.length, o - crank * (1 + 1j), o + crank * (1 + 1j)]
    if model.advance:
        points += [far + ANGLE_ROOM * (far - o), o - crank - ANGLE_ROOM * abs(far - o)]
        outward = 1j * model.settling.side * chord.radius
        center = middle + outward * math.cos(model.advance)
        wanted = [center]
        if model.settling.field in ("coupler", "rod"):
            wanted += [center + outward, o + unit(o - far) * abs(far - chord.length - o)]
        points += [point for point in wanted if abs(point - middle) < FARTHEST_SHOWN * abs(far - o)]
    return points


class LimitSteps:
    """Draws the steps. B₁ is the far limit, and B₂ the near one."""

    def __init__(self, draft: Draft[QuickReturnModel]) -> None:
        self.draft = draft
        self.pen = draft.board.cropped_pen(SPACE)
        self.design = draft.model.design
        self.settling = draft.model.settling
        self.ratio = self.design.time_ratio or 1.0
        self.advance = advance_angle(self.ratio)
        self.chord = chord_of(self.design)
        self.rod_name = "coupler" if self.chord.swing else "rod"
        self.far, self.near = self._rocker_limits() if self.chord.swing else self._slider_limits()
        self.middle = (self.far + self.near) / 2

    def construct(self) -> None:
        """Draw the steps that follow the limits."""
        o = self._axis_on(self._circle()) if self.advance else self._axis_in_line()
        self.draft.measure("O.position", o)
        crank, rod = self._lengths(o)
        self._worst_transmission(o, crank, rod)

    def _rocker_limits(self) -> tuple[complex, complex]:
        draft = self.draft
        pen = self.pen
        rocker = self.design.rocker or 0.0
        swing = self.chord.swing
        caption = (
            f"Draw the rocker, {draft.length(rocker)} long, at its two limits QB₁ and QB₂, "
            f"{_degrees(swing)} apart. Join B₁ to B₂."
        )
        with draft.step("The limits", caption):
            draft.title_view(draft.pen(SPACE), "Crank-rocker")
            pen.point("Q", 0j, 1 - 0.3j, clear=3.0)
            far = pen.point("B_1", 1j * rocker * heading(-swing / 2), 1 + 0.5j)
            near = pen.point("B_2", far * heading(swing), -0.5 + 1j)
            pen.curve([far, 0j, near], Role.POSITION)
            pen.arc(0j, far, swing, Role.CENTER)
            pen.line(near, far)
            draft.measure("stroke", pen.angle(0j, far, near, SWING_RADIUS))
            pen.length(0j, far, -STANDOFF)
            draft.add_handle(Handle("Swing", SPACE, near, handles.moved_limit))
            draft.add_slider("Rocker", pen, far, "rocker", unit(far))
        return far, near

    def _slider_limits(self) -> tuple[complex, complex]:
        draft = self.draft
        pen = self.pen
        stroke = self.chord.length
        with draft.step(
            "The limits", f"Draw the slider's line. Mark its limits B₁ and B₂, {draft.length(stroke)} apart."
        ):
            draft.title_view(draft.pen(SPACE), "Slider-crank")
            far = pen.point("B_1", complex(stroke / 2), 1 + 1j)
            near = pen.point("B_2", complex(-stroke / 2), -1 + 1j)
            pen.rule(near, far, role=Role.CENTER)
            pen.length(near, far, STANDOFF)
            draft.add_slider("Stroke", pen, far, "stroke", 0.5)
        return far, near

    def _circle(self) -> Circle:
        draft = self.draft
        pen = self.pen
        side = self.settling.side
        ratio = format_number(self.ratio)
        rise = math.pi / 2 - self.advance
        center = Line(self.near, heading(side * rise)).meet(Line(self.middle, 1j))
        off_sheet = "" if pen.shows(center) else ", which is off the sheet"
        caption = (
            f"The strokes take 180° + α and 180° − α of the crank's turn, which are as {ratio} to 1.\n"
            f"α = 180° × ({ratio} − 1) / ({ratio} + 1) = {_degrees(self.advance)}\n"
            f"From B₁ and B₂, draw lines at 90° − α = {_degrees(rise)} to B₁B₂. They meet at M{off_sheet}."
        )
        with draft.step("The advance angle", caption):
            pen.curve([self.far, center, self.near], Role.CONSTRUCTION)
            pen.point("M", center, 1 + 1j * side)
            if pen.shows(center):
                drag = partial(handles.moved_center, self.chord.length / 2, self.middle, side)
                draft.add_handle(Handle("Time ratio", SPACE, center, drag))
        caption = (
            "Draw the circle about M through B₁ and B₂. From any point of its arc, they are seen at α apart. "
            "So the crank's axis must lie on it."
        )
        with draft.step("The circle of axes", caption):
            # Past the greatest lean no linkage works, unless a stated size has put the axis there.
            lean = max(self.chord.greatest_lean(side), lean_of(draft.model))
            return self._arc_from_far_limit(center, 2 * (self.advance + lean))

    def _arc_from_far_limit(self, center: complex, sweep: float) -> Circle:
        """Draw an arc that leaves B₁ toward B₂, with a little more at each end."""
        way = -self.settling.side
        overrun = min(ARC_OVERRUN * self.pen.mm / abs(self.far - center), self.advance)
        start = center + (self.far - center) * heading(-way * overrun)
        return self.pen.arc(center, start, way * (sweep + 2 * overrun))

    def _axis_on(self, circle: Circle) -> complex:
        find = {"lean": self._by_lean, "ground": self._by_ground, "offset": self._by_offset}
        return find.get(self.settling.field, self._by_length)(circle)

    def _by_lean(self, circle: Circle) -> complex:
        lean = math.radians(self.settling.value)
        reason = "" if self.settling.is_stated else " Of all the angles, this gives the best transmission angle."
        caption = f"From B₁, draw a line at β = {_degrees(lean)} to B₁B₂. It cuts the circle at O.{reason}"
        with self.draft.step("The crank's axis", caption):
            o = Line(self.far, -heading(-self.settling.side * lean)).leave(circle)
            self.pen.line(self.far, o)
            self._angle_behind(self.far, self.near, o, ANGLE_RADIUS, "β")
            return self._mark_axis(o)

    def _by_ground(self, circle: Circle) -> complex:
        ground = self.settling.value
        caption = (
            f"About Q, draw an arc whose radius is the ground, {self.draft.length(ground)}. It cuts the circle at O."
        )
        with self.draft.step("The crank's axis", caption):
            o = Circle(0j, ground).meet(circle, 1 if circle.center.imag > 0 else -1)
            arc_through(self.pen, 0j, o)
            return self._mark_axis(o)

    def _by_offset(self, circle: Circle) -> complex:
        offset = self.settling.value
        caption = (
            f"Draw a parallel to the slider's line, {self.draft.length(offset)} below it. It cuts the circle at O."
        )
        with self.draft.step("The crank's axis", caption):
            level = Line(self.middle - 1j * offset, -1 + 0j)
            o = level.leave(circle)
            self.pen.rule(level.point, o)
            return self._mark_axis(o)

    def _by_length(self, circle: Circle) -> complex:
        """The points that are OB₁ − OB₂ from B₁ toward O lie on one circle, and those at OB₁ + OB₂ on another."""
        draft = self.draft
        pen = self.pen
        side = self.settling.side
        name = self.settling.field
        is_crank = name == "crank"
        center = circle.center + 1j * circle.radius * (-side if is_crank else side)
        caption = (
            f"Mark N at the middle of the arc B₁B₂ on which O {'does not lie' if is_crank else 'lies'}. Draw the "
            "circle about N through B₁. It cuts any line from B₁ to an axis O at a distance of "
            f"OB₁ {'−' if is_crank else '+'} OB₂, which is twice the {name}."
        )
        with draft.step(f"The circle of {name}s", caption):
            pen.point("N", center, 1 + 1j * (-side if is_crank else side))
            if is_crank:
                lengths = pen.circle(center, abs(self.far - center))
            else:
                lengths = self._arc_from_far_limit(center, self.advance + 2 * lean_of(draft.model))
        twice = 2 * self.settling.value
        caption = (
            f"About B₁, draw an arc of twice the {name}, {draft.length(twice)}, to cut that circle at G. "
            "The line through B₁ and G cuts the first circle at O."
        )
        with draft.step("The crank's axis", caption):
            g = pen.point("G", Circle(self.far, twice).meet(lengths, -side if is_crank else side), 1j * side)
            arc_through(pen, self.far, g)
            o = Line.through(self.far, g).leave(circle)
            pen.rule(self.far, g, o)
            return self._mark_axis(o)

    def _axis_in_line(self) -> complex:
        draft = self.draft
        size = draft.length(self.settling.value)
        line = Line.through(self.far, self.near)
        if self.settling.field == "ground":
            o = line.leave(Circle(0j, self.settling.value))
            move = f"An arc of {size} about Q cuts it at O."
        else:
            o = self.middle + self.settling.value * line.direction
            move = f"Mark O at the {self.rod_name}'s length, {size}, from the middle of B₁B₂."
        if not self.settling.is_stated:
            move += " This is about four cranks. Any longer one would give a better transmission angle."
        caption = f"Each stroke takes half a turn, so O is in line with both limits. Extend B₁B₂. {move}"
        with draft.step("The crank's axis", caption):
            self.pen.rule(self.far, o)
            arc_through(self.pen, 0j if self.settling.field == "ground" else self.middle, o)
            return self._mark_axis(o)

    def _angle_behind(self, corner: complex, one: complex, other: complex, radius: float, name: str) -> None:
        """Dimension a narrow angle on the extensions of its lines, where its figure has room."""
        ends = [corner + radius * self.pen.mm * unit(corner - point) for point in (one, other)]
        pen = self.draft.pen(SPACE)
        for end in ends:
            pen.line(corner, end + EXTENSION_OVERRUN * pen.mm * unit(end - corner), Role.DIMENSION)
        pen.angle(corner, ends[0], ends[1], radius, name)

    def _mark_axis(self, o: complex) -> complex:
        drag = partial(handles.moved_axis, self.chord, self.middle, self.settling)
        self.draft.add_handle(Handle("Crank's axis", SPACE, o, drag))
        return self.pen.point("O", o, -1 + 0.3j, clear=3.0)

    def _lengths(self, o: complex) -> tuple[float, float]:
        draft = self.draft
        pen = self.pen
        to_far = abs(self.far - o)
        to_near = abs(self.near - o)
        crank = (to_far - to_near) / 2
        caption = (
            f"At B₁ the crank and the {self.rod_name} add up, and at B₂ they fold over each other. "
            "Measure OB₁ and OB₂. Draw the crank's circle, to cut OB₁ at A₁."
            f"\nOA = (OB₁ − OB₂) / 2 = ({format_number(to_far)} − {format_number(to_near)}) / 2 = {draft.length(crank)}"
        )
        with draft.step("The crank", caption):
            pen.curve([self.far, o, self.near], Role.POSITION)
            advance = abs(cmath.phase((self.near - o) / (self.far - o)))
            if self.advance:
                self._angle_behind(o, self.far, self.near, crank / pen.mm + PAST_CRANK, "α")
                draft.measure("lean", abs(math.degrees(cmath.phase((o - self.far) / (self.near - self.far)))))
            crank_circle = pen.circle(o, crank, Role.CENTER)
            a_far = pen.point("A_1", Line.through(o, self.far).leave(crank_circle), 1 - 1j)
        a_near = Line.through(self.near, o).leave(crank_circle)
        rod = abs(self.far - a_far)
        caption = (
            "Extend B₂O to cut the crank's circle at A₂. Then A₁ and A₂ are the crank pin's places "
            f"at the limits. Measure the {self.rod_name}.\nAB = A₁B₁ = {draft.length(rod)}"
        )
        with draft.step(f"The {self.rod_name}", caption):
            pen.line(o, pen.point("A_2", a_near, a_near - o), Role.POSITION)
        draft.measure("crank", crank)
        draft.measure(self.rod_name, rod)
        draft.measure("advance", math.degrees(advance))
        draft.measure("time_ratio", (math.pi + advance) / (math.pi - advance))
        self._frame(o)
        return crank, rod

    def _frame(self, o: complex) -> None:
        draft = self.draft
        if self.chord.swing:
            with draft.step(
                "The ground", f"Join the fixed pivots, and measure the ground.\nOQ = {draft.length(abs(o))}"
            ):
                self.pen.line(o, 0j, Role.CENTER)
                self.pen.length(o, 0j, -STANDOFF)
            draft.measure("ground", abs(o))
        elif self.advance:
            foot = Line.through(self.near, self.far).foot(o)
            offset = abs(foot - o)
            caption = f"Extend the slider's line, and measure how far O is from it.\ne = {draft.length(offset)}"
            with draft.step("The offset", caption):
                self.pen.rule(self.near, foot, role=Role.CENTER)
                self.pen.length(o, foot, STANDOFF, "e")
            draft.measure("offset", offset)

    def _worst_transmission(self, o: complex, crank: float, rod: float) -> None:
        if self.chord.swing:
            assembly = 1 if Line.through(o, 0j).across(self.far) > 0 else -1
            pins = [o + way * crank * unit(o) for way in (1, -1)]
            poses = [(a, Circle(a, rod).meet(Circle(0j, abs(self.far)), assembly), 0j) for a in pins]
            where = "The transmission angle is least and greatest when the crank lies along OQ. Draw the worse of those"
            between = "the coupler and the rocker"
        else:
            a = o + 1j * BELOW * crank
            b = Line.through(self.near, self.far).leave(Circle(a, rod))
            poses = [(a, b, complex(b.real, a.imag))]
            where = "The rod leans most when the crank is perpendicular to the slider's line. Draw that position"
            between = "the rod and the perpendicular to that line"
        a, b, toward = min(poses, key=lambda pose: _acute(*pose))
        worst = _acute(a, b, toward)
        caption = f"{where}, and measure the acute angle between {between}.\nμ = {_degrees(worst)}"
        with self.draft.step("The transmission angle", caption):
            self.pen.curve([o, a, b, toward], Role.ASIDE)
            self.pen.label("μ", b, unit(a - b) + unit(toward - b), Role.ASIDE)
        self.draft.measure("worst_transmission_angle", math.degrees(worst))


def _acute(one: complex, corner: complex, other: complex) -> float:
    angle = abs(cmath.phase((one - corner) / (other - corner)))
    return min(angle, math.pi - angle)


def _degrees(angle: float) -> str:
    return format_amount(math.degrees(angle), "°")
