"""The drawing as the user works it, with the mouse and the keys."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QCursor, QFocusEvent, QKeyEvent, QMouseEvent, QPainter, QWheelEvent

from kinedraft.drawing.handles import Handle
from kinedraft.drawing.sheet import Axis, View
from kinedraft.numerics.rounding import round_up, snap
from kinedraft.units.showing import format_amount
from kinedraft_app.painting.painter import as_complex
from kinedraft_app.window.board import label_drag
from kinedraft_app.window.board.gestures import Gesture, HandleDrag, Pan, Scrub
from kinedraft_app.window.board.handle_layer import HandleLayer
from kinedraft_app.window.board.handle_marks import paint_new_point
from kinedraft_app.window.board.instrument import Instrument
from kinedraft_app.window.board.sheet_view import SheetView
from kinedraft_app.window.document.document import Document
from kinedraft_app.window.document.playhead import Playhead

if TYPE_CHECKING:
    from kinedraft.drawing.shaping import Shaper

HINT = "Drag a blue handle to change the design. The wheel zooms, the middle button or Space pans, F fits."

KEY_PAN = 60  # pixels
ZOOM_PER_NOTCH = 1.2
NOTCH = 120  # of the wheel, in Qt's eighths of a degree
READINGS_PER_PIXEL = 10
READING_DIGITS = 7

Button = Qt.MouseButton
Cursor = Qt.CursorShape
Key = Qt.Key
SHIFT = Qt.KeyboardModifier.ShiftModifier
_ARROWS: dict[int, complex] = {Key.Key_Left: -1, Key.Key_Right: 1, Key.Key_Up: -1j, Key.Key_Down: 1j}


class Canvas(SheetView):
    """By what is under it, the left button drags a handle, uses the instrument, moves a label or a curve, or pans."""

    shapes_curves = True
    moves_labels = True

    pointed = Signal(str)  # the pointer's place, in its view's units
    hinted = Signal(str)
    told = Signal(str)  # news, which outlasts the next hint
    chosen = Signal(str)  # the name of a handle that has been pressed, and that can be deleted
    lit = Signal(str)  # the result whose vector is under the pointer

    def __init__(self, document: Document, playhead: Playhead) -> None:
        super().__init__(document, playhead)
        self.instrument: Instrument | None = None
        self._gesture: Gesture | None = None
        self._handles = HandleLayer()
        self._new_point: tuple[str, complex] | None = None  # the view and the place at which a press would add one
        self._space_down = False
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        document.refused.connect(self.hinted)
        document.changed.connect(self._forget_new_point)

    @property
    def holds_a_handle(self) -> bool:
        """Whether the button is down on a handle."""
        return isinstance(self._gesture, HandleDrag)

    def handles(self) -> list[Handle]:
        """Return the handles that can be dragged now."""
        if not self._shows_handles:
            return []
        step_shown = self.playhead.step
        return self._handles.shown_of([handle for step, handle in self.pose.handles if step <= step_shown])

    def cancel(self) -> None:
        """Give up any drag, stop the motion, and stop pointing a check out."""
        if self._gesture:
            self._gesture.cancel()
        self._gesture = None
        self._choose("")
        self.playhead.play(False)
        self.point_out("")
        self.hinted.emit(HINT)

    @property
    def _shows_handles(self) -> bool:
        return not self.playhead.playing and (self.instrument is None or self.instrument.shows_handles)

    def _paint_over(self, painter: QPainter) -> None:
        super()._paint_over(painter)
        if self.instrument:
            self.instrument.paint(painter)
        gesture = self._gesture
        self._handles.paint(painter, self, self.handles(), gesture.handle if isinstance(gesture, HandleDrag) else None)
        if gesture:
            gesture.paint(painter)
        elif self._new_point:
            paint_new_point(painter, self.theme, self.on_screen(*self._new_point))

    def _handle_at(self, pointer: complex) -> Handle | None:
        return self._handles.nearest(self, self.handles(), pointer)

    def _choose(self, name: str) -> None:
        self._handles.chosen_name = name
        self.update()

    def _forget_new_point(self) -> None:
        self._new_point = None

    def _shaper_at(self, pointer: complex) -> "Shaper | None":
        """Return the shaper of the curve whose view is under the pointer, if that can be shaped now."""
        make_shaper = self.document.sheet.shaper
        if not (make_shaper and self.shapes_curves and self._shows_handles):
            return None
        shaper = make_shaper()
        is_drawn = shaper.first_step <= self.playhead.step
        return shaper if is_drawn and shaper.covers(*self._in_view_of(shaper, pointer)) else None

    def _label_at(self, pointer: complex) -> label_drag.Label | None:
        is_own_sheet = self.document.drawn.drawn_with is None
        if not (self.moves_labels and is_own_sheet) or self.playhead.playing or self.instrument or self._space_down:
            return None
        return label_drag.label_at(self, pointer)

    def _in_view_of(self, shaper: "Shaper", pointer: complex) -> tuple[complex, float]:
        view = self.views[shaper.view]
        return self.in_view(view, pointer), self.pixel_in(view)

    def _graph_at(self, pointer: complex) -> View | None:
        """Return the view under the pointer, if it is a graph against the phase of the motion."""
        view = self.view_at(pointer)
        sheet = self.document.sheet
        if view and sheet.moves and view.x.symbol == sheet.motion.axis.symbol:
            return view
        return None

    def _in_main_view(self, pointer: complex) -> tuple[complex, float]:
        main = self.document.sheet.main
        return self.in_view(main, pointer), self.pixel_in(main)

    # The mouse

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """Begin a gesture, or hand the click to the instrument."""
        if self._gesture or event.button() not in (Button.LeftButton, Button.MiddleButton):
            return
        pointer = as_complex(event.position())
        self.point_out("")
        if event.button() == Button.MiddleButton or self._space_down:
            self._begin_panning(pointer)
            return
        handle = self._handle_at(pointer)
        self._handles.choose(handle)
        if handle and handle.remove:
            self.chosen.emit(handle.name)
        if handle and handle.area:
            self.document.edit(f"Choose {handle.name.lower()}", handle.drag(handle.at, 1.0))
        elif handle:
            self._gesture = HandleDrag(self, handle, pointer, self.hinted.emit)
        elif self.instrument:
            self.instrument.click(*self._in_main_view(pointer))
        elif not (self._new_point or event.modifiers() & SHIFT) and (label := self._label_at(pointer)):
            self._gesture = label_drag.LabelDrag(self, label, pointer, self.hinted.emit)
        elif shaping := self._begin_shaping(pointer, is_shifted=bool(event.modifiers() & SHIFT)):
            self._gesture = shaping
        elif graph := self._graph_at(pointer):
            self._gesture = Scrub(self, graph, pointer)
        else:
            self._begin_panning(pointer)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        """Go on with the gesture, or show what a press would do."""
        pointer = as_complex(event.position())
        if self._gesture:
            self._gesture.follow(pointer)
        else:
            self._hover(pointer)
        self.pointed.emit(self._reading(pointer))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        """End the gesture, once neither button is down."""
        if event.buttons() & (Button.LeftButton | Button.MiddleButton):
            return
        gesture = self._gesture
        self._gesture = None
        if gesture:
            gesture.let_go()
        elif self.instrument:
            self.instrument.let_go()
            return  # what the tool said of the click still stands
        self._hover(as_complex(event.position()))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        """Open the menu of the moved label, or of the curve, that is under the pointer."""
        pointer = as_complex(event.pos().toPointF())
        label = self._label_at(pointer)
        shaper = self._shaper_at(pointer)
        if label and label.text.pin and not self._gesture:
            label_drag.open_label_menu(self, label, event.globalPos())
        elif shaper and not self._gesture:
            from kinedraft_app.window.board.shaping import open_menu

            open_menu(self, shaper.menu(*self._in_view_of(shaper, pointer)), event.globalPos(), self.told.emit)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Zoom about the pointer."""
        notches = event.angleDelta().y() / NOTCH
        self.zoom_by(ZOOM_PER_NOTCH**notches, as_complex(event.position()))

    def leaveEvent(self, _event: QEvent) -> None:
        """Clear the reading of the pointer's place."""
        self.pointed.emit("")
        self._handles.hovered = None
        self._forget_new_point()
        self.update()

    def _begin_shaping(self, pointer: complex, *, is_shifted: bool) -> Gesture | None:
        shaper = self._shaper_at(pointer)
        if shaper is None:
            return None
        from kinedraft_app.window.board.shaping import Freehand, NewPointDrag  # the launch does not wait for them

        on_curve = shaper.on_curve(*self._in_view_of(shaper, pointer))
        if on_curve is not None and not is_shifted:
            handle = shaper.new_point(on_curve)
            self._choose(handle.name)
            return NewPointDrag(self, handle, pointer, self.hinted.emit, self.told.emit)
        if is_shifted or shaper.is_open:
            return Freehand(self, shaper, pointer, self.told.emit, self._choose)
        return None

    def _begin_panning(self, pointer: complex) -> None:
        self.setCursor(Cursor.ClosedHandCursor)
        self._gesture = Pan(self, pointer)

    def _reading(self, pointer: complex) -> str:
        view = self.view_at(pointer)
        if view is None:
            return ""
        x, y = view.reading(self.in_view(view, pointer))
        pixel = self.pixel_in(view)
        return f"{_coordinate(view.x, view.x.figure(x), pixel)}   {_coordinate(view.y, y, pixel)}"

    def _hover(self, pointer: complex) -> None:
        handle = self._handle_at(pointer)
        shaper = None if handle or self.instrument or self._space_down else self._shaper_at(pointer)
        on_curve = shaper.on_curve(*self._in_view_of(shaper, pointer)) if shaper else None
        new_point = (shaper.view, on_curve) if shaper and on_curve is not None else None
        if (handle, new_point) != (self._handles.hovered, self._new_point):
            self._handles.hovered = handle
            self._new_point = new_point
            self.update()
        tie = None if handle else self.tie_at(pointer)
        result = tie.result if tie else ""
        if result != self.lit_result:
            self.light(result)
            self.lit.emit(result)
        if self.instrument and not self._space_down and not handle:
            self.setCursor(Cursor.ArrowCursor if self.instrument.shows_handles else Cursor.CrossCursor)
            self.instrument.point_at(*self._in_main_view(pointer))
            return
        cursor, hint = self._cursor_and_hint(pointer, handle, shaper)
        self.setCursor(cursor)
        if not tie:  # whoever shows its result says more
            self.hinted.emit(hint)

    def _cursor_and_hint(self, pointer: complex, handle: Handle | None, shaper: "Shaper | None") -> tuple[Cursor, str]:
        if self._space_down:
            return Cursor.OpenHandCursor, "Drag to pan."
        if handle and handle.area:
            return Cursor.PointingHandCursor, f"{handle.name}: click to choose it."
        if handle and handle.remove:
            return Cursor.SizeAllCursor, f"{handle.name}: drag to change it, or click it and press Delete."
        if handle:
            return Cursor.SizeAllCursor, f"{handle.name}: drag to change it."
        if shaper and self._new_point:
            return Cursor.ArrowCursor, shaper.curve_hint
        if label := self._label_at(pointer):
            return Cursor.SizeAllCursor, label_drag.MOVED_HINT if label.text.pin else label_drag.HINT
        if shaper and shaper.is_open:
            return Cursor.CrossCursor, shaper.hint
        if shaper:
            return Cursor.SplitHCursor if self._graph_at(pointer) else Cursor.ArrowCursor, shaper.hint
        if self._graph_at(pointer):
            return Cursor.SplitHCursor, "Drag along the graph to move the mechanism."
        return Cursor.ArrowCursor, HINT

    # The keys

    def event(self, event: QEvent) -> bool:
        """Keep the keys that the instrument or a chosen handle wants from the window's shortcuts."""
        is_offer = event.type() == QEvent.Type.ShortcutOverride
        if is_offer and isinstance(event, QKeyEvent) and (self._is_for_instrument(event) or self._deletes(event)):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Step with the arrows, Home and End, and pan with Shift and the arrows."""
        key = event.key()
        if self._deletes(event):
            self.document.jobs.after(self._delete_chosen)
        elif self.instrument and self._is_for_instrument(event):
            self.instrument.key(event)
        elif key == Key.Key_Space:
            self._set_space(down=True)
        elif key == Key.Key_Escape:
            self.cancel()
        elif key in _ARROWS and event.modifiers() & SHIFT:
            self.pan_by(-KEY_PAN * _ARROWS[key])
        elif key in _ARROWS:
            self.playhead.step_by(1 if key in (Key.Key_Right, Key.Key_Down) else -1)
        elif key in (Key.Key_Home, Key.Key_End):
            self.playhead.go_to(0 if key == Key.Key_Home else self.playhead.last)
        else:
            super().keyPressEvent(event)

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        """Stop panning with the left button when Space is let go."""
        if event.key() == Key.Key_Space and not event.isAutoRepeat():
            self._set_space(down=False)

    def focusOutEvent(self, _event: QFocusEvent) -> None:
        """Forget Space, whose release will go elsewhere."""
        self._space_down = False

    def _deletes(self, event: QKeyEvent) -> bool:
        is_a_delete_key = event.key() in (Key.Key_Delete, Key.Key_Backspace)
        return is_a_delete_key and bool(self._handles.chosen_name) and not self._gesture

    def _delete_chosen(self) -> None:
        handle = next((handle for handle in self.handles() if handle.name == self._handles.chosen_name), None)
        self._choose("")
        if handle and handle.remove:
            self.document.edit(f"Delete {handle.name.lower()}", handle.remove())

    def _is_for_instrument(self, event: QKeyEvent) -> bool:
        if self.instrument is None or event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            return False
        cancels_a_job = event.key() == Key.Key_Escape and self.document.jobs.is_slow
        return self.instrument.wants(event) and not cancels_a_job

    def _set_space(self, *, down: bool) -> None:
        self._space_down = down
        if not self._gesture:
            self._hover(as_complex(self.mapFromGlobal(QCursor.pos()).toPointF()))


def _coordinate(axis: Axis, value: float, pixel: float) -> str:
    """Return a reading such as "x = 12.5 mm", to about a tenth of a pixel."""
    step = round_up(pixel * axis.per / READINGS_PER_PIXEL, (1,))
    return f"{axis.symbol} = {format_amount(snap(value, step), axis.unit, READING_DIGITS)}"
