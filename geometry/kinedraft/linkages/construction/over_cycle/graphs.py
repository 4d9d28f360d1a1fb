"""Drawing the graphs against the driver's position, with the stretches in which a force has no value."""

import math
from functools import partial

import numpy as np

from kinedraft.drawing import diagrams
from kinedraft.drawing.layout import graphs as stacks
from kinedraft.drawing.lettering import BOLD, ems, first_letters
from kinedraft.drawing.marks import NORMAL, Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Axis, Box
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.construction.graphs import FIGURES_WIDTH, MOST_NAME_LETTERS, READING_DROP, Stack
from kinedraft.linkages.construction.over_cycle import curves
from kinedraft.linkages.construction.over_cycle.curves import Curve, Plot
from kinedraft.linkages.forces.equilibrium import Forces
from kinedraft.linkages.forces.over_cycle import force_cycle
from kinedraft.numerics.arrays import Floats, runs
from kinedraft.plane.curves import thinned
from kinedraft.units.showing import format_amount, format_number, shown_unit

DRIVER_WEIGHT = 1.3
LESSER_WEIGHT = 0.3
DRIVER_HEADROOM = 1.08  # for the words at its peak
ASPECTS = (2.4, 3.4, 5.0)
DRIVER_ASPECTS = (3.5, 5.0, 7.0)  # of a graph of the usual weight, so this one is not so flat
READING_DIGITS = 3  # where there are several readings on a line
LONGEST_READING = "−0.0000"
NAME_PLACES = (0.3, 0.7, 0.5, 0.15)  # along the curves of one graph
STROKES_DIFFER = 0.04  # of a graph's height
NOISE = 1e-7  # likewise

# Millimeters of paper.
LEAST_WIDTH = 62.0
PEAK_RING = 1.0
BAND_MARGIN = 1.6  # on each side of a stretch, so that a single position shows
HATCH_PITCH = 1.0
SAME_LEVEL = 0.8  # of the mean and the root mean square, which then share a line


def values_of(model: LinkageModel, plot: Plot, curve: Curve, forces: Forces | None = None) -> Floats:
    """Return a curve's values in the unit shown: for these `forces`, or else at all the phases of the cycle."""
    return curves.in_shown_unit(model, curve.read(forces or force_cycle(model).forces), plot.dimension)


def is_empty(model: LinkageModel, plot: Plot) -> bool:
    """Tell whether a graph would show nothing. The driver's is shown even so, since it is what was asked for."""
    if plot.view == curves.MOMENT and curves.shakes_slightly(model):
        return True
    forces = force_cycle(model).forces
    has_a_curve = not all(curves.is_nothing(model, curve.read(forces), plot.dimension) for curve in plot.curves)
    return not has_a_curve and plot.view != curves.DRIVER


def panel_of(model: LinkageModel, plots: list[Plot]) -> Stack:
    """Return a stack of graphs."""
    graphs = [_graph(model, plot) for plot in plots]
    return Stack(
        graphs[0].name,
        graphs[0].title,
        graphs,
        DRIVER_ASPECTS if len(plots) == 1 else ASPECTS,
        least_width=FIGURES_WIDTH + LEAST_WIDTH,
    )


def _graph(model: LinkageModel, plot: Plot) -> stacks.Graph:
    axis = Axis(plot.symbol, shown_unit(plot.dimension, model.units).name, low=-1.0, high=1.0)
    is_drivers = plot.view == curves.DRIVER
    forces = force_cycle(model).forces
    ranges = [
        curves.range_of(model, values_of(model, plot, curve))
        for curve in plot.curves
        if not curves.is_nothing(model, curve.read(forces), plot.dimension)
    ]
    if np.any(ranges):
        headroom = DRIVER_HEADROOM if is_drivers else 1.0
        axis = axis._replace(low=headroom * float(np.min(ranges)), high=headroom * float(np.max(ranges)))
    make = partial(diagrams.graph_view, plot.view, x=curves.base_axis(model), y=axis)
    weight = DRIVER_WEIGHT if is_drivers else LESSER_WEIGHT
    return stacks.Graph(plot.view, plot.title, make, weight, is_empty(model, plot), is_constructed_on=is_drivers)


