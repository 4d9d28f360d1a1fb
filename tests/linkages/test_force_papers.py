"""Problems on forces as an examination or a design office words them, each held to a closed form."""

import cmath
import math

import pytest

import kinedraft
from chains import values
from kinedraft.errors import DesignError
from kinedraft.kinds import model_of
from kinedraft.linkages import FourBar, Linkage, SliderCrank
from kinedraft.linkages.sketcher.load_tools import with_amount

RPM = math.tau / 60
POUND = 4.4482216152605
G = 9.81


def checks(design):
    return {check.code: check for check in kinedraft.solve(design, measure=False).checks}


def inward_acceleration(crank, ratio, degrees, omega):
    """A piston's, toward the shaft."""
    angle = math.radians(degrees)
    second = (ratio**2 * math.cos(2 * angle) + math.sin(angle) ** 4) / (ratio**2 - math.sin(angle) ** 2) ** 1.5
    return crank * omega**2 * (math.cos(angle) + second)


def four_bar(**fields):
    return FourBar(**{"ground": 110, "crank": 35, "coupler": 100, "rocker": 75, "angle": 70, **fields})


def double_acting(**rod_side):
    return SliderCrank(
        crank=300,
        rod=1350,
        angle=35,
        angle_from="inner dead centre",
        rotation="cw",
        speed=130,
        slider_mass=70,
        forces=[
            {"point": "B", "pressure": "600 kN/m²", "bore": 220},
            {"point": "B", "pressure": "0.5 kgf/cm²", "bore": 220, "direction": 0, "piston_rod": 45, **rod_side},
            {"point": "B", "size": 400, "opposes": True},
        ],
    )


def test_a_double_acting_engine_loses_its_rods_area_on_one_side():
    found = values(double_acting())
    load = math.pi / 4 * (600e3 * 0.22**2 - 49033.25 * (0.22**2 - 0.045**2)) - 400
    effort = load - 70 * inward_acceleration(0.3, 4.5, 35, 130 * RPM)
    angle = math.radians(35)
    lean = math.asin(math.sin(angle) / 4.5)
    assert found["piston_effort"] == pytest.approx(effort)
    assert found["turning_moment"] == pytest.approx(0.3 * effort * math.sin(angle + lean) / math.cos(lean))
    assert found["driver_torque"] == pytest.approx(found["turning_moment"])  # which holds back a clockwise crank
    assert values(double_acting().in_units("in"))["piston_effort"] == pytest.approx(effort)


@pytest.mark.parametrize("amount", ["size", "pressure_table"])
def test_a_pressure_that_is_restated_keeps_its_rod(amount):
    design = double_acting()
    restated = design.changed(with_amount(model_of(design), 1, amount))
    assert values(restated)["gas_force"] == pytest.approx(values(design)["gas_force"], rel=1e-4)


def test_a_piston_rod_must_be_thinner_than_the_bore():
    with pytest.raises(DesignError, match=r"forces\[2\].piston_rod: This leaves no area"):
        double_acting(piston_rod=220)


def test_the_speed_at_which_a_vertical_engines_piston_pin_is_unloaded():
    design = Linkage(
        ground=["O", "X"],
        points={"O": (0, 0), "X": (0, 100), "A": (55, 0), "B": (0, 213)},
        links={"crank": {"points": ["O", "A"]}, "rod": {"points": ["A", "B"], "lengths": {"A-B": 220}}},
        slides=[{"point": "B", "along": ["O", "X"], "mass": 1.3}],
        driver={"link": "crank", "angle": 65, "rotation": "cw", "speed": 2000},
        gravity=G,
        forces=[{"point": "B", "pressure": "6.5 bar", "bore": 90}],
        find=[{"field": "driver.speed", "result": "piston_effort", "value": 0, "between": [1000, 4000]}],
    )
    downward = 6.5e5 * math.pi / 4 * 0.09**2 + 1.3 * G
    omega = math.sqrt(downward / 1.3 / inward_acceleration(0.055, 4, 25, 1))
    found = kinedraft.solve(design, measure=False).results
    assert found["found.driver.speed"].value == pytest.approx(omega / RPM)
    assert found["B.force"].value < 1e-2


def test_a_rods_correction_couple():
    rod = {"mass": 2.2, "center": (90, 0), "gyration": 95}
    found = values(SliderCrank(crank=60, rod=240, angle=50, speed=1400, links={"rod": rod}))
    sine = math.sin(math.radians(50))
    alpha = (1400 * RPM) ** 2 * sine * 15 / (16 - sine**2) ** 1.5
    assert found["correction_couple"] == pytest.approx(2.2 * (0.09 * 0.15 - 0.095**2) * alpha)


