"""Random cams, drawn as DXF files in the ways that CAD programs write them. Nothing here comes from the engine."""

import math
import random
from typing import NamedTuple

import ezdxf
import numpy as np
import shapely
from ezdxf.math import Matrix44

from table_layouts import random_motion

UNITS = {1: 25.4, 2: 304.8, 4: 1.0, 5: 10.0, 6: 1000.0, 9: 0.0254, 10: 914.4, 13: 0.001, 14: 100.0}
PLANES = [Matrix44(), Matrix44(), Matrix44.x_rotate(math.pi / 2), Matrix44.ucs((0, 1, 0), (0, 0, 1), (1, 0, 0))]


class Drawn(NamedTuple):
    """What a file stands for, in millimeters about the axis."""

    outline: shapely.LinearRing
    hole: shapely.LinearRing | None
    plain: bool  # nothing in it leaves a doubt, so it must be read with no question
    exact: bool  # it is of true arcs or coarse lines, which must not be smoothed


def ring(rows):
    """Flatten rows of a point and the bulge of the arc from it."""
    points = []
    for (start, bulge), (end, _) in zip(rows, [*rows[1:], rows[0]], strict=True):
        sweep = 4 * math.atan(bulge)
        shares = np.linspace(0, 1, 400 if bulge else 1, endpoint=False)
        points += list(
            start + (end - start) * ((np.exp(1j * sweep * shares) - 1) / (np.exp(1j * sweep) - 1) if bulge else shares)
        )
    return shapely.LinearRing([(point.real, point.imag) for point in points])


def circle(center, radius):
    return [(center + radius, 1.0), (center - radius, 1.0)]


def random_hole(chance):
    turn = np.exp(1j * chance.uniform(0, math.tau))
    sort = chance.choice(["round", "keyed", "flat", "two flats", "three flats", "square", "hexagon", "two keys"])
    if sort == "round":
        return circle(0j, chance.choice([4, 6.35, 8]))
    if sort in ("square", "hexagon"):
        count = 4 if sort == "square" else 6
        return [(7 * turn * np.exp(1j * math.tau * k / count), 0.0) for k in range(count)]
    count = {"keyed": 1, "flat": 1, "two flats": 2, "two keys": 2, "three flats": 3}[sort]
    half = 0.3 if "key" in sort else 0.6
    rows = []
    for k in range(count):
        way = turn * np.exp(1j * math.tau * k / count)
        first, last = (8 * way * np.exp(1j * side * half) for side in (-1, 1))
        rows.append((first, 0.0))
        if "key" in sort:
            rows += [(first + 2.5 * way, 0.0), (last + 2.5 * way, 0.0)]
        rows.append((last, math.tan((math.tau / count - 2 * half) / 4)))
    return rows


def random_outline(chance):
    """Return the sort of outline, its rows, and its points if it is drawn as a spline."""
    sort = chance.choice(["facets", "coarse", "spline", "eccentric", "tangent", "star"])
    motion = random_motion(chance)._replace(rise=120, fall=120)

    def polar(count, radius):
        angles = np.arange(count) * 360 / count
        return radius(angles) * np.exp(1j * np.radians(angles))

    if sort == "eccentric":
        return sort, circle(9 * np.exp(1j * chance.uniform(0, 6)), 32), None
    if sort == "tangent":
        slant = math.acos((30 - 12) / 33)
        up, down = np.exp(1j * slant), np.exp(-1j * slant)
        nose = math.tan(slant / 2)
        return sort, [(33 + 12 * down, nose), (33 + 12 * up, 0.0), (30 * up, 1 / nose), (30 * down, 0.0)], None
    if sort == "star":
        lobes = chance.choice([5, 8, 12])
        return sort, [(at, 0.0) for at in polar(8 * lobes, lambda a: 42 + 3 * np.cos(np.radians(lobes * a)))], None
    count = {"facets": chance.choice([180, 360]), "coarse": chance.choice([24, 36]), "spline": 1440}[sort]
    points = polar(count, lambda angles: 35 + motion(angles))
    return sort, [(at, 0.0) for at in points], points[::16] if sort == "spline" else None


