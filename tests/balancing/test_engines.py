"""Engines, against the differences of their pistons' exact places, a Fourier analysis of those, and the classics."""

import math
import os
import random

import numpy as np
import pytest

import kinedraft
from answers import codes
from kinedraft.balancing import Balancing
from kinedraft.balancing.shared_fields import STARTERS
from kinedraft.drawing.paper import SCREEN
from kinedraft.kinds import problem_of, sheet_of, working_of
from kinedraft_app.window.inspector.cylinder_table import CYLINDERS
from ordinary import example

SEEDS = range(6 * int(os.environ.get("KINEDRAFT_ROUNDS", "1")))
STEPS = 720
ANGLES = np.arange(STEPS) * math.tau / STEPS
PARTS = {"crank": 50, "rod": 200, "reciprocating_mass": 2, "speed": 3000}
OMEGA = 100 * math.pi
PRIMARY = 2 * 0.05 * OMEGA**2  # of one cylinder with those parts
SECONDARY = PRIMARY / 4
EFFECTS = ("primary_force", "primary_couple", "secondary_force", "secondary_couple")


def engine(type, **fields):
    return Balancing(type=type, **PARTS | fields)


def values(design):
    return {name: result.value for name, result in kinedraft.solve(design, measure=False).results.items()}


def effects(design):
    found = values(design)
    return [found[name] for name in EFFECTS]


def assert_measured_is_computed(design, *names):
    results = kinedraft.solve(design).results
    assert all(results[name].measured is not None for name in names)
    for name, result in results.items():
        if result.measured is not None:
            assert result.measured == pytest.approx(result.value, rel=1e-6, abs=1e-5), name


def random_rows(seed):
    """Every other engine is in line, with nothing that revolves."""
    chance = random.Random(seed)
    rows = []
    for number in range(chance.randint(2, 6)):
        crank = chance.uniform(30, 80)
        row = {"angle": chance.uniform(0, 360), "plane": 120 * number + chance.uniform(0, 40), "crank": crank}
        row |= {"mass": chance.uniform(0.5, 3), "rod": crank * chance.uniform(3, 5)}
        if seed % 2:
            row |= {"axis": chance.uniform(-180, 180), "revolving_mass": chance.uniform(0, 2)}
        rows.append(row)
    return rows


def inertia_forces(row, rod_factor=1):
    """Return −m a through a turn, from the places of the piston and the crankpin. The center line is real."""
    step = 1e-3
    axis = np.exp(1j * math.radians(row.get("axis", 0)))

    def first_moment(angles):
        pin = row["crank"] * np.exp(1j * (angles + math.radians(row["angle"])))
        seen = pin / axis
        piston = axis * (seen.real + np.sqrt((rod_factor * row["rod"]) ** 2 - seen.imag**2))
        return (row["mass"] * piston + row.get("revolving_mass", 0) * pin) / 1000

    return -(first_moment(ANGLES + step) - 2 * first_moment(ANGLES) + first_moment(ANGLES - step)) * (OMEGA / step) ** 2


def order_of(signal, order):
    spectrum = np.fft.fft(signal)
    spectrum[np.abs(np.fft.fftfreq(STEPS, 1 / STEPS)) != order] = 0
    return np.fft.ifft(spectrum)


@pytest.mark.parametrize("seed", SEEDS)
def test_any_engine_agrees_with_the_second_differences_of_its_pistons(seed):
    rows = random_rows(seed)
    design = Balancing(type="engine", speed=3000, cylinders=rows, couples_about=70, crank_angle=35)
    found = values(design)
    swept = kinedraft.sweep(design, STEPS)
    now = {}
    for noun in ("force", "couple"):
        arms = [(row["plane"] - 70) / 1000 if noun == "couple" else 1 for row in rows]
        exact = sum(arm * inertia_forces(row) for arm, row in zip(arms, rows, strict=True))
        size = np.abs(exact).max()
        assert swept[f"shaking_{noun}"] @ [1, 1j] == pytest.approx(1j * exact, abs=1e-5 * size)
        assert found[f"exact_peak_{noun}"] == pytest.approx(size, rel=1e-4)
        # The series' second term is the limit of the true second order, as the rods are made long.
        of_long_rods = sum(arm * inertia_forces(row, 100) for arm, row in zip(arms, rows, strict=True))
        orders = {f"primary_{noun}": order_of(exact, 1), f"secondary_{noun}": 100 * order_of(of_long_rods, 2)}
        for name, curve in orders.items():
            assert swept[name] @ [1, 1j] == pytest.approx(1j * curve, abs=1e-3 * size)
            assert found[name] == pytest.approx(np.abs(curve).max(), rel=1e-3)
            assert abs(curve[round(2 * found[f"{name}_at"])]) == pytest.approx(found[name], rel=1e-3)
            assert found.get(f"least_{name}", 0) == pytest.approx(np.abs(curve).min(), abs=0.01 * found[name])
            assert found[f"{name}_now"] == pytest.approx(abs(curve[70]), abs=1e-3 * size)
        now[noun] = sum(orders.values())[70]
    assert complex(found["force_along"], found["force_across"]) == pytest.approx(now["force"], rel=2e-3)
    assert_measured_is_computed(design, *EFFECTS, "primary_force_at", "resultant_force")


