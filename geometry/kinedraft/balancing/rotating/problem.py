"""A rotor as a problem in words."""

from kinedraft.balancing.measures import amount_in
from kinedraft.balancing.rotating.checks import unknown_in_words
from kinedraft.balancing.rotating.design import BEARING_KEYS, BEARINGS, Balance
from kinedraft.balancing.rotating.masses import unknown_keys, values_of
from kinedraft.balancing.rotating.model import RotorModel
from kinedraft.balancing.rotating.results import results
from kinedraft.errors import listed
from kinedraft.mechanism.problem import GIVEN_DIGITS, Problem, Stating
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.units.dimensions import Dimension

RANKS = ("least", "second least", "third least", "fourth least")


def problem(model: RotorModel) -> Problem:
    """Return the problem."""
    design = model.design
    stating = Stating(design.units)
    count = len(design.masses)
    turning = f", turning at {stating.speed(design.speed)}," if design.speed else ""
    where = " in one plane" if count > 1 and all(row.plane is None for row in design.masses) else ""
    sentences = [f"A shaft{turning} carries {count} mass{'es' if count > 1 else ''}{where}."]
    sentences += [_row_in_words(model, index) for index in range(count)]
    sentences.append("Angles are counterclockwise, seen from one end.")
    if design.supports:
        first, second = map(stating.length, design.supports)
        sentences.append(f"The shaft is level, with {BEARINGS[0]} at {first} and {BEARINGS[1]} at {second}.")
    if any(row.removed and row.drill for row in design.masses):
        sentences.append(f"The metal's density is {stating.amount(design.density, Dimension.DENSITY)}.")
    if model.plan.unknowns:
        sort = "static " if design.balance is Balance.STATIC else "complete " if model.plan.is_complete else ""
        sentences.append(f"The masses are to be in {sort}balance.")
    polygons = "couple and force polygons" if model.plan.has_couples else "force polygon"
    return Problem(" ".join(sentences), f"Draw the {polygons}.{which_answer(model)}", _to_find(model))


def _row_in_words(model: RotorModel, index: int) -> str:
    row = model.design.masses[index]
    stating = Stating(model.units)
    parts = []
    if row.removed:
        parts.append(f"a hole of diameter {stating.length(row.drill)}" if row.drill else "metal taken away")
    if row.mass is not None:
        parts.append(amount_in(row.mass, model.measures.mass, GIVEN_DIGITS))
    if row.unbalance is not None:
        parts.append(f"an unbalance of {amount_in(row.unbalance, model.measures.unbalance, GIVEN_DIGITS)}")
    places = [f"a radius of {stating.length(row.radius)}"] if row.radius else []
    if row.angle is not None and not row.is_on_the_axis:
        places.insert(0, stating.angle(row.angle) + (f" from {row.angle_from}" if row.angle_from else ""))
    words = ", ".join(parts)
    if places or row.is_on_the_axis:
        words = f"{words} {f'at {listed(places)}' if places else 'on the axis'}".lstrip()
    if row.plane is not None:
        origin = f"past {row.plane_from}" if row.plane_from else "along the shaft"
        words = f"{words}, {stating.length(row.plane)} {origin}".removeprefix(", ")
    name = model.design.names[index]
    subject = f"The {name}" if name.islower() and name.isalpha() and len(name) > 2 else name  # such as a pulley
    return f"{subject} is {words or 'unknown'}."


def _to_find(model: RotorModel) -> dict[str, str]:
    wanted = {}
    for mass in model.given:
        for key in unknown_keys(model.design, mass):
            wanted[f"{mass.name}.{key}"] = unknown_in_words(mass.name, key)
    wanted |= {f"{mass.name}.depth": f"the depth of the hole {mass.name}" for mass in model.given}
    about = f"about {model.plan.reference_name}"
    if model.omega:
        wanted["unbalanced_force"] = "the unbalanced force"
    else:
        wanted["unbalance"] = "the unbalance, Σ m r"
    wanted["unbalance.direction"] = "the direction of the force"
    if model.omega:
        wanted["unbalanced_couple"] = f"the unbalanced couple {about}"
    else:
        wanted["couple"] = f"Σ m r l {about}"
    for key, name in zip(BEARING_KEYS, BEARINGS, strict=True):
        if model.omega and any(model.bearing_shares):
            wanted[f"{key}.force"] = f"the dynamic load on {name}"
        elif any(model.bearing_shares):
            wanted[f"{key}.unbalance"] = f"the m r that {name} carries"
    offered = dict(results(model))
    return {name: words for name, words in wanted.items() if name in offered}


def which_answer(model: RotorModel) -> str:
    """Return words that tell the answer from the others, by ranking it on as few unknowns as that takes."""
    if len(model.answers) < 2:
        return ""
    rivals = list(range(len(model.answers)))
    conditions = []
    for position, given in enumerate(model.given):
        for key in unknown_keys(model.design, given):
            values = {rival: values_of(model.design, model.answers[rival].masses[position])[key] for rival in rivals}
            own = values[model.answer_index]
            alike = [rival for rival in rivals if abs(values[rival] - own) <= NUDGE * max(map(abs, values.values()))]
            others = [values[rival] for rival in rivals if rival not in alike]
            if others:
                conditions.append(f"{unknown_in_words(given.name, key)} is {_rank(own, others)}")
                rivals = alike
    return f" Of the {len(model.answers)} answers, take the one in which {', and then '.join(conditions)}."


def _rank(own: float, others: list[float]) -> str:
    below = {f"{other:.6g}" for other in others if other < own}
    if max(others) < own:
        return "greatest"
    return RANKS[len(below)] if len(below) < len(RANKS) else f"{len(below) + 1}th least"
