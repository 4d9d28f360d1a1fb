"""The least of a score over a few whole numbers, among the spots that pass a test which says only yes or no.

Such a least is usually on an edge of what passes, and often in a corner where two edges meet. A search that needs
slopes has none to follow there, and one that steps in all directions sticks in the corner's ridge. So the searches are
nested: each step along one line is judged by the best that the lines before it can do. Along a line, an edge is found
by bisection and a hollow by the golden section. A smooth quantity is counted in fine grains, so every search ends.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import pairwise, product
from typing import NamedTuple, TypeAlias

Spot: TypeAlias = tuple[int, ...]

GOLDEN_SHARE = 0.382
STRIDE_GROWTH = 2  # while the score falls
SEEKING_GROWTH = 3  # while nothing passes
HELD_SHARE = 1 / 16  # of the gap on the free side of a spot that an edge holds: the next step, to confirm it
WHOLE_REACH = 3  # whole numbers may pass only here and there, so this many are tried on each side of the best


class Verdict(NamedTuple):
    """How one spot has fared."""

    spot: Spot
    score: float  # the less the better. It is minus infinity if a spot that fails has none
    faults: frozenset[str]  # what it fails

    @property
    def merit(self) -> float:
        """The score, or infinity if the spot fails."""
        return math.inf if self.faults else self.score


Judge: TypeAlias = Callable[[Spot], Verdict]


class Line(NamedTuple):
    """The values that one of the numbers may take."""

    low: int
    high: int
    size: int  # a typical value, by which the steps along different lines are kept in proportion
    finest: int = 1  # the least step that is worth taking
    is_whole: bool = False  # its units are the quantity's own, and not fine grains

    def clipped(self, place: int) -> int:
        """Return the nearest place that is on the line."""
        return min(max(place, self.low), self.high)


def best_of(verdicts: Iterable[Verdict]) -> Verdict:
    """Return the one of least merit, and of equals the first."""
    return min(verdicts, key=lambda verdict: verdict.merit)


def descend(judge: Judge, lines: Sequence[Line], start: Spot, stride: float, to_beat: float = math.inf) -> Verdict:
    """Return the best spot that is downhill from `start`. It fails only if nothing that passes was met.

    Only the first so many numbers move as there are `lines`. The first step is a `stride`, as a share of each line's
    size. Put first the line on which the score depends most. The search of a single line is given up once it is
    plain that it cannot do better than `to_beat`.
    """
    *inner_lines, line = lines
    level = len(inner_lines)
    seen: dict[int, Verdict] = {}

    def visit(place: int) -> Verdict:
        best = best_of(seen.values()) if seen else None
        near = best.spot if best and not best.faults else start
        spot = (*near[:level], place, *near[level + 1 :])
        if inner_lines:
            moved = abs(place - near[level]) / line.size if seen else stride
            seen[place] = descend(judge, inner_lines, spot, moved, best.merit if best else math.inf)
        else:
            seen[place] = judge(spot)
        return seen[place]

    step = max(round(stride * line.size), line.finest)
    if visit(start[level]).faults:
        _seek(visit, seen, line, start[level], step)
    if best_of(seen.values()).faults:
        return seen[start[level]]._replace(score=-math.inf)
    while (place := _next_place(seen, line, step, math.inf if inner_lines else to_beat)) is not None:
        visit(place)
    return best_of(seen.values())


def _seek(visit: Callable[[int], Verdict], seen: Mapping[int, Verdict], line: Line, start: int, step: int) -> None:
    """Visit places farther and farther from `start`, and then between those, until one passes."""
    while line.low not in seen or line.high not in seen:
        for place in (line.clipped(start + step), line.clipped(start - step)):
            if place not in seen and not visit(place).faults:
                return
        step *= SEEKING_GROWTH
    for low, high in pairwise(sorted(seen)):
        if _window_between(visit, {low: seen[low], high: seen[high]}, line.finest):
            return


def _window_between(visit: Callable[[int], Verdict], ends: Mapping[int, Verdict], finest: int) -> Verdict | None:
    """Between a place that fails in one way and a place that fails in another, there may be some that pass."""
    (low, below), (high, above) = ends.items()
    while high - low > finest and below.faults.isdisjoint(above.faults):
        middle = (low + high) // 2
        verdict = visit(middle)
        if not verdict.faults:
            return verdict
        if verdict.faults.isdisjoint(above.faults):
            low = middle
            below = verdict
        else:
            high = middle
            above = verdict
    return None


def _next_place(seen: Mapping[int, Verdict], line: Line, first_step: int, to_beat: float) -> int | None:
    """Return the place to try next on a line, or None if the best is closely hemmed in on both sides."""
    here = min(seen, key=lambda place: seen[place].merit)
    best = seen[here]
    gaps: dict[int, int] = {}  # to the nearest place that has been seen, for each way that has one
    for way in (1, -1):
        if distances := [way * (place - here) for place in seen if way * (place - here) > 0]:
            gaps[way] = min(distances)
    for way, end in ((1, line.high), (-1, line.low)):
        if way not in gaps and here != end:
            return line.clipped(here + way * (STRIDE_GROWTH * gaps[-way] if -way in gaps else first_step))

    beside = {way: seen[here + way * gap] for way, gap in gaps.items()}
    edges = [way for way, verdict in beside.items() if verdict.faults and verdict.score < best.score]
    open_ways = [way for way, gap in gaps.items() if gap > line.finest]
    for way in edges:
        if beside[way].score >= to_beat:
            return None
        if way in open_ways:
            return here + way * (gaps[way] // 2)
    is_level = all(verdict.score == best.score for verdict in beside.values())
    if open_ways and not is_level:
        way = max(open_ways, key=gaps.__getitem__)
        is_held = -way in edges or -way not in gaps
        return here + way * max(round(gaps[way] * (HELD_SHARE if is_held else GOLDEN_SHARE)), line.finest)
    nearby = range(line.clipped(here - WHOLE_REACH), line.clipped(here + WHOLE_REACH) + 1) if line.is_whole else ()
    return next((place for place in nearby if place not in seen), None)


def hollows_of(judge: Judge, grid: Sequence[Sequence[int]]) -> list[Verdict]:
    """Judge every spot of a grid, and return those that pass and that no neighbor betters, the best first.

    `grid` has the places on each line, in order. If none of its spots passes, what lies between them is searched.
    """
    verdicts = {spot: judge(spot) for spot in product(*grid)}
    bettered = set()
    for spot, _, neighbor in _neighbors(grid):
        bettered.add(neighbor if verdicts[spot].merit <= verdicts[neighbor].merit else spot)
    hollows = [verdict for spot, verdict in verdicts.items() if not verdict.faults and spot not in bettered]
    if hollows:
        return sorted(hollows, key=lambda verdict: verdict.score)
    for spot, level, neighbor in _neighbors(grid):

        def visit(place: int, spot: Spot = spot, level: int = level) -> Verdict:
            return judge((*spot[:level], place, *spot[level + 1 :]))

        if found := _window_between(visit, {spot[level]: verdicts[spot], neighbor[level]: verdicts[neighbor]}, 1):
            return [found]
    return []


def _neighbors(grid: Sequence[Sequence[int]]) -> Iterator[tuple[Spot, int, Spot]]:
    """Yield each spot of a grid, with the number of a line and the next spot along that line."""
    following = [dict(pairwise(places)) for places in grid]
    for spot in product(*grid):
        for level, place in enumerate(spot):
            if place in following[level]:
                yield spot, level, (*spot[:level], following[level][place], *spot[level + 1 :])
