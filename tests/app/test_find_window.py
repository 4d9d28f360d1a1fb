"""Finding a field in the window, as a user does it."""

import json
import math
import time

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPushButton, QRadioButton

import kinedraft
from hands import (
    CONTROL,
    LEFT,
    Key,
    click,
    command,
    drag,
    editor,
    keep_work,
    open_design,
    open_example,
    open_file,
    pick,
    save,
    settle,
    solution,
    type_in,
    undo,
    wait_until,
    words,
)
from kinedraft.document.homework import Homework
from kinedraft.document.saving import design_text
from kinedraft.finding import equations
from kinedraft.kinds import design_from_text
from kinedraft_app.window.finding.dialog import FindDialog
from kinedraft_app.window.finding.panel import FindPanel
from kinedraft_resources import examples

JACK = 'kind = "screw"\nunits = "in"\ndiameter = 3\npitch = 0.5\nhandle = 27\nload = "3500 lb"\nefficiency = 0.25\n'
PAIR = 'kind = "gear-pair"\nunits = "in"\ndiametral_pitch = 2\n[pinion]\nteeth = 40\n[wheel]\nteeth = 55\n'
ENGINE = 'kind = "slider-crank"\nunits = "in"\ncrank = 1.5\nrod = 6\nspeed = 100\n'
PORTER = 'kind = "governor"\narm = 200\nball_mass = 4\nsleeve_mass = 20\nfriction = 10\nangles = [30, 40]\n'
NEWTONS_PER_POUND = 4.4482216152605


def row(field, result, value, more=""):
    return f'\n[[find]]\nfield = "{field}"\nresult = "{result}"\nvalue = {value}\n{more}\n'


def desk_of(window, text):
    desk = open_design(window, design_from_text(text))
    solution(desk)
    return desk


def roller_cam(window):
    return open_example(window, next(path for path in examples() if path.stem == "1-roller"))


def holding(desk, field, result, value, **more):
    """Give an open design a condition, without the dialog."""
    desk.document.edit("Find", {("find",): [{"field": field, "result": result, "value": value, **more}]})
    solution(desk)
    return desk


def line_of(desk, name):
    solution(desk)
    for table in (desk.panels.results, desk.panels.measured):
        desk.panels.tables.setCurrentWidget(table)
        for line, item in table.items.items():
            if line.name == name:
                return table, item
    raise AssertionError(f"{name} is not listed.")


def keys(qtbot, text=""):
    """Type wherever the keys are, and press Enter."""
    for key in text:
        qtbot.keyClicks(QApplication.focusWidget(), key)
    qtbot.keyClick(QApplication.focusWidget(), Key.Key_Return)


def dialog_of(desk):
    (dialog,) = [each for each in desk.findChildren(FindDialog) if each.isVisible()]
    dialog.activateWindow()
    wait_until(dialog.isActiveWindow)
    return dialog


def to_the_window(desk):
    assert not any(each.isVisible() for each in desk.findChildren(FindDialog))
    desk.window().activateWindow()
    wait_until(desk.window().isActiveWindow)
    solution(desk)


def type_over(qtbot, desk, name, text):
    table, item = line_of(desk, name)
    table.scrollToItem(item)
    qtbot.mouseClick(table.viewport(), LEFT, pos=table.visualItemRect(item).center())
    table.setFocus()
    if not text[0].isdigit():
        keys(qtbot)
    keys(qtbot, text)


def hold(qtbot, desk, name, text, field):
    type_over(qtbot, desk, name, text)
    dialog_of(desk)
    keys(qtbot, field)
    to_the_window(desk)


def ask(qtbot, desk, name, text="?"):
    type_in(qtbot, desk, name, text, enter=False)
    return dialog_of(desk)


def groups_in(choices):
    heads = [choices.list.topLevelItem(place) for place in range(choices.list.topLevelItemCount())]
    return [[head.child(place).text(0) for place in range(head.childCount())] for head in heads]


def choose(picker, name):
    assert picker.findData(name) >= 0
    picker.setCurrentIndex(picker.findData(name))


def from_menu(menu, beginning):
    (action,) = [action for action in menu.actions() if action.text().startswith(beginning)]
    action.trigger()
    settle()


def panel_of(desk):
    return desk.findChild(FindPanel)


def rows_of(desk):
    return [(each.field, each.result) for each in desk.document.design.finds]


