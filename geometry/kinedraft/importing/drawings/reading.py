"""From a DXF file to a design."""

from functools import cached_property

from kinedraft.cams.given.design import CamOutline
from kinedraft.document.errors import DesignError
from kinedraft.importing.axes import given_axis
from kinedraft.importing.choices import Choices, Notes
from kinedraft.importing.drawings.contours import choose_contour
from kinedraft.importing.drawings.entities import read_figure
from kinedraft.importing.drawings.joining import join
from kinedraft.importing.outlines import outline_from_contour
from kinedraft.importing.shapes import Shape
from kinedraft.importing.units import WIDTHS, Evidence, settle_unit
from kinedraft.importing.wording import at_most, counted, was_or_were

NEARLY_ALL = 0.9


class Drawing:
    """The contours of a DXF file."""

    def __init__(self, raw: bytes) -> None:
        self._figure = read_figure(raw)
        self._joined = join(self._figure.chains)

    @cached_property
    def shapes(self) -> list[Shape]:
        """The closed contours, the largest first."""
        on_curves = self._figure.on_curves
        return [
            Shape(contour, is_spline=sum(arc.start in on_curves for arc in contour) >= NEARLY_ALL * len(contour))
            for contour in self._joined.contours
        ]

    def design(self, choices: Choices, notes: Notes) -> CamOutline:
        try:
            outline = choose_contour(self._joined, self.shapes, choices, notes)
        except DesignError as error:
            if not self.shapes:  # the outline may be among what was left out
                error.reason = f"{error.reason} {self._entities_left_out()}".rstrip()
            raise
        measure = settle_unit(outline.width, WIDTHS, Evidence(self._figure.declared), choices, notes)
        holes = [shape for shape in self.shapes if outline.holds(shape)]
        design = outline_from_contour(outline, holes, given_axis(choices, measure), measure, choices, notes)
        if self._figure.plane:
            notes.found.append(f"It is drawn on {self._figure.plane}.")
        if self._joined.bridged:
            widest = at_most(self._joined.bridged * measure.factor, design.units)
            notes.found.append(f"Gaps of up to {widest} were closed.")
        for count, noun, which in (
            (len(self.shapes) - len(holes) - 1, "contour", "outside the cam"),
            (len(self._joined.open_runs), "line", "with a loose end"),
            (self._joined.doubled, "line", "drawn twice"),
        ):
            if count:
                notes.found.append(f"{counted(count, noun)} {which} {was_or_were(count)} left out.")
        if entities := self._entities_left_out():
            notes.found.append(entities)
        return design

    def _entities_left_out(self) -> str:
        parts = [f"{why} ({count:,})" for why, count in self._figure.left_out.items()]
        return f"Entities left out: {'; '.join(parts)}." if parts else ""
