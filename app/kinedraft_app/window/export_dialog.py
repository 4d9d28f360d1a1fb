"""Choosing what to export, with a preview of it."""

from collections.abc import Collection
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPixmap
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLabel,
    QLineEdit,
    QListWidget,
    QSpinBox,
    QWidget,
)

import kinedraft
from kinedraft.api import MOST_STEPS, make_part
from kinedraft.document.design import Design
from kinedraft.document.errors import DesignError
from kinedraft.document.files import write_whole
from kinedraft.document.machining import tolerance_of
from kinedraft.document.parts import Part
from kinedraft.drawing.marks import Mark, Role
from kinedraft.drawing.numbers import amount
from kinedraft.drawing.paper import PAPERS, SCREEN
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Axis, Box, Sheet, View
from kinedraft.kinds import sheet_of
from kinedraft.plane.arcs import flatten
from kinedraft_app import sheets
from kinedraft_app.handouts.progress import CancelledError
from kinedraft_app.painting.batches import gather
from kinedraft_app.painting.painter import Placement, paint, paint_finished
from kinedraft_app.painting.themes import PRINT
from kinedraft_app.window import style
from kinedraft_app.window.document import Document
from kinedraft_app.window.file_dialogs import ask_where_to_write
from kinedraft_app.window.watching import watched
from kinedraft_app.window.widgets import Picker, boxed, column, complain, label, row
from kinedraft_app.wording import part_report

PREVIEW = QSize(520, 368)
SCALES = ("10:1", "5:1", "2:1", "1:1", "1:2", "1:5", "1:10")

HANDOUTS = {
    "solution": "The data, each step with its drawing, the results, and last this sheet.",
    "lesson": "One file that steps and plays in any browser, on a phone too, with no network.",
    "motion": "One cycle, for slides.",
    "steps": "Each step with its caption, for long enough to read it.",
}


class Format(NamedTuple):
    name: str
    suffix: str
    part: str | None = None
    handout: str = ""

    @property
    def is_sheet(self) -> bool:
        return self.part is None and self.suffix not in (".csv", ".html", ".gif")


