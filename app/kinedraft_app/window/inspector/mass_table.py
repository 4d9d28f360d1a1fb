"""The rows of a rotor, as the inspector's table shows them."""

from kinedraft.balancing.rotating import editing
from kinedraft_app.window.inspector.row_table import RowSort

MASSES = RowSort(
    key="masses",
    noun="mass",
    columns=("mass", "radius", "angle", "plane"),
    new_row=editing.new_row,
    note="Leave a cell empty to find its value. With no planes, all the masses are in one.",
    names=lambda design: design.names,
    renamed=editing.renamed,
    without=editing.without,
)
