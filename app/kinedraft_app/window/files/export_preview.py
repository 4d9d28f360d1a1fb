"""The picture and the words that tell what an export would give. They are made on a job's thread."""

import numpy as np
from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QColor, QPainter

from kinedraft.api import PART_FORMATS, Exported, lay_out, make_part
from kinedraft.document.machining import machining_of, tolerance_of
from kinedraft.document.user_marks import Cut
from kinedraft.drawing.paper import SCREEN
from kinedraft.drawing.sheet import Sheet
from kinedraft.errors import DesignError, naming_part
from kinedraft.formats.part_files import BEAM_FORMATS, beyond_flat, milled_alone, not_held, verify_has_outline
from kinedraft.formats.rotary_files import rotary_file
from kinedraft.formats.rotary_gcode import rotary_minutes
from kinedraft.formats.solids import extra
from kinedraft.formats.solids.files import as_solid, needs_extra, rough_facets, solid_notes
from kinedraft.kinds import roller_path_of, sheet_of, solution_of, sweep_of
from kinedraft.mechanism.parts import Part
from kinedraft.shop.passes import cutting_minutes
from kinedraft.shop.profiles import with_kerf
from kinedraft.shop.rotary_path import rotary_path
from kinedraft.shop.setup import ToolError, kerf_warnings
from kinedraft.units.showing import format_amount, format_number
from kinedraft_app.handouts.progress import Progress
from kinedraft_app.painting.missing_letters import noting_missing_letters
from kinedraft_app.painting.painter import Placement, paint_finished
from kinedraft_app.painting.themes import PRINT, Theme
from kinedraft_app.parts_folder import plan_folder
from kinedraft_app.window.files.export_formats import HANDOUTS, Order
from kinedraft_app.window.files.layout_preview import paint_list, paint_sheets
from kinedraft_app.window.files.part_preview import PREVIEW, paint_part
from kinedraft_app.window.files.rotary_preview import paint_rotary
from kinedraft_app.window.files.solid_preview import eye_for, paint_solid
from kinedraft_app.window.widgets.basic import blank_picture
from kinedraft_app.wording import part_report

SHEET_MARGIN = 6  # pixels
ROUGH_DIGITS = 3


