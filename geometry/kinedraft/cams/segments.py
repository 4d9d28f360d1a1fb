"""The rows of a cam's timing: rises, dwells and returns, and the rules that they obey together."""

from collections.abc import Sequence
from enum import StrEnum
from itertools import accumulate
from typing import Annotated, NamedTuple

from kinedraft.cams.laws import Law, Piece, pieces_of
from kinedraft.document.errors import DesignError
from kinedraft.document.fields import Choice, Quantity
from kinedraft.document.quantities import Dimension
from kinedraft.document.table import Table
from kinedraft.drawing.numbers import amount

MOST_SEGMENTS = 360
LEAST_ANGLE = 0.1
ANGLE_SLOP = 1e-4  # degrees: sevenths of a turn, written to five places, still make a turn
LIFT_SLOP = 1e-6  # of the largest lift


class Action(StrEnum):
    RISE = "rise"
    DWELL = "dwell"
    RETURN = "return"

    @property
    def sign(self) -> int:
        return (self is Action.RISE) - (self is Action.RETURN)


_ACTIONS = {
    "rise": "lift, up, outstroke, ascent",
    "dwell": "rest, pause, hold, wait",
    "return": "fall, drop, down, descent, return stroke",
}
_LAWS = {
    "uniform": "uniform velocity, constant velocity, linear, UV",
    "modified-uniform": "modified uniform velocity, modified constant velocity",
    "parabolic": "UARM, UAR, gravity, gravitational, constant acceleration, uniform acceleration, "
    "uniform acceleration and retardation, uniform acceleration and deceleration",
    "harmonic": "SHM, simple harmonic, simple harmonic motion",
    "cycloidal": "cycloid",
    "polynomial-345": "345, 345 polynomial, poly 345",
    "polynomial-4567": "4567, 4567 polynomial, poly 4567",
    "modified-sine": "mod sine, modified sinusoidal",
    "modified-trapezoid": "mod trap, modified trapezoidal",
    "retarding-harmonic": "decelerating harmonic",
    "retarding-parabolic": "decelerating parabolic",
    "instant": "instantaneous, sudden, drop, instant drop",
}
_SHORT = {
    law.value: law.replace("modified", "mod.")
    .replace("accelerating", "accel.")
    .replace("retarding", "ret.")
    .replace("polynomial", "poly.")
    .replace("-", " ")
    for law in Law
}


def _moves(segment: "Segment") -> bool:
    return segment.action is not Action.DWELL


class Segment(Table):
    action: Annotated[Action, Choice("Action", "What the follower does.", Action, _ACTIONS)]
    law: Annotated[Law | None, Choice("Law", "How it moves; instant is a drop.", Law, _LAWS, _SHORT, when=_moves)] = (
        None
    )
    lift: Annotated[
        float | None,
        Quantity("Lift", "How far it moves: a length, or degrees if it oscillates.", Dimension.TRAVEL, 0, when=_moves),
    ] = None
    angle: Annotated[
        float | None,
        Quantity(
            "Angle",
            "How far the cam turns meanwhile. The last segment may leave it out, and a drop has none.",
            Dimension.ANGLE,
            0,
            360,
            blank="rest",
        ),
    ] = None
    blend: Annotated[
        float,
        Quantity(
            "Blend",
            "The share of a modified uniform stroke that is rounded at each end.",
            Dimension.RATIO,
            0.01,
            0.5,
            when=lambda segment: segment.law is Law.MODIFIED_UNIFORM,
        ),
    ] = 0.25

    @property
    def drops(self) -> bool:
        return _moves(self) and (self.law is Law.INSTANT or self.angle == 0)


class Stroke(NamedTuple):
    """A segment in its place in the turn, in degrees and the design's units."""

    action: Action
    law: Law  # uniform for a dwell
    blend: float
    start: float
    angle: float
    level: float  # at its start, above the lowest
    lift: float  # negative for a return

    @property
    def end(self) -> float:
        return self.start + self.angle

    @property
    def pieces(self) -> tuple[Piece, ...]:
        return pieces_of(self.law, self.blend, returning=self.action is Action.RETURN)


