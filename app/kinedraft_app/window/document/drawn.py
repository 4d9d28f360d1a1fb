"""A design with its sheet, and the drawing of one. All of it may be done on a job's thread."""

import time
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from kinedraft.document.design import Design
from kinedraft.drawing.marks import Mark
from kinedraft.drawing.paper import SCREEN
from kinedraft.drawing.sheet import Sheet
from kinedraft.kinds import checked, finding_of, machine_of, marked, sheet_of, with_answer_as_guess
from kinedraft_app.handouts.progress import Progress

if TYPE_CHECKING:  # a design that has no use for these never loads them
    from kinedraft_app.window.finding.report import Report
    from kinedraft_app.window.underlay.layer import Layer

# Draws a design in place of its kind. It is also given the last sheet that it drew, if that is still on show.
OtherDrawing: TypeAlias = Callable[[Design, Sheet | None], Sheet]


class Drawn(NamedTuple):
    """A design that has been checked and drawn. Only such a design enters a document."""

    design: Design
    sheet: Sheet
    bare: Sheet  # without the user's marks
    seconds: float  # that it took
    drawn_with: OtherDrawing | None
    underlay: "Layer | None" = None
    report: "Report | None" = None  # on its found fields
    news: str = ""  # what the edit that made it did to those

    def traced_marks(self) -> list[Mark]:
        """Return the underlay's lines, which can be snapped to."""
        return self.underlay.marks(self.sheet.main) if self.underlay else []


class Drawer(NamedTuple):
    """How a document is drawn at the moment."""

    other_drawing: OtherDrawing | None = None
    on_show: Drawn | None = None

    def draw(self, design: Design, held: Sheet | None = None, progress: Progress | None = None) -> Drawn:
        """Return the design with its sheet, in the layout of `held`. Raise `DesignError` if it cannot be built.

        Its found fields are given their answers, so that they read truly and the next search starts near by.
        """
        start = time.perf_counter()
        finding_of(design, progress)
        report = None
        if design.finds and not design.homework:  # a student's file must never hold the answer
            design = with_answer_as_guess(design)
            report = _report_on(design, progress)
        checked(design)
        if design.homework:
            from kinedraft.classroom.homework.sheets import starting_sheet

            bare = starting_sheet(design)
        elif self.other_drawing is None:
            bare = sheet_of(machine_of(design), SCREEN, held)
        else:
            bare = self.other_drawing(design, self._last_other_sheet())
        sheet = marked(bare, design, hasty=held is not None)
        seconds = time.perf_counter() - start
        return Drawn(design, sheet, bare, seconds, self.other_drawing, self._layer(design, sheet), report)

    def draw_edited(
        self, before: Design, changed: Callable[[Design], Design], progress: Progress, held: Sheet | None = None
    ) -> Drawn:
        """Return what `changed` makes of a design, with its conditions carried over. A drag gives the sheet `held`."""
        if not before.finds:
            return self.draw(changed(before), held, progress)
        from kinedraft_app.window.finding.keeping import kept_through, overruled

        kept = kept_through(before, changed, rows_may_move=held is None)
        drawn = self.draw(kept.design, held, progress)
        return drawn._replace(news=kept.news() or overruled(before, kept.design, drawn.design))

    def mark(self, design: Design, *, hasty: bool = False) -> Drawn:
        """Return the design with its sheet, when only its marks differ from those of the design on show."""
        assert self.on_show
        if design.drawn_part and machine_of(design) != machine_of(self.on_show.design):  # the marks are its edge
            return self.draw(design, self.on_show.sheet if hasty else None)
        start = time.perf_counter()
        sheet = marked(self.on_show.bare, design, hasty=hasty)
        return self.on_show._replace(design=design, sheet=sheet, seconds=time.perf_counter() - start, news="")

    def _layer(self, design: Design, sheet: Sheet) -> "Layer | None":
        if design.underlay is None:
            return None
        from kinedraft_app.window.underlay.layer import Layer

        layer = self.on_show.underlay if self.on_show else None
        if layer is None or (layer.underlay, layer.units) != (design.underlay, design.units):
            layer = Layer(design.underlay, design.units, layer)
        layer.marks(sheet.main)  # now, so that the window's thread finds them ready
        return layer

    def _last_other_sheet(self) -> Sheet | None:
        if self.on_show and self.on_show.drawn_with is self.other_drawing:
            return self.on_show.sheet
        return None


def draw(design: Design, progress: Progress | None = None) -> Drawn:
    """Return the design with its usual sheet, for a new tab."""
    return Drawer().draw(design, progress=progress)


def _report_on(design: Design, progress: Progress | None) -> "Report":
    from kinedraft_app.window.finding.report import report_on

    finding = finding_of(design, progress and (lambda _share: progress(1.0)))  # which only confirms the answer
    assert finding
    return report_on(design, finding)
