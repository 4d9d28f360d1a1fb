"""What solving a design gives: results and checks."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from kinedraft.mechanism.checks import Check, Level
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.showing import ShownUnit, customary, shown_unit

Value: TypeAlias = float | tuple[float, float]


@dataclass(frozen=True)
class Result:
    """One answer. A kind gives its value as a bare number, and solving adds its unit and what was measured."""

    value: Value  # infinite if it is unbounded
    dimension: Dimension
    label: str
    group: str  # its heading; empty for one that goes without saying, which the window leaves out
    measured: Value | None = None  # as it was read off the construction
    words: str = ""  # its sense or its class, such as "clockwise"
    unit: str = ""  # of the two values. A kind states it only for `Dimension.OTHER`
    units: Units = Units.MM  # those of its design
    shown_in: ShownUnit | None = None  # if not in its dimension's usual unit, as a small rotor's masses are in grams

    @property
    def shown_unit(self) -> ShownUnit:
        """The unit in which the window and the sheets show it."""
        if self.shown_in:
            return self.shown_in
        if self.dimension is Dimension.OTHER:
            return customary(self.unit)
        return shown_unit(self.dimension, self.units)

    def completed(self, units: Units, measured: Value | None) -> "Result":
        """Return this result with the unit that it has in a design of these `units`, and with its measured value."""
        unit = self.unit or self.dimension.unit(units)
        return Result(
            self.value, self.dimension, self.label, self.group, measured, self.words, unit, units, self.shown_in
        )


NamedResults: TypeAlias = Iterable[tuple[str, Result]]


@dataclass(frozen=True)
class Solution:
    """All the results of a design by their names, and the checks that it fails."""

    kind: str
    results: Mapping[str, Result]
    checks: tuple[Check, ...]
    answers: tuple[Mapping[str, float], ...] | None = None  # if there are `[[find]]` rows: each set of found results

    @property
    def errors(self) -> tuple[Check, ...]:
        """The failed checks that are more than warnings."""
        return tuple(check for check in self.checks if check.level is Level.ERROR)

    def as_json(self) -> dict[str, Any]:
        """Return the data that `kinedraft solve --json` prints."""
        results = {name: _result_as_json(result) for name, result in self.results.items()}
        checks = [_check_as_json(check) for check in self.checks]
        answers = {} if self.answers is None else {"answers": list(map(dict, self.answers))}
        return {"kind": self.kind, "results": results, "checks": checks, **answers}


def _result_as_json(result: Result) -> dict[str, object]:
    entry = {"value": _value_as_json(result.value), "unit": result.unit}
    if result.measured is not None:
        entry["measured"] = _value_as_json(result.measured)
    if result.words:
        entry["words"] = result.words
    return entry


def _check_as_json(check: Check) -> dict[str, object]:
    remedies = [remedy.label for remedy in check.remedies]
    return {"level": check.level.value, "code": check.code, "message": check.message, "remedies": remedies}


def _value_as_json(value: Value) -> object:
    """Strict JSON has no infinity, so an unbounded value is null."""
    if isinstance(value, tuple):
        return [_value_as_json(part) for part in value]
    return value if math.isfinite(value) else None
