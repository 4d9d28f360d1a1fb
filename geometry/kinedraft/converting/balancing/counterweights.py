"""The offer of counterweights for a four-bar or a slider-crank."""

import math
from collections.abc import Iterator, Mapping

from kinedraft.converting.balancing.offer import BalanceOffer, Comparison
from kinedraft.document.design import Design
from kinedraft.errors import DesignError
from kinedraft.kinds import model_of
from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.counterweights.fitting import with_counterweights
from kinedraft.linkages.counterweights.loop import NO_LOOP, counterweight_obstacle
from kinedraft.linkages.counterweights.needs import needs_of
from kinedraft.linkages.counterweights.reporting import arm_letters
from kinedraft.linkages.design.options import LinkageOptions
from kinedraft.linkages.forces.masses import masses_of
from kinedraft.linkages.forces.quantities import driver_name
from kinedraft.linkages.forces.results import force_results
from kinedraft.linkages.forces.weighing import weighed
from kinedraft.mechanism.results import Result
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_amount, format_number, format_quantity

TITLE = "Counterweights"
AT_A_PIN = "Peak force at "
ROOT_MEAN_SQUARE = "Root mean square "
NOTICEABLE = 1.01  # times what it was: a quantity that grows less is not counted as a cost


def counterweight_offer(design: Design) -> BalanceOffer:
    """Return the counterweights for a linkage, or raise `DesignError` with the reason why it can have none."""
    design.refuse_homework()
    if not isinstance(design, LinkageOptions):
        raise DesignError(NO_LOOP)
    design.refuse_any()
    model = _running(design)
    needs = needs_of(model)
    has_some = any(need.rows for need in needs)
    if not has_some and not any(need.wanted for need in needs):
        return BalanceOffer(TITLE, ["The links balance one another as they are, and need no counterweight."], [], {})

    changes = with_counterweights(model, design.masses)
    balanced = _running(design.changed(changes))
    old_rows = {number for need in needs for number in need.rows}
    others = [row for number, row in enumerate(model.design.masses) if number not in old_rows]
    bare = model.changed({("masses",): others or None})
    compared = list(_compared(bare, balanced))
    paragraphs = ["\n".join(_weights(balanced)), _effect(balanced, compared)]
    comparisons = [Comparison(label, *map(_in_words, pair)) for label, *pair in compared]
    label = "Replace the counterweights" if has_some else "Add the counterweights"
    return BalanceOffer(TITLE, paragraphs, comparisons, changes, label.removesuffix("s" if len(needs) == 1 else ""))


def _running(design: Design) -> LinkageModel:
    model = model_of(design)
    assert isinstance(model, LinkageModel)
    if obstacle := counterweight_obstacle(model.chain):
        raise DesignError(obstacle)
    if model.fault:
        raise DesignError("This linkage does not run. Put that right first.")
    for name, link in model.chain.design.links.items():
        if model.design.masses_from_parts and link.mass is None and (obstacle := weighed(model, name).obstacle):
            raise DesignError(f"The {model.chain.called(name)} cannot be weighed. {obstacle}")
    return model


def _weights(model: LinkageModel) -> Iterator[str]:
    for need in needs_of(model):
        name = model.chain.called(need.arm.link)
        if not need.rows:
            yield f"The {name} needs none."
            continue
        mass = model.design.masses[need.rows[0]].mass
        radius = format_amount(abs(need.fitted) / mass / model.units.meters, model.units)
        yield (
            f"On the {name}: {format_quantity(mass, Dimension.MASS, model.units)} at {radius} from "
            f"{Letter.of(need.arm.pivot)}, and {format_amount(need.angle, '°')} from {arm_letters(need.arm)}."
        )


def _compared(bare: LinkageModel, balanced: LinkageModel) -> Iterator[tuple[str, Result, Result]]:
    """A force that is not determined has no result, and so no line."""
    before, after = map(_results, (bare, balanced))
    driver = driver_name(bare.chain)
    noun = driver.replace("driver_", "driving ")
    labels = {
        "mass": "Moving mass",
        "peak_shaking_force": "Peak shaking force",
        "peak_shaking_moment": "Peak shaking moment",
        f"peak_{driver}": f"Peak {noun}",
        f"rms_{driver}": f"{ROOT_MEAN_SQUARE}{noun}",
        **{f"{pin}.peak_force": f"{AT_A_PIN}{Letter.of(pin)}" for pin in bare.chain.pins},
    }
    for name, label in labels.items():
        if name in before and name in after:
            yield label, before[name], after[name]


def _results(model: LinkageModel) -> Mapping[str, Result]:
    mass = Result(sum(each.mass for each in masses_of(model).values()), Dimension.MASS, "", "")
    return {name: result.completed(model.units, None) for name, result in (("mass", mass), *force_results(model))}


def _size(result: Result) -> float:
    assert not isinstance(result.value, tuple)
    return result.value


def _in_words(result: Result) -> str:
    size = _size(result)
    return format_quantity(size, result.dimension, result.units) if math.isfinite(size) else "no bound"


def _has_grown(before: Result, after: Result) -> bool:
    return _size(after) > NOTICEABLE * _size(before) and _in_words(after) != _in_words(before)


def _effect(model: LinkageModel, compared: list[tuple[str, Result, Result]]) -> str:
    if model.chain.sliders:
        share = format_number(100 * model.design.balance_factor, 3)
        sentences = [f"This balances all that revolves, and {share}% of what slides, which is the balance factor."]
    else:
        sentences = ["The center of mass of the whole then stays still, so there is no shaking force at any speed."]
    grown = [label for label, before, after in compared if _has_grown(before, after)]
    costs = [f"the {label.lower()}" for label in grown if not label.startswith((AT_A_PIN, ROOT_MEAN_SQUARE))]
    if pins := [label.removeprefix(AT_A_PIN) for label in grown if label.startswith(AT_A_PIN)]:
        costs.append(f"the peak force at {words.listed(pins)}")
    if costs:
        sentences.append(f"It raises {words.listed(costs)}.")
    if any(math.isinf(_size(after)) for *_, after in compared):
        sentences.append("The table has no bound where links come into line. A shorter travel would give figures.")
    if not model.chain.has_speed:
        sentences.append("No speed is stated, so the table has no inertia forces.")
    if not all(row.inertia for row in model.design.masses if row.counterweight):
        sentences.append("A weight is taken as a point. Give it its own inertia once you know its shape.")
    return " ".join(sentences)