# Problems as they are worded


def test_a_jacks_lead_is_found_from_pounds_typed_over_its_effort(qtbot, window, tmp_path):
    desk = desk_of(window, JACK)
    type_over(qtbot, desk, "effort", "75")
    dialog = dialog_of(desk)
    moving, others = groups_in(dialog.fields)
    assert {"Pitch", "Load", "Efficiency"} <= set(moving)
    assert "Diameter" in others  # with the efficiency given, it has no effect
    keys(qtbot, "pitch")
    to_the_window(desk)
    lead = 0.25 * 75 * math.tau * 27 / 3500
    assert desk.document.design.pitch == pytest.approx(lead)
    assert desk.document.design.finds[0].value == "75 lb"
    box = editor(desk, "pitch")
    assert box.text().startswith("0.9088")
    assert box.font().italic()
    assert "Effort is 75 lb" in box.toolTip()
    assert "Pitch = 0.90882 in so that Effort is 75 lb" in words(panel_of(desk))
    assert line_of(desk, "effort")[1].text(0) == "Effort (held)"

    type_in(qtbot, desk, "load", "7000")
    assert desk.document.design.pitch == pytest.approx(lead / 2)
    type_over(qtbot, desk, "effort", "500 N")
    assert desk.document.design.pitch == pytest.approx(lead / 2 * 500 / (75 * NEWTONS_PER_POUND))
    undo(desk)
    save(desk, tmp_path / "jack.kine")
    saved = kinedraft.load(tmp_path / "jack.kine")
    assert saved == desk.document.design
    undo(desk)
    undo(desk)
    assert desk.document.design == design_from_text(JACK)
    assert not panel_of(desk).isVisible()
    assert not box.font().italic()


def test_a_question_mark_asks_for_a_gears_teeth(qtbot, window):
    desk = desk_of(window, PAIR)
    dialog = ask(qtbot, desk, "wheel.teeth")
    assert "Center distance" in groups_in(dialog.results)[0]
    keys(qtbot, "center distance")
    assert dialog.value.hasFocus()
    keys(qtbot, "15")
    to_the_window(desk)
    assert editor(desk, "wheel.teeth").text() == "20"
    assert len(desk.document.history.done) == 1


def test_a_crank_and_a_rod_are_found_together(qtbot, window):
    desk = desk_of(window, ENGINE)
    hold(qtbot, desk, "stroke", "4", "crank")
    hold(qtbot, desk, "greatest_rod_angle", "30", "rod")
    assert (desk.document.design.crank, desk.document.design.rod) == pytest.approx((2, 4))
    type_over(qtbot, desk, "stroke", "10")  # the old rod is too short for this crank
    assert (desk.document.design.crank, desk.document.design.rod) == pytest.approx((5, 10))


def test_porters_sleeve_and_friction_are_found_from_two_speeds(qtbot, window):
    desk = desk_of(window, PORTER)
    hold(qtbot, desk, "lowest_speed_with_friction", "200", "sleeve mass")
    hold(qtbot, desk, "highest_speed_with_friction", "230", "friction")
    assert desk.document.design.sleeve_mass == pytest.approx(29.61, abs=0.005)
    assert desk.document.design.friction == pytest.approx(25.80, abs=0.02)


def test_the_smallest_cam_is_found_over_its_radius_and_offset(qtbot, window):
    desk = roller_cam(window)
    type_over(qtbot, desk, "outside_radius", "least")
    dialog = dialog_of(desk)
    qtbot.keyClicks(dialog.fields.box, "base radius")
    click(dialog.others.button)
    assert dialog.others.lines[0].picker.currentData() == "follower.offset"  # the next that the result depends on
    click(dialog.limits.button)
    choose(dialog.limits.lines[0].picker, "rise_pressure_angle")
    qtbot.keyClicks(dialog.limits.lines[0].box, "25")
    keys(qtbot)
    to_the_window(desk)
    solved = solution(desk)
    assert not solved.checks
    assert solved.results["rise_pressure_angle"].value == pytest.approx(25, abs=0.05)
    assert desk.document.design.base_radius < 30
    assert editor(desk, "follower.offset").found_from
    assert "is least, while Rise: peak pressure angle is at most 25°" in words(panel_of(desk))

    rows = desk.document.design.finds
    click(panel_of(desk).findChild(QPushButton, "Edit…"))
    dialog_of(desk).accept()
    settle()
    assert desk.document.design.finds == rows


