"""Drawings in which the cam, its axis or its unit has to be worked out or asked about."""

import ezdxf
import numpy as np
import pytest
from ezdxf.math import Matrix44

import kinedraft
from drawing_layouts import add_rows
from kinedraft.importing.choices import Choices, Question
from kinedraft.importing.drawings import blocks
from kinedraft.importing.source import Source

# A tangent cam about the origin: a base circle of 30, and a nose of 10 whose center is 40 away.
UP = np.exp(1j * np.pi / 3)
CAM = [(40 + 10 / UP, np.tan(np.pi / 6)), (40 + 10 * UP, 0.0), (30 * UP, np.tan(np.pi / 3)), (30 / UP, 0.0)]


@pytest.fixture
def read(tmp_path):
    def imported(draw, units=4, **choices):
        drawing = ezdxf.new(units=units)
        draw(drawing.modelspace())
        drawing.saveas(tmp_path / "a.dxf")
        return Source(tmp_path / "a.dxf").imported(Choices(**choices))

    return imported


def cam(space, scale=1.0, shift=0j):
    add_rows(space, [(at * scale + shift, bulge) for at, bulge in CAM], "loose")


def stroke(design):
    return kinedraft.solve(design).results["stroke"].value * design.units.mm


@pytest.mark.parametrize("code", range(1, 25))
def test_every_declared_unit_is_honored(read, code):
    inch = 25.4
    survey_foot = 1200e3 / 3937
    metric = {4: 0, 5: 1, 6: 3, 7: 6, 11: -7, 12: -6, 13: -3, 14: 2, 15: 4, 16: 5, 17: 12}
    sizes = {code: 10.0**power for code, power in metric.items()}
    sizes |= {1: inch, 2: 12 * inch, 3: 63360 * inch, 8: inch / 1e6, 9: inch / 1e3, 10: 36 * inch}
    sizes |= {18: 1.495978707e14, 19: 9.4607304725808e18, 20: 3.0856775814914e19}
    sizes |= {21: survey_foot, 22: survey_foot / 12, 23: 3 * survey_foot, 24: 5280 * survey_foot}

    def draw(space):
        rows = [(at.real / sizes[code], at.imag / sizes[code], bulge) for at, bulge in CAM]
        space.add_lwpolyline(rows, "xyb", close=True)

    assert stroke(read(draw, code).design) == pytest.approx(20, abs=1e-6)


def dowel_only(space):
    cam(space)
    space.add_circle((18, 5), 3)


def two_holes(space):
    space.add_ellipse((100, 0), (50, 0), 0.8)
    space.add_circle((70, 0), 5)
    space.add_circle((130, 0), 6)


def two_cams(space):
    cam(space)
    cam(space, 0.9, 150)


def solid_pitch_curve(space):
    cam(space)
    cam(space, 1.25)


@pytest.mark.parametrize(
    ("draw", "units", "readings"),
    [
        (dowel_only, 4, [{"axis": ("0", "0")}, {"axis": ("18", "5")}]),
        (two_holes, 4, [{"axis": ("130", "0")}, {"axis": ("70", "0")}]),
        (two_cams, 4, [{"contour": 1}, {"contour": 2}]),
        (solid_pitch_curve, 4, [{"contour": 1}, {"contour": 2}]),
        (lambda space: cam(space, 1 / 25.4), 4, [{"units": unit} for unit in ("in", "cm", "mm")]),
        (lambda space: cam(space, 1 / 25.4), 0, [{"units": unit} for unit in ("in", "cm", "mm")]),
        (lambda space: cam(space, 1 / 25.4), 6, [{"units": unit} for unit in ("in", "cm", "mm")]),
    ],
)
def test_a_drawing_that_leaves_a_doubt_is_asked_about(read, draw, units, readings):
    with pytest.raises(Question) as asked:
        read(draw, units)
    assert [reading.choices for reading in asked.value.readings] == readings


