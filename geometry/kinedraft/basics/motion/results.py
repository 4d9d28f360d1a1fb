"""A motion diagram's results and its sweep."""

from functools import partial

import numpy as np

from kinedraft.basics.motion.choices import Source
from kinedraft.basics.motion.curves import ramp_share
from kinedraft.basics.motion.model import END, MotionModel
from kinedraft.basics.motion.quantities import ACCELERATION, DISPLACEMENT, LETTERS, TIME, VELOCITY
from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.mechanism.sweep import Column
from kinedraft.numerics.arrays import Floats
from kinedraft.numerics.tolerances import ROUNDING_ERROR
from kinedraft.units.dimensions import Dimension

_PLACES = {"T": "At T", END: "At the end"}


def results(model: MotionModel) -> NamedResults:
    """Yield the peaks and the extent of the motion, and then each quantity at T and at every station."""
    for name in (VELOCITY, ACCELERATION):
        yield f"peak_{name}", _result(model, name, model.peak(name), f"Peak {name}", "Motion")
    yield "stroke", _result(model, DISPLACEMENT, float(np.ptp(model.samples[DISPLACEMENT])), "Stroke", "Motion")
    yield "duration", _result(model, TIME, float(np.ptp(model.samples[TIME])), "Duration", "Motion")
    if model.design.law is Source.MODIFIED_UNIFORM:
        yield "ramp_time", Result(ramp_share(model.design) * model.span, Dimension.TIME, "Time on a ramp", "Motion")

    values = model.values_at(np.array(list(model.reading_places.values())))
    for index, station in enumerate(model.reading_places):
        for name in values:
            value = float(values[name][index])
            if abs(value) <= ROUNDING_ERROR * model.greatest_samples[name]:
                value = 0.0
            yield f"{station}.{name}", _reading(model, station, name, value)
            if has_letters(model, station):
                yield f"{station}.{LETTERS[name]}", _in_formula_units(model, station, name, value)


def has_letters(model: MotionModel, station: str) -> bool:
    """Tell whether a station has results such as `T.v` too, which are in a formula's own units."""
    return model.design.equation is not None and station in _PLACES


def result_name(model: MotionModel, station: str, name: str) -> str:
    """Return the result that answers a problem, which is in the formula's units if those are not the design's."""
    return f"{station}.{LETTERS[name] if _has_own_units(model) else name}"


def sweep(model: MotionModel, steps: int) -> dict[str, Column]:
    """Return each quantity along the base line, with the base line's own first."""
    places = model.first + model.span * np.arange(steps, dtype=np.float64) / steps
    if model.curves.runs_backward:
        places = model.last - (places - model.first)
    names = [model.base] + [name for name in model.measures if name != model.base]
    return {name: Column(partial(_column, model, name, places), model.measures[name].dimension) for name in names}


def _column(model: MotionModel, name: str, places: Floats) -> Floats:
    return model.curves.functions[name](places) * model.measures[name].size


def _has_own_units(model: MotionModel) -> bool:
    return any(measure.size != 1 for measure in model.measures.values())


def _result(model: MotionModel, name: str, value: float, label: str, group: str, words: str = "") -> Result:
    measure = model.measures[name]
    return Result(value * measure.size, measure.dimension, label, group, words=words)


def _in_formula_units(model: MotionModel, station: str, name: str, value: float) -> Result:
    group = f"{_PLACES[station]}, in the formula's units" if _has_own_units(model) else ""
    return Result(value, Dimension.OTHER, name.capitalize(), group, unit=model.measures[name].unit)


def _reading(model: MotionModel, station: str, name: str, value: float) -> Result:
    """Return one quantity at one place. At a jump, it is the value just after."""
    place = model.reading_places[station]
    is_data = name in (model.base, model.design.given)  # so the construction does not find it
    if station not in _PLACES:
        label = f"At {model.measures[model.base].in_words(place)}"
        group = "" if is_data else name.capitalize()
    elif is_data:
        label = name.capitalize()
        group = _PLACES[station]
    else:
        label = _PLACES[station]
        group = name.capitalize()
    return _result(model, name, value, label, group, _jump_in_words(model, place, name, value))


def _jump_in_words(model: MotionModel, place: float, name: str, value: float) -> str:
    """Return what is said after the size of a value at a jump. The size is shown with no sign, so this gives that."""
    jumps = model.jumps_at(place)
    if name in jumps:
        before = jumps[name].before
        words = f"just after a jump from {model.measures[name].in_words(abs(before))}"
        if before:
            words += f" {_sense(before)}"
    elif name == ACCELERATION and VELOCITY in jumps:
        words = "just after the velocity jumps"
    else:
        return ""
    return f"{_sense(value)}, {words}" if value else words


def _sense(value: float) -> str:
    return "forward" if value > 0 else "backward"
