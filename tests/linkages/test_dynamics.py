"""Inertia forces, virtual work and an engine's efforts: as drawn, against the computed values and closed forms."""

import math
import os

import numpy as np
import pytest

import kinedraft
from answers import codes
from arithmetic import evaluated, number_in
from chains import FAMILIES, chain, polar, random_chain, values
from kinedraft.drawing import marks
from kinedraft.drawing.paper import PAPERS, SCREEN
from kinedraft.kinds import problem_of, sheet_of, working_of
from kinedraft.linkages import FourBar, Linkage, SliderCrank
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.analysis.results import results
from kinedraft.linkages.construction.methods import draft_class
from kinedraft.linkages.solver.cycle import Cycle
from ordinary import example

ROUNDS = int(os.environ.get("KINEDRAFT_ROUNDS", "1"))
GAS = {"point": "B", "force": [-5000, 0]}
ROD = {"mass": 5, "center": [140, 0], "gyration": 125}


def loaded(family, seed, construction, **fields):
    """A random chain with a mass, a force and a torque on each link, and a spring with a damper."""
    random = np.random.default_rng([seed, 3])
    data = random_chain(family, seed).data() | {"gravity": 9.81, "forces": [], "construction": construction}

    def pair(size):
        return random.uniform(-size, size, 2).tolist()

    for name, link in data["links"].items():
        link |= {"mass": random.uniform(0.2, 3), "center": pair(50), "inertia": random.uniform(0.001, 0.01)}
        data["forces"] += [{"link": name, "at": pair(50), "force": pair(80)}, {"link": name, "torque": pair(4)[0]}]
    for slide in data.get("slides", ()):
        slide["mass"] = random.uniform(0.2, 2)
    data["masses"] = [{"link": name, "at": pair(50), "mass": 0.7}]
    spring = {"link": name, "at": pair(50), "anchor": [300, 200], "rate": 0.4, "free_length": 250, "damping": 20}
    return Linkage(**data | {"springs": [spring, {"link": name, "torsion_damping": 0.05}]} | fields)


def engine(**fields):
    stated = {"crank": 100, "rod": 400, "angle": 60, "forces": [GAS], "construction": "engine-efforts"}
    return SliderCrank(**stated | fields)


def random_engine(seed):
    """At any slope and offset, with weight, friction, and a load on the crank."""
    random = np.random.default_rng([seed, 5])
    way = polar(1, random.choice([0, 90, 270, random.uniform(0, 360)]))
    offset = 1j * random.choice([0, random.uniform(-40, 40)])
    pin = polar(random.uniform(40, 100), random.uniform(0, 360))
    points = {"O": 0, "X": offset, "Y": offset + 100 * random.choice([-1, 1]), "A": pin, "B": offset + 350}
    data = chain(
        "O X Y",
        {name: complex(place) * way for name, place in points.items()},
        {"crank": "O A", "rod": "A B" if seed % 2 else "B A"},
        ["B X Y"],
        driver={"link": "crank", "speed": random.uniform(100, 900), "rotation": random.choice(["cw", "ccw"]).item()},
    ).data()
    data["links"]["rod"] |= {"mass": 4, "center": [random.uniform(60, 200), 0], "gyration": random.uniform(60, 150)}
    data["links"]["crank"] |= {"mass": 3, "center": [-20, 5], "gyration": 40}
    data["slides"][0] |= {"mass": 2.5, "friction": 0.15}
    forces = [{"point": "B", "force": random.uniform(-4000, 4000, 2).tolist()}, {"link": "crank", "torque": 30}]
    return Linkage(**data | {"gravity": 9.81, "forces": forces, "construction": "engine-efforts"})


def agreed(design, phase=0.0):
    """Return the names of the values that the method measures, once each is seen to equal its result."""
    model = LinkageModel(design)
    draft = draft_class(model)(model, SCREEN, hasty=True, phase=phase)
    computed = dict(results(model, phase))
    names = draft.measured_by_method.keys() & computed.keys()
    for name in names:
        assert draft.measured[name] == pytest.approx(computed[name].value, rel=1e-6, abs=1e-5), name
    return names


def captions(design):
    return {step.title: step.caption for step in sheet_of(design, SCREEN).steps}


@pytest.mark.parametrize("seed", range(ROUNDS))
@pytest.mark.parametrize("family", FAMILIES)
def test_the_drawn_values_are_the_computed_ones_for_any_chain(family, seed):
    design = loaded(family, seed, "inertia-forces")
    wanted = {f"{link}.{ending}" for link in design.links for ending in ("inertia_force", "inertia_offset")}
    assert agreed(design) >= wanted | {"shaking_force", "shaking_moment"}
    assert agreed(loaded(family, seed, "virtual-work"), phase=2) & {"driver_torque", "driver_force"}


