"""The working of a belt drive's problem."""

import math
from collections.abc import Iterator, Mapping

from kinedraft.drives.belt.design import Section, Type, has_one_pulley, has_parallel_shafts
from kinedraft.drives.belt.model import BeltModel, Tensions
from kinedraft.drives.belt.problem import PULLEYS
from kinedraft.drives.wrapping import span_slope
from kinedraft.mechanism.arithmetic import Arithmetic, in_degrees
from kinedraft.mechanism.problem import Working, figure, worked
from kinedraft.mechanism.results import Result
from kinedraft.units.dimensions import Dimension, Units


def working(model: BeltModel, results: Mapping[str, Result]) -> Iterator[Working]:
    """Yield the working for the speeds, the wraps and the length, and then for the tensions."""
    yield from _speeds(model, results)
    if not has_parallel_shafts(model.design):
        yield from _skew_length(model, results)
    elif not has_one_pulley(model.design):
        yield from _parallel_length(model, results)
    yield from _grip(model, results)
    if model.tensions:
        yield from _tensions(model, model.tensions, results)


def _speeds(model: BeltModel, results: Mapping[str, Result]) -> Iterator[Working]:
    design = model.design
    driver = figure(model.driver_diameter)
    if design.thickness and design.driver_diameter:
        numbers = f"{figure(design.driver_diameter)} + {figure(design.thickness)}"
        answer = f"{driver} {design.units}"
        yield Working("Each diameter is taken to the middle of the belt", "D₁ = diameter + t", numbers, answer)
    if design.runs_at_best_speed:
        put = Arithmetic(design.units)
        mass = put.shown(design.belt_mass, Dimension.MASS_PER_LENGTH)
        root = f"√({put.force(design.max_tension or 0)} / (3 × {mass}))"
        numbers = f"{root} × 1000" if design.units is Units.MM else f"{root} × √(32.174) × 12"
        yield worked("The speed for the most power", "v = √(T₁ / 3m)", numbers, results["belt_speed"])
    if "driver_speed" in results:
        numbers = f"60 × {figure(model.belt_speed / design.units.meters)} / (π × {driver})"
        yield worked("The driver's speed", "N₁ = 60 v / (π D₁)", numbers, results["driver_speed"])
    if model.driver_speed and not has_one_pulley(design):
        yield _driven_pulley(model, results)
    if design.speed:
        numbers = f"π × {driver} × {figure(design.speed)} / 60"
        yield worked("The belt's speed", "v = π D₁ N₁ / 60", numbers, results["belt_speed"])


def _driven_pulley(model: BeltModel, results: Mapping[str, Result]) -> Working:
    design = model.design
    driver = figure(model.driver_diameter)
    speed = figure(model.driver_speed)
    slip, kept = (" (1 − s)", f" × (1 − {figure(design.slip)})") if design.slip else ("", "")
    if design.driven_speed:
        less, thickness = (" − t", f" − {figure(design.thickness)}") if design.thickness else ("", "")
        numbers = f"{driver} × {speed}{kept} / {figure(design.driven_speed)}{thickness}"
        return worked("The driven diameter", f"D₁ N₁{slip} / N₂{less}", numbers, results["driven_diameter"])
    numbers = f"{speed} × {driver}{kept} / {figure(model.driven_diameter)}"
    return worked("The driven speed", f"N₂ = N₁ D₁{slip} / D₂", numbers, results["driven_speed"])


def _parallel_length(model: BeltModel, results: Mapping[str, Result]) -> Iterator[Working]:
    """D is the larger diameter and d the smaller, so that the slope is never negative."""
    small, large = sorted((model.driver_diameter, model.driven_diameter))
    sign = "+" if model.is_crossed else "−"
    spread = f"({figure(large)} {sign} {figure(small)})"
    distance = figure(model.center_distance)
    slope = float(span_slope(large, small, model.center_distance, model.is_crossed))
    subject = "The slope of the spans, for a larger diameter D and a smaller d"
    if wrap := model.design.wrap:
        numbers = f"{spread} / (2 × sin(|180° − {figure(wrap)}°| / 2))"
        formula = f"C = (D {sign} d) / (2 sin ½|180° − θ|)"
        yield worked("The center distance, from the wrap", formula, numbers, results["center_distance"])
    if model.design.belt_length:
        subject += f". C = {distance} is found by trial, to give the stated length"
    yield Working(subject, f"α = arcsin((D {sign} d) / 2C)", f"arcsin({spread} / (2 × {distance}))", in_degrees(slope))
    smaller = "driver" if model.driver_diameter <= model.driven_diameter else "driven"
    numbers = f"180 {sign} 2 × {figure(math.degrees(slope))}"
    yield worked(f"The wrap on the {PULLEYS[smaller]}", f"θ = 180° {sign} 2α", numbers, results[f"{smaller}_wrap"])
    yield worked(
        "The belt's length, with α in radians",
        f"L = π (D + d) / 2 + α (D {sign} d) + 2C cos α",
        f"π × ({figure(large)} + {figure(small)}) / 2 + {figure(slope)} × {spread} "
        f"+ 2 × {distance} × cos({in_degrees(slope)})",
        results["length"],
    )


