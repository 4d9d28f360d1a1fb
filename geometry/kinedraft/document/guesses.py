"""Making a design that has `[[find]]` rows, whose own values of the unknown fields are only guesses.

A guess may be left out, or be one that the design would refuse. The design then holds a stand-in that it does take,
so that no other code meets a missing number, and keeps what was typed in `typed_guesses`, for saving.
"""

import math
import random
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from kinedraft.document.base_design import BaseDesign, apply_changes, scaled
from kinedraft.document.entries import Entries
from kinedraft.document.field_names import Cell, NamedField, changes_setting, field_named, one_number, value_at
from kinedraft.document.fields import Count, Quantity, Value
from kinedraft.document.find_rows import MOST_FINDS, FindRow, frozen, verify_goals
from kinedraft.document.table import plain, read_field, unchecked
from kinedraft.errors import DesignError, UnknownKeyError, quoted
from kinedraft.field_paths import Edits, FieldPath
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.reading import read_quantity, split_pair, unitless_number

D = TypeVar("D", bound=BaseDesign)

# A stand-in is first the usual value of its dimension, and then these times that.
MULTIPLES = (1, 2, 0.5, 4, 0.25, 1.4, 0.7, 3, 8, 0.12, 16, 0.06, 40, 0.02, 100, 0, -1, -0.25, -4)
USUAL_VALUES = {Dimension.ANGLE: 30.0, Dimension.SPEED: 100.0, Dimension.FORCE: 100.0, Dimension.CYCLE: 60.0}
USUAL_LENGTHS = {Units.MM: 50.0, Units.IN: 2.0}
USUAL_COUNT = 24
FOLLOWING_FIELD = "lift"  # of a row. Left out, it follows the unknown one of another row
SHARES_OF_A_RANGE = (0.5, 0.25, 0.75, 0.1, 0.9)
MOST_OTHER_NUMBERS = 24  # of the design's own, which are tried too, since a return may have to equal a rise
MOST_COMBINATIONS = 150  # of the stand-ins of several unknowns


def design_with_rows(design_class: type[D], stated: Mapping[str, Any]) -> D:
    """Return the design that these data state, or raise `DesignError` if no guess would make it whole."""
    rows: tuple[FindRow, ...] = read_field(design_class, "find", stated["find"])
    if len(rows) > MOST_FINDS:
        raise DesignError(f"There are {len(rows)} of these. Use at most {MOST_FINDS}.", ("find",))
    verify_goals(rows)
    data: dict[str, Any] = {key: plain(value) for key, value in stated.items() if key != "find" and value is not None}
    try:
        design = design_class(**data)
    except UnknownKeyError:
        raise
    except DesignError as error:
        design = _with_stand_ins(design_class, data, rows, error)
    design = unchecked(design, finds=rows)
    if design.any_fields:
        design = _with_unknowns_not_any(design, data)
    _verify_rows(design, data)
    return _with_usual_names(design) if any(row.state for row in rows) else design


def unknown_fields(design: BaseDesign) -> list[NamedField]:
    """Return the field that each of the design's rows is to find."""
    return _unknown_fields(type(design), design.unmarked().data(), design.finds)


def guess_at(design: BaseDesign, named: NamedField) -> float | None:
    """Return the number that the user has stated for an unknown field, or its default, or None if it has neither."""
    typed = dict(design.typed_guesses)
    if named.field not in typed:
        guess: float | None = design.find(named.path)
        return guess
    value = value_at(named.typed_in(_nested(named.field, typed[named.field])), named.entry)
    return None if value is None else named.bare_number(design, value)


def limits_of(design: BaseDesign, named: NamedField, between: Sequence[object] | None = None) -> tuple[float, float]:
    """Return the least and the most that a number may be, or raise `DesignError` if `between` leaves it no value."""
    assert isinstance(named.spec, Quantity | Count)
    least: float = named.spec.least
    most: float = named.spec.most
    if between is None:
        return least, most
    one, other = sorted(named.bare_number(design, end) for end in between)
    low = max(one, least)
    high = min(other, most)
    if isinstance(named.spec, Count):
        low = math.ceil(low)
        high = math.floor(high)
    if one == other:
        raise DesignError(f"The two ends are the same, which leaves {named.name} nothing to choose from. Widen it.")
    if low > high:
        raise DesignError(f"This leaves {named.name} nothing to choose from. It may be from {least:g} to {most:g}.")
    return low, high


def state_of(design: BaseDesign, row: FindRow) -> dict[NamedField, object]:
    """Return the fields that a row's `with` sets, each with its value as it was typed."""
    data = design.unmarked().data() if row.state else {}
    state = {}
    for name, value in row.state.items():
        with _under(name):
            state[field_named(type(design), data, name)] = plain(value)
    return state


