"""The steps that draw the turning-moment diagram, with its mean line and its loops.

A graph's coordinates are millimeters of paper, and so are the curves, levels and edges here.
"""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from kinedraft.drawing import calculus, diagrams
from kinedraft.drawing.draft import Draft
from kinedraft.drawing.lettering import ems
from kinedraft.drawing.marks import NORMAL, Role
from kinedraft.drawing.pen import Pen, note_offset
from kinedraft.numerics.arrays import Floats, spaced
from kinedraft.numerics.tolerances import NUDGE, ROUNDING_ERROR
from kinedraft.plane.curves import thinned
from kinedraft.plane.points import Points
from kinedraft.regulators.finishing import scaffolding_pen
from kinedraft.regulators.flywheel.design import Flywheel, Type
from kinedraft.regulators.flywheel.engine_figure import STATION_STEP, crank_efforts
from kinedraft.regulators.flywheel.layout import TORQUE, energy_per_area, shows_pole
from kinedraft.regulators.flywheel.model import FlywheelModel
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.showing import format_amount, format_number, shown_unit

ENGINE_SAMPLES = 241  # positions in which the engine is set out
LONGEST_LEADER = 16.0  # out of the first loop
LOOP_SAMPLES = 25
MOST_CRANKS_NAMED = 4
NAMED_RISE = 0.3  # of the height of a crank's curve
NOTE_SPARE = 2.0  # after the title, whose unit may have gained a power of ten
NARROW_LOOP = 2.0  # a narrower one is not figured
FIGURE_HEIGHT = 5.0  # that a loop needs, to hold its figure
SLIVER = 0.01  # a narrower one is no loop at all
STROKE = 180  # degrees
STROKES = ("power", "exhaust", "suction", "compression")

_PLOT_CAPTIONS = {
    Type.TABLE: "Plot the torque in each row of the table against its crank angle, and join the points.",
    Type.AREAS: "Sketch the loops in order, with their areas to scale. Their shapes are unknown, and do not matter.",
    Type.ENERGY: "Only the fluctuation of energy is known. So sketch one loop of that area on each side of the mean.",
    Type.HARMONICS: "At each crank angle, add the harmonics to the mean torque, and plot the sum.",
    Type.ENGINE: "At each crank angle, multiply the force on the piston by its arm OW, and plot this torque.",
    Type.PRESS: (
        "Plot the torque that the press needs. It is steady while the punch is in the plate, and zero for the rest of "
        "the cycle. The area under it is the work of one hole."
    ),
}


class MomentDiagram(NamedTuple):
    """The diagram as it has been drawn."""

    curve: Points
    mean_level: float
    loop_edges: list[float]  # the two ends, and where the curve crosses its mean line


class _Loop(NamedTuple):
    outline: Points
    area: float  # negative if it is below the mean line


def draw_moment_diagram(draft: Draft[FlywheelModel]) -> MomentDiagram:
    """Plot the torque, find its mean, and figure each loop."""
    curve = _plot_torque(draft)
    level = _draw_mean_line(draft, curve)
    diagram = MomentDiagram(curve, level, _loop_edges(curve, level))
    _draw_loops(draft, diagram)
    return diagram


def base_title(model: FlywheelModel) -> str:
    """Return the title of the graphs' base line."""
    design = model.design
    if design.has_sketched_loops:
        return "Crank angle (the loops' shapes are only sketched)"
    if design.type is Type.PRESS:
        return f"Angle of the flywheel, through one cycle of {format_number(model.givens.cycle)}°"
    return "Crank angle"


def _title(design: Flywheel) -> str:
    title = "Torque" if design.sense > 0 else "Resisting torque"
    mean_is_unknown = design.type in (Type.AREAS, Type.HARMONICS) and not design.mean_torque
    if design.type is Type.ENERGY:
        mean_is_unknown = not design.power
    return f"{title} above its mean" if mean_is_unknown else title


def _plot_torque(draft: Draft[FlywheelModel]) -> Points:
    design = draft.model.design
    pen = draft.pen(TORQUE)
    angles = draft.model.moment.sample_angles
    cylinders = _torque_of_each_cylinder(draft.model, angles)
    total = diagrams.plotted(pen.view, angles, np.sum(cylinders, axis=0))

    with draft.step("The turning moment", _PLOT_CAPTIONS[design.type]):
        role = Role.GRAPH if len(cylinders) == 1 else Role.POSITION
        draft.graph(TORQUE, _title(design), angles, cylinders[0], role, base_title(draft.model))
        if design.type is Type.ENGINE:
            first_curve = diagrams.plotted(pen.view, angles, cylinders[0])
            scaffolding = scaffolding_pen(pen, draft.layout_setting)
            for angle in range(0, round(draft.model.moment.last) + 1, STATION_STEP):
                scaffolding.dot(calculus.height_at(first_curve, angle / pen.view.x.per))
        if design.type is Type.PRESS:
            _figure_punching(draft, total)
        elif design.forces and len(cylinders) == 1 and (angles[0], angles[-1]) == (0, STROKE * len(STROKES)):
            _name_strokes(pen, total)
    if len(cylinders) > 1:
        caption = (
            f"Copy that curve for each of the {len(cylinders)} cranks, moved to the right by the crank's lag. Add "
            "their ordinates, to get the torque of the whole engine."
        )
        with draft.step("All the cylinders", caption):
            for torques in cylinders[1:]:
                diagrams.plot(pen, angles, torques, Role.CONSTRUCTION)
            pen.curve(thinned(total, diagrams.FAIR), Role.GRAPH)
            pen.label("Sum", complex(total[total.imag.argmax()]), 1 + 1j, Role.GRAPH)
            for number, torques in enumerate(cylinders[:MOST_CRANKS_NAMED], 1):
                _name_crank(pen, number, diagrams.plotted(pen.view, angles, torques))
    return total


