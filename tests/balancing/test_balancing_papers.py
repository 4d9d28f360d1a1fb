"""Problems on balancing as an examination or a workshop words them, each held to a closed form."""

import cmath
import math

import pytest

import kinedraft
from kinedraft.balancing import Balancing


def solved(**fields):
    return {name: result.value for name, result in kinedraft.solve(Balancing(**fields), measure=False).results.items()}


def test_a_fans_correction_is_shared_between_two_blades():
    blades = [{"radius": 150, "angle": 90}, {"radius": 150, "angle": 120}]
    found = solved(masses=[{"unbalance": "900 g·mm", "angle": 283}, *blades])
    assert found["B.mass"] == pytest.approx(0.012 * math.sin(math.radians(17)))
    assert found["C.mass"] == pytest.approx(0.012 * math.sin(math.radians(13)))


def test_a_shaft_in_pounds_loads_its_bearings():
    rows = [(2, 3, 30, 2), (1.5, 4, 150, 10), (3, 2, 260, 22)]
    masses = [{"mass": f"{mass} lb", "radius": r, "angle": angle, "plane": plane} for mass, r, angle, plane in rows]
    found = solved(units="in", speed="100 rad/s", bearings=(0, 18), masses=masses)
    share = sum(cmath.rect(mass * r, math.radians(angle)) * plane for mass, r, angle, plane in rows) / 18
    assert found["bearing_2.force"] == pytest.approx(abs(share) * 0.45359237 * 0.0254 * 100**2)
    assert found["bearing_2.direction"] == pytest.approx(math.degrees(cmath.phase(share)) % 360)


def test_the_fraction_that_keeps_a_hammer_blow_within_a_limit():
    found = solved(
        type="locomotive",
        pitch=600,
        crank=320,
        wheel_spacing=1500,
        reciprocating_mass=280,
        wheel_diameter=1900,
        train_speed="90 km/h",
        find=[{"field": "balanced", "result": "hammer_blow", "value": "35 kN"}],
    )
    whole_blow = 280 * 0.32 * math.hypot(1050, 450) / 1500 * (25 / 0.95) ** 2
    assert found["found.balanced"] == pytest.approx(35e3 / whole_blow)
