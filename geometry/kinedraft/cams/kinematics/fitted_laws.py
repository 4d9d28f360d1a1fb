"""The laws that a segment's own data shapes: a polynomial from its ends, a spline, and a smoothed table."""

import math
from collections.abc import Sequence
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from kinedraft.cams.design.point_rows import PointRows, is_periodic, is_steered, rows_of, slope_at, smoothing_precision
from kinedraft.cams.design.segments import End, Segment
from kinedraft.cams.design.timing import Stroke
from kinedraft.cams.kinematics.motion import ACCELERATION, DISPLACEMENT, JERK, VELOCITY
from kinedraft.cams.kinematics.split_strokes import ORDER_COLUMN, Rates, grounded, split_into_strokes
from kinedraft.errors import DesignError
from kinedraft.numerics.arrays import Floats, runs
from kinedraft.numerics.splines.quintic import Quintics, polynomial
from kinedraft.numerics.splines.smoothing import fair
from kinedraft.numerics.splines.steered import steered
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.plane.laws import FREE, Law, Wave

MOST_STROKES = 720
# Equal rows are a dwell if there are enough of them, over a large enough share of the table.
FEWEST_FLAT_STEPS = 4
SHORTEST_FLAT = 1 / 18
CREEP = 1 / 60  # of the table: at each end of such a dwell the follower may move by less than the rows can show
LEAST_NOISE = 1e-9  # even an exact table has a little, so that its ringing is not taken for strokes


class Smoothing(NamedTuple):
    """How a table of lifts was smoothed."""

    row: int  # of the segment
    precision: float
    departure: float  # the largest, of the follower's lift from a row
    datum: float = 0.0  # what the table gives for no lift


class FittedMotion(NamedTuple):
    """The strokes of a cam, with each free curve split where it turns back or dwells."""

    strokes: tuple[Stroke, ...]
    smoothings: tuple[Smoothing, ...] = ()


class _Timing(NamedTuple):
    """The segments of a cam, with what is needed to match one to its neighbors."""

    segments: Sequence[Segment]
    strokes: Sequence[Stroke]
    pace: float
    lift_scale: float
    closed: bool
    forces_a_half: bool

    def conditions(self, row: int, end: End) -> list[float]:
        """Return the level at one end, and its rates per degree: as stated, or else as the neighbor has them."""
        stroke = self.strokes[row]
        velocity, acceleration, jerk = self.stated_rates(row, end)
        matched_velocity, matched_acceleration = self._rates_beside(row, end)
        conditions = [
            stroke.level if end is End.START else stroke.end_level,
            matched_velocity if velocity is None else velocity,
            matched_acceleration if acceleration is None else acceleration,
        ]
        if jerk is not None:
            conditions.append(jerk)
        return conditions

    def stated_rates(self, row: int, end: End) -> list[float | None]:
        """Return the velocity, acceleration and jerk per degree that a segment states for one end."""
        segment = self.segments[row]
        stroke = self.strokes[row]
        stated = enumerate(segment.conditions(end), VELOCITY)
        rates = [None if rate is None else rate / self.lift_scale / self.pace**order for order, rate in stated]
        slope = slope_at(segment, stroke, 0.0 if end is End.START else stroke.angle)
        return rates if slope is None else [slope, *rates[1:]]

    def _rates_beside(self, row: int, end: End) -> list[float]:
        """Return the velocity and acceleration of the neighbor that meets this end."""
        beside = row - 1 if end is End.START else row + 1
        rates = self._rates_meeting(self.strokes[beside % len(self.strokes)], end)
        if self.closed or 0 <= beside < len(self.strokes):
            return rates
        return [-rate for rate in rates] if self.forces_a_half else [0.0, 0.0]

    def _rates_meeting(self, neighbor: Stroke, end: End) -> list[float]:
        """Return the velocity and acceleration that a neighbor has, where it meets this end of a segment."""
        if not neighbor.angle:
            return [0.0, 0.0]
        if neighbor.law in FREE:
            velocity, acceleration, _ = self.stated_rates(neighbor.row, End.END if end is End.START else End.START)
            return [velocity or 0.0, acceleration or 0.0]
        piece = neighbor.pieces[-1 if end is End.START else 0]
        rates = piece.rates(np.array([1.0 if end is End.START else 0.0]))
        return [float(rates[order, 0]) * neighbor.lift / neighbor.angle**order for order in (VELOCITY, ACCELERATION)]