@pytest.mark.parametrize(("rotation", "sense"), [("ccw", 1), ("cw", -1)])
def test_the_efficiency_of_an_engine_and_of_a_pump(rotation, sense):
    load = {"point": "B", "force": [-3000, 0]}
    found = values(SliderCrank(crank=100, rod=250, angle=90, rotation=rotation, slider_friction=0.2, forces=[load]))
    lost = 0.2 * math.tan(math.asin(0.4))
    assert found["frictionless_driver_torque"] == pytest.approx(-300)
    assert found["efficiency"] == pytest.approx(1 / (1 + lost) if sense > 0 else 1 - lost)


def test_there_is_no_efficiency_in_a_lock_or_within_the_friction_circles():
    load = {"point": "B", "force": [-3000, 0]}
    locked = SliderCrank(crank=100, rod=110, angle=90, rotation="cw", slider_friction=0.6, forces=[load])
    assert values(locked)["efficiency"] == 0
    stuck = SliderCrank(crank=100, rod=400, angle=1, pin_friction=0.2, pin_diameter=40, forces=[load])
    assert values(stuck)["efficiency"] == 0


def test_the_gas_strut_that_holds_a_hatch():
    design = Linkage(
        ground=["O"],
        points={"O": (0, 0), "A": (900, 0)},
        links={"hatch": {"points": ["O", "A"], "mass": 14}},
        driver={"link": "hatch", "angle": 35, "travel": (0, 80)},
        gravity=G,
        springs=[{"link": "hatch", "at": (260, 0), "anchor": (40, -130), "push": 100}],
        find=[{"field": "springs[1].push", "result": "driver_torque", "value": 0, "between": [0, 2000]}],
    )
    end = cmath.rect(0.26, math.radians(35))
    arm = 0.26 * math.sin(cmath.phase((end - complex(0.04, -0.13)) / end))
    found = kinedraft.solve(design, measure=False).results["found.springs[1].push"].value
    assert found == pytest.approx(14 * G * 0.45 * math.cos(math.radians(35)) / arm)


@pytest.mark.parametrize(
    ("typed", "torque"),
    [("30 N·m cw", -30), ("30 Nm, Anti-clockwise", 30), ("30 counterclockwise", 30), ("(40 - 10) N·m clockwise", -30)],
)
def test_a_torque_may_name_its_sense(typed, torque):
    assert four_bar(forces=[{"link": "rocker", "torque": typed}]).forces[0].torque == torque


def test_a_torque_with_a_sign_and_a_sense_is_refused():
    with pytest.raises(DesignError, match="both a sign and a sense"):
        four_bar(forces=[{"link": "rocker", "torque": "−30 N·m cw"}])


@pytest.mark.parametrize(
    ("key", "typed", "meant"),
    [
        ("mass", "0.01 blob", 0.01 * POUND / 0.0254),
        ("mass", "0.01 lb·s²/in", 0.01 * POUND / 0.0254),
        ("mass", "2 slugs", 2 * POUND / 0.3048),
        ("inertia", "0.8 in·lb·s²", 0.8 * POUND * 0.0254),
        ("inertia", "0.8 blob-in^2", 0.8 * POUND * 0.0254),
        ("inertia", "0.1 lb·ft·s²", 0.1 * POUND * 0.3048),
        ("inertia", "5e6 g·mm²", 0.005),
    ],
)
def test_the_masses_of_american_texts_and_of_solid_models(key, typed, meant):
    assert getattr(four_bar(links={"coupler": {key: typed}}).links["coupler"], key) == pytest.approx(meant)


def test_a_bare_gravity_or_inertia_in_the_wrong_unit_is_pointed_out():
    design = four_bar(units="in", gravity=386, links={"coupler": {"mass": 2}})
    (remedy,) = checks(design)["suspect-unit"].remedies
    assert design.changed(remedy.changes).gravity == pytest.approx(9.8044)
    assert "suspect-unit" not in checks(design.changed(remedy.changes))
    heavy = {"mass": 2, "inertia": 1800}
    assert "kg·mm²" in checks(four_bar(speed=100, links={"coupler": heavy}))["suspect-unit"].message
    assert "suspect-unit" not in checks(four_bar(speed=100, links={"crank": heavy}))  # which may carry a flywheel


def test_nothing_is_measured_at_a_dead_point_that_rounding_just_misses():
    load = {"link": "rocker", "torque": 5}
    design = FourBar(
        ground=100, crank=60, coupler=50, rocker=30, angle="acos(0.6)", construction="forces", forces=[load]
    )
    torque = kinedraft.solve(design).results["driver_torque"]
    assert math.isinf(torque.value)
    assert torque.measured is None
    assert "construction" in checks(design)


def test_a_sliders_mass_in_the_wrong_place_is_shown_the_right_one():
    with pytest.raises(DesignError, match="slider_mass"):
        SliderCrank(crank=50, rod=200, links={"piston": {"mass": 2}})
