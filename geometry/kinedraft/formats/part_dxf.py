"""A part as DXF that a shop can cut: full size, closed contours of arcs, and nothing else."""

import numpy as np

from kinedraft.document.quantities import Units
from kinedraft.document.solution import Part
from kinedraft.formats.dxf import finished, new_drawing, xy
from kinedraft.plane.arcs import flatten

LAYER = "CUT"


def part_dxf(part: Part, units: Units) -> bytes:
    drawing = new_drawing("R2000", units)
    drawing.layers.add(LAYER)
    space, on_layer = drawing.modelspace(), {"layer": LAYER}
    for contour in part.contours:
        vertices = [(*xy(arc.start), arc.bulge) for arc in contour]
        space.add_lwpolyline(vertices, format="xyb", close=True, dxfattribs=on_layer)
    for hole in part.holes:
        space.add_circle(xy(hole.center), hole.radius, dxfattribs=on_layer)
    rims = [hole.center + hole.radius * np.array([1, 1j, -1, -1j]) for hole in part.holes]
    points = np.concatenate([*(flatten(contour, 0.002) for contour in part.contours), *rims])
    x, y = points.real, points.imag
    return finished(drawing, complex(x.min(), y.min()), complex(x.max(), y.max()))