def draw_graph(model: LinkageModel, plot: Plot, pen: Pen, *, has_base_line: bool) -> None:
    """Draw the axes and the curves."""
    diagrams.axes(pen, plot.title)
    if has_base_line:
        diagrams.base_line(pen, _base_title(model))
    for number, curve in enumerate(plot.curves):
        xs, ys = curves.along_base(model, values_of(model, plot, curve))
        if len(plot.curves) == 1 and model.cycle.goes_round:
            _tint_under(pen, xs, ys)
        for piece in runs(~np.isnan(ys)):
            diagrams.plot(pen, xs[piece], ys[piece], curve.role)
        if len(plot.curves) > 1:
            _name_curve(pen, curve, xs, ys, NAME_PLACES[number % len(NAME_PLACES)])
        if not model.cycle.goes_round:
            _show_senses(pen, xs, ys, curve.role)
    _mark_gaps(model, plot, pen)


def _base_title(model: LinkageModel) -> str:
    chain = model.chain
    title = f"Angle of {first_letters(chain.crank, MOST_NAME_LETTERS)}" if chain.crank else "Slider's position"
    return f"{title} (time runs ←)" if chain.sense < 0 and model.cycle.goes_round else title


def _tint_under(pen: Pen, xs: Floats, ys: Floats) -> None:
    y = pen.view.y
    for piece in runs(np.isfinite(ys)):
        top = thinned(diagrams.plotted(pen.view, xs[piece], np.clip(ys[piece], y.low, y.high)), diagrams.FAIR)
        if top.size > 1:
            pen.shape(np.concatenate(([top[0].real], top, [top[-1].real])), Role.BODY)


def _name_curve(pen: Pen, curve: Curve, xs: Floats, ys: Floats, share: float) -> None:
    y = pen.view.y
    pieces = list(runs((ys >= y.low) & (ys <= y.high)))
    longest = max(pieces, key=lambda piece: piece.stop - piece.start, default=slice(0, 0))
    if longest.stop - longest.start > 1:
        pen.name_curve(curve.name, diagrams.plotted(pen.view, xs[longest], ys[longest]), curve.role, share=share)


def _show_senses(pen: Pen, xs: Floats, ys: Floats, role: Role) -> None:
    """Put an arrowhead on each stroke of a driver that rocks, where the two strokes have different curves."""
    view = pen.view
    place = view.x.low + NAME_PLACES[0] * (view.x.high - view.x.low)
    is_past = xs > place
    crossings = np.flatnonzero(is_past[1:] != is_past[:-1])
    heights = ys[crossings]
    is_on_graph = (heights >= view.y.low) & (heights <= view.y.high) & np.isfinite(ys[crossings + 1])
    if is_on_graph.all() and crossings.size and np.ptp(heights) > STROKES_DIFFER * (view.y.high - view.y.low):
        for crossing in crossings:
            before, after = diagrams.plotted(view, xs[crossing : crossing + 2], ys[crossing : crossing + 2]).tolist()
            pen.arrowhead(after, after - before, role)


def _mark_gaps(model: LinkageModel, plot: Plot, pen: Pen) -> None:
    """Hatch each stretch in which a curve has no bound or is undetermined, and say which it is."""
    forces = force_cycle(model).forces
    values = np.array([curve.read(forces) for curve in plot.curves]).reshape(-1, forces.driver.size)
    is_unbounded = np.isinf(values).any(axis=0)
    gaps = {
        "locked by friction": is_unbounded & forces.is_locked,
        "no bound": is_unbounded & ~forces.is_locked,
        "undetermined": np.isnan(values).any(axis=0),
    }
    view = pen.view
    for words, flags in gaps.items():
        xs, is_in_gap = curves.along_base(model, flags.astype(float))
        bands = sorted({_band(pen, xs[piece]) for piece in runs(is_in_gap > 0)})
        for band in bands:
            pen.hatch(band.corners, pitch=HATCH_PITCH)
        if bands and (plot.view == curves.DRIVER or words == "undetermined"):
            widest = max(bands, key=lambda band: band.width)
            inward = 1 if widest.center.real < view.plot((view.x.low + view.x.high) / 2, 0.0).real else -1
            pen.name_part(words, widest.center, inward, Role.FAULT)


