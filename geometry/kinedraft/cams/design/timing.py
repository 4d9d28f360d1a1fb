"""Laying a cam's segments end to end, and the rules that they obey together."""

from collections.abc import Sequence
from itertools import accumulate
from typing import TYPE_CHECKING, NamedTuple

from kinedraft.cams.design.segments import Action, Segment
from kinedraft.document.fields import LEAST_LENGTH
from kinedraft.errors import DesignError
from kinedraft.numerics.tolerances import ROUNDING_ERROR
from kinedraft.plane.laws import Blend, Law, Piece, pieces_of
from kinedraft.units.showing import format_amount

if TYPE_CHECKING:
    from kinedraft.cams.design.formula_law import FormulaLaw

MOST_SEGMENTS = 360
HALF_TURN = 180.0
LEAST_ANGLE = 0.1  # degrees
LEAST_LIFT = 1e-6  # in the unit of the lifts
ANGLE_SLOP = 1e-4  # degrees: sevenths of a turn, written to five places, still make a turn
LIFT_SLOP = 1e-6  # of the largest lift


class Stroke(NamedTuple):
    """A segment in its place in the cycle, in degrees and the design's units.

    For a translating cam, each degree stands for one unit of its length.
    """

    action: Action
    law: Law  # uniform for a dwell
    start: float
    angle: float
    level: float  # at its start, above the lowest
    lift: float  # negative for a return
    row: int  # of its segment, which a spline or a table splits into several strokes
    blend: Blend = Blend()
    curve: tuple[Piece, ...] = ()  # in place of the law's; these give the height above its start, and not a share
    forced: bool = False  # it is the stroke of half a turn before, upside down, as a yoke forces it to be
    formula: "FormulaLaw | None" = None  # of a segment that has the law `formula`

    @property
    def end(self) -> float:
        """The cam angle at which it ends."""
        return self.start + self.angle

    @property
    def end_level(self) -> float:
        """The follower's height at its end, above the lowest."""
        return self.level + self.lift

    @property
    def is_timed_move(self) -> bool:
        """Whether it is a rise or a return, and not a drop."""
        return bool(self.lift and self.angle)

    @property
    def pieces(self) -> tuple[Piece, ...]:
        """The smooth pieces of its curve, in order."""
        if self.formula and self.law is Law.FORMULA and not self.curve:
            return (Piece(0.0, 1.0, self.formula),)
        stated_return = Action.RISE if self.forced else Action.RETURN
        return self.curve or pieces_of(self.law, self.blend, returning=self.action is stated_return)

    @property
    def gain(self) -> float:
        """What its pieces are multiplied by."""
        if not self.curve:
            return self.lift
        return -1.0 if self.forced else 1.0


class Cycle(NamedTuple):
    """What the segments are laid along."""

    angle: float | None  # degrees; None for a cam that slides, which is as long as they make it
    pace: float | None  # the degrees, or the length, in a second
    lift_unit: str
    comes_back: bool = True  # the segments must end at the height at which they start
    name: str = "turn"  # what a message calls all of its angle
    forces_a_half: bool = False  # the segments fill half a turn, and the other half is the same upside down

    @property
    def field(self) -> str:
        """The field in which a segment states its part of the cycle."""
        return "angle" if self.angle else "length"