def _figure_punching(draft: Draft[FlywheelModel], curve: Points) -> None:
    """Give the height and the width of the press's pulse of torque."""
    givens = draft.model.givens
    pen = draft.pen(TORQUE)
    top = curve[curve.imag > curve.imag.max() - SLIVER]
    torque = format_amount(top[0].imag * pen.view.y.per, pen.view.y.unit)
    width = format_amount(givens.punching * givens.cycle, "°")
    pen.label(f"punching: {torque} for {width}", complex(top[-1]), 1 - 0.5j, Role.GRAPH)


def _name_strokes(pen: Pen, curve: Points) -> None:
    """Name the strokes of a four-stroke cycle. Of the two outward ones, that with more work is the power stroke."""
    width = STROKE / pen.view.x.per
    first_work, third_work = (calculus.mean_height(curve, start, start + width) for start in (0, 2 * width))
    names = STROKES if first_work >= third_work else STROKES[2:] + STROKES[:2]
    bottom, top = (pen.view.plot(0, level) for level in (pen.view.y.low, pen.view.y.high))
    for number, name in enumerate(names):
        left = number * width
        pen.line(bottom + left + width, top + left + width)
        pen.name_line(name, top + left, top + left + width, Role.AXIS, side=-1)


def _name_crank(pen: Pen, number: int, curve: Points) -> None:
    """Name a crank's curve low on a rise, where it is apart from the sum."""
    shares = (curve.imag - curve.imag.min()) / (np.ptp(curve.imag) or 1)
    rises = np.flatnonzero((shares[:-1] < NAMED_RISE) & (shares[1:] >= NAMED_RISE))
    if rises.size:
        pen.name_part(f"Crank {number}", complex(curve[rises[0]]), 1 - 0.3j)


def _torque_of_each_cylinder(model: FlywheelModel, angles: Floats) -> list[Floats]:
    """Return the stated torque, or what the engine's figure gives, traced at each crank's lag."""
    moment = model.moment
    if model.cylinder:
        known_angles = np.union1d(spaced(moment.first, moment.last, ENGINE_SAMPLES), moment.knots)
        torques = crank_efforts(model.design, model.cylinder, known_angles)
    else:
        assert model.stated_curve
        known_angles = angles
        torques = model.stated_curve.torque(angles)
    ordinates = torques / shown_unit(Dimension.TORQUE, model.units).size
    return [np.interp(moment.lagged(angles, lag), known_angles, ordinates) for lag in model.design.lags]


def _draw_mean_line(draft: Draft[FlywheelModel], curve: Points) -> float:
    design = draft.model.design
    pen = draft.pen(TORQUE)
    torque_per_mm = pen.view.y.per * shown_unit(Dimension.TORQUE, draft.units).size
    left, right = curve.real[[0, -1]].tolist()
    if design.has_sketched_loops:
        level = draft.model.givens.mean_torque / torque_per_mm
        caption = "Draw the mean line, from which the loops are measured."
    else:
        level = calculus.mean_height(curve, left, right)
        caption = "Draw the mean line, which is the horizontal that has the same area under it as the curve."
    draft.measure("mean_torque", level * torque_per_mm)
    caption += f" It is the steady {'load' if design.sense > 0 else 'driving torque'}"
    if abs(level) > NUDGE:
        caption += f", {draft.quantity(level * torque_per_mm, Dimension.TORQUE)}"
    with draft.step("The mean line", f"{caption}, which does the same work in a cycle."):
        pen.line(complex(left, level), complex(right, level), Role.ORDINATE)
        shown = shown_unit(Dimension.ENERGY, draft.units)
        note = f"areas of loops in {shown.name}"
        mean = f"mean {draft.quantity(level * torque_per_mm, Dimension.TORQUE)}"
        if abs(level) > NUDGE and shows_pole(draft.layout_setting):  # the pole stands at the end of the line
            note = f"{mean}; {note}"
        elif abs(level) > NUDGE:
            pen.label(mean, complex(right, level), 1, Role.ORDINATE)
        heading = f"{_title(design)} ({pen.view.y.unit})"
        top_left = pen.view.plot(pen.view.x.low, pen.view.y.high)
        pen.text(
            note,
            top_left,
            Role.ORDINATE if note.startswith(mean) else Role.AXIS,
            align=-1,
            offset=complex(note_offset(heading) + NOTE_SPARE, diagrams.TITLE_RISE),
        )
    return level


