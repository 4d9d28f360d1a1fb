"""The scale of a view, in the words that its title gives."""

from kinedraft.drawing.paper import paper_unit, ratio
from kinedraft.drawing.sheet import Axis, Box, View, bounds
from kinedraft.units.dimensions import MM_PER_INCH
from kinedraft.units.showing import customary, format_amount

HEADING = 6.0  # millimeters, for a view's title


def scale_of(view: View, axis: Axis, units: str) -> str:
    """Return the scale of one axis of a view, such as "1 cm = 50 N"."""
    paper_length, paper_name = paper_unit(units)
    shown = customary(axis.unit)
    amount = paper_length * axis.per / view.scale / shown.size
    return f"{paper_name} = {format_amount(amount, shown.name)}"


def scale_in_words(view: View, units: str) -> str:
    """Return a view's scale as a user would state it. That of a graph is its upright one."""
    if view.x.unit == view.y.unit == units and view.x.per == view.y.per == 1:
        return ratio(view.scale / (MM_PER_INCH if units == "in" else 1.0))
    return scale_of(view, view.y, units)


def size_of(view: View, note: str = "") -> str:
    """Return the scale of a view of the machine itself, such as "scale 1:2", after the `note`."""
    mm = MM_PER_INCH if view.x.unit == "in" else 1.0
    scale = f"scale {ratio(view.scale / mm)}"
    return f"{note}; {scale}" if note else scale


def broadened(box: Box, share: float) -> Box:
    """Return the box with each side at least this share of its longer one, so that a flat figure has some room."""
    half = share * (max(box.width, box.height) or 1.0) * (1 + 1j) / 2
    return box.joined(bounds([box.center - half, box.center + half]))
