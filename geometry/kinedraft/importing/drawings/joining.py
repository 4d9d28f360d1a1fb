"""Joining loose lines and arcs into closed contours."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np
import shapely

from kinedraft.plane.arcs import Arc, Contour, area, backward, merge
from kinedraft.plane.points import as_xy

TOUCH, BRIDGE = 1e-6, 5e-3  # of the figure's size: ends that are one, and the widest gap that is closed


class Joined(NamedTuple):
    contours: list[Contour]  # the largest first
    bridged: float  # the widest gap that was closed
    loose: list[complex]  # the ends of the longest line that stays open
    longest_open: float


def join(chains: list[list[Arc]]) -> Joined:
    middles = np.array([arc.middle for chain in chains for arc in chain] + [chain[0].start for chain in chains])
    # By quantiles, so that a border or a stray line does not set the scale.
    size = abs(complex(*(np.ptp(np.quantile(part, [0.1, 0.9])) for part in (middles.real, middles.imag)))) or 1.0
    edges = _distinct(chains, 10 * TOUCH * size)
    ends = np.array([end for edge in edges for end in (edge[0].start, edge[-1].end)])
    nodes, bridged = _nodes(ends, TOUCH * size, BRIDGE * size)
    at = defaultdict[int, set[int]](set)
    for end, node in enumerate(nodes):
        at[node].add(end)
    tips, dead = (
        [ends[min(own)] for own in at.values() if len(own) == 1],
        [node for node, own in at.items() if len(own) == 1],
    )
    open_length = 0.0
    while dead:
        for end in list(own) if len(own := at[dead.pop()]) == 1 else ():
            own.clear()
            at[nodes[end ^ 1]].discard(end ^ 1)
            dead.append(nodes[end ^ 1])
            open_length += sum(arc.length for arc in edges[end // 2])

    def leaving(end: int) -> Contour:
        return backward(edges[end // 2]) if end % 2 else edges[end // 2]

    contours = []
    for first in sorted(range(0, ends.size, 2), key=lambda end: -len(edges[end // 2])):
        end, arcs = first, list[Arc]()
        while end in at[nodes[end]]:
            at[nodes[end]].discard(end)
            at[node := nodes[end ^ 1]].discard(end ^ 1)
            arcs += leaving(end)
            if node == nodes[first]:
                contours.append(_closed(arcs))
                break
            # At a junction, go straight on.
            end = max(
                at[node], key=lambda other: (leaving(other)[0].tangent(0) / arcs[-1].tangent(1)).real, default=end
            )
    whole = sorted(
        (each for each in contours if len(each) > 1 and abs(area(each)) > (10 * TOUCH * size) ** 2),
        key=lambda each: -abs(area(each)),
    )
    return Joined(whole, bridged, [complex(tip) for tip in tips], open_length)


def _distinct(chains: list[list[Arc]], grain: float) -> list[Contour]:
    found = {}
    for chain in chains:
        places = (chain[0].start, chain[-1].end, sum(arc.middle for arc in chain) / len(chain))
        first, last, middle = ((round(at.real / grain), round(at.imag / grain)) for at in places)
        if (length := sum(arc.length for arc in chain)) > grain / 5:
            found[min(first, last), max(first, last), middle, round(length / grain / 10)] = tuple(chain)
    return list(found.values())


def _nodes(ends: np.ndarray, touch: float, bridge: float) -> tuple[list[int], float]:
    """Which ends meet. Those that touch nothing are paired off with the nearest like them."""
    nodes = np.arange(ends.size)
    places = np.asarray(shapely.points(as_xy(ends.astype(np.complex128))))
    np.minimum.at(nodes, *shapely.STRtree(places).query(places, "dwithin", touch))
    nodes = nodes[nodes]
    lone = np.flatnonzero(np.bincount(nodes, minlength=ends.size)[nodes] == 1)
    one, other = lone[shapely.STRtree(places[lone]).query(places[lone], "dwithin", bridge)]
    free, widest = set(lone.tolist()), 0.0
    for gap, first, second in sorted(
        zip(np.abs(ends[one] - ends[other]).tolist(), one.tolist(), other.tolist(), strict=True)
    ):
        if first != second and {first, second} <= free:
            free -= {first, second}
            nodes[second], widest = nodes[first], gap
    return nodes.tolist(), widest


def _closed(arcs: list[Arc]) -> Contour:
    joined = (arc._replace(end=after.start) for arc, after in zip(arcs, [*arcs[1:], arcs[0]], strict=True))
    kept = [arc for arc in joined if arc.start != arc.end]
    return merge(kept) if 1 < len(kept) <= 5000 else tuple(kept)
