"""Changes that cure a cam's faults. Each is tried on the design before it is offered."""

import math
from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np

from kinedraft.cams.analysis.edits import with_dependent_edits
from kinedraft.cams.analysis.model import AnyCamModel
from kinedraft.cams.analysis.sizing import GRAINS, size_remedy, smallest_size_remedy
from kinedraft.cams.design.editing import DECIMALS, restated
from kinedraft.cams.design.follower import Tip
from kinedraft.cams.kinematics.motion import ACCELERATION, VELOCITY
from kinedraft.cams.kinematics.profile import Cause
from kinedraft.cams.kinematics.seating import seat_follower
from kinedraft.document.table import unchecked
from kinedraft.errors import DesignError
from kinedraft.field_paths import Edits, FieldPath
from kinedraft.mechanism.checks import Remedy
from kinedraft.numerics.rounding import round_up, snap
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.plane.laws import FREE, Law
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_amount, format_quantity

SPRING_MARGIN = 1.3  # of a suggested spring, over one that only just holds
ROLLER_SHARE = 0.8  # of the pitch curve's least radius, which leaves the rest for the profile
SEAT_TRIALS = 61  # offsets, or lengths of arm
SPARE_GRAIN = 0.01  # by which a base circle is kept off the very limit of its wall
PRECISIONS = (1 / 2000, 1 / 500, 1 / 200, 1 / 100, 1 / 50, 1 / 20)  # of the stroke, to try in turn

_EASED_LAWS = {
    Law.UNIFORM: Law.MODIFIED_UNIFORM,
    Law.ACCELERATING_HARMONIC: Law.HARMONIC,
    Law.RETARDING_HARMONIC: Law.HARMONIC,
    Law.ACCELERATING_PARABOLIC: Law.PARABOLIC,
    Law.RETARDING_PARABOLIC: Law.PARABOLIC,
}
_SMOOTH_LAWS = (Law.CYCLOIDAL, Law.POLYNOMIAL_345, Law.POLYNOMIAL_4567, Law.MODIFIED_SINE, Law.MODIFIED_TRAPEZOID)


def for_undercut(model: AnyCamModel) -> list[Remedy]:
    """Return the cures for the cause of the worst undercut."""
    cause = model.undercuts[0].undercut.cause
    if cause is Cause.BEND:
        larger = smallest_size_remedy(model)
        if larger and model.too_steep:
            larger = replace(larger, label=f"{larger.label}, which also eases the pressure angle")
        trials = [larger, _smaller_roller(model)]
    else:
        trials = [_timed_drops(model) if cause is Cause.DROP else _eased_ends(model)]
    cures = proven(model, trials, lambda new: all(found.undercut.cause is not cause for found in new.undercuts))
    if cause is not Cause.BEND or not cures:
        knife = Remedy("Use a knife edge", with_dependent_edits(model, {("follower", "tip"): Tip.KNIFE_EDGE}))
        cures += proven(model, [knife], lambda new: not new.undercuts)
    return cures


def for_pressure(model: AnyCamModel) -> list[Remedy]:
    """Return a larger cam and a better place for the follower or, if neither will do, a higher limit."""
    cures = proven(model, [smallest_size_remedy(model), _better_seat(model)], lambda new: not new.too_steep)
    if cures:
        return cures
    limit = math.ceil(max(peak.value for surface in model.surfaces for peak in surface.pressure.values()))
    accept = Remedy(f"Accept {limit}°", {("pressure_angle_limit",): limit, ("return_pressure_angle_limit",): None})
    return proven(model, [accept], lambda new: not new.too_steep)


def for_velocity_jump(model: AnyCamModel) -> list[Remedy]:
    """Return laws that start and end at rest, and time for any drops."""
    eased = proven(model, [_eased_ends(model)], lambda new: not new.motion.jumps(VELOCITY))
    return eased + proven(model, [_timed_drops(model)], lambda new: not new.motion.drops)


