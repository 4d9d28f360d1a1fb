"""The problem of finding a linkage's counterweights, and its working."""

from collections.abc import Iterator, Mapping

from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.counterweights.needs import needs_of
from kinedraft.linkages.counterweights.reporting import arm_letters, unit_of_needs
from kinedraft.mechanism.problem import Working, figure, worked
from kinedraft.mechanism.results import Result
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.plane.points import unit
from kinedraft.units.showing import format_amount, format_number

DIGITS = 5


def counterweights_task(model: LinkageModel) -> str:
    """Return the sentence that says what is to be drawn."""
    aim = "leave no shaking force"
    if model.chain.sliders:
        share = format_number(model.design.balance_factor, DIGITS)
        aim = f"balance all the revolving mass and {share} of the reciprocating mass"
    instead = ", in place of any that it has" if any(need.rows for need in needs_of(model)) else ""
    return f"Draw the polygons of m r for counterweights that {aim}{instead}. Measure angles counterclockwise."


def counterweights_asked(model: LinkageModel) -> Iterator[tuple[str, str]]:
    """Yield the name of each result that is asked for, and the words for it."""
    for need in needs_of(model):
        name = f"{need.arm.link}.counterweight"
        yield f"{name}.unbalance", f"the m r of the {model.chain.called(need.arm.link)}'s counterweight"
        if need.wanted:
            yield f"{name}.angle", f"its angle from {arm_letters(need.arm)}"


def counterweights_working(model: LinkageModel, results: Mapping[str, Result]) -> Iterator[Working]:
    """Yield each arm's two m r, and the one that balances them."""
    shown = unit_of_needs(model)
    for need in needs_of(model):
        name = model.chain.called(need.arm.link)
        line = arm_letters(need.arm)
        own, at_pin = (each / unit(need.reach) / shown.size for each in (need.own, need.at_pin))
        grain = COINCIDENT * max(abs(own), abs(at_pin))
        sums = []
        for way, formula, parts in (
            ("along", "Σ m r cos θ", (own.real, at_pin.real)),
            ("across", "Σ m r sin θ", (own.imag, at_pin.imag)),
        ):
            terms = [part if abs(part) > grain else 0.0 for part in parts]
            sums.append(sum(terms))
            if any(terms):
                subject = f"The m r {way} {line}, of the {name} and of the share at {Letter.of(need.arm.pin)}"
                yield Working(
                    subject, formula, " + ".join(map(figure, terms)), format_amount(sum(terms), shown.name, DIGITS)
                )
        key = f"{need.arm.link}.counterweight"
        if need.wanted:
            along, across = sums
            numbers = f"√({figure(abs(along))}² + {figure(abs(across))}²)"
            yield worked(
                f"The {name}'s counterweight", "m r = √(along² + across²)", numbers, results[f"{key}.unbalance"]
            )
            yield _angle(f"Its angle from {line}", along, across, results[f"{key}.angle"])


def _angle(subject: str, along: float, across: float, result: Result) -> Working:
    """Return the working of the direction that is opposite to a resultant."""
    if not along:
        return worked(subject, "θ = 180° ± 90°", f"180 {'+' if across > 0 else '−'} 90", result)
    turn = 180 if along > 0 else 360 if across > 0 else 0
    numbers = f"{turn} + arctan({figure(across)} / {figure(along)})"
    return worked(subject, f"θ = {turn}° + arctan(across / along)", numbers, result)