@pytest.mark.parametrize("seed", range(8 * ROUNDS))
def test_any_engine_is_drawn_as_it_is_computed(seed):
    wanted = {"piston_effort", "rod_thrust", "side_thrust", "crank_effort", "bearing_thrust", "turning_moment"}
    wanted |= {"inertia_torque", "correction_couple", "equivalent_mass", "rod.inertia_offset", "driver_torque"}
    for phase in (0, 130):
        assert agreed(random_engine(seed), phase) >= wanted


@pytest.mark.parametrize("angle", [0, 90, 180, 270])
def test_an_engine_at_its_dead_centers_and_between_them(angle):
    design = engine(angle=angle, speed=600, slider_mass=3, slider_friction=0.1, links={"rod": ROD}, gravity=9.81)
    assert {"turning_moment", "rod.inertia_offset"} <= agreed(design)
    assert sheet_of(design, PAPERS["A4"]).steps


@pytest.mark.parametrize("construction", ["inertia-forces", "virtual-work", "engine-efforts"])
def test_no_construction_reads_the_solvers_rates(monkeypatch, construction):
    damper = {"point": "B", "anchor": [900, 40], "damping": 300}
    design = engine(speed=600, slider_mass=3, links={"rod": ROD}, springs=[damper], construction=construction)

    def measured():
        model = LinkageModel(design)
        return draft_class(model)(model, SCREEN, phase=10).measured_by_method

    honest, at = measured(), Cycle.at
    monkeypatch.setattr(Cycle, "at", lambda *arguments: at(*arguments).driven(-3.0, 7.0))
    monkeypatch.setattr(Cycle, "pose", lambda cycle, position: cycle.at(np.array([position])))
    assert honest.keys() & {"driver_torque", "shaking_force"}
    for name, value in measured().items():
        assert value == pytest.approx(honest[name], abs=1e-9), name


def test_the_efforts_of_a_slow_engine():
    for which in ("value", "measured"):
        found = values(engine(), which)
        assert found["turning_moment"] == pytest.approx(488.5, abs=0.06)
        assert found["rod_thrust"] == pytest.approx(5121, abs=0.5)
        assert found["side_thrust"] == pytest.approx(1109, abs=0.5)


@pytest.mark.parametrize("degrees", [25, 140, 300])
def test_an_engine_by_the_closed_forms(degrees):
    r, length, center, k, rod, piston, omega = 0.1, 0.4, 0.14, 0.125, 5, 3, 20 * math.pi
    theta, n = math.radians(degrees), length / r
    root = math.sqrt(n**2 - math.sin(theta) ** 2)
    phi = math.asin(math.sin(theta) / n)
    inward = omega**2 * r * (math.cos(theta) + (n**2 * math.cos(2 * theta) + math.sin(theta) ** 4) / root**3)
    alpha = omega**2 * math.sin(theta) * (n**2 - 1) / root**3
    inertia = -(piston + rod * center / length) * inward
    effort = 5000 + inertia
    arm = r * math.sin(theta + phi) / math.cos(phi)
    couple = rod * (center * (length - center) - k**2) * alpha
    correction = -couple * math.cos(theta) / root
    far = k**2 / (length - center)
    expected = {
        "piston_effort": effort,
        "rod_thrust": effort / math.cos(phi),
        "side_thrust": abs(effort * math.tan(phi)),
        "crank_effort": effort * arm / r,
        "bearing_thrust": effort * math.cos(theta + phi) / math.cos(phi),
        "correction_couple": couple,
        "correction_torque": correction,
        "inertia_torque": inertia * arm + correction,
        "turning_moment": effort * arm + correction,
        "equivalent_distance": 1000 * far,
        "equivalent_mass": rod * (length - center) / (length - center + far),
    }
    design = engine(angle=degrees, speed=600, slider_mass=piston, links={"rod": ROD})
    for which in ("value", "measured"):
        found = values(design, which)
        assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-8)


def test_a_rockers_offset_force_is_drawn_through_its_center_of_percussion():
    design = example("linkages/90-inertia-forces")
    step = next(step for step in sheet_of(design, SCREEN).steps if step.title == "Offset of Fⁱ₄")
    (arrow,) = [mark for mark in step.marks if isinstance(mark, marks.Line) and mark.role is marks.Role.FORCE]
    found = values(design)
    pivot, pin = found["Q.position"], found["B.position"]
    percussion = pivot + (pin - pivot) * (110 + 70**2 / 110) / 220
    way = arrow.end - arrow.start
    assert ((percussion - arrow.start) / way).imag == pytest.approx(0, abs=1e-9)
    assert way / abs(way) == pytest.approx(-found["B.acceleration"] / abs(found["B.acceleration"]))


