"""Marks as SVG elements whose class is their role, so that a page's style sheet is their theme."""

import html
import math
from collections.abc import Iterable, Mapping

import numpy as np

from kinedraft.drawing import lettering, marks
from kinedraft.drawing.marks import Mark, Role
from kinedraft.drawing.sheet import View
from kinedraft.plane.curves import thinned
from kinedraft.plane.points import Points, as_xy, heading

SAG = 0.015  # millimeters


def _xy(point: complex) -> str:
    return f"{point.real:.2f} {-point.imag:.2f}"


def _ring(points: Points, closed: bool) -> str:
    pairs = as_xy(np.conj(thinned(points, SAG))).round(2).ravel().tolist()
    return "M" + " ".join(f"{value:g}" for value in pairs) + "Z" * closed


def _circle(center: complex, radius: float) -> str:
    half = f"a{radius:.2f} {radius:.2f} 0 1 0 "
    return f"M{_xy(center - radius)}{half}{2 * radius:.2f} 0{half}{-2 * radius:.2f} 0"


def _arc(mark: marks.Arc, view: View) -> str:
    """In two halves, since SVG cannot draw an arc that ends where it starts."""
    start, middle, end = (
        view.to_paper(mark.center + mark.radius * heading(mark.start + mark.sweep * k / 2)) for k in range(3)
    )
    bend = f"A{mark.radius * view.scale:.2f} {mark.radius * view.scale:.2f} 0 0 {int(mark.sweep < 0)} "
    return f"M{_xy(start)}{bend}{_xy(middle)}{bend}{_xy(end)}"


def _text(mark: marks.Text, view: View) -> str:
    at = view.to_paper(mark.at) + mark.offset * view.turn - 0.34j * mark.size
    small = f'dy="{0.2 * mark.size:.2f}" font-size="{marks.SUBSCRIPT:.0%}"'
    lowered = f"<tspan {small}>{html.escape(mark.subscript)}</tspan>"
    anchor = ("start", "middle", "end")[mark.align + 1]
    # The engine left just so much room for a long text, whatever face the browser has.
    fitted = f' textLength="{0.95 * lettering.width(mark):.1f}" lengthAdjust="spacingAndGlyphs"' * (len(mark.text) > 12)
    place = f'x="{at.real:.2f}" y="{-at.imag:.2f}" font-size="{mark.size:g}" text-anchor="{anchor}"{fitted}'
    words = html.escape(mark.text) + lowered * bool(mark.subscript)
    return f'<text class="{mark.role}{" bold" * mark.bold}" {place}>{words}</text>'


def elements(drawn: Iterable[Mark], views: Mapping[str, View]) -> dict[Role, str]:
    """On the paper, with y negated. The lines of one role are one path."""
    lines: dict[Role, list[str]] = {}
    spots: dict[Role, list[str]] = {}
    others: dict[Role, list[str]] = {}
    for mark in drawn:
        view, solid = views[mark.view], ""
        match mark:
            case marks.Line():
                lines.setdefault(mark.role, []).append(
                    f"M{_xy(view.to_paper(mark.start))} {_xy(view.to_paper(mark.end))}"
                )
            case marks.Circle() if mark.filled:
                solid = _circle(view.to_paper(mark.center), mark.radius * view.scale)
            case marks.Circle():
                lines.setdefault(mark.role, []).append(_circle(view.to_paper(mark.center), mark.radius * view.scale))
            case marks.Arc() if abs(mark.sweep) <= math.tau + 1e-9:
                lines.setdefault(mark.role, []).append(_arc(mark, view))
            case marks.Polyline() if mark.filled:
                solid = "".join(
                    _ring(view.to_paper(ring), True) for ring in (mark.points, mark.hole) if ring is not None
                )
            case marks.Polyline():
                lines.setdefault(mark.role, []).append(_ring(view.to_paper(mark.points), mark.closed))
            case marks.Arrowhead():
                corners = marks.barbs(view.to_paper(mark.tip), mark.direction * view.turn)
                spots.setdefault(mark.role, []).append(f"M{' '.join(map(_xy, corners))}Z")
            case marks.Dot():
                spots.setdefault(mark.role, []).append(_circle(view.to_paper(mark.at), marks.DOT))
            case marks.Text():
                others.setdefault(mark.role, []).append(_text(mark, view))
        if solid:
            others.setdefault(mark.role, []).append(f'<path class="{mark.role} solid" d="{solid}"/>')
    return {
        role: "".join(others.get(role, ()))
        + "".join(
            f'<path class="{role} {sort}" d="{"".join(own[role])}"/>'
            for sort, own in (("line", lines), ("spot", spots))
            if role in own
        )
        for role in Role
        if role in lines or role in spots or role in others
    }
