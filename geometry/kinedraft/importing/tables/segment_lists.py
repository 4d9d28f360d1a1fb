"""A list of segments, with a row for each rise, dwell and return.

Its angles may be each segment's own, or where each starts or ends. Its lifts may be each segment's own, or the
follower's height as each starts or ends. Every column is tried in each of these roles, and only those that agree with
the actions are kept.
"""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from kinedraft.cams.design.segments import Action, read_action, read_law
from kinedraft.errors import DesignError, quoted
from kinedraft.importing.choices import Choices, Holds, Notes, Question, Reading
from kinedraft.importing.tables import headings
from kinedraft.importing.tables.cells import (
    Grid,
    Row,
    cell_text,
    is_missing,
    is_number,
    is_number_or_range,
    is_words,
    number_and_unit,
    number_or_width,
)
from kinedraft.importing.tables.table import CRANK_CYCLE, Table, row_text
from kinedraft.importing.wording import KEPT_DECIMALS
from kinedraft.numerics.arrays import Floats
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.plane.laws import FREE, Law

MOST_ROWS = 200
CYCLES = (360, CRANK_CYCLE)
SAME_ANGLE = 1e-3  # degrees, by which the segments may miss a whole cycle
MOST_WORDED_CELLS = 12  # of a row, that are searched for its action and its law
MOST_LETTERS = 80  # of each
LIFT_DECIMALS = 9  # to which two columns of lifts must agree, to tell the same
_END_HEADING = r"\b(to|end|ends|until|final|cumulative)\b"
_NOTE_HEADING = r"note|comment|remark|name|descr|segment|phase|abschnitt|purpose"
_LEVEL_HEADING = r"position|level|height|\bend\b|final"


class SegmentList(NamedTuple):
    """A cam's motion, as a table gives it with a row for each segment."""

    laws: list[Law | None]
    angles: Floats  # each segment's own
    moves: Floats  # how far the follower goes in each, upward positive
    angle_heading: str
    lift_heading: str
    titles: list[str]


class _Role(NamedTuple):
    """A column, and the segments' own angles or moves that it gives."""

    column: int
    values: Floats


def worded_rows(grid: Grid) -> range:
    """Find the rows that each name an action or a law, or none if the grid is no list of segments."""
    if len(grid.rows) > MOST_ROWS:
        return range(0)
    labels = list(map(_label, grid.rows))
    runs = [list(rows) for labeled, rows in groupby(range(len(labels)), lambda row: bool(labels[row])) if labeled]
    rows = max(runs, key=len, default=[])
    listed = [labels[row] for row in rows]
    strokes = sum(label is not Action.DWELL for label in listed)
    # A table of lifts may label each of its many rows with the stroke that it is in.
    repeats = sum(one is other for one, other in pairwise(listed))
    if strokes < 2 or repeats > len(listed) / 2:
        return range(0)
    return range(rows[0], rows[-1] + 1)


def _label(row: Row) -> Action | Law | None:
    """Return the action or else the law of a row that may be a segment. Only a dwell may have no number."""
    action, law = _action_and_law(row)
    numbers = sum(map(is_number_or_range, row))
    if action is Action.DWELL or (action and numbers):
        return action
    return law if numbers >= 2 and law not in (*FREE, Law.FORMULA) else None


def _action_and_law(row: Row) -> tuple[Action | None, Law | None]:
    """Find these among a row's cells. One cell may hold both, as in "Rise (SHM)" or "Harmonic return"."""
    action = None
    law = None
    for cell in row[:MOST_WORDED_CELLS]:
        words = re.findall(r"[^\s(),:]+", str(cell)[:MOST_LETTERS])
        if not words or is_number(cell):
            continue
        for own, rest in ((words, []), (words[:1], words[1:]), (words[-1:], words[:-1])):
            with suppress(DesignError):
                if action is None:
                    found = read_action(" ".join(own))
                    law = _read_law(rest) if rest and found is not Action.DWELL else law
                    action = found
                    words = []
        with suppress(DesignError):
            law = law or _read_law(words)
    return (None if action is Action.LOBE else action), law


def _read_law(words: list[str]) -> Law:
    return read_law(" ".join(word for word in words if word.lower() not in ("with", "motion", "law")))