def likely_values(named: NamedField, data: Mapping[str, Any], between: Sequence[object] | None) -> list[object]:
    """Return values that a design may take for a number of which nothing is known, the likeliest first."""
    spec = named.spec
    assert isinstance(spec, Quantity | Count)
    usual = _usual_value(spec, data)
    numbers = [usual * multiple for multiple in MULTIPLES]
    numbers += list(dict.fromkeys(_numbers_in(data)))[:MOST_OTHER_NUMBERS]
    numbers += [spec.least + share * (spec.most - spec.least) for share in SHARES_OF_A_RANGE]
    if between and all(isinstance(end, float) for end in between):
        low, high = (read_quantity(end, Dimension.RATIO) for end in between)
        numbers = [low + share * (high - low) for share in SHARES_OF_A_RANGE] + numbers
    if isinstance(spec, Count):
        numbers = [round(number) for number in (*numbers, spec.least)]
    values: list[object] = [number for number in dict.fromkeys(numbers) if spec.least <= number <= spec.most]
    return [*values, *(between or ())]


def stand_in_changes(
    unknowns: Sequence[NamedField], rows: Sequence[FindRow], data: Mapping[str, Any]
) -> Iterator[Edits]:
    """Yield changes that may make a design whole. Those that keep more of the stated guesses come first."""
    values = {named: likely_values(named, data, row.between) for named, row in zip(unknowns, rows, strict=True)}
    unknowns = [named for named in unknowns if not isinstance(named.spec, Cell)]  # a table has no gaps to fill
    missing = [named for named in unknowns if value_at(named.typed_in(data), named.entry) is None]
    groups = [missing, *([*missing, named] for named in unknowns if named not in missing), list(unknowns)]
    chance = random.Random(0)
    for group in dict.fromkeys(map(frozenset, groups)):
        members = [named for named in unknowns if named in group]
        if len(members) == 1:
            yield from (changes_setting(data, {members[0]: value}) for value in values[members[0]])
        elif members:
            yield changes_setting(data, {named: values[named][0] for named in members})
            for _ in range(MOST_COMBINATIONS):
                # Squaring favors the likelier values.
                picks = {named: values[named][int(chance.random() ** 2 * len(values[named]))] for named in members}
                yield changes_setting(data, picks)
    yield {named.field: None for named in unknowns if not named.entry}  # a segment with no angle takes what is left


def rows_in_units(design: BaseDesign, units: Units) -> Edits:
    """Return the changes that state the rows, and any guess that has a stand-in, in other units."""
    changes: Edits = {}
    unknowns = unknown_fields(design)
    typed_guesses = dict(design.typed_guesses)
    rows = []
    for named, row in zip(unknowns, design.finds, strict=True):
        if named.field in typed_guesses:
            changes[named.field] = _converted(typed_guesses[named.field], named._replace(entry=()), design, units)
        fields = state_of(design, row)
        state = [_converted(value, field, design, units) for field, value in fields.items()]
        # What a result measures is known only to the model, so its value keeps the units in which it was typed.
        typed_units = row.units or design.units
        has_bare_numbers = unitless_number(row.value) is not None or bool(row.at_most or row.at_least)
        rows.append(
            unchecked(
                row,
                between=_converted(row.between, named, design, units),
                state=Entries(zip(row.state, state, strict=True)),
                units=typed_units if has_bare_numbers and typed_units is not units else None,
            )
        )
    return {**changes, ("find",): rows}


def _with_stand_ins(design_class: type[D], data: dict[str, Any], rows: Sequence[FindRow], refusal: DesignError) -> D:
    unknowns = _unknown_fields(design_class, data, rows)
    holders = [(value_at(data, named.field[:end]), key) for named in unknowns for end, key in enumerate(named.field)]
    if not all(isinstance(holder, list if isinstance(key, int) else dict | None) for holder, key in holders):
        raise refusal  # what should be a table is something else
    is_any_missing = any(value_at(named.typed_in(data), named.entry) is None for named in unknowns)
    refusals = []
    for changes in stand_in_changes(unknowns, rows, data):
        try:
            design, changes = _with_followers(design_class, data, changes)
        except DesignError as error:
            refusals.append(error)
            continue
        return unchecked(design, typed_guesses=tuple((path, _frozen_guess(data, path)) for path in changes))
    # The guess is not what is wrong, so blame some other field if any refusal does.
    blamed = [*refusals, refusal] if is_any_missing else [refusal, *refusals]
    fields = {named.field for named in unknowns}
    raise next((error for error in blamed if error.field not in fields), blamed[0])


def _with_usual_names(design: D) -> D:
    """The keys of a `with` may be typed as loosely as any others, and must still give the same design."""
    rows = []
    for row in design.finds:
        names = (named.name for named in state_of(design, row))
        rows.append(unchecked(row, state=Entries(zip(names, row.state.values(), strict=True))))
    return unchecked(design, finds=tuple(rows))


def _with_followers(design_class: type[D], data: dict[str, Any], changes: Edits) -> tuple[D, Edits]:
    """Return the design with these stand-ins, and all that it needed.

    A return follows its rise. So if one has an unknown lift, and the other has none, both take the same stand-in.
    """
    while True:
        try:
            return design_class(**apply_changes(_copied(data), changes)), changes
        except DesignError as error:
            wanted = error.field
            leaders = [path for path in changes if _are_in_one_column(path, wanted) and changes[path]]
            if not leaders or wanted[-1] != FOLLOWING_FIELD or wanted in changes or value_at(data, wanted) is not None:
                raise
            changes = {**changes, wanted: changes[leaders[0]]}


