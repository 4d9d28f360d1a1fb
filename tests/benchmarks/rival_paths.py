"""Fitting a four-bar to 12 points of a coupler curve, in Kinedraft and in pylinkage.

pip install --constraint packaging/constraints.txt --editable ".[rivals]"
python tests/benchmarks/rival_paths.py
"""

import math
import os
import statistics
import sys
import time
from importlib.metadata import version
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
sys.path.insert(0, str(Path(__file__).parents[1]))

import numpy as np
import pylinkage
from pylinkage.optimization import differential_evolution_optimization

import kinedraft
from coupler_curves import farthest_from, random_points, size_of
from kinedraft.synthesis import Synthesis

SEEDS = range(5000, 5008)
BUDGET = 10.0  # seconds of CPU for each curve
SEARCH_STEPS = 90  # of the crank, in each of pylinkage's trials
FINE_STEPS = 3600  # with which both answers are measured
WORST = 1e3  # the score of a four-bar that locks


class PlacedFourBar:
    """pylinkage's optimizers vary only the lengths of a linkage. This has them vary its pivots too."""

    def get_constraints(self):
        return [0.0] * 9

    def get_coords(self):
        return [(0.0, 0.0)] * 5


def curve_in_pylinkage(sizes, steps):
    """A negative rocker stands for the other assembly."""
    ox, oy, qx, qy, crank, coupler, rocker, arm, angle = sizes
    o = pylinkage.Ground(ox, oy)
    q = pylinkage.Ground(qx, qy)
    a = pylinkage.Crank(o, crank, math.tau / steps, 0.0)
    pin = complex(ox + crank, oy)
    hint = pin + (complex(qx, qy) - pin) * complex(0.5, math.copysign(1, rocker))
    b = pylinkage.RRRDyad(a.output, q, coupler, abs(rocker), hint.real, hint.imag)
    e = pylinkage.FixedDyad(a.output, b, arm, angle)
    curve = pylinkage.Linkage([o, q, a, b, e]).step_fast(steps)[:, -1]
    return np.vstack((curve, curve[:1]))


def in_pylinkage(points):
    """Its differential evolution, on the root of the mean squared distance to the curve, until the budget is spent.

    It is not asked to meet the points in order, or to keep a good transmission angle.
    """
    size = size_of(points)
    x, y = points.mean(axis=0)
    targets = points[:, :1] + 1j * points[:, 1:]

    def score(_linkage, sizes, _places):
        ground = math.hypot(sizes[2] - sizes[0], sizes[3] - sizes[1])
        crank, coupler, rocker = np.abs(sizes[4:7])
        locking = max(ground + crank - coupler - rocker, abs(coupler - rocker) - abs(ground - crank))
        if locking >= 0:  # this leads the search toward cranks that go round, and spares it their simulation
            return WORST * (1 + locking / size)
        curve = curve_in_pylinkage(sizes, SEARCH_STEPS) @ [1, 1j]
        chords = np.diff(curve)
        shares = np.clip(((targets - curve[:-1]) / chords).real, 0, 1)
        misses = np.abs(curve[:-1] + shares * chords - targets).min(axis=1)
        return float(np.nan_to_num(np.sqrt(np.mean(misses**2)), nan=WORST))

    reach = 3 * size
    least = size / 20
    lows = [x - reach, y - reach, x - reach, y - reach, least, least, -reach, 0, -math.pi]
    highs = [x + reach, y + reach, x + reach, y + reach, size, reach, reach, reach, math.pi]
    end = time.process_time() + BUDGET
    found = []
    while time.process_time() < end:  # if it settles early, it starts afresh
        best = differential_evolution_optimization(
            score,
            PlacedFourBar(),
            (lows, highs),
            min,
            seed=len(found),
            verbose=False,
            callback=lambda intermediate_result: time.process_time() > end,
        )
        found.append(curve_in_pylinkage(best.dimensions[0].tolist(), FINE_STEPS))
    return min(found, key=lambda curve: farthest_from(curve, points))


def in_kinedraft(points):
    design = Synthesis(task="path", points=points.tolist())
    curve = kinedraft.sweep(design, FINE_STEPS, columns=["E.position"])["E.position"]
    return np.vstack((curve, curve[:1]))


def main():
    print(", ".join(f"{name} {version(name)}" for name in ("pylinkage", "numba", "scipy", "numpy")), "\n")
    curve_in_pylinkage([0, 0, 4, 0, 1, 3, 3, 2, 1], SEARCH_STEPS)  # numba's compiling is not timed
    print("| Fitted by | Median miss | Worst miss | Within 1% | Most CPU | Longest wait |\n|---|---|---|---|---|---|")
    for name, fit in (("Kinedraft", in_kinedraft), ("pylinkage", in_pylinkage)):
        misses, cpu, wall = [], [], []
        for seed in SEEDS:
            points = random_points(seed, "random" if seed % 2 else "even")
            began = time.process_time(), time.perf_counter()
            curve = fit(points)
            cpu.append(time.process_time() - began[0])
            wall.append(time.perf_counter() - began[1])
            misses.append(100 * farthest_from(curve, points) / size_of(points))
        close = f"{sum(miss <= 1 for miss in misses)} of {len(misses)}"
        figures = f"{statistics.median(misses):.3f}% | {max(misses):.3f}% | {close}"
        print(f"| {name} | {figures} | {max(cpu):.2f} s | {max(wall):.2f} s |", flush=True)
        print(f"Its misses, in %: {', '.join(f'{miss:.3f}' for miss in misses)}", file=sys.stderr)


if __name__ == "__main__":
    main()
