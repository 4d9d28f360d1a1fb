"""The design as found, with other values in its found fields, for wordings and figures that give nothing away."""

import random
from collections.abc import Iterable, Iterator

from kinedraft.document.design import Design
from kinedraft.document.field_names import NamedField
from kinedraft.document.fields import Count, Quantity
from kinedraft.finding.trials import Trials
from kinedraft.units.showing import ShownUnit, decimals_for, shown_unit

NEAR_DIGITS = 4  # so few that a problem states them all
FAR_DIGITS = 3
# Shares of a value by which a stand-in differs from it, in the order in which they are tried.
NEAR_SHARES = (0.013, 0.029, 0.047, -0.013, -0.029, -0.047, 0.004, -0.004)
FAR_SHARES = (0.15, -0.15, 0.22, -0.2, 0.1, -0.1, 0.06, -0.06)
USUAL_FAR_SHARE = 0.15  # the lesser shares are for a mechanism that cannot be changed so much
FAR_SCATTER = 0.5  # of each share
NEAR_STEPS = (1, 2, 3, -1, -2, -3, 4, -4, 6, 8, 12)  # for a whole number
NEARLY_ZERO = 1e-4
SIZE_OF_ZERO = 10.0  # a value of zero is varied as one of this size would be, in its shown unit


def unit_of(design: Design, named: NamedField) -> ShownUnit:
    """Return the unit in which a problem states a field."""
    return shown_unit(named.dimension_in(design), design.units)


def near_stand_ins(found: Design, named: NamedField) -> Iterator[Design]:
    """Yield a design that has no `[[find]]` rows with other values of a field, which are near its own."""
    if isinstance(named.spec, Count):
        return _buildable(found, named, (found.find(named.path) + step for step in NEAR_STEPS))
    return _buildable(found, named, _shifted(found, named, NEAR_SHARES, NEAR_DIGITS))


def far_stand_ins(found: Design, named: NamedField) -> Iterator[Design]:
    """Yield a design that has no `[[find]]` rows with other values of a field, none of which would pass for its own."""
    own = found.find(named.path)
    # A student sees these values. With fixed shares, the answer could be worked out from one of them.
    chance = random.Random(f"{own:.5g}")
    shares = sorted(FAR_SHARES, key=lambda share: (abs(share) < USUAL_FAR_SHARE, chance.random()))
    values = _shifted(found, named, [share * (1 + FAR_SCATTER * chance.random()) for share in shares], FAR_DIGITS)
    if isinstance(named.spec, Count):
        whole = dict.fromkeys([*map(round, values), *(own + step for step in NEAR_STEPS)])
        return _buildable(found, named, (value for value in whole if value != own))
    return _buildable(found, named, values)


def _shifted(found: Design, named: NamedField, shares: Iterable[float], digits: int) -> Iterator[float]:
    unit = unit_of(found, named)
    own = found.find(named.path) / unit.size
    size = own
    if isinstance(named.spec, Quantity) and abs(own) < NEARLY_ZERO:
        size = min(SIZE_OF_ZERO, named.spec.most / unit.size)
    for share in shares:
        value = own + share * size
        yield round(value, decimals_for(value, digits)) * unit.size


def _buildable(found: Design, named: NamedField, values: Iterable[float]) -> Iterator[Design]:
    """Other fields follow each value just as they do in the search."""
    trials = Trials(found)
    for value in values:
        trial = trials.setting({named: value})
        if trial.model:
            yield trial.design
