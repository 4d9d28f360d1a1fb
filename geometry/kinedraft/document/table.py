"""A group of immutable fields, each read by the description that annotates it.

No validation library is used: the fields read themselves, and importing one would cost a sixth of the launch.
"""

from collections.abc import Iterator, Mapping
from enum import Enum
from inspect import get_annotations
from typing import Any, NamedTuple, TypeVar, get_args, get_origin, get_type_hints

from kinedraft.document.entries import Entries
from kinedraft.document.fields import Each, Spec, Value, read_entries
from kinedraft.document.samples import Samples
from kinedraft.errors import DesignError, UnknownKeyError, quoted, suggest
from kinedraft.field_paths import FieldPath

REQUIRED: Any = object()
_HASH = "_hash"
T = TypeVar("T", bound="Table")

SCALARS = {float, int, str, bool, type(None)}  # most values, told from a mapping far sooner than by `isinstance`


class Slot(NamedTuple):
    """One field of a class of table, as it is declared."""

    spec: Spec
    default: Any
    inner: "type[Table] | None"  # the class of the table, or of the rows, that it holds
    many: type | None  # what holds the rows: a tuple, or Entries if each has a name
    attribute: str  # which is its key too, unless its spec has a `key`


class Field(NamedTuple):
    """One field of one design, with its value."""

    path: FieldPath
    spec: Spec
    value: Any
    applies: bool
    stated: bool  # differs from what leaving it out gives


class Table:
    """A whole design, or a table in one. A subclass declares each field as `name: Annotated[type, spec] = default`."""

    def __init__(self, /, **data: Any) -> None:
        own = slots(type(self))
        # A misspelled key is also a missing one, and the misspelling is the cause.
        for name in data:
            if name not in own:
                raise UnknownKeyError(f"Unknown key. {self._key_like(name)}", (name,))
        refusal = None
        for name, slot in own.items():
            try:
                self.__dict__[slot.attribute] = _read(name, slot, data.get(name))
            except UnknownKeyError as error:  # likewise a key that has slipped under a later heading
                raise error.under(name) from None
            except DesignError as error:
                refusal = refusal or error.under(name)
        if refusal:
            raise refusal

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"A {type(self).__name__} cannot be changed. Make a new one, or use Design.changed().")

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, type(self)) and self._values() == other._values())

    def __hash__(self) -> int:
        if _HASH not in self.__dict__:  # it is kept, since a design is looked up each time that its model is wanted
            self.__dict__[_HASH] = hash(self._values())
        return int(self.__dict__[_HASH])

    def __getstate__(self) -> dict[str, Any]:
        """Return what is pickled. The hash is left out, since it differs from one process to the next."""
        return {name: value for name, value in self.__dict__.items() if name != _HASH}

    def __repr__(self) -> str:
        arguments = ", ".join(f"{name}={value!r}" for name, value in self.data().items())
        return f"{type(self).__name__}({arguments})"

    def data(self) -> dict[str, Any]:
        """Return the table as a design file states it, without what is left to its default."""
        fields = zip(slots(type(self)).items(), Table._values(self), strict=True)
        return {name: plain(value) for (name, slot), value in fields if value != slot.default}

    def find(self, path: FieldPath) -> Any:
        """Return the value at `path`, or None if it, or a table or row on the way to it, is left out."""
        value: Any = self
        for part in path:
            if isinstance(value, Samples):
                value = value.rows.tolist()
            try:
                value = value._field(str(part)) if isinstance(value, Table) else value[part]
            except (LookupError, TypeError):
                return None
        return value

    def spec_of(self, path: FieldPath) -> Spec | None:
        """Return the description of the field at `path`, or None if that is only an entry in a list or a table."""
        holder = self.find(path[:-1])
        return slots(type(holder))[str(path[-1])].spec if isinstance(holder, Table) else None

    def walk(self, path: FieldPath = ()) -> Iterator[Field]:
        """Yield every field. Those of a nested table or row come after the field that holds it."""
        for name, slot in slots(type(self)).items():
            value = self.__dict__[slot.attribute]
            yield Field((*path, name), slot.spec, value, slot.spec.when(self), value != slot.default)
            if slot.many:
                for key, row in enumerate(value) if slot.many is tuple else value.items():
                    yield from row.walk((*path, name, key))
            elif isinstance(slot.spec, Each):
                yield from (Field((*path, name, key), slot.spec.of, part, True, True) for key, part in value.items())
            elif slot.inner and value is not None:
                yield from value.walk((*path, name))

    def _values(self) -> tuple[object, ...]:
        return tuple(map(self.__dict__.__getitem__, _attributes(type(self))))

    def _field(self, key: str) -> object:
        slot = slots(type(self)).get(key)
        return getattr(self, slot.attribute if slot else key)

    def _key_like(self, key: str) -> str:
        """Return advice for an unknown key, which may be another word for a field or a misspelling of one."""
        own = slots(type(self))
        for name, slot in own.items():
            if key.lower() in slot.spec.aliases.split():
                return f'Did you mean "{name}"?'
        return suggest(key, own)


