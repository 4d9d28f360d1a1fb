"""The numbers in a design's `[[find]]` rows, as fields that a teacher may vary."""

import math
from collections.abc import Iterator
from dataclasses import replace

from kinedraft.document.design import Design
from kinedraft.document.fields import Quantity
from kinedraft.document.guesses import state_of
from kinedraft.document.table import Field
from kinedraft.kinds import finding_of
from kinedraft.units.dimensions import Dimension


def condition_fields(design: Design) -> Iterator[Field]:
    """Yield each row's wanted value, and the numbers of its `with`. Each label can stand alone."""
    finding = finding_of(design)
    if finding is None:
        return
    conditions = iter(finding.conditions)
    for number, row in enumerate(design.finds):
        place = f"Condition {number + 1}" if len(design.finds) > 1 else "Condition"
        if row.value not in ("least", "greatest"):
            condition = next(each for each in conditions if each.name == row.result)
            dimension = condition.wanted.dimension
            label = f"{place}: {row.result.replace('_', ' ')}"
            if dimension is Dimension.OTHER:  # no field has such a unit, so its numbers are bare
                dimension = Dimension.RATIO
                label += f", in {condition.wanted.unit}"
            spec = Quantity(label, "What the result must be.", dimension, -math.inf, math.inf)
            value = -condition.target if condition.is_reversed else condition.target
            yield Field(("find", number, "value"), spec, value, applies=True, stated=True)
        for name, (named, typed) in zip(row.state, state_of(design, row).items(), strict=True):
            if named.is_number:
                label = f"{place}, with: {named.label.lower()}"
                spec_of_state = replace(named.spec, label=label)
                value = named.bare_number(design, typed)
                yield Field(("find", number, "with", name), spec_of_state, value, applies=True, stated=True)
