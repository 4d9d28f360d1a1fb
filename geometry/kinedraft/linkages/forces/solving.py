"""The equations of equilibrium of every body, solved for the reactions in many positions at once.

There are three equations to a body: A x + G f = b. The unknowns x are the reactions, b is the known loads reversed, and
each f is the size of the force that presses a joint with friction together, which is a part of x.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.forces.actions import Action
from kinedraft.linkages.forces.joints import Joint, UnitLoad
from kinedraft.linkages.forces.motion import ChainMotion
from kinedraft.linkages.solver.chain import Body
from kinedraft.numerics.arrays import Flags, Floats, Indices
from kinedraft.numerics.tolerances import TINY_DIVISOR
from kinedraft.plane.points import Points, cross

MOST_ENTRIES = 4_000_000  # of the matrices that are held at one time
NEAR_FLAT = 1e-3  # strides from a change point within which the equations may be singular
SINGULAR = 1e-6  # of the greatest singular value: a smaller one is zero
LEAST_PART = 1e-4  # an unknown or a load with a smaller share in a singular direction has no part in it
FRICTION_ROUNDS = 40
SETTLED = 1e-10  # of the greatest force: friction that misses by less has been found


class Reactions(NamedTuple):
    """Each array has a row for each position. The values are finite, even those that are flagged as meaningless."""

    values: Floats  # of each unknown
    pressing: Floats  # at each joint that has friction
    is_unbounded: Flags  # of each unknown
    is_undetermined: Flags
    is_locked: Flags  # by friction


class Equilibrium:
    """The equations of a chain in some positions."""

    def __init__(self, motion: ChainMotion, joints: Sequence[Joint]) -> None:
        chain = motion.chain
        self.motion = motion
        self.joints = joints
        bodies = [body for body in chain.numbers if body != GROUND and body not in chain.fixtures]
        self.first_equation = {body: 3 * index for index, body in enumerate(bodies)}
        self.unknowns: list[slice] = []  # of each joint
        for joint in joints:
            first = self.unknowns[-1].stop if self.unknowns else 0
            self.unknowns.append(slice(first, first + len(joint.unknowns)))
        self.rubbing = [index for index, joint in enumerate(joints) if joint.friction]

    def solve(self, given: Sequence[Action]) -> Reactions:
        """Return the reactions that hold these loads."""
        count = self.motion.phases.size
        at_a_time = max(MOST_ENTRIES // self.unknowns[-1].stop ** 2, 1)
        is_flat = self.motion.is_near(self.motion.model.cycle.change_points, NEAR_FLAT)
        batches = [slice(first, first + at_a_time) for first in range(0, count, at_a_time)]
        solved = [self._solve_batch(given, batch, is_flat[batch]) for batch in batches]
        return Reactions(*(np.concatenate(parts) for parts in zip(*solved, strict=True)))

    def _add(self, column: Floats, batch: slice, body: Body, at: Points, load: UnitLoad, sign: int = 1) -> None:
        """Add a load to its body's sums of x, of y, and of moments about its origin. The frame has no equations."""
        first = self.first_equation.get(body)
        if first is None:
            return
        motion = self.motion
        force = load.force[batch] if isinstance(load.force, np.ndarray) else load.force
        couple = load.couple[batch] if isinstance(load.couple, np.ndarray) else load.couple
        moment = cross((at - motion.origin(body))[batch], force) + couple / motion.meters
        column[:, first] += sign * force.real
        column[:, first + 1] += sign * force.imag
        column[:, first + 2] += sign * moment / motion.chain.size

    def _columns(self, loads: Sequence[tuple[Joint, UnitLoad]], batch: slice) -> Floats:
        matrix = np.zeros((self.motion.phases[batch].size, 3 * len(self.first_equation), len(loads)))
        for index, (joint, load) in enumerate(loads):
            self._add(matrix[..., index], batch, joint.body, joint.at, load)
            self._add(matrix[..., index], batch, joint.other, joint.at, load, sign=-1)
        return matrix

    def _solve_batch(self, given: Sequence[Action], batch: slice, is_flat: Flags) -> Reactions:
        matrix = self._columns([(joint, load) for joint in self.joints for load in joint.unknowns], batch)
        frictions = self._columns([(joint, joint.friction) for joint in self.joints if joint.friction], batch)
        known = np.zeros(matrix.shape[:2])
        for action in given:
            self._add(known, batch, action.body, action.at, UnitLoad(action.force, action.couple), sign=-1)
        goals = np.concatenate((known[..., None], frictions), axis=2)
        solutions, is_unbounded, is_undetermined = _solve_linear(matrix, goals, self.motion.is_dead[batch], is_flat)
        values = solutions[..., 0]
        if not self.rubbing:
            return Reactions(values, values[:, :0], is_unbounded, is_undetermined, np.zeros(len(values), bool))

        # Each pressing force has two components, of which a guide's second is nothing.
        firsts = np.array([self.unknowns[index].start for index in self.rubbing])
        has_second = np.array([self.joints[index].pressing > 1 for index in self.rubbing])
        seconds = np.where(has_second, firsts + 1, firsts)
        pressed = solutions[:, firsts] + 1j * np.where(has_second[:, None], solutions[:, seconds], 0.0)
        pressing, is_locked = _settle_friction(pressed[..., 0], pressed[..., 1:])
        values = values - np.einsum("nuj,nj->nu", solutions[..., 1:], pressing)
        # Friction passes the doubt in one joint on to all the others.
        in_doubt: Indices = np.concatenate((firsts, seconds))
        is_undetermined |= is_undetermined[:, in_doubt].any(axis=1, keepdims=True)
        is_locked &= ~is_undetermined.all(axis=1)
        is_locked |= is_unbounded[:, in_doubt].any(axis=1)
        return Reactions(values, pressing, is_unbounded | is_locked[:, None], is_undetermined, is_locked)


