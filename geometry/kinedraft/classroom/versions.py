"""Versions of a problem, with round numbers drawn by a seed from the ranges that a teacher gives."""

import math
import random
import re
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from kinedraft.catalog import kind_of
from kinedraft.classroom.condition_fields import condition_fields
from kinedraft.document.design import Design
from kinedraft.document.field_names import NamedField, numeric_fields
from kinedraft.document.fields import Count, Quantity, Spec
from kinedraft.document.guesses import unknown_fields
from kinedraft.document.table import Field
from kinedraft.document.typed.keys import path_meant
from kinedraft.errors import DesignError, field_name, listed, quoted, suggest
from kinedraft.field_paths import Changes, FieldPath
from kinedraft.kinds import as_found, dependent_edits, machine_of, restated_at, solution_of, with_answer_as_guess
from kinedraft.mechanism.checks import Level
from kinedraft.mechanism.results import Solution
from kinedraft.numerics.rounding import round_up, tidy
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.units.dimensions import Dimension
from kinedraft.units.reading import Stated, read_quantity
from kinedraft.units.showing import shown_unit

MOST_VERSIONS = 500
MOST_STEPS = 1e6  # in one range
TRIES = 40  # for each version that is wanted
ROUND_STEPS = (1, 5)  # times a power of ten
USUAL_STEPS = 10  # in a range whose step is not stated, at most
STEP_CUT = 5  # such a step is divided by about this, if it gives too few versions
FINEST_CUT = 100  # but by no more than this in all
# With one of these warnings, the problem has no construction or no single answer.
UNFAIR = ("construction", "dead-point")

_RANGE = re.compile(r"\s*(?P<field>.+?)\s*=(?P<low>.+?)\.\.(?P<high>.+?)(?::(?P<step>.+))?")
_POUND_UNITS = re.compile("lb|oz|kip|psi|ksi|hp")  # the name of every inch-pound unit of load has one of these in it


class Range(NamedTuple):
    """The values that one field may take. They are the multiples of `step` from `low` to `high`."""

    path: FieldPath
    low: float
    high: float
    step: float
    finest: float = math.inf  # to which a step that was not stated may be cut
    unit_size: float = 1.0  # of the unit of the numbers above, such as a pound, in the field's bare unit

    @property
    def values(self) -> range:
        """The values, counted in steps."""
        first = math.ceil(self.low / self.step - COINCIDENT)
        last = math.floor(self.high / self.step + COINCIDENT)
        return range(first, last + 1)

    def bare_value(self, steps: int) -> float:
        """Return the number that stands in the field for one of the `values`."""
        return tidy(steps * self.step * self.unit_size)


def variable_fields(design: Design) -> list[Field]:
    """Return the fields that a teacher is offered to vary: those of the mechanism that have one number in them."""
    found = {named.path for named in unknown_fields(design)}
    fields = (field for field in _numeric_fields(design) if field.path not in found)
    return [field for field in fields if field.value is not None and field.path[0] != "machining"]


def read_range(design: Design, text: str) -> Range:
    """Read a range such as "base_radius=30..50" or "segments[1].lift=20..40:5", or raise `DesignError`."""
    match = _RANGE.fullmatch(text)
    if not match:
        advice = 'Write it like "base_radius=30..50", or "…=30..50:5" for a step.'
        raise DesignError(f"{quoted(text)} is not a range. {advice}")
    path = _condition_on(design, match["field"])  # first, since a load may be both a result and a field left out
    path = path or path_meant(match["field"], [field.path for field in _numeric_fields(design)])
    if path is None:
        for named in unknown_fields(design):
            if path_meant(match["field"], [named.path]) or match["field"] == named.name:
                raise _found_refusal(design, named)
        known = [field_name(field.path) for field in variable_fields(design)]
        advice = suggest(match["field"], known) if known else "It has none that can vary: the entries of a list cannot."
        raise DesignError(f"{quoted(match['field'])} is not a number in this design. {advice}")
    return range_of(design, path, match["low"], match["high"], match["step"] or "")


def range_of(design: Design, path: FieldPath, low: str, high: str, step: str = "") -> Range:
    """Return a field's range from the texts of its ends. With no step, take the roundest that gives a few values.

    A bare number means what it does in a design file. An inch design steps in pounds, if the range is in them.
    """
    for named in unknown_fields(design):
        if named.path == path:
            raise _found_refusal(design, named)
    spec = next(field.spec for field in (*design.walk(), *condition_fields(design)) if field.path == path)
    has_step = bool(step.strip())
    texts = [low, high, step] if has_step else [low, high]
    dimension = design.dimension_of(spec) if isinstance(spec, Quantity) else Dimension.RATIO
    try:
        typed = [read_quantity(text, dimension) for text in texts]
        unit_size = shown_unit(dimension, design.units).size if any(map(_is_in_pounds, typed)) else 1.0
        numbers = [_bare_number(design, spec, value) / unit_size for value in typed]
    except DesignError as error:
        raise DesignError(error.reason, path) from None

    least, most = sorted(numbers[:2])
    span = most - least or abs(most) or 1
    grain = numbers[2] if has_step else round_up(span / USUAL_STEPS, ROUND_STEPS)
    if isinstance(spec, Count) and grain > 0:
        grain = max(round(grain), 1)
    found = Range(path, least, most, grain, unit_size=unit_size)
    if grain <= 0 or (most - least) / grain > MOST_STEPS or not found.values:
        raise DesignError("No multiple of that step lies in the range, or far too many do. Change the step.", path)
    if has_step:
        return found
    return found._replace(finest=1 if isinstance(spec, Count) else grain / FINEST_CUT)


