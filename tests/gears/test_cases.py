"""Textbook problems. Every answer must come out as computed, and as measured wherever the construction gives it."""

import cmath
import math
import re
import tomllib
from pathlib import Path

import numpy as np
import pytest

import kinedraft
from answers import codes
from chains import chain
from gearing import RACK, cycloidal, ring, spur, values
from kinedraft.gears import ConjugateProfile, RollingPair

CASES = tomllib.loads(Path(__file__).with_name("cases.toml").read_text(encoding="utf-8"))
PROBLEMS = {}
RENAMED = {
    "centre_distance": "center_distance",
    "max_sliding_velocity": "peak_sliding_velocity",
    "least_driver_teeth_unrounded": "least_pinion_teeth_unrounded",
    "least_teeth_unrounded": "least_pinion_teeth_unrounded",
    "longest_true_approach": "longest_path_of_approach",
    "rack_addendum_at_interference": "wheel.addendum_at_interference",
    "describing_diameter_driver_flanks": "pinion.describing_diameter",
    "describing_diameter_driven_flanks": "wheel.describing_diameter",
    "max_pressure_angle_approach": "peak_pressure_angle_approach",
    "max_pressure_angle_recess": "peak_pressure_angle_recess",
    "least_annular_teeth": "least_ring_teeth",
    "outside_diameter": "pinion.tip_diameter",
}


def exact(text):
    if text in ("yes", "no"):
        return text == "yes"
    numbers = re.match(r"\(.*\)|\[.*\]|\S+", text)[0]
    return [float(part) for part in numbers.strip("()[]").split(",")]


def problem(function):
    """It returns a design whose results answer the usual names, and the other answers."""
    PROBLEMS[function.__name__.replace("_", "-")] = function
    return function


def interferes(design):
    """In the textbook's sense: a tip passes the point where the line of action touches the other base circle."""
    found = values(design)
    return any(found[f"{gear}.addendum"] > found.get(f"{gear}.addendum_at_interference", math.inf) for gear in GEARS)


GEARS = ("pinion", "wheel")


@pytest.mark.parametrize("case", CASES)
def test_case(case):
    design, answers = PROBLEMS[case]()
    assert set(answers) <= set(CASES[case])
    results = kinedraft.solve(design).results
    for name, text in CASES[case].items():
        if name in answers or name == "interferes":
            readings = [answers[name] if name in answers else interferes(design)]
        else:
            own = RENAMED.get(name) or name.replace("driver_", "pinion.").replace("driven_", "wheel.")
            result = results.get(own) or results[f"pinion.{own}"]
            readings = [value for value in (result.value, result.measured) if value is not None]
        for reading in readings:
            if isinstance(exact(text), bool):
                assert reading == exact(text), name
            else:
                assert np.ravel(reading) == pytest.approx(exact(text), rel=1e-6), name


def inch(pinion, wheel, pitch, maker=spur, **fields):
    return maker(pinion, wheel, units="in", diametral_pitch=pitch, **fields)


def speeds(design):
    found = values(design)
    return {"driver_speed": abs(found["pinion.angular_velocity"]), "driven_speed": abs(found["wheel.angular_velocity"])}


@problem
def contact_ratio_23_57():
    return spur(23, 57, module=8, addendum="8 mm"), {}


@problem
def least_teeth_ratio_3():
    teeth = int(values(spur(30, 90, module=6))["least_pinion_teeth"])
    design = spur(teeth, 3 * teeth, module=6, speed=90)
    return design, {"driver_teeth": teeth, "driven_teeth": 3 * teeth, **speeds(design)}


@problem
def sliding_velocity_19_57():
    design = spur(19, 57, module=6, speed=90)
    return design, speeds(design)


@problem
def draw_involute_pair_16_12():
    return inch(16, 12, "4 /in", pressure_angle=22.5, addendum="0.25 in", dedendum="9/32 in"), {}


@problem
def proportions_with_backlash():
    return inch(24, 24, 4, addendum="0.25 in", dedendum="0.28125 in", backlash=0.02 * math.pi / 4), {}


@problem
def smallest_pinion_for_given_arcs():
    teeth = int(values(inch(40, RACK, 3, approach=1, recess=1))["least_pinion_teeth"])
    return inch(teeth, RACK, 3, approach=1, recess=1), {"teeth": teeth}


@problem
def centres_pulled_apart():
    design = inch(21, 21, 3, pressure_angle=15, addendum="0.25 in", center_distance=7.25)
    assert codes(design, "error") == ["contact-ratio"]
    return design, {}


