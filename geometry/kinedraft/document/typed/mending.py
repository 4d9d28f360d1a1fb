"""Writing a typed design again as valid TOML, with its keys spelled as the design spells them.

What is right already is copied to the letter, and so are the comments. Each heading and each `key = value` stays on
its line, so that a line's number in the mended text is its number in the user's file. Only the keys of an inline table
that was typed on several lines are drawn up onto the first.
"""

import re
from collections import Counter
from typing import NamedTuple

from kinedraft.document.design import Design
from kinedraft.document.entries import Entries
from kinedraft.document.fields import Names, Numbers, Position, Words
from kinedraft.document.limits import MOST_DEPTH, MOST_VALUES, too_deep, too_many_values
from kinedraft.document.samples import Rows
from kinedraft.document.typed.cursor import INVISIBLE, OPENING_QUOTES, SPACE, Cursor
from kinedraft.document.typed.keys import Expected
from kinedraft.document.typed.values import as_key, as_string, as_toml, is_toml
from kinedraft.errors import DesignError
from kinedraft.field_paths import FieldPath

_FORM_OF_A_LINE = "Each line is key = value, or a [heading]."
_PLAIN_GAP = re.compile(r"(?:[ \t\n]++|#[^\n]*+)++")
_COMMENT = re.compile(r"#[^\n]*+")
_OTHER_COMMENT = re.compile(r"(?://|;)[^\n]*+")
_CODE_FENCE = re.compile(r"```[A-Za-z]*+")
_STOP = re.compile(rf"[;,](?={SPACE}*+(?:#|//|\n|\Z))")  # as other languages end a line
_BRACKETS = re.compile(r"\[\[?|\]\]?")
_EQUALS = re.compile(r"[=:＝]")
_CHARACTER = re.compile(".")
_BARE_KEY = re.compile(r"[^\n#.=:＝,\[\]{}]*+")
_LONG_STRING = re.compile(r'"""(?:[^"\\]++|\\[\s\S]|"(?!""))*+"{3,5}|' r"'''(?:[^']++|'(?!''))*+'{3,5}")
_CURLY_LONG_STRING = re.compile(r'["“”]{3}[^"“”]*+["“”]{3}')
_TEXT_IN_BRACKETS = re.compile(r"[\[{][^\n\]}]*+[\]}][^\S\n]*+[^\s#,\]}]")  # [Draft] Exhaust cam
_BRACKETED_BY_SEMICOLONS = re.compile(r"[\[(][^\n#\[\]()\"']*;")
# Whether 1,200 or 1 200 is one number or two cannot be told.
_DOUBTFUL_NUMBERS = re.compile(r"\d,\d|\d[^\S\n]\d{3}(?![\d/])")


class Within(NamedTuple):
    """Where a value ends, which depends on what it stands in."""

    bare: re.Pattern[str]  # a value without quotes
    after_quotes: str  # the pattern that follows a closing quote


def _in_round_brackets(depth: int) -> str:
    """Return the pattern of a piece of arithmetic in brackets, with no comma or semicolon to make it a list."""
    inner = f"|{_in_round_brackets(depth - 1)}" if depth else ""
    return rf"\((?:[^\n#,;()\[\]]++{inner})*+\)"


_BRACKETED = _in_round_brackets(MOST_DEPTH)
_STARTS_ARITHMETIC = re.compile(rf"{_BRACKETED}(?=[^\S\n]*+[^\s#,;\])}}])|(?=\([^\n,;)]*?[-+*/×÷^√]){_BRACKETED}")
_LINE_END = r"#|//|\n|\Z"
_LINE = Within(re.compile(r"(?:[^\n#/]++|/(?!/))*+"), rf"[;,]?{SPACE}*+(?:{_LINE_END})")
# The # in "Problem #3" and in "C#" starts no comment.
_LINE_OF_TEXT = _LINE._replace(bare=re.compile(r"(?:[^\n#]++|#(?=\d)|(?<=\w)#)*+"))
_COMMA_LIST = Within(re.compile(rf"(?:[^\n#,\]()]++|{_BRACKETED}|\()*+"), rf"[,\])]|{_LINE_END}")
_SEMICOLON_LIST = Within(re.compile(rf"(?:[^\n#;\]()]++|{_BRACKETED}|\()*+"), rf"[;\])]|{_LINE_END}")
# A comma belongs to the value, as in 12,5 mm, unless a key or the end of the table follows it.
_INLINE_TABLE = Within(re.compile(r"(?:[^\n#,;}]++|,(?![^\S\n]*+[\n#}]|[^\n,}=:]*+[=:]))*+"), rf"[,;}}]|{_LINE_END}")


class Mended(NamedTuple):
    """A typed file as valid TOML."""

    toml: str
    offsets: dict[FieldPath, int]  # where the typed text first states each table, row and field


