"""Designs for the tests."""

import math
import random

from kinedraft import DesignError
from kinedraft.cams import PlateCam
from kinedraft.kinds import checked
from kinedraft.plane.laws import FREE, Law

ORDINARY = "rise 25 cycloidal 120; dwell 60; return 25 cycloidal 120; dwell"
TIPS = ("knife-edge", "roller", "flat", "spherical")
MOTIONS = ("translating", "oscillating")
SMOOTH = ("harmonic", "cycloidal", "parabolic", "modified-uniform", "double-harmonic", "polynomial-345")
SMOOTH += ("polynomial-4567", "modified-sine", "modified-trapezoid")
TIMED = tuple(law for law in Law if law not in (Law.INSTANT, Law.FORMULA, *FREE))

TEXT = """# An exhaust cam
format = 1
kind = "plate-cam"
title = "Exhaust valve, 120°"
base_radius = 40  # from the shaft
speed = "20 rev/s"

[follower]
tip = "roller"
radius = 10

# opening
[[segments]]
action = "rise"
law = "SHM"  # for now
lift = "2.5 cm"
angle = 120

[[segments]]
action = "dwell"
angle = 60  # held open

[[segments]]
action = "return"
law = "cycloidal"
lift = 25
angle = 120

[[segments]]
action = "dwell"
"""


def segments(motion):
    """From words such as "rise 25 cycloidal 120; dwell 60; fall 25 instant; dwell"."""
    rows = []
    for part in motion.split(";"):
        action, *rest = part.split()
        names = ("angle",) if action == "dwell" else ("lift", "law", "angle")
        rows.append({"action": action, **dict(zip(names, rest, strict=False))})
    return rows


def cam(motion=ORDINARY, base_radius=40, follower=None, **fields):
    follower = follower or {"tip": "roller", "radius": 10}
    fields.setdefault("segments", segments(motion))
    return checked(PlateCam(base_radius=base_radius, follower=follower, **fields))


def random_cam(seed, tip, motion, laws=SMOOTH, drops=False, harsh=False):
    """A valid design. A harsh one has small circles and quick strokes, so it often undercuts."""
    rng = random.Random(f"{seed} {tip} {motion}")
    while True:
        base = rng.uniform(15, 40) if harsh else rng.uniform(35, 70)
        follower = {"tip": tip, "motion": motion}
        if tip in ("roller", "spherical"):
            follower["radius"] = rng.uniform(4, 25 if harsh else 14)
        if motion == "translating":
            follower["offset"] = rng.choice((0, rng.uniform(-0.4, 0.4) * base))
            if tip == "flat":
                follower["face_tilt"] = rng.choice((0, rng.uniform(-25, 25)))
        else:
            distance, turn = rng.uniform(2, 3) * base + 20, rng.choice((0, rng.uniform(0, math.tau)))
            follower["pivot"] = [distance * math.cos(turn), distance * math.sin(turn)]
            if tip == "flat":
                follower["face_offset"] = rng.choice((0, rng.uniform(-8, 8)))
            else:
                follower["arm_length"] = distance * rng.uniform(0.8, 1)
        lift = rng.uniform(5, 25 if harsh else 14) * (0.6 if motion == "oscillating" else 1)
        plan = rng.choice(("rdfd", "rf", "rdrf", "fdr", "drfdf", *(["rfdrf"] * harsh)))
        weights = [rng.uniform(0.3, 1) if step == "d" else rng.uniform(0.6 if harsh else 1.3, 2) for step in plan]
        dropped = plan.index("f") if drops else None
        if drops:
            weights[dropped] = 0
        rows = []
        for index, (step, weight) in enumerate(zip(plan, weights, strict=True)):
            rows.append(
                {"action": {"r": "rise", "d": "dwell", "f": "fall"}[step], "angle": 360 * weight / sum(weights)}
            )
            if step != "d":
                rows[-1] |= {
                    "lift": lift / plan.count(step),
                    "law": "instant" if index == dropped else rng.choice(laws),
                }
        try:
            rotation = rng.choice(("cw", "ccw"))
            return checked(PlateCam(base_radius=base, rotation=rotation, follower=follower, segments=rows))
        except DesignError:
            continue
