"""A graph on the screen, with a cursor that reads it and takes a value."""

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from kinedraft.drawing.marks import Role
from kinedraft.drawing.paper import SCREEN
from kinedraft.drawing.sheet import Sheet
from kinedraft.graphing.graph import Graph, Reading
from kinedraft.graphing.sheet import cursor_marks, graph_sheet, readout_marks
from kinedraft_app.painting.batches import Batch, gather
from kinedraft_app.painting.painter import Placement, as_complex, paint
from kinedraft_app.window.widgets import style
from kinedraft_app.window.widgets.basic import is_enter

ZOOM = 3.9  # pixels to a millimeter, at which the lettering matches the window's own
LEAST_WIDTH = 480  # pixels
LEAST_HEIGHT = 300
HEIGHT_OF_A_PLOT = 95  # the least, with its title
HEIGHT_OF_THE_FOOT = 170
STALE_VEIL = 0.6  # the opacity of what covers a graph that is being made again
_STEPS = {Qt.Key.Key_Left.value: -1, Qt.Key.Key_Right.value: 1}


class GraphView(QWidget):
    """The graph is laid out afresh for each size, so its lettering stays the same."""

    pointed = Signal()  # the cursor has moved, come or gone
    taken = Signal(object)  # the reading whose value the field is to have

    def __init__(self) -> None:
        super().__init__()
        self.graph: Graph | None = None
        self.sheet: Sheet | None = None
        self.reading: Reading | None = None  # under the cursor
        self.is_stale = False
        self._batches: list[Batch] = []
        self.setAccessibleName("Graph")
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(LEAST_WIDTH, LEAST_HEIGHT)

    def show_graph(self, graph: Graph | None) -> None:
        """Show another graph, or only the paper."""
        self.graph = graph
        self.is_stale = False
        plots = len(graph.results) if graph else 0
        self.setMinimumHeight(max(HEIGHT_OF_THE_FOOT + HEIGHT_OF_A_PLOT * plots, LEAST_HEIGHT))
        self._lay_out()
        self._point_at(None)

    def go_stale(self) -> None:
        """Fade the graph and take no value from it, since it no longer shows what is wanted."""
        self.is_stale = True
        self._point_at(None)

    def pixel_of(self, place: float) -> complex:
        """Return where a value of the field is on the widget, half way up the first plot."""
        assert self.graph
        assert self.sheet
        view = self.sheet.main
        x = view.to_paper(view.plot(place / self.graph.field.unit.size, 0)).real
        return Placement.from_corner(self.sheet.box, ZOOM).to_device(complex(x, view.box.center.imag))

    def resizeEvent(self, _event: QResizeEvent) -> None:
        """Fill the new size."""
        self._lay_out()

    def paintEvent(self, _event: QPaintEvent) -> None:
        """Paint it in the window's theme."""
        theme = style.theme()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.paper)
            if not (self.graph and self.sheet):
                return
            over = []
            if self.reading:
                over = cursor_marks(self.graph, self.sheet.views, self.reading)
            elif self.graph.present:
                over = readout_marks(self.graph, self.sheet.views, self.graph.present, Role.NOTE)
            batches = self._batches + gather(self.sheet.views, over)
            paint(painter, batches, self.sheet.views, Placement.from_corner(self.sheet.box, ZOOM), theme)
            if self.is_stale:
                painter.setOpacity(STALE_VEIL)
                painter.fillRect(self.rect(), QColor(theme.paper))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        """Move the cursor to the nearest reading."""
        self._point_at(self._reading_near(as_complex(event.position()).real))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """Take the value under the pointer."""
        self.mouseMoveEvent(event)
        if self.reading and event.button() == Qt.MouseButton.LeftButton:
            self.taken.emit(self.reading)

    def leaveEvent(self, _event: QEvent) -> None:
        """Put the cursor away."""
        self._point_at(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Move the cursor with the arrows, and take its value with Enter."""
        graph = self.graph
        if graph and event.key() in _STEPS and not self.is_stale:
            places = [stop.place for stop in graph.stops]
            start = self.reading or graph.present
            index = places.index(start.place) + _STEPS[event.key()] if start and start.place in places else 0
            self._point_at(graph.stops[min(max(index, 0), len(places) - 1)])
        elif self.reading and is_enter(event):
            self.taken.emit(self.reading)
        else:
            super().keyPressEvent(event)

    def _lay_out(self) -> None:
        page = SCREEN._replace(width=self.width() / ZOOM, height=max(self.height(), self.minimumHeight()) / ZOOM)
        self.sheet = graph_sheet(self.graph, page) if self.graph else None
        self._batches = gather(self.sheet.views, self.sheet.marks()) if self.sheet else []
        self.update()

    def _reading_near(self, pixel: float) -> Reading | None:
        if not (self.graph and self.sheet) or self.is_stale:
            return None
        box = self.sheet.main.box.grown(1)
        if not box.left <= pixel / ZOOM <= box.right:
            return None
        return min(self.graph.stops, key=lambda stop: abs(self.pixel_of(stop.place).real - pixel))

    def _point_at(self, reading: Reading | None) -> None:
        self.reading = reading
        self.setCursor(Qt.CursorShape.PointingHandCursor if reading else Qt.CursorShape.ArrowCursor)
        self.update()
        self.pointed.emit()
