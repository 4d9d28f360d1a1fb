"""An outline as a cam: which contour it is, where its axis lies, and its bore."""

import cmath
import math
from typing import Any, NamedTuple

import numpy as np
import shapely

from kinedraft.cams.given.design import CamOutline
from kinedraft.cams.given.outlines import MOST_ARCS
from kinedraft.document.errors import DesignError
from kinedraft.document.samples import Samples
from kinedraft.drawing.numbers import amount, figure, roughly
from kinedraft.importing.choices import Choices, Notes
from kinedraft.importing.drawings.joining import Joined
from kinedraft.importing.tables.lifts import smoothed
from kinedraft.plane.arcs import Contour, area, flatten
from kinedraft.plane.bundles import Bundle
from kinedraft.plane.figures import Circle
from kinedraft.plane.points import Points, as_xy
from kinedraft.plane.tracing import precision_of

FACETS = 12  # so many lines, each turning gently from the last, stand for a curve


def place(point: complex) -> str:
    return f"({figure(point.real, 6)}, {figure(point.imag, 6)})"


def _circle(contour: Contour) -> Circle | None:
    points = flatten(contour)
    center = (
        max(contour, key=lambda arc: abs(arc.sweep)).center
        if any(arc.sweep for arc in contour)
        else complex(points.mean())
    )
    radii = np.abs(points - center)
    lines = [arc.length for arc in contour if not arc.sweep]
    flat = 0 < len(lines) < 10 and max(lines) > 0.05 * radii.mean()  # its ends lie on the circle too
    if flat or points.size < 10 or np.ptp(radii) >= 2e-3 * radii.mean():
        return None
    return Circle(center, float(radii.mean()))


class Bore(NamedTuple):
    circle: Circle
    keyway: dict[str, float] | None = None
    odd: bool = False  # it has a flat, or some other shape that a design cannot hold


def _bore(contour: Contour) -> Bore | None:
    if circle := _circle(contour):
        return Bore(circle)
    arc = max(contour, key=lambda each: abs(each.sweep))
    if abs(arc.sweep) < math.pi:
        return None
    circle, lines = Circle(arc.center, 1 / abs(arc.curvature)), [each for each in contour if not each.sweep]
    if len(lines) != 3:
        return Bore(circle, odd=True)
    floor = max(lines, key=lambda line: abs(line.middle - circle.center))
    depth, angle = cmath.polar(floor.middle - circle.center)
    if depth <= circle.radius:
        return Bore(circle, odd=True)
    return Bore(circle, {"width": floor.length, "depth": depth - circle.radius, "angle": round(math.degrees(angle), 6)})


def pick(joined: Joined, choices: Choices, notes: Notes) -> tuple[Contour, list[Contour]]:
    """The cam's outline, and the holes in it."""
    contours = joined.contours
    # A border is four lines, and the rim of a face cam a circle.
    shaped = [each for each in contours[:20] if not (len(each) <= 4 and not any(arc.sweep for arc in each))]
    cams = [
        each
        for each in shaped
        if not _circle(each)
        and not (each is not shaped[0] and _bore(each) and abs(area(each)) < abs(area(shaped[0])) / 4)
    ]
    cams = [each for each in cams if abs(area(each)) > abs(area(shaped[0])) / 10]
    outline = next(iter(cams or shaped or contours), None)
    length = sum(arc.length for arc in outline or ())
    if not choices.contour and (outline is None or (joined.longest_open > 1.5 * length and len(joined.loose) <= 4)):
        if not joined.loose:
            raise DesignError("There is no closed outline in this drawing's model space.")
        start = joined.loose[0]
        end = min(joined.loose[1:] or [start], key=lambda tip: abs(tip - start))
        raise DesignError(
            f"The outline does not close: it has a gap of {figure(abs(end - start), 3)} at {place(start)}. Join its "
            "ends."
        )
    if choices.contour:
        if not 1 <= choices.contour <= len(contours):
            raise DesignError(f"This drawing has {len(contours)} closed contours. Choose one of them.", ("contour",))
        outline = contours[choices.contour - 1]
    assert outline
    if len(contours) > 1 and not choices.contour:
        notes.assumed["contour"] = (
            f"Of {len(contours)} closed contours, the cam is number {contours.index(outline) + 1} by size."
        )
    body = shapely.Polygon(as_xy(flatten(outline, 0.01)))
    inside = [
        each
        for each in contours[contours.index(outline) + 1 :]
        if shapely.contains_xy(body, each[0].start.real, each[0].start.imag)
    ]
    return outline, inside


