"""A mill that shares nothing with Kinedraft: LinuxCNC's interpreter reads the program, and shapely sweeps the tool."""

import math
import os
import re
import shutil
import subprocess

import numpy as np
import pytest
import shapely

GRBL_CODES = {"G0", "G1", "G2", "G3", "G4", "G17", "G20", "G21", "G40", "G61", "G90", "G91.1", "G94", "M2", "M3", "M5"}


def commands(path):
    """What the interpreter would have the machine do."""
    if not shutil.which("rs274") and not os.environ.get("KINEDRAFT_CI"):
        pytest.skip("LinuxCNC's rs274 is not installed")
    home = {**os.environ, "HOME": str(path.parent)}
    done = subprocess.run(
        ["rs274", "-g", path], stdin=subprocess.DEVNULL, capture_output=True, text=True, cwd=path.parent, env=home
    )
    assert done.returncode == 0, done.stdout[-300:] + done.stderr
    assert "MESSAGE" not in done.stdout
    return done.stdout


def interpreted(path):
    """Each move as (rapid, points, z at its start, z at its end)."""
    moves, at, height = [], 0j, math.inf
    for name, numbers in re.findall(r"(STRAIGHT_TRAVERSE|STRAIGHT_FEED|ARC_FEED)\((.*)\)", commands(path)):
        values = [float(each) for each in numbers.split(",")]
        end, points = complex(*values[:2]), None
        if name == "ARC_FEED":
            center, way = complex(*values[2:4]), values[4]
            sweep = way * (way * np.angle((end - center) / (at - center)) % math.tau or math.tau)
            count = 3 + int(abs(sweep) * math.sqrt(abs(at - center) / 8e-5))
            points = center + (at - center) * np.exp(1j * np.linspace(0, sweep, count))
        z = values[5 if name == "ARC_FEED" else 2]
        moves.append((name == "STRAIGHT_TRAVERSE", np.array([at, end]) if points is None else points, height, z))
        at, height = end, z
    return moves


def swept(moves, diameter, depth):
    """What the tool has taken away at this depth."""
    paths = {points.tobytes(): points for _, points, *heights in moves if min(heights) <= -depth + 1e-9}
    lines = [shapely.LineString(np.column_stack((points.real, points.imag))) for points in paths.values()]
    return shapely.union_all(shapely.buffer(lines, diameter / 2, quad_segs=96))


def check_for_grbl(text):
    """Its own limits: ASCII, short lines, no live bytes in a comment, and one radius at both ends of an arc."""
    at, scale = 0j, 25.4 if "G20" in text else 1
    for line in text.splitlines():
        assert line.isascii() and len(line) < 80 and not set(line) & set("!?~%")
        if line.startswith("("):
            assert re.fullmatch(r"\([^()]*\)", line)
            continue
        assert set(re.findall(r"[GM][\d.]+", line)) <= GRBL_CODES
        words = {letter: float(number) for letter, number in re.findall(r"([A-Z])(-?[\d.]+)", line)}
        end = complex(words["X"], words["Y"]) if "X" in words else at
        if "I" in words:
            center = at + complex(words["I"], words["J"])
            assert abs(abs(end - center) - abs(at - center)) * scale < 0.001 and abs(end - at) * scale > 0.005
        at = end
