"""The steps that draw the rate of a curve from its slopes."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from kinedraft.basics.motion.choices import Slopes
from kinedraft.basics.motion.graphs import AT_BREAK, HAIR, Graphs, points_between, smooth_curve
from kinedraft.basics.motion.layout import ENERGY
from kinedraft.basics.motion.quantities import VELOCITY
from kinedraft.drawing import calculus
from kinedraft.drawing.marks import Role
from kinedraft.plane.figures import Line
from kinedraft.plane.points import Points

HALF_TANGENT = 8.0  # these two are millimeters of paper
HALF_PRINTED_TANGENT = 13.0
SHOWN_TANGENT = 0.7  # of the way along the stations
FEWEST_SAMPLES = 8  # a stretch of curve with fewer is too short to be anything but straight


class _Slope(NamedTuple):
    line: Line
    x: float  # of the ordinate that it stands for


def differentiate(graphs: Graphs, source: str, rate: str) -> None:
    """Draw the graph named `rate` from the slopes of the one named `source`."""
    design = graphs.design
    by_chords = design.slopes is Slopes.CHORDS or design.is_joined_by_lines
    if design.is_joined_by_lines:
        slopes = _slopes_of_lines(graphs, source, rate)
    elif by_chords:
        slopes = _chords(graphs, source, rate)
    else:
        slopes = _tangents(graphs, source, rate)
    points = _carry_slopes(graphs, source, rate, slopes, by_chords=by_chords)
    graphs.found_points[rate] = points
    if design.is_joined_by_lines:
        _draw_levels(graphs, rate, points)
    else:
        _draw_through(graphs, rate, points, by_chords=by_chords)


def _slopes_of_lines(graphs: Graphs, source: str, rate: str) -> list[_Slope]:
    pen = graphs.board.pen(source)
    curve = graphs.curves[source]
    caption = f"The {source} is straight across each strip, so the {rate} there is constant: it is that slope."
    slopes = []
    with graphs.board.step(f"Slopes of the {source}", caption):
        for left, right in graphs.strips():
            start = calculus.height_at(curve, left + HAIR)
            end = calculus.height_at(curve, right - HAIR)
            slopes.append(_Slope(pen.line(start, end, graphs.slope_role), (left + right) / 2))
    return slopes


def _chords(graphs: Graphs, source: str, rate: str) -> list[_Slope]:
    pen = graphs.board.pen(source)
    caption = (
        f"Join each point of {graphs.the(source)} to the next. A chord's slope is the mean {rate} over its interval, "
        "and stands for the middle of it."
    )
    slopes = []
    with graphs.board.step(f"Chords of {graphs.the(source)}", caption):
        for edges in graphs.stretches():
            if source in graphs.found_points:
                points = points_between(graphs.found_points[source], edges[0], edges[-1])
            else:
                points = [calculus.height_at(graphs.curves[source], edge) for edge in edges]
            for start, end in pairwise(points):
                slopes.append(_Slope(pen.line(start, end, graphs.slope_role), (start.real + end.real) / 2))
    return slopes


def _tangents(graphs: Graphs, source: str, rate: str) -> list[_Slope]:
    """The tangents at the ends of a stretch are drawn only on its own side."""
    pen = graphs.board.pen(source)
    its = f"Since {graphs.in_own_letters('v dv = a ds')}, its" if source == ENERGY else "Its"
    caption = f"At each station draw the tangent to the {graphs.noun(source)} curve. {its} slope is the {rate}."
    slopes = []
    with graphs.board.step(f"Tangents to {graphs.the(source)}", caption):
        for edges in graphs.stretches():
            curve = graphs.curves[source]
            if graphs.breaks:
                curve = _part_between(curve, edges[0], edges[-1])
            for edge in edges:
                tangent = calculus.tangent_at(curve, edge)
                behind = 0 if edge == edges[0] else HALF_TANGENT
                ahead = 0 if edge == edges[-1] else HALF_TANGENT
                pen.line(tangent.at(-behind), tangent.at(ahead), graphs.slope_role)
                slopes.append(_Slope(tangent, edge))
    return slopes


def _part_between(curve: Points, left: float, right: float) -> Points:
    start = calculus.height_at(curve, left)
    end = calculus.height_at(curve, right)
    inner = curve[(curve.real > left + AT_BREAK) & (curve.real < right - AT_BREAK)]
    if inner.size <= FEWEST_SAMPLES:
        return np.linspace(start, end, FEWEST_SAMPLES, dtype=np.complex128)
    return np.concatenate(([start], inner, [end]))


def _carry_slopes(graphs: Graphs, source: str, rate: str, slopes: list[_Slope], *, by_chords: bool) -> list[complex]:
    """Turn each slope into a height by a ray from the pole, and return the points of the rate's curve."""
    letter, distance = graphs.pole_in_words(rate)
    caption = (
        f"Mark a pole {letter}, and an upright {distance} from it. A ray from {letter} rises by its slope times "
        f"{distance}, so the new scale is the last one divided by that: {graphs.scale_in_words(rate)}."
    )
    with graphs.board.step(f"Pole for the {rate}", caption):
        graphs.draw_axes(rate)
        pole = graphs.draw_pole(rate)
    caption = (
        f"From {letter} draw a ray parallel to each {'chord' if by_chords else 'tangent'}. Carry the height where it "
        f"cuts the upright back to {'the middle of its interval' if by_chords else 'its own ordinate'}."
    )
    lines = [slope.line for slope in slopes]
    xs = [slope.x for slope in slopes]
    with graphs.board.step(f"Rays for the {rate}", caption):
        points = calculus.slopes_carried(graphs.board.pen(rate), pole, lines, xs)
        if graphs.is_printed and not by_chords:
            shown = int(SHOWN_TANGENT * len(slopes))
            _show_one_tangent(graphs, source, rate, slopes[shown], pole, points[shown])
    return points


