"""Edits and drags leave a whole cam."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from answers import edited
from kinedraft import DesignError
from kinedraft.cams import CamOutline
from kinedraft.cams.design import editing
from kinedraft.drawing.paper import SCREEN
from kinedraft.kinds import as_found, checked, dependent_edits, sheet_of
from makers import MOTIONS, TIMED, TIPS, cam, random_cam
from ordinary import quick_to_edit


def timing(design):
    return [(stroke.action, round(stroke.angle, 6), round(stroke.lift, 6)) for stroke in design.strokes()]


def test_a_new_lift_is_made_up_on_the_return():
    assert [s.lift for s in edited(cam(), ("segments", 0, "lift"), "1 in").segments] == [25.4, None, 25.4, None]


def test_a_new_angle_is_made_up_by_the_last_segment():
    design = cam("rise 25 cycloidal 120; dwell 60; fall 25 cycloidal 120; dwell 60")
    assert [s.angle for s in edited(design, ("segments", 0, "angle"), "90").segments] == [90, 60, 120, 90]


def test_a_new_segment_takes_its_angle_from_the_final_dwell():
    assert [s.angle for s in cam().changed(editing.split(cam(), 0)).segments] == [120, 30, 60, 120, None]


def test_a_return_becomes_a_drop_and_back():
    dropped = edited(cam(), ("segments", 2, "law"), "instant")
    assert timing(dropped)[2:] == [("return", 0, -25), ("dwell", 180, 0)]
    assert timing(edited(dropped, ("segments", 2, "law"), "harmonic"))[2:] == [("return", 90, -25), ("dwell", 90, 0)]


@pytest.mark.parametrize("motion", MOTIONS)
@pytest.mark.parametrize("tip", TIPS)
def test_any_example_takes_any_follower_that_its_kind_can_have(example, tip, motion):
    example = quick_to_edit(example)
    if (tip != "roller" and example.kind == "cylindrical-cam") or (tip, example.kind) == ("flat", "translating-cam"):
        with pytest.raises(DesignError, match=r"follower\.tip.*roller"):
            edited(example, ("follower", "tip"), tip)
        return
    design = edited(edited(example, ("follower", "tip"), tip), ("follower", "motion"), motion)
    assert (design.follower.tip, design.follower.motion) == (tip, motion)
    assert not [field for field in design.walk() if field.stated and not field.applies]


@given(st.integers(0, 50), st.lists(st.tuples(st.sampled_from(["split", "swap", "remove"]), st.integers(0, 9))))
def test_rows_can_always_be_added_moved_and_removed(seed, moves):
    design = random_cam(seed, "roller", "translating", TIMED, drops=seed % 2)
    for name, index in moves[:5]:
        count = len(design.segments)
        if count > 1 or name == "split":
            design = checked(design.changed(getattr(editing, name)(design, index % (count - (name == "swap")))))
            assert len(design.segments) == count + {"split": 1, "swap": 0, "remove": -1}[name]
            assert sum(stroke.angle for stroke in design.strokes()) == pytest.approx(360)


def test_a_cam_whose_edge_passes_through_its_axis_is_given_a_roller():
    design = CamOutline(shape="triangular", base_radius=0, breadth=60, follower={"tip": "flat"})
    assert dependent_edits(design, {("follower", "tip"): "roller"})["follower", "radius"] > 1


def test_each_handle_follows_the_pointer(example):
    example = as_found(example)  # a found field keeps to its condition, and the window says so
    draw = sheet_of
    sheet = draw(example, SCREEN)
    handles = [handle for _, handle in sheet.motion.pose(0, 0).handles]
    for index, handle in enumerate(handles):
        if handle.name.startswith("Slope") or "feature" in handle.name:  # these are tested where they are made
            continue
        mm = 1 / sheet.views[handle.view].scale
        way = {"Lift": 1j, "Diameter": 1j, "Base radius": handle.at / abs(handle.at), "Tip radius": -1}.get(
            handle.name, 1
        )
        way = 0.6 * (handle.at / abs(handle.at) if handle.view == "cam" and example.kind == "cam-outline" else way)
        moved = example.changed(handle.drag(handle.at + 3 * mm * way, mm / 100))
        assert moved != example, handle.name
        if handle.name not in ("Tip radius", "Arm length", "Offset"):
            _, after = draw(moved, SCREEN, sheet).motion.pose(0, 0).handles[index]
            read = abs if example.kind == "cam-outline" else complex  # a nose moves round as it grows
            assert read(after.at) == pytest.approx(read(handle.at + 3 * mm * way), abs=0.1 * mm), handle.name
