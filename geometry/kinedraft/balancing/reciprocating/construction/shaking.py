"""The shaking force or couple through a turn: a graph if it keeps to one line, and else a polar diagram."""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from kinedraft.balancing.reciprocating.construction import sums
from kinedraft.balancing.reciprocating.cylinders import datum_of, has_planes
from kinedraft.balancing.reciprocating.harmonics import ORDER_NAMES
from kinedraft.balancing.reciprocating.model import EngineModel
from kinedraft.balancing.reciprocating.results import dimension_of
from kinedraft.drawing import diagrams
from kinedraft.drawing.draft import Draft
from kinedraft.drawing.layout.graphs import curve_graph, stack
from kinedraft.drawing.layout.panels import Panel
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Axis
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.plane.points import Points
from kinedraft.units.showing import ShownUnit, shown_unit

DEGREES = np.linspace(0.0, 360.0, 361)
GRAPH_WEIGHT = 0.3
POLAR_WEIGHT = 0.3
TWO_TERMS = "Two terms"
EXACT = "Exact"
NAMED_STRETCH = 80  # degrees of a curve, along which its name may slide


class Shaking(NamedTuple):
    """The force or the couple at each degree from where the shaft is drawn, in the unit on show."""

    is_couple: bool
    unit: ShownUnit
    curves: dict[str, Points]  # by their names. The last is the one that the motion follows

    @property
    def view(self) -> str:
        """The name of its view."""
        return "shaking_couple" if self.is_couple else "shaking_force"

    @property
    def title(self) -> str:
        """The title of its view."""
        return self.view.replace("_", " ").capitalize()

    def along(self, direction: complex) -> "Shaking | None":
        """Return it turned so that this direction is real, or None if it does not keep to that line."""
        curves = {name: curve / direction for name, curve in self.curves.items()}
        whole = np.concatenate(list(curves.values()))
        return self._replace(curves=curves) if np.abs(whole.imag).max() <= NUDGE * np.abs(whole).max() else None

    def at(self, phase: float) -> complex:
        """Return its last curve, so many degrees on."""
        return complex(np.interp(phase % 360, DEGREES, list(self.curves.values())[-1]))


def shakings_of(model: EngineModel, shaft: float) -> list[Shaking]:
    """Return the force and the couple that the first two orders leave. Failing both, return what the rest leave."""
    angles = np.radians(shaft + DEGREES)
    nothing = NUDGE * model.force_of(model.cylinders[0].amplitude(1))
    of_low_orders = []
    of_high_orders = []
    for is_couple in (False, True) if has_planes(model.cylinders) else (False,):
        parts = {
            ORDER_NAMES[effect.order].capitalize(): harmonic.at(angles)
            for effect, harmonic in model.harmonics.items()
            if effect.is_couple == is_couple and harmonic.greatest
        }
        curves = dict(parts)
        if len(parts) > 1:
            curves[TWO_TERMS] = model.series(angles, is_couple=is_couple)
        if model.cylinders[0].rod:
            curves[EXACT] = model.exact(angles, is_couple=is_couple)
        unit = shown_unit(dimension_of(is_couple), model.units)
        shaking = Shaking(is_couple, unit, {name: curve / unit.size for name, curve in curves.items()})
        if parts:
            of_low_orders.append(shaking)
        elif curves and np.abs(curves[EXACT]).max() > nothing:
            of_high_orders.append(shaking)
    return of_low_orders or of_high_orders[:1]


def _role_of(name: str, shaking: Shaking) -> Role:
    if name == EXACT:
        return Role.HIDDEN if len(shaking.curves) > 1 else Role.FORCE
    return Role.POSITION if TWO_TERMS in shaking.curves and name != TWO_TERMS else Role.FORCE


def _caption(shaking: Shaking, opening: str) -> str:
    if list(shaking.curves) == [EXACT]:
        return (
            f"{opening} The first two orders cancel, "
            "so this is what the pistons' exact motion leaves of the higher ones."
        )
    if TWO_TERMS in shaking.curves:
        opening += " The heavy curve is the sum of the primary and the secondary."
    if EXACT in shaking.curves:
        opening += " The broken curve is from the pistons' exact accelerations, and has the higher orders too."
    return opening


