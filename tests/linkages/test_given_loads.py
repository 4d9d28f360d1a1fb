"""Loads on the space diagram and their handles, the sheet over the cycle, and the torque that is sent to a flywheel."""

import cmath
import math
import os
import random

import numpy as np
import pytest
from click.testing import CliRunner

import kinedraft
from kinedraft import DesignError
from kinedraft.drawing.marks import Arrowhead, Dot, Line, Polyline, Role, Text
from kinedraft.drawing.paper import SCREEN
from kinedraft.kinds import model_of, sheet_of
from kinedraft.linkages import FourBar, SliderCrank
from kinedraft.linkages.design.loads import AMOUNTS
from kinedraft.linkages.forces.equilibrium import forces_at
from kinedraft.linkages.sketcher.editing import SketchEdit
from kinedraft.linkages.sketcher.load_list import loads_of, without_load
from kinedraft.linkages.sketcher.load_tools import LOAD_TOOLS, amounts_for, with_amount
from kinedraft.linkages.sketcher.renaming import renamed
from kinedraft_app.cli import cli
from ordinary import EXAMPLES

ROUNDS = int(os.environ.get("KINEDRAFT_ROUNDS", "1"))
PUMP = SliderCrank(
    crank=50,
    rod=200,
    speed=300,
    construction="torque",
    forces=[{"point": "B", "size": 2000, "direction": 180, "stroke": "resisting"}],
)
FOUR_BAR = FourBar(ground=100, crank=40, coupler=100, rocker=90, speed=120, point=[50, 40], construction="torque")
EVERY_LOAD = FOUR_BAR.changed(
    {
        ("gravity",): 9.81,
        ("links", "coupler"): {"mass": 2, "center": [50, 10], "gyration": 30},
        ("masses",): [{"link": "crank", "at": [-20, 0], "mass": 1}],
        ("forces",): [{"point": "E", "force": [30, -40]}, {"link": "rocker", "torque": -3}],
        ("springs",): [
            {"point": "B", "anchor": [200, 80], "rate": 0.5, "free_length": 60, "damping": 20},
            {"link": "rocker", "torsion_rate": 2, "free_angle": 90},
        ],
    }
)


def sheet_at(design, phase=0.0):
    return sheet_of(design, SCREEN).motion.redraw(phase, 0, False)


def marks_in(sheet, view, sort, role=None):
    return [mark for mark in sheet.marks() if mark.view == view and type(mark) is sort and role in (None, mark.role)]


def words_in(sheet, view):
    return [mark.text for mark in marks_in(sheet, view, Text)]


def handle_of(design, name):
    return next(handle for _, handle in sheet_at(design).motion.pose(0, 0).handles if handle.name == name)


def dragged(design, name, by):
    handle = handle_of(design, name)
    return design.changed(handle.drag(handle.at + by, 0.3))


def values(design):
    return {name: result.value for name, result in kinedraft.solve(design, measure=False).results.items()}


# The space diagram.


@pytest.mark.parametrize("construction", ["polygons", "instant-centers", "paths", "space-diagram", "torque"])
def test_every_construction_shows_each_load_with_its_size(construction):
    written = words_in(sheet_at(EVERY_LOAD.changed({("construction",): construction})), "space")
    assert {"g", "2 kg", "1 kg", "50 N", "3 N·m", "0.5 N/mm, 20 N·s/m", "2 N·m/rad"} <= set(written)


def test_an_inch_design_shows_pounds():
    design = PUMP.in_units("in").changed({("forces", 0, "size"): "450 lb", ("angle",): 300, ("slider_mass",): "3 lb"})
    sheet = sheet_at(design)
    assert {"450 lb", "3 lb"} <= set(words_in(sheet, "space"))
    assert "Driver's torque (lb·in)" in words_in(sheet, "driver torque")
    assert "Power (hp)" in words_in(sheet, "power")