def _solve_linear(matrix: Floats, goals: Floats, is_dead: Flags, is_flat: Flags) -> tuple[Floats, Flags, Flags]:
    """Return the solution for each column of `goals`, and the unknowns that are unbounded or undetermined."""
    count, equations, unknowns = matrix.shape
    solutions = np.zeros((count, unknowns, goals.shape[2]))
    is_unbounded = np.zeros((count, unknowns), bool)
    is_undetermined = np.zeros((count, unknowns), bool)
    is_plain = ~(is_dead | is_flat) & (equations == unknowns)
    if is_plain.any():
        try:
            solutions[is_plain] = np.linalg.solve(matrix[is_plain], goals[is_plain])
        except np.linalg.LinAlgError:  # one of them is singular after all
            is_plain[:] = False
    rest = ~is_plain
    if rest.any():
        found = _solve_singular(matrix[rest], goals[rest], is_dead[rest])
        solutions[rest], is_unbounded[rest], is_undetermined[rest] = found
    return solutions, is_unbounded, is_undetermined


def _solve_singular(matrix: Floats, goals: Floats, is_dead: Flags) -> tuple[Floats, Flags, Flags]:
    """Solve by singular values, which show the reactions that can be in balance among themselves with no load.

    Any amount of those may be added, so they are undetermined. If the chain can also give way with its driver held, and
    the loads would do work in that, then no finite amount is enough.
    """
    motions, sizes, strains = np.linalg.svd(matrix)
    rank = sizes.shape[1]
    is_zero = sizes < SINGULAR * sizes[:, :1]
    is_zero[:, -1] |= is_dead
    work = np.einsum("nes,neg->nsg", motions[..., :rank], goals)
    amounts = np.where(is_zero[..., None], 0.0, work / np.maximum(sizes, TINY_DIVISOR)[..., None])
    solutions = np.einsum("nsu,nsg->nug", strains[:, :rank], amounts)

    has_part = np.abs(strains) > LEAST_PART
    does_work = np.abs(work[..., 0]) > LEAST_PART * np.linalg.norm(goals[..., 0], axis=1, keepdims=True)
    is_unbounded = (has_part[:, :rank] & (is_zero & does_work)[..., None]).any(axis=1)
    is_free = (has_part[:, :rank] & is_zero[..., None]).any(axis=1) | has_part[:, rank:].any(axis=1)
    return solutions, is_unbounded, is_free & ~is_unbounded


def _settle_friction(frictionless: Points, eased: Points) -> tuple[Floats, Flags]:
    """Solve f = |frictionless − eased f| by Newton's method. Return f, and where there is none, as in a locked chain.

    Each round takes every force along the direction that it had in the last, which makes the equations linear.
    """
    count, joints = frictionless.shape
    pressing = np.zeros((count, joints))
    forces = frictionless.copy()
    scale = np.abs(frictionless).max(axis=1)
    unsettled = np.flatnonzero(scale > 0)
    for _ in range(FRICTION_ROUNDS):
        if not unsettled.size:
            break
        onto = np.conj(forces[unsettled]) / np.maximum(np.abs(forces[unsettled]), TINY_DIVISOR)
        matrix = np.eye(joints) + (onto[..., None] * eased[unsettled]).real
        goals = (onto * frictionless[unsettled]).real[..., None]
        try:
            found = np.linalg.solve(matrix, goals)[..., 0]
        except np.linalg.LinAlgError:  # one of them is on the very edge of locking
            found = (np.linalg.pinv(matrix) @ goals)[..., 0]
        pressing[unsettled] = found
        forces[unsettled] = frictionless[unsettled] - np.einsum("nij,nj->ni", eased[unsettled], found)
        misses = np.abs(np.abs(forces[unsettled]) - found).max(axis=1)
        unsettled = unsettled[misses > SETTLED * np.maximum(scale[unsettled], np.abs(found).max(axis=1))]
    is_locked = np.zeros(count, bool)
    is_locked[unsettled] = True
    pressing[unsettled] = 0.0
    return pressing, is_locked
