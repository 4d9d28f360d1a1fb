"""The turning moment through one cycle, and the energy that it stores. Angles are in degrees, and the rest is in SI."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from kinedraft.numerics.arrays import Flags, Floats, spaced
from kinedraft.numerics.integrals import RunningIntegral
from kinedraft.numerics.roots import first_past_each
from kinedraft.numerics.splines.cubic import Spline
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.regulators.flywheel.cycles import torque_cycle
from kinedraft.regulators.flywheel.design import Flywheel, Type
from kinedraft.regulators.flywheel.givens import Givens

DEGREE = math.pi / 180  # in radians
INTEGRAL_SAMPLES = 361
NO_WORK = 1e-6  # of the fluctuation of energy
CURVE_SAMPLES = 721
CROSSING_ROUNDS = 6  # which find a crossing to a billionth of the step between samples


class TorqueCurve(NamedTuple):
    """The torque of one cylinder, or of a machine that has none."""

    knots: Floats  # the ends of its cycle, and the corners between them
    torque: Callable[[Floats], Floats]


class TurningMoment:
    """The torque of all the cylinders together. It can be asked only for angles from `first` to `last`."""

    def __init__(self, design: Flywheel, givens: Givens, single: TorqueCurve) -> None:
        self.design = design
        self.single = single.torque
        self.knots = single.knots
        self.first = float(self.knots[0])
        self.last = float(self.knots[-1])
        self.cycle = self.last - self.first
        corners = [self.lagged(self.knots, -lag) for lag in design.lags]
        self._corners = np.unique(np.concatenate((*corners, [self.first, self.last])))
        smooth_between = np.union1d(self._corners, spaced(self.first, self.last, INTEGRAL_SAMPLES))
        self._area = RunningIntegral(self.torque, smooth_between)
        self.mean = givens.mean_torque if design.has_sketched_loops else self._mean_of_area()

    def _mean_of_area(self) -> float:
        """A machine with no losses does no work in a cycle, though the rounding of its table may leave a trace."""
        sums = self._area.sums
        return float(sums[-1]) / self.cycle if abs(sums[-1]) > NO_WORK * np.ptp(sums) else 0.0

    @property
    def work_per_cycle(self) -> float:
        """The work that the mean torque does in a cycle."""
        return self.mean * self.cycle * DEGREE

    def lagged(self, angles: Floats, lag: float) -> Floats:
        """Return the angles of a cylinder that lags by so much, within its own cycle."""
        return self.first + (angles - lag - self.first) % self.cycle if lag else angles

    def torque(self, angles: Floats) -> Floats:
        """Return the sum of the cylinders' torques."""
        return np.asarray(sum(self.single(self.lagged(angles, lag)) for lag in self.design.lags))

    def energy(self, angles: Floats) -> Floats:
        """Return what the wheel has gained since the start of the cycle: the area between the torque and its mean."""
        surplus = self._area(angles) - self.mean * (angles - self.first)
        return np.asarray(self.design.sense * DEGREE * surplus)

    @cached_property
    def sample_angles(self) -> Floats:
        """Angles that are close enough to draw by, with one on each side of every corner."""
        gap = COINCIDENT * self.cycle
        beside_corners = np.clip(np.concatenate((self._corners - gap, self._corners + gap)), self.first, self.last)
        return np.union1d(spaced(self.first, self.last, CURVE_SAMPLES), beside_corners)

    def extreme_angles(self) -> Floats:
        """Return where the energy may be greatest or least: at the ends, and where the torque crosses its mean."""
        samples = self.sample_angles
        is_above = self.torque(samples) > self.mean
        crossed = np.flatnonzero(is_above[1:] != is_above[:-1])

        def has_crossed(angles: Floats) -> Flags:
            torques = self.torque(angles.ravel()).reshape(angles.shape)
            return np.asarray((torques > self.mean) != is_above[crossed, None])

        crossings = first_past_each(has_crossed, samples[crossed], samples[crossed + 1], CROSSING_ROUNDS)
        return np.concatenate(([self.first], crossings, [self.last]))


def stated_curve(design: Flywheel, givens: Givens) -> TorqueCurve:
    """Return the torque of any type but an engine, whose torque comes from its `Cylinder`."""
    if design.has_sketched_loops:
        return _from_loops(givens)
    if design.type is Type.PRESS:
        return _of_press(design.work or 0.0, givens)
    return _from_table(design) if design.type is Type.TABLE else _from_harmonics(design)


def _from_table(design: Flywheel) -> TorqueCurve:
    assert design.points
    knots, torques = torque_cycle(design.points).rows.T
    if not design.smooth:
        return TorqueCurve(knots, lambda angles: np.asarray(np.interp(angles, knots, torques)))
    spline = Spline(knots, torques, closed=bool(torques[0] == torques[-1]) and knots.size > 2)
    return TorqueCurve(knots, lambda angles: np.asarray(spline(angles)[0]))


def _from_loops(givens: Givens) -> TorqueCurve:
    """Only their areas are known, so they are taken as half waves of one shape."""
    energies = np.array(givens.loops)
    sizes = np.sqrt(np.abs(energies))
    widths = givens.cycle * sizes / sizes.sum()
    heights = energies * math.pi / (2 * widths * DEGREE)
    knots = np.concatenate(([0], np.cumsum(widths)))

    def torque(angles: Floats) -> Floats:
        loop = np.clip(np.searchsorted(knots, angles) - 1, 0, widths.size - 1)
        share_of_loop = (angles - knots[loop]) / widths[loop]
        return np.asarray(givens.mean_torque + heights[loop] * np.sin(math.pi * share_of_loop))

    return TorqueCurve(knots, torque)


def _from_harmonics(design: Flywheel) -> TorqueCurve:
    assert design.harmonics
    rows = design.harmonics.rows
    orders = rows[:, 0]
    sines = rows[:, 1]
    cosines = rows[:, 2] if rows.shape[1] > 2 else np.zeros(orders.size)

    def torque(angles: Floats) -> Floats:
        phases = np.outer(angles * DEGREE, orders)
        return np.asarray(design.mean_torque + np.sin(phases) @ sines + np.cos(phases) @ cosines)

    turns = 2 if (orders % 1).any() else 1  # a half order takes two turns to repeat
    return TorqueCurve(np.array([0.0, 360 * turns]), torque)


def _of_press(work: float, givens: Givens) -> TorqueCurve:
    """The punch meets an even resistance, and is through at the middle of the cycle."""
    width = givens.cycle * givens.punching
    end = givens.cycle / 2
    start = end - width
    resistance = work / (width * DEGREE)

    def torque(angles: Floats) -> Floats:
        return np.where((angles >= start) & (angles < end), resistance, 0.0)

    return TorqueCurve(np.array([0, start, end, givens.cycle]), torque)
