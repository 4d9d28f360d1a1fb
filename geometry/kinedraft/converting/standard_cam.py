"""Redesigning a copied cam: the cam of standard laws that is nearest to it, and how far that departs from it."""

from typing import Any, NamedTuple

import numpy as np

from kinedraft.cams.analysis.model import AnyCamModel, CamModel
from kinedraft.cams.design.cam import Cam
from kinedraft.cams.design.timing import Stroke
from kinedraft.cams.given.design import CamOutline
from kinedraft.cams.given.model import CamOutlineModel
from kinedraft.cams.kinematics.motion import ACCELERATION, VELOCITY, State
from kinedraft.cams.nearest_laws.rounding import round_steps
from kinedraft.cams.nearest_laws.segments import DECIMALS, nearest_segments
from kinedraft.cams.plate.design import PlateCam
from kinedraft.converting.carried_marks import located_on_sheet, readings_of, settle_at
from kinedraft.document.design import Design
from kinedraft.document.recipes import call
from kinedraft.document.table import slots
from kinedraft.document.user_marks import Shape
from kinedraft.drafting.cuts.working_edge import with_edge_uncut
from kinedraft.drafting.editing.revision import Revision, Sketch
from kinedraft.drafting.frames import stored
from kinedraft.errors import DesignError
from kinedraft.kinds import as_found, checked, model_of
from kinedraft.numerics.arrays import spaced
from kinedraft.numerics.rounding import snap
from kinedraft.plane.arcs import Contour
from kinedraft.plane.laws import Law

FREE_LAWS = (Law.SPLINE, Law.TABLE)
SAMPLES = 400  # of each segment, at which its departure is measured
BASE_SHIFT = 0.1  # of the departure: a round base radius may be so far off, besides the tolerance
_NOT_CARRIED = ("base_radius", "divisions", "marks", "underlay")  # an outline's fields that a plate cam means otherwise


class Departure(NamedTuple):
    """How far one segment of the new cam is from the old motion, in the unit of the lifts."""

    stroke: Stroke
    most: float


class Redesign(NamedTuple):
    """A cam of standard laws."""

    design: Cam
    departures: list[Departure]  # for each of its segments
    acceleration_ratio: float | None  # its greatest acceleration over the old cam's, if both are finite

    @property
    def departure(self) -> float:
        """The most by which its follower's displacement differs from the old one's, anywhere in the cycle."""
        return max(departure.most for departure in self.departures)


def with_standard_laws(design: Design) -> Redesign:
    """Return a plate cam for a given outline, or any other cam with its splines and tables restated.

    Raises `DesignError` if there is nothing to restate, or if no such cam can be built.
    """
    design = as_found(design)
    model = model_of(design)
    if isinstance(model, CamOutlineModel) and isinstance(design, CamOutline):
        cam: Cam = _plate_cam(design, model)
    elif isinstance(model, CamModel) and isinstance(design, Cam):
        cam = _restated(design, model)
    else:
        raise DesignError("Only a cam's motion can be restated in standard laws.")
    new_model = _model(cam)
    return Redesign(cam, _departures(model, new_model), _acceleration_ratio(model, new_model))


def _model(cam: Cam) -> AnyCamModel:
    model = model_of(cam)
    assert isinstance(model, CamModel)
    return model


def _plate_cam(design: CamOutline, model: CamOutlineModel) -> Cam:
    if model.fault:
        raise DesignError(model.fault.message)
    if model.is_motionless:
        raise DesignError("The follower does not move, so there is no motion to restate.")
    nearest = nearest_segments(model)
    lowest = State.at_rest(0.0, nearest.lowest * model.motion.lift_scale)
    base_radius = float(abs(model.seat.contact(lowest).point[0]))
    if base_radius <= model.tolerance:
        raise DesignError("This outline passes through its axis, and a plate cam needs a base circle.")
    fields = {name: value for name, value in design.unmarked().data().items() if name in slots(PlateCam)}
    kept = {name: value for name, value in fields.items() if name not in _NOT_CARRIED}
    kept.get("loads", {}).pop("polydyne_speed", None)  # it had no effect, and would now change the profile
    cam = PlateCam(**kept, base_radius=base_radius, start=nearest.start, segments=nearest.rows)

    departure = max(each.most for each in _departures(model, _model(cam))) * model.motion.lift_scale * model.seat.lever
    allowed = model.tolerance + BASE_SHIFT * departure
    round_radii = (snap(base_radius, step) for step in round_steps(base_radius))
    round_radius = next((radius for radius in round_radii if abs(radius - base_radius) <= allowed), base_radius)
    cam = checked(cam.changed({("base_radius",): round_radius}))
    shaped_bore = design.hole if design.bore_outline else None
    return _with_marks_of(design, cam.underlaid(design.underlay), shaped_bore)


