"""The constructions of Scott Russell's motion and of the grasshopper, whose bar PAB is carried by a crank."""

import cmath
import math

from kinedraft.drawing.draft import Draft
from kinedraft.drawing.handles import slider
from kinedraft.drawing.marks import Role
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.plane.figures import Circle, Line
from kinedraft.plane.points import heading, unit
from kinedraft.synthesis.compass import arc_through
from kinedraft.synthesis.straight_line.departure import LINE_OVERRUN, STANDOFF, XX, YY, Drawn, draw_line
from kinedraft.synthesis.straight_line.fields import Guiding
from kinedraft.synthesis.straight_line.model import StraightLineModel
from kinedraft.synthesis.straight_line.proportions import USUAL_SWING
from kinedraft.units.showing import format_amount

ANGLE_ARC = 0.55  # of the crank: the radius at which its angle is dimensioned


def construct_scott_russell(draft: Draft[StraightLineModel], bar_room: float) -> Drawn:
    """Draw the steps, and return the linkage that they find. `bar_room` is how far XX is ruled."""
    pen = draft.pen(SPACE)
    design = draft.model.design
    stroke = design.stroke or 0.0
    caption = (
        "Draw XX and YY at right angles through the crank's pivot O. The crank pin is the middle of the bar, so it "
        f"rises half as far as P. Draw a parallel to XX at a quarter of the stroke, {draft.length(stroke / 4)}."
    )
    with draft.step("The lines", caption):
        draft.title_view(pen, "Scott Russell's motion")
        _draw_axes(draft, 0.0, bar_room)
        o = pen.point("O", 0j, -1 + 1j, clear=3.0)
        level = XX.parallel(1j * stroke / 4)
        pen.rule(level.point, level.at(bar_room / 2))
    if design.crank:
        a = level.leave(Circle(o, design.crank))
        move = f"About O, draw an arc of the crank's length, {draft.length(design.crank)}."
        found = f"2θ = {format_amount(2 * math.degrees(cmath.phase(a)), '°')}"
        handle = slider("Crank", SPACE, a, ("crank",), design.crank, unit(a))
    else:
        swing = design.swing or USUAL_SWING
        a = level.meet(Line(o, heading(math.radians(swing / 2))))
        move = f"From O, draw a line at half the swing, θ = {format_amount(swing / 2, '°')}."
        found = f"OA = {draft.length(abs(a))}"
        handle = slider("Swing", SPACE, a, ("swing",), swing, 1j * a * math.radians(0.5))
    with draft.step(
        "The crank", f"{move} It cuts the parallel at A₁, the crank pin at the top of the stroke.\n{found}"
    ):
        pen.line(o, pen.point("A_1", a, 0.3 + 1j, clear=2.0), Role.POSITION)
        pen.arc(o, a.conjugate(), 2 * cmath.phase(a), Role.CENTER)
        pen.swing(o, complex(ANGLE_ARC * abs(a)), cmath.phase(a), "θ")
        draft.add_handle(handle)
    circle = Circle(a, abs(a))
    p = YY.leave(circle)
    b = XX.leave(circle)
    caption = (
        "About A₁, draw a semicircle through O. It cuts YY at P₁, and XX at B₁. The bar is its diameter, so the angle "
        f"at O is always a right angle. While B stays on XX, P must stay on YY.\nPB = {draft.length(abs(p - b))}"
    )
    with draft.step("The bar", caption):
        pen.arc(a, p, math.pi)
        pen.line(pen.point("P_1", p, -1 + 1j, clear=2.0), pen.point("B_1", b, -0.5 - 1j, clear=4.0), Role.POSITION)
    return _guided(draft, Drawn(o, complex(abs(a)), complex(abs(p - b)), o, None, cmath.phase(a)), b)


