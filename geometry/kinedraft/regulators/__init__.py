"""Regulators. These classes build a design in code, with the fields of a design file."""

from kinedraft.regulators.brake.design import Brake
from kinedraft.regulators.flywheel.design import Flywheel
from kinedraft.regulators.governor.design import Governor

__all__ = ["Brake", "Flywheel", "Governor"]
