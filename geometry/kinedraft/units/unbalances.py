"""The unit in which a mass times a radius is shown, which depends on how large it is."""

from kinedraft.units.constants import KG_PER_POUND, METERS_PER_INCH
from kinedraft.units.dimensions import MM_PER_METER, Dimension, Units
from kinedraft.units.showing import ShownUnit, shown_unit
from kinedraft.units.table import OUNCES_PER_POUND

GRAM = ShownUnit(0.001, "g")
OUNCE = ShownUnit(KG_PER_POUND / OUNCES_PER_POUND, "oz")

# In kg·m. Below these, a number in kilograms or pounds would be all zeros after the point.
_LEAST_LARGE = {Units.MM: 0.01, Units.IN: KG_PER_POUND * METERS_PER_INCH}
_SMALL = {
    Units.MM: ShownUnit(GRAM.size / MM_PER_METER, "g·mm"),
    Units.IN: ShownUnit(OUNCE.size * METERS_PER_INCH, "oz·in"),
}


def is_small_unbalance(units: Units, unbalance: float) -> bool:
    """Tell whether an m r, in kg·m, is better given in grams or ounces."""
    return unbalance < _LEAST_LARGE[units]


def unbalance_unit(units: Units, unbalance: float) -> ShownUnit:
    """Return kg·m or lb·in, or for a small m r, g·mm or oz·in."""
    return _SMALL[units] if is_small_unbalance(units, unbalance) else shown_unit(Dimension.UNBALANCE, units)
