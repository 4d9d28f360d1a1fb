"""The driving dyad: a crank that goes round, and a rod that rocks the linkage between its end positions.

The shaft M lies on the chord of the rocking pin F. The crank and the rod are then in line at both ends of the swing,
half a turn apart, so the two strokes take equal times.
"""

import math
from typing import NamedTuple

from kinedraft.document.fields import LEAST_LENGTH
from kinedraft.errors import DesignError
from kinedraft.linkages.design.linkage import Linkage
from kinedraft.plane.points import heading, unit
from kinedraft.synthesis.chains import link_of, linkage_of, sketch_of
from kinedraft.synthesis.design import Synthesis
from kinedraft.units.showing import format_amount

WIDEST_SWING = 170.0  # degrees. At 180 the rod would be in line with the rocking link at each end
NARROWEST_SWING = 0.1
USUAL_RADIUS = 0.6  # of the crank OA
USUAL_ROD = 2.0  # chords


class DriveSizes(NamedTuple):
    """The free choices of a drive, as the fields `drive_radius` and `drive_offset` give them."""

    radius: float
    offset: float


class Drive(NamedTuple):
    """A driving dyad, with the linkage in its first position."""

    sizes: DriveSizes
    pin: complex  # F
    shaft: complex  # M
    crank_pin: complex  # N


def drive_for(design: Synthesis, pivot: complex, pin: complex, swing: float, away_from: complex) -> Drive:
    """Return the drive that turns the link from `pivot` to `pin` through `swing` radians, and back."""
    radius = design.drive_radius or design.round_size(USUAL_RADIUS * abs(pin - pivot))
    first = pivot + radius * unit(pin - pivot)
    half_chord = radius * math.sin(abs(swing) / 2)
    along = unit(pin - pivot) * heading(swing / 2) * math.copysign(1, swing) * 1j
    middle = first + half_chord * along
    offset = design.drive_offset
    if offset is None:
        offset = math.copysign(design.round_size(USUAL_ROD * 2 * half_chord), ((middle - away_from) / along).real)
    if abs(offset) <= half_chord:
        least = format_amount(half_chord, design.units)
        reason = f"The shaft M would be within the swing of F. Put it more than {least} to either side."
        raise DesignError(reason, ("drive_offset",))
    shaft = middle + offset * along
    return Drive(DriveSizes(radius, offset), first, shaft, shaft - half_chord * along)


def driven(design: Synthesis, linkage: Linkage, drive: Drive) -> Linkage:
    """Return the linkage with the drive pinned to its crank."""
    places = {**linkage.sketch, "F": drive.pin, "M": drive.shaft, "N": drive.crank_pin}
    stated = linkage.data()
    rocked = linkage.links["crank"].points
    if abs(drive.pin - places[rocked[1]]) < LEAST_LENGTH:
        raise DesignError(f"F would be at the pin {rocked[1]}. Make this a little more or less.", ("drive_radius",))
    links = {
        "drive crank": link_of(places, "M", "N"),
        "drive rod": link_of(places, "N", "F"),
        **stated["links"],
        "crank": link_of(places, *rocked, "F"),
    }
    return linkage_of(
        design,
        Linkage,
        ground=[*linkage.ground, "M"],
        points=sketch_of(places),
        links=links,
        slides=stated.get("slides"),
        trace=stated.get("trace"),
        driver={"link": "drive crank"},
    )