@pytest.mark.parametrize(
    ("order", "cycle", "expected"),
    [
        ("1-3-4-2", "four-stroke", [0, 0, 4 * SECONDARY, 0]),
        ("1-5-3-6-2-4", "four-stroke", [0, 0, 0, 0]),
        ("1-3-2", "four-stroke", [0, math.sqrt(3) * 0.1 * PRIMARY, 0, math.sqrt(3) * 0.1 * SECONDARY]),
        ("1-2-4-5-3", "four-stroke", [0, 0.449028 * 0.1 * PRIMARY, 0, 4.979797 * 0.1 * SECONDARY]),
        ("1-2", "two-stroke", [0, 0.1 * PRIMARY, 2 * SECONDARY, 0]),
        ("1-2", "four-stroke", [2 * PRIMARY, 0, 2 * SECONDARY, 0]),
    ],
)
def test_the_classic_engines_in_line(order, cycle, expected):
    design = engine("in-line", firing_order=order, cycle=cycle, pitch=100)
    assert effects(design) == pytest.approx(expected, rel=1e-5)
    assert_measured_is_computed(design, *EFFECTS)


def test_pistons_come_to_the_top_in_the_firing_order():
    design = engine("in-line", firing_order=[3, 1, 4, 2], cycle="two-stroke")
    tops = [-angle % 360 for angle in design.throws]
    assert tops == [0, 180, 270, 90]


def test_a_six_is_left_with_its_sixth_order():
    found = values(engine("in-line", firing_order="1-5-3-6-2-4", pitch=100))
    assert found["peak_force"] == 0
    assert found["exact_peak_force"] == pytest.approx(6 * PRIMARY * 9 / 128 / 4**5, rel=0.1)


def test_a_square_twin_has_a_steady_primary_which_a_mass_cancels_and_a_secondary_across_it():
    twin = engine("v-engine", v_angle=90)
    found = values(twin)
    assert [found["primary_force"], found["least_primary_force"]] == pytest.approx([PRIMARY, PRIMARY])
    assert found["secondary_force"] == pytest.approx(math.sqrt(2) * SECONDARY)
    assert kinedraft.sweep(twin, 24)["secondary_force"][:, 1] == pytest.approx(0, abs=1e-6)
    balanced = values(engine("v-engine", v_angle=90, balanced=0.5, revolving_mass=1, balance_radius=75))
    assert [balanced["primary_force"], balanced["balance_mass"]] == pytest.approx([0, 2])
    given = values(engine("v-engine", v_angle=90, balance_mass=2, revolving_mass=1, balance_radius=75))
    assert [given["primary_force"], given["balanced"]] == pytest.approx([0, 0.5])


def test_a_cross_plane_eight_has_only_a_turning_couple_and_a_flat_plane_one_only_a_secondary():
    cross = engine("v-engine", v_angle=90, crank_angles=[0, 90, 270, 180], pitch=100)
    assert effects(cross) == pytest.approx([0, math.sqrt(10) * 0.1 * PRIMARY, 0, 0])
    assert values(cross)["reverse_primary_couple"] == 0
    assert effects(cross.changed({("balanced",): 0.5})) == [0, 0, 0, 0]
    flat = cross.changed({("crank_angles",): [0, 180, 180, 0]})
    assert effects(flat) == pytest.approx([0, 0, 4 * math.sqrt(2) * SECONDARY, 0])
    assert_measured_is_computed(cross, *EFFECTS)


