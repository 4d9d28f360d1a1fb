"""Forces and energies are worked in SI units, whatever a design's lengths are in."""

import math

from kinedraft.document.design import Design

RPM = math.tau / 60  # in radians a second


def meter(design: Design) -> float:
    """The design's unit of length, in meters."""
    return design.units.mm / 1000
