"""The dependent edits that keep a cam's cycle whole when one field of a segment is changed."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from kinedraft.cams.analysis.model import AnyCamModel
from kinedraft.cams.design.boundaries import FROM, TO, set_boundary
from kinedraft.cams.design.cam import Cam
from kinedraft.cams.design.editing import lender_for, nearest_rows, restated
from kinedraft.cams.design.segments import Action, Segment, read_action, read_law
from kinedraft.cams.design.timing import Stroke
from kinedraft.cams.kinematics.split_strokes import heights_of
from kinedraft.document.table import slots, unchecked
from kinedraft.errors import DesignError, quoted
from kinedraft.field_paths import Changes, Edits, FieldPath
from kinedraft.mechanism.edits import EditRule
from kinedraft.numerics.rounding import roughly, tidy
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.plane.laws import FREE, Law, formula_like
from kinedraft.units.dimensions import Dimension
from kinedraft.units.reading import Stated, read_quantity

STARTING_SHARES = np.array([0.25, 0.5, 0.75])  # of a stroke, at which a new spline has its points
POINT_DECIMALS = 3
NEW_LIFT = 1 / 4  # of the base radius, in a cam that has no stroke yet
LARGEST_NUMBER = 1e9  # a larger one is left for its own field to refuse


def _for_law(model: AnyCamModel, path: FieldPath, value: object) -> Changes:
    """A drop gives its angle to another segment, and takes some back when it has a law again."""
    design: Cam = model.design
    strokes = model.segment_strokes
    row = int(path[1])
    law = read_law(value)
    if law is Law.INSTANT:
        return restated(design, _lent(model, row, 0.0) | {("segments", row, "angle"): None})
    segment = design.segments[row]
    edits: Edits = {}
    if law is Law.FORMULA and not segment.formula:
        edits["segments", row, "formula"] = formula_like(segment.law)
    if segment.drops:
        angle = float(math.ceil(strokes[lender_for(strokes, row)].angle / 2))
        return restated(design, _lent(model, row, angle) | {("segments", row, "angle"): angle}) | edits
    if law in (Law.SPLINE, Law.TABLE) and not segment.points and strokes[row].angle:
        return {("segments", row, "points"): _points_along(strokes[row])}
    return edits


def _points_along(stroke: Stroke) -> object:
    """Return the points that a spline starts with, from the stroke as it is."""
    if stroke.law in FREE:
        stroke = stroke._replace(law=Law.CYCLOIDAL)
    moved = np.abs(heights_of(stroke, STARTING_SHARES))
    return np.column_stack((STARTING_SHARES * stroke.angle, moved)).round(POINT_DECIMALS).tolist()


def _for_action(model: AnyCamModel, path: FieldPath, value: object) -> Changes:
    strokes = model.segment_strokes
    row = int(path[1])
    stroke = strokes[row]
    action = read_action(value)
    new_lift = roughly(model.motion.stroke / 2 or NEW_LIFT * model.typical_radius)
    gain = -stroke.lift
    if action is Action.DWELL:
        fields = _unused_in(Segment(action=action))
        if stroke.law is Law.INSTANT:
            fields["angle"] = 0
    elif action is Action.LOBE:
        fields = {"law": Law.SPLINE, "lift": None, "points": [[tidy(stroke.angle / 2), new_lift]]}
    elif stroke.lift:
        return {}
    else:
        fields = _unused_in(unchecked(model.design.segments[row], law=Law.CYCLOIDAL))
        fields |= {"law": Law.CYCLOIDAL, "lift": new_lift}
        gain = action.sign * new_lift
    edits: Edits = {("segments", row, name): field for name, field in fields.items()}
    if model.design.cycle.comes_back:
        edits |= _made_up(strokes, row, gain)
    return restated(model.design, edits)


def _unused_in(segment: Segment) -> dict[str, object]:
    return {name: None for name, slot in slots(Segment).items() if not slot.spec.when(segment)}


def _for_lift(model: AnyCamModel, path: FieldPath, value: object) -> Changes:
    design: Cam = model.design
    lift = typed_number(design, value, design.lift_dimension)
    if not lift:
        return {}
    row = int(path[1])
    stroke = model.segment_strokes[row]
    edits: Edits = {path: lift}
    if design.cycle.comes_back:
        edits |= _made_up(model.segment_strokes, row, stroke.action.sign * lift - stroke.lift)
    return restated(design, edits)


def _for_extent(model: AnyCamModel, path: FieldPath, value: object) -> Changes:
    """A new angle, length or time takes the place of the old. A time may be typed in the place of an angle."""
    design: Cam = model.design
    row = int(path[1])
    stroke = model.segment_strokes[row]
    is_time_field = path[-1] == "time"
    extent_path = ("segments", row, design.cycle.field)
    time_path = ("segments", row, "time")
    if is_time_field and value is None:
        return {extent_path: tidy(stroke.angle)}

    extent = None if is_time_field else typed_number(design, value, design.cycle_dimension)
    time = typed_number(design, value, Dimension.TIME)
    edits: Edits
    if extent is not None:
        edits = {time_path: None}
    elif time is not None and design.pace:
        extent = time * design.pace
        edits = {extent_path: None, time_path: time}
    else:
        return {}
    if stroke.angle:
        stretched = design.segments[row].stretched_rows(extent / stroke.angle, 1)
        edits |= {("segments", row, name): rows for name, rows in stretched.items()}
    return restated(design, _lent(model, row, extent)) | edits


def _for_points(model: AnyCamModel, path: FieldPath, value: object) -> Changes:
    """A slope goes along with its point when that is given another angle, and goes when the point does."""
    row = int(path[1])
    segment = model.design.segments[row]
    if not (segment.slopes and segment.points):
        return {}
    typed = model.design.changed({path: value, ("segments", row, "slopes"): None}).segments[row].points
    old_angles = segment.points.rows[:, 0].tolist()
    new_angles = typed.rows[:, 0].tolist() if typed else []
    gone = [angle for angle in old_angles if angle not in new_angles]
    come = [angle for angle in new_angles if angle not in old_angles]
    moves = dict(zip(gone, come, strict=True)) if len(gone) == len(come) else {}
    slopes = []
    for angle, slope in segment.slopes.rows.tolist():
        if angle in moves or angle not in gone:
            slopes.append([moves.get(angle, angle), slope])
    return {("segments", row, "slopes"): sorted(slopes) or None}


def _for_boundary(model: AnyCamModel, path: FieldPath, value: object) -> Changes:
    """The start and the end of a segment are not fields, so other changes take the place of this one."""
    design: Cam = model.design
    if value is None:
        return {path: None}
    cam_angle = typed_number(design, value, design.cycle_dimension)
    if cam_angle is None:
        raise DesignError(f"{quoted(value)} will not do. Type {'a cam angle' if design.rotates else 'a length'}.")
    boundary = int(path[1]) + 1 if path[-1] == TO else int(path[1])
    return {path: None, **set_boundary(design, boundary, cam_angle)}


def typed_number(design: Cam, value: object, dimension: Dimension) -> float | None:
    """Return what the user typed as a bare number, or None if it is no number of this dimension."""
    try:
        number = read_quantity(value, dimension)
        number = number.to(dimension, design.units) if isinstance(number, Stated) else number
    except DesignError:
        return None
    return number if abs(number) < LARGEST_NUMBER else None


def _lent(model: AnyCamModel, row: int, angle: float) -> Edits:
    """Return the new angle of the segment that makes up the turn, when this row has this angle."""
    strokes = model.segment_strokes
    lender = lender_for(strokes, row)
    angle_left = tidy(strokes[lender].angle + strokes[row].angle - angle)
    takes_the_rest = model.design.segments[lender].is_untimed and lender > row
    if not model.design.rotates or lender == row or angle_left <= 0 or takes_the_rest:
        return {}
    return {("segments", lender, "angle"): angle_left}


def _made_up(strokes: Sequence[Stroke], row: int, gain: float) -> Edits:
    """Make up for a stroke's `gain` in height, on the next stroke that goes the other way and can."""
    sign = strokes[row].action.sign or math.copysign(1, gain)
    for other in nearest_rows(row, len(strokes)):
        lift = strokes[other].lift
        if lift * sign < 0 and (lift - gain) / lift > COINCIDENT:
            return {("segments", other, "lift"): tidy(abs(lift - gain))}
    return {}


SEGMENT_RULES: list[EditRule[Any]] = [
    EditRule(("segments.*.law",), _for_law),
    EditRule(("segments.*.action",), _for_action),
    EditRule(("segments.*.lift",), _for_lift),
    EditRule(("segments.*.points",), _for_points),
    EditRule(("segments.*.angle", "segments.*.length", "segments.*.time"), _for_extent),
    EditRule((f"segments.*.{FROM}", f"segments.*.{TO}"), _for_boundary),
]
