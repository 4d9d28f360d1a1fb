"""The numbers in a table, however it was saved: delimited or spaced text in any usual encoding, or a workbook."""

import csv
import io
import math
import re
import unicodedata
import warnings
import zipfile
from collections import Counter
from collections.abc import Sequence
from itertools import islice, zip_longest
from typing import NamedTuple

import numpy as np

from kinedraft.document.errors import DesignError, quoted
from kinedraft.document.files import decode
from kinedraft.document.samples import MOST_ROWS
from kinedraft.plane.points import Flags, Floats

Row = Sequence[object]
MOST_COLUMNS = 64
MOST_UNPACKED = 400_000_000
LEAST_ROWS = 4
_NUMBER = re.compile(r"['=]?\"?([-+]?) ?(\d[\d.,' ]*\d|\d|[.,]\d+)\.?(e[-+]?\d+)?\"? ?(°|%|\"|[a-zμ]{1,7}\.?)?")
_MINUTES = re.compile(r"(-?)(\d+) ?° ?(\d+(?:[.,]\d+)?) ?['′](?: ?(\d+(?:[.,]\d+)?) ?(?:\"|′′|''))?")
_SAME = {"deg": "°", "degrees": "°", '"': "in", "inch": "in", "um": "μm"}
_UNITS = ("", "°", "%", '"', "deg", "degrees", "rad", "mm", "cm", "m", "in", "inch", "thou", "μm", "um")
_MISSING = ("", "-", "--", "—", "–", "na", "n/a", "#n/a", "nan", "null", "none")


class Table(NamedTuple):
    headings: list[str]  # with any unit that the cells carry; empty where there is none
    numbers: Floats  # NaN where a cell holds none
    lines: list[int]
    rows: list[Row]
    filled: list[int]  # the columns that hold numbers all the way down

    def pair(self, first: int, second: int) -> tuple[Floats, int]:
        """The rows that have both, and how many were left out for a gap in one."""
        both = self.numbers[:, [first, second]]
        whole, partial = ~np.isnan(both).any(axis=1), np.isnan(both).sum(axis=1) == 1
        if whole.sum() < LEAST_ROWS:
            raise DesignError(
                f"Columns {first + 1} and {second + 1} hold fewer than {LEAST_ROWS} rows of numbers. Name others."
            )
        inside = np.flatnonzero(whole)
        gaps = 0
        for row in np.flatnonzero(partial).tolist():
            column = first if np.isnan(both[row, 0]) else second
            cell = str(self.rows[row][column] if column < len(self.rows[row]) else "").strip()
            # Outside the data, a word beside a number is a title or a total; but not one that is nearly a number.
            if (
                inside[0] < row < inside[-1]
                or re.match(r"[-+.,]?\d", cell)
                or (column == second and re.search(r"\d", cell) and row in (inside[0] - 1, inside[-1] + 1))
            ):
                if cell.lower() not in _MISSING:
                    raise DesignError(
                        f"{quoted(cell)} in column {column + 1} is not a number. Correct it.", line=self.lines[row]
                    )
                gaps += 1
        return both[whole], gaps


def _read(cell: object) -> tuple[float, str]:
    """The number or NaN, and its unit."""
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return float(cell), ""
    text = unicodedata.normalize("NFKC", str(cell).replace("º", "°")[:60]).translate(
        {0x2212: "-", 0x2013: "-", 0x200B: ""}
    )
    text = re.sub(r"^\((.*)\)$|^(.*\d)-$", r"-\1\2", text.strip().lower())
    if sexagesimal := _MINUTES.fullmatch(text):
        parts = (float((part or "0").replace(",", ".")) / 60**k for k, part in enumerate(sexagesimal.groups()[1:]))
        return sum(parts) * (-1 if sexagesimal[1] else 1), "°"
    if text.endswith(('"', "′′")) and '"' not in text[:-1]:
        text = text.rstrip('"′') + "in"
    if not (match := _NUMBER.fullmatch(text)) or (unit := (match[4] or "").rstrip(".")) not in _UNITS:
        return math.nan, ""
    digits = re.sub(r"(?<=\d)[' ](?=\d{3}(\D|$))", "", match[2])
    if "," in digits and "." in digits:
        digits = digits.replace("," if digits.rfind(".") > digits.rfind(",") else ".", "")
    try:
        return float(match[1] + digits.replace(",", ".") + (match[3] or "")), unit
    except ValueError:
        return math.nan, ""