def _are_in_one_column(one: FieldPath, other: FieldPath) -> bool:
    return len(one) == len(other) > 2 and one[:-2] == other[:-2] and one[-1] == other[-1]


def _with_unknowns_not_any(design: D, data: Mapping[str, Any]) -> D:
    """A field that is to be found has one value, so there "any" only means that it has no guess."""
    unknowns = {named.field for named in _unknown_fields(type(design), data, design.finds)}
    unguessed = [(path, None) for path, _ in design.any_fields if path in unknowns]
    others = tuple((path, typed) for path, typed in design.any_fields if path not in unknowns)
    return unchecked(design, any_fields=others, typed_guesses=(*design.typed_guesses, *unguessed))


def _unknown_fields(
    design_class: type[BaseDesign], data: Mapping[str, Any], rows: Sequence[FindRow]
) -> list[NamedField]:
    unknowns: list[NamedField] = []
    for index, row in enumerate(rows):
        with _under("find", index, "field"):
            named = one_number(field_named(design_class, data, row.field))
            if any(other.path == named.path for other in unknowns):
                raise DesignError(f"{quoted(named.name)} is found by two rows. Give each row a field of its own.")
        unknowns.append(named)
    for path, value in changes_setting(data, dict.fromkeys(unknowns, 0.0)).items():
        if isinstance(value, list) and None in value:
            raise DesignError("This is missing, so add it. Only some of its numbers are to be found.", path)
    return unknowns


def _verify_rows(design: BaseDesign, data: Mapping[str, Any]) -> None:
    unknowns = _unknown_fields(type(design), data, design.finds)
    for index, (named, row) in enumerate(zip(unknowns, design.finds, strict=True)):
        with _under(*named.field):
            guess_at(design, named)
        with _under("find", index, "between"):
            limits_of(design, named, row.between)
        with _under("find", index, "with"):
            for name, (field, value) in zip(row.state, _distinct_state(design, row), strict=True):
                with _under(name):
                    _verify_setting(design, field, value, unknowns)


def _distinct_state(design: BaseDesign, row: FindRow) -> list[tuple[NamedField, object]]:
    state = state_of(design, row)
    if len({field.path for field in state}) < len(row.state):
        raise DesignError("One field is given twice. Remove one.")
    return list(state.items())


def _verify_setting(design: BaseDesign, field: NamedField, value: object, unknowns: Sequence[NamedField]) -> None:
    if any(unknown.path[: len(field.path)] == field.path for unknown in unknowns):
        raise DesignError("This is to be found, so it cannot be set here. Remove it.")
    if field.is_number:
        field.spec.read(field.bare_number(design, value))
    elif not field.entry:
        field.spec.read(value)


def _converted(typed: object, named: NamedField, design: BaseDesign, units: Units) -> object:
    """Return a typed value of a field in other units. A text that names its own unit stays as it is."""
    dimension = named.dimension_in(design)
    factor = dimension.size(design.units) / dimension.size(units)
    if typed is None or factor == 1:
        return frozen(typed)
    if isinstance(typed, str) and not named.is_number:
        typed = split_pair(typed)
    return _converted_number(typed, factor)


def _converted_number(typed: object, factor: float) -> object:
    if isinstance(typed, list | tuple):
        return tuple(_converted_number(part, factor) for part in typed)
    number = unitless_number(typed)
    return typed if number is None else scaled(number, factor)


def _usual_value(spec: Value, data: Mapping[str, Any]) -> float:
    if isinstance(spec, Count):
        return min(USUAL_COUNT, spec.most)
    assert isinstance(spec, Quantity)
    if spec.usual is not None:
        return spec.usual
    usual = USUAL_VALUES.get(spec.dimension, 1.0)
    if spec.dimension in (Dimension.LENGTH, Dimension.TRAVEL):
        is_inch = str(data.get("units", "")).lower().startswith("i")
        usual = USUAL_LENGTHS[Units.IN if is_inch else Units.MM]
    return min(max(usual, 2 * spec.least), (spec.least + spec.most) / 2 if spec.least >= 0 else spec.most / 2)


def _numbers_in(data: object) -> Iterator[float]:
    if isinstance(data, Mapping):
        data = [value for key, value in data.items() if key not in ("marks", "underlay", "sheet", "lesson")]
    if isinstance(data, list):
        for part in data:
            yield from _numbers_in(part)
    elif isinstance(data, int | float) and not isinstance(data, bool) and abs(data) < math.inf:
        yield data


def _frozen_guess(data: Mapping[str, Any], path: FieldPath) -> object:
    with _under(*path):
        return frozen(value_at(data, path))


def _copied(data: dict[str, Any]) -> dict[str, Any]:
    return {key: plain(value) for key, value in data.items()}


def _nested(path: FieldPath, value: object) -> Any:
    """Return data that have only this value, at this path."""
    return {path[0]: _nested(path[1:], value)} if path else value


@contextmanager
def _under(*path: str | int) -> Iterator[None]:
    try:
        yield
    except DesignError as error:
        raise error.under(*path) from None
