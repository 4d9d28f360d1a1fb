"""Which field a user means by a name such as `base_radius`, `segments[2].lift`, `points.Q.y` or `angles[1]`.

A name is read against a design's plain data, since a design whose unknown is left out cannot yet be made.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from kinedraft.document.base_design import BaseDesign
from kinedraft.document.entries import Entries
from kinedraft.document.fields import Count, Each, Numbers, Position, Positions, Quantity, Spec, Value, bare
from kinedraft.document.names import usual_spelling
from kinedraft.document.samples import Rows, Samples
from kinedraft.document.table import REQUIRED, Field, Table, plain, slots
from kinedraft.document.typed.keys import field_meant
from kinedraft.errors import DesignError, field_name, quoted, suggest
from kinedraft.field_paths import Edits, FieldPath
from kinedraft.units.dimensions import Dimension
from kinedraft.units.reading import Stated, read_quantity, split_pair

AXES = ("x", "y")
NOT_OF_THE_MECHANISM = frozenset({*slots(BaseDesign), "machining"})  # the keys at the top of a file
_USERS_OWN = object()  # the default of an entry under a name of the user's choosing
_PART = re.compile(r"\[\s*([0-9]{1,6})\s*\]|([^.\[\]]+)")


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Cell(Positions):
    """Describes one number of a table of rows, which has the dimension of its column."""

    table: Rows


class NamedField(NamedTuple):
    """A field, or one number of a field that holds several."""

    name: str  # in its usual spelling
    field: FieldPath
    spec: Value
    entry: tuple[int, ...] = ()  # the number's place in the field's point or list
    default: object = None  # of the whole field

    @property
    def path(self) -> FieldPath:
        """Where `Design.find` has its value."""
        return (*self.field, *self.entry)

    @property
    def is_number(self) -> bool:
        """Whether it is a single number."""
        return isinstance(self.spec, Quantity | Count) and len(self.entry) == _depth(self.spec)

    @property
    def label(self) -> str:
        """Its name for a reader, such as "Lift, segment 2" or "Position, Q, y"."""
        places = [self.spec.label]
        holder = self.field[-2] if len(self.field) > 1 else ""
        if self.default is _USERS_OWN:
            places.append(str(self.field[-1]))
        elif isinstance(holder, int):
            places.append(f"{str(self.field[-3]).removesuffix('s')} {holder + 1}")
        elif holder:
            places.append(holder.replace("_", " "))
        if isinstance(self.spec, Cell) and self.is_number:
            return ", ".join([*places, f"row {self.entry[0] + 1}", f"column {self.entry[1] + 1}"])
        places += [str(index + 1) for index in self.entry[:-1]]
        if self.entry:
            places.append(str(self.entry[-1] + 1) if isinstance(self.spec, Numbers) else AXES[self.entry[-1]])
        return ", ".join(places)

    def dimension_in(self, design: BaseDesign) -> Dimension:
        """Return what it measures."""
        return design.dimension_of(self.spec) if isinstance(self.spec, Quantity) else Dimension.RATIO

    def bare_number(self, design: BaseDesign, typed: object) -> float:
        """Return a typed value as the number that would stand in the field, whether or not it is within range."""
        number = read_quantity(typed, self.dimension_in(design))
        if not isinstance(number, Stated):
            return number
        if isinstance(self.spec, Quantity):
            return design.bare_value(number, self.spec)
        return number.to(Dimension.RATIO, design.units)

    def typed_in(self, data: Mapping[str, Any]) -> Any:
        """Return the whole field as the data state it, or else its default. Several numbers come as a list."""
        value = value_at(data, self.field)
        if value is None:
            return None if self.default is _USERS_OWN else plain(self.default)
        if isinstance(self.spec, Cell):
            table = self.spec.table.read(value)
            assert isinstance(table, Samples)
            return table.rows.tolist()
        return split_pair(value) if isinstance(value, str) and _depth(self.spec) else plain(value)


def numeric_fields(design: BaseDesign) -> Iterator[Field]:
    """Yield the fields that hold one number and have an effect, whether or not they are stated."""
    for field in design.walk():
        if field.applies and isinstance(field.spec, Quantity | Count) and not isinstance(field.spec, Position):
            yield field


def numbers_of(design: BaseDesign) -> list[NamedField]:
    """Return the numbers that a user is offered to find: the numeric fields, and each entry of the points and lists.

    A number in a table of rows is found only by its name, since there may be thousands.
    """
    data = design.unmarked().data()
    numbers = []
    for field in design.walk():
        if not field.applies or not isinstance(field.spec, Quantity | Count):
            continue
        if field.path[0] in NOT_OF_THE_MECHANISM or (field.value is None and _depth(field.spec)):
            continue
        name = field_name(field.path, whole=True)
        numbers += [field_named(type(design), data, name + ending) for ending in _endings(field.spec, field.value)]
    return numbers


def number_named(design: BaseDesign, name: str) -> NamedField:
    """Return the one number of a design that a name stands for, or raise `DesignError`."""
    return one_number(field_named(type(design), design.unmarked().data(), name))


def one_number(named: NamedField) -> NamedField:
    """Return the field, or raise `DesignError` if it is not a single number."""
    if named.is_number:
        return named
    if isinstance(named.spec, Rows):
        raise DesignError(f"{quoted(named.name)} is a table. Name a row and a column, like {named.name}[2][1].")
    if not isinstance(named.spec, Position):
        raise DesignError(f"{quoted(named.name)} is not a number. Name a field that is.")
    is_list = isinstance(named.spec, Numbers)
    sample = named.name + "[1]" * (_depth(named.spec) - len(named.entry) - 1) + ("[1]" if is_list else ".x")
    raise DesignError(f"{quoted(named.name)} is several numbers. Name one, like {quoted(sample)}.")


def field_named(design_class: type[BaseDesign], data: Mapping[str, Any], typed: str) -> NamedField:
    """Return the field that a name stands for, in a design with these data, or raise `DesignError`."""
    parts = [int(row) - 1 if row else word.strip().strip("\"'") for row, word in _PART.findall(typed)]
    named = _followed(design_class, data, (), parts)
    if named is None:
        raise DesignError(f"{quoted(typed)} is not a field of this design. {_advice(design_class, data, typed)}")
    if named.field[0] in slots(BaseDesign):
        raise DesignError(f"{quoted(typed)} is no part of the mechanism. Name a field that is.")
    return named


def changes_setting(data: Mapping[str, Any], values: Mapping[NamedField, object]) -> Edits:
    """Return the changes that give these values to fields. One number of a list is put in with the others."""
    changes: Edits = {}
    for named, value in values.items():
        if not named.entry:
            changes[named.field] = value
            continue
        whole = changes.get(named.field) or named.typed_in(data) or [None] * _fewest(named.spec)
        changes[named.field] = _with_entry(whole, named.entry, value)
    return changes


def value_at(data: object, path: FieldPath) -> Any:
    """Return what plain data have at a path, or None if they have nothing there."""
    for part in path:
        if isinstance(data, Mapping):
            data = data.get(part)
        elif isinstance(data, list | tuple) and isinstance(part, int) and 0 <= part < len(data):
            data = data[part]
        else:
            return None
    return data


def _followed(table: type[Table], data: Any, path: FieldPath, parts: list[str | int]) -> NamedField | None:
    """Follow the rest of a name from the table at `path`. Return None where it leads nowhere."""
    key = field_meant(parts[0], table) if parts and isinstance(parts[0], str) else None
    if key is None or key not in slots(table):
        return None
    slot = slots(table)[key]
    spec = slot.spec
    default = None if slot.default is REQUIRED else slot.default
    path = (*path, key)
    rest = parts[1:]
    if slot.many or isinstance(spec, Each):
        member = _member_meant(rest[0], value_at(data, path), slot.many) if rest else None
        if member is None:
            return None
        path = (*path, member)
        rest = rest[1:]
    if slot.inner:
        return _followed(slot.inner, data, path, rest)
    if isinstance(spec, Each):
        spec = spec.of
        default = _USERS_OWN
    if isinstance(spec, Rows) and rest:
        column = AXES.index(str(rest[-1])) if rest[-1] in AXES else rest[-1]
        if len(rest) != Cell.depth or column not in range(len(spec.dimensions)) or value_at(data, path) is None:
            return None
        spec = Cell(spec.label, spec.help, spec.dimensions[int(column)], -spec.most, spec.most, table=spec)
    assert isinstance(spec, Value)
    return _entered(NamedField(field_name(path, whole=True), path, spec, (), default), data, rest)


def _member_meant(part: str | int, held: Any, many: type | None) -> str | int | None:
    """Return the row or the entry that is meant. A link's length may be one that is not yet stated."""
    if many is tuple:
        return part if isinstance(part, int) and value_at(held, (part,)) is not None else None
    if isinstance(part, int):
        return None
    names = [str(name) for name in held] if isinstance(held, Mapping) else []
    for spelled in (str, usual_spelling, lambda name: sorted(map(str.strip, name.split("-"))), bare):
        found = [name for name in names if spelled(name) == spelled(part)]
        if len(found) == 1:
            return found[0]
    return None if many is Entries else usual_spelling(part)


