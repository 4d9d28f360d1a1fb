"""Finding the motion by drawing: the follower is let down on the outline in one position after another."""

import cmath
import math
from functools import lru_cache

import numpy as np
import shapely

from kinedraft.cams.analysis import Analysis
from kinedraft.cams.charts import DISPLACEMENT, title_rise
from kinedraft.cams.displacement import Ordinate, scale_in_words
from kinedraft.cams.given.design import LOBED, CamOutline, Form
from kinedraft.cams.given.outlines import Outline
from kinedraft.cams.layout import CAM, FOLLOWER, SPACE, face_extent, reach_of
from kinedraft.cams.outline import draw_body
from kinedraft.cams.stations import Station, letter, spoken
from kinedraft.drawing import diagrams
from kinedraft.drawing.board import Board
from kinedraft.drawing.marks import SMALL, Role
from kinedraft.drawing.numbers import amount, figure
from kinedraft.plane.arcs import closely
from kinedraft.plane.figures import Line
from kinedraft.plane.offsets import offset
from kinedraft.plane.points import Points, as_xy, heading, headings, points_of, spaced, unit

INTRICATE = 8000  # samples, as of a gear: such an outline is followed as it is drawn, and not by its arcs
FINE = 2e-8  # of the cam's size: how closely the outline is followed


def _words(design: CamOutline) -> str:
    def size(name: str) -> str:
        return amount(getattr(design, name) or 0.0, design.units)

    if design.shape is Form.ECCENTRIC:
        return f"Draw a circle {size('diameter')} across, with its center {size('eccentricity')} from the axis O."
    if design.shape is Form.TRIANGULAR:
        return (
            f"About O draw two opposite arcs whose radii add up to the breadth, {size('breadth')}. From each corner of "
            "the larger, strike a flank with the breadth for its radius."
        )
    if design.shape in LOBED:
        flank = "their common tangents" if design.shape is Form.TANGENT else "arcs that touch them both"
        return (
            f"About O draw the base circle, of radius {size('base_radius')}, and {size('lift')} beyond it a nose of "
            f"radius {size('nose_radius')}. Join them by {flank}."
        )
    outline, count = design.outline, len(design.points or ())
    if not outline.curves:
        return f"The outline is given, as {count:,} arcs and lines about the axis O."
    return f"Plot the {count:,} points about the axis O. A fair curve passes within {amount(outline.departure, design.units, 2)} of them all."


def draw_outline(board: Board, analysis: Analysis, design: CamOutline) -> int:
    pen, space, sense = board.pen(CAM), board.pen(SPACE), analysis.mechanism.sense
    with board.step("The cam", f"{_words(design)} It turns {'counter' * (sense > 0)}clockwise.") as step:
        space.point("O", 0j, -1 - 1j)
        draw_body(pen, analysis)
        named = set()
        for arc in design.outline.arcs if design.shape is not Form.POINTS else ():
            radius = 1 / abs(arc.curvature) if abs(arc.sweep) > 1e-6 else math.inf
            if radius < math.inf and figure(radius) not in named:
                named.add(figure(radius))
                middle, inward = complex(arc.points(8)[4]), 1j * arc.tangent(4 / 7) * math.copysign(1, arc.sweep)
                tail = (
                    pen.dot(arc.center, Role.AXIS)
                    if radius < 2 * design.outline.most
                    else middle + design.outline.most / 2 * inward
                )
                pen.arrow(tail, middle, Role.DIMENSION)
                pen.label(f"R{figure(radius)}", (tail + middle) / 2, 1j * inward, Role.DIMENSION)
        corner = reach_of(analysis) + 11 * pen.mm
        space.turning_arrow(0j, corner * heading(math.radians(47 - 8 * sense)), math.radians(16 * sense), Role.NOTE)
    return step


@lru_cache(maxsize=4)
def _pitch_curve(outline: Outline, radius: float) -> Points:
    if outline.rim.points.size > INTRICATE:
        grown = shapely.Polygon(as_xy(outline.surface)).buffer(radius, quad_segs=180)
        return points_of(shapely.get_exterior_ring(max(shapely.get_parts(grown), key=lambda each: each.area)))
    loops = offset(outline.arcs, radius)
    return closely(loops[0] if loops else outline.arcs, FINE * outline.most)