def _axis(points: Points, bores: list[Circle]) -> tuple[complex, str]:
    size, body = float(np.abs(points - points.mean()).max()), shapely.Polygon(as_xy(points[:: 1 + points.size // 2000]))
    if any(abs(bore.center) < 1e-4 * size for bore in bores):
        return 0j, "the origin, where the bore is"
    # The dwells are arcs about the axis, so circles through three points often have their center there.
    some = points[:: 1 + points.size // 400]
    a, b = (np.roll(some, shift) - some for shift in (max(some.size // 20, 1), -max(some.size // 20, 1)))
    with np.errstate(all="ignore"):
        centers = some + a * b * (a - b).conj() / (a.conj() * b - a * b.conj())
    centers = centers[np.isfinite(centers) & shapely.contains_xy(body, centers.real, centers.imag)]
    votes = (np.abs(centers[:, None] - centers) < 3e-3 * size).sum(axis=1)
    dwell = complex(centers[votes.argmax()]) if centers.size and votes.max() > max(some.size / 25, 2) else None
    central = [bore for bore in bores if dwell is not None and abs(bore.center - dwell) < 0.02 * size]
    origin = shapely.contains_xy(body, 0, 0)
    if central or (bores and not origin):
        middle = complex(*body.centroid.coords[0])
        return max(
            central or bores, key=lambda bore: (round(bore.radius / size, 3), -abs(bore.center - middle))
        ).center, "the center of the bore"
    if origin:
        return 0j, "the origin"
    if dwell is not None:
        near = centers[np.abs(centers - dwell) < 3e-3 * size]
        return complex(np.median(near.real), np.median(near.imag)), "the center of its longest dwell"
    return complex(*body.centroid.coords[0]), "the middle of the outline, for want of a bore or a dwell"


def _faceted(contour: Contour) -> bool:
    bundle = Bundle(contour)
    lines, turns = bundle.sweeps == 0, np.abs(bundle.kinks)
    return len(contour) > MOST_ARCS or int((lines & np.roll(lines, -1) & (turns < math.radians(20))).sum()) >= FACETS


def _points(contour: Contour) -> Points:
    """The corners of its facets, with more along its arcs and its long lines."""
    usual = float(np.median([arc.length for arc in contour]))
    parts = (math.ceil(arc.length / usual) if arc.sweep or arc.length > 5 * usual else 1 for arc in contour)
    return np.concatenate([arc.points(min(count, 400) + 1)[:-1] for arc, count in zip(contour, parts, strict=True)])


def outline_cam(
    outline: Contour | Points,
    holes: list[Contour],
    axis: complex | None,
    factor: float,
    fields: dict[str, Any],
    choices: Choices,
    notes: Notes,
) -> CamOutline:
    """`axis` is in the file's coordinates, and `factor` takes those to the design's units."""
    units, bores = fields["units"], [bore for hole in holes if (bore := _bore(hole))]
    arcs = outline if isinstance(outline, tuple) and not _faceted(outline) else ()
    points = flatten(arcs, 0.01) if arcs else _points(outline) if isinstance(outline, tuple) else outline
    if axis is None:
        axis, why = _axis(points, [bore.circle for bore in bores])
        notes.assumed["axis"] = f"The axis is at {place(axis)}: {why}."
    elif axis and points.size > 3 and not shapely.contains_xy(shapely.Polygon(as_xy(points)), axis.real, axis.imag):
        low, high = (place(complex(end(points.real), end(points.imag))) for end in (np.min, np.max))
        raise DesignError(f"{place(axis)} is outside the outline, which lies between {low} and {high}.", ("axis",))
    size, precision = float(np.abs(points - axis).max()), choices.precision
    if arcs:
        starts = (np.array([arc.start for arc in arcs]) - axis) * factor
        rows = np.column_stack((as_xy(starts), [arc.bulge for arc in arcs]))
    else:
        # The corners of a drawing's facets may be rounded, but the points added between them are not.
        given = np.array([arc.start for arc in outline]) if isinstance(outline, tuple) else points
        rows, precision = as_xy((points - axis) * factor), precision or f"{precision_of(given) * factor:.3g}"
    central = [bore for bore in bores if abs(bore.circle.center - axis) < 2e-3 * size]
    if central:  # the larger ones are its hub, or chamfers
        circle, keyway, odd = min(central, key=lambda bore: (round(bore.circle.radius / size, 4), not bore.keyway))
        notes.found += ["The bore is made round: its flat or its keyways are left out."] * odd
        sized = keyway and {
            name: round(value * (1 if name == "angle" else factor), 6) for name, value in keyway.items()
        }
        fields = {**fields, "bore": round(2 * circle.radius * factor, 6), "keyway": sized}
    if others := len(holes) - bool(central):
        notes.found.append(f"{others} other hole{'s are' if others > 1 else ' is'} left out.")
    least = float(np.abs(points - axis).min()) * factor
    follower = {"tip": choices.tip or "roller", "radius": choices.radius or roughly(max(least / 4, size * factor / 20))}
    design = CamOutline(
        shape="points", points=Samples(rows.round(11)), precision=precision, follower=follower, **fields
    )
    if not design.follower.rounded:
        design = design.changed({("follower", "radius"): None})
    elif not (choices.tip and choices.radius):
        notes.assumed["follower"] = (
            f"The follower is a sliding {design.follower.tip} of radius {amount(design.follower.tip_radius, units)}."
        )
    across = " × ".join(figure(float(np.ptp(part)) * factor) for part in (points.real, points.imag))
    notes.found.insert(0, f"An outline of {len(rows):,} {'arcs and lines' if arcs else 'points'}, {across} {units}.")
    if design.outline.curves:
        notes.found.append(smoothed(design.outline.precision, design.outline.departure, units))
    return design
