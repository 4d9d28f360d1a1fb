"""Working the window as a user does."""

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtWidgets import QApplication, QLabel, QMessageBox, QWidget

LEFT, CONTROL, Key = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ControlModifier, Qt.Key
Answer = QMessageBox.StandardButton


def editor(desk, name):
    return desk.findChild(QWidget, name)


def shows(desk, name):
    return bool((box := editor(desk, name)) and box.isVisible())


def type_in(qtbot, desk, name, text, enter=True):
    box = editor(desk, name)
    box.setFocus()
    box.selectAll()
    qtbot.keyClicks(box, text)
    if enter:
        qtbot.keyClick(box, Key.Key_Return)
    return box


def pick(desk, name, value):
    box = editor(desk, name)
    box.setCurrentIndex(box.findData(value))
    box.activated.emit(box.currentIndex())


def words(widget):
    return " ".join(label.text() for label in widget.findChildren(QLabel) if label.isVisible())


def spot(desk, view, point):
    at = desk.canvas.on_screen(view, point)
    return QPoint(round(at.real), round(at.imag))


def drag(qtbot, desk, name, by, release=True):
    handle = next(handle for handle in desk.canvas.handles() if handle.name == name)
    stops = [spot(desk, handle.view, handle.at + by * share / 4) for share in range(5)]
    qtbot.mousePress(desk.canvas, LEFT, pos=stops[0])
    for stop in stops[1:]:
        qtbot.mouseMove(desk.canvas, stop)
    if release:
        qtbot.mouseRelease(desk.canvas, LEFT, pos=stops[-1])


def when_modal(act):
    """Act on the next dialog, and collect its text."""
    seen = []

    def look():
        dialog = QApplication.activeModalWidget()
        seen.append(words(dialog))
        try:
            act(dialog)
        except BaseException:
            dialog.reject()
            raise

    QTimer.singleShot(0, look)
    return seen


def answer(button):
    return when_modal(lambda box: box.button(button).click())
