import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from hands import PatientBot, open_example, put_away, settle
from kinedraft.catalog import CATALOG
from kinedraft_app.window import gallery
from kinedraft_app.window.start import new_window
from kinedraft_resources import examples
from ordinary import EXAMPLES, kind_of, selection
from pencil import Hand

ONE_OF_EACH_TOPIC = selection(EXAMPLES, len(EXAMPLES), by=lambda name: CATALOG[kind_of(name)].topic)


@pytest.fixture
def qtbot(qtbot):
    """A test that must act while a job is in flight uses `QTest` instead."""
    return PatientBot(qtbot)


@pytest.fixture
def window(unhurried_window):
    """Each tab has its panels at once, so that a test need not wait for them."""
    window = unhurried_window
    window.tabs.currentChanged.connect(lambda: window.desk and window.desk.fill())
    return window


@pytest.fixture
def whole_gallery():
    """A test that asks for this has every example in its window's gallery, which takes a while to fill."""


@pytest.fixture
def unhurried_window(qtbot, tmp_path, monkeypatch, request):
    if "whole_gallery" not in request.fixturenames:
        monkeypatch.setattr(gallery, "examples", lambda: [EXAMPLES[name] for name in ONE_OF_EACH_TOPIC])
    window = new_window(tmp_path / "home")
    window.setWindowState(Qt.WindowState.WindowNoState)
    window.resize(1280, 720)
    with qtbot.waitActive(window):
        window.show()
        window.activateWindow()
    yield window
    put_away(window)
    QApplication.clipboard().clear()  # off screen, Qt would free what is on it after Python has ended, and crash


@pytest.fixture
def opened(window):
    def open_named(name):
        return open_example(window, next(path for path in examples() if path.stem[3:] == name))

    return open_named


@pytest.fixture
def blank(qtbot, window):
    """A hand on a blank sheet, with the instruments out."""
    window.opener.new("blank")
    settle()
    return Hand(qtbot, window.desk)
