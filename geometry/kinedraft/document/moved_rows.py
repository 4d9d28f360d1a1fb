"""Keeping a `[[find]]` row on its segment, or other row of a list, when rows are added, removed or moved."""

import re
from collections.abc import Mapping

from kinedraft.document.base_design import BaseDesign
from kinedraft.document.entries import Entries
from kinedraft.document.field_names import NamedField
from kinedraft.document.find_rows import FindRow
from kinedraft.document.guesses import state_of, unknown_fields
from kinedraft.document.row_matching import index_after
from kinedraft.document.table import Table, plain, unchecked
from kinedraft.errors import DesignError, field_name
from kinedraft.field_paths import Changes, Edits, FieldPath

# A result is named for a row as a found field is, in "found.segments[2].lift", or else as in "segment_2.peak_velocity".
_ROW_IN_A_RESULT = re.compile(r"\b(?P<list>[a-z_]+(?=\[)|segment(?=_))[\[_](?P<number>[0-9]{1,6})")
_ROW_NUMBER = re.compile(r"(?<=[\[_])[0-9]+")


def renumbered_finds(design: BaseDesign, changes: Changes) -> Edits:
    """Return the change that renames what the conditions name in rows that move. Raises `DesignError` if one goes."""
    if ("find",) in changes or not any(isinstance(value, list | tuple) for value in changes.values()):
        return {}
    rows = []
    for named, row in zip(unknown_fields(design), design.finds, strict=True):
        name = _name_after(design, named, changes, "is to be found")
        state = [
            (_name_after(design, field, changes, "is set by a condition", typed), value)
            for field, (typed, value) in zip(state_of(design, row), row.state.items(), strict=True)
        ]
        rows.append(
            unchecked(
                row,
                field=row.field if name == named.name else name,
                result=result_after(design, row.result, changes),
                state=Entries(state),
                at_most=_bounds_after(design, row.at_most, changes),
                at_least=_bounds_after(design, row.at_least, changes),
            )
        )
    return {} if tuple(rows) == design.finds else {("find",): rows}


def unnumbered(row: FindRow) -> tuple[object, ...]:
    """Return all that a condition says but its field and the numbers of rows, which is what renumbering leaves."""
    tables = (row.state, row.at_most, row.at_least)
    named = [(_ROW_NUMBER.sub("", name), value) for table in tables for name, value in table.items()]
    return _ROW_NUMBER.sub("", row.result), row.value, row.between, row.ignore, row.units, named


def path_after(design: BaseDesign, path: FieldPath, changes: Changes) -> FieldPath | None:
    """Return where a field or a row will be after the changes, or None if its row will have gone."""
    for end, index in enumerate(path):
        new_rows = changes.get(path[:end])
        if isinstance(index, int) and isinstance(new_rows, list | tuple):
            # A row may come back as the design holds it or as its file states it, which differ in any stand-ins.
            held = list(map(plain, design.find(path[:end])))
            stated = design.unmarked().data().get(str(path[0])) if end == 1 else None
            new = list(map(plain, new_rows))
            old = [one if one in new else other for one, other in zip(stated or held, held, strict=True)]
            new_index = index_after(index, old, new)
            return None if new_index is None else (*path[:end], new_index, *path[end + 1 :])
    return path


def result_after(design: BaseDesign, name: str, changes: Changes) -> str:
    """Return a result's name, with the new number of any row in it. Raises `DesignError` if that row goes."""
    match = _ROW_IN_A_RESULT.search(name)
    if match is None:
        return name
    key = "segments" if match["list"] == "segment" else match["list"]
    rows = design.find((key,)) if (key,) in changes else None
    index = int(match["number"]) - 1
    if not (isinstance(rows, tuple) and 0 <= index < len(rows) and isinstance(rows[index], Table)):
        return name
    path = path_after(design, (key, index), changes)
    if path is None:
        raise DesignError(f"A condition names {name}, so its row must stay. Remove that condition first.", ("find",))
    return f"{name[: match.start('number')]}{int(path[1]) + 1}{name[match.end() :]}"


def _bounds_after(design: BaseDesign, bounds: Mapping[str, object], changes: Changes) -> Entries[object]:
    return Entries((result_after(design, name, changes), bound) for name, bound in bounds.items())


def _name_after(design: BaseDesign, named: NamedField, changes: Changes, role: str, typed: str = "") -> str:
    path = path_after(design, named.field, changes)
    if path is None:
        raise DesignError(f"{named.name} {role}, so its row must stay. Stop finding it first.", ("find",))
    if path == named.field:
        return typed or named.name
    return field_name(path, whole=True) + named.name.removeprefix(field_name(named.field, whole=True))
