"""A plate cam's results, its sweep and its part."""

import math

import numpy as np

from kinedraft.cams.analysis import Analysis, analyze
from kinedraft.cams.checks import checks
from kinedraft.cams.drawing import constructed_positions
from kinedraft.cams.motion import ACCELERATION, VELOCITY
from kinedraft.cams.plate import PlateCam
from kinedraft.cams.segments import Action
from kinedraft.cams.stations import spoken, stations_of
from kinedraft.document.kind import Column
from kinedraft.document.solution import Named, Part, Result, Solution
from kinedraft.plane.figures import Circle
from kinedraft.plane.fitting import fit_arcs
from kinedraft.plane.points import as_xy


def solve(design: PlateCam) -> Solution:
    analysis = analyze(design)
    results = [*_strokes(analysis), *_profile(analysis), *_face(analysis), *_stations(analysis)]
    return Solution(design.kind, dict(results), checks(analysis))


def _strokes(analysis: Analysis) -> Named:
    design, motion = analysis.design, analysis.motion
    for action in analysis.actions:
        group, most = action.capitalize(), analysis.pressure[action]
        if design.speed:
            for name, order in (("velocity", VELOCITY), ("acceleration", ACCELERATION)):
                value = motion.peak(action, order) * analysis.speed**order
                yield f"{action}_peak_{name}", Result(value, analysis.rate_units[order - 1], f"Peak {name}", group)
        yield f"{action}_pressure_angle", Result(most.value, "°", "Pressure angle", group)
        yield f"{action}_pressure_angle_at", Result(most.angle, "°", "at cam angle", group)
    if design.speed and motion.drops and Action.RETURN not in analysis.actions:
        for name, unit in zip(("velocity", "acceleration"), analysis.rate_units, strict=False):
            yield f"return_peak_{name}", Result(math.inf, unit, f"Peak {name}", "Return")
    moving = [(index, stroke) for index, stroke in enumerate(motion.strokes) if stroke.lift and stroke.angle]
    if design.speed and len(moving) > len(analysis.actions):
        for index, stroke in moving:
            for name, order in (("velocity", VELOCITY), ("acceleration", ACCELERATION)):
                value, group = (
                    motion.peak(index, order) * analysis.speed**order,
                    f"Segment {index + 1}, {stroke.action}",
                )
                result = Result(value, analysis.rate_units[order - 1], f"Peak {name}", group)
                yield f"segment_{index + 1}.peak_{name}", result


def _profile(analysis: Analysis) -> Named:
    design, mechanism, least = analysis.design, analysis.mechanism, analysis.least_radius

    def length(value: float | tuple[float, float], label: str) -> Result:
        return Result(value, design.units.value, label, "Profile")

    yield "stroke", Result(analysis.motion.stroke, design.lift_unit, "Stroke", "Profile")
    if not design.follower.flat:
        yield "prime_radius", length(design.base_radius + mechanism.radius, "Prime radius")
    if most := analysis.pitch_point:
        point = complex((mechanism.contact(most.state).trace * mechanism.to_cam(most.state.angle))[0])
        yield "pitch_point", length((point.real, point.imag), "Pitch point")
        yield "pitch_circle_radius", length(abs(point), "Pitch circle radius")
    yield "least_radius_of_curvature", length(least.value, "Least convex radius")
    yield "least_radius_of_curvature_at", Result(least.angle, "°", "at cam angle", "Profile")
    if design.follower.rounded:
        yield "least_pitch_radius_of_curvature", length(least.value + mechanism.radius, "Same, pitch curve")
    if math.isfinite(analysis.least_hollow):
        yield "least_concave_radius", length(analysis.least_hollow, "Least concave radius")
    if analysis.undercuts:
        lost = analysis.undercuts[0].lost / analysis.motion.travel
        yield "lost_motion", Result(lost, design.lift_unit, "Motion lost", "Profile")


def _face(analysis: Analysis) -> Named:
    mechanism = analysis.mechanism
    if mechanism.face is None:
        return
    right, left = analysis.face_range
    lengths = {"face_width": (right + left, "Width needed")}
    if mechanism.swing:
        along = abs(((mechanism.rest - mechanism.pivot) / mechanism.face).imag)
        near, far = (right, left) if mechanism.swing < 0 else (left, right)
        lengths["contact_nearest"] = along - near, "Contact nearest the pivot"
        lengths["contact_farthest"] = along + far, "Contact farthest from it"
    else:
        lengths["contact_left"] = left, "Contact left of the stem"
        lengths["contact_right"] = right, "Contact right of the stem"
    for name, (value, label) in lengths.items():
        yield name, Result(value, analysis.design.units.value, label, "Face")


def _stations(analysis: Analysis) -> Named:
    """The follower at each lettered point: by its law, and as measured off the construction."""
    design, motion, mechanism = analysis.design, analysis.motion, analysis.mechanism
    rows = stations_of(motion.strokes, design.divisions)
    angles = np.radians([station.angle for row in rows for station in row[:-1]])
    displacement = motion.at(angles).rates[0]
    # Both ends of a drop have one angle, so a stroke's first station takes its level from the stroke.
    firsts = np.cumsum([0, *(len(row) - 1 for row in rows)])
    for first, row, stroke in zip(firsts, rows, motion.strokes, strict=False):
        if len(row) > 1:
            displacement[first] = stroke.level * motion.travel
    points = (mechanism.carry(mechanism.rest, displacement) * mechanism.to_cam(angles)).tolist()
    found = list(zip(constructed_positions(analysis), (displacement / motion.travel).tolist(), points, strict=True))
    for ((station, height, constructed), *_), value, _ in found:
        label, measured = f"{spoken(station.name)} at {station.angle:.4g}°", height if constructed else None
        yield f"{station.name}.displacement", Result(value, design.lift_unit, label, "Ordinates", measured)
    for (ordinate, trace, _), _, point in found:
        name, xy = ordinate.station.name, (point.real, point.imag)
        yield f"{name}.position", Result(xy, design.units.value, spoken(name), "Points", (trace.real, trace.imag))


def sweep(design: PlateCam, steps: int) -> dict[str, Column]:
    analysis = analyze(design)
    degrees = np.arange(steps, dtype=np.float64) * 360 / steps
    state = analysis.motion.at(np.radians(degrees))
    contact, to_cam = analysis.mechanism.contact(state), analysis.mechanism.to_cam(state.angle)
    units = (design.lift_unit, *analysis.rate_units, "°", design.units.value)
    readings = analysis.readings(state, contact).items()
    return {
        "angle": Column(degrees, "°"),
        **{name: Column(values, unit) for (name, values), unit in zip(readings, units, strict=True)},
        "pitch_curve": Column(as_xy(contact.trace * to_cam), design.units.value),
        "profile": Column(as_xy(contact.point * to_cam), design.units.value),
    }


def cam_part(design: PlateCam, tolerance: float) -> Part:
    analysis = analyze(design)
    contour, deviation = fit_arcs(analysis.profile.curves, tolerance)
    if design.keyway and analysis.hole:
        return Part((contour, analysis.hole), (), deviation)
    return Part((contour,), (Circle(0j, design.bore / 2),) if design.bore else (), deviation)
