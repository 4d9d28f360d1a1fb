"""The usual mistakes in finding forces. Each is made in the real analysis, which then runs on to its end."""

import cmath
from collections.abc import Callable, Iterator

from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.forces.actions import Action, Source
from kinedraft.linkages.forces.equilibrium import Forces, forces_at
from kinedraft.linkages.forces.quantities import quantities_of
from kinedraft.mechanism.mistakes import Mistake
from kinedraft.mechanism.results import Value

INERTIA_REVERSED = Mistake(
    "inertia-reversed",
    "Inertia force reversed",
    "This is what you get with the inertia forces along the accelerations. Each is opposite to its center's "
    "acceleration, and each inertia couple is opposite to its link's α.",
)
INERTIA_LEFT_OUT = Mistake(
    "inertia-left-out",
    "Inertia left out",
    "This is what you get with the inertia forces left out. Each mass that accelerates has one, of m a.",
)
COUPLE_LEFT_OUT = Mistake(
    "inertia-couple-left-out",
    "Inertia couple left out",
    "This is what you get with each inertia force through its center of mass, and no couple. A link that has an "
    "angular acceleration has a couple of I α too.",
)
WEIGHT_LEFT_OUT = Mistake(
    "weight-left-out",
    "Weight left out",
    "This is what you get with the weights left out. Each acts straight down, at its body's center of mass.",
)
FRICTION_LEFT_OUT = Mistake(
    "friction-left-out",
    "Friction left out",
    "This is what you get with the friction left out. At each joint that has any, it opposes the relative motion.",
)


def force_mistakes(model: LinkageModel) -> Iterator[Mistake]:
    """Yield the mistakes that change any force in the stated position."""
    right = forces_at(model)

    def with_each(source: Source, wrongly: Callable[[Action], Action]) -> Forces:
        given = [wrongly(action) if action.source is source else action for action in right.given]
        return Forces(right.motion, given=given)

    analyses = (
        (INERTIA_REVERSED, with_each(Source.INERTIA, lambda action: _scaled(action, -1, -1))),
        (INERTIA_LEFT_OUT, with_each(Source.INERTIA, lambda action: _scaled(action, 0, 0))),
        (COUPLE_LEFT_OUT, with_each(Source.INERTIA, lambda action: _scaled(action, 1, 0))),
        (WEIGHT_LEFT_OUT, with_each(Source.WEIGHT, lambda action: _scaled(action, 0, 0))),
        (FRICTION_LEFT_OUT, Forces(right.motion, friction=False)),
    )
    for mistake, wrong in analyses:
        if results := _differences(model, right, wrong):
            yield mistake.giving(results)


def _scaled(action: Action, force: int, couple: int) -> Action:
    return action._replace(force=force * action.force, couple=couple * action.couple)


def _differences(model: LinkageModel, right: Forces, wrong: Forces) -> dict[str, Value]:
    results: dict[str, Value] = {}
    for quantity in quantities_of(model):
        true, false = (quantity.read(forces)[0].item() for forces in (right, wrong))
        if cmath.isfinite(true) and cmath.isfinite(false) and not cmath.isclose(true, false):
            results[quantity.name] = (false.real, false.imag) if isinstance(false, complex) else false
    return results
