"""What must be worked out when a belt drive is edited."""

from kinedraft.drives.belt.design import USUAL_SPEED, has_one_pulley
from kinedraft.drives.belt.model import BeltModel
from kinedraft.field_paths import Changes, FieldPath
from kinedraft.mechanism.edits import EditRule
from kinedraft.numerics.rounding import roughly

USUAL_CENTERS = 4  # diameters of the driver, between the shafts of a drive that had only one pulley
USUAL_RATIO = 2  # of its diameters
USUAL_BELT_SPEED = 15  # m/s


def _keep_the_shafts(model: BeltModel, path: FieldPath, new_type: object) -> Changes:
    """A belt that runs another way needs another length, and has another wrap. So the shafts stay about in place."""
    design = model.design
    if new_type == design.type or design.center_distance:
        return {}
    if has_one_pulley(design):
        distance = roughly(USUAL_CENTERS * model.driver_diameter)
        return {("wrap",): None, ("center_distance",): distance, **_both_pulleys(model, path, distance)}
    return {("belt_length",): None, ("wrap",): None, ("center_distance",): roughly(model.center_distance)}


def _both_pulleys(model: BeltModel, _path: FieldPath, size: object) -> Changes:
    """A center distance or a length is of two pulleys."""
    if size is None or not has_one_pulley(model.design):
        return {}
    driver = model.design.driver_diameter or roughly(model.driver_diameter)
    return {("driver_diameter",): driver, ("driven_diameter",): USUAL_RATIO * driver}


def _give_a_speed(model: BeltModel, path: FieldPath, value: object) -> Changes:
    """These fields mean nothing for a belt that stands still."""
    design = model.design
    if value is None or design.speed or design.belt_speed:
        return {}
    if path == ("belt_mass",) and design.runs_at_best_speed:
        return {}
    if design.driver_diameter:
        return {("speed",): USUAL_SPEED}
    return {("belt_speed",): design.round_size(USUAL_BELT_SPEED / design.units.meters)}


EDIT_RULES = [
    EditRule(("type",), _keep_the_shafts),
    EditRule(("center_distance", "belt_length"), _both_pulleys),
    EditRule(("driven_speed", "belt_mass", "power"), _give_a_speed),
]