@pytest.mark.parametrize("count", [3, 5, 9])
def test_a_radial_is_half_its_pistons_at_the_crankpin_and_only_a_three_has_a_secondary(count):
    found = values(engine("radial", count=count))
    assert [found["direct_primary_force"], found["reverse_primary_force"]] == pytest.approx([count * PRIMARY / 2, 0])
    assert found["secondary_force"] == pytest.approx(1.5 * SECONDARY if count == 3 else 0)


@pytest.mark.parametrize("angle", [0, 60, 200, -45])
def test_a_partly_balanced_cylinder(angle):
    fields = {"revolving_mass": 3, "revolving_radius": 40, "balanced": "2/3", "balance_radius": 80}
    design = engine("single-cylinder", rod=None, crank_angle=angle, **fields)
    found = values(design)
    theta = math.radians(angle)
    assert found["balance_mass"] == pytest.approx((3 * 40 + 2 / 3 * 2 * 50) / 80)
    assert found["resultant_force"] == pytest.approx(PRIMARY * math.hypot(math.cos(theta) / 3, 2 * math.sin(theta) / 3))
    assert [found["primary_force"], found["least_primary_force"]] == pytest.approx([2 * PRIMARY / 3, PRIMARY / 3])
    assert_measured_is_computed(design, "resultant_force")
    assert_measured_is_computed(design.changed({("rod",): 170}), "resultant_force", "secondary_force_now")


@pytest.mark.parametrize("pitch", [650, 1900], ids=["inside", "outside"])
def test_a_locomotive_by_the_formulas_for_two_cranks_at_a_right_angle(pitch):
    design = example("balancing/16-engine-locomotive").changed({("pitch",): pitch})
    found = values(design)
    omega = 25 / 0.95
    lever = math.hypot(1500 + pitch, 1500 - pitch) / 3000
    blow = 180 * 0.32 * lever * omega**2
    assert [found["A.mass"], found["B.mass"]] == pytest.approx([390 * 0.32 * lever / 0.7] * 2)
    assert found["A.angle"] == pytest.approx(180 + math.degrees(math.atan2(1500 - pitch, 1500 + pitch)))
    assert found["hammer_blow"] == pytest.approx(blow)
    assert found["tractive_variation"] == pytest.approx(math.sqrt(2) * 90 * 0.32 * omega**2)
    assert found["swaying_couple"] == pytest.approx(pitch / 1000 / math.sqrt(2) * 90 * 0.32 * omega**2)
    assert found["lifting_train_speed"] == pytest.approx(25 * math.sqrt(45_000 / blow))
    assert kinedraft.sweep(design, STEPS)["B.rail_force"].max() == pytest.approx(blow, rel=1e-4)
    assert_measured_is_computed(design, "A.mass", "B.angle", "hammer_blow", "tractive_variation", "swaying_couple")


def test_a_wheel_that_lifts_is_warned_of_and_cured():
    design = example("balancing/16-engine-locomotive").changed({("wheel_load",): 20_000})
    (check,) = kinedraft.solve(design, measure=False).checks
    assert check.code == "wheel-lift"
    assert 19_000 < values(design.changed(check.remedies[0].changes))["hammer_blow"] <= 20_000


@pytest.mark.parametrize("answer", [1, 2])
def test_found_cranks_and_a_found_mass_leave_no_first_order(answer):
    design = example("balancing/13-engine-unknown-cranks").changed({("answer",): answer})
    found = values(design)
    rows = [row.data() | {"crank": 300, "rod": 1200} for row in design.cylinders]
    for index, key in design.unknowns:
        rows[index][key] = found[f"{index + 1}.{key}"]
    forces = [inertia_forces(row) * (150 / 3000) ** 2 for row in rows]
    size = np.abs(forces[0]).max()
    assert order_of(sum(forces), 1) == pytest.approx(0, abs=1e-6 * size)
    assert order_of(sum(f * row["plane"] for f, row in zip(forces, rows, strict=True)), 1) == pytest.approx(0, abs=1)
    assert found["secondary_force"] == pytest.approx(np.abs(order_of(sum(forces), 2)).max(), rel=0.02)
    assert_measured_is_computed(design, "3.mass", "2.angle", "secondary_force", "secondary_couple")


