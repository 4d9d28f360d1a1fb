"""Textbook problems on the motion of a point, and on vectors."""

from pathlib import Path

import numpy as np
import pytest

from answers import Cases, computed, measured
from kinedraft.basics import MotionDiagram, Vectors

CASES = Cases(Path(__file__).with_name("cases.toml"))
HALF_SECONDS = np.arange(10) / 2


@pytest.mark.parametrize("name", CASES)
def test_case(name):
    CASES.check(name)


def column(found, name):
    return [value for key, value in found.items() if key.startswith("S") and key.endswith(f".{name}")]


def tabled(base, values, **fields):
    return MotionDiagram(units="in", points=np.column_stack((base, values)), **fields)


@CASES.problem
def graphical_differentiation():
    moved = [0, 1, 2.5, 4, 6, 8, 10, 11.5, 12.5, 13]
    chords = measured(tabled(HALF_SECONDS, moved, slopes="chords"))
    return {
        "velocity_central_difference": column(chords, "velocity"),
        "acceleration_central_difference": column(chords, "acceleration"),
        "velocity_natural_spline": column(computed(tabled(HALF_SECONDS, moved, join="natural")), "velocity"),
    }


def joined_both_ways(base, values, names, **fields):
    answers = {}
    for join, word in (("straight", "polyline"), ("natural", "natural_spline")):
        design = tabled(base, values, given="acceleration", join=join, **fields)
        for name in names:
            answers[f"{name}_{word}"] = exact = column(computed(design), name)
            assert column(measured(design), name) == pytest.approx(exact, abs=0.006 * max(exact))
    return answers


@CASES.problem
def graphical_integration_acceleration_time():
    return joined_both_ways(
        HALF_SECONDS, [3, 2.5, 1.5, 0.75, 0.25, 0, -0.25, -0.63, -2, -3.5], ("velocity", "displacement")
    )


@CASES.problem
def graphical_integration_acceleration_displacement():
    return joined_both_ways(
        range(0, 11, 2), [6, 8, 9, 7, 4, 2.5], ("velocity", "time"), against="displacement", initial_velocity=5
    )


def ruled(law, stroke, duration, **fields):
    return MotionDiagram(units="in", law=law, stroke=stroke, duration=duration, **fields)


@CASES.problem
def graphical_integration_sine_velocity():
    design = ruled("accelerating-harmonic", 12, 6, given="velocity", divisions=6)
    found = computed(design)
    assert column(measured(design), "displacement") == pytest.approx(column(found, "displacement"), abs=1e-4)
    return {name: column(found, name) for name in ("velocity", "displacement")}


@CASES.problem
def uniform_acceleration_odd_numbers():
    found = computed(ruled("parabolic", 12, 8, divisions=8))
    return {
        "acceleration": found["peak_acceleration"],
        "top_speed": found["peak_velocity"],
        "positions": column(found, "displacement"),
    }


@CASES.problem
def constant_speed_with_ramps():
    answers = {}
    for word, law in (("uniform", "parabolic"), ("harmonic", "harmonic")):
        found = computed(ruled("modified-uniform", 18, 18, ramp=1.5, ramp_law=law))
        answers |= {f"{word}_ramp_time": found["ramp_time"], f"{word}_ramp_speed": found["peak_velocity"]}
    return answers


@CASES.problem
def harmonic_motion_quarter_stroke():
    found = computed(ruled("harmonic", 12, 5, at_displacement=3))
    return {name: found[f"T.{name}"] for name in ("time", "velocity", "acceleration")}


def vectors(**fields):
    design = Vectors(**fields)
    assert measured(design) == pytest.approx(computed(design))
    return computed(design)


@CASES.problem
def vector_polygon_sum_and_difference():
    found = vectors(units="in", vectors=[[1.5, 90], [1.25, 315], [2, 0], [1.25, 225]], subtract=[[1.5, 45]])
    answers = {}
    for word, name in (("sum", "sum"), ("difference", "resultant")):
        x, y, size, direction = (found[f"{name}.{part}"] for part in ("x", "y", "size", "direction"))
        answers |= {word: (x, y), f"{word}_length": size, f"{word}_direction": direction}
    return answers


@CASES.problem
def vector_resolution_oblique():
    found = vectors(units="in", vectors=[[4, 60]], lines=[15, 75])
    names = {
        "horizontal": "resultant.x",
        "vertical": "resultant.y",
        "along_15_deg": "first.size",
        "along_75_deg": "second.size",
    }
    return {word: found[name] for word, name in names.items()}


@CASES.problem
def vector_triangle_line_and_arc():
    found = vectors(
        problem="triangle",
        unit="mi",
        first={"size": 0.5, "direction": 0},
        second={"size": 0.75},
        resultant={"direction": 45},
    )
    return {"distance": found["resultant.size"], "second_leg_direction": found["second.direction"]}
