"""The motion that a cam's segments state, in the words of a problem."""

from typing import NamedTuple

from kinedraft.cams.analysis.model import AnyCamModel
from kinedraft.cams.analysis.readings import RATE_NAMES, rate_unit
from kinedraft.cams.design.cam import Cam
from kinedraft.cams.design.segments import Action, End, Segment
from kinedraft.cams.design.timing import Stroke
from kinedraft.document.samples import Samples
from kinedraft.errors import listed
from kinedraft.mechanism.problem import GIVEN_DIGITS, DataTable, Stating
from kinedraft.plane.laws import FREE, Law
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_amount, format_number

MOST_IN_A_SENTENCE = 8  # segments or points; more go in a table
ROW_DIGITS = 9
_LAW_NAMES = {
    Law.UNIFORM: "uniform velocity",
    Law.MODIFIED_UNIFORM: "modified uniform velocity",
    Law.HARMONIC: "simple harmonic motion",
    Law.POLYNOMIAL_345: "3-4-5 polynomial motion",
    Law.POLYNOMIAL_4567: "4-5-6-7 polynomial motion",
    Law.POLYNOMIAL: "a polynomial of least degree",
    Law.SPLINE: "a least-jerk spline",
    Law.TABLE: "a tabulated motion",
    Law.FORMULA: "its formula",
}


class Timing(NamedTuple):
    """The sentences that state a motion, and the tables that they refer to."""

    sentences: list[str]
    tables: list[DataTable]


def law_name(law: Law) -> str:
    """Return a law as it follows "with", such as "cycloidal motion"."""
    return _LAW_NAMES.get(law, f"{law.replace('-', ' ')} motion")


def timing_of(model: AnyCamModel) -> Timing:
    """Return each rise, dwell and return with its law, and any points that it must pass through."""
    design = model.design
    pairs = zip(design.segments, model.segment_strokes, strict=True)
    rows = [(segment, stroke) for segment, stroke in pairs if segment.moves or stroke.angle]
    mover = "The slide" if design.slide else "The follower"
    if design.yoke:
        mover = "In the first half turn the follower"
    elif design.rotates and not design.repeats:
        mover = "On the forward swing the follower"
    elif design.start:
        mover = f"From cam angle {Stating(design.units).angle(design.start)}, {mover.lower()}"

    laws = [_law_words(design, *row) for row in rows]
    distinct_laws = set(filter(None, laws))
    tables = [table for segment, stroke in rows for table in _rows_of(design, segment, stroke.row + 1)]
    if len(rows) > MOST_IN_A_SENTENCE:
        cells = [(_move_words(design, *row), law) for row, law in zip(rows, laws, strict=True)]
        sentences = [f"{mover} has the motion in the table."]
        tables.insert(0, DataTable("The motion", [("move", "law"), *cells]))
    elif len(distinct_laws) == 1 and sum(map(bool, laws)) > 1:
        moves = listed(_move_words(design, *row) for row in rows)
        sentences = [f"{mover} {moves}.", f"Each stroke has {distinct_laws.pop()}."]
    else:
        moves = listed(
            _move_words(design, *row) + (f" with {law}" if law else "") for row, law in zip(rows, laws, strict=True)
        )
        sentences = [f"{mover} {moves}."]
    if any(stroke.formula for _, stroke in rows):
        sentences.append("Here f is the share of a stroke's lift, when a share u of the stroke has gone by.")
    if design.pace and not design.speed:
        sentences.append("These times fix the cam's speed.")
    if design.yoke and design.start:
        sentences.append(f"That motion starts at cam angle {Stating(design.units).angle(design.start)}.")
    return Timing([*sentences, *_end_conditions(design)], tables)


def table_of(title: str, headings: tuple[str, ...], samples: Samples) -> DataTable:
    """Return rows of numbers as a problem's table, with as many of the headings as they have columns."""
    cells = [[format_number(value, ROW_DIGITS) for value in row] for row in samples.rows.tolist()]
    return DataTable(title, [headings[: samples.rows.shape[1]], *cells])