def for_acceleration_jump(model: AnyCamModel) -> list[Remedy]:
    """Return the cycloidal law in place of each rougher one."""
    changes: Edits = {}
    for stroke in model.strokes:
        if stroke.is_timed_move and stroke.law not in (*_SMOOTH_LAWS, *FREE):
            changes["segments", stroke.row, "law"] = Law.CYCLOIDAL
            changes |= {("segments", stroke.row, name): None for name in ("blend", "end_blend", "blend_law", "formula")}
    return proven(model, [Remedy("Use the cycloidal law", changes)], lambda new: not new.motion.jumps(ACCELERATION))


def for_bore(model: AnyCamModel) -> list[Remedy]:
    """Return a base circle that leaves enough metal round the hole."""
    if model.given_outline is not None:
        return []
    grain = GRAINS[model.units]
    hole_reach = max(abs(arc.start) for arc in model.hole or ())
    grains = math.ceil((hole_reach + model.wall_needed) / grain + SPARE_GRAIN)
    return proven(model, [size_remedy(model, snap(grains * grain, grain))], lambda new: not new.is_thin_walled)


def for_pivot(model: AnyCamModel) -> list[Remedy]:
    """Return a size of cam that clears the pivot."""
    return proven(model, [smallest_size_remedy(model)], lambda new: not new.fouls_pivot)


def for_jump(model: AnyCamModel) -> list[Remedy]:
    """Return more preload, a stiffer spring, and a lower speed."""
    forces = model.forces
    design = model.design
    if not forces or forces.is_jolted:
        return for_velocity_jump(model)

    def remedy(words: str, path: FieldPath, value: float, dimension: Dimension) -> Remedy:
        return Remedy(f"{words} {format_quantity(value, dimension, model.units)}", {path: value})

    preload = three_figures(forces.least_preload(SPRING_MARGIN))
    trials = [remedy("Use a preload of", ("loads", "preload"), preload, Dimension.FORCE)]
    rate = forces.least_spring_rate(SPRING_MARGIN)
    if 0 < rate < math.inf:
        trials.append(remedy("Use a spring of", ("loads", "spring_rate"), three_figures(rate), Dimension.STIFFNESS))
    if design.speed and forces.jump_speed:
        speed = three_figures(design.speed * forces.jump_speed / model.speed / math.sqrt(SPRING_MARGIN), side=-1)
        trials.append(remedy("Slow to", ("speed",), speed, Dimension.SPEED if design.rotates else Dimension.VELOCITY))
    return proven(model, trials, lambda new: not (new.forces and new.forces.jumps))


def for_roughness(model: AnyCamModel) -> list[Remedy]:
    """Return the finest precision that smooths the ripples out of a table or an outline."""
    paths: list[FieldPath]
    if model.given_outline is None:
        paths = [("segments", smoothing.row, "precision") for smoothing in model.smoothings]
        stroke = model.motion.stroke
        unit = model.design.lift_unit
    else:
        paths = [("precision",)]
        stroke = model.motion.top * model.seat.lever
        unit = model.units
    for share in PRECISIONS:
        precision = snap(round_up(share * stroke, (1, 2, 5)), COINCIDENT)
        trial = Remedy(f"Smooth to {format_amount(precision, unit)}", dict.fromkeys(paths, precision))
        if proven(model, [trial], lambda new: not new.ripples):
            return [trial]
    return []


def for_stress(model: AnyCamModel) -> list[Remedy]:
    """Return a wider cam, since the stress falls as the root of the width, and the hardest materials."""
    forces = model.forces
    if not forces or not forces.loads.width or not math.isfinite(forces.peak_stress.value):
        return []
    width = three_figures(forces.loads.width * (forces.peak_stress.value / forces.loads.allowed_stress) ** 2)
    trials = [
        Remedy(f"Use a width of {format_amount(width, model.units)}", {("loads", "width"): width}),
        Remedy("Use hardened steel", {("loads", "cam_material"): None, ("loads", "follower_material"): None}),
    ]
    return proven(model, trials, lambda new: not (new.forces and new.forces.is_overstressed))


def proven(
    model: AnyCamModel, trials: Iterable[Remedy | None], is_cured: Callable[[AnyCamModel], bool]
) -> list[Remedy]:
    """Return those of the trials that make a cam which is cured."""

    def works(trial: Remedy) -> bool:
        try:
            return is_cured(model.changed(trial.changes))
        except DesignError:
            return False

    return [trial for trial in trials if trial and works(trial)]


