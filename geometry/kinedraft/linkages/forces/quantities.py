"""The quantities that a loaded linkage has in every position, from which come its results, peaks and sweep."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.design.loads import Spring, Stroke
from kinedraft.linkages.forces.applied import AppliedLoad
from kinedraft.linkages.forces.equilibrium import Forces, forces_at
from kinedraft.linkages.forces.joints import pin_friction, slide_friction
from kinedraft.linkages.forces.masses import Mass, masses_of
from kinedraft.linkages.forces.sites import body_name, body_words
from kinedraft.linkages.forces.springs import spring_torque, stretched
from kinedraft.linkages.solver.chain import Body, Chain, Slider, SlidingPair
from kinedraft.mechanism.model import kept_by_model
from kinedraft.numerics.arrays import Floats
from kinedraft.plane.points import Points, cross, dot
from kinedraft.units.dimensions import Dimension

DRIVE_GROUP = "The drive"
PIN_GROUP = "Forces at the pins"
GUIDE_GROUP = "Forces at the guides"
SPRING_GROUP = "Springs and dampers"
SHAKING_GROUP = "Shaking"


class Varying(NamedTuple):
    """One quantity that varies through the cycle."""

    name: str
    dimension: Dimension
    label: str
    group: str
    read: Callable[[Forces], Floats | Points]
    peak_name: str = ""  # if its greatest size is a result
    along: Callable[[Forces], Points] | None = None  # the direction in which a signed force is positive
    only_peak: bool = False


def driver_name(chain: Chain) -> str:
    """Return the name of what the drive supplies."""
    return "driver_force" if chain.driving_slider else "driver_torque"


@kept_by_model
def quantities_of(model: LinkageModel) -> list[Varying]:
    """Return the quantities, a group at a time."""
    return [*_of_drive(model), *_of_pins(model), *_of_guides(model), *_of_springs(model), *_of_shaking(model)]


def _with_peak(
    name: str, dimension: Dimension, label: str, group: str, read: Callable[[Forces], Floats | Points]
) -> Varying:
    owner, dot_, ending = name.rpartition(".")
    return Varying(name, dimension, label, group, read, f"{owner}{dot_}peak_{ending}")


def _of_drive(model: LinkageModel) -> Iterator[Varying]:
    chain = model.chain
    if slider := chain.driving_slider:
        push = _with_peak("driver_force", Dimension.FORCE, "Force", DRIVE_GROUP, lambda forces: forces.driver)
        yield push._replace(along=lambda forces: forces.motion.turn(slider))
    else:
        yield _with_peak("driver_torque", Dimension.TORQUE, "Torque", DRIVE_GROUP, lambda forces: forces.driver)
    if chain.crank and chain.crank_pin and chain.crank_pivot:
        shape = chain.shapes[chain.crank]
        radius = abs(shape[chain.crank_pin] - shape[chain.crank_pivot]) * model.units.meters
        label = f"Tangential force at {Letter.of(chain.crank_pin)}"
        if radius:
            yield _with_peak(
                "tangential_force", Dimension.FORCE, label, DRIVE_GROUP, lambda forces: forces.driver / radius
            )
    if not chain.has_speed:
        return
    yield _with_peak("power", Dimension.POWER, "Power", DRIVE_GROUP, lambda forces: forces.power)
    if any(row.stroke is not Stroke.BOTH for row in chain.design.forces):
        dimension = Dimension.ANGULAR_VELOCITY if model.output.is_link else Dimension.VELOCITY
        label = f"Working velocity of {model.output.name}"
        yield _with_peak("working_velocity", dimension, label, DRIVE_GROUP, _working_velocity)._replace(only_peak=True)


def _working_velocity(forces: Forces) -> Floats:
    """Return the output's velocity while any load of one stroke acts."""
    motion = forces.motion
    rows = [row for row in motion.chain.design.forces if row.stroke is not Stroke.BOTH]
    is_working = np.any([AppliedLoad(motion, row).is_acting() for row in rows], axis=0)
    velocity = motion.model.output.rate(motion.steady, order=1) * motion.speed
    return np.where(is_working, velocity, 0.0)


def _of_pins(model: LinkageModel) -> Iterator[Varying]:
    chain = model.chain
    for pin, members in forces_at(model).pins.items():
        letter = Letter.of(pin)
        yield _with_peak(f"{pin}.force", Dimension.FORCE, str(letter), PIN_GROUP, partial(Forces.pin_size, pin=pin))
        bodies = list(members)
        for body in bodies if len(bodies) > 2 else ():
            name = f"{pin}.{body_name(chain, body)}.force_vector"
            label = f"{letter} on {body_words(chain, body)}"
            yield Varying(name, Dimension.FORCE, label, PIN_GROUP, partial(_pin_force, pin, body))
        group = PIN_GROUP if len(bodies) == 2 else ""  # else it is listed already
        label = f"{letter} on {body_words(chain, bodies[-1])}"
        yield Varying(f"{pin}.force_vector", Dimension.FORCE, label, group, partial(_pin_force, pin, bodies[-1]))


def _pin_force(pin: str, body: Body, forces: Forces) -> Points:
    return forces.pins[pin][body]


