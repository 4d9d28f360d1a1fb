"""A rotor's working: each polygon by its components, then what its closing sides give, and then the loads."""

import math
from collections.abc import Iterator, Mapping, Sequence

from kinedraft.balancing.measures import amount_in, term
from kinedraft.balancing.rotating.answers import Closure
from kinedraft.balancing.rotating.design import BEARING_KEYS, BEARINGS
from kinedraft.balancing.rotating.masses import Rotating, total_of
from kinedraft.balancing.rotating.model import RotorModel
from kinedraft.balancing.rotating.relations import depth_relation, relations_between
from kinedraft.balancing.rotating.sides import Side, Sum, sides_of
from kinedraft.mechanism.problem import WORKING_DIGITS, Working, figure, worked
from kinedraft.mechanism.results import Result
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.plane.points import bearing
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import ShownUnit, format_amount, shown_unit

PRODUCTS = {Sum.FORCES: "m r", Sum.COUPLES: "m r l"}


def working(model: RotorModel, results: Mapping[str, Result]) -> Iterator[Working]:
    """Yield the working. A problem with no answer has none."""
    if model.answer is None:
        return
    before = model.given
    for closure in model.answer.closures:
        yield from _closing(model, closure)
        for old, new in zip(before, closure.masses, strict=True):
            yield from relations_between(model.design, model.plan, closure.polygon, old, new, WORKING_DIGITS)
        before = closure.masses
    for mass in model.masses:
        yield from depth_relation(model.design, mass, WORKING_DIGITS)
    closed = [closure.polygon for closure in model.answer.closures]
    for polygon in Sum if model.plan.has_couples else [Sum.FORCES]:
        if polygon not in closed:
            known = sides_of(model.masses, polygon, model.plan.reference).known
            yield from _resultant(known, polygon, _unit_of(model, polygon), "all the masses")
    yield from _loads(model, results)


def _unit_of(model: RotorModel, polygon: Sum) -> ShownUnit:
    return model.measures.unbalance if polygon is Sum.FORCES else model.measures.couple


def _degrees(angle: float) -> str:
    return format_amount(angle, "°", WORKING_DIGITS)


def _resultant(known: Sequence[Side], polygon: Sum, unit: ShownUnit, whose: str) -> Iterator[Working]:
    """Yield the components of a sum of sides, its size R and its direction φ."""
    product = PRODUCTS[polygon]
    total = total_of((side.vector for side in known), NUDGE)
    if not total:
        sizes = [term((side.length or 0.0) / unit.size) for side in known]
        angles = [term(bearing(side.direction or 1)) for side in known]
        for axis, function in (("x", "cos"), ("y", "sin")) if known else ():
            terms = " + ".join(f"{size} × {function}({angle}°)" for size, angle in zip(sizes, angles, strict=True))
            subject = f"The {polygon} of {whose} cancel along {axis}"
            yield Working(subject, f"{axis} = Σ {product} {function} θ", terms, amount_in(0.0, unit))
        return
    for axis, function, part in (("x", "cos", total.real), ("y", "sin", total.imag)):
        if abs(part) > NUDGE * abs(total):
            terms = " + ".join(
                f"{term((side.length or 0.0) / unit.size)} × {function}({term(bearing(side.direction or 1))}°)"
                for side in known
            )
            subject = f"The {polygon} of {whose}, along {axis}"
            yield Working(subject, f"{axis} = Σ {product} {function} θ", terms, amount_in(part, unit, WORKING_DIGITS))
    x = figure(total.real / unit.size)
    y = figure(total.imag / unit.size)
    yield Working("Their resultant", "R = √(x² + y²)", f"√({x}² + {y}²)", amount_in(abs(total), unit, WORKING_DIGITS))
    if abs(total.real) > NUDGE * abs(total):
        quadrant = round(bearing(total) - math.degrees(math.atan(total.imag / total.real)))
        added = f" + {quadrant}" if quadrant else ""
        formula = f"φ = arctan(y / x){added}°" if quadrant else "φ = arctan(y / x)"
        yield Working("Its direction", formula, f"arctan({y} / {x}){added}", _degrees(bearing(total)))


def _closing(model: RotorModel, closure: Closure) -> Iterator[Working]:
    """Yield the unknown length or direction of each closing side, which together cancel the resultant R at φ."""
    unit = _unit_of(model, closure.polygon)
    yield from _resultant(closure.sides.known, closure.polygon, unit, "the known masses")
    total = total_of(side.vector for side in closure.sides.known)
    after = {mass.row: mass for mass in closure.masses}
    found = list(zip(closure.sides.unknown, closure.vectors, strict=True))
    for (side, vector), (other, other_vector) in zip(found, found[::-1], strict=True):
        if not (vector and total):
            continue
        subject = f"The {PRODUCTS[closure.polygon]} of {side.mass.name}"
        if side.length is None and side.direction is not None and other is not side:
            length = amount_in((vector / side.direction).real, unit, WORKING_DIGITS)
            formula, numbers = _length_along(side.direction, vector, other, total / unit.size, unit)
            yield Working(f"{subject}, along its line at θ", formula, numbers, length)
        if side.direction is None:
            mass = after[side.mass.row]
            lengths = None if other is side else (abs(vector) / unit.size, abs(other_vector) / unit.size)
            yield from _angle_of(mass, vector, total / unit.size, lengths)