@problem
def annular_limits_24_32():
    design = inch(24, ring(32), 2, pressure_angle=15, approach=1.25, recess=1)
    found = values(design)
    return design, {
        "wanted_arc_of_approach": found["arc_of_approach"],
        "approach_possible": found["arc_of_approach"] <= found["longest_arc_of_approach"],
        "recess_possible": found["arc_of_recess"] <= found["longest_arc_of_recess"],
        "least_annular_tip_radius": found["wheel.pitch_radius"] - found["wheel.addendum_at_interference"],
    }


@problem
def least_pressure_angle_8_12():
    design = inch(8, 12, 1, pressure_angle=values(inch(8, 12, 1))["least_pressure_angle"])
    design = design.changed({(gear, "addendum"): values(design)[f"{gear}.addendum_at_interference"] for gear in GEARS})
    assert values(design)["contact_ratio"] == pytest.approx(1)
    return design, {}


@problem
def fellows_stub_20_40():
    return inch(20, 40, 4, system="fellows"), {}


@problem
def interference_16_64():
    design = inch(16, 64, 6, system="14½° full depth")
    return design, {
        "least_driver_teeth": values(design)["least_teeth_for_wheel"],
        "least_driver_teeth_unrounded": values(design)["least_teeth_for_wheel_unrounded"],
        "interferes_with_32_teeth": interferes(inch(32, 64, 6, system="14.5")),
    }


@problem
def rack_interference_15():
    design = inch(15, RACK, 1, system="14.5", rotation="ccw")
    shortened = design.changed({("wheel", "addendum"): values(design)["wheel.addendum_at_interference"]})
    return design, {"contact_ratio_with_rack_shortened": values(shortened)["contact_ratio"]}


@problem
def cycloidal_radial_flanks_10_12():
    return inch(10, 12, 2, cycloidal, addendum="0.5 in"), {}


@problem
def cycloidal_low_numbered_6_8():
    design = inch(6, 8, 1, cycloidal, radial_teeth=8, approach=0.625, recess=0.75)
    return design, {"arcs_possible": "pointed-teeth" not in codes(design)}


@problem
def cycloidal_annular_18_39():
    design = inch(18, ring(39), 3, cycloidal, radial_teeth=15, addendum="1/3 in", dedendum="3/8 in")
    assert ["interference" in codes(design.changed({("wheel", "teeth"): n})) for n in (30, 33)] == [True, False]
    return design, {}


@problem
def conjugate_of_circular_face():
    design = ConjugateProfile(
        units="in",
        center_distance=20,
        speed_ratio=160 / 100,
        teeth=16,
        backlash=0.1,
        face={"height": 1.5, "radius": 4.5, "center_inside": 0.5},
        flank={"height": 2},
    )
    found, table = values(design), kinedraft.sweep(design)
    # In approach the radial flank works on an epicycloid, so the contacts lie on that curve's describing circle.
    contacts = table["contact_point"][table["angle"] < -5] - [found["driver.pitch_radius"], 0]
    diameters = (contacts**2).sum(axis=1) / -contacts[:, 0]
    assert np.ptp(diameters) < 1e-4
    return design, {
        "driven_teeth": found["follower.teeth"],
        "driver_pitch_radius": found["driver.pitch_radius"],
        "driven_pitch_radius": found["follower.pitch_radius"],
        "describing_diameter_driven_faces": np.median(diameters),
        "pressure_angle_start_of_recess": found["face.pressure_angle"],
        "pressure_angle_end_of_recess": found["last_contact.pressure_angle"],
        "driver_angle_of_recess": found["driver.angle_of_recess"],
        "last_contact_from_pitch_point": found["last_contact.distance"],
        "driven_radius_at_last_contact": found["last_contact.follower_radius"],
    }


@problem
def helical_lead_26():
    design = inch(26, 26, 3, helix_angle=30)
    return design, {"transverse_circular_pitch": values(design)["circular_pitch"]}


@problem
def flat_driver_on_round_follower():
    """The ratio varies, so this is a linkage: the cylinder's axis C slides on a line 1.25 in from A."""

    def at(**driver):
        axis, pivot = cmath.rect(3, math.radians(75)), 5j
        along = (axis - pivot) * cmath.exp(1j * math.asin(1.25 / abs(axis - pivot)))
        foot = pivot - 1.25j * along / abs(along)
        points = {"A": pivot, "B": 0j, "C": axis, "D": foot, "E": foot + along}
        links = {"face": "A D E", "arm": "B C"}
        return chain("A B", points, links, ["C D E"], driver=driver, units="in", construction="instant-centers")

    first, last = (values(at(link="arm", angle=angle))["face.angle"] for angle in (75, 120))
    swing = (first - last) % 360
    designs = [at(link="face", angle=first - swing * k / 6, rotation="cw", speed="1 rad/s") for k in range(7)]
    rows = [values(design) for design in designs]
    return designs[0], {
        "driver_swing": swing,
        "follower_angle": [row["arm.angle"] for row in rows],
        "follower_omega": [row["arm.angular_velocity"] for row in rows],
        "pitch_point_y": [row["center_2_3"][1] for row in rows],
        "sliding_velocity": [
            -row["C.face.sliding_velocity"] + 0.75 * (row["arm.angular_velocity"] + 1) for row in rows
        ],
    }