def test_a_ratio_of_two_results_is_shown_and_edited(qtbot, window):
    belt = 'kind = "belt-drive"\ndriver_diameter = 300\nwrap = 180\nmax_tension = 900\n'
    desk = desk_of(window, belt + row("friction", "tight_tension / slack_tension", 2))
    assert "so that Tight tension ÷ Slack tension is 2" in words(panel_of(desk))
    click(panel_of(desk).findChild(QPushButton, "Edit…"))
    dialog_of(desk).value.setText("3")
    dialog_of(desk).accept()
    settle()
    assert desk.document.design.friction == pytest.approx(math.log(3) / math.pi)


def test_a_condition_may_have_a_range_and_another_state(qtbot, window):
    desk = roller_cam(window)
    dialog = ask(qtbot, desk, "segments.0.lift")
    dialog.results.choose("rise_peak_velocity")
    qtbot.keyClicks(dialog.value, "1.2 m/s")
    qtbot.keyClicks(dialog.range.low, "5")
    click(dialog.states.button)
    choose(dialog.states.lines[0].picker, "speed")
    qtbot.keyClicks(dialog.states.lines[0].box, "600")
    dialog.accept()
    assert "both ends" in dialog.fault.text()
    qtbot.keyClicks(dialog.range.high, "2 in")
    keys(qtbot)
    to_the_window(desk)
    # A cycloidal rise peaks at twice its mean velocity, and this one takes a thirtieth of a second.
    assert [segment.lift for segment in desk.document.design.segments] == [20, None, 20, None]
    assert "when Speed is 600 rpm. Lift, segment 1 is sought from 5 mm to 50.8 mm" in words(panel_of(desk))
    assert "another state" in line_of(desk, "rise_peak_velocity")[1].text(0)


def test_a_field_that_is_left_out_is_found_by_the_keys_alone(qtbot, window):
    desk = desk_of(window, JACK)
    desk.show_field(("threads_per_inch",))
    qtbot.keyClick(window, Key.Key_F, CONTROL | Qt.KeyboardModifier.ShiftModifier)
    dialog_of(desk)
    keys(qtbot, "lead")
    keys(qtbot, "1/8")
    to_the_window(desk)
    assert (desk.document.design.threads_per_inch, desk.document.design.pitch) == (8, None)


def test_one_number_of_a_pair_is_found_and_stays_so_when_the_other_is_typed(qtbot, opened):
    desk = opened("four-bar")
    dialog = ask(qtbot, desk, "point", "50, ?")
    assert dialog.fields.chosen == "point.y"
    dialog.results.choose("E.position.y")
    keys(qtbot)
    keys(qtbot, "80")
    to_the_window(desk)
    across = editor(desk, "point").text().split(", ")[1]
    type_in(qtbot, desk, "point", f"40, {across}")
    assert desk.document.design.point[0] == 40
    assert solution(desk).results["E.position"].value[1] == pytest.approx(80)


def test_a_size_keeps_the_sense_and_the_position_that_are_shown(qtbot, opened):
    desk = opened("four-bar")
    desk.playhead.turn_to(20)
    assert solution(desk).results["coupler.angular_velocity"].words == "clockwise"
    hold(qtbot, desk, "coupler.angular_velocity", "5", "speed")
    assert desk.document.design.angle == pytest.approx(80)
    assert solution(desk).results["coupler.angular_velocity"].value == pytest.approx(-5)
    wait_until(lambda: desk.solver.solved.is_whole)
    assert not solution(desk).checks


# What cannot be had


def test_a_value_in_a_wrong_unit_is_explained_and_changes_nothing(qtbot, window):
    desk = desk_of(window, JACK + row("pitch", "effort", '"75 lb"'))
    before = desk.document.design
    type_over(qtbot, desk, "effort", "3 rpm")
    assert "is a speed of rotation" in dialog_of(desk).fault.text()
    assert desk.document.design == before


