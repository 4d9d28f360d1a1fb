"""A path as a problem in words, and the arithmetic that checks its four-bar."""

from collections.abc import Iterator, Mapping

from kinedraft.errors import listed
from kinedraft.mechanism.problem import GIVEN_DIGITS, DataTable, Problem, Stating, Working
from kinedraft.mechanism.results import Result
from kinedraft.numerics.rounding import round_up, snap
from kinedraft.synthesis.path.model import PathModel
from kinedraft.synthesis.wording import coordinates, length_between
from kinedraft.units.dimensions import Units
from kinedraft.units.showing import format_number

GRAIN = 2e-5  # of the path's size: places are given to the power of ten that is next above this


def problem(model: PathModel) -> Problem:
    """Return the problem. No one could repeat the search by hand, so the problem gives its four-bar to be checked."""
    design = model.design
    say = Stating(design.units)
    shape = "a closed" if model.wanted.is_closed else "an open"
    given = f"The coupler point E of a four-bar is to trace {shape} path through the {len(model.points)} points listed"
    given += ", at equal steps of the crank." if design.timed else ", in order."
    if design.speed:
        given += f" The crank turns at {say.speed(design.speed)}."
    if limits := _limits(model, say):
        given += f" It must keep {listed(limits)}."
    places = listed(f"{name} {_place(place, model)}" for name, place in model.joints.items())
    unit = "inches" if design.units is Units.IN else "millimeters"
    given += f" A search gives, as its four-bar {design.candidate}: {places}. Places are in {unit}."
    task = "Draw the four-bar with E at each point."
    to_find = {"crank": "the crank OA", "coupler": "the coupler AB", "rocker": "the rocker QB"}
    return Problem(given, task, to_find, [_table_of_points(model)])


def _place(place: complex, model: PathModel) -> str:
    grain = round_up(GRAIN * model.size, (1,))
    return coordinates(complex(snap(place.real, grain), snap(place.imag, grain)))


def _limits(model: PathModel, say: Stating) -> list[str]:
    wanted = model.wanted
    limits = []
    if wanted.least_transmission:
        limits.append(f"the transmission angle at least {say.angle(wanted.least_transmission)} from flat")
    if wanted.longest_link:
        limits.append(f"every link within {say.length(wanted.longest_link)}")
    if wanted.pivot_corners:
        one, other = (_place(corner, model) for corner in wanted.pivot_corners)
        limits.append(f"O and Q in the box from {one} to {other}")
    return limits


def _table_of_points(model: PathModel) -> DataTable:
    rows = [["x", "y"]]
    for point in model.points:
        rows.append([format_number(point.real, GIVEN_DIGITS), format_number(point.imag, GIVEN_DIGITS)])
    return DataTable("The points", rows)


def working(model: PathModel, results: Mapping[str, Result]) -> Iterator[Working]:
    """Yield each link's length, from the places of its pins."""
    joints = model.joints
    for link, one, other in (("ground", "O", "Q"), ("crank", "O", "A"), ("coupler", "A", "B"), ("rocker", "Q", "B")):
        yield length_between(link, one + other, joints[other] - joints[one], results[link])
