"""Every part is seated where its sheet draws it, so that a mark in a part moves with it."""

from itertools import product

import numpy as np
import pytest
import shapely

import kinedraft
from kinedraft.catalog import CATALOG, new_design
from kinedraft.drawing import marks
from kinedraft.drawing.marks import Role
from kinedraft.drawing.paper import SCREEN
from kinedraft.kinds import parts_of, sheet_of
from kinedraft.plane.arcs import flatten
from kinedraft.plane.points import as_xy
from test_kinds import designs_of, some_designs_of

LINKAGES = ("four-bar", "slider-crank", "linkage", "synthesis")
NOT_FACE_ON = ("bevel-pair", "crossed-helical")  # their sheets show no gear along its shaft
PHASES = (0.0, 77.0, 250.0, 401.0)
MOST_POINTS = 60  # of one outline, that are looked for on the sheet
FIT = 0.02  # of the design's units, in millimeters
NEAR = 0.15  # millimeters of paper, by which a drawn curve may stray
HOLE = 12 + 5j
HOLE_RADIUS = 2.0
OUTLINES = (Role.OUTLINE, Role.EDGE, Role.LINK, Role.POSITION, Role.BODY, Role.MATE)

# The parts whose whole outline is not on the sheet, by kind, file and name, with the least share of it that must be.
PARTLY_DRAWN = {
    # The later turns of a groove are brought back to lie over the first.
    ("cylindrical-cam", "20-four-turns", "development"): 0.24,
    ("cylindrical-cam", "20-four-turns", "bottom"): 0.24,
    ("cylindrical-cam", "format-1-cylindrical-cam", "development"): 0.49,
    ("cylindrical-cam", "format-1-cylindrical-cam", "bottom"): 0.49,
    # A rack is drawn as if it had no ends, and only as far as the view goes.
    ("gear-pair", "10-rack", "wheel"): 0.45,
    ("cycloidal-pair", "format-1-cycloidal-pair", "wheel"): 0.6,
    # The straight edges that close a template are not drawn.
    ("curve", "02-cycloid", "template"): 0.9,
    ("curve", "03-epicycloid", "template"): 0.9,
    ("curve", "format-1-curve", "template"): 0.9,
}


def drawn_in(sheet, phase, mode, view):
    """Return the marks of one view, in its own coordinates."""
    still = [mark for step in sheet.steps for mark in step.marks]
    moving = [mark for _, mark in sheet.motion.pose(phase, mode).marks]
    return [mark for mark in still + moving if mark.view == view]


def line_of(mark):
    if type(mark) is marks.Polyline:
        return np.append(mark.points, mark.points[0]) if mark.closed else mark.points
    if type(mark) is marks.Line:
        return np.array([mark.start, mark.end])
    if type(mark) is marks.Circle:
        return mark.center + mark.radius * np.exp(1j * np.linspace(0, 2 * np.pi, 200))
    if type(mark) is marks.Arc:
        return mark.center + mark.radius * np.exp(1j * (mark.start + np.linspace(0, mark.sweep, 100)))
    return ()


def gaps_to_outlines(points, drawn):
    lines = [line_of(mark) for mark in drawn if mark.role in OUTLINES]
    outlines = shapely.MultiLineString([as_xy(line) for line in lines if len(line) > 1])
    return shapely.distance(shapely.points(as_xy(points)), outlines)


