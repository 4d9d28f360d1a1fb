"""The results of stepped pulleys, and their sweep."""

import math

import numpy as np

from kinedraft.drives.stepped.design import Method, Type
from kinedraft.drives.stepped.model import SteppedModel
from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.mechanism.sweep import Column
from kinedraft.numerics.arrays import stepped
from kinedraft.units.dimensions import RPM, Dimension

GROUPS = {Method.EXACT: "By the true length", Method.SERIES: "By the series", Method.SMITH: "Smith's"}


def results(model: SteppedModel) -> NamedResults:
    """Yield the belt and each step. For an open belt, also yield what each method gives."""
    belt = model.belt
    yield "length", Result(belt.length, Dimension.LENGTH, "Length", "Belt")
    yield "series_length", Result(belt.series_length, Dimension.LENGTH, "By the series", "Belt")
    yield "center_distance", Result(model.center_distance, Dimension.LENGTH, "Center distance", "Belt")
    yield "belt_angle", Result(abs(math.degrees(belt.slope)), Dimension.ANGLE, "Slope, on the first pair", "Belt")
    for index in range(len(model.pairs)):
        yield from _step(model, index)
    if model.is_crossed:
        return
    for method in model.methods:
        yield from _by_method(model, method)
    yield "smith_height", Result(belt.smith_height, Dimension.LENGTH, "Height of E", "Smith's")
    yield "smith_radius", Result(belt.smith_radius, Dimension.LENGTH, "Radius of the arc", "Smith's")
    yield "smith_error", Result(model.smith_error, Dimension.LENGTH, "Smith's is out by", "Belt")


def sweep(model: SteppedModel, steps: int) -> dict[str, Column]:
    """Return the belt's travel from one end to the other: along the cones, or else by the number of its step."""
    shares = stepped(0, 1, steps)
    if model.design.type is Type.CONES:
        travel = Column(shares * (model.design.length or 0), Dimension.LENGTH)
        diameters = model.cone_diameters(shares)
    else:
        indexes = (shares * len(model.pairs)).astype(int)
        travel = Column(indexes + 1.0, Dimension.RATIO)
        diameters = np.array(model.pairs)[indexes]
    driver, driven = diameters.T
    return {
        "travel": travel,
        "driver_diameter": Column(driver, Dimension.LENGTH),
        "driven_diameter": Column(driven, Dimension.LENGTH),
        "train_value": Column(model.sense * driver / driven, Dimension.RATIO),
    }


def _step(model: SteppedModel, index: int) -> NamedResults:
    design = model.design
    pair = model.pairs[index]
    number = index + 1
    key = f"step_{number}"
    group = f"Step {number}"
    yield f"{key}.driver", Result(pair.driver, Dimension.LENGTH, "Driver", group)
    yield f"{key}.driven", Result(pair.driven, Dimension.LENGTH, "Driven", group)
    if design.speed:
        yield f"{key}.speed", Result(design.speed * pair.driver / pair.driven, Dimension.SPEED, "Speed", group)
        belt_speed = design.speed * RPM * pair.driver / 2
        yield f"{key}.belt_speed", Result(belt_speed, Dimension.VELOCITY, "Belt's speed", group)
    if design.type is Type.CONES:
        position = (design.length or 0) * index / (len(model.pairs) - 1)
        yield f"{key}.position", Result(position, Dimension.LENGTH, "At", group)
    if model.ratios:
        yield f"{key}.pole", Result(model.pole(model.ratios[index]), Dimension.LENGTH, f"K{number}", "")


def _by_method(model: SteppedModel, method: Method) -> NamedResults:
    """The chosen method only repeats the steps, so it has no heading. Smith's has one, since it is measured."""
    is_repeated = method is model.method and method is not Method.SMITH
    group = "" if is_repeated else GROUPS[method]
    for number, pair in enumerate(model.pairs_by(method), 1):
        yield f"step_{number}.{method}_driver", Result(pair.driver, Dimension.LENGTH, f"Driver {number}", group)
        yield f"step_{number}.{method}_driven", Result(pair.driven, Dimension.LENGTH, f"Driven {number}", group)
