"""The working of a linkage's problem: its position, its rates, and what it does in a cycle."""

import math
from collections.abc import Iterator, Mapping

from kinedraft.linkages.analysis.checks import drawn_construction
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.analysis.polygons import polygons_of
from kinedraft.linkages.analysis.words import RATES, driver_at
from kinedraft.linkages.design.options import OF_DYNAMICS, Construction
from kinedraft.linkages.design.short_forms import FourBar, SliderCrank
from kinedraft.linkages.wording.polygon_working import PolygonWorking, degrees
from kinedraft.linkages.wording.problem import added_forces, orders_asked, problem
from kinedraft.mechanism.problem import WORKING_DIGITS, Working, figure, worked
from kinedraft.mechanism.results import Result
from kinedraft.units.showing import format_amount


def working(model: LinkageModel, results: Mapping[str, Result]) -> Iterator[Working]:
    """Yield the working. A chain that does not run has none."""
    if model.fault:
        return
    design = model.design
    chain = model.chain
    if drawn_construction(chain) is Construction.COUNTERWEIGHTS:  # which are the same in every position
        from kinedraft.linkages.wording.counterweights import counterweights_working

        yield from counterweights_working(model, results)
        return
    if isinstance(design, FourBar):
        yield from _four_bar(model, design, results)
    elif isinstance(design, SliderCrank):
        yield from _slider_crank(model, design)
    rpm = chain.design.driver.speed
    if chain.crank and rpm is not None:
        omega = format_amount(chain.speed, "rad/s", WORKING_DIGITS)
        yield Working(f"The speed of the {chain.crank}", "ω = 2πN / 60", f"2 × π × {figure(rpm)} / 60", omega)
    if drawn_construction(chain) is Construction.FORCES:
        yield from _free_bodies(model, results)
        return
    for polygon in polygons_of(model.figure) or ():
        if polygon.order in orders_asked(model):
            yield from PolygonWorking(chain, polygon).lines()
    yield from _over_the_cycle(model, results)
    if drawn_construction(chain) is Construction.TORQUE or added_forces(model):
        from kinedraft.linkages.wording.load_working import load_working

        yield from load_working(model, results)
    if drawn_construction(chain) in OF_DYNAMICS:
        from kinedraft.linkages.wording.dynamics import dynamics_working

        yield from dynamics_working(model, results)


def _free_bodies(model: LinkageModel, results: Mapping[str, Result]) -> Iterator[Working]:
    """Balance each member in turn. Only inertia forces need the polygons of the motion first."""
    from kinedraft.linkages.forces.masses import masses_of
    from kinedraft.linkages.statics.loading import statics_at
    from kinedraft.linkages.wording.load_working import load_working
    from kinedraft.linkages.wording.statics_working import StaticsWorking

    if model.chain.has_speed and masses_of(model):
        for polygon in polygons_of(model.figure) or ():
            yield from PolygonWorking(model.chain, polygon).lines()
    yield from load_working(model, results, StaticsWorking(statics_at(model, 0.0)).lines())


def _angle(value: float) -> str:
    return format_amount(value, "°", WORKING_DIGITS)


def _four_bar(model: LinkageModel, design: FourBar, results: Mapping[str, Result]) -> Iterator[Working]:
    """Solve the triangles OAQ and ABQ by the law of cosines."""
    at = model.figure.at
    length = abs(at["Q"] - at["A"])
    oa, ab, qb, oq, aq = map(figure, (design.crank, design.coupler, design.rocker, design.ground, length))
    yield Working(
        "The diagonal",
        "AQ = √(OA² + OQ² − 2 OA OQ cos ∠QOA)",
        f"√({oa}² + {oq}² − 2 × {oa} × {oq} × cos({figure(design.angle - design.ground_angle)}°))",
        format_amount(length, design.units, WORKING_DIGITS),
    )
    transmission = results.get("B.transmission_angle")
    if transmission and isinstance(transmission.value, float) and 1 < transmission.value < 179:  # else it is flat
        yield worked(
            "The transmission angle",
            "∠ABQ = arccos((AB² + QB² − AQ²) / (2 AB QB))",
            f"arccos(({ab}² + {qb}² − {aq}²) / (2 × {ab} × {qb}))",
            transmission,
        )


def _slider_crank(model: LinkageModel, design: SliderCrank) -> Iterator[Working]:
    at = model.figure.at
    height = f"{figure(design.crank)} × sin({degrees(at['A'])})"
    formula = "OA sin θ"
    if design.offset:
        height += f" − {figure(design.offset)}"
        formula += " − offset"
    slope = math.degrees(math.asin(min(abs(at["A"].imag - design.offset) / design.rod, 1.0)))
    yield Working(
        "The rod's angle to the guide",
        f"φ = arcsin(|{formula}| / AB)",
        f"arcsin(|{height}| / {figure(design.rod)})",
        _angle(slope),
    )


def _over_the_cycle(model: LinkageModel, results: Mapping[str, Result]) -> Iterator[Working]:
    asked = problem(model).to_find
    if "stroke" in asked:
        yield _stroke(model, results)
    if "time_ratio" in asked and model.time_ratio:
        whole = model.cycle.length
        slower = figure(whole * model.time_ratio / (1 + model.time_ratio))
        yield worked(
            "The time ratio, from the driver's turn β in the slower stroke",
            f"β / ({figure(whole)}° − β)",
            f"{slower} / ({figure(whole)} − {slower})",
            results["time_ratio"],
        )
    if "peak_velocity" in asked and model.chain.speed and not model.chain.acceleration:
        yield from _peaks(model, results)


def _stroke(model: LinkageModel, results: Mapping[str, Result]) -> Working:
    design = model.design
    stroke = results["stroke"]
    if isinstance(design, SliderCrank) and model.output.slider and design.rod - design.crank > abs(design.offset):
        rod, crank, offset = map(figure, (design.rod, design.crank, abs(design.offset)))
        if not design.offset:
            return worked("The stroke", "2 OA", f"2 × {crank}", stroke)
        return worked(
            "The stroke",
            "√((AB + OA)² − offset²) − √((AB − OA)² − offset²)",
            f"√(({rod} + {crank})² − {offset}²) − √(({rod} − {crank})² − {offset}²)",
            stroke,
        )
    limits = results["output_limits"].value
    assert isinstance(limits, tuple)
    low, high = map(figure, limits)
    return worked(f"The {stroke.label.lower()}", "the upper limit − the lower limit", f"{high} − {low}", stroke)


def _peaks(model: LinkageModel, results: Mapping[str, Result]) -> Iterator[Working]:
    """At a steady speed, a rate is a derivative by the driver's position, times a power of that speed."""
    chain = model.chain
    place = "ψ" if model.output.is_link else "s"
    position, speed = ("x", "v") if chain.driving_slider else ("θ", "ω")
    for order, peak in enumerate(model.peaks, 1):
        if not math.isfinite(peak.size):
            continue
        result = results[f"peak_{RATES[order]}"]
        power = "²" if order == 2 else ""
        shown = float(model.cycle.shown(peak.position))
        where = driver_at(chain, shown % 360 if model.cycle.goes_round else shown)
        numbers = f"{figure(chain.speed)}{power} × {figure(peak.size / chain.speed**order)}"
        if result.shown_unit.size != 1:
            numbers += f" / {figure(result.shown_unit.size)}"
        yield worked(
            f"The peak {RATES[order]}, where its graph is farthest from zero, at {position} = {where}",
            f"{speed}{power} |d{power}{place}/d{position}{power}|",
            numbers,
            result,
        )
