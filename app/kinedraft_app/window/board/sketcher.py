"""The sketcher: tools over the drawing that build a linkage click by click."""

import cmath
import math
import re
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QAction, QActionGroup, QColor, QKeyEvent, QPainter, QPen, QShowEvent
from PySide6.QtWidgets import QMenu, QSizePolicy, QToolBar, QToolButton

from kinedraft.document.design import Design
from kinedraft.document.fields import MOST_LENGTH, Quantity
from kinedraft.drawing.sheet import Sheet, View
from kinedraft.errors import DesignError
from kinedraft.kinds import model_of
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.design.linkage import Linkage
from kinedraft.linkages.sketcher.draft import sketch_sheet
from kinedraft.linkages.sketcher.picking import Pick, Picker
from kinedraft.linkages.sketcher.tools import TOOLS, Tool
from kinedraft.plane.points import heading, unit
from kinedraft.units.dimensions import Dimension
from kinedraft.units.reading import Stated, split_pair
from kinedraft.units.showing import format_amount
from kinedraft_app.painting.batches import qpoint
from kinedraft_app.window.board.canvas import HINT, Canvas
from kinedraft_app.window.board.instrument import Instrument, TypingBox
from kinedraft_app.window.loads.names import LOAD_COMMANDS, NEED_LOADS
from kinedraft_app.window.widgets import style
from kinedraft_app.window.widgets.basic import ICON_SIZE, MARGIN, label
from kinedraft_app.window.widgets.icons import icon

if TYPE_CHECKING:
    from kinedraft_app.window.board.drafted_points import DraftedPoints

DRAG = "Drag"
DELETE = "Delete"
LOAD_REACH = 9.0  # millimeters of paper, from a click to the handle of the load that it deletes
LENGTH = Quantity("", "")
COORDINATE = Quantity("", "", least=-MOST_LENGTH)
ANGLE = Quantity("", "", Dimension.ANGLE, -360, 360)
TYPED_PIXEL = 1e-4  # millimeters of paper: a typed place snaps only to a point that is really there
PLACE_DIGITS = 6
LENGTH_DIGITS = 5
# In pixels.
BOX_WIDTH = 130
BOX_PLACE = 40 + 40j  # if the pointer has not been on the canvas
PEN_WIDTH = 1.6
POINT_SIGN = 9
LINK_SIGN = 8
CROSS_SIGN = 7
WORDS_OFFSET = 14 + 22j
_STARTS_A_NUMBER = re.compile(r"[-\d.]")


