"""A curve on the sheet that the pointer can shape: by new points, by a freehand line, and from a menu.

A kind that has such a curve gives its sheet a `Shaper`. Places and pixels are in the coordinates of the shaper's view.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

from kinedraft.drawing.handles import Handle
from kinedraft.field_paths import Changes
from kinedraft.plane.points import Points


class Outcome(NamedTuple):
    """A change to the design, with anything that the user should be told of it."""

    changes: Changes
    news: str = ""


class MenuItem(NamedTuple):
    """One line of a menu. It does something, or opens the menu of its `children`."""

    label: str
    act: Callable[[], Outcome] | None = None  # it may be slow, and may raise `DesignError`
    other_name: str = ""  # shown beside the label
    picture: Sequence[Points] = ()  # curves in the unit square: the main one, and then any fainter ones
    is_chosen: bool | None = None  # None if it is no choice
    children: Sequence["MenuItem"] = ()


class MenuGroup(NamedTuple):
    """Lines of a menu that belong together."""

    heading: str
    items: Sequence[MenuItem]


class Shaper(Protocol):
    """The edits that can be made to one curve of one design."""

    view: str
    first_step: int  # the one that draws the curve
    is_open: bool  # the view is given over to shaping, so a press anywhere in it shapes the curve
    hint: str  # what the pointer can do in the view
    curve_hint: str  # and on the curve

    def covers(self, pointer: complex, pixel: float) -> bool:
        """Tell whether the curve can be shaped at this place."""

    def on_curve(self, pointer: complex, pixel: float) -> complex | None:
        """Return the place on the curve at which a press here would add a point, if it is near enough."""

    def new_point(self, at: complex) -> Handle:
        """Return the handle of a point that is not there yet. Dragging it adds the point, which then has its name."""

    def freehand(self, line: Sequence[complex], pixel: float) -> Outcome:
        """Return the change that puts a smooth curve along a line that was drawn by hand."""

    def menu(self, pointer: complex, pixel: float) -> Sequence[MenuGroup]:
        """Return what can be done at this place."""
