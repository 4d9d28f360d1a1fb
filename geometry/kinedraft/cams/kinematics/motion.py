"""The follower's motion over a cycle. Angles here are radians, and rates are per radian of the cam.

Every angle counts from the start of the first segment. `Cam.to_cam_angle` gives the cam angle that a user sees.
"""

import math
from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from kinedraft.cams.design.segments import Action
from kinedraft.cams.design.timing import Stroke
from kinedraft.numerics.arrays import Floats, spaced
from kinedraft.numerics.tolerances import ROUNDING_ERROR
from kinedraft.plane.laws import Law, Piece, greatest, greatest_sample

# The order of each derivative, which is its row in `State.rates`.
DISPLACEMENT = 0
VELOCITY = 1
ACCELERATION = 2
JERK = 3
ORDERS = 4

JUMP = 0.001  # of a stroke's peak: a smaller step counts as none
DWELL_ROUNDING = 1e-6  # of the mean rate over a cycle: what rounding leaves in a dwell
SURVEY_STEP = math.radians(1.5)  # in a cycle of one turn; half of this along a fitted curve or a formula
FEWEST_SAMPLES = 25  # of a span
LEAD = 20  # cycles of rest, before and after a motion that does not repeat


class State(NamedTuple):
    """The follower's motion at some cam angles."""

    angle: Floats
    rates: Floats  # four rows: displacement, velocity, acceleration, jerk
    turning: float = 1.0  # the cam's own rate: 0 in a drop, where the rates are per share of the drop

    @classmethod
    def at_rest(cls, angle: float, displacement: float) -> "State":
        """Return the state of a follower that stands still, at one angle."""
        return cls(np.array([angle]), np.array([[displacement], [0.0], [0.0], [0.0]]))

    @classmethod
    def join(cls, states: Sequence["State"]) -> "State":
        """Return the samples of several states, one after another."""
        angles = np.concatenate([state.angle for state in states])
        rates = np.concatenate([state.rates for state in states], axis=1)
        return cls(angles, rates)

    @property
    def displacement(self) -> Floats:
        """The follower's distance or swing from its lowest position."""
        displacement: Floats = self.rates[DISPLACEMENT]
        return displacement

    def later(self, angle: float) -> "State":
        """Return the same motion, so much farther on."""
        return self._replace(angle=self.angle + angle) if angle else self


class Span:
    """A smooth stretch of a stroke."""

    def __init__(self, stroke: Stroke, piece: Piece, lift_scale: float) -> None:
        self.stroke = stroke
        self.piece = piece
        self.drops = stroke.law is Law.INSTANT
        stroke_start = math.radians(stroke.start)
        stroke_angle = math.radians(stroke.angle)
        self.start = stroke_start + piece.start * stroke_angle
        self.end = stroke_start + piece.end * stroke_angle
        self._level = stroke.level * lift_scale
        # A law gives rates by the share of its stroke. These factors make them rates by the cam's angle.
        height = stroke.gain * lift_scale
        self._factors = np.array([[height / (stroke_angle or 1.0) ** order] for order in range(ORDERS)])

    def state(self, shares: Floats) -> State:
        """Return the motion at these shares of the way through the span."""
        stroke_shares = self.piece.start + shares * (self.piece.end - self.piece.start)
        rates = self.piece.rates(stroke_shares) * self._factors
        rates[DISPLACEMENT] += self._level
        return State(self.start + shares * (self.end - self.start), rates, 0.0 if self.drops else 1.0)

    @property
    def is_still(self) -> bool:
        """Whether the follower does not move at all."""
        return self.piece.level or not self.stroke.gain

    def peak(self, order: int) -> float:
        """Return the greatest size of a rate, over the whole stroke."""
        return abs(float(self._factors[order, 0])) * greatest(self.stroke.pieces, order)

    def rough_peak(self, order: int) -> float:
        """Return about the same as `peak`, but more quickly, to set a tolerance by."""
        return abs(float(self._factors[order, 0])) * greatest_sample(self.stroke.pieces, order)

    @cached_property
    def ends(self) -> State:
        """The motion at its start and at its end."""
        return self.state(np.array([0.0, 1.0]))


class SurveyedSpan(NamedTuple):
    """A span's samples in the survey of the whole cycle."""

    span: Span
    shares: Floats
    rows: slice


class Jump(NamedTuple):
    """A step in velocity or acceleration."""

    before: Span
    after: Span
    old: float
    new: float

    @property
    def angle(self) -> float:
        """The angle at which it comes, in radians."""
        return self.after.start

    @property
    def degrees(self) -> float:
        """The same angle, in degrees."""
        return math.degrees(self.angle)


