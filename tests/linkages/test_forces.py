"""The forces in a linkage, held to energy, to Newton's laws, to closed forms and to the text's problems."""

import cmath
import math
import os
from pathlib import Path

import numpy as np
import pytest

import kinedraft
from arithmetic import evaluated, number_in
from chains import FAMILIES, as_complex, chain, random_chain, values
from kinedraft.catalog import kind_of
from kinedraft.classroom.unsaid import unsaid_fields
from kinedraft.errors import DesignError
from kinedraft.kinds import model_of, problem_of, restated_at, working_of
from kinedraft.kinds.models import results_of
from kinedraft.linkages import FourBar, Linkage, SliderCrank
from kinedraft.linkages.forces.actions import Source
from kinedraft.linkages.forces.equilibrium import forces_at
from kinedraft.linkages.sketcher.editing import SketchEdit
from kinedraft.linkages.sketcher.renaming import renamed
from kinedraft.mechanism.result_words import in_words

SEEDS = range(2 * int(os.environ.get("KINEDRAFT_ROUNDS", "1")))
SAMPLES = Path(__file__).parents[1] / "samples"
POUND = 4.4482216152605
G = 9.81
GAS = {"point": "B", "force": [-5000, 0]}


def codes(design):
    return {check.code: check.message for check in kinedraft.solve(design, measure=False).checks}


def engine(**fields):
    return SliderCrank(**{"crank": 100, "rod": 400, "angle": 60, "forces": [GAS], **fields})


def loaded(family, seed, *, friction):
    """A random chain with a mass, a force and a torque on each link, two springs and two dampers."""
    design = random_chain(family, seed)
    random = np.random.default_rng([seed, 27])
    data = design.data()

    def pair(size):
        return random.uniform(-size, size, 2).tolist()

    data |= {"gravity": G, "forces": [], "pin_diameter": 4}
    for name, link in data["links"].items():
        link |= {"mass": random.uniform(0.2, 3), "center": pair(50), "inertia": random.uniform(0.001, 0.01)}
        data["forces"] += [{"link": name, "at": pair(50), "force": pair(80)}, {"link": name, "torque": pair(4)[0]}]
    for slide in data.get("slides", ()):
        slide |= {"mass": random.uniform(0.2, 2), "friction": 0.02 if friction else None}
    last = list(data["links"])[-1]
    data["masses"] = [{"link": last, "at": pair(50), "mass": 0.7}]
    data["springs"] = [
        {"link": last, "at": pair(50), "anchor": [300, 200], "rate": 0.4, "free_length": 250, "damping": 20, "push": 9},
        {"link": last, "torsion_damping": 0.05},
    ]
    if friction and family != "planet":  # whose pins are redundant
        data["pin_friction"] = 0.05
    return Linkage(**data)


