"""The usual mistakes in balancing an engine."""

from collections.abc import Iterator

from kinedraft.balancing.reciprocating.cylinders import shakes_along_one_line
from kinedraft.balancing.reciprocating.design import Cycle
from kinedraft.balancing.reciprocating.model import EngineModel
from kinedraft.balancing.shared_fields import Type
from kinedraft.mechanism.mistakes import Mistake, leaving_out

STROKE_AS_CRANK = Mistake(
    "stroke-as-crank",
    "Stroke taken for the crank",
    "This is what you get with the stroke as the crank's radius. The radius is half of the stroke.",
)
NO_ROD_RATIO = Mistake(
    "no-rod-ratio",
    "Secondary not divided by n",
    "This is what you get if the secondary is not divided by n, which is the rod's length over the crank's.",
)
DOUBLED_SPEED = Mistake(
    "doubled-speed",
    "Secondary four times too large",
    "This is what you get with a secondary crank of r / n at twice the speed. At that speed its radius is r / 4n.",
)
NOT_HALVED = Mistake(
    "not-halved",
    "Whole mass on both cranks",
    "This is what you get with the whole mass on the direct crank, and again on the reverse. Each carries half.",
)
ALL_BALANCED = Mistake(
    "all-balanced",
    "Whole reciprocating mass balanced",
    "This is what you get by balancing all of the reciprocating mass. Only the stated fraction is balanced.",
)
OTHER_CYCLE = Mistake(
    "other-cycle",
    "Cranks spaced for the other cycle",
    "This is what you get with the wrong angle between firings. Divide 720° among the cylinders of a four-stroke "
    "engine, and 360° among those of a two-stroke.",
)
WHOLE_HAMMER = Mistake(
    "whole-hammer",
    "Hammer blow of the whole balance mass",
    "This is the force of the whole balance mass. The part that balances the revolving masses gives no blow.",
)


def mistakes(model: EngineModel) -> Iterator[Mistake]:
    """Yield the mistakes that this engine gives room for."""
    design = model.design
    if not model.cylinders:
        return
    if design.stroke:
        yield STROKE_AS_CRANK.as_if({("stroke",): 2 * design.stroke})
    yield from leaving_out(design, "revolving_mass", "revolving mass")
    if design.balanced is not None and design.balanced < 1:
        yield ALL_BALANCED.as_if({("balanced",): 1})
    if design.type is Type.IN_LINE and design.firing_order:
        yield OTHER_CYCLE.as_if({("cycle",): next(cycle for cycle in Cycle if cycle is not design.cycle).value})
    if design.type is Type.LOCOMOTIVE:
        if 0 < model.hammer_share < 1:
            yield WHOLE_HAMMER.giving({"hammer_blow": model.hammer_blow / model.hammer_share})
        return
    first = model.cylinders[0]
    if first.rod and (secondary := _scaled(model, first.rod / first.crank, orders=(2,))):
        yield NO_ROD_RATIO.giving(secondary)
        yield DOUBLED_SPEED.giving(_scaled(model, 4, orders=(2,)))
    if not shakes_along_one_line(model.cylinders) and design.type is not Type.SINGLE_CYLINDER:
        orders = (2,) if any(each.excess for each in model.cylinders) else (1, 2)
        if doubled := _scaled(model, 2, orders):
            yield NOT_HALVED.giving(doubled)


def _scaled(model: EngineModel, factor: float, orders: tuple[int, ...]) -> dict[str, float]:
    """Return the greatest and least values of these orders that are not zero, each times a factor."""
    values = {}
    for effect, harmonic in model.harmonics.items():
        if effect.order in orders:
            values[effect.name] = factor * harmonic.greatest
            values[f"least_{effect.name}"] = factor * harmonic.least
    return {name: value for name, value in values.items() if value}
