"""Where a field has gone, after an edit that adds, removes, exchanges or renames the rows of a table.

Such an edit replaces a whole list, and does not say which new row is which old one. So they are matched by likeness.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any

from kinedraft.document.design import Design
from kinedraft.document.entries import Entries
from kinedraft.document.table import Table, slots
from kinedraft.field_paths import FieldPath

MOST_ROWS_MATCHED = 2  # that one edit adds or removes. With more, the list is another one altogether
WEIGHT_OF_A_WORD = 3  # against a number, since an edit adjusts the numbers of other rows but seldom their actions


def followed(path: FieldPath, before: Design, after: Design) -> FieldPath | None:
    """Return the path that a field of `before` has in `after`, or None if its row has gone."""
    new_path: list[str | int] = []
    for depth, part in enumerate(path):
        old = before.find(path[:depth])
        new = after.find(tuple(new_path))
        key: str | int | None = part
        if isinstance(part, int) and _are_rows(old):
            key = _row_now(part, old, new or ())
        elif isinstance(old, Entries) and isinstance(part, str):
            key = _name_now(part, old, new or {})
        if key is None:
            return None
        new_path.append(key)
    return tuple(new_path)


def followed_result(name: str, before: Design, after: Design) -> str:
    """Return the name of a result, such as "B.A.relative_velocity", with the new names of any members in it."""
    new_names: dict[str, str] = {}
    for table in slots(type(before)):
        old = getattr(before, table)
        if isinstance(old, Entries):
            new = getattr(after, table)
            new_names |= {key: _name_now(key, old, new) or key for key in old}
    *members, last = name.split(".")
    renamed = [new_names.get(member) or _with_ends_renamed(member, new_names) for member in members]
    return ".".join([*renamed, last])


def _with_ends_renamed(pair: str, new_names: Mapping[str, str]) -> str:
    """A mesh is named for its two gears, as in "D-E"."""
    return "-".join(new_names.get(end, end) for end in pair.split("-"))


def _are_rows(value: object) -> bool:
    return isinstance(value, tuple) and any(isinstance(row, Table) for row in value)


def _name_now(name: str, old: Mapping[str, Any], new: Mapping[str, Any]) -> str | None:
    """A new name takes the place of the old one in the order of the table."""
    if name in new or name not in old:
        return name
    if len(old) != len(new):
        return None
    in_its_place = list(new)[list(old).index(name)]
    return None if in_its_place in old else in_its_place


def _row_now(index: int, old: Sequence[Table], new: Sequence[Table]) -> int | None:
    if old == new:
        return index
    unlikeness = [[_unlikeness(one, other) for other in new] for one in old]

    def total(matching: Mapping[int, int]) -> int:
        return sum(unlikeness[was][now] for was, now in matching.items())

    best: Mapping[int, int] = min(_matchings(len(old), len(new)), key=total, default={})
    return best.get(index)


def _matchings(old_count: int, new_count: int) -> Iterator[dict[int, int]]:
    """Yield each way in which one edit may have moved the rows, from old places to new. The least change is first."""
    if abs(old_count - new_count) > MOST_ROWS_MATCHED:
        return
    if old_count == new_count:
        unmoved = {place: place for place in range(old_count)}
        yield unmoved
        for place in range(old_count - 1):
            yield unmoved | {place: place + 1, place + 1: place}
    elif old_count < new_count:
        for places in combinations(range(new_count), old_count):
            yield dict(enumerate(places))
    else:
        for places in combinations(range(old_count), new_count):
            yield {was: now for now, was in enumerate(places)}


def _unlikeness(one: Table, other: Table) -> int:
    values = [(getattr(one, name), getattr(other, name)) for name in slots(type(one))]
    return sum(WEIGHT_OF_A_WORD if isinstance(old, str) else 1 for old, new in values if old != new)
