"""When a motion is given another law or another curve, it is restated to stay as nearly the same as it can."""

import math

import numpy as np

from kinedraft.basics.motion.choices import Given, Source
from kinedraft.basics.motion.design import T_FIELDS
from kinedraft.basics.motion.equation import read_equation
from kinedraft.basics.motion.model import MotionModel
from kinedraft.basics.motion.quantities import ACCELERATION, DISPLACEMENT, TIME, VELOCITY
from kinedraft.field_paths import Changes, Edits, FieldPath
from kinedraft.mechanism.edits import EditRule
from kinedraft.numerics.arrays import Floats
from kinedraft.numerics.rounding import roughly, tidy

USUAL_RAMP = 1 / 8  # of the stroke
VALUE_DECIMALS = 9  # which leave a zero at zero
VELOCITY_DECIMALS = 6
_TABLE_FIELDS = ("points", "initial_velocity", "against", "join")
_LAW_FIELDS = ("stroke", "duration", "ramp", "ramp_law")
_FORMULA_FIELDS = (
    "formula",
    "formula_units",
    "formula_time",
    "initial_displacement",
    "end_displacement",
    "end_velocity",
)
_DRAFTING_FIELDS = ("at", *T_FIELDS.values(), "pole", "acceleration_pole")


def _with_new_law(model: MotionModel, _path: FieldPath, law: object) -> Changes:
    return _restated(model, Source(str(law or Source.TABLE)), model.design.given)


def _with_new_given(model: MotionModel, _path: FieldPath, given: object) -> Changes:
    if not model.design.table:  # a law gives all three curves as it stands
        return {}
    return _restated(model, Source.TABLE, Given(str(given or Given.DISPLACEMENT)))


def _restated(model: MotionModel, law: Source, given: Given) -> Changes:
    design = model.design
    if law is design.law and given is design.given:
        return {}
    if law is Source.FORMULA:
        stated = _as_formula(model)
    else:
        stated = _as_table(model, given) if law is Source.TABLE else _as_law(model, law)
    edits: Edits = {
        (name,): stated.get(name) for name in _TABLE_FIELDS + _LAW_FIELDS + _FORMULA_FIELDS + _DRAFTING_FIELDS
    }
    if Source.FORMULA in (law, design.law):  # a formula says for itself what it gives
        edits["given",] = None if law is Source.FORMULA else given
    return edits


def _with_new_formula(model: MotionModel, _path: FieldPath, formula: object) -> Changes:
    """Leave out what suited only the old formula, and give a new constant a value."""
    design = model.design
    if not design.equation or not isinstance(formula, str) or not formula.strip():
        return {}
    equation = read_equation(formula)
    given = equation.subject or design.given
    edits: Edits = {("given",): None if equation.subject else given}
    left_out = []
    if "k" not in formula.lower():
        left_out.append("k")
    elif design.k is None:
        edits["k",] = 1.0
    if equation.base != design.base:
        left_out += ["at", "pole", "acceleration_pole"]
    if given != ACCELERATION:
        left_out.append("initial_velocity")
    if given == DISPLACEMENT:
        left_out.append("initial_displacement")
    if equation.is_angular != design.equation.is_angular and equation.is_angular != design.is_angular:
        left_out.append("formula_units")
    return edits | {(name,): None for name in left_out}


def _values_at_stations(model: MotionModel) -> dict[str, Floats]:
    """Return each quantity in order of time and in the design's units. A radian becomes a unit of length."""
    values = model.values_at(model.stations[:: -1 if model.curves.runs_backward else 1])
    sizes = {name: measure.size for name, measure in model.measures.items()}
    if model.design.is_angular:
        sizes[DISPLACEMENT] = math.radians(sizes[DISPLACEMENT])
    return {name: values[name] * size for name, size in sizes.items()}


def _as_formula(model: MotionModel) -> dict[str, object]:
    """Return a harmonic stroke of the same size and duration."""
    stated = _as_law(model, Source.HARMONIC)
    stroke, duration = (format(stated[name], ".12g") for name in ("stroke", "duration"))
    return {"formula": f"s = {stroke}(1 - cos(πt/{duration}))/2", "duration": stated["duration"]}


def _as_table(model: MotionModel, given: Given) -> dict[str, object]:
    values = _values_at_stations(model)
    rows = []
    for time, value in zip(values[TIME], values[given].round(VALUE_DECIMALS), strict=True):
        rows.append([float(f"{time:.5g}"), float(f"{value:.5g}")])
    if given is not Given.ACCELERATION:
        return {"points": rows}
    return {"points": rows, "initial_velocity": round(float(values[VELOCITY][0]), VELOCITY_DECIMALS)}


def _as_law(model: MotionModel, law: Source) -> dict[str, object]:
    design = model.design
    values = _values_at_stations(model)
    round_stroke = roughly(float(np.ptp(values[DISPLACEMENT])) or 1.0)
    stated: dict[str, object] = {"stroke": design.stroke, "duration": design.duration}
    if design.table or design.equation:
        stated = {"stroke": round_stroke, "duration": tidy(float(np.ptp(values[TIME])))}
    if law is Source.MODIFIED_UNIFORM:
        stated["ramp"] = roughly(USUAL_RAMP * round_stroke)
    return stated


EDIT_RULES = (
    EditRule(("law",), _with_new_law),
    EditRule(("given",), _with_new_given),
    EditRule(("formula",), _with_new_formula),
)
