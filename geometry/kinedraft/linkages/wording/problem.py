"""A linkage as a problem in words: what is given, what is to be drawn, and what is to be found."""

from collections.abc import Iterator
from itertools import islice

import numpy as np

from kinedraft.errors import listed
from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.checks import drawn_construction
from kinedraft.linkages.analysis.engine import engine_of
from kinedraft.linkages.analysis.letters import Letter, contact_letter
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.analysis.polygon_moves import Arm, Find
from kinedraft.linkages.analysis.polygons import polygons_of
from kinedraft.linkages.analysis.relative import arms_of
from kinedraft.linkages.analysis.words import RATES, TURNINGS
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.design.options import OF_DYNAMICS, WHOLE_CYCLE, Construction, Graphs, Normals
from kinedraft.linkages.wording.given import Given
from kinedraft.linkages.wording.statics import forces_asked, forces_task
from kinedraft.mechanism.model import kept_by_model
from kinedraft.mechanism.problem import Problem

MOST_ASKED = 6
MOST_POINTS_ASKED = 2
EVEN_STROKES = 1.0001  # a time ratio up to this is not worth asking for
GREEK = ("", "ω", "α")  # by the order of the derivative
OF_MOTION = (
    *(Construction.POLYGONS, Construction.KLEIN, Construction.CENTERS, Construction.RESOLUTION),
    *(Construction.PATHS, Construction.STROKE, Construction.NONE),
)

Questions = Iterator[tuple[str, str]]  # the name of a result, and the words that ask for it


def problem(model: LinkageModel) -> Problem:
    """Return the problem. Of a chain that does not run, only its freedom can be asked."""
    given = Given(model).in_words()
    if model.fault:
        return Problem(given, "Draw the linkage to scale.", {"mobility": "the degrees of freedom"})
    asked = asked_results(model)
    task = _task(model)
    if any(name.startswith("peak_") for name in asked) and (model.chain.acceleration or not model.cycle.goes_round):
        task += " For the peaks, take the driver's speed as steady."
    if not model.design.has_loads:
        return Problem(given, task, asked)
    from kinedraft.linkages.wording.loads import GivenLoads

    loads = GivenLoads(model)
    return Problem(f"{given} {loads.in_words()}", task, asked, loads.tables())


@kept_by_model
def asked_results(model: LinkageModel) -> dict[str, str]:
    """Return the words that ask for each result that is to be found, by its name."""
    return dict(islice((added_forces(model) | dict(_questions(model))).items(), MOST_ASKED))


def added_forces(model: LinkageModel) -> dict[str, str]:
    """Return the chief forces of a loaded linkage, if its construction is one of motion and asks for none itself."""
    construction = drawn_construction(model.chain)
    if not model.design.has_loads or construction not in OF_MOTION:
        return {}
    from kinedraft.linkages.wording.loads import load_questions

    return load_questions(model, of_the_cycle=construction in WHOLE_CYCLE)


def has_quick_return(model: LinkageModel) -> bool:
    """Tell whether the output makes just two strokes in a cycle, and one of them is the quicker."""
    if (model.time_ratio or 1.0) <= EVEN_STROKES:
        return False
    is_advancing = model.output.rate(model.cycle.sampled, order=1) > 0
    return int((is_advancing != np.roll(is_advancing, 1)).sum()) <= 2


def orders_asked(model: LinkageModel) -> tuple[int, ...]:
    """Return the orders of the rates that the method finds: 1 for velocities, and 2 for accelerations."""
    construction = drawn_construction(model.chain)
    if construction in OF_DYNAMICS:
        from kinedraft.linkages.dynamics.obstacles import has_masses

        if not (model.chain.has_speed and has_masses(model.chain)):
            return () if construction is Construction.EFFORTS else (1,)
    finds_only_velocities = construction in (Construction.CENTERS, Construction.RESOLUTION)
    return (1,) if finds_only_velocities else (1, 2)


def _output_name(model: LinkageModel) -> str:
    output = model.output
    return f"the {model.chain.called(output.name)}" if output.is_link else str(Letter.of(output.name))


