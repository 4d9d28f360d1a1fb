"""The contours that keep a distance from a given one, in true arcs."""

from collections.abc import Sequence

import numpy as np
import shapely

from kinedraft.plane.arcs import Arc, Contour, area, merge
from kinedraft.plane.bundles import Bundle
from kinedraft.plane.points import as_xy

SMOOTH = 2e-4  # radians: a smaller kink is no corner
JOIN = 2e-3  # of the distance: pieces that end so near one another meet


def offset(contour: Contour, distance: float) -> list[Contour]:
    """To the right of its direction, which is outside a counterclockwise one. The largest comes first.

    Every arc is moved out and every corner rounded. These are cut where they cross, and a piece is kept if nothing of
    the contour is nearer to it than the distance.
    """
    if not distance:
        return [contour]
    given, reach = Bundle(contour), abs(distance)
    raw, joined = _moved(contour, given, distance)
    if not raw:
        return []
    moved, count = Bundle(raw), len(raw)
    first, second = moved.tree.query(moved.tree.geometries)
    neighbors = ((second == first + 1) & np.array(joined)[first]) | ((second - first == count - 1) & joined[-1])
    rows, places = moved.crossings(*(side[(first < second) & ~neighbors] for side in (first, second)))
    ends = moved.spread(np.ones(count, np.intp))
    rows, places = np.concatenate((rows, ends[0])), np.concatenate((places, ends[1]))
    order = np.lexsort((places, rows))
    rows, places = rows[order], places[order]
    own = np.flatnonzero((np.diff(rows) == 0) & (np.diff(places) > 1e-7 * reach))
    rows, starts, stops = rows[own], places[own], places[own + 1]
    clear = (
        given.gaps(moved.at(rows, (starts + stops) / 2)[0], reach)
        > reach * (1 - 1e-7) - 1e-11 * np.abs(given.starts).max()
    )
    rows, starts, stops = rows[clear], starts[clear], stops[clear]
    sweeps = moved.sweeps[rows] * (stops - starts) / moved.lengths[rows]
    pieces = list(map(Arc, moved.at(rows, starts)[0].tolist(), moved.at(rows, stops)[0].tolist(), sweeps.tolist()))
    return sorted(map(merge, loops(pieces, JOIN * reach)), key=lambda loop: -abs(area(loop)))


def _moved(contour: Contour, given: Bundle, distance: float) -> tuple[list[Arc], list[bool]]:
    """The arcs, and whether each runs smoothly into the next."""
    raw, joined = list[Arc](), list[bool]()
    for arc, after, kink in zip(contour, (*contour[1:], contour[0]), given.kinks.tolist(), strict=True):
        start, end = arc.start - 1j * distance * arc.tangent(0), arc.end - 1j * distance * arc.tangent(1)
        rounded = abs(kink) > SMOOTH and kink * distance > 0
        if 1 + distance * arc.curvature > 1e-7:
            raw.append(Arc(start, end, arc.sweep))
            joined.append(rounded or abs(kink) <= SMOOTH)
        elif joined:
            joined[-1] = False
        if rounded:
            raw.append(Arc(end, after.start - 1j * distance * after.tangent(0), kink))
            joined.append(True)
    if joined and 1 + distance * contour[0].curvature <= 1e-7:
        joined[-1] = False
    return raw, joined


def loops(arcs: Sequence[Arc], reach: float) -> list[Contour]:
    """The closed contours that arcs make when each is followed by the one that starts nearest its end."""
    if not arcs:
        return []
    starts, ends = (np.asarray(shapely.points(as_xy(np.array([arc[end] for arc in arcs])))) for end in (0, 1))
    near: list[list[int]] = [[] for _ in arcs]
    for one, other in shapely.STRtree(starts).query(ends, "dwithin", reach).T.tolist():
        near[one].append(other)
    found, unused = [], set(range(len(arcs)))
    for first in sorted(unused, key=lambda row: -arcs[row].length):
        chain = [first] if first in unused else []
        while chain:
            unused.discard(last := chain[-1])
            options = [row for row in near[last] if row in unused or (row == first and len(chain) > 1)]
            if not options:
                break
            best = min(
                options,
                key=lambda row: (round(abs(arcs[row].start - arcs[last].end) / reach, 5), (row - last) % len(arcs)),
            )
            if best == first:
                corners = [arcs[row].start for row in (*chain[1:], first)]
                whole = (arcs[row]._replace(end=end) for row, end in zip(chain, corners, strict=True))
                found.append(tuple(arc for arc in whole if arc.start != arc.end))
                break
            chain.append(best)
    return [loop for loop in found if sum(arc.length for arc in loop) > 4 * reach]
