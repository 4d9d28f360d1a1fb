"""Painting batches of marks on any of Qt's devices."""

from collections.abc import Iterable, Mapping
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF, QTransform

from kinedraft.drawing import marks
from kinedraft.drawing.marks import Role
from kinedraft.drawing.sheet import Box, Sheet, View
from kinedraft.drawing.strokes import CHAIN, STROKES
from kinedraft_app.painting.batches import Batch, Emphasis, gather
from kinedraft_app.painting.letters import write_texts
from kinedraft_app.painting.themes import Theme

STRENGTHS = {Emphasis.RECEDED: 0.5, Emphasis.PLAIN: 1.0, Emphasis.FRESH: 1.0}  # of the ink
FAINT = (Role.CONSTRUCTION, Role.CENTER, Role.POSITION, Role.AXIS)  # these are lit up in their own step
HEAVIEST = 8.0  # past this zoom pens grow no wider, so that zooming in shows more
QUICK_WIDTH = 3.0
HAIRLINE = 1.15  # pixels: Qt draws a line of one pixel ten times as fast as any other
_SMOOTH, _HOLLOW, _NO_PEN = QPainter.RenderHint.Antialiasing, Qt.BrushStyle.NoBrush, Qt.PenStyle.NoPen


class Finish(Enum):
    FINE = "fine"
    QUICK = "quick"  # a curve a few pixels wide is four hairlines side by side


class Placement(NamedTuple):
    """Where the paper lies on a device, whose y runs down."""

    origin: complex  # of the paper's lower left corner
    zoom: float  # the device's units to a millimeter

    @classmethod
    def fitting(cls, box: Box, width: float, height: float, margin: float = 0.0) -> "Placement":
        zoom = max(min((width - 2 * margin) / box.width, (height - 2 * margin) / box.height), 0.01)
        return cls(complex(width, height) / 2 - zoom * box.center.conjugate(), zoom)

    def to_device(self, point: complex) -> complex:
        return self.origin + self.zoom * point.conjugate()

    def to_paper(self, point: complex) -> complex:
        return ((point - self.origin) / self.zoom).conjugate()

    def rect(self, box: Box) -> QRectF:
        corner = self.to_device(complex(box.left, box.top))
        return QRectF(corner.real, corner.imag, box.width * self.zoom, box.height * self.zoom)

    def seen(self, room: QRectF) -> Box:
        low, high = self.to_paper(as_complex(room.bottomLeft())), self.to_paper(as_complex(room.topRight()))
        return Box(low.real, low.imag, high.real, high.imag)

    def transform(self, view: View) -> QTransform:
        origin, turn = self.to_device(view.origin), view.turn * self.zoom
        return QTransform(turn.real, -turn.imag, -turn.imag, -turn.real, origin.real, origin.imag)


@lru_cache(maxsize=256)
def ink(theme: Theme, role: Role, strength: float = 1.0) -> QColor:
    color = QColor(theme.inks[role])
    color.setAlphaF(color.alphaF() * strength)
    return color


@lru_cache(maxsize=512)
def _pen(theme: Theme, role: Role, strength: float, pixels: float, weight: float, lit: bool = False) -> QPen:
    """`pixels` is how many a millimeter takes; 0 for a device that has none."""
    width, chain = STROKES[role]
    if not width:
        return QPen(_NO_PEN)
    width *= weight * (1.7 if lit else 1)
    role = Role.ASIDE if lit else role
    thin = 0 < width * pixels < HAIRLINE
    pen = QPen(
        ink(theme, role, strength * (min(0.45 + 0.65 * width * pixels, 1.0) if thin else 1.0)), width * (not thin)
    )
    pen.setCapStyle(Qt.PenCapStyle.FlatCap)
    pen.setJoinStyle(Qt.PenJoinStyle.BevelJoin if pixels else Qt.PenJoinStyle.RoundJoin)
    if chain:
        pen.setDashPattern([max(length * pixels, 1.0) if thin else length / width for length in CHAIN])
    return pen


