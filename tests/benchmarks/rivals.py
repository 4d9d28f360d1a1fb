"""The same work in Kinedraft and in two other packages, in one run.

pip install --constraint packaging/constraints.txt --editable ".[rivals]"
python tests/benchmarks/rivals.py
"""

import math
import os
import statistics
import time
from importlib.metadata import version

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("MPLBACKEND", "agg")

import mechanism
import numpy as np
import pylinkage

import kinedraft
from kinedraft import kinds
from kinedraft.cams import PlateCam
from kinedraft.cams.kinematics.fitted_laws import fitted_motion
from kinedraft.cams.kinematics.motion import motion_of
from kinedraft.linkages import FourBar
from kinedraft_resources import examples

STEPS, RUNS = 3600, 101
STEP = math.tau / STEPS
JANSEN = ("B", "A", "Q"), ("D", "B", "Q"), ("C", "A", "Q"), ("E", "D", "C"), ("F", "E", "C")


def afresh(design, columns=None):
    """With nothing kept from the run before, so that assembling the design is timed too."""

    def sweep():
        for cache in (kinds.plain._recent_model, motion_of, fitted_motion):
            cache.cache_clear()
        return kinedraft.sweep(design, STEPS, columns=columns)

    return sweep


def in_pylinkage(table, dyads):
    """From the first row of our own sweep. It gives each row after a step, so it starts one step back."""
    at = {name.removesuffix(".position"): complex(*rows[0]) for name, rows in table.items() if ".position" in name}
    spin = float(table["crank.angular_velocity"][0])

    def run():
        joints = {name: pylinkage.Ground(at[name].real, at[name].imag) for name in "OQ"}
        arm, step = at["A"] - at["O"], math.copysign(STEP, spin)
        crank = pylinkage.Crank(joints["O"], abs(arm), step, np.angle(arm) - step)
        anchors = {**joints, "A": crank.output}
        joints["A"] = crank
        for name, one, other in dyads:
            lengths = abs(at[name] - at[one]), abs(at[name] - at[other])
            dyad = pylinkage.RRRDyad(anchors[one], anchors[other], *lengths, at[name].real, at[name].imag)
            joints[name] = anchors[name] = dyad
        linkage = pylinkage.Linkage(list(joints.values()))
        linkage.set_input_velocity(crank, spin)
        return [rows[:, -1] for rows in linkage.step_fast_with_kinematics(STEPS)]

    return run


def in_mechanism():
    motion = [("rise", 25, 120), ("dwell", 60), ("fall", 25, 120), ("dwell", 60)]
    cam = mechanism.Cam(motion, degrees=True, omega=10 * math.pi, h=STEP)
    cam.cycloidal.get_profile(40, cam.thetas_r)
    return cam.cycloidal.S, cam.cycloidal.V, cam.cycloidal.A


def compare(what, ours, rival, theirs, columns, budget):
    """Turn and turn about, so that both meet the same load on the machine. The first run compiles, and is not timed."""
    table = ours()
    gap = max(
        np.abs(table[name] - rows).max() / np.abs(rows).max() for name, rows in zip(columns, theirs(), strict=True)
    )
    times = {ours: [], theirs: []}
    for _ in range(RUNS):
        for act, taken in times.items():
            start = time.perf_counter()
            act()
            taken.append(1000 * (time.perf_counter() - start))
    own, other = map(statistics.median, times.values())
    print(f"| {what} | {own:.2f} ms | {rival} {other:.2f} ms | {other / own:.2f} × | {budget} × | {gap:.0e} |")


def main():
    print(", ".join(f"{name} {version(name)}" for name in ("pylinkage", "numba", "mechanism", "numpy")), "\n")
    print(
        "| Work | Kinedraft | The other | Our speed over theirs | Budget | They differ by |\n|---|---|---|---|---|---|"
    )
    four_bar = FourBar(ground=100, crank=40, coupler=120, rocker=80, angle=60, speed=120)
    jansen = kinedraft.load(next(path for path in examples() if "jansen" in path.stem))
    for what, design, dyads, budget in (("Four-bar", four_bar, JANSEN[:1], 2), ("Jansen leg", jansen, JANSEN, 1.5)):
        joints = ["O", "Q", "A", *(dyad[0] for dyad in dyads)]
        columns = [f"{joint}.{rate}" for joint in joints for rate in ("position", "velocity", "acceleration")]
        theirs = in_pylinkage(kinedraft.sweep(design, STEPS), dyads)
        compare(what, afresh(design, columns), "pylinkage", theirs, columns[-3:], budget)
    stroke = {"law": "cycloidal", "lift": 25, "angle": 120}
    segments = [
        {"action": "rise", **stroke},
        {"action": "dwell", "angle": 60},
        {"action": "return", **stroke},
        {"action": "dwell"},
    ]
    cam = PlateCam(base_radius=40, speed=300, follower={"tip": "roller", "radius": 10}, segments=segments)
    compare("Roller cam", afresh(cam), "mechanism", in_mechanism, ("displacement", "velocity", "acceleration"), 1)


if __name__ == "__main__":
    main()
