"""A body's positions in the window, and opening the result as a linkage there and from the command line."""

import math

import pytest
from click.testing import CliRunner
from PySide6.QtWidgets import QPushButton

import kinedraft
from hands import command, drag, open_design, settle
from kinedraft.linkages import FourBar
from kinedraft.synthesis import Synthesis
from kinedraft_app.cli import cli
from kinedraft_app.window.inspector.rows.editor import RowsEditor

THREE = [[[0, 60], [96, 88]], [[25, 80], [125, 80]], [[75, 70], [171, 42]]]


def values(design):
    return {name: result.value for name, result in kinedraft.solve(design, measure=False).results.items()}


def test_a_position_is_typed_and_dragged_and_the_result_opens_as_a_linkage(qtbot, window):
    desk = open_design(window, Synthesis(task="positions", positions=THREE[:2], title="Lid"))
    desk.playhead.go_to(desk.playhead.last)
    buttons = [button.text() for button in desk.inspector.findChildren(QPushButton) if button.isVisible()]
    assert "Search again" not in buttons  # which belongs to another task
    rows = desk.inspector.findChild(RowsEditor, "positions").rows
    assert [rows.data(rows.index(1, column)) for column in range(4)] == ["25", "80", "125", "80"]
    for column, text in enumerate(("75", "70", "171", "42")):
        assert (
            len(desk.document.design.positions) == 2
            and not desk.inspector.findChild(RowsEditor, "positions").rows.entry.reasons
        )
        rows.setData(rows.index(2, column), text)
        settle()
    assert desk.document.design.data()["positions"] == THREE

    drag(qtbot, desk, "Position 2", 6j)
    settle()
    first, second = desk.document.design.positions[1]
    assert first[1] == pytest.approx(86, abs=1) and second == pytest.approx((first[0] + 100, first[1]))
    drag(qtbot, desk, "Angle of position 3", -8j)
    settle()
    assert desk.document.design.positions[2][1][1] < 38
    assert math.dist(*desk.document.design.positions[2]) == pytest.approx(100)
    before = values(desk.document.design)["O.position"]
    drag(qtbot, desk, "Pivot O", -10)
    settle()
    assert desk.document.design.crank_pivot == pytest.approx((before[0] - 10, before[1]), abs=1)

    found = values(desk.document.design)
    command(window, "linkage")
    opened = window.desk.document.design
    assert (opened.kind, opened.title) == ("linkage", "Lid")
    assert values(opened)["A.position"] == pytest.approx(found["A.position"])
    assert not window.commands.actions["linkage"].isEnabled()


def test_opening_a_linkage_says_what_stays_behind(window, tmp_path):
    circle = {"shape": "circle", "view": "space", "points": [{"at": [0, 0]}, {"at": [5, 0]}]}
    design = Synthesis(task="positions", positions=THREE, body=[[0, 0], [100, 0], [50, 30]], marks=[circle])
    left = "The linkage does not have the marks and the body's outline of the synthesis."
    kinedraft.save(design, tmp_path / "lid.kine")
    assert (
        left in CliRunner().invoke(cli, ["linkage", str(tmp_path / "lid.kine"), "-o", str(tmp_path / "a.kine")]).output
    )

    window.opener.open_file(tmp_path / "lid.kine")
    settle()
    command(window, "linkage")
    assert window.desk.document.design.kind == "linkage"
    assert window.status.news.text() == left


def test_the_command_line_writes_the_linkage(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    design = Synthesis(task="positions", positions=THREE, speed=10).in_units("in")
    kinedraft.save(design, "lid.kine")
    kinedraft.save(FourBar(ground=100, crank=40, coupler=100, rocker=90), "bars.kine")

    def run(line):
        return CliRunner().invoke(cli, line.split(), catch_exceptions=False)

    assert run("linkage lid.kine -o found.kine").exit_code == 0
    found = kinedraft.load("found.kine")
    assert (found.units, found.driver.speed) == ("in", 10)
    assert values(found)["B.position"] == pytest.approx((96 / 25.4, 88 / 25.4))
    for line in ("linkage lid.kine -o lid.kine", "linkage lid.kine -o lid.dxf", "linkage bars.kine -o other.kine"):
        assert run(line).exit_code == 2
    assert kinedraft.load("lid.kine") == design