class ExportDialog(QDialog):
    def __init__(
        self,
        parent: QWidget,
        document: Document,
        design: Design,
        suggested: Path,
        hidden: Collection[Role] = (),
        mode: int = 0,
    ) -> None:
        """`design` is the document's, in the position shown. `suggested` is the file to offer, whatever its suffix."""
        super().__init__(parent)
        self.setWindowTitle("Export")
        self.document, self.design, self.suggested = document, design, suggested
        self.outcome, self.hidden, self.mode = "", hidden, mode
        self._formats = [
            *(Format(f"The {part}, for cutting (DXF)", ".dxf", part) for part in document.kind.parts(self.design)),
            *(Format(f"The drawing ({suffix[1:].upper()})", suffix) for suffix in (*sheets.PICTURES, ".dxf")),
            Format("The sweep, as a table (CSV)", ".csv"),
            Format("A worked solution (PDF)", ".pdf", handout="solution"),
            Format("A lesson for a browser (HTML)", ".html", handout="lesson"),
            Format("The motion, animated (GIF)", ".gif", handout="motion"),
            Format("The steps, animated (GIF)", ".gif", handout="steps"),
        ]
        self.formats = QListWidget()
        self.formats.setProperty("part", "steps")
        self.formats.addItems([each.name for each in self._formats])
        self.formats.setCurrentRow(0 if document.kind.full_size else len(self._formats) - 9)
        self.formats.setSpacing(2)
        self.formats.setFixedHeight((self.fontMetrics().height() + 7) * min(len(self._formats), 12) + 4)
        self.tolerance = QLineEdit(amount(tolerance_of(self.design) * self.design.units.mm, "mm", 6))
        self.paper, self.scale = Picker(), Picker()
        self.paper.addItems(["Smallest that fits", *PAPERS])
        self.scale.addItems(["Full size if it fits" if document.kind.full_size else "To fit the paper", *SCALES])
        self.rows = QSpinBox(minimum=1, maximum=MOST_STEPS, value=360)
        self.force = QCheckBox("Export it anyway")
        self._form = form = QFormLayout()
        for name, widget in (("Tolerance", self.tolerance), ("Paper", self.paper), ("Scale", self.scale)):
            form.addRow(name, widget)
        form.addRow("Rows", self.rows)
        self.report, self.fault = label(wrap=True), label(part="wrong", wrap=True)
        self._preview = QLabel()
        self._preview.setFixedSize(PREVIEW)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go = buttons.addButton("Export…", QDialogButtonBox.ButtonRole.AcceptRole)
        self.go.setDefault(True)
        buttons.accepted.connect(self._export)
        buttons.rejected.connect(self.reject)
        options = boxed(column(self.formats, form, self.report, self.fault, self.force, None, gap=10))
        options.setFixedWidth(290)
        self.setLayout(column(row(options, self._preview, gap=16), buttons, margin=14, gap=10))
        changes = (self.formats.currentRowChanged, self.paper.currentIndexChanged, self.scale.currentIndexChanged)
        for signal in (*changes, self.tolerance.textChanged, self.force.toggled):
            signal.connect(self._refresh)
        self._refresh()

    @property
    def format(self) -> Format:
        return self._formats[self.formats.currentRow()]

    def _page(self) -> tuple[str | None, float | None]:
        paper = self.paper.currentText() if self.paper.currentIndex() else None
        scale = sheets.read_scale(self.scale.currentText()) if self.scale.currentIndex() else None
        return paper, scale

    def _sheet(self) -> tuple[Sheet, str]:
        sheet, page = sheets.printed_sheet(self.design, *self._page())
        return sheet.without(self.hidden), f"{page.name}, scale {sheet.scale}"

    def _refresh(self) -> None:
        chosen = self.format
        rows = {self.tolerance: bool(chosen.part), self.paper: chosen.is_sheet, self.scale: chosen.is_sheet}
        for widget, shown in {**rows, self.rows: chosen.suffix == ".csv"}.items():
            self._form.setRowVisible(widget, shown)
        errors = self.document.solution.errors if chosen.part else ()
        self.force.setVisible(bool(errors))
        picture = QPixmap(PREVIEW * self.devicePixelRatioF())
        picture.setDevicePixelRatio(self.devicePixelRatioF())
        picture.fill(QColor(style.theme().desk))
        try:
            with QPainter(picture) as painter:
                self.report.setText(self._describe(painter))
            self.fault.setText(" ".join(check.message for check in errors))
            self.go.setEnabled(not errors or self.force.isChecked())
        except DesignError as error:
            self.report.clear()
            self.fault.setText(error.reason)
            self.go.setEnabled(False)
        self._preview.setPixmap(picture)

    def _describe(self, painter: QPainter) -> str:
        if self.format.part:
            part, report = make_part(self.design, self.format.part, self.tolerance.text())
            size = _paint_part(painter, part)
            across = f"{amount(size.width, '')} × {amount(size.height, self.design.units)}"
            return f"{part_report(report, self.design.units)}. The part is {across}; the dots are the ends of its arcs."
        if self.format.is_sheet:
            sheet, words = self._sheet()
            paint_finished(painter, sheet, Placement.fitting(sheet.box, PREVIEW.width(), PREVIEW.height(), 6), PRINT)
            words = f"{HANDOUTS['solution']} It is on {words}" if self.format.handout else words
            return f"{words}. Print it at 100%, not “fit to page”, and it is true to scale."
        if self.format.handout:
            sheet = sheet_of(self.design, SCREEN).without(self.hidden)
            if self.format.handout == "motion" and not sheet.moves:
                raise DesignError("Nothing moves on this sheet.")
            paint_finished(painter, sheet, Placement.fitting(sheet.box, PREVIEW.width(), PREVIEW.height(), 6), PRINT)
            return HANDOUTS[self.format.handout]
        painter.setPen(QColor(style.theme().text))
        columns = self.document.kind.sweep(self.design, 1)
        listing = "\n".join(f"{name} ({column.unit})" for name, column in columns.items())
        painter.drawText(self._preview.rect(), Qt.AlignmentFlag.AlignCenter, listing)
        return "One row for each equal step of the cycle, with these columns."

    def _export(self) -> None:
        chosen = self.format
        note = chosen.handout or ("sheet" if chosen.is_sheet and chosen.suffix == ".dxf" else "")
        several = chosen.part and sum(bool(each.part) for each in self._formats) > 1
        name = "-".join(filter(None, (self.suggested.stem, chosen.part if several else note))) + chosen.suffix
        path = ask_where_to_write(self, "Export", self.suggested.with_name(name), chosen.name)
        if path is None:
            return
        try:
            self.outcome = f"Wrote {path.name}: {self._write(path)}."
        except DesignError as error:
            complain(self, str(error))
            return
        except CancelledError:
            self.fault.setText("Stopped. No file was written.")
            return
        self.suggested = path
        self.accept()

    def _write(self, path: Path) -> str:
        if sort := self.format.handout:
            from kinedraft_app.handouts.writing import handout

            paper, scale = self._page()
            work = partial(handout, self.design, sort, paper=paper, scale=scale, hidden=self.hidden, mode=self.mode)
            write_whole(path, content := watched(self, "Exporting…", work))
            return f"{len(content) / 1e6:.2g} MB"
        if self.format.is_sheet:
            sheet, words = self._sheet()
            sheets.write_sheet(sheet, self.design.units, path)
            return words
        options = {"part": self.format.part, "tolerance": self.tolerance.text()}
        report = kinedraft.export(self.design, path, force=self.force.isChecked(), steps=self.rows.value(), **options)
        return part_report(report, self.design.units) if report else f"{self.rows.value()} rows"


def _paint_part(painter: QPainter, part: Part) -> Box:
    """Returns the part's extents."""
    outlines = [flatten(contour, 0.01) for contour in part.contours]
    points = np.concatenate(outlines)
    size = Box(points.real.min(), points.imag.min(), points.real.max(), points.imag.max())
    paper, scale = Box(-50, -50, 50, 50), 90 / max(size.width, size.height)
    view = View("part", paper, -size.center * scale, scale, Axis("x", ""), Axis("y", ""))
    marks: list[Mark] = []
    pen = Pen(view, marks)
    for outline, contour in zip(outlines, part.contours, strict=True):
        pen.curve(outline, Role.GRAPH, closed=True)
        for arc in contour:
            pen.dot(arc.start)
    for hole in part.holes:
        pen.circle(*hole, Role.GRAPH)
    painter.fillRect(0, 0, PREVIEW.width(), PREVIEW.height(), QColor(style.theme().paper))
    at = Placement.fitting(paper, PREVIEW.width(), PREVIEW.height())
    paint(painter, gather({"part": view}, marks), {"part": view}, at, style.theme())
    return size
