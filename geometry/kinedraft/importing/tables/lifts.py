"""A table of angles and lifts as a plate cam."""

import math
from typing import Any

import numpy as np

from kinedraft.cams.analysis import analyze
from kinedraft.cams.plate import PlateCam
from kinedraft.cams.sizing import smallest_size
from kinedraft.document.errors import DesignError
from kinedraft.document.quantities import tidy
from kinedraft.document.samples import Samples
from kinedraft.drawing.numbers import amount, figure, roughly, round_up, snap
from kinedraft.importing.choices import Choices, Notes
from kinedraft.importing.tables.rows import ALIKE, in_order, refuse_a_cliff, without_strays
from kinedraft.plane.points import Floats, spaced
from kinedraft.plane.scatter import precision_of

SPARSE = 9.0  # degrees between rows, from which equal ones are too few to be smoothed into a dwell
RAMP = 8.0  # degrees, for a lobe that stops short of the base circle to come down to it


def _filled(angles: Floats, lifts: Floats, notes: Notes) -> tuple[Floats, Floats]:
    """Where a table skips a dwell, rows are put in for it."""
    gaps, stroke = np.diff(angles, append=angles[0] + 360), float(np.ptp(lifts))
    step, added = float(np.median(gaps)), []
    for row in np.flatnonzero(gaps > max(3.5 * step, 12)).tolist():
        start, ends = float(angles[row]), lifts[[row, (row + 1) % angles.size]]
        if np.ptp(ends) > ALIKE * stroke and gaps[row] > 45:
            raise DesignError(
                f"The table stops at {figure(start)}° with a lift of {figure(ends[0])}, and goes on at "
                f"{figure((start + gaps[row]) % 360)}° with {figure(ends[1])}. Add the rows between."
            )
        if np.ptp(ends) <= ALIKE * stroke:
            level = 0.0 if ends.min() >= 0 and ends.max() <= ALIKE * stroke else float(ends.min())
            ramp = min(step if (ends == level).all() else max(step, RAMP), float(gaps[row]) / 3)
            at = np.linspace(start + ramp, start + gaps[row] - ramp, 2 + int(gaps[row] / max(step, 1.0)))
            added.append(np.column_stack((at.round(6) % 360, np.full(at.size, level))))
            notes.found.append(
                f"It has no rows from {figure(start)}° to {figure((start + gaps[row]) % 360)}°, so that is a dwell."
            )
    rows = np.concatenate((np.column_stack((angles, lifts)), *added))
    rows = rows[np.argsort(rows[:, 0])]
    return rows[:, 0], rows[:, 1]


def _timetable(angles: Floats, lifts: Floats) -> list[dict[str, Any]]:
    """The segments of a table that gives only where each stroke starts and ends; none for any other."""
    steps, gaps = np.diff(lifts, append=lifts[0]), np.diff(angles, append=angles[0] + 360)
    if gaps.min() < SPARSE or (steps * np.roll(steps, 1) > 0).any():
        return []
    first = []
    if angles[0]:
        if steps[-1]:
            return []
        first, gaps[-1] = [{"action": "dwell", "angle": float(angles[0])}], gaps[-1] - angles[0]
    return first + [
        {"action": "rise" if step > 0 else "return", "law": "cycloidal", "lift": tidy(abs(step)), "angle": tidy(gap)}
        if step
        else {"action": "dwell", "angle": tidy(gap)}
        for step, gap in zip(steps.tolist(), gaps.tolist(), strict=True)
    ]


def _with_dwells(angles: Floats, lifts: Floats) -> tuple[Floats, Floats]:
    """Rows are put in between the equal ones of a sparse table, so that its curve lies level there."""
    steps, gaps = np.diff(lifts, append=lifts[0]), np.diff(angles, append=angles[0] + 360)
    level = steps == 0
    # Two alone, as near as any, more likely stand on either side of a peak.
    rows = np.flatnonzero(
        level & (gaps >= SPARSE) & (np.roll(level, 1) | np.roll(level, -1) | (gaps > 1.4 * gaps.min()))
    )
    added = [spaced(angles[row], angles[row] + gaps[row], 2 + int(gaps[row] / 3))[1:-1].round(6) % 360 for row in rows]
    angles = np.concatenate((angles, *added))
    lifts = np.concatenate((lifts, np.repeat(lifts[rows], [each.size for each in added]).astype(np.float64)))
    return np.sort(angles), lifts[np.argsort(angles)]


def _table(angles: Floats, lifts: Floats, factor: float, choices: Choices, notes: Notes) -> dict[str, Any]:
    precision = precision_of(angles, lifts) * factor
    refuse_a_cliff(angles, lifts)
    angles, lifts = _with_dwells(*_filled(angles, lifts, notes))
    points = Samples(np.column_stack((angles, (lifts * factor).round(11))))
    return {
        "action": "lobe",
        "law": "table",
        "points": points,
        "precision": choices.precision or float(f"{precision:.3g}"),
    }


def lift_cam(
    angles: Floats, lifts: Floats, factor: float, fields: dict[str, Any], choices: Choices, notes: Notes
) -> PlateCam:
    """`factor` takes the lifts to the design's units. `fields` are its others."""
    units, (angles, lifts) = fields["units"], without_strays(*in_order(angles, lifts), notes)
    segments = _timetable(angles, lifts * factor) or [_table(angles, lifts, factor, choices, notes)]
    stroke, follower = float(np.ptp(lifts)) * factor, {"tip": choices.tip or "roller"}
    try:
        design = PlateCam(
            base_radius=choices.base_radius or roughly(4 * stroke),
            follower={**follower, "radius": 1},
            segments=segments,
            **fields,
        )
    except DesignError as error:
        raise DesignError(error.reason, error.field[-1:]) from None
    radius = (choices.radius or roughly(0.4 * stroke)) if design.follower.rounded else None
    design = design.changed({("follower", "radius"): radius})
    if not (choices.tip and (choices.radius or not design.follower.rounded)):
        notes.assumed["follower"] = (
            f"The follower is a sliding {design.follower.tip} of radius {amount(design.follower.tip_radius, units)}."
        )
    if not choices.base_radius:
        size = max(1.1 * (smallest_size(design) or design.size), 2 * design.follower.tip_radius, stroke)
        grain = round_up(size / 40, (1, 5))
        design = design.changed({("base_radius",): min(snap(math.ceil(size / grain) * grain, grain), 10_000)})
        notes.assumed["base_radius"] = (
            f"The base radius is {amount(design.size, units)}, sized for the pressure angle and against undercut."
        )
    found, smoothings = analyze(design).motion.stroke, design.shaped().smoothings
    notes.found.insert(0, f"{angles.size:,} rows, with a stroke of {amount(found, units)}.")
    if not smoothings:
        notes.found.append("They give only the timing, so each stroke is made cycloidal. Change its law to suit.")
        return design
    notes.found.append(smoothed(smoothings[0].precision, smoothings[0].departure, units))
    if found > 1.01 * stroke + smoothings[0].precision:
        notes.found.append(
            f"Between rows the curve goes {amount(found - stroke, units, 2)} beyond them. More would hold it."
        )
    return design


def smoothed(precision: float, departure: float, units: str) -> str:
    largest = f"The largest departure is {amount(round(departure, 6), units, 2)}."
    if precision < 1e-6:
        return f"The values are taken as exact. {largest}"
    return f"Smoothed to a precision of {amount(precision, units, 2)}. {largest}"
