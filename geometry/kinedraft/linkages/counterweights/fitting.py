"""Making point masses of the counterweights that a linkage needs."""

from collections.abc import Sequence

from kinedraft.field_paths import Changes
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.counterweights.loop import Arm, loop_of
from kinedraft.linkages.counterweights.needs import Need, needs_of
from kinedraft.linkages.design.loads import PointMass
from kinedraft.linkages.forces.sites import site_of
from kinedraft.linkages.solver.chain import Chain
from kinedraft.numerics.rounding import roughly, tidy
from kinedraft.units.dimensions import Dimension, Units
from kinedraft.units.showing import decimals_for, shown_unit

MASS_DIGITS = 3  # a mass is one that can be weighed out, and its place is then found exactly
PLACE_DECIMALS = 10  # which leave no shaking force that could be shown
LEAST_RADIUS = 0.5  # of its arm's length. A nearer weight is heavier, and a farther one has more inertia


def with_counterweights(model: LinkageModel, stated: Sequence[PointMass]) -> Changes:
    """Return the changes that give each arm one counterweight. `stated` are the design's own rows of `[[masses]]`.

    An arm that has a counterweight keeps that row, and its radius as nearly as a round mass allows.
    """
    rows: list[object] = list(stated)
    for need in needs_of(model):
        for number in need.rows:
            rows[number] = None
        if not need.wanted:
            continue
        fields = {"link": need.arm.link, "counterweight": True, **_weight_for(model, need)}
        if need.rows:
            inertia = stated[need.rows[0]].inertia
            rows[need.rows[0]] = fields | {"inertia": inertia} if inertia else fields
        else:
            rows.append(fields)
    return {("masses",): [row for row in rows if row is not None] or None}


def usual_radius(chain: Chain, arm: Arm) -> float:
    """Return a round radius for an arm's counterweight: about the shorter arm's length, or half of its own."""
    loop = loop_of(chain)
    assert loop
    lengths = {each: abs(chain.shapes[each.link][each.pin] - chain.shapes[each.link][each.pivot]) for each in loop.arms}
    return roughly(max(min(lengths.values()), LEAST_RADIUS * lengths[arm]))


def _weight_for(model: LinkageModel, need: Need) -> dict[str, object]:
    chain = model.chain
    pivot = chain.shapes[need.arm.link][need.arm.pivot]
    radius = abs(site_of(chain, chain.design.masses[need.rows[0]]).place - pivot) if need.rows else 0.0
    return weight_near(radius or usual_radius(chain, need.arm), need.wanted / model.units.meters, pivot, model.units)


def weight_near(radius: float, moment: complex, pivot: complex, units: Units) -> dict[str, object]:
    """Return a round `mass`, and its place `at` near a radius, whose product is `moment` in kg and design units."""
    unit = shown_unit(Dimension.MASS, units).size
    shown = abs(moment) / radius / unit
    mass = tidy(round(shown, decimals_for(shown, MASS_DIGITS)) * unit)
    place = pivot + moment / mass
    return {"mass": mass, "at": [round(part, PLACE_DECIMALS) + 0.0 for part in (place.real, place.imag)]}