def _band(pen: Pen, xs: Floats) -> Box:
    view = pen.view
    low = view.plot(view.x.low, view.y.low)
    high = view.plot(view.x.high, view.y.high)
    left = round(float(xs.min()) / view.x.per, 1) - BAND_MARGIN
    right = round(float(xs.max()) / view.x.per, 1) + BAND_MARGIN
    return Box(max(left, low.real), low.imag, min(right, high.real), high.imag)


def mark_ratings(model: LinkageModel, plot: Plot, pen: Pen) -> None:
    """Rule the levels of the driver's mean and root mean square, and ring its peak."""
    cycle = force_cycle(model)
    view = pen.view
    size = shown_unit(plot.dimension, model.units).size
    values = values_of(model, plot, plot.curves[0])
    if not np.isfinite(values).all():
        return
    top = int(np.abs(values).argmax())
    side = 1 if values[top] >= 0 else -1
    mean = _cleared(cycle.mean_driver / size, view.y)
    rms = cycle.rms_driver / size
    if abs(mean - side * rms) < SAME_LEVEL * view.y.per:
        _rule_level(pen, f"mean {format_number(mean)}, rms {format_number(rms)}", mean, Role.PITCH, -side)
    else:
        _rule_level(pen, f"mean {format_number(mean)}", mean, Role.PITCH, -side)
        _rule_level(pen, f"rms {format_number(rms)}", side * rms, Role.HIDDEN, side)
    peak = curves.driver_peak(model)
    if view.y.low <= values[top] <= view.y.high and peak.size:
        at = view.plot(curves.abscissa_at(model, float(cycle.phases[top])), float(values[top]))
        pen.circle(at, PEAK_RING * pen.mm, Role.NOTE)
        pen.name_point(f"peak {format_number(peak.size / size)}", at, side * 1j, Role.NOTE, clear=PEAK_RING)


def _rule_level(pen: Pen, words: str, level: float, role: Role, side: int) -> None:
    view = pen.view
    if view.y.low <= level <= view.y.high:
        start = view.plot(view.x.low, level)
        end = view.plot(view.x.high, level)
        pen.line(start, end, role)
        pen.name_line(words, start, end, role, side, share=0.85)


def _cleared(value: float, axis: Axis) -> float:
    """Return a value, or zero if it is only a rounding error on this axis."""
    return 0.0 if abs(value) < NOISE * (axis.high - axis.low) else value


def draw_cursor(model: LinkageModel, plot: Plot, pen: Pen, abscissa: float, now: Forces) -> None:
    """Draw a line across the graph at the driver's position, with the readings beside the title."""
    view = pen.view
    axis = view.y
    pen.line(view.plot(abscissa, axis.low), view.plot(abscissa, axis.high), Role.CURSOR)
    readings = []
    for curve in plot.curves:
        value = _cleared(float(values_of(model, plot, curve, now)[0]), axis)
        if axis.low <= value <= axis.high:
            pen.dot(view.plot(abscissa, value), Role.CURSOR)
        if len(plot.curves) == 1:
            readings.append(f"{axis.symbol} = {in_words(value, axis.unit)}")
        else:
            readings.append(f"{curve.name.replace('_', '')} {in_words(value, '', READING_DIGITS)}")
    words = ",  ".join(readings)
    room = view.box.width / NORMAL - BOLD * ems(f"{plot.title} ({axis.unit})")
    # A reading that comes and goes with its length would flicker, so it is judged by the longest.
    if len(readings) == 1 and ems(f"  {axis.symbol} = {LONGEST_READING} {axis.unit}") > room:
        words = in_words(value, "")
    rise = diagrams.TITLE_RISE if ems(f"  {words}") <= room else -READING_DROP
    pen.text(words, view.plot(view.x.high, axis.high), Role.CURSOR, align=1, offset=1j * rise)


def in_words(value: float, unit: str, digits: int = 4) -> str:
    """Return a reading, which may be undetermined or have no bound."""
    if math.isnan(value):
        return "?"
    return "∞" if math.isinf(value) else format_amount(value, unit, digits)
