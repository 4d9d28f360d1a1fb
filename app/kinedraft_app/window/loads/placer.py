"""The instrument that puts one load on a linkage's space diagram."""

from collections.abc import Callable

from PySide6.QtGui import QKeyEvent, QPainter

from kinedraft.errors import DesignError
from kinedraft.field_paths import FieldPath
from kinedraft.kinds import model_of
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.sketcher.load_tools import LoadTool, whole_degrees
from kinedraft.linkages.sketcher.picking import Pick, Picker
from kinedraft.units.showing import format_amount, place_in_words
from kinedraft_app.window.board.canvas import Canvas
from kinedraft_app.window.board.one_use_tool import OneUseTool
from kinedraft_app.window.board.overlays import Overlay
from kinedraft_app.window.board.sketcher import paint_sign


class LoadPlacer(OneUseTool):
    """It works on whatever construction is on show, in the position that is shown."""

    def __init__(self, canvas: Canvas, tool: LoadTool, placed: Callable[[FieldPath], object]) -> None:
        """`placed` is given the field of the new load's size, once that is in the design."""
        self.label = tool.name
        super().__init__(canvas)
        self.tool = tool
        self._placed = placed
        self._picks: list[Pick] = []
        self._pointer: Pick | None = None
        self._picker: Picker | None = None

    @property
    def request(self) -> str:
        """What to click next."""
        return f"{self.tool.prompts[len(self._picks)]} Esc gives up."

    @property
    def awaits_a_number(self) -> bool:
        """The size is typed afterward, in the inspector."""
        return False

    def point_at(self, point: complex, pixel: float) -> None:
        """Snap to what is under the pointer."""
        self._pointer = self._pick(point, pixel)
        self.canvas.update()

    def click(self, point: complex, pixel: float) -> None:
        """Take a pick, and add the load once there are enough."""
        picks = [*self._picks, self._pick(point, pixel)]
        assert self._picker
        document = self.canvas.document
        try:
            new_load = self.tool.load_from(self._model(), self._picker.figure, picks)
        except DesignError as error:
            self.prompt(error.reason)
            return
        if new_load is None:
            self._picks = picks
            self.prompt()
            return
        self.put_away()
        document.edit(f"Add a {self.tool.name.lower()}", new_load.changes)
        document.jobs.after(lambda: self._placed(new_load.size_field))

    def key(self, event: QKeyEvent) -> None:
        """Give up."""
        self.put_away()

    def paint(self, painter: QPainter) -> None:
        """Paint the pointer's sign and what it has caught, and a band from the first pick."""
        pointer = self._pointer
        if pointer is None:
            return
        view = self.canvas.document.sheet.main
        overlay = Overlay(painter, self.canvas.placement)
        overlay.band(view.to_paper((self._picks or [pointer])[0].at), view.to_paper(pointer.at))
        paint_sign(painter, pointer, self.canvas.on_screen(view.name, pointer.at))
        overlay.words(view.to_paper(pointer.at), self._reading(pointer))

    @property
    def _is_aiming(self) -> bool:
        return bool(self._picks) and not self.tool.has_two_ends

    def _reading(self, pointer: Pick) -> str:
        if self._is_aiming:
            return format_amount(whole_degrees(pointer.at - self._picks[0].at), "°")
        return pointer.snap or (f"fixed at {place_in_words(pointer.at)}" if self.tool.has_two_ends else "")

    def _model(self) -> LinkageModel:
        model = model_of(self.canvas.document.design)
        assert isinstance(model, LinkageModel)
        return model

    def _pick(self, point: complex, pixel: float) -> Pick:
        if self._picker is None:  # the tool is put away if the design or the phase changes
            model = self._model()
            figure = model.figure if model.fault else model.figure_at(self.canvas.playhead.phase)
            self._picker = Picker(model, self.canvas.document.sheet.main, figure)
        return self._picker.pick_body(point, pixel, self._picks[0].at if self._is_aiming else None)