class Differenced:
    """The motion of a design by differences of its poses alone, in meters and seconds."""

    def __init__(self, design):
        self.design = design
        self.model = model_of(design)
        driver = self.model.chain
        speed, speeding = driver.drive
        self.step = 6e-4 * driver.stride / max(abs(speed), math.sqrt(abs(speeding) * driver.stride))
        times = self.step * np.arange(-6.0, 7)
        positions = driver.stated_position + speed * times + speeding * times**2 / 2
        self.poses = self.model.poses(positions)
        self.outputs = self.model.outputs(positions)

    def rate(self, series):
        """Of the sixth order. It leaves out three values at each end."""
        return np.convolve(series, np.array([1, -9, 45, 0, -45, 9, -1]) / 60, "valid") / self.step

    def path(self, link, place):
        pose = self.poses[link]
        return (pose.origin + np.exp(1j * pose.angle) * complex(*place)) / 1000

    def masses(self):
        """Yield each mass's body, its size, its path, its inertia and its angles."""
        for name, link in self.design.links.items():
            yield name, link.mass, self.path(name, link.center), link.inertia, self.poses[name].angle
        for row in self.design.masses:
            yield row.link, row.mass, self.path(row.link, row.at), 0, self.poses[row.link].angle
        for slide, slider in zip(self.design.slides, self.model.chain.sliders, strict=True):
            path = self.outputs[f"{slide.point}.position"].value / 1000
            yield slider.rider or slider, slide.mass, path, 0, np.zeros(path.size)

    def now(self, series):
        return series[len(series) // 2]


def friction_power(motion, found):
    """What the joints waste, from the sizes of their forces and the speeds at which they rub."""
    design = motion.design
    linkage = motion.model.chain
    forces = forces_at(motion.model)
    wasted = 0.0
    for slider, guide in forces.guides.items():
        sliding = found[f"{slider.point}.{slider.guide}.sliding_velocity"] / 1000
        wasted += (design.slides[0].friction or 0) * abs(guide.thrust[0] * sliding)
    for members in forces.pins.values() if design.pin_friction else ():
        omegas = [found.get(f"{getattr(body, 'guide', body)}.angular_velocity", 0.0) for body in members]
        radius = 0.002 * design.pin_friction / math.hypot(1, design.pin_friction)
        for omega, force in list(zip(omegas, members.values(), strict=True))[1:]:
            wasted += radius * abs(force[0]) * abs(omega - omegas[0])
    assert wasted or not (design.pin_friction or (linkage.sliders and design.slides[0].friction))
    return wasted


@pytest.mark.parametrize("friction", [False, True], ids=["smooth", "rough"])
@pytest.mark.parametrize("family", FAMILIES)
def test_the_power_is_the_rate_of_energy_and_each_body_obeys_newtons_laws(family, friction):
    for seed in SEEDS:
        design = loaded(family, seed, friction=friction)
        motion = Differenced(design)
        rate, now = motion.rate, motion.now
        forces = forces_at(motion.model)
        if forces.is_locked[0]:
            assert friction, "only friction can lock a chain"
            continue
        found = values(design) if seed == 0 else {n: r.value for n, r in results_of(design).items()}

        spring, damper = design.springs
        length = np.abs(motion.path(spring.link, spring.at) - complex(*spring.anchor) / 1000)
        terms = [now(rate(1000 * spring.rate * (length - spring.free_length / 1000) ** 2 / 2 - spring.push * length))]
        terms.append(spring.damping * now(rate(length)) ** 2)
        terms.append(damper.torsion_damping * now(rate(motion.poses[damper.link].angle)) ** 2)
        for _, mass, path, inertia, angle in motion.masses():
            kinetic = mass * np.abs(rate(path)) ** 2 / 2 + inertia * rate(angle) ** 2 / 2
            terms += [now(rate(kinetic)), now(rate(mass * G * path.imag))]
        for row in design.forces:
            if row.force:
                terms.append(-(complex(*row.force).conjugate() * now(rate(motion.path(row.link, row.at)))).real)
            else:
                terms.append(-row.torque * now(rate(motion.poses[row.link].angle)))
        terms.append(friction_power(motion, found))
        assert found["power"] == pytest.approx(sum(terms), abs=1e-6 * max(map(abs, terms)))

        if family == "planet":  # its arm and its track share a load in no fixed way
            continue
        shaking = 0j
        for body in list(motion.model.chain.numbers)[1:]:
            loads = [load for load in forces.free_body(body) if load.source is not Source.INERTIA]
            force = sum(load.force for load in loads)
            moment = sum((load.at.conjugate() / 1000 * load.force).imag + load.couple for load in loads)
            for owner, mass, path, inertia, angle in motion.masses():
                if owner == body:
                    needed = mass * now(rate(rate(path)))
                    shaking -= needed
                    force -= needed
                    moment -= (now(path).conjugate() * needed).imag + inertia * now(rate(rate(angle)))
            scale = max(abs(load.force) for load in loads)
            assert abs(force) < 1e-6 * scale
            assert abs(moment) < 1e-6 * scale * 0.1
        shaken = found["shaking_force"]
        assert (complex(*shaken) if isinstance(shaken, tuple) else shaken) == pytest.approx(shaking, rel=1e-5)


def test_the_engine_as_it_is_worded():
    found = values(engine(forces=[{"point": "B", "size": "5 kN", "direction": 180}]))
    assert found["driver_torque"] == pytest.approx(-488.5, abs=0.05)
    assert found["A.force"] == found["B.force"] == pytest.approx(5121, abs=0.5)
    assert found["B.ground.thrust"] == pytest.approx(1109, abs=0.5)
    assert in_words(results_of(engine())["driver_torque"]) == "488.45 N·m clockwise"


def shaper(points, links, slides, driver, centers, cutting_speed):
    """The text's shapers: the pivot is found for a time ratio of 2, and the speed for the fastest cut."""
    design = chain(
        "A B X Y", points, links, slides, driver={**driver, "speed": 50}, units="in", transmission_limit=0
    ).changed({("forces",): [{"point": "E", "size": "3000 lb", "opposes": True, "stroke": cutting_speed[1]}]})
    rows = [
        {"field": "points.A.y", "result": "time_ratio", "value": 2, "between": centers},
        {"field": "driver.speed", "result": "peak_working_velocity", "value": cutting_speed[0]},
    ]
    return {name: result.value for name, result in results_of(design.changed({("find",): rows})).items()}


def test_the_swinging_block_shaper_of_problem_l17():
    points = {"B": 0, "A": -4.5j, "X": 3j, "Y": 10 + 3j, "C": 2j, "D": 2.5j, "E": 10 + 3j}
    links = {"crank": ("B C", {"B-C": 2}), "lever": ("A D", {"A-D": 7}), "link": ("D E", {"D-E": 10})}
    driver = {"link": "crank", "rotation": "cw"}
    found = shaper(points, links, ["C A D", "E X Y"], driver, [-6, -3], ("1.8 fps", "forward"))
    assert found["found.points.A.y"] == pytest.approx(-4)
    assert found["found.driver.speed"] == pytest.approx(88, abs=0.6)
    # With no friction, the crank pin's power at the fastest cut is the tool's.
    pin_speed = found["found.driver.speed"] * math.tau / 60 * 2 / 12
    assert found["peak_tangential_force"] / POUND == pytest.approx(3000 * 1.8 / pin_speed, rel=1e-5)
    assert found["peak_tangential_force"] / POUND == pytest.approx(3500, rel=0.01)
    assert found["mean_power"] == pytest.approx(3000 * POUND * 7 * 0.0254 * found["found.driver.speed"] / 60, rel=1e-3)


def test_the_whitworth_shaper_of_problem_l14():
    points = {"B": 0, "A": -1.5j, "X": 1, "Y": 10, "C": -5.5j, "D": -3j, "E": 9.5}
    links = {"crank": ("A C", {"A-C": 4}), "lever": ("B D", {"B-D": 3}), "link": ("D E", {"D-E": 10})}
    found = shaper(points, links, ["C B D", "E X Y"], {"link": "crank"}, [-3, -1], ("30 fpm", "forward"))
    assert found["found.points.A.y"] == pytest.approx(-2)
    assert found["found.driver.speed"] == pytest.approx(27.114925, rel=1e-5)
    pin_speed = 27.114925 * math.tau * 4 / 12
    assert found["peak_tangential_force"] / POUND == pytest.approx(3000 * 30 / pin_speed, rel=1e-5)


@pytest.mark.parametrize(("rotation", "sense"), [("ccw", 1), ("cw", -1)])
def test_friction_turns_the_rods_force_onto_the_tangent_of_its_friction_circles(rotation, sense):
    found = values(engine(rotation=rotation, slider_friction=0.2, pin_friction=0.15, pin_diameter=60))
    radius = 30 * math.sin(math.atan(0.15))
    crank_pin = cmath.rect(100, math.radians(60))
    # The piston drives a crank that turns counterclockwise. Both pins' friction then turns the rod's force one way.
    obliquity = math.asin(crank_pin.imag / 400)
    lean = obliquity - sense * math.asin(2 * radius / 400)
    push = 5000 / (math.cos(lean) + sense * 0.2 * math.sin(lean))
    arm = 100 * math.sin(math.radians(60) + lean) - sense * 2 * radius
    assert found["A.friction_radius"] == pytest.approx(radius)
    assert found["B.force"] == pytest.approx(push)
    assert found["B.ground.friction"] == pytest.approx(sense * 0.2 * push * math.sin(lean))
    assert found["driver_torque"] == pytest.approx(-push * arm / 1000)


def test_a_slider_locks_where_its_rod_is_within_the_angle_of_friction():
    design = engine(rod=110, slider_friction=0.6, rotation="cw", angle=90)
    assert math.tan(math.asin(100 / 110)) > 1 / 0.6
    assert values(design)["driver_torque"] == -math.inf
    assert "friction-lock" in codes(design)
    assert "friction-lock" not in codes(design.changed({("slider_friction",): 0.4}))


def test_peaks_and_means_agree_with_a_fine_sweep_of_every_sort_of_load():
    design = kinedraft.load(SAMPLES / "format-1-loaded-linkage.kine")
    found = values(design)
    swept = kinedraft.sweep(design, 36000, columns=["angle", "driver_torque", "power", "A.force", "shaking_force"])
    torque = np.asarray(swept["driver_torque"])
    assert np.ptp(swept["angle"]) == pytest.approx(720, abs=0.1)
    assert found["mean_driver_torque"] == pytest.approx(torque.mean(), rel=1e-3)
    assert found["rms_driver_torque"] == pytest.approx(math.sqrt((torque**2).mean()), rel=1e-4)
    assert found["mean_power"] == pytest.approx(np.mean(swept["power"]), rel=1e-3)
    assert found["peak_driver_torque"] == pytest.approx(np.abs(torque).max(), rel=1e-4)
    assert found["A.peak_force"] == pytest.approx(np.max(swept["A.force"]), rel=1e-3)
    assert found["peak_shaking_force"] == pytest.approx(np.abs(as_complex(swept["shaking_force"])).max(), rel=1e-6)


@pytest.mark.parametrize("side", ["left", "right"])
@pytest.mark.parametrize("rotation", ["cw", "ccw"])
def test_a_gas_pressure_does_the_work_of_its_diagram(side, rotation):
    turning = {"side": side, "rotation": rotation, "angle_from": "head-end", "speed": 60}
    area = math.pi / 4 * 0.08**2
    card = {"point": "B", "bore": 80, "pressure_by_travel": [[0, 2], [50, 2], [200, 0.5]], "stroke": "driving"}
    work = area * 1e6 * (2 * 0.05 + 1.25 * 0.15)
    assert values(engine(forces=[card], **turning))["mean_power"] == pytest.approx(-work, rel=1e-7)

    # One stroke in four has the pressure, and the stated angle says which turn it is.
    fired = {"point": "B", "bore": 80, "pressure_table": [[0, 0], [360, 0], [360, 2], [540, 2], [540, 0], [720, 0]]}
    design = engine(forces=[fired], **turning)
    assert values(design)["mean_power"] == pytest.approx(-area * 2e6 * 0.2 / 2, rel=1e-7)
    assert values(design)["driver_torque"] == 0
    firing = design.changed({("angle",): 420})
    assert abs(values(firing)["driver_torque"]) == pytest.approx(488.454 * area * 2e6 / 5000, rel=1e-5)
    assert restated_at(firing, 10) == {("angle",): 430}


def test_a_torsion_spring_is_the_same_in_whatever_position_the_design_is_stated():
    spring = {"link": "rod", "torsion_rate": "2 N·m/deg", "free_angle": 0}
    for angle in (60, 300):
        lean = math.degrees(math.asin(math.sin(math.radians(angle)) / 4))
        assert values(engine(angle=angle, springs=[spring]))["springs[1].torque"] == pytest.approx(2 * lean)
    assert "spring-wound" in codes(engine(springs=[spring | {"link": "crank"}]))


def test_a_dead_point_leaves_the_peaks_unbounded_and_the_rest_known():
    design = FourBar(ground=100, crank=70, coupler=60, rocker=70, forces=[{"link": "rocker", "torque": -20}])
    found = values(design)
    assert found["driver_torque"] == pytest.approx(20 / found["mechanical_advantage"])
    assert found["peak_driver_torque"] == found["B.peak_force"] == math.inf
    assert "98.21°" in codes(design)["force-unbounded"]
    short = design.as_linkage().changed({("driver", "travel"): [0, 90]})
    assert math.isfinite(values(short)["peak_driver_torque"])
    assert "force-unbounded" not in codes(short)


def test_a_redundant_chain_has_its_torque_and_no_pin_forces():
    points = {"O": 0, "Q": 100, "R": 50 + 60j, "A": 30j, "B": 100 + 30j, "C": 50 + 90j}
    links = {"a": "O A", "plate": "A B C", "b": "Q B", "c": "R C"}
    design = chain("O Q R", points, links, driver={"link": "a"}, forces=[{"link": "b", "torque": -20}])
    found = values(design)
    assert found["driver_torque"] == pytest.approx(20)
    assert found["rms_driver_torque"] == pytest.approx(20)
    assert "B.force" not in found
    assert "B" in codes(design)["force-undetermined"]
    assert "driver_torque" not in values(design.changed({("pin_friction",): 0.1}))


def test_a_link_weighs_what_its_part_does_with_its_features_and_drawn_cuts():
    plain = engine(forces=[], gravity=G, masses_from_parts=True, machining={"material": "steel", "depth": 10})
    hole = {"part": "rod", "type": "hole", "at": [100, 0], "diameter": 20}
    drawn = {"shape": "circle", "in_part": "rod", "points": [{"at": [300, 0]}, {"at": [305, 0]}]}
    found = values(plain.changed({("features",): [hole], ("marks",): [drawn]}))
    lost = 7850 * 0.01 * math.pi * (0.01**2 + 0.005**2)
    assert found["rod.mass"] == pytest.approx(values(plain)["rod.mass"] - lost)
    assert found["rod.inertia"] == pytest.approx(found["parts.rod.inertia"])
    assert found["driver_torque"] < values(plain)["driver_torque"]
    assert "no-mass" in codes(plain.changed({("machining",): None}))


def test_what_is_assumed_or_idle_is_warned_of():
    assert "no-inertia" in codes(engine(speed=100, links={"rod": {"mass": 1}}))
    assert not codes(engine(speed=100, links={"crank": {"mass": 1}, "rod": {"mass": 1, "inertia": 0}}))
    assert values(engine(links={"rod": {"mass": "9.81 N"}}))["rod.center"] == 200
    assert "no speed and no gravity" in codes(engine(slider_mass=1))["unused-field"]
    assert "load-table" in codes(engine(forces=[{"link": "crank", "torque_table": [[0, 5], [330, 5]]}]))
    assert not any("force" in name or "torque" in name for name in values(engine(forces=[], speed=100)))


@pytest.mark.parametrize(
    ("fields", "complaint"),
    [
        ({"forces": [{"point": "B"}]}, "Give a force"),
        ({"forces": [{"point": "O", "force": [1, 0]}]}, "O is fixed"),
        ({"forces": [{"point": "B", "size": 5}]}, "direction"),
        ({"forces": [{"point": "B", "torque": 5}]}, "acts on a link"),
        ({"forces": [GAS | {"link": "crank"}]}, "B is not on the crank"),
        ({"forces": [{"point": "A", "pressure": 1, "bore": 50}]}, "sliding point"),
        ({"forces": [{"link": "rod", "torque_table": [[9, 1], [0, 1]]}]}, "rising order"),
        ({"springs": [{"point": "A", "to": "B", "push": 1}]}, "never stretches"),
        ({"springs": [{"point": "B", "to": "O", "rate": 1}]}, "free_length"),
        ({"links": {"rods": {"mass": 1}}}, '"rod"'),
        ({"links": {"rod": {"mass": 1, "inertia": 1, "gyration": 1}}}, "one of the two"),
    ],
)
def test_a_load_that_makes_no_sense_is_refused(fields, complaint):
    with pytest.raises(DesignError, match=complaint):
        engine(**fields)


@pytest.mark.parametrize("name", ["linkage", "engine"])
def test_the_forces_outlast_a_change_of_units_and_the_problem_states_them_all(name):
    design = kinedraft.load(SAMPLES / f"format-1-loaded-{name}.kine")
    for result in ("driver_torque", "mean_power", "B.force"):
        assert values(design.in_units("in"))[result] == pytest.approx(values(design)[result], rel=1e-8)
    assert design.in_units("in").gravity == design.gravity
    assert "driver_torque" in problem_of(design).to_find
    if name == "engine":
        assert [field.path for field in unsaid_fields(design, ["driver_torque"])] == []


def test_a_problem_with_no_speed_is_worded_as_one_of_statics():
    given = problem_of(engine(construction="space-diagram", gravity=G, slider_mass=2)).given
    assert "turns slowly counterclockwise" in given
    assert "Neglect inertia." in given
    assert "rad/s" not in given


@pytest.mark.parametrize("units", ["mm", "in"])
@pytest.mark.parametrize("driver", [{"link": "crank", "speed": 300}, {"point": "B", "speed": 900}])
def test_the_workings_arithmetic_comes_to_its_answers(units, driver):
    rod = {"mass": 2, "inertia": 0.03}
    design = engine(gravity=G, slider_mass=1, slider_friction=0.1, links={"rod": rod}).as_linkage()
    design = design.changed({("driver",): driver, ("forces",): [GAS, {"link": "rod", "torque": 30}]}).in_units(units)
    lines = [line for line in working_of(design) if line.formula[:4] in ("W = ", "F = ", "C = ", "T = ", "P = ")]
    assert len(lines) == (7 if "link" in driver else 6)  # a slider at a steady speed has no inertia force
    for line in lines:
        assert evaluated(line.numbers) == pytest.approx(number_in(line.answer), rel=1e-3), line


def test_the_usual_mistakes_give_the_answers_of_the_problems_that_they_solve():
    design = engine(speed=300, gravity=G, slider_mass=4)
    mistakes = {mistake.code: mistake.results for mistake in kind_of(design).mistakes(model_of(design))}
    still = values(design.changed({("speed",): None}))["driver_torque"]
    assert mistakes["inertia-left-out"]["driver_torque"] == pytest.approx(still)
    assert mistakes["inertia-reversed"]["driver_torque"] == pytest.approx(2 * still - values(design)["driver_torque"])
    weightless = values(design.changed({("gravity",): None}))
    assert mistakes["weight-left-out"]["B.ground.thrust"] == pytest.approx(weightless["B.ground.thrust"])
    assert "friction-left-out" not in mistakes


def test_the_sketcher_keeps_the_loads_right():
    design = kinedraft.load(SAMPLES / "format-1-loaded-linkage.kine")
    torque = values(design)["driver_torque"]
    for table, old in (("points", "B"), ("points", "S"), ("links", "rod")):
        assert values(design.changed(renamed(design, table, old, "Z")))["driver_torque"] == pytest.approx(torque)

    def after(start, method, name):
        edit = SketchEdit(start, model_of(start).figure)
        getattr(edit, method)(name)
        return start.changed(edit.changes())

    assert len(after(design, "remove_point", "S").springs) == 2
    assert [row.link for row in after(design, "remove_link", "rod").forces] == ["crank"]

    # A link loses a point of its base, and all that was stated from that base stays where it was.
    points = {"O": 0, "Q": 100, "A": 30j, "E": 20 + 80j, "B": 90 + 70j}
    links = {"crank": "O A", "coupler": "E A B", "rocker": "Q B"}
    loads = {
        "gravity": G,
        "forces": [{"link": "coupler", "at": [10, 20], "size": 50, "direction": 30, "turns": True}],
        "springs": [{"link": "rocker", "against": "coupler", "torsion_rate": 2, "free_angle": 170}],
    }
    plate = chain("O Q", points, links, driver={"link": "crank", "speed": 200}, **loads)
    plate = plate.changed({("links", "coupler", key): value for key, value in {"mass": 2, "center": [5, 9]}.items()})
    bar = after(plate, "remove_point", "E")
    assert bar.links["coupler"].points == ("A", "B")
    assert values(bar)["driver_torque"] == pytest.approx(values(plate)["driver_torque"], rel=1e-5)


def test_a_long_table_keeps_its_jump_and_its_end_in_the_problem():
    rows = [[angle, 100] for angle in range(182)] + [[angle, 900] for angle in range(181, 361)]
    design = SliderCrank(crank=50, rod=200, forces=[{"point": "B", "direction": 180, "force_table": rows}])
    [table] = problem_of(design).tables
    assert len(table.rows) < len(rows) / 2
    assert {("181", "100"), ("181", "900"), ("360", "900")} <= set(map(tuple, table.rows))
