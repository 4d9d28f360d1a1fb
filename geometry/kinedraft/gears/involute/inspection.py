"""What an inspector measures to check the thickness of the teeth: a span, or a distance over pins."""

import math
from typing import NamedTuple

from kinedraft.gears.involute.proportions import Gear, angle_with_involute, involute_of

USUAL_PIN, USUAL_RING_PIN = 1.728, 1.44  # normal modules


class Span(NamedTuple):
    teeth: int
    length: float


def span_of(gear: Gear, rolls: tuple[float, float], width: float | None) -> Span | None:
    """Between parallel jaws, over as many teeth as bring them nearest the middle of the involute.

    On a helix the jaws touch at different depths, and both must be within its `width`.
    """
    if gear.circle.bend <= 0:
        return None
    cutter, lean = gear.cutter, math.cos(gear.cutter.base_helix)
    on_base = gear.thickness * math.cos(cutter.angle) + 2 * gear.base_radius * involute_of(cutter.angle)
    middle = gear.roll((gear.tip + gear.root) / 2 + cutter.module / 8) - gear.base_roll
    ideal = (2 * middle / lean**2 - on_base) / cutter.base_pitch + 1
    for teeth in sorted(range(max(int(ideal) - 1, 1), max(int(ideal) + 3, 2)), key=lambda count: abs(count - ideal)):
        length = (teeth - 1) * cutter.base_pitch + on_base
        fits = width is None or length * lean * math.sin(cutter.base_helix) < width
        if fits and teeth < gear.teeth and rolls[0] < length * lean**2 / 2 + gear.base_roll < rolls[1]:
            return Span(teeth, length * lean)
    return None


def usual_pin(gear: Gear) -> float:
    module = gear.cutter.pitch / math.pi * math.cos(gear.cutter.helix)
    return module * (USUAL_RING_PIN if gear.circle.bend < 0 else USUAL_PIN)


def over_pins(gear: Gear, rolls: tuple[float, float], pin: float) -> float | None:
    """Over two pins in opposite spaces; between them in a ring; and from a rack's datum line to the top of one.

    None if such a pin would not rest on the involute. A helical gear takes balls, in one transverse plane.
    """
    cutter, bend = gear.cutter, gear.circle.bend
    lean, cosine = math.cos(cutter.base_helix), math.cos(cutter.angle)
    # The pin's center lies on an involute parallel to the flank, where that crosses the middle of the space.
    offset = gear.thickness / 2 + pin / 2 / lean / cosine - cutter.pitch / 2
    if bend:
        if (value := involute_of(cutter.angle) + bend * offset) <= 0:
            return None
        roll = (math.tan(angle_with_involute(value)) - math.tan(cutter.angle)) * cosine / bend
    else:
        roll = offset * cosine / math.sin(cutter.angle) ** 2
    height = gear.height(roll)
    if not rolls[0] < roll - pin / 2 * lean < rolls[1] or height - pin / 2 < gear.root:
        return None
    if not bend:
        return height + pin / 2
    across = 2 * gear.circle.radius_at(height) * math.cos(gear.teeth % 2 * math.pi / 2 / gear.teeth)
    return across + math.copysign(pin, bend)
