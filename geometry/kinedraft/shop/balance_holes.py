"""The holes that bring a flat part's center of mass to its axis."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from kinedraft.document.design import Design
from kinedraft.document.features import FeatureType, StatedFeature
from kinedraft.document.machining import PartOrder, machining_of
from kinedraft.field_paths import Changes
from kinedraft.mechanism.parts import Part
from kinedraft.numerics.rounding import roughly, tidy
from kinedraft.plane.arcs import closely
from kinedraft.plane.figures import Circle
from kinedraft.shop.free_metal import metal_of
from kinedraft.shop.hole_search import HoleSearch, moment_of
from kinedraft.shop.mass import bulk_of
from kinedraft.shop.profiles import profiles_of, size_of
from kinedraft.shop.setup import thickness_of
from kinedraft.units.dimensions import Units

NOTE = "for balance"
LEAST_WALL_MM = 1.5

# Shares of the part's greatest radius.
USUAL_WALL = 0.06
SHAFT_ROOM = 0.15  # the radius that is kept for the shaft of a part with no bore
SAG = 1e-4

# Runs of stock drills, each as its first size, its step and its last size. A larger hole is bored, to a round size.
DRILLS = {Units.MM: ((1, 0.5, 25), (26, 1, 50)), Units.IN: ((1 / 16, 1 / 64, 1), (1 + 1 / 32, 1 / 32, 2))}
BORED_STEP = {Units.MM: 1.0, Units.IN: 1 / 16}
MOST_BORED_SIZES = 200


class Drilling(NamedTuple):
    """The holes that balance a part, or else those that come nearest."""

    holes: tuple[Circle, ...]
    is_exact: bool
    left: complex  # where the center of mass is with them
    least_wall: float  # that they had to leave
    thinnest_wall: float  # that they do leave
    has_no_bore: bool


def drilling_for(name: str, part: Part, design: Design) -> Drilling:
    """Return the holes for a part that is out of balance, and has no such holes yet."""
    units = design.units
    edge = profiles_of(part).edge.contour
    reach = float(np.abs(closely(edge, SAG * size_of(edge))).max())
    order = machining_of(design).parts.get(name) or PartOrder()
    wall = order.wall or roughly(max(USUAL_WALL * reach, LEAST_WALL_MM / units.mm))
    thickness = thickness_of(part, design)
    bulk = bulk_of(part, thickness)

    free: shapely.Geometry = metal_of(part, SAG * reach).free
    has_no_bore = bool(shapely.contains_xy(free, 0, 0))
    if has_no_bore:
        free = shapely.difference(free, shapely.Point(0, 0).buffer(SHAFT_ROOM * reach))
    if shapely.is_empty(free):
        return Drilling((), False, bulk.center, wall, wall, has_no_bore)
    search = HoleSearch(free, bulk.first_moment / thickness, wall + 2 * SAG * reach, _diameters(units, reach))
    found, is_exact = search.best()
    holes = tuple(Circle(_rounded(hole.center, units), tidy(round(hole.radius, 9))) for hole in found)
    volume = bulk.volume - thickness * sum(math.pi * hole.radius**2 for hole in holes)
    left = (bulk.first_moment - thickness * moment_of(holes)) / volume
    return Drilling(holes, is_exact, left, wall, search.thinnest_wall(holes) if holes else wall, has_no_bore)


def with_balance_holes(kept: Sequence[StatedFeature], name: str, holes: Sequence[Circle]) -> Changes:
    """Return the changes that leave a design with the `kept` features, and these holes in one of its parts."""
    shared = {"type": FeatureType.HOLE, "part": name, "note": NOTE, "balances": True}
    rows = [{**shared, "at": [hole.center.real, hole.center.imag], "diameter": 2 * hole.radius} for hole in holes]
    return {("features",): [*kept, *rows] or None}


def is_stock_drill(diameter: float, units: Units) -> bool:
    """Tell whether one of the sizes that are offered is a drill's, and need not be bored."""
    return diameter <= DRILLS[units][-1][-1]


def _diameters(units: Units, reach: float) -> list[float]:
    sizes = [size for first, step, last in DRILLS[units] for size in np.arange(first, last + step / 2, step).tolist()]
    step = BORED_STEP[units] * math.ceil(reach / BORED_STEP[units] / MOST_BORED_SIZES)
    return [*sizes, *np.arange(sizes[-1] + step, reach, step).tolist()]


def _rounded(place: complex, units: Units) -> complex:
    """A place is given to the last figure of the shop's drawing."""
    return complex(round(place.real, units.decimals) + 0.0, round(place.imag, units.decimals) + 0.0)
