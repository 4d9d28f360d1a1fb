"""The design of a plate cam."""

from typing import Annotated, ClassVar

from kinedraft.cams import editing
from kinedraft.cams.contact import Mechanism
from kinedraft.cams.follower import Follower
from kinedraft.cams.segments import Action, Segment, Stroke, strokes_of
from kinedraft.document.design import Design
from kinedraft.document.fields import Count, Quantity, Spec
from kinedraft.document.machining import Keyway, Machining, tolerance_of
from kinedraft.document.quantities import Dimension
from kinedraft.document.rotation import Rotation, rotation_of
from kinedraft.drawing.handles import Changes

_DRAFTING = "Construction and limits"


class PlateCam(Design):
    kind: ClassVar[str] = "plate-cam"

    base_radius: Annotated[float, Quantity("Base radius", "The smallest radius of the working profile.")]
    rotation: Annotated[Rotation, rotation_of("the cam")] = Rotation.CW
    speed: Annotated[
        float | None,
        Quantity("Speed", "Of the cam. Without it, graphs are per radian.", Dimension.SPEED, 1e-6, 1e6, blank="none"),
    ] = None
    bore: Annotated[float | None, Quantity("Bore", "The diameter of the hole for the shaft.", blank="none")] = None
    divisions: Annotated[
        int, Count("Divisions", "Of each rise and return, in the construction.", 2, 36, section=_DRAFTING)
    ] = 6
    pressure_angle_limit: Annotated[
        float | None,
        Quantity(
            "Pressure limit",
            "A larger pressure angle is warned of: by default 30° translating and 35° oscillating.",
            Dimension.ANGLE,
            1,
            89,
            blank="usual",
            section=_DRAFTING,
        ),
    ] = None
    return_pressure_angle_limit: Annotated[
        float | None,
        Quantity(
            "Limit on return",
            "For a follower that a spring brings back, and that can stand more then.",
            Dimension.ANGLE,
            1,
            89,
            blank="the same",
            section=_DRAFTING,
        ),
    ] = None
    follower: Annotated[Follower, Spec("Follower", "A [follower] table says what bears on the cam.")]
    segments: Annotated[
        tuple[Segment, ...], Spec("Motion", "One [[segments]] table for each rise, dwell and return, in order.")
    ]
    keyway: Annotated[Keyway | None, Spec("Keyway", "A [keyway] table cuts one in the bore.")] = None
    machining: Annotated[Machining, Spec("Machining", "A [machining] table says how to cut the part.")] = Machining()

    @property
    def sense(self) -> int:
        return self.rotation.sense

    @property
    def lift_unit(self) -> str:
        return "°" if self.follower.swings else self.units.value

    def strokes(self) -> tuple[Stroke, ...]:
        return strokes_of(self.segments, self.lift_unit)

    def seat(self, stroke: float) -> Mechanism:
        return self.follower.seat(self.base_radius, stroke, self.sense)

    def pressure_limit(self, action: Action) -> float:
        limit = self.pressure_angle_limit or (35.0 if self.follower.swings else 30.0)
        return self.return_pressure_angle_limit or limit if action is Action.RETURN else limit

    def dimension_of(self, spec: Quantity) -> Dimension:
        if spec.dimension is Dimension.TRAVEL:
            return Dimension.ANGLE if self.follower.swings else Dimension.LENGTH
        return spec.dimension

    def verify(self) -> None:
        self.follower.verify()
        self.seat(max(stroke.level for stroke in self.strokes()))
        if self.keyway:
            self.keyway.verify(self.bore)
        tolerance_of(self)

    def companions(self, changes: Changes) -> Changes:
        return editing.companions(self, changes)
