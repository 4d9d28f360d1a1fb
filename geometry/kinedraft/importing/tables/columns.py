"""What a table's columns mean: from their headings if those say, and else from how their numbers run."""

import math
import re
from typing import NamedTuple

import numpy as np

from kinedraft.document.errors import DesignError, quoted
from kinedraft.document.quantities import MM_PER_INCH
from kinedraft.drawing.numbers import figure
from kinedraft.importing.choices import Choices, Degrees, Holds, Notes
from kinedraft.importing.tables.cells import Table
from kinedraft.plane.points import Floats

_WORDS = {
    "angle": r"angle|\bdeg|°|θ|φ|theta|\bphi\b|winkel|ángulo|angulo|crank|\bca\b",
    "lift": r"lift|displ|\brise\b|\bhub\b|ventilhub|levée|alzada|stroke|travel|height|^s\b|^h\b",
    "radius": r"radius|rayon|radio\b|^r\b",
    "x": r"(^|[\W_])x($|[\W_])",
    "y": r"(^|[\W_])y($|[\W_])",
}
_NO_ANGLE = r"\btime\b|\bzeit|\bm?sec|[(\[]m?s[)\]]|%|percent"
_LENGTHS = {r"mm|millimet\w+": 1.0, r"cm": 10.0, r"m|meters?|metres?": 1000.0, r"[μµu]m|microns?": 0.001}
_LENGTHS |= {r"thou|mils?": MM_PER_INCH / 1000, r"in(?!\s+\w)|inch|inches|zoll": MM_PER_INCH}


class Reading(NamedTuple):
    holds: Holds
    first: Floats  # cam degrees, or x
    second: Floats
    mm: float | None  # the unit that the heading states


def _column(table: Table, name: str) -> int:
    headings = [heading.lower() for heading in table.headings]
    if name.strip().isdigit() and 1 <= int(name) <= table.numbers.shape[1]:
        return int(name) - 1
    wanted = name.strip().lower()
    found = [k for k, heading in enumerate(headings) if heading == wanted] or [
        k for k, h in enumerate(headings) if wanted in h
    ]
    if len(found) != 1:
        known = ", ".join(
            f"{k + 1} {quoted(table.headings[k])}" if table.headings[k] else str(k + 1) for k in table.filled[:8]
        )
        raise DesignError(f"{quoted(name)} does not name one column. Those with numbers are {known}.", ("columns",))
    return found[0]


def _climbs(values: Floats) -> bool:
    """Or falls; it may start again once or twice."""
    steps = np.diff(values[~np.isnan(values)])
    fewer, more = sorted((int((steps > 0).sum()), int((steps < 0).sum())))
    return fewer <= min(2, more / 5) and more > steps.size / 3


def _circles(table: Table, x: int, y: int) -> bool:
    """Whether two columns go once round a shape that has some width."""
    rows = table.numbers[:, [x, y]]
    points = (rows := rows[~np.isnan(rows).any(axis=1)])[:, 0] + 1j * rows[:, 1]
    wide, high = np.ptp(points.real), np.ptp(points.imag)
    area = abs((points.conj() * np.roll(points, -1)).imag.sum()) / 2
    return bool(
        area > 0.4 * wide * high > 0
        and 0.3 < wide / high < 3.3
        and not _climbs(points.real)
        and not _climbs(points.imag)
    )


def _guess(table: Table, wanted: Holds | None) -> tuple[Holds, int, int]:
    words = " ".join(heading.lower() for k, heading in enumerate(table.headings) if k in table.filled)
    if re.search(r"\bopen", words) and re.search(r"\bclos", words) and len(table.filled) > 2:
        reason = "This table has an opening and a closing column, and does not say how they join."
        raise DesignError(f"{reason} List both flanks under one angle, or name the two columns to read.", ("columns",))
    filled = [
        column for column in table.filled if np.nanmax(table.numbers[:, column]) > np.nanmin(table.numbers[:, column])
    ]
    if len(filled) < 2:
        raise DesignError("Only one column of this table varies, so it gives no cam. Check that it is the right file.")
    named = {
        sort: next((k for k in filled if k < len(table.headings) and re.search(words, table.headings[k].lower())), None)
        for sort, words in _WORDS.items()
    }
    for holds, pair in (
        (Holds.LIFT, ("angle", "lift")),
        (Holds.OUTLINE, ("x", "y")),
        (Holds.RADIUS, ("angle", "radius")),
    ):
        first, second = (named[sort] for sort in pair)
        rounds = holds is not Holds.OUTLINE or first is None or not _climbs(table.numbers[:, first])
        if first is not None and second is not None and first != second and wanted in (None, holds) and rounds:
            return holds, first, second
    climbing = [column for column in filled if _climbs(table.numbers[:, column])]
    others = [column for column in filled if column not in climbing]
    if len(others) >= 2 and (wanted is Holds.OUTLINE or (not wanted and _circles(table, others[0], others[1]))):
        return Holds.OUTLINE, others[0], others[1]
    if climbing or named["angle"] is not None:
        # Of a row number and an angle, the angle is the one that does not count from 1 by ones.
        counts = (k for k in climbing if len(climbing) == 1 or not (np.diff(table.pair(k, k)[0][:, 0]) == 1).all())
        angle = named["angle"] if named["angle"] is not None else next(counts, climbing[-1] if others else climbing[0])
        return wanted or Holds.LIFT, angle, next(column for column in (*others, *filled) if column != angle)
    if wanted:
        return wanted, filled[0], filled[1]
    raise DesignError(
        "No column climbs as an angle does, and the points do not go round as an outline does. Put the rows in "
        "order, or say what the columns hold.",
        ("holds",),
    )