def _entered(named: NamedField, data: Mapping[str, Any], parts: list[str | int]) -> NamedField | None:
    """Follow the rest of a name into a point or a list."""
    if len(parts) > _depth(named.spec):
        return None
    held = named.typed_in(data)
    for part in parts:
        is_axis = str(part).lower() in AXES and len(named.entry) == _depth(named.spec) - 1
        index = AXES.index(str(part).lower()) if is_axis else part
        count = len(held) if isinstance(held, list) else _fewest(named.spec)
        if not isinstance(index, int) or not 0 <= index < count:
            return None
        ending = f".{AXES[index]}" if is_axis else f"[{index + 1}]"
        named = named._replace(name=named.name + ending, entry=(*named.entry, index))
        held = value_at(held, (index,))
    return named


def _depth(spec: Spec) -> int:
    """Return how many indices it takes to reach one number of a field."""
    return spec.depth if isinstance(spec, Position) else 0


def _fewest(spec: Spec) -> int:
    return spec.fewest if isinstance(spec, Numbers | Positions) else len(AXES)


def _endings(spec: Spec, value: Any, depth: int = 0) -> Iterator[str]:
    """Yield what follows a field's name, for each number in it."""
    if depth == _depth(spec):
        yield ""
        return
    is_point = depth == _depth(spec) - 1 and not isinstance(spec, Numbers)
    for index, part in enumerate(value):
        ending = f".{AXES[index]}" if is_point else f"[{index + 1}]"
        yield from (ending + rest for rest in _endings(spec, part, depth + 1))


