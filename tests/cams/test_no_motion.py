"""A cam that does not move its follower."""

import math
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner

import kinedraft
from kinedraft.cams import CamOutline, CylindricalCam, TranslatingCam
from kinedraft.drawing.paper import SCREEN
from kinedraft.kinds import sheet_of
from kinedraft_app.cli import cli
from makers import cam

ROLLER = {"tip": "roller", "radius": 10}
ROCKER = {"tip": "knife-edge", "motion": "oscillating", "pivot_distance": 90, "arm_length": 70}
CIRCLE = [[round(40 * math.cos(k * math.tau / 36), 3), round(40 * math.sin(k * math.tau / 36), 3)] for k in range(36)]
STILL = [
    cam("dwell 100; dwell"),
    cam("dwell", graphs="pressure-map"),
    CylindricalCam(diameter=80, follower=ROLLER, segments=[{"action": "dwell"}]),
    TranslatingCam(follower=ROLLER, segments=[{"action": "dwell", "length": 100}]),
    CamOutline(shape="eccentric", diameter=60, eccentricity=0, follower={"tip": "flat"}, speed=3000),
    CamOutline(shape="eccentric", diameter=60, eccentricity=0, follower=ROCKER),
    CamOutline(shape="points", points=CIRCLE, follower=ROLLER),
]


def assert_still(design):
    assert [(check.level, check.code) for check in kinedraft.solve(design).checks] == [("warning", "no-motion")]
    table = kinedraft.sweep(design)
    assert not np.any([table[name] for name in ("displacement", "velocity", "acceleration", "jerk")])
    assert "no-motion" in sheet_of(design, SCREEN).spots


@pytest.mark.parametrize("design", STILL, ids=lambda design: design.kind)
def test_every_kind_warns_and_has_flat_graphs(design):
    assert_still(design)


def test_an_imported_disk_does_not_move_its_follower(tmp_path):
    drawing = Path(__file__).parents[1] / "faults" / "plain-disk.dxf"
    CliRunner().invoke(cli, ["import", str(drawing), "-o", str(tmp_path / "disk.kine")])
    assert_still(kinedraft.load(tmp_path / "disk.kine"))


def test_a_small_motion_is_kept_whatever_the_tolerance():
    design = CamOutline(
        shape="eccentric", diameter=60, eccentricity=0.02, follower=ROLLER, machining={"tolerance": 0.1}
    )
    solution = kinedraft.solve(design)
    assert solution.results["stroke"].value == pytest.approx(0.04, rel=1e-3)
    assert "no-motion" not in [check.code for check in solution.checks]