def three_figures(value: float, side: int = 1) -> float:
    """Return the next number of three figures above the value, or below it if `side` is −1."""
    grain = round_up(value / 1000, (1,))
    return snap(side * math.ceil(side * value / grain + COINCIDENT) * grain, grain)


def _smaller_roller(model: AnyCamModel) -> Remedy | None:
    """Return a roller that can follow the same pitch curve."""
    follower = model.design.follower
    least = min(surface.least_radius.value for surface in model.surfaces)
    if not follower.tip_radius or not math.isfinite(least):
        return None
    grain = GRAINS[model.units]
    radius = snap(math.floor(ROLLER_SHARE * (least + follower.tip_radius) / grain) * grain, grain)
    label = f"Use {follower.tip} radius {format_amount(radius, model.units)}"
    if model.seat.is_unrolled or model.design.slide:
        return Remedy(label, {("follower", "radius"): radius})
    base_radius = round(model.nominal_size + follower.tip_radius - radius, DECIMALS)
    label += f" on base radius {format_amount(base_radius, model.units, 6)}"
    return Remedy(label, {("follower", "radius"): radius, ("base_radius",): base_radius})


def _better_seat(model: AnyCamModel) -> Remedy | None:
    """Return the offset, arm or face that gives the most room under the limit."""
    design = model.design
    follower = design.follower
    if not model.has_base_circle_to_choose or design.slide:
        return None
    if follower.flat:
        name = "face_offset" if follower.swings else "face_tilt"
        return Remedy(f"Use no {name.replace('_', ' ')}", {("follower", name): None})
    name = "arm_length" if follower.swings else "offset"

    def excess(value: float) -> float:
        trial = unchecked(follower, **{name: value})
        try:
            seat = seat_follower(trial, model.nominal_size, design.sense, model.motion.stroke)
        except DesignError:
            return math.inf
        return float((seat.contact(model.motion.survey).pressure - model.pressure_limits).max())

    prime_radius = model.nominal_size + follower.tip_radius
    reachable = abs(follower.pivot_point) + np.linspace(-prime_radius, prime_radius, SEAT_TRIALS)
    values = [snap(value, GRAINS[model.units]) for value in reachable.tolist()]
    best = min((value for value in values if value > 0 or not follower.swings), key=excess, default=0.0)
    return Remedy(f"Use {name.replace('_', ' ')} {format_amount(best, model.units, 6)}", {("follower", name): best})


def _eased_ends(model: AnyCamModel) -> Remedy | None:
    if not model.motion.jumps(VELOCITY):
        return None
    changes: Edits = {}
    for stroke in model.strokes:
        if stroke.is_timed_move and stroke.law in _EASED_LAWS:
            changes["segments", stroke.row, "law"] = _EASED_LAWS[stroke.law]
    names = {str(law).replace("-", " ") for law in changes.values()}
    return Remedy(f"Use the {names.pop()} law" if len(names) == 1 else "Start and end each stroke at rest", changes)


def _timed_drops(model: AnyCamModel) -> Remedy | None:
    """Give each drop half the angle of its longer neighbor."""
    rows = [span.stroke.row for span in model.motion.drops]
    if not rows or model.given_outline is not None:
        return None
    angles = [stroke.angle for stroke in model.segment_strokes]
    changes: Edits = {}
    for row in rows:
        before = (row - 1) % len(angles)
        after = (row + 1) % len(angles)
        lender = after if angles[after] > angles[before] else before
        angles[row] = float(math.ceil(angles[lender] / 2))
        angles[lender] -= angles[row]
        changes["segments", row, "law"] = Law.CYCLOIDAL
    retimed: Edits = {("segments", row, "angle"): round(angle, DECIMALS) for row, angle in enumerate(angles)}
    changes |= restated(model.design, retimed)
    label = f"Spread the drop over {model.extent(angles[rows[0]])}" if len(rows) == 1 else "Give the drops time"
    return Remedy(label, changes)