def assert_outline_is_drawn(part, seat, drawn, near, key):
    points = np.concatenate([flatten(contour) for contour in part.working])
    if part.blank:  # whose first contour is only its core
        points *= part.blank.diameter / 2 / np.abs(points)
    points = points[:: 1 + points.size // MOST_POINTS]
    is_drawn = gaps_to_outlines(seat.origin + seat.turn * points, drawn) < near
    assert is_drawn.mean() >= PARTLY_DRAWN.get(key, 1.0), key


def assert_cuts_hold_pins(link, seat, drawn, millimeter):
    """A link is drawn as a bar of no true width, so only its holes and slots can be found on the sheet."""
    pins = [mark.center for mark in drawn if type(mark) is marks.Circle]
    pins += [mark.at for mark in drawn if type(mark) is marks.Dot]
    on_link = (np.array(pins) - seat.origin) / seat.turn
    slots = link.contours[1:]
    if not link.holes and not slots:  # the cross of an Oldham's coupling, whose corners are rounded about its points
        corners = np.array([arc.center for arc in link.contours[0] if arc.sweep])
        assert np.abs(on_link[:, None] - corners).min(axis=0).max() < 1e-6 * millimeter
    for hole in link.holes:
        assert np.abs(on_link - hole.center).min() < 1e-6
    for slot in slots:
        assert shapely.contains_xy(shapely.Polygon(as_xy(flatten(slot))), as_xy(on_link)).any()


@pytest.mark.parametrize("name", [name for name in CATALOG if name not in NOT_FACE_ON])
def test_each_part_is_seated_on_its_own_drawing(name):
    for label, design in some_designs_of(name, turn=1).items():
        parts = {part: make(FIT / design.units.mm) for part, make in parts_of(design).items()}
        if not getattr(design, "frame_plate", None):  # then the plate is not shown
            parts.pop("frame", None)
        if not parts:
            continue
        first = sheet_of(design, SCREEN)
        for mode, phase in product(range(len(first.motion.modes) or 1), PHASES):
            sheet = first.without([Role.GRID]).at(phase, mode)
            assert sheet.motion.seat("no such part", phase, mode) is None
            for part_name, part in parts.items():
                key = (name, label, part_name)
                seat = sheet.motion.seat(part_name, phase, mode)
                assert seat, key
                drawn = drawn_in(sheet, phase, mode, seat.view)
                millimeter = 1 / sheet.views[seat.view].scale
                if name in LINKAGES and part_name != "frame":
                    assert_cuts_hold_pins(part, seat, drawn, millimeter)
                else:
                    assert_outline_is_drawn(part, seat, drawn, NEAR * millimeter, key)


def test_a_body_that_is_no_part_has_no_seat():
    for name, body in (("plate-cam", "follower"), ("slider-crank", "ground"), ("curve", "string")):
        assert sheet_of(new_design(name), SCREEN).motion.seat(body, 30.0, 0) is None


def test_a_train_with_bevels_does_not_seat_its_spur_gears():
    """It is shown in a picture, in which no gear has its true shape."""
    spurs = {("gears", "S"): {"teeth": 20, "fixed_to": "K"}, ("gears", "T"): {"teeth": 30, "meshes": "S"}}
    design = designs_of("gear-train")["format-1-bevel-train"].changed(spurs)
    assert set(parts_of(design)) == {"S", "T"}
    assert sheet_of(design, SCREEN).motion.seat("T", 30.0, 0) is None


def with_hole(tmp_path, design, part):
    path = tmp_path / "holed.kine"
    kinedraft.save(design, path)
    points = f"[{{ at = [{HOLE.real}, {HOLE.imag}] }}, {{ at = [{HOLE.real + HOLE_RADIUS}, {HOLE.imag}] }}]"
    row = f'\n[[marks]]\nshape = "circle"\nin_part = "{part}"\npoints = {points}\n'
    path.write_text(path.read_text(encoding="utf-8") + row, encoding="utf-8")
    return kinedraft.load(path)


def hole_in(design, phase, mode=0):
    """Return the hole's center and radius in millimeters, as they lie on the paper about the main view's origin."""
    sheet = sheet_of(design, SCREEN).at(phase, mode)
    pose = sheet.motion.pose(phase, mode)
    (hole,) = (mark for _, mark in pose.marks if mark.role is Role.PENCIL)
    view = {**sheet.views, **pose.views}[hole.view]
    return sheet.main.from_paper(view.to_paper(hole.center)) * design.units.mm, hole.radius * design.units.mm


@pytest.mark.parametrize(("rotation", "quarter_turn"), [("ccw", 1j), ("cw", -1j)])
def test_a_hole_turns_with_a_cam_and_stays_while_the_follower_goes_round(tmp_path, rotation, quarter_turn):
    design = with_hole(tmp_path, new_design("plate-cam").changed({("rotation",): rotation}), "cam")
    assert hole_in(design, 90.0) == pytest.approx((HOLE * quarter_turn, HOLE_RADIUS))
    assert hole_in(design, 90.0, mode=1) == pytest.approx((HOLE, HOLE_RADIUS))


def test_a_hole_in_a_gear_goes_round_its_axis_in_the_ratio_of_the_teeth(tmp_path):
    pair = new_design("gear-pair")
    in_pinion = with_hole(tmp_path, pair, "pinion")
    in_wheel = with_hole(tmp_path, pair, "wheel")
    a_pitch = 180.0  # of the phase
    turns = []
    for design in (in_pinion, in_wheel):
        first, second, third = (hole_in(design, count * a_pitch)[0] for count in range(3))
        turn = (third - second) / (second - first)
        axis = (second - turn * first) / (1 - turn)
        assert abs(first - axis) == pytest.approx(abs(HOLE))
        turns.append(np.angle(turn))
    assert abs(turns[0]) == pytest.approx(2 * np.pi / pair.pinion.teeth)
    assert turns[1] == pytest.approx(-turns[0] * pair.pinion.teeth / pair.wheel.teeth)


def test_a_hole_in_a_coupler_keeps_its_place_between_the_pins(tmp_path):
    design = with_hole(tmp_path, new_design("four-bar"), "coupler")
    for phase in PHASES:
        sheet = sheet_of(design, SCREEN).at(phase)
        dots = {mark.name: mark.at for mark in drawn_in(sheet, phase, 0, "space") if type(mark) is marks.Dot}
        along = (dots["B"] - dots["A"]) / abs(dots["B"] - dots["A"])
        assert hole_in(design, phase)[0] == pytest.approx(dots["A"] + along * HOLE)
        assert sheet.motion.seat("coupler", phase + 50, 0) == sheet.motion.seat("coupler", phase, 0)


@pytest.mark.parametrize(("name", "part"), [("plate-cam", "cam"), ("gear-pair", "wheel"), ("four-bar", "coupler")])
def test_a_hole_keeps_its_place_when_the_units_are_changed(tmp_path, name, part):
    design = with_hole(tmp_path, new_design(name), part)
    in_inches = design.in_units("in")
    assert (design.units, in_inches.units) == ("mm", "in")
    assert hole_in(in_inches, 77.0) == pytest.approx(hole_in(design, 77.0), rel=1e-4)
