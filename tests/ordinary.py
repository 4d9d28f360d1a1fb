"""The examples with other ordinary numbers, as a teacher would set them, and the selections that slow tests take."""

import os
import random
from functools import cache

import numpy as np

import kinedraft
from kinedraft.document.fields import Count, Position, Quantity
from kinedraft.kinds import as_found
from kinedraft.numerics.rounding import roughly
from kinedraft.units.dimensions import Dimension
from kinedraft_resources import examples

EXAMPLES = {f"{path.parent.name}/{path.stem}": path for path in examples()}
LONG_SEARCH = bool(os.environ.get("KINEDRAFT_ROUNDS"))
LEFT_ALONE = {"tolerance", "precision", "divisions", "pressure_angle", "machining", "features", "bore", "keyway"}
TRIES = 12
FACTORS = (0.6, 0.7, 0.8, 1.25, 1.4, 1.6)
# With other proportions these would no longer be what their titles say.
NAMED_LINKAGES = (
    *("drag-link", "crossed-cranks", "whitworth", "toggle-press", "watt", "tchebicheff", "roberts", "scott-russell"),
    *("peaucellier", "pantograph", "ackermann", "atkinson", "jansen", "shaper"),
)


@cache
def example(name):
    return kinedraft.load(EXAMPLES[name])


def selection(cases, one_in, turn=0, by=lambda case: None):
    """Return one in every few of the cases of a slow test, or all of them if KINEDRAFT_ROUNDS is set.

    `by` tells a case's sort, and each sort keeps at least one. Tests that state different turns take different cases.
    """
    if LONG_SEARCH:
        return list(cases)
    sorts = {}
    for case in cases:
        sorts.setdefault(by(case), []).append(case)
    return [case for alike in sorts.values() for case in alike[turn % min(one_in, len(alike)) :: one_in]]


def quick_to_edit(design):
    """Each edit of a least or a greatest is a search of some seconds, so only a long run keeps the rows of one."""
    return as_found(design) if any(row.goal for row in design.finds) and not LONG_SEARCH else design


def kind_of(name):
    return example(name).kind


def sort_of(name):
    return sort_of_design(example(name))


def sort_of_design(design):
    return design.kind, *(getattr(design, field, "") for field in ("type", "shape", "construction"))


@cache
def varied(name, seed):
    """Return the example with up to four of its numbers changed, and no new error. With seed 0 it is as it stands."""
    design = example(name)
    if not seed:
        return design
    design = quick_to_edit(design)
    chance = random.Random(f"{name} {seed}")
    if name.startswith("linkages/") and name.endswith(NAMED_LINKAGES) and design.kind != "synthesis":
        return in_proportion(design, chance)
    known_errors = errors_of(design)
    fields = [field for field in design.walk() if is_a_stated_number(field)]
    changes_made = 0
    for field in chance.sample(fields, min(len(fields), TRIES)):
        try:
            is_driver = design.kind == "linkage" and field.path == ("driver", "angle")
            value = another_angle(design, chance) if is_driver else another_value(field, chance)
            changed = design.changed({field.path: value})
            if errors_of(changed) <= known_errors:
                design = changed
                changes_made += 1
        except kinedraft.DesignError:
            continue
        if changes_made == 4:
            break
    return design


def in_proportion(design, chance):
    """Return a linkage at another size as a whole, with another speed, and with its driver somewhere else."""
    factor = chance.choice(FACTORS)
    changes = {}
    for field in design.walk():
        if not (
            isinstance(field.spec, Quantity) and field.stated and field.value and LEFT_ALONE.isdisjoint(field.path)
        ):
            continue
        if design.dimension_of(field.spec) is Dimension.LENGTH:
            changes[field.path] = (np.array(field.value) * factor).round(6).tolist()
        elif field.path[-1] == "speed":
            changes[field.path] = another_value(field, chance)
    changes[design.position_field()] = another_angle(design, chance)
    return design.changed(changes)


def another_angle(linkage, chance):
    """Return an angle of the driver, within its travel if that is stated."""
    low, high = linkage.as_linkage().driver.travel or (0, 360)
    step = 15 if high - low > 180 else 2
    return chance.randrange(round(low) + step, round(high), step)


def errors_of(design):
    """A train whose centers do not close is only warned of, but nobody would set one."""
    solution = kinedraft.solve(design, measure=False)
    return {check.code for check in solution.checks if check in solution.errors or check.code == "coaxial"}


def is_a_stated_number(field):
    is_number = isinstance(field.spec, Quantity | Count) and not isinstance(field.spec, Position)
    return is_number and field.stated and field.applies and field.value and LEFT_ALONE.isdisjoint(field.path)


def another_value(field, chance):
    factor = chance.choice(FACTORS)
    if isinstance(field.spec, Count):
        return max(round(field.value * factor), 1)
    if field.spec.dimension is Dimension.ANGLE and field.path[-1] in ("angle", "crank_angle") and len(field.path) < 3:
        return chance.randrange(15, 360, 15)
    size = roughly(abs(field.value) * factor)
    return size if field.value > 0 else -size
