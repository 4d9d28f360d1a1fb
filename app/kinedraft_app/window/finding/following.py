"""Where a field has gone, after an edit that adds, removes, exchanges or renames the rows of a table."""

from collections.abc import Mapping
from typing import Any

from kinedraft.document.design import Design
from kinedraft.document.entries import Entries
from kinedraft.document.row_matching import index_after
from kinedraft.document.table import Table, plain, slots
from kinedraft.field_paths import FieldPath


def followed(path: FieldPath, before: Design, after: Design) -> FieldPath | None:
    """Return the path that a field of `before` has in `after`, or None if its row has gone."""
    new_path: list[str | int] = []
    for depth, part in enumerate(path):
        old = before.find(path[:depth])
        new = after.find(tuple(new_path))
        key: str | int | None = part
        if isinstance(part, int) and _are_rows(old):
            key = index_after(part, list(map(plain, old)), list(map(plain, new or ())))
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
