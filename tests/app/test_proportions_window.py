"""Quick returns, function generators and straight-line motions, dragged in the window."""

import pytest

from hands import drag, open_design, pick, settle, type_in
from kinedraft.synthesis import Synthesis
from kinedraft_app.window.inspector.rows.editor import RowsEditor
from ordinary import example
from proportioning import opened, values_of


def finished_desk(window, name):
    desk = open_design(window, example(f"linkages/{name}"))
    desk.playhead.go_to(desk.playhead.last)
    return desk


def test_the_crank_s_axis_is_dragged_and_the_time_ratio_stays(qtbot, window):
    desk = finished_desk(window, "64-synthesis-quick-return")
    before = values_of(desk.document.design)
    drag(qtbot, desk, "Crank's axis", -15 - 15j)
    settle()
    design = desk.document.design
    assert design.lean > before["lean"] + 2
    run = values_of(opened(design))
    assert (run["time_ratio"], run["stroke"]) == pytest.approx((1.2, 45))


def test_a_pair_is_typed_and_its_line_is_dragged(qtbot, window):
    desk = finished_desk(window, "66-synthesis-three-pairs")
    rows = desk.inspector.findChild(RowsEditor, "pairs").rows
    rows.setData(rows.index(2, 1), "118")
    settle()
    drag(qtbot, desk, "Crank's line 2", -3)
    settle()
    first, second, third = desk.document.design.pairs
    assert (first, third) == ((45, 75), (135, 118)) and 91 < second[0] < 96


def test_a_longer_stroke_is_dragged_out_and_departs_further_from_the_line(qtbot, window):
    desk = finished_desk(window, "68-synthesis-watt")
    before = values_of(desk.document.design)
    drag(qtbot, desk, "Stroke", 8j)
    settle()
    after = values_of(desk.document.design)
    assert after["stroke"] == pytest.approx(116, abs=2) and after["deviation"] > 1.5 * before["deviation"]


def test_a_slotted_lever_with_no_time_ratio_is_given_by_its_sizes(qtbot, window):
    desk = open_design(window, Synthesis(task="quick-return", mechanism="slotted-lever", time_ratio=2, crank=50))
    type_in(qtbot, desk, "time_ratio", "\b")
    settle()
    type_in(qtbot, desk, "ground", "140")
    settle()
    design = desk.document.design
    assert (design.time_ratio, design.crank, design.ground) == (None, 50, 140)
    pick(desk, "mechanism", "crank-rocker")
    settle()
    assert desk.document.design.rocker
