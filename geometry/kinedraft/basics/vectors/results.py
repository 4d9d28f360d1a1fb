"""The results of a problem in vectors."""

from typing import NoReturn

from kinedraft.basics.vectors.design import SIDE_LETTERS, Problem, Vectors
from kinedraft.basics.vectors.model import VectorsModel
from kinedraft.errors import DesignError
from kinedraft.mechanism.results import NamedResults, Result
from kinedraft.numerics.tolerances import ROUNDING_ERROR
from kinedraft.plane.points import bearing
from kinedraft.units.dimensions import Dimension

_SUM_LABELS = {"sum": "Sum", "resultant": "Resultant", "first": "First component", "second": "Second component"}
_TRIANGLE_LABELS = {name: f"{name.capitalize()}, {letter}" for name, letter in SIDE_LETTERS.items()}


def results(model: VectorsModel) -> NamedResults:
    """Yield the size, the direction and the two coordinates of each vector that is found."""
    labels = _SUM_LABELS if model.design.problem is Problem.SUM else _TRIANGLE_LABELS
    for name, label in labels.items():
        if name in model.answers:
            yield from _of_vector(model.design, name, label, model.answers[name])


def sweep(_model: VectorsModel, _steps: int) -> NoReturn:
    """Refuse, since nothing moves."""
    raise DesignError("These vectors have no motion to sweep.")


def _of_vector(design: Vectors, name: str, label: str, vector: complex) -> NamedResults:
    given = design.added + [side.vector for side in design.sides.values()]
    if abs(vector) <= ROUNDING_ERROR * max(map(abs, given)):
        vector = 0j
    unit = design.unit.strip()
    dimension = Dimension.OTHER if unit else Dimension.LENGTH
    yield f"{name}.size", Result(abs(vector), dimension, "Size", label, unit=unit)
    if vector:
        yield f"{name}.direction", Result(bearing(vector), Dimension.ANGLE, "Direction", label)
    yield f"{name}.x", Result(vector.real, dimension, label, "Along x", unit=unit)
    yield f"{name}.y", Result(vector.imag, dimension, label, "Along y", unit=unit)