def _with_entry(whole: Any, entry: tuple[int, ...], value: object) -> object:
    if not entry:
        return value
    parts = split_pair(whole) if isinstance(whole, str) else whole
    parts = list(parts) if isinstance(parts, list | tuple) else []
    parts += [None] * (entry[0] + 1 - len(parts))
    return [_with_entry(part, entry[1:], value) if index == entry[0] else part for index, part in enumerate(parts)]


def _advice(design_class: type[BaseDesign], data: Mapping[str, Any], typed: str) -> str:
    names = list(_numeric_names(design_class, data, ()))
    if not names:
        return "It has no numbers."
    ending = bare(typed.rpartition(".")[2])
    nested = [name for name in names if bare(name.rpartition(".")[2]) == ending]
    return f'Did you mean "{nested[0]}"?' if nested else suggest(typed, names)


def _numeric_names(table: type[Table], data: Mapping[str, Any], path: FieldPath) -> Iterator[str]:
    for key, slot in slots(table).items():
        if not path and key in NOT_OF_THE_MECHANISM:
            continue
        held = value_at(data, (*path, key))
        members = range(len(held)) if isinstance(held, list) else list(held) if isinstance(held, Mapping) else []
        if slot.inner:
            for within in [(member,) for member in members] if slot.many else [()]:
                yield from _numeric_names(slot.inner, data, (*path, key, *within))
        elif isinstance(slot.spec, Each):
            yield from (field_name((*path, key, member), whole=True) for member in members)
        elif isinstance(slot.spec, Quantity | Count):
            yield field_name((*path, key), whole=True)
