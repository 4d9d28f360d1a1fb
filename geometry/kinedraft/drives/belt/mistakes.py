"""The usual mistakes with a belt. Each is the right working for some other problem."""

from collections.abc import Iterator

from kinedraft.drives.belt.model import BeltModel
from kinedraft.mechanism.mistakes import Mistake, leaving_out

BELT_CROSSED_OR_OPEN = Mistake(
    "open-for-crossed",
    "Open and crossed belts mixed",
    "This is what the other way of running the belt gives. An open belt's formulas have the difference of the radii, "
    "and a crossed belt's have their sum.",
)
GROOVE_LEFT_OUT = Mistake(
    "groove-left-out",
    "Groove left out",
    "This is what a flat belt gives. In a groove, the friction is divided by the sine of half the groove's angle.",
)
WHOLE_GROOVE_ANGLE = Mistake(
    "whole-groove-angle", "Whole groove angle", "This is what you get with the whole angle of the groove. Take half."
)


def mistakes(model: BeltModel) -> Iterator[Mistake]:
    """Yield the mistakes in a belt's length, speed and tensions."""
    design = model.design
    other_type = {"open": "crossed", "crossed": "open"}.get(design.type)
    if other_type and not design.wrap:
        yield BELT_CROSSED_OR_OPEN.as_if({("type",): other_type})
    if design.section == "v":
        yield GROOVE_LEFT_OUT.as_if({("section",): "flat", ("groove_angle",): None})
        yield WHOLE_GROOVE_ANGLE.as_if({("groove_angle",): 2 * design.groove_angle})
    yield from leaving_out(design, "belt_mass", "centrifugal tension")
    yield from leaving_out(design, "slip", "slip")
    yield from leaving_out(design, "thickness", "belt's thickness")