def add_rows(space, rows, style, attributes=None):
    if style == "polyline":
        space.add_lwpolyline(
            [(at.real, at.imag, bulge) for at, bulge in rows], "xyb", close=True, dxfattribs=attributes
        )
        return
    for (start, bulge), (end, _) in zip(rows, [*rows[1:], rows[0]], strict=True):
        ends = (start.real, start.imag), (end.real, end.imag)
        if bulge:
            center, first, last, radius = ezdxf.math.bulge_to_arc(*ends, bulge)
            space.add_arc(center, radius, math.degrees(first), math.degrees(last), dxfattribs=attributes)
        else:
            space.add_line(*ends, dxfattribs=attributes)


def write_random_drawing(seed, folder):
    """Return the file and what it stands for."""
    chance = random.Random(seed)
    sort, outline, fit_points = random_outline(chance)
    hole = random_hole(chance) if chance.random() < 0.85 else None
    declared = chance.choice([*UNITS, 4, 4, 0, 0])
    size = UNITS.get(declared) or chance.choice([1.0, 25.4])
    drawing = ezdxf.new(units=declared, setup=["linetypes"])
    block = drawing.blocks.new("CAM")
    style = chance.choice(["polyline", "loose"])
    if fit_points is None:
        add_rows(block, outline, style)
    else:
        block.add_spline([(at.real, at.imag) for at in fit_points]).closed = True
    if hole:
        add_rows(block, hole, style)
    extras = chance.sample(["bolts", "dowel", "hub", "frozen", "center lines", "border", "twin", "text"], 2)
    if not hole:
        extras = [extra for extra in extras if extra not in ("dowel", "hub")]
    _add_extras(drawing, block, extras, outline)
    # With no hole, only the origin can show where the axis is.
    shift = Matrix44.translate(*chance.choice([(0, 0), (5, -3), (300, 140)] if hole else [(0, 0)]), 0)
    placing = Matrix44.chain(shift, Matrix44.scale(1 / size), chance.choice(PLANES))
    reference = drawing.modelspace().add_blockref("CAM", (0, 0)).transform(placing)
    if chance.random() < 0.6:
        reference.explode()
    drawing.saveas(folder / "drawing.dxf", fmt=chance.choice(["asc", "asc", "bin"]))
    plain = bool(declared) and not {"dowel", "twin"} & set(extras)
    if sort == "eccentric" and not hole and "border" in extras:  # it may as well be a plate with a hole
        plain = False
    return folder / "drawing.dxf", Drawn(ring(outline), hole and ring(hole), plain, sort not in ("facets", "spline"))


def _add_extras(drawing, block, extras, outline):
    if "bolts" in extras:
        for k in range(4):
            block.add_circle((18 * math.cos(k * math.pi / 2), 18 * math.sin(k * math.pi / 2)), 2)
    if "dowel" in extras:
        block.add_circle((12, 12), 3)
    if "hub" in extras:
        block.add_circle((0, 0), 12.5)
    if "frozen" in extras:
        drawing.layers.add("OLD").freeze()
        drawing.blocks.new("OLD").add_ellipse((0, 0), (90, 0), 0.8, dxfattribs={"layer": "EDGES"})
        block.add_blockref("OLD", (0, 0), dxfattribs={"layer": "OLD"})
    if "center lines" in extras:
        block.add_line((-80, 0), (80, 0))
        block.add_line((0, -80), (0, 80), dxfattribs={"linetype": "CENTER"})
    if "border" in extras:
        block.add_lwpolyline([(-150, -120), (320, -120), (320, 120), (-150, 120)], close=True)
        block.add_lwpolyline([(150, -120), (310, -120), (310, -85), (150, -85)], close=True)
    if "twin" in extras:
        add_rows(block, [(1.1 * at + 170, bulge) for at, bulge in outline], "polyline")
    if "text" in extras:
        block.add_text("CAM 14").set_placement((0, -90))
