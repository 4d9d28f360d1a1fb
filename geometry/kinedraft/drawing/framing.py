"""Giving a figure a view: the round scale at which it fits a part of the page."""

from kinedraft.drawing.paper import SCREEN, Page
from kinedraft.drawing.sheet import Axis, Box, View

HEADING = 6.0  # millimeters, for a view's title


def framed(name: str, box: Box, extent: Box, unit: str, mm: float, page: Page = SCREEN, margin: float = 0.0) -> View:
    """A view in `box` with `extent` at its middle. `mm` is the size of `unit`. Only `page` can hold it to full size."""
    room = box.grown(-margin)
    room = room._replace(top=room.top - HEADING)
    size = max(extent.width, extent.height * room.width / room.height)
    scale = page.scale_for(size * mm, room.width) * mm
    return View(name, box, room.center - scale * extent.center, scale, Axis("x", unit), Axis("y", unit))
