"""The window that graphs results against a field."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from hands import command, edit, open_design, settle, undo, wait_until
from kinedraft.kinds import design_from_text
from kinedraft_app.window.graphing import dialog as dialog_module
from kinedraft_app.window.graphing.dialog import GraphDialog, open_graph
from kinedraft_app.window.graphing.form import Request

GEARS = 'format = 1\nkind = "gear-pair"\nmodule = 4\npinion = { teeth = 20 }\nwheel = { teeth = 60 }\n'


def graph_in(dialog):
    settle()
    wait_until(lambda: not dialog.is_busy)
    return dialog.view.graph


def spot_of(dialog, place):
    pixel = dialog.view.pixel_of(place)
    return QPoint(round(pixel.real), round(pixel.imag))


@pytest.fixture
def dialog(window):
    open_design(window, design_from_text(GEARS))
    dialog = open_graph(window.desk, "center_distance", ("pinion", "teeth"))
    dialog.form.request = dialog.form.request._replace(low="16", high="22")
    graph_in(dialog)
    return dialog


def test_the_pointer_reads_it_and_a_click_takes_a_value_that_undo_gives_back(window, dialog):
    view = dialog.view
    readings = view.graph.readings
    QTest.mouseClick(view, Qt.MouseButton.RightButton, pos=spot_of(dialog, 16.2))
    assert view.reading.values == (152,)
    assert "undercut" in dialog.readout.text().lower()
    QTest.mouseClick(view, Qt.MouseButton.LeftButton, pos=spot_of(dialog, 21.8))
    assert graph_in(dialog).present.place == window.desk.document.design.pinion.teeth == 22
    assert view.graph.readings is readings  # nothing was solved again
    undo(window.desk)
    assert graph_in(dialog).present.place == window.desk.document.design.pinion.teeth == 20


def test_the_keys_take_a_value_too(window, dialog):
    for key in (Qt.Key.Key_Left, Qt.Key.Key_Left, Qt.Key.Key_Return):
        QTest.keyClick(dialog.view, key)
    graph_in(dialog)
    assert window.desk.document.design.pinion.teeth == 18
    assert dialog.isVisible()


def test_it_follows_the_design_and_the_form_and_saves_what_it_shows(window, dialog, tmp_path, monkeypatch):
    edit(window.desk, {("module",): 5})
    assert graph_in(dialog).present.values == (200,)
    dialog.form.results.item(1).setCheckState(Qt.CheckState.Checked)
    assert graph_in(dialog).present.values == (200, 3)
    monkeypatch.setattr(dialog_module, "ask_where_to_write", lambda _parent, _title, path, _sort: tmp_path / path.name)
    dialog.save(".csv")
    assert next(tmp_path.glob("*-graph.csv")).read_text().splitlines()[5].startswith("20,200,3,")


def test_a_wrong_range_is_explained_and_nothing_can_be_saved(dialog):
    dialog.form.low.setText("many")
    QTest.keyClick(dialog.form.low, Qt.Key.Key_Return)
    assert graph_in(dialog) is None
    assert "many" in dialog.readout.text()
    assert not dialog.save_button.isEnabled()


def test_cancel_stops_it_and_the_old_graph_gives_no_value(window, dialog):
    dialog.form.request = Request("module", ("center_distance",))
    dialog.refresh()
    dialog.jobs.cancel()
    QTest.mouseClick(dialog.view, Qt.MouseButton.LeftButton, pos=spot_of(dialog, 22))
    settle()
    assert "stopped" in dialog.readout.text()
    assert not window.desk.document.history.done


def test_the_command_opens_the_same_window_again(window, dialog):
    command(window, "graph")
    assert window.desk.findChildren(GraphDialog) == [dialog]
    assert graph_in(dialog).field.name == "pinion.teeth"
