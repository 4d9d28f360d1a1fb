"""The cam in motion: its follower where it is now, and the cursor on the graphs."""

import math
from typing import NamedTuple

import numpy as np

from kinedraft.cams.analysis import Analysis
from kinedraft.cams.follower import Tip
from kinedraft.cams.grips import cam_handles, diagram_handles
from kinedraft.cams.layout import CAM, DISPLACEMENT, FOLLOWER, face_extent, graphs_of, title_rise
from kinedraft.drawing import diagrams, symbols
from kinedraft.drawing.marks import Mark, Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Pose, View
from kinedraft.plane.figures import Line
from kinedraft.plane.points import heading, headings, spaced, unit

MODES = ("The cam turns", "The follower goes round")
ROD = 1.1  # half the width of a stem or arm, in millimeters of paper
PLATE = 1.8  # the thickness of a flat face


class Cues(NamedTuple):
    """The steps at which the moving things first show."""

    diagram: int
    base: int
    follower: int
    profile: int
    graphs: int


def pose(analysis: Analysis, views: dict[str, View], cues: Cues, phase: float, mode: int) -> Pose:
    mechanism, angle = analysis.mechanism, math.radians(phase % 360)
    state = analysis.motion.at(np.array([angle]))
    contact, wanted = mechanism.contact(state), float(state.rates[0, 0])
    actual = analysis.profile.followed(angle, wanted)
    moving, sense = (FOLLOWER, -mechanism.sense) if mode else (CAM, mechanism.sense)
    turned = {moving: views[moving]._replace(turn=heading(sense * angle))} if angle else {}
    drawn: dict[int, list[Mark]] = {cue: [] for cue in cues}

    pen = Pen(views[FOLLOWER], drawn[cues.follower])
    trace = complex(mechanism.carry(mechanism.rest, np.array([actual]))[0])
    if mechanism.swing:
        _arm(pen, analysis, trace, heading(mechanism.swing * actual))
    else:
        _stem(pen, analysis, trace)
    if actual == wanted and contact.forward[0]:
        Pen(views[FOLLOWER], drawn[cues.profile]).dot(complex(contact.point[0]), Role.CURSOR)

    rise = title_rise(views[DISPLACEMENT])
    diagrams.cursor(Pen(views[DISPLACEMENT], drawn[cues.diagram]), phase % 360, actual / analysis.motion.travel, rise)
    readings = analysis.readings(state, contact)
    for graph in graphs_of(analysis):
        diagrams.cursor(Pen(views[graph.name], drawn[cues.graphs]), phase % 360, float(readings[graph.name][0]))

    base, *others = cam_handles(analysis, trace)
    handles = [(cues.base, base), *((cues.follower, handle) for handle in others)]
    handles += [(cues.diagram, handle) for handle in diagram_handles(analysis, views[DISPLACEMENT])]
    return Pose(turned, tuple((cue, mark) for cue, own in drawn.items() for mark in own), tuple(handles))


def _stem(pen: Pen, analysis: Analysis, trace: complex) -> None:
    """A sliding follower. Its stem is broken off past the guide, which stands clear of the highest position."""
    mechanism, mm, tip = analysis.mechanism, pen.mm, analysis.design.follower.tip
    clear = max(mechanism.radius, 3 * mm) if mechanism.face is None else 3 * mm
    guide = mechanism.rest + 1j * (analysis.motion.stroke + clear + 5.5 * mm)
    top = [guide + complex(ROD * x, 4 + y) * mm for x, y in ((1, 0.4), (0.3, 1.0), (-0.3, -0.2), (-1, 0.4))]
    if tip is Tip.KNIFE_EDGE:
        pen.shape([trace, trace + complex(ROD, 4.5) * mm, *top, trace + complex(-ROD, 4.5) * mm], Role.LINK)
    elif mechanism.face is not None:
        right, left = face_extent(analysis)
        face, back = (Line(trace + lift * mechanism.face, 1j * mechanism.face) for lift in (0, PLATE * mm))
        sides = [back.meet(Line(trace + x * ROD * mm, 1j)) for x in (1, -1)]
        pen.shape([face.at(left), face.at(-right), back.at(-right), sides[0], *top, sides[1], back.at(left)], Role.LINK)
    else:
        _round_tip(pen, analysis, trace, 1j)
        if tip is Tip.ROLLER:
            pen.shape([*(trace - ROD * mm * headings(spaced(0, math.pi, 7))).tolist(), *top], Role.LINK)
            symbols.pin(pen, trace)
        else:
            pen.shape([trace - ROD * mm, trace + ROD * mm, *top], Role.LINK)
    symbols.guide(pen, guide, 1j, 2 * ROD + 0.9, 4.5)


def _arm(pen: Pen, analysis: Analysis, trace: complex, turn: complex) -> None:
    mechanism, mm = analysis.mechanism, pen.mm
    pivot = mechanism.pivot
    if mechanism.face is not None:
        normal, (right, left) = mechanism.face * turn, face_extent(analysis)
        face = Line(trace, 1j * normal)
        ends = face.at(min(-right, face.along(pivot))), face.at(max(left, face.along(pivot)))
        pen.shape([*ends, *(end + PLATE * mm * normal for end in reversed(ends))], Role.LINK)
        symbols.bar(pen, face.foot(pivot) + PLATE / 2 * mm * normal, pivot, 1.7)
    elif mechanism.radius:
        _round_tip(pen, analysis, trace, 1j * mechanism.swing * unit(trace - pivot))
        symbols.bar(pen, pivot, trace, ROD + 0.3)
        if analysis.design.follower.tip is Tip.ROLLER:
            symbols.pin(pen, trace)
    else:
        out = 1j * mechanism.swing * unit(trace - pivot) * mm
        pen.shape([trace, trace + out * complex(5, ROD), trace + out * complex(5, -ROD)], Role.LINK)
        symbols.bar(pen, pivot, trace + 5 * out, ROD + 0.3)
    symbols.fixed_pivot(pen, pivot)


def _round_tip(pen: Pen, analysis: Analysis, center: complex, travel: complex) -> None:
    radius = analysis.mechanism.radius
    if analysis.design.follower.tip is Tip.ROLLER:
        pen.circle(center, radius, Role.LINK, filled=True)
    else:
        pen.shape(center - radius * travel * headings(spaced(-math.pi / 2, math.pi / 2, 37)), Role.LINK)
