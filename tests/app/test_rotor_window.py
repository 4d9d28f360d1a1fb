"""A rotor's problem is typed into the inspector's table, and dragged on its sheet."""

import pytest
from PySide6.QtWidgets import QLineEdit, QPushButton, QToolButton

from hands import click, drag, editor, solution, type_in, undo, words


def codes(desk):
    return [check.code for check in solution(desk).checks]


def test_the_unknowns_are_moved_from_cell_to_cell(qtbot, opened):
    desk = opened("masses-in-one-plane")
    qtbot.waitUntil(lambda: any(item.text(0) == "Mass of X" for item in desk.panels.results.items.values()))
    type_in(qtbot, desk, "masses.3.angle", "?")
    assert (editor(desk, "masses.3.angle").text(), codes(desk)) == ("", ["too-many-unknowns"])
    type_in(qtbot, desk, "masses.4.mass", "20000 g")
    assert codes(desk) == ["several-answers"]
    assert {"D.angle", "X.angle", "answer_2.X.angle"} <= solution(desk).results.keys()


def test_a_mass_is_added_renamed_and_removed(qtbot, opened):
    desk = opened("two-balance-planes")
    before = solution(desk).results["X.mass"].value
    assert "angle from B" in words(desk.inspector)
    click(desk.inspector.findChild(QPushButton, "Add a mass"))
    assert solution(desk).results["X.mass"].value != pytest.approx(before) and not codes(desk)
    box = desk.inspector.findChildren(QLineEdit, "name of E")[-1]
    box.selectAll()
    qtbot.keyClicks(box, "fan\r")
    assert desk.document.design.names[-1] == "fan"
    click(desk.inspector.findChildren(QToolButton, "more of row 7")[-1])
    click(desk.inspector.findChildren(QPushButton, "Remove fan")[-1])
    assert solution(desk).results["X.mass"].value == pytest.approx(before)


@pytest.mark.parametrize(
    ("handle", "by"), [("Mass of A", 0.5), ("Radius of A", 20), ("Angle of B", 25), ("Plane of D", 60)]
)
def test_a_drag_changes_the_balance_masses(qtbot, opened, handle, by):
    desk = opened("two-balance-planes")
    before = solution(desk).results["Y.mass"].value
    drag(qtbot, desk, handle, by)
    assert solution(desk).results["Y.mass"].value != pytest.approx(before)
    undo(desk)
    assert solution(desk).results["Y.mass"].value == before