def read_columns(table: Table, choices: Choices, notes: Notes) -> Reading:
    if choices.columns:
        first, second = (_column(table, name) for name in choices.columns)
        if first == second:
            raise DesignError("Name two different columns.", ("columns",))
        table.pair(first, second)
        holds = choices.holds or _guess(table._replace(filled=[first, second]), None)[0]
    else:
        holds, first, second = _guess(table, choices.holds)
        names = {
            Holds.LIFT: "the angle and the lift",
            Holds.OUTLINE: "x and y",
            Holds.RADIUS: "the angle and the radius",
        }
        notes.assumed["columns"] = f"Columns {first + 1} and {second + 1} are {names[holds]}."
    rows, gaps = table.pair(first, second)
    if not choices.columns:
        rows = np.concatenate((rows, *_continued(table, first, second, rows, notes)))
    notes.found += [
        f"{gaps:,} row{'s' * (gaps > 1)} with a value missing {'were' if gaps > 1 else 'was'} left out."
    ] * bool(gaps)
    one, other = (table.headings[k].lower() if k < len(table.headings) else "" for k in (first, second))
    mm = next((size for words, size in _LENGTHS.items() if re.search(rf"(^|[\W_])({words})($|[\W_])", other)), None)
    mm = MM_PER_INCH if other.rstrip(")]").endswith('"') else mm
    step = _step(other) if mm else 1.0
    notes.found += [f"The values count steps of {figure(step)}, as their heading says."] * (step != 1)
    along = rows[:, 0] * step if holds is Holds.OUTLINE else _degrees(rows[:, 0], one, choices, notes)
    return Reading(holds, along, (rows[:, 1] * step).round(12), mm)


def _step(heading: str) -> float:
    """From a unit such as 0.01 mm or 1/1000 in."""
    match = re.search(r"(?<![\d.,])(?:0?[.,](0{0,5})1|1/1(0{1,6})) ?(mm|in|\")", heading)
    return 10.0 ** -(len(match[2]) if match[2] else len(match[1]) + 1) if match else 1.0


def _continued(table: Table, first: int, second: int, rows: Floats, notes: Notes) -> list[Floats]:
    """A printed table goes on in further columns under the same headings, at angles that it has not yet given."""
    names, found, last = table.headings, list[Floats](), rows[-1, 0]
    for one in range(first + 1, len(names)):
        other = one + second - first
        if 0 <= other < len(names) and names[first] and (names[one], names[other]) == (names[first], names[second]):
            more = table.pair(one, other)[0]
            if more[:, 0].min() >= last > rows[0, 0]:
                found.append(more)
                last = more[-1, 0]
                notes.found.append(f"The table goes on in columns {one + 1} and {other + 1}.")
    return found


def _degrees(angles: Floats, heading: str, choices: Choices, notes: Notes) -> Floats:
    if re.search(_NO_ANGLE, heading) and not re.search(_WORDS["angle"], heading) and not choices.degrees:
        reason = f"The column {quoted(heading)} is not an angle. Give cam angles, or say whose degrees these are."
        raise DesignError(reason, ("degrees",))
    step = float(np.median(np.abs(np.diff(np.unique(angles))))) if np.ptp(angles) else 0.0
    if re.search(r"\brad(ians?|s)?\b", heading.replace("_", " ")) or (
        -0.05 < math.tau - np.ptp(angles) < 0.05 + step and "deg" not in heading
    ):
        angles, step = np.degrees(angles), math.degrees(step)
        notes.found.append("The angles are in radians.")
    span, degrees = float(np.ptp(angles)), choices.degrees
    if degrees is None:
        whole = 355 - 1.5 * step <= span <= 362 + step
        engine, own = (bool(re.search(words, heading)) for words in (r"crank|kurbel|\bca\b|°kw", r"\bcam|nocken"))
        crank = (engine and not (whole and angles.min() > -10)) or (not whole and span > 362 + step and not own)
        degrees = Degrees.CRANK if crank else Degrees.CAM
        notes.assumed["degrees"] = (
            f"The angles span {span:.4g}°, and are {degrees} degrees{', two to each of the cam' * crank}."
            + " Their heading names the crank, but they make just one turn." * (engine and not crank)
        )
    angles = angles / (2 if degrees is Degrees.CRANK else 1)
    if np.ptp(angles) > 362 + step:
        reason = f"The angles span {span:.5g}°, which is over one turn of the cam in {degrees} degrees."
        raise DesignError(f"{reason} Keep one cycle, or name the column that holds the angle.", ("degrees",))
    if np.ptp(angles) < 10:
        raise DesignError(
            f"The angles span only {span:.3g}°. Give them in degrees, or name the column that does.", ("columns",)
        )
    return angles
