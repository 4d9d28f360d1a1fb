"""A program does not depend on the modes that an earlier one left the controller in."""

import re

import numpy as np
import pytest

import kinedraft
import mill
from makers import cam

LEFT_OVER = "G18 G90.1 G91 G93 G64 P0.5\n"


@pytest.mark.parametrize("units", ["mm", "in"])
def test_the_cut_is_the_same_after_a_program_that_changed_every_mode(tmp_path, units):
    kinedraft.export(cam(bore=12).in_units(units), tmp_path / "a.nc")
    (tmp_path / "b.nc").write_text(LEFT_OVER + (tmp_path / "a.nc").read_text())
    fresh, after = (mill.interpreted(tmp_path / name) for name in ("a.nc", "b.nc"))
    assert len(fresh) > 40
    for (_, points, _, height), (_, same_points, _, same_height) in zip(fresh, after, strict=True):
        assert np.array_equal(points, same_points) and height == same_height
    before_the_first_move = mill.commands(tmp_path / "b.nc").partition("STRAIGHT_")[0]
    assert re.findall(r"SET_MOTION_CONTROL_MODE\((\w+)", before_the_first_move)[-1] == "CANON_EXACT_PATH"


def test_every_feed_and_the_dwell_have_a_decimal_point(tmp_path):
    kinedraft.export(cam(machining={"feed": 1200, "plunge_feed": 62.5}), tmp_path / "a.nc")
    code = re.sub(r"\(.*\)", "", (tmp_path / "a.nc").read_text())
    assert set(re.findall(r"[FP]\S+", code)) == {"F1200.0", "F62.5", "P3.0"}
    assert "DWELL(3.0000)" in mill.commands(tmp_path / "a.nc")
