"""The construction of a shaper's slotted lever, or of Whitworth's, for a time ratio."""

import cmath
import math

from kinedraft.drawing.draft import Draft
from kinedraft.drawing.handles import Handle, slider
from kinedraft.drawing.marks import Role
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.plane.figures import Circle, Line
from kinedraft.plane.points import heading, unit
from kinedraft.synthesis.compass import arc_through
from kinedraft.synthesis.quick_return.fields import Mechanism
from kinedraft.synthesis.quick_return.handles import moved_crank_pin
from kinedraft.synthesis.quick_return.limits import advance_angle
from kinedraft.synthesis.quick_return.model import QuickReturnModel
from kinedraft.units.showing import format_amount, format_number

CENTER_LINE = Line(0j, 1j)
STANDOFF = 11.0  # millimeters of paper
DIMENSION_ROOM = 1.2  # of the larger circle: how far to the left the view reaches
ANGLE_ARC = 0.45  # of the crank: the radius at which its turn is dimensioned


def lever_points(model: QuickReturnModel) -> list[complex]:
    """Return the points that the view must take in."""
    sizes = model.sizes
    ram = 1j * sizes.ram_height
    points = [
        -sizes.crank * (1 + 1j),
        sizes.crank * (1 + 1j),
        ram - sizes.stroke / 2,
        ram + sizes.stroke / 2 + sizes.rod,
    ]
    points.append(1j * (sizes.lever - sizes.ground))
    if model.design.mechanism is Mechanism.WHITWORTH:
        points += [-1j * (sizes.lever + sizes.ground), complex(-DIMENSION_ROOM * max(sizes.crank, sizes.lever))]
    return points


