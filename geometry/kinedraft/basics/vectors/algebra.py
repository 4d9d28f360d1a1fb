"""The unknown vectors, by calculation."""

import cmath
import math

from kinedraft.basics.vectors.design import SIDES, Side, Vectors
from kinedraft.plane.figures import GRAZE

SIGNS = dict(zip(SIDES, (1, 1, -1), strict=True))  # with which the three add up to nothing


def resolved(vector: complex, one: complex, other: complex) -> tuple[complex, complex]:
    """By the sine rule."""
    sine = (other / one).imag
    return -one * (vector / other).imag / sine, other * (vector / one).imag / sine


def components(design: Vectors, vector: complex) -> tuple[complex, complex]:
    one, other = (cmath.rect(1, math.radians(angle)) for angle in design.lines or (0, 90))
    return resolved(vector, one, other)


def triangles(design: Vectors) -> list[dict[str, complex]]:
    """None, one or two. Where a sense is stated, only those that keep to it count, unless none does."""
    (known, given), *rest = sorted(design.sides.items(), key=lambda pair: (pair[1].unknowns, pair[1].direction is None))
    (one, a), (other, b) = rest
    pairs = _pairs(-SIGNS[known] * given.vector, a, SIGNS[one], b)
    found = [{known: given.vector, one: SIGNS[one] * x, other: SIGNS[other] * y} for x, y in pairs]
    true = [each for each in found if not reversed_in(design, each)]
    return true or found


def reversed_in(design: Vectors, triangle: dict[str, complex]) -> list[str]:
    """Those that come out against their stated directions."""
    size = max(map(abs, triangle.values()))
    stated = ((name, side) for name, side in design.sides.items() if side.direction is not None)
    return [name for name, side in stated if (triangle[name] / side.way).real < -GRAZE * size]


def _pairs(total: complex, a: Side, sign_a: int, b: Side) -> list[tuple[complex, complex]]:
    """Two vectors that add up to `total`. If only one has a direction, that is `a`."""
    if not a.unknowns:
        return [(sign_a * a.vector, total - sign_a * a.vector)]
    if a.direction is not None and b.direction is not None:
        return [resolved(total, a.way, b.way)] if abs((a.way / b.way).imag) > 1e-6 else []
    reach = b.size or 0.0
    if a.direction is not None:  # the cosine rule, as a quadratic in its size
        way = sign_a * a.way
        own = total / way
        parts = [way * (own.real + root) for root in _roots(reach**2 - own.imag**2, reach**2)]
    else:
        cosine = (abs(total) ** 2 + (size := a.size or 0.0) ** 2 - reach**2) / (2 * abs(total) * size)
        parts = [size * total / abs(total) * complex(cosine, sine) for sine in _roots(1 - cosine**2, 1.0)]
    return [(part, total - part) for part in parts]


def _roots(square: float, size: float) -> list[float]:
    if abs(square) < GRAZE * size:
        return [0.0]
    return [math.sqrt(square), -math.sqrt(square)] if square > 0 else []