@pytest.mark.parametrize(("phase", "role", "words"), [(0, Role.POSITION, "2000 N, idle"), (200, Role.FORCE, "2000 N")])
def test_a_force_follows_its_block_and_fades_on_the_idle_stroke(phase, role, words):
    sheet = sheet_at(PUMP, phase)
    angle = math.radians(60 + phase)
    block = 50 * math.cos(angle) + math.sqrt(200**2 - (50 * math.sin(angle)) ** 2)
    (head,) = (mark for mark in marks_in(sheet, "space", Arrowhead, role) if abs(mark.tip - block) < 20)
    assert head.direction == pytest.approx(-1)
    assert head.tip.real > block
    assert words in words_in(sheet, "space")


def test_a_chain_that_does_not_close_keeps_its_loads():
    sheet = sheet_of(EVERY_LOAD.changed({("ground",): 400}), SCREEN)
    assert {"2 kg", "50 N", "3 N·m"} <= set(words_in(sheet, "space"))


def test_handles_move_aim_and_size_a_load():
    moved = dragged(EVERY_LOAD, "Mass of coupler", 10 * model_of(EVERY_LOAD).figure.turn["coupler"])
    assert moved.links["coupler"].center == (60, 10)
    figure = model_of(EVERY_LOAD).figure
    assert dragged(EVERY_LOAD, "Force 1", figure.at["B"] - figure.at["E"]).forces[0].point == "B"
    on_rocker = dragged(EVERY_LOAD, "Force 1", figure.carried("rocker", 45) - figure.at["E"]).forces[0]
    assert (on_rocker.point, on_rocker.link, on_rocker.at) == (None, "rocker", (45, 0))
    aim = handle_of(EVERY_LOAD, "Direction of force 1")  # it pushes, so this is at its tail
    assert EVERY_LOAD.changed(aim.drag(figure.at["E"] + 30j, 0.3)).forces[0].force == (0, -50)
    size = handle_of(EVERY_LOAD, "Size of force 1")
    assert dragged(EVERY_LOAD, size.name, size.at - size.stem).forces[0].force == (60, -80)
    size = handle_of(EVERY_LOAD, "Size of torque 2")
    assert dragged(EVERY_LOAD, size.name, 2 * (size.stem - size.at)).forces[1].torque == 3
    assert dragged(EVERY_LOAD, "Spring 1, other end", -10 + 20j).springs[0].anchor == (190, 100)
    length = handle_of(EVERY_LOAD, "Free length of spring 1")
    assert dragged(EVERY_LOAD, length.name, (length.at - length.stem) / 2).springs[0].free_length == 90


@pytest.mark.parametrize("design", [EVERY_LOAD, EVERY_LOAD.as_linkage(), PUMP.changed({("slider_mass",): 2})])
def test_each_listed_load_has_a_handle_that_deletes_just_it(design):
    listed = loads_of(design)
    for load in listed:
        changes = handle_of(design, load.name).remove()
        assert changes == without_load(design, load.path)
        left = sorted(each.summary for each in loads_of(design.changed(changes)))
        assert left == sorted(each.summary for each in listed if each is not load)


@pytest.mark.parametrize(
    "name", ["linkages/10-shaper", "linkages/13-scotch-yoke", "linkages/26-rolling-wheel", "linkages/09-hand-pump"]
)
def test_any_linkage_takes_each_sort_of_load(name):
    design = kinedraft.load(EXAMPLES[name]).changed({("construction",): "torque"})
    for tool in LOAD_TOOLS:
        design = design.changed(tool.usual_load(model_of(design)).changes)
    assert len(loads_of(design)) == len(LOAD_TOOLS)
    for phase in (0, 100):
        assert marks_in(sheet_at(design, phase), "driver torque", Polyline, Role.GRAPH)


