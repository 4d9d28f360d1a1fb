"""The handles on a flywheel's sheet."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from kinedraft.document.samples import FEW_ROWS, Samples
from kinedraft.drawing.handles import Handle, grain_for, slider
from kinedraft.drawing.sheet import View
from kinedraft.field_paths import Changes, FieldPath
from kinedraft.numerics.rounding import snap
from kinedraft.regulators.flywheel.design import MOST_LOAD, Type
from kinedraft.regulators.flywheel.model import FlywheelModel
from kinedraft.regulators.flywheel.torque import DEGREE
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import shown_unit

MOST_HARMONIC_HANDLES = 6


def speed_band_handle(model: FlywheelModel, view: View) -> Handle:
    """Return the handle on the highest speed. It changes the fluctuation, inertia or mass that is stated."""
    place = view.plot(model.moment.last, model.highest_speed)
    per_fluctuation = 0.5j * model.mean_speed / view.y.per
    if model.design.fluctuation:
        return slider("Fluctuation", view.name, place, ("fluctuation",), model.design.fluctuation, per_fluctuation)
    if mass := model.design.rim_mass:
        return slider("Mass", view.name, place, ("rim_mass",), mass, -per_fluctuation * model.speed_fluctuation / mass)
    per_inertia = -per_fluctuation * model.speed_fluctuation / model.inertia
    return slider("Inertia", view.name, place, ("inertia",), model.inertia, per_inertia)


def torque_handles(model: FlywheelModel, shown_view: View) -> Iterator[Handle]:
    """Yield the handles on the turning-moment diagram, which differ with the type."""
    design = model.design
    # The fields are in N·m, so read the same graph in those.
    torque_per_mm = shown_view.y.per * shown_unit(Dimension.TORQUE, model.units).size
    view = shown_view._replace(y=shown_view.y._replace(per=torque_per_mm))
    if design.type is Type.TABLE and design.points and len(design.points) <= FEW_ROWS + 1:
        yield from _row_handles(model, view, design.points)
    elif design.type is Type.HARMONICS and design.harmonics:
        yield from _harmonic_handles(model, view, design.harmonics)
    elif design.type is Type.AREAS:
        yield from _loop_handles(model, view)
    elif design.type is Type.ENERGY:
        field = "energy_coefficient" if design.energy_coefficient else "energy_fluctuation"
        yield _loop_handle(model, view, 0, "Fluctuation of energy", (field,), getattr(design, field))
    elif design.type is Type.PRESS:
        yield from _press_handles(model, view)
    elif design.type is Type.ENGINE and not design.forces:
        field = "power" if design.power else "piston_force"
        size = getattr(design, field)
        end_of_mean_line = view.plot(model.moment.last, model.moment.mean)
        yield slider("Mean torque", view.name, end_of_mean_line, (field,), size, 1j * end_of_mean_line.imag / size)


def _on_curve(model: FlywheelModel, view: View, angle: float) -> complex:
    return view.plot(angle, float(model.moment.torque(np.array([angle]))[0]))


def _row_handles(model: FlywheelModel, view: View, table: Samples) -> Iterator[Handle]:
    def drag(index: int, pointer: complex, pixel: float) -> Changes:
        rows = table.rows.copy()
        ends_move_together = index in (0, len(rows) - 1) and rows[0, 1] == rows[-1, 1]
        moved = [0, -1] if ends_move_together else [index]
        rows[moved, 1] = snap(view.reading(pointer)[1], grain_for(pixel * view.y.per))
        return {("points",): rows.tolist()}

    angles = model.moment.lagged(table.rows[:, 0], -model.design.lags[0])
    for index, (angle, torque) in enumerate(zip(angles.tolist(), table.rows[:, 1].tolist(), strict=True)):
        yield Handle(f"Row {index + 1}", view.name, view.plot(angle, torque), partial(drag, index))


def _harmonic_handles(model: FlywheelModel, view: View, table: Samples) -> Iterator[Handle]:
    def drag(index: int, start: complex, pointer: complex, pixel: float) -> Changes:
        rows = table.rows.copy()
        amplitude = rows[index, 1] + (pointer - start).imag * view.y.per
        rows[index, 1] = snap(amplitude, grain_for(pixel * view.y.per))
        return {("harmonics",): rows.tolist()}

    for index, order in enumerate(table.rows[:MOST_HARMONIC_HANDLES, 0].tolist()):
        first_peak = _on_curve(model, view, 90 / order)
        yield Handle(f"Sine of order {order:g}", view.name, first_peak, partial(drag, index, first_peak))


def _loop_handles(model: FlywheelModel, view: View) -> Iterator[Handle]:
    for index, area in enumerate(model.design.areas or ()):
        yield _loop_handle(model, view, index, f"Loop {index + 1}", ("areas", index), area)


def _loop_handle(model: FlywheelModel, view: View, index: int, name: str, path: FieldPath, size: float) -> Handle:
    mean_level = model.moment.mean / view.y.per
    peak = _on_curve(model, view, float(model.moment.knots[index : index + 2].mean()))
    rate = 1j * (peak.imag - mean_level) / size
    return slider(name, view.name, peak, path, size, rate, least=-MOST_LOAD if model.design.areas else None)


def _press_handles(model: FlywheelModel, view: View) -> Iterator[Handle]:
    design = model.design
    start, end = model.moment.knots[1:3].tolist()
    per_joule = 1j / view.y.per / ((end - start) * DEGREE)
    yield slider("Work", view.name, _on_curve(model, view, (start + end) / 2), ("work",), design.work or 0, per_joule)
    field = "punching" if design.punching else "punching_time"
    size = getattr(design, field)
    yield slider("Punching", view.name, view.plot(start, 0), (field,), size, (start - end) / view.x.per / size)
