"""Loads in the window: the tools, the handles, the inspector, and the job of giving a lid its motor."""

import math

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

import kinedraft
from hands import (
    LEFT,
    Key,
    click,
    command,
    drag,
    editor,
    open_design,
    open_example,
    paste_rows,
    settle,
    shows,
    solution,
    spot,
    type_in,
    undo,
)
from kinedraft.kinds import model_of
from kinedraft.linkages import FourBar, SliderCrank
from kinedraft.linkages.design.options import Construction
from kinedraft_app.window.search.offers import matching, offers_in
from ordinary import EXAMPLES

FOUR_BAR = FourBar(ground=100, crank=40, coupler=100, rocker=90, speed=120)


def place(qtbot, window, name, *places):
    """Take a tool, and click these places of the space diagram."""
    desk = window.desk
    command(window, f"add {name}")
    for each in places:
        qtbot.mouseMove(desk.canvas, spot(desk, "space", each))
        desk.canvas.grab()  # which paints the tool's signs
        qtbot.mouseClick(desk.canvas, LEFT, pos=spot(desk, "space", each))
    settle()


def type_size(qtbot, window, text):
    """Type over the size of the load that has just been placed, whose box must have the keys."""
    box = window.focusWidget()
    qtbot.keyClicks(box, text)
    qtbot.keyClick(box, Key.Key_Return)
    settle()


def choose(menu, words):
    menu.aboutToShow.emit()
    next(action for action in menu.actions() if action.text() == words).trigger()
    settle()


def test_a_lid_is_synthesized_loaded_and_given_its_motor_torque(qtbot, window):
    open_example(window, EXAMPLES["linkages/61-synthesis-lid"])
    command(window, "linkage")
    desk = window.desk
    assert desk.load_bar is None
    assert not window.commands.actions["motor torque"].isEnabled()
    place(qtbot, window, "mass", 125 + 0j)
    type_size(qtbot, window, "4")
    desk.load_bar.buttons["gravity"].trigger()
    desk.load_bar.buttons["motor torque"].trigger()
    settle()
    assert "Driver's torque" in [step.title for step in desk.document.sheet.steps]

    # The torque is the weight, times the rise of the lid's center for a radian of the crank.
    design = desk.document.design
    model = model_of(design)
    angles = np.linspace(model.driver.start, model.driver.end, 2001)
    lid = model.poses(angles)["coupler"]
    centers = lid.origin + np.exp(1j * lid.angle) * complex(*design.links["coupler"].center)
    assert centers[0] == pytest.approx(125 + 0j, abs=2)
    torques = 4 * 9.81 * np.gradient(centers.imag / 1000, angles, edge_order=2)
    results = solution(desk).results
    assert results["peak_driver_torque"].value == pytest.approx(np.abs(torques).max(), rel=1e-4)
    assert results["rms_driver_torque"].value == pytest.approx(math.sqrt((torques**2).mean()), rel=2e-3)

    place(qtbot, window, "spring", 10 - 100j, 10 - 100j)
    type_size(qtbot, window, "3.4")
    type_in(qtbot, desk, "springs.0.free_angle", "108")
    assert solution(desk).results["peak_driver_torque"].value < np.abs(torques).max() / 4
    assert not solution(desk).checks


def test_a_short_form_takes_each_load_where_it_is_shown_and_is_not_spelled_out(qtbot, window):
    desk = open_design(window, FOUR_BAR)
    desk.playhead.turn_to(40)
    settle()
    figure = model_of(FOUR_BAR).figure_at(40)
    place(qtbot, window, "torque", figure.carried("rocker", 45))
    figure = model_of(desk.document.design).figure_at(desk.playhead.phase)
    place(qtbot, window, "force", figure.at["B"], figure.at["B"] + 30j)
    type_size(qtbot, window, "250")
    place(qtbot, window, "damper", 50 - 20j, figure.carried("coupler", 50))
    design = desk.document.design
    assert isinstance(design, FourBar)
    assert [row.data() for row in design.forces] == [
        {"link": "rocker", "torque": 10},
        {"point": "B", "size": 250, "direction": 90},
    ]
    (damper,) = design.springs
    assert damper.link == "coupler"
    assert [*damper.at, *damper.anchor] == pytest.approx([50, 0, 50, -20], abs=1.1)


def test_a_tool_says_what_is_wrong_and_escape_puts_it_down(qtbot, window):
    desk = open_design(window, FOUR_BAR)
    place(qtbot, window, "force", 0j)
    assert desk.prompt.startswith("That is on nothing that moves.")
    qtbot.keyClick(desk.canvas, Key.Key_Escape)
    assert desk.canvas.instrument is None
    assert desk.document.design == FOUR_BAR