def versions_of(design: Design, ranges: Sequence[Range], count: int, seed: int) -> Iterator[tuple[Design, Solution]]:
    """Yield so many different versions, each with a construction and no error, or raise `DesignError`."""
    _verify_request(ranges, count)
    design = with_answer_as_guess(design)  # each version is then sought from near by
    ranges = _fine_enough(ranges, count)
    possible = _combinations(ranges)
    if possible < count:
        raise DesignError(f"These ranges give only {possible} versions. Widen one, use a finer step, or ask for fewer.")
    tries = min(possible, TRIES * count)
    found = 0
    reason = ""
    for changes in _random_changes(ranges, tries, seed):
        try:
            version = _fair_version(design, changes)
        except DesignError as error:
            reason = str(error)
            continue
        yield version
        found += 1
        if found == count:
            return
    raise DesignError(f"Only {found} of the {tries} versions tried can be solved. One that cannot: {reason}")


def _numeric_fields(design: Design) -> Iterator[Field]:
    yield from condition_fields(design)
    yield from numeric_fields(machine_of(design).unassigned())


def _condition_on(design: Design, result: str) -> FieldPath | None:
    """A row's wanted value may go by the name of its result, if no other row has that result."""
    rows = [field.path for field in condition_fields(design) if field.path[2] == "value"]
    paths = [path for path in rows if design.finds[int(path[1])].result == result]
    if len(paths) > 1:
        names = listed(map(field_name, paths))
        raise DesignError(f"Several [[find]] rows have the result {quoted(result)}. Name one of {names}.")
    return paths[0] if paths else None


def _found_refusal(design: Design, named: NamedField) -> DesignError:
    wanted = [field_name(field.path) for field in condition_fields(design)]
    advice = f"Vary what it must give, which is {wanted[0]}, or another field." if wanted else "Vary another field."
    return DesignError(f"{quoted(named.name)} is found, so it is each version's answer and cannot be varied. {advice}")


def _is_in_pounds(value: float) -> bool:
    return isinstance(value, Stated) and bool(_POUND_UNITS.search(value.unit))


def _bare_number(design: Design, spec: Spec, value: float) -> float:
    if not isinstance(value, Stated):
        return value
    return design.bare_value(value, spec) if isinstance(spec, Quantity) else value.to(Dimension.RATIO, design.units)


def _verify_request(ranges: Sequence[Range], count: int) -> None:
    if not 1 <= count <= MOST_VERSIONS:
        raise DesignError(f"Ask for 1 to {MOST_VERSIONS} versions.")
    if not ranges:
        raise DesignError("Give a range for at least one of the problem's numbers.")
    for one, other in combinations(ranges, 2):
        if one.path == other.path:
            raise DesignError("This has two ranges. Give it one.", one.path)


def _combinations(ranges: Sequence[Range]) -> int:
    return math.prod(len(varied.values) for varied in ranges)


def _fine_enough(ranges: Sequence[Range], count: int) -> list[Range]:
    """Cut the steps that were not stated, the coarsest first, until there are versions enough."""
    ranges = list(ranges)
    while _combinations(ranges) < count:
        divisible = [varied for varied in ranges if varied.step > varied.finest and varied.high > varied.low]
        if not divisible:
            break
        coarsest = min(divisible, key=lambda varied: len(varied.values))
        finer_step = round_up(coarsest.step / STEP_CUT, ROUND_STEPS)
        ranges[ranges.index(coarsest)] = coarsest._replace(step=finer_step)
    return ranges


def _random_changes(ranges: Sequence[Range], count: int, seed: int) -> Iterator[Changes]:
    """Yield so many different sets of values. The ranges must have that many."""
    chance = random.Random(seed)
    drawn: set[tuple[int, ...]] = set()
    while len(drawn) < count:
        # By random() alone, which every Python keeps the same for a seed.
        picks = tuple(varied.values[int(chance.random() * len(varied.values))] for varied in ranges)
        if picks not in drawn:
            drawn.add(picks)
            yield {varied.path: varied.bare_value(pick) for varied, pick in zip(ranges, picks, strict=True)}


def _fair_version(design: Design, changes: Changes) -> tuple[Design, Solution]:
    """Return the changed design and its solution. Raises `DesignError` if it cannot be built, or is no fair problem."""
    own_changes = {path: value for path, value in changes.items() if path[0] != "find"}
    version = design.changed({**(dependent_edits(design, own_changes) if own_changes else {}), **changes})
    if len(version.finds) < len(design.finds):
        raise DesignError("A varied field settles one that is to be found. Vary another.")
    version = with_answer_as_guess(version)
    version = version.marked(design.marks if any(mark.step for mark in design.marks) else ()).underlaid(None)
    if kind_of(version).by_phase:  # or its sketch would still show the old position
        version = version.changed(restated_at(as_found(version), 0.0))
    solution = solution_of(version, measure=False)
    for check in solution.checks:
        if check.level is Level.ERROR or check.code in UNFAIR:
            raise DesignError(check.message)
        if check.code == "several-answers":
            answers = check.message.removesuffix("Change the guess to take another.").rstrip()
            advice = "A problem must have one answer. Give its [[find]] a `between` that holds only one."
            raise DesignError(f"{answers} {advice}")
    return version, solution
