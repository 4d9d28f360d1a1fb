"""The lines and arcs in a DXF file, in the plane and with its blocks expanded."""

import io
import logging
import math
import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.filemanagement import read
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.math import OCS

from kinedraft.document.errors import DesignError
from kinedraft.document.files import decode
from kinedraft.plane.arcs import Arc
from kinedraft.plane.points import heading

MOST_ARCS = 300_000
MOST_DEPTH = 12
FINE = 1e-6  # of a spline's size: how closely it is followed
_UNITS = {1: 25.4, 2: 304.8, 4: 1.0, 5: 10.0, 6: 1000.0}  # $INSUNITS, in millimeters
_SUBCLASSES = {"LWPOLYLINE": "AcDbPolyline", "SPLINE": "AcDbSpline", "ELLIPSE": "AcDbEllipse"}
_OWN_CODES = ("10", "38", "39", "43", "70", "71", "90", "210")  # that end the tags common to all entities
_BROKEN = r"center|dash|hidden|phantom|divide|dot|acad_iso"
_GUIDES = r"construct|cent(er|re)[ _-]?(line|mark|$)|defpoints|pitch|^dim"
_BINARY = b"AutoCAD Binary DXF"


class Figure(NamedTuple):
    chains: list[list[Arc]]  # one for each entity
    mm: float | None  # the unit that the file declares
    guides: int  # the entities that were left out for not being edges


def is_dxf(raw: bytes) -> bool:
    return raw.startswith(_BINARY) or bool(
        re.search(rb"(^|[\r\n\xbf\xfe])\s*0\s*[\r\n]SECTION", raw[:20_000].replace(b"\0", b""))
    )


def read_figure(raw: bytes) -> Figure:
    quiet = logging.getLogger("ezdxf")
    level = quiet.level
    quiet.setLevel(logging.CRITICAL)
    try:
        drawing = Drawing.load(binary_tags_loader(raw)) if raw.startswith(_BINARY) else _recovered(raw)
        hidden = {layer.dxf.name.lower() for layer in drawing.layers if layer.is_off() or layer.is_frozen()}
        linetypes = {layer.dxf.name.lower(): layer.dxf.linetype for layer in drawing.layers}
        edges, guides, count = list[list[Arc]](), list[list[Arc]](), 0
        for entity in _expanded(drawing.modelspace(), hidden, 0):
            chain = [arc for arc in _arcs(entity) if arc.start != arc.end]
            if chain and (np.abs(np.array(chain)) < 1e12).all():
                (guides if _is_guide(entity, linetypes) else edges).append(chain)
            if (count := count + 1 + len(chain)) > MOST_ARCS:
                raise DesignError(f"This drawing has over {MOST_ARCS:,} lines and arcs. Save just the cam's outline.")
    except DesignError:
        raise
    except Exception:  # a damaged file reaches any part of ezdxf
        raise DesignError("This DXF file is damaged, or cut short. Save it again from its CAD program.") from None
    finally:
        quiet.setLevel(level)
    # ezdxf reports meters for a file that says nothing.
    declared = _UNITS.get(drawing.units) if b"$INSUNITS" in raw.replace(b"\0", b"") else None
    return Figure(edges, declared, len(guides)) if edges else Figure(guides, declared, 0)


def _is_guide(entity: Any, linetypes: dict[str, str]) -> bool:
    layer, linetype = entity.dxf.layer.lower(), entity.dxf.linetype.lower()
    linetype = linetypes.get(layer, "").lower() if linetype == "bylayer" else linetype
    return bool(re.search(_BROKEN, linetype) or re.search(_GUIDES, layer))


def _recovered(raw: bytes) -> Drawing:
    """Some programs leave out the subclass markers, without which ezdxf cannot read these entities."""
    try:
        text = decode(raw)
    except DesignError:
        text = raw.decode("latin-1").replace("\r\n", "\n")
    lines, mended = text.lstrip("\n").split("\n"), list[str]()
    owed, handles = "", 0
    for code, value in zip(lines[::2], lines[1::2], strict=False):
        if code.strip() in ("0", "100"):
            owed, handles = _SUBCLASSES.get(value.strip(), ""), len(mended) + 2
        elif owed and code.strip() in _OWN_CODES:
            mended[handles:handles] = "100", "AcDbEntity"
            mended += ("100", owed)
            owed = ""
        elif code.strip() in ("5", "330"):
            handles = len(mended) + 2
        mended += (code, value)
    if len(mended) > len(lines) and "$ACADVER" not in text:  # or it is taken for R12, which has no such entities
        names, version = [line.strip() for line in mended], ["9", "$ACADVER", "1", "AC1015"]
        at = names.index("HEADER") + 1 if "HEADER" in names else 0
        mended[at:at] = version if at else ["0", "SECTION", "2", "HEADER", *version, "0", "ENDSEC"]
    text = "\n".join([*mended, ""])
    try:
        return read(io.StringIO(text))
    except Exception:  # as above
        return recover.read(io.BytesIO(text.encode()))[0]


