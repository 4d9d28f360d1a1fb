"""The `[[find]]` table: a field whose value is unknown, and the condition that settles it."""

import re
from collections.abc import Iterator, Mapping
from typing import Annotated

from kinedraft.document.entries import Entries
from kinedraft.document.fields import MOST_ENTRIES, Choice, Value, Words
from kinedraft.document.limits import MOST_DEPTH, too_deep
from kinedraft.document.table import Table
from kinedraft.errors import DesignError, quoted
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.reading import Stated, read_quantity, split_pair

MOST_FINDS = 8
_FROM_TO = re.compile(r"\.\.|…| to ")


class Amount(Value):
    """A number whose dimension is another field's or a result's. A text is kept, to be read when that is known."""

    def read(self, value: object) -> float | str:
        """Return the number or the text."""
        if isinstance(value, Stated):
            return value.text
        if isinstance(value, str):
            return str(Words(self.label, self.help).read(value.strip()))
        return read_quantity(value, Dimension.RATIO)


class Limits(Value):
    """The two ends of a range, each of which is an `Amount`."""

    def read(self, value: object) -> object:
        """Return the ends, from a list or from a text like "20, 90" or "20..90"."""
        ends = value
        if isinstance(value, str):
            ends = _FROM_TO.split(value) if _FROM_TO.search(value) else split_pair(value)
        if not isinstance(ends, list | tuple) or len(ends) != 2:
            raise DesignError("This is the two ends of a range. Write it like [20, 90].")
        return tuple(map(Amount(self.label, self.help).read, ends))


class Settings(Value):
    """Values under names that may have dots in them, as the names of fields and results do."""

    def read(self, value: object) -> object:
        """Return the values by their whole names. TOML makes a nested table of a dotted key, which is undone here."""
        if not isinstance(value, Mapping):
            raise DesignError(f"{quoted(value)} will not do. Write a table, like {{ speed = 200 }}.")
        settings: dict[str, object] = {}
        for name, setting in _flattened(value, ()):
            if name in settings:
                raise DesignError("It is given twice. Remove one.", (name,))
            settings[name] = frozen(setting)
        if len(settings) > MOST_ENTRIES:
            raise DesignError(f"There are {len(settings)} of these. Use at most {MOST_ENTRIES}.")
        return Entries(settings.items())


class FindRow(Table):
    """One unknown field and one condition. The rows of a design are solved together, so any may settle any."""

    field: Annotated[
        str, Words("Field", "The field to find, such as base_radius, segments[1].lift or point.x.", aliases="unknown")
    ]
    result: Annotated[str, Words("Result", "The result that is known, by its name in the output of solve.")]
    value: Annotated[
        float | str,
        Amount("Value", "What the result must be: a number in its unit, or a text with its own.", aliases="target"),
    ]
    between: Annotated[
        tuple[float | str, float | str] | None,
        Limits("Between", "The least and the most that the field may be.", aliases="range limits bounds"),
    ] = None
    state: Annotated[
        Entries[object],
        Settings("With", "Other fields, as they are for this condition alone.", key="with", aliases="when at state"),
    ] = Entries()
    units: Annotated[
        Units | None,
        Choice("Units", "Those of a bare value, if they are not the design's. A change of units sets this.", Units),
    ] = None


def frozen(value: object, depth: int = 0) -> object:
    """Return a typed value in a form that cannot change, so that a design may hold it."""
    if depth > MOST_DEPTH:
        raise too_deep()
    if isinstance(value, Stated):
        return value.text
    if isinstance(value, list | tuple):
        return tuple(frozen(part, depth + 1) for part in value)
    if value is None or isinstance(value, bool | str):
        return value
    return read_quantity(value, Dimension.RATIO)


def _flattened(table: Mapping[object, object], within: tuple[str, ...]) -> Iterator[tuple[str, object]]:
    if len(within) > MOST_DEPTH:
        raise too_deep()
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from _flattened(value, (*within, str(key)))
        elif value is not None:
            yield ".".join((*within, str(key))), value
