"""Rotating masses: problems as papers word them, random balanced rotors, and bearings' loads by another route."""

import cmath
import itertools
import math
import os
import random

import numpy as np
import pytest

import kinedraft
from answers import codes
from arithmetic import evaluated, number_in
from kinedraft.balancing import Balancing
from kinedraft.balancing.rotating import editing
from kinedraft.balancing.rotating.search import searched
from kinedraft.classroom.mistakes.usual import mistakes_of
from kinedraft.drawing.paper import SCREEN
from kinedraft.kinds import model_of, problem_of, sheet_of, working_of
from ordinary import example

ROUNDS = int(os.environ.get("KINEDRAFT_ROUNDS", "1"))
KEYS = ("mass", "radius", "angle", "plane")


def rotor(*rows, **fields):
    """Each row is a mass, a radius, an angle and a plane, or else a dict."""
    return Balancing(
        masses=[row if isinstance(row, dict) else dict(zip(KEYS, row, strict=False)) for row in rows], **fields
    )


def values(design):
    return {name: result.value for name, result in kinedraft.solve(design, measure=False).results.items()}


def check(design, code):
    return next(each for each in kinedraft.solve(design, measure=False).checks if each.code == code)


def assert_drawn_as_computed(design):
    results = kinedraft.solve(design).results
    measured = {name: result for name, result in results.items() if result.measured is not None}
    for name, result in measured.items():
        assert result.measured == pytest.approx(result.value, rel=1e-6, abs=1e-6), name
    return set(measured)


def assert_the_working_holds(design):
    for line in working_of(design):
        assert evaluated(line.numbers) == pytest.approx(number_in(line.answer), rel=2e-3, abs=2e-2), line


def test_four_masses_in_one_plane_as_the_problem_is_worded():
    rows = [(200, "0.2 m", "0°"), (300, "0.15 m", "45°"), (240, "0.25 m", "120°"), (260, "0.3 m", "255°")]
    design = rotor(*rows, {"radius": "0.2 m"})
    found = values(design)
    assert (round(found["E.mass"], 1), round(found["E.angle"], 1)) == (116.1, 201.3)
    assert assert_drawn_as_computed(design) == {"E.mass", "E.angle", "E.unbalance"}
    assert values(rotor(*rows, {"mass": 116.1}))["E.radius"] == pytest.approx(200, abs=0.1)
    assert values(rotor(*rows, {"mass": "?", "angle": "?"}))["E.unbalance"] == pytest.approx(23.22, abs=0.005)


def test_angles_and_planes_may_each_be_given_from_the_last():
    stepped = rotor(
        (5, 100, 10, 50),
        {"mass": 4, "radius": 80, "angle": 45, "angle_from": "A", "plane": 200, "plane_from": "A"},
        {"mass": 3, "radius": 90, "angle": 75, "angle_from": "B", "plane": 100, "plane_from": "B"},
    )
    assert values(stepped) == pytest.approx(values(rotor((5, 100, 10, 50), (4, 80, 55, 250), (3, 90, 130, 350))))


def balanced_rows(chance, count, *, in_one_plane=False):
    """Return random rows in balance. The last two are made to cancel the others, by moments about each other."""
    planes = chance.sample(range(0, 1500, 50), count)
    forces = [cmath.rect(chance.uniform(200, 900), chance.uniform(0, math.tau)) for _ in range(count - 2)]
    first, second = planes[-2:]
    last = -sum(force * (plane - first) for force, plane in zip(forces, planes, strict=False)) / (second - first)
    forces += [-sum(forces) - last, last]
    rows = []
    for name, force, plane in zip("ABCDEF", forces, planes, strict=False):
        radius = chance.randrange(50, 200, 10)
        row = {
            "name": name,
            "mass": abs(force) / radius,
            "radius": radius,
            "angle": math.degrees(cmath.phase(force)) % 360,
        }
        if chance.random() < 0.15:
            row |= {"removed": True, "angle": (row["angle"] + 180) % 360}
        rows.append(row if in_one_plane else row | {"plane": plane})
    return rows


def patterns(unknowns, keys):
    """Return each way to share the unknowns among rows, as the keys that each row leaves out."""
    subsets = [subset for size in (1, 2, 3) for subset in itertools.combinations(keys, size)]
    shares = (itertools.combinations_with_replacement(subsets, rows) for rows in range(1, unknowns + 1))
    return [pattern for pattern in itertools.chain(*shares) if sum(map(len, pattern)) == unknowns]