@problem
def conjugate_of_straight_radial_flank():
    """The problem turns the edge away from the follower, and so finds the contacts of the opposite rotation."""
    design = ConjugateProfile(
        units="in", center_distance=6, speed_ratio=0.5, rotation="cw", flank={"height": 0.5}, divisions=10
    )
    results, answers = kinedraft.solve(design).results, {}
    for radius, number in (("1_9", 3), ("1_75", 6), ("1_5", 11)):
        names = {"driver_turn": f"C{number}.turn", "contact": f"T{number}.position", "conjugate": f"K{number}.position"}
        for name, own in names.items():
            assert results[own].value == pytest.approx(results[own].measured)
            answers[f"{name}_r_{radius}"] = results[own].measured
    return design, answers


@problem
def rolling_mate_of_square():
    design = RollingPair(units="in", shape="polygon", sides=4, greatest_radius=1, center_distance=3, divisions=6)
    found = values(design)
    assert "open-outline" in codes(design)
    return design, {
        "square_side": found["side"],
        "follower_turn_for_half_turn": kinedraft.sweep(design, 2)["follower_angle"][1],
        "follower_turn": [found[f"H{k}.turn"] for k in (1, 2, 3)],
        "follower_radius": [found[f"H{k}.radius"] for k in (1, 2, 3)],
    }


@problem
def rolling_ellipses():
    minor = math.sqrt(16**2 - 9**2)
    design = RollingPair(units="in", shape="ellipse", major_axis=16, minor_axis=minor, speed=10.7)
    table = kinedraft.sweep(design, 12)
    assert (values(design)["focal_distance"], values(design)["center_distance"]) == pytest.approx((9, 16))
    return design, {
        "minor_axis": minor,
        "pitch_point_x": table["radius"][1:6],
        "follower_turn": table["follower_angle"][1:6],
        "follower_speed": table["follower.angular_velocity"][1:6] * 30 / math.pi,
    }


@problem
def cylinders_external():
    design = RollingPair(units="in", shape="cylinders", diameter=24, speed="600 rad/min", follower_speed=143.25)
    return design, {"driven_diameter": values(design)["follower.diameter"]}


@problem
def cylinders_internal():
    design = RollingPair(units="in", shape="cylinders", diameter=16, speed=150, follower_speed=100, internal=True)
    return design, {"large_diameter": values(design)["follower.diameter"]}


@problem
def equal_ellipses():
    design = RollingPair(units="in", shape="ellipse", major_axis=2.5, minor_axis=2, speed=30)
    found = values(design)
    return design, {
        "focus_from_centre": found["focal_distance"] / 2,
        "max_driven_speed": found["greatest_follower_speed"],
        "min_driven_speed": found["least_follower_speed"],
        "driven_turn_at_90_deg": found["H3.turn"],
    }


@problem
def logarithmic_spirals():
    """Each spiral is the other's mirror image, so only the greatest ratio is to be found, by trial."""

    def spirals(ratio):
        return RollingPair(shape="spirals", center_distance=100, angle=270, least_ratio=1 / ratio, greatest_ratio=ratio)

    low, high = 1.0, 20.0
    for _ in range(32):
        middle = (low + high) / 2
        low, high = (middle, high) if kinedraft.sweep(spirals(middle), 3)["follower_angle"][2] > 90 else (low, middle)
    design = spirals(low)
    found = values(design)
    assert found["follower_turn"] == pytest.approx(270)
    return design, {
        "starting_radius_each": kinedraft.sweep(design, 3)["radius"][2],
        "growth_per_radian": found["growth"],
        "tangent_to_radius_angle": found["least_obliquity"],
        "least_radius": found["driver.least_radius"],
        "greatest_radius": found["driver.greatest_radius"],
        "min_driven_to_driver_speed_ratio": found["least_ratio"],
        "max_driven_to_driver_speed_ratio": found["greatest_ratio"],
    }