def test_a_force_is_the_same_however_it_is_given():
    design = PUMP.changed({("angle",): 300})
    torque = values(design)["driver_torque"]
    offered = amounts_for(design, design.forces[0])
    assert len(offered) == len(AMOUNTS) - 2
    for amount in [*offered, "size"]:
        design = design.changed(with_amount(model_of(design), 0, amount))
        assert design.forces[0].amount == amount
        assert values(design)["driver_torque"] == pytest.approx(torque, rel=1e-5)


@pytest.mark.parametrize("side", ["left", "right"])
@pytest.mark.parametrize("load", [{"size": 900, "direction": 0}, {"size": -900, "direction": 0}, {"force": [-900, 0]}])
def test_a_force_that_is_made_a_pressure_pushes_the_same_way(side, load):
    design = SliderCrank(crank=50, rod=200, side=side, forces=[{"point": "B", **load}])
    pressed = design.changed(with_amount(model_of(design), 0, "pressure"))
    assert values(pressed)["driver_torque"] == pytest.approx(values(design)["driver_torque"], rel=1e-5)


def test_a_pressure_that_is_made_a_force_stays_along_a_sloping_guide():
    design = SliderCrank(crank=50, rod=200, forces=[{"point": "B", "pressure": 1, "bore": 50}]).as_linkage()
    design = design.changed({("points", "X"): [400, 30]})
    (force,) = design.changed(with_amount(model_of(design), 0, "size")).forces
    assert force.direction == pytest.approx(180 + math.degrees(math.atan(30 / 400)), abs=1e-3)


# The sheet over the cycle.


def readings(sheet, view, role):
    points = np.concatenate([curve.points for curve in marks_in(sheet, view, Polyline, role)])
    return np.array([sheet.views[view].reading(point) for point in points.tolist()]).T


@pytest.mark.parametrize("rotation", ["ccw", "cw"])
def test_the_graph_is_the_textbook_torque_and_its_cursor_follows_the_crank(rotation):
    design = PUMP.changed({("rotation",): rotation})
    sense = 1 if rotation == "ccw" else -1

    def torque(degrees):
        angle = np.radians(degrees)
        arm = 0.05 * np.sin(angle) * (1 + np.cos(angle) / np.sqrt(16 - np.sin(angle) ** 2))
        return np.where(sense * arm < 0, -2000 * arm, 0.0)

    sheet = sheet_at(design, 200)
    angles, torques = readings(sheet, "driver torque", Role.GRAPH)
    assert (angles.min(), angles.max()) == pytest.approx((0, 360))
    assert torques == pytest.approx(torque(angles), abs=0.5)
    (dot,) = marks_in(sheet, "driver torque", Dot, Role.CURSOR)
    now = (60 + sense * 200) % 360
    assert sheet.views["driver torque"].reading(dot.at) == pytest.approx((now, float(torque(now))))
    assert sheet.motion.phase_at(now) == pytest.approx(200)
    whole = torque(np.linspace(0, 360, 36000, endpoint=False))
    levels = {role: marks_in(sheet, "driver torque", Line, role)[0].start for role in (Role.PITCH, Role.HIDDEN)}
    _, mean = sheet.views["driver torque"].reading(levels[Role.PITCH])
    _, rms = sheet.views["driver torque"].reading(levels[Role.HIDDEN])
    assert (mean, abs(rms)) == pytest.approx((whole.mean(), np.sqrt((whole**2).mean())), rel=1e-4)
    assert f"peak {np.abs(whole).max():.4g}" in words_in(sheet, "driver torque")


def test_a_weight_on_the_crank_shakes_the_frame_round_a_circle():
    design = FOUR_BAR.changed({("masses",): [{"link": "crank", "at": [30, 0], "mass": 2}], ("graphed_pins",): ["O"]})
    sheet = sheet_at(design, 30)
    centrifugal = 2 * 0.03 * (4 * math.pi) ** 2
    for view, role, sense in (("shaking force", Role.ACCELERATION, 1), ("pin O", Role.FORCE, -1)):
        (path,) = marks_in(sheet, view, Polyline, role)
        assert np.abs(path.points) == pytest.approx(centrifugal)
        (arrow,) = marks_in(sheet, view, Line, Role.CURSOR)
        assert arrow.end == pytest.approx(sense * cmath.rect(centrifugal, math.radians(90)))


