"""What a function generator gives beside its linkage's own results, and what can be wrong with it."""

import cmath
import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from kinedraft.field_paths import Changes, FieldPath
from kinedraft.mechanism.checks import Level, Remedy
from kinedraft.mechanism.edits import EditRule
from kinedraft.mechanism.faults import Fault, Ladder
from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.synthesis.checks import BRANCH
from kinedraft.synthesis.function.model import FunctionModel
from kinedraft.synthesis.function.starts import cures
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_amount, subscripted

EQUATION = "Freudenstein's equation"
POINTS = "Precision points"
ERROR = "The error"
KEPT_DECIMALS = 2  # of a degree, when precision points are left as pairs


def results(model: FunctionModel) -> NamedResults:
    """Yield the equation's ratios, a formula's precision points, and the error."""
    lengths = model.lengths
    group = f"{EQUATION}, by least squares" if model.fitted else EQUATION
    if not is_rocker_turned(model):
        for number, ratio in enumerate(lengths.ratios, 1):
            yield f"K{number}", Result(ratio, Dimension.RATIO, subscripted("K", number), group)
    crank_lead = 180.0 if lengths.crank < 0 else 0.0
    rocker_lead = math.degrees(cmath.phase(lengths.rocker))
    yield "crank_lead", Result(crank_lead, Dimension.ANGLE, "OA past its stated line", EQUATION if crank_lead else "")
    yield (
        "rocker_lead",
        Result(rocker_lead, Dimension.ANGLE, "QB past its stated line", EQUATION if rocker_lead else ""),
    )
    if model.scales:
        xs = model.scales.chebyshev_points(model.count)
        for number, x in enumerate(xs.tolist(), 1):
            yield f"x{number}", Result(x, Dimension.RATIO, subscripted("x", number), POINTS)
        for number, pair in enumerate(np.degrees(model.pairs).T.tolist(), 1):
            yield f"pair{number}", Result(tuple(pair), Dimension.ANGLE, f"Crank and rocker, {number}", POINTS)
    if model.fitted:
        miss = math.degrees(np.abs(model.pair_misses).max())
        yield "pair_error", Result(miss, Dimension.ANGLE, "Least squares' worst miss", ERROR)
    if model.scales and model.structural_error:
        place, error = model.structural_error
        share = error / abs(model.scales.y.span)
        yield "structural_error", Result(error, Dimension.RATIO, "Greatest, in y", ERROR)
        yield "error_percent", Result(100 * share, Dimension.PERCENT, "Of the range of y", ERROR)
        yield "rocker_error", Result(share * abs(model.scales.y.swing), Dimension.ANGLE, "In the rocker's angle", ERROR)
        yield "worst_x", Result(place, Dimension.RATIO, "At x", ERROR)


def is_rocker_turned(model: FunctionModel) -> bool:
    """Tell whether B is free to lie off the rocker's stated line, which it must be if the crank is stated too."""
    return bool(model.design.crank) and model.count > 2


def faults(model: FunctionModel) -> Iterator[Fault]:
    """Yield a link that points the other way, and a range that the crank cannot cover."""
    lengths = model.lengths
    rocker = 0.0 if is_rocker_turned(model) else lengths.rocker.real
    for link, pin, length in (("crank", "A", lengths.crank), ("rocker", "B", rocker)):
        if length < 0:
            message = (
                f"The {link} comes out negative, at {format_amount(length, model.units)}. So {pin} lies on the other "
                f"side of its pivot, and the {link} is 180° from each stated angle. It turns just as it should."
            )
            yield Fault(Level.WARNING, "reversed-link", link, message, None, partial(_turning_about, model, link))
    if not (model.covers_its_range or model.passage.defect):
        message = (
            "The linkage comes to a dead point before its crank has covered the range. Change the starting angles, "
            "or use smaller swings."
        )
        yield Fault(Level.WARNING, BRANCH, "", message, None, partial(cures, model))


def _turning_about(model: FunctionModel, link: str) -> list[Ladder]:
    return [[Remedy(f"Turn the {link}'s angles by 180°", _turned_about(model, link))]]


def _turned_about(model: FunctionModel, link: str) -> Changes:
    design = model.design
    if design.pairs is None:
        start = getattr(design, f"{link}_start")
        return {(f"{link}_start",): start + (180 if start < 180 else -180)}
    column = 0 if link == "crank" else 1
    turn = 180 if design.pairs[0][column] < 180 else -180
    return {("pairs", row, column): pair[column] + turn for row, pair in enumerate(design.pairs)}


def _pairs_for_formula(model: FunctionModel, _path: FieldPath, formula: object) -> Changes:
    """When the formula is taken away, its precision points stay as pairs."""
    if formula is not None or not model.scales:
        return {}
    return {("pairs",): np.degrees(model.pairs).T.round(KEPT_DECIMALS).tolist()}


KEEPING_PAIRS: EditRule[FunctionModel] = EditRule(("formula",), _pairs_for_formula)
