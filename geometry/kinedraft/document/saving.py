"""From a design to the text of a .kine file, keeping the comments and spelling of the file it came from."""

import difflib
from collections.abc import MutableMapping, MutableSequence
from contextlib import suppress
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import String, StringType, Trivia

from kinedraft.document.design import Design
from kinedraft.document.limits import STRING_OR_COMMENT
from kinedraft.document.reading import FORMAT, read_design, valid_toml
from kinedraft.document.samples import FEW_ROWS, Samples
from kinedraft.document.stand_ins import StandIns
from kinedraft.errors import DesignError

# How deep a value lies in a file. The design itself is at 0, its own fields are at 1, and their rows are at 2.
ROW_DEPTH = 2


def design_text(design: Design) -> str:
    """Return the text of a design's file.

    Only what changed, or was not valid TOML, is rewritten. The comment of a line that goes is kept at the end.
    """
    stand_ins = StandIns()
    return stand_ins.restored(_text_of(stand_ins.shortened(design)))


def _text_of(design: Design) -> str:
    with suppress(DesignError):  # a source that is no design is only searched for its comments
        design = design.with_source(valid_toml(design))
    text = _revised(design) if design.source else None
    if text is None:
        text = tomlkit.dumps(_typed({"format": FORMAT, "kind": design.kind, **design.data()}))
    kept = set(_comments(text))
    orphans = [comment for comment in _comments(design.source) if comment not in kept]
    return "\n".join([text, *orphans, ""]) if orphans else text


def _comments(text: str) -> list[str]:
    return [match["comment"] for match in STRING_OR_COMMENT.finditer(text) if match["comment"]]


def _revised(design: Design) -> str | None:
    """Return the design's own file brought up to date, or None if that would not read back as the design."""
    try:
        before = read_design(design.source, lambda _: type(design))
        document = tomlkit.parse(design.source)
        _revise(document, before.data(), design.data())
        if "format" not in document:
            document["format"] = FORMAT
        text = tomlkit.dumps(document)
        return text if read_design(text, lambda _: type(design)) == design else None
    except (DesignError, TOMLKitError):
        return None


def _revise(table: MutableMapping[str, Any], old: dict[str, Any], new: dict[str, Any], depth: int = 0) -> None:
    """Make in a parsed `table` the changes that lead from the `old` data to the `new`."""
    for key in old.keys() - new.keys():
        table.pop(key, None)  # a field that follows from another may never have been written
    for key, value in new.items():
        before = old.get(key)
        if value == before:
            continue
        if isinstance(value, dict) and key in table:
            _revise(table[key], before or {}, value, depth + 1)
        elif isinstance(value, list) and before and isinstance(before[0], dict) and not depth:
            _revise_rows(table[key], before, value)
        else:
            table[key] = _typed(value, depth + 1)


def _revise_rows(rows: MutableSequence[Any], old: list[dict[str, Any]], new: list[dict[str, Any]]) -> None:
    """Match rows by content, so that a comment stays with its row when others are added or removed."""
    matcher = difflib.SequenceMatcher(None, list(map(repr, old)), list(map(repr, new)), autojunk=False)
    for _, old_start, old_end, new_start, new_end in reversed(matcher.get_opcodes()):
        shared = min(old_end - old_start, new_end - new_start)
        for step in range(shared):
            _revise(rows[old_start + step], old[old_start + step], new[new_start + step], ROW_DEPTH)
        for index in reversed(range(old_start + shared, old_end)):
            del rows[index]
        for row in reversed(new[new_start + shared : new_end]):
            rows.insert(old_start + shared, _typed(row, ROW_DEPTH))


def _typed(value: Any, depth: int = 0) -> Any:
    """Return a value as a person would type it: 40 and not 40.0, and a link's lengths on one line."""
    if isinstance(value, Samples):
        if len(value) > FEW_ROWS:
            return String(StringType.MLL, value.text, f"\n{value.text}", Trivia())  # it has nothing to escape
        return _typed(value.rows.tolist())
    if isinstance(value, dict):
        table = tomlkit.inline_table() if depth > ROW_DEPTH else {}
        table.update({key: _typed(part, depth + 1) for key, part in value.items()})
        return table
    if isinstance(value, list):
        if depth == ROW_DEPTH + 1 and value and isinstance(value[0], dict):  # a mark's points, on one line each
            rows = tomlkit.array()
            rows.extend(_typed(part, depth) for part in value)
            return rows.multiline(True)
        are_rows = depth == ROW_DEPTH - 1
        return [_typed(part, ROW_DEPTH if are_rows else 0) for part in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value