def strokes_of(segments: Sequence[Segment], cycle: Cycle) -> tuple[Stroke, ...]:
    """Return a stroke for each segment. Raises `DesignError` unless they fill the cycle, and come back if need be."""
    if not 0 < len(segments) <= MOST_SEGMENTS:
        raise DesignError(f"There are {len(segments)}. Give from 1 to {MOST_SEGMENTS} segments.", ("segments",))
    for row, segment in enumerate(segments):
        _verify_timing(segment, row, cycle)
        _verify_move(segment, row, cycle)
    stated = [_stated_extent(segment, cycle) for segment in segments]
    lifts = [segment.action.sign * (segment.lift or 0.0) for segment in segments]
    angles = _whole_cycle(segments, stated, cycle.angle, cycle.name) if cycle.angle else _lengths(stated)
    if cycle.comes_back:
        lifts = _balanced(lifts, cycle.lift_unit)
    starts = [0.0, *accumulate(angles)]
    levels = [0.0, *accumulate(lifts)]
    lowest = min(levels[:-1] if cycle.comes_back else levels)
    if cycle.forces_a_half:
        lowest = min(lowest, levels[0] + levels[-1] - max(levels))
    strokes = []
    for row, segment in enumerate(segments):
        level = levels[row] - lowest
        law = _law_of(segment)
        stroke = Stroke(segment.action, law, starts[row], angles[row], level, lifts[row], row, segment.blends)
        strokes.append(stroke._replace(formula=_formula_of(segment, row)) if law is Law.FORMULA else stroke)
    return tuple(strokes)


def _formula_of(segment: Segment, row: int) -> "FormulaLaw":
    from kinedraft.cams.design.formula_law import formula_law  # few cams need the parser

    if not segment.formula.strip():
        raise _refusal(row, "formula", 'This is missing, so add it. One is formula = "3u² − 2u³".')
    try:
        return formula_law(segment.formula)
    except DesignError as error:
        raise _refusal(row, "formula", error.reason) from None


def _law_of(segment: Segment) -> Law:
    if segment.drops:
        return Law.INSTANT
    return segment.law if segment.moves and segment.law else Law.UNIFORM


def _stated_extent(segment: Segment, cycle: Cycle) -> float | None:
    """Return the segment's angle or length, or None if it takes the rest of the turn."""
    if segment.drops:
        return 0.0
    if segment.time is None:
        return segment.angle if cycle.angle else segment.length
    return segment.time * (cycle.pace or 0.0)


def _refusal(row: int, name: str, reason: str) -> DesignError:
    return DesignError(reason, ("segments", row, name))


def _verify_timing(segment: Segment, row: int, cycle: Cycle) -> None:
    foreign = "length" if cycle.angle else "angle"
    if getattr(segment, foreign) is not None:
        raise _refusal(row, foreign, f"The segments of this cam have no {foreign}. Give the {cycle.field} or the time.")
    if segment.time is not None and getattr(segment, cycle.field) is not None:
        raise _refusal(row, "time", f"Give either the time or the {cycle.field}, not both.")
    if segment.time and not cycle.pace:
        advice = "Give it, or time every segment." if cycle.angle else "Give it."
        raise _refusal(row, "time", f"A time needs the cam's speed. {advice}")


def _verify_move(segment: Segment, row: int, cycle: Cycle) -> None:
    if segment.action is Action.DWELL:
        if segment.lift:
            raise _refusal(row, "lift", "A dwell has no lift. Leave it out, or make this a rise or a return.")
        return
    takes_points = segment.law in (Law.SPLINE, Law.TABLE)
    timing = cycle.field if segment.time is None else "time"
    if segment.action is Action.LOBE and (segment.drops or not takes_points):
        raise _refusal(row, "law", 'A lobe goes out and back through its points. Use law = "spline" or "table".')
    if segment.action.sign and (segment.lift or 0.0) < LEAST_LIFT:
        raise _refusal(row, "lift", f"A {segment.action} needs a lift over zero. Give one, or make this a dwell.")
    if segment.drops and segment.action is Action.RISE:
        reason = f"A cam cannot lift its follower in no time. Give the rise a law and its {cycle.field}."
        raise _refusal(row, "law" if segment.law is Law.INSTANT else timing, reason)
    if segment.law is Law.INSTANT and getattr(segment, timing):
        raise _refusal(row, timing, f"An instant drop takes no {timing}. Leave it out, or choose another law.")
    if segment.law is None and not segment.drops:
        raise _refusal(row, "law", f'A {segment.action} needs a law. Add one, such as law = "cycloidal".')
    if takes_points and not segment.points:
        raise _refusal(row, "points", f"A {segment.law} needs points. Give some, like [[30, 4], [60, 15]].")
    if segment.law is Law.MODIFIED_UNIFORM and segment.blends.start + segment.blends.end > 1 + ROUNDING_ERROR:
        raise _refusal(row, "blend", "The two blends take more than the whole stroke. Make them add up to 1 or less.")


