"""What is graphed over the cycle, and the base line that the graphs share."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from kinedraft.drawing.lettering import first_letters
from kinedraft.drawing.marks import Role
from kinedraft.drawing.sheet import Axis
from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.construction.layout import phase_axis
from kinedraft.linkages.forces.equilibrium import Forces
from kinedraft.linkages.forces.over_cycle import Peak, force_cycle
from kinedraft.linkages.forces.quantities import driver_name
from kinedraft.linkages.solver.chain import Slider
from kinedraft.mechanism.model import kept_by_model
from kinedraft.numerics.arrays import Floats
from kinedraft.plane.points import Points
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import shown_unit

# The names of the views.
DRIVER = "driver torque"
POWER = "power"
PINS = "pin forces"
THRUSTS = "thrusts"
MOMENT = "shaking moment"
SHAKING = "shaking force"

MOST_NAME_LETTERS = 9  # of a link, in a diagram's title
USUAL_PINS = 2  # that are graphed if the design names none
ROLES = (Role.FORCE, Role.VELOCITY, Role.ACCELERATION, Role.GRAPH)  # of the curves in one graph
ALIKE = 0.01  # two pins whose forces never differ by this share of their peak would draw one curve
STEEP = 10.0  # degrees of phase beside an unbounded value, which the scale need not take in
HEADROOM = 1.2  # times what the curve reaches elsewhere
SLIGHT = 0.01  # of the greatest force on a pin: less shaking than this is not graphed
NOISE = 1e-9  # of the greatest force on a pin, or of its moment


class Curve(NamedTuple):
    """One quantity, which is read off the forces in any positions."""

    name: str
    role: Role
    read: Callable[[Forces], Floats]


class Plot(NamedTuple):
    """One graph against the driver's position."""

    view: str
    title: str
    symbol: str
    dimension: Dimension
    curves: tuple[Curve, ...]


class Polar(NamedTuple):
    """One force, whose tip is plotted as the driver moves."""

    view: str
    title: str
    note: str
    role: Role
    read: Callable[[Forces], Points]


# The base line.


def abscissas_at(model: LinkageModel, phases: Floats) -> Floats:
    """Return the driver's positions in the user's degrees or length. A crank's run on past a whole turn."""
    positions, _ = model.cycle.driver_at(phases)
    return model.cycle.shown(positions)


def abscissa_at(model: LinkageModel, phase: float) -> float:
    """Return where one phase is along the graphs."""
    shown = float(abscissas_at(model, np.array([phase]))[0])
    return shown % force_cycle(model).length if model.cycle.goes_round else shown


def phase_at(model: LinkageModel, abscissa: float) -> float:
    """Return the phase at which the driver passes a place along the graphs, going in its stated sense."""
    if not model.cycle.goes_round:
        return model.cycle.phase_at(abscissa)
    return (abscissa - model.chain.shown_position) * model.chain.sense % force_cycle(model).length


def base_axis(model: LinkageModel) -> Axis:
    """Return the axis of the driver's position. A crank that goes round starts at 0°."""
    cycle = model.cycle
    if cycle.goes_round:
        return phase_axis(cycle)._replace(high=force_cycle(model).length)
    return phase_axis(cycle)._replace(low=float(cycle.shown(cycle.low)), high=float(cycle.shown(cycle.high)))


def along_base(model: LinkageModel, values: Floats) -> tuple[Floats, Floats]:
    """Return a curve's abscissas and values, given its values at the cycle's phases.

    A crank's curve runs from 0° to the end. That of a driver that rocks goes to and fro, and so may make a loop.
    """
    cycle = force_cycle(model)
    abscissas = abscissas_at(model, cycle.phases)
    if not model.cycle.goes_round:
        return np.append(abscissas, abscissas[0]), np.append(values, values[0])
    rising = slice(None, None, model.chain.sense)
    first_lap = abscissas[rising] - cycle.length * math.floor(abscissas.min() / cycle.length)
    laps = np.concatenate([first_lap + lap * cycle.length for lap in (-1, 0, 1)])
    first = int(np.searchsorted(laps, 0.0, side="right")) - 1
    last = int(np.searchsorted(laps, cycle.length, side="left"))
    shown = slice(first, last + 1)
    return np.clip(laps[shown], 0.0, cycle.length), np.tile(values[rising], 3)[shown]


def range_of(model: LinkageModel, values: Floats) -> tuple[float, float]:
    """Return the least and the greatest of the values at the cycle's phases that a scale should take in.

    If they have no bound, the scale suits the rest of the cycle, and the curve runs off it.
    """
    is_finite = np.isfinite(values)
    if not is_finite.any():
        return 0.0, 0.0
    finite = values[is_finite]
    if np.isinf(values).any():
        cycle = force_cycle(model)
        apart = np.abs(cycle.phases[is_finite, None] - cycle.phases[np.isinf(values)])
        is_clear = np.minimum(apart, cycle.length - apart).min(axis=1) > STEEP
        most = HEADROOM * float(np.abs(finite[is_clear]).max() if is_clear.any() else np.median(np.abs(finite)))
        finite = np.clip(finite, -most, most)
    return float(finite.min()), float(finite.max())


def is_nothing(model: LinkageModel, values: Floats, dimension: Dimension) -> bool:
    """Tell whether the values are all undetermined, or are only the rounding errors of the greater forces."""
    known = np.abs(values[~np.isnan(values)])
    least = NOISE * _usual_force(model)
    if dimension is not Dimension.FORCE:
        least *= model.chain.size * model.units.meters
    return not (known > least).any()


