"""A quick return as a problem in words, and its working."""

import math
from collections.abc import Iterator, Mapping

from kinedraft.errors import listed
from kinedraft.mechanism.arithmetic import in_degrees
from kinedraft.mechanism.problem import WORKING_DIGITS, Problem, Stating, Working, figure, worked
from kinedraft.mechanism.results import Result
from kinedraft.synthesis.quick_return.fields import Mechanism
from kinedraft.synthesis.quick_return.limits import BELOW
from kinedraft.synthesis.quick_return.model import QuickReturnModel
from kinedraft.synthesis.quick_return.results import lean_of
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_amount

_SIZES = {
    "crank": "the crank OA",
    "coupler": "the coupler AB",
    "rod": "the rod AB",
    "ground": "the distance OQ",
    "offset": "the offset of O from the slider's line",
    "lever": "the lever QB",
    "stroke": "the ram's stroke",
}


def problem(model: QuickReturnModel) -> Problem:
    """Return the problem."""
    say = Stating(model.units)
    ratio = say.amount(model.design.time_ratio or 1.0, Dimension.RATIO)
    stated = f", and the time ratio is {ratio}" if model.design.time_ratio else ""
    timing = f"The crank turns steadily about O{stated}."
    return _of_a_lever(model, say, timing) if model.is_slotted else _of_two_limits(model, say, timing)


def _of_two_limits(model: QuickReturnModel, say: Stating, timing: str) -> Problem:
    design = model.design
    settling = model.settling
    if design.mechanism is Mechanism.CRANK_ROCKER:
        output = (
            f"The rocker QB of a crank-rocker is {say.length(design.rocker or 0.0)} long, and swings through "
            f"{say.angle(design.swing or 0.0)}."
        )
        unknowns = ["crank", "coupler", "ground"]
    else:
        output = f"The slider B of a slider-crank has a stroke of {say.length(design.stroke or 0.0)}."
        unknowns = ["crank", "rod", "offset"] if model.advance else ["crank", "rod"]
    if settling.field == "lean":
        choice = (
            f"At the far limit, the line from B to O is at {say.angle(settling.value)} to the line between the limits."
        )
        if not settling.is_stated:
            choice += " This gives the best transmission angle."
    else:
        choice = f"Make {_SIZES[settling.field]} {say.length(settling.value)}."
    if design.mechanism is Mechanism.CRANK_ROCKER and model.advance:
        sides = "the same side" if settling.side == BELOW else "opposite sides"
        choice += f" O and Q are on {sides} of the line between the limits."
    to_find = {name: _SIZES[name] for name in unknowns if name != settling.field}
    to_find["worst_transmission_angle"] = "the worst transmission angle"
    return Problem(f"{output} {timing} {choice}", "Locate O, and draw the linkage at both limits.", to_find)


def _of_a_lever(model: QuickReturnModel, say: Stating, timing: str) -> Problem:
    data = model.sizes.data._asdict()
    mechanism = "A shaper has a slotted lever, pivoted at Q, whose end B drives the ram by a rod."
    if model.design.mechanism is Mechanism.WHITWORTH:
        mechanism = "In a Whitworth quick return, a slotted lever turns about Q. Its pin B drives a ram in line with Q."
    sizes = listed(f"{_SIZES[name]} {say.length(value)}" for name, value in data.items() if value)
    to_find = {name: _SIZES[name] for name, value in data.items() if not value}
    to_find["quick_turn"] = "the crank's turn in the quick stroke"
    if not model.design.time_ratio:
        to_find["time_ratio"] = "the time ratio"
    return Problem(f"{mechanism} {timing} Make {sizes}.", "Draw the lever at both ends of the stroke.", to_find)


def working(model: QuickReturnModel, results: Mapping[str, Result]) -> Iterator[Working]:
    """Yield the advance angle, and then the lengths."""
    if model.design.time_ratio:
        ratio = figure(model.design.time_ratio)
        formula, numbers = "α = 180° (R − 1) / (R + 1)", f"180 × ({ratio} − 1) / ({ratio} + 1)"
    else:
        sides = "OQ / OA" if model.design.mechanism is Mechanism.WHITWORTH else "OA / OQ"
        shorter, longer = map(figure, sorted((model.sizes.crank, model.sizes.ground)))
        formula, numbers = f"α = 2 asin({sides})", f"2 × asin({shorter} / {longer})"
    yield worked("The advance", formula, numbers, results["advance"])
    yield from _lever_working(model, results) if model.is_slotted else _limit_working(model, results)