def test_a_four_stroke_cycle_is_played_and_graphed_through_both_turns():
    table = [[0, 0], [360, 0], [360, 5000], [540, 0], [720, 0]]
    design = PUMP.changed({("forces",): [{"point": "B", "direction": 180, "force_table": table}]})
    sheet = sheet_at(design, 390)
    assert sheet.motion.axis.high == sheet.views["driver torque"].x.high == 720
    assert sheet.motion.reading(390) == pytest.approx(450)
    assert "2500 N" in words_in(sheet, "space")


@pytest.mark.parametrize("is_general", [False, True])
@pytest.mark.parametrize(("angle_from", "rotation"), [("x-axis", "ccw"), ("head-end", "ccw"), ("crank-end", "cw")])
@pytest.mark.parametrize(("angle", "phase"), [(420, 0), (420, 15), (60, 375), (420, 375)])
def test_a_drag_keeps_a_four_stroke_engine_in_its_turn(angle, phase, angle_from, rotation, is_general):
    rising = {"point": "B", "direction": 180, "force_table": [[0, 0], [720, 7200]]}
    design = SliderCrank(crank=50, rod=200, angle=angle, angle_from=angle_from, rotation=rotation, forces=[rising])
    design = design.as_linkage() if is_general else design
    handles = {handle.name: handle for _, handle in sheet_at(design, phase).motion.pose(0, 0).handles}
    for name in ("Crank angle", "Crank length", "Point B", "Force 1"):
        moved = design.changed(handles[name].drag(handles[name].at, 0.3))
        load = forces_at(model_of(moved)).given[0].load()
        assert abs(load.force) == pytest.approx(10 * ((angle + phase) % 720), abs=1), name


def test_the_peak_is_placed_on_the_graph_and_as_the_design_counts_its_angle():
    design = PUMP.changed({("angle_from",): "crank-end"})
    (step,) = (step for step in sheet_of(design, SCREEN).steps if step.title.startswith("Mean, peak"))
    where = kinedraft.solve(design, measure=False).results["peak_driver_torque"].words.removeprefix("at ")
    assert f"from +x on the graph, which is {where} past the crank-end dead center" in step.caption


def test_a_torque_with_no_bound_is_hatched_and_has_no_rating():
    sheet = sheet_at(EVERY_LOAD.changed({("crank",): 95}))
    assert marks_in(sheet, "driver torque", Line, Role.HATCH)
    written = words_in(sheet, "driver torque")
    assert "no bound" in written
    assert not any(words.startswith(("peak", "mean", "rms")) for words in written)


def test_the_graphed_pins_are_pins_and_follow_a_renaming_and_a_deletion():
    with pytest.raises(DesignError, match='"E" is not a pin'):
        EVERY_LOAD.changed({("graphed_pins",): ["E"]})
    design = EVERY_LOAD.changed({("graphed_pins",): ["A", "Q"]}).as_linkage()
    design = design.changed(renamed(design, "points", "A", "K"))
    assert {"pin K", "pin Q"} <= sheet_at(design).views.keys()
    edit = SketchEdit(design, model_of(design).figure)
    edit.remove_link("rocker")
    assert design.changed(edit.changes()).graphed_pins == ("K",)


# The flywheel.


