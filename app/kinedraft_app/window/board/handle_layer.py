"""The handles over the drawing: which are shown, which is under the pointer, and which was pressed last."""

from collections.abc import Sequence

from PySide6.QtGui import QPainter

from kinedraft.drawing.handles import Handle
from kinedraft.drawing.sheet import bounds
from kinedraft_app.window.board import handle_marks
from kinedraft_app.window.board.sheet_view import SheetView

REACH = 10  # pixels


class HandleLayer:
    """A handle is made anew with each pose, so it is known by its name, and among namesakes by its place."""

    def __init__(self) -> None:
        self.hovered: Handle | None = None
        self.chosen_name = ""  # of the point that was pressed last, if it is one that can be deleted

    def shown_of(self, handles: Sequence[Handle]) -> list[Handle]:
        """Return the handles, without those that wait for another to be chosen."""
        return [handle for handle in handles if handle.shown_with in ("", self.chosen_name)]

    def choose(self, handle: Handle | None) -> None:
        """Note a press on a handle, or on none. The arm of the chosen point leaves that point chosen."""
        if handle and handle.shown_with:
            return
        self.chosen_name = handle.name if handle and handle.remove else ""

    def nearest(self, canvas: SheetView, handles: Sequence[Handle], pointer: complex) -> Handle | None:
        """Return the handle that a press at this pixel would take."""
        gaps = [abs(pixel - pointer) for pixel in _pixels(canvas, handles)]
        least = min(gaps, default=REACH)
        if least < REACH:
            return handles[gaps.index(least)]
        for handle in handles:
            if handle.area and bounds(handle.area).holds(canvas.in_view(canvas.views[handle.view], pointer)):
                return handle
        return None

    def paint(self, painter: QPainter, canvas: SheetView, handles: Sequence[Handle], held: Handle | None) -> None:
        """Paint the handles, and the numbers of the one that is `held` or is under the pointer."""
        theme = canvas.theme
        placed = list(zip(handles, _pixels(canvas, handles), strict=True))
        for handle, pixel in placed:
            if handle.stem is not None:
                stem = canvas.on_screen(handle.view, handle.stem)
                handle_marks.paint_arm(painter, theme, stem, pixel, is_filled=not handle.shown_with)
        for handle, pixel in placed:
            if handle.stem is None:
                is_chosen = handle.name == self.chosen_name
                is_hovered = self._is_hovered(handle)
                handle_marks.paint_handle(painter, theme, pixel, is_hovered=is_hovered, is_chosen=is_chosen)
        painter.setFont(canvas.font())
        for handle, pixel in placed:
            if handle.note and (handle.name == held.name if held else self._is_hovered(handle)):
                handle_marks.paint_note(painter, theme, pixel, handle.note)

    def _is_hovered(self, handle: Handle) -> bool:
        hovered = self.hovered
        return hovered is not None and (handle.name, handle.view, handle.at) == (hovered.name, hovered.view, hovered.at)


def _pixels(canvas: SheetView, handles: Sequence[Handle]) -> list[complex]:
    placement = canvas.placement
    views = canvas.views
    return [placement.to_device(views[handle.view].to_paper(handle.at)) for handle in handles]
