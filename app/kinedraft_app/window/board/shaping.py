"""Shaping a curve on the canvas: the gestures that add a point or draw freehand, and the menu of the right button."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QPoint, QSize, Qt
from PySide6.QtGui import QAction, QColor, QIcon, QPainter, QPen, QPixmap, QPolygonF
from PySide6.QtWidgets import QMenu, QWidget

from kinedraft.document.design import Design
from kinedraft.drawing.handles import Handle
from kinedraft.drawing.marks import Role
from kinedraft.drawing.shaping import MenuGroup, MenuItem, Outcome, Shaper
from kinedraft.errors import DesignError
from kinedraft.plane.points import Points
from kinedraft_app.painting.batches import qpoint
from kinedraft_app.painting.painter import ink
from kinedraft_app.window.board.gestures import Gesture, HandleDrag
from kinedraft_app.window.board.sheet_view import SheetView
from kinedraft_app.window.document.document import Document
from kinedraft_app.window.widgets import style
from kinedraft_app.window.widgets.basic import blank_picture, no_mnemonic

# These are pixels.
CLICK_REACH = 4  # a press that moves no farther adds a point, and does not draw a line
INK_WIDTH = 2.2
PICTURE_MARGIN = 2
MAIN_WIDTH = 1.8
FAINT_WIDTH = 1.1

Tell = Callable[[str], None]


def carry_out(document: Document, label: str, act: Callable[[], Outcome], tell: Tell) -> None:
    """Make a change that was chosen on the design that is on show, as one step of undo, and then tell its news."""
    shown = document.design
    news = []

    def changed(design: Design) -> Design:
        if design.without_finds() != shown.without_finds():
            raise DesignError("The design changed meanwhile. Choose that again.")
        outcome = act()
        news.append(outcome.news)
        return design.changed(outcome.changes)

    def tell_news() -> None:
        if any(news) and document.design != shown:
            tell(news[0])

    document.change(label, changed, lambda error: tell(error.reason))
    document.jobs.after(tell_news)


class NewPointDrag(HandleDrag):
    """A press on the curve adds a point there at once, and then drags it."""

    def __init__(self, canvas: SheetView, handle: Handle, start: complex, hint: Tell, tell: Tell) -> None:
        """A refusal is told, so that it outlasts the click. Anything else is only a hint."""
        self._tell = tell
        super().__init__(canvas, handle, start, hint)

    def _refuse(self, error: DesignError) -> None:
        self._tell(error.reason)

    @property
    def label(self) -> str:
        """The name of the step of undo."""
        return "Add a point"

    def _handle_now(self) -> Handle | None:
        make_shaper = self._canvas.document.sheet.shaper
        try:
            return make_shaper().new_point(self.handle.at) if make_shaper else None
        except DesignError as error:
            self._refuse(error)
            return None

    def _take_hold(self) -> None:
        super()._take_hold()
        if self._view:
            self._drag_to(self._view, self.handle.at)


class Freehand(Gesture):
    """A press off the curve. If the pointer moves it draws a line, and otherwise it adds a point."""

    def __init__(self, canvas: SheetView, shaper: Shaper, start: complex, tell: Tell, choose: Tell) -> None:
        """`choose` is given the name of the handle of any point that is added."""
        self._canvas = canvas
        self._shaper = shaper
        self._tell = tell
        self._choose = choose
        self._view = canvas.views[shaper.view]
        self._line = [canvas.in_view(self._view, start)]

    def follow(self, pointer: complex) -> None:
        """Draw on to the pointer."""
        self._line.append(self._canvas.in_view(self._view, pointer))
        self._canvas.update()

    def let_go(self) -> None:
        """Put the line or the point in the design."""
        canvas = self._canvas
        line = self._line
        pixel = canvas.pixel_in(self._view)
        canvas.update()
        if any(abs(point - line[0]) > CLICK_REACH * pixel for point in line):
            carry_out(canvas.document, "Draw freehand", partial(self._shaper.freehand, line, pixel), self._tell)
            return
        try:
            handle = self._shaper.new_point(line[0])
        except DesignError as error:
            self._tell(error.reason)
            return
        self._choose(handle.name)
        carry_out(canvas.document, "Add a point", lambda: Outcome(handle.drag(line[0], pixel)), self._tell)

    def cancel(self) -> None:
        """Rub the line out."""
        self._canvas.update()

    def paint(self, painter: QPainter) -> None:
        """Paint the line so far."""
        canvas = self._canvas
        painter.setPen(QPen(ink(canvas.theme, Role.CURSOR), INK_WIDTH, c=Qt.PenCapStyle.RoundCap))
        painter.drawPolyline(QPolygonF([qpoint(canvas.on_screen(self._view.name, point)) for point in self._line]))


def open_menu(canvas: SheetView, groups: Sequence[MenuGroup], place: QPoint, tell: Tell) -> QMenu:
    """Show a shaper's menu at a place on the screen, and return it. It deletes itself when it closes."""
    menu = _menu_for(canvas, [item for group in groups for item in group.items])
    menu.aboutToHide.connect(menu.deleteLater)
    for group in groups:
        menu.addSeparator()
        if group.heading:
            menu.addAction(no_mnemonic(group.heading)).setEnabled(False)
        _add_items(menu, group.items, partial(carry_out, canvas.document, tell=tell))
    menu.popup(place)
    return menu


def _menu_for(parent: QWidget, items: Sequence[MenuItem]) -> QMenu:
    menu = QMenu(parent)
    if any(item.picture for item in items):  # that style sets a check mark in the pictures' column
        menu.setProperty("part", "pictures")
    return menu


def _add_items(menu: QMenu, items: Sequence[MenuItem], run: Callable[[str, Callable[[], Outcome]], None]) -> None:
    for item in items:
        if item.act is None:
            submenu = _menu_for(menu, item.children)
            submenu.setTitle(item.label)
            _add_items(submenu, item.children, run)
            menu.addMenu(submenu)
            continue
        # Qt sets what follows a tab in a column of its own.
        action = QAction(no_mnemonic(f"{item.label}\t{item.other_name}".rstrip()), menu)
        action.triggered.connect(partial(run, item.label, item.act))
        if item.picture:
            action.setIcon(_picture(item.picture, menu.devicePixelRatioF()))
        if item.is_chosen is not None:
            action.setCheckable(True)
            action.setChecked(item.is_chosen)
        menu.addAction(action)


def _picture(curves: Sequence[Points], pixel_ratio: float) -> QIcon:
    theme = style.theme()
    picture = blank_picture(QSize(style.MENU_PICTURE, style.MENU_PICTURE), pixel_ratio, theme.paper)
    side = style.MENU_PICTURE - 2 * PICTURE_MARGIN
    corner = complex(PICTURE_MARGIN, style.MENU_PICTURE - PICTURE_MARGIN)
    main_pen = QPen(QColor(ink(theme, Role.GRAPH)), MAIN_WIDTH)
    faint_pen = QPen(QColor(ink(theme, Role.ACCELERATION)), FAINT_WIDTH)
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for rank, curve in reversed(list(enumerate(curves))):
            painter.setPen(faint_pen if rank else main_pen)
            painter.drawPolyline(QPolygonF([qpoint(corner + side * point.conjugate()) for point in curve.tolist()]))
    return QIcon(QPixmap.fromImage(picture))
