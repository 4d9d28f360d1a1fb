"""What holds for many kinds alike: clean sheets, true handles, and saved designs that still open."""

from pathlib import Path

import pytest

import kinedraft
from answers import codes, computed, edited
from families import FAMILIES
from kinedraft.document.fields import Choice
from kinedraft.drawing import marks
from kinedraft.drawing.ink import inked
from kinedraft.drawing.paper import PAPERS, SCREEN
from kinedraft.kinds import sheet_of
from kinedraft_resources import examples
from ordinary import selection, sort_of_design

NUDGES = (0.9 + 0.7j, -0.7 + 0.9j, 3 + 3j, -14 - 3j)  # in millimeters: a count takes more than a length
SAMPLES = Path(__file__).parents[1] / "samples"
TESTED_ELSEWHERE = {"blank", *(kind for kinds in FAMILIES.values() for kind in kinds)}
DESIGNS = {path.stem: design for path in examples() if (design := kinedraft.load(path)).kind not in TESTED_ELSEWHERE}


@pytest.mark.parametrize("name", DESIGNS)
def test_an_example_is_sound_and_stays_on_its_page(name):
    assert not codes(DESIGNS[name])
    for page, phase in ((SCREEN, 100.0), (PAPERS["A4"], 0.0)):  # a print is fitted to the one pose that it shows
        sheet = sheet_of(DESIGNS[name], page)
        drawn = [
            *sheet.marks(),
            *(mark for _, mark in sheet.motion.pose(phase, 0).marks if type(mark) is not marks.Text),
        ]
        assert all(page.box.holds(corner) for corner in inked(sheet.views, drawn).corners)
        assert all(20 < len(step.caption) < 270 and "nan" not in step.caption.split() for step in sheet.steps)


def moved(design, changes):
    try:
        return design.changed(changes) != design
    except kinedraft.DesignError:
        return False


@pytest.mark.parametrize("name", selection(DESIGNS, 8, turn=1, by=lambda name: sort_of_design(DESIGNS[name])))
def test_a_handle_changes_its_design_when_it_is_moved_and_hardly_when_it_is_not(name):
    design = DESIGNS[name]
    sheet = sheet_of(design, SCREEN)
    handles = [handle for _, handle in sheet.motion.pose(0.0, 0).handles]
    fewest = 0 if name == "31-spanish-burton" else 1 if design.kind in ("tackle", "gear-train") else 2
    assert len(handles) >= fewest, "A sheet needs handles for its main sizes."
    for index, handle in enumerate(handles):
        mm = 1 / sheet.views[handle.view].scale
        if handle.area:  # a button, which acts where it is
            assert moved(design, handle.drag(handle.at, mm)), handle.name
            continue
        still = design.changed(handle.drag(handle.at, 0.001 * mm))
        there = sheet_of(still, SCREEN, sheet).motion.pose(0.0, 0).handles[index][1]
        assert abs(there.at - handle.at) < 0.5 * mm, handle.name
        assert any(moved(design, handle.drag(handle.at + way * mm, 0.1 * mm)) for way in NUDGES), handle.name


# No kind's rules depend on the last two, and the tests of the shop and of the layout try them.
LEFT_AS_THEY_ARE = ("units", "against", "gears", "machining", "sheet")


@pytest.mark.parametrize("name", selection(DESIGNS, 8, by=lambda name: DESIGNS[name].kind))
def test_any_choice_leaves_a_whole_design(name):
    design = DESIGNS[name]
    for field in design.walk():
        if field.path[0] == "features" and field.path[-1] == "type":  # it is picked once, as the feature is added
            continue
        if field.applies and isinstance(field.spec, Choice) and field.path[0] not in LEFT_AS_THEY_ARE:
            for option in field.spec.options:
                assert "unused-field" not in codes(edited(design, field.path, option.value))


@pytest.mark.parametrize(
    ("name", "result", "value"),
    [
        ("governor", "highest_speed_with_friction", 171.3921),
        ("hartnell", "spring_rate", 12.48011),
        ("flywheel", "inertia", 16.15397),
        ("flywheel-areas", "rim_mass", 228.4168),
        ("brake", "effort", 67.66386),
        ("pump-brake", "steady_speed", 196.4783),
        ("gear-train", "output_speed", 157.0909),
        ("bevel-train", "K.speed", 360),
        ("train-search", "train_value", 0.5511811),
        ("belt", "tight_tension", 434.8774),
        ("stepped-pulleys", "step_2.driver", 195),
        ("chain", "center_distance", 305.0399),
        ("friction-drive", "driven_speed", 450),
        ("screw", "effort", 273.2585),
        ("tackle", "load", 1352.259),
        ("geneva", "peak_acceleration", 53.28154),
        ("ratchet", "arm", 61.92042),
        ("escapement", "recoil", 2.14704),
        ("bevel-pair", "cone_distance", 91.62003),
        ("crossed-helical", "effort", 166.041),
        ("hooke-joint", "fork_angle", 81.24617),
        ("vectors", "resultant.size", 5.155564),
        ("motion-diagram", "duration", 1.180752),
    ],
)
def test_a_saved_design_still_opens(name, result, value, tmp_path):
    design = kinedraft.load(SAMPLES / f"format-1-{name}.kine")
    assert computed(design)[result] == pytest.approx(value, rel=1e-6)
    kinedraft.save(design.with_source(""), tmp_path / "again.kine")
    assert kinedraft.load(tmp_path / "again.kine") == design
