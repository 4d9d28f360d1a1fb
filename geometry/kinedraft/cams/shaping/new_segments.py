"""Making the segments that take the place of others, timed as those were."""

from collections.abc import Sequence

import numpy as np

from kinedraft.cams.design.editing import DECIMALS
from kinedraft.cams.design.segments import Action, End, Segment
from kinedraft.cams.design.timing import LEAST_LIFT
from kinedraft.cams.shaping.stated_curve import Knot, StatedCurve
from kinedraft.document.samples import Samples
from kinedraft.document.table import unchecked
from kinedraft.field_paths import Changes
from kinedraft.numerics.rounding import tidy
from kinedraft.plane.laws import Law, formula_like


def replaced(curve: StatedCurve, rows: range, segments: Sequence[Segment]) -> Changes:
    """Return the change that puts these segments in place of some rows. The last takes the rest if that row did."""
    old = curve.design.segments
    new = list(segments)
    if old[rows[-1]].is_untimed and not old[rows[-1]].drops:
        new[-1] = unchecked(new[-1], angle=None, time=None)
    return {("segments",): [*old[: rows.start], *new, *old[rows.stop :]]}


def by_law(curve: StatedCurve, like: Segment, start: Knot, end: Knot, law: Law | None) -> Segment:
    """Return a rise or a return by this law, or a dwell if the ends are level. It is timed as `like` is."""
    timing = _timing(curve, like, end.angle - start.angle)
    lift = round(end.height - start.height, DECIMALS)
    if abs(lift) < LEAST_LIFT:
        return Segment(action=Action.DWELL, **timing)
    stroke = Segment(action=Action.RISE if lift > 0 else Action.RETURN, law=law, lift=abs(lift), **timing)
    if law is Law.FORMULA:
        return unchecked(stroke, formula=like.formula or formula_like(like.law))
    if law is Law.MODIFIED_UNIFORM:
        return unchecked(stroke, blend=like.blend, end_blend=like.end_blend, blend_law=like.blend_law)
    return stroke


def through(curve: StatedCurve, like: Segment, knots: Sequence[Knot]) -> Segment:
    """Return the spline from the first knot to the last. It may overshoot only if `like` is a spline that may.

    With no knots between, it is a dwell, or the polynomial that such a spline would be.
    """
    start, *inner, end = knots
    if not inner:
        return by_law(curve, like, start, end, Law.POLYNOMIAL)
    stroke = by_law(curve, like, start, end, Law.SPLINE)
    action = stroke.action if stroke.moves else Action.LOBE
    slopes = {round(knot.angle - start.angle, DECIMALS): knot.slope for knot in knots if knot.slope is not None}
    return unchecked(
        stroke,
        action=action,
        law=Law.SPLINE,
        points=points_from(start, inner, action),
        slopes=Samples(np.array(list(slopes.items()))) if slopes else None,
        overshoot=like.overshoot and like.moves and like.law is Law.SPLINE,
    )


def points_from(start: Knot, knots: Sequence[Knot], action: Action) -> Samples:
    """Return these knots as a segment states them: from its start, and the way that it goes."""
    rows = [[knot.angle - start.angle, (knot.height - start.height) * (action.sign or 1)] for knot in knots]
    return Samples(np.round(rows, DECIMALS))


def with_conditions(segment: Segment, of: Segment, *ends: End) -> Segment:
    """Return a segment with the rates that another states at these ends, as far as its law can take them."""
    rates = {Law.POLYNOMIAL: ("velocity", "acceleration", "jerk"), Law.SPLINE: ("velocity", "acceleration")}
    names = [f"{end}_{rate}" for end in ends for rate in rates.get(segment.law or Law.UNIFORM, ())]
    return unchecked(segment, **{name: getattr(of, name) for name in names})


def _timing(curve: StatedCurve, like: Segment, angle: float) -> dict[str, float]:
    design = curve.design
    if like.time is not None and design.pace:
        return {"time": tidy(angle / design.pace)}
    return {design.cycle.field: round(angle, DECIMALS)}
