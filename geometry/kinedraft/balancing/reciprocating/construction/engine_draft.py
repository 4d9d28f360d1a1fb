"""What the sheets of all engines share: the engine itself, its handles and its motion."""

import cmath
import math
from collections.abc import Mapping, Sequence
from functools import cached_property, partial

from kinedraft.balancing.measures import amount_in
from kinedraft.balancing.reciprocating.construction.picture import (
    END,
    SIDE,
    TITLE,
    WEIGHT_RADIUS,
    EnginePicture,
    Weight,
)
from kinedraft.balancing.reciprocating.cylinders import crankpins, on_one_turn, stated_cylinders, toward
from kinedraft.balancing.reciprocating.model import EngineModel
from kinedraft.balancing.reciprocating.results import dimension_of
from kinedraft.balancing.reciprocating.tabulated import Tabulated
from kinedraft.balancing.rotating.handles import turned
from kinedraft.balancing.shared_fields import Type
from kinedraft.drawing.draft import Draft
from kinedraft.drawing.handles import Handle
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.drawing.sheet import Motion, View
from kinedraft.errors import listed
from kinedraft.field_paths import FieldPath
from kinedraft.units.showing import format_amount, format_number

ARC_GAP = 3.0  # millimeters, from the crank's circle to the arrow of its rotation
THETA_ARC = 0.65  # these two are of the crank
NARROW_THETA_ARC = 1.3
NARROW_THETA = 40.0  # degrees, for which there is no room inside the crank's circle
V_ARC = 0.85  # of the way to the cylinders
CRANK_HANDLE = -45.0  # degrees from the crank, round its circle
REFERENCE_OVERRUN = 7.0  # millimeters, over the heads
ROTATION_ARC = (math.radians(140), math.radians(60))  # from the center line: where its arrow starts, and its sweep