def test_a_bolt_circle_or_a_base_circle_shows_the_axis_where_there_is_no_bore(read):
    def bolted(space):
        space.add_ellipse((210, 50), (50, 0), 0.8)
        for turn in np.exp(2j * np.pi * np.arange(3) / 3):
            space.add_circle((200 + 12 * turn.real, 50 + 12 * turn.imag), 2.5)

    assert "(200, 50): the center of a circle of holes" in read(bolted).notes.assumed["axis"]
    assert stroke(read(lambda space: cam(space, 1, 200 + 50j)).design) == pytest.approx(20, abs=1e-4)


def test_a_drawing_that_names_a_scale_is_asked_about(read):
    def draw(space):
        cam(space, 2)
        space.add_text("SCALE 2:1")

    with pytest.raises(Question) as asked:
        read(draw)
    assert [stroke(read(draw, **each.choices).design) for each in asked.value.readings] == pytest.approx([20, 40])


@pytest.mark.parametrize("layer", ["Excenter", "Pitch cam", "CENTERLINE"])
def test_a_bore_is_not_taken_for_the_cam_because_of_a_layers_name(read, layer):
    def draw(space):
        add_rows(space, CAM, "polyline", {"layer": layer})
        space.add_circle((0, 0), 6)

    assert stroke(read(draw).design) == pytest.approx(20)


def test_a_square_cam_is_told_from_its_border_and_an_untrimmed_keyway_is_named(read):
    def draw(space):
        for half in (150, 20):
            space.add_lwpolyline([(half, half), (-half, half), (-half, -half), (half, -half)], close=True)
        space.add_circle((0, 0), 6)
        space.add_lwpolyline([(2, 5), (2, 8), (-2, 8), (-2, 5)])

    found = " ".join(read(draw).notes.found)
    assert "40 × 40 mm" in found and "If they are a keyway" in found


def test_a_tilted_plane_is_found_and_what_is_left_out_is_reported(read):
    def draw(space):
        cam(space)
        space.add_circle((0, 0), 5)
        space.add_circle((0, 0), 5)
        space.add_circle((90, 0), 2)
        space.add_line((60, 0), (70, 30))
        for entity in space:
            entity.transform(Matrix44.xyz_rotate(0.5, 0.3, 0))
        space.add_circle((0, 0), 80)
        space.add_hatch()

    found = read(draw)
    assert (stroke(found.design), found.design.bore) == pytest.approx((20, 10))
    for words in ("tilted plane", "1 contour outside", "loose end", "drawn twice", "HATCH", "out of the plane"):
        assert words in " ".join(found.notes.found)


def test_an_open_outline_is_not_passed_over_for_its_bore(read):
    def draw(space):
        cam(space)
        space.delete_entity(space.query("LINE")[0])
        space.add_circle((0, 0), 8)
        for way in (1, 1j, 1 + 1j):
            space.add_line((-70 * way.real, -70 * way.imag), (70 * way.real, 70 * way.imag))

    with pytest.raises(kinedraft.DesignError, match=r"gap of 34\.6"):
        read(draw)


def test_a_closed_spline_whose_control_points_are_not_wrapped_is_smooth(read):
    def draw(space):
        spline = space.add_spline()
        spline.set_open_uniform([(60, 0), (30, 45), (-25, 40), (-45, 0), (-25, -40), (30, -45)])
        spline.closed = True

    assert "velocity-jump" not in [check.code for check in kinedraft.solve(read(draw).design).checks]


@pytest.mark.parametrize(
    ("depth", "copies", "words"),
    [(30, 2, "limit of 300,000 lines and arcs"), (70, 1, "limit of 64"), (0, 1, "holds itself")],
)
def test_blocks_past_a_limit_are_refused_without_being_expanded(read, monkeypatch, depth, copies, words):
    def draw(space):
        inner = space.doc.blocks.new("b0")
        inner.add_circle((0, 0), 30)
        for level in range(depth):
            outer = space.doc.blocks.new(f"b{level + 1}")
            for copy in range(copies):
                outer.add_blockref(f"b{level}", (copy, 0))
        if not depth:
            inner.add_blockref("b0", (1, 0))
        space.add_blockref(f"b{depth}", (0, 0))

    monkeypatch.setattr(blocks, "_Expansion", lambda *_: pytest.fail("It was expanded."))
    with pytest.raises(kinedraft.DesignError, match=words):
        read(draw)
