"""A belt drive as a problem in words."""

import math
from collections.abc import Iterator

from kinedraft.drives.belt.design import BeltDrive, Section, Type, has_one_pulley, has_parallel_shafts
from kinedraft.drives.belt.model import BeltModel
from kinedraft.errors import listed
from kinedraft.mechanism.problem import Problem, Stating, figure
from kinedraft.units.dimensions import Dimension

LAYOUTS = {
    Type.OPEN: "An open belt joins two parallel shafts",
    Type.CROSSED: "A crossed belt joins two parallel shafts",
    Type.QUARTER_TURN: "A quarter-turn belt joins two shafts at right angles",
    Type.GUIDE_PULLEY: "A belt joins two shafts at right angles",
}
PULLEYS = {"driver": "driver", "driven": "driven pulley"}
MOST_ASKED = 7


def problem(model: BeltModel) -> Problem:
    """Return the problem."""
    design = model.design
    task = "Draw the belt on its pulleys."
    if has_one_pulley(design):
        task = "Draw the belt on its pulley, and plot its tension."
    elif not has_parallel_shafts(design):
        task = "Draw the belt in two views, touching the pulleys at a, d, b and e."
    layout = _lone_pulley(design) if has_one_pulley(design) else _pulleys(design)
    return Problem(" ".join([*layout, *_belt(design), *_duty(design)]), task, _to_find(model))


def less_wrapped(model: BeltModel) -> str:
    """Return "driver" or "driven", for the pulley that the belt would slip on. Round a guide it may be the larger."""
    wraps = model.route.wraps
    if has_one_pulley(model.design):
        return "driver"
    if math.isclose(*wraps):
        return "driver" if model.driver_diameter <= model.driven_diameter else "driven"
    return "driver" if wraps.driver < wraps.driven else "driven"


def _lone_pulley(design: BeltDrive) -> Iterator[str]:
    say = Stating(design.units)
    size = f" of diameter {say.length(design.driver_diameter)}" if design.driver_diameter else ""
    turns = f", which turns at {say.speed(design.speed)}" if design.speed else ""
    yield f"A belt wraps {say.angle(design.wrap or 0)} of a driving pulley{size}{turns}."


def _pulleys(design: BeltDrive) -> Iterator[str]:
    say = Stating(design.units)
    if design.center_distance:
        yield f"{LAYOUTS[design.type]}, {say.length(design.center_distance)} apart."
    elif design.wrap:
        yield f"{LAYOUTS[design.type]}, and wraps {say.angle(design.wrap)} of the smaller pulley."
    else:
        yield f"{LAYOUTS[design.type]}, and is {say.length(design.belt_length or 0)} long."
    turns = f", and turns at {say.speed(design.speed)}" if design.speed else ""
    yield f"The driving pulley has a diameter of {say.length(design.driver_diameter or 0)}{turns}."
    if design.driven_diameter:
        yield f"The driven pulley has a diameter of {say.length(design.driven_diameter)}."
    else:
        yield f"The driven pulley is to turn at {say.speed(design.driven_speed or 0)}."
    if design.type is Type.GUIDE_PULLEY:
        place = (
            f"{say.length(design.guide_at)} from the driver's shaft"
            if design.guide_at
            else "halfway between the shafts"
        )
        yield (
            f"The tight side runs straight. The slack side passes round a guide pulley of diameter "
            f"{say.length(design.guide_diameter or 0)}, which holds it just clear of the tight side. Its two spans, "
            f"extended, meet that side at G, {place}."
        )


def _belt(design: BeltDrive) -> Iterator[str]:
    say = Stating(design.units)
    facts = [f"runs in {say.angle(design.groove_angle)} V grooves" if design.section is Section.V else "is flat"]
    if design.belt_speed:
        facts.append(f"travels at {say.amount(design.belt_speed * design.units.meters, Dimension.RIM_SPEED)}")
    if design.thickness:
        facts.append(f"is {say.length(design.thickness)} thick")
    if design.belt_mass:
        facts.append(f"has a mass of {say.amount(design.belt_mass, Dimension.MASS_PER_LENGTH)}")
    if design.slip and not has_one_pulley(design):
        facts.append(f"slips by {figure(100 * design.slip)}%")
    yield f"The belt {listed(facts)}."
    if design.tension_ratio:
        yield f"The tight side has {figure(design.tension_ratio)} times the tension of the slack side."
    else:
        yield f"The coefficient of friction is {figure(design.friction)}."


def _duty(design: BeltDrive) -> Iterator[str]:
    say = Stating(design.units)
    if design.belts > 1:
        yield f"There are {design.belts} such belts side by side."
    if design.power:
        yield f"The drive carries {say.amount(design.power, Dimension.POWER)}, and is about to slip."
    if design.max_tension:
        yield f"A belt may bear {say.amount(design.max_tension, Dimension.FORCE)}."
    if design.runs_at_best_speed:
        yield "It runs at the speed at which it carries the most power."
    if design.initial_tension:
        yield f"A belt is put on with a tension of {say.amount(design.initial_tension, Dimension.FORCE)}."
    if design.tension_per_width:
        yield f"Its width may bear {say.amount(design.tension_per_width, Dimension.STIFFNESS)}."


def _to_find(model: BeltModel) -> dict[str, str]:
    design = model.design
    is_loaded = model.tensions is not None
    slipping = less_wrapped(model)
    questions = (
        ("driven_diameter", "the driven diameter", design.driven_speed),
        ("center_distance", "the center distance", not design.center_distance),
        ("belt_speed", "the belt's speed", design.runs_at_best_speed),
        ("length", "the belt's length", not design.belt_length),
        (f"{slipping}_wrap", f"the wrap on the {PULLEYS[slipping]}", not design.wrap),
        ("guide_wrap", "the wrap on the guide", design.type is Type.GUIDE_PULLEY),
        ("driven_speed", "the driven speed", model.belt_speed and not design.driven_speed),
        ("tension_ratio", "the ratio of the tensions", not is_loaded and not design.tension_ratio),
        ("tight_tension", "the tight side's tension", is_loaded),
        ("slack_tension", "the slack side's tension", is_loaded),
        ("power", "the power", is_loaded and model.belt_speed and not design.power),
        ("width", "the belt's width", is_loaded and design.tension_per_width),
        ("belts_needed", "the number of belts needed", design.power and model.greatest_pull),
        ("shaft_load", "the load on each shaft", is_loaded and has_parallel_shafts(design)),
    )
    return dict([(name, words) for name, words, is_asked in questions if is_asked][:MOST_ASKED])