def test_unknowns_with_no_answer_are_drawn_and_said_to_have_none():
    design = example("balancing/13-engine-unknown-cranks").changed({("cylinders", 1, "mass"): 10})
    assert list(codes(design, "error")) == ["no-solution"]
    assert sheet_of(design, SCREEN).steps[-1].title == "No balance"
    assert list(kinedraft.sweep(design, 4)) == ["angle"]
    assert "Cylinder 3 has its plane at 1400 mm." in problem_of(design).given


def test_a_drag_from_kilograms_to_grams_gives_the_polygons_new_scales():
    design = engine("in-line", firing_order="1-3-2", reciprocating_mass=0.25)
    held = sheet_of(design, SCREEN)
    dragged = sheet_of(design.changed({("crank",): 30}), SCREEN, held)
    assert [sheet.views["primary_force"].x.unit for sheet in (held, dragged)] == ["kg·m", "g·mm"]


def test_inches_give_the_same_forces():
    design = engine("v-engine", v_angle=72, crank_angles=[0, 120, 240], gaps=[100, 130], balanced=0.3)
    assert effects(design.in_units("in")) == pytest.approx(effects(design), rel=1e-4)


@pytest.mark.parametrize("name", ["11-engine-single", "13-engine-unknown-cranks", "14-engine-v-twin"])
def test_each_handle_changes_a_field_of_the_engine(name):
    design = example(f"balancing/{name}")
    handles = [handle for _, handle in sheet_of(design, SCREEN).motion.pose(0.0, 0).handles]
    assert len(handles) >= 3
    for handle in handles:
        changes = handle.drag(handle.at * (1.1 + 0.3j) + 5, 0.1)
        assert design.changed(changes) != design, handle.name
        assert all(design.find(path) is not None or path[-1] == "crank" for path in changes), handle.name


@pytest.mark.parametrize(
    ("type", "fields", "words"),
    [
        ("in-line", {"firing_order": "1-3-3-2"}, "each number from 1 to 4 once"),
        ("in-line", {}, "firing_order"),
        ("in-line", {"crank_angles": [0, 90, 180], "gaps": [100]}, "3 cranks have 2"),
        ("in-line", {"cylinders": [{"angle": 0}]}, 'type = "engine"'),
        ("single-cylinder", {"rod": 40}, "too short"),
        ("single-cylinder", {"stroke": 100}, "same thing"),
        ("v-engine", {}, "Between the two banks"),
        ("engine", {"cylinders": [{"angle": 0}, {"axis": 90}]}, "in line"),
        ("engine", {"cylinders": [{"angle": 0}] * 12 + [{}]}, r"cylinders\[13\].angle.* 2 to 12 cylinders"),
        ("locomotive", {"balanced": 0.5, "pitch": 700, "wheel_spacing": 1500, "wheel_diameter": 90}, "treads"),
    ],
)
def test_what_cannot_be_an_engine_is_refused_with_the_cause(type, fields, words):
    with pytest.raises(kinedraft.DesignError, match=words):
        engine(type, **fields)


def test_each_type_starts_sound_and_the_inspector_adds_a_cylinder_that_is_wholly_stated():
    for type, starter in STARTERS.items():
        assert not kinedraft.solve(Balancing(type=type, **starter), measure=False).checks, type
    design = example("balancing/13-engine-unknown-cranks")
    rows = [*design.data()["cylinders"], CYLINDERS.new_row(design)]
    assert design.changed({("cylinders",): rows}).unknowns == design.unknowns


@pytest.mark.parametrize("type", STARTERS)
def test_each_type_starts_at_the_same_size_in_inches(type):
    metric, inch = (values(Balancing(type=type, units=units, **STARTERS[type])) for units in ("mm", "in"))
    assert inch == pytest.approx(metric, rel=1e-4)


def test_both_tables_and_the_working_call_a_crank_s_angle_by_one_letter():
    design = example("balancing/13-engine-unknown-cranks")
    words = [getattr(mark, "text", "") for step in sheet_of(design, SCREEN).steps for mark in step.marks]
    assert [each for each in words if each.endswith("(°)")] == ["φ (°)", "2φ (°)"]
    assert not [line for line in working_of(design) if "θ" in line.subject + line.formula]