def _task(model: LinkageModel) -> str:
    design = model.design
    match drawn_construction(model.chain):
        case Construction.KLEIN:
            return "Draw Klein's construction."
        case Construction.NONE:
            return "Draw the mechanism to scale."
        case Construction.FORCES:
            return forces_task(model.chain)
        case Construction.TORQUE:
            from kinedraft.linkages.wording.torque import torque_task

            return torque_task(model)
        case Construction.INERTIA | Construction.VIRTUAL_WORK | Construction.EFFORTS:
            from kinedraft.linkages.wording.dynamics import dynamics_task

            return dynamics_task(model)
        case Construction.COUNTERWEIGHTS:
            from kinedraft.linkages.wording.counterweights import counterweights_task

            return counterweights_task(model)
        case Construction.CENTERS:
            return "Locate all the instant centers, and use them to draw the velocities."
        case Construction.RESOLUTION:
            return "Draw the velocities by resolution and composition."
        case Construction.STROKE:
            return f"Draw the velocity and acceleration diagrams of {_output_name(model)} on its stroke as a base."
        case Construction.PATHS:
            drawn = [f"the path of {Letter.of(point)}" for point in model.chain.traced]
            if design.centrodes:
                drawn.append(f"the centrodes of the {model.chain.called(design.centrodes)}")
            if has_quick_return(model) and model.chain.crank_pivot and model.chain.crank_pin:
                pin = Letter.of(model.chain.crank_pin)
                drawn.append(f"the limit positions {pin}′ and {pin}″")
            return f"Draw {listed([*drawn, f'graphs of the motion of {_output_name(model)}'])}{_datum(model)}."
    normals = ", and construct each normal component" if design.normals is Normals.DRAWN else ""
    return " ".join([f"Draw the velocity and acceleration polygons{normals}.", *_added_points(model)])


def _added_points(model: LinkageModel) -> Iterator[str]:
    """Yield a sentence for each point that the polygons have, and that the data do not name."""
    polygons = polygons_of(model.figure)
    if polygons is None:
        return
    plan = polygons.velocity.plan
    letters = plan.letters
    for slip in plan.slips:
        if slip.slider.guide != GROUND and slip.twin not in model.chain.holders:
            yield f"{letters[slip.twin]} is the {slip.slider.guide}'s point at {letters[slip.point]}."
    for roller in model.chain.rollers:
        contact = contact_letter(model.chain, roller)
        on_wheel, on_track = (Letter(contact, str(model.chain.numbers[link])) for link in (roller.wheel, roller.track))
        yield f"At the contact {contact}, {on_wheel} is the {roller.wheel}'s point and {on_track} the track's."
    for move in plan.moves:
        if isinstance(move, Find) and move.auxiliary:
            legs = [route.free[0] for route in move.routes]
            lines = [f"{letters[leg.start]}{letters[leg.end]}" for leg in legs if isinstance(leg, Arm)]
            where = f", where the lines {listed(lines)} meet" if len(lines) == len(legs) else ""
            yield f"Use the {move.auxiliary.link}'s auxiliary point {letters[move.point]}{where}."


def _datum(model: LinkageModel) -> str:
    """Return the end of the task's sentence, which says from where and which way a graph counts."""
    output = model.output
    if model.design.graphs is Graphs.POLAR:
        return ""
    if output.is_link:
        return ", counting its turn counterclockwise" + (" from the end of its swing" if model.limits else "")
    if output.slider:
        way = words.direction(output.slider.line.direction)
        return f", counting its travel {way}" + (" from the end of its stroke" if model.limits else "")
    return ", counting its travel along its path"