def read_worded_list(grid: Grid, choices: Choices, notes: Notes) -> SegmentList:
    """Read a list whose rows say rise, dwell and return."""
    rows = worded_rows(grid)
    above = grid.rows[: rows.start]
    cells = [list(grid.rows[row]) for row in rows]
    width = max(map(len, cells))
    headed = bool(above) and len(above[-1]) > 1 and not any(map(is_number, above[-1]))
    headed = headed and (not grid.spaced or len(above[-1]) == width)
    names = [cell_text(above[-1], column) if headed else "" for column in range(width)]
    titles = [grid.name, *map(row_text, above[:-1] if headed else above), *map(row_text, grid.rows[rows.stop :])]
    signs = np.full(len(cells), np.nan)  # which stays where a row names only its law
    laws = []
    for index, row in enumerate(cells):
        action, law = _action_and_law(row)
        if action is not Action.DWELL and law is None:
            _refuse_unknown_law(row, names, grid.lines[rows[index]])
        if action:
            signs[index] = action.sign
        laws.append(law)
    if grid.spaced:
        cells = _aligned(cells)
    numbers = np.array([[number_or_width(cell_text(row, column)) for column in range(width)] for row in cells])
    for column in range(width):
        units = {number_and_unit(cell_text(row, column))[1] for row in cells} - {""}
        if len(units) > 1 and not grid.spaced:
            raise DesignError(f"Column {column + 1} mixes {' and '.join(sorted(units))}. Keep to one unit.")
        if len(units) == 1:
            names[column] += f" ({units.pop()})"
    angle, lift = _choose_roles(numbers, names, signs, choices, spaced=grid.spaced)
    if not choices.columns:
        notes.assumed["columns"] = (
            f"Each row is a segment. Column {angle.column + 1} gives its angle, and column {lift.column + 1} its lift."
        )
    return SegmentList(laws, angle.values, lift.values, names[angle.column], names[lift.column], titles)


def _refuse_unknown_law(row: Row, names: list[str], line: int) -> None:
    """A stroke with no law gets the usual one, but a law that is misspelled must not."""
    for column in range(len(row)):
        text = cell_text(row, column)
        if is_missing(text) or is_number_or_range(text) or _action_and_law([text])[0]:
            continue
        if not headings.says(_NOTE_HEADING, names[column]):
            known = ", ".join(law for law in Law if law not in (*FREE, Law.FORMULA))
            raise DesignError(f"{quoted(text)} is not a law that Kinedraft knows. Use one of: {known}.", line=line)


def _aligned(rows: list[list[object]]) -> list[list[object]]:
    """Line up the numbers of spaced text, in which a dwell's empty cells leave no trace."""
    widest = max(rows, key=lambda row: (sum(map(is_number_or_range, row)), len(row)))
    places = [column for column, cell in enumerate(widest) if is_number_or_range(cell)]
    aligned = []
    for row in rows:
        own = [cell for cell in row if is_number_or_range(cell)]
        if len(own) == 1:  # it is the angle, whichever column that is
            own *= len(places)
        cells: list[object] = [""] * len(widest)
        for column, cell in zip(places, own, strict=False):
            cells[column] = cell
        aligned.append(cells)
    return aligned


def _choose_roles(
    numbers: Floats, names: list[str], signs: Floats, choices: Choices, *, spaced: bool
) -> tuple[_Role, _Role]:
    """Return the columns of angles and of lifts."""
    columns = [column for column in range(len(names)) if not np.isnan(numbers[:, column]).all()]
    if choices.columns:
        named = [_column_named(name, names, columns) for name in choices.columns]
        angle_columns = named[:1]
        lift_columns = named[1:2]
    else:
        columns = [column for column in columns if not headings.says(headings.TIME, names[column])]
        lifts_by_name = [column for column in columns if headings.says(headings.LIFT, names[column])]
        lift_columns = lifts_by_name or columns
        angle_columns = [column for column in columns if column not in lifts_by_name]
    angles = [_Role(column, own) for column in angle_columns for own in _own_angles(numbers[:, column], names[column])]
    if not angles:  # they leave some of the turn over, or the design will say by how much they overrun it
        headed = [column for column in angle_columns if headings.says(f"{headings.ANGLE}|dura", names[column])]
        angles = [
            _Role(column, numbers[:, column]) for column in headed if _are_durations(numbers[:, column], names[column])
        ]
    lifts = [_Role(column, own) for column in lift_columns for own in _moves(numbers[:, column], signs, spaced=spaced)]
    if not angles:
        raise DesignError(
            "No column of this list of segments gives angles that make one turn. Give them in degrees, "
            "with the last dwell too."
        )
    # Columns of starts, ends and durations all tell the same, so one of them is enough.
    pairs = {
        (angle.values.round(KEPT_DECIMALS).tobytes(), lift.values.round(LIFT_DECIMALS).tobytes()): (angle, lift)
        for angle in angles[::-1]
        for lift in lifts[::-1]
        if angle.column != lift.column
    }
    if not pairs:
        raise DesignError(
            "No column of this list of segments gives lifts that suit its actions. A dwell has none, and the returns "
            "must add up to the rises."
        )
    found = sorted(pairs.values(), key=lambda pair: (pair[0].column, pair[1].column))
    if len({(angle.column, lift.column) for angle, lift in found}) > 1:
        raise Question("This list of segments does not say which columns to read.", map(_reading, found))
    return found[0]


