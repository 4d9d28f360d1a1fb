"""Rows of numbers as people type or paste them: with a line of headings, units, brackets or decimal commas."""

import re
from collections.abc import Sequence

from kinedraft.errors import DesignError, quoted
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.literals import read_literal
from kinedraft.units.reading import Stated, is_arithmetic, out_of_brackets, read_quantity

# A bare number of these is in the same unit in every design, so one with a unit can be converted as it is read.
CONVERTED = (Dimension.ANGLE, Dimension.FORCE, Dimension.TORQUE, Dimension.STRESS, Dimension.RATIO)
CELLS_QUOTED = 5  # of a row that is refused
MOST_HEADINGS = 2  # lines: names, and then units
_STARTS_WITH_A_NUMBER = re.compile(r"\s*[-+−–]?[.,]?\d")
_STARTS_AS_ARITHMETIC = re.compile(r"[-+−–\s(]*(?:[.\d√π]|pi\b|(?:sqrt|abs|exp|ln|a?(?:sin|cos|tan)) ?[(\d])")
_BRACKETED_UNIT = re.compile(r"[(\[]([^()\[\]]+)[)\]]")


def read_typed_rows(value: str | Sequence[object], dimensions: Sequence[Dimension], advice: str) -> list[list[float]]:
    """Read text with a row to each line, or a list of rows. The first may be headings."""
    rows = _cells(value) if isinstance(value, str) else list(value)
    units = [""] * len(dimensions)
    for _ in range(MOST_HEADINGS):
        first = rows[0] if rows else None
        if isinstance(first, list | tuple) and all(isinstance(cell, str) and not _is_number(cell) for cell in first):
            named = _units_in_headings(first, dimensions)
            units = [lower or upper for lower, upper in zip(named, units, strict=False)]
            rows = rows[1:]
    numbers: list[list[float]] = []
    for number, row in enumerate(rows, 1):
        written = " ".join(map(str, row[:CELLS_QUOTED])) if isinstance(row, list | tuple) else row
        try:
            if not isinstance(row, list | tuple) or not 2 <= len(row) <= len(dimensions):
                raise DesignError(advice)
            if len(row) > len(units):
                raise DesignError("It has more numbers than there are headings.")
            if numbers and len(row) != len(numbers[0]):
                raise DesignError(f"It needs {len(numbers[0])} numbers, like the first.")
            numbers.append(list(map(_read_cell, row, units, dimensions)))
        except DesignError as error:
            raise DesignError(f"Row {number}, {quoted(written)}, will not do. {error.reason}") from None
    return numbers


def _is_number(cell: str) -> bool:
    return bool(_STARTS_WITH_A_NUMBER.match(cell) or (_STARTS_AS_ARITHMETIC.match(cell) and is_arithmetic(cell)))


def _cells(text: str) -> list[object]:
    """Cut text into rows of cells, at the plainest mark that its lines have."""
    lines = text.strip().split("\n")
    if len(lines) == 1:  # as the inspector shows a table
        lines = re.split(r"(?<=[)\]])[ ,;]*(?=[(\[])|;", lines[0])
    lines = [_out_of_brackets(line.strip()) for line in lines]
    lines = [line for line in lines if line.strip(" \t,;")]
    data = list(filter(_is_number, lines))
    marks = ("\t", ";", r",\s+", r"\s+(?=[-+−–.]?\d)", ",")
    mark = next((mark for mark in marks if all(re.search(mark, line) for line in data)), r"[\s,]+")
    rows: list[object] = []
    for line in lines:
        own = mark if _is_number(line) else _heading_mark(line)
        rows.append([cell.strip() for cell in re.split(own, line.rstrip(" \t,;"))])
    return rows


def _out_of_brackets(line: str) -> str:
    inner = out_of_brackets(line, "()[]{}, ")
    return inner if _is_number(inner) or not inner else line


def _heading_mark(line: str) -> str:
    marks = ("\t", ";", ",", r"\s{2,}", r"(?<=[)\]])\s+")
    return next((mark for mark in marks if re.search(mark, line)), r"\s+(?![(\[])")


def _units_in_headings(headings: Sequence[str], dimensions: Sequence[Dimension]) -> list[str]:
    """Return the unit that each heading names."""
    if not 2 <= len(headings) <= len(dimensions):
        written = quoted(" ".join(headings))
        wanted = " or ".join(map(str, range(2, len(dimensions) + 1)))
        raise DesignError(
            f"{written} is not one heading for each column. Keep {wanted} columns, with no title over them."
        )
    return list(map(unit_in_heading, headings, dimensions))


def unit_in_heading(heading: str, dimension: Dimension) -> str:
    """Return the unit that a heading names, in brackets or as its last words, or else nothing."""
    words = heading.replace("_", " ").split()
    endings = [" ".join(words[start:]) for start in range(len(words))]
    bracketed = _BRACKETED_UNIT.findall(heading)
    # A heading of one letter, such as T or s, is the name of its quantity.
    known = [ending for ending in endings if len(heading) > 1 and _is_unit(ending, dimension)]
    return str(next(iter(bracketed + known), ""))


def _is_unit(words: str, dimension: Dimension) -> bool:
    try:
        return isinstance(read_literal(f"1 {words}", dimension), Stated)
    except DesignError:
        return bool(re.fullmatch(r"tons?\b.*", words.lower()))  # reading it will ask which ton


def _read_cell(cell: object, unit: str, dimension: Dimension) -> float:
    value = read_quantity(cell, dimension)
    if unit and not isinstance(value, Stated):
        value = read_literal(f"{value!r} {unit}", dimension)
    if not isinstance(value, Stated):
        return value
    if dimension not in CONVERTED:
        raise DesignError("This column takes bare numbers, in the design's own units. Leave out the unit.")
    return value.to(dimension, Units.MM)
