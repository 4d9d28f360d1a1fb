"""A problem made from any design: one of its numbers is changed, and is to be found again from a result."""

import math
import random

from kinedraft.document.field_names import number_named, numbers_of
from kinedraft.document.fields import Count
from kinedraft.document.samples import FEW_ROWS, Samples
from kinedraft.errors import field_name
from kinedraft.finding.result_names import number_in
from kinedraft.finding.trials import Trials
from kinedraft.kinds import machine_of

CHANGE = 0.07


def problems_from(design, seed):
    """Yield a number of the design, its changed value, and a row that names a result which that change moves."""
    chance = random.Random(seed)
    machine = machine_of(design)
    trials = Trials(machine)
    before = trials.as_it_stands.results
    stated = {field.path for field in machine.walk() if field.stated}
    tables = [
        field.path for field in machine.walk() if isinstance(field.value, Samples) and len(field.value) < FEW_ROWS
    ]
    cells = [number_named(machine, f"{field_name(path)}[{len(machine.find(path)) // 2 + 1}][2]") for path in tables]
    numbers = [named for named in (*numbers_of(machine), *cells) if machine.find(named.path)]
    chance.shuffle(numbers)
    # Fitting a path takes seconds, and its speed is the one field that needs no new fit.
    is_fitted = getattr(design, "task", "") == "path"
    for named in sorted(numbers, key=lambda named: named.field not in stated):
        if is_fitted and named.name != "speed":
            continue
        old = machine.find(named.path)
        value = old + 1 if isinstance(named.spec, Count) else old * (1 + chance.choice((CHANGE, -CHANGE)))
        after = trials.setting({named: value}).results
        names = [f"{name}[1]" if isinstance(result.value, tuple) else name for name, result in after.items()]
        on_the_way = [] if isinstance(named.spec, Count) else [trials.setting({named: (old + value) / 2}).results]
        moved = [
            name for name in names if _moves_steadily([number_in(each, name) for each in (before, *on_the_way, after)])
        ]
        if moved:
            result = chance.choice(moved)
            yield named, value, {"field": named.name, "result": result, "value": number_in(after, result).value}


def _moves_steadily(results):
    """Tell whether a result moves, with no jump, as the place of a peak has when two peaks are equal."""
    if not all(result and math.isfinite(result.value) for result in results):
        return False
    first, *between, last = (result.value for result in results)
    if abs(last - first) <= 1e-3 * max(abs(last), 1e-3):
        return False
    return all(0.3 < (value - first) / (last - first) < 0.7 for value in between)
