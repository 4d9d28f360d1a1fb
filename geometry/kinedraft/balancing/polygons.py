"""A polygon of forces or of couples, drawn head to tail from its origin. Its coordinates are in the unit on show."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from kinedraft.drawing.draft import Draft
from kinedraft.drawing.framing import broadened, scale_of
from kinedraft.drawing.layout.panels import Figure
from kinedraft.drawing.lettering import ems
from kinedraft.drawing.marks import NORMAL, Role
from kinedraft.drawing.pen import TITLE_INDENT, note_offset
from kinedraft.drawing.sheet import bounds
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.plane.figures import Line
from kinedraft.plane.points import bearing
from kinedraft.units.showing import format_amount, format_number, subscripted

MARGIN = 9.0  # millimeters round a polygon, for the names of its sides
SCALE_DROP = 7.6  # millimeters from the top of a narrow view, whose scale goes under its title
LEAST_BREADTH = 0.3  # of its view, over the length, so that a flat polygon has room for its title
ORIGIN = "o"


def polygon_panel(
    view: str, title: str, sides: Sequence[complex], unit: str, weight: float = 1.0, also: Sequence[complex] = ()
) -> Figure:
    """Return a view that holds these sides head to tail, and `also` any other points."""
    extent = broadened(bounds([0j, *accumulate(sides), *also]), LEAST_BREADTH)
    return Figure(view, title, extent, weight=weight, margin=MARGIN, unit=unit)


def corner_letters(names: Sequence[str]) -> dict[str, str]:
    """Return the letter of the corner at which each side ends: its own in lower case if it can be, or else p₁, p₂…"""
    letters = [name.lower() for name in names]
    are_letters = all(len(letter) == 1 and letter.isalpha() for letter in letters)
    if not are_letters or len({ORIGIN, *letters}) <= len(letters):
        letters = [subscripted("p", number) for number in range(1, len(names) + 1)]
    return dict(zip(names, letters, strict=True))


class Polygon:
    """Draws one polygon. Only `add_side` makes a step of its own, so call the others inside one."""

    def __init__(self, draft: Draft[Any], view: str, title: str, names: Sequence[str], prime: str = "") -> None:
        """The `names` are of all that may have a side. A `prime` tells its corners from those of another polygon."""
        self.draft = draft
        self.pen = draft.pen(view)
        self.title = title
        self.origin = ORIGIN + prime
        self.letters = {name: letter + prime for name, letter in corner_letters(names).items()}
        self.head = 0j  # of the last side
        self.corner = self.origin  # the letter there
        self.corners = [0j]

    @property
    def scale(self) -> str:
        """Its scale, such as "1 cm = 5 kg·m"."""
        return scale_of(self.pen.view, self.pen.view.x, self.draft.units)

    @property
    def is_closed(self) -> bool:
        """Whether the last head has come back to the origin."""
        return not self.is_visible(self.head)

    def is_visible(self, vector: complex) -> bool:
        """Tell whether a vector is more than the rounding error of the polygon's sides."""
        return abs(vector) > COINCIDENT * max(map(abs, self.corners))

    def amount(self, length: float) -> str:
        """Return a length on it with its unit, for a caption."""
        return format_amount(length, self.pen.view.x.unit)

    def in_words(self, vector: complex) -> str:
        """Return a vector on it for a caption, such as "23.22 kg·m at 21.31°"."""
        return f"{self.amount(abs(vector))} at {format_amount(bearing(vector), '°')}"

    def begin(self) -> None:
        """Write the title and the scale, and mark the origin."""
        box = self.pen.view.box
        if note_offset(self.title) + NORMAL * ems(self.scale) < box.width - TITLE_INDENT:
            self.pen.title(self.title, self.scale)
        else:
            self.pen.title(self.title)
            under_title = complex(box.left + TITLE_INDENT, box.top - SCALE_DROP)
            self.pen.text(self.scale, self.pen.view.from_paper(under_title), Role.AXIS, align=-1)
        self.pen.point(self.origin, 0j, toward=self._outward(0j))

    def add_side(self, name: str, length: float, direction: complex, why: str = "") -> None:
        """Make the step that adds one side. A negative length runs against the unit vector `direction`."""
        caption = f"From {self.corner} draw a parallel to the radius of {name}, and mark off {self.amount(abs(length))}"
        caption += " the opposite way." if length < 0 else "."
        with self.draft.step(f"{self.title}: {name}", f"{caption} {why}".strip()):
            self.mark_off(name, length, direction)

    def mark_off(self, name: str, length: float, direction: complex, role: Role = Role.GRAPH) -> None:
        """Draw one side from the last head, parallel to `direction`."""
        self.join(name, Line(0j, direction).parallel(through=self.head).at(length), role)

    def join(self, name: str, head: complex, role: Role = Role.FORCE) -> complex:
        """Draw a side from the last head to a point, which is lettered unless it is the origin. Return that side."""
        tail = self.head
        self._named_side(name, tail, head, role)
        self.head = head
        self.corners.append(head)
        self.corner = self.origin if self.is_closed else self.letters[name]
        if not self.is_closed:
            self.pen.point(self.corner, head, toward=self._outward(head))
        return head - tail

    def resultant(self, name: str, role: Role = Role.FORCE) -> complex:
        """Draw the sum of the sides, from the origin to the last head, and return it. It is zero if they close."""
        if self.is_closed:
            return 0j
        self._named_side(name, 0j, self.head, role)
        return self.head

    def _named_side(self, name: str, tail: complex, head: complex, role: Role) -> None:
        words = f"{name.replace('_', ' ')} ({format_number(abs(head - tail))})"  # an underscore would start a subscript
        is_left_outside = (self._outward((tail + head) / 2) * (head - tail).conjugate()).imag >= 0
        self.pen.named_vector(words, tail, head, role, side=1 if is_left_outside else -1)

    def _outward(self, point: complex) -> complex:
        view = self.pen.view
        return point - view.from_paper(view.box.center)
