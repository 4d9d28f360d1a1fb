"""What is measured on a construction of the forces, under the names of the results."""

from collections.abc import Iterator, Mapping
from typing import TypeAlias

from kinedraft.linkages.forces.sites import body_name
from kinedraft.linkages.solver.chain import CLOSE, Body, Slider, SlidingPair
from kinedraft.linkages.solver.figure import Figure
from kinedraft.linkages.statics.forces import Force
from kinedraft.linkages.statics.members import Joint, Knuckle, Pair
from kinedraft.linkages.statics.solution import Statics

Readings: TypeAlias = Iterator[tuple[str, float | complex]]


def readings(statics: Statics) -> Readings:
    """Yield each force that has been found. Couples are in newton meters."""
    figure = statics.structure.figure
    chain = figure.chain
    found = statics.whole.found
    for pin in chain.pins:
        joints = [joint for joint in statics.structure.joints if joint.pair is Pair.PIN and joint.point == pin]
        if joints and all(joint in found for joint in joints):
            yield from _of_a_pin(figure, pin, {joint: found[joint] for joint in joints})
    guides = {joint.slider: force for joint, force in found.items() if joint.pair is Pair.GUIDE and joint.slider}
    for slider in chain.blocks:
        if slider in guides:
            yield from _of_a_slider(figure, slider, guides[slider].vector)
            couple = guides[slider].moment_about(figure.at[slider.point])
            yield f"{slider.point}.{slider.guide}.couple", couple * chain.design.units.meters
    for pair in chain.pairs:
        sliders = [joint.slider for joint in statics.structure.joints if joint.pair is Pair.GUIDE and joint.slider]
        own = [chain.sliders[index] for index in pair.sliders if chain.sliders[index] in sliders]
        if all(slider in guides for slider in own):
            yield from _of_a_sliding_link(figure, pair, {slider: guides[slider] for slider in own})
    for joint, force in found.items():
        if joint.roller:
            yield f"{joint.roller.wheel}.contact_force", force.vector
        elif joint.pair is Pair.DRIVER:
            yield from _of_the_driver(figure, force)


def _of_a_pin(figure: Figure, pin: str, forces: Mapping[Joint, Force]) -> Readings:
    on_bodies: dict[Body, complex] = {}
    holder = next(iter(forces)).first
    if not isinstance(holder, Knuckle):
        on_bodies[holder] = -sum(force.vector for force in forces.values())
    for joint, force in forces.items():
        assert not isinstance(joint.second, Knuckle)
        on_bodies[joint.second] = force.vector
    yield f"{pin}.force", max(map(abs, on_bodies.values()))
    yield f"{pin}.force_vector", list(on_bodies.values())[-1]
    if len(on_bodies) > 2:
        for body, vector in on_bodies.items():
            yield f"{pin}.{body_name(figure.chain, body)}.force_vector", vector


def _of_a_slider(figure: Figure, slider: Slider, vector: complex) -> Readings:
    on_guide = vector / figure.guide(slider).direction
    yield f"{slider.point}.{slider.guide}.thrust", on_guide.imag
    yield f"{slider.point}.{slider.guide}.friction", on_guide.real


def _of_a_sliding_link(figure: Figure, pair: SlidingPair, forces: Mapping[Slider, Force]) -> Readings:
    """One force that stands for both of its points is shared between them as a lever's load is."""
    chain = figure.chain
    first, second = (chain.sliders[index] for index in pair.sliders)
    guide = figure.guide(first).parallel(figure.at[first.point])
    span = guide.along(figure.at[second.point])
    vectors = {slider: force.vector for slider, force in forces.items()}
    couple = forces[first].moment_about(guide.point)
    if second in forces:
        couple += span * (vectors[second] / guide.direction).imag
    elif abs(span) >= CLOSE * chain.size:
        vectors[second] = 1j * guide.direction * couple / span
        vectors[first] -= vectors[second]
    for slider, vector in vectors.items():
        yield from _of_a_slider(figure, slider, vector)
    yield f"{pair.rider}.{pair.guide}.thrust", (sum(vectors.values()) / guide.direction).imag
    yield f"{pair.rider}.{pair.guide}.couple", couple * chain.design.units.meters


def _of_the_driver(figure: Figure, force: Force) -> Readings:
    chain = figure.chain
    if chain.driving_slider:
        yield "driver_force", (force.vector / figure.guide(chain.driving_slider).direction).real
        return
    yield "driver_torque", force.couple * chain.design.units.meters
    if chain.crank_pin and chain.crank_pivot:
        radius = abs(figure.at[chain.crank_pin] - figure.at[chain.crank_pivot])
        if radius:
            yield "tangential_force", force.couple / radius
