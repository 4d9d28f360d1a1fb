"""The known loads and the friction of a design, as the construction takes them."""

from collections import Counter
from collections.abc import Iterable, Mapping

from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.analysis.polygons import polygons_of
from kinedraft.linkages.forces.actions import Load, Source
from kinedraft.linkages.forces.equilibrium import forces_at
from kinedraft.linkages.forces.joints import friction_radius, slide_friction
from kinedraft.linkages.solver.chain import Chain, Slider
from kinedraft.linkages.statics.forces import Force
from kinedraft.linkages.statics.friction import Roughness
from kinedraft.linkages.statics.members import Applied
from kinedraft.linkages.statics.solution import Statics, construct_statics

# The letters of a force and of a pure couple. Each has the number of its body for a subscript.
LETTERS: Mapping[Source, tuple[str, str]] = {
    Source.APPLIED: ("P", "M"),
    Source.SPRING: ("S", "Mₛ"),
    Source.WEIGHT: ("W", ""),
    Source.INERTIA: ("Fⁱ", "Mⁱ"),
}
SECOND_LETTERS = " abcdefghijklmnopqrstuvwxyz"  # for the second load of one sort on a body, and so on


def lettered(chain: Chain, loads: Iterable[Load]) -> list[Applied]:
    """Return the loads that act, each with a name of its own."""
    seen: Counter[Letter] = Counter()
    applied = []
    for load in loads:
        if not load.force and not load.couple:
            continue
        of_force, of_couple = LETTERS[load.source]
        name = Letter(of_force if load.force else of_couple, str(chain.numbers[load.body]))
        earlier = seen[name]
        seen[name] += 1
        if earlier:
            name = Letter(name.body, name.subscript + SECOND_LETTERS[min(earlier, len(SECOND_LETTERS) - 1)])
        force = Force(name, load.force, load.at, load.couple / chain.design.units.meters)
        is_of_mass = load.source in (Source.WEIGHT, Source.INERTIA) and not isinstance(load.body, Slider)
        center = Letter("G", str(chain.numbers[load.body])) if is_of_mass else None
        row = None if load.row is None else ("forces" if load.source is Source.APPLIED else "springs", load.row)
        applied.append(Applied(load.body, force, load.at if load.force or center else None, center, row))
    return applied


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
    loads = [action.load() for action in forces_at(model, phase).given]
    return construct_statics(figure, lettered(model.chain, loads), roughness_of(model), polygons)
