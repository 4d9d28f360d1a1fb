"""Keeping a design's loads right while the sketcher changes the links that carry them. All works on its plain data."""

import cmath
import math
from collections.abc import Collection, Mapping
from typing import Any

from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.design.loads import BY_TRAVEL
from kinedraft.linkages.sketcher.load_list import ROW_TABLES
from kinedraft.numerics.rounding import snap

GRAIN = 1e-6  # to which a restated place, force or angle is rounded


def restate_on_new_base(data: dict[str, Any], link: str, origin: complex, turn: complex) -> None:
    """Restate what is given in a link's frame, when its new base has this `origin` and direction in the old frame."""

    def moved(pair: list[float], shift: complex) -> list[float]:
        place = (complex(*pair) - shift) / turn
        return [snap(place.real, GRAIN), snap(place.imag, GRAIN)]

    def turned(degrees: float, sense: int) -> float:
        return snap(math.remainder(degrees + sense * math.degrees(cmath.phase(turn)), 360), GRAIN)

    table = data["links"][link]
    if "center" in table:
        table["center"] = moved(table["center"], origin)
    for row in (row for name in ROW_TABLES for row in data.get(name, ())):
        is_on_it = _link_of(data, row) == link
        if is_on_it and "at" in row:
            row["at"] = moved(row["at"], origin)
        if is_on_it and row.get("turns"):
            if "force" in row:
                row["force"] = moved(row["force"], 0j)
            elif "direction" in row:
                row["direction"] = turned(row["direction"], -1)
        if "free_angle" in row and link in (row["link"], row.get("against")):
            row["free_angle"] = turned(row["free_angle"], 1 if is_on_it else -1)


def _link_of(data: Mapping[str, Any], row: Mapping[str, Any]) -> str | None:
    """Return the link that a row is on, or None if it is on a block."""
    if "link" in row:
        return str(row["link"])
    if any(slide["point"] == row["point"] for slide in data["slides"]):
        return None
    holders = [name for name, link in data["links"].items() if row["point"] in link["points"]]
    return holders[-1] if holders else None


def drop_loose_loads(data: dict[str, Any], bodies: Mapping[str, Collection[str]], sliding: Collection[str]) -> None:
    """Drop each load that has lost what it acted on. `bodies` has the points of the ground and of each link."""
    carried = set(sliding).union(*bodies.values())

    def is_held(row: Mapping[str, Any], table: str) -> bool:
        link = row.get("link")
        point = row.get("point")
        if not all(name in bodies for name in (link, row.get("against")) if name):
            return False
        if point and point not in (bodies[link] if link else carried):
            return False
        is_fixed = not link and point in bodies[GROUND]
        if table != "springs":
            needs_slider = any(key.startswith("pressure") or key in BY_TRAVEL for key in row)
            return not is_fixed and (point in sliding or not needs_slider)
        if "to" not in row:
            return not is_fixed
        ends = {row["to"], *(bodies[link] if link else [point])}
        return row["to"] in carried and not any(ends.issubset(points) for points in bodies.values())

    for table in ROW_TABLES:
        if table in data:
            data[table] = [row for row in data[table] if is_held(row, table)]
