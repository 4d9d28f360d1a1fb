"""A table of angles and lifts as a plate cam."""

import math
from typing import Any

import numpy as np

from kinedraft.cams.analysis import analyze
from kinedraft.cams.plate import PlateCam
from kinedraft.cams.sizing import smallest_size
from kinedraft.document.errors import DesignError
from kinedraft.document.samples import Samples
from kinedraft.drawing.numbers import amount, figure, roughly, round_up, snap
from kinedraft.importing.choices import Choices, Notes
from kinedraft.plane.points import Floats
from kinedraft.plane.scatter import precision_of

ALIKE = 0.08  # of the stroke: two rows that differ by less may be one dwell, or one angle read twice
RAMP = 8.0  # degrees, for a lobe that stops short of the base circle to come down to it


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


def lift_cam(
    angles: Floats, lifts: Floats, factor: float, fields: dict[str, Any], choices: Choices, notes: Notes
) -> PlateCam:
    """`factor` takes the lifts to the design's units. `fields` are its others."""
    units, (angles, lifts) = fields["units"], in_order(angles, lifts)
    precision, count = precision_of(angles, lifts) * factor, angles.size
    angles, lifts = _filled(angles, lifts, notes)
    stroke = float(np.ptp(lifts)) * factor
    follower = {"tip": choices.tip or "roller", "radius": choices.radius}
    table = {
        "points": Samples(np.column_stack((angles, (lifts * factor).round(11)))),
        "precision": choices.precision or float(f"{precision:.3g}"),
    }
    segments = [{"action": "lobe", "law": "table", **table}]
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
    smoothing = design.shaped().smoothings[0]
    notes.found.insert(0, f"{count:,} rows, with a stroke of {amount(analyze(design).motion.stroke, units)}.")
    notes.found.append(smoothed(smoothing.precision, smoothing.departure, units))
    return design


def smoothed(precision: float, departure: float, units: str) -> str:
    return (
        f"Smoothed to a precision of {amount(precision, units, 2)}. The largest departure is "
        f"{amount(departure, units, 2)}."
    )