class _Faired(NamedTuple):
    """A curve through a segment's points."""

    row: int
    rates: Rates
    breaks: list[float]  # the angles at which it is not smooth
    precision: float
    heights: Floats  # of the points
    errors: Floats  # of the curve, at each of them


@lru_cache(maxsize=16)  # smoothing a long table takes many frames, and a drag of the cam's size leaves it as it was
def fitted_motion(
    segments: tuple[Segment, ...],
    stated: tuple[Stroke, ...],
    pace: float,
    lift_scale: float,
    closed: bool,
    *,
    forces_a_half: bool = False,
) -> FittedMotion:
    """Return the strokes with their free curves fitted. `pace` is the degrees in a second."""
    timing = _Timing(segments, stated, pace, lift_scale, closed, forces_a_half)
    strokes = []
    tables = []
    for stroke in stated:
        if stroke.formula and stroke.formula.turns_back:
            strokes += split_into_strokes(partial(_rates_by_formula, stroke), stroke)
        elif stroke.law not in FREE:
            strokes.append(stroke)
        elif stroke.law is Law.POLYNOMIAL:
            strokes += split_into_strokes(_polynomial(timing, stroke), stroke)
        else:
            faired = _faired(timing, stroke)
            noise = 0.0
            if stroke.law is Law.TABLE:
                tables.append(faired)
                noise = faired.precision or LEAST_NOISE
            exact_dwells = is_steered(segments[stroke.row])
            strokes += split_into_strokes(faired.rates, stroke, faired.breaks, noise, exact_dwells=exact_dwells)
            if len(strokes) > MOST_STROKES:
                reason = "The curve turns back too often. Give a coarser precision."
                raise DesignError(reason, ("segments", stroke.row))
    on_the_base, lowest = grounded(strokes)
    return FittedMotion(on_the_base, tuple(_smoothing(table, lowest) for table in tables))


def _smoothing(table: _Faired, lowest: float) -> Smoothing:
    """Measure a table's departure once its curve has been moved so that its `lowest` point is on the base circle.

    A curve that only dips a little under zero is moved up, and then departs from every row by that much more.
    """
    scatter = np.abs(table.errors).max() + table.precision
    stands_on_zero = min(abs(lowest), abs(table.heights.min())) <= 2 * scatter
    datum = 0.0 if stands_on_zero else lowest
    departure = float(np.abs(table.errors - lowest + datum).max())
    return Smoothing(table.row, table.precision, departure, datum)


def _rates_by_formula(stroke: Stroke, angles: Floats) -> Floats:
    rates = stroke.pieces[0].rates((angles - stroke.start) / stroke.angle) * stroke.lift / stroke.angle**ORDER_COLUMN
    rates[DISPLACEMENT] += stroke.level
    return np.asarray(rates)


def _polynomial(timing: _Timing, stroke: Stroke) -> Rates:
    """Return the lowest polynomial that meets the conditions at both ends."""

    def by_share(end: End) -> list[float]:
        return [rate * stroke.angle**order for order, rate in enumerate(timing.conditions(stroke.row, end))]

    wave = Wave(tuple(polynomial(by_share(End.START), by_share(End.END)).tolist()))
    return lambda angles: wave.rates((angles - stroke.start) / stroke.angle) / stroke.angle**ORDER_COLUMN


