"""Making a design in which a number is "any", because it cancels from the problem.

The design holds a stand-in, so that no other code meets a missing number, and lists the field in `any_fields`. What
depends on a stand-in is withheld by `kinds`.
"""

import itertools
import math
import re
import statistics
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeVar

from kinedraft.document.base_design import BaseDesign, apply_changes
from kinedraft.document.field_names import (
    NOT_OF_THE_MECHANISM,
    NamedField,
    field_named,
    number_named,
    numeric_fields,
    value_at,
)
from kinedraft.document.fields import ANY, Quantity, is_any
from kinedraft.document.guesses import USUAL_LENGTHS, likely_values
from kinedraft.document.limits import MOST_DEPTH
from kinedraft.document.moved_rows import path_after
from kinedraft.document.table import plain, unchecked
from kinedraft.errors import DesignError, UnknownKeyError, field_name
from kinedraft.field_paths import Changes, Edits, FieldPath
from kinedraft.units.dimensions import Dimension

D = TypeVar("D", bound=BaseDesign)

MOST_ANY = 8
MOST_TRIED = 120  # combinations of stand-ins
LEAST_SIZE = 0.05  # of a usual length. A shorter one is a clearance or the like, and tells nothing of the scale
_MISSING = "This is missing"  # how the reason starts, wherever a field is required
_NONE_GIVEN = re.compile(r"Give \w+(?:, \w+)* or \w+\.")  # the reason that `one_of` gives
_OFFER = f'If it cancels from your problem, write "{ANY}".'
_LENGTHS = (Dimension.LENGTH, Dimension.TRAVEL)


def design_with_any(design_class: type[D], stated: Mapping[str, Any], refusal: DesignError) -> D:
    """Return the design of data that were refused only for numbers that are "any", or that may be left out as such."""
    if isinstance(refusal, UnknownKeyError):
        raise refusal
    own = {key: value for key, value in stated.items() if key not in NOT_OF_THE_MECHANISM}
    fields = [named for path in _paths_of_any(own) if (named := _number_at(design_class, stated, path))]
    if len(fields) > MOST_ANY:
        raise DesignError(f'At most {MOST_ANY} fields may be "{ANY}". Give this one a value.', fields[-1].field)
    if fields:
        return _with_stand_ins(design_class, stated, fields, ANY)
    is_a_choice = bool(_NONE_GIVEN.fullmatch(refusal.reason))
    is_missing = is_a_choice or refusal.reason.startswith(_MISSING)
    missing = _number_at(design_class, stated, refusal.field) if is_missing else None
    if missing is None:
        raise refusal
    if is_a_choice:
        raise DesignError(f'{refusal.reason} If it cancels from your problem, write "{ANY}" for one.', refusal.field)
    if isinstance(missing.spec, Quantity) and missing.spec.cancels:
        design = _with_stand_ins(design_class, stated, [missing], None)
        if missing.spec.cancels(design):
            return design
    raise DesignError(f"{refusal.reason} {_OFFER}", refusal.field)


def any_numbers(design: BaseDesign) -> list[NamedField]:
    """Return the fields that may have any value."""
    return [number_named(design, field_name(path, whole=True)) for path, _ in design.any_fields]


def stand_ins_for(design: BaseDesign, fields: Sequence[NamedField]) -> Iterator[Edits]:
    """Yield values for these fields, the likeliest first. A length lies between a usual one and the others."""
    paths = [named.field for named in fields]
    lengths = [
        abs(field.value)
        for field in numeric_fields(design)
        if field.stated and field.value and field.path not in paths and field.path[0] != "machining"
        if isinstance(field.spec, Quantity) and design.dimension_of(field.spec) is Dimension.LENGTH
    ]
    data = apply_changes(design.unmarked().without_finds().data(), dict.fromkeys(paths))
    choices = [_likely(named, data) for named in fields]
    usual = USUAL_LENGTHS[design.units]
    if sizes := [length for length in lengths if length > LEAST_SIZE * usual]:
        usual = math.sqrt(usual * statistics.median(sizes))
    for named, values in zip(fields, choices, strict=True):
        if named.dimension_in(design) in _LENGTHS:
            values.sort(key=lambda value: abs(math.log(value / usual)) if value > 0 else math.inf)
    return _combinations(paths, choices)


def any_kept(design: BaseDesign, changes: Changes) -> Edits:
    """Return the changes that keep a field "any" when its whole table or list is replaced, stand-in and all."""
    kept: Edits = {}
    for path, typed in design.any_fields:
        new_path = path_after(design, path, changes)
        if new_path is None or new_path in changes:
            continue
        for end in range(1, len(path)):
            if value_at(plain(changes.get(new_path[:end])), new_path[end:]) == design.find(path):
                kept[new_path] = typed
    return kept


def _with_stand_ins(
    design_class: type[D], stated: Mapping[str, Any], fields: Sequence[NamedField], typed: str | None
) -> D:
    """A first design tells which of its numbers are lengths, so that the second can have stand-ins in proportion."""
    data = {key: plain(value) for key, value in stated.items() if value is not None}
    paths = [named.field for named in fields]
    first = _first_taken(design_class, data, _combinations(paths, [_likely(named, data) for named in fields]))
    design = _first_taken(design_class, data, stand_ins_for(first, fields), first)
    return unchecked(design, any_fields=(*design.any_fields, *((path, typed) for path in paths)))


def _first_taken(design_class: type[D], data: dict[str, Any], tries: Iterator[Edits], otherwise: D | None = None) -> D:
    refusals: list[DesignError] = []
    changes: Edits = {}
    for changes in tries:
        try:
            return design_class(**apply_changes({key: plain(value) for key, value in data.items()}, changes))
        except DesignError as error:
            refusals.append(error)
    if otherwise:
        return otherwise
    # A stand-in is not what is wrong, so blame some other field if any refusal does.
    raise next((error for error in refusals if error.field not in changes), refusals[0])


def _likely(named: NamedField, data: Mapping[str, Any]) -> list[float]:
    """Zero is no stand-in, since a product with it would hide what else a result depends on."""
    return [value for value in likely_values(named, data, None) if isinstance(value, int | float) and value]


def _combinations(paths: Sequence[FieldPath], choices: Sequence[Sequence[float]]) -> Iterator[Edits]:
    """Yield one value for each path. The combinations whose ranks have the least sum come first."""

    def ranks_summing_to(total: int, rest: Sequence[Sequence[float]]) -> Iterator[tuple[float, ...]]:
        if len(rest) == 1:
            yield from ((value,) for value in rest[0][total : total + 1])
            return
        for rank, value in enumerate(rest[0][: total + 1]):
            yield from ((value, *others) for others in ranks_summing_to(total - rank, rest[1:]))

    every = (values for total in range(sum(map(len, choices))) for values in ranks_summing_to(total, choices))
    return (dict(zip(paths, values, strict=True)) for values in itertools.islice(every, MOST_TRIED))


def _paths_of_any(value: object, path: FieldPath = ()) -> Iterator[FieldPath]:
    if is_any(value):
        yield path
    elif isinstance(value, Mapping | list | tuple) and len(path) < MOST_DEPTH:
        for key, part in value.items() if isinstance(value, Mapping) else enumerate(value):
            yield from _paths_of_any(part, (*path, key))


def _number_at(design_class: type[BaseDesign], data: Mapping[str, Any], path: FieldPath) -> NamedField | None:
    """Return the field of the mechanism at this path, if it is one number and no part of a pair or a list."""
    try:
        named = field_named(design_class, data, field_name(path, whole=True))
    except DesignError:
        return None
    return named if named.is_number and named.field == path and path[0] != "machining" else None
