"""All the forces in a chain, at some phases of its cycle."""

import math
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np

from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.analysis.peaks import UNBOUNDED
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.forces.actions import Action, Load, Source
from kinedraft.linkages.forces.applied import given_actions
from kinedraft.linkages.forces.joints import UnitLoad, joints_of, pin_members
from kinedraft.linkages.forces.masses import masses_of
from kinedraft.linkages.forces.motion import ChainMotion
from kinedraft.linkages.forces.solving import Equilibrium, Reactions
from kinedraft.linkages.solver.chain import Body, Slider
from kinedraft.numerics.arrays import Flags, Floats
from kinedraft.plane.points import Points, cross, dot

NOISE = 1e-11  # of the loads: a smaller reaction is zero
_LAST_FORCES = "the last forces"

Values = TypeVar("Values", Floats, Points)


class GuideForce(NamedTuple):
    """What a guide does to its slider."""

    thrust: Floats  # to the left of the guide, as one looks from its first point to its second
    friction: Floats  # toward its second point
    couple: Floats


def forces_over(
    model: LinkageModel, phases: Floats, *, friction: bool = True, only: Callable[[Action], bool] | None = None
) -> "Forces":
    """Return the forces at these phases. For superposition, they may be those of `only` some of the given loads."""
    motion = ChainMotion(model, phases)
    return Forces(motion, friction=friction, given=filter(only, given_actions(motion)))


def forces_at(model: LinkageModel, phase: float = 0.0) -> "Forces":
    """Return the forces at one phase. The last are kept, since the parts of a drawing each ask for them."""
    last: Forces | None = model.kept.get(_LAST_FORCES)
    if last is None or last.motion.phases[0] != phase:
        last = forces_over(model, np.array([float(phase)]))
        model.kept[_LAST_FORCES] = last
    return last


