"""The cognates as a problem in words, and its working."""

from collections.abc import Iterator, Mapping

from kinedraft.mechanism.problem import Problem, Stating, Working, figure, worked
from kinedraft.mechanism.results import Result
from kinedraft.synthesis.cognates.model import CognatesModel
from kinedraft.synthesis.wording import on_the_coupler, side_of
from kinedraft.units.showing import format_amount

ARM_DIGITS = 5


def problem(model: CognatesModel) -> Problem:
    """Return the problem."""
    design = model.design
    say = Stating(design.units)
    ground, crank, coupler, rocker = map(say.length, model.lengths.values())
    place = model.place_of_e
    given = (
        f"A four-bar has a ground OQ of {ground} at {say.angle(design.ground_angle)}, a crank OA of {crank} at "
        f"{say.angle(design.crank_angle)}, a coupler AB of {coupler} and a rocker QB of {rocker}. "
        f"B is to the {side_of(model.side)} of the way from A to Q. "
        f"The coupler point E is {on_the_coupler(place, say.length)}."
    )
    if design.origin:
        given += f" O is at ({say.length(design.origin[0])}, {say.length(design.origin[1])})."
    if design.speed:
        given += f" The crank turns at {say.speed(design.speed)}."
    task = "Draw the two other four-bars, ODFS and SHGQ, whose couplers carry E along the same curve."
    to_find = {"first.coupler": "DF", "first.rocker": "SF", "second.crank": "SH", "second.coupler": "HG"}
    return Problem(given, task, to_find)


def working(model: CognatesModel, results: Mapping[str, Result]) -> Iterator[Working]:
    """Yield each cognate's links. They are the given ones, scaled by a side of the coupler's triangle over its base."""
    lengths = model.lengths
    place = model.place_of_e
    coupler = figure(lengths["coupler"])
    letters = {"ground": "OQ", "crank": "OA", "rocker": "QB"}
    # For each link of a cognate: its letters, and the given link that it is a scaled copy of.
    first = {"ground": ("OS", "ground"), "coupler": ("DF", "crank"), "rocker": ("SF", "rocker")}
    second = {"ground": ("SQ", "ground"), "crank": ("SH", "crank"), "coupler": ("HG", "rocker")}
    for name, arm, span, links in (("first", "AE", place, first), ("second", "BE", place - lengths["coupler"], second)):
        numbers = f"√({figure(span.real)}² + {figure(span.imag)}²)"
        answer = format_amount(abs(span), model.units, ARM_DIGITS)
        yield Working("A side of the coupler", f"{arm} = √(along² + across²)", numbers, answer)
        for link, (own, copied) in links.items():
            formula = f"{own} = {letters[copied]} × {arm} / AB"
            numbers = f"{figure(lengths[copied])} × {figure(abs(span))} / {coupler}"
            yield worked(f"The {name} cognate's {link}", formula, numbers, results[f"{name}.{link}"])
