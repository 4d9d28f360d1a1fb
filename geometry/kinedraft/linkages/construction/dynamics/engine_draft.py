"""An engine's piston effort and crank effort, and its rod's two equivalent masses."""

from collections.abc import Sequence
from functools import cached_property

from kinedraft.drawing.cropping import CroppedPen
from kinedraft.drawing.layout.panels import Panel
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import bounds
from kinedraft.linkages.analysis.engine import Engine, engine_of
from kinedraft.linkages.analysis.klein_points import klein_points
from kinedraft.linkages.analysis.polygons import polygons_of
from kinedraft.linkages.construction import klein, layout, rows
from kinedraft.linkages.construction.draft import LinkageDraft
from kinedraft.linkages.construction.dynamics import effort_steps
from kinedraft.linkages.construction.dynamics.draft import DynamicsDraft
from kinedraft.linkages.construction.dynamics.effort_steps import (
    FRICTION,
    PISTON,
    THRUSTS,
    TORQUES,
    EffortSteps,
    crank_corner,
)
from kinedraft.linkages.construction.dynamics.rod_steps import RodSteps, enlarged_corners, rod_panel
from kinedraft.linkages.construction.polygon_layout import PolygonPanel
from kinedraft.linkages.construction.sizes import between
from kinedraft.linkages.dynamics.drawn_loads import DrawnMotion
from kinedraft.linkages.dynamics.efforts import Efforts, EquivalentMasses, Rod
from kinedraft.linkages.forces.joints import slide_friction
from kinedraft.linkages.forces.masses import masses_of
from kinedraft.linkages.forces.sites import site_of_slider
from kinedraft.linkages.solver.chain import CLOSE
from kinedraft.linkages.solver.figure import Figure

# Each view's share of the sheet. On a print, the rod's two views would be squeezed over the problem's words.
WEIGHTS = {"space": 5.0, "rod": 0.45, "acceleration": 0.45, THRUSTS: 0.5, FRICTION: 0.15}
PRINTED_WEIGHTS = WEIGHTS | {"space": 6.0, "rod": 0.8, "acceleration": 1.4, THRUSTS: 1.2}
THRUSTS_MARGIN = 9.0  # millimeters of paper, for the names of the sides
FARTHEST_W = 1.0  # of the mechanism's size: the view is widened so far to take in the point W

JAMMED = (
    "No triangle of forces can be drawn here. The rod is perpendicular to the guide, or within the angle of friction "
    "of that, so the slider would jam."
)


class _EngineKlein(klein.Klein):
    """As much of Klein's construction as the forces need."""

    def __init__(self, draft: LinkageDraft) -> None:
        """The view is fitted to the stated position. In any other, the circles stop short of its words."""
        super().__init__(draft)
        if not draft.page.printed:
            view = self.pen.view
            self.pen = CroppedPen(view._replace(box=layout.above_legend(view.box)), self.pen.drawn)

    def draw_w(self) -> None:
        """Find W, where the rod's line crosses the shaft's perpendicular to the guide."""
        assert self.found
        self._point_w(self.found.w)


