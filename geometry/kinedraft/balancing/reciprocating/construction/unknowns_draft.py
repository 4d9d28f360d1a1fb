"""The sheet of an in-line engine with unknowns: a rotor's polygons find them, and the secondary ones follow."""

from kinedraft.balancing.reciprocating.checks import checks_of
from kinedraft.balancing.reciprocating.construction.crank_steps import InLineSteps
from kinedraft.balancing.reciprocating.cylinders import Cylinder
from kinedraft.balancing.reciprocating.model import EngineModel
from kinedraft.balancing.reciprocating.tabulated import Tabulated
from kinedraft.balancing.reciprocating.unknowns import as_engine_changes, filled_in
from kinedraft.balancing.rotating.draft import RotorDraft
from kinedraft.drawing.handles import Handle
from kinedraft.drawing.layout.panels import Panel
from kinedraft.drawing.paper import Page
from kinedraft.drawing.sheet import Sheet
from kinedraft.mechanism.checks import Level

SECONDARY_TABLE = "secondary_table"
SECONDARY = (2,)
SECONDARY_WEIGHT = 0.7  # of each of its polygons


class UnknownsDraft(RotorDraft):
    """Its `model` is the rotor's, and its handles change the `engine`."""

    title = "In-line engine"

    def __init__(self, engine: EngineModel, page: Page, held: Sheet | None) -> None:
        assert engine.rotor
        self.engine = engine
        super().__init__(engine.rotor, page, held)

    def panels(self) -> list[Panel]:
        """Return the rotor's views, and then those of the secondary if the rods are known."""
        if not self._has_secondary:
            return super().panels()
        return super().panels() + self._secondary_steps(self.engine.cylinders).panels(SECONDARY, SECONDARY_WEIGHT)

    def construct(self) -> None:
        """Find the unknowns, and then draw the secondary polygons with the values that were read off."""
        caption = (
            "A piston's primary force is the part along its stroke of the force that its mass would have at the "
            "crankpin. So put each mass at its crankpin, and balance them as a rotor. The stroke is along +x."
        )
        self.board.remark("Masses at the crankpins", caption)
        super().construct()
        if not self._has_secondary:
            return
        if self.measured:
            self._secondary_steps(filled_in(self.engine.design, self.measured)).draw(SECONDARY)
        else:  # the unknowns were found by trial, so nothing that follows from them is a check
            self._secondary_steps(self.engine.cylinders).draw(SECONDARY)
            self.measured.clear()

    def conclude(self) -> None:
        """End with the reason for any error, in an engine's words."""
        if errors := [check for check in checks_of(self.engine) if check.level is Level.ERROR]:
            self.board.remark("No balance", errors[0].message)
        else:
            super().conclude()

    def add_handle(self, handle: Handle, from_step: int | None = None) -> None:
        """Add one of the rotor's handles, as one of the engine's."""
        drag = handle.drag
        super().add_handle(handle._replace(drag=lambda *place: as_engine_changes(drag(*place))), from_step)

    @property
    def _has_secondary(self) -> bool:
        return any(each.rod for each in self.engine.cylinders)

    def _secondary_steps(self, cylinders: tuple[Cylinder, ...]) -> InLineSteps:
        design = self.engine.design
        return InLineSteps(self, Tabulated(design, cylinders, design.stated_angle or 0.0), SECONDARY_TABLE)
