"""A belt drive's results and its sweep."""

import math

import numpy as np

from kinedraft.drives.belt.design import Type, has_one_pulley, has_parallel_shafts
from kinedraft.drives.belt.model import BeltModel, Tensions
from kinedraft.drives.wrapping import series_length
from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.mechanism.sweep import Column
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.units.dimensions import Dimension


def results(model: BeltModel) -> NamedResults:
    """Yield the sizes, the speeds and the tensions, and what the belts can do if the design gives them a load."""
    if has_one_pulley(model.design):
        yield "driver_wrap", Result(math.degrees(model.route.wraps.driver), Dimension.ANGLE, "Driver's wrap", "")
    else:
        yield from _lengths(model)
        yield from _angles(model)
        yield from _pulleys(model)
    yield from _speeds(model)
    yield from _tensions(model)
    if model.tensions:
        yield from _duty(model, model.tensions)
        yield from _belts_needed(model, model.tensions)
        yield from _most_power(model)


def sweep(model: BeltModel, steps: int) -> dict[str, Column]:
    """Return one turn of the driver."""
    positions = model.driver.steps(steps)
    outputs = model.outputs(positions)
    columns = {"angle": Column(np.degrees(positions), Dimension.ANGLE)}
    if "driven" in outputs:
        columns["driven_angle"] = Column(np.degrees(outputs["driven"].value), Dimension.ANGLE)
    if "belt" in outputs:
        columns["belt_travel"] = Column(outputs["belt"].value, Dimension.LENGTH)
    return columns


def _lengths(model: BeltModel) -> NamedResults:
    yield "length", Result(model.route.length, Dimension.LENGTH, "Length", "Belt")
    if not has_parallel_shafts(model.design):
        return
    distance = model.center_distance
    series = float(series_length(model.driver_diameter, model.driven_diameter, distance, model.is_crossed))
    rough = math.pi / 2 * (model.driver_diameter + model.driven_diameter) + 2 * distance
    span = distance * math.sin(model.route.wraps.driver / 2)
    yield "series_length", Result(series, Dimension.LENGTH, "By the series", "Belt")
    yield "rough_length", Result(rough, Dimension.LENGTH, "Roughly", "Belt")
    yield "span", Result(span, Dimension.LENGTH, "Each span", "Belt")


def _angles(model: BeltModel) -> NamedResults:
    route = model.route
    yield "driver_wrap", Result(math.degrees(route.wraps.driver), Dimension.ANGLE, "Driver's wrap", "Belt")
    yield "driven_wrap", Result(math.degrees(route.wraps.driven), Dimension.ANGLE, "Driven's wrap", "Belt")
    if model.design.type is Type.GUIDE_PULLEY:
        yield "guide_wrap", Result(math.degrees(route.guide_wrap), Dimension.ANGLE, "Guide's wrap", "Belt")
    elif model.design.type is Type.QUARTER_TURN:
        yield "fleet_angle", Result(math.degrees(max(route.leans)), Dimension.ANGLE, "Out of a pulley's plane", "Belt")


def _pulleys(model: BeltModel) -> NamedResults:
    """Each of these has a heading only if it was found, and not stated."""
    design = model.design
    distance_group = "" if design.center_distance else "Pulleys"
    diameter_group = "Pulleys" if design.driven_speed else ""
    diameter = model.driven_diameter - design.thickness
    yield "center_distance", Result(model.center_distance, Dimension.LENGTH, "Center distance", distance_group)
    yield "driven_diameter", Result(diameter, Dimension.LENGTH, "Driven diameter", diameter_group)


def _speeds(model: BeltModel) -> NamedResults:
    speed = model.driver_speed
    if speed and not model.design.speed:
        yield "driver_speed", Result(speed, Dimension.SPEED, "Driver", "Speeds")
    if not has_one_pulley(model.design):
        yield "train_value", Result(model.train_value, Dimension.RATIO, "Driven ÷ driver", "Speeds")
        if speed:
            yield "driven_speed", Result(speed * abs(model.train_value), Dimension.SPEED, "Driven pulley", "Speeds")
    if model.belt_speed:
        yield "belt_speed", Result(model.belt_speed / model.units.meters, Dimension.VELOCITY, "Belt", "Speeds")


def _tensions(model: BeltModel) -> NamedResults:
    group = "Tensions in each belt" if model.design.belts > 1 else "Tensions"
    yield "tension_ratio", Result(model.tension_ratio, Dimension.RATIO, "Ratio", group)
    tensions = model.tensions
    if tensions is None:
        return
    yield "tight_tension", Result(tensions.tight, Dimension.FORCE, "Tight side", group)
    yield "slack_tension", Result(tensions.slack, Dimension.FORCE, "Slack side", group)
    yield "pull", Result(tensions.pull, Dimension.FORCE, "Effective pull", group)
    if tensions.centrifugal:
        yield "centrifugal_tension", Result(tensions.centrifugal, Dimension.FORCE, "Centrifugal", group)
    yield "initial_tension", Result((tensions.tight + tensions.slack) / 2, Dimension.FORCE, "Initial", group)


def _duty(model: BeltModel, tensions: Tensions) -> NamedResults:
    design = model.design
    if design.driver_diameter:
        torque = tensions.pull * design.belts * model.driver_diameter / 2 * model.units.meters
        yield "torque", Result(torque, Dimension.TORQUE, "Driving torque", "Duty")
    if model.belt_speed:
        yield "power", Result(model.power, Dimension.POWER, "Power", "Duty")
    if has_parallel_shafts(design):
        load = _shaft_load(tensions, model.route.wraps.driver) * design.belts
        yield "shaft_load", Result(load, Dimension.FORCE, "Load on each shaft", "Duty")
    if design.tension_per_width:
        yield "width", Result(tensions.tight / design.tension_per_width, Dimension.LENGTH, "Width needed", "Duty")


def _shaft_load(tensions: Tensions, wrap: float) -> float:
    """Return √(T₁² + T₂² − 2 T₁ T₂ cos θ), without the centrifugal tension, which no pulley feels."""
    tight = tensions.tight - tensions.centrifugal
    slack = tensions.slack - tensions.centrifugal
    return math.sqrt(max(tight**2 + slack**2 - 2 * tight * slack * math.cos(wrap), 0))


def _belts_needed(model: BeltModel, tensions: Tensions) -> NamedResults:
    design = model.design
    if not (design.power and model.greatest_pull):
        return
    count = math.ceil(tensions.pull * design.belts / model.greatest_pull - COINCIDENT)
    yield "belts_needed", Result(count, Dimension.RATIO, "Belts needed", "Duty")
    if design.max_tension:
        tight = design.max_tension - tensions.centrifugal
        slack = tight - tensions.pull
        ratio = tight / slack if slack > 0 else math.inf
        yield "needed_ratio", Result(ratio, Dimension.RATIO, "Ratio, at full tension", "Duty")


def _most_power(model: BeltModel) -> NamedResults:
    design = model.design
    if not (design.max_tension and design.belt_mass):
        return
    speed = model.best_speed
    pull = 2 * design.max_tension / 3 * (1 - 1 / model.tension_ratio)
    yield "best_speed", Result(speed / model.units.meters, Dimension.VELOCITY, "Speed for most power", "Duty")
    yield "greatest_power", Result(pull * speed * design.belts, Dimension.POWER, "Most power", "Duty")