def _restated(design: Cam, model: AnyCamModel) -> Cam:
    free_rows = [row for row, segment in enumerate(design.segments) if segment.moves and segment.law in FREE_LAWS]
    if not free_rows:
        raise DesignError("This cam has no spline or table to restate. Its laws are standard already.")
    rows: list[dict[str, Any]] = []
    start = design.start
    for row, segment in enumerate(design.segments):
        if row not in free_rows:
            rows.append(segment.data())
            continue
        nearest = nearest_segments(model, row)
        if row == 0:
            start = nearest.start
        rows += [_timed(new, design) for new in nearest.rows] if segment.time else nearest.rows
    cam = design.unmarked().changed({("segments",): rows, ("start",): start or None})
    return _with_marks_of(design, checked(cam).underlaid(design.underlay).with_source(""), None)


def _timed(row: dict[str, Any], design: Cam) -> dict[str, Any]:
    """A segment that stated its time gives way to others that do, since the cam's speed may follow from them."""
    field = design.cycle.field
    return {**row, field: None, "time": round(row[field] / design.graph_pace, 2 * DECIMALS)}


def _with_marks_of(old: Cam, cam: Cam, shaped_bore: Contour | None) -> Cam:
    """Marks that rested on the old construction stay where they were. A drawn outline is shown, and is not cut."""
    if not old.marks and not shaped_bore:
        return cam
    located = located_on_sheet(old)
    marks = with_edge_uncut(old.marks, old.units, old.drawn_part) if old.drawn_part else old.marks
    revision = Revision(located_on_sheet(cam.marked(marks)))
    settle_at(revision, readings_of(located, {number for number, row in located.rows.items() if row.in_part}))
    sketch = Sketch(revision, in_part="cam") if shaped_bore else None
    for arc in shaped_bore or ():  # a plate cam has no field for it, so it becomes a drawn hole
        assert sketch
        points = (arc.start, arc.middle, arc.end) if arc.sweep else (arc.start, arc.end)
        places = [call("place", stored(point.real), stored(point.imag)) for point in points]
        sketch.add(Shape.ARC_THROUGH if arc.sweep else Shape.LINE, *places)
    return cam.marked(revision.marks())


def _acceleration_ratio(old: AnyCamModel, new: AnyCamModel) -> float | None:
    """A step in the velocity is an unbounded acceleration, and then there is no ratio."""
    if old.wanted_motion.jumps(VELOCITY) or new.wanted_motion.jumps(VELOCITY):
        return None
    old_peak = _peak_acceleration(old)
    return _peak_acceleration(new) / old_peak if old_peak else None


def _peak_acceleration(model: AnyCamModel) -> float:
    return max(span.rough_peak(ACCELERATION) for span in model.wanted_motion.open_spans)


def _departures(old: AnyCamModel, new: AnyCamModel) -> list[Departure]:
    """The two are compared at the same cam angles. The ends of a segment are left out, since a drop may be there."""
    departures = []
    for stroke in new.segment_strokes:
        if not stroke.angle:
            departures.append(Departure(stroke, 0.0))
            continue
        angles = np.radians(spaced(stroke.start, stroke.end, SAMPLES + 2)[1:-1])
        wanted = old.wanted_motion.anywhere(angles + new.start - old.start).displacement
        most = float(np.abs(new.wanted_motion.anywhere(angles).displacement - wanted).max())
        departures.append(Departure(stroke, most / new.wanted_motion.lift_scale))
    return departures