def is_determined(rows, blanks):
    """Tell by numerical derivatives whether every change of the blanks upsets the balance."""

    def sums(changed):
        forces = [
            (-1 if row.get("removed") else 1) * cmath.rect(row["mass"] * row["radius"], math.radians(row["angle"]))
            for row in changed
        ]
        couple = sum(force * row.get("plane", 0) / 1000 for force, row in zip(forces, changed, strict=True))
        return np.array([sum(forces), couple]).view(float)

    columns = []
    for index, key in blanks:
        above, below = (
            [row | {key: row[key] + step} if row is rows[index] else row for row in rows] for step in (1e-3, -1e-3)
        )
        slope = sums(above) - sums(below)
        columns.append(slope / np.linalg.norm(slope))
    return np.linalg.svd(np.array(columns), compute_uv=False)[-1] > 1e-7


PATTERNS = [*patterns(2, ("mass", "angle")), *patterns(4, ("mass", "angle", "plane"))]


@pytest.mark.parametrize("pattern", PATTERNS, ids=lambda pattern: " ".join("+".join(keys) for keys in pattern))
def test_whatever_is_left_out_of_a_balanced_rotor_is_recovered_and_drawn(pattern):
    in_one_plane = sum(map(len, pattern)) == 2
    for seed in range(2 * ROUNDS):
        chance = random.Random(f"{pattern} {seed}")
        rows = balanced_rows(chance, chance.choice((5, 6)), in_one_plane=in_one_plane)
        blanks = []
        for index, keys in zip(chance.sample(range(len(rows)), len(pattern)), pattern, strict=True):
            blanks += [(index, chance.choice(("mass", "radius")) if key == "mass" else key) for key in keys]
        stated = [
            {key: value for key, value in row.items() if (index, key) not in blanks} for index, row in enumerate(rows)
        ]
        design = rotor(*stated)
        if not is_determined(rows, blanks):
            assert codes(design, "error") == ["undetermined"]
            assert sheet_of(design, SCREEN).steps[-1].title == "No balance"
            continue
        wanted = {f"{rows[index]['name']}.{key}": rows[index][key] for index, key in blanks}
        model = model_of(design)
        answers = [design.changed({("answer",): number + 1}) for number in range(len(model.answers))]
        right = [
            each for each in answers if {name: values(each)[name] for name in wanted} == pytest.approx(wanted, abs=1e-4)
        ]
        assert len(right) == 1, (stated, wanted)
        assert len({problem_of(each).task for each in answers}) == len(answers)
        for each in answers:
            assert assert_drawn_as_computed(each) >= (set(wanted) if model.plan.closed else set())
            assert_the_working_holds(each)
        if seed == 0 and model.plan.closed and not in_one_plane:  # the search is an independent route to them all
            found = searched(model.given, model.plan.reference)
            assert len([each for each in found if all(mass.sign * mass.size > 0 for mass in each)]) == len(answers)


def test_two_unknown_angles_have_two_answers_that_are_mirror_images():
    design = rotor((3, 100, 0), (4, 100), (5, 100))
    found = values(design)
    assert sorted([found["B.angle"], found["answer_2.B.angle"]]) == pytest.approx([90, 270])
    assert found["C.angle"] + found["answer_2.C.angle"] == pytest.approx(360)
    warning = check(design, "several-answers")
    assert "90°" in warning.message and "270°" in warning.message
    other = design.changed(warning.remedies[1].changes)
    assert values(other)["B.angle"] == pytest.approx(found["answer_2.B.angle"])
    assert not codes(other, "warning")
    assert "only 2" in check(design.changed({("answer",): 3}), "no-such-answer").message


def test_arcs_that_only_touch_give_one_answer():
    design = rotor((3, 100, 180), (1, 100), (2, 100))
    assert values(design) == pytest.approx({"B.angle": 0, "C.angle": 0})
    assert_drawn_as_computed(design)


def test_a_question_mark_in_a_file_is_an_unknown_and_survives_an_edit(tmp_path):
    path = tmp_path / "rotor.kine"
    rows = '[{ mass = 2, radius = 50, angle = 10 }, { mass = "?", radius = 100, angle = "?" }]'
    path.write_text(f'format = 1\nkind = "balancing"\nmasses = {rows}\n', encoding="utf-8")
    kinedraft.save(kinedraft.load(path).changed({("masses", 0, "mass"): 4}), path)
    assert values(kinedraft.load(path)) == pytest.approx({"B.mass": 2, "B.angle": 190, "B.unbalance": 0.2})


def test_a_field_is_found_from_the_load_on_a_bearing():
    row = {"field": "speed", "result": "bearing_1.force", "value": 15}
    design = rotor((2, 100, 0, 100), bearings=[0, 400], find=[row])
    assert values(design)["found.speed"] == pytest.approx(10 * 60 / math.tau)


def test_one_mass_is_balanced_by_two_that_are_opposite_to_it_with_only_their_masses_unknown():
    design = rotor((10, 100, 30, 100), (None, 100, 210, 0), (None, 50, 210, 400))
    assert [values(design)[name] for name in ("B.mass", "C.mass")] == pytest.approx([7.5, 5])
    assert_drawn_as_computed(design)