def number(cell: object) -> float:
    try:
        value = float(cell) if isinstance(cell, str) and "_" not in cell else _read(cell)[0]
    except ValueError:
        value = _read(cell)[0] if cell else math.nan
    return value if abs(value) < 1e12 else math.nan  # no measure is larger, and its square would overflow


def read_table(raw: bytes) -> Table:
    if raw.startswith(b"\xd0\xcf\x11\xe0"):
        raise DesignError("This is an old or a locked workbook. Save it as .xlsx or as CSV.")
    rows = _workbook(raw) if raw.startswith(b"PK\x03\x04") else _text(raw)
    if len(rows) > MOST_ROWS + 100:
        raise DesignError(f"This table has over {MOST_ROWS:,} rows. Thin it out.")
    if len([row for row in rows if len(row) > 12]) in (2, 3) and sum(len(row) > 1 for row in rows) <= 4:
        rows = list(zip_longest(*(row for row in rows if len(row) > 12), fillvalue=""))  # it lies on its side
    lines = [line for line, row in enumerate(rows, 1) if any(cell != "" for cell in row)]
    rows = [rows[line - 1][:MOST_COLUMNS] for line in lines]
    numbers = np.full((len(rows), max(map(len, rows), default=0)), np.nan)
    for place, row in enumerate(rows):
        numbers[place, : len(row)] = [number(cell) for cell in row]
    known = ~np.isnan(numbers)
    data = known.sum(axis=1) >= 2
    filled = np.flatnonzero(known[data].sum(axis=0) > 0.6 * data.sum()).tolist()
    if data.sum() < LEAST_ROWS or len(filled) < 2:
        raise DesignError(f"There is no table here. It needs two columns of numbers, and {LEAST_ROWS} rows or more.")
    first = int(known[:, filled[:2]].all(axis=1).argmax())
    units = [
        _unit_of(rows, lines, column, known[:, column]) if column in filled else "" for column in range(filled[-1] + 1)
    ]
    return Table(_headings(rows[:first], units, filled), numbers, lines, rows, filled)


def _unit_of(rows: list[Row], lines: list[int], column: int, known: Flags) -> str:
    """The one that a column's cells carry, though some may leave it out."""
    own = np.flatnonzero(known).tolist()
    if not any(_read(rows[row][column])[1] for row in own[:: 1 + len(own) // 200]):
        return ""
    first: dict[str, int] = {}
    for row in own:
        if unit := _read(rows[row][column])[1]:
            first.setdefault(_SAME.get(unit, unit), row)
    if len(first) > 1:
        (one, _), (other, row), *_ = first.items()
        raise DesignError(f"Column {column + 1} changes from {one} to {other} here. Keep to one unit.", line=lines[row])
    return next(iter(first))


def _headings(above: list[Row], units: list[str], filled: list[int]) -> list[str]:
    """From the row over the numbers, and the one over that if this holds only units."""
    own = [[str(cell).strip() for cell in row] for row in above[-3:] if len(row) > filled[1] and row[filled[1]] != ""]
    own = [row for row in own if math.isnan(number(row[filled[1]])) and not set(row[filled[1]]) <= set("-=_")]
    both = bool(own) and all(cell.strip("()[]").lower() in _UNITS for cell in own[-1]) and len(own) > 1
    cells = zip_longest(*own[-1 - both :], units, fillvalue="")
    return [" ".join(filter(None, parts)).lstrip("#; ") for parts in cells]


def _workbook(raw: bytes) -> list[Row]:
    import openpyxl  # it takes a fifth of a second to load

    try:
        if sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(raw)).infolist()) > MOST_UNPACKED:
            raise DesignError("This workbook is too large. Save just the table, as CSV.")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions, which are not read
            for sheet in openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=True).worksheets:
                sheet.reset_dimensions()  # some programs state them wrongly
                found = islice(sheet.iter_rows(values_only=True), MOST_ROWS + 101)
                rows: list[Row] = [["" if cell is None else cell for cell in row[:2000]] for row in found]
                if sum(not math.isnan(number(cell)) for row in rows[:200] for cell in row) >= 2 * LEAST_ROWS:
                    return rows
    except DesignError:
        raise
    except Exception:  # openpyxl lets through whatever its XML and zip readers raise
        raise DesignError("This is not a workbook that can be read. Save it as .xlsx or as CSV.") from None
    raise DesignError(
        "No sheet of this workbook holds a table of numbers. If they are formulas, open it and save it again."
    )


