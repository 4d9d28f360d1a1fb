"""Keeping the results, columns, checks and parts that are the same whatever is put in place of "any"."""

import dataclasses
from collections.abc import Callable, Iterator, Mapping, Sequence
from numbers import Number

import numpy as np

from kinedraft.document.any_values import any_numbers
from kinedraft.document.design import Design
from kinedraft.document.field_names import NamedField
from kinedraft.document.fields import ANY
from kinedraft.document.guesses import unknown_fields
from kinedraft.errors import DesignError, listed
from kinedraft.finding.reporting import FOUND
from kinedraft.kinds.cancelling.variants import variants_of
from kinedraft.kinds.found import with_stand_ins
from kinedraft.mechanism.checks import Check, Level, Remedy
from kinedraft.mechanism.results import Result, Solution
from kinedraft.units.showing import format_quantity

SAME = 2e-6  # relative: a result that comes of a peak or a search is no smoother than this
NOISE = 1e-9  # about zero
MOST_NAMED = 6  # results, in a message
SWEEP_STEPS = 37  # a prime, so that the rows do not all fall where a column happens to be zero


def is_same(one: object, other: object) -> bool:
    """Tell whether two values agree but for rounding, in all the numbers that they hold. Functions are passed over."""
    if isinstance(one, Number | np.ndarray) and isinstance(other, Number | np.ndarray):
        first = np.asarray(one)
        second = np.asarray(other)
        size = float(np.abs(first[np.isfinite(first)]).max(initial=0.0))
        return first.shape == second.shape and np.allclose(first, second, 0, SAME * size + NOISE, equal_nan=True)
    if isinstance(one, tuple | list) and isinstance(other, tuple | list):
        return len(one) == len(other) and all(map(is_same, one, other))
    if dataclasses.is_dataclass(one) and type(one) is type(other):
        return all(is_same(getattr(one, each.name), getattr(other, each.name)) for each in dataclasses.fields(one))
    return callable(one) or one == other


def common_results(results: Mapping[str, Result], others: Sequence[Mapping[str, Result]]) -> dict[str, Result]:
    """Return the results that all the others have too, with the same value, sense and place."""

    def agrees(result: Result, other: Result | None) -> bool:
        return other is not None and result.words == other.words and is_same(result.value, other.value)

    return {name: result for name, result in results.items() if all(agrees(result, each.get(name)) for each in others)}


def common_solution(design: Design, own: Solution, solve: Callable[[Design], Solution]) -> Solution:
    """Return what holds of the solution with the stand-ins, whatever their values, with a check that says so."""
    variants = variants_of(design)
    solutions = {variant: solve(variant) for variant in variants.every}
    results = common_results(own.results, [solutions[variant].results for variant in variants.sound])
    withheld = [name for name in own.results if name not in results]
    checks = list(_common_checks(own.checks, list(solutions.values())))
    codes = (check.code for each in (own, *solutions.values()) for check in each.checks)
    unsettled = [code for code in dict.fromkeys(codes) if all(code != check.code for check in checks)]
    checks.append(_any_value(design, withheld, unsettled))
    checks += (_no_other_value(design, named) for named in variants.fixed)
    unfound = [named for named in unknown_fields(design) if FOUND + named.name in withheld]
    if unfound and all(check.code != "not-found" for check in checks):
        checks = [_no_answer(design, unfound), *(check for check in checks if check.code != "several-answers")]
    checks.sort(key=lambda check: check.level is not Level.ERROR)
    return Solution(own.kind, results, tuple(checks), () if unfound else own.answers)


def refuse_if_it_depends(design: Design, what: str, make: Callable[[Design], object]) -> None:
    """Raise `DesignError` unless `make` gives the same for every variant of a design."""
    own = make(with_stand_ins(design))
    for variant in variants_of(design).sound:
        try:
            if is_same(own, make(variant)):
                continue
        except DesignError:
            pass  # it cannot be made at all with those values
        raise dependence_of(what, design)


def dependence_of(what: str, design: Design) -> DesignError:
    """Return the error for something that was asked for, and that depends on a stand-in."""
    if len(design.any_fields) == 1:
        return DesignError(f'{what} depends on {_names(design)}, which is "{ANY}". Give that a value.')
    return DesignError(f'{what} depends on one or more of {_names(design)}, which are "{ANY}". Give them values.')


def stand_in_words(design: Design, named: NamedField) -> str:
    """Return the value with which a field is drawn, and its unit."""
    return format_quantity(with_stand_ins(design).find(named.field), named.dimension_in(design), design.units)


def _names(design: Design) -> str:
    return listed(named.name for named in any_numbers(design))


def _common_checks(checks: Sequence[Check], others: Sequence[Solution]) -> Iterator[Check]:
    """An error is always told, since the drawing shows it, and no stand-in was found that cures it."""
    for check in checks:
        if all(check in each.checks for each in others):
            yield check
        elif check.level is Level.ERROR or all(check.code in [one.code for one in each.checks] for each in others):
            yield dataclasses.replace(check, message=f"{check.message} These figures are for the stand-in.")


def _stating(design: Design, fields: Sequence[NamedField]) -> Remedy:
    values = listed(f"{named.name} = {stand_in_words(design, named)}" for named in fields)
    return Remedy(f"State {values}", {named.field: with_stand_ins(design).find(named.field) for named in fields})


def _any_value(design: Design, withheld: Sequence[str], unsettled: Sequence[str]) -> Check:
    fields = any_numbers(design)
    values = listed(stand_in_words(design, named) for named in fields)
    stand_in, it = ("a stand-in", "it") if len(fields) == 1 else ("stand-ins", "them")
    message = f"{_names(design)} may have any value. The drawing is made with {stand_in} of {values}."
    if withheld:
        named = list(withheld[:MOST_NAMED])
        if len(withheld) > MOST_NAMED:
            named.append(f"{len(withheld) - MOST_NAMED} more")
        message += f" What depends on {it} is not given: {listed(named)}."
    else:
        message += f" No result depends on {it}."
    if unsettled:
        message += f" Some values would fail the check for {listed(unsettled)}."
    return Check(Level.WARNING, "any-value", message, [_stating(design, fields)].copy)


def _no_other_value(design: Design, named: NamedField) -> Check:
    message = f'{named.name} cannot be "{ANY}": the other fields allow only {stand_in_words(design, named)}.'
    return Check(Level.ERROR, "not-any", message, [_stating(design, [named])].copy)


def _no_answer(design: Design, unfound: Sequence[NamedField]) -> Check:
    reason = dependence_of("what is found", design).reason
    message = f"There is no one answer for {listed(named.name for named in unfound)}: {reason}"
    return Check(Level.ERROR, "depends-on-any", message, [_stating(design, any_numbers(design))].copy)
