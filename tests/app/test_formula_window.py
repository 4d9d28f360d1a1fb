"""Arithmetic and formulas, typed in the window."""

from hands import editor, open_design, pick, settle, shows, solution, type_in
from kinedraft.basics import MotionDiagram
from makers import cam


def test_a_cam_takes_arithmetic_and_a_formula(qtbot, window):
    desk = open_design(window, cam())
    type_in(qtbot, desk, "base_radius", "2 in + 3 mm")
    pick(desk, "segments.0.law", "formula")
    assert shows(desk, "segments.0.formula")
    type_in(qtbot, desk, "segments.0.formula", "3u^2 - 2u^3")
    settle()
    assert editor(desk, "base_radius").text() == "53.8"
    assert desk.document.design.segments[0].formula == "3u^2 - 2u^3"


def test_a_formula_waits_for_the_initial_velocity_that_it_needs(qtbot, window):
    desk = open_design(window, MotionDiagram(law="harmonic", stroke=80, duration=12))
    pick(desk, "law", "formula")
    type_in(qtbot, desk, "formula", "a = 1/v")
    settle()
    type_in(qtbot, desk, "initial_velocity", "10/2")
    settle()
    assert round(solution(desk).results["end.velocity"].value, 6) == 7


def test_a_formula_with_a_constant_brings_its_field(qtbot, window):
    desk = open_design(window, MotionDiagram(formula="s = t²", duration=3))
    assert not shows(desk, "k")
    type_in(qtbot, desk, "formula", "s = k t²")
    settle()
    type_in(qtbot, desk, "k", "4")
    settle()
    assert solution(desk).results["end.displacement"].value == 36
    type_in(qtbot, desk, "formula", "s = 2t²")
    settle()
    assert desk.document.design.k is None
