"""What must be worked out when a quick return is edited."""

from kinedraft.field_paths import Changes, FieldPath
from kinedraft.mechanism.edits import EditRule
from kinedraft.numerics.rounding import tidy
from kinedraft.synthesis.quick_return.fields import rivals
from kinedraft.synthesis.quick_return.model import QuickReturnModel
from kinedraft.synthesis.rival_edits import one_at_a_time


def _ratio_or_sizes(model: QuickReturnModel, _path: FieldPath, ratio: object) -> Changes:
    """A slotted link has two of its time ratio, its crank and its ground."""
    if not model.is_slotted:
        return {}
    if ratio is None:
        return {("crank",): tidy(model.sizes.crank), ("ground",): tidy(model.sizes.ground)}
    return {} if model.design.time_ratio else {("ground",): None}


EDIT_RULES = [
    one_at_a_time(("lean", "crank", "coupler", "rod", "ground", "offset", "stroke", "lever"), rivals),
    EditRule(("time_ratio",), _ratio_or_sizes),
]