class EngineDraft(DynamicsDraft[Efforts]):
    """Klein's construction, the rod's masses, the forces along the guide, two triangles, and the torques."""

    takes_as_given = (*DynamicsDraft.takes_as_given, "cycle.driver_at")

    @cached_property
    def engine(self) -> Engine:
        """The crank, the rod and the slider."""
        engine = engine_of(self.chain)
        assert engine
        return engine

    @cached_property
    def rod(self) -> Rod:
        """The rod's length and its mass."""
        return Rod.of(self.chain, self.engine, masses_of(self.model))

    @cached_property
    def _has_moving_mass(self) -> bool:
        piston = site_of_slider(self.chain, self.engine.slider).body
        return not masses_of(self.model).keys().isdisjoint((piston, self.engine.rod))

    @property
    def _has_inertia(self) -> bool:
        return self.chain.has_speed and self._has_moving_mass

    @property
    def _has_correction(self) -> bool:
        return self.chain.has_speed and bool(self.rod.mass or self.rod.inertia)

    @property
    def _has_revolving_weight(self) -> bool:
        return bool(self.chain.design.gravity and self.rod.mass)

    @cached_property
    def _parts(self) -> list[str]:
        """The names of the forces that make up the piston effort."""
        slider = self.engine.slider
        parts = ["Load"]
        if self._has_inertia:
            parts.append("Inertia")
        if self.chain.design.gravity and self._has_moving_mass and abs(slider.line.direction.imag) > CLOSE:
            parts.append("Weight")
        if slide_friction(self.chain, slider):
            parts.append("Friction")
        return parts

    def solve(self, figure: Figure, phase: float) -> Efforts | None:
        """Return the efforts, unless the rod is too near to perpendicular to the guide."""
        points = klein_points(figure, self.engine)
        polygons = polygons_of(figure)
        if points is None or polygons is None:
            return None
        motion = DrawnMotion(self.model, phase, figure, polygons)
        efforts = Efforts(figure, self.engine, points, motion, masses_of(self.model))
        return None if efforts.is_jammed else efforts

    def vector_panels(self, solved: Efforts | None) -> list[PolygonPanel]:
        """Return Klein's quadrilateral if the rod has a mass, any triangle of friction, and the two of the thrusts."""
        panels = []
        if self._has_inertia and self.rod.has_equivalent:
            panels.append(
                self.polygon_panel(2, enlarged_corners(solved) if solved else [], self._weight("acceleration"))
            )
        if "Friction" in self._parts:
            corners = effort_steps.friction_corners(solved) if solved else []
            panels.append(self._triangles_panel(FRICTION, "Friction", corners))
        corners = [0j, solved.effort_tip, solved.thrust_tip, crank_corner(solved)] if solved else []
        return [*panels, self._triangles_panel(THRUSTS, "Thrusts", corners)]

    def _triangles_panel(self, name: str, title: str, corners: list[complex]) -> PolygonPanel:
        return self.force_panel(name, title, bounds(list(map(self.drawn, corners))), self._weight(name), THRUSTS_MARGIN)

    def _weight(self, view: str) -> float:
        return (PRINTED_WEIGHTS if self.page.printed and self.rod.has_equivalent else WEIGHTS)[view]

    def method_panels(self) -> Sequence[Panel]:
        """Return the space diagram, and those other views that this engine's data call for."""
        extent = self.extent()
        if self._has_inertia:
            extent = extent.joined(klein.extent_of(self.fitted_figure, is_still=True))
        if self.fitted:
            extent = layout.widened(extent, [self.fitted.klein.w], FARTHEST_W)
        panels: list[Panel] = [self.space_panel(extent, weight=self._weight("space"))]
        if self.rod.has_equivalent:
            panels.append(rod_panel(self.rod, self._weight("rod")))
        panels += self.fitted_panels()
        if len(self._parts) > 1:
            panels.append(effort_steps.piston_panel(len(self._parts)))
        torques = 2 + sum((self._has_correction, self._has_revolving_weight, self._has_inertia))
        return [*panels, effort_steps.torques_panel(torques)]

    def spare_views(self) -> Sequence[str]:
        """Return the friction and the two sums, if the rod's views need their room. The answers have their outcome."""
        friction = [FRICTION] if "Friction" in self._parts else []
        return [*friction, PISTON, TORQUES] if self.rod.has_equivalent else []

    @property
    def lists_lengths(self) -> bool:
        """A print with Klein's construction does, since that leaves no room by the crank."""
        return self.page.printed and self._has_inertia

    def draw_key(self, pen: Pen) -> None:
        """Write the two lengths under the title."""
        engine = self.engine
        links = (engine.center, engine.pin), (engine.pin, engine.slider.point)
        lengths = ", ".join(between(self.figure, *ends).in_words(self.units) for ends in links)
        rows.write_note(pen, lengths, role=Role.DIMENSION)

    def draw_method(self) -> None:
        """Draw the accelerations and the masses, if there are any, and then the forces."""
        efforts = self.solved
        if efforts is None:
            self.board.remark("No construction here", JAMMED)
            return
        kleins = _EngineKlein(self)
        kleins.draw_w()
        if self._has_inertia:
            kleins.draw_accelerations()
        self.letter_centers([self.engine.rod])
        rod_steps = RodSteps(self, efforts)
        if self.rod.has_equivalent:
            equivalent = EquivalentMasses.of(self.rod)
            rod_steps.draw_equivalent(equivalent)
            if self._has_inertia:
                rod_steps.draw_inertia_force(equivalent)
        if self.rod.mass:
            rod_steps.share_between_pins()
        if self._has_correction:
            rod_steps.draw_correction()
        steps = EffortSteps(self, efforts)
        steps.draw_piston_effort(self._parts)
        steps.draw_triangles()
        steps.draw_torques(
            with_correction=self._has_correction,
            with_weight=self._has_revolving_weight,
            with_inertia=self._has_inertia,
        )

    def answer(self) -> str:
        """Return the turning moment."""
        efforts = self.solved
        return f"Turning moment: {self.couple(efforts.sense * efforts.turning_moment)}" if efforts else ""
