"""From a DXF file to a design."""

import numpy as np

from kinedraft.cams.given.design import CamOutline
from kinedraft.document.errors import DesignError
from kinedraft.importing.axes import MOST_HOLES, given_axis
from kinedraft.importing.choices import Choices, Notes
from kinedraft.importing.drawings.contours import choose_contour, has_only_a_bore
from kinedraft.importing.drawings.entities import GUIDES, read_figure
from kinedraft.importing.drawings.joining import join
from kinedraft.importing.drawings.scales import settle_scale
from kinedraft.importing.outlines import outline_from_contour
from kinedraft.importing.shapes import Shape
from kinedraft.importing.units import WIDTHS, Evidence, settle_unit
from kinedraft.importing.wording import at_most, counted, was_or_were

NEARLY_ALL = 0.9


class Drawing:
    """The contours of a DXF file."""

    def __init__(self, raw: bytes) -> None:
        self._read(raw, guide_layers=False)
        if self._figure.left_out[GUIDES] and has_only_a_bore(self.shapes):
            # The outline may be on a layer whose name only sounds like a guide's.
            self._read(raw, guide_layers=True)
            if has_only_a_bore(self.shapes):
                self._read(raw, guide_layers=False)

    def _read(self, raw: bytes, *, guide_layers: bool) -> None:
        self._figure = read_figure(raw, guide_layers=guide_layers)
        self._joined = join(self._figure.chains)
        on_curves = self._figure.on_curves
        self.shapes = [  # the largest first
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
        scale = settle_scale(self._figure.scales, choices)
        measure = settle_unit(outline.width / scale, WIDTHS, Evidence(self._figure.declared), choices, notes)
        measure = measure._replace(mm=measure.mm / scale)
        holes = [shape for shape in self.shapes if outline.holds(shape)]
        design = outline_from_contour(outline, holes, given_axis(choices, measure), measure, choices, notes)
        if self._has_an_untrimmed_keyway(holes):
            notes.found.append("Lines that cross the bore were left out. If they are a keyway, trim it and the bore.")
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

    def _has_an_untrimmed_keyway(self, holes: list[Shape]) -> bool:
        """Tell whether three or four lines start in a round hole, or on its edge, and leave it."""
        outlines = [*(hole.contour for hole in holes), *self._joined.open_runs]
        boxes = [lines for lines in outlines if len(lines) in (3, 4) and not any(line.sweep for line in lines)]
        for circle in filter(None, (hole.circle for hole in holes[:MOST_HOLES])):
            for lines in boxes[:MOST_HOLES]:
                radii = np.abs(np.array([(line.start, line.end) for line in lines]) - circle.center) / circle.radius
                if radii.min() < 1.01 and 1.05 < radii.max() < 2:
                    return True
        return False

    def _entities_left_out(self) -> str:
        parts = [f"{why} ({count:,})" for why, count in self._figure.left_out.items()]
        return f"Entities left out: {'; '.join(parts)}." if parts else ""
