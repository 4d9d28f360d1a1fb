"""Polar diagrams: the path of a force's tip through the cycle, with the driver's positions marked along it."""

import math
from functools import partial

import numpy as np

from kinedraft.drawing.framing import HEADING
from kinedraft.drawing.layout.arranging import Shape
from kinedraft.drawing.layout.panels import Custom, Setting
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Axis, Box, View
from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.construction.frame import CURVE_TOLERANCE
from kinedraft.linkages.construction.graphs import JUST_OUTSIDE, OUTER_RINGS, RINGS, SPOKES
from kinedraft.linkages.construction.over_cycle import curves
from kinedraft.linkages.construction.over_cycle.curves import Polar
from kinedraft.linkages.construction.over_cycle.graphs import in_words
from kinedraft.linkages.construction.rows import NOTE_PITCH, write_foot
from kinedraft.linkages.forces.equilibrium import Forces, forces_over
from kinedraft.linkages.forces.over_cycle import force_cycle
from kinedraft.mechanism.model import kept_by_model
from kinedraft.numerics.arrays import Floats, runs
from kinedraft.numerics.rounding import round_up
from kinedraft.plane.curves import thinned
from kinedraft.plane.points import Points, heading
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_amount, shown_unit

WEIGHT = 0.3
MARKED_POSITIONS = 12  # in the cycle of a crank that goes round
NAMED_EVERY = 3  # of those
ROCKING_POSITIONS = (0.0, 0.5, 1.0)  # along the travel of a driver that rocks

# Millimeters of paper.
DIAMETER = 52.0  # at a zoom of 1
LEAST_DIAMETER = 16.0
LEAST_WIDTH = 46.0  # for the title
MARGIN = 2.0
FOOT = 2 * NOTE_PITCH
NEAREST_NAMES = 7.0


def _vectors(model: LinkageModel, polar: Polar, forces: Forces) -> Points:
    """Return the force in the unit shown. Where it has no value, it is not finite."""
    vectors = polar.read(forces)
    is_finite = np.isfinite(vectors)
    unit = shown_unit(Dimension.FORCE, model.units)
    return np.where(is_finite, np.where(is_finite, vectors, 0j) / unit.size, np.abs(vectors))


def is_empty(model: LinkageModel, polar: Polar) -> bool:
    """Tell whether a diagram would show nothing."""
    return curves.is_nothing(model, np.abs(polar.read(force_cycle(model).forces)), Dimension.FORCE)


def panel_of(model: LinkageModel, polar: Polar) -> Custom:
    """Return the panel of one diagram."""
    fixed = complex(LEAST_WIDTH, HEADING + FOOT + 2 * MARGIN + LEAST_DIAMETER)
    growth = DIAMETER - LEAST_DIAMETER
    shape = Shape(fixed, complex(max(DIAMETER + 2 * MARGIN - LEAST_WIDTH, 0.0), growth), WEIGHT)
    _, greatest = curves.range_of(model, np.abs(_vectors(model, polar, force_cycle(model).forces)))
    axis = Axis("x", shown_unit(Dimension.FORCE, model.units).name, high=round_up(greatest or 1.0, OUTER_RINGS))
    return Custom(polar.view, polar.title, lambda _setting: [shape], partial(_view, polar.view, axis), is_graph=True)


def _view(name: str, axis: Axis, cell: Box, _shape: int, _setting: Setting) -> dict[str, View]:
    radius = min(cell.width, cell.height - HEADING - FOOT) / 2 - MARGIN
    # The cell is trimmed, to keep its title near.
    half = complex(max(radius + MARGIN, LEAST_WIDTH / 2), radius + MARGIN + (HEADING + FOOT) / 2)
    middle = cell.center
    box = Box(middle.real - half.real, middle.imag - half.imag, middle.real + half.real, middle.imag + half.imag)
    pole = middle + 0.5j * (FOOT - HEADING)
    return {name: View(name, box, pole, radius / axis.high, axis, axis._replace(symbol="y"))}


def draw_polar(model: LinkageModel, polar: Polar, pen: Pen) -> None:
    """Draw the rings, and the path of the force's tip as far as it is within them."""
    axis = pen.view.x
    pen.title(polar.title, polar.note)
    for spoke in range(SPOKES):
        pen.line(0j, axis.high * heading(math.tau * spoke / SPOKES), Role.GRID if spoke % 3 else Role.CONSTRUCTION)
    for number in range(1, RINGS + 1):
        pen.circle(0j, axis.high * number / RINGS, Role.AXIS if number == RINGS else Role.GRID)
    vectors = _vectors(model, polar, force_cycle(model).forces)
    vectors = np.append(vectors, vectors[0])
    is_within = np.abs(vectors) <= axis.high * JUST_OUTSIDE
    for piece in runs(is_within):
        pen.curve(thinned(vectors[piece], CURVE_TOLERANCE * pen.mm), polar.role)
    rings = f"Rings {format_amount(axis.high / RINGS, axis.unit)} apart"
    write_foot(pen, [(f"{rings}; no bound" if np.isinf(vectors).any() else rings, Role.AXIS)])
    _mark_positions(model, polar, pen)


@kept_by_model
def _marked(model: LinkageModel) -> tuple[Floats, Forces]:
    """Return the driver's positions that are marked along each path, and the forces there."""
    base = curves.base_axis(model)
    shares = np.arange(MARKED_POSITIONS) / MARKED_POSITIONS if model.cycle.goes_round else np.array(ROCKING_POSITIONS)
    abscissas = base.low + shares * (base.high - base.low)
    return abscissas, forces_over(model, np.array([curves.phase_at(model, place) for place in abscissas.tolist()]))


def _mark_positions(model: LinkageModel, polar: Polar, pen: Pen) -> None:
    abscissas, forces = _marked(model)
    named: list[complex] = []
    for number, tip in enumerate(_vectors(model, polar, forces).tolist()):
        if not abs(tip) <= pen.view.x.high * JUST_OUTSIDE:
            continue
        pen.dot(tip, polar.role)
        is_due = number % NAMED_EVERY == 0 or not model.cycle.goes_round
        if is_due and all(abs(tip - other) > NEAREST_NAMES * pen.mm for other in named):
            named.append(tip)
            position = float(abscissas[number])
            is_crank = model.chain.crank is not None
            pen.name_point(
                words.driver_at(model.chain, round(position) if is_crank else position), tip, tip, polar.role
            )


def draw_cursor(model: LinkageModel, polar: Polar, pen: Pen, now: Forces) -> None:
    """Draw the force as it is now, and write its size and direction."""
    view = pen.view
    tip = complex(_vectors(model, polar, now)[0])
    reading = in_words(abs(tip), view.x.unit)
    if math.isfinite(abs(tip)) and abs(tip) > curves.NOISE * view.x.high:
        reading += f" at {words.bearing(tip)}"
        if abs(tip) <= view.x.high * JUST_OUTSIDE:
            pen.vector(0j, tip, Role.CURSOR)
        else:
            pen.line(0j, tip * view.x.high / abs(tip), Role.CURSOR)
    pen.text(reading, view.from_paper(complex(view.box.center.real, view.box.bottom + 1.5 * NOTE_PITCH)), Role.CURSOR)