class Motion:
    """The displacement of a follower, with its first three derivatives, over one cycle of its cam."""

    def __init__(self, strokes: tuple[Stroke, ...], lift_scale: float, closed: bool = True) -> None:
        """`lift_scale` takes a stated lift to a displacement. A `closed` motion repeats."""
        self.strokes = strokes
        self.lift_scale = lift_scale
        self.closed = closed
        self.extent = round(strokes[-1].end, 9)  # in degrees
        self.period = math.radians(self.extent)
        # From the lowest position to the highest: as the design states lifts, and as a displacement.
        self.stroke = max(stroke.level + max(stroke.lift, 0.0) for stroke in strokes)
        self.top = self.stroke * lift_scale

        self.spans: list[Span] = []
        for stroke in strokes:
            if stroke.angle or stroke.lift:
                self.spans += [Span(stroke, piece, lift_scale) for piece in stroke.pieces]
        self.timed = [span for span in self.spans if not span.drops]
        self.drops = [span for span in self.spans if span.drops]
        self._jumps: dict[int, list[Jump]] = {}

    @cached_property
    def actions(self) -> list[Action]:
        """Of rise and return, those that take some time."""
        present = {span.stroke.action for span in self.timed}
        return [action for action in (Action.RISE, Action.RETURN) if action in present]

    @cached_property
    def open_spans(self) -> list[Span]:
        """The spans of a motion that does not repeat, with a long rest before them and another after."""
        first = self.strokes[0]
        last = self.strokes[-1]
        length = LEAD * self.extent
        before = Stroke(Action.DWELL, Law.UNIFORM, -length, length, first.level, 0.0, first.row)
        after = Stroke(Action.DWELL, Law.UNIFORM, self.extent, length, last.end_level, 0.0, last.row)
        lead_in = Span(before, before.pieces[0], self.lift_scale)
        lead_out = Span(after, after.pieces[0], self.lift_scale)
        return [lead_in, *self.spans, lead_out]

    @cached_property
    def surveyed_spans(self) -> list[SurveyedSpan]:
        """Where each timed span is sampled for the `survey`."""
        usual_step = SURVEY_STEP * self.period / math.tau
        surveyed = []
        first_row = 0
        for span in self.timed:
            step = usual_step / 2 if span.stroke.curve or span.stroke.formula else usual_step
            count = max(FEWEST_SAMPLES, int((span.end - span.start) / step))
            surveyed.append(SurveyedSpan(span, spaced(0, 1, count), slice(first_row, first_row + count)))
            first_row += count
        return surveyed

    @cached_property
    def survey(self) -> State:
        """Samples of each span with both its ends, so that a jump shows as two samples at one angle."""
        return State.join([span.state(shares) for span, shares, _ in self.surveyed_spans])

    def at(self, angles: Floats) -> State:
        """Return the motion at angles that rise through one cycle. At a boundary, it is that just after it."""
        boundaries = [span.start - ROUNDING_ERROR for span in self.timed[1:]]
        edges = [0, *np.searchsorted(angles, boundaries).tolist(), angles.size]
        states = []
        for span, (first, after) in zip(self.timed, pairwise(edges), strict=True):
            if after > first:
                states.append(span.state((angles[first:after] - span.start) / (span.end - span.start)))
        return State.join(states)

    def anywhere(self, angles: Floats) -> State:
        """Return the motion at any angles, in any order. One that does not repeat rests beyond its two ends."""
        within = angles % self.period if self.closed else angles.clip(0, self.period)
        order = np.argsort(within, kind="stable")
        rates = np.empty((ORDERS, angles.size))
        if angles.size:
            rates[:, order] = self.at(within[order]).rates
        if not self.closed:
            rates[VELOCITY:, within != angles] = 0.0
            rates[DISPLACEMENT, angles < 0] = self.strokes[0].level * self.lift_scale
            rates[DISPLACEMENT, angles > self.period] = self.strokes[-1].end_level * self.lift_scale
        return State(angles, rates)

    def jumps(self, order: int) -> list[Jump]:
        """Return the steps in one rate. Drops are passed over: what matters is the motion on either side of them."""
        if order not in self._jumps:
            self._jumps[order] = self._find_jumps(order)
        return self._jumps[order]

    def peak(self, of: Action | int, order: int) -> float:
        """Return the greatest velocity or acceleration of one segment, or of all the rises or returns but drops."""
        spans = [span for span in self.timed if of in (span.stroke.row, span.stroke.action)]
        if order == ACCELERATION and not self._jolted_spans.isdisjoint(spans):
            return math.inf
        return max(span.peak(order) for span in spans)

    def _find_jumps(self, order: int) -> list[Jump]:
        spans = [self.timed[-1], *self.timed] if self.closed else self.open_spans
        rounding = DWELL_ROUNDING * self.top / self.period**order
        jumps = []
        for before, after in pairwise(span for span in spans if not span.drops):
            old = float(before.ends.rates[order, 1])
            new = float(after.ends.rates[order, 0])
            step = abs(new - old)
            if step <= JUMP * max(rounding, abs(old), abs(new)):
                continue
            if step > JUMP * max(before.rough_peak(order), after.rough_peak(order)):
                jumps.append(Jump(before, after, old, new))
        return jumps

    @cached_property
    def _jolted_spans(self) -> set[Span]:
        """The spans that begin or end with a step in their own velocity."""
        jolted = set()
        for jump in self.jumps(VELOCITY):
            for span, velocity in ((jump.before, jump.old), (jump.after, jump.new)):
                if abs(velocity) > JUMP * span.peak(VELOCITY):
                    jolted.add(span)
        return jolted


@lru_cache(maxsize=16)  # most drags leave the motion as it was, so its survey and jumps need not be found again
def motion_of(strokes: tuple[Stroke, ...], lift_scale: float, closed: bool = True) -> Motion:
    """Return the motion of these strokes, which every cam that has them shares."""
    return Motion(strokes, lift_scale, closed)
