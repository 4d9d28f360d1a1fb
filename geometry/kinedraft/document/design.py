"""The base of every design: immutable, validated data, and the one way to change it."""

from collections.abc import Iterator
from enum import Enum
from functools import cache
from typing import Annotated, Any, ClassVar, NamedTuple, Self, get_args

from pydantic import BaseModel, ConfigDict, ValidationError

from kinedraft.document.errors import DesignError, quoted, suggest
from kinedraft.document.fields import Choice, Quantity, Spec, Words
from kinedraft.document.quantities import Dimension, Stated, Units, tidy
from kinedraft.drawing.handles import Changes, FieldPath


class Field(NamedTuple):
    """One field of one design."""

    path: FieldPath
    spec: Spec
    value: Any
    applies: bool
    stated: bool  # differs from what leaving it out gives


class Table(BaseModel):
    """A group of fields: a whole design, or a table in one."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    def __init__(self, /, **data: Any) -> None:
        try:
            super().__init__(**data)
        except ValidationError as error:
            raise _explained(type(self), error) from None

    def data(self) -> dict[str, Any]:
        """The table as a design file states it, without what is left to its default."""
        return {name: _plain(getattr(self, name)) for name in specs(type(self)) if self._states(name)}

    def walk(self, path: FieldPath = ()) -> Iterator[Field]:
        """Every field, with those of nested tables and rows after their own."""
        for name, spec in specs(type(self)).items():
            value = getattr(self, name)
            yield Field((*path, name), spec, value, spec.when(self), self._states(name))
            if isinstance(value, Table):
                yield from value.walk((*path, name))
            elif isinstance(value, tuple):
                for index, row in enumerate(value):
                    if isinstance(row, Table):
                        yield from row.walk((*path, name, index))

    def _states(self, name: str) -> bool:
        value = getattr(self, name)
        default = type(self).model_fields[name].default
        return bool(value.data() if isinstance(value, Table) and default is not None else value != default)


class _Source(str):
    """The text of a design's file. It is no part of the design's value."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Source)

    def __hash__(self) -> int:
        return 0


class Design(Table):
    kind: ClassVar[str]
    _source: _Source = _Source()

    title: Annotated[str, Words("Title", "Shown on the tab and in the title block.")] = ""
    units: Annotated[
        Units,
        Choice(
            "Units",
            "The unit of every bare length.",
            Units,
            {"mm": "millimeter, millimeters, millimetre, millimetres, metric", "in": "inch, inches, imperial"},
        ),
    ] = Units.MM

    def __init__(self, /, **data: Any) -> None:
        super().__init__(**data)
        self.__dict__.update(self._settled(self, ()))
        self.verify()

    def verify(self) -> None:
        """Raise `DesignError` if fields that are each valid contradict one another."""

    def dimension_of(self, spec: Quantity) -> Dimension:
        """A kind with `Dimension.TRAVEL` fields says here what they are."""
        return spec.dimension

    def companions(self, changes: Changes) -> Changes:
        """What else an editor should change so that `changes` leave a whole design."""
        return {}

    @property
    def source(self) -> str:
        """The file's text, from which saving takes the user's comments and spelling."""
        return str.__str__(self._source)

    def with_source(self, text: str) -> Self:
        copy = self.model_copy()
        copy._source = _Source(text)
        return copy

    def changed(self, changes: Changes) -> Self:
        """A new design with the field at each path set, or left out where the value is None."""
        design = type(self)(**apply(self.data(), changes))
        design._source = self._source
        return design

    def in_units(self, units: Units) -> Self:
        """The same machine, at the same size, stated in other units."""
        changes: dict[FieldPath, object] = {("units",): units}
        for path, spec, value, _, stated in self.walk():
            if isinstance(spec, Quantity) and stated:
                dimension = self.dimension_of(spec)
                factor = dimension.size(self.units) / dimension.size(units)
                changes[path] = [tidy(v * factor) for v in value] if isinstance(value, tuple) else tidy(value * factor)
        return self.changed(changes)

    def _settled(self, table: Table, path: FieldPath) -> dict[str, Any]:
        """New values for the fields of `table` that named their units."""
        values = ((name, spec, getattr(table, name)) for name, spec in specs(type(table)).items())
        settled = ((name, value, self._settle(value, spec, (*path, name))) for name, spec, value in values)
        return {name: new for name, old, new in settled if new is not old}

    def _settle(self, value: object, spec: Spec, path: FieldPath) -> object:
        if isinstance(value, Table):
            update = self._settled(value, path)
            return value.model_copy(update=update) if update else value
        if isinstance(value, tuple):
            return tuple(self._settle(part, spec, (*path, index)) for index, part in enumerate(value))
        if isinstance(value, Stated) and isinstance(spec, Quantity):
            try:
                return spec.within_range(value.to(self.dimension_of(spec), self.units))
            except DesignError as error:
                raise DesignError(error.reason, path) from None
        return value


@cache
def specs(table: type[Table]) -> dict[str, Spec]:
    fields = table.model_fields.items()
    return {name: next(item for item in info.metadata if isinstance(item, Spec)) for name, info in fields}


def nested(table: type[Table], name: str) -> type[Table] | None:
    """The class of the table, or of the rows, that a field holds."""
    annotation = table.model_fields[name].annotation
    kinds = (annotation, *get_args(annotation))
    return next((kind for kind in kinds if isinstance(kind, type) and issubclass(kind, Table)), None)


def apply(data: dict[str, Any], changes: Changes) -> dict[str, Any]:
    """Make `changes` in a design's plain data, in place."""
    for path, value in changes.items():
        node: Any = data
        for part in path[:-1]:
            node = node[part] if isinstance(part, int) else node.setdefault(part, {})
        if value is None and isinstance(node, dict):
            node.pop(path[-1], None)
        else:
            node[path[-1]] = _plain(value)
    return data


def _plain(value: object) -> object:
    if isinstance(value, Table):
        return value.data()
    if isinstance(value, tuple | list):
        return [_plain(part) for part in value]
    if isinstance(value, dict):
        return {key: _plain(part) for key, part in value.items()}
    return value.value if isinstance(value, Enum) else value


def _explained(table: type[Table], error: ValidationError) -> DesignError:
    # A misspelled key is also a missing one, and the misspelling is the cause.
    fault = min(error.errors(include_url=False), key=lambda item: item["type"] != "extra_forbidden")
    path = tuple(fault["loc"])
    name = str(path[0])
    cause = fault.get("ctx", {}).get("error")
    if isinstance(cause, DesignError):
        return DesignError(cause.reason, path + cause.field)
    if name not in specs(table):
        return DesignError(f"Unknown key. {_home_of(table, name) or suggest(name, specs(table))}", path)
    if fault["type"] == "missing":
        return DesignError(f"This is missing, so add it. {specs(table)[name].help}", path)
    is_list = fault["type"] == "tuple_type" or len(path) > 1
    heading = f"each under its own [[{name}]]" if is_list else f"under [{name}]"
    return DesignError(f"{quoted(fault['input'])} will not do. Write the fields {heading}.", path)


def _home_of(table: type[Table], key: str) -> str:
    """Advice for a known key that stands under the wrong heading."""
    for name in specs(table):
        if (inner := nested(table, name)) and key in specs(inner):
            return f"It belongs under the heading for {name}."
    designs = [] if issubclass(table, Design) else Design.__subclasses__()
    if any(key in specs(design) for design in designs):
        return "It belongs at the top of the file, above the first heading."
    return ""
