"""The handles of a rotor. Only what is stated has one, so that a drag leaves the unknowns unknown."""

import cmath
import math
from functools import partial

from kinedraft.balancing.rotating.design import BEARINGS
from kinedraft.balancing.rotating.masses import Rotating, measures_of
from kinedraft.balancing.rotating.model import RotorModel
from kinedraft.balancing.shaft_views import RING_GAP, top_of_plane
from kinedraft.drawing.draft import Draft
from kinedraft.drawing.handles import Handle, size_at
from kinedraft.drawing.pen import Pen
from kinedraft.field_paths import Changes, FieldPath
from kinedraft.numerics.rounding import snap, tidy

ANYWHERE = -math.inf  # the least value of a place along the shaft


def add_to_end_view(draft: Draft[RotorModel], pen: Pen, mass: Rotating, largest_radius: float) -> None:
    """Add a handle for the radius at the mass itself, and one for the angle on the ring."""
    row = draft.model.design.masses[mass.row]
    way = mass.heading or 1 + 0j
    draft.add_slider(f"Radius of {mass.name}", pen, (row.radius or 0.0) * way, ("masses", mass.row, "radius"), way)
    if row.angle is not None:
        on_ring = (largest_radius + RING_GAP * pen.mm) * way
        drag = partial(turned, ("masses", mass.row, "angle"), row.angle, way)
        draft.add_handle(Handle(f"Angle of {mass.name}", pen.view.name, on_ring, drag))


def add_to_side_view(draft: Draft[RotorModel], pen: Pen) -> None:
    """Add a handle at the foot of each stated plane, and of each bearing."""
    design = draft.model.design
    for name, place in design.named_planes.items():
        is_bearing = name in BEARINGS
        path = ("bearings", BEARINGS.index(name)) if is_bearing else ("masses", design.names.index(name), "plane")
        foot = top_of_plane(pen, place).conjugate()
        draft.add_slider(f"Plane of {name}", pen, foot, path, 1 + 0j, ANYWHERE)


def add_to_side(draft: Draft[RotorModel], pen: Pen, mass: Rotating, tail: complex, head: complex) -> None:
    """Add a handle for a stated mass or m r at the head of its side. It gives round numbers in the table's unit."""
    design = draft.model.design
    row = design.masses[mass.row]
    measures = measures_of(design)
    key, unit = ("mass", measures.mass) if row.unbalance is None else ("unbalance", measures.unbalance)
    stated = getattr(row, key)
    if stated is None or head == tail or (row.radius is None and row.unbalance is None):
        return
    shown = stated / unit.size
    rate = (head - tail) / shown

    def drag(pointer: complex, pixel: float) -> Changes:
        dragged = size_at(((pointer - tail) / rate).real, pixel / abs(rate))
        return {("masses", mass.row, key): tidy(dragged * unit.size)}

    name = f"{'Mass' if key == 'mass' else 'm r'} of {mass.name}"
    draft.add_handle(Handle(name, pen.view.name, head, drag))


def turned(path: FieldPath, stated: float, way: complex, pointer: complex, _pixel: float) -> Changes:
    """Return the change to a stated angle, in whole degrees, when its line is dragged from `way` to the pointer."""
    return {path: snap(stated + math.degrees(cmath.phase(pointer / way)), 1.0) % 360}
