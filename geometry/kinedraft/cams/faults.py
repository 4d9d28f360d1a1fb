"""Marking a cam's checks on its drawing."""

import math

import numpy as np

from kinedraft.cams.analysis import Analysis
from kinedraft.cams.checks import lost_motion
from kinedraft.cams.layout import CAM, DISPLACEMENT, FOLLOWER
from kinedraft.cams.motion import ACCELERATION, VELOCITY
from kinedraft.cams.sizing import pressure_limits
from kinedraft.drawing import diagrams
from kinedraft.drawing.board import Board
from kinedraft.drawing.marks import Role
from kinedraft.plane.arcs import flatten

RING = 1.7  # millimeters of paper


def mark_faults(board: Board, analysis: Analysis) -> None:
    motion = analysis.motion
    found = {
        "the loops that no cam can have, and the motion lost by trimming them off": analysis.undercuts,
        "where the pressure angle is over its limit": analysis.too_steep,
        "where the velocity jumps": motion.jumps(VELOCITY) or motion.drops,
        "where the acceleration jumps": motion.jumps(ACCELERATION),
        "the hole that is too large for the cam": analysis.thin_walled,
        "the pivot that the cam would strike": analysis.fouls_pivot,
    }
    if not any(found.values()):
        return
    with board.step("Checks", f"Marked on the drawing: {'; '.join(words for words in found if found[words])}."):
        _undercuts(board, analysis)
        _steep(board, analysis)
        _jumps(board, analysis)
        if analysis.thin_walled and analysis.hole:
            board.pen(CAM).curve(flatten(analysis.hole), Role.CAUTION if analysis.wall else Role.FAULT, closed=True)
            board.spots["bore"].append((CAM, max((arc.start for arc in analysis.hole), key=abs)))
        if analysis.fouls_pivot:
            _ring(board, "pivot-clearance", FOLLOWER, analysis.mechanism.pivot, Role.CAUTION, 4)


def _ring(board: Board, code: str, view: str, at: complex, role: Role = Role.CAUTION, radius: float = RING) -> None:
    pen = board.pen(view)
    pen.circle(at, radius * pen.mm, role)
    board.spots[code].append((view, at))


def _undercuts(board: Board, analysis: Analysis) -> None:
    cam, diagram, travel = board.pen(CAM), board.pen(DISPLACEMENT), analysis.motion.travel
    room = min(cam.view.box.width, cam.view.box.height) / 2 * cam.mm
    for rank, undercut in enumerate(analysis.undercuts):
        role = Role.FAULT if analysis.lost_travel(undercut) > analysis.tolerance else Role.CAUTION
        for run in diagrams.runs(np.abs(undercut.loop) < room):
            cam.curve(undercut.loop[run], role)
        _ring(board, "undercut", CAM, undercut.corner, role)
        degrees = np.degrees(undercut.angles)
        for lap in range(int(degrees[0] // 360), int(degrees[-1] // 360) + 1):
            on = (degrees >= 360 * lap - 1e-9) & (degrees <= 360 * (lap + 1) + 1e-9)
            diagram.curve(diagrams.plotted(diagram.view, degrees[on] - 360 * lap, undercut.actual[on] / travel), role)
        worst = int(np.argmax(undercut.wanted - undercut.actual))
        at = diagram.view.plot(float(degrees[worst]) % 360, float(undercut.actual[worst]) / travel)
        _ring(board, "undercut", DISPLACEMENT, at, role)
        if rank < 4:
            cam.label(
                "undercut",
                undercut.corner - RING * cam.mm * undercut.corner / abs(undercut.corner),
                -undercut.corner,
                role,
            )
            if role is Role.FAULT:
                diagram.label(f"{lost_motion(analysis, undercut)} lost", at + RING * 1j, 1j, role)


def _steep(board: Board, analysis: Analysis) -> None:
    if not analysis.too_steep:
        return
    cam, graph, mechanism = board.pen(CAM), board.pen("pressure_angle"), analysis.mechanism
    contacts, angles = analysis.contacts, analysis.states.angle
    for run in diagrams.runs((contacts.pressure > pressure_limits(analysis)) & contacts.forward):
        cam.curve(contacts.point[run] * mechanism.to_cam(angles[run]), Role.CAUTION)
        diagrams.plot(graph, np.degrees(angles[run]), np.degrees(contacts.pressure[run]), Role.CAUTION)
    for most in analysis.too_steep.values():
        top = graph.view.plot(most.angle, min(most.value, graph.view.y.high))
        _ring(board, "pressure-angle", graph.view.name, top)
        if most is analysis.pitch_point:
            graph.label("over limit", top + RING, 1, Role.CAUTION)
        point = mechanism.contact(most.state).point * mechanism.to_cam(most.state.angle)
        if abs(point[0]) < 2 * analysis.size:
            board.spots["pressure-angle"].append((CAM, complex(point[0])))


def _jumps(board: Board, analysis: Analysis) -> None:
    motion = analysis.motion
    for name, order in (("velocity", VELOCITY), ("acceleration", ACCELERATION)):
        view, factor = board.views[name], analysis.speed**order
        for jump in motion.jumps(order):
            ends = (min(max(value * factor, view.y.low), view.y.high) for value in (jump.old, jump.new))
            start, end = (view.plot(jump.degrees, value) for value in ends)
            board.pen(name).line(start, end, Role.CAUTION)
            board.spots[f"{name}-jump"].append((name, (start + end) / 2))
        for _, at in board.spots.get(f"{name}-jump", [])[-1:]:
            board.pen(name).label("jump", at, 1, Role.CAUTION)
    for drop in motion.drops:
        _ring(board, "velocity-jump", "velocity", board.views["velocity"].plot(math.degrees(drop.start), 0))
