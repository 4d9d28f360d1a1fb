"""The driver's motion and the answer, each in a line, so that a sheet on a screen stands by itself."""

import math
from collections.abc import Iterator, Mapping

from kinedraft.drawing.lettering import shortened
from kinedraft.drawing.marks import NORMAL
from kinedraft.drawing.pen import Pen
from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.analysis.words import RATES, TURNINGS
from kinedraft.linkages.solver.figure import Figure
from kinedraft.mechanism.results import Value
from kinedraft.units.showing import SHOWN_AS_ZERO, format_amount, format_number

# Millimeters of paper.
INSET = 1 + 2.6j  # of the line, from the view's lower left corner
MARGINS = 3.0  # the two together


def write(pen: Pen, line: str) -> None:
    """Write a line at the foot of the pen's view."""
    box = pen.view.box
    if line:
        at = pen.view.from_paper(complex(box.left, box.bottom) + INSET)
        pen.text(shortened(line, NORMAL, box.width - MARGINS), at, align=-1)


def driver_speed(figure: Figure) -> str:
    """Return the size of the driver's velocity, in the unit in which it was stated."""
    design = figure.chain.design
    if figure.chain.driving_slider:
        return words.size(figure.velocity, design.units, order=1)
    rpm = design.driver.speed
    return words.angular_size(figure.velocity, order=1) if rpm is None else format_amount(rpm, "rpm")


def driving(figure: Figure, *, is_slow: bool = False) -> str:
    """Return where the driver is and how it moves, with no full stop. If it `is_slow`, it has no speed to give."""
    chain = figure.chain
    design = chain.design
    if chain.driving_slider:
        driver = f"Slider {chain.driving_slider.point}"
        velocity = figure.velocity * figure.guide(chain.driving_slider).direction
        motion = f"moving at {words.vector(velocity, design.units, order=1)}"
        if is_slow:
            motion = f"moving slowly {words.direction(velocity)}"
        acceleration = words.size(chain.acceleration, design.units, order=2)
    else:
        driver = words.capital(chain.crank or "")
        speed = "slowly" if is_slow else f"at {driver_speed(figure)}"
        motion = f"turning {speed} {words.sense(figure.velocity)}".strip()
        acceleration = words.angular_size(chain.acceleration, order=2)
    if chain.acceleration and not is_slow:
        motion += f", {'gaining' if chain.acceleration > 0 else 'losing'} {acceleration}"
    return f"{driver} at {words.driver_at(chain, figure.position)}, {motion}"


def answer(model: LinkageModel, measured: Mapping[str, Value]) -> str:
    """Return the output's rates as the construction measures them, or else its stroke."""
    output = model.output
    findings = list(_measured_rates(model, measured)) or list(_stroke(model))
    if not findings:
        return ""
    name = words.capital(model.chain.called(output.name)) if output.is_link else Letter.of(output.name)
    return f"{name}: {', '.join(findings)}"


def _measured_rates(model: LinkageModel, measured: Mapping[str, Value]) -> Iterator[str]:
    output = model.output
    rates = TURNINGS if output.is_link else RATES
    for order, symbol, greek in ((1, "v", "ω"), (2, "a", "α")):
        value = measured.get(f"{output.name}.{rates[order]}")
        if isinstance(value, tuple):
            yield f"{symbol} = {words.vector(complex(*value), model.units, order)}"
        elif value is not None:
            reading = f"{greek} = {words.angular_size(value, order)}"
            sense = "ccw" if value > 0 else "cw"  # short, to fit the line
            yield reading if abs(value) < SHOWN_AS_ZERO else f"{reading} {sense}"


def _stroke(model: LinkageModel) -> Iterator[str]:
    limits = model.limits
    if limits and model.output.is_link:
        yield f"swing {format_amount(math.degrees(limits.stroke), '°')}"
    elif limits:
        yield f"stroke {format_amount(limits.stroke, model.units)}"
    if model.time_ratio:
        yield f"time ratio {format_number(model.time_ratio)}"
