"""What the belts that lie in one plane share: the section of a groove, and the triangle of the load on a shaft."""

import math

from kinedraft.drawing import symbols
from kinedraft.drawing.layout.panels import (
    Figure,
    Panel,
)
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Box, bounds
from kinedraft.drives.belt.design import Section
from kinedraft.drives.belt.draft import BeltDraft
from kinedraft.drives.sketching import Sketch, force_named, force_unit, title_force_view
from kinedraft.plane.figures import Line
from kinedraft.plane.points import heading, unit
from kinedraft.units.showing import format_amount, format_number

SHAFT = "shaft"
GROOVE = "groove"

SHAFT_WEIGHT = 0.22  # these two are shares of the sheet
GROOVE_WEIGHT = 0.2
FLATTEST_TRIANGLE = 0.04  # of forces that a small print shows: its height over its length

# These are millimeters of paper.
GROOVE_MARGIN = 3
NORMAL_FORCE = 9

# The groove is a sketch, in a unit of its own. Its sides press on the belt at the level 0.
GROOVE_EXTENT = Box(-2.1, -1.3, 2.1, 1.3)
GROOVE_HALF_WIDTH = 0.6
GROOVE_LIP = 0.5
GROOVE_DEPTH = 0.6
RIM_WALL = 0.4
RIM_BOTTOM = -1.1
BELT_BOTTOM = -0.3
BELT_TOP = 0.4


class PlaneBeltDraft(BeltDraft):
    """The driver turns clockwise about O, and both of its spans lead to the right."""

    def force_panels(self) -> list[Panel]:
        """Return the load on the shafts if there is one, and any groove."""
        panels: list[Panel] = []
        if self.model.tensions and self.drawn_tensions.tight > self.drawn_tensions.centrifugal:
            unit_name = force_unit(self.units).name
            panels.append(Figure(SHAFT, "Shaft load", self._shaft_load_extent(), weight=SHAFT_WEIGHT, unit=unit_name))
        if self.model.design.section is Section.V:
            panels.append(Sketch(GROOVE, "Groove", GROOVE_EXTENT, weight=GROOVE_WEIGHT, margin=GROOVE_MARGIN))
        return panels

    def spare_views(self) -> list[str]:
        """If the spans are nearly parallel, or one is nearly idle, the triangle of their forces is a mere line."""
        tight, slack, centrifugal = self.drawn_tensions
        pulls = tight - centrifugal, slack - centrifugal
        height = pulls[0] * pulls[1] * abs(math.sin(self.model.route.wraps.driver))
        return [SHAFT] if height < FLATTEST_TRIANGLE * sum(pulls) ** 2 else []

    def _shaft_load_extent(self) -> Box:
        tight, slack, centrifugal = self.drawn_tensions
        direction = heading((self.model.route.wraps.driver - math.pi) / 2)
        corner = (tight - centrifugal) * direction
        return bounds([0j, corner, corner + (slack - centrifugal) / direction])

    def draw_groove(self, pen: Pen) -> None:
        """Draw the belt's section in its groove."""
        groove_angle = self.model.design.groove_angle
        half_angle = math.radians(groove_angle) / 2
        right_side = Line(complex(GROOVE_HALF_WIDTH), heading(math.pi / 2 - half_angle))

        def on_side(level: float) -> complex:
            return right_side.meet(Line(1j * level, 1))

        # A wide groove is made shallower, so that its sides do not meet.
        floor = on_side(-min(GROOVE_DEPTH, GROOVE_HALF_WIDTH / 2 / math.tan(half_angle)))
        lip = on_side(GROOVE_LIP)
        caption = (
            "Draw the belt in its groove. It wedges there, so the two sides press on it with forces N, and it grips "
            "as a flat belt would with more friction.\n"
            f"μ′ = μ / sin ½β = {format_number(self.model.design.friction)} / sin {format_number(groove_angle / 2)}° = "
            f"{format_number(self.model.effective_friction)}"
        )
        with self.step("The groove", caption):
            pen.title("Groove", "not to scale")
            rim = [floor, lip, lip + RIM_WALL, complex(lip.real + RIM_WALL, RIM_BOTTOM)]
            pen.section(_with_left_half(rim))
            pen.body(_with_left_half([on_side(BELT_BOTTOM), on_side(BELT_TOP)]), Role.MATE)
            normal = 1j * right_side.direction
            symbols.force(pen, "N", right_side.point, normal, NORMAL_FORCE, pushes=True)
            symbols.force(pen, "N", -right_side.point, -normal.conjugate(), NORMAL_FORCE, pushes=True)
            pen.label(f"β = {format_number(groove_angle)}°", 1j * GROOVE_LIP, 1j, Role.DIMENSION)

    def draw_shaft_load(self, pen: Pen, along_tight: complex, along_slack: complex) -> None:
        """Add the two tensions, which act along the spans as those lead away from the driver."""
        tensions = self.drawn_tensions
        shown = force_unit(self.units)
        corner = (tensions.tight - tensions.centrifugal) * unit(along_tight)
        end = corner + (tensions.slack - tensions.centrifugal) * unit(along_slack)
        self.measure("shaft_load", abs(end) * shown.size * self.model.design.belts)
        caption = "Draw the two tensions end to end, each parallel to its span."
        if tensions.centrifugal:
            caption += " First take away the centrifugal tension Tc, which no pulley feels."
        caption += f" Their sum is the pull of one belt on each shaft.\nR = {format_amount(abs(end), shown.name)}"
        less = " − Tc" if tensions.centrifugal else ""
        outside = 1 if corner.imag > 0 else -1
        with self.step("The load on the shafts", caption):
            title_force_view(pen, "Shaft load" if self.model.design.belts == 1 else "Load of one belt", self.units)
            pen.named_vector(f"T₁{less}", 0j, corner, Role.FORCE, outside)
            pen.named_vector(f"T₂{less}", corner, end, Role.FORCE, outside)
            pen.named_vector(force_named("R", abs(end), self.units), 0j, end, Role.GRAPH, -outside)


def _with_left_half(right_half: list[complex]) -> list[complex]:
    return right_half + [-corner.conjugate() for corner in reversed(right_half)]