def test_a_rotor_that_needs_no_mass_is_told_so():
    design = rotor((2, 100, 0, 100), (2, 100, 180, 100), (None, 50, None, 0), (None, 50, None, 300))
    assert values(design) == {"C.mass": 0, "C.unbalance": 0, "D.mass": 0, "D.unbalance": 0}
    assert_drawn_as_computed(design)


FAILURES = [
    ("too-many-unknowns", "state 1 more", [(3, 100, 0), (4, 100), (None, 100)], {}),
    ("too-few-unknowns", "Leave out 1 more", [(3, 100, 0), (4, 100, 70), (None, 100, 200)], {}),
    ("too-few-unknowns", "takes 4", [(3, 100, 0, 0), (4, 100, 70, 100), (None, 100, None, 300)], {}),
    ("no-solution", "cannot reach", [(30, 100, 0), (4, 100), (5, 100)], {}),
    ("no-solution", "parallel", [(3, 100, 0), (None, 100, 90), (None, 100, 270)], {}),
    ("undetermined", "No angle is stated", [(3, 100), (4, 100), (5, 100)], {}),
    ("undetermined", "endless", [(3, 100, 0), (3, 100, 180), (4, 100), (4, 100)], {}),
    ("negative-mass", "less than nothing", [(3, 100, 45), (None, 100, 0), (None, 100, 270)], {}),
    ("too-many-unknowns", "cannot give a plane", [(3, 100, 0, 0), (None, 100, 180)], {"balance": "static"}),
]


@pytest.mark.parametrize(("code", "words", "rows", "fields"), FAILURES)
def test_a_problem_with_no_answer_says_why_and_is_still_drawn(code, words, rows, fields):
    design = rotor(*rows, **fields)
    error = check(design, code)
    assert words in error.message
    assert sheet_of(design, SCREEN).steps[-1].caption == error.message
    assert "to be in" in problem_of(design).given
    for remedy in error.remedies:
        assert not codes(design.changed(remedy.changes), "error")
    assert error.remedies or code == "no-solution" or words in ("state 1 more", "endless")


@pytest.mark.parametrize(
    ("row", "fields", "words"),
    [
        ({"name": "A"}, {}, "is taken"),
        ({"name": "bearing_1"}, {}, "is taken"),
        ({"mass": 1, "radius": 2, "unbalance": 3}, {}, "Leave one out"),
        ({"angle": 5, "angle_from": "Z"}, {}, "No mass is named"),
        ({"name": "C", "angle": 5, "angle_from": "C"}, {}, "measured from itself"),
        ({"angle": 5, "angle_from": "B"}, {}, "The angle of B is unknown"),
        ({"radius": 0}, {}, "balances nothing"),
        ({"unbalance": "3 kg"}, {}, "is a mass, but this is a mass times a radius"),
        ({}, {"bearings": [5, 5]}, "in one place"),
        ({}, {"reference": "Z"}, "Nothing on the shaft"),
    ],
)
def test_rows_that_contradict_one_another_are_refused(row, fields, words):
    with pytest.raises(kinedraft.DesignError, match=words):
        rotor({"name": "A", "mass": 1, "radius": 9, "angle": 0, "plane": 0}, {"name": "B", "plane": 9}, row, **fields)


def test_the_reference_plane_changes_the_table_and_not_the_answer():
    design = example("balancing/02-two-balance-planes")
    assert model_of(design).plan.reference_name == "X"
    about_y = design.changed({("reference",): "Y"})
    assert model_of(about_y).plan.reference_name == "Y"
    assert values(about_y) == pytest.approx(values(design))
    assert_drawn_as_computed(about_y)
    assert "so the plane of X is the reference" in check(design.changed({("reference",): "B"}), "reference").message