class Forces:
    """The loads on every body, with a value for each phase. Each is worked out when it is first asked for.

    A value that is unbounded is infinite, and one that equilibrium does not determine is NaN.
    """

    def __init__(self, motion: ChainMotion, *, friction: bool = True, given: Iterable[Action] | None = None) -> None:
        self.motion = motion
        self.chain = motion.chain
        self.given = list(given_actions(motion) if given is None else given)
        self._equations = Equilibrium(motion, joints_of(motion, friction=friction))

    def free_body(self, body: Body, column: int = 0) -> list[Load]:
        """Return all that acts on one body in one position. With its inertia force, it is in equilibrium."""
        return [action.load(column) for action in (*self.given, *self.reactions) if action.body == body]

    @cached_property
    def _solved(self) -> Reactions:
        return self._equations.solve(self.given)

    @property
    def is_locked(self) -> Flags:
        """Where friction keeps the driver from moving the chain, however hard it pushes."""
        return self._solved.is_locked if self._equations.rubbing else np.zeros(self.motion.phases.shape, bool)

    # The driver.

    @cached_property
    def driver(self) -> Floats:
        """The torque that the drive puts on the crank, or its force on a slider. It is found by virtual work.

        So it is known even where the reactions are not, unless friction makes it depend on them.
        """
        motion = self.motion
        work = np.zeros(motion.phases.shape)  # for each unit of the driver's move
        for action in (*self.given, *self.frictions()):
            work += dot(action.force, motion.steady_velocity(action.body, action.at)) * motion.meters
            work += action.couple * motion.steady_omega(action.body)
        driver = self._cleaned(-work / motion.meters) if self.chain.driving_slider else self._cleaned(-work, self.arm)
        if self._equations.rubbing:
            driver[self._solved.is_undetermined.all(axis=1)] = math.nan
            driver[self.is_locked] = math.inf * motion.senses[self.is_locked]
        return driver

    @property
    def power(self) -> Floats:
        """The watts that the drive puts in. They are negative while the linkage drives it."""
        speed = self.motion.speed * (self.motion.meters if self.chain.driving_slider else 1.0)
        return np.asarray(np.where(speed == 0, 0.0, self.driver) * speed)

    # The joints.

    @cached_property
    def reactions(self) -> list[Action]:
        """What each joint, and the drive, does to each of its two bodies."""
        actions = []
        for index, joint in enumerate(self._equations.joints):
            force, couple = self._joint_load(index)
            if joint.source is Source.DRIVER and not self.chain.driving_slider:
                couple = self.driver
            actions += Action(joint.source, joint.body, joint.name, joint.at, force, couple).with_reaction(joint.other)
        return actions

    @cached_property
    def pins(self) -> dict[str, dict[Body, Points]]:
        """The force of each pin on each body that it joins, in the order of their numbers."""
        pins = {}
        for pin in self.chain.pins:
            host, *others = pin_members(self.chain, pin)
            joints = self._joints_of(Source.PIN, pin)
            if others:
                on_others = {member: self._joint_load(index)[0] for member, index in zip(others, joints, strict=True)}
                with np.errstate(invalid="ignore"):
                    on_host = -np.sum(list(on_others.values()), axis=0)
                on_host[np.isinf(list(on_others.values())).any(axis=0)] = complex(math.inf, math.inf)
                pins[pin] = {host: on_host, **on_others}
        return pins

    def pin_size(self, pin: str) -> Floats:
        """Return the size of a pin's force. If it joins more than two bodies, that is the greatest on any of them."""
        return np.asarray(np.abs(list(self.pins[pin].values())).max(axis=0))

    def pin_vector(self, pin: str) -> Points:
        """Return a pin's force on the last of its bodies."""
        return list(self.pins[pin].values())[-1]

    @cached_property
    def guides(self) -> dict[Slider, GuideForce]:
        """What each guide does to its slider."""
        guides = {}
        for index, joint in enumerate(self._equations.joints):
            if joint.slider:
                thrust, *couples = self._unknowns_of(index)
                friction = np.zeros(thrust.shape)
                if joint.friction:
                    coefficient = dot(self.motion.turn(joint.slider), joint.friction.force)
                    friction = coefficient * np.where(coefficient == 0, 0.0, np.abs(thrust))
                couple = couples[0] * self.arm if couples else np.zeros(thrust.shape)
                guides[joint.slider] = GuideForce(thrust, friction, couple)
        return guides

    @cached_property
    def tracks(self) -> dict[str, Points]:
        """The force of its track on each wheel."""
        joints = self._joints_of(Source.TRACK, "")
        rollers = self.chain.rollers
        return {roller.wheel: self._joint_load(index)[0] for roller, index in zip(rollers, joints, strict=True)}

    # The frame.

    @cached_property
    def shaking_force(self) -> Points:
        """The inertia forces together."""
        total = np.zeros(self.motion.phases.shape, np.complex128)
        for action in self._inertias():
            total += action.force
        return self._cleaned(total)

    @cached_property
    def shaking_moment(self) -> Floats:
        """The moment of the inertia forces and couples about the crank's pivot, or about the origin if it has none."""
        pivot = self.chain.shapes[GROUND].get(self.chain.crank_pivot or "", 0j)
        total = np.zeros(self.motion.phases.shape)
        for action in self._inertias():
            total += cross(action.at - pivot, action.force) * self.motion.meters + action.couple
        return self._cleaned(total, self.arm)

    @property
    def arm(self) -> float:
        """The chain's size in meters, by which a force is compared with a couple."""
        return self.chain.size * self.motion.meters

    def _inertias(self) -> list[Action]:
        return [action for action in self.given if action.source is Source.INERTIA]

    def _joints_of(self, source: Source, name: str) -> list[int]:
        joints = enumerate(self._equations.joints)
        return [index for index, joint in joints if joint.source is source and joint.name == name]

    def frictions(self) -> Iterator[Action]:
        """Yield the friction alone at each joint that has any, on each of its two bodies."""
        for column, index in enumerate(self._equations.rubbing):
            joint = self._equations.joints[index]
            assert joint.friction
            pressing = self._solved.pressing[:, column]
            force = np.asarray(pressing * joint.friction.force, np.complex128)
            action = Action(joint.source, joint.body, joint.name, joint.at, force, pressing * joint.friction.couple)
            yield from action.with_reaction(joint.other)

    @cached_property
    def _unknowns(self) -> Floats:
        """A row for each unknown, with the values that have no meaning made infinite or NaN."""
        solved = self._solved
        values = np.where(solved.is_undetermined, math.nan, solved.values)
        return self._cleaned(np.where(solved.is_unbounded, math.inf, values).T)

    def _unknowns_of(self, index: int) -> list[Floats]:
        return list(self._unknowns[self._equations.unknowns[index]])

    def _joint_load(self, index: int) -> tuple[Points, Floats]:
        """Return the force and the couple of a joint on its body, with its friction."""
        joint = self._equations.joints[index]
        parts: list[tuple[Floats, UnitLoad]] = list(zip(self._unknowns_of(index), joint.unknowns, strict=True))
        if joint.friction:
            components = [amount for amount, _ in parts[: joint.pressing]]
            parts.append((np.linalg.norm(components, axis=0), joint.friction))
        force = np.zeros(joint.at.shape, np.complex128)
        couple = np.zeros(joint.at.shape)
        is_unbounded = np.zeros(joint.at.shape, bool)
        for amount, unit_load in parts:
            if np.any(unit_load.force):
                is_unbounded |= np.isinf(amount)
                force += np.where(np.isinf(amount), 0.0, amount) * unit_load.force
            couple += np.where(unit_load.couple == 0, 0.0, amount) * unit_load.couple
        force[is_unbounded] = complex(math.inf, math.inf)
        return force, couple

    @cached_property
    def _ordinary_force(self) -> Floats:
        """The size of the loads, as they would be if nothing moved faster than the driver does."""
        chain = self.chain
        total = np.zeros(self.motion.phases.shape)
        for action in self.given:
            is_damped = action.source is Source.SPRING and self._has_damper(action.row or 0)
            size = np.abs(action.force) + np.abs(action.couple) / self.arm
            if action.source is Source.INERTIA or is_damped:  # at a dead point these are unbounded themselves
                size = np.where(self.motion.is_dead, 0.0, size)
            total += size
        if chain.has_speed:
            turning = (chain.speed / chain.stride) ** 2 + abs(chain.acceleration) / chain.stride
            masses = masses_of(self.motion.model).values()
            total += turning * sum(mass.mass * self.arm + mass.inertia / self.arm for mass in masses)
        return total

    def _has_damper(self, row: int) -> bool:
        spring = self.chain.design.springs[row]
        return self.chain.has_speed and bool(spring.damping or spring.torsion_damping)

    def _cleaned(self, values: Values, arm: float = 1.0) -> Values:
        """Return forces, or couples at an `arm`, with rounding error taken for the zero or the infinity that it is."""
        if np.iscomplexobj(values):
            cleaned = np.empty(values.shape, np.complex128)
            cleaned.real = self._cleaned(values.real)
            cleaned.imag = self._cleaned(values.imag)
            return cleaned  # type: ignore[return-value]
        ordinary = self._ordinary_force * arm
        is_unbounded = self.motion.is_dead & (np.abs(values) > UNBOUNDED * ordinary)
        signed = np.where(is_unbounded, np.copysign(math.inf, values.real), values)
        return np.where(np.abs(values) <= NOISE * ordinary, 0.0, signed)
