"""Putting a table's rows in order once round, and finding those that no cam could have."""

import math

import numpy as np

from kinedraft.document.errors import DesignError
from kinedraft.drawing.numbers import figure
from kinedraft.importing.choices import Notes
from kinedraft.plane.points import Floats, Points
from kinedraft.plane.scatter import precision_of

ALIKE = 0.08  # of the stroke: two rows that differ by less may be one dwell, or one angle read twice
ABRUPT = 10.0  # times what the rows round it do
MOST_STRAYS = 5
_BESIDE = np.array([-2, -1, 1, 2])


def in_order(angles: Floats, values: Floats) -> tuple[Floats, Floats]:
    """Once round from 0°, with the rows of one angle averaged."""
    angles, rows, counts = np.unique((angles.round(9) % 360).round(9), return_inverse=True, return_counts=True)
    means = np.bincount(rows, values) / counts
    if (apart := np.abs(values - means[rows])).max() > ALIKE / 2 * np.ptp(values):
        row = rows[apart.argmax()]
        one, other = (figure(value) for value in (values[rows == row].min(), values[rows == row].max()))
        place = f"{figure(angles[row])}°{' and 360°' * (not angles[row])}"
        raise DesignError(f"At {place} the table gives both {one} and {other}. A cam has one value there: correct it.")
    first = np.empty_like(means)
    first[rows[::-1]] = values[::-1]
    if angles.size < 4:
        raise DesignError("The table needs four different angles or more.")
    # A mean would fall between the steps that the rest are rounded to.
    return angles, np.where(counts > 2, means, first)


def _off_course(angles: Floats, values: Floats) -> Floats:
    """How far each row lies from the cubic through two on either side."""
    laps, rows = np.divmod(np.arange(angles.size)[:, None] + _BESIDE, angles.size)
    apart = angles[rows] + 360 * laps - angles[:, None]
    others = apart[:, None, :] * (1 - np.eye(4))
    weights = (others + np.eye(4)).prod(axis=2) / (apart[:, None, :] - apart[:, :, None] + np.eye(4)).prod(axis=2)
    return np.asarray(values - (weights * values[rows]).sum(axis=1))


def without_strays(angles: Floats, values: Floats, notes: Notes) -> tuple[Floats, Floats]:
    """A mistyped row is one far off the curve of its neighbors, which lie well on it once that row is put there."""
    for _ in range(min(angles.size // 16, MOST_STRAYS)):
        off = _off_course(angles, values)
        row = int(np.abs(off).argmax())
        mended = values - off * (np.arange(values.size) == row)
        left = np.abs(_off_course(angles, mended).take(row + np.arange(-2, 3), mode="wrap")).max()
        kept = np.delete(angles, row), np.delete(values, row)
        if abs(off[row]) <= max(ABRUPT * left, ABRUPT * precision_of(*kept), 1e-3 * float(np.ptp(mended))):
            break
        notes.found.append(
            f"The row at {figure(angles[row])}° was left out: it gives {figure(values[row], 6)} where those beside it "
            f"lead to {figure(round(mended[row], 6))}."
        )
        angles, values = kept
    return angles, values


def refuse_a_cliff(angles: Floats, lifts: Floats) -> None:
    steps, gaps = np.diff(lifts, append=lifts[0]), np.diff(angles, append=angles[0] + 360)
    slopes = np.abs(steps) / gaps
    beside = np.maximum(np.roll(slopes, 1), np.roll(slopes, -1))
    cliffs = np.flatnonzero((np.abs(steps) > np.ptp(lifts) / 4) & (slopes > ABRUPT / 2 * beside) & (gaps < 31))
    if cliffs.size:
        row, after = cliffs[0], (cliffs[0] + 1) % angles.size
        raise DesignError(
            f"The lift jumps from {figure(lifts[row])} at {figure(angles[row])}° to {figure(lifts[after])} at "
            f"{figure(angles[after] or 360)}°. Add the rows between. A sudden drop is a segment of its own, with "
            'law = "instant".'
        )


def once_round(points: Points, notes: Notes) -> Points:
    """A scan often runs on a little past its start."""
    spokes = points - points.mean()
    with np.errstate(all="ignore"):
        gone = np.abs(np.cumsum(np.nan_to_num(np.angle(spokes[1:] / spokes[:-1]))))
    if not math.tau + 1e-3 < gone[-1] < 1.4 * math.tau:
        return points
    count = int((gone >= math.tau - 1e-9).argmax()) + 1
    notes.found.append(f"The points run past their start, so the last {points.size - count:,} were left out.")
    return points[:count]
