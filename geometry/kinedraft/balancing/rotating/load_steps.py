"""The steps that measure what is left unbalanced, share it between the bearings, and put in the speed."""

import math
from collections.abc import Iterator
from functools import partial

from kinedraft.balancing.measures import amount_in
from kinedraft.balancing.polygons import Polygon
from kinedraft.balancing.rotating import views
from kinedraft.balancing.rotating.design import BEARING_KEYS, BEARINGS
from kinedraft.balancing.rotating.figure import RotorFigure
from kinedraft.balancing.rotating.model import RotorModel
from kinedraft.balancing.rotating.sides import Sum
from kinedraft.drawing.draft import Draft
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.plane.points import bearing, heading, unit
from kinedraft.units.dimensions import RPM, Dimension
from kinedraft.units.showing import format_amount, format_number

NAMES = {Sum.FORCES: "unbalance", Sum.COUPLES: "couple"}  # of the results
FORCE_ARROW = 0.6  # of the end view's radius


def draw_resultant(figure: RotorFigure, which: Sum, polygon: Polygon) -> complex:
    """Draw and measure the sum of a polygon's sides, and return it in SI units."""
    draft = figure.draft
    product = "Σ m r" if which is Sum.FORCES else "Σ m r l"
    if polygon.is_closed:
        caption = f"The last side ends at {polygon.origin}. The polygon closes, so the {which} balance."
    else:
        caption = (
            f"Join {polygon.origin} to {polygon.corner}. The polygon does not close, and this resultant, {product}, is "
            f"what is unbalanced. It measures {polygon.in_words(polygon.head)}."
        )
    with draft.step(f"The resultant {which.removesuffix('s')}", caption):
        total = polygon.resultant(product) * views.unit_of(figure.measures, which).size
        if total and which is Sum.FORCES:
            draft.animate(figure.end_view, partial(_turning_force, FORCE_ARROW * figure.radius * unit(total)))
    return total


def measure_loads(figure: RotorFigure, totals: dict[Sum, complex], forces: Polygon) -> None:
    """Measure the resultants, draw each bearing's share on the force polygon, and add the step for the speed."""
    for which, total in totals.items():
        _measure(figure, NAMES[which], NAMES[which], total)
    shares = []
    if figure.design.supports and any(totals.values()):
        shares = _draw_shares(figure, totals.get(Sum.FORCES, 0j), totals.get(Sum.COUPLES, 0j), forces)
    if figure.design.speed and any(totals.values()):
        _speed_step(figure, totals, shares)


def state_weights(draft: Draft[RotorModel]) -> None:
    """Add a step for what the weight adds to the bearings' loads. It is worked out, and not drawn."""
    model = draft.model
    if not model.bearing_weights:
        return
    caption = "Share the weight between the bearings, by moments."
    if model.omega and any(model.bearing_shares):
        caption += " The dynamic load acts with it and against it in turn."
    for name, weight, share in zip(BEARINGS, model.bearing_weights, model.bearing_shares, strict=True):
        caption += f" On {name} it is {draft.quantity(weight, Dimension.FORCE)}"
        if model.omega and share:
            force = abs(share) * model.omega**2
            least, greatest = (draft.quantity(weight + sign * force, Dimension.FORCE) for sign in (-1, 1))
            caption += f", so the downward load runs from {least} to {greatest}"
        caption += "."
    draft.board.remark("With the weight", caption)


def _measure(figure: RotorFigure, name: str, owner: str, vector: complex) -> None:
    figure.draft.measure(name, abs(vector))
    if vector:
        figure.draft.measure(f"{owner}.direction", bearing(vector))


def _draw_shares(figure: RotorFigure, force: complex, couple: complex, polygon: Polygon) -> list[complex]:
    """The two loads have the same resultant as the masses, and the same couple."""
    design = figure.design
    measures = figure.measures
    first, second = (place * design.units.meters for place in design.supports or ())
    about_first = couple + force * (figure.plan.reference - first)
    second_share = about_first / (second - first)
    shown = second_share / measures.unbalance.size
    span = (second - first) / design.units.meters / measures.length.size
    caption = f"About {BEARINGS[0]}, the couple is carried by {BEARINGS[1]} alone."
    if not math.isclose(first, figure.plan.reference):
        caption += " First add the couple that the resultant force, in the reference plane, has about that bearing."
    sense = "against" if span < 0 else "parallel to"
    caption += f" Divide the couple by the span. In the force polygon, mark that off from o, {sense} the couple."
    numbers = f"{format_number(abs(about_first) / measures.couple.size)} / {format_number(abs(span))}"
    caption += f"\nm r = m r l / span = {numbers} = {amount_in(abs(second_share), measures.unbalance)}"
    pen = polygon.pen
    with figure.draft.step(f"The share of {BEARINGS[1]}", caption):
        pen.named_vector(BEARINGS[1], 0j, shown, Role.VELOCITY)
        pen.dot(shown)
    rest = polygon.head - shown
    if polygon.is_closed:
        caption = f"The forces balance, so the share of {BEARINGS[0]} is equal and opposite: {polygon.in_words(rest)}."
    else:
        caption = (
            f"Join the head of that to {polygon.corner}. The two bearings together carry the resultant force, so this "
            f"is the share of {BEARINGS[0]}. It measures {polygon.in_words(rest)}."
        )
    with figure.draft.step(f"The share of {BEARINGS[0]}", caption):
        if not polygon.is_closed:  # or else it would lie on the other
            pen.named_vector(BEARINGS[0], shown, polygon.head, Role.VELOCITY)
    shares = [vector * measures.unbalance.size if polygon.is_visible(vector) else 0j for vector in (rest, shown)]
    for key, share in zip(BEARING_KEYS, shares, strict=True):
        _measure(figure, f"{key}.unbalance", key, share)
    return shares


def _speed_step(figure: RotorFigure, totals: dict[Sum, complex], shares: list[complex]) -> None:
    omega = (figure.design.speed or 0.0) * RPM
    caption = "Multiply by ω² to find the loads, which turn with the shaft."
    caption += f"\nω = 2π × {format_number(figure.design.speed or 0.0)} / 60 = {format_amount(omega, 'rad/s')}"
    for name, subject, formula, dimension, cause in _causes(totals, shares):
        load = abs(cause) * omega**2
        figure.draft.measure(name, load)
        if load:
            caption += f"\n{subject} = {formula} = {figure.draft.quantity(load, dimension)}"
    figure.draft.board.remark("The loads at speed", caption)


def _causes(totals: dict[Sum, complex], shares: list[complex]) -> Iterator[tuple[str, str, str, Dimension, complex]]:
    if Sum.FORCES in totals:
        yield "unbalanced_force", "unbalanced force", "Σ m r ω²", Dimension.FORCE, totals[Sum.FORCES]
    if Sum.COUPLES in totals:
        yield "unbalanced_couple", "unbalanced couple", "Σ m r l ω²", Dimension.TORQUE, totals[Sum.COUPLES]
    for key, name, share in zip(BEARING_KEYS, BEARINGS, shares, strict=False):
        yield f"{key}.force", f"dynamic load on {name}", "m r ω²", Dimension.FORCE, share


def _turning_force(arrow: complex, pen: Pen, phase: float) -> None:
    tip = arrow * heading(math.radians(phase))
    pen.arrow(0j, tip, Role.FORCE)
    pen.label("Σ m r", tip, tip, Role.FORCE)