def _length_along(direction: complex, vector: complex, other: Side, total: complex, unit: ShownUnit) -> tuple[str, str]:
    size = term(abs(total))
    phi = term(bearing(total))
    theta = term(bearing(direction))
    if other.direction is not None:
        psi = term(bearing(other.direction))
        formula = "R sin(φ − ψ) / sin(ψ − θ), with the other line at ψ"
        return formula, f"{size} × sin({phi}° − {psi}°) / sin({psi}° − {theta}°)"
    sign = "+" if ((vector / unit.size + total) / direction).real >= 0 else "−"
    formula = f"−R cos(φ − θ) {sign} √|b² − (R sin(φ − θ))²|, with b the other side"
    between = f"({phi}° − {theta}°)"
    root = f"√(|{term((other.length or 0.0) / unit.size)}² − ({size} × sin{between})²|)"
    return formula, f"−{size} × cos{between} {sign} {root}"


def _angle_of(mass: Rotating, side: complex, total: complex, lengths: tuple[float, float] | None) -> Iterator[Working]:
    """A side is opposite to the resultant, or turned from that by the rule of cosines. Half turns settle its sense."""
    if mass.heading is None:
        return
    formula = "θ = φ"
    numbers = term(bearing(total))
    turn = math.degrees(math.atan2((side / -total).imag, (side / -total).real))
    if lengths is None or abs(math.sin(math.radians(turn))) < math.sqrt(NUDGE):
        turn = 0.0
    else:
        sign = "+" if turn > 0 else "−"
        size, own, other = map(term, (abs(total), *lengths))
        formula += f" {sign} arccos((R² + a² − b²) / 2Ra)"
        numbers += f" {sign} arccos(({size}² + {own}² − {other}²) / (2 × {size} × {own}))"
    angle = bearing(mass.heading)
    if half_turns := round((angle - bearing(total) - turn) / 180):
        added = f" {'+' if half_turns > 0 else '−'} {abs(half_turns) * 180}"
        formula += f"{added}°"
        numbers += added
    whose = ", whose side is a beside the other's b" if turn else ""
    yield Working(f"The angle of {mass.name}{whose}", formula, numbers, _degrees(angle))


def _loads(model: RotorModel, results: Mapping[str, Result]) -> Iterator[Working]:
    design = model.design
    places = [place * model.units.meters for place in design.supports or ()]
    for index, share in enumerate(model.bearing_shares):
        if share:
            other = places[1 - index]
            known = sides_of(model.masses, Sum.COUPLES, other).known
            span = abs(places[index] - other)
            if not math.isclose(other, model.plan.reference):
                whose = f"all the masses about {BEARINGS[1 - index]}"
                yield from _resultant(known, Sum.COUPLES, model.measures.couple, whose)
            couple = figure(abs(share) * span / model.measures.couple.size)
            numbers = f"{couple} / {figure(span / model.units.meters / model.measures.length.size)}"
            result = results[f"{BEARING_KEYS[index]}.unbalance"]
            yield worked(f"The m r on {BEARINGS[index]}", "Σ m r l about the other / span", numbers, result)
    for index, _ in enumerate(model.bearing_weights):
        yield _weight_on(model, index, results[f"{BEARING_KEYS[index]}.weight"])
    if not model.omega:
        return
    omega = format_amount(model.omega, "rad/s", WORKING_DIGITS)
    yield Working("The angular velocity", "ω = 2π n / 60", f"2 × π × {figure(design.speed or 0.0)} / 60", omega)
    causes = {"unbalanced_force": "unbalance", "unbalanced_couple": "couple"}
    causes |= {f"{key}.force": f"{key}.unbalance" for key in BEARING_KEYS}
    for name, cause in causes.items():
        if name in results and results[name].value:
            yield _times_omega_squared(model, results[cause], results[name])
    for key, weight, share in zip(BEARING_KEYS, model.bearing_weights, model.bearing_shares, strict=False):
        unit = shown_unit(Dimension.FORCE, model.units)
        for ending, sign in (("greatest", "+"), ("least", "−")) if share else ():
            numbers = f"{term(weight / unit.size)} {sign} {term(abs(share) * model.omega**2 / unit.size)}"
            result = results[f"{key}.{ending}"]
            yield worked(f"The {result.label.lower()}", f"weight {sign} dynamic load", numbers, result)


def _weight_on(model: RotorModel, index: int, result: Result) -> Working:
    """The first factor is the weight of one of the table's units of mass."""
    own, other = (model.design.supports or (0.0, 0.0))[:: -1 if index else 1]
    unit = model.measures.mass
    terms = [f"{term(mass / unit.size)} × {term(plane / model.units.meters - other)}" for mass, plane in model.weighed]
    gravity = model.gravity * unit.size / result.shown_unit.size
    numbers = f"{figure(gravity)} × ({' + '.join(terms)}) / {term(own - other)}"
    return worked(f"The weight on {BEARINGS[index]}, by moments about the other", "g Σ m l / span", numbers, result)


def _times_omega_squared(model: RotorModel, cause: Result, effect: Result) -> Working:
    """A constant takes the table's units to those of the force, unless both are SI."""
    assert not isinstance(cause.value, tuple)
    formula = "m r l ω²" if cause.shown_unit == model.measures.couple else "m r ω²"
    numbers = f"{figure(cause.value / cause.shown_unit.size)} × {figure(model.omega or 0.0)}²"
    divisor = shown_unit(effect.dimension, model.units).size / cause.shown_unit.size
    if not math.isclose(divisor, 1):
        formula += " / c, where c converts the units"
        numbers += f" / {figure(divisor)}"
    return worked(f"The {effect.label[0].lower()}{effect.label[1:]}", formula, numbers, effect)