def _move_words(design: Cam, segment: Segment, stroke: Stroke) -> str:
    say = Stating(design.units)
    lift = say.amount(abs(stroke.lift), design.lift_dimension)
    if segment.drops:
        return f"drops {lift} at once"
    duration = say.amount(stroke.angle, design.cycle_dimension)
    if not design.rotates and segment is design.segments[0]:
        duration += " of travel"
    if segment.time:
        duration = say.amount(segment.time, Dimension.TIME)
    if segment.action is Action.DWELL:
        return f"dwells for {duration}"
    if segment.action is Action.LOBE:
        return f"rises and returns in {duration}"
    outward = "swings out" if design.lifts_are_angles else "rises"
    during = "during" if design.lift_unit == "in" else "in"
    return f"{outward if segment.action is Action.RISE else 'returns'} {lift} {during} {duration}"


def _law_words(design: Cam, segment: Segment, stroke: Stroke) -> str:
    if not segment.moves or segment.drops or not segment.law:
        return ""
    if stroke.formula:
        return f"the law f(u) = {stroke.formula.text}"
    words = law_name(segment.law)
    if segment.law is Law.MODIFIED_UNIFORM:
        start, end, rounding = segment.blends
        first, last = (f"{format_number(100 * share, GIVEN_DIGITS)}%" for share in (start, end))
        shares = f"{first} at each end" if start == end else f"the first {first} and the last {last}"
        words += f" ({rounding.replace('-', ' ')} over {shares})"
    if segment.law is Law.SPLINE and not segment.overshoot:
        words += " that turns back only at its points"
    if segment.points and _has_few_points(segment):
        say = Stating(design.units)
        points = listed(
            f"{say.amount(lift, design.lift_dimension)} at {say.amount(place, design.cycle_dimension)}"
            for place, lift in segment.points.rows.tolist()
        )
        words += f" (through {points} from its start)"
    if segment.law is Law.TABLE:
        precision = "the rounding of its rows"
        if segment.precision is not None:
            precision = Stating(design.units).amount(segment.precision, design.lift_dimension)
        words += f" (smoothed to {precision})"
    return words


def _has_few_points(segment: Segment) -> bool:
    return segment.law is Law.SPLINE and len(segment.points or ()) <= MOST_IN_A_SENTENCE


def _rows_of(design: Cam, segment: Segment, number: int) -> list[DataTable]:
    place = "angle (°)" if design.rotates else f"travel ({design.units})"
    tables = []
    if segment.moves and segment.law in (Law.SPLINE, Law.TABLE) and segment.points and not _has_few_points(segment):
        headings = (place, f"lift ({design.lift_unit})")
        tables.append(table_of(f"The points of segment {number}, from its start", headings, segment.points))
    if segment.moves and segment.law is Law.SPLINE and segment.slopes:
        headings = (place, f"slope ({design.lift_unit}/{design.cycle_unit})")
        tables.append(table_of(f"The slopes of segment {number}", headings, segment.slopes))
    return tables


def _end_conditions(design: Cam) -> list[str]:
    """Return the rates that are stated at the ends of free curves, and say what holds at their other ends."""
    free = {number: each for number, each in enumerate(design.segments, 1) if each.moves and each.law in FREE}
    sentences = []
    for number, segment in free.items():
        for end in End:
            rates = [
                f"{name} {format_amount(value, rate_unit(design, order).name, GIVEN_DIGITS)}"
                for (order, name), value in zip(RATE_NAMES.items(), segment.conditions(end), strict=True)
                if value is not None
            ]
            if rates:
                sentences.append(f"Segment {number} {end}s with {listed(rates)}.")
    if free and len(design.segments) > 1:
        opening = "Elsewhere the" if sentences else "The"
        sentences.append(f"{opening} velocity and the acceleration are continuous at a fitted curve's ends.")
    return sentences
