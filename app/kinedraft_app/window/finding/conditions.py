"""A design's `[[find]]` rows as the window lists them, and the edits of that list."""

from collections.abc import Collection, Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple

from kinedraft.document.design import Design
from kinedraft.document.find_rows import GREATEST, LEAST, FindRow
from kinedraft.document.guesses import unknown_fields
from kinedraft.errors import DesignError
from kinedraft.kinds import as_found, checked

GOALS = (LEAST, GREATEST)
# The keys of a row that hold limits on other results.
AT_MOST = "at_most"
AT_LEAST = "at_least"


class Unknown(NamedTuple):
    """A field that is to be found, by its usual name."""

    field: str
    between: Sequence[object] | None = None


class Limit(NamedTuple):
    """A bound on a result, within which another is made least or greatest."""

    result: str
    sense: str  # `AT_MOST` or `AT_LEAST`
    value: Any


class Condition(NamedTuple):
    """One row, or else all the rows that make one result least or greatest. Its values are as a file has them."""

    unknowns: tuple[Unknown, ...] = ()
    result: str = ""
    value: Any = None
    states: Mapping[str, object] = MappingProxyType({})
    limits: tuple[Limit, ...] = ()
    ignored: tuple[str, ...] = ()  # the codes of the warnings that may fail
    units: str | None = None  # of its bare values, if they are not the design's

    @property
    def goal(self) -> str:
        """One of the `GOALS`, or nothing if the result is to have a value."""
        return goal_in(self.value) if isinstance(self.value, str) else ""

    @property
    def fields(self) -> list[str]:
        """The names of the fields that it finds."""
        return [unknown.field for unknown in self.unknowns]

    def rows(self) -> list[dict[str, Any]]:
        """Return its rows. The first has all that bears on the whole search."""
        shared = {"result": self.result, "value": self.value, "with": dict(self.states) or None}
        rows = [{"field": unknown.field, **shared, "between": unknown.between} for unknown in self.unknowns]
        for limit in self.limits:
            rows[0].setdefault(limit.sense, {})[limit.result] = limit.value
        rows[0] |= {"ignore": list(self.ignored) or None, "units": self.units}
        return [{key: value for key, value in row.items() if value is not None} for row in rows]


def goal_in(text: str) -> str:
    """Return the goal that a text names, as "min" or "smallest" names the least. Any other text names none."""
    return FindRow(field="", result="", value=text).goal


def conditions_of(design: Design) -> list[Condition]:
    """Return the design's conditions, in the order of their rows."""
    conditions: list[Condition] = []
    for named, row in zip(unknown_fields(design), design.finds, strict=True):
        condition = _condition_in(named.name, row.data())
        same_goal = [place for place, other in enumerate(conditions) if condition.goal and other.goal]
        if same_goal:
            conditions[same_goal[0]] = _joined(conditions[same_goal[0]], condition)
        else:
            conditions.append(condition)
    return conditions


def with_conditions(design: Design, conditions: Sequence[Condition]) -> Design:
    """Return the design with these conditions in place of its own. Each field keeps the value that it holds."""
    rows = [row for condition in conditions for row in condition.rows()]
    bare = design.without_finds()
    return bare.changed({("find",): rows}) if rows else bare


def with_condition(design: Design, new: Condition, replaced: Condition | None = None) -> Design:
    """Return the design with one more condition, or with it in the place of another."""
    conditions = conditions_of(design)
    places = [place for place, old in enumerate(conditions) if replaced and old.fields == replaced.fields]
    if places:
        conditions[places[0]] = new
    else:
        conditions.append(new)
    return with_conditions(design, conditions)


def released(design: Design, fields: Collection[str]) -> Design:
    """Return the design in which these fields are no longer found, and keep their values.

    A field that could not be found keeps its old value, unless only the nearest makes a mechanism.
    """
    try:
        bare = checked(design.without_finds())
    except DesignError:
        bare = as_found(design)
    return with_conditions(bare, without_fields(conditions_of(design), fields))


def without_fields(conditions: Sequence[Condition], fields: Collection[str]) -> list[Condition]:
    """Return the conditions without these unknowns. One that is left with none goes too."""
    kept = []
    for condition in conditions:
        if unknowns := tuple(unknown for unknown in condition.unknowns if unknown.field not in fields):
            kept.append(condition._replace(unknowns=unknowns))
    return kept


def _condition_in(field: str, row: Mapping[str, Any]) -> Condition:
    limits = [Limit(name, sense, value) for sense in (AT_MOST, AT_LEAST) for name, value in row.get(sense, {}).items()]
    return Condition(
        unknowns=(Unknown(field, row.get("between")),),
        result=row["result"],
        value=row["value"],
        states=row.get("with", {}),
        limits=tuple(limits),
        ignored=tuple(row.get("ignore", ())),
        units=row.get("units"),
    )


def _joined(first: Condition, other: Condition) -> Condition:
    return first._replace(
        unknowns=first.unknowns + other.unknowns,
        limits=tuple(dict.fromkeys(first.limits + other.limits)),
        ignored=tuple(dict.fromkeys(first.ignored + other.ignored)),
        units=first.units or other.units,
    )