def _limit_working(model: QuickReturnModel, results: Mapping[str, Result]) -> Iterator[Working]:
    def length(value: float) -> str:
        return format_amount(value, model.units, WORKING_DIGITS)

    chord = model.axis.chord
    c = figure(chord.length)
    rod = "coupler" if chord.swing else "rod"
    if chord.swing:
        numbers = f"2 × {figure(model.design.rocker or 0.0)} × sin({in_degrees(chord.swing)} / 2)"
        yield Working("The chord between the limits", "c = 2 QB sin(ψ / 2)", numbers, length(chord.length))
    if not model.advance:
        yield worked("The crank", "OA = c / 2", f"{c} / 2", results["crank"])
        return
    yield from _lean_working(model, results)
    alpha = in_degrees(model.advance)
    beta = in_degrees(lean_of(model))
    far = abs(chord.length / 2 - model.axis.at)
    near = abs(chord.length / 2 + model.axis.at)
    yield Working(
        "To the far limit", "OB₁ = c sin(α + β) / sin α", f"{c} × sin({alpha} + {beta}) / sin({alpha})", length(far)
    )
    yield Working("To the near limit", "OB₂ = c sin β / sin α", f"{c} × sin({beta}) / sin({alpha})", length(near))
    yield worked("The crank", "OA = (OB₁ − OB₂) / 2", f"({figure(far)} − {figure(near)}) / 2", results["crank"])
    yield worked(f"The {rod}", "AB = (OB₁ + OB₂) / 2", f"({figure(far)} + {figure(near)}) / 2", results[rod])
    if not chord.swing:
        yield worked("The offset", "e = OB₁ sin β", f"{figure(far)} × sin({beta})", results["offset"])
        return
    rocker = figure(model.design.rocker or 0.0)
    sign = "−" if model.settling.side == BELOW else "+"
    at_limit = f"{in_degrees((math.pi - chord.swing) / 2)} {sign} {beta}"
    yield worked(
        "The ground",
        f"OQ = √(OB₁² + QB² − 2 OB₁ QB cos(90° − ψ / 2 {sign} β))",
        f"√({figure(far)}² + {rocker}² − 2 × {figure(far)} × {rocker} × cos({at_limit}))",
        results["ground"],
    )


def _lean_working(model: QuickReturnModel, results: Mapping[str, Result]) -> Iterator[Working]:
    """Yield the lean, if a stated length settles it."""
    chord = model.axis.chord
    field = model.settling.field
    given = figure(model.settling.value)
    c = figure(chord.length)
    alpha = in_degrees(model.advance)
    degrees = figure(math.degrees(model.advance))
    if field == "lean":
        return
    if field == "crank":
        formula = "β = arccos(2 OA cos(α / 2) / c) − α / 2"
        numbers = f"arccos(2 × {given} × cos({alpha} / 2) / {c}) − {degrees} / 2"
    elif field == "offset":
        formula = "β = (arccos(cos α − 2 e sin α / c) − α) / 2"
        numbers = f"(arccos(cos({alpha}) − 2 × {given} × sin({alpha}) / {c}) − {degrees}) / 2"
    elif field == "ground":
        radius = figure(chord.radius)
        apart = figure(chord.pivot_to_center(model.settling.side))
        formula = "β = (arccos((MO² + MQ² − OQ²) / (2 MO MQ)) − α) / 2"
        numbers = f"(arccos(({radius}² + {apart}² − {given}²) / (2 × {radius} × {apart})) − {degrees}) / 2"
    else:
        formula = "β = arcsin(2 AB sin(α / 2) / c) − α / 2"
        numbers = f"arcsin(2 × {given} × sin({alpha} / 2) / {c}) − {degrees} / 2"
    yield worked("The lean", formula, numbers, results["lean"])


def _lever_working(model: QuickReturnModel, results: Mapping[str, Result]) -> Iterator[Working]:
    sizes = model.sizes
    is_whitworth = model.design.mechanism is Mechanism.WHITWORTH
    sine = f"sin({in_degrees(model.advance)} / 2)"
    yield worked("The quick stroke", "180° − α", f"180 − {figure(math.degrees(model.advance))}", results["quick_turn"])
    if sizes.data.crank and sizes.data.ground:
        advance = figure(math.degrees(model.advance))
        numbers = f"(180 + {advance}) / (180 − {advance})"
        yield worked("The time ratio", "R = (180° + α) / (180° − α)", numbers, results["time_ratio"])
    elif sizes.data.crank:
        sign = "×" if is_whitworth else "/"
        numbers = f"{figure(sizes.crank)} {sign} {sine}"
        yield worked("The center distance", f"OQ = OA {sign} sin(α / 2)", numbers, results["ground"])
    else:
        sign = "/" if is_whitworth else "×"
        yield worked(
            "The crank", f"OA = OQ {sign} sin(α / 2)", f"{figure(sizes.ground)} {sign} {sine}", results["crank"]
        )
    formula, numbers = ("2", "2") if is_whitworth else ("(2 sin(α / 2))", f"(2 × {sine})")
    if sizes.data.lever:
        yield worked("The stroke", f"S = QB × {formula}", f"{figure(sizes.lever)} × {numbers}", results["stroke"])
    else:
        yield worked("The lever", f"QB = S / {formula}", f"{figure(sizes.stroke)} / {numbers}", results["lever"])