class LeverSteps:
    """Draws the steps. The crank's axis O is at the origin. The right-hand limit is number 1."""

    def __init__(self, draft: Draft[QuickReturnModel]) -> None:
        self.draft = draft
        self.pen = draft.pen(SPACE)
        self.design = draft.model.design
        self.data = draft.model.sizes.data
        self.is_whitworth = self.design.mechanism is Mechanism.WHITWORTH

    def construct(self) -> None:
        """Draw the steps."""
        if self.data.crank and self.data.ground:
            a, q = self._ratio_for(self.data.crank, self.data.ground)
        elif self.data.crank:
            a, q = self._pivot_for(self.data.crank, self._quick_turn())
        else:
            a, q = self._crank_for(self.data.ground or 0.0, self._quick_turn())
        quick = 2 * abs(cmath.phase(a / q))
        self.draft.measure("crank", abs(a))
        self.draft.measure("ground", abs(q))
        self.draft.measure("Q.position", q)
        self.draft.measure("quick_turn", math.degrees(quick))
        self.draft.measure("time_ratio", (math.tau - quick) / quick)
        self._ram(q, self._lever(a, q))

    def _ratio_for(self, crank: float, ground: float) -> tuple[complex, complex]:
        """Find the limits from the sizes, and from those the time ratio."""
        draft = self.draft
        pen = self.pen
        q = CENTER_LINE.at(-ground)
        caption = (
            f"About O, draw the crank's circle, of radius {draft.length(crank)}. On the center line, mark the lever's "
            f"pivot Q at {draft.length(ground)} from O."
        )
        with draft.step("The crank and the pivot", caption):
            self._begin(crank, ground)
            circle = pen.circle(0j, crank, Role.CENTER)
            self._mark_pivot(q, crank)
            draft.add_handle(slider("Crank", SPACE, complex(-crank), ("crank",), crank, -1))
            draft.add_slider("Ground", pen, q, "ground", -1j)
        if self.is_whitworth:
            a = Line(q, 1 + 0j).leave(circle)
            move = "At the ends of the stroke, the slot lies along the ram's line. Draw that through Q, to cut"
        else:
            a = circle.meet(Circle(q / 2, ground / 2), 1)
            move = "At each limit, the lever is perpendicular to the crank. From Q, draw the tangents that touch"
        with draft.step("The limits", f"{move} the circle at A₁ and A₂."):
            self._slot_lines(a, q)
            pen.point("A_1", a, 1 - 1j)
            pen.point("A_2", -a.conjugate(), -1 - 1j)
        quick = 2 * abs(cmath.phase(a / q))
        caption = (
            "The crank turns steadily, so the strokes' times are as its angles. Measure the lesser one, θ."
            f"\nθ = {format_amount(math.degrees(quick), '°')}"
            f"\nR = (360° − θ) / θ = {format_number((math.tau - quick) / quick)}"
        )
        with draft.step("The quick stroke", caption):
            pen.curve([-a.conjugate(), 0j, a], Role.POSITION)
            pen.swing(0j, -ANGLE_ARC * a.conjugate(), quick, "θ")
        return a, q

    def _begin(self, crank: float, ground: float) -> None:
        self.draft.title_view(self.pen, "Whitworth quick return" if self.is_whitworth else "Slotted lever")
        self.pen.point("O", 0j, -1 + 1j, clear=3.0)
        self.pen.rule(1j * crank, -1j * max(crank, ground), role=Role.CENTER)

    def _quick_turn(self) -> Line:
        """Return the line of the crank at the right-hand limit."""
        draft = self.draft
        pen = self.pen
        ratio = self.design.time_ratio or 1.0
        quick = math.pi - advance_angle(ratio)
        reach = draft.model.sizes.crank
        caption = (
            f"The crank turns steadily, so the strokes share its turn as {format_number(ratio)} to 1.\n"
            f"θ = 360° / ({format_number(ratio)} + 1) = {format_amount(math.degrees(quick), '°')}\n"
            "From the crank's axis O, draw two lines θ apart, one on each side of the center line."
        )
        with draft.step("The quick stroke", caption):
            self._begin(reach, draft.model.sizes.ground)
            right = Line(0j, -1j * heading(quick / 2))
            left = right.turned(-quick, 0j)
            pen.curve([left.at(reach), 0j, right.at(reach)], Role.POSITION)
            pen.swing(0j, left.at(ANGLE_ARC * reach), quick, "θ")
        return right

    def _pivot_for(self, crank: float, radius: Line) -> tuple[complex, complex]:
        draft = self.draft
        caption = f"Draw the crank's circle, of radius {draft.length(crank)}. It cuts those lines at A₁ and A₂."
        with draft.step("The crank", caption):
            a = self._crank_circle(radius.at(crank))
            draft.add_handle(slider("Crank", SPACE, complex(-crank), ("crank",), crank, -1))
        if self.is_whitworth:
            q = CENTER_LINE.foot(a)
            move = "At the ends of the stroke, the slot lies along the ram's line. Join A₁ to A₂, which cuts"
        else:
            q = radius.perpendicular(a).meet(CENTER_LINE)
            move = "At each limit, the lever touches the crank's circle. Draw the tangents at A₁ and A₂, which meet"
        caption = f"{move} the center line at the lever's pivot Q. Measure the distance.\nOQ = {draft.length(abs(q))}"
        with draft.step("The lever's pivot", caption):
            self._slot_lines(a, q)
            self._mark_pivot(q, crank)
        return a, q

    def _crank_for(self, ground: float, radius: Line) -> tuple[complex, complex]:
        draft = self.draft
        q = CENTER_LINE.at(-ground)
        with draft.step("The lever's pivot", f"On the center line, mark Q at {draft.length(ground)} from O."):
            self._mark_pivot(q, draft.model.sizes.crank)
            draft.add_slider("Ground", self.pen, q, "ground", -1j)
        if self.is_whitworth:
            a = CENTER_LINE.perpendicular(q).meet(radius)
            move = "At the ends of the stroke, the slot lies along the ram's line. Draw that through Q, to cut"
        else:
            a = radius.foot(q)
            move = "At each limit, the lever is perpendicular to the crank. From Q, draw perpendiculars to meet"
        caption = f"{move} the two lines at A₁ and A₂. Measure the crank.\nOA = {draft.length(abs(a))}"
        with draft.step("The crank", caption):
            self._slot_lines(a, q)
            self._crank_circle(a)
        return a, q

    def _crank_circle(self, a: complex) -> complex:
        self.pen.circle(0j, abs(a), Role.CENTER)
        self.pen.point("A_2", -a.conjugate(), -1 - 1j)
        self.draft.add_handle(Handle("Time ratio", SPACE, a, moved_crank_pin))
        return self.pen.point("A_1", a, 1 - 1j)

    def _slot_lines(self, a: complex, q: complex) -> None:
        for pin in (a, -a.conjugate()):
            self.pen.line(q, pin, Role.POSITION)
            if not self.is_whitworth:
                self.pen.square(pin, 0j, q)

    def _mark_pivot(self, q: complex, crank: float) -> None:
        self.pen.point("Q", q, 1 - 0.3j, clear=3.0)
        clearance = max(crank, self.draft.model.sizes.lever) if self.is_whitworth else crank
        self.pen.length(q, 0j, clearance / self.pen.mm + STANDOFF / 2)

    def _lever(self, a: complex, q: complex) -> complex:
        """Return the lever's end at the right-hand limit."""
        draft = self.draft
        pen = self.pen
        slot = Line.through(q, a)
        if self.data.lever:
            b = slot.at(self.data.lever)
            caption = (
                f"About Q, draw an arc of the lever's length, {draft.length(self.data.lever)}. It cuts the slot's two "
                f"lines at B₁ and B₂. The ram moves as far as B does.\nB₁B₂ = {draft.length(2 * b.real)}"
            )
            handle = slider("Lever", SPACE, b, ("lever",), self.data.lever, unit(b - q))
        else:
            stroke = self.data.stroke or 0.0
            b = slot.meet(CENTER_LINE.parallel(complex(stroke / 2)))
            caption = (
                f"The ram moves as far as the lever's end does. On the slot's two lines, mark B₁ and B₂ at half the "
                f"stroke, {draft.length(stroke / 2)}, from the center line. Measure the lever.\n"
                f"QB = {draft.length(abs(b - q))}"
            )
            handle = slider("Stroke", SPACE, b, ("stroke",), stroke, (b - q) / stroke)
        with draft.step("The lever", caption):
            other = -b.conjugate()
            pen.curve([pen.point("B_1", b, 1 + 1j), q, pen.point("B_2", other, -1 + 1j)], Role.POSITION)
            swing = 2 * abs(cmath.phase((b - q) / 1j))
            pen.arc(q, b, math.tau if self.is_whitworth else swing, Role.CENTER)
            draft.add_handle(handle)
        draft.measure("lever", abs(b - q))
        draft.measure("swing", math.degrees(swing))
        return b

    def _ram(self, q: complex, b: complex) -> None:
        draft = self.draft
        pen = self.pen
        rod = draft.model.sizes.rod
        if self.is_whitworth:
            height = q.imag
            line = "The ram's line passes through Q."
        elif self.design.offset is None:
            height = (b.imag + q.imag + abs(b - q)) / 2
            line = "Draw the ram's line halfway up the arc B₁B₂, so that the rod leans as little as it can."
        else:
            height = self.design.offset
            line = f"Draw the ram's line {draft.length(abs(height))} {'below' if height < 0 else 'above'} O."
        caption = (
            f"{line} From B₁ and B₂, mark off the rod, {draft.length(rod)}, to cut it at the ram's limits C₁ and C₂."
        )
        with draft.step("The ram", caption):
            guide = Line(1j * height, 1 + 0j)
            ends = []
            for number, pin in enumerate((b, -b.conjugate()), 1):
                end = pen.point(f"C_{number}", guide.leave(Circle(pin, rod)), -1j)
                pen.line(pin, end, Role.POSITION)
                arc_through(pen, pin, end)
                ends.append(end)
            pen.rule(guide.foot(-b.conjugate()), *ends, role=Role.CENTER)
            pen.length(ends[1], ends[0], STANDOFF + max(q.imag + abs(b - q) - height, 0) / pen.mm, "Stroke")
            draft.add_handle(slider("Rod", SPACE, ends[0], ("rod",), rod, 1))
        draft.measure("stroke", abs(ends[0] - ends[1]))
        draft.measure("offset", height)
