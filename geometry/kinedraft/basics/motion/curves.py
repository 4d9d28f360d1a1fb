"""The exact motion: the given curve, with its derivatives and its integrals, each as a function of the base line."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple, TypeAlias

import numpy as np

from kinedraft.basics.motion.choices import Given, Join
from kinedraft.basics.motion.design import MotionDiagram
from kinedraft.basics.motion.quantities import ACCELERATION, DISPLACEMENT, TIME, VELOCITY
from kinedraft.document.samples import Samples
from kinedraft.errors import DesignError
from kinedraft.numerics.arrays import Floats, spaced
from kinedraft.numerics.integrals import RunningIntegral
from kinedraft.numerics.splines.cubic import Spline
from kinedraft.plane.laws import Blend, Law, Rounding, pieces_of
from kinedraft.units.showing import format_amount

Function: TypeAlias = Callable[[Floats], Floats]

# Shares of the base line
JUMP_WIDTH = 1e-9  # that a jump in a table is given
AT_PIECE_START = 1e-13  # a place so little before a piece of a law belongs to that piece

# Shares of the greatest v²
AT_REST = 1e-10
SLOWEST = 1e-24  # which keeps the time finite where the point starts or ends at rest

STALL_SAMPLES = 3844
TIME_SAMPLES = 49


class Curves(NamedTuple):
    """A motion's time, displacement, velocity and acceleration."""

    knots: Floats  # the ends of the base line, and the places between at which one formula gives way to the next
    functions: dict[str, Function]
    runs_backward: bool = False  # the motion starts at the last knot, as one that slows does against its velocity


def curves_of(design: MotionDiagram) -> Curves:
    """Return the motion of a table or a law, or raise `DesignError` if the point stops short of its table's end."""
    return _from_table(design, design.table) if design.table else _from_law(design)


def ramp_share(design: MotionDiagram) -> float:
    """Return a ramp's share of the time. It takes twice as long as it would at full speed, or π/2 if it is harmonic."""
    ramp = design.ramp or 0.0
    on_ramp = ramp * (math.pi / 2 if design.ramp_law is Rounding.HARMONIC else 2)
    return on_ramp / (2 * on_ramp + (design.stroke or 1.0) - 2 * ramp)


def _against_time(knots: Floats, displacement: Function, velocity: Function, acceleration: Function) -> Curves:
    return Curves(knots, {TIME: np.asarray, DISPLACEMENT: displacement, VELOCITY: velocity, ACCELERATION: acceleration})


def _from_law(design: MotionDiagram) -> Curves:
    duration = design.duration or 0.0
    share = ramp_share(design) or 1 / 4  # only a law that has ramps heeds this
    pieces = pieces_of(Law(design.law), Blend(share, share, design.ramp_law))
    starts = np.array([piece.start for piece in pieces])

    def derivative(order: int, times: Floats) -> Floats:
        shares = times / duration
        piece_numbers = np.maximum(np.searchsorted(starts, shares + AT_PIECE_START, side="right") - 1, 0)
        by_each_piece = np.array([piece.rates(shares)[order] for piece in pieces])
        for_unit_stroke = by_each_piece[piece_numbers, np.arange(times.size)]
        return np.asarray(for_unit_stroke * (design.stroke or 0.0) / duration**order)

    knots = np.append(starts, 1) * duration
    return _against_time(knots, partial(derivative, 0), partial(derivative, 1), partial(derivative, 2))


def _from_table(design: MotionDiagram, table: Samples) -> Curves:
    places, values = table.rows.T
    is_before_jump = np.append(np.diff(places) == 0, False)
    knots = np.where(is_before_jump, places - JUMP_WIDTH * np.ptp(places), places)
    if design.join is Join.STRAIGHT:
        derivative = partial(_derivative_of_lines, knots, values)
    else:
        derivative = partial(_derivative_of_spline, Spline(knots, values, natural=design.join is Join.NATURAL))
    given = partial(derivative, 0)

    if design.is_against_displacement:
        return _against_displacement(design, knots, given)
    if design.given is Given.DISPLACEMENT:
        return _against_time(knots, given, partial(derivative, 1), partial(derivative, 2))
    if design.given is Given.VELOCITY:
        return _against_time(knots, RunningIntegral(given, knots), given, partial(derivative, 1))
    velocity_gained = RunningIntegral(given, knots)

    def velocity(times: Floats) -> Floats:
        return design.initial_velocity + velocity_gained(times)

    return _against_time(knots, RunningIntegral(velocity, knots), velocity, given)


def _derivative_of_spline(spline: Spline, order: int, places: Floats) -> Floats:
    return np.asarray(spline.rates(places, order + 1)[order])


def _derivative_of_lines(knots: Floats, values: Floats, order: int, places: Floats) -> Floats:
    """At a corner, the slope is that of the line after it."""
    if order > 1:
        return np.zeros(places.shape)
    line = np.clip(np.searchsorted(knots, places, side="right") - 1, 0, knots.size - 2)
    slopes = (np.diff(values) / np.diff(knots))[line]
    return np.asarray(slopes if order else values[line] + slopes * (places - knots[line]))


def _against_displacement(design: MotionDiagram, knots: Floats, acceleration: Function) -> Curves:
    """The velocity is from v² = u² + 2 ∫ a ds, and the time from t = ∫ ds / v."""
    first, last = design.base_line
    half_span = (last - first) / 2
    work = RunningIntegral(acceleration, knots)

    def velocity_squared(places: Floats) -> Floats:
        return design.initial_velocity**2 + 2 * work(places)

    places = spaced(first, last, STALL_SAMPLES)
    squares = velocity_squared(places)
    _verify_progress(design, places, squares, starts_forward=bool(acceleration(knots[:1])[0] > 0))
    least_square = SLOWEST * np.abs(squares).max()

    def velocity(places: Floats) -> Floats:
        return np.asarray(np.sqrt(np.maximum(velocity_squared(places), least_square)))

    # 1 / v has no bound at an end where the point is at rest. So integrate by an angle φ, which slows at both ends:
    # s = first + half_span (1 − cos φ).
    def angle_at(places: Floats) -> Floats:
        return np.arccos(np.clip(1 - (places - first) / half_span, -1, 1))

    def time_per_radian(angles: Floats) -> Floats:
        places = first + 2 * half_span * np.sin(angles / 2) ** 2
        return np.asarray(half_span * np.sin(angles) / velocity(places))

    time_at_angle = RunningIntegral(time_per_radian, np.union1d(angle_at(knots), spaced(0, math.pi, TIME_SAMPLES)))

    def time(places: Floats) -> Floats:
        return time_at_angle(angle_at(places))

    return Curves(knots, {TIME: time, DISPLACEMENT: np.asarray, VELOCITY: velocity, ACCELERATION: acceleration})


def _verify_progress(design: MotionDiagram, places: Floats, squares: Floats, *, starts_forward: bool) -> None:
    """Refuse a motion that comes to rest before its last place. `squares` are those of its velocities."""
    if design.initial_velocity < 0:
        raise DesignError("It must start along the table, so use 0 or more.", ("initial_velocity",))
    at_rest = AT_REST * np.abs(squares).max()
    stalls = squares[1:] <= at_rest
    stalls[-1] = squares[-1] <= -at_rest  # it may just reach the end
    if stalls.any() or not (design.initial_velocity or starts_forward):
        where = format_amount(float(places[stalls.argmax()]), design.units, 3)
        reason = f"The point is at rest near {where}, and goes no farther. Give it more."
        raise DesignError(reason, ("initial_velocity",))
