"""The graphs under the displacement diagram."""

import numpy as np

from kinedraft.cams.analysis import Analysis
from kinedraft.cams.layout import graphs_of
from kinedraft.cams.motion import ACCELERATION, VELOCITY
from kinedraft.cams.segments import Action
from kinedraft.drawing import diagrams
from kinedraft.drawing.board import Board
from kinedraft.drawing.marks import Role
from kinedraft.drawing.numbers import amount
from kinedraft.drawing.pen import Pen

_ROLES = {"velocity": Role.VELOCITY, "acceleration": Role.ACCELERATION, "pressure_angle": Role.FORCE}


def draw_graphs(board: Board, analysis: Analysis) -> int:
    """Returns the number of the step."""
    design, motion = analysis.design, analysis.motion
    readings = analysis.readings(analysis.states, analysis.contacts)
    basis = f"at {amount(design.speed, 'rpm')}" if design.speed else "per radian of the cam, since no speed is given"
    caption = f"Velocity, acceleration and jerk are each the slope of the graph above, here {basis}."
    if motion.jumps(VELOCITY) or motion.jumps(ACCELERATION):
        caption += " A sudden jump has an infinite slope, which an arrow shows on the graph below it."
    with board.step("Graphs", f"{caption} The radius of curvature is the profile's, positive where convex.") as step:
        for graph in graphs_of(analysis):
            pen = board.pen(graph.name)
            view = pen.view
            flat = view.y.low < 0 and np.abs(readings[graph.name]).max() < 1e-9
            note = diagrams.peak_note(view, _peak(analysis, graph.name))
            diagrams.axes(pen, graph.title, note=note, figured=not flat)
            for stroke in motion.strokes:
                pen.line(view.plot(stroke.end, view.y.low), view.plot(stroke.end, view.y.high), Role.GRID)
            diagrams.plot(pen, analysis.degrees, readings[graph.name], _ROLES.get(graph.name, Role.GRAPH))
        diagrams.abscissa(pen, 60)
        _impulses(board, analysis)
        _limits(board.pen("pressure_angle"), analysis)
    return step


def _peak(analysis: Analysis, name: str) -> float:
    order = {"velocity": VELOCITY, "acceleration": ACCELERATION}.get(name)
    if order is None or analysis.motion.drops:
        return 0.0
    return max((analysis.motion.peak(action, order) for action in analysis.actions), default=0) * analysis.speed**order


def _impulses(board: Board, analysis: Analysis) -> None:
    motion = analysis.motion
    steps = {
        "velocity": [(drop.stroke.start, -1.0) for drop in motion.drops],
        "acceleration": [(jump.degrees, jump.new - jump.old) for jump in motion.jumps(VELOCITY)],
        "jerk": [(jump.degrees, jump.new - jump.old) for jump in motion.jumps(ACCELERATION)],
    }
    for name, found in steps.items():
        pen = board.pen(name)
        for angle, change in found:
            end = pen.view.y.high if change > 0 else pen.view.y.low
            tip = pen.view.plot(angle, end) if end else pen.view.plot(angle, 0) + (3j if change > 0 else -3j)
            pen.arrow(pen.view.plot(angle, 0), tip, _ROLES.get(name, Role.GRAPH))


def _limits(pen: Pen, analysis: Analysis) -> None:
    for stroke in analysis.motion.strokes:
        limit = analysis.design.pressure_limit(stroke.action)
        if stroke.action is not Action.DWELL and stroke.angle and limit <= pen.view.y.high:
            pen.line(pen.view.plot(stroke.start, limit), pen.view.plot(stroke.end, limit), Role.CENTER)
