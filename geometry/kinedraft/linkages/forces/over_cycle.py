"""The forces through one whole cycle: their peaks, and the drive's means.

A load of one stroke, a table and friction all make jumps and corners. So the cycle is cut at those, and each piece is
sampled at Gauss's places, which give the means to many digits.
"""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.design.loads import Stroke
from kinedraft.linkages.forces.applied import AppliedLoad
from kinedraft.linkages.forces.equilibrium import Forces, forces_over
from kinedraft.linkages.forces.joints import pin_friction, pin_members, slide_friction
from kinedraft.linkages.forces.motion import ChainMotion
from kinedraft.linkages.forces.quantities import Varying, quantities_of
from kinedraft.linkages.forces.tables import cycle_length, table_reading
from kinedraft.mechanism.model import kept_by_model
from kinedraft.numerics.arrays import Floats, spaced
from kinedraft.numerics.integrals import gauss_nodes
from kinedraft.numerics.tolerances import COINCIDENT

PIECE = 5.0  # degrees of phase, at the most
SEARCH_STEP = 1.0  # degrees between the phases at which jumps are sought
SEARCH_ROUNDS = 2
CLOSER_SAMPLES = 17  # in each closer look for a jump or a peak, which narrows it 16 or 8 times
PEAK_ROUNDS = 3
BESIDE = 1e-4  # degrees from a jump at which each of its sides is sampled
MOST_CUTS = 800  # by one table; a longer one is as good as smooth
NO_MEAN = 1e-7  # of the root mean square: a smaller mean is the error of the sum


class Peak(NamedTuple):
    """The greatest size of a quantity, and the phase at which it comes."""

    size: float
    phase: float


@kept_by_model
def force_cycle(model: LinkageModel) -> "ForceCycle":
    """Return the forces through the cycle of a loaded chain that runs."""
    return ForceCycle(model)


