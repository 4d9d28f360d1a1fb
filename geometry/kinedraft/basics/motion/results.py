"""A motion diagram's results and its sweep."""

import numpy as np

from kinedraft.basics.motion.construction import Draft
from kinedraft.basics.motion.curves import Curves, curves_of, ramp_share
from kinedraft.basics.motion.design import MotionDiagram, Source
from kinedraft.basics.motion.drawing import measure
from kinedraft.basics.motion.layout import TITLES, axis_of
from kinedraft.document.kind import Column
from kinedraft.document.solution import Check, Level, Named, Remedy, Result, Solution, unused_fields
from kinedraft.drawing.numbers import amount


def solve(design: MotionDiagram) -> Solution:
    curves, units = curves_of(design), design.units.value
    draft = measure(curves)
    results = {
        f"peak_{name}": Result(curves.peak(name), axis_of(name, units).unit, f"Peak {name}", "Motion")
        for name in ("velocity", "acceleration")
    }
    results["stroke"] = Result(float(np.ptp(curves.survey["displacement"])), units, "Stroke", "Motion")
    results["duration"] = Result(float(np.ptp(curves.survey["time"])), "s", "Duration", "Motion")
    if design.law is Source.MODIFIED_UNIFORM:
        results["ramp_time"] = Result(ramp_share(design) * curves.last, "s", "Time on a ramp", "Motion")
    if curves.chosen is not None:
        results |= _readings(curves, draft, "T", curves.chosen)
    for number, place in enumerate(curves.stations.tolist()):
        results |= _readings(curves, draft, f"S{number}", place)
    return Solution(design.kind, results, (*_kinks(design), *unused_fields(design)))


def _readings(curves: Curves, draft: Draft, station: str, place: float) -> Named:
    base = "displacement" if curves.design.spatial else "time"
    where = amount(place, axis_of(base, curves.design.units).unit)
    for name, values in curves.at(np.array([place])).items():
        value = float(values[0]) * bool(abs(values[0]) > 1e-12 * np.abs(curves.survey[name]).max())
        measured = None if name == curves.design.given else draft.reading(name, place)
        label, group = f"At {where}", TITLES[name] * (name not in (base, curves.design.given))
        if station == "T":
            label, group = (TITLES[name], "At T") if measured is None else ("At T", group)
        yield f"{station}.{name}", Result(value + 0.0, axis_of(name, curves.design.units).unit, label, group, measured)


def _kinks(design: MotionDiagram) -> list[Check]:
    if not (
        design.points and design.law is Source.TABLE and design.given == "displacement" and design.join == "straight"
    ):
        return []
    slopes = np.divide(*np.diff(design.points.rows, axis=0).T[::-1])
    message = "The velocity jumps at each corner of the displacement, and the acceleration there has no bound."
    check = Check(Level.WARNING, "velocity-jump", message, lambda: [Remedy("Fair a curve", {("join",): None})])
    return [check] * bool(np.ptp(slopes) > 1e-9 * np.abs(slopes).max())


def sweep(design: MotionDiagram, steps: int) -> dict[str, Column]:
    curves = curves_of(design)
    table = curves.at(curves.first + (curves.last - curves.first) * np.arange(steps, dtype=np.float64) / steps)
    names = sorted(table, key=lambda name: name != ("displacement" if design.spatial else "time"))
    return {name: Column(table[name], axis_of(name, design.units).unit) for name in names}