def construct_grasshopper(draft: Draft[StraightLineModel], bar: float, overhang: float) -> Drawn:
    """Draw the steps, and return the linkage that they find."""
    pen = draft.pen(SPACE)
    stroke = draft.model.design.stroke or 0.0
    a = complex(overhang)
    b = complex(bar)
    g = a + 1j * abs(b - a)
    h = Line.through(0j, g).perpendicular(g).meet(XX)
    o = 2 * a - h
    caption = (
        f"Draw XX and YY at right angles. At mid-stroke the bar lies along XX, with P₀ on YY. Mark its end B₀ at "
        f"{draft.length(bar)}, and the crank pin A₀ at {draft.length(overhang)}."
    )
    with draft.step("The bar", caption):
        draft.title_view(pen, "Grasshopper motion")
        _draw_axes(draft, min(o.real, 0.0), max(bar, h.real))
        pen.line(pen.point("P_0", 0j, -1 + 1j), pen.point("B_0", b, 1 + 1j, clear=3.0), Role.POSITION)
        pen.point("A_0", a, 1 - 1j)
        draft.add_handle(slider("Bar", SPACE, b, ("bar",), bar, 1))
        draft.add_handle(slider("Overhang", SPACE, a, ("overhang",), overhang, 1))
    caption = (
        "AB must be the mean proportional between AP and the crank. Draw A₀G perpendicular to XX, and equal to A₀B₀. "
        "Draw the perpendicular to P₀G at G, to meet XX at H. Then A₀H is the crank's length.\n"
        f"OA = AB² / AP = {draft.length(abs(h - a))}"
    )
    with draft.step("The crank", caption):
        pen.arc(a, b, math.pi / 2)
        pen.line(a, pen.point("G", g, 1j))
        pen.curve([0j, g, pen.point("H", h, 1 - 1j)], Role.CONSTRUCTION)
        pen.square(g, 0j, h)
    with draft.step("The crank's pivot", "Mark off that length from A₀ along XX, toward P₀. Its end is the pivot O."):
        pen.point("O", o, -1 + 1j, clear=3.0)
        arc_through(pen, a, o)
    draft.measure("O.position", o)

    top = 1j * stroke / 2
    on_the_line = XX.leave(Circle(top, bar))
    level = XX.parallel(Line.through(top, on_the_line).at(overhang))
    top_a = level.leave(Circle(o, abs(a - o)))
    top_b = XX.leave(Circle(top_a, bar - overhang))
    half_swing = cmath.phase(top_a - o)
    caption = (
        "Draw the crank's arc. Tilt the bar, with B on XX and A on the arc, until P is half the stroke above XX. "
        f"Then B is at B₁. Measure the crank's angle.\n2θ = {format_amount(2 * math.degrees(half_swing), '°')}"
    )
    with draft.step("The crank's swing", caption):
        pen.arc(o, o + (top_a - o).conjugate(), 2 * half_swing, Role.CENTER)
        pen.line(o, top_a, Role.POSITION)
        pen.point("B_1", top_b, -0.5 - 1j, clear=4.0)
        pen.line(top_b, Line.through(top_b, top_a).at(bar), Role.POSITION)
        pen.swing(o, o + ANGLE_ARC * (a - o), half_swing, "θ")
    return _guided(draft, Drawn(o, a, b, 0j, None, half_swing), top_b)


def _draw_axes(draft: Draft[StraightLineModel], left: float, right: float) -> None:
    pen = draft.pen(SPACE)
    draw_line(pen, (draft.model.design.stroke or 0.0) / 2)
    for end, way in ((left, -1), (right, 1)):
        tip = complex(end + way * LINE_OVERRUN * pen.mm)
        pen.line(0j, tip, Role.CENTER)
        pen.label("X", tip, way)


def _guided(draft: Draft[StraightLineModel], drawn: Drawn, at_the_ends: complex) -> Drawn:
    """Return the linkage with the rocker that guides B, if it has one."""
    draft.measure("bar", abs(drawn.p - drawn.b))
    rocker = draft.model.design.rocker
    if not rocker:
        return drawn
    pen = draft.pen(SPACE)
    middle = (drawn.b + at_the_ends) / 2
    q = Line(middle, -1j).leave(Circle(drawn.b, rocker))
    caption = (
        "At mid-stroke the bar lies along XX, and ends at B₀. Draw the perpendicular bisector of B₀B₁. Mark the "
        f"rocker's pivot Q on it, {draft.length(rocker)} from both. B is then on XX at the middle and the ends of the "
        "stroke. The longer the rocker, the less it strays in between."
    )
    with draft.step("The rocker", caption):
        if draft.model.design.motion is Guiding.SCOTT_RUSSELL:  # a grasshopper starts from it
            pen.point("B_0", drawn.b, 1 + 1j)
        pen.rule(middle, q)
        pen.point("Q", q, 1, clear=3.0)
        pen.length(drawn.b, q, STANDOFF)
        pen.line(q, drawn.b, Role.POSITION)
        draft.add_slider("Rocker", pen, q, "rocker", -1j)
    draft.measure("Q.position", q)
    return drawn._replace(q=q)