class ForceCycle:
    """A driver that rocks goes to and fro in the cycle, at its stated speed. A mean is over the driver's travel."""

    def __init__(self, model: LinkageModel) -> None:
        self.model = model
        self.length = cycle_length(model)
        flat = self._flat_phases()
        cuts = np.concatenate((flat, self._jumps()))
        knots = np.union1d(spaced(0, self.length, round(self.length / PIECE) + 1), cuts)
        is_wide = np.diff(knots) > BESIDE
        places, weights = gauss_nodes(knots[:-1][is_wide], knots[1:][is_wide])
        marked = np.concatenate(([0.0, self.length - BESIDE], flat, cuts - BESIDE, cuts + BESIDE)) % self.length
        phases = np.concatenate((places.ravel(), marked))
        order = phases.argsort()
        self.phases: Floats = phases[order]
        self._shares = np.concatenate((weights.ravel() / weights.sum(), np.zeros(marked.size)))[order]
        self.forces = forces_over(model, self.phases)

    # Where the cycle is cut.

    def _flat_phases(self) -> Floats:
        """Return the phases of the change points, and of the ends of a driver that rocks."""
        cycle = self.model.cycle
        phases = np.array([cycle.phase_at(cycle.on_axis(position)) for position in cycle.change_points])
        if cycle.goes_round:
            laps = np.arange(0.0, self.length, cycle.length)
            return np.asarray(phases[:, None] + laps).ravel()
        end = cycle.phase_at(cycle.on_axis(cycle.high))
        return np.concatenate(([end, end + 180], phases, 2 * end - phases)) % self.length

    def _switches(self, phases: Floats) -> Floats:
        """Return rows of values, one of which changes its sign wherever a load jumps or has a corner."""
        return np.array(list(_switches(ChainMotion(self.model, phases))))

    def _jumps(self) -> Floats:
        phases = spaced(0, self.length, round(self.length / SEARCH_STEP) + 1)
        values = self._switches(phases)
        if not values.size:
            return np.zeros(0)
        rows, steps = np.nonzero(np.diff(values > 0))
        if not rows.size:
            return np.zeros(0)
        each = np.arange(rows.size)
        before = phases[steps]
        after = phases[steps + 1]
        first = values[rows, steps]
        last = values[rows, steps + 1]
        for _ in range(SEARCH_ROUNDS if rows.size < CLOSER_SAMPLES**2 else 0):
            closer = np.linspace(before, after, CLOSER_SAMPLES, axis=1)
            seen = self._switches(closer.ravel()).reshape(-1, *closer.shape)[rows, each]
            step = np.diff(seen > 0).argmax(axis=1)
            before, after = closer[each, step], closer[each, step + 1]
            first, last = seen[each, step], seen[each, step + 1]
        share = np.divide(first, first - last, out=np.zeros(rows.size), where=first != last)
        return np.asarray(before + (after - before) * share.clip(0, 1))

    # What is found.

    def mean_of(self, values: Floats) -> float:
        """Return the mean of values at the `phases`. It is NaN if any is unbounded, or if a stretch is undetermined."""
        is_weighed = self._shares > 0
        if np.isinf(values).any():
            return math.nan
        return float(values[is_weighed] @ self._shares[is_weighed])

    @cached_property
    def rms_driver(self) -> float:
        """The root mean square of the drive's torque or force, which is what heats a motor."""
        driver = self.forces.driver
        return math.inf if np.isinf(driver).any() else math.sqrt(self.mean_of(driver**2))

    @cached_property
    def mean_driver(self) -> float:
        """The mean of the drive's torque or force, with its sign."""
        mean = self.mean_of(self.forces.driver)
        return 0.0 if abs(mean) < NO_MEAN * self.rms_driver else mean

    @cached_property
    def mean_power(self) -> float:
        """The mean of the drive's power."""
        power = self.forces.power
        mean = self.mean_of(power)
        return 0.0 if abs(mean) < NO_MEAN * math.sqrt(self.mean_of(power**2)) else mean

    @cached_property
    def peaks(self) -> dict[str, Peak]:
        """The peak of each quantity that has one, by that quantity's name. An undetermined one has none."""
        peaks = {}
        brackets = {}
        for quantity in quantities_of(self.model):
            if not quantity.peak_name:
                continue
            sizes = _sizes(quantity, self.forces)
            if self._shares[sizes < 0].sum() > 1 / self.length:  # it is undetermined through more than an instant
                continue
            best = int(np.argmax(sizes >= sizes.max() * (1 - COINCIDENT)))
            peaks[quantity.name] = Peak(float(sizes[best]), float(self.phases[best]))
            if 0 < sizes[best] < math.inf:
                brackets[quantity] = self.phases[[max(best - 1, 0), min(best + 1, sizes.size - 1)]]
        for _ in range(PEAK_ROUNDS if brackets else 0):
            self._look_closer(brackets, peaks)
        return peaks

    def _look_closer(self, brackets: dict[Varying, Floats], peaks: dict[str, Peak]) -> None:
        """Narrow each bracket round its peak, and raise that peak. All are looked at in one solution."""
        starts, ends = np.array(list(brackets.values())).T
        closer = np.linspace(starts, ends, CLOSER_SAMPLES, axis=1)
        forces = forces_over(self.model, closer.ravel())
        for row, quantity in enumerate(brackets):
            sizes = _sizes(quantity, forces).reshape(closer.shape)[row]
            best = int(sizes.argmax())
            if sizes[best] > peaks[quantity.name].size * (1 + COINCIDENT):
                peaks[quantity.name] = Peak(float(sizes[best]), float(closer[row, best]))
            brackets[quantity] = closer[row, [max(best - 1, 0), min(best + 1, CLOSER_SAMPLES - 1)]]


def _sizes(quantity: Varying, forces: Forces) -> Floats:
    """Return a quantity's sizes, which are negative where it is undetermined."""
    sizes = np.abs(quantity.read(forces))
    return np.where(np.isnan(sizes), -1.0, sizes)


def _switches(motion: ChainMotion) -> Iterator[Floats]:
    chain = motion.chain
    for row in chain.design.forces:
        if row.stroke in (Stroke.FORWARD, Stroke.BACKWARD):
            yield AppliedLoad(motion, row).going_forward()
        if row.opposes or row.stroke in (Stroke.RESISTING, Stroke.DRIVING):
            load = AppliedLoad(motion, row)
            is_aimless = row.direction is None and not (row.force or row.is_torque or row.is_pressure)
            yield load.going_forward() if is_aimless else load.going_with_it()
        if row.table and len(row.table) <= MOST_CUTS:
            yield from _table_switches(table_reading(motion, row), np.unique(row.table.rows[:, 0]))
    for slider in chain.sliders:
        if slide_friction(chain, slider):
            yield motion.sliding(slider)
    for pin in chain.pins:
        if pin_friction(chain, pin):
            host, *others = pin_members(chain, pin)
            yield from (motion.turning(member, host) for member in others)


def _table_switches(reading: Floats, places: Floats) -> Iterator[Floats]:
    """Yield how far a table is read past each of its rows."""
    return (reading - place for place in places)
