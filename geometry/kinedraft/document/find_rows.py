"""The `[[find]]` table: a field whose value is unknown, and the condition that settles it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated

from kinedraft.document.entries import Entries
from kinedraft.document.fields import MOST_ENTRIES, Choice, Value, Words
from kinedraft.document.limits import MOST_DEPTH, too_deep
from kinedraft.document.table import Table
from kinedraft.errors import DesignError, quoted
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.reading import Stated, read_quantity, split_pair

MOST_FINDS = 8
MOST_FREE = 3  # fields for one least or greatest. Each more makes the search ten times as long
LEAST = "least"
GREATEST = "greatest"
_GOAL_WORDS = {
    **dict.fromkeys((LEAST, "min", "minimum", "minimize", "smallest"), LEAST),
    **dict.fromkeys((GREATEST, "max", "maximum", "maximize", "largest", "most"), GREATEST),
}
_LAST_WORD = re.compile(r"(?<![^.])[A-Za-z_]{2,}(?:[ -][A-Za-z_]+)*$")  # of a dotted name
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


class Bounds(Settings):
    """An `Amount` under the name of each of some results."""

    def read(self, value: object) -> object:
        """Return the amounts by the results' whole names."""
        if not isinstance(value, Mapping):
            raise DesignError(f"{quoted(value)} will not do. Write a table, like {{ rise_pressure_angle = 25 }}.")
        bounds = super().read(value)
        assert isinstance(bounds, Entries)
        spelled = {}
        for name, bound in bounds.items():
            if not isinstance(bound, float | str):
                raise DesignError("This is one number, with its unit if you like.", (name,))
            # A key may be typed in capitals, or with spaces or dashes. Those of a point or a link are part of its name.
            usual = _LAST_WORD.sub(lambda word: re.sub("[ -]", "_", word[0].lower()), name)
            if usual in spelled:
                raise DesignError("It is given twice. Remove one.", (name,))
            spelled[usual] = bound
        return Entries(spelled.items())


class Codes(Value):
    """The codes of some checks."""

    def read(self, value: object) -> object:
        """Return the codes, from a list or from a text like "undercut, pressure-angle"."""
        codes = value.replace(",", " ").split() if isinstance(value, str) else value
        if not isinstance(codes, list | tuple) or len(codes) > MOST_ENTRIES:
            raise DesignError('This is a list of the codes of warnings. Write it like ["acceleration-jump"].')
        return tuple(str(Words(self.label, self.help).read(code)).strip().lower() for code in codes)


class FindRow(Table):
    """One unknown field and one condition. The rows of a design are solved together, so any may settle any."""

    field: Annotated[
        str, Words("Field", "The field to find, such as base_radius, segments[1].lift or point.x.", aliases="unknown")
    ]
    result: Annotated[str, Words("Result", "The result that is known, by its name in the output of solve.")]
    value: Annotated[
        float | str,
        Amount(
            "Value",
            'What the result must be: a number in its unit, a text with its own, or "least" or "greatest".',
            aliases="target",
        ),
    ]
    between: Annotated[
        tuple[float | str, float | str] | None,
        Limits("Between", "The least and the most that the field may be.", aliases="range limits bounds"),
    ] = None
    state: Annotated[
        Entries[object],
        Settings("With", "Other fields, as they are for this condition alone.", key="with", aliases="when at state"),
    ] = Entries()
    at_most: Annotated[
        Entries[object], Bounds("At most", "For a least or a greatest: the most that other results may be.")
    ] = Entries()
    at_least: Annotated[
        Entries[object], Bounds("At least", "For a least or a greatest: the least that other results may be.")
    ] = Entries()
    ignore: Annotated[
        tuple[str, ...], Codes("Ignore", "For a least or a greatest: the codes of warnings that need not pass.")
    ] = ()
    units: Annotated[
        Units | None,
        Choice("Units", "Those of a bare value, if they are not the design's. A change of units sets this.", Units),
    ] = None

    @property
    def goal(self) -> str:
        """`LEAST` or `GREATEST`, or nothing if the result is to have a stated value."""
        return _GOAL_WORDS.get(self.value.lower(), "") if isinstance(self.value, str) else ""


def verify_goals(rows: Sequence[FindRow]) -> None:
    """Raise `DesignError` unless all the rows that ask for a least or a greatest ask for the same one."""
    goals = [row for row in rows if row.goal]
    for index, row in enumerate(rows):
        if not row.goal:
            for key in ("at_most", "at_least", "ignore"):
                if getattr(row, key):
                    raise DesignError('This goes with a value of "least" or "greatest".', ("find", index, key))
        elif (row.goal, row.result) != (goals[0].goal, goals[0].result):
            reason = (
                f"Only one result can be least or greatest, and another row wants the {goals[0].goal} "
                f"{quoted(goals[0].result)}. Ask for the same here, and bound others with at_most or at_least."
            )
            raise DesignError(reason, ("find", index, "result" if row.goal == goals[0].goal else "value"))
        elif row.state != goals[0].state:
            raise DesignError("The rows of one least or greatest must all have the same.", ("find", index, "with"))
    if len(goals) > MOST_FREE:
        raise DesignError(f"A least or a greatest is sought over at most {MOST_FREE} fields.", ("find",))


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