def paint(
    painter: QPainter,
    batches: Iterable[Batch],
    views: Mapping[str, View],
    at: Placement,
    theme: Theme,
    finish: Finish = Finish.FINE,
) -> None:
    painter.setRenderHints(_SMOOTH | QPainter.RenderHint.TextAntialiasing)
    raster = painter.paintEngine().type() == painter.paintEngine().Type.Raster
    pixels = at.zoom * painter.device().devicePixelRatioF() if raster else 0.0
    weight = theme.heft * (min(HEAVIEST * theme.heft / at.zoom, 1.0) if raster else 1.0)
    texts, transforms, quick = [], dict[str, QTransform](), finish is Finish.QUICK
    for batch in batches:
        role, strength = batch.role, STRENGTHS[batch.emphasis]
        if batch.texts:
            texts.append((ink(theme, role, (1 + strength) / 2), batch.texts))
        if not (batch.lines or batch.curves or batch.circles or batch.solids or batch.dots or batch.arrowheads):
            continue
        if batch.view not in transforms:
            transforms[batch.view] = at.transform(views[batch.view])
        painter.setTransform(transforms[batch.view])
        curves, wide = batch.curves, STROKES[role].width * weight * pixels
        if quick and curves and HAIRLINE <= wide < QUICK_WIDTH and strength == 1:
            _quick_curves(painter, batch, theme, pixels, wide)
            curves = []
        lit = role in FAINT and batch.emphasis is Emphasis.FRESH
        painter.setPen(_pen(theme, role, strength, pixels, weight / 2 if batch.fine else weight, lit))
        if batch.solids:
            # A tint is pale, and its edge is under a line.
            _solids(painter, batch, theme, strength, rough=quick and role in marks.TINTS)
        _strokes(painter, batch, curves)
        if batch.dots or batch.arrowheads:
            _spots(painter, batch, ink(theme, role, strength), weight)
    write_texts(painter, texts, views, at.origin, at.zoom, raster=raster)
    painter.resetTransform()


def _quick_curves(painter: QPainter, batch: Batch, theme: Theme, pixels: float, wide: float) -> None:
    painter.setPen(_pen(theme, batch.role, min(0.36 * wide, 1.0), pixels, 1 / wide))
    spread = 0.4 * (wide - 1) / pixels
    for curve in batch.curves:
        for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1)):
            painter.drawPolyline(curve.translated(x * spread, y * spread))


def _solids(painter: QPainter, batch: Batch, theme: Theme, strength: float, *, rough: bool) -> None:
    painter.setBrush(QColor(theme.metal) if batch.role is Role.LINK else ink(theme, batch.role, strength))
    painter.setRenderHint(_SMOOTH, not rough)
    for solid in batch.solids:
        painter.drawPath(solid)
    painter.setRenderHint(_SMOOTH)


def _strokes(painter: QPainter, batch: Batch, curves: list[QPolygonF]) -> None:
    if batch.lines:
        painter.drawLines(batch.lines)
    for curve in curves:
        painter.drawPolyline(curve)
    if batch.circles:
        painter.setBrush(_HOLLOW)
    for center, radius in batch.circles:
        painter.drawEllipse(center, radius, radius)


def _spots(painter: QPainter, batch: Batch, color: QColor, weight: float) -> None:
    painter.setPen(_NO_PEN)
    painter.setBrush(color)
    radius = marks.DOT * weight * (1.5 if batch.role is Role.CURSOR else 1.0)
    for dot in batch.dots:
        painter.drawEllipse(dot, radius, radius)
    for arrowhead in batch.arrowheads:
        painter.drawPolygon(arrowhead)


def paint_finished(painter: QPainter, sheet: Sheet, at: Placement, theme: Theme) -> None:
    painter.fillRect(at.rect(sheet.box), QColor(theme.paper))
    paint(painter, gather(sheet.views, sheet.marks()), sheet.views, at, theme)


def as_complex(point: QPointF) -> complex:
    return complex(point.x(), point.y())
