"""What can be wrong with a rotor's problem: the count of its unknowns, and what comes of them."""

from collections.abc import Iterator

from kinedraft.balancing.rotating.answers import Answer, Outcome
from kinedraft.balancing.rotating.design import Balance
from kinedraft.balancing.rotating.masses import unknown_keys, values_of
from kinedraft.balancing.rotating.model import RotorModel
from kinedraft.balancing.rotating.plan import PER_POLYGON
from kinedraft.balancing.rotating.results import row_result
from kinedraft.errors import DesignError, listed
from kinedraft.field_paths import Changes
from kinedraft.mechanism.checks import Check, Level, Remedy, unused_fields
from kinedraft.mechanism.result_words import in_words

NOUNS = {"unbalance": "m r"}


def checks_of(model: RotorModel) -> list[Check]:
    """Return the errors, the warnings, and then any unused fields."""
    return [*errors_of(model), *_warnings(model), *unused_fields(model.design)]


def errors_of(model: RotorModel) -> list[Check]:
    """Return why there is no answer, or why the one that is taken cannot be made."""
    if model.answer is None:
        code, message = _failure(model)
        return [Check(Level.ERROR, code, message, lambda: _those_that_work(model, _cures(model)))]
    return [_negative_mass(model, row) for row in model.answer.negative]


def _called(name: str) -> str:
    """A bare number would be read as one of the values in the sentence."""
    return f"number {name}" if name.isdigit() else name


def unknown_in_words(name: str, key: str) -> str:
    """Return words such as "the angle of B"."""
    return f"the {NOUNS.get(key, key)} of {_called(name)}"


def answer_in_words(model: RotorModel, answer: Answer) -> str:
    """Return the unknowns of an answer, such as "B at 30°, C is 4 kg at 200°"."""
    phrases = []
    for given, mass in zip(model.given, answer.masses, strict=True):
        values = values_of(model.design, mass)
        parts = []
        for key in unknown_keys(model.design, given):
            lead = {"radius": "at a radius of ", "angle": "at ", "plane": "in the plane at "}.get(key, "")
            if key != "angle" or mass.size:
                parts.append(lead + in_words(row_result(model, key, values[key], "", "")))
        if parts:
            phrases.append(f"{_called(mass.name)} is {' '.join(parts)}")
    return ", and ".join(phrases) if len(phrases) == 2 else listed(phrases)


def _failure(model: RotorModel) -> tuple[str, str]:
    plan = model.plan
    unknowns = [unknown_in_words(mass.name, key) for mass in model.given for key in unknown_keys(model.design, mass)]
    count = f"There {'is 1 unknown' if len(unknowns) == 1 else f'are {len(unknowns)} unknowns'}: {listed(unknowns)}."
    balance = "Balancing the forces and the couples" if plan.is_complete else "Balancing the forces"
    if all(mass.heading is None for mass in model.given):
        return "undetermined", "No angle is stated. Give one mass an angle, such as 0°, to measure the others from."
    if model.outcome is Outcome.TOO_MANY and plan.unknowns <= plan.equations:
        return "too-many-unknowns", f"{count} A static balance cannot give a plane. State each, or balance completely."
    if model.outcome is Outcome.TOO_MANY:
        more = plan.unknowns - plan.equations
        return "too-many-unknowns", f"{count} {balance} gives only {plan.equations}, so state {more} more."
    if model.outcome is Outcome.TOO_FEW:
        fewer = plan.equations - plan.unknowns
        advice = f"Leave out {fewer} more, or state everything to see what is unbalanced."
        return "too-few-unknowns", f"{count} {balance} takes {plan.equations}. {advice}"
    if model.outcome is Outcome.UNDETERMINED:
        advice = "State one of them, and leave out something else."
        return "undetermined", f"{count} They are not settled, since endless values of them would do. {advice}"
    reason = "The unknown sides of a polygon cannot reach across its gap, or they are parallel"
    return "no-solution", f"No values of {listed(unknowns)} balance these masses. {reason}."


def _cures(model: RotorModel) -> Iterator[Remedy]:
    design = model.design
    if model.plan.is_complete and model.plan.unknowns == PER_POLYGON:
        yield Remedy("Balance the forces alone", {("balance",): Balance.STATIC})
    if design.balance is Balance.STATIC:
        yield Remedy("Balance completely", {("balance",): None})
    if all(mass.heading is None for mass in model.given):
        first = min(model.given, key=lambda mass: mass.unknowns)
        yield Remedy(f"Put {first.name} at 0°", {("masses", first.row, "angle"): 0.0})
    if model.outcome is Outcome.TOO_FEW:
        for mass in model.given:
            if mass.size is None and mass.heading is not None:
                yield Remedy(f"Find the angle of {mass.name} too", _leaving_out(mass.row, "angle", "angle_from"))
            if mass.size is not None and mass.heading is None and design.masses[mass.row].radius:
                yield Remedy(f"Find the mass of {mass.name} too", _leaving_out(mass.row, "mass", "unbalance"))


def _leaving_out(row: int, *keys: str) -> Changes:
    return {("masses", row, key): None for key in keys}


def _those_that_work(model: RotorModel, remedies: Iterator[Remedy]) -> Iterator[Remedy]:
    for remedy in remedies:
        try:
            changed = model.changed(remedy.changes)
        except DesignError:
            continue
        if changed.answer and len(errors_of(changed)) < len(errors_of(model)):
            yield remedy


def _negative_mass(model: RotorModel, index: int) -> Check:
    row = model.design.masses[index]
    name = model.design.names[index]
    instead = "add metal there" if row.removed else "take metal away there"
    message = f"At its stated angle, {name} would have to be less than nothing. Put it opposite, or {instead}."
    opposite = ((row.angle or 0.0) + 180) % 360
    remedies = [
        Remedy(f"Put {name} at {opposite:g}°", {("masses", index, "angle"): opposite}),
        Remedy(
            instead.capitalize(),
            {("masses", index, "removed"): not row.removed, ("masses", index, "drill"): None},
        ),
    ]
    return Check(Level.ERROR, "negative-mass", message, lambda: _those_that_work(model, iter(remedies)))


def _warnings(model: RotorModel) -> Iterator[Check]:
    design = model.design
    count = len(model.answers)
    if count > 1 and design.answer is None:
        each = [f"({number}) {answer_in_words(model, answer)}" for number, answer in enumerate(model.answers, 1)]
        message = f"There are {count} answers, and the first is drawn. {'; '.join(each)}."
        choices = [Remedy(f"Take answer {number}", {("answer",): number}) for number in range(1, count + 1)]
        yield Check(Level.WARNING, "several-answers", message, lambda: choices)
    if count and (design.answer or 1) > count:
        there_are = "is only one" if count == 1 else f"are only {count}"
        message = f"Answer {design.answer} is asked for, but there {there_are}. Answer {count} is drawn."
        yield Check(Level.WARNING, "no-such-answer", message, lambda: [Remedy("Leave it out", {("answer",): None})])
    used = model.plan.reference_name
    if design.reference not in (None, used) and model.plan.has_couples:
        reason = "leaves too many unknowns in the couple polygon"
        if design.reference not in design.named_planes:
            reason = "is unknown"
        message = f"The plane of {design.reference} {reason}, so the plane of {used} is the reference."
        yield Check(Level.WARNING, "reference", message, lambda: [Remedy("Leave it out", {("reference",): None})])
