"""The x and y axes of a figure whose points are given by their coordinates."""

import math

from kinedraft.drawing.cropping import window_of
from kinedraft.drawing.diagrams import LEFT_MARGIN, ROUND_STEPS
from kinedraft.drawing.lettering import ems
from kinedraft.drawing.marks import NORMAL, Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Box
from kinedraft.numerics.rounding import round_up, tidy
from kinedraft.units.showing import format_number

# These are millimeters of paper.
AXES_MARGIN = 17.0  # round a figure that has axes
STANDOFF = 9.0  # from the figure to each axis
LEAST_PITCH = 14.0  # between ticks
TICK = 1.2
FIGURE_GAP = 2.0  # from the y axis to its figures
FIGURE_DROP = 3.6  # from the x axis to the middle of its figures
FOOT = 5.8  # from the view's edge to the x axis
HEADROOM = 11.0  # over the y axis, for its letter and the title
ARROW_ROOM = 5.0  # at the end of each axis, where it has no tick
LETTER_GAP = 2.5

FIGURE_DIGITS = 7


def draw_axes(pen: Pen, extent: Box) -> None:
    """Draw a graduated axis under a figure and another to its left.

    They do not pass through the origin, which may be far off, or else under the very points that they are to locate.
    """
    mm = pen.mm
    window = window_of(pen.view)
    step = round_up(LEAST_PITCH * mm, ROUND_STEPS)
    box = extent.grown(STANDOFF * mm)
    # A drag may take the figure out of its view.
    bottom = max(box.bottom, window.bottom + FOOT * mm)
    top = min(extent.top + ARROW_ROOM * mm, window.top - HEADROOM * mm)
    ys = _ticks(bottom, top - ARROW_ROOM * mm, step)
    widest = max((NORMAL * ems(figure) for figure in ys.values()), default=0.0)
    left = max(box.left, window.left + (widest + FIGURE_GAP) * mm)
    right = min(extent.right + ARROW_ROOM * mm, window.right - ARROW_ROOM * mm)
    if right <= left or top <= bottom:
        return

    corner = complex(left, bottom)
    for letter, tip, way in (("x", complex(right, bottom), 1), ("y", complex(left, top), 1j)):
        pen.arrow(corner, tip, Role.AXIS)
        pen.text(letter, tip, Role.AXIS, offset=LETTER_GAP * way)
    for x, figure in _ticks(left, right - ARROW_ROOM * mm, step).items():
        at = complex(x, bottom)
        pen.line(at, at - 1j * TICK * mm, Role.AXIS)
        pen.text(figure, at, Role.AXIS, offset=-1j * FIGURE_DROP)
    for y, figure in ys.items():
        at = complex(left, y)
        pen.line(at, at - TICK * mm, Role.AXIS)
        pen.text(figure, at, Role.AXIS, align=1, offset=-FIGURE_GAP)


def within_axes(paper: Box) -> Box:
    """Return the part of a view's paper that is clear of the axes, if they are at its very edges."""
    return paper._replace(left=paper.left + LEFT_MARGIN, bottom=paper.bottom + FOOT)


def _ticks(low: float, high: float, step: float) -> dict[float, str]:
    """Return the multiples of `step` in a range, each with its figure."""
    values = (tidy(count * step) for count in range(math.ceil(low / step), math.floor(high / step) + 1))
    return {value: format_number(value, FIGURE_DIGITS) for value in values}
