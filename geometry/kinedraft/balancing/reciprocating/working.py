"""An engine's working: each sum by its components, and then its force or its couple."""

import math
from collections.abc import Iterator, Mapping, Sequence

from kinedraft.balancing.measures import term
from kinedraft.balancing.reciprocating.cylinders import (
    crankpins,
    on_one_turn,
    shakes_along_one_line,
    toward,
    wheel_planes,
)
from kinedraft.balancing.reciprocating.harmonics import Effect, vector_sum
from kinedraft.balancing.reciprocating.model import EngineModel
from kinedraft.balancing.reciprocating.results import TRAIN_SPEEDS, dimension_of
from kinedraft.balancing.reciprocating.tabulated import DIRECT, SENSE_NAMES, Side, Tabulated
from kinedraft.balancing.rotating.working import working as rotor_working
from kinedraft.balancing.shared_fields import Type
from kinedraft.mechanism.problem import WORKING_DIGITS, Working, figure, worked
from kinedraft.mechanism.results import Result
from kinedraft.plane.points import bearing
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_amount, format_number, shown_unit

# A rotor's working has θ for a mass's angle and φ for a resultant's. An engine has θ for its shaft and φ for a crank.
ENGINE_LETTERS = str.maketrans({"θ": "φ", "φ": "δ"})


def working(model: EngineModel, results: Mapping[str, Result]) -> Iterator[Working]:
    """Yield the working. With unknowns, it starts with that of the rotor which finds them."""
    design = model.design
    if model.rotor:
        for line in rotor_working(model.rotor, results):
            subject, formula = (words.translate(ENGINE_LETTERS) for words in (line.subject, line.formula))
            yield Working(subject, formula, line.numbers, line.answer)
    if not model.cylinders:
        return
    table = Tabulated(design, model.cylinders)
    yield from _speed(model)
    if design.type is Type.LOCOMOTIVE:
        yield from _locomotive(model, table, results)
        return
    yield from _balance_masses(table, results)
    for effect in table.effects:
        if effect.name not in results:
            continue
        if design.type is Type.SINGLE_CYLINDER:
            yield _of_one_cylinder(table, effect, results[effect.name])
        elif shakes_along_one_line(model.cylinders):
            yield from _greatest(table, effect, table.whole_sides(effect), results[effect.name])
        else:
            yield from _direct_and_reverse(table, effect, results)
    if design.stated_angle is not None:
        yield from _at_stated_angle(Tabulated(design, model.cylinders, design.stated_angle), results)


def times_speed_squared(table: Tabulated, effect: Effect, digits: int = WORKING_DIGITS) -> str:
    """Return the arithmetic that turns a sum in the table's unit into a force or a couple, such as " × 25.13²"."""
    divisor = shown_unit(dimension_of(effect.is_couple), table.design.units).size / table.unit_of(effect).size
    converting = "" if math.isclose(divisor, 1) else f" / {format_number(divisor, digits)}"
    return f" × {format_number(table.design.angular_speed, digits)}²{converting}"


def _speed(model: EngineModel) -> Iterator[Working]:
    design = model.design
    answer = format_amount(model.speed, "rad/s", WORKING_DIGITS)
    if design.type is Type.LOCOMOTIVE and design.train_speed and design.wheel_diameter:
        numbers = f"2 × {figure(design.train_speed)} / {figure(design.wheel_diameter)}"
        yield Working(f"The wheels' speed, with v in {model.units}/s", "ω = 2v / D", numbers, answer)
    elif design.speed:
        yield Working("The shaft's speed", "ω = 2πN / 60", f"2 × π × {figure(design.speed)} / 60", answer)


def _balance_masses(table: Tabulated, results: Mapping[str, Result]) -> Iterator[Working]:
    design = table.design
    for pin in crankpins(design, table.cylinders):
        first = pin[0]
        result = results.get(f"{first.name}.balance_mass") or (
            results.get("balance_mass") if first.name == "1" else None
        )
        if result:
            revolving = figure(table.size(sum(each.revolving for each in pin)))
            reciprocating = figure(table.size(sum(each.amplitude(1) for each in pin)))
            radius = figure((design.balance_radius or first.crank) / table.measures.length.size)
            numbers = f"({revolving} + {figure(design.balanced or 0.0)} × {reciprocating}) / {radius}"
            yield worked(f"{result.label}, at the radius b", "B = (revolving m r + c Σ m r) / b", numbers, result)


