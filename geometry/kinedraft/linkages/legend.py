"""The problem and its answer in a line each, so that a sheet stands by itself."""

import math
from collections.abc import Iterator, Mapping

from kinedraft.document.solution import Value
from kinedraft.drawing.numbers import amount, figure
from kinedraft.linkages import words
from kinedraft.linkages.analysis import Analysis
from kinedraft.linkages.draft import RATES, TURNINGS
from kinedraft.linkages.figure import Figure, Letter
from kinedraft.linkages.linkage import GROUND


def driving(analysis: Analysis, now: Figure) -> str:
    chain, units, speed = analysis.chain, analysis.design.units.value, analysis.chain.design.driver.speed
    if chain.ram:
        driver, rate = f"Slider {chain.ram.point}", now.rate * now.guide(chain.ram).direction
        going = f"moving at {words.vector(rate, units, 1)}"
    else:
        driver, units = words.capital(chain.crank or ""), "rad"
        pace = words.rate(now.rate, units, 1) if speed is None else amount(speed, "rpm")
        going = f"turning at {pace} {words.sense(now.rate)}".strip()
    if chain.speeding:
        going += f", {'gaining' if chain.speeding > 0 else 'losing'} {words.rate(chain.speeding, units, 2)}"
    return f"{driver} at {words.driver_at(chain, now.position)}, {going}"


def lengths(analysis: Analysis) -> str:
    """From each link's first point to its others, and between the fixed pivots."""
    chain, found = analysis.chain, list[str]()
    for link, shape in chain.shapes.items():
        points = [point for point in shape if link != GROUND or point in chain.pins]
        for point in points[1:]:
            found.append(f"{Letter.of(points[0])}{Letter.of(point)} {figure(abs(shape[point] - shape[points[0]]))}")
    return f"Lengths ({analysis.design.units}): {', '.join(found)}"


def answer(analysis: Analysis, measured: Mapping[str, Value]) -> str:
    """The output's rates as the construction measures them, or else its stroke."""
    output = analysis.output
    found = list(_rates(analysis, measured)) or list(_stroke(analysis))
    return (
        f"{words.capital(output.name) if output.turns else Letter.of(output.name)}: {', '.join(found)}" if found else ""
    )


def _rates(analysis: Analysis, measured: Mapping[str, Value]) -> Iterator[str]:
    output = analysis.output
    for order in (1, 2):
        value = measured.get(f"{output.name}.{(TURNINGS if output.turns else RATES)[order]}")
        if isinstance(value, tuple):
            yield f"{'va'[order - 1]} = {words.vector(complex(*value), analysis.design.units, order)}"
        elif value is not None:
            sense = "" if abs(value) < 1e-9 else " ccw" if value > 0 else " cw"  # short, to fit the line
            yield f"{'ωα'[order - 1]} = {words.rate(value, 'rad', order)}{sense}"


def _stroke(analysis: Analysis) -> Iterator[str]:
    if (limits := analysis.limits) and analysis.output.turns:
        yield f"swing {amount(math.degrees(limits.stroke), '°')}"
    elif limits:
        yield f"stroke {amount(limits.stroke, analysis.design.units)}"
    if analysis.time_ratio:
        yield f"time ratio {figure(analysis.time_ratio)}"
