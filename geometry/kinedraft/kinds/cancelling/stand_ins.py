"""Choosing the value that is drawn in place of each "any"."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from kinedraft.document.any_values import any_numbers, stand_ins_for
from kinedraft.document.design import Design
from kinedraft.document.field_names import changes_setting
from kinedraft.document.guesses import unknown_fields
from kinedraft.errors import DesignError
from kinedraft.field_paths import Changes, Edits
from kinedraft.finding.trials import Trial
from kinedraft.finding.unknowns import unknown_of
from kinedraft.kinds.searches import recent_finding
from kinedraft.kinds.stripping import bare_machine
from kinedraft.mechanism.checks import Level

DESIGNS_KEPT = 8
MOST_MODELS = 60  # that are tried for one that can be built
MOST_JUDGED = 16  # of those that can, for one that passes its checks


class Faults(NamedTuple):
    """The checks that a design fails."""

    errors: set[str]  # their codes
    warnings: int


def judged_machine(design: Design) -> Design:
    """Return the machine by which stand-ins are judged. It has no drawn cuts, since those rest on the stand-ins."""
    return bare_machine(design.unmarked() if design.weighs_parts else design)


@lru_cache(maxsize=DESIGNS_KEPT)
def best_stand_ins(machine: Design) -> Changes:
    """Return the likeliest stand-ins with which the mechanism passes its checks, or else fails the fewest."""
    plain = machine.without_any()
    tries = stand_ins_for(machine, any_numbers(machine))
    tries = islice(_built_first(plain, tries), MOST_JUDGED) if machine.finds else islice(tries, MOST_MODELS)
    best: Changes = {}
    fewest = None
    for changes, faults in islice(buildable(plain, tries), MOST_JUDGED):
        # Each try of a design that has rows is a whole search, which a mere warning is not worth.
        counts = (len(faults.errors), 0 if machine.finds else faults.warnings)
        if fewest is None or counts < fewest:
            best, fewest = changes, counts
        if not any(counts):
            break
    if fewest is None and machine.finds:  # a row is at fault, and only a sound mechanism lets the search say how
        best = next(_built_first(plain, stand_ins_for(machine, any_numbers(machine))), {})
    return {path: value for path, value in best.items() if value != machine.find(path)}


def buildable(plain: Design, tries: Iterable[Edits]) -> Iterator[tuple[Edits, Faults]]:
    """Yield each of the tries that gives a mechanism, with its faults."""
    for changes in tries:
        with suppress(DesignError):
            yield changes, faults_of(plain.changed(changes))


def faults_of(plain: Design) -> Faults:
    """Return what a design fails, as it is found. Raises `DesignError` if it cannot be built."""
    finding = recent_finding(plain)
    trial = Trial(finding.design if finding else plain, {})
    if trial.refusal:
        raise trial.refusal
    errors = {check.code for check in trial.checks if check.level is Level.ERROR}
    if finding and not finding.is_met:
        errors.add("not-found")
    return Faults(errors, sum(check.level is Level.WARNING for check in trial.checks))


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
