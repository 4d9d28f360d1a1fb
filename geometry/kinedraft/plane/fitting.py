"""Fitting tangent arcs to a chain of exact curves, within a tolerance."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from kinedraft.plane.arcs import Arc, Contour, biarc, merge
from kinedraft.plane.curves import Curve, Trace, subdivide
from kinedraft.plane.points import Points

CORNER = 1e-3  # radians: a smaller change of direction is smoothed over
MARGIN = 0.96  # of the tolerance, which leaves room for what lies between samples
SLIVER = 0.002  # of the part's size: a shorter true arc is fitted along with its neighbor


class Fit(NamedTuple):
    contour: Contour
    deviation: float  # the farthest that the true curve lies from the arcs


class _Stretch(NamedTuple):
    """Smooth from end to end. Spans break only at even samples, so even the shortest has one inside to check it."""

    traces: list[Trace]
    circular: bool


def fit_arcs(curves: Sequence[Curve], tolerance: float, *, closed: bool = True) -> Fit:
    arcs: list[Arc] = []
    witnesses: list[tuple[slice, Points]] = []
    for stretch in _stretches(curves, tolerance, closed):
        trace = Trace.join(stretch.traces)
        last = trace.points.size - 1
        breaks = [0, last // 2, last] if stretch.circular else _breaks(trace, tolerance * MARGIN)
        for first, after in pairwise(breaks):
            points = trace.points[first : after + 1]
            if stretch.circular:
                found: Sequence[Arc] = [Arc.through(*points[[0, points.size // 2, -1]].tolist())]
            else:
                found = _span(trace, first, after)
            witnesses.append((slice(len(arcs), len(arcs) + len(found)), points))
            arcs += found
    ends = [*(arc.start for arc in arcs[1:]), arcs[0].start if closed else arcs[-1].end]
    joined = [arc._replace(end=end) for arc, end in zip(arcs, ends, strict=True)]
    deviation = max(
        float(np.min([arc.distance(points) for arc in joined[own]], axis=0).max()) for own, points in witnesses
    )
    return Fit(merge([arc for arc in joined if arc.start != arc.end]), deviation)


def _stretches(curves: Sequence[Curve], tolerance: float, closed: bool) -> list[_Stretch]:
    traces = []
    for curve in curves:
        # Sag alone would leave few samples near an inflection, where the error of a biarc still peaks sharply.
        at, _ = curve.sample(tolerance / 10, least=24 if curve.circular else 2 * curve.chords)
        traces.append(curve.trace(subdivide(at, np.full(at.size - 1, 2))))
    sliver = SLIVER * max(float(np.abs(trace.points - traces[0].points[0]).max()) for trace in traces) / 2
    stretches: list[_Stretch] = []
    for curve, trace in zip(curves, traces, strict=True):
        length = np.abs(np.diff(trace.points)).sum()
        if length < min(tolerance, sliver) / 100:
            continue
        stretch = _Stretch([trace], curve.circular and length > sliver)
        if stretches and _run_on(stretches[-1], stretch):
            stretches[-1].traces.append(_without_first(trace))
        else:
            stretches.append(stretch)
    if closed and len(stretches) > 1 and _run_on(stretches[-1], stretches[0]):
        first, *rest = stretches.pop(0).traces
        stretches[-1].traces.extend([_without_first(first), *rest])
    return stretches


def _run_on(first: _Stretch, second: _Stretch) -> bool:
    kink = abs(first.traces[-1].tangents[-1] - second.traces[0].tangents[0])
    return not first.circular and not second.circular and bool(kink < CORNER)


def _without_first(trace: Trace) -> Trace:
    return Trace(trace.points[1:], trace.tangents[1:], trace.forward[1:], trace.slack[1:])


def _span(trace: Trace, first: int, last: int) -> tuple[Arc, Arc]:
    points, tangents = trace.points, trace.tangents
    return biarc(complex(points[first]), complex(tangents[first]), complex(points[last]), complex(tangents[last]))


def _error(trace: Trace, first: int, last: int) -> float:
    one, other = _span(trace, first, last)
    points = trace.points[first:last]
    return float((np.minimum(one.distance(points), other.distance(points)) / trace.slack[first:last]).max())


def _reach(trace: Trace, first: int, stride: int, tolerance: float) -> int:
    """The farthest even sample that one biarc from `first` reaches, trying `stride` samples first."""
    last = trace.points.size - 1
    good, bad = first + 2, last + 2
    while bad - good > max(2, (good - first) // 40) or (bad > last and good < last):
        trial = min(max(first + stride // 2 * 2, good + 2), bad - 2)
        if _error(trace, first, trial) <= tolerance:
            good = trial
        else:
            bad = trial
        stride = (good - first) * 3 // 2 if bad > last else (good + bad) // 2 - first
    return good


def _breaks(trace: Trace, tolerance: float) -> list[int]:
    last = trace.points.size - 1
    breaks, stride = [0], last // 8
    while breaks[-1] < last:
        breaks.append(_reach(trace, breaks[-1], stride, tolerance))
        stride = breaks[-1] - breaks[-2]
    return _evened(trace, breaks, tolerance)


def _evened(trace: Trace, breaks: list[int], tolerance: float) -> list[int]:
    """A greedy fit leaves a scrap at the end. Share its shortfall among as many spans as stay within tolerance."""
    if len(breaks) < 3:
        return breaks
    stride = breaks[-2] - breaks[-3]
    scrap = (breaks[-1] - breaks[-2]) / stride
    if scrap > 0.7:
        return breaks
    for spans in dict.fromkeys(min(count, len(breaks) - 1) for count in (len(breaks), 4, 3, 2)):
        tail = [*breaks[-spans - 1 : -1], breaks[-2] + stride]
        shares = np.arange(1, spans) * (spans - 1 + scrap) / spans
        moved = [tail[0], *(np.interp(shares, range(spans + 1), tail) // 2 * 2).astype(int).tolist(), breaks[-1]]
        if all(first < last and _error(trace, first, last) <= tolerance for first, last in pairwise(moved)):
            return breaks[: -spans - 1] + moved
    middle = (breaks[-3] + breaks[-1]) // 4 * 2
    if _error(trace, breaks[-3], middle) > tolerance:
        return breaks
    # The scrap is hard to fit, so give the last half a fit of its own.
    halved = [*breaks[:-2], middle, (middle + breaks[-1]) // 4 * 2, breaks[-1]]
    fits = all(first < last and _error(trace, first, last) <= tolerance for first, last in pairwise(halved[-3:]))
    return halved if fits else breaks
