"""What can be wrong with a linkage."""

import math
from collections.abc import Iterator
from functools import partial

from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.engine import engine_of, klein_obstacle
from kinedraft.linkages.analysis.instant_centers import MOST_BODIES
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.analysis.output import OutputMember
from kinedraft.linkages.analysis.polygons import NO_POLYGON, polygons_of
from kinedraft.linkages.analysis.remedies import closing_remedies, driving_remedies
from kinedraft.linkages.design.options import CONSTRUCTION_TITLES, OF_DYNAMICS, OF_FORCES, WHOLE_CYCLE, Construction
from kinedraft.linkages.solver.assembly import AssemblyFault
from kinedraft.linkages.solver.chain import Chain
from kinedraft.linkages.solver.dyads import AimedGuide, CrossedRails, RodToRail
from kinedraft.mechanism.checks import Check, Level, Remedy, unused_fields
from kinedraft.units.showing import format_amount, format_number

ANGLE_DECIMALS = 6  # of a degree, to which a search finds an angle
ANGLE_ERROR = 10**-ANGLE_DECIMALS


def checks_of(model: LinkageModel) -> Iterator[Check]:
    """Yield why the chain does not run, or else the warnings about its motion, and then whatever has no effect."""
    if model.fault:
        yield fault_check(model, model.fault)
    else:
        yield from _load_checks(model)
        yield from _travel_warnings(model)
        yield from transmission_warnings(model)
        yield from _construction_warnings(model)
    yield from _stray_points(model)
    yield from unused_fields(model.design)


def _load_checks(model: LinkageModel) -> Iterator[Check]:
    design = model.chain.design
    if design.has_loads:
        from kinedraft.linkages.forces.checks import force_checks

        yield from force_checks(model)
    elif design.gravity or design.pin_friction or design.pin_frictions or any(row.friction for row in design.slides):
        subject = "Gravity" if design.gravity else "Friction"
        yield Check(Level.WARNING, "unused-field", f"{subject} has no effect, since there is no mass, force or spring.")


def fault_check(model: LinkageModel, fault: AssemblyFault) -> Check:
    """Return the error for a chain that does not run."""
    chain = model.chain
    gap = format_amount(fault.gap, model.units)
    if fault.code == "mobility":
        message = " ".join(_mobility_sentences(chain, fault, gap))
        return Check(Level.ERROR, fault.code, message, partial(driving_remedies, model))
    where = fault.joint
    if chain.driven:
        where += f" with the driver at {words.driver_at(chain, chain.shown_position)}"
    message = f"{_the_links(fault.locked)} cannot close at {where}: {_how_it_misses(fault, gap)}."
    return Check(Level.ERROR, fault.code, message, partial(closing_remedies, model, fault))


def construction_obstacle(chain: Chain) -> str:
    """Return why the construction that is asked for cannot be drawn, or nothing if it can."""
    construction = chain.design.construction
    if construction is Construction.CENTERS and len(chain.numbers) > MOST_BODIES:
        return f"With {len(chain.numbers)} links there are too many to draw; the most is {MOST_BODIES}."
    if construction is Construction.STROKE and not (chain.crank and OutputMember.of(chain).slider):
        return "They need a driving crank, and an output that is a slider on a fixed guide."
    if construction in OF_FORCES and not chain.design.has_loads:
        return "There is no force, torque, spring or mass to find the forces for."
    if construction is Construction.COUNTERWEIGHTS:
        from kinedraft.linkages.counterweights.loop import counterweight_obstacle

        return counterweight_obstacle(chain)
    if construction in OF_DYNAMICS:
        from kinedraft.linkages.dynamics.obstacles import dynamics_obstacle

        return dynamics_obstacle(chain)
    return klein_obstacle(chain) if construction is Construction.KLEIN else ""


def drawn_construction(chain: Chain) -> Construction:
    """Return the construction that is asked for, or the polygons if that does not apply."""
    return Construction.POLYGONS if construction_obstacle(chain) else chain.design.construction


def _the_links(links: tuple[str, ...]) -> str:
    """Return the links as the start of a sentence."""
    names = [f"the {link.removeprefix('the ')}" for link in dict.fromkeys(links)]
    return words.capital(words.listed(names))


def _mobility_sentences(chain: Chain, fault: AssemblyFault, gap: str) -> Iterator[str]:
    if not chain.moving_links and not chain.sliders:
        yield "There are no links yet. Place a fixed pivot, and draw a link from it."
        return
    if fault.mobility != 1:
        yield f"The chain has {fault.mobility} degrees of freedom, and a mechanism has one."
    if fault.gap:
        yield f"{_the_links(fault.locked)} cannot all be joined: they miss by about {gap} at {fault.joint}."
    elif fault.locked:
        yield f"{_the_links(fault.locked)} cannot move, being held fast."
    if fault.locked:
        yield "Take out a link or a pin."
    if not chain.driven and fault.mobility == 1:
        yield "The chain has one degree of freedom, but no driver. Name the link or the slider that drives it."
    elif fault.loose:
        even_so = " even with the driver held" if chain.driven else ""
        yield f"{_the_links(fault.loose)} can move{even_so}. Add a link, a pin or a slide."
    elif not fault.locked:
        yield "The driver cannot move the chain."


