"""The classical conditions for involute teeth to clear each other. A pair that meets them need not be swept."""

import math

from kinedraft.gears.involute.proportions import Gear, Mounting, involute_of

SPARE = 0.1  # modules


def roots_clear(gear: Gear, mate: Gear, mounting: Mounting) -> bool:
    """The mate's tips stop short of the roots, and go no deeper than the straight side of the cutter did."""
    deepest, module = sum(mounting.lifts) - mate.tip, gear.cutter.module
    return deepest > max(gear.root + SPARE * module, gear.cutter_reach - 1e-6 * module)


def tips_pass(pinion: Gear, ring: Gear, mounting: Mounting) -> bool:
    """Where the tip circles cross, the ring's tooth has gone by before the pinion's comes out of its space."""
    inner, outer, apart = pinion.circle.radius_at(pinion.tip), ring.circle.radius_at(ring.tip), mounting.distance
    if not abs(outer - inner) < apart < outer + inner:
        return False

    def arc(gear: Gear, radius: float, cosine: float) -> float:
        """Of the pitch circle, from when the flank passes the pitch point until its tip comes to the crossing."""
        at_tip = math.acos(min(gear.base_radius / radius, 1))
        return gear.circle.radius * (math.acos(cosine) + involute_of(at_tip) - involute_of(mounting.angle))

    late = arc(pinion, inner, (outer**2 - inner**2 - apart**2) / (2 * apart * inner))
    return late - arc(ring, outer, (outer**2 - inner**2 + apart**2) / (2 * apart * outer)) > SPARE * ring.cutter.module
