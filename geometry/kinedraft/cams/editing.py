"""Edits that keep a cam whole: when one field changes, what must change with it."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, TypeAlias

from kinedraft.cams.follower import Follower, Guidance, Tip
from kinedraft.cams.laws import Law
from kinedraft.cams.segments import Action, Segment, Stroke
from kinedraft.document.errors import DesignError
from kinedraft.document.machining import keyway_edits
from kinedraft.document.quantities import Dimension, Stated, read_quantity, tidy
from kinedraft.document.table import slots, unchecked
from kinedraft.drawing.handles import Changes, FieldPath
from kinedraft.drawing.numbers import roughly

if TYPE_CHECKING:
    from kinedraft.cams.plate import PlateCam

Edits: TypeAlias = dict[FieldPath, object]
LEAST_DRAGGED_ANGLE = 1.0
NEW_ANGLE = 30.0


def companions(design: "PlateCam", changes: Changes) -> Changes:
    edits: Edits = {}
    for path, value in changes.items():
        match path:
            case ("follower", "tip"):
                edits |= _refitted(design, unchecked(design.follower, tip=Tip(str(value))))
            case ("follower", "motion"):
                edits |= _refitted(design, unchecked(design.follower, motion=Guidance(str(value))))
            case ("follower", "pivot" | "pivot_distance" as name) if value is not None:
                edits["follower", "pivot" if name == "pivot_distance" else "pivot_distance"] = None
            case ("keyway",) if value is not None:
                edits |= keyway_edits(design.bore or roughly(design.base_radius / 2))
            case ("bore",) if value is None:
                edits["keyway",] = None
            case ("segments", int(index), str(name)):
                edits |= _segment_companions(design, index, name, value)
    return edits


def _refitted(design: "PlateCam", follower: Follower) -> Edits:
    """Drop what the new follower has no use for, and give what it needs a value that suits the cam."""
    edits: Edits = {("follower", name): None for name, slot in slots(Follower).items() if not slot.spec.when(follower)}
    radius = follower.tip_radius
    if follower.rounded and not radius:
        radius = edits["follower", "radius"] = roughly(design.base_radius / 4)
    prime, stroke = design.base_radius + radius, max(stroke.level for stroke in design.strokes())
    factor = 1.0
    if follower.swings:
        distance = abs(follower.pivot_point)
        if not distance:
            distance = edits["follower", "pivot_distance"] = roughly(1.5 * prime + 1.5 * stroke)
        arm = math.sqrt(max(distance**2 - (prime + stroke / 2 * (not design.follower.swings)) ** 2, prime**2 / 4))
        if not follower.flat and not follower.arm_length:
            edits["follower", "arm_length"] = roughly(arm)
        if not design.follower.swings and stroke:
            factor = roughly(math.degrees(stroke / arm)) / stroke
    elif design.follower.swings and stroke:
        factor = roughly(math.radians(stroke) * design.seat(stroke).lever) / stroke
    if factor != 1:
        lifts = enumerate(segment.lift for segment in design.segments)
        edits |= {("segments", index, "lift"): tidy(lift * factor) for index, lift in lifts if lift}
    return edits


def _segment_companions(design: "PlateCam", index: int, name: str, value: object) -> Edits:
    strokes, segment = design.strokes(), design.segments[index]
    stroke = strokes[index]
    if name == "law":
        edits: Edits = {("segments", index, "blend"): None}
        if value == Law.INSTANT:
            return edits | _retimed(design, index, 0.0) | {("segments", index, "angle"): None}
        if segment.drops:
            angle = float(math.ceil(strokes[_lender(strokes, index)].angle / 2))
            return edits | _retimed(design, index, angle) | {("segments", index, "angle"): angle}
        return edits
    if name == "action":
        return _reacted(design, index, Action(str(value)))
    number = _number(design, value, Dimension.ANGLE if name == "angle" or design.follower.swings else Dimension.LENGTH)
    if number is None or name == "blend":
        return {}
    if name == "angle":
        return _retimed(design, index, number)
    return _rebalanced(strokes, index, stroke.action.sign * number - stroke.lift)


def _number(design: "PlateCam", value: object, dimension: Dimension) -> float | None:
    try:
        number = read_quantity(value, dimension)
        return number.to(dimension, design.units) if isinstance(number, Stated) else number
    except DesignError:
        return None


def _lender(strokes: Sequence[Stroke], index: int) -> int:
    """The segment that gives or takes what another's angle gains or loses: the last, unless that is the one."""
    others = [other for other, stroke in enumerate(strokes) if other != index and stroke.angle]
    return others[-1] if others else index


def _retimed(design: "PlateCam", index: int, angle: float) -> Edits:
    strokes = design.strokes()
    lender = _lender(strokes, index)
    left = tidy(strokes[lender].angle + strokes[index].angle - angle)
    if lender == index or left <= 0 or (design.segments[lender].angle is None and lender > index):
        return {}
    return {("segments", lender, "angle"): left}