def _questions(model: LinkageModel) -> Questions:
    """Yield the questions, with the chief ones first."""
    if drawn_construction(model.chain) is Construction.FORCES:
        yield from forces_asked(model.chain)
    elif drawn_construction(model.chain) is Construction.TORQUE:
        from kinedraft.linkages.wording.torque import torque_asked

        yield from torque_asked(model)
    elif drawn_construction(model.chain) is Construction.COUNTERWEIGHTS:
        from kinedraft.linkages.wording.counterweights import counterweights_asked

        yield from counterweights_asked(model)
    elif drawn_construction(model.chain) in OF_DYNAMICS:
        from kinedraft.linkages.wording.dynamics import dynamics_asked

        yield from dynamics_asked(model)
    elif not model.chain.has_speed:
        yield from _of_the_stroke(model)
        for link in _driven_links(model):
            yield f"{link}.angle", f"the angle of the {model.chain.called(link)}"
        yield "mechanical_advantage", "the mechanical advantage"
    elif drawn_construction(model.chain) in WHOLE_CYCLE:
        yield from _of_the_stroke(model)
        name = model.output.name
        for order in (1, 2):
            yield _of_a_link(model, name, order) if model.output.is_link else _of_a_point(name, order)
        for order in (1, 2):
            rate = GREEK[order] if model.output.is_link else RATES[order]
            yield f"peak_{RATES[order]}", f"the peak {rate}"
    else:
        yield from _of_the_instant(model)


def _of_the_stroke(model: LinkageModel) -> Questions:
    if model.limits:
        yield "stroke", f"the {'swing' if model.output.is_link else 'stroke'} of {_output_name(model)}"
    if has_quick_return(model):
        yield "time_ratio", "the time ratio"


def _of_a_point(point: str, order: int) -> tuple[str, str]:
    return f"{point}.{RATES[order]}", f"the {RATES[order]} of {Letter.of(point)}"


def _of_a_link(model: LinkageModel, link: str, order: int) -> tuple[str, str]:
    name = model.chain.called(link)
    if name == "link":  # which alone could be any of them
        name += " " + "".join(str(Letter.of(point)) for point in model.chain.base_points(link))
    return f"{link}.{TURNINGS[order]}", f"{GREEK[order]} of the {name}"


def _driven_links(model: LinkageModel) -> list[str]:
    """Return the links whose turning is to be found, with the output first."""
    chain = model.chain
    known = {chain.crank, *chain.translating_links, *chain.fixtures}
    links = [link for link in chain.moving_links if link not in known]
    return sorted(links, key=lambda link: link != model.output.name)


def _of_the_instant(model: LinkageModel) -> Questions:
    chain = model.chain
    orders = orders_asked(model)
    engine = engine_of(chain)
    if engine and drawn_construction(chain) is Construction.KLEIN:  # it finds nothing beyond the rod
        links = [engine.rod]
        points = [engine.slider.point, *(point for point in chain.traced if point in chain.shapes[engine.rod])]
    else:
        links = _driven_links(model)
        points = chain.traced if model.output.is_link else [model.output.name, *chain.traced]
    driven_pins = [pin for pin in chain.pins if pin not in chain.design.ground and pin != chain.crank_pin]
    for point in list(dict.fromkeys(points or driven_pins[-1:]))[:MOST_POINTS_ASKED]:
        yield from (_of_a_point(point, order) for order in orders)
    for link in links[:1]:
        yield from (_of_a_link(model, link, order) for order in orders)
    for block in chain.blocks:
        if block.guide in chain.moving_links and block != chain.driving_slider:
            name = f"{block.point}.{block.guide}"
            letter = Letter.of(block.point)
            sliding = f"of {letter} relative to the {chain.called(block.guide)}"
            yield f"{name}.sliding_velocity", f"the velocity {sliding}"
            if 2 in orders and block.guide not in chain.translating_links:
                yield f"{name}.coriolis", f"the Coriolis component at {letter}"
            elif 2 in orders:
                yield f"{name}.sliding_acceleration", f"the acceleration {sliding}"
    if drawn_construction(chain) is Construction.KLEIN:  # its sheet has no table of components
        for arm in [arm for arm in arms_of(chain) if arm.link in links][:1]:
            motion = f"{Letter.of(arm.end)}/{Letter.of(arm.start)}"
            yield f"{arm.end}.{arm.start}.normal_acceleration", f"aⁿ({motion})"
            yield f"{arm.end}.{arm.start}.tangential_acceleration", f"aᵗ({motion})"
    for link in links[1:]:
        yield from (_of_a_link(model, link, order) for order in orders)
