"""Placing round holes in a region, so that together they take away a given first moment of area.

One hole of any size has just one place. Several are found by sequential quadratic programming, from a few starts.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, product

import numpy as np
import shapely

from kinedraft.numerics.arrays import Floats
from kinedraft.numerics.progress import report_progress
from kinedraft.plane.figures import Circle
from kinedraft.plane.points import Points, dot, heading, points_of, unit

MOST_HOLES = 3
GRID = 41  # points each way, among which the starts are chosen
START_TURNS = (0, 35, -35, 70, -70)  # degrees from the heavy side to the first hole of each start
START_SPREAD = math.radians(20)
POINTS_IN_A_STRETCH = 16  # of the boundary. Each stretch is one constraint, so that a hole can rest on several
MOST_ROUNDS = 60
LEAST_GAIN = 0.02  # of the whole moment: a further hole that takes away less is not worth drilling

# Shares of the region's reach.
POINT_SPACING = 0.012
WALL_MARGIN = 5e-4  # which covers the gaps between those points, and the rounding of a place
NEARLY_MET = 1e-4  # of its cube

Holes = tuple[Circle, ...]


def moment_of(holes: Sequence[Circle]) -> complex:
    """Return the first moment of the holes' area about the origin."""
    return sum((math.pi * hole.radius**2 * hole.center for hole in holes), 0j)


