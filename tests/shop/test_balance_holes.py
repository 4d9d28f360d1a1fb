"""The holes that balance a cam, judged on its exported DXF."""

import math

import ezdxf
import ezdxf.path
import numpy as np
import pytest
import shapely
from click.testing import CliRunner

import kinedraft
from kinedraft import DesignError
from kinedraft.cams import PlateCam
from kinedraft.converting.balancing.holes import hole_offer
from kinedraft.linkages import FourBar
from kinedraft_app.cli import cli
from proportioning import ROUNDS

TOLERANCE_MM = 0.005
STEEL = {"material": "steel", "depth": 10}
MM = {"mm": 1.0, "in": 25.4}


def cam(lift=8, dwell=30, base_radius=55, units="mm", **more):
    scale = 1 / MM[units]
    stroke = {"law": "cycloidal", "lift": lift * scale, "angle": 105}
    segments = [{"action": "rise", **stroke}, {"action": "dwell", "angle": dwell}, {"action": "return", **stroke}]
    return PlateCam(
        **{"units": units, "base_radius": base_radius * scale, "speed": 600, "bore": 16 * scale, **more},
        follower={"tip": "roller", "radius": 8 * scale},
        segments=[*segments, {"action": "dwell"}],
    )


def random_cam(seed):
    rng = np.random.default_rng(seed)
    units = "in" if seed % 3 == 2 else "mm"
    scale = 1 / MM[units]
    keyway = {"width": 5 * scale, "depth": 2.3 * scale, "angle": int(rng.integers(360))}
    dowel = {
        "type": "dowel",
        "at": (rng.uniform(16, 24, 2) * rng.choice([-1, 1], 2) * scale).tolist(),
        "diameter": 5 * scale,
    }
    base_radius = rng.uniform(45, 75)
    lift = base_radius * (0.07, 0.14, 0.21)[seed // 2 % 3]
    return cam(lift, int(rng.integers(10, 60)), base_radius, units, keyway=keyway, features=[dowel][: seed % 2])


def drilled(design):
    return design.changed(hole_offer(design).changes)


def exported(design, tmp_path):
    """Return the DXF's closed lines as polygons, from the largest down."""
    kinedraft.export(design, tmp_path / "cam.dxf")
    entities = ezdxf.readfile(tmp_path / "cam.dxf").modelspace().query("LWPOLYLINE CIRCLE")
    sag = 1e-4 / MM[design.units]
    paths = (ezdxf.path.make_path(entity) for entity in entities)
    regions = [shapely.Polygon([point.round(9).xyz[:2] for point in path.flattening(sag)]) for path in paths]
    return sorted(regions, key=lambda region: -region.area)


def warnings(design):
    return [check for check in kinedraft.solve(design, measure=False).checks if check.code == "unbalance"]


def balance_holes(design):
    return [row for row in design.features if row.balances]


@pytest.mark.parametrize("seed", range(6 * ROUNDS))
def test_a_random_cam_is_exported_with_its_centroid_on_its_axis(seed, tmp_path):
    design = drilled(random_cam(seed))
    mm = MM[design.units]
    edge, *holes = exported(design, tmp_path)
    assert len(holes) == 1 + len(design.features) and balance_holes(design)
    off_axis = edge.difference(shapely.union_all(holes)).centroid.distance(shapely.Point(0, 0)) * mm
    assert off_axis < TOLERANCE_MM and not warnings(design)
    lines = [region.exterior for region in (edge, *holes)]
    for row in balance_holes(design):
        to_lines = sorted(shapely.distance(lines, shapely.Point(row.at)))
        assert (to_lines[1] - row.diameter / 2) * mm > 2.4
        assert row.diameter % (0.5 if mm == 1 else 1 / 64) == 0


def test_a_hub_a_groove_and_a_drawn_cut_are_counted(tmp_path):
    features = [{"type": "hub", "diameter": 26, "length": 12, "at": [1, 0]}]
    marks = [{"shape": "circle", "points": [{"at": [20, 18]}, {"at": [24, 18]}], "in_part": "cam"}]
    design = drilled(cam(lift=5, groove={"depth": 4}, features=features, marks=marks, machining=STEEL))
    solution = kinedraft.solve(design, measure=False)
    assert balance_holes(design) and not solution.errors
    kinedraft.export(design, tmp_path / "cam.stl")
    facets = np.frombuffer((tmp_path / "cam.stl").read_bytes()[84:], np.dtype([("xyz", "<f4", (4, 3)), ("_", "<u2")]))
    corners = facets["xyz"][:, 1:].astype(float)
    center = np.average(corners.sum(axis=1) / 4, axis=0, weights=np.linalg.det(corners))
    assert math.hypot(*center[:2]) < TOLERANCE_MM


def test_the_unbalance_is_given_only_if_it_is_asked_for(tmp_path):
    plain = cam(machining=STEEL)
    assert not [name for name in kinedraft.solve(plain, measure=False).results if "unbalance" in name]
    design = plain.changed({("machining", "parts", "cam", "balanced"): True})
    results = kinedraft.solve(design, measure=False).results
    edge, bore = exported(design, tmp_path)
    face = edge.difference(bore)
    moment = complex(face.centroid.x, face.centroid.y) * face.area * 10 * 7850e-12
    assert results["parts.cam.unbalance"].value == pytest.approx(abs(moment), rel=1e-4)
    assert results["parts.cam.unbalance_at"].value == pytest.approx(np.angle(moment, deg=True) % 360, abs=0.01)
    assert results["parts.cam.unbalance_force"].value == pytest.approx(abs(moment) * (20 * math.pi) ** 2, rel=1e-4)
    assert not warnings(design.changed(warnings(design)[0].remedies[0].changes))


def test_a_later_edit_is_warned_of_and_its_remedy_replaces_the_hole():
    edited = drilled(cam()).changed({("segments", 1, "angle"): 15})
    cured = edited.changed(warnings(edited)[0].remedies[0].changes)
    assert len(cured.features) == 1 and cured.features != edited.features and not warnings(cured)


def test_with_too_little_room_it_says_what_is_left_and_what_would_do():
    design = cam(lift=20, base_radius=42, machining=STEEL)
    offer = hole_offer(design)
    assert offer.label == "Balance it partly" and "fix a counterweight of" in offer.paragraphs[3]
    assert offer.comparisons[1].after in warnings(design.changed(offer.changes))[0].message
    radius = float(offer.paragraphs[3].split("base radius ")[1].split()[0])
    assert not warnings(drilled(design.changed({("base_radius",): radius})))


def test_a_stated_wall_is_kept_or_no_hole_is_offered():
    offer = hole_offer(cam(machining={"parts": {"cam": {"wall": 200}}}))
    assert not offer.changes and "No room was found" in offer.paragraphs[1]


def test_a_part_that_does_not_turn_about_a_bore_is_refused():
    linkage = FourBar(ground=100, crank=30, coupler=90, rocker=80)
    with pytest.raises(DesignError, match="no flat part that turns"):
        hole_offer(linkage)
    with pytest.raises(DesignError, match="does not turn about a bore"):
        hole_offer(linkage, "coupler")
    with pytest.raises(DesignError, match="There is no part"):
        hole_offer(cam(), "wheel")


def test_the_command_writes_the_balanced_design(tmp_path):
    kinedraft.save(cam(), tmp_path / "cam.kine")
    ran = CliRunner().invoke(cli, ["balance", str(tmp_path / "cam.kine"), "-o", str(tmp_path / "new.kine")])
    assert ran.exit_code == 0 and "Drill Ø" in ran.output
    assert kinedraft.load(tmp_path / "new.kine") == drilled(cam())
