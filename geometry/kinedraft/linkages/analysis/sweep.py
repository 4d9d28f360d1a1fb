"""A linkage's sweep. It works out only what the columns that are asked for need."""

from functools import cached_property, partial

import numpy as np

from kinedraft.errors import DesignError
from kinedraft.linkages.analysis.checks import fault_check
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.analysis.results import driver_dimension
from kinedraft.linkages.analysis.words import RATES, TURNINGS
from kinedraft.linkages.solver.cycle import Cycle
from kinedraft.linkages.solver.poses import Poses, Solved
from kinedraft.mechanism.sweep import Column
from kinedraft.numerics.arrays import Floats, stepped
from kinedraft.plane.points import as_xy
from kinedraft.units.dimensions import ANGULAR_RATES, LINEAR_RATES

MOST_VALUES = 60_000_000


def sweep(model: LinkageModel, steps: int) -> dict[str, Column]:
    """Return one cycle from the stated position. A driver that rocks goes to and fro in it."""
    if model.fault:
        raise DesignError(f"There is no motion to sweep. {fault_check(model, model.fault).message}")
    chain = model.chain
    values_in_a_row = len(RATES) * 2 * len(chain.points) + len(TURNINGS) * len(chain.links)
    if steps * values_in_a_row > MOST_VALUES:
        raise DesignError(f"That would be over {MOST_VALUES:,} values for this linkage. Use fewer.", ("steps",))
    length = model.cycle.length
    if chain.design.has_loads:
        from kinedraft.linkages.forces.tables import cycle_length

        length = cycle_length(model)
    phases = stepped(0, length, steps)
    swept = _SweptCycle(model.cycle, phases)
    columns = {"position" if chain.driving_slider else "angle": Column(swept.driver_column, driver_dimension(chain))}
    for point in chain.points:
        for order, rate in enumerate(RATES):
            columns[f"{point}.{rate}"] = Column(partial(swept.point_column, point, order), LINEAR_RATES[order])
    for link in chain.moving_links:
        for order, turning in enumerate(TURNINGS):
            columns[f"{link}.{turning}"] = Column(partial(swept.link_column, link, order), ANGULAR_RATES[order])
    if chain.design.has_loads:
        from kinedraft.linkages.forces.results import force_columns

        columns |= force_columns(model, phases)
    return columns


class _SweptCycle:
    """The chain is placed when a column first needs that, and its rates are found when one first needs those."""

    def __init__(self, cycle: Cycle, phases: Floats) -> None:
        self.cycle = cycle
        self.chain = cycle.chain
        self.positions, self.senses = cycle.driver_at(phases)

    @cached_property
    def solved(self) -> Solved:
        return self.cycle.solve(self.positions)

    @cached_property
    def poses(self) -> Poses:
        return self.solved.with_rates((self.senses * self.chain.speed, self.senses * self.chain.acceleration))

    def driver_column(self) -> Floats:
        return self.cycle.shown(self.positions)

    def point_column(self, point: str, order: int) -> Floats:
        row = self.chain.point_row[point]
        if order == 0:
            return as_xy(self.solved.placement.position[row])
        return as_xy(self.poses.velocity[row] if order == 1 else self.poses.acceleration[row])

    def link_column(self, link: str, order: int) -> Floats:
        row = self.chain.link_row[link]
        if order == 0:
            return np.degrees(self.cycle.link_angle(link, self.positions, self.solved.placement.turn[row]))
        return np.asarray(self.poses.omega[row] if order == 1 else self.poses.alpha[row])
