"""The handles of a rolling pair. Those on the driver turn with it."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from kinedraft.drawing.handles import Changes, FieldPath, Handle, grain_for
from kinedraft.drawing.numbers import snap
from kinedraft.gears.rolling.analysis import Analysis
from kinedraft.gears.rolling.construction import BODIES, SPACE
from kinedraft.gears.rolling.design import Shape


def handles(analysis: Analysis) -> list[Handle]:
    design, outline = analysis.design, analysis.outline

    def on_driver(angle: float) -> complex:
        return complex(analysis.points(0, np.array([angle]))[0])

    def sized(label: str, name: str, at: complex, value: Callable[[complex], float], view: str = BODIES[0]) -> Handle:
        def drag(pointer: complex, pixel: float) -> Changes:
            grain = {"angle": 1.0, "least_ratio": 0.01, "greatest_ratio": 0.01}.get(name, grain_for(pixel))
            changes: dict[FieldPath, object] = {(name,): max(snap(value(pointer), grain), grain)}
            return {**design.companions(changes), **changes}

        return Handle(label, view, at, drag)

    def point(index: int, pointer: complex, pixel: float) -> Changes:
        return {("points", index): [snap(part, grain_for(pixel)) for part in (pointer.real, pointer.imag)]}

    def ratio(pointer: complex) -> float:
        return abs(pointer) / max(analysis.axis - abs(pointer), 1e-9)

    focal, stretch = (outline.greatest - outline.least) / 2, abs(analysis.axis)
    found = []
    match design.shape:
        case Shape.CYLINDERS:
            found = [sized("Diameter", "diameter", complex(-outline.greatest), lambda at: 2 * abs(at))]
        case Shape.ELLIPSE:
            # The end of the minor axis is half a major axis from each focus.
            half = (design.major_axis or 0.0) / 2
            waist = on_driver(math.acos(focal / half) / design.lobes)
            found = [
                sized(
                    "Major axis",
                    "major_axis",
                    on_driver(0.0),
                    lambda at: abs(at) + (design.minor_axis or 0) ** 2 / 4 / (abs(at) or 1),
                ),
                sized(
                    "Minor axis",
                    "minor_axis",
                    waist,
                    lambda at: (
                        (design.minor_axis or 0) + 2 * ((at - waist) / waist * half).real
                        if design.lobes > 1
                        else 2 * abs(at.imag)
                    ),
                ),
            ]
        case Shape.SPIRALS:
            found = [
                sized("Least ratio", "least_ratio", on_driver(0.0), ratio),
                sized("Greatest ratio", "greatest_ratio", on_driver(outline.lobe), ratio),
            ]
        case Shape.LOBES:
            found = [
                sized("Greatest radius", "greatest_radius", on_driver(0.0), abs),
                sized("Least radius", "least_radius", on_driver(outline.breaks[1]), abs),
            ]
        case Shape.POLYGON:
            found = [sized("Corner", "greatest_radius", on_driver(outline.lobe), abs)]
        case Shape.ECCENTRIC:
            top = complex(focal, outline.greatest - focal)
            found = [
                sized("Eccentricity", "eccentricity", complex(focal), lambda at: at.real),
                sized("Diameter", "diameter", top, lambda at: 2 * abs(at - focal)),
            ]
        case Shape.POINTS:
            places = enumerate(design.points or ())
            found = [Handle(f"Point {k + 1}", BODIES[0], complex(*at), partial(point, k)) for k, at in places]
    if design.center_distance or (analysis.round and stretch):
        found.append(
            sized("Center distance", "center_distance", complex(analysis.axis), lambda at: abs(at.real), SPACE)
        )
    return found
