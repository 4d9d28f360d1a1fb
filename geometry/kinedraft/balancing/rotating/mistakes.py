"""The usual mistakes in balancing a rotor."""

from collections.abc import Iterator

from kinedraft.balancing.rotating.model import RotorModel
from kinedraft.field_paths import Edits
from kinedraft.mechanism.mistakes import Mistake
from kinedraft.plane.points import bearing

RESULTANT_FOR_BALANCE = Mistake(
    "resultant-for-balance",
    "Balance mass on the wrong side",
    "This is the opposite direction. A closing side runs from the last head back to the origin, against the "
    "resultant. In the couple polygon, a negative l turns it round once more.",
)
CLOCKWISE = Mistake(
    "clockwise-angles", "Angle measured clockwise", "This is the angle clockwise. Measure it counterclockwise from +x."
)
RADII_LEFT_OUT = Mistake(
    "radii-left-out",
    "Masses in place of m r",
    "This is what you get if the sides stand for the masses alone. Each force is in proportion to m r.",
)
SIGN_LEFT_OUT = Mistake(
    "sign-of-l-left-out",
    "Sign of l left out",
    "This is what you get with every l positive. A plane on the other side of the reference plane has a negative l, "
    "so its couple is drawn the opposite way.",
)
STEPS_FOR_ANGLES = Mistake(
    "angles-not-added",
    "Angles not added up",
    "This is what you get with every angle taken from +x. Some are given from another mass, so add that one's angle.",
)


def mistakes(model: RotorModel) -> Iterator[Mistake]:
    """Yield the mistakes that this problem leaves room for."""
    design = model.design
    if model.answer is None:
        return
    pairs = zip(model.given, model.masses, strict=True)
    found = {f"{mass.name}.angle": mass.heading for given, mass in pairs if given.heading is None and mass.heading}
    if found:
        yield RESULTANT_FOR_BALANCE.giving({name: bearing(-way) for name, way in found.items()})
        yield CLOCKWISE.giving({name: bearing(way.conjugate()) for name, way in found.items()})

    radii = {index: row.radius for index, row in enumerate(design.masses) if row.radius}
    if len(set(radii.values())) > 1 and any(mass.size is None for mass in model.given):
        one_radius = max(radii.values())
        yield RADII_LEFT_OUT.as_if({("masses", index, "radius"): one_radius for index in radii})

    if any((mass.arm(model.plan.reference) or 0.0) < 0 for mass in model.given):
        yield SIGN_LEFT_OUT.as_if(_all_on_one_side(model))

    stepped = [index for index, row in enumerate(design.masses) if row.angle_from and row.angle is not None]
    if stepped:
        yield STEPS_FOR_ANGLES.as_if({("masses", index, "angle_from"): None for index in stepped})


def _all_on_one_side(model: RotorModel) -> Edits:
    reference = model.plan.reference / model.units.meters
    changes: Edits = {("reference",): model.plan.reference_name}
    for index, plane in enumerate(model.design.planes):
        if plane is not None:
            changes["masses", index, "plane"] = reference + abs(plane - reference)
            changes["masses", index, "plane_from"] = None
    return changes
