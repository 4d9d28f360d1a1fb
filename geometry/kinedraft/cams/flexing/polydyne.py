"""The polydyne cam, whose lift is worked out so that the mass of a flexing train has a wanted motion at one speed.

The train must be compressed by just what passes the return spring's force and the inertia force on to the mass. So for
a wanted lift x the cam's lift is

    y = (1 + kₛ/k) x + (m ω²/k) x″

The cam's curvature needs y″, and so the fourth derivative of x. A step in x″ would be a step in the cam, and one in x‴
is a corner. The damper and the working force are left out: the one does little, and the other comes on in a step.
"""

import math
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from kinedraft.cams.design.cam import ONE_RPM, Cam
from kinedraft.cams.design.timing import Stroke
from kinedraft.cams.flexing.train import Train, train_of
from kinedraft.cams.kinematics.motion import ACCELERATION, JERK, ORDERS, VELOCITY, Motion, Span, motion_of
from kinedraft.cams.kinematics.split_strokes import ORDER_COLUMN, grounded, split_into_strokes
from kinedraft.errors import DesignError
from kinedraft.numerics.arrays import Floats, interval_of
from kinedraft.plane.laws import Law

DIFFERENCE = 2e-4  # of a span: the step over which its jerk is differenced. The error is then about a millionth
MOST_GROWTH = 2  # of the stroke, by its correction
STENCIL = np.array([[-DIFFERENCE], [0.0], [DIFFERENCE]])


class Polydyne(NamedTuple):
    """The correction of a cam for its train."""

    motion: Motion  # the cam's own
    datum: float  # the cam's lowest lift, from the one that would hold the mass at rest at its own lowest
    speed: float  # that it is cut for, in radians a second
    lift_factor: float  # of x
    acceleration_factor: float  # of x″, in radians squared


def polydyne_of(design: Cam, wanted: Motion) -> Polydyne | None:
    """Return the correction that the design asks for. There is none either if no cam could have it: see `cam_steps`."""
    loads = design.loads
    train = train_of(loads, design.units)
    if not loads or not train or not loads.polydyne_speed or cam_steps(wanted):
        return None
    if design.valve and design.valve.lash:
        reason = "A polydyne cam is worked out for a train that stays closed, and this valve has lash. Leave one out."
        raise DesignError(reason, ("loads", "polydyne_speed"))
    pace = loads.polydyne_speed * ONE_RPM if design.rotates else loads.polydyne_speed
    return _corrected(wanted, train._replace(preload=0.0, damping=0.0), math.radians(pace))


def cam_steps(wanted: Motion) -> list[float]:
    """Return the angles at which a corrected cam would need a step or worse, in order."""
    jumps = [*wanted.jumps(VELOCITY), *wanted.jumps(ACCELERATION)]
    return sorted({*(jump.angle for jump in jumps), *(drop.start for drop in wanted.drops)})


def cam_corners(wanted: Motion) -> list[float]:
    """Return the angles of the steps in the wanted jerk, at each of which a corrected cam has a corner."""
    return [jump.angle for jump in wanted.jumps(JERK)]


@lru_cache(maxsize=16)  # a drag of the cam's size or of its follower leaves its lift as it was
def _corrected(wanted: Motion, train: Train, speed: float) -> Polydyne:
    lift_factor = 1 / train.static_share
    acceleration_factor = train.inertia * speed**2 / train.stiffness
    strokes: list[Stroke] = []
    for stroke in wanted.strokes:
        spans = [span for span in wanted.timed if span.stroke is stroke]
        if all(span.is_still for span in spans):
            strokes.append(stroke._replace(level=lift_factor * stroke.level, curve=()))
            continue
        # The cam's lift may turn back a little before or after the mass does, so it is split into strokes afresh.
        curve = partial(_cam_rates, spans, lift_factor / wanted.lift_scale, acceleration_factor / wanted.lift_scale)
        breaks = [math.degrees(span.start) for span in spans[1:]]
        strokes += split_into_strokes(curve, stroke._replace(law=Law.POLYNOMIAL, formula=None), breaks)
    on_the_base, lowest = grounded(strokes)
    motion = motion_of(on_the_base, wanted.lift_scale, wanted.closed)
    if motion.top > MOST_GROWTH * wanted.top:
        reason = "At this speed the train flexes by more than the whole stroke. Use a lower speed, or a stiffer train."
        raise DesignError(reason, ("loads", "polydyne_speed"))
    return Polydyne(motion, lowest * wanted.lift_scale, speed, lift_factor, acceleration_factor)


def _cam_rates(spans: list[Span], lift_factor: float, acceleration_factor: float, degrees: Floats) -> Floats:
    """Return the cam's lift and its three derivatives by the degree, within the spans of one stroke."""
    angles = np.radians(degrees)
    edges = np.array([spans[0].start, *(span.end for span in spans)])
    numbers = interval_of(edges, angles)
    rates = np.empty((ORDERS, angles.size))
    for number, span in enumerate(spans):
        is_within = numbers == number
        if is_within.any():
            wanted = _six_rates(span, (angles[is_within] - span.start) / (span.end - span.start))
            rates[:, is_within] = lift_factor * wanted[:ORDERS] + acceleration_factor * wanted[ACCELERATION:]
    return np.asarray(rates * math.radians(1) ** ORDER_COLUMN)


def _six_rates(span: Span, shares: Floats) -> Floats:
    """Return the displacement and five derivatives. The last two are those of a parabola through three jerks."""
    middles = shares.clip(2 * DIFFERENCE, 1 - 2 * DIFFERENCE)  # beyond its ends, a span may be another curve
    rates = span.state(np.concatenate((shares, (middles + STENCIL).ravel()))).rates
    before, middle, after = rates[JERK, shares.size :].reshape(STENCIL.size, -1)
    width = span.end - span.start
    step = DIFFERENCE * width
    fifth = (before - 2 * middle + after) / step**2
    fourth = (after - before) / (2 * step) + fifth * (shares - middles) * width
    return np.vstack((rates[:, : shares.size], fourth, fifth))
