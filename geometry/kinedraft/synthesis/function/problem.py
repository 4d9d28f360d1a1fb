"""A function generator as a problem in words, and its working."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from kinedraft.errors import listed
from kinedraft.mechanism.arithmetic import degrees_of, in_degrees
from kinedraft.mechanism.problem import WORKING_DIGITS, DataTable, Problem, Stating, Working, figure, worked
from kinedraft.mechanism.results import Result
from kinedraft.synthesis.function.model import FunctionModel
from kinedraft.synthesis.function.results import is_rocker_turned
from kinedraft.synthesis.function.scales import Scales
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_amount, format_number, subscripted


def problem(model: FunctionModel) -> Problem:
    """Return the problem."""
    design = model.design
    say = Stating(model.units)
    given = [f"The fixed pivots O and Q of a four-bar are {say.length(design.ground or 0.0)} apart."]
    tables = []
    if model.scales:
        given.append(_formula_in_words(model.scales, model.count, say))
    elif model.fitted:
        given.append(
            "The table has the angles φ of its crank OA, with the angles ψ that its rocker QB should then have."
        )
        rows = [[str(number), *map(say.angle, pair)] for number, pair in enumerate(design.pairs or (), 1)]
        tables.append(DataTable("Pairs of angles", [["Pair", "φ", "ψ"], *rows]))
    else:
        cranks, rockers = (listed(map(say.angle, angles)) for angles in zip(*design.pairs or (), strict=True))
        given.append(f"When its crank OA is at {cranks}, its rocker QB is to be at {rockers}.")
    given.append("Angles are counterclockwise from the line OQ.")
    to_find = {"crank": "the crank OA", "coupler": "the coupler AB", "rocker": "the rocker QB"}
    if model.given_crank:
        given.append(f"Make the crank {say.length(model.given_crank)} long.")
        del to_find["crank"]
    if is_rocker_turned(model):
        given.append("The rocker's angles are those of a pointer that is fixed to it, and B need not be on that.")
        to_find["rocker_lead"] = "the angle from the pointer to QB"
    if model.structural_error:
        to_find["structural_error"] = "the greatest error in y"
    task = "Fit the linkage by least squares, and draw it." if model.fitted else "Draw the linkage by inversion."
    return Problem(" ".join(given), task, to_find, tables)


def _formula_in_words(scales: Scales, count: int, say: Stating) -> str:
    first, last = (say.amount(end, Dimension.RATIO) for end in (scales.x.first, scales.x.last))
    crank, rocker = (
        f"it starts at {say.angle(scale.start)}, and turns through {say.angle(scale.swing)}"
        for scale in (scales.x, scales.y)
    )
    return (
        f"The linkage is to generate y = {scales.formula.text()}, for x from {first} to {last}. The crank OA shows x: "
        f"{crank}. The rocker QB shows y: {rocker}. Use {count} precision points, with Chebyshev's spacing."
    )


def working(model: FunctionModel, results: Mapping[str, Result]) -> Iterator[Working]:
    """Yield a formula's precision points, Freudenstein's ratios, and the lengths."""
    if model.scales and not model.fitted:
        yield from _precision_points(model, model.scales, results)
    lengths = model.lengths
    d = figure(lengths.ground)
    a = figure(lengths.crank)
    if is_rocker_turned(model):
        parts = f"{figure(lengths.rocker.real)}² + {figure(lengths.rocker.imag)}²"
        yield worked(
            "The rocker, from B along and across the pointer", "c = √(u² + v²)", f"√({parts})", results["rocker"]
        )
        a_places, b_places = lengths.pins(model.pairs[0], model.pairs[1] + model.pair_misses)
        apart = complex(b_places[0] - a_places[0])
        numbers = f"√({figure(apart.real)}² + {figure(apart.imag)}²)"
        yield worked("The coupler, at pair 1", "b = √(Δx² + Δy²)", numbers, results["coupler"])
        return
    k1, k2, k3 = (figure(ratio) for ratio in lengths.ratios)
    if not model.fitted:
        yield from _ratios(model, results)
    c = figure(lengths.rocker.real)
    if not model.given_crank:
        yield Working(
            "The crank", "a = d / K₁", f"{d} / {k1}", format_amount(lengths.crank, model.units, WORKING_DIGITS)
        )
    rocker = format_amount(lengths.rocker.real, model.units, WORKING_DIGITS)
    yield Working("The rocker", "c = d / K₂", f"{d} / {k2}", rocker)
    numbers = f"√({a}² + {c}² + {d}² − 2 × {a} × {c} × {k3})"
    yield worked("The coupler", "b = √(a² + c² + d² − 2 a c K₃)", numbers, results["coupler"])


def _precision_points(model: FunctionModel, scales: Scales, results: Mapping[str, Result]) -> Iterator[Working]:
    xs = scales.chebyshev_points(model.count)
    for number, (x, y) in enumerate(zip(xs.tolist(), scales.formula(xs).tolist(), strict=True), 1):
        angle = degrees_of(180 * (2 * number - 1) / (2 * model.count))
        numbers = f"{figure(scales.x.first)} + {figure(scales.x.span)} × (1 − cos({angle})) / 2"
        formula = f"{subscripted('x', number)} = x₀ + Δx (1 − cos {angle}) / 2"
        yield worked(f"Precision point {number}", formula, numbers, results[f"x{number}"])
        for link, symbol, letter, scale, value in (("crank", "φ", "x", scales.x, x), ("rocker", "ψ", "y", scales.y, y)):
            formula = f"{subscripted(symbol, number)} = {symbol}₀ + Δ{symbol} ({letter} − {letter}₀) / Δ{letter}"
            share = f"({figure(value)} − {figure(scale.first)}) / {figure(scale.span)}"
            answer = degrees_of(float(scale.angles(np.array(value))))
            yield Working(
                f"The {link} there", formula, f"{figure(scale.start)} + {figure(scale.swing)} × {share}", answer
            )


def _ratios(model: FunctionModel, results: Mapping[str, Result]) -> Iterator[Working]:
    """Each later pair's equation is taken from the first one's, which leaves p K₁ − q K₂ = r."""
    cranks, rockers = model.pairs
    k1, k2, _ = model.lengths.ratios
    columns = (rockers, cranks, cranks - rockers)
    p, q, r = ([_fine(math.cos(angles[0]) - math.cos(angle)) for angle in angles[1:]] for angles in columns)
    taken = "Freudenstein's ratio, where p, q and r are the falls of cos ψ, cos φ and cos(φ − ψ) from pair 1"
    if model.given_crank:
        numbers = f"{figure(model.lengths.ground)} / {figure(model.given_crank)}"
        yield worked("The first ratio", "K₁ = d / a", numbers, results["K1"])
        yield worked(taken, "K₂ = (p K₁ − r) / q", f"({p[0]} × {_fine(k1)} − {r[0]}) / {q[0]}", results["K2"])
    else:
        divisor = f"({p[0]} × {q[1]} − {p[1]} × {q[0]})"
        numbers = f"({r[0]} × {q[1]} − {r[1]} × {q[0]}) / {divisor}"
        yield worked(taken, "K₁ = (r₂ q₃ − r₃ q₂) / (p₂ q₃ − p₃ q₂)", numbers, results["K1"])
        numbers = f"({r[0]} × {p[1]} − {r[1]} × {p[0]}) / {divisor}"
        yield worked("The second ratio", "K₂ = (r₂ p₃ − r₃ p₂) / (p₂ q₃ − p₃ q₂)", numbers, results["K2"])
    phi = in_degrees(cranks[0])
    psi = in_degrees(rockers[0])
    numbers = f"cos({in_degrees(cranks[0] - rockers[0])}) − {figure(k1)} × cos({psi}) + {figure(k2)} × cos({phi})"
    yield worked("The third ratio, from pair 1", "K₃ = cos(φ₁ − ψ₁) − K₁ cos ψ₁ + K₂ cos φ₁", numbers, results["K3"])


def _fine(value: float) -> str:
    text = format_number(value, WORKING_DIGITS + 1)
    return f"({text})" if value < 0 else text
