"""The unknown vectors, by calculation. A vector is a complex number."""

import math
from typing import TypeAlias

from kinedraft.basics.vectors.design import Side, Vectors
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.plane.figures import GRAZE

Triangle: TypeAlias = dict[str, complex]  # each vector by its name
SIGNS = {"first": 1, "second": 1, "resultant": -1}  # with which the three add up to zero


def components(vector: complex, one: complex, other: complex) -> tuple[complex, complex]:
    """Return the components of a vector along two unit vectors, by the sine rule."""
    sine = (other / one).imag
    return -one * (vector / other).imag / sine, other * (vector / one).imag / sine


def triangles(design: Vectors) -> list[Triangle]:
    """Return none, one or two. Where a sense is stated, only those that keep to it count, unless none does."""
    known_name = design.known_side
    known = design.sides[known_name].vector
    a_name, b_name = design.other_sides
    total = -SIGNS[known_name] * known
    found = []
    for a, b in _pairs_adding_to(total, design.sides[a_name], SIGNS[a_name], design.sides[b_name]):
        found.append({known_name: known, a_name: SIGNS[a_name] * a, b_name: SIGNS[b_name] * b})
    in_stated_senses = [triangle for triangle in found if not reversed_sides(design, triangle)]
    return in_stated_senses or found


def reversed_sides(design: Vectors, triangle: Triangle) -> list[str]:
    """Return the names of the vectors that come out against their stated directions."""
    least = GRAZE * max(abs(vector) for vector in triangle.values())
    names = []
    for name, side in design.sides.items():
        if side.direction is not None and (triangle[name] / side.heading).real < -least:
            names.append(name)
    return names


def _pairs_adding_to(total: complex, a: Side, sign_of_a: int, b: Side) -> list[tuple[complex, complex]]:
    """Return each pair of vectors that add up to `total`. If only one has a direction, that is `a`."""
    if not a.unknowns:
        return [(sign_of_a * a.vector, total - sign_of_a * a.vector)]
    if a.direction is not None and b.direction is not None:
        are_parallel = abs((a.heading / b.heading).imag) <= NUDGE
        return [] if are_parallel else [components(total, a.heading, b.heading)]
    b_size = b.size or 0.0
    if a.direction is not None:  # the cosine rule, as a quadratic in the size of a
        heading = sign_of_a * a.heading
        seen_from_a = total / heading
        roots = _square_roots(b_size**2 - seen_from_a.imag**2, b_size**2)
        choices = [heading * (seen_from_a.real + root) for root in roots]
    else:  # the cosine rule, for the angle between a and the total
        a_size = a.size or 0.0
        cosine = (abs(total) ** 2 + a_size**2 - b_size**2) / (2 * abs(total) * a_size)
        along_total = a_size * total / abs(total)
        choices = [along_total * complex(cosine, sine) for sine in _square_roots(1 - cosine**2, 1.0)]
    return [(choice, total - choice) for choice in choices]


def _square_roots(square: float, scale: float) -> list[float]:
    """Return the real roots. A square that is negligible beside `scale` has just one."""
    if abs(square) < GRAZE * scale:
        return [0.0]
    return [math.sqrt(square), -math.sqrt(square)] if square > 0 else []
