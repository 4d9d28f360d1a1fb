"""The cylinders of an engine, as the inspector's table shows them."""

from kinedraft.balancing.design import Balancing
from kinedraft_app.window.inspector.row_table import RowSort

NEW_ANGLE_STEP = 180.0  # from the last crank
NEW_PLANE_STEP = 2.5  # cranks, past the last plane


def _new_row(design: Balancing) -> dict[str, object]:
    """Return a row like the last, in which all is stated so that the unknowns stay as they were."""
    last = design.cylinders[-1]
    new = last.data() | {"angle": ((last.angle or 0.0) + NEW_ANGLE_STEP) % 360}
    if design.reciprocating_mass is None:
        new["mass"] = next((row.mass for row in reversed(design.cylinders) if row.mass), 1.0)
    if planes := [row.plane for row in design.cylinders if row.plane is not None]:
        new["plane"] = max(planes) + design.round_size(NEW_PLANE_STEP * (last.crank or design.crank_radius or 1.0))
    return new


CYLINDERS = RowSort(
    key="cylinders",
    noun="cylinder",
    columns=("angle", "plane", "mass", "axis"),
    new_row=_new_row,
    note="In line, empty cells are found for primary balance. An empty mass is the one above, if that is stated.",
)
