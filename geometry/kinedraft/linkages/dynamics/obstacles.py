"""Why the inertia forces, virtual work or an engine's efforts cannot be drawn for a design."""

from kinedraft.linkages.analysis.engine import Engine, engine_of, klein_obstacle
from kinedraft.linkages.design.options import Construction
from kinedraft.linkages.forces.joints import pin_friction, slide_friction
from kinedraft.linkages.forces.masses import usual_center
from kinedraft.linkages.forces.sites import site_of
from kinedraft.linkages.forces.springs import spring_ends
from kinedraft.linkages.solver.chain import CLOSE, Chain
from kinedraft.plane.figures import Line


def dynamics_obstacle(chain: Chain) -> str:
    """Return why the design's construction does not apply, or nothing if it does."""
    design = chain.design
    if design.construction is Construction.INERTIA:
        if not has_masses(chain):
            return "They need a mass. Give one to a link or a slider, or take the masses from the parts."
        return "" if chain.has_speed else "They need the driver's speed."
    if design.construction is Construction.EFFORTS:
        return engine_obstacle(chain) or klein_obstacle(chain)
    return ""


def has_masses(chain: Chain) -> bool:
    """Tell whether the design gives any body a mass or an inertia."""
    design = chain.design
    on_links = any(link.mass or link.inertia for link in design.links.values())
    return bool(on_links or design.masses or design.masses_from_parts or any(slide.mass for slide in design.slides))


def has_friction(chain: Chain) -> bool:
    """Tell whether any pin or slide has friction."""
    at_pins = any(pin_friction(chain, pin) for pin in chain.pins)
    return at_pins or any(slide_friction(chain, slider) for slider in chain.sliders)


def engine_obstacle(chain: Chain) -> str:
    """Return why a chain has no piston effort: that is so unless its rod is a plain strut between two pins."""
    engine = engine_of(chain)
    if engine is None:
        return klein_obstacle(chain)
    rider = engine.slider.rider
    has_other_links = set(chain.moving_links) - {engine.crank, engine.rod, rider, *chain.fixtures}
    if has_other_links or len(chain.sliders) > (2 if rider else 1):
        return "It needs an engine alone: a crank, a rod and a slider."
    if any(pin_friction(chain, pin) for pin in chain.pins):
        return "Friction at the pins turns the rod's thrust off its center line. The force polygons can draw that."
    if rider and slide_friction(chain, engine.slider):
        return "With friction, it needs a slider that is a block at the rod's pin."
    if _is_rod_loaded(chain, engine):
        return "It needs a rod that carries no force, torque or spring of its own."
    if _is_rod_lopsided(chain, engine):
        return "It needs the rod's center of mass to be on the line between its pins."
    return ""


def _is_rod_loaded(chain: Chain, engine: Engine) -> bool:
    design = chain.design
    bodies = [site_of(chain, row).body for row in design.forces]
    for spring in design.springs:
        if engine.rod in (spring.link, spring.against):
            return True
        if not spring.is_torsion:
            bodies += [end.body for end in spring_ends(chain, spring)]
    return engine.rod in bodies


def _is_rod_lopsided(chain: Chain, engine: Engine) -> bool:
    design = chain.design
    stated = design.links[engine.rod]
    shape = chain.shapes[engine.rod]
    sites = [site_of(chain, row) for row in design.masses]
    places = [site.place for site in sites if site.body == engine.rod]
    if stated.mass:
        places.append(usual_center(chain, engine.rod) if stated.center is None else complex(*stated.center))
    elif stated.mass is None and design.masses_from_parts:
        places += shape.values()
    axis = Line.through(shape[engine.pin], shape[engine.slider.point])
    return any(abs(axis.across(place)) > CLOSE * chain.size for place in places)
