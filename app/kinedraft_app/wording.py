"""Results and reports in words, the same in the window and on the command line."""

import math

from kinedraft.api import Exported
from kinedraft.document.solution import Value
from kinedraft.drawing.numbers import amount, customary, figure

DIGITS = 5


def shown(value: Value | None, unit: str) -> str:
    if value is None:
        return ""
    if isinstance(value, tuple):
        return f"{', '.join(figure(part) for part in value)} {unit}".rstrip()
    if math.isinf(value):
        return "unbounded"
    divisor, unit = customary(unit)
    return amount(value / divisor, unit, DIGITS)


def part_report(report: Exported, units: str) -> str:
    deviation, tolerance = amount(report.deviation, units, 2), amount(report.tolerance, units, 3)
    return f"{report.arcs} arcs, measured deviation {deviation} (tolerance {tolerance})"