def test_what_is_not_found_says_how_near_it_came_and_loses_nothing(qtbot, window):
    desk = desk_of(window, ENGINE + row("rod", "greatest_rod_angle", 30, "between = [2, 10]"))
    type_over(qtbot, desk, "greatest_rod_angle", "5")
    assert [check.code for check in solution(desk).errors] == ["not-found"]
    assert f"The nearest is {math.degrees(math.asin(0.15)):.4f}°, at 10 in" in words(panel_of(desk))
    assert "(not met)" in line_of(desk, "greatest_rod_angle")[1].text(0)
    assert editor(desk, "rod").found_from.startswith("Not found")
    click(panel_of(desk).findChild(QPushButton, "Release"))
    assert (desk.document.design.rod, desk.document.design.finds) == (3, ())


def test_one_click_takes_another_answer(window):
    desk = desk_of(window, ENGINE + "angle = 40\n" + row("angle", "A.position.y", 0.75))
    wait_until(lambda: len(panel_of(desk).findChildren(QRadioButton)) == 2)
    buttons = panel_of(desk).findChildren(QRadioButton)
    assert [(button.text().split(" = ")[1], button.isChecked()) for button in buttons] == [
        ("30°", True),
        ("150°", False),
    ]
    click(buttons[1])
    assert (desk.document.design.angle, len(desk.document.design.finds)) == (150, 1)
    undo(desk)
    assert desk.document.design.angle == 30


def test_a_long_search_is_cancelled_and_leaves_the_design_and_the_dialog(qtbot, window, monkeypatch):
    desk = desk_of(window, JACK)
    type_over(qtbot, desk, "effort", "81")
    dialog = dialog_of(desk)

    def endless(self, _values):
        while True:
            self._progress(0.5)
            time.sleep(0.01)

    monkeypatch.setattr(equations.Equations, "_read", endless)
    QTest.keyClick(dialog.fields.box, Key.Key_Return)
    wait_until(window.status.job_bar.isVisible)
    assert desk.document.jobs.job.share_done == 0.5
    dialog.reject()
    assert dialog.isVisible()
    assert not desk.document.jobs.busy
    assert desk.document.design == design_from_text(JACK)


# Other edits


def test_typing_in_a_found_field_releases_it_but_a_pause_does_not(qtbot, window):
    desk = desk_of(window, JACK + row("pitch", "effort", '"75 lb"'))
    type_in(qtbot, desk, "pitch", "0.75", enter=False)
    wait_until(lambda: desk.inspector.entry.warning)
    assert "“Pitch” will no longer be found" in words(desk.inspector)
    assert desk.document.design.finds
    keys(qtbot)
    assert (desk.document.design.pitch, desk.document.design.finds) == (0.75, ())
    assert "“Pitch” is no longer found, since you gave it a value." in words(desk.inspector)
    undo(desk)
    from_menu(editor(desk, "pitch").menu(), "Release")
    assert desk.document.design.pitch == pytest.approx(0.9088, abs=1e-4)
    assert not desk.document.design.finds


def test_a_drag_keeps_a_field_solved_and_its_own_handle_says_why_it_stays(qtbot, window):
    desk = holding(roller_cam(window), "base_radius", "prime_radius", 60)
    drag(qtbot, desk, "Tip radius", 4 + 4j, release=False)
    radius = desk.document.design.follower.radius
    assert radius != 10
    assert desk.document.design.base_radius == pytest.approx(60 - radius)
    qtbot.keyClick(desk.canvas, Key.Key_Escape)
    qtbot.mouseRelease(desk.canvas, LEFT)
    before = desk.document.design
    drag(qtbot, desk, "Base radius", 6 + 6j)
    assert desk.document.design == before
    assert "“Base radius” is found from a result" in window.status.news.text()


def test_the_end_of_a_segment_whose_angle_is_found_says_why_it_stays(qtbot, window):
    desk = holding(roller_cam(window), "segments[1].angle", "rise_peak_velocity", 900)
    type_in(qtbot, desk, "segments.0.to", "130")
    assert desk.document.design.segments[0].angle == pytest.approx(100)
    assert "“Angle, segment 1” is found from a result" in window.status.news.text()


def test_a_change_of_units_keeps_the_condition(qtbot, window):
    desk = desk_of(window, ENGINE + row("crank", "stroke", 4, "between = [1, 3]"))
    pick(desk, "units", "mm")
    assert desk.document.design.crank == pytest.approx(50.8)
    assert "Stroke is 101.6 mm. Crank is sought from 25.4 mm to 76.2 mm" in words(panel_of(desk))
    click(panel_of(desk).findChild(QPushButton, "Edit…"))
    assert dialog_of(desk).value.text() == "101.6"
    keys(qtbot)
    assert desk.document.design.crank == pytest.approx(50.8)


