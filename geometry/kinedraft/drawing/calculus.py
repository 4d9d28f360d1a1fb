"""Graphical differentiation and integration, by a pole and its rays.

The graphs share one base line's scale, and their coordinates are millimeters of paper, so a parallel carries a slope.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import View
from kinedraft.plane.figures import Line
from kinedraft.plane.points import Points

GAP = 7.0  # from the end of a graph to its pole


class Pole(NamedTuple):
    at: complex
    upright: Line  # that the rays meet


def pole_of(view: View, distance: float, *, beyond: bool = False, level: float = 0.0) -> Pole:
    """Beside the graph, where no figures are in the way. `distance` is in the unit of the base line."""
    near = view.x.high / view.x.per + GAP
    at, foot = (near, near + distance / view.x.per)[:: -1 if beyond else 1]
    return Pole(complex(at, level), Line(complex(foot, level), 1j))


def draw_pole(pen: Pen, pole: Pole, name: str) -> None:
    low, high = (end / pen.view.y.per for end in (pen.view.y.low, pen.view.y.high))
    pen.line(pole.upright.foot(1j * low), pole.upright.foot(1j * high), Role.AXIS)
    pen.line(pole.at, pole.upright.point, Role.AXIS)
    pen.point(name, pole.at, pole.at - pole.upright.point - 0.3j)


def height_at(curve: Points, x: float) -> complex:
    """Where the ordinate at `x` cuts a curve."""
    return complex(x, np.interp(x, curve.real, curve.imag))


def tangent_at(curve: Points, x: float) -> Line:
    """Laid along the curve by its shortest chords."""
    first, last = curve.real[[0, -1]].tolist()
    step, here = 2 * (last - first) / curve.size, height_at(curve, x)
    if first + step <= x <= last - step:
        return Line.through(height_at(curve, x - step), height_at(curve, x + step)).parallel(through=here)
    way = 1 if x < first + step else -1
    near, far = (height_at(curve, x + way * k * step) - here for k in (1, 2))
    return Line.through(here, here + way * (4 * near - far))


def mean_height(curve: Points, left: float, right: float) -> float:
    inner = curve[(curve.real > left) & (curve.real < right)]
    strip = np.concatenate(([height_at(curve, left)], inner, [height_at(curve, right)]))
    return float((np.diff(strip.real) * (strip.imag[1:] + strip.imag[:-1])).sum()) / 2 / (right - left)


def mean_ordinates(pen: Pen, curve: Points, edges: Sequence[float]) -> list[complex]:
    """The middle of the level line that cuts off as much of each strip as it adds."""
    found = []
    for left, right in pairwise(edges):
        height = mean_height(curve, left, right)
        pen.line(complex(left, height), complex(right, height), Role.ORDINATE)
        found.append(complex((left + right) / 2, height))
    return found


def rays_to(pen: Pen, pole: Pole, points: Sequence[complex]) -> list[Line]:
    """Each point is carried level to the upright, and joined to the pole."""
    rays = []
    for point in points:
        pen.line(point, cut := pole.upright.foot(point), Role.GRID)
        rays.append(pen.line(pole.at, cut, Role.POSITION))
    return rays


def chained(pen: Pen, ways: Sequence[Line], edges: Sequence[float], start: float) -> list[complex]:
    """The integral curve: across each strip a chord, parallel to its own ray."""
    points = [complex(edges[0], start)]
    for way, edge in zip(ways, edges[1:], strict=True):
        points.append(way.parallel(through=points[-1]).meet(Line(complex(edge), 1j)))
        pen.line(points[-2], points[-1], Role.POSITION)
    return [pen.dot(point) for point in points]


def slopes_carried(pen: Pen, pole: Pole, ways: Sequence[Line], places: Sequence[float]) -> list[complex]:
    """The derived curve: a ray parallel to each of `ways` cuts off a height, which goes back to its own ordinate."""
    points = []
    for way, x in zip(ways, places, strict=True):
        cut = way.parallel(through=pole.at).meet(pole.upright)
        pen.line(pole.at, cut, Role.POSITION)
        pen.line(cut, point := Line(complex(x), 1j).foot(cut), Role.GRID)
        points.append(pen.dot(point))
    return points