def _summed(table: Tabulated, effect: Effect, sides: Sequence[Side], subject: str) -> tuple[list[Working], complex]:
    """Return the lines that give the components of a sum, and that sum."""
    total = vector_sum(side.length * toward(side.angle) for side in sides)
    lines = []
    for axis, function, part in (("x", "cos", total.real), ("y", "sin", total.imag)):
        terms = " + ".join(f"{term(side.length)} × {function}({term(side.angle)}°)" for side in sides)
        way = "along the center line" if axis == "x" else "across it"
        answer = format_amount(part, table.unit_of(effect).name, WORKING_DIGITS)
        lines.append(Working(f"{subject}, {way}", f"{axis} = Σ (side × {function} of its angle)", terms, answer))
    return lines, total


def _greatest(
    table: Tabulated, effect: Effect, sides: Sequence[Side], result: Result, whose: str = ""
) -> Iterator[Working]:
    lines, total = _summed(table, effect, sides, f"The sum of {whose or effect.product}")
    yield from lines
    numbers = f"√({figure(total.real)}² + {figure(total.imag)}²){times_speed_squared(table, effect)}"
    yield worked(result.label, "√(x² + y²) ω²", numbers, result)


def _direct_and_reverse(table: Tabulated, effect: Effect, results: Mapping[str, Result]) -> Iterator[Working]:
    sizes = []
    for sense, name in SENSE_NAMES.items():
        result = results[f"{name}_{effect.name}"]
        yield from _greatest(
            table, effect, table.half_sides(effect, sense), result, f"½ {effect.product} on the {name} cranks"
        )
        sizes.append(_shown(result))
    direct, reverse = sizes
    yield worked(f"Greatest {effect.words}", "direct + reverse", f"{direct} + {reverse}", results[effect.name])
    yield worked(
        f"Least {effect.words}", "|direct − reverse|", f"|{direct} − {reverse}|", results[f"least_{effect.name}"]
    )


def _shown(result: Result) -> str:
    assert not isinstance(result.value, tuple)
    return term(result.value / result.shown_unit.size)


def _of_one_cylinder(table: Tabulated, effect: Effect, result: Result) -> Working:
    cylinder = table.cylinders[0]
    size = figure(table.size(cylinder.amplitude(effect.order)))
    speed = times_speed_squared(table, effect)
    if effect.order == 2 or not cylinder.excess:
        return worked(result.label, f"{effect.product} × ω²", f"{size}{speed}", result)
    excess = figure(table.size(cylinder.excess))
    subject = f"{result.label}, where u is the revolving m r less the balance mass's"
    if cylinder.amplitude(1) + cylinder.excess >= -cylinder.excess:
        return worked(subject, "(m r + u) ω², along the stroke", f"({size} + {excess}){speed}", result)
    return worked(subject, "|u| ω², across the stroke", f"|{excess}|{speed}", result)


def _at_stated_angle(table: Tabulated, results: Mapping[str, Result]) -> Iterator[Working]:
    speed = times_speed_squared(table, Effect(1, is_couple=False))
    for name, function, subject in (
        ("force_along", "cos", "along the center line"),
        ("force_across", "sin", "across it"),
    ):
        terms = []
        for each in table.cylinders:
            psi = term(on_one_turn(each.from_axis(table.shaft)))
            piston = f"{term(table.size(each.amplitude(1)))} × cos({psi}°)"
            if each.rod:
                piston += f" + {term(table.size(each.amplitude(2)))} × cos(2 × {psi}°)"
            if each.axis:
                terms.append(f"({piston}) × {function}({term(on_one_turn(each.axis))}°)")
            elif function == "cos":
                terms.append(piston)
            if each.excess:
                terms.append(f"{term(table.size(each.excess))} × {function}({term(table.crank_angle(each, 1))}°)")
        if terms:
            formula = "Σ (the pistons' m r (cos ψ + cos 2ψ / n), and the m r that revolves) ω², resolved"
            if not table.cylinders[0].rod:
                formula = formula.replace("(cos ψ + cos 2ψ / n)", "cos ψ")
            yield worked(f"The force at θ, {subject}", formula, f"({' + '.join(terms)}){speed}", results[name])
    numbers = f"√({_shown(results['force_along'])}² + {_shown(results['force_across'])}²)"
    yield worked("Their resultant", "√(along² + across²)", numbers, results["resultant_force"])


