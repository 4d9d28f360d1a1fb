"""Adding, renaming and removing a rotor's masses, so that the other rows keep their names and their places."""

from typing import Any

from kinedraft.balancing.design import Balancing
from kinedraft.field_paths import Changes

NEW_ANGLE_STEP = 90.0  # from the last stated angle
NEW_PLANE_STEP = 100.0  # in mm, past the last plane, if there is only one to judge by
RELATIVE_KEYS = {"angle_from": "angle", "plane_from": "plane"}


def new_row(design: Balancing) -> dict[str, Any]:
    """Return a row in which all is stated, so that the unknowns stay as they were. It is like the last such row."""
    rows = [row.data() for row in design.masses if row.unbalance or (row.mass and row.radius)]
    like = rows[-1] if rows else {"mass": 1.0, "radius": design.round_size(NEW_PLANE_STEP / design.units.mm)}
    new = {key: like[key] for key in ("mass", "radius", "unbalance") if key in like}
    angles = [angle for angle in design.angles if angle is not None]
    new["angle"] = (angles[-1] + NEW_ANGLE_STEP) % 360 if angles else 0.0
    if any(row.plane is not None for row in design.masses):
        places = sorted({plane for plane in design.planes if plane is not None})
        step = (places[-1] - places[0]) / (len(places) - 1) if places[1:] else NEW_PLANE_STEP / design.units.mm
        new["plane"] = places[-1] + design.round_size(step)
    return new


def renamed(design: Balancing, index: int, name: str) -> Changes:
    """Return the changes that rename a mass wherever it is named."""
    old = design.names[index]
    rows = _named_rows(design)
    rows[index]["name"] = name
    for row in rows:
        row.update({key: name for key in RELATIVE_KEYS if row.get(key) == old})
    return {("masses",): rows, ("reference",): name if design.reference == old else design.reference}


def without(design: Balancing, index: int) -> Changes:
    """Return the changes that remove a mass. What was measured from it is then measured from +x, or from zero."""
    old = design.names[index]
    rows = _named_rows(design)
    for row, angle, plane in zip(rows, design.angles, design.planes, strict=True):
        absolute = {"angle": angle and angle % 360, "plane": plane}
        for key, measured in RELATIVE_KEYS.items():
            if row.get(key) == old:
                del row[key]
                row[measured] = absolute[measured]
    del rows[index]
    return {("masses",): rows, ("reference",): None if design.reference == old else design.reference}


def _named_rows(design: Balancing) -> list[dict[str, Any]]:
    return [{"name": name, **row.data()} for name, row in zip(design.names, design.masses, strict=True)]
