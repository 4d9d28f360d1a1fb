"""Writing positions and choices back into a design."""

from kinedraft.field_paths import Edits
from kinedraft.synthesis.positions.choices import Choices
from kinedraft.synthesis.positions.dyads import SIDES

DECIMALS = 6  # of a place that cannot be a round number


def written(place: complex) -> list[float]:
    """Return a place as a design states it."""
    return [round(place.real, DECIMALS), round(place.imag, DECIMALS)]


def stating(choices: Choices) -> Edits:
    """Return the changes that state these choices, so that they are not made again."""
    edits: Edits = {}
    for side, choice in zip(SIDES, choices, strict=True):
        if choice.pivot is not None:
            edits[side.pivot_field,] = written(choice.pivot)
        if choice.offset is not None:
            edits[side.offset_field,] = choice.offset
    return edits