class EngineDraft(Draft[EngineModel]):
    """Its data come from the design alone. The model gives only the curves of the shaking force, and the summary."""

    title = "Engine balance"
    usual_angle = 0.0  # of the shaft, where the design states none

    @cached_property
    def table(self) -> Tabulated:
        """The cylinders, with the shaft where it is drawn."""
        design = self.model.design
        shaft = self.usual_angle if design.stated_angle is None else design.stated_angle
        return Tabulated(design, stated_cylinders(design), shaft)

    @cached_property
    def picture(self) -> EnginePicture:
        """The engine's two views."""
        return EnginePicture(self.model.design, self.table.cylinders)

    def choose_views(self) -> Mapping[str, View]:
        """Lay the sheet out again if a drag has changed the table's units, as from grams to kilograms."""
        unit = self.table.measures.unbalance.name
        if self.held and all(view.x.unit != unit for view in self.held.views.values()):
            return self.lay_out()
        return super().choose_views()

    def summary(self) -> str:
        """Say what is left unbalanced."""
        left = [
            f"a {effect.words} of {self.quantity(harmonic.greatest, dimension_of(effect.is_couple))}"
            for effect, harmonic in self.model.harmonics.items()
            if harmonic.greatest
        ]
        if not left:
            return f"The {listed(f'{effect.words}s' for effect in self.model.harmonics)} cancel"
        return f"The engine leaves {listed(left)}{'' if self.model.design.has_speed else ' at 1 rad/s'}"

    def motion(self) -> Motion:
        """The phase is counted from where the shaft is drawn. With no graph to figure that, its readings do."""
        motion = super().motion()
        if not motion.endless:
            return motion
        start = self.table.shaft
        return motion._replace(reading=lambda phase: start + phase, phase_at=lambda angle: angle - start)

    def draw_engine(self) -> None:
        """Make the steps that draw the end view, and any side view."""
        picture = self.picture
        shaft = self.table.shaft
        with self.step("The engine", self._engine_caption()):
            pen = self.pen(END)
            self.title_view(pen, TITLE)
            picture.draw_end_view(pen)
            self._dimension_end_view(pen)
            self.animate(pen, lambda pen, phase: picture.move_end_view(pen, shaft + phase))
            self._add_end_handles(pen)
        if not picture.has_side_view:
            return
        caption = "Draw it from the side, with each cylinder in its own plane."
        if picture.is_locomotive:
            caption = "Draw it from above, with the cranks between the wheels A and B."
        else:
            middle = "stated" if self.model.design.couples_about is not None else "middle"
            caption += f" Take couples about the {middle} plane. If the forces cancel, any plane gives the same couple."
        with self.step("The planes", caption):
            pen = self.pen(SIDE)
            picture.draw_side_view(pen)
            if not picture.is_locomotive:
                self._mark_reference(pen)
            self.animate(pen, lambda pen, phase: picture.move_side_view(pen, shaft + phase))
            self._add_side_handles(pen)

    def draw_crank_weights(self) -> None:
        """Make the step that puts a balance mass opposite each crank, if the engine has any."""
        design = self.model.design
        weights = self.picture.crank_weights()
        if not weights:
            return
        table = self.table
        pin = crankpins(design, table.cylinders)[0]
        radius = design.balance_radius or pin[0].crank
        which = "each" if len(weights) > 1 else "the"
        caption = f"Put a balance mass B opposite {which} crank, at b = {self.length(radius)}."
        if design.balanced is not None:
            revolving = format_number(table.size(sum(each.revolving for each in pin)))
            reciprocating = format_number(table.size(sum(each.amplitude(1) for each in pin)))
            mass = amount_in(sum(each.counterweight for each in pin) / radius, table.measures.mass)
            numbers = f"({revolving} + {format_number(design.balanced)} × {reciprocating})"
            caption += (
                " It cancels the revolving m r, and a fraction c of the reciprocating m r on its crank."
                f"\nB = (revolving + c × reciprocating) / b = {numbers} "
                f"/ {format_number(radius / table.measures.length.size)} = {mass}"
            )
        with self.step("The balance mass", caption):
            self.show_weights([weights[0]._replace(name="B"), *weights[1:]])

    def show_weights(self, weights: Sequence[Weight]) -> None:
        """Add balance masses to the running engine, with a handle for their radius. Call it inside a step."""
        picture = self.picture
        shaft = self.table.shaft
        pen = self.pen(END)
        self.animate(pen, lambda pen, phase: picture.draw_weights(pen, weights, shaft + phase))
        place = weights[0].place * picture.datum * toward(shaft)
        self.add_slider(f"Radius of {weights[0].name}", pen, place, "balance_radius", place / abs(place))

    def _engine_caption(self) -> str:
        design = self.model.design
        caption = "Look along the shaft, which turns counterclockwise."
        if design.type is Type.IN_LINE and design.firing_order:
            interval = format_amount(design.firing_interval, "°")
            caption += (
                f" The cylinders fire {interval} apart, so in the order {design.firing_order} "
                "each crank is that far behind the last."
            )
        if design.type is not Type.LOCOMOTIVE:
            caption += (
                f" Draw the engine with the shaft at θ = {format_amount(self.table.shaft, '°')} from the center line."
            )
        if not self.table.cylinders[0].rod:
            caption += " No rod is given, so one of a usual length is drawn, and only the primary forces are found."
        return caption

    def _dimension_end_view(self, pen: Pen) -> None:
        picture = self.picture
        design = self.model.design
        first = self.table.cylinders[0]
        has_balls = design.has_balance_masses and not picture.is_locomotive  # whose own are inside its wheel
        ring = picture.turning_radius + (ARC_GAP + (WEIGHT_RADIUS if has_balls else 0.0)) * pen.mm
        start, sweep = ROTATION_ARC
        if design.type is not Type.RADIAL:
            pen.turning_arrow(0j, ring * picture.datum * cmath.rect(1, -start - sweep), sweep, Role.VELOCITY)
        if design.stated_angle and on_one_turn(first.angle) == 0:
            theta = design.stated_angle % 360
            radius = first.crank * (THETA_ARC if theta > NARROW_THETA else NARROW_THETA_ARC)
            pen.swing(0j, radius * picture.datum, math.radians(theta), "θ")
        if design.type is Type.V_ENGINE and design.v_angle:
            right = V_ARC * (picture.rod(first) - first.crank) * picture.axis(self.table.cylinders[1])
            pen.swing(0j, right, math.radians(design.v_angle))

    def _mark_reference(self, pen: Pen) -> None:
        picture = self.picture
        highest = picture.height(picture.cylinders)
        foot = picture.from_the_side(self.table.reference, picture.foot)
        top = complex(foot.real, highest + REFERENCE_OVERRUN * pen.mm)
        if pen.shows(foot):
            pen.line(foot, top, Role.DIMENSION)
            pen.label("R.P.", top, 1, Role.DIMENSION)

    def _add_end_handles(self, pen: Pen) -> None:
        picture = self.picture
        design = self.model.design
        shaft = self.table.shaft
        first = self.table.cylinders[0]
        pin = picture.crankpin(first, shaft)
        axis = picture.axis(first)
        if design.stated_angle is not None:
            self._add_turning("Shaft's angle", pen, pin, ("crank_angle",))
        if not (design.cylinders and design.cylinders[0].crank):
            on_circle = pin * toward(CRANK_HANDLE)
            self.add_slider("Crank", pen, on_circle, "crank", on_circle / first.crank)
            self.add_slider("Stroke", pen, on_circle, "stroke", on_circle / first.crank / 2)
        if first.rod and not (design.cylinders and design.cylinders[0].rod):
            self.add_slider("Rod", pen, picture.piston(first, shaft), "rod", axis)
            self.add_slider("Rod ÷ crank", pen, picture.piston(first, shaft), "rod_ratio", axis * first.crank)
        if design.type is Type.V_ENGINE:
            head = picture.head(first) * axis
            self.add_slider("V angle", pen, head, "v_angle", 1j * head * math.radians(0.5), least=1)
        for index, each in enumerate(self.table.cylinders if design.type is Type.ENGINE else ()):
            if index:
                self._add_turning(
                    f"Crank {each.name}", pen, picture.crankpin(each, shaft), ("cylinders", index, "angle")
                )

    def _add_turning(self, name: str, pen: Pen, at: complex, path: FieldPath) -> None:
        drag = partial(turned, path, self.model.design.find(path), at)
        self.add_handle(Handle(name, pen.view.name, at, drag))

    def _add_side_handles(self, pen: Pen) -> None:
        picture = self.picture
        design = self.model.design
        way = picture.along_shaft
        feet = [picture.from_the_side(plane, picture.foot) for plane in picture.planes]
        if design.type is Type.ENGINE:
            for index, each in enumerate(self.table.cylinders):
                foot = picture.from_the_side(each.plane, picture.foot)
                self.add_slider(f"Plane of {each.name}", pen, foot, ("cylinders", index, "plane"), way, -math.inf)
        elif design.gaps:
            for index, foot in enumerate(feet[1:]):
                self.add_slider(f"Gap {index + 1}", pen, foot, ("gaps", index), way)
        else:
            self.add_slider("Pitch", pen, feet[-1], "pitch", way * (len(feet) - 1))
        if picture.is_locomotive:
            wheel = picture.from_the_side(picture.wheels["B"], 0j)
            self.add_slider("Wheels apart", pen, wheel, "wheel_spacing", way / 2)