def _split(lines: list[str], mark: str) -> list[Row]:
    if mark == " ":
        return [_spaced(line) for line in lines]
    return [
        next(csv.reader([line[:100_000]], delimiter=mark, skipinitialspace=True)) if '"' in line else line.split(mark)
        for line in lines
    ]


def _spaced(line: str) -> list[str]:
    cells = line.split()
    if not cells or (cells[-1][-1].isdigit() and cells[0][-1].isdigit()):
        return cells
    line = line.strip().lstrip("#").strip()
    wide = re.split(r"\s{2,}|\t", line)
    # A unit stays with its number or its heading.
    return wide if len(wide) > 1 else re.split(r"\s+(?![(\[]|(?:mm|in|deg|°)(?:\s|$))", line)


def _text(raw: bytes) -> list[Row]:
    try:
        text = decode(raw)
    except DesignError:
        text = raw.decode("latin-1").replace("\r\n", "\n").replace("\r", "\n")  # only its words can come out wrong
    if "\0" in text:
        raise DesignError("This is neither a DXF nor a table. Use DXF, CSV, spaced text or xlsx.")
    lines = text.split("\n", MOST_ROWS + 101)
    sample = [line[:2000] for line in filter(re.compile(r"\d").search, lines)]
    sample = sample[:: 1 + len(sample) // 300]

    def score(mark: str) -> float:
        rows = [[not math.isnan(number(cell)) for cell in row if str(cell).strip()] for row in _split(sample, mark)]
        return sum(0.9 + 0.1 * sum(row) / len(row) for row in rows if sum(row) >= 2)

    mark = max("\t;| ,", key=lambda each: round(score(each) / max(len(sample), 1), 2))
    rows = _split(lines, mark)
    if mark == "," and "." not in "".join(line for line in sample if line[:1].isdigit()) and '"' not in text:
        _refuse_two_sorts_of_comma(rows)
    return rows


def _refuse_two_sorts_of_comma(rows: list[Row]) -> None:
    own = {line: [str(cell).strip() for cell in row if str(cell).strip()] for line, row in enumerate(rows[:2000], 1)}
    data = {
        line: row for line, row in own.items() if len(row) > 1 and all(re.fullmatch(r"-?\d+", cell) for cell in row)
    }
    heading = next((row for line, row in reversed(own.items()) if data and line < min(data) and len(row) > 1), None)
    fewest = len(heading) if heading else min(Counter(map(len, data.values())), default=0)
    for line, row in data.items():
        if len(row) > fewest or (len(row) > 2 and any(re.match(r"0\d", cell) for cell in row[1:])):
            reason = f"In {quoted(','.join(row))} a comma may part two columns or stand for a decimal point."
            raise DesignError(f"{reason} Save it with semicolons, or with decimal points.", line=line)
