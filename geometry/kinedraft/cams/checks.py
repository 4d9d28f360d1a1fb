"""What is wrong with a plate cam, in words."""

import math
from collections.abc import Iterable, Iterator
from functools import partial

from kinedraft.cams import remedies
from kinedraft.cams.analysis import Analysis
from kinedraft.cams.motion import ACCELERATION, VELOCITY
from kinedraft.cams.profile import Cause, Undercut
from kinedraft.document.solution import Check, Level, unused_fields
from kinedraft.drawing.numbers import amount


def checks(analysis: Analysis) -> tuple[Check, ...]:
    found = [*_undercut(analysis), *_shaft(analysis), *_pressure(analysis), *_jumps(analysis)]
    return tuple(sorted([*found, *unused_fields(analysis.design)], key=lambda check: check.level is not Level.ERROR))


def lost_motion(analysis: Analysis, undercut: Undercut) -> str:
    return amount(undercut.lost / analysis.motion.travel, analysis.design.lift_unit, 3)


def _angles(radians: Iterable[float]) -> str:
    degrees = sorted({round(math.degrees(angle), 1) % 360 for angle in radians})
    words = [amount(angle, "°") for angle in degrees]
    if len(words) > 6:
        words[5:] = [f"{len(words) - 5} more places"]
    return f"{', '.join(words[:-1])} and {words[-1]}" if len(words) > 1 else words[0]


def _undercut(analysis: Analysis) -> Iterator[Check]:
    if not analysis.undercuts:
        return
    worst, *others = analysis.undercuts
    follower = analysis.design.follower
    tip = "face" if follower.flat else "roller" if follower.tip == "roller" else "tip"
    why, cure = {
        Cause.BEND: (
            "the profile folds into a cusp" if follower.flat else f"the pitch curve bends more tightly than the {tip}",
            "Use a larger base circle or a slower stroke.",
        ),
        Cause.STEP: (f"the {tip} cannot follow a sudden fall in velocity", "Use a law that starts and ends at rest."),
        Cause.DROP: (f"the {tip} cannot drop at once", "Give the drop some of the turn, or use a knife edge."),
    }[worst.cause]
    serious = analysis.lost_travel(worst) > analysis.tolerance
    loss = "less motion than the tolerance"
    if serious:
        first, last = (_angles([angle]) for angle in (worst.angles[0], worst.angles[-1]))
        loss = f"up to {lost_motion(analysis, worst)} of motion between {first} and {last}"
    more = f" It also undercuts at {_angles(undercut.angle for undercut in others)}." if others else ""
    message = f"Undercut at {_angles([worst.angle])}: {why}, and the follower loses {loss}.{more} {cure}"
    yield Check(
        Level.ERROR if serious else Level.WARNING, "undercut", message, partial(remedies.for_undercut, analysis)
    )


def _shaft(analysis: Analysis) -> Iterator[Check]:
    units, cure = analysis.design.units, "Use a smaller bore or a larger base circle."
    if analysis.thin_walled:
        hole = "bore and keyway" if analysis.design.keyway else "bore"
        thin = f"Only {amount(analysis.wall, units, 3)} of metal is left between the profile and the {hole}."
        level, words = (Level.WARNING, thin) if analysis.wall else (Level.ERROR, f"The profile cuts into the {hole}.")
        yield Check(level, "bore", f"{words} {cure}", partial(remedies.for_bore, analysis))
    if analysis.fouls_pivot:
        message = (
            f"The cam reaches {amount(analysis.largest_radius, units)} from its axis, so it would strike a pivot in "
            f"its plane at {amount(abs(analysis.mechanism.pivot), units)}. Move the pivot away, or use a smaller cam."
        )
        yield Check(Level.WARNING, "pivot-clearance", message, partial(remedies.for_pivot, analysis))


def _pressure(analysis: Analysis) -> Iterator[Check]:
    if not analysis.too_steep:
        return
    design = analysis.design
    places = " and ".join(
        f"{amount(most.value, '°')} on the {action} (at {amount(round(most.angle, 1), '°')}, "
        f"limit {amount(design.pressure_limit(action), '°')})"
        for action, most in analysis.too_steep.items()
    )
    cure = "Use a larger cam, an offset or a slower stroke."
    if design.follower.flat:
        cure = "Set the face squarer to its motion."
    elif design.follower.swings:
        cure = "Change the cam's size, the arm or the pivot, or use a slower stroke."
    message = f"The pressure angle reaches {places}, so the follower may jam. {cure}"
    yield Check(Level.WARNING, "pressure-angle", message, partial(remedies.for_pressure, analysis))


def _jumps(analysis: Analysis) -> Iterator[Check]:
    motion = analysis.motion
    if angles := [*(jump.angle for jump in motion.jumps(VELOCITY)), *(drop.start for drop in motion.drops)]:
        message = f"The velocity jumps at {_angles(angles)}: a blow at any speed. Start and end each stroke at rest."
        yield Check(Level.WARNING, "velocity-jump", message, partial(remedies.for_velocity_jump, analysis))
    if angles := [jump.angle for jump in motion.jumps(ACCELERATION)]:
        message = f"The acceleration jumps at {_angles(angles)}, so a fast cam will vibrate. Use a smoother law."
        yield Check(Level.WARNING, "acceleration-jump", message, partial(remedies.for_acceleration_jump, analysis))