def _how_it_misses(fault: AssemblyFault, gap: str) -> str:
    dyad = fault.dyad
    if dyad is None:
        return f"the loop misses by about {gap}"
    if isinstance(dyad, AimedGuide):
        return f"its guide passes {gap} too far from its pivot"
    if isinstance(dyad, CrossedRails):
        return "the two guides are too near to parallel"
    if isinstance(dyad, RodToRail):
        return f"the {dyad.first.link} is {gap} too short to reach the guide"
    points = fault.poses.position[:, 0]
    if abs(points[dyad.first.center] - points[dyad.second.center]) > dyad.first.radius + dyad.second.radius:
        return f"together they are {gap} too short"
    longer = max(dyad.first, dyad.second, key=lambda ring: ring.radius)
    return f"the {longer.link} is {gap} too long"


def _position_in_words(model: LinkageModel, position: float) -> str:
    shown = model.cycle.on_axis(position)
    if model.cycle.goes_round:
        shown = round(shown, ANGLE_DECIMALS) % 360
    return words.driver_at(model.chain, shown)


def _travel_warnings(model: LinkageModel) -> Iterator[Check]:
    cycle = model.cycle
    in_words = partial(_position_in_words, model)
    if cycle.travel.dead_points:
        if model.chain.crank:
            cannot = "turn fully" if cycle.travel.span < math.tau else "go on turning"
            opening = f"The {model.chain.crank} cannot {cannot}. It rocks"
        else:
            opening = "The slider can only go"
        message = f"{opening} between {in_words(cycle.low)} and {in_words(cycle.high)}."
        yield Check(Level.WARNING, "limited-travel", message)
    if cycle.is_dead(cycle.start):
        message = f"At {in_words(cycle.start)} the driver is at a dead point, where the velocities are unbounded."
        yield Check(Level.WARNING, "dead-point", message)
    if cycle.change_points:
        positions = words.listed(dict.fromkeys(map(in_words, cycle.change_points)))
        message = (
            f"With the driver at {positions} links fall into line, and the chain could go on in two ways. "
            "It is drawn going on smoothly; a real one needs a flywheel or a second crank to do so."
        )
        yield Check(Level.WARNING, "dead-point", message)


def transmission_warnings(model: LinkageModel) -> Iterator[Check]:
    """Yield a warning if any joint comes nearer to flat than the design's limit."""
    transmission = model.worst_transmission
    limit = model.design.transmission_limit
    if transmission is None or transmission.worst >= limit - ANGLE_ERROR:
        return
    if transmission.worst == transmission.least:
        extreme = f"falls to {format_number(round(transmission.least, 2))}°"
    else:
        extreme = f"rises to {format_number(round(transmission.greatest, 2))}°"
    message = (
        f"The transmission angle at {transmission.joint} {extreme}, "
        f"with the driver at {_position_in_words(model, transmission.worst_at)}. "
        f"Within {format_number(limit)}° of flat, most of the push loads the bearings."
    )
    accepted = math.floor(transmission.worst + ANGLE_ERROR)
    remedy = Remedy(f"Accept {accepted}°" if accepted else "Do not warn of it", {("transmission_limit",): accepted})
    yield Check(Level.WARNING, "transmission-angle", message, lambda: [remedy])


def _construction_warnings(model: LinkageModel) -> Iterator[Check]:
    construction = model.design.construction
    obstacle = construction_obstacle(model.chain)
    if obstacle:
        remedies = [Remedy("Draw the polygons", {("construction",): None})]
        needs_uniform_crank = construction in (Construction.KLEIN, Construction.EFFORTS)
        if needs_uniform_crank and engine_of(model.chain) and model.chain.acceleration:
            drivers_table = model.design.position_field()[:-1]
            remedies.append(Remedy("Let the crank turn uniformly", {(*drivers_table, "acceleration"): None}))
        message = f"The polygons are drawn instead of {CONSTRUCTION_TITLES[construction]}. {obstacle}"
        yield Check(Level.WARNING, "construction", message, lambda: remedies)
    elif construction is Construction.FORCES:
        from kinedraft.linkages.statics.loading import statics_at

        if reason := statics_at(model, 0.0).obstacle:
            yield Check(Level.WARNING, "construction", f"{reason} The computed results still hold.")
    elif (
        construction not in (*WHOLE_CYCLE, Construction.NONE, Construction.COUNTERWEIGHTS)
        and polygons_of(model.figure) is None
    ):
        yield Check(Level.WARNING, "construction", NO_POLYGON)


def _stray_points(model: LinkageModel) -> Iterator[Check]:
    strays = model.chain.strays
    if not strays:
        return
    design = model.design
    named_elsewhere = {*(design.trace or ()), *design.pins, design.output}
    remedies = []
    if named_elsewhere.isdisjoint(strays):
        remedies.append(Remedy("Leave it out", {("points", point): None for point in strays}))
    message = f"On no link, and so left out: {words.listed(strays)}. List such a point in a link, or in ground."
    yield Check(Level.WARNING, "unused-field", message, lambda: remedies)
