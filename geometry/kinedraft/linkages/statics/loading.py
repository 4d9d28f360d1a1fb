"""The known loads and the friction of a design, as the construction takes them."""

import numpy as np

from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.analysis.polygons import polygons_of
from kinedraft.linkages.dynamics.drawn_loads import DrawnMotion, letters_of, stated_loads
from kinedraft.linkages.dynamics.inertia import inertias_of
from kinedraft.linkages.forces.actions import Load, Source
from kinedraft.linkages.forces.joints import friction_radius, slide_friction
from kinedraft.linkages.forces.masses import masses_of
from kinedraft.linkages.forces.motion import ChainMotion
from kinedraft.linkages.solver.chain import Chain, Slider
from kinedraft.linkages.statics.forces import Force
from kinedraft.linkages.statics.friction import Roughness
from kinedraft.linkages.statics.members import Applied
from kinedraft.linkages.statics.solution import Obstacle, Statics, construct_statics, undrawn


def _applied(chain: Chain, load: Load, name: Letter) -> Applied:
    force = Force(name, load.force, load.at, load.couple / chain.design.units.meters)
    is_of_mass = load.source in (Source.WEIGHT, Source.INERTIA) and not isinstance(load.body, Slider)
    center = Letter("G", str(chain.numbers[load.body])) if is_of_mass else None
    row = None if load.row is None else ("forces" if load.source is Source.APPLIED else "springs", load.row)
    return Applied(load.body, force, load.at if load.force or center else None, center, row)


def _needs_rates(model: LinkageModel) -> bool:
    """Tell whether the size of any load depends on a velocity or an acceleration."""
    has_damper = any(spring.damping or spring.torsion_damping for spring in model.chain.design.springs)
    return model.chain.has_speed and (has_damper or bool(masses_of(model)))


def roughness_of(model: LinkageModel) -> Roughness:
    """Return the joints that have friction."""
    chain = model.chain
    radii = {pin: radius for pin in chain.pins if (radius := friction_radius(model, pin))}
    coefficients = {slider: friction for slider in chain.sliders if (friction := slide_friction(chain, slider))}
    return Roughness(radii, coefficients)


def statics_at(model: LinkageModel, phase: float) -> Statics:
    """Return the construction of the forces at a phase."""
    figure = model.figure_at(phase)
    polygons = polygons_of(figure)
    if polygons:
        loads = stated_loads(DrawnMotion(model, phase, figure, polygons))
        for each in inertias_of(figure, polygons, masses_of(model)):
            if each.force or each.couple:
                loads.append(Load(Source.INERTIA, each.body, "", each.center, each.force, each.couple))
    elif _needs_rates(model):
        return undrawn(figure, Obstacle.NO_RATES)
    else:  # only the stroke that a load is on comes from the motion
        loads = stated_loads(ChainMotion(model, np.array([float(phase)])))
    names = letters_of(model.chain, loads)
    applied = [_applied(model.chain, load, name) for load, name in zip(loads, names, strict=True)]
    statics = construct_statics(figure, applied, roughness_of(model), polygons)
    # Rounding can leave the lines at a dead point just short of parallel, and what is measured there means nothing.
    may_be_dead = model.cycle.travel.dead_points and not statics.obstacle
    if may_be_dead and ChainMotion(model, np.array([float(phase)])).is_dead[0]:
        return undrawn(figure, Obstacle.STALLED)
    return statics