def random_machine(seed):
    chance = random.Random(seed)
    force = {"point": "B", "direction": 180}
    if seed % 3 == 2:  # a four-stroke engine
        force["force_table"] = [[0, 0], [360, 900], [360, chance.uniform(4000, 9000)], [540, 0], [720, 0]]
    else:
        force |= {"size": chance.uniform(500, 5000), "stroke": ("resisting", "driving")[seed % 3]}
    if seed % 2:  # a jump in the torque itself
        loads = [force, {"link": "crank", "torque": chance.uniform(-9, 9), "opposes": True}]
        loads.append({"link": "crank", "torque_table": [[0, 0], [100.37, 0], [100.37, 8], [360, 8]]})
    else:
        loads = [force]
    return SliderCrank(
        crank=chance.uniform(30, 60),
        rod=200,
        offset=chance.uniform(-30, 30),
        angle=chance.uniform(0, 360),
        rotation=chance.choice(["cw", "ccw"]),
        speed=chance.uniform(100, 900),
        slider_mass=chance.uniform(0.5, 3),
        slider_friction=0.1,
        forces=loads,
    ).in_units(chance.choice(["mm", "in"]))


@pytest.mark.parametrize("seed", range(6 * ROUNDS))
def test_the_flywheel_has_the_energy_of_the_linkage_s_own_sweep(seed):
    design = random_machine(seed)
    turns = 2 if seed % 3 == 2 else 1
    steps = 14400
    given = design.rotation.sense * kinedraft.sweep(design, steps, ["driver_torque"])["driver_torque"]
    stored = np.cumsum(given.mean() - given) * math.tau * turns / steps
    flywheel = kinedraft.flywheel_of(design)
    solution = kinedraft.solve(flywheel, measure=False)
    found = values(flywheel)
    assert found["energy_fluctuation"] == pytest.approx(np.ptp(stored), rel=2e-3)
    assert (flywheel.units, flywheel.speed, flywheel.driven) == (design.units, design.speed, given.mean() > 0)
    assert found["power"] == pytest.approx(abs(given.mean()) * design.speed * math.tau / 60, rel=5e-3)
    assert not {check.code for check in solution.checks} & {"table-cycle"}
    # The wheel is fastest where the crank has turned so far from +x.
    fastest = design.rotation.sense * design.angle + 360 * turns * (stored.argmax() + 1) / steps
    assert math.remainder(found["fastest_at"] - fastest, 360 * turns) == pytest.approx(0, abs=0.5)


def test_a_machine_with_no_losses_does_no_work():
    found = values(kinedraft.flywheel_of(PUMP.changed({("forces", 0, "stroke"): None})))
    assert found["energy_fluctuation"] == pytest.approx(2000 * 0.1, rel=1e-3)
    assert not {"mean_torque", "power"} & found.keys()


@pytest.mark.parametrize(
    ("design", "reason"),
    [
        (FOUR_BAR, "no loads"),
        (PUMP.changed({("speed",): None}), "speed"),
        (PUMP.changed({("rod",): 10}), "does not run"),
        (EVERY_LOAD.changed({("crank",): 95}), "to and fro"),
        (PUMP.changed({("forces",): [{"link": "crank", "torque": 5}]}), "steady"),
        (PUMP.changed({("rod",): 55, ("slider_friction",): 1.5}), "no bound"),
        (kinedraft.load(EXAMPLES["linkages/61-synthesis-lid"]), "as a linkage"),
        (PUMP.changed({("homework",): {"set": "pumps", "number": 1}}), "This is homework"),
        (PUMP.changed({("speed",): "any"}), "may have any value"),
    ],
)
def test_a_linkage_that_can_have_no_flywheel_says_why(design, reason):
    with pytest.raises(DesignError, match=reason):
        kinedraft.flywheel_of(design)


def test_the_command_writes_the_flywheel(tmp_path):
    source = tmp_path / "pump.kine"
    kinedraft.save(PUMP, source)
    assert CliRunner().invoke(cli, ["flywheel", str(source), "-o", str(tmp_path / "wheel.kine")]).exit_code == 0
    assert kinedraft.load(tmp_path / "wheel.kine") == kinedraft.flywheel_of(PUMP)
    assert CliRunner().invoke(cli, ["flywheel", str(source), "-o", str(source)]).exit_code == 2
    assert kinedraft.load(source) == PUMP