def _rebalanced(strokes: Sequence[Stroke], index: int, gain: float) -> Edits:
    """Make up for a stroke's `gain` in height on the next stroke that goes the other way and can."""
    own = strokes[index].action.sign or math.copysign(1, gain)
    for other in (*range(index + 1, len(strokes)), *reversed(range(index))):
        lift = strokes[other].lift
        if lift * own < 0 and (lift - gain) / lift > 1e-9:
            return {("segments", other, "lift"): tidy(abs(lift - gain))}
    return {}


def _reacted(design: "PlateCam", index: int, action: Action) -> Edits:
    strokes = design.strokes()
    stroke = strokes[index]
    if action is Action.DWELL:
        cleared: Edits = {("segments", index, name): None for name in ("law", "lift", "blend")}
        timed: Edits = {("segments", index, "angle"): 0} if stroke.law is Law.INSTANT else {}
        return cleared | timed | _rebalanced(strokes, index, -stroke.lift)
    if stroke.lift:
        return {}
    lift = roughly(max(stroke.level for stroke in strokes) / 2 or design.base_radius / 4)
    filled: Edits = {("segments", index, "law"): Law.CYCLOIDAL, ("segments", index, "lift"): lift}
    return filled | _rebalanced(strokes, index, action.sign * lift)


def split(design: "PlateCam", index: int) -> Changes:
    """Add a dwell after a segment. Its angle comes from a final dwell that can spare it, or else from that segment."""
    strokes, rows = design.strokes(), _fully_timed(design)
    spare = strokes[-1].action is Action.DWELL and strokes[-1].angle >= NEW_ANGLE
    lender = len(rows) - 1 if spare else index if strokes[index].angle else _lender(strokes, index)
    angle = min(float(math.floor(strokes[lender].angle / 2)) or strokes[lender].angle / 2, NEW_ANGLE)
    rows[lender] = unchecked(rows[lender], angle=tidy(strokes[lender].angle - angle))
    rows.insert(index + 1, Segment(action=Action.DWELL, angle=angle))
    if design.segments[-1].angle is None and not rows[-1].drops:
        rows[-1] = unchecked(rows[-1], angle=None)
    return {("segments",): rows}


def remove(design: "PlateCam", index: int) -> Changes:
    """Take a segment out. Others take up its angle and lift; a stroke left with nothing to do becomes a dwell."""
    strokes, rows = design.strokes(), _fully_timed(design)
    owed = strokes[index].lift
    for other in (*range(index + 1, len(rows)), *reversed(range(index))):
        lift = strokes[other].lift
        if lift * owed < 0:
            left, owed = tidy(max(abs(lift) - abs(owed), 0.0)), math.copysign(max(abs(owed) - abs(lift), 0.0), owed)
            dwell = Segment(action=Action.DWELL, angle=tidy(strokes[other].angle))
            rows[other] = unchecked(rows[other], lift=left) if left > 1e-6 else dwell
    lender = _lender(strokes, index)
    lender = index - 1 if lender == index else lender
    rows[lender] = unchecked(rows[lender], angle=tidy(strokes[lender].angle + strokes[index].angle))
    del rows[index]
    return {("segments",): rows}


def swap(design: "PlateCam", index: int) -> Changes:
    """Exchange a segment with the next."""
    rows = _fully_timed(design)
    rows[index : index + 2] = rows[index + 1], rows[index]
    return {("segments",): rows}


def _fully_timed(design: "PlateCam") -> list[Segment]:
    return [
        unchecked(segment, angle=tidy(stroke.angle)) if segment.angle is None and not segment.drops else segment
        for segment, stroke in zip(design.segments, design.strokes(), strict=True)
    ]


def move_boundary(design: "PlateCam", before: int, after: int, angle: float) -> Changes:
    """Move the boundary between two segments to the cam angle `angle`, as far as both have room."""
    strokes = design.strokes()
    start, end = strokes[before].start, strokes[after].end
    angle = min(max(angle, start + LEAST_DRAGGED_ANGLE), end - LEAST_DRAGGED_ANGLE)
    edits: Edits = {("segments", before, "angle"): round(angle - start, 9)}
    if design.segments[after].angle is not None:
        edits["segments", after, "angle"] = round(end - angle, 9)
    return edits


def move_level(design: "PlateCam", index: int, level: float, least: float) -> Changes:
    """Move the height at which a stroke ends. The next stroke makes up for it, and each keeps a lift of `least`."""
    strokes = design.strokes()
    following = next(k % len(strokes) for k in range(index + 1, index + len(strokes)) if strokes[k % len(strokes)].lift)
    first, second = strokes[index], strokes[following]
    gain = level - (first.level + first.lift)
    for lift, sign in ((first.lift, first.action.sign), (second.lift, -second.action.sign)):
        gain = sign * max(sign * gain, least - abs(lift))
    return {
        ("segments", index, "lift"): round(abs(first.lift + gain), 9),
        ("segments", following, "lift"): round(abs(second.lift - gain), 9),
    }
