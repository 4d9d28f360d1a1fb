"""Reading what is typed in a numeric field: one quantity, some arithmetic, or a list of those."""

import re
from contextlib import suppress

from kinedraft.errors import DesignError, quoted
from kinedraft.units.dimensions import Dimension
from kinedraft.units.literals import DECIMAL, FRACTION, MOST_CHARACTERS, advice_for, in_plain_characters, read_literal
from kinedraft.units.literals import Stated as Stated  # which is what `read_quantity` gives

# A sign with something to work on after it, a bracket, a root or a function. The ^2 of a unit is none of these.
_ARITHMETIC = re.compile(
    r"[-+*/×÷·⋅] ?(?:[-+.\d]|e\b|$)|\bx ?\d|"
    r"(?<![a-z])\^|[(\[{√π]|pi\b|(?:sin|cos|tan|sqrt|abs|exp|\bln|log)h?(?![a-z])"
)
# These are one quantity only by accident, if the field is of another sort: 10 m/s*2 as m/s², and 20π as an angle.
_MAY_BE_A_PRODUCT = re.compile(r"[a-z] ?[*·⋅] ?\d|π|pi\b", re.IGNORECASE)
_RAISED_NUMBER = re.compile(r"[0-9π)]⁻?[⁰¹²³⁴-⁹]++(?!⁄|/[₀-₉])")
_GIVES_ADVICE = re.compile(r"\. (?:Write|Use) ")
_DASHED_FRACTION = re.compile(r"[-+ ]*(\d{1,9}) ?- ?(\d{1,9}) ?/ ?(\d{1,9})(?![\d.,])")
_WITH_A_SENSE = re.compile(
    r"(?P<size>.*[^ ,])[ ,]+(?:(?P<clockwise>cw|clockwise)|ccw|acw|(?:counter|anti)[- ]?clockwise)\.?", re.IGNORECASE
)


def read_quantity(value: object, dimension: Dimension) -> float:
    """Return a bare number as a float, or one with a unit as `Stated`. A text may be arithmetic.

    The `dimension` is for advice, and for telling whether π is an angle or a pound a force. It is not checked here.
    """
    if not isinstance(value, str):
        return read_literal(value, dimension)
    if _RAISED_NUMBER.search(value):
        return _worked_out(value, dimension)
    if "/" in value and _is_false_mixed_number(value):
        return _worked_out(value, dimension)
    try:
        literal = read_literal(value, dimension)
    except DesignError:
        if not is_arithmetic(value):
            raise
        return _worked_out(value, dimension)
    if isinstance(literal, Stated) and literal.dimension is not dimension and _MAY_BE_A_PRODUCT.search(value):
        with suppress(DesignError):
            return _worked_out(value, dimension)
    return literal


def unitless_number(typed: object) -> float | None:
    """Return a typed number, or None for anything else, such as one with a unit or a sense."""
    with suppress(DesignError):
        number = read_quantity(typed, Dimension.RATIO)
        return None if isinstance(number, Stated) else number
    return None


def signed_by_sense(text: str) -> str:
    """Return a text such as "30 N·m cw" as "-30 N·m". Counterclockwise is positive."""
    match = _WITH_A_SENSE.fullmatch(text.strip()) if len(text) <= MOST_CHARACTERS else None
    if match is None:
        return text
    size = match["size"]
    if in_plain_characters(size).startswith("-"):
        raise DesignError(f"{quoted(text)} has both a sign and a sense. Give one of them.")
    if not match["clockwise"]:
        return size
    return f"-({size})" if is_arithmetic(size) else f"-{size.lstrip('+')}"


def is_arithmetic(text: str) -> bool:
    """Tell whether a text has anything to work out, besides the sign and the fraction that it may start with."""
    plain = in_plain_characters(text[: 2 * MOST_CHARACTERS]).lstrip("+- ")
    first = FRACTION.match(plain) or DECIMAL.match(plain)
    rest = plain[first.end() :] if first else plain
    is_long_divisor = first is not None and "/" in first[0] and bool(re.match(r"[.,]\d|e[-+]?\d", rest))
    has_number = bool(re.search(r"\d|π|\bpi\b", plain))
    return is_long_divisor or (has_number and bool(_ARITHMETIC.search(rest) or _RAISED_NUMBER.search(text)))


def _worked_out(text: str, dimension: Dimension) -> float:
    from kinedraft.units import arithmetic  # the launch, and a plain number, need no parser

    try:
        return arithmetic.read_arithmetic(text, dimension)
    except DesignError as error:
        if not _GIVES_ADVICE.search(error.reason):
            error.reason += f" {advice_for(dimension)}"
        raise


def _is_false_mixed_number(text: str) -> bool:
    """A drawing writes 1-1/2 for one and a half, but whoever types 360 - 90/2 does not mean 405."""
    match = _DASHED_FRACTION.match(in_plain_characters(text[:MOST_CHARACTERS]))
    return match is not None and int(match[2]) >= int(match[3]) > 0


def split_pair(text: str) -> list[str]:
    """Split a list of numbers at the plainest mark that it has, so that "1,5; 2" keeps its decimal comma."""
    inner = out_of_brackets(text, "[]()")
    for mark in (";", ", "):
        if mark in text:
            return inner.split(mark)
    return inner.split(",")


def out_of_brackets(text: str, brackets: str) -> str:
    """Return a list without these characters at its ends. The round brackets that its arithmetic needs are kept."""
    inner = text.strip(brackets)
    if "(" not in inner and ")" not in inner:
        return inner
    before, _, after = text.partition(inner)
    depth = 0
    unopened = 0
    for character in inner:
        depth += {"(": 1, ")": -1}.get(character, 0)
        unopened = max(unopened, -depth)
    unclosed = depth + unopened
    return "(" * min(unopened, before.count("(")) + inner + ")" * min(unclosed, after.count(")"))