class Sketcher(QToolBar, Instrument):
    """A tool gathers picks until it has enough to change the linkage. With no tool in hand, the joints are dragged."""

    command_wanted = Signal(str)  # its name

    def __init__(self, canvas: Canvas) -> None:
        super().__init__(iconSize=ICON_SIZE, toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        self.canvas = canvas
        self.document = canvas.document
        self.tool: Tool | None = None
        self._picker: Picker | None = None
        self._drafted: DraftedPoints | None = None
        self._picks: list[Pick] = []
        self._pointer: Pick | None = None
        self._group = QActionGroup(self)
        self.tools = {DRAG: self._add_action(None, DRAG, "Drag joints, and see the construction. (Esc)")}
        for tool in TOOLS:
            self.tools[tool.name] = self._add_action(tool, tool.name, f"{tool.prompts[0]} ({tool.key})")
        self.addWidget(self._load_button())
        self.mobility = label(part="muted", wrap=True)
        self.mobility.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.mobility.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.mobility.setContentsMargins(0, 0, MARGIN, 0)
        self.addWidget(self.mobility)
        self.box = TypingBox(canvas, "Length, or place", BOX_WIDTH)
        self.box.returnPressed.connect(self._take_typed)
        self.document.changed.connect(self._design_changed)
        self._design_changed()
        self.take(None if self.design.points else TOOLS[0])

    @property
    def design(self) -> Linkage:
        """The linkage that is on show."""
        assert isinstance(self.document.design, Linkage)
        return self.document.design

    def take(self, tool: Tool | None) -> None:
        """Take a tool in hand. While there is one, the sheet is the bare sketch on squared paper, and holds still."""
        self.canvas.cancel()
        changes_sheet = (tool is None) != (self.tool is None)
        self.tool = tool
        self._picks = []
        self._pointer = None
        self.tools[tool.name if tool else DRAG].setChecked(True)
        self.canvas.instrument = self if tool else None
        self.box.put_away()
        if changes_sheet:
            self.document.draw_with(_sketch if tool else None)
            self.canvas.fit()
        self._prompt()

    def put_down_tool(self) -> None:
        """Go back to the construction, if a tool is in hand."""
        if self.tool:
            self.take(None)

    def set_available(self, available: bool) -> None:
        """Show the tools and give them their keys, or take both away."""
        self.put_down_tool()
        self.setVisible(available)
        for action in self.tools.values():
            action.setEnabled(available)

    def point_at(self, point: complex, pixel: float) -> None:
        """Snap to what is under the pointer."""
        self._pointer = self._pick(point, pixel)
        self._prompt(f"  On {self._pointer.snap}." if self._pointer.snap else "")

    def click(self, point: complex, pixel: float) -> None:
        """Take a pick."""
        self._take_in_turn(lambda: self._pick(point, pixel))

    def wants(self, event: QKeyEvent) -> bool:
        """Claim Esc, and what begins a number."""
        return event.key() == Qt.Key.Key_Escape or bool(_STARTS_A_NUMBER.fullmatch(event.text()))

    def key(self, event: QKeyEvent) -> None:
        """Open the box for a number. Esc closes that, or else drops the picks, or else the tool."""
        if event.key() != Qt.Key.Key_Escape:
            self.box.open_at(self._on_screen(self._pointer) if self._pointer else BOX_PLACE, event.text())
        elif self.box.isVisible():
            self.box.put_away()
        else:
            self.take(self.tool if self._picks else None)

    def paint(self, painter: QPainter) -> None:
        """Paint the pointer's sign and its reading, and a band from the first pick."""
        pointer = self._pointer
        if pointer is None:
            return
        accent = QColor(style.theme().accent)
        pixel = self._on_screen(pointer)
        painter.setPen(QPen(accent, PEN_WIDTH))
        painter.setFont(self.canvas.font())
        painter.setBrush(Qt.BrushStyle.NoBrush)
        if pointer.drafted and self._drafted:
            self._drafted.paint_sign(painter, self.canvas.placement, pointer)
        else:
            paint_sign(painter, pointer, pixel)
        if self._picks and self.tool:
            start = self._on_screen(self._picks[0])
            painter.setPen(QPen(accent, PEN_WIDTH, Qt.PenStyle.DashLine))
            painter.drawLine(qpoint(start), qpoint(pixel))
            if self.tool.name == "Wheel":
                painter.drawEllipse(qpoint(start), abs(pixel - start), abs(pixel - start))
        painter.drawText(qpoint(pixel + WORDS_OFFSET), pointer.snap or self._reading(pointer))

    def showEvent(self, _event: QShowEvent) -> None:
        """Prompt, after the window has put up its own hint."""
        QTimer.singleShot(0, self, self._prompt)

    def _add_action(self, tool: Tool | None, name: str, hint: str) -> QAction:
        action = self.addAction(icon(name.lower()), name)
        action.setCheckable(True)
        action.setToolTip(hint)
        action.setShortcut(tool.key if tool else "")
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(lambda: self.take(tool))
        self._group.addAction(action)
        self.canvas.addAction(action)
        return action

    def _load_button(self) -> QToolButton:
        button = QToolButton(autoRaise=True, toolButtonStyle=self.toolButtonStyle())
        button.setText("Load")
        button.setObjectName(button.text())
        button.setIcon(icon("add force"))
        button.setIconSize(ICON_SIZE)
        button.setToolTip("Put a force, a torque, a mass, a spring or a damper on the linkage.")
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        menu = QMenu(button)
        for name, command in LOAD_COMMANDS.items():
            if name not in NEED_LOADS:
                menu.addAction(icon(name), f"{command.button}\t{command.keys}", partial(self.command_wanted.emit, name))
        button.setMenu(menu)
        return button

    def _design_changed(self) -> None:
        self._picker = None
        self._picks = []
        self._pointer = None
        self.mobility.setText(_mobility_in_words(self.design) if self.design.links else "")

    def _prompt(self, more: str = "") -> None:
        words = f"{self.tool.name}: {self.tool.prompts[len(self._picks)]}{more}" if self.tool else HINT
        self.canvas.hinted.emit(words)
        self.canvas.update()

    def _on_screen(self, pick: Pick) -> complex:
        return self.canvas.on_screen(self.document.sheet.main.name, pick.at)

    def _reading(self, pointer: Pick) -> str:
        """Return the pointer's place as it could be typed: as x and y, or from the first pick as length and angle."""
        units = self.design.units
        if not self._picks or not self.tool or self.tool.on_link:
            x = format_amount(pointer.at.real, "", PLACE_DIGITS)
            return f"{x}, {format_amount(pointer.at.imag, units, PLACE_DIGITS)}"
        span = pointer.at - self._picks[0].at
        angle = round(math.degrees(cmath.phase(span)), 1) % 360
        return f"{format_amount(abs(span), units, LENGTH_DIGITS)} < {format_amount(angle, '°')}"

    def _pick(self, point: complex, pixel: float) -> Pick:
        if self._picker is None:
            self._picker = Picker(_model(self.design), self.document.sheet.main)
        start = self._picks[0].at if self._picks and self.tool and not self.tool.on_link else None
        return self._picker.pick(point, pixel, start, self._drafted_pick(point, pixel))

    def _drafted_pick(self, point: complex, pixel: float) -> Pick | None:
        if not (self.design.marks or self.design.underlay):
            return None
        from kinedraft_app.window.board.drafted_points import DraftedPoints

        if self._drafted is None or self._drafted.sketch is not self.document.sheet:
            self._drafted = DraftedPoints(self.document.sheet, self.document.drawn.traced_marks())
        return self._drafted.pick(point, pixel)

    def _take_typed(self) -> None:
        text = self.box.text()
        self._take_in_turn(lambda: self._typed_pick(text))

    def _take_in_turn(self, make_pick: Callable[[], Pick]) -> None:
        """A pick names joints and links, so it is made once the changes in flight have added theirs."""
        tool = self.tool

        def take() -> None:
            if tool is None or tool is not self.tool:
                return
            try:
                pick = make_pick()
            except DesignError as error:
                self.canvas.hinted.emit(error.reason)
            else:
                self._take_pick(tool, pick)

        self.document.jobs.after(take)

    def _take_pick(self, tool: Tool, pick: Pick) -> None:
        self.box.put_away()
        if tool.name == DELETE and not pick.snap and self._delete_load_at(pick.at):
            return
        picks = [*self._picks, pick]
        self._picks = []
        try:
            changes = tool.changes(_model(self.design).figure, picks)
        except DesignError as error:
            self.canvas.hinted.emit(error.reason)
            self.canvas.update()
            return
        if changes is None:  # the tool needs more picks
            self._picks = picks
        elif changes:
            self.document.edit(f"Sketch: {tool.name}", changes)
        self._prompt()

    def _delete_load_at(self, place: complex) -> bool:
        """Delete the load whose handle is nearest, and tell whether any was near enough."""
        reach = LOAD_REACH / self.document.sheet.main.scale
        near = [handle for _, handle in self.canvas.pose.handles if handle.remove and abs(handle.at - place) < reach]
        handle = min(near, key=lambda handle: abs(handle.at - place), default=None)
        if handle and handle.remove:
            self.document.edit(f"Delete {handle.name.lower()}", handle.remove())
        return handle is not None

    def _read(self, spec: Quantity, text: str) -> float:
        value = spec.read(text)
        assert isinstance(value, float)
        return value.to(spec.dimension, self.design.units) if isinstance(value, Stated) else value

    def _typed_pick(self, text: str) -> Pick:
        """Read "x, y", "length < angle", or a length alone, which is taken toward the pointer."""
        length_text, _, angle_text = text.partition("<")
        coordinates = split_pair(text)
        if len(coordinates) == 2 and not angle_text:
            x, y = (self._read(COORDINATE, coordinate) for coordinate in coordinates)
            return self._pick_exactly(complex(x, y))
        if not self._picks:
            raise DesignError("Type x, y, like 80, 25.")
        first = self._picks[0]
        pointer = self._pointer or first
        start = first.at
        base_direction = 1 + 0j
        if self.tool and self.tool.on_link and first.link:  # from the link's first point, and its base
            figure = _model(self.design).figure
            start = figure.origin[first.link]
            base_direction = figure.turn[first.link]
        elif pointer.point and pointer.at != start and not angle_text:
            return pointer._replace(length=self._read(LENGTH, length_text))
        if angle_text:
            direction = base_direction * heading(math.radians(self._read(ANGLE, angle_text)))
        else:
            direction = unit(pointer.at - start)
        return self._pick_exactly(start + self._read(LENGTH, length_text) * direction)

    def _pick_exactly(self, point: complex) -> Pick:
        near = self._pick(point, TYPED_PIXEL / self.document.sheet.main.scale)
        return near if near.point else Pick(point)


def _model(design: Linkage) -> LinkageModel:
    model = model_of(design)
    assert isinstance(model, LinkageModel)
    return model


def _sketch(design: Design, last_sketch: Sheet | None) -> Sheet:
    """Return the bare sketch. It keeps the last one's view while that holds it, so that the paper does not jump."""
    assert isinstance(design, Linkage)
    view = last_sketch.main if last_sketch and _holds(last_sketch.main, design) else None
    return sketch_sheet(_model(design), held=view, squared=True)


def _holds(view: View, design: Linkage) -> bool:
    figure = _model(design).figure
    places = [place for point, place in figure.at.items() if point not in figure.chain.guide_ends]
    return view.x.unit == design.units and all(view.box.holds(view.to_paper(place)) for place in places)


def _mobility_in_words(design: Linkage) -> str:
    model = _model(design)
    fault = model.fault
    if not fault:
        return "Mobility 1: runs"
    if fault.gap:
        state = "does not close"
    elif fault.mobility == 1 and not model.chain.driven:
        state = "no driver"
    else:
        state = "does not run"
    return f"Mobility {fault.mobility}: {state}"


def paint_sign(painter: QPainter, pointer: Pick, pixel: complex) -> None:
    """A ring is on a point, a diamond on a link, and a cross on the bare paper."""
    if pointer.point:
        painter.drawEllipse(qpoint(pixel), POINT_SIGN, POINT_SIGN)
    elif pointer.link:
        painter.drawPolygon([qpoint(pixel + LINK_SIGN * corner) for corner in (1, 1j, -1, -1j)])
    else:
        for arm in (CROSS_SIGN, CROSS_SIGN * 1j):
            painter.drawLine(qpoint(pixel - arm), qpoint(pixel + arm))
