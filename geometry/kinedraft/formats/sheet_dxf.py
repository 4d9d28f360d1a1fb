"""A whole sheet as DXF: a layer for each role, and real dimensions.

The main view is at full size in the design's units, with its origin at the file's, whatever the sheet's scale.
"""

import cmath
import math
import re

from ezdxf.enums import TextEntityAlignment

from kinedraft.document.quantities import Units
from kinedraft.drawing import lettering, marks
from kinedraft.drawing.marks import Mark, Role
from kinedraft.drawing.sheet import Sheet, View
from kinedraft.drawing.strokes import CHAIN, STROKES
from kinedraft.formats.dxf import finished, new_drawing, xy
from kinedraft.plane.points import as_xy

CAPITAL = 0.68  # DXF sizes text by its capitals, and the sheet by its em
STYLE = "KINEDRAFT"
LINETYPE = "CENTER"  # LibreCAD knows line types only by their usual names
_WEIGHTS = (9, 13, 15, 18, 20, 25, 30, 35, 40, 50, 53, 60, 70, 80)  # DXF allows only these, in 1/100 mm
_COLORS = {
    **dict.fromkeys((Role.GRID, Role.CONSTRUCTION, Role.AXIS), 8),
    **dict.fromkeys((Role.PITCH, Role.GRAPH, Role.LINK, Role.POSITION), 5),
    **dict.fromkeys((Role.ORDINATE, Role.VELOCITY), 94),
    **dict.fromkeys((Role.ACCELERATION, Role.CAUTION), 30),
    Role.FORCE: 6,
    Role.FAULT: 1,
    Role.PENCIL: 34,
}
_ALIGNMENTS = {
    -1: TextEntityAlignment.MIDDLE_LEFT,
    0: TextEntityAlignment.MIDDLE_CENTER,
    1: TextEntityAlignment.MIDDLE_RIGHT,
}


def sheet_dxf(sheet: Sheet, units: Units) -> bytes:
    writer = _Writer(sheet, units)
    for mark in sheet.marks():
        # A tint is no entity, and CAD draws its own dimensions.
        if mark.role not in marks.TINTS and (mark.role is not Role.DIMENSION or isinstance(mark, marks.Dimension)):
            writer.write(mark)
    return finished(writer.drawing, writer.from_paper(0j), writer.from_paper(complex(sheet.box.right, sheet.box.top)))


def literal(text: str) -> str:
    """Keep CAD from reading a user's text as its own codes: %%d, ^J and \\U+0041."""
    text = re.sub("%(?=%)|(?<=%)%|%(?=<)", "%%%", text).replace("^", "^ ")
    return re.sub(r"\\(?=[UuMm]\+)", r"\\U+005C", text)


class _Writer:
    def __init__(self, sheet: Sheet, units: Units) -> None:
        self.views, self.main = sheet.views, sheet.main
        self.from_paper = self.main.from_paper
        self.mm = mm = 1 / self.main.scale
        self.drawing = drawing = new_drawing("R2007", units)
        self.space = drawing.modelspace()
        drawing.header["$LWDISPLAY"] = 1
        drawing.styles.add(STYLE, font="arial.ttf")
        dashes = [length * mm * (-1) ** k for k, length in enumerate(CHAIN)]
        drawing.linetypes.add(LINETYPE, [sum(CHAIN) * mm, *dashes], description="Center lines and pitch curves")
        sizes = {"dimtxt": marks.SMALL * CAPITAL, "dimasz": marks.ARROW[0], "dimexo": 1, "dimexe": 1.5, "dimgap": 0.8}
        style = {"dimlfac": 1, "dimscale": 1, "dimdec": 4, "dimzin": 8, "dimdsep": ord("."), "dimtxsty": STYLE}
        style |= {"dimtad": 1, "dimtoh": 1, "dimcen": 0, "dimtofl": 0, "dimtmove": 1}
        drawing.dimstyles.new(STYLE, dxfattribs={**style, **{name: size * mm for name, size in sizes.items()}})

    def layer(self, role: Role) -> dict[str, object]:
        name, stroke = role.upper(), STROKES[role]
        if name not in self.drawing.layers:
            weight = min(_WEIGHTS, key=lambda weight: abs(weight - 100 * stroke.width))
            linetype = LINETYPE if stroke.chain else "Continuous"
            self.drawing.layers.add(name, color=_COLORS.get(role, 7), linetype=linetype, lineweight=weight)
        return {"layer": name}

    def write(self, mark: Mark) -> None:
        view, space, layer = self.views[mark.view], self.space, self.layer(mark.role)
        scale = view.scale * self.mm
        origin = self.from_paper(view.origin)

        def at(point: complex) -> tuple[float, float]:
            return xy(origin + point * scale)

        match mark:
            case marks.Line():
                space.add_line(at(mark.start), at(mark.end), dxfattribs=layer)
            case marks.Circle():
                space.add_circle(at(mark.center), mark.radius * scale, dxfattribs=layer)
            case marks.Arc():
                start, end = sorted(map(math.degrees, (mark.start, mark.start + mark.sweep)))
                space.add_arc(at(mark.center), mark.radius * scale, start, end, dxfattribs=layer)
            case marks.Polyline():
                points = as_xy(origin + mark.points * scale).tolist()
                # The flag runs a chain line on through the vertices, which are closer than its dashes.
                space.add_lwpolyline(points, format="xy", close=mark.closed, dxfattribs=layer).dxf.flags |= 128
            case marks.Arrowhead():
                corners = marks.barbs(view.to_paper(mark.tip), mark.direction)
                space.add_solid([xy(self.from_paper(corner)) for corner in corners], dxfattribs=layer)
            case marks.Dot():
                space.add_circle(at(mark.at), 0.7 * marks.DOT * self.mm, dxfattribs=layer)
            case marks.Text():
                self._text(mark, view, layer)
            case marks.Dimension(radial=True):
                radius, angle = cmath.polar(mark.end - mark.start)
                space.add_radius_dim(
                    at(mark.start),
                    radius=radius * scale,
                    angle=math.degrees(angle),
                    location=at(mark.place),
                    text=f"{mark.prefix}<>",
                    dimstyle=STYLE,
                    dxfattribs=layer,
                ).render()
            case marks.Dimension():
                space.add_linear_dim(
                    at(mark.place),
                    at(mark.start),
                    at(mark.end),
                    angle=math.degrees(cmath.phase(mark.way or mark.end - mark.start)),
                    text=f"{mark.prefix}<>",
                    dimstyle=STYLE,
                    dxfattribs=layer,
                ).render()

    def _text(self, mark: marks.Text, view: View, layer: dict[str, object]) -> None:
        box = lettering.box_of(mark, view)
        runs = [(mark.text, view.to_paper(mark.at) + mark.offset, mark.size, mark.align)]
        if mark.subscript:
            joint = complex(box.left + mark.size * lettering.ems(mark.text), box.center.imag)
            small = mark.size * marks.SUBSCRIPT
            runs = [(mark.text, joint, mark.size, 1), (mark.subscript, joint - 0.3j * mark.size, small, -1)]
        for words, place, size, align in runs:
            # CAD fonts lack the true minus sign.
            text = self.space.add_text(
                literal(words).replace("−", "-"), height=size * CAPITAL * self.mm, dxfattribs=layer
            )
            text.dxf.style, text.dxf.lineweight = STYLE, 18
            text.set_placement(xy(self.from_paper(place)), align=_ALIGNMENTS[align])
