"""From the text of a .kine file to a design."""

import re
import tomllib
from collections import Counter
from collections.abc import Callable
from itertools import accumulate
from typing import Any

from kinedraft.document.design import Design
from kinedraft.document.errors import DesignError, quoted
from kinedraft.drawing.handles import FieldPath

FORMAT = 1
MOST_BYTES = 20_000_000
MOST_DEPTH = 16
MOST_TABLES = 10_000
MOST_VALUES = 200_000

# Closing quotes are optional and nothing backtracks, so that one pass serves even a broken file.
STRING_OR_COMMENT = re.compile(
    r'"""(?:[^"\\]++|\\[\s\S]|"(?!""))*+"{0,5}|'
    r"'''(?:[^']++|'(?!''))*+'{0,5}|"
    r'"(?:[^"\\\n]++|\\.)*+"?|'
    r"'[^'\n]*+'?|"
    r"(?P<comment>#[^\n]*+)"
)
_LONG_KEY = re.compile(rf"(?:\.[ \t]*+[\w-]*+[ \t]*+){{{MOST_DEPTH}}}")
_HEADING = re.compile(r"\s*(\[\[?)\s*([\w.-]+)\s*\]")


def read_design(text: str, design_class: Callable[[object], type[Design]]) -> Design:
    data = _parse(text)
    try:
        _check_format(data.pop("format", FORMAT))
        if "kind" not in data:
            raise DesignError('This file is not a design: it has no kind. Add a line like kind = "plate-cam".')
        return design_class(data.pop("kind"))(**data).with_source(text)
    except DesignError as error:
        error.line = _line_of(text, error.field)
        raise


def _check_format(version: object) -> None:
    if isinstance(version, str) and re.fullmatch("[0-9]{1,6}", version):
        version = int(version)
    if isinstance(version, bool) or not isinstance(version, int | float) or not version >= 1 or version % 1:
        raise DesignError(f"{quoted(version)} is not a format number. Write format = {FORMAT}.", ("format",))
    if version > FORMAT:
        reason = f"This file is from a newer Kinedraft; this one reads format {FORMAT}. Update Kinedraft to open it."
        raise DesignError(reason, ("format",))


def _check_size(text: str) -> None:
    """Refuse at once what the TOML reader would spend minutes on, or overflow the stack with."""
    bare = STRING_OR_COMMENT.sub("", text)
    advice = "Check that it is the right file."
    if bare.count("=") + bare.count(",") + bare.count("[") > MOST_VALUES:
        raise DesignError(f"This file is over the limit of {MOST_VALUES:,} values. {advice}")
    if bare.count("{") + len(re.findall(r"\n[ \t]*+\[\[?[ \t]*+[A-Za-z_]", bare)) > MOST_TABLES:
        raise DesignError(f"This file is over the limit of {MOST_TABLES:,} tables or segments. {advice}")
    brackets = re.findall(r"[][{}]", bare)[: 4 * MOST_VALUES]
    depth = max(accumulate(1 if bracket in "[{" else -1 for bracket in brackets), default=0)
    if depth > MOST_DEPTH or _LONG_KEY.search(bare):
        raise DesignError(f"This file is nested deeper than the limit of {MOST_DEPTH} levels. {advice}")


def _parse(text: str) -> dict[str, Any]:
    _check_size(text)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        reason, _, place = str(error).rpartition(" (at ")
        number = int(found[1]) if (found := re.match(r"line (\d+)", place)) else text.rstrip().count("\n") + 1
        if not re.search(r"\bkind\b", text, re.IGNORECASE):
            raise DesignError("This file is not a design. Open a .kine file.", line=number) from None
        line = text.split("\n", number)[number - 1].strip()
        raise DesignError(f"Cannot read {quoted(line)}. {_advice(line, reason)}", line=number) from None
    except (ValueError, RecursionError):
        raise DesignError("This file holds a value too large to read. Check that it is the right file.") from None


def _advice(line: str, reason: str) -> str:
    if re.search("[“”‘’]", line):
        return 'Use straight quotes (") and not curly ones.'
    if re.search("[\u00a0\u200b\u202f\ufeff]", line):
        return "It holds a no-break or invisible space. Type the line again."
    if "overwrite" in reason or "twice" in reason:
        return "It is given twice. Remove one, or start a new row with its [[heading]]."
    if found := re.fullmatch(r"([\w-]{1,40})\s*=\s*([^\"'\[{#\s][^\"#]{0,30}?)\s*(#.*)?", line):
        return f'Words, units, fractions and decimal commas need quotes: {found[1]} = "{found[2]}".'
    return f"{reason[:80]}. Each line is key = value, or a [heading]."


def _line_of(text: str, field: FieldPath) -> int:
    """The line that states `field`, or else the heading of its table; 0 if there is neither."""
    rows: Counter[str] = Counter()
    table: FieldPath = ()
    best, depth = 0, 0
    for number, line in enumerate(text.split("\n", MOST_VALUES)[:MOST_VALUES], 1):
        if heading := _HEADING.match(line):
            table = tuple(heading[2].split("."))
            if heading[1] == "[[":
                table += (rows[heading[2]],)
                rows[heading[2]] += 1
            path = table
        elif key := re.match(r'\s*+"?([\w.-]++)"?\s*=', line):
            path = (*table, *key[1].split("."))
        else:
            continue
        if len(path) > depth and field[: len(path)] == path:
            best, depth = number, len(path)
    return best