def mend(text: str, design_class: type[Design]) -> Mended:
    """Return the text as valid TOML, or raise `DesignError` with the line where its meaning is not plain."""
    mender = _Mender(text, Expected(None, design_class))
    return Mended(mender.whole_file(), mender.offsets)


class _Mender:
    """Each method reads one piece of the typed text, and returns it as TOML."""

    def __init__(self, text: str, top: Expected) -> None:
        self.cursor = Cursor(text)
        self.top = top
        self.offsets: dict[FieldPath, int] = {}
        self._rows: Counter[FieldPath] = Counter()  # how many each list of tables has had so far
        self._pieces = 0
        self._depth = 0
        self._put_off: list[str] = []  # line ends and comments that TOML does not allow where they were typed

    def whole_file(self) -> str:
        """Read everything."""
        path: FieldPath = ()
        expected = self.top
        written = [self._gap()]
        while not self.cursor.finished:
            if self.cursor.sees("["):
                heading, path, expected = self._heading()
                written.append(heading)
            else:
                written.append(self._pair(path, expected, _LINE))
            written += [self._end_of_line(), self._gap()]
        return "".join(written)

    def _count_piece(self) -> None:
        self._pieces += 1
        if self._pieces > 2 * MOST_VALUES:
            raise too_many_values()

    def _gap(self) -> str:
        """Read blank lines and comments."""
        cursor = self.cursor
        written = []
        while True:
            written.append(cursor.take(_PLAIN_GAP))
            start = cursor.at
            written.append(cursor.take_spaces())
            if not self._depth:
                cursor.take(_CODE_FENCE)
                written.append(self._other_comment())
            if cursor.at == start:
                return "".join(written)
            self._count_piece()

    def _other_comment(self) -> str:
        comment = self.cursor.take(_OTHER_COMMENT)
        return f"#{comment.lstrip('/;')}" if comment else ""

    def _end_of_line(self) -> str:
        cursor = self.cursor
        spaces = cursor.take_spaces()
        if cursor.take(_STOP):
            spaces = cursor.take_spaces()
        comment = cursor.take(_COMMENT) or self._other_comment()
        if not cursor.finished and not cursor.sees("\n"):
            raise cursor.error(f"There is more after its end. {_FORM_OF_A_LINE}")
        put_off = "".join(self._put_off)
        self._put_off.clear()
        return put_off + spaces + comment

    def _heading(self) -> tuple[str, FieldPath, Expected]:
        """Return it with the path of its table. It gets the brackets that the design calls for, one pair or two."""
        start = self.cursor.at
        opening = self.cursor.take(_BRACKETS)
        key, path, expected = self._key((), self.top)
        if not self.cursor.sees("]"):
            raise self.cursor.error("A heading is a name in square brackets, like [follower].")
        self.cursor.take(_BRACKETS)
        # Rows that need names, and headings that the design does not know, are refused later as they were typed.
        is_known = expected.table is not None and expected.many is not Entries
        is_row = expected.has_rows if is_known else opening == "[["
        if not is_row:
            return f"[{key}]", path, expected
        row = (*path, self._rows[path])
        self._rows[path] += 1
        self.offsets[row] = start
        return f"[[{key}]]", row, expected.row()

    def _key(self, path: FieldPath, expected: Expected) -> tuple[str, FieldPath, Expected]:
        """Read a key of one part or several. Return it with the path and the expectation that it leads to."""
        cursor = self.cursor
        parts = []
        for _ in range(MOST_DEPTH + 1):
            self._count_piece()
            before = cursor.take_spaces()
            start = cursor.at
            typed, spelling = self._part_of_key()
            key, expected = expected.under(typed)
            path = (*path, key)
            self.offsets.setdefault(path, start)
            parts.append(before + (spelling if spelling and key == typed else as_key(key)) + cursor.take_spaces())
            if not cursor.sees("."):
                return ".".join(parts), path, expected
            cursor.take(_CHARACTER)
            if self._rows[path]:  # as in [[marks.points]], which adds to the latest mark
                path = (*path, self._rows[path] - 1)
                expected = expected.row()
        raise too_deep()

    def _part_of_key(self) -> tuple[str, str]:
        """Return its text, and its spelling if that is to be kept."""
        if self.cursor.sees(OPENING_QUOTES):
            return self.cursor.take_quoted(r"[.=:＝\]]")
        typed = self._bare(_BARE_KEY)
        if not typed:
            raise self.cursor.error(_FORM_OF_A_LINE)
        return typed, ""

    def _bare(self, pattern: re.Pattern[str]) -> str:
        """Read text that has no quotes, and leave the spaces after it."""
        start = self.cursor.at
        typed = self.cursor.take(pattern).rstrip().rstrip(INVISIBLE).rstrip()
        self.cursor.at = start + len(typed)
        return typed

    def _pair(self, path: FieldPath, expected: Expected, within: Within) -> str:
        key, path, expected = self._key(path, expected)
        if not self.cursor.take(_EQUALS):
            raise self.cursor.error(_FORM_OF_A_LINE)
        spaces = self.cursor.take_spaces()
        start = self.cursor.at
        value = self._value(path, expected, within)
        if isinstance(expected.spec, Numbers):
            self._refuse_doubtful_numbers(start, value)
        return f"{key}={spaces}{value}"

    def _refuse_doubtful_numbers(self, start: int, value: str) -> None:
        """A list of any length would take 1,200 rpm for two numbers, and nothing later could tell."""
        typed = self.cursor.text[start : self.cursor.at]
        listed = _COMMENT.sub("", typed)
        if typed == value or ";" in listed or typed[0] in OPENING_QUOTES:
            return
        if _DOUBTFUL_NUMBERS.search(re.sub(r'"[^"]*"', "", listed)):
            advice = "Part the numbers by a comma and a space, and put neither inside a number, like [1200, 12.5]."
            raise self.cursor.error(f"It is ambiguous. {advice}", start)

    def _value(self, path: FieldPath, expected: Expected, within: Within) -> str:
        cursor = self.cursor
        self._count_piece()
        is_text = isinstance(expected.spec, Words)
        if long_string := cursor.take(_LONG_STRING):
            return long_string
        if long_string := cursor.take(_CURLY_LONG_STRING):
            return f'"""{long_string[3:-3]}"""'
        if cursor.sees(OPENING_QUOTES):
            text, spelling = cursor.take_quoted(within.after_quotes)
            return spelling or as_string(text)
        takes_a_list = isinstance(expected.spec, Position | Names | Rows)
        is_arithmetic = not isinstance(expected.spec, Names) and _STARTS_ARITHMETIC.match(cursor.text, cursor.at)
        opens = cursor.sees("[{") or (takes_a_list and cursor.sees("(") and not is_arithmetic)
        if opens and not (is_text and _TEXT_IN_BRACKETS.match(cursor.text, cursor.at)):
            return self._nested(path, expected)
        typed = self._bare(_LINE_OF_TEXT.bare if is_text and within is _LINE else within.bare)
        if within is _LINE and not is_text and not is_toml(typed):
            typed = typed.rstrip(";,").rstrip()
        if not typed:
            raise cursor.error("A value is missing. Give one, or remove its key.")
        return as_toml(typed, expected.spec)

    def _nested(self, path: FieldPath, expected: Expected) -> str:
        self._depth += 1
        if self._depth > MOST_DEPTH:
            raise too_deep()
        written = self._inline_table(path, expected) if self.cursor.sees("{") else self._list(path, expected)
        self._depth -= 1
        return written

    def _list(self, path: FieldPath, expected: Expected) -> str:
        cursor = self.cursor
        start = cursor.at
        within = _SEMICOLON_LIST if _BRACKETED_BY_SEMICOLONS.match(cursor.text, start) else _COMMA_LIST
        cursor.take(_CHARACTER)
        written = ["[", self._gap()]
        index = 0
        while not cursor.sees("])"):
            if cursor.finished or self._sees_a_pair():
                raise self._unclosed("]", start)
            self.offsets[*path, index] = cursor.at
            written.append(self._value((*path, index), expected.row(), within))
            end = cursor.at
            written.append(self._gap())
            if cursor.sees(",;"):
                cursor.take(_CHARACTER)
                written += [",", self._gap()]
            elif not cursor.sees("])"):
                raise cursor.error("Put a comma after each item of the list, and close it with ].", end)
            index += 1
        cursor.take(_CHARACTER)
        return "".join([*written, "]"])

    def _sees_a_pair(self) -> bool:
        """Tell whether a key and its equals sign are next, as they are after a list that was never closed."""
        key = _BARE_KEY.match(self.cursor.text, self.cursor.at)
        return not self.cursor.sees(OPENING_QUOTES) and key is not None and self.cursor.text.startswith("=", key.end())

    def _inline_table(self, path: FieldPath, expected: Expected) -> str:
        cursor = self.cursor
        start = cursor.at
        cursor.take(_CHARACTER)
        pairs = []
        spaces = self._gap_on_one_line()
        while not cursor.sees("}"):
            if cursor.finished or cursor.sees("[]{"):
                raise self._unclosed("}", start)
            pairs.append(spaces + self._pair(path, expected, _INLINE_TABLE))
            spaces = self._gap_on_one_line()
            if cursor.sees(",;"):
                cursor.take(_CHARACTER)
                pairs[-1] += spaces
                spaces = self._gap_on_one_line()
        cursor.take(_CHARACTER)
        return f"{{{','.join(pairs)}{spaces}}}"

    def _gap_on_one_line(self) -> str:
        gap = self._gap()
        if "\n" not in gap:
            return gap
        self._put_off.append(gap.rstrip(" \t"))
        return " "

    def _unclosed(self, bracket: str, start: int) -> DesignError:
        return self.cursor.error(f"It has no closing {bracket}. Add one.", start)