def _of_guides(model: LinkageModel) -> Iterator[Varying]:
    chain = model.chain
    for slider in forces_at(model).guides:
        name = f"{slider.point}.{slider.guide}"
        where = f"{Letter.of(slider.point)}"
        if slider.guide != GROUND:
            where += f" on {slider.guide}"
        read = partial(_guide_part, slider, "thrust")
        thrust = _with_peak(f"{name}.thrust", Dimension.FORCE, f"Thrust at {where}", GUIDE_GROUP, read)
        yield thrust._replace(along=partial(_guide_direction, slider, 1j))
        if slide_friction(chain, slider):
            read = partial(_guide_part, slider, "friction")
            friction = _with_peak(f"{name}.friction", Dimension.FORCE, f"Friction at {where}", GUIDE_GROUP, read)
            yield friction._replace(along=partial(_guide_direction, slider, 1))
        has_own_inertia = masses_of(model).get(slider, Mass(0.0)).inertia and slider.guide != GROUND
        if not slider.rider and (pin_friction(chain, slider.point) or has_own_inertia):
            read = partial(_guide_part, slider, "couple")
            yield _with_peak(f"{name}.couple", Dimension.TORQUE, f"Couple at {where}", GUIDE_GROUP, read)
    for pair in chain.pairs:
        first = chain.sliders[pair.sliders[0]]
        name = f"{pair.rider}.{pair.guide}"
        label = f"Thrust on the {pair.rider}"
        thrust = _with_peak(f"{name}.thrust", Dimension.FORCE, label, GUIDE_GROUP, partial(_pair_thrust, pair))
        yield thrust._replace(along=partial(_guide_direction, first, 1j))
        label = f"Couple on it, about {Letter.of(first.point)}"
        yield _with_peak(f"{name}.couple", Dimension.TORQUE, label, GUIDE_GROUP, partial(_pair_couple, pair))
    for roller in chain.rollers:
        label = f"Track on the {roller.wheel}"
        read_track = partial(_track_force, roller.wheel)
        yield _with_peak(f"{roller.wheel}.contact_force", Dimension.FORCE, label, GUIDE_GROUP, read_track)


def _guide_part(slider: Slider, part: str, forces: Forces) -> Floats:
    return np.asarray(getattr(forces.guides[slider], part))


def _guide_direction(slider: Slider, turn: complex, forces: Forces) -> Points:
    return forces.motion.turn(slider) * turn


def _pair_sliders(pair: SlidingPair, forces: Forces) -> list[Slider]:
    sliders = [forces.chain.sliders[index] for index in pair.sliders]
    return [slider for slider in sliders if slider in forces.guides]


def _pair_thrust(pair: SlidingPair, forces: Forces) -> Floats:
    """Return the two thrusts on a link that slides as a whole, together. Its two guides may be stated opposite ways."""
    sliders = _pair_sliders(pair, forces)
    senses = [dot(sliders[0].line.direction, slider.line.direction) for slider in sliders]
    return _total([sense * forces.guides[slider].thrust for sense, slider in zip(senses, sliders, strict=True)])


def _pair_couple(pair: SlidingPair, forces: Forces) -> Floats:
    """Return the moment of those thrusts about the first of its two points."""
    motion = forces.motion
    first, *others = _pair_sliders(pair, forces)
    moments = [forces.guides[first].couple]
    for slider in others:
        arm = cross(motion.point(slider.point) - motion.point(first.point), 1j * motion.turn(slider)) * motion.meters
        moments.append(arm * forces.guides[slider].thrust)
    return _total(moments)


def _total(parts: list[Floats]) -> Floats:
    """Return a sum that is unbounded wherever a part is."""
    is_unbounded = np.isinf(parts)
    return np.where(is_unbounded.any(axis=0), np.inf, np.where(is_unbounded, 0.0, parts).sum(axis=0))


def _track_force(wheel: str, forces: Forces) -> Points:
    return forces.tracks[wheel]


def _of_springs(model: LinkageModel) -> Iterator[Varying]:
    for number, row in enumerate(model.chain.design.springs, 1):
        ending, dimension = ("torque", Dimension.TORQUE) if row.is_torsion else ("force", Dimension.FORCE)
        label = f"{ending.capitalize()} of no. {number}"
        yield _with_peak(f"springs[{number}].{ending}", dimension, label, SPRING_GROUP, partial(_spring_load, row))


def _spring_load(row: Spring, forces: Forces) -> Floats:
    return spring_torque(forces.motion, row) if row.is_torsion else stretched(forces.motion, row).tension


def _of_shaking(model: LinkageModel) -> Iterator[Varying]:
    """With no speed or no mass these are zero. They are still there for a program that asks, but are not shown."""
    chain = model.chain
    group = SHAKING_GROUP if chain.has_speed and masses_of(model) else ""
    yield _with_peak("shaking_force", Dimension.FORCE, "Force", group, lambda forces: forces.shaking_force)
    about = Letter.of(chain.crank_pivot) if chain.crank_pivot else "0, 0"
    label = f"Moment about {about}"
    yield _with_peak("shaking_moment", Dimension.TORQUE, label, group, lambda forces: forces.shaking_moment)
