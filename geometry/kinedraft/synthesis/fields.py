"""The fields that several tasks of a synthesis share, and what each task declares about its own."""

from collections.abc import Callable, Collection, Mapping
from enum import StrEnum
from typing import Annotated, Any, NamedTuple

from kinedraft.document.design import Design
from kinedraft.document.fields import Position, Quantity
from kinedraft.document.frame_plate import FRAME, SinglePlate
from kinedraft.document.machining import Cutting, Machining
from kinedraft.document.rotation import Speed
from kinedraft.linkages.design.options import MAKING
from kinedraft.units.dimensions import Dimension


class Task(StrEnum):
    """What the linkage is to do."""

    POSITIONS = "positions"
    QUICK_RETURN = "quick-return"
    FUNCTION = "function"
    STRAIGHT_LINE = "straight-line"
    PATH = "path"
    COGNATES = "cognates"


class TaskFields(NamedTuple):
    """What one task declares. Its functions are given the whole design."""

    starter: Mapping[str, object]  # the fields of a new design
    verify: Callable[[Any], None]  # raises `DesignError` if fields are missing or contradict one another
    sizes: Callable[[Any], Collection[str]] = lambda _design: ()  # those of the `SharedSizes` that have an effect


def of_task(*tasks: Task) -> Callable[[Any], bool]:
    """Return the `when` of a field that belongs to these tasks."""
    return lambda design: design.task in tasks


def _when_used(name: str) -> Callable[[Any], bool]:
    return lambda design: name in design.task_fields.sizes(design)


class SharedSizes(Design):
    """The sizes that one task is given, and another finds."""

    ground: Annotated[
        float | None,
        Quantity(
            "Ground",
            "OQ, between the fixed pivots.",
            when=_when_used("ground"),
            blank="to suit",
            aliases="frame fixed base",
        ),
    ] = None
    crank: Annotated[float | None, Quantity("Crank", "OA, the driver.", when=_when_used("crank"), blank="to suit")] = (
        None
    )
    coupler: Annotated[float | None, Quantity("Coupler", "AB.", when=_when_used("coupler"), blank="to suit")] = None
    rocker: Annotated[
        float | None, Quantity("Rocker", "QB, the driven link.", when=_when_used("rocker"), aliases="follower lever")
    ] = None
    stroke: Annotated[
        float | None, Quantity("Stroke", "From one end of the travel to the other.", when=_when_used("stroke"))
    ] = None
    point: Annotated[
        tuple[float, float] | None,
        Position(
            "Point E, from A", "E, as [along, across] AB from A; across is to the left.", when=_when_used("point")
        ),
    ] = None


class LinkageFields(Design):
    """What is passed on to the finished linkage: how it is run, judged and cut."""

    speed: Speed = None
    transmission_limit: Annotated[
        float,
        Quantity(
            "Transmission ≥", "A smaller transmission angle is warned of.", Dimension.ANGLE, 0, 90, section=MAKING
        ),
    ] = 40.0
    pin_diameter: Annotated[
        float | None, Quantity("Pin diameter", "For the holes in the links.", section=MAKING, blank="to suit")
    ] = None
    link_width: Annotated[
        float | None, Quantity("Link width", "Of the links as they are cut.", section=MAKING, blank="to suit")
    ] = None
    frame_plate: SinglePlate = None
    machining: Cutting = Machining()

    @property
    def frame_part(self) -> str:
        """The name of the frame plate as a part."""
        return FRAME