def _loop_edges(curve: Points, level: float) -> list[float]:
    xs = curve.real
    heights = curve.imag - level
    is_above = heights > 0
    before = np.flatnonzero(is_above[1:] != is_above[:-1])
    shares = heights[before] / (heights[before] - heights[before + 1])
    crossings = xs[before] + shares * (xs[before + 1] - xs[before])

    end = float(xs[-1])
    edges = [float(xs[0])]
    for crossing in crossings.tolist():
        if edges[-1] + SLIVER < crossing < end - SLIVER:
            edges.append(crossing)
    return [*edges, end]


def _draw_loops(draft: Draft[FlywheelModel], diagram: MomentDiagram) -> None:
    pen = draft.pen(TORQUE)
    sense = draft.model.design.sense
    curve, level, edges = diagram
    caption = (
        "Measure the area of each loop, which is an energy in "
        f"{'foot-pounds' if draft.units is Units.IN else 'joules'}. {'Above' if sense > 0 else 'Below'} the mean line, "
        "the wheel receives more than it gives, and gains speed (+). On the other side it loses speed (−)."
    )
    with draft.step("The loops", caption):
        loops = []
        for left, right in pairwise(edges):
            height = calculus.mean_height(curve, left, right) - level
            over_loop = curve[(curve.real >= left) & (curve.real <= right)]
            outline = np.concatenate(([complex(left, level)], over_loop, [complex(right, level)]))
            pen.shape(thinned(outline, diagrams.FAIR), Role.BODY if height * sense > 0 else Role.MATE)
            loops.append(_Loop(outline, height * (right - left)))
        energy_per_square_mm = sense * pen.view.y.per * pen.view.x.per * energy_per_area(draft.units)
        has_strips = shows_pole(draft.layout_setting)
        for loop in _loops_to_figure(loops):
            _figure_loop(pen, loop, level, loop.area * energy_per_square_mm, may_enter=not has_strips)


def _loops_to_figure(loops: list[_Loop]) -> list[_Loop]:
    """Return those that have room. If the end of the cycle cuts a narrow piece off a loop, that is counted in."""

    def has_room(loop: _Loop) -> bool:
        return bool(np.ptp(loop.outline.real) > NARROW_LOOP)

    first = loops[0]
    last = loops[-1]
    if has_room(first) != has_room(last) and first.area * last.area > 0:
        whole = first.area + last.area
        loops = [first._replace(area=whole), *loops[1:-1], last._replace(area=whole)]
    return [loop for loop in loops if has_room(loop)]


def _figure_loop(pen: Pen, loop: _Loop, level: float, energy: float, *, may_enter: bool) -> None:
    """Write the energy in the loop if it fits there, and else across the mean line with a leader into the loop."""
    heights = loop.outline.imag - level
    side = math.copysign(1, loop.area)
    figure = f"+{format_number(energy, 3)}" if energy > 0 else format_number(energy, 3)
    xs = loop.outline.real
    evenly = spaced(xs[0], xs[-1], LOOP_SAMPLES)
    depths = np.abs(np.interp(evenly, xs, heights))
    bulk = float(np.average(evenly, weights=depths + ROUNDING_ERROR))
    half_width = (NORMAL * ems(figure) + 1) / 2
    under_figure = np.interp(spaced(bulk - half_width, bulk + half_width, LOOP_SAMPLES), evenly, depths, 0, 0)
    base_line_is_inside = 0 < -side * level < FIGURE_HEIGHT
    if may_enter and under_figure.min() > FIGURE_HEIGHT and not base_line_is_inside:
        pen.text(figure, complex(bulk, level + side * FIGURE_HEIGHT / 2))
        return
    if np.interp(bulk, evenly, depths) < depths.mean() / 2:  # the loop has a waist there
        bulk = float(evenly[depths.argmax()])
    depth = float(np.interp(bulk, evenly, depths))
    inside = complex(bulk, level + side * min(depth, FIGURE_HEIGHT) / 2)
    if base_line_is_inside and depth > 2 * abs(level):  # a leader that ended on the base line would seem to name it
        inside = complex(bulk, (level + side * depth) / 2)
    if xs[0] < SLIVER and xs[-1] < LONGEST_LEADER:  # left to itself, the figure could stray among the scale's
        past_loop = complex(xs[-1] + 1, level + side * FIGURE_HEIGHT)
        pen.line(pen.dot(inside, Role.DIMENSION), past_loop, Role.DIMENSION)
        pen.text(figure, past_loop + 0.5, align=-1)
        return
    base_line_is_across = 0 < side * level < FIGURE_HEIGHT
    pen.name_part(figure, inside, 1j * side if base_line_is_across else -1j * side)
