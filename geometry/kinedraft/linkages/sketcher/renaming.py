"""Renaming a point or a link, wherever a design names it."""

from typing import Any, NamedTuple

from kinedraft.document.names import read_name
from kinedraft.document.part_names import with_part_renamed
from kinedraft.errors import DesignError
from kinedraft.field_paths import Changes
from kinedraft.linkages.design.linkage import Linkage
from kinedraft.linkages.design.members import ends_of

# The fields, at any depth, whose values or keys are the names of points, and of links.
NAMING_FIELDS = {
    "points": {
        "ground",
        "points",
        "point",
        "along",
        "around",
        "trace",
        "graphed_pins",
        "pins",
        "places",
        "lengths",
        "output",
        "to",
        "pin_frictions",
    },
    "links": {"links", "link", "track", "centrodes", "output", "against"},
}
KEYED_BY_NAME = ("points", "links", "lengths", "places", "pins", "pin_frictions")  # their keys are the user's


class _Renaming(NamedTuple):
    table: str
    old: str
    new: str

    def in_value(self, value: Any, field: str) -> Any:
        """Return the plain data of a field, with the new name in it."""
        if isinstance(value, dict) and field in KEYED_BY_NAME:
            return {self.in_name(key, field): self.in_value(entry, "") for key, entry in value.items()}
        if isinstance(value, dict):
            return {key: self.in_value(entry, key) for key, entry in value.items()}
        if isinstance(value, list):
            return [self.in_value(entry, field) for entry in value]
        return self.in_name(value, field) if isinstance(value, str) else value

    def in_name(self, text: str, field: str) -> str:
        if field not in NAMING_FIELDS[self.table]:
            return text
        names = ends_of(text) if field == "lengths" else [text]
        return "-".join(self.new if name == self.old else name for name in names)


def renamed(design: Linkage, table: str, old: str, new: str) -> Changes:
    """Return the changes that rename one entry of a `table`, which is "points" or "links"."""
    new = read_name(new)
    if new != old and new in getattr(design, table):
        raise DesignError(f"There is a {table.removesuffix('s')} {new} already. Choose another name.")
    renaming = _Renaming(table, old, new)
    changes: Changes = {(field,): renaming.in_value(value, field) for field, value in design.data().items()}
    if table == "links":
        return {**changes, **with_part_renamed(design, old, new)}
    for name, link in design.links.items():  # one that is named for its ends follows them
        ends = link.points[:2]
        new_name = "link " + "".join(new if end == old else end for end in ends)
        if name == "link " + "".join(ends) and name != new_name:
            so_far = design.changed(changes)
            if new_name not in so_far.links:
                changes = renamed(so_far, "links", name, new_name)
    return changes
