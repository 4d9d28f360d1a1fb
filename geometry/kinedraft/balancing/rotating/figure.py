"""A rotor's figure as it is being drawn: what is known of the masses so far, and the views that show them."""

import math
from functools import partial

from kinedraft.balancing import shaft_views
from kinedraft.balancing.mass_table import TABLE, MassTable
from kinedraft.balancing.rotating import handles, views
from kinedraft.balancing.rotating.masses import Rotating, given_masses, measures_of, values_of
from kinedraft.balancing.rotating.model import RotorModel
from kinedraft.balancing.rotating.plan import plan_of
from kinedraft.drawing.draft import Draft
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.plane.points import heading, unit

# Millimeters of paper
BALL = 2.4  # its radius, in the end view
SIDE_BALL = 1.7
SIDE_SWING = 9.5  # of the largest radius, in the side view
ARROW_SHARE = 0.8  # of the end view's radius, for a mass that has only an m r


class RotorFigure:
    """Its methods draw inside the caller's step. Nothing that it knows of the masses comes from the model."""

    def __init__(self, draft: Draft[RotorModel]) -> None:
        self.draft = draft
        self.design = draft.model.design
        self.plan = plan_of(self.design)
        self.measures = measures_of(self.design)
        self.given = given_masses(self.design)
        self.masses = self.given
        self.radius = views.largest_radius(draft.model)
        self.end_view = draft.pen(views.ANGLES)
        self.side_view = draft.pen(shaft_views.PLANES) if shaft_views.PLANES in draft.board.views else None
        self.table = MassTable(draft.pen(TABLE), views.table_rows(draft.model))
        self._in_end_view: set[int] = set()  # these two hold the numbers of rows
        self._in_side_view: set[int] = set()

    def place_in_end_view(self, mass: Rotating) -> None:
        """Draw a mass that turns with the shaft, once its angle and any radius are known."""
        radius = self._drawn_radius(mass)
        if mass.heading is None or radius is None or mass.row in self._in_end_view:
            return
        self._in_end_view.add(mass.row)
        has_radius = "radius" in values_of(self.design, mass)
        self.draft.animate(self.end_view, partial(_from_the_end, mass, radius * mass.heading, has_radius))
        handles.add_to_end_view(self.draft, self.end_view, mass, self.radius)

    def place_in_side_view(self, mass: Rotating) -> None:
        """Draw a mass that rises and falls in its plane, once that is known too."""
        radius = self._drawn_radius(mass)
        if not self.side_view or mass.row in self._in_side_view:
            return
        if mass.heading is not None and radius is not None and mass.plane is not None:
            self._in_side_view.add(mass.row)
            place = mass.plane / self.design.units.meters
            swing = SIDE_SWING * radius / self.radius * mass.heading
            self.draft.animate(self.side_view, partial(_from_the_side, place, swing, mass.sign))

    def learn(self, mass: Rotating) -> None:
        """Take in what has been found of a mass: fill its cells of the table, and draw it where it now can be."""
        position = next(position for position, old in enumerate(self.masses) if old.row == mass.row)
        old_cells = views.cells_of(self.design, self.plan, self.masses[position])
        for column, words in enumerate(views.cells_of(self.design, self.plan, mass)):
            if words and not old_cells[column]:
                self.table.write_cell(position + 1, column, words, is_found=True)
        self.masses = (*self.masses[:position], mass, *self.masses[position + 1 :])
        self.place_in_end_view(mass)
        self.place_in_side_view(mass)

    def _drawn_radius(self, mass: Rotating) -> float | None:
        if mass.size == 0:
            return None
        row = self.design.masses[mass.row]
        if row.mass is None and row.radius is None:
            return ARROW_SHARE * self.radius
        return values_of(self.design, mass).get("radius")


def _from_the_end(mass: Rotating, place: complex, has_radius: bool, pen: Pen, phase: float) -> None:
    place *= heading(math.radians(phase))
    if has_radius:
        _ball_on_an_arm(pen, 0j, place, BALL, mass.sign)
    else:
        pen.arrow(0j, place, Role.LINK)
    pen.name_point(mass.name, place, toward=1j * place, clear=BALL)


def _from_the_side(place: float, swing: complex, sign: int, pen: Pen, phase: float) -> None:
    height = (swing * heading(math.radians(phase))).imag * pen.mm
    _ball_on_an_arm(pen, complex(place), complex(place, height), SIDE_BALL, sign)


def _ball_on_an_arm(pen: Pen, axis: complex, center: complex, size: float, sign: int) -> None:
    """A hole is an empty circle, with no arm."""
    if sign > 0 and abs(center - axis) > size * pen.mm:
        pen.line(axis, center - size * pen.mm * unit(center - axis), Role.LINK)
    pen.circle(center, size * pen.mm, Role.LINK, filled=sign > 0)