def _locomotive(model: EngineModel, table: Tabulated, results: Mapping[str, Result]) -> Iterator[Working]:
    design = model.design
    measures = table.measures
    force = Effect(1, is_couple=False)
    couple = Effect(1, is_couple=True)
    first = model.cylinders[0]
    fraction = figure(design.balanced or 0.0)
    reciprocating = figure(table.size(first.amplitude(1)))
    balanced = format_amount(table.size(first.counterweight), measures.unbalance.name, WORKING_DIGITS)
    numbers = f"{figure(table.size(first.revolving))} + {fraction} × {reciprocating}"
    yield Working("The m r to be balanced at each crank", "revolving m r + c m r", numbers, balanced)

    planes = wheel_planes(design, model.cylinders)
    radius = figure((design.balance_radius or first.crank) / measures.length.size)
    span = figure((design.wheel_spacing or 0.0) / measures.length.size)
    for wheel, other in (("A", "B"), ("B", "A")):
        sides = []
        for each in model.cylinders:
            arm = (each.plane - planes[other]) * math.copysign(1, planes[wheel] - planes[other])
            sides.append(Side(each.name, table.size(each.counterweight, arm), table.crank_angle(each, 1, DIRECT)))
        lines, total = _summed(table, couple, sides, f"The sum of m r l about {other}")
        yield from lines
        x, y = figure(total.real), figure(total.imag)
        numbers = f"√({x}² + {y}²) / ({radius} × {span})"
        yield worked(f"The balance mass in {wheel}", "√(x² + y²) / (b L)", numbers, results[f"{wheel}.mass"])
        if f"{wheel}.angle" in results and format_number(total.real) != "0":
            added = round(bearing(-total) - math.degrees(math.atan(total.imag / total.real)))
            numbers = f"arctan({y} / {x}) + {added}"
            yield worked(
                "Its angle, opposite that sum", f"arctan(y / x) + {added}°", numbers, results[f"{wheel}.angle"]
            )

    heavier = figure(table.size(max(map(abs, model.wheel_weights.values()))))
    numbers = f"{heavier} × {figure(model.hammer_share)}{times_speed_squared(table, force)}"
    yield worked(
        "The hammer blow", "B b × (the reciprocating parts' share of it) × ω²", numbers, results["hammer_blow"]
    )
    for effect, name in ((force, "tractive_variation"), (couple, "swaying_couple")):
        left = [
            side._replace(length=side.length * (1 - (design.balanced or 0.0))) for side in table.whole_sides(effect)
        ]
        yield from _greatest(table, effect, left, results[name], f"(1 − c) {effect.product}")
    if "lifting_speed" in results:
        load = figure((design.wheel_load or 0.0) / shown_unit(Dimension.FORCE, model.units).size)
        lifting = f"{figure(model.speed)} × √({load} / {_shown(results['hammer_blow'])})"
        yield worked(
            "A wheel lifts at", "ω √(load / blow) × 60 / 2π", f"{lifting} × 60 / (2 × π)", results["lifting_speed"]
        )
        if design.wheel_diameter:
            converting = figure(TRAIN_SPEEDS[model.units].size / model.units.meters)
            numbers = f"{lifting} × {figure(design.wheel_diameter)} / 2 / {converting}"
            yield worked("The train's speed then", "ω √(load / blow) × D / 2", numbers, results["lifting_train_speed"])
