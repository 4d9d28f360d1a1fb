"""The error that every wrong input becomes."""

from collections.abc import Iterable

from kinedraft.drawing.handles import FieldPath


class DesignError(ValueError):
    """The input is wrong. The text names the file, the line or field, and the remedy."""

    def __init__(self, reason: str, field: FieldPath = (), file: str = "", line: int = 0) -> None:
        super().__init__(reason)
        self.reason = reason
        self.field = field
        self.file = file
        self.line = line

    def __str__(self) -> str:
        place = ", ".join(part for part in (self.file, f"line {self.line}" if self.line else "") if part)
        return ": ".join(part for part in (place, field_name(self.field), self.reason) if part)


class CheckError(DesignError):
    """The design is well formed but fails an error check, so its part would be wrong."""


def field_name(field: FieldPath) -> str:
    """`segments[2].angle`, with rows counted from 1 as a reader of the file counts them."""
    parts = (f"[{part + 1}]" if isinstance(part, int) else f".{_tame(part)}" for part in field)
    return "".join(parts).removeprefix(".")


def quoted(value: object) -> str:
    """A user's value, short and free of control characters, for a message."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list | tuple | dict):
        return "a table" if isinstance(value, dict) else "a list"
    return f'"{_tame(value)}"' if isinstance(value, str) else _tame(str(value))


def suggest(word: str, known: Iterable[str]) -> str:
    """Name the nearest known word, or else all of them."""
    words = list(known)
    import difflib

    near = difflib.get_close_matches(word[:60].lower(), words, n=1, cutoff=0.6)
    return f'Did you mean "{near[0]}"?' if near else f"Use one of: {', '.join(words)}."


def _tame(text: str) -> str:
    return "".join(char if char.isprintable() else "?" for char in text[:40]) + "…" * (len(text) > 40)
