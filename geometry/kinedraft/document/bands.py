"""A range of speed, which a problem may give as half of it to either side of the mean."""

import re

from kinedraft.document.fields import Quantity
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.reading import Stated, read_quantity

_EITHER_SIDE = re.compile(r"\s*(?:±|\+/?-)(.*)")


def half_of_band(typed: object) -> str:
    """Return the "1.5%" of a text like "±1.5%". It is empty for any other value."""
    match = _EITHER_SIDE.fullmatch(typed) if isinstance(typed, str) else None
    return match[1].strip() if match else ""


class Band(Quantity):
    """A range as a share of the mean, which may be given as half of it to either side."""

    def read(self, value: object) -> object:
        """Return the whole range, so that "±1.5%" is 0.03."""
        if half := half_of_band(value):
            share = read_quantity(half, Dimension.RATIO)
            value = 2 * (share.to(Dimension.RATIO, Units.MM) if isinstance(share, Stated) else share)
        return super().read(value)
