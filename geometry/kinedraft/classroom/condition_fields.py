"""The numbers in a design's `[[find]]` rows, as fields that a teacher may vary."""

import math
from collections.abc import Iterator
from dataclasses import replace

from kinedraft.document.design import Design
from kinedraft.document.fields import Quantity
from kinedraft.document.guesses import state_of
from kinedraft.document.table import Field
from kinedraft.field_paths import FieldPath
from kinedraft.kinds import finding_of
from kinedraft.mechanism.results import Result
from kinedraft.units.dimensions import Dimension


def condition_fields(design: Design) -> Iterator[Field]:
    """Yield each row's wanted value or its bounds, and the numbers of its `with`. Each label can stand alone."""
    finding = finding_of(design)
    if finding is None:
        return
    from kinedraft.finding.conditions import read_value
    from kinedraft.finding.result_names import number_in

    for number, (row, condition) in enumerate(zip(design.finds, finding.conditions, strict=True)):
        heading = f"Condition {number + 1}" if len(design.finds) > 1 else "Condition"
        if not row.goal:
            value = -condition.target if condition.is_reversed else condition.target
            yield _result_field(("find", number, "value"), f"{heading}: {row.result}", condition.wanted, value)
        for key, bounds in (("at_most", row.at_most), ("at_least", row.at_least)):
            for name, bound in bounds.items():
                result = number_in(finding.equations.trial(finding.values, number).results, name)
                # A bound in other units would be misread beside a varied one.
                if result and isinstance(bound, float | str) and row.units is None:
                    label = f"{heading}: {name} {key}"
                    yield _result_field(("find", number, key, name), label, result, read_value(bound, result))
        for name, (named, typed) in zip(row.state, state_of(design, row).items(), strict=True):
            if named.is_number:
                spec = replace(named.spec, label=f"{heading}, with: {named.label.lower()}")
                value = named.bare_number(design, typed)
                yield Field(("find", number, "with", name), spec, value, applies=True, stated=True)


def _result_field(path: FieldPath, words: str, result: Result, value: float) -> Field:
    label = words.replace("_", " ")
    dimension = result.dimension
    if dimension is Dimension.OTHER:  # no field has such a unit, so its numbers are bare
        dimension = Dimension.RATIO
        label += f", in {result.unit}"
    spec = Quantity(label, "What the result must be.", dimension, -math.inf, math.inf)
    return Field(path, spec, value, applies=True, stated=True)
