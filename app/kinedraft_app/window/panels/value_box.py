"""The box in which a wanted value is typed over a result."""

from PySide6.QtCore import QRect, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QWidget

from kinedraft.document.fields import MOST_LETTERS
from kinedraft_app.window.widgets.basic import INTERRUPTIONS, FieldBox, is_enter

LEAST_WIDTH = 130  # pixels


class ValueBox(FieldBox):
    """It lies over a cell until Enter takes its text. Esc, or a click elsewhere, gives the text up."""

    entered = Signal(str, str)  # the result's name, and the text

    def __init__(self, table: QWidget) -> None:
        super().__init__(table, maxLength=MOST_LETTERS)
        self.setObjectName("wanted value")
        self.setAccessibleName("Wanted value")
        self._table = table
        self._result = ""
        self.hide()

    def open(self, result: str, cell: QRect, text: str, *, is_selected: bool) -> None:
        """Lie over the cell of a result, with a text that the next key either replaces or adds to."""
        self._result = result
        width = min(max(cell.width(), LEAST_WIDTH), self._table.width())
        left = min(cell.left(), self._table.width() - width)
        height = self.sizeHint().height()
        top = min(max(cell.center().y() - height // 2, 0), self._table.height() - height)
        self.setGeometry(left, top, width, height)
        self.setText(text)
        self.show()
        self.setFocus()
        if is_selected:
            self.selectAll()

    def has_loose_text(self) -> bool:
        """Whatever it holds is not yet in the design."""
        return True

    def give_up_text(self) -> None:
        """Close, and give the keys back to the table."""
        self._table.setFocus()
        self.hide()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Take the text on Enter. No key goes on to the table, which would move to another row."""
        if is_enter(event):
            self.give_up_text()
            self.entered.emit(self._result, self.text().strip())
        else:
            super().keyPressEvent(event)
        event.accept()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        """Close, unless the user has only gone to look a number up."""
        super().focusOutEvent(event)
        if event.reason() not in INTERRUPTIONS:
            self.hide()
