"""The fields that an answer depends on, but that a problem's words do not give. They are found by changing each."""

from collections.abc import Collection, Iterator, Sequence

import numpy as np

from kinedraft.catalog import kind_of
from kinedraft.document.design import Design
from kinedraft.document.fields import Choice, Count, Flag, Numbers, Position, Positions, Quantity
from kinedraft.document.samples import Rows
from kinedraft.document.table import Field
from kinedraft.errors import DesignError
from kinedraft.kinds import checked, machine_of, model_of, problem_of
from kinedraft.mechanism.results import Value

_NOT_DATA = ("title", "units", "default_units", "machining", "sheet", "lesson", "marks", "features", "underlay")
NUDGE = 0.03  # of a value
TRIAL_VALUE = 0.3  # for a field that is zero or left out
MOST_CHOICES = 2
SAME_ANSWER = 5e-4  # of its size: a student cannot tell two such answers apart
NEARLY_ZERO = 1e-6


def unsaid_fields(design: Design, asked: Collection[str]) -> list[Field]:
    """Return the fields that can change one of the `asked` results and leave the problem's words as they were."""
    design = machine_of(design)
    words = problem_of(design)
    answers = _answers(design, asked)
    # The last row of a list stands for the others. Of all that is for the shop, only a material bears on an answer.
    data = [field for field in design.walk() if field.path[0] not in _NOT_DATA or field.path[-1] == "material"]
    fields = {(field.path[0], field.path[-1]): field for field in data}
    unsaid = set()
    for key, field in fields.items():
        for variant in _variants(design, field):
            if problem_of(variant) == words and _differ(answers, _answers(variant, asked)):
                unsaid.add(key)
                break
    return [field for field in data if (field.path[0], field.path[-1]) in unsaid]


def _answers(design: Design, asked: Collection[str]) -> dict[str, Value]:
    return {name: result.value for name, result in kind_of(design).results(model_of(design)) if name in asked}


def _differ(answers: dict[str, Value], others: dict[str, Value]) -> bool:
    for name in answers.keys() & others.keys():
        one = np.asarray(answers[name])
        other = np.asarray(others[name])
        if one.dtype.kind == other.dtype.kind == "f" and one.shape == other.shape:
            if not np.allclose(one, other, rtol=SAME_ANSWER, atol=NEARLY_ZERO, equal_nan=True):
                return True
        elif answers[name] != others[name]:
            return True
    return False


def _variants(design: Design, field: Field) -> Iterator[Design]:
    for value in _other_values(field) if field.applies else ():
        try:
            yield checked(design.changed({field.path: value}))
        except DesignError:
            continue


def _other_places(place: tuple[float, float]) -> Sequence[object]:
    x, y = place
    return [(x + NUDGE * abs(complex(x, y)), y)]


def _other_values(field: Field) -> Sequence[object]:
    spec = field.spec
    value = field.value
    if isinstance(spec, Choice):
        return [option for option in spec.options if option != value][:MOST_CHOICES]
    if isinstance(spec, Flag):
        return [not value]
    if isinstance(spec, Count):
        return [(value or spec.least) + 1]
    if isinstance(spec, Rows) and value:
        rows = value.rows.copy()
        rows[len(rows) // 2, 1] += NUDGE * np.ptp(rows[:, 1])
        return [rows.tolist()]
    if isinstance(spec, Positions) and value:
        rows = np.array(value)  # a row is a point, or several that move together
        rows[-1, ..., 0] += NUDGE * np.abs(rows[-1]).max()
        return [rows.tolist()]
    if isinstance(spec, Positions):
        return []
    if isinstance(spec, Numbers):
        return [(*value[:-1], (1 + NUDGE) * value[-1])] if value else []
    if isinstance(spec, Position):
        return _other_places(value) if value else []
    if isinstance(spec, Quantity):
        return [(1 + NUDGE) * value, -value] if value else [TRIAL_VALUE]
    return []