class HoleSearch:
    """It works in units of the region's reach from the origin, so that one set of tolerances suits every part."""

    def __init__(self, free: shapely.Geometry, moment: complex, wall: float, diameters: Sequence[float]) -> None:
        """Each hole has one of the `diameters`, which rise, and leaves a `wall` to the boundary and to the others."""
        self._reach = float(np.abs(points_of(free)).max())
        self._free = shapely.transform(free, lambda xy: xy / self._reach)
        self._boundary = shapely.boundary(self._free)
        self._moment = moment / self._reach**3
        self._wall = wall / self._reach
        self._radii = np.array(diameters) / 2 / self._reach
        self._stretches = _stretches_of(self._boundary)

    def best(self) -> tuple[Holes, bool]:
        """Return the fewest holes that take the moment away, and True. If there are none, those that come nearest."""
        nearest: Holes = ()
        for count in range(1, MOST_HOLES + 1):
            if count == 1 and (single := self._single()):
                return self._full_size(single), True
            trials = sorted(map(self._nearest_from, self._starts(count)), key=self._miss)
            for trial in trials:
                if count > 1 and self._miss(trial) < NEARLY_MET and (exact := self._exact_from(trial)):
                    return self._full_size(exact), True
            drilled = next(filter(None, map(self._drilled_from, trials)), ())
            if self._miss(drilled) < self._miss(nearest) - LEAST_GAIN * abs(self._moment):
                nearest = drilled
        return self._full_size(nearest), False

    def thinnest_wall(self, holes: Holes) -> float:
        """Return the least metal that these holes of full size leave."""
        scaled = tuple(Circle(hole.center / self._reach, hole.radius / self._reach) for hole in holes)
        return self._thinnest(scaled) * self._reach

    def _full_size(self, holes: Holes) -> Holes:
        return tuple(Circle(hole.center * self._reach, hole.radius * self._reach) for hole in holes)

    # Judging holes.

    def _miss(self, holes: Holes) -> float:
        return abs(self._moment - moment_of(holes))

    def _room_at(self, places: Points) -> Floats:
        """Return the distance to the boundary, which is negative outside the region."""
        distances = shapely.distance(shapely.points(places.real, places.imag), self._boundary)
        return np.where(shapely.contains_xy(self._free, places.real, places.imag), distances, -distances)

    def _thinnest(self, holes: Holes) -> float:
        room = self._room_at(np.array([hole.center for hole in holes])) - [hole.radius for hole in holes]
        return min([*room.tolist(), *_webs(holes)])

    def _is_sound(self, holes: Holes) -> bool:
        return self._thinnest(holes) >= self._wall

    def _walls(self, holes: Holes) -> Floats:
        """Return the metal between each hole and each stretch of the boundary, and between each two holes."""
        to_boundary = [np.abs(self._stretches - hole.center).min(axis=1) - hole.radius for hole in holes]
        return np.concatenate([*to_boundary, _webs(holes)])

    # Finding them.

    def _single(self) -> Holes:
        """Of the drills that fit, it takes the one that leaves the thickest wall."""
        centers = self._moment / (math.pi * self._radii**2)
        best = int((self._room_at(centers) - self._radii).argmax())
        hole = (Circle(complex(centers[best]), float(self._radii[best])),)
        return hole if self._is_sound(hole) else ()

    def _starts(self, count: int) -> Iterator[Holes]:
        """Yield sets of holes, in which each in turn is the one that takes the most from the heavy side."""
        steps = np.linspace(-1, 1, GRID)
        places = (steps + 1j * steps[:, None]).ravel()
        places = places[shapely.contains_xy(self._free, places.real, places.imag)]
        room = self._room_at(places)
        heavy = unit(self._moment)
        seen = set()
        for turn in START_TURNS:
            is_allowed = np.abs(np.angle(places / (heavy * heading(math.radians(turn))))) < START_SPREAD
            radii = np.minimum(room - self._wall, self._radii[-1])
            holes: list[Circle] = []
            while len(holes) < count and (is_allowed := is_allowed & (radii >= self._radii[0])).any():
                best = int(np.where(is_allowed, radii**2 * dot(places, heavy), -np.inf).argmax())
                holes.append(Circle(complex(places[best]), float(radii[best])))
                radii = np.minimum(radii, np.abs(places - places[best]) - radii[best] - self._wall)
                is_allowed = np.ones(places.size, bool)
            if len(holes) == count and frozenset(holes) not in seen:
                seen.add(frozenset(holes))
                yield tuple(holes)

    def _nearest_from(self, start: Holes, *, keeps_sizes: bool = False) -> Holes:
        """Return the sound holes near these that leave the least moment."""

        def walls(holes: Holes, _spare: float) -> Floats:
            return self._walls(holes) - self._wall - WALL_MARGIN

        def miss(holes: Holes, _spare: float) -> float:
            return self._miss(holes) ** 2 / abs(self._moment)

        found = self._improved(start, miss, walls, keeps_sizes=keeps_sizes)
        return found if self._is_sound(found) else start

    def _thickest_from(self, start: Holes, *, keeps_sizes: bool = False) -> Holes:
        """Return the holes near these that take the whole moment away, and leave the thickest walls."""

        def walls(holes: Holes, spare: float) -> Floats:
            return self._walls(holes) - self._wall - spare

        holes = self._improved(start, lambda _holes, spare: -spare, walls, keeps_sizes=keeps_sizes, is_exact=True)
        # The moment is linear in the places, so one shift of them all removes what the search has left.
        shift = (self._moment - moment_of(holes)) / sum(math.pi * hole.radius**2 for hole in holes)
        return tuple(Circle(hole.center + shift, hole.radius) for hole in holes)

    def _exact_from(self, trial: Holes) -> Holes:
        """Return sound holes of stock sizes that take the whole moment away, if there are any near these."""
        ideal = self._thickest_from(trial)
        if not self._is_sound(ideal):
            ideal = trial
        choices = [self._radii[np.abs(self._radii - hole.radius).argsort()[:2]].tolist() for hole in ideal]
        for radii in sorted(product(*choices), key=lambda radii: len(set(radii))):  # the fewest drills first
            start = tuple(Circle(hole.center, radius) for hole, radius in zip(ideal, radii, strict=True))
            holes = self._thickest_from(start, keeps_sizes=True)
            if self._is_sound(holes):
                return holes
        return ()

    def _drilled_from(self, trial: Holes) -> Holes:
        """Return sound holes of the stock sizes next below these."""
        below = np.maximum(np.searchsorted(self._radii, [hole.radius for hole in trial], "right") - 1, 0)
        start = tuple(
            Circle(hole.center, float(radius)) for hole, radius in zip(trial, self._radii[below], strict=True)
        )
        holes = self._nearest_from(start, keeps_sizes=True)
        return holes if self._is_sound(holes) else ()

    def _improved(
        self,
        start: Holes,
        cost: Callable[[Holes, float], float],
        walls: Callable[[Holes, float], Floats],
        *,
        keeps_sizes: bool,
        is_exact: bool = False,
    ) -> Holes:
        """The unknowns are each hole's x, y and radius, and last a spare wall. None of the `walls` may be negative."""
        from scipy.optimize import minimize

        report_progress(len(start) / (MOST_HOLES + 1))  # so that the search can be cancelled

        def holes_of(unknowns: Floats) -> Holes:
            return tuple(Circle(complex(x, y), radius) for x, y, radius in unknowns[:-1].reshape(-1, 3).tolist())

        def left_over(unknowns: Floats) -> list[float]:
            left = self._moment - moment_of(holes_of(unknowns))
            return [left.real, left.imag]

        bounds = []
        for hole in start:
            sizes = (hole.radius, hole.radius) if keeps_sizes else (self._radii[0], self._radii[-1])
            bounds += [(-1.0, 1.0), (-1.0, 1.0), sizes]
        constraints = [{"type": "ineq", "fun": lambda unknowns: walls(holes_of(unknowns), unknowns[-1])}]
        if is_exact:
            constraints.append({"type": "eq", "fun": left_over})
        guess = [number for hole in start for number in (hole.center.real, hole.center.imag, hole.radius)]
        found = minimize(
            lambda unknowns: cost(holes_of(unknowns), unknowns[-1]),
            [*guess, 0.0],
            method="SLSQP",
            bounds=[*bounds, (-1.0, 1.0)],
            constraints=constraints,
            options={"maxiter": MOST_ROUNDS, "ftol": NEARLY_MET**2},
        )
        return holes_of(found.x) if np.isfinite(found.x).all() else start


def _webs(holes: Holes) -> list[float]:
    return [abs(one.center - other.center) - one.radius - other.radius for one, other in combinations(holes, 2)]


def _stretches_of(boundary: shapely.Geometry) -> Points:
    """Return evenly spaced points of the boundary, with a row for each stretch of it."""
    rows = []
    for ring in shapely.get_parts(boundary):
        count = math.ceil(ring.length / POINT_SPACING / POINTS_IN_A_STRETCH) * POINTS_IN_A_STRETCH
        shares = np.arange(count) / count
        evenly = points_of(shapely.line_interpolate_point(ring, shares, normalized=True))
        rows.append(evenly.reshape(-1, POINTS_IN_A_STRETCH))
        corners = points_of(shapely.simplify(ring, POINT_SPACING))  # such as a keyway's, which lie between those
        rows.append(np.repeat(corners[:, None], POINTS_IN_A_STRETCH, axis=1))
    return np.concatenate(rows)