def _lengths(stated: Sequence[float | None]) -> list[float]:
    """Return the lengths of a translating cam's segments."""
    lengths = [length or 0.0 for length in stated]
    total = sum(lengths)
    shortest = max(total * LEAST_ANGLE / 360, LEAST_LENGTH)
    for row, length in enumerate(stated):
        if length is None or not total:
            raise _refusal(row, "length", "Each segment of a translating cam needs a length.")
        if 0 < length < shortest:
            raise _refusal(row, "length", "This is too short beside the others. Lengthen it.")
    return lengths


def _whole_cycle(segments: Sequence[Segment], stated: Sequence[float | None], whole: float, name: str) -> list[float]:
    """Return the angles of the segments, which add up to exactly `whole` degrees."""
    fields = ["angle" if segment.time is None else "time" for segment in segments]
    angles = [angle or 0.0 for angle in stated]
    timed_rows = [row for row, segment in enumerate(segments) if not segment.drops]
    last = timed_rows[-1] if timed_rows else 0
    for row in timed_rows:
        if stated[row] is None and row != last:
            raise _refusal(row, fields[row], "Only the last segment may leave out its angle. Give one.")
        if 0 < angles[row] < LEAST_ANGLE:
            raise _refusal(row, fields[row], f"This is too short. Use {LEAST_ANGLE}° or more.")

    total = sum(angles)
    is_short = total < whole - ANGLE_SLOP
    if total > whole + ANGLE_SLOP:
        row = next(row for row, end in enumerate(accumulate(angles)) if end > whole + ANGLE_SLOP)
        advice = f"Take {format_amount(total - whole, '°', 6)} off."
        if whole < 360:
            advice = f"The segments state the {name} only. {advice}"
        raise _refusal(row, fields[row], f"{_sum_in_words(total, 'over', whole)} {advice}")
    if stated[last] is None:
        angles[last] = whole - total if is_short else 0.0
        if angles[last] < LEAST_ANGLE and segments[last].moves:
            reason = f"The other segments take all {format_amount(whole, '°')}. Shorten one, to leave room for this."
            raise _refusal(last, fields[last], reason)
    elif is_short:
        missing = format_amount(whole - total, "°", 6)
        advice = f"Add {missing}, or leave out the last {fields[last]} to take the rest of the {name}."
        raise _refusal(last, fields[last], f"{_sum_in_words(total, 'not', whole)} {advice}")
    stretch = whole / sum(angles)
    return [angle * stretch for angle in angles]


def _sum_in_words(total: float, relation: str, whole: float) -> str:
    return f"The angles add up to {format_amount(total, '°', 8)}, {relation} {format_amount(whole, '°')}."


def _balanced(lifts: list[float], unit: str) -> list[float]:
    """Return the lifts, with the returns scaled so that the follower comes back exactly."""
    up = sum(lift for lift in lifts if lift > 0)
    down = -sum(lift for lift in lifts if lift < 0)
    if abs(up - down) > LIFT_SLOP * max(map(abs, lifts)):
        last = max(row for row, lift in enumerate(lifts) if lift)
        lacking = Action.RETURN if up > down else Action.RISE
        reason = (
            f"The follower does not come back: it rises {format_amount(up, unit, 7)} and returns "
            f"{format_amount(down, unit, 7)}. Add {format_amount(abs(up - down), unit, 7)} to a {lacking}."
        )
        raise _refusal(last, "lift", reason)
    return [lift * (up / down) if lift < 0 else lift for lift in lifts]
