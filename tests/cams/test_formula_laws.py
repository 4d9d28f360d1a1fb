"""A stroke by the user's own formula."""

import numpy as np
import pytest

import kinedraft
import rig
from kinedraft import DesignError
from kinedraft.cams.shaping import stroke_edits
from kinedraft.cams.shaping.stated_curve import StatedCurve
from kinedraft.kinds import dependent_edits, model_of
from kinedraft.plane.laws import Law
from makers import cam
from ordinary import example

FORMULAS = {
    "cycloidal": "u − sin(2πu)/(2π)",
    "harmonic": "s = ½(1 − cos πu)",
    "polynomial-345": "10x³ − 15x⁴ + 6x⁵",
}


def with_strokes(design, **fields):
    rows = [row for row, segment in enumerate(design.segments) if segment.moves]
    return design.changed({("segments", row, name): value for row in rows for name, value in fields.items()})


def by_formula(formula):
    return with_strokes(cam(), law="formula", formula=formula)


@pytest.mark.parametrize(
    ("name", "law"),
    [
        *(("1-roller", law) for law in FORMULAS),
        ("6-flat-rocker", "cycloidal"),
        ("19-cylinder", "harmonic"),
        ("22-translating", "polynomial-345"),
        ("30-two-rollers", "cycloidal"),
        ("31-toe-and-wiper", "harmonic"),
    ],
)
def test_a_named_law_s_formula_gives_the_same_cam(name, law):
    named = with_strokes(example(f"cams/{name}"), law=law, blend=None, end_blend=None, blend_law=None)
    own = with_strokes(named, law="formula", formula=FORMULAS[law])
    wanted, found = (kinedraft.solve(design, measure=False) for design in (named, own))
    assert [check.code for check in found.checks] == [check.code for check in wanted.checks]
    for result, expected in wanted.results.items():
        assert found.results[result].value == pytest.approx(expected.value, rel=1e-4, abs=1e-6), result
    swept = kinedraft.sweep(own, 90)
    for column, values in kinedraft.sweep(named, 90).items():  # which has the jerk, and the contour's points
        assert swept[column] == pytest.approx(values, rel=1e-7, abs=1e-5, nan_ok=True), column


def test_a_follower_on_the_exported_cam_obeys_a_formula_that_overshoots(tmp_path):
    design = by_formula("10u³ − 15u⁴ + 6u⁵ + 20u³(1 − u)³")
    kinedraft.export(design, tmp_path / "cam.dxf")
    angles = np.arange(360.0)
    rise, fall = (np.clip((angles - start) / 120, 0, 1) for start in (0, 180))
    lifts = [25 * (10 * u**3 - 15 * u**4 + 6 * u**5 + 20 * u**3 * (1 - u) ** 3) for u in (rise, fall)]
    wanted = lifts[0] - lifts[1]
    assert wanted.min() < -0.01
    table = {"angle": angles, "displacement": wanted - wanted.min()}
    assert np.abs(rig.error(design, tmp_path / "cam.dxf", table)).max() < 0.007
    assert kinedraft.solve(design).results["stroke"].value == pytest.approx(np.ptp(wanted), abs=0.004)


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("25u²", "divide it by 25"),
        ("1 - u", "gives 1 at u = 0 and 0 at u = 1"),
        ("√u", "velocity has no bound at u = 0"),
        ("(u + abs(u - 0.5) - 0.5 + u)/2", "velocity jumps at u = 0.5"),
        ("u - sin 2πu / 2π", "ambiguous"),
        ("t²", "only u"),
        ("", "missing"),
    ],
)
def test_a_formula_that_is_no_law_is_refused(formula, words):
    with pytest.raises(DesignError) as error:
        by_formula(formula)
    assert error.value.field == ("segments", 0, "formula")
    assert words in error.value.reason


def test_a_jump_at_an_end_is_found_and_cured():
    design = by_formula("3u² − 2u³")
    [check] = kinedraft.solve(design).checks
    assert check.code == "acceleration-jump"
    assert not kinedraft.solve(design.changed(check.remedies[0].changes)).checks


def test_a_stroke_starts_with_the_formula_of_its_law_and_keeps_it_when_split():
    design = with_strokes(cam(), law="harmonic")
    changes = {("segments", 0, "law"): "formula"}
    by_table = design.changed(changes | dependent_edits(design, changes))
    model = model_of(design)
    assert design.changed(stroke_edits.give_law(StatedCurve(model), model.strokes[0], Law.FORMULA)) == by_table
    assert kinedraft.sweep(by_table, 36)["displacement"] == pytest.approx(kinedraft.sweep(design, 36)["displacement"])
    halves = by_table.changed(stroke_edits.split_at(StatedCurve(model_of(by_table)), 60)).segments[:2]
    assert [half.formula for half in halves] == [by_table.segments[0].formula] * 2
