"""The construction of Watt's motion, from its pivots, its line and its stroke."""

import cmath
import math

from kinedraft.drawing.draft import Draft
from kinedraft.drawing.handles import slider
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.plane.figures import Circle, Line
from kinedraft.synthesis.straight_line.departure import STANDOFF, YY, Drawn, draw_line
from kinedraft.synthesis.straight_line.model import StraightLineModel
from kinedraft.synthesis.straight_line.proportions import Watt

REACH_STANDOFF = 4j  # millimeters of paper


def construct_watt(draft: Draft[StraightLineModel], given: Watt) -> Drawn:
    """Draw the steps, and return the linkage that they find."""
    pen = draft.pen(SPACE)
    stroke = given.stroke
    caption = (
        f"Draw the line YY. Mark O at {draft.length(given.left_reach)} to its left. Mark Q at "
        f"{draft.length(given.right_reach)} to its right, and {draft.length(given.height)} lower. From them, draw the "
        "perpendiculars OF and QH. The levers will lie along these at mid-stroke."
    )
    with draft.step("The pivots", caption):
        draft.title_view(pen, "Watt's motion")
        draw_line(pen, (given.height + stroke) / 2)
        o = pen.point("O", complex(-given.left_reach, given.height / 2), -1 + 1j, clear=3.0)
        q = pen.point("Q", complex(given.right_reach, -given.height / 2), 1 + 1j, clear=3.0)
        f = pen.point("F", YY.foot(o), -1 + 1j)
        h = pen.point("H", YY.foot(q), 1 - 1j)
        pen.line(o, f)
        pen.line(q, h)
        # The line's ends are the only places on it that no lever reaches.
        end = 1j * (given.height + stroke) / 2
        pen.extent(o, end, end + REACH_STANDOFF * pen.mm, 1, draft.units.decimals)
        pen.extent(q, -end, -end - REACH_STANDOFF * pen.mm, 1, draft.units.decimals)
        pen.extent(o, q, o - STANDOFF * pen.mm, 1j, draft.units.decimals)
        draft.add_handle(slider("Left pivot", SPACE, o, ("left_reach",), given.left_reach, -1))
        draft.add_handle(slider("Right pivot", SPACE, q, ("right_reach",), given.right_reach, 1))
        draft.add_handle(slider("Height", SPACE, f, ("height",), given.height, 0.5j))

    g = f + 1j * stroke / 4
    a = _lever_end(o, g)
    caption = (
        f"From F, mark off a quarter of the stroke, {draft.length(stroke / 4)}, to G. Draw the perpendicular to OG "
        "at G, to meet the extension of OF at A₀. This lever's arc will lie equally on both sides of the line.\n"
        f"OA = OF + FG² / OF = {draft.length(abs(a - o))}"
    )
    with draft.step("The left lever", caption):
        _draw_lever(pen, o, pen.point("G", g, -1 + 1j), pen.point("A_0", a, 1), stroke)
    k = h - 1j * stroke / 4
    b = _lever_end(q, k)
    caption = (
        "From H, mark off a quarter of the stroke to K. Draw the perpendicular to QK at K, to meet the extension of QH "
        f"at B₀.\nQB = QH + HK² / QH = {draft.length(abs(b - q))}"
    )
    with draft.step("The right lever", caption):
        _draw_lever(pen, q, pen.point("K", k, 1 - 1j), pen.point("B_0", b, -1), stroke)

    p = Line.through(a, b).meet(YY)
    caption = (
        "Join A₀ to B₀. The link cuts the line at P₀, which is the point to be guided. Measure the link, and the "
        f"place of P on it.\nAB = {draft.length(abs(b - a))}\nAP = {draft.length(abs(p - a))}"
    )
    with draft.step("The link", caption):
        pen.line(a, b, Role.POSITION)
        pen.point("P_0", p, 1)
    top = Line(o + 1j * stroke / 2, 1 + 0j).leave(Circle(o, abs(a - o)))
    drawn = Drawn(o, a, b, p, q, cmath.phase(top - o))
    draft.measure("rocker", abs(b - q))
    return drawn


def _lever_end(pivot: complex, on_line: complex) -> complex:
    return Line.through(pivot, on_line).perpendicular(on_line).meet(Line(pivot, 1 + 0j))


def _draw_lever(pen: Pen, pivot: complex, on_line: complex, end: complex, stroke: float) -> None:
    pen.curve([pivot, on_line, end], Role.CONSTRUCTION)
    pen.square(on_line, pivot, end)
    pen.line(pivot, end, Role.POSITION)
    half_swing = math.asin(min(stroke / 2 / abs(end - pivot), 1.0))
    pen.arc(pivot, pivot + (end - pivot) * cmath.rect(1, -half_swing), 2 * half_swing, Role.CENTER)
