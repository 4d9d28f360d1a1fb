"""The draftsman's moves on a body's positions: copying a triangle, and finding a pole."""

from kinedraft.drawing.pen import Pen
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.plane.figures import Circle, Line, NoMeetingError
from kinedraft.synthesis.compass import bisector, cut_arcs

Bar = tuple[complex, complex]  # the body's two stated points, in one position


def copied(point: complex, source: Bar, target: Bar, pen: Pen | None = None) -> complex:
    """Return the apex of the triangle on `target` that is equal to the one that `point` makes with `source`."""
    base = Line.through(*source)
    reach = max(abs(point - end) for end in source)
    if abs(base.across(point)) < NUDGE * reach:  # the arcs would only touch, so mark off the length
        new_base = Line.through(*target)
        return new_base.at(base.along(point)) + 1j * new_base.direction * base.across(point)
    circles = Circle(target[0], abs(point - source[0])), Circle(target[1], abs(point - source[1]))
    return cut_arcs(pen, *circles, 1 if base.across(point) > 0 else -1)


def pole_of(one: Bar, other: Bar) -> complex | None:
    """Return where the bisectors of the two points' chords meet, or None if the body does not turn."""
    close = NUDGE * abs(one[1] - one[0])
    for before, after in zip(one, other, strict=True):
        if abs(after - before) < close:
            return before
    first = bisector(one[0], other[0])
    second = bisector(one[1], other[1])
    is_parallel = abs((first.direction / second.direction).imag) < NUDGE
    if is_parallel and abs(first.across(second.point)) < close:
        # The positions are mirror images, with one bisector. The body's own line meets that at the pole.
        second = Line.through(*one)
    try:
        return first.meet(second)
    except NoMeetingError:
        return None
