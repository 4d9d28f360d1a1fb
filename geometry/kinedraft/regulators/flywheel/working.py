"""The working of a flywheel's problem."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

import numpy as np

from kinedraft.mechanism.arithmetic import Arithmetic, spin_working
from kinedraft.mechanism.problem import WORKING_DIGITS, Working, figure, worked
from kinedraft.mechanism.results import Result
from kinedraft.regulators.flywheel.design import Type
from kinedraft.regulators.flywheel.model import FlywheelModel
from kinedraft.units.dimensions import RPM, SECONDS_PER_MINUTE, Dimension
from kinedraft.units.showing import format_amount

MOST_LOOPS_ADDED = 12  # in one line


def working(model: FlywheelModel, results: Mapping[str, Result]) -> Iterator[Working]:
    """Yield the working for the mean torque, the fluctuation of energy, and the wheel."""
    design = model.design
    if design.rim_mass:
        yield _inertia_from_mass(model, results["inertia"])
    if design.type is Type.PRESS and (design.motor_power or design.holes_per_minute or design.speed_before):
        yield from _timed_press(model, results)
        return
    yield spin_working("The mean speed", model.mean_speed)
    if "mean_torque" in results:
        yield from _mean_torque(model, results)
    if not (design.type is Type.ENERGY and design.energy_fluctuation):
        yield _fluctuation(model, results["energy_fluctuation"])
    yield from _wheel(model, results)


def _inertia_from_mass(model: FlywheelModel, result: Result) -> Working:
    design = model.design
    put = Arithmetic(model.units)
    share = "" if design.rim_share == 1 else f" / {figure(design.rim_share)}"
    numbers = f"{put.term(design.rim_mass or 0, Dimension.MASS)} × {put.length(model.rim.radius)}²{share}"
    return worked("The moment of inertia", f"I = m r²{share}", put.converted(numbers, Dimension.INERTIA), result)


def _timed_press(model: FlywheelModel, results: Mapping[str, Result]) -> Iterator[Working]:
    """The energy comes first, since the mean speed may depend on it."""
    design = model.design
    put = Arithmetic(model.units)
    work = put.term(design.work or 0, Dimension.ENERGY)
    rate = figure(SECONDS_PER_MINUTE / model.givens.cycle_time)
    if design.motor_power:
        numbers = f"60 × {put.term(design.motor_power, Dimension.POWER)} / {work}"
        yield worked("The holes in a minute", "n = 60 × power / W", numbers, results["holes_per_minute"])
    if design.punching_time:
        numbers = f"{figure(design.punching_time)} × {rate} / 60"
        yield Working(
            "The share of the cycle that punching takes", "s = t n / 60", numbers, figure(model.givens.punching)
        )
    yield _fluctuation(model, results["energy_fluctuation"])
    if design.speed_before:
        yield from _speed_after(model, results["speed_after"])
    yield spin_working("The mean speed", model.mean_speed)
    yield from _mean_torque(model, results)
    yield from _wheel(model, results)


def _speed_after(model: FlywheelModel, result: Result) -> Iterator[Working]:
    put = Arithmetic(model.units)
    before = figure(model.highest_speed)
    subject = "The speed after the blow"
    if band := model.design.fluctuation:
        numbers = f"{before} × (2 − {figure(band)}) / (2 + {figure(band)})"
        yield worked(subject, "N₂ = N₁ (2 − C) / (2 + C)", numbers, result)
    else:
        energy = put.term(model.energy_fluctuation, Dimension.ENERGY)
        numbers = f"√({before}² − 2 × {energy} / {put.term(model.inertia, Dimension.INERTIA)} × (60 / (2 × π))²)"
        yield worked(subject, "N₂ = √(N₁² − 2 ΔE / I × (60 / 2π)²)", numbers, result)
    mean = format_amount(model.mean_speed, "rpm", WORKING_DIGITS)
    yield Working("The speed midway", "N = (N₁ + N₂) / 2", f"({before} + {figure(model.lowest_speed)}) / 2", mean)


def _mean_torque(model: FlywheelModel, results: Mapping[str, Result]) -> Iterator[Working]:
    design = model.design
    put = Arithmetic(model.units)
    moment = model.moment
    spin = figure(model.mean_speed * RPM)
    is_steam_engine = design.type is Type.ENGINE and not design.forces
    if design.power and (is_steam_engine or design.type is Type.ENERGY):
        numbers = f"{put.term(design.power, Dimension.POWER)} / {spin}"
        yield worked("The mean torque", "T = power / ω", numbers, results["mean_torque"])
        return
    if is_steam_engine:
        strokes = len(design.lags) * (2 if design.double_acting else 1)
        cutoff = figure(design.cutoff)
        stroke = put.length(2 * (design.crank or 0))
        numbers = f"{strokes} × {put.force(design.piston_force or 0)} × {stroke} × {cutoff} × (1 − ln({cutoff}))"
        yield worked(
            "The work of a cycle, in n strokes of length L with a cut-off c",
            "W = n F L c (1 − ln c)",
            put.converted(numbers, Dimension.ENERGY),
            results["work_per_cycle"],
        )
    if design.type not in (Type.AREAS, Type.HARMONICS):
        numbers = f"{put.term(moment.work_per_cycle, Dimension.ENERGY)} / ({figure(moment.cycle)} × π / 180)"
        subject = "The mean torque, where the work W of a cycle is the area under the diagram"
        yield worked(subject, "T = W / θ", numbers, results["mean_torque"])
    numbers = put.converted(f"{put.term(moment.mean, Dimension.TORQUE)} × {spin}", Dimension.POWER)
    yield worked("The power", "T ω", numbers, results["power"])


def _fluctuation(model: FlywheelModel, result: Result) -> Working:
    design = model.design
    put = Arithmetic(model.units)
    if design.type is Type.PRESS:
        numbers = f"{put.shown(design.work or 0, Dimension.ENERGY)} × (1 − {figure(model.givens.punching)})"
        return worked("The fluctuation of energy, where punching takes a share s", "ΔE = W (1 − s)", numbers, result)
    if design.type is Type.ENERGY:
        work = f"{put.term(model.moment.mean, Dimension.TORQUE)} × {figure(design.cycle)} × π / 180"
        numbers = put.converted(f"{figure(design.energy_coefficient or 0)} × {work}", Dimension.ENERGY)
        return worked("The fluctuation of energy, from its coefficient k", "ΔE = k T θ", numbers, result)
    if design.type is Type.AREAS:
        sums = np.cumsum([0, *(design.areas or ())])
        numbers = f"({figure(float(sums.max()))} − {figure(float(sums.min()))})"
        formula = "ΔE = (greatest sum − least sum)"
        if design.angle_scale:
            scales = f"{put.term(design.torque_scale, Dimension.TORQUE)} × {figure(design.angle_scale)} × π / 180"
            numbers = put.converted(f"{numbers} × {scales}", Dimension.ENERGY)
            formula += " × both scales"
        else:
            numbers = " − ".join(put.shown(float(end), Dimension.ENERGY) for end in (sums.max(), sums.min()))
        return worked("The fluctuation of energy, from the running sums of the areas", formula, numbers, result)

    first, last = sorted((model.slowest_at, model.fastest_at))
    angles = model.moment.extreme_angles()
    energies = model.moment.energy(angles[(angles >= first) & (angles <= last)]).tolist()
    if len(energies) > MOST_LOOPS_ADDED + 1:
        energies = [energies[0], energies[-1]]
    loops = " + ".join(put.shown(after - before, Dimension.ENERGY) for before, after in pairwise(energies))
    subject = f"The fluctuation of energy, from {format_amount(first, '°')} to {format_amount(last, '°')}"
    return worked(subject, "ΔE = |sum of the loops between the two extremes of speed|", f"|{loops}|", result)


def _wheel(model: FlywheelModel, results: Mapping[str, Result]) -> Iterator[Working]:
    design = model.design
    put = Arithmetic(model.units)
    energy = put.term(model.energy_fluctuation, Dimension.ENERGY)
    inertia = put.term(model.inertia, Dimension.INERTIA)
    spin = figure(model.mean_speed * RPM)
    if not design.fluctuation:
        numbers = f"{energy} / ({inertia} × {spin}²)"
        yield worked("The speed's range over its mean", "C = ΔE / (I ω²)", numbers, results["speed_fluctuation"])
    else:
        numbers = put.converted(f"{energy} / ({figure(model.speed_fluctuation)} × {spin}²)", Dimension.INERTIA)
        yield worked("The moment of inertia", "I = ΔE / (C ω²)", numbers, results["inertia"])
    if design.rim_mass:
        return
    share = "" if design.rim_share == 1 else f"{figure(design.rim_share)} × "
    numbers = put.converted(f"{share}{inertia} / {put.length(model.rim.radius)}²", Dimension.MASS)
    yield worked("The rim's mass", f"m = {share}I / r²", numbers, results["rim_mass"])