def test_a_load_is_chosen_dragged_and_deleted_on_the_drawing(qtbot, window):
    loads = [{"point": "B", "size": 100, "direction": 0}, {"link": "rocker", "torque": 5}]
    desk = open_design(window, FOUR_BAR.changed({("forces",): loads, ("construction",): "torque"}))
    desk.fill()
    assert "Size of force 1" not in [handle.name for handle in desk.canvas.handles()]
    drag(qtbot, desk, "Force 1", 0j)
    QApplication.processEvents()
    assert shows(desk, "forces.0.size")
    size = next(handle for handle in desk.canvas.handles() if handle.name == "Size of force 1")
    drag(qtbot, desk, size.name, size.at - size.stem)
    assert desk.document.design.forces[0].size == pytest.approx(200, abs=10)
    qtbot.keyClick(desk.canvas, Key.Key_Delete)
    settle()
    assert [row.amount for row in desk.document.design.forces] == ["torque"]
    undo(desk)
    assert len(desk.document.design.forces) == 2


def test_the_delete_key_takes_a_chosen_load_and_not_the_sketcher_s_tool(qtbot, window):
    desk = open_design(window, FOUR_BAR.changed({("forces",): [{"link": "rocker", "torque": 5}]}).as_linkage())
    window.activateWindow()
    desk.canvas.setFocus()
    qtbot.waitUntil(desk.canvas.hasFocus)
    drag(qtbot, desk, "Torque 1", 0j)
    qtbot.keyClick(desk.canvas, Key.Key_Delete)
    settle()
    assert not desk.document.design.forces
    assert desk.sketcher.tool is None
    qtbot.keyClick(desk.canvas, Key.Key_T, Qt.KeyboardModifier.AltModifier | Qt.KeyboardModifier.ShiftModifier)
    settle()
    assert desk.prompt.startswith("Torque: Click the link")


def test_the_sketcher_s_delete_tool_takes_a_load(qtbot, window):
    loaded = FOUR_BAR.changed({("forces",): [{"point": "B", "size": 100, "direction": 90}]}).as_linkage()
    desk = open_design(window, loaded)
    desk.sketcher.tools["Delete"].trigger()
    settle()
    on_the_arrow = model_of(loaded).figure.at["B"] + 9j / desk.document.sheet.main.scale
    qtbot.mouseClick(desk.canvas, LEFT, pos=spot(desk, "space", on_the_arrow))
    settle()
    assert desk.document.design == loaded.changed({("forces",): None})


def test_the_inspector_edits_an_inch_design_in_pounds_and_the_torque_goes_to_a_flywheel(qtbot, window):
    desk = open_design(window, SliderCrank(units="in", crank=2, rod=7, speed=600))
    desk.fill()
    assert not shows(desk, "gravity")
    choose(editor(desk, "Add a load").menu(), "Mass of the slider at B")
    type_in(qtbot, desk, "slider_mass", "3")
    choose(editor(desk, "Add a load").menu(), "Force")
    type_in(qtbot, desk, "forces.0.direction", "180")
    given_as = editor(desk, "given as")
    given_as.setCurrentIndex(given_as.findData("force_table"))
    given_as.activated.emit(given_as.currentIndex())
    settle()
    paste_rows(qtbot, desk, "forces.0.force_table", "0\t0\n180\t0\n180\t500\n360\t500")
    click(editor(desk, "more of pin_friction"))
    type_in(qtbot, desk, "pin_frictions.A", "0.1")
    design = desk.document.design
    assert design.slider_mass == pytest.approx(3 * 0.45359237)
    assert design.forces[0].force_table.rows[-1] == pytest.approx([360, 500 * 4.4482216])
    assert dict(design.pin_frictions) == {"A": 0.1}
    choose(desk.load_bar.pins, "Pin O")
    assert desk.document.design.construction is Construction.TORQUE
    assert "pin O" in desk.document.sheet.views
    desk.load_bar.buttons["flywheel"].trigger()
    settle()
    assert window.desk.document.design == kinedraft.flywheel_of(desk.document.design)


def test_the_search_finds_the_tools_and_opens_folded_fields(window):
    desk = open_design(window, FOUR_BAR.as_linkage())
    assert matching(offers_in(window), "dashpot")[0].title == "Add a damper"
    for path in (("gravity",), ("links", "rocker", "mass"), ("pin_friction",), ("masses_from_parts",)):
        assert desk.inspector.can_go_to(path)
        assert desk.show_field(path)
    click(editor(desk, "masses_from_parts"))
    assert editor(desk, "more of links.crank").text().endswith("from its part")
