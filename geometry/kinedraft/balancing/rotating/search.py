"""The unknowns that no order of polygons can give, such as the angles of four masses, by a search from many starts.

Each start takes damped Newton steps on the four equations of balance. All the starts step together, as rows of arrays.
"""

import math

import numpy as np

from kinedraft.balancing.rotating.algebra import UndeterminedError
from kinedraft.balancing.rotating.masses import Masses
from kinedraft.numerics.arrays import Floats
from kinedraft.plane.points import heading, headings

STARTS = 160
SEED = 27
MOST_STEPS = 60
DAMPING = 0.05  # times the squared error, so that it fades as a start closes in
LEAST_DAMPING = 1e-12
LONGEST_STEP = 1.0
# These three are in the search's own units, in which the largest m r and the length of the shaft are 1.
BALANCED = 1e-11
SAME_ANSWER = 1e-5
LEAST_SLOPE = 1e-8  # with less, the unknowns can change together and leave the balance as it is
SIZE, ANGLE, PLANE = range(3)


def searched(masses: Masses, reference: float) -> list[Masses]:
    """Return every distinct answer that is found, or raise `UndeterminedError` if they are endless."""
    size_unit = max(abs(mass.size or 0.0) for mass in masses)
    length_unit = max(abs(mass.arm(reference) or 0.0) for mass in masses) or 1.0
    stated = np.full((3, len(masses)), np.nan)
    for column, mass in enumerate(masses):
        if mass.size is not None:
            stated[SIZE, column] = mass.size / size_unit
        if mass.heading is not None:
            stated[ANGLE, column] = np.angle(mass.heading)
        if mass.plane is not None:
            stated[PLANE, column] = (mass.plane - reference) / length_unit

    answers = []
    for sizes, angles, planes in _roots(stated):
        found = []
        for mass, size, angle, plane in zip(masses, sizes.tolist(), angles.tolist(), planes.tolist(), strict=True):
            is_turned_round = mass.heading is None and size * mass.sign < 0
            sense = -1 if is_turned_round else 1
            place = reference + plane * length_unit
            found.append(mass._replace(size=sense * size * size_unit, heading=sense * heading(angle), plane=place))
        answers.append(tuple(found))
    return answers


def _roots(stated: Floats) -> list[Floats]:
    """Return the distinct ways to fill in the values that are NaN, so that the masses balance."""
    is_unknown = np.isnan(stated)
    guesses = np.random.default_rng(SEED).uniform(-math.pi, math.pi, (STARTS, *stated.shape))
    values = np.where(is_unknown, guesses, stated)
    identity = np.eye(int(is_unknown.sum()))
    for _ in range(MOST_STEPS):
        errors, slopes = _errors_and_slopes(values, is_unknown)
        damping = DAMPING * (errors**2).sum(axis=1).clip(max=1) + LEAST_DAMPING
        turned = slopes.transpose(0, 2, 1)
        steps = np.linalg.solve(turned @ slopes + damping[:, None, None] * identity, turned @ errors[..., None])[..., 0]
        values[:, is_unknown] -= steps / np.abs(steps / LONGEST_STEP).max(axis=1, keepdims=True).clip(min=1)

    errors, slopes = _errors_and_slopes(values, is_unknown)
    is_root = np.abs(errors).max(axis=1) < BALANCED
    if (np.linalg.svd(slopes[is_root], compute_uv=False)[:, -1] < LEAST_SLOPE).any():
        raise UndeterminedError
    roots: list[Floats] = []
    for root in values[is_root]:
        if all(_apart(root, other) > SAME_ANSWER for other in roots):
            roots.append(root)
    return sorted(roots, key=lambda root: np.round(root % math.tau, 4).ravel().tolist())


def _errors_and_slopes(values: Floats, is_unknown: np.ndarray) -> tuple[Floats, Floats]:
    """Return the x and y of Σ m r and of Σ m r l for each start, and their derivatives by each unknown."""
    planes = values[:, PLANE]
    directions = headings(values[:, ANGLE])
    forces = values[:, SIZE] * directions
    sums = np.stack([forces.sum(axis=1), (forces * planes).sum(axis=1)], axis=1)
    of_force = np.stack([directions, 1j * forces, np.zeros_like(forces)], axis=1)
    of_couple = np.stack([directions * planes, 1j * forces * planes, forces], axis=1)
    slopes = np.stack([of_force[:, is_unknown], of_couple[:, is_unknown]], axis=1)
    return np.concatenate([sums.real, sums.imag], axis=1), np.concatenate([slopes.real, slopes.imag], axis=1)


def _apart(one: Floats, other: Floats) -> float:
    forces = one[SIZE] * headings(one[ANGLE]) - other[SIZE] * headings(other[ANGLE])
    return float(max(np.abs(forces).max(), np.abs(one[PLANE] - other[PLANE]).max()))
