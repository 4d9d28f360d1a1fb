"""Trying other laws on a cam's first stroke."""

import math
from typing import NamedTuple

import numpy as np

from kinedraft.cams.analysis.model import AnyCamModel
from kinedraft.cams.design.timing import Stroke
from kinedraft.cams.kinematics.motion import ACCELERATION, VELOCITY, Motion, State
from kinedraft.mechanism.model import kept_by_model
from kinedraft.numerics.arrays import Floats, spaced
from kinedraft.plane.laws import FREE, Law

USUAL_LAWS = (Law.PARABOLIC, Law.HARMONIC, Law.CYCLOIDAL, Law.MODIFIED_SINE, Law.MODIFIED_TRAPEZOID)
SAMPLES = 400  # of the stroke


class LawTrial(NamedTuple):
    """The stroke, as one law would make it."""

    law: Law
    shares: Floats  # of the stroke, at each sample
    rates: Floats
    peaks: dict[int, float]  # of the velocity and the acceleration, by their orders
    pressure: float  # the greatest pressure angle, in degrees

    @property
    def name(self) -> str:
        """The law's name in a sentence."""
        return self.law.replace("-", " ")


def first_move(model: AnyCamModel) -> Stroke | None:
    """Return the first stroke that is a rise or a return, if there is one."""
    return next((stroke for stroke in model.wanted_motion.strokes if stroke.is_timed_move), None)


@kept_by_model
def law_trials(model: AnyCamModel) -> list[LawTrial]:
    """Return that stroke by its own law, and then by each that it is compared with."""
    stroke = first_move(model)
    if stroke is None:
        return []
    laws = dict.fromkeys([stroke.law, *(model.design.compared_laws or USUAL_LAWS)])
    return [_trial(model, stroke, law) for law in laws]


def _trial(model: AnyCamModel, stroke: Stroke, law: Law) -> LawTrial:
    alone = stroke._replace(law=law, curve=stroke.curve if law is stroke.law and law in (*FREE, Law.FORMULA) else ())
    motion = Motion((alone,), model.motion.lift_scale, closed=False)
    span_shares = spaced(0, 1, SAMPLES // len(motion.timed) + 1)
    state = State.join([span.state(span_shares) for span in motion.timed])
    peaks = {order: motion.peak(stroke.row, order) * model.speed**order for order in (VELOCITY, ACCELERATION)}
    pressure = math.degrees(model.seat.contact(state).pressure.max())
    shares = (np.degrees(state.angle) - stroke.start) / stroke.angle
    return LawTrial(law, shares, state.rates, peaks, pressure)