class Preview:
    """Making one does all the work of the export but the writing."""

    def __init__(self, order: Order, theme: Theme, pixel_ratio: float, progress: Progress) -> None:
        self._progress = progress
        self._order = order
        self._design = order.design
        self._theme = theme
        self.picture = blank_picture(PREVIEW, pixel_ratio, theme.desk)
        self.report = ""
        self.faults: list[str] = []
        self.can_be_forced = True
        self.lacks_extra = False  # OpenCascade is needed, and is not installed
        self.fitting_tool = 0.0  # the largest diameter that would do, if the tool is too large
        self.assumed_settings: dict[str, float] = {}  # for those that the design leaves out
        try:
            with QPainter(self.picture) as painter, noting_missing_letters() as missing:
                self.report = self._describe(painter)
        except DesignError as error:
            self.faults = [error.reason]
            self.can_be_forced = False
            return
        if order.format.is_painted and missing.warning:
            self.report = f"{missing.warning}\n{self.report}"

    def _describe(self, painter: QPainter) -> str:
        chosen = self._order.format
        if chosen.is_made:
            self.faults += [check.message for check in solution_of(self._design, measure=False).errors]
        if chosen.sort == "part":
            return self._describe_part(painter)
        if chosen.sort == "rotary":
            return self._describe_groove(painter)
        if chosen.sort == "layout":
            return self._describe_layout(painter)
        if chosen.sort == "folder":
            return self._describe_folder(painter)
        if chosen.is_sheet:
            return self._describe_sheet(painter)
        if chosen.sort in HANDOUTS:
            return self._describe_handout(painter)
        return self._describe_sweep(painter)

    def _describe_sheet(self, painter: QPainter) -> str:
        sheet, words = self._order.sheet()
        _paint_sheet(painter, sheet)
        if self._order.format.sort == "solution":
            words = f"{HANDOUTS['solution']} It is on {words}"
        words = words.removesuffix(".") + ". Print it at 100%, not “fit to page”, and it is true to scale."
        return " ".join([words, *self._order.shop_notes()])

    def _describe_handout(self, painter: QPainter) -> str:
        sort = self._order.format.sort
        sheet = sheet_of(self._design, SCREEN).without(self._order.hidden)
        if sort == "motion" and not sheet.moves:
            raise DesignError("Nothing moves on this sheet.")
        _paint_sheet(painter, sheet)
        return HANDOUTS[sort]

    def _describe_sweep(self, painter: QPainter) -> str:
        columns = sweep_of(self._design, 1)
        listing = "\n".join(f"{name} ({column.unit})" for name, column in columns.items())
        painter.setPen(QColor(self._theme.text))
        painter.drawText(QRect(QPoint(), PREVIEW), Qt.AlignmentFlag.AlignCenter, listing)
        return "One row for each equal step of the cycle, with these columns."

    def _describe_layout(self, painter: QPainter) -> str:
        """A design that is faulty, or whose tool is too large, is shown as it would be if it were forced."""
        suffix = self._order.format.suffix
        options = self._order.cutting_options(force=bool(self.faults))
        try:
            layout, report = lay_out(self._design, suffix, options, self._progress)
        except ToolError as error:
            self.faults.append(error.reason)
            self.fitting_tool = error.largest if suffix == ".nc" else 0.0
            layout, report = lay_out(self._design, suffix, options._replace(force=True), self._progress)
        paint_sheets(painter, self._theme, layout.sheets)
        self.assumed_settings = {"gap": layout.gap}
        names = [f"Sheet {number}" for number, _ in enumerate(layout.sheets, 1)]
        lines = layout.sheet_notes(names if len(names) > 1 else ["The sheet"])
        if suffix == ".nc":
            paths = [layout.toolpath(sheet) for sheet in layout.sheets]
            self.assumed_settings |= {name: getattr(paths[0].setup, name) for name in paths[0].setup.assumed}
            minutes = sum(cutting_minutes(path.cuts, path.setup) for path in paths)
            lines.append(f"It cuts for about {format_number(minutes, 2)} min.")
        return "\n".join([*lines, *report.notes])

    def _describe_folder(self, painter: QPainter) -> str:
        options = self._order.cutting_options(force=bool(self.faults))
        plan = plan_folder(self._design, options)
        kerf = machining_of(self._design).kerf
        for name, part in plan.parts.items():
            try:
                with naming_part(name):
                    kerf_warnings(part, kerf if part.is_flat else 0.0, self._design.units, options.tolerance)
            except ToolError as error:
                self.faults.append(error.reason)
        paint_list(painter, self._theme, plan.rows)
        return "\n".join([f"A folder with {plan.summary}.", *plan.notes])

    def _describe_part(self, painter: QPainter) -> str:
        order = self._order
        part, report = make_part(self._design, order.part, order.tolerance, PART_FORMATS[order.format.suffix])
        if order.format.is_solid:
            return self._describe_solid(painter, as_solid(part, self._design.units), report)
        verify_has_outline(part)
        if order.format.suffix == ".nc":
            words = self._describe_toolpath(painter, part, report.tolerance)
        else:
            words = self._describe_outline(painter, part, report)
            if part.features_cut(Cut.POCKET):
                words += " The green lines are pockets."
        hubs = beyond_flat(part, self._design.units) if order.format.suffix in BEAM_FORMATS else []
        return " ".join([words, *part.notes, *report.notes, *hubs, *not_held(part, order.format.suffix)])

    def _describe_solid(self, painter: QPainter, part: Part, report: Exported) -> str:
        design = self._design
        purpose = needs_extra(part, self._order.format.suffix)
        if purpose and not extra.is_installed():
            self.faults.append(extra.how_to_get(purpose))
            self.can_be_forced = False
            self.lacks_extra = True
            if needs_extra(part, ".stl"):  # and so does its picture
                return ""
        facets = rough_facets(design, part, report.tolerance)
        paint_solid(painter, self._theme, facets, eye_for(part))
        sizes = " × ".join(format_number(size, ROUGH_DIGITS) for size in np.ptp(facets, axis=(0, 1)).tolist())
        words = f"The solid takes up about {sizes} {design.units}."
        return " ".join([words, *part.notes, *report.notes, *solid_notes(design, part)])

    def _describe_outline(self, painter: QPainter, part: Part, report: Exported) -> str:
        suffix = self._order.format.suffix
        units = self._design.units
        kerf = machining_of(self._design).kerf if suffix in BEAM_FORMATS else 0.0
        try:
            kerf_warnings(part, kerf, units, report.tolerance)
        except ToolError as error:
            self.faults.append(error.reason)
        extents = paint_part(painter, self._theme, with_kerf(part, kerf), dots=suffix in BEAM_FORMATS)
        size = f"{format_number(extents.width)} × {format_amount(extents.height, units)}"
        if suffix in BEAM_FORMATS:
            return f"{part_report(report, units)}. The part is {size}; the dots are the ends of its arcs."
        curve = "center line, on the cylinder" if part.in_space else "working surface"
        return f"Points along its {curve} ({units})."

    def _describe_toolpath(self, painter: QPainter, part: Part, tolerance: float) -> str:
        try:
            path = milled_alone(self._design, part, tolerance)
        except ToolError as error:
            self.faults.append(error.reason)
            self.fitting_tool = error.largest
            path = milled_alone(self._design, part, tolerance, force=True)
        paint_part(painter, self._theme, part, path)
        self.assumed_settings = {name: getattr(path.setup, name) for name in path.setup.assumed}
        words = (
            "The blue line is the path of the tool's center. Z0 is the top of the stock. It cuts for about "
            f"{format_number(cutting_minutes(path.cuts, path.setup), 2)} min."
        )
        return " ".join([words, *path.warnings])

    def _describe_groove(self, painter: QPainter) -> str:
        groove = roller_path_of(self._design)
        tolerance = tolerance_of(self._design, self._order.tolerance)
        try:
            path = rotary_path(groove, self._design, tolerance)
        except ToolError as error:
            self.faults.append(error.reason)
            self.fitting_tool = error.largest
            path = rotary_path(groove, self._design, tolerance, force=True)
        paint_rotary(painter, self._theme, path)
        setup = path.toolpath.setup
        self.assumed_settings = {name: getattr(setup, name) for name in setup.assumed}
        words = (
            "The cylinder is unrolled, and the blue line is the path of the tool's center. Z0 is the surface. It cuts "
            f"for about {format_number(rotary_minutes(path), 2)} min."
        )
        return "\n".join([words, *rotary_file(self._design, path, "", ()).notes])


def _paint_sheet(painter: QPainter, sheet: Sheet) -> None:
    placement = Placement.fitting(sheet.box, PREVIEW.width(), PREVIEW.height(), SHEET_MARGIN)
    paint_finished(painter, sheet, placement, PRINT)
