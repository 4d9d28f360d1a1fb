"""The values that are put in place of "any": one to draw with, and others to learn what depends on it."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from kinedraft.document.any_values import any_numbers, stand_ins_for
from kinedraft.document.design import Design
from kinedraft.document.field_names import NamedField, changes_setting
from kinedraft.document.fields import Count, Quantity
from kinedraft.document.guesses import unknown_fields
from kinedraft.errors import DesignError
from kinedraft.field_paths import Changes, Edits
from kinedraft.finding.trials import Trial
from kinedraft.finding.unknowns import unknown_of
from kinedraft.kinds.found import as_found, bare_machine, finding_of, with_stand_ins
from kinedraft.mechanism.checks import Level

DESIGNS_KEPT = 8
MOST_MODELS = 60  # that are tried for one that can be built
MOST_JUDGED = 16  # of those that can, for one that passes its checks
# Multiples of a stand-in, near and far on both sides. None is simple, or a result might repeat by chance.
FACTORS = (1.37, 0.71, 3.1, 0.33)
NEARER_FACTORS = (1.043, 0.957, 1.004, 0.996)  # for a mechanism that cannot be changed so much
OTHER_SIGN = -0.83


class Variants(NamedTuple):
    """A design with other values in place of its stand-ins. None of these has an "any"."""

    sound: tuple[Design, ...]  # whose results count: they fail no new error check, or else none does better
    every: tuple[Design, ...]
    fixed: tuple[NamedField, ...]  # the fields that could take no other value


class _Faults(NamedTuple):
    errors: set[str]  # their codes
    warnings: int


@lru_cache(maxsize=DESIGNS_KEPT)
def best_stand_ins(machine: Design) -> Changes:
    """Return the likeliest stand-ins with which the mechanism passes its checks, or else fails the fewest."""
    plain = machine.without_any()
    tries = stand_ins_for(machine, any_numbers(machine))
    tries = islice(_built_first(plain, tries), MOST_JUDGED) if machine.finds else islice(tries, MOST_MODELS)
    best: Changes = {}
    fewest = None
    for changes, faults in islice(_buildable(plain, tries), MOST_JUDGED):
        # Each try of a design that has rows is a whole search, which a mere warning is not worth.
        counts = (len(faults.errors), 0 if machine.finds else faults.warnings)
        if fewest is None or counts < fewest:
            best, fewest = changes, counts
        if not any(counts):
            break
    if fewest is None and machine.finds:  # a row is at fault, and only a sound mechanism lets the search say how
        best = next(_built_first(plain, stand_ins_for(machine, any_numbers(machine))), {})
    return {path: value for path, value in best.items() if value != machine.find(path)}


def variants_of(design: Design) -> Variants:
    """Return the variants of a design that has an "any". Each keeps its `[[find]]` rows, marks and features."""
    plain = with_stand_ins(design)
    sound, every, fixed = _variations(bare_machine(design))
    return Variants(tuple(map(plain.changed, sound)), tuple(map(plain.changed, every)), fixed)


@lru_cache(maxsize=DESIGNS_KEPT)
def _variations(machine: Design) -> tuple[list[Edits], list[Edits], tuple[NamedField, ...]]:
    plain = with_stand_ins(machine)
    fields = any_numbers(machine)
    own_errors = _faults_of(plain).errors
    finding = finding_of(plain)
    guesses = finding.changes if finding and finding.is_met else {}
    sound: list[Edits] = []
    every: list[Edits] = []
    # They change together too, since a return may have to equal a rise, or a pin to suit a wheel.
    for group in [[named] for named in fields] + ([fields] if len(fields) > 1 else []):
        built = []
        passing: list[Edits] = []
        for factors in (FACTORS, NEARER_FACTORS):
            tries = ({**guesses, **values} for values in _other_values(plain, group, factors))
            for changes, faults in _buildable(plain, tries):
                built.append(changes)
                if faults.errors <= own_errors:
                    passing.append(changes)
            if passing:
                break
        sound += passing or built
        every += built
    return sound, every, tuple(named for named in fields if not any(named.field in changes for changes in every))


def _built_first(plain: Design, tries: Iterable[Edits]) -> Iterator[Edits]:
    """Yield first the tries that give a mechanism at the guesses, since few can have a whole search."""
    guessed = plain.without_finds()
    starts = changes_setting(guessed.data(), {named: unknown_of(plain, named).start for named in unknown_fields(plain)})
    refused = []
    for changes in tries:
        if Trial(guessed, {**starts, **changes}).refusal:
            refused.append(changes)
        else:
            yield changes
    yield from refused


def _other_values(plain: Design, group: Sequence[NamedField], factors: Sequence[float]) -> Iterator[Edits]:
    for factor in factors:
        yield {named.field: _times(named, plain.find(named.field), factor) for named in group}
    first = group[0]
    if len(group) == 1 and isinstance(first.spec, Quantity) and first.spec.least < 0:
        yield {first.field: OTHER_SIGN * plain.find(first.field)}


def _times(named: NamedField, value: float, factor: float) -> float:
    if not isinstance(named.spec, Count):
        return factor * value
    return max(round(factor * value), value + 1) if factor > 1 else min(round(factor * value), value - 1)


def _buildable(plain: Design, tries: Iterable[Edits]) -> Iterator[tuple[Edits, _Faults]]:
    for changes in tries:
        with suppress(DesignError):
            yield changes, _faults_of(plain.changed(changes))


def _faults_of(plain: Design) -> _Faults:
    """Return what a design fails, as it is found. Raises `DesignError` if it cannot be built."""
    finding = finding_of(plain)
    trial = Trial(as_found(plain), {})
    if trial.refusal:
        raise trial.refusal
    errors = {check.code for check in trial.checks if check.level is Level.ERROR}
    if finding and not finding.is_met:
        errors.add("not-found")
    return _Faults(errors, sum(check.level is Level.WARNING for check in trial.checks))
