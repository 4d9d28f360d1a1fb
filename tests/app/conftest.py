import pytest
from PySide6.QtCore import Qt

from kinedraft_app.window import patience
from kinedraft_app.window.main_window import MainWindow
from kinedraft_resources import examples


@pytest.fixture(autouse=True)
def _no_events_while_waiting(monkeypatch):
    """Or the order of a test's events would depend on how busy the machine is."""
    monkeypatch.setattr(patience, "PATIENCE", 600)


@pytest.fixture
def window(unhurried_window):
    """Each tab has its panels at once, so that a test need not wait for them."""
    window = unhurried_window
    window.tabs.currentChanged.connect(lambda: window.desk and window.desk.fill())
    return window


@pytest.fixture
def unhurried_window(qtbot, tmp_path):
    window = MainWindow(tmp_path / "home")
    window.setWindowState(Qt.WindowState.WindowNoState)
    window.resize(1280, 720)
    with qtbot.waitActive(window):
        window.show()
        window.activateWindow()
    yield window
    window.recovery.close()
    window.hide()
    window.deleteLater()


@pytest.fixture
def opened(window):
    def open_example(name):
        window.open_example(next(path for path in examples() if path.stem[3:] == name))
        return window.desk

    return open_example
