"""Drawing, shaping and importing a path in the window, and going from a four-bar to its cognates."""

import threading

import numpy as np
import pytest
from PySide6.QtCore import Qt

from hands import LEFT, Key, command, drag, open_design, paste_rows, settle, solution, spot, undo, wait_until
from kinedraft.linkages import FourBar
from kinedraft.synthesis.path import model
from kinedraft_app.window.converting.syntheses import import_a_path
from ordinary import example
from pencil import Hand

SHIFT = Qt.KeyboardModifier.ShiftModifier


@pytest.fixture
def desk(qtbot, window):
    desk = open_design(window, example("linkages/72-synthesis-path"))
    qtbot.waitUntil(lambda: desk.canvas.width() > 400)
    return desk


def at(desk, place):
    return spot(desk, desk.document.sheet.main.name, place)


def test_a_card_is_clicked_and_points_are_dragged_added_and_deleted_with_no_search(qtbot, desk, monkeypatch):
    monkeypatch.setattr(model, "_searched", None)
    card = next(handle for handle in desk.canvas.handles() if handle.name == "Four-bar 3")
    qtbot.mouseClick(desk.canvas, LEFT, pos=spot(desk, card.view, sum(card.area) / 4))
    settle()
    assert desk.document.design.candidate == 3
    drag(qtbot, desk, "Point 7", 3j)
    settle()
    assert desk.document.design.points[6][1] == pytest.approx(35, abs=1)
    assert desk.document.design.candidate == 3 and solution(desk).results["deviation"].value < 1.5
    qtbot.mouseMove(desk.canvas, at(desk, 37.5))
    qtbot.mouseClick(desk.canvas, LEFT, pos=at(desk, 37.5))
    settle()
    assert desk.document.design.points[2] == pytest.approx((37.5, 0), abs=1)
    qtbot.keyClick(desk.canvas, Key.Key_Delete)
    settle()
    assert desk.document.design.points[2] == (50, 0)


def test_a_freehand_line_and_pasted_rows_each_replace_the_path(qtbot, window, desk):
    angles = np.linspace(0, 6.5, 40)
    stops = [at(desk, place) for place in (40 + 40 * np.cos(angles) + 20j * np.sin(angles) - 30j).tolist()]
    qtbot.mousePress(desk.canvas, LEFT, SHIFT, stops[0])
    for stop in stops[1:]:
        qtbot.mouseMove(desk.canvas, stop)
    qtbot.mouseRelease(desk.canvas, LEFT, SHIFT, stops[-1])
    qtbot.keyClick(desk.canvas, Key.Key_Shift)
    settle()
    design = desk.document.design
    x, y = np.transpose(design.points)
    assert design.ends == "closed" and not design.kept
    assert np.hypot((x - 40) / 40, (y + 30) / 20) == pytest.approx(1, abs=0.05)
    assert solution(desk).results["deviation"].value < 1.5 and "closed path" in window.status.news.text()
    undo(desk)
    paste_rows(qtbot, desk, "points", "0\t0\n20\t9\n40\t12\n60\t9\n")
    settle()
    assert len(desk.document.design.points) == 4 and not desk.document.design.kept


def test_a_search_shows_its_progress_and_stops_when_it_is_cancelled(desk, monkeypatch):
    held = threading.Event()
    ended = []
    search = model.search

    def slow_search(wanted, progress):
        progress(0.25)
        held.wait(30)
        try:
            return search(wanted, progress)
        except Exception as error:
            ended.append(type(error).__name__)
            raise

    monkeypatch.setattr(model, "search", slow_search)
    before = desk.document.design
    desk.document.edit("Search", {("kept",): None, ("longest_link",): 333})
    wait_until(lambda: desk.document.jobs.job.share_done == 0.25)
    desk.document.jobs.cancel()
    held.set()
    wait_until(lambda: ended)
    assert ended == ["CancelledError"] and desk.document.design == before


def test_a_curve_that_is_drafted_gets_a_tab_and_a_file_then_replaces_its_path(qtbot, window, tmp_path):
    command(window, "draw cam")
    Hand(qtbot, window.desk).go_on(120 + 100j, 80 + 90j, 70 + 60j, 110 + 50j, 150 + 60j, 150 + 90j, 120 + 100j)
    window.desk.instruments.take(None)
    command(window, "fit path")
    desk = window.desk
    assert desk.document.design.task == "path" and desk.document.design.ends == "closed"
    (tmp_path / "arc.csv").write_text("x,y\n0,0\n20,9\n40,12\n60,9\n")
    import_a_path(window, tmp_path / "arc.csv")
    settle()
    assert window.desk is desk and desk.document.design.points[2] == (40, 12)
    assert "names no unit" in window.status.news.text()


def test_a_four_bar_goes_to_its_cognates_which_are_dragged_and_opened(qtbot, window):
    open_design(window, FourBar(ground=100, crank=30, coupler=90, rocker=70, point=[30, 40]))
    assert not window.commands.actions["first cognate"].isEnabled()
    command(window, "cognates")
    desk = window.desk
    qtbot.waitUntil(lambda: desk.canvas.width() > 400)
    drag(qtbot, desk, "Coupler point", 10)
    length = solution(desk).results["second.crank"].value
    assert desk.document.design.point != (30, 40)
    command(window, "second cognate")
    assert window.desk.document.design.links["crank"].lengths["O-A"] == pytest.approx(length)
