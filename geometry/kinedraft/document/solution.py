"""What solving a design gives: results and checks."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import Any, TypeAlias

from kinedraft.document.design import Design
from kinedraft.document.errors import field_name
from kinedraft.drawing.handles import Changes

Value: TypeAlias = float | tuple[float, float]


@dataclass(frozen=True)
class Result:
    value: Value  # infinite if unbounded
    unit: str
    label: str
    group: str  # empty for one that goes without saying, which the window leaves out
    measured: Value | None = None  # read off the construction
    words: str = ""  # its sense or its class, such as "clockwise"


Named: TypeAlias = Iterator[tuple[str, Result]]


class Level(StrEnum):
    ERROR = "error"  # the part would be wrong, or the machine cannot exist
    WARNING = "warning"


@dataclass(frozen=True)
class Remedy:
    label: str
    changes: Changes


@dataclass(frozen=True)
class Check:
    level: Level
    code: str
    message: str
    find_remedies: Callable[[], Iterable[Remedy]] = field(default=tuple, compare=False, repr=False)

    @cached_property
    def remedies(self) -> tuple[Remedy, ...]:
        """Found on first use, because each is tried on the design before it is offered."""
        return tuple(self.find_remedies())


@dataclass(frozen=True)
class Solution:
    kind: str
    results: Mapping[str, Result]
    checks: tuple[Check, ...]

    @property
    def errors(self) -> tuple[Check, ...]:
        return tuple(check for check in self.checks if check.level is Level.ERROR)

    def as_json(self) -> dict[str, Any]:
        results = {
            name: {"value": _strict(result.value), "unit": result.unit}
            | ({} if result.measured is None else {"measured": _strict(result.measured)})
            | ({"words": result.words} if result.words else {})
            for name, result in self.results.items()
        }
        checks = [
            {"level": c.level.value, "code": c.code, "message": c.message, "remedies": [r.label for r in c.remedies]}
            for c in self.checks
        ]
        return {"kind": self.kind, "results": results, "checks": checks}


def _strict(value: Value) -> object:
    if isinstance(value, tuple):
        return [_strict(part) for part in value]
    return value if math.isfinite(value) else None


def unused_fields(design: Design) -> list[Check]:
    """A warning for values that have no effect, such as the radius of a knife edge."""
    idle = (field for field in design.walk() if field.stated and not field.applies)
    paths = [field.path for field in idle if field.value != 0 and not field.spec.kept]
    if not paths:
        return []
    message = f"No effect on this design: {', '.join(map(field_name, paths[:6]))}{', …' * (len(paths) > 6)}."
    return [Check(Level.WARNING, "unused-field", message, lambda: [Remedy("Leave it out", dict.fromkeys(paths))])]
