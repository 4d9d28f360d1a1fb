"""Polar diagrams: the path of a force's tip through the cycle, with the driver's positions marked along it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from kinedraft.drawing.framing import HEADING
from kinedraft.drawing.layout.arranging import Shape
from kinedraft.drawing.layout.panels import Panel, Setting
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Axis, Box, View, ViewChoice, bounds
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
MOST_IN_A_ROW = 3  # of a row that need not be filled
MARKED_POSITIONS = 12  # in the cycle of a crank that goes round
NAMED_EVERY = 3  # of those
ROCKING_POSITIONS = (0.0, 0.5, 1.0)  # along the travel of a driver that rocks

# Millimeters of paper.
DIAMETER = 60.0  # at a zoom of 1
LEAST_DIAMETER = 16.0
LEAST_WIDTH = 50.0  # for the title
MARGIN = 2.0
FOOT = 2 * NOTE_PITCH
NEAREST_NAMES = 7.0


def _vectors(model: LinkageModel, polar: Polar, forces: Forces) -> Points:
    """Return the force in the unit shown. Where it has no value, it is not finite."""
    vectors = polar.read(forces)
    is_finite = np.isfinite(vectors)
    unit = shown_unit(Dimension.FORCE, model.units)
    return np.where(is_finite, np.where(is_finite, vectors, 0j) / unit.size, np.abs(vectors))


class _Dial(NamedTuple):
    """One diagram, as the layout knows it."""

    view: str
    title: str
    axis: Axis  # whose high end is the outer ring
    is_empty: bool


@dataclass(frozen=True)
class _Dials(Panel):
    """Diagrams of one size, in rows of any length that leaves no gap."""

    dials: Sequence[_Dial]

    def choices(self, setting: Setting) -> list[ViewChoice]:
        """Each can be hidden, and all go when the user wants no graphs."""
        return [ViewChoice(dial.view, dial.title, is_graph=True) for dial in self.dials if not dial.is_empty]

    def parted(self, setting: Setting) -> tuple[Panel | None, Panel | None]:
        """Return the panel of those that are shown, and that of the others."""
        options = setting.options
        shown = [dial for dial in self.dials if options.graphs and not dial.is_empty and dial.view not in options.hide]
        hidden = [dial for dial in self.dials if dial not in shown]
        return replace(self, dials=shown) if shown else None, replace(self, dials=hidden) if hidden else None

    def shapes(self, setting: Setting) -> list[Shape]:
        """It has a shape for each length of row."""
        fixed = complex(LEAST_WIDTH, HEADING + FOOT + 2 * MARGIN + LEAST_DIAMETER)
        growth = complex(DIAMETER + 2 * MARGIN - LEAST_WIDTH, DIAMETER - LEAST_DIAMETER)

        def repeated(size: complex, columns: int) -> complex:
            return complex(size.real * columns, size.imag * math.ceil(len(self.dials) / columns))

        weight = WEIGHT * len(self.dials)
        return [Shape(repeated(fixed, count), repeated(growth, count), weight) for count in self._row_lengths]

    def views(self, cell: Box, shape: int, setting: Setting) -> dict[str, View]:
        """Return the diagrams, row by row."""
        columns = self._row_lengths[shape]
        rows = cell.rows(*[1] * math.ceil(len(self.dials) / columns))
        cells = [each for row in rows for each in row.columns(*[1] * columns)]
        return {dial.view: _view(dial, each) for dial, each in zip(self.dials, cells, strict=False)}

    @property
    def _row_lengths(self) -> list[int]:
        count = len(self.dials)
        return [length for length in range(1, count + 1) if count % length == 0 or length == MOST_IN_A_ROW]


def panel_of(model: LinkageModel) -> Panel:
    """Return the panel of all the diagrams. One that would show nothing is left off."""
    dials = []
    forces = force_cycle(model).forces
    for polar in curves.polars_of(model):
        _, greatest = curves.range_of(model, np.abs(_vectors(model, polar, forces)))
        axis = Axis("x", shown_unit(Dimension.FORCE, model.units).name, high=round_up(greatest or 1.0, OUTER_RINGS))
        is_slight = polar.view == curves.SHAKING and curves.shakes_slightly(model)
        is_empty = is_slight or curves.is_nothing(model, np.abs(polar.read(forces)), Dimension.FORCE)
        dials.append(_Dial(polar.view, f"Polar diagram: {polar.title[0].lower()}{polar.title[1:]}", axis, is_empty))
    return _Dials(dials[0].view, dials[0].title, dials)


def _view(dial: _Dial, cell: Box) -> View:
    radius = max(min(cell.width, cell.height - HEADING - FOOT) / 2 - MARGIN, LEAST_DIAMETER / 2)
    # The cell is trimmed, to keep its title near.
    half = complex(max(radius + MARGIN, LEAST_WIDTH / 2), radius + MARGIN + (HEADING + FOOT) / 2)
    pole = cell.center + 0.5j * (FOOT - HEADING)
    box = bounds([cell.center - half, cell.center + half])
    return View(dial.view, box, pole, radius / dial.axis.high, dial.axis, dial.axis._replace(symbol="y"))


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
        to_the_ring = vectors[max(piece.start - 1, 0) : piece.stop + 1]
        to_the_ring = to_the_ring[np.isfinite(to_the_ring)]
        to_the_ring = to_the_ring / np.maximum(np.abs(to_the_ring) / axis.high, 1.0)
        pen.curve(thinned(to_the_ring, CURVE_TOLERANCE * pen.mm), polar.role)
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