@kept_by_model
def shakes_slightly(model: LinkageModel) -> bool:
    """Tell whether the shaking force and moment are too slight, beside the forces on the pins, to be worth room."""
    forces = force_cycle(model).forces
    least = SLIGHT * _usual_force(model)
    arm = model.chain.size * model.units.meters
    return bool(np.abs(forces.shaking_force).max() < least and np.abs(forces.shaking_moment).max() < least * arm)


@kept_by_model
def _usual_force(model: LinkageModel) -> float:
    forces = force_cycle(model).forces
    return max((range_of(model, forces.pin_size(pin))[1] for pin in model.chain.pins), default=0.0)


def in_shown_unit(model: LinkageModel, values: Floats, dimension: Dimension) -> Floats:
    """Return values in the unit that the design shows them in, which for an inch design is pounds."""
    return values / shown_unit(dimension, model.units).size


# What is graphed.


@kept_by_model
def graphed_pins(model: LinkageModel) -> list[str]:
    """Return the pins that the design names, or else the most heavily loaded ones whose curves differ."""
    chain = model.chain
    if model.design.graphed_pins is not None:
        return [pin for pin in model.design.graphed_pins if pin in chain.pins]
    forces = force_cycle(model).forces
    sizes = {pin: forces.pin_size(pin) for pin in chain.pins}
    peaks = {pin: range_of(model, sizes[pin])[1] for pin in chain.pins}
    loaded = [pin for pin in chain.pins if not is_nothing(model, sizes[pin], Dimension.FORCE)]
    chosen: list[str] = []
    for pin in sorted(loaded, key=lambda pin: (-float(f"{peaks[pin]:.6g}"), pin in chain.design.ground)):
        is_new = not any(_are_alike(sizes[pin], sizes[other], peaks[other]) for other in chosen)
        if is_new and len(chosen) < USUAL_PINS:
            chosen.append(pin)
    return sorted(chosen, key=chain.pins.index)


def _are_alike(sizes: Floats, others: Floats, peak: float) -> bool:
    on_scale = (sizes <= peak) & (others <= peak)
    return bool(np.allclose(sizes[on_scale], others[on_scale], rtol=0.0, atol=ALIKE * peak))


def driver_dimension(model: LinkageModel) -> Dimension:
    """Return what the drive gives: a torque to a crank, or a force to a slider."""
    return Dimension.FORCE if model.chain.driving_slider else Dimension.TORQUE


def driver_peak(model: LinkageModel) -> Peak:
    """Return the greatest size of what the drive gives. It is NaN if that is undetermined."""
    return force_cycle(model).peaks.get(driver_name(model.chain), Peak(math.nan, 0.0))


def plots_of(model: LinkageModel) -> list[Plot]:
    """Return the graphs, with the driver's first. Some may have nothing to show."""
    chain = model.chain
    title, symbol = ("Driver's force", "F") if chain.driving_slider else ("Driver's torque", "T")
    pins = [
        Curve(Letter.of(pin).written, role, partial(Forces.pin_size, pin=pin))
        for pin, role in zip(graphed_pins(model), ROLES, strict=False)
    ]
    thrusts = list(_thrusts(model))
    pins_title = f"Force at {Letter.of(graphed_pins(model)[0])}" if len(pins) == 1 else "Pin forces"
    return [
        Plot(DRIVER, title, symbol, driver_dimension(model), (Curve("", Role.GRAPH, lambda forces: forces.driver),)),
        Plot(POWER, "Power", "P", Dimension.POWER, (Curve("", Role.GRAPH, partial(_power, model)),)),
        Plot(PINS, pins_title, "F", Dimension.FORCE, tuple(pins)),
        Plot(THRUSTS, "Guide's thrust" if len(thrusts) == 1 else "Thrusts", "F", Dimension.FORCE, tuple(thrusts)),
        Plot(MOMENT, "Shaking moment", "M", Dimension.TORQUE, (Curve("", Role.ACCELERATION, _shaking_moment),)),
    ]


def _power(model: LinkageModel, forces: Forces) -> Floats:
    """With no speed stated there is no power to graph."""
    return forces.power if model.chain.has_speed else np.zeros(forces.driver.size)


def _shaking_moment(forces: Forces) -> Floats:
    return forces.shaking_moment


def _thrusts(model: LinkageModel) -> Iterator[Curve]:
    def thrust(slider: Slider, forces: Forces) -> Floats:
        return forces.guides[slider].thrust

    guided = list(force_cycle(model).forces.guides)
    for number, slider in enumerate(guided):
        yield Curve(Letter.of(slider.point).written, ROLES[number % len(ROLES)], partial(thrust, slider))


def polars_of(model: LinkageModel) -> list[Polar]:
    """Return a polar diagram for each graphed pin, and then the shaking force's."""
    forces = force_cycle(model).forces
    polars = []
    for pin, role in zip(graphed_pins(model), ROLES, strict=False):
        *_, member = forces.pins[pin]
        name = "block" if isinstance(member, Slider) else first_letters(model.chain.called(member), MOST_NAME_LETTERS)
        note = f"on the {name}"
        read = partial(Forces.pin_vector, pin=pin)
        polars.append(Polar(f"pin {pin}", f"Force at {Letter.of(pin)}", note, role, read))
    shaking = Polar(SHAKING, "Shaking force", "", Role.ACCELERATION, lambda forces: forces.shaking_force)
    return [*polars, shaking]