def _show_one_tangent(
    graphs: Graphs, source: str, rate: str, slope: _Slope, pole: calculus.Pole, point: complex
) -> None:
    """A print follows one tangent through to its point, in the color of the rate that it gives."""
    role = Role.VELOCITY if rate == VELOCITY else Role.ACCELERATION
    ends = slope.line.at(-HALF_PRINTED_TANGENT), slope.line.at(HALF_PRINTED_TANGENT)
    graphs.board.cropped_pen(source).line(*ends, role)
    graphs.tangent_roles.append(role)
    pen = graphs.board.pen(rate)
    on_upright = pole.upright.foot(point)
    pen.line(pole.at, on_upright, role)
    pen.vector(on_upright, point, role)


def _draw_levels(graphs: Graphs, rate: str, points: list[complex]) -> None:
    corners = []
    for (left, right), point in zip(graphs.strips(), points, strict=True):
        corners += [complex(left - HAIR / 2, point.imag), complex(right - HAIR, point.imag)]
    caption = f"Draw a level line across each strip, through its point. This is the {rate}."
    with graphs.board.step(f"The {rate}", caption):
        graphs.draw_curve(rate, np.array(corners))


def _draw_through(graphs: Graphs, rate: str, points: list[complex], *, by_chords: bool) -> None:
    caption = f"{'Join' if by_chords else 'Draw a smooth curve through'} the points. This is the {rate}."
    if graphs.breaks:
        caption += " Where the motion changes at once, do not join across: carry each side up to that ordinate."
    pieces = []
    for edges in graphs.stretches():
        on_stretch = points_between(points, edges[0], edges[-1])
        pieces.append(_extended_to_breaks(graphs, on_stretch, edges) if by_chords else smooth_curve(on_stretch))
    with graphs.board.step(f"The {rate}", caption):
        graphs.draw_curve(rate, np.concatenate(pieces))
        if by_chords:
            _carry_to_the_ends(graphs, rate, pieces)


def _carry_to_the_ends(graphs: Graphs, rate: str, pieces: list[Points]) -> None:
    """The points stand for the middles of strips. The half strip at each end is drawn, but nothing is read there."""
    pen = graphs.board.cropped_pen(rate)
    for piece, edge in ((pieces[0], graphs.edges[0]), (pieces[-1][::-1], graphs.edges[-1])):
        if piece.size > 1:
            end, before = piece[:2].tolist()
            pen.line(end, Line.through(before, end).meet(Line(complex(edge), 1j)), Role.GRAPH)


def _extended_to_breaks(graphs: Graphs, points: list[complex], edges: list[float]) -> Points:
    """Return the straight lines through the points of one stretch, extended to each of its ends that is a break."""
    if len(points) > 1:
        first_line = Line.through(points[0], points[1])
        last_line = Line.through(points[-2], points[-1])
    else:
        first_line = last_line = Line(points[0], 1)
    corners = list(points)
    if edges[0] > graphs.edges[0]:
        corners.insert(0, first_line.meet(Line(complex(edges[0]), 1j)))
    if edges[-1] < graphs.edges[-1]:
        corners.append(last_line.meet(Line(complex(edges[-1]), 1j)))
    return np.array(corners)
