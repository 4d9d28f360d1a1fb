"""A body's positions as a problem in words, and its working."""

from collections.abc import Iterator, Mapping

from kinedraft.errors import listed
from kinedraft.mechanism.problem import (
    CHOSEN_DIGITS,
    WORKING_DIGITS,
    Problem,
    Stating,
    Working,
    figure,
)
from kinedraft.mechanism.results import Result
from kinedraft.synthesis.positions.dyads import SIDES, Side, circled_places, different
from kinedraft.synthesis.positions.fields import MOST_POSITIONS
from kinedraft.synthesis.positions.model import PositionsModel
from kinedraft.synthesis.positions.poses import numbered
from kinedraft.synthesis.results import length_name
from kinedraft.synthesis.wording import coordinates, length_between, side_of
from kinedraft.units.showing import format_amount

COUNTS = {2: "two", 3: "three", 4: "four"}


def problem(model: PositionsModel) -> Problem:
    """Return the problem. It states the free choices that were made, since the answers depend on them."""
    design = model.design
    say = Stating(design.units)
    positions = design.positions or ()
    sentences = [f"A body is to be carried through {COUNTS[len(positions)]} positions, in order."]
    for point, letter in enumerate(model.letters):
        places = listed(
            f"{numbered(letter, index)} {coordinates(complex(*row[point]))}" for index, row in enumerate(positions)
        )
        sentences.append(f"Its point {letter} is at {places}.")
    sentences.append(f"These are in {'inches' if design.units == 'in' else 'millimeters'}.")
    if model.hinge is None:
        sentences += [_side_in_words(model, side, say) for side in SIDES]
    if model.drive:
        radius, offset = model.drive.sizes
        sentences.append(
            f"A crank MN is to rock it by a rod NF, with equal times each way. F is on O{_rocked_pin(model)}, "
            f"{say.length(radius)} from O. M is {say.length(abs(offset))} from the middle of F's chord, "
            f"beyond F's {'last' if offset > 0 else 'first'} place."
        )
    if design.speed:
        driver = "MN" if model.drive else "The driver"
        sentences.append(f"{driver} runs at {say.speed(design.speed)}.")
    task = "Construct the linkage." if model.hinge is None else "Construct the one pivot O about which it can turn."
    return Problem(" ".join(filter(None, sentences)), task, _to_find(model))


def _rocked_pin(model: PositionsModel) -> str:
    return model.working.chain.base_points("crank")[1]


def _side_in_words(model: PositionsModel, side: Side, say: Stating) -> str:
    pivot, offset = model.choices[side.point]
    words = []
    if pivot is None:
        holder = "a slider" if model.dyads[side.point].pivot is None else f"the {side.link}"
        words.append(f"{side.pin} is the pin of {holder}.")
    elif len(model.body.origins) == MOST_POSITIONS:
        stated = getattr(model.design, side.pivot_field)
        near = coordinates(complex(*stated)) if stated else coordinates(pivot, CHOSEN_DIGITS)
        words.append(f"The {side.link}'s pivot {side.pivot} is the center point nearest to {near}.")
    else:
        words.append(f"The {side.link}'s pivot {side.pivot} is at {coordinates(pivot)}.")
    if offset is not None:
        first, second = different(circled_places(model.body, side, pivot), model.body.size)
        way = side_of(offset)
        if pivot is None:
            chord = f"the way from {numbered(side.pin, first)} to {numbered(side.pin, second)}"
            words.append(f"Its pivot {side.pivot} is {say.length(abs(offset))} to the {way} of {chord}.")
        else:
            chord = f"the way from {side.pivot} to its inverted place {numbered(side.pivot, second)}"
            words.append(f"Its pin {numbered(side.pin, 0)} is {say.length(abs(offset))} to the {way} of {chord}.")
    return " ".join(words)


def _to_find(model: PositionsModel) -> dict[str, str]:
    wanted = {}
    if model.hinge is not None:
        wanted["O.position"] = "where O is"
        wanted["P12.rotation"] = "the turn from position 1 to position 2"
    else:
        for side, choice, dyad in zip(SIDES, model.choices, model.dyads, strict=True):
            if choice.pivot is not None:
                wanted[f"{side.pin}.position"] = f"the pin {numbered(side.pin, 0)}"
            elif dyad.pivot is not None:
                wanted[f"{side.pivot}.position"] = f"the pivot {side.pivot}"
        for link in (side.link for side, dyad in zip(SIDES, model.dyads, strict=True) if dyad.pivot is not None):
            wanted[link] = f"the {link}'s length"
    if model.drive:
        wanted["drive_crank"] = "the length of MN"
    return wanted or {"coupler": "the coupler's length"}


def working(model: PositionsModel, results: Mapping[str, Result]) -> Iterator[Working]:
    """Yield each center by coordinates, and then each link's length."""
    if model.hinge is None:
        for side in SIDES:
            yield from _center_working(model, side)
    chain = model.linkage.chain
    ends = {link: chain.base_points(link) for link in chain.moving_links}
    if "ground" in results:
        ends["ground"] = ("O", "Q")
    for link, (one, other) in ends.items():
        yield length_between(link, one + other, chain.sketch[other] - chain.sketch[one], results[length_name(link)])


def _center_working(model: PositionsModel, side: Side) -> Iterator[Working]:
    """The center of the circle through three places, where u and v run from the first to the other two."""
    choice = model.choices[side.point]
    dyad = model.dyads[side.point]
    places = circled_places(model.body, side, choice.pivot)
    numbers = different(places, model.body.size)[:3]
    if dyad.pivot is None or len(numbers) < 3:
        return
    first, second, third = (places[number] for number in numbers)
    u = second - first
    v = third - first
    center, found, letter = (
        (dyad.pivot, side.pivot, side.pin) if choice.pivot is None else (dyad.pins[0], side.pin, side.pivot)
    )
    start, one, other = (numbered(letter, number) for number in numbers)
    if choice.pivot is not None:
        start = letter
    divisor = f"(2 × ({figure(u.real)} × {figure(v.imag)} − {figure(u.imag)} × {figure(v.real)}))"
    u_squared = figure(abs(u) ** 2)
    v_squared = figure(abs(v) ** 2)
    yield Working(
        f"{found}'s x, with u from {start} to {one} and v from {start} to {other}",
        "x = x₁ + (u² vy − v² uy) / (2 (ux vy − uy vx))",
        f"{figure(first.real)} + ({u_squared} × {figure(v.imag)} − {v_squared} × {figure(u.imag)}) / {divisor}",
        format_amount(center.real, model.units, WORKING_DIGITS),
    )
    yield Working(
        f"{found}'s y",
        "y = y₁ + (v² ux − u² vx) / (2 (ux vy − uy vx))",
        f"{figure(first.imag)} + ({v_squared} × {figure(u.real)} − {u_squared} × {figure(v.real)}) / {divisor}",
        format_amount(center.imag, model.units, WORKING_DIGITS),
    )