def _name_curves(pen: Pen, shaking: Shaking, plotted: Sequence[Points]) -> None:
    for number, (name, points) in enumerate(zip(shaking.curves, plotted, strict=True)):
        stretch = points[NAMED_STRETCH * number + 10 :][:NAMED_STRETCH]
        role = _role_of(name, shaking)
        pen.name_curve(name, stretch, Role.FORCE if role is Role.FORCE else Role.NOTE, side=-1, leader=True)


def turn_axis(shaft: float) -> Axis:
    """Return the base line of a graph that starts where the shaft is drawn."""
    return Axis("θ", "°", 1, 0, 360, start=shaft % 360)


def graphs_panel(shakings: Sequence[Shaking], shaft: float) -> list[Panel]:
    """Return the graphs of the parts along the center line, if there is anything to show."""
    graphs = []
    for each in shakings:
        values = np.concatenate([curve.real for curve in each.curves.values()])
        y = Axis("C" if each.is_couple else "F", each.unit.name)
        graphs.append(curve_graph(each.view, each.title, turn_axis(shaft), y, values, GRAPH_WEIGHT))
    return [stack(*graphs)] if graphs else []


def draw_graph(draft: Draft[Any], shaking: Shaking) -> None:
    """Make the step that plots a force or a couple against the shaft's angle."""
    opening = f"Plot the {shaking.title.lower()} against the shaft's angle θ. Toward the first head is positive."
    with draft.step(f"The {shaking.title.lower()}", _caption(shaking, opening)):
        (name, curve), *others = shaking.curves.items()
        pen = draft.graph(shaking.view, shaking.title, DEGREES, curve.real, _role_of(name, shaking), "Shaft's angle θ")
        for name, curve in others:
            diagrams.plot(pen, DEGREES, curve.real, _role_of(name, shaking))
        _name_curves(pen, shaking, [diagrams.plotted(pen.view, DEGREES, each.real) for each in shaking.curves.values()])
        draft.animate(pen, partial(_move_cursor, shaking))


def _move_cursor(shaking: Shaking, pen: Pen, phase: float) -> None:
    diagrams.cursor(pen, phase, shaking.at(phase).real)


def polar_panel(model: EngineModel, shaking: Shaking) -> Panel:
    """Return the view of a polar diagram."""
    points = datum_of(model.design) * np.concatenate([[0j], *shaking.curves.values()])
    return sums.vector_panel(shaking.view, shaking.title, points.tolist(), shaking.unit.name, POLAR_WEIGHT)


def draw_polar(draft: Draft[EngineModel], shaking: Shaking) -> None:
    """Make the step that draws the path of the vector's head through a turn."""
    datum = datum_of(draft.model.design)
    opening = f"Draw the path of the {shaking.title.lower()}'s head through a turn. Each order alone gives an ellipse."
    with draft.step("The polar diagram", _caption(shaking, opening)):
        pen = draft.pen(shaking.view)
        sums.write_title(pen, shaking.title, draft.units)
        plotted = [datum * curve for curve in shaking.curves.values()]
        whole = np.concatenate(plotted)
        pen.rule(0j, complex(whole.real.min()), complex(whole.real.max()), role=Role.CENTER, way=1)
        pen.rule(0j, 1j * whole.imag.min(), 1j * whole.imag.max(), role=Role.CENTER, way=1j)
        for name, points in zip(shaking.curves, plotted, strict=True):
            pen.curve(points, _role_of(name, shaking))
        _name_curves(pen, shaking, plotted)
        draft.animate(pen, partial(_move_vector, shaking, datum))


def _move_vector(shaking: Shaking, datum: complex, pen: Pen, phase: float) -> None:
    pen.vector(0j, datum * shaking.at(phase), Role.GRAPH)