def let_down(board: Board, analysis: Analysis, design: CamOutline) -> tuple[int, list[tuple[Ordinate, complex]]]:
    """Returns the step that first shows the follower, and where it is found to be at each division."""
    pen, follower, units, side = board.pen(CAM), design.follower, design.units, design.follower.side
    pitch, pivot, arm = (
        _pitch_curve(design.outline, follower.tip_radius),
        follower.pivot_point,
        follower.arm_length or 0.0,
    )
    ring = shapely.LinearRing(
        as_xy(points_of(shapely.LinearRing(as_xy(pitch)).convex_hull) if follower.flat else pitch)
    )
    least, most = (
        max(float(shapely.distance(ring, shapely.Point(0, 0))), 1e-9 * analysis.size),
        float(np.abs(pitch).max()),
    )
    seat = follower.seat(least - follower.tip_radius, 0.0, design.rotation.sense)
    words = "Draw the smallest circle about O that the face can touch."
    if not follower.flat:
        words = "Draw the circle about O that touches the pitch curve inside: there the follower is lowest."
        words = (
            f"The tip's center keeps {amount(follower.tip_radius, units)} from the outline: draw that pitch curve. {words}"
            if follower.rounded
            else words.replace("pitch curve", "outline")
        )
    with board.step("Pitch curve" if follower.rounded else "Base circle", words) as first:
        if follower.rounded:
            pen.curve(pitch[:: 1 + pitch.size // 720], Role.PITCH, closed=True)
        pen.circle(0j, least, Role.CENTER)
        if follower.swings:
            pen.circle(0j, abs(pivot), Role.CENTER)
            board.pen(FOLLOWER).point("P", pivot, 0.3 + 1j)
        elif follower.offset:
            pen.circle(0j, abs(follower.offset), Role.CENTER)

    stations = [Station(k, letter(k), 360 * k / design.divisions) for k in range(design.divisions)]
    turns = [heading(-seat.sense * math.radians(station.angle)) for station in stations]
    swing = seat.swing * (math.radians(analysis.motion.stroke) + 3 * pen.mm / seat.lever)
    path = (
        pivot + (seat.rest - pivot) * headings(spaced(-0.01 * seat.swing, swing, 2000))
        if seat.swing
        else np.array([seat.rest.real, seat.rest.real + 3j * most])
    )
    with board.step(
        "Divide the turn",
        f"Hold the cam still and carry the follower round it, against the rotation. Divide the turn into {design.divisions} "
        f"equal parts, and draw the follower's {'arc' if seat.swing else 'line of motion'} in each position.",
    ):
        for station, turn in zip(stations, turns, strict=True):
            end = seat.rest + 1j * (analysis.motion.stroke + follower.tip_radius + 4 * pen.mm)
            if seat.swing:
                pen.arc(pen.dot(end := pivot * turn, Role.AXIS), seat.rest * turn, swing)
            else:
                pen.line(follower.offset * turn, end := end * turn)
            pen.label(
                str(station.number),
                end + (3 * pen.mm * seat.sense * -1) * (not station.number and not seat.swing),
                end,
                Role.AXIS,
            )

    found = []
    how = (
        "Bring the face down until it touches the outline."
        if follower.flat
        else f"The {'tip’s center' if follower.rounded else 'edge'} is where its path cuts the {'pitch curve' if follower.rounded else 'outline'}."
    )
    with board.step("Find the follower", f"{how} Measure how far that is from its lowest position.".replace("’", "'")):
        for station, turn in zip(stations, turns, strict=True):
            if follower.flat:
                lift = float(seat.resting_on(pitch / turn).max())
            else:
                cuts = points_of(shapely.intersection(ring, shapely.linestrings(as_xy(path * turn)))) / turn
                far = complex(cuts[np.abs(cuts).argmax()]) if cuts.size else seat.rest
                lift = (
                    -side * cmath.phase((far - pivot) / (seat.rest - pivot)) if seat.swing else (far - seat.rest).imag
                )
            foot = seat.rest * turn
            if seat.swing:
                trace = pen.arc(pivot * turn, foot, seat.swing * lift, Role.ORDINATE).step(foot, seat.swing * lift)
            else:
                pen.line(foot, trace := Line(foot, 1j * turn).at(lift), Role.ORDINATE)
            if seat.face is not None:
                face, (right, left) = (
                    Line(trace, 1j * seat.face * turn * heading(seat.swing * lift)),
                    face_extent(analysis),
                )
                pen.line(face.at(-right), face.at(left), Role.POSITION)
            elif follower.rounded:
                pen.circle(trace, follower.tip_radius, Role.POSITION)
            pen.point(station.name, trace, unit(trace) * (1 - 1j * seat.sense))
            found.append((Ordinate(station, lift / design.travel), trace))
    return first, found


def plot(board: Board, analysis: Analysis, ordinates: list[Ordinate]) -> int:
    pen = board.pen(DISPLACEMENT)
    view, (station, height, _) = pen.view, max(ordinates, key=lambda each: each.height)
    with board.step(
        "Plot the ordinates",
        "Let a base line stand for one turn, and divide it as the turn is. At each division set up the distance "
        f"measured there: {amount(height, analysis.design.lift_unit)} at division {station.number} gives {spoken(station.name)}.",
    ):
        diagrams.axes(pen, "Displacement", title_rise(view), note=scale_in_words(analysis, pen))
        for station, height, _ in ordinates:
            foot = view.plot(station.angle, 0)
            pen.line(foot, view.plot(station.angle, view.y.high))
            pen.text(str(station.number), foot, Role.AXIS, size=SMALL, offset=-2.6j)
            pen.line(foot, pen.point(station.name, view.plot(station.angle, height), 1j), Role.ORDINATE)
    with board.step(
        "Displacement curve", "A fair curve through the points is the motion that this cam gives this follower."
    ) as step:
        diagrams.plot(pen, analysis.degrees, analysis.states.rates[0] / analysis.motion.travel, Role.GRAPH)
    return step