def unchecked(table: T, **values: object) -> T:
    """Return a copy of a table with other values, which are taken as they are."""
    copy = object.__new__(type(table))
    copy.__dict__.update(table.__dict__, **values)
    copy.__dict__.pop(_HASH, None)
    return copy


_SLOTS: dict[type[Table], dict[str, Slot]] = {}
_ATTRIBUTES: dict[type[Table], tuple[str, ...]] = {}


def slots(table: type[Table]) -> dict[str, Slot]:
    """Return the fields that a class of table declares, by their keys and in their order."""
    if table not in _SLOTS:
        _SLOTS[table] = _declared(table)
    return _SLOTS[table]


def read_field(table: type[Table], key: str, value: object) -> Any:
    """Return one field as a table of this class would hold it, or raise `DesignError`."""
    try:
        return _read(key, slots(table)[key], value)
    except DesignError as error:
        raise error.under(key) from None


def _attributes(table: type[Table]) -> tuple[str, ...]:
    if table not in _ATTRIBUTES:
        _ATTRIBUTES[table] = tuple(slot.attribute for slot in slots(table).values())
    return _ATTRIBUTES[table]


def _declared(table: type[Table]) -> dict[str, Slot]:
    found = {}
    hints = get_type_hints(table, include_extras=True)
    # A base may name a field that it leaves to its kinds, and must not settle its place by that.
    for base in reversed(table.__mro__):
        for name, annotation in get_annotations(base).items():
            if hasattr(annotation, "__metadata__"):
                slot = _slot(hints[name], getattr(table, name, REQUIRED), name)
                found[slot.spec.key or name] = slot
    return found


def _slot(annotation: Any, default: object, attribute: str) -> Slot:
    """Return the slot for an annotation such as `Annotated[tuple[Segment, ...], Spec(...)]`."""
    held, spec = get_args(annotation)
    for candidate in (held, *get_args(held)):
        if isinstance(candidate, type) and issubclass(candidate, Table):
            container = get_origin(held)
            return Slot(spec, default, candidate, container if container in (tuple, Entries) else None, attribute)
    return Slot(spec, default, None, None, attribute)


def plain(value: object) -> object:
    """Return a value as a file states it: tables as dicts, tuples as lists, and choices as words."""
    if type(value) in SCALARS:
        return value
    if isinstance(value, Table):
        return value.data()
    if isinstance(value, tuple | list):
        return [plain(part) for part in value]
    if isinstance(value, dict | Entries):
        return {key: plain(part) for key, part in value.items()}
    return value.value if isinstance(value, Enum) else value


def _read(name: str, slot: Slot, value: object) -> object:
    if value is None:
        if slot.default is REQUIRED:
            raise DesignError(f"This is missing, so add it. {slot.spec.help}")
        return slot.default
    if slot.inner is None:
        assert isinstance(slot.spec, Value)
        return slot.spec.read(value)
    if not slot.many:
        return _table(slot.inner, value, f"under [{name}]")
    if slot.many is Entries:
        inner = slot.inner
        heading = f"under a heading like [{name}.first]"
        return read_entries(value, lambda row: _table(inner, row, heading), f"Write each {heading}.")
    heading = f"each under its own [[{name}]]"
    if not isinstance(value, list | tuple):
        raise DesignError(f"{quoted(value)} will not do. Write the rows {heading}.")
    rows = []
    for index, row in enumerate(value):
        try:
            rows.append(_table(slot.inner, row, heading))
        except DesignError as error:
            raise error.under(index) from None
    return tuple(rows)


def _table(table: type[Table], value: object, heading: str) -> Table:
    if isinstance(value, table):
        return value
    if not isinstance(value, Mapping):
        raise DesignError(f"{quoted(value)} will not do. Write the fields {heading}.")
    return table(**{str(key): part for key, part in value.items()})