@pytest.mark.parametrize("seed", range(6 * ROUNDS))
def test_the_bearings_hold_the_shaft_in_equilibrium_at_every_angle(seed):
    chance = random.Random(seed)
    rows = [
        (chance.randint(1, 30), chance.randint(1, 90), chance.randrange(360), chance.randrange(-200, 1200))
        for _ in "ABCD"
    ]
    rows.append((40, 0, None, 450))
    places = chance.sample(range(0, 1000, 100), 2)
    design = rotor(*rows, speed=700, bearings=places, reference=chance.choice([None, "B", "bearing 2"]))
    sweep = kinedraft.sweep(design, 720)
    omega = 700 * math.tau / 60
    mass, radius, angle, plane = np.array([(m, r / 1000, a or 0, z) for m, r, a, z in rows], float).T
    turned = np.radians(angle + sweep["angle"][:, None])
    loads = np.stack([np.cos(turned), np.sin(turned)]) * mass * radius * omega**2
    loads[1] -= 9.81 * mass
    found = values(design)
    for axis in (0, 1):
        carried = np.linalg.solve([[1, 1], places], [loads[axis].sum(axis=1), loads[axis] @ plane])
        for key, load in zip(("bearing_1", "bearing_2"), carried, strict=True):
            np.testing.assert_allclose(sweep[f"{key}.load"][:, axis], load, atol=1e-6)
            assert found[f"{key}.force"] == pytest.approx(np.ptp(load) / 2, rel=1e-4)
            if axis:
                extremes = [found[f"{key}.greatest"], found[f"{key}.least"]]
                assert extremes == pytest.approx([-load.min(), -load.max()], abs=1e-4 * np.ptp(load))
    assert assert_drawn_as_computed(design) >= {"bearing_1.force", "bearing_2.direction", "unbalanced_couple"}
    assert_the_working_holds(design)
    assert_the_working_holds(design.in_units("in"))


def test_a_static_balance_leaves_a_couple_on_the_bearings():
    design = rotor((2, 100, 0, 100), (None, 100, None, 400), balance="static", speed="10 rad/s", bearings=[0, 600])
    found = values(design)
    assert [found["B.mass"], found["B.angle"], found["unbalanced_couple"]] == pytest.approx([2, 180, 6])
    assert [found["bearing_1.force"], found["bearing_2.force"]] == pytest.approx([10, 10])
    assert_drawn_as_computed(design)


def test_a_hole_goes_on_the_heavy_side_and_is_as_deep_as_its_mass_needs():
    design = rotor({"unbalance": "400 g·mm", "angle": 70}, {"radius": 50, "removed": True, "drill": 10})
    results = kinedraft.solve(design).results
    assert results["B.angle"].value == pytest.approx(70)
    assert results["B.depth"].value == pytest.approx(8 / (7.85e-3 * math.pi * 25))
    assert (results["B.mass"].value, results["B.mass"].shown_unit.name) == (pytest.approx(0.008), "g")


def test_an_inch_design_is_worked_in_ounces_or_pounds():
    small = rotor({"unbalance": "3 oz·in", "angle": 0}, ("2 oz", 2, 90), {"radius": 2.5}, units="in")
    assert "C is 2 oz at 233.13°" in sheet_of(small, SCREEN).steps[-1].caption
    large = rotor({"unbalance": "3 lb in", "angle": 0}, ("2 lb", 2, 90), {"radius": 2.5}, units="in")
    assert "C is 2 lb at 233.13°" in sheet_of(large, SCREEN).steps[-1].caption
    assert values(large.in_units("mm")) == pytest.approx(values(large))


def test_each_handle_changes_only_its_own_stated_value():
    design = example("balancing/02-two-balance-planes")
    handles = {handle.name: handle for _, handle in sheet_of(design, SCREEN).motion.pose(0.0, 0).handles}
    assert not {"Mass of X", "Angle of X"} & set(handles)
    angle = handles["Angle of C"]
    assert angle.drag(angle.at * cmath.rect(1, math.radians(10)), 0.1) == {("masses", 3, "angle"): 85}
    assert handles["Radius of A"].drag(70 + 5j, 0.1) == {("masses", 0, "radius"): pytest.approx(70)}
    assert handles["Plane of A"].drag(-50 + 0j, 0.1) == {("masses", 0, "plane"): pytest.approx(-50)}
    assert handles["Mass of A"].drag(1.8 + 0j, 0.001) == {("masses", 0, "mass"): pytest.approx(20)}


def test_removing_or_renaming_a_mass_leaves_the_others_as_they_were():
    design = example("balancing/02-two-balance-planes").changed({("reference",): "Y"})
    assert design.changed(editing.without(design, 2)).angles == [0, None, 135, None, 265]
    renamed = design.changed(editing.renamed(design, 2, "pulley"))
    assert values(renamed) == values(design)
    assert design.changed(editing.renamed(design, 4, "Z")).reference == "Z"
    unnamed = rotor((1, 10, 0), (2, 10, 90), (3, 10, 180))
    assert unnamed.changed(editing.without(unnamed, 0)).names == ("B", "C")


def test_the_usual_mistakes_give_the_answers_that_students_get():
    design = rotor((2, 100, 0, -100), (None, 100, None, 0), (None, 100, None, 200))
    mistakes = {mistake.code: mistake.results for mistake in mistakes_of(design)}
    assert [values(design)[name] for name in ("B.mass", "C.angle")] == pytest.approx([3, 0])
    assert mistakes["resultant-for-balance"]["C.angle"] == pytest.approx(180)
    assert mistakes["sign-of-l-left-out"]["B.mass"] == pytest.approx(1)