def _expanded(entities: Iterable[Any], hidden: set[str], depth: int, owner: Any = None) -> Iterator[Any]:
    """In a block, what is on layer 0 takes the layer of the block's reference, and BYBLOCK takes its line type."""
    for entity in entities:
        if not entity.dxf.is_supported("layer") or entity.dxf.invisible:
            continue
        if owner is not None and entity.dxf.layer == "0":
            entity.dxf.layer = owner.dxf.layer
        if owner is not None and entity.dxf.linetype.lower() == "byblock":
            entity.dxf.linetype = owner.dxf.linetype
        if entity.dxftype() == "INSERT" and depth < MOST_DEPTH and entity.block() is not None:
            for each in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield each
                yield from _expanded(each.virtual_entities(), hidden, depth + 1, entity)
        elif entity.dxf.layer.lower() not in hidden:
            yield entity


def _arcs(entity: Any) -> list[Arc]:
    sort = entity.dxftype()
    if sort == "LINE":
        return [Arc(_flat(entity.dxf.start), _flat(entity.dxf.end))]
    if sort in ("SPLINE", "ELLIPSE"):
        return _curve(entity)
    if sort in ("ARC", "CIRCLE"):
        start, end = (entity.dxf.start_angle, entity.dxf.end_angle) if sort == "ARC" else (0, 0)
        sweep = math.radians((end - start) % 360 or 360)
        parts = 1 + (sweep > 6)
        ends = (
            _flat(entity.dxf.center) + entity.dxf.radius * heading(math.radians(start) + sweep * k / parts)
            for k in range(parts + 1)
        )
        rows, closed = [(at, math.tan(sweep / parts / 4)) for at in ends], False
    elif sort == "LWPOLYLINE":
        rows, closed = [(complex(x, y), float(bulge)) for x, y, bulge in entity.get_points("xyb")], entity.closed
    elif sort == "POLYLINE" and (entity.is_2d_polyline or entity.is_3d_polyline):
        own = (vertex.dxf for vertex in entity.vertices if not vertex.dxf.flags & 16)  # not a spline's frame
        rows, closed = [(_flat(vertex.location), float(vertex.bulge)) for vertex in own], entity.is_closed
    else:
        return []
    # These are in the entity's own coordinates, which a mirrored one has upside down.
    ocs = OCS() if sort == "POLYLINE" and entity.is_3d_polyline else entity.ocs()
    across, up, way = _flat(ocs.ux), _flat(ocs.uy), ocs.uz.z
    if abs(way) < 0.999:
        return []
    points = [at.real * across + at.imag * up for at, _ in rows]
    sweeps = (4 * math.atan(bulge) * math.copysign(1, way) for _, bulge in rows)
    return list(map(Arc, points, points[1:] + points[: bool(closed)], sweeps))


def _flat(vector: Any) -> complex:
    return complex(vector.x, vector.y)


def _curve(entity: Any) -> list[Arc]:
    """As arcs through three points each, halved until they also pass through the points between."""
    if entity.dxftype() == "SPLINE" and entity.closed and not len(entity.control_points):
        points = list(entity.fit_points)  # ezdxf would leave it open
        entity.fit_points = points + points[:1] * (tuple(points[0]) != tuple(points[-1]))
    tool = entity.construction_tool()
    if entity.dxftype() == "SPLINE":
        knots = tool.knots()
        breaks, along = sorted(set(knots[tool.order - 1 : len(knots) - tool.order + 1])), tool.points
    else:
        breaks, along = (
            np.linspace(tool.start_param, tool.start_param + (tool.param_span or math.tau), 9).tolist(),
            tool.vertices,
        )
    ends = [_flat(point) for point in along([*breaks, (breaks[0] + breaks[1]) / 2])]
    within, found = FINE * max(abs(end - ends[0]) for end in ends), list[Arc]()
    spans = [(start, end, 0) for start, end in pairwise(breaks)][::-1]
    while spans:
        start, end, depth = spans.pop()
        points = [_flat(point) for point in along(np.linspace(start, end, 5).tolist())]
        arc = Arc.through(*points[::2])
        if depth < 8 and (
            arc.start == arc.end or abs(arc.sweep) > 1 or arc.distance(np.array(points[1::2])).max() > within
        ):
            spans += [((start + end) / 2, end, depth + 1), (start, (start + end) / 2, depth + 1)]
        else:
            found.append(arc)
    return found
