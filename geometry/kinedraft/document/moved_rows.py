"""Keeping a `[[find]]` row on its segment, or other row of a list, when rows are added, removed or moved."""

import difflib
from collections.abc import Sequence

from kinedraft.document.base_design import BaseDesign
from kinedraft.document.field_names import NamedField
from kinedraft.document.guesses import unknown_fields
from kinedraft.document.table import plain, unchecked
from kinedraft.errors import DesignError, field_name
from kinedraft.field_paths import Changes, Edits


def renumbered_finds(design: BaseDesign, changes: Changes) -> Edits:
    """Return the change that renames the unknowns whose rows move. Raises `DesignError` if such a row goes."""
    if ("find",) in changes or not any(isinstance(value, list | tuple) for value in changes.values()):
        return {}
    rows = []
    for named, row in zip(unknown_fields(design), design.finds, strict=True):
        name = _name_after(design, named, changes)
        rows.append(row if name == named.name else unchecked(row, field=name))
    return {} if tuple(rows) == design.finds else {("find",): rows}


def _name_after(design: BaseDesign, named: NamedField, changes: Changes) -> str:
    for end, index in enumerate(named.field):
        new_rows = changes.get(named.field[:end])
        if isinstance(index, int) and isinstance(new_rows, list | tuple):
            old_rows = design.find(named.field[:end])
            new_index = _index_after(index, list(map(plain, old_rows)), list(map(plain, new_rows)))
            if new_index is None:
                reason = f"{named.name} is to be found, so its row must stay. Stop finding it first."
                raise DesignError(reason, ("find",))
            old_name = field_name(named.field[: end + 1], whole=True)
            return field_name((*named.field[:end], new_index), whole=True) + named.name.removeprefix(old_name)
    return named.name


def _index_after(index: int, old: Sequence[object], new: Sequence[object]) -> int | None:
    """Return where a row has gone. It is known by its values, or else by its words, since its numbers may change."""
    is_same_length = len(old) == len(new)
    if is_same_length and old[index] == new[index]:
        return index
    if old.count(old[index]) == 1 == new.count(old[index]):
        return new.index(old[index])
    if is_same_length:
        return index
    matcher = difflib.SequenceMatcher(None, list(map(_words_of, old)), list(map(_words_of, new)), autojunk=False)
    for old_start, new_start, count in matcher.get_matching_blocks():
        if old_start <= index < old_start + count:
            return new_start + index - old_start
    return None


def _words_of(row: object) -> tuple[str, ...]:
    return tuple(sorted(value for value in row.values() if isinstance(value, str))) if isinstance(row, dict) else ()
