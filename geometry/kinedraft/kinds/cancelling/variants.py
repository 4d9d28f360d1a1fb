"""Other values in place of the stand-ins for "any", which show what depends on them."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from kinedraft.document.any_values import any_numbers
from kinedraft.document.design import Design
from kinedraft.document.field_names import NamedField
from kinedraft.document.fields import Count, Quantity
from kinedraft.field_paths import Edits
from kinedraft.kinds.cancelling.stand_ins import DESIGNS_KEPT, buildable, faults_of, judged_machine
from kinedraft.kinds.found import finding_of, with_stand_ins

# Multiples of a stand-in, near and far on both sides. None is simple, or a result might repeat by chance.
FACTORS = (1.37, 0.71, 3.1, 0.33)
NEARER_FACTORS = (1.043, 0.957, 1.004, 0.996)  # for a mechanism that cannot be changed so much
OTHER_SIGN = -0.83


class Variants(NamedTuple):
    """A design with other values in place of its stand-ins. None of these has an "any"."""

    sound: tuple[Design, ...]  # whose results count: they fail no new error check, or else none does better
    every: tuple[Design, ...]
    fixed: tuple[NamedField, ...]  # the fields that could take no other value


def variants_of(design: Design) -> Variants:
    """Return the variants of a design that has an "any". Each keeps its `[[find]]` rows, marks and features."""
    plain = with_stand_ins(design)
    sound, every, fixed = _variations(judged_machine(design))
    return Variants(tuple(map(plain.changed, sound)), tuple(map(plain.changed, every)), fixed)


@lru_cache(maxsize=DESIGNS_KEPT)
def _variations(machine: Design) -> tuple[list[Edits], list[Edits], tuple[NamedField, ...]]:
    plain = with_stand_ins(machine)
    fields = any_numbers(machine)
    own_errors = faults_of(plain).errors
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
            for changes, faults in buildable(plain, tries):
                built.append(changes)
                if faults.errors <= own_errors:
                    passing.append(changes)
            if passing:
                break
        sound += passing or built
        every += built
    return sound, every, tuple(named for named in fields if not any(named.field in changes for changes in every))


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