def _faired(timing: _Timing, stroke: Stroke) -> _Faired:
    segment = timing.segments[stroke.row]
    periodic = is_periodic(segment, timing.strokes, closed=timing.closed)
    rows = rows_of(segment, stroke, periodic=periodic)
    precision = smoothing_precision(segment, rows) if stroke.law is Law.TABLE else 0.0
    if periodic and stroke.law is Law.SPLINE and rows.angles[0] > 0:
        rows = PointRows(np.insert(rows.angles, 0, 0.0), np.insert(rows.moved, 0, 0.0))
    places = stroke.start + rows.angles
    heights = stroke.level + rows.moved * (stroke.action.sign or 1)
    is_inner = (rows.angles > COINCIDENT * stroke.angle) & (rows.angles < stroke.angle * (1 - COINCIDENT))
    if is_steered(segment):
        curve = _steered_curve(timing, stroke, places[is_inner], heights[is_inner], periodic=periodic)
    elif periodic:
        curve = _periodic_curve(places, heights, precision, stroke.angle)
    else:
        curve = _curve_between_ends(timing, stroke, places[is_inner], heights[is_inner], precision)

    def rates(angles: Floats) -> Floats:
        return curve.rates(np.where(angles < curve.knots[0], angles + stroke.angle, angles))

    errors = rates(places)[DISPLACEMENT] - heights
    return _Faired(stroke.row, rates, _dwell_edges(curve, stroke), precision, heights, errors)


def _periodic_curve(places: Floats, heights: Floats, precision: float, period: float) -> Quintics:
    # A dwell may pass through the start, so it is sought over three laps.
    three_laps = np.concatenate((places - period, places, places + period))
    flats = _flats(three_laps, np.tile(heights, 3), period)
    return fair(places, heights, precision, period=period, flats=flats)


def _curve_between_ends(timing: _Timing, stroke: Stroke, places: Floats, heights: Floats, precision: float) -> Quintics:
    at_start = timing.conditions(stroke.row, End.START)[:JERK]
    at_end = timing.conditions(stroke.row, End.END)[:JERK]
    knots = np.concatenate(([stroke.start], places, [stroke.end]))
    values = np.concatenate(([stroke.level], heights, [stroke.end_level]))
    flats = _flats(knots, values, float(knots[-1] - knots[0]))
    return fair(knots, values, precision, ends=(at_start, at_end), flats=flats)


def _steered_curve(timing: _Timing, stroke: Stroke, places: Floats, heights: Floats, *, periodic: bool) -> Quintics:
    segment = timing.segments[stroke.row]
    knots = np.concatenate(([stroke.start], places, [stroke.end]))
    values = np.concatenate(([stroke.level], heights, [stroke.end_level]))
    slopes = np.array([slope_at(segment, stroke, knot - stroke.start) for knot in knots], np.float64)
    if periodic:
        if np.isnan(slopes[0]):  # its end is its start
            slopes[0] = slopes[-1]
        return steered(knots, values, slopes, None, overshoot=segment.overshoot)
    ends = []
    for end, next_value in ((End.START, values[1]), (End.END, values[-2])):
        conditions = timing.conditions(stroke.row, end)[:JERK]
        if not segment.overshoot and math.isclose(next_value, conditions[0], abs_tol=LEAST_NOISE):
            # It dwells here, and like any dwell it does not match its neighbor.
            conditions[VELOCITY:] = [rate or 0.0 for rate in timing.stated_rates(stroke.row, end)[:2]]
        ends.append(conditions)
    return steered(knots, values, slopes, (ends[0], ends[1]), overshoot=segment.overshoot)


def _dwell_edges(curve: Quintics, stroke: Stroke) -> list[float]:
    """Return the angles at which the curve starts or stops being exactly level."""
    is_level = ~curve.powers[1:].any(axis=0)
    edges = curve.knots[:-1][is_level != np.roll(is_level, 1)]
    return sorted(np.where(edges > stroke.end, edges - stroke.angle, edges).tolist())


def _flats(angles: Floats, heights: Floats, extent: float) -> list[tuple[float, float]]:
    """Return the ranges of angle over which a table shows a dwell."""
    flats = []
    for run in runs(np.diff(heights) == 0):
        start = float(angles[run.start])
        end = float(angles[run.stop])
        if run.stop - run.start >= FEWEST_FLAT_STEPS and end - start >= SHORTEST_FLAT * extent:
            # A flat that reaches an end is left free there, for the end's own conditions.
            inner_start = max(start + CREEP * extent, angles[run.start + 1])
            inner_end = min(end - CREEP * extent, angles[run.stop - 1])
            flats.append((inner_start, inner_end))
    return flats
