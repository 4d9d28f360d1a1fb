"""A sheet as SVG, PDF or PNG, at the true size of its paper."""

import re
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSize, QSizeF
from PySide6.QtGui import QImage, QPageLayout, QPageSize, QPaintDevice, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from kinedraft.drawing.sheet import Box, Sheet
from kinedraft.drawing.strokes import CHAIN
from kinedraft_app.painting.painter import Placement, paint_finished
from kinedraft_app.painting.themes import PRINT, Theme

PNG_DOTS = 8  # to a millimeter: about 200 to an inch
VECTOR_DOTS = 100


def _paint(device: QPaintDevice, sheet: Sheet, dots: float, theme: Theme = PRINT) -> None:
    with QPainter(device) as painter:
        paint_finished(painter, sheet, Placement(1j * sheet.box.height * dots, dots), theme)


def image(sheet: Sheet, dots: float, theme: Theme = PRINT) -> QImage:
    picture = QImage(round(sheet.box.width * dots), round(sheet.box.height * dots), QImage.Format.Format_RGB32)
    picture.fill(theme.paper)
    _paint(picture, sheet, dots, theme)
    picture.setDotsPerMeterX(round(dots * 1000))
    picture.setDotsPerMeterY(round(dots * 1000))
    return picture


def _png(picture: QImage) -> bytes:
    return _written(lambda file: picture.save(file, "PNG"))  # type: ignore[call-overload]


def layout_for(paper: Box) -> QPageLayout:
    size = QPageSize(QSizeF(paper.height, paper.width), QPageSize.Unit.Millimeter)
    return QPageLayout(size, QPageLayout.Orientation.Landscape, QMarginsF())


def pdf_writer(file: QBuffer, title: str, paper: Box) -> QPdfWriter:
    writer = QPdfWriter(file)
    writer.setTitle(title)
    writer.setCreator("Kinedraft")
    writer.setResolution(round(25.4 * VECTOR_DOTS))
    writer.setPageLayout(layout_for(paper))
    return writer


def _pdf(sheet: Sheet, file: QBuffer) -> None:
    _paint(pdf_writer(file, sheet.title, sheet.box), sheet, VECTOR_DOTS)


def _svg(sheet: Sheet, file: QBuffer) -> None:
    size = QSize(round(sheet.box.width * VECTOR_DOTS), round(sheet.box.height * VECTOR_DOTS))
    generator = QSvgGenerator()
    generator.setOutputDevice(file)
    generator.setResolution(round(25.4 * VECTOR_DOTS))
    generator.setSize(size)
    generator.setViewBox(QRectF(0, 0, size.width(), size.height()))
    generator.setTitle(sheet.title)
    generator.setDescription("Drawn with Kinedraft")
    _paint(generator, sheet, VECTOR_DOTS)


def _written(write: Callable[[QBuffer], object]) -> bytes:
    file = QBuffer()
    file.open(QIODevice.OpenModeFlag.WriteOnly)
    write(file)
    return bytes(file.data().data())


def _mended(svg: bytes) -> bytes:
    # Qt names one face, and a reader who lacks it would get a serif. Its empty groups are most of the file.
    svg = re.sub(rb'(<[^<>]*? font-family="[^"<>]*)"', rb'\1, Arial, sans-serif"', svg)
    # It also forgets to scale dashes by a pen narrower than one unit.
    chain = ",".join(map(str, CHAIN)).encode()
    svg = re.sub(rb'(<g [^<>]*? stroke-dasharray=")[\d.,]+', rb"\g<1>" + chain, svg)
    return re.sub(rb"<g [^<>]*>\s*</g>\s*", b"", svg)


def painted(sheet: Sheet, suffix: str) -> Callable[[], bytes]:
    """The painting needs the window's fonts, and is done now. Packing it into a file may be left to another thread."""
    if suffix == ".png":
        return partial(_png, image(sheet, PNG_DOTS))
    if suffix == ".svg":
        return partial(_mended, _written(partial(_svg, sheet)))
    return partial(bytes, _written(partial(_pdf, sheet)))
