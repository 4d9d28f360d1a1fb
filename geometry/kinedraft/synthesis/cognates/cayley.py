"""Cayley's diagram: the three four-bars, pulled out straight, in which every link's length is found by parallels."""

from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Box, bounds
from kinedraft.plane.figures import Line
from kinedraft.synthesis.cognates.model import CognatesModel
from kinedraft.synthesis.compass import point_on_coupler

CAYLEY = "cayley"
FLATTEST = 0.08  # E's height over the coupler's longest side. A flatter triangle gives no diagram that can be read


def has_a_diagram(model: CognatesModel) -> bool:
    """Tell whether E is far enough off the line AB."""
    shape = model.shape
    return abs(shape.imag) >= FLATTEST * max(1, abs(shape), abs(shape - 1))


def extent_of_diagram(model: CognatesModel) -> Box:
    """Return the box round the diagram."""
    base = model.lengths["crank"] + model.lengths["coupler"] + model.lengths["rocker"]
    return bounds([0j, complex(base), base * model.shape])


def draw_diagram(pen: Pen, model: CognatesModel) -> None:
    """Draw the diagram. Its letters are primed, since its pivots are not the true ones."""
    base = Line(0j, 1 + 0j)
    o = base.point
    a = base.at(model.lengths["crank"])
    b = base.parallel(a).at(model.lengths["coupler"])
    q = base.parallel(b).at(model.lengths["rocker"])
    e = point_on_coupler(a, b, model.place_of_e)
    along_ae = Line.through(a, e)
    along_be = Line.through(b, e)
    left_side = along_ae.parallel(o)
    right_side = along_be.parallel(q)
    s = left_side.meet(right_side)
    d = base.parallel(e).meet(left_side)
    g = base.parallel(e).meet(right_side)
    f = along_be.meet(left_side)
    h = along_ae.meet(right_side)

    for triangle, tint in (((a, b, e), Role.BODY), ((d, e, f), Role.MATE), ((e, g, h), Role.MATE)):
        pen.body(triangle, tint, Role.EDGE)
    pen.curve([o, q, s], Role.EDGE, closed=True)
    middle = (o + q + s) / 3
    down = -1j * model.shape.imag
    outward = {"A": down, "B": down, "E": -down, "O": o - middle, "Q": q - middle, "S": s - middle}
    outward |= dict.fromkeys("GH", down * right_side.direction)
    outward |= dict.fromkeys("DF", -down * left_side.direction)
    for name, place in zip("OABQESDFGH", (o, a, b, q, e, s, d, f, g, h), strict=True):
        pen.point(f"{name}′", place, outward[name])