def _are_durations(values: Floats, heading: str) -> bool:
    """Angles that climb, and make no whole turn, may as well be where each segment ends."""
    return bool((values >= 0).all()) and (headings.says(headings.DURATION, heading) or not (np.diff(values) > 0).all())


def _column_named(name: str, names: list[str], columns: list[int]) -> int:
    wanted = name.strip().lower()
    found = [column for column in columns if wanted == str(column + 1)]
    found = found or [column for column in columns if wanted in names[column].lower()]
    if len(found) != 1:
        raise DesignError(f"{quoted(name)} does not name one column of numbers.", ("columns",))
    return found[0]


def _reading(roles: tuple[_Role, _Role]) -> Reading:
    angle, lift = (str(role.column + 1) for role in roles)
    words = f"Column {angle} gives each segment's angle, and column {lift} its lift."
    return Reading(words, {"columns": (angle, lift), "holds": Holds.SEGMENTS})


def _own_angles(values: Floats, heading: str) -> Iterator[Floats]:
    """Yield each segment's angle, for each role in which a column makes a whole cycle."""
    if np.isnan(values[:-1]).any():
        return
    if math.isnan(values[-1]):
        if 0 < values[:-1].sum() < CYCLES[0] and values[:-1].min() >= 0:
            yield np.append(values[:-1], CYCLES[0] - values[:-1].sum())
        return
    climbs = (np.diff(values) >= 0).all()
    if climbs and values[0] > 0 and headings.says(_END_HEADING, heading):
        yield np.diff(values, prepend=0)
    elif climbs and values[0] == 0 and values[-1] < CYCLES[1]:  # where each starts
        yield np.diff(values, append=CYCLES[0] if values[-1] < CYCLES[0] else CYCLES[1])
    elif climbs and values[-1] in CYCLES and not headings.says(headings.DURATION, heading):  # where each ends
        yield np.diff(values, prepend=0)
    elif values.min() >= 0 and np.isclose(values.sum(), CYCLES, atol=SAME_ANGLE).any():
        yield values


def _moves(values: Floats, signs: Floats, *, spaced: bool) -> Iterator[Floats]:
    """Yield the follower's move in each segment, if there is a role in which a column agrees with the `signs`."""
    dwells = signs == 0
    unknown = np.isnan(signs)
    # In spaced text, a dwell's only number stands in every column.
    own = np.where(dwells & (spaced | np.isnan(values)), 0.0, values)
    if unknown.sum() == 2 == (~dwells).sum() and own[unknown].min() > 0:  # two strokes are a rise and its return
        own[np.flatnonzero(unknown)[1]] *= -1
    own = np.where(dwells | unknown, own, signs * np.abs(own))
    for row in np.flatnonzero(np.isnan(own) & (signs < 0)):  # a return with no lift goes all the way down
        own[row] = -own[:row].sum()
    heights = values.copy()
    for row in np.flatnonzero(np.isnan(values) & dwells):
        heights[row] = heights[row - 1] if row else 0.0
    as_they_end = heights - np.roll(heights, 1)
    as_they_start = np.roll(heights, -1) - heights
    by_heights = (as_they_start, as_they_end) if heights[-1] else (as_they_end, as_they_start)
    for moves in (own, *by_heights):
        agrees = np.where(unknown, moves != 0, np.sign(moves) == signs).all()
        if agrees and abs(moves.sum()) < NUDGE * np.abs(moves).max():
            yield moves
            return


def read_plain_list(table: Table, columns: tuple[int, ...], notes: Notes) -> SegmentList:
    """Read a list that has only numbers. Its lifts must show by themselves which way the follower goes."""
    angles, lifts, rows = table.pair(columns[0], columns[1], notes)
    angle_heading, lift_heading = (table.headings[column] for column in columns)
    for row in table.grid.rows[rows[0] : rows[-1] + 1]:
        if any(is_words(cell_text(row, column)) for column in range(len(row))):
            notes.found.append("The words in its rows are not known as actions or laws, and were not read.")
            break
    angles = next(_own_angles(angles, angle_heading), angles)
    # As the segments' own lifts, two zeros together would be two dwells in a row.
    two_zeros = ((lifts == 0) & (np.roll(lifts, 1) == 0)).any()
    if lifts.min() >= 0 and lifts[-1] == 0 and (two_zeros or headings.says(_LEVEL_HEADING, lift_heading)):
        lifts = np.diff(lifts, prepend=0)
        notes.found.append("Each lift is taken as the follower's height at the end of its segment.")
    if lifts.min() >= 0:
        raise DesignError(
            "This seems to be a list of segments, but it does not say which are returns. Add a column that says rise, "
            "dwell or return, or make the lift of each return negative."
        )
    return SegmentList([None] * lifts.size, angles, lifts, angle_heading, lift_heading, table.titles)
