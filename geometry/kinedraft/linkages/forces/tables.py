"""Reading a load off its table, by the driver's position or by a slider's travel."""

import math

import numpy as np

from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.design.loads import BY_DRIVER, Force, table_turns
from kinedraft.linkages.forces.motion import ChainMotion
from kinedraft.linkages.forces.sites import site_of, slider_under
from kinedraft.linkages.solver.chain import Slider
from kinedraft.mechanism.model import kept_by_model
from kinedraft.numerics.arrays import Floats
from kinedraft.numerics.peaks import peak
from kinedraft.numerics.tolerances import COINCIDENT, NUDGE
from kinedraft.plane.points import dot, heading


def table_value(motion: ChainMotion, row: Force) -> Floats:
    """Return a table's load, along straight lines between its rows. Beyond its ends there is none."""
    assert row.table
    places, values = row.table.rows.T
    reading = table_reading(motion, row)
    margin = NUDGE * (places[-1] - places[0])  # the end of a stroke is typed to only so many digits
    is_within = (reading > places[0] - margin) & (reading < places[-1] + margin)
    return np.where(is_within, np.interp(reading, places, values), 0.0)


def table_reading(motion: ChainMotion, row: Force) -> Floats:
    """Return where in its first column a table is read."""
    assert row.table
    model = motion.model
    if row.amount not in BY_DRIVER:
        slider = slider_under(model.chain, row)
        assert slider
        low, high = stroke_ends(model, slider)
        along = model.sliding(slider, motion.steady).value
        return np.asarray(high - along if _points_backward(model, row, slider) else along - low)
    shown = model.cycle.shown(motion.positions)
    if not model.chain.crank:
        return shown
    # At the very start of a table, the crank is about to enter it from one end or the other.
    period = 360 * table_turns(row)
    first = row.table.rows[0, 0]
    ahead = motion.senses * COINCIDENT if model.cycle.goes_round else COINCIDENT
    return np.asarray(first + (shown + ahead - first) % period)


def cycle_length(model: LinkageModel) -> float:
    """Return the degrees of phase after which the forces repeat. A four-stroke engine's table makes that 720."""
    cycle = model.cycle
    if not cycle.goes_round:
        return cycle.length
    return 360.0 * math.lcm(cycle.turns, model.design.load_turns)


@kept_by_model
def stroke_ends(model: LinkageModel, slider: Slider) -> tuple[float, float]:
    """Return the least and the greatest distance that a slider gets along its guide."""
    cycle = model.cycle
    samples = cycle.samples
    if cycle.goes_round:  # an end may lie just beside the first sample
        samples = np.concatenate(([samples[-2] - cycle.travel.span], samples))

    def farthest(sense: int) -> float:
        def along(positions: Floats) -> Floats:
            return np.asarray(sense * model.sliding(slider, cycle.at(positions)).value)

        values = along(samples)
        if cycle.goes_round:
            values[[0, -1]] = values.min()  # each is a sample that is also among the others
        return sense * peak(along, samples, values)[1]

    return farthest(-1), farthest(1)


def _points_backward(model: LinkageModel, row: Force, slider: Slider) -> bool:
    """Tell whether a load's direction is toward its guide's first point, in the stated position."""
    if row.is_pressure:
        return pushes_backward(row)
    if row.direction is None:
        return False
    turns = model.figure.turn
    guide = turns[slider.guide] * slider.line.direction
    direction = heading(math.radians(row.direction))
    if row.turns:
        body = site_of(model.chain, row).body
        direction *= guide if isinstance(body, Slider) else turns[body]
    return bool(dot(direction, guide) < 0)


def pushes_backward(row: Force) -> bool:
    """Tell whether a pressure pushes toward its guide's first point."""
    return row.direction is None or bool(row.direction % 360)