def test_a_link_that_turns_about_its_center_of_mass_has_a_pure_couple():
    links = {"rocker": {"mass": 2, "center": [0, 0], "gyration": 50}}
    design = FourBar(
        ground=100, crank=40, coupler=100, rocker=90, speed=300, links=links, construction="inertia-forces"
    )
    found = values(design, "measured")
    assert found["rocker.inertia_force"] == 0
    assert found["rocker.inertia_couple"] == pytest.approx(-2 * 0.05**2 * found["rocker.angular_acceleration"])
    assert "rocker.inertia_offset" not in found
    assert "pure couple" in captions(design)["Inertia of the rocker"]
    assert "rocker.inertia_couple" in problem_of(design).to_find


def test_virtual_work_says_that_it_leaves_friction_out():
    design = engine(construction="virtual-work", slider_friction=0.2)
    found = kinedraft.solve(design).results
    assert found["frictionless_driver_torque"].measured == pytest.approx(-488.45, abs=0.01)
    assert found["driver_torque"].value > -480
    assert found["driver_torque"].measured is None
    assert "left out" in captions(design)["Friction"]
    assert list(problem_of(design).to_find) == ["frictionless_driver_torque"]


@pytest.mark.parametrize(
    ("fields", "why"),
    [
        ({"construction": "inertia-forces", "speed": 60}, "need a mass"),
        ({"construction": "inertia-forces", "slider_mass": 2}, "speed"),
        ({"construction": "virtual-work", "forces": []}, "no force"),
        ({"pin_friction": 0.1}, "Friction at the pins"),
        ({"forces": [{"link": "rod", "torque": 5}]}, "carries no force"),
        ({"links": {"rod": ROD | {"center": [100, 20]}}}, "on the line between"),
        ({"speed": 60, "acceleration": 3}, "uniform speed"),
    ],
)
def test_each_says_why_it_does_not_apply(fields, why):
    design = engine(**fields)
    assert "construction" in codes(design)
    assert why in captions(design)["Space diagram"]


def test_an_inch_engine_is_drawn_in_pounds():
    design = engine(units="in", crank=4, rod=16, forces=[{"point": "B", "size": "1000 lb", "direction": 180}])
    sheet = sheet_of(design, SCREEN)
    (scale,) = [mark.text for mark in sheet.marks() if isinstance(mark, marks.Text) and mark.text.startswith("1 in =")]
    pounds = float(scale.removeprefix("1 in = ").removesuffix(" lb"))
    assert sheet.views["thrusts"].scale * pounds == pytest.approx(25.4)
    assert "Piston effort = 1000 lb" in captions(design)["Rod thrust and side thrust"]


@pytest.mark.parametrize("units", ["mm", "in"])
@pytest.mark.parametrize("construction", ["inertia-forces", "virtual-work", "engine-efforts"])
def test_the_working_adds_up(construction, units):
    fields = {"speed": 90, "slider_mass": 3, "slider_friction": 0.1, "links": {"rod": ROD}, "gravity": 9.81}
    for angle, rotation in ((60, "ccw"), (215, "cw")):
        design = engine(units=units, angle=angle, rotation=rotation, construction=construction, **fields)
        lines = [line for line in working_of(design) if line.numbers]
        assert len(lines) > 10
        for line in lines:
            assert evaluated(line.numbers) == pytest.approx(number_in(line.answer), rel=5e-3, abs=1e-6), line


@pytest.mark.parametrize(("angle", "friction_sign"), [(60, 1), (240, -1)])
def test_an_engines_triangle_of_friction_is_drawn_and_leans_against_the_sliding(angle, friction_sign):
    design = engine(angle=angle, slider_friction=0.2)
    (step,) = (step for step in sheet_of(design, SCREEN).steps if step.title == "The triangle of friction")
    thrust = kinedraft.solve(design).results["B.ground.thrust"].value
    guides_force = complex(friction_sign * 0.2 * abs(thrust), thrust)
    bearing = math.degrees(np.angle(guides_force)) % 360
    assert f"Guide's force = {abs(guides_force):.4g} N at {bearing:.1f}°" in step.caption
    assert {"Known forces", "Guide", "Rod"} <= {mark.text for mark in step.marks if isinstance(mark, marks.Text)}


def test_virtual_work_with_no_speed_says_what_speed_its_polygon_is_for():
    design = engine(construction="virtual-work")
    assert "1 rad/s" in problem_of(design).task
    assert "1 rad/s" in sheet_of(design, SCREEN).steps[0].caption
    assert "1 rad/s" not in problem_of(engine(construction="virtual-work", speed=60)).task
