"""A linkage's results: those of the chain and its whole cycle, and then those of one instant."""

import math

import numpy as np

from kinedraft.linkages.analysis.instant import TRANSMISSION_GROUP, Instant, output_group
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.analysis.output import Limits
from kinedraft.linkages.analysis.transmission import SampledJoint, transmission_angles, transmission_range
from kinedraft.linkages.analysis.words import RATES
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.solver.chain import CLOSE, Chain
from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.units.dimensions import ANGULAR_RATES, LINEAR_RATES, Dimension

CHAIN_GROUP = "The chain"


def results(model: LinkageModel, phase: float = 0.0) -> NamedResults:
    """Yield the results at a phase of the cycle. A chain that does not run has only those of its proportions."""
    mobility = model.fault.mobility if model.fault else 1
    yield "mobility", Result(mobility, Dimension.RATIO, "Degrees of freedom", CHAIN_GROUP)
    yield from grashof_class(model.chain)
    if not model.fault:
        yield from over_the_cycle(model)
        if model.chain.design.has_loads:
            from kinedraft.linkages.dynamics.results import dynamics_results
            from kinedraft.linkages.forces.results import force_results

            yield from force_results(model, phase)
            yield from dynamics_results(model, phase)
        yield from Instant(model, phase).results()


def driver_dimension(chain: Chain) -> Dimension:
    """Return what the driver's position measures."""
    return Dimension.LENGTH if chain.driving_slider else Dimension.ANGLE


def _four_bar_lengths(chain: Chain) -> dict[str, float]:
    """Return the length between the pins of each link, or nothing if the chain is not a four-bar."""
    links = [link for link in chain.links if link not in chain.fixtures]
    if len(links) != 4 or chain.sliders or chain.rollers:
        return {}
    lengths = {}
    for link in links:
        pins = [place for point, place in chain.shapes[link].items() if point in chain.pins]
        if len(pins) != 2:
            return {}
        lengths[link] = abs(pins[1] - pins[0])
    return lengths


def grashof_class(chain: Chain) -> NamedResults:
    """Yield a four-bar's class, with the margin by which it meets Grashof's condition: p + q − s − l."""
    lengths = _four_bar_lengths(chain)
    if not lengths:
        return
    shortest, one, other, longest = sorted(lengths.values())
    margin = one + other - shortest - longest
    shortest_link = min(lengths, key=lambda link: lengths[link])
    if abs(margin) <= CLOSE * chain.size:
        margin = 0.0
        name = "change point"
    elif margin < 0:
        name = "triple rocker (not Grashof)"
    elif shortest_link == GROUND:
        name = "double crank (drag link)"
    elif chain.pivot(shortest_link):
        name = "crank and rocker"
    else:
        name = "double rocker"
    yield "grashof", Result(margin, Dimension.LENGTH, "Grashof", CHAIN_GROUP, words=name)


def over_the_cycle(model: LinkageModel) -> NamedResults:
    """Yield the driver's limits, the output's stroke and peaks, and the range of the transmission angle."""
    cycle = model.cycle
    if not cycle.goes_round:
        ends = float(cycle.shown(cycle.low)), float(cycle.shown(cycle.high))
        yield "driver_limits", Result(ends, driver_dimension(model.chain), "Driver's limits", CHAIN_GROUP)
    if model.limits:
        yield from _stroke(model, model.limits)
    if model.time_ratio:
        yield "time_ratio", Result(model.time_ratio, Dimension.RATIO, "Time ratio", output_group(model))
    if model.chain.has_speed:
        dimensions = ANGULAR_RATES if model.output.is_link else LINEAR_RATES
        for order, peak in enumerate(model.peaks, 1):
            rate = RATES[order]
            yield f"peak_{rate}", Result(peak.size, dimensions[order], f"Peak {rate}", output_group(model))
        yield from _mean_velocity(model)
    yield from _rod_angle(model)
    worst = model.worst_transmission
    if worst:
        for name, label, angle in (
            ("least_transmission_angle", "Least", worst.least),
            ("greatest_transmission_angle", "Greatest", worst.greatest),
        ):
            yield name, Result(angle, Dimension.ANGLE, f"{label}, at {worst.joint}", TRANSMISSION_GROUP)


def _mean_velocity(model: LinkageModel) -> NamedResults:
    """Yield the mean size of the output's velocity, if it goes once out and once back while the crank goes round."""
    cycle = model.cycle
    if not (model.limits and cycle.goes_round and model.chain.speed):
        return
    there_and_back = 2 * model.limits.stroke
    traveled = np.abs(np.diff(model.output.motion(cycle.sampled).place)).sum()
    if traveled > there_and_back * (1 + COINCIDENT):
        return
    cycle_time = cycle.travel.span / abs(model.chain.speed)
    dimension = Dimension.ANGULAR_VELOCITY if model.output.is_link else Dimension.VELOCITY
    yield "mean_velocity", Result(there_and_back / cycle_time, dimension, "Mean velocity", output_group(model))


def _rod_angle(model: LinkageModel) -> NamedResults:
    """Yield the greatest angle between the output's guide and the rod that drives it."""
    dyad = next((dyad for dyad in model.rod_dyads if dyad.joint == model.output.name), None)
    if dyad is None or model.output.slider is None:
        return
    angles = model.worst_transmission
    if angles is None or angles.joint != dyad.joint:
        joint = SampledJoint(dyad, transmission_angles(dyad, model.cycle.sampled))
        angles = transmission_range(joint, model.cycle)
    lean = 90 - angles.worst  # the transmission angle is from the guide's normal
    yield "greatest_rod_angle", Result(lean, Dimension.ANGLE, "Rod's greatest angle", output_group(model))


def _stroke(model: LinkageModel, limits: Limits) -> NamedResults:
    group = output_group(model)
    if model.output.is_link:
        dimension = Dimension.ANGLE
        start = math.degrees(limits.places[0]) % 360
        stroke = math.degrees(limits.stroke)
    else:
        dimension = Dimension.LENGTH
        start = limits.places[0]
        stroke = limits.stroke
    yield "stroke", Result(stroke, dimension, "Swing" if model.output.is_link else "Stroke", group)
    yield "output_limits", Result((start, start + stroke), dimension, "Limits", group)

    positions = model.cycle.shown(np.array(limits.positions))
    if model.cycle.goes_round:
        positions %= model.cycle.length
    first, second = positions.tolist()
    yield "driver_at_limits", Result((first, second), driver_dimension(model.chain), "Driver at those", group)
