"""Vectors and motion diagrams: their constructions against their calculations, and their checks."""

import cmath
import math
import random
from itertools import combinations

import numpy as np
import pytest

import kinedraft
from answers import codes, computed, measured
from kinedraft.basics import MotionDiagram, Vectors
from kinedraft.basics.motion.choices import Source
from kinedraft.basics.motion.draft import MotionDraft
from kinedraft.basics.motion.model import MotionModel
from kinedraft.basics.vectors import algebra
from kinedraft.basics.vectors.draft import VectorsDraft
from kinedraft.basics.vectors.model import VectorsModel
from kinedraft.kinds import checked

PARTS = [(name, part) for name in ("first", "second", "resultant") for part in ("size", "direction")]


@pytest.mark.parametrize("unknown", list(combinations(PARTS, 2)), ids=str)
def test_any_two_unknowns_of_a_triangle_are_found_again(unknown):
    chance = random.Random(str(unknown))
    for _ in range(4):
        one, other = (cmath.rect(chance.uniform(1, 9), chance.uniform(0, math.tau)) for _ in range(2))
        sides = {"first": one, "second": other, "resultant": one + other}
        true = {
            (name, part): abs(sides[name]) if part == "size" else math.degrees(cmath.phase(sides[name])) % 360
            for name, part in PARTS
        }
        given = {
            name: {part: true[name, part] for each, part in PARTS if each == name and (name, part) not in unknown}
            for name in sides
        }
        designs = [Vectors(problem="triangle", other=flag, **given) for flag in (False, True)]
        found = [computed(design) for design in designs]
        assert [measured(design) for design in designs] == [pytest.approx(each) for each in found]
        assert pytest.approx([true[key] for key in unknown]) in [
            [each[".".join(key)] for key in unknown] for each in found
        ]
        assert ("two-solutions" in codes(designs[0])) == (found[0] != found[1])


def test_a_triangle_that_cannot_close_is_an_error_and_a_wrong_sense_a_warning():
    first = {"size": 5, "direction": 0}
    assert codes(Vectors(problem="triangle", first=first, second={"size": 1}, resultant={"direction": 60})) == [
        "no-solution"
    ]
    assert codes(Vectors(problem="triangle", first=first, second={"direction": 270}, resultant={"direction": 45})) == [
        "reversed"
    ]


def test_vectors_that_balance_have_no_direction():
    found = computed(Vectors(vectors=[[2, 0], [2, 120], [2, 240]]))
    assert (found["resultant.size"], "resultant.direction" in found) == (0, False)


def test_the_triangle_is_not_taken_from_the_algebra(monkeypatch):
    design = Vectors(problem="triangle", first={"size": 3, "direction": 0}, second={"size": 4}, resultant={"size": 5})
    monkeypatch.setattr(algebra, "triangles", lambda _: [dict.fromkeys(("first", "second", "resultant"), 9 + 9j)])
    drawn = VectorsDraft(VectorsModel(design)).measured
    assert complex(drawn["resultant.x"], drawn["resultant.y"]) in (pytest.approx(3 + 4j), pytest.approx(3 - 4j))


@pytest.mark.parametrize("law", [law for law in Source if law not in (Source.TABLE, Source.FORMULA)])
def test_each_law_has_rates_that_are_its_derivatives(law):
    table = kinedraft.sweep(
        MotionDiagram(law=law, stroke=80, duration=2, ramp=10 if law == "modified-uniform" else None), 4000
    )
    for name, rate in (("displacement", "velocity"), ("velocity", "acceleration")):
        off = np.abs(np.gradient(table[name], table["time"]) - table[rate])
        assert np.quantile(off, 0.99) < 1e-3


@pytest.mark.parametrize("pole", [None, 0.3, 0.77])
@pytest.mark.parametrize("given", ["displacement", "velocity", "acceleration"])
def test_whatever_the_pole_the_scales_that_follow_give_the_true_values(given, pole):
    design = MotionDiagram(
        law="cycloidal", stroke=80, duration=2, given=given, divisions=24, pole=pole, acceleration_pole=pole
    )
    exact, drawn = computed(design), measured(design)
    assert len(drawn) == 50
    for name, value in drawn.items():
        assert value == pytest.approx(exact[name], abs=0.02 * exact.get(f"peak_{name.partition('.')[2]}", 80))


def test_the_drawn_curves_come_only_from_the_given_one(monkeypatch):
    model = MotionModel(MotionDiagram(law="harmonic", stroke=80, duration=2))
    monkeypatch.setattr(MotionModel, "given_samples", 10 * model.sample_places**2)
    graphs = MotionDraft(model).graphs
    assert (graphs.reading("velocity", 1.5), graphs.reading("acceleration", 1.0)) == pytest.approx((30, 20), rel=1e-3)


def test_a_displacement_with_corners_is_flagged():
    design = MotionDiagram(points=[[0, 0], [1, 5], [2, 6]], join="straight")
    (check,) = kinedraft.solve(design).checks
    assert (check.code, codes(design.changed(check.remedies[0].changes))) == ("velocity-jump", [])


@pytest.mark.parametrize(
    ("kind", "fields", "words"),
    [
        (Vectors, {}, "vectors: This is missing"),
        (Vectors, {"vectors": [[1, 0]], "lines": [10, 190]}, "parallel"),
        (Vectors, {"problem": "triangle", "first": {"size": 1}}, "5 are unknown"),
        (MotionDiagram, {"points": [[0, 0], [2, 1], [1, 3]]}, "Row 3"),
        (MotionDiagram, {"law": "harmonic", "stroke": 5, "duration": 1, "at_displacement": 6}, "never gets there"),
        (
            MotionDiagram,
            {"given": "acceleration", "against": "displacement", "points": [[0, 1], [9, -5]]},
            "at rest near 3",
        ),
    ],
)
def test_bad_input_names_its_cause(kind, fields, words):
    with pytest.raises(kinedraft.DesignError, match=words):
        checked(kind(**fields))


def test_a_table_of_squares_has_a_constant_acceleration():
    table = kinedraft.sweep(MotionDiagram(points=[[t, t * t] for t in range(5)]), 20)
    assert (table["velocity"][0], *table["acceleration"]) == pytest.approx((0, *[2] * 20))


@pytest.mark.parametrize(
    "fields",
    [
        {"given": "velocity", "points": [[0, 0], [1, 200], [4, 200], [5, 0]]},
        {"given": "acceleration", "points": [[0, 200], [1, 200], [1, 0], [4, 0], [4, -200], [5, -200]]},
    ],
)
def test_a_trapezoid_of_velocity_and_its_steps_of_acceleration_give_one_another(fields):
    design = MotionDiagram(join="straight", **fields)
    found, drawn = computed(design), measured(design)
    assert (found["stroke"], found["peak_velocity"], found["peak_acceleration"]) == pytest.approx((800, 200, 200))
    assert len(drawn) > 15
    assert drawn == pytest.approx({name: found[name] for name in drawn}, abs=1.5)
