"""A motion diagram as a problem in words, and its working."""

import math
from collections.abc import Iterator, Mapping
from itertools import islice, pairwise

from kinedraft.basics.motion.choices import Given, Join, Source
from kinedraft.basics.motion.curves import ramp_share
from kinedraft.basics.motion.design import MotionDiagram
from kinedraft.basics.motion.formula_problem import formula_problem, formula_working
from kinedraft.basics.motion.model import MotionModel
from kinedraft.basics.motion.quantities import ACCELERATION, DIMENSIONS, TIME, VELOCITY
from kinedraft.document.samples import Samples
from kinedraft.errors import listed
from kinedraft.mechanism.problem import GIVEN_DIGITS, DataTable, Problem, Stating, Working, figure, worked
from kinedraft.mechanism.results import Result
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_amount, format_number, shown_unit

JOINED = {
    Join.SMOOTH: "a smooth curve",
    Join.NATURAL: "a smooth curve that is straight at its ends",
    Join.STRAIGHT: "straight lines",
}
MOST_STRIPS_WORKED = 3


def problem(model: MotionModel) -> Problem:
    """Return the problem."""
    design = model.design
    if design.equation:
        return formula_problem(model)
    say = Stating(design.units)
    sought = [name for name in DIMENSIONS if name not in (model.base, design.given)]
    if design.table:
        data = (
            f"A point moves along a line. The table gives its {design.given} against {model.base}, and its rows are "
            f"joined by {JOINED[design.join]}."
        )
        if design.given is Given.ACCELERATION:
            start = say.amount(design.initial_velocity, Dimension.VELOCITY)
            data += f" It starts at {start}." if design.initial_velocity else " It starts from rest."
    else:
        data = _law_in_words(design, say)
    if design.at is not None:
        data += f" T is where the {model.base} is {say.amount(design.at, DIMENSIONS[model.base])}."
    elif design.at_displacement is not None:
        data += f" T is where the displacement is first {say.length(design.at_displacement)}."

    to_find = {f"peak_{name}": f"the peak {name}" for name in (VELOCITY, ACCELERATION) if name != design.given}
    if design.table and design.given is not Given.DISPLACEMENT:
        to_find |= {"duration": "the time taken"} if design.is_against_displacement else {"stroke": "the stroke"}
    if design.law is Source.MODIFIED_UNIFORM:
        to_find["ramp_time"] = "the time on a ramp"
    if design.at_displacement is not None and model.base == TIME:
        to_find["T.time"] = "the time at T"
    is_stated = "displacement" if design.at_displacement is not None else model.base
    to_find |= {f"T.{name}": f"the {name} at T" for name in sought if name != is_stated}
    task = f"Plot its {design.given}, and from that construct the curves of {listed(sought)}."
    return Problem(data, task, to_find, [_table(model, design.table)] if design.table else [])


def working(model: MotionModel, results: Mapping[str, Result]) -> Iterator[Working]:
    """Yield a formula's values, a law's peaks from its coefficients, or a table's first strips as worked by hand."""
    if model.design.equation:
        yield from formula_working(model)
    elif model.design.table:
        yield from _strips(model, model.design.table)
    else:
        yield from _peaks(model, results)


def _law_in_words(design: MotionDiagram, say: Stating) -> str:
    stroke = say.length(design.stroke or 0.0)
    duration = say.amount(design.duration or 0.0, Dimension.TIME)
    words = f"A point moves {stroke} along a line in {duration}, by the {design.law.replace('-', ' ')} law."
    if design.law is Source.MODIFIED_UNIFORM:
        words += (
            f" It gains its speed on a {design.ramp_law} ramp {say.length(design.ramp or 0.0)} long, and loses it on "
            "another."
        )
    return words


def _table(model: MotionModel, table: Samples) -> DataTable:
    names = (model.base, model.design.given)
    shown = [shown_unit(DIMENSIONS[name], model.units) for name in names]
    headings = [f"{name.capitalize()} ({unit.name})" for name, unit in zip(names, shown, strict=True)]
    rows = [
        [format_number(value / unit.size, GIVEN_DIGITS) for value, unit in zip(row, shown, strict=True)]
        for row in table.rows.tolist()
    ]
    return DataTable("The motion", [headings, *rows])


def _peaks(model: MotionModel, results: Mapping[str, Result]) -> Iterator[Working]:
    design = model.design
    stroke = design.stroke or 0.0
    duration = design.duration or 0.0
    if design.law is Source.MODIFIED_UNIFORM:
        numbers = f"{figure(ramp_share(design))} × {figure(duration)}"
        yield worked("The time on a ramp", "its share of the time × T", numbers, results["ramp_time"])
    for name, order, power in ((VELOCITY, 1, ""), (ACCELERATION, 2, "²")):
        peak = model.peak(name)
        if not math.isfinite(peak):
            continue
        coefficient = figure(peak * duration**order / stroke)
        unit_size = shown_unit(DIMENSIONS[name], model.units).size
        numbers = f"{coefficient} × {figure(stroke / unit_size)} / {figure(duration)}{power}"
        subject = f"The peak {name}, where this law has C = {coefficient}"
        yield worked(subject, f"C h / T{power}", numbers, results[f"peak_{name}"])


def _strips(model: MotionModel, table: Samples) -> Iterator[Working]:
    """A strip is taken as straight, as the first step of the construction takes it."""
    design = model.design
    units = model.units
    strips = (rows for rows in pairwise(table.rows.tolist()) if rows[0][0] != rows[1][0])
    for (start, first), (end, last) in islice(strips, MOST_STRIPS_WORKED):
        stretch = f"from {figure(start)} to {format_amount(end, DIMENSIONS[model.base].unit(units))}"
        width = f"({figure(end)} − {figure(start)})"
        if design.given is Given.DISPLACEMENT:
            answer = format_amount((last - first) / (end - start), f"{units}/s", 5)
            yield Working(
                f"The mean velocity {stretch}", "Δs / Δt", f"({figure(last)} − {figure(first)}) / {width}", answer
            )
            continue
        if design.is_against_displacement:
            gain, formula, unit = "½v²", "a Δs", f"{units}²/s²"
        elif design.given is Given.ACCELERATION:
            gain, formula, unit = "velocity", "a Δt", f"{units}/s"
        else:
            gain, formula, unit = "displacement", "v Δt", units.value
        if design.given is Given.ACCELERATION:
            formula += f", with a in {units}/s²"
        yield Working(
            f"The gain in {gain} {stretch}, with the strip's top taken as straight",
            f"mean {formula}",
            f"({figure(first)} + {figure(last)}) / 2 × {width}",
            format_amount((first + last) / 2 * (end - start), unit, 5),
        )
