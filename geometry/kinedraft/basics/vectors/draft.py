"""The sheet of a problem in vectors, on which each given vector can be dragged."""

import math
from collections.abc import Iterator
from functools import partial

from kinedraft.basics.vectors import views
from kinedraft.basics.vectors.checks import faults_of
from kinedraft.basics.vectors.design import Problem, Side, Vectors
from kinedraft.basics.vectors.model import VectorsModel
from kinedraft.basics.vectors.sum_steps import draw_sum
from kinedraft.basics.vectors.triangle_steps import draw_triangle
from kinedraft.basics.vectors.views import DIRECTION_LINE, GIVEN, POLYGON
from kinedraft.drawing.draft import Draft
from kinedraft.drawing.fault_marks import mark_faults
from kinedraft.drawing.framing import scale_of
from kinedraft.drawing.handles import Handle, size_at
from kinedraft.drawing.layout.panels import Panel
from kinedraft.drawing.sheet import STILL, Motion
from kinedraft.field_paths import Changes, Edits
from kinedraft.numerics.rounding import snap
from kinedraft.plane.points import bearing, heading


class VectorsDraft(Draft[VectorsModel]):
    """The figure is drawn from the design alone. The model's answers serve only to frame it."""

    views_are_fixed = True
    title = "Vectors"

    @property
    def scale(self) -> str:
        """A vector's scale is no ratio, so it is written on the views."""
        return "as shown"

    def panels(self) -> list[Panel]:
        """Return the figure, with what is given beside it."""
        return [views.panel(self.model)]

    def construct(self) -> None:
        """Draw the polygon or the triangle, and measure each vector that it gives."""
        self._found = draw_sum(self) if self.model.design.problem is Problem.SUM else draw_triangle(self)
        for name, vector in self._found.items():
            self.measure(f"{name}.size", abs(vector))
            self.measure(f"{name}.x", vector.real)
            self.measure(f"{name}.y", vector.imag)
            if vector:
                self.measure(f"{name}.direction", bearing(vector))

    def summary(self) -> str:
        """Give the resultant, and the scale."""
        view = self.board.views[POLYGON]
        return f"{self._answer}. {scale_of(view, view.x, self.units)}"

    def conclude(self) -> None:
        """Add the handles, the mark of any fault, and a closing remark."""
        design = self.model.design
        direction_line = DIRECTION_LINE * self.pen(GIVEN).mm
        handles_for = _sum_handles if design.problem is Problem.SUM else _triangle_handles
        for handle in handles_for(design, direction_line):
            self.add_handle(handle, from_step=0)
        mark_faults(self.board, faults_of(self.model), [POLYGON])
        remark = f"{self._answer}. Drag any of the given vectors, and the figure follows."
        self.board.remark("The finished figure", remark)

    def motion(self) -> Motion:
        """Return the handles, with no motion."""
        pose = self.take_pose()
        return STILL._replace(pose=lambda phase, _mode: pose(phase))

    @property
    def _answer(self) -> str:
        if not self._found:
            return "There is no triangle"
        return f"The resultant is {views.vector_in_words(self, self._found['resultant'])}"


def _sum_handles(design: Vectors, direction_line: float) -> Iterator[Handle]:
    def drag_vector(field: str, index: int, pointer: complex, pixel: float) -> Changes:
        rows = getattr(design, field).rows.tolist()
        rows[index] = [size_at(abs(pointer), pixel), _whole_degrees(pointer)]
        return {(field,): rows}

    def drag_line(index: int, pointer: complex, _pixel: float) -> Changes:
        return {("lines", index): _whole_degrees(pointer)}

    for field, vectors in (("vectors", design.added), ("subtract", design.subtracted)):
        for index, vector in enumerate(vectors):
            yield Handle("Vector", GIVEN, vector, partial(drag_vector, field, index))
    for index, angle in enumerate(design.lines or ()):
        yield Handle("Line", GIVEN, direction_line * heading(math.radians(angle)), partial(drag_line, index))


def _triangle_handles(design: Vectors, direction_line: float) -> Iterator[Handle]:
    for name, side in design.sides.items():
        if side.unknowns < 2:
            end = (side.size or direction_line) * views.shown_heading(name, side)
            yield Handle(name.capitalize(), GIVEN, end, partial(_drag_side, name, side))


def _drag_side(name: str, side: Side, pointer: complex, pixel: float) -> Changes:
    """Change what is known of the side, and leave the rest unknown."""
    changes: Edits = {}
    if side.size is not None:
        changes[name, "size"] = size_at(abs(pointer), pixel)
    if side.direction is not None:
        changes[name, "direction"] = _whole_degrees(pointer)
    return changes


def _whole_degrees(pointer: complex) -> float:
    return snap(bearing(pointer), 1.0) % 360