def _skew_length(model: BeltModel, results: Mapping[str, Result]) -> Iterator[Working]:
    route = model.route
    diameters = (model.driver_diameter, model.driven_diameter)
    for name, diameter, height in zip(("driver", "driven"), diameters, route.heights, strict=True):
        yield worked(
            f"The wrap on the {PULLEYS[name]}, which the belt comes to from a distance h",
            "θ = 180° + 2 arctan(D / 2h)",
            f"180 + 2 × arctan({figure(diameter)} / (2 × {figure(height)}))",
            results[f"{name}_wrap"],
        )
    arcs = " + ".join(f"{figure(size)} × {figure(wrap)}" for size, wrap in zip(diameters, route.wraps, strict=True))
    formula = "L = 2C + (D₁ θ₁ + D₂ θ₂) / 2"
    numbers = f"2 × {figure(model.center_distance)} + ({arcs}) / 2"
    if model.design.type is Type.GUIDE_PULLEY:
        cosines = " × ".join(f"cos({in_degrees(lean)})" for lean in route.leans)
        wrap_formula = "γ = arccos(cos(θ₁ − 180°) cos(θ₂ − 180°))"
        yield worked("The wrap on the guide", wrap_formula, f"arccos({cosines})", results["guide_wrap"])
        formula += " − r (2 tan ½γ − γ)"
        wrap = route.guide_wrap
        numbers += f" − {figure(model.guide_radius)} × (2 × tan({in_degrees(wrap / 2)}) − {figure(wrap)})"
    yield worked("The belt's length, with the wraps in radians", formula, numbers, results["length"])


def _grip(model: BeltModel, results: Mapping[str, Result]) -> Iterator[Working]:
    design = model.design
    if design.tension_ratio:
        return
    formula = "μθ"
    exponent = f"{figure(design.friction)} × {figure(min(model.route.wraps))}"
    if design.section is Section.V:
        formula += " / sin ½β"
        exponent += f" / sin({figure(design.groove_angle / 2)}°)"
    subject = "The ratio of the tensions, with the lesser wrap in radians"
    yield worked(subject, f"k = e^({formula})", f"e^({exponent})", results["tension_ratio"])


def _tensions(model: BeltModel, tensions: Tensions, results: Mapping[str, Result]) -> Iterator[Working]:
    design = model.design
    put = Arithmetic(design.units)
    speed = figure(model.belt_speed / design.units.meters)
    ratio = figure(model.tension_ratio)
    centrifugal = put.force(tensions.centrifugal)
    pull = put.force(tensions.pull)
    plus, added = (" + Tc", f" + {centrifugal}") if tensions.centrifugal else ("", "")
    if tensions.centrifugal:
        mass = put.shown(design.belt_mass, Dimension.MASS_PER_LENGTH)
        numbers = f"{mass} × ({speed} / 1000)²" if design.units is Units.MM else f"{mass} × ({speed} / 12)² / 32.174"
        yield worked("The centrifugal tension", "Tc = m v²", numbers, results["centrifugal_tension"])
    if design.power:
        numbers = f"{put.shown(design.power, Dimension.POWER)} × {put.power_factor} / ({design.belts} × {speed})"
        yield worked("The effective pull in each of n belts", "F = P / (n v)", numbers, results["pull"])
    elif tensions.pull:
        limit = put.force(design.max_tension or design.initial_tension or 0)
        letter = "T₁" if design.max_tension else "T₀"
        gripping, grip = (f"({letter} − Tc)", f"({limit} − {centrifugal})") if tensions.centrifugal else (letter, limit)
        if design.max_tension:
            formula, numbers = f"F = {gripping} (1 − 1 / k)", f"{grip} × (1 − 1 / {ratio})"
        else:
            formula, numbers = f"F = 2 {gripping} (k − 1) / (k + 1)", f"2 × {grip} × ({ratio} − 1) / ({ratio} + 1)"
        yield worked("The effective pull", formula, numbers, results["pull"])

    numbers = f"{pull} / ({ratio} − 1){added}"
    yield worked("The slack side's tension", f"T₂ = F / (k − 1){plus}", numbers, results["slack_tension"])
    numbers = f"{put.force(tensions.slack)} + {pull}"
    yield worked("The tight side's tension", "T₁ = T₂ + F", numbers, results["tight_tension"])
    if model.belt_speed and not design.power:
        yield worked(
            "The power", "P = n F v", f"{design.belts} × {pull} × {speed} / {put.power_factor}", results["power"]
        )
    yield from _sizing(model, tensions, results)


def _sizing(model: BeltModel, tensions: Tensions, results: Mapping[str, Result]) -> Iterator[Working]:
    design = model.design
    put = Arithmetic(design.units)
    if design.tension_per_width:
        numbers = f"{put.force(tensions.tight)} / {put.shown(design.tension_per_width, Dimension.STIFFNESS)}"
        yield worked("The belt's width", "b = T₁ / tension per width", numbers, results["width"])
    if "belts_needed" in results:
        yield Working(
            f"The belts needed, which is rounded up to {results['belts_needed'].value}",
            "n F / the pull of a belt at its limit",
            f"{design.belts} × {put.force(tensions.pull)} / {put.force(model.greatest_pull)}",
            figure(design.belts * tensions.pull / model.greatest_pull),
        )
    if "shaft_load" in results:
        tight = put.force(tensions.tight - tensions.centrifugal)
        slack = put.force(tensions.slack - tensions.centrifugal)
        cosine = f"cos({in_degrees(model.route.wraps.driver)})"
        yield worked(
            "The load on each shaft" + (", with Tc taken from both tensions" if tensions.centrifugal else ""),
            "R = n √(T₁² + T₂² − 2 T₁ T₂ cos θ)",
            f"{design.belts} × √({tight}² + {slack}² − 2 × {tight} × {slack} × {cosine})",
            results["shaft_load"],
        )