def test_a_condition_that_an_edit_makes_meaningless_goes_with_a_notice(qtbot, window):
    desk = desk_of(window, JACK + row("pitch", "effort", '"75 lb"'))
    type_in(qtbot, desk, "threads_per_inch", "4")
    assert "“Pitch” is no longer found" in words(desk.inspector)
    undo(desk)
    pick(desk, "type", "thread")
    assert not desk.document.design.finds
    assert "“Pitch” is no longer found, since the design no longer has" in words(desk.inspector)

    desk = holding(roller_cam(window), "follower.radius", "prime_radius", 52)
    pick(desk, "follower.tip", "knife-edge")
    assert not desk.document.design.finds
    assert "is no longer found" in words(desk.inspector)


def test_a_condition_follows_its_segment_and_goes_with_it(window):
    desk = holding(roller_cam(window), "segments[3].angle", "return_peak_velocity", 900, **{"with": {"speed": 300}})
    table = desk.inspector._tables["segments"]
    from_menu(table.menu(0), "Add")
    assert rows_of(desk) == [("segments[4].angle", "return_peak_velocity")]
    from_menu(table.menu(3), "Move up")
    assert rows_of(desk) == [("segments[3].angle", "return_peak_velocity")]
    assert desk.document.design.segments[2].angle == pytest.approx(100)
    assert editor(desk, "segments.2.angle").found_from
    from_menu(table.menu(2), "Remove")
    assert not desk.document.design.finds
    assert "is no longer found, since the design no longer has it" in words(desk.inspector)


def test_a_condition_follows_a_gear_that_is_renamed(qtbot, opened):
    desk = holding(opened("compound-train"), "gears.G.teeth", "G.speed", 120)
    assert editor(desk, "gears.G.teeth").text() == "72"
    type_in(qtbot, desk, "name of G", "Last")
    assert rows_of(desk) == [("gears.Last.teeth", "Last.speed")]


def test_a_links_length_is_found_from_its_table(qtbot, window, opened):
    opened("four-bar")
    command(window, "sketch")
    desk = window.desk
    name = ".".join(desk.document.design.length_field("crank"))
    ask(qtbot, desk, name).results.choose("stroke")
    keys(qtbot)
    keys(qtbot, "50")
    to_the_window(desk)
    assert solution(desk).results["stroke"].value == pytest.approx(50)
    assert editor(desk, name).found_from


def test_a_condition_comes_back_after_a_crash(qtbot, window, tmp_path):
    desk = desk_of(window, JACK)
    hold(qtbot, desk, "effort", "75", "pitch")
    keep_work(window)
    (copy,) = (tmp_path / "home" / "recovery").rglob("unsaved.json")
    (entry,) = json.loads(copy.read_bytes())
    assert design_from_text(entry["text"]) == desk.document.design


def test_homework_gives_no_way_to_find_and_never_holds_the_answer(window, tmp_path):
    design = design_from_text(ENGINE + row("crank", "stroke", 4))
    path = tmp_path / "homework.kine"
    path.write_text(design_text(design.assigned(Homework(set="a", number=1))), encoding="utf-8")
    desk = open_file(window, path)
    assert desk.document.design.crank == 1.5
    assert desk.document.drawn.report is None
    assert not any(window.commands.actions[name].isEnabled() for name in ("find field", "release fields"))


def test_a_short_form_opens_in_the_sketcher_as_it_is_found(window):
    desk = desk_of(window, ENGINE + row("crank", "stroke", 4))
    command(window, "sketch")
    wait_until(lambda: window.desk is not desk)
    opened = window.desk.document.design
    assert (opened.kind, opened.finds) == ("linkage", ())
    assert opened.find(("links", "crank", "lengths", "O-A")) == pytest.approx(2)


def test_any_is_typed_in_a_box_and_a_number_takes_its_place(qtbot, window):
    desk = desk_of(window, JACK)
    type_in(qtbot, desk, "load", "any")
    assert "effort" not in solution(desk).results
    assert editor(desk, "load").text() == "any"
    assert "Drawn with a stand-in of" in words(desk.inspector)
    type_in(qtbot, desk, "load", "3000")
    assert "effort" in solution(desk).results
    assert "stand-in" not in words(desk.inspector)
