"""Which field a typed key means."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from kinedraft.document.base_design import BaseDesign
from kinedraft.document.entries import Entries
from kinedraft.document.fields import Each, Spec, bare
from kinedraft.document.names import MOST_CODE_POINTS, usual_spelling
from kinedraft.document.table import Table, slots
from kinedraft.errors import field_name
from kinedraft.field_paths import FieldPath

FILE_KEYS = ("format", "kind")  # which a file has at its top, though they are no fields of its design


class Expected(NamedTuple):
    """What a design has at some place in its file. Nothing is expected under a key that it does not know."""

    spec: Spec | None = None
    table: type[Table] | None = None  # whose fields are the keys here, or those of each row
    many: type | None = None  # a tuple if rows are numbered, or Entries if the user names them

    @property
    def has_rows(self) -> bool:
        """Whether this is a list of tables."""
        return self.many is tuple

    def row(self) -> "Expected":
        """Return what is expected of one item of a list."""
        return Expected(None, self.table) if self.has_rows else self

    def under(self, typed: str) -> tuple[str, "Expected"]:
        """Return a key as the design spells it, and what is expected of its value. A user's own name keeps its case."""
        if len(typed) > MOST_CODE_POINTS:
            return typed, Expected()
        if self.many is Entries:
            return usual_spelling(typed), Expected(None, self.table)
        if isinstance(self.spec, Each):
            return usual_spelling(typed), Expected(self.spec.of)
        if self.table is None:
            return typed, Expected()
        key = field_meant(typed, self.table) or typed
        slot = slots(self.table).get(key)
        return key, Expected(slot.spec, slot.inner, slot.many) if slot else Expected()


def keys_of(table: type[Table]) -> list[str]:
    """Return the keys that a file may have in a table of this class."""
    return [*FILE_KEYS, *slots(table)] if issubclass(table, BaseDesign) else list(slots(table))


def field_meant(typed: str, table: type[Table]) -> str | None:
    """Return the key of `table` that differs from `typed` only in case, spacing, British spelling or a plural."""
    if typed in slots(table):
        return typed
    word = _loosely(typed)
    if key := _spelled(word, keys_of(table)):
        return key
    headings = [name for name, slot in slots(table).items() if slot.inner or isinstance(slot.spec, Each)]
    return _spelled(f"{word}s", headings) or _spelled(word.removesuffix("s"), headings)


def path_meant(typed: str, paths: Sequence[FieldPath]) -> FieldPath | None:
    """Return the path that `typed` names, such as segments[1].lift. Case counts only where it tells two apart."""
    for spelled in (str, usual_spelling, _loosely):
        found = [path for path in paths if spelled(field_name(path, whole=True)) == spelled(typed)]
        if len(found) == 1:
            return found[0]
    return None


def _loosely(name: str) -> str:
    return ".".join(bare(part).replace("centre", "center") for part in name.split("."))


def _spelled(word: str, keys: Iterable[str]) -> str | None:
    return next((key for key in keys if key.replace("_", "") == word), None)