def strokes_of(segments: Sequence[Segment], unit: str) -> tuple[Stroke, ...]:
    """Raises `DesignError` unless the segments fill one turn and bring the follower back."""
    if not 0 < len(segments) <= MOST_SEGMENTS:
        raise DesignError(f"There are {len(segments)}. Give from 1 to {MOST_SEGMENTS} segments.", ("segments",))
    for index, segment in enumerate(segments):
        _verify(segment, index)
    angles, lifts = _angles(segments), _lifts(segments, unit)
    levels = [0.0, *accumulate(lifts[:-1])]
    lowest = min(levels)
    starts = [0.0, *accumulate(angles[:-1])]
    return tuple(
        Stroke(segment.action, _law(segment), segment.blend, start, angle, level - lowest, lift)
        for segment, start, angle, level, lift in zip(segments, starts, angles, levels, lifts, strict=True)
    )


def _law(segment: Segment) -> Law:
    return Law.INSTANT if segment.drops else (_moves(segment) and segment.law) or Law.UNIFORM


def _verify(segment: Segment, index: int) -> None:
    def wrong(name: str, reason: str) -> DesignError:
        return DesignError(reason, ("segments", index, name))

    if segment.action is Action.DWELL:
        if segment.lift:
            raise wrong("lift", "A dwell has no lift. Leave it out, or make this a rise or a return.")
        return
    if not segment.lift or segment.lift < 1e-6:
        raise wrong("lift", f"A {segment.action} needs a lift over zero. Give one, or make this a dwell.")
    if segment.drops and segment.action is Action.RISE:
        name = "law" if segment.law is Law.INSTANT else "angle"
        raise wrong(name, "A cam cannot lift its follower in no time. Give the rise a law and an angle.")
    if segment.law is Law.INSTANT and segment.angle:
        raise wrong("angle", "An instant drop takes no angle. Leave it out, or choose another law.")
    if segment.law is None and not segment.drops:
        raise wrong("law", f'A {segment.action} needs a law. Add one, such as law = "cycloidal".')


def _angles(segments: Sequence[Segment]) -> list[float]:
    angles = [0.0 if segment.drops else segment.angle or 0.0 for segment in segments]
    timed = [index for index, segment in enumerate(segments) if not segment.drops]
    for index in timed:
        angle = segments[index].angle
        if angle is None and index != timed[-1]:
            raise DesignError("Only the last segment may leave out its angle. Give one.", ("segments", index, "angle"))
        if angle and angle < LEAST_ANGLE:
            raise DesignError(f"This is too short. Use {LEAST_ANGLE}° or more.", ("segments", index, "angle"))
    total = sum(angles)
    place = ("segments", timed[-1] if timed else 0, "angle")
    if total > 360 + ANGLE_SLOP:
        past = next(index for index, end in enumerate(accumulate(angles)) if end > 360 + ANGLE_SLOP)
        reason = f"The angles add up to {amount(total, '°', 8)}, over 360°. Take {amount(total - 360, '°', 6)} off."
        raise DesignError(reason, ("segments", past, "angle"))
    if timed and segments[timed[-1]].angle is None:
        angles[timed[-1]] = 360 - total if total < 360 - ANGLE_SLOP else 0.0
        if angles[timed[-1]] < LEAST_ANGLE and _moves(segments[timed[-1]]):
            raise DesignError("The other segments take all 360°. Shorten one, to leave room for this.", place)
    elif total < 360 - ANGLE_SLOP:
        reason = f"The angles add up to {amount(total, '°', 8)}, not 360°. Add {amount(360 - total, '°', 6)}"
        raise DesignError(f"{reason}, or leave out the last angle to take the rest of the turn.", place)
    return [angle * (360 / sum(angles)) for angle in angles]


def _lifts(segments: Sequence[Segment], unit: str) -> list[float]:
    lifts = [segment.action.sign * (segment.lift or 0.0) for segment in segments]
    up, down = sum(lift for lift in lifts if lift > 0), -sum(lift for lift in lifts if lift < 0)
    if abs(up - down) > LIFT_SLOP * max(map(abs, lifts)):
        last = max(index for index, lift in enumerate(lifts) if lift)
        raise DesignError(
            f"The follower does not come back: it rises {amount(up, unit, 7)} and returns {amount(down, unit, 7)}. "
            f"Add {amount(abs(up - down), unit, 7)} to a {Action.RETURN if up > down else Action.RISE}.",
            ("segments", last, "lift"),
        )
    return [lift * (up / down) if lift < 0 else lift for lift in lifts]
