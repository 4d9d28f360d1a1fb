"""Vectors as a problem in words, and its working by components."""

import math
from collections.abc import Iterator, Mapping

from kinedraft.basics.vectors.design import SIDE_LETTERS, Side, Vectors
from kinedraft.basics.vectors.design import Problem as Sort
from kinedraft.basics.vectors.model import VectorsModel
from kinedraft.errors import listed
from kinedraft.mechanism.problem import GIVEN_DIGITS, Problem, Working, figure, worked
from kinedraft.mechanism.results import Result
from kinedraft.plane.points import bearing
from kinedraft.units.showing import format_amount, subscripted

DIRECTIONS = "Directions are counterclockwise from the +x axis."
LEAST_SHARE = 1e-6  # of the largest vector: a component that is smaller is taken as nothing


def problem(model: VectorsModel) -> Problem:
    """Return the problem."""
    return _sum_problem(model.design) if model.design.problem is Sort.SUM else _triangle_problem(model)


def working(model: VectorsModel, results: Mapping[str, Result]) -> Iterator[Working]:
    """Yield the working. A triangle that cannot close has none."""
    if model.design.problem is Sort.SUM:
        yield from _sum_working(model, results)
    elif model.answers:
        yield from _triangle_working(model, results)


def _sum_problem(design: Vectors) -> Problem:
    added = design.vectors.rows.tolist() if design.vectors else []
    subtracted = design.subtract.rows.tolist() if design.subtract else []
    names = [subscripted("V", number + 1) for number in range(len(added) + len(subtracted))]
    vectors = [
        f"{name} is {_size(design, size)} at {_angle(angle)}"
        for name, (size, angle) in zip(names, added + subtracted, strict=True)
    ]
    total = " − ".join([" + ".join(names[: len(added)]), *names[len(added) :]])
    tasks = []
    to_find: dict[str, str] = {}
    if len(names) > 1:
        tasks.append(f"Draw the polygon for R = {total}.")
        to_find |= {"resultant.size": "the size of R", "resultant.direction": "the direction of R"}
    if design.lines:
        first, second = map(_angle, design.lines)
        tasks.append(f"Resolve {'R' if len(names) > 1 else 'it'} along lines at {first} and {second}.")
        to_find |= {
            "first.size": f"the component on the line at {first}",
            "second.size": f"the component on the line at {second}",
        }
    if not tasks:
        tasks.append("Draw it.")
        to_find = {"resultant.x": "its component along x", "resultant.y": "its component along y"}
    return Problem(f"The vector {listed(vectors)}. {DIRECTIONS}", " ".join(tasks), to_find)


def _triangle_problem(model: VectorsModel) -> Problem:
    design = model.design
    known = [_side_in_words(design, name, side) for name, side in design.sides.items() if side.unknowns < 2]
    to_find = {}
    for name, side in design.sides.items():
        if side.size is None:
            to_find[f"{name}.size"] = f"the size of {SIDE_LETTERS[name]}"
        if side.direction is None:
            to_find[f"{name}.direction"] = f"the direction of {SIDE_LETTERS[name]}"
    data = f"Three vectors make A + B = R. {listed(known)}. {DIRECTIONS}"
    return Problem(data, f"Draw the triangle.{_which_solution(model)}", to_find)


def _which_solution(model: VectorsModel) -> str:
    """Return words that tell two solutions apart, by the first unknown in which they differ."""
    if len(model.triangles) < 2:
        return ""
    other = model.triangles[0 if model.design.other else -1]
    name = next(name for name, side in model.design.sides.items() if side.direction is None)
    size = "greater" if bearing(model.answers[name]) > bearing(other[name]) else "smaller"
    return f" Of its two solutions, take the one in which the direction of {SIDE_LETTERS[name]} is the {size} angle."


def _side_in_words(design: Vectors, name: str, side: Side) -> str:
    letter = SIDE_LETTERS[name]
    if side.size is None:
        return f"{letter} lies along a line at {_angle(side.direction or 0.0)}"
    if side.direction is None:
        return f"{letter} has a size of {_size(design, side.size)}"
    return f"{letter} is {_size(design, side.size)} at {_angle(side.direction)}"


def _sum_working(model: VectorsModel, results: Mapping[str, Result]) -> Iterator[Working]:
    design = model.design
    for axis, function in (("x", "cos"), ("y", "sin")):
        numbers = " + ".join(_component(vector, function) for vector in design.added)
        numbers += "".join(f" − {_component(vector, function)}" for vector in design.subtracted)
        if abs(getattr(model.answers["resultant"], "real" if axis == "x" else "imag")) > _least(design):
            yield worked(
                f"The resultant along {axis}", f"{axis} = Σ V {function} θ", numbers, results[f"resultant.{axis}"]
            )
    resultant = model.answers["resultant"]
    x = figure(resultant.real)
    y = figure(resultant.imag)
    yield worked("The resultant's size", "R = √(x² + y²)", f"√({x}² + {y}²)", results["resultant.size"])
    if abs(resultant.real) > _least(design):
        quadrant = round(bearing(resultant) - math.degrees(math.atan(resultant.imag / resultant.real)))
        added = f" + {quadrant}" if quadrant else ""
        formula = f"θ = arctan(y / x){added}°" if quadrant else "θ = arctan(y / x)"
        yield worked("The resultant's direction", formula, f"arctan({y} / {x}){added}", results["resultant.direction"])
    if design.lines:
        for name, (own, other) in (("first", design.lines), ("second", design.lines[::-1])):
            yield worked(
                f"The component on the line at α = {_angle(own)}, with the other at β",
                "|R sin(β − θ) / sin(β − α)|",
                _by_sines(abs(resultant), bearing(resultant), own, other),
                results[f"{name}.size"],
            )


def _triangle_working(model: VectorsModel, results: Mapping[str, Result]) -> Iterator[Working]:
    """Each side is checked from the other two by the rule of cosines, and two sizes are found by the rule of sines."""
    design = model.design
    vectors = model.answers
    known = design.known_side
    first, second = design.other_sides
    if design.sides[first].size is None and design.sides[second].size is None:
        for name, other in ((first, second), (second, first)):
            sines = f"sin({_theta(other)} − {_theta(known)}) / sin({_theta(other)} − {_theta(name)})"
            yield worked(
                f"The size of {SIDE_LETTERS[name]}, by the rule of sines. Each θ is a direction",
                f"|{SIDE_LETTERS[known]} {sines}|",
                _by_sines(
                    abs(vectors[known]),
                    bearing(vectors[known]),
                    design.sides[name].direction or 0.0,
                    design.sides[other].direction or 0.0,
                ),
                results[f"{name}.size"],
            )
        return
    sought = next((name for name in (first, second) if design.sides[name].size is None), second)
    one, other = (name for name in SIDE_LETTERS if name != sought)
    sign = "+" if sought == "resultant" else "−"
    a, b = (figure(abs(vectors[name])) for name in (one, other))
    between = figure(abs(bearing(vectors[one]) - bearing(vectors[other])))
    p, q = (SIDE_LETTERS[name] for name in (one, other))
    is_data = design.sides[sought].size is not None
    yield worked(
        f"{'A check on the' if is_data else 'The'} size of {SIDE_LETTERS[sought]}, with γ the angle from {p} to {q}",
        f"√({p}² + {q}² {sign} 2{p}{q} cos γ)",
        f"√({a}² + {b}² {sign} 2 × {a} × {b} × cos({between}°))",
        results[f"{sought}.size"],
    )


def _by_sines(size: float, direction: float, own: float, other: float) -> str:
    return f"|{figure(size)} × sin({figure(other)}° − {figure(direction)}°) / sin({figure(other)}° − {figure(own)}°)|"


def _theta(name: str) -> str:
    return f"θ({SIDE_LETTERS[name]})"


def _component(vector: complex, function: str) -> str:
    return f"{figure(abs(vector))} × {function}({figure(bearing(vector))}°)"


def _least(design: Vectors) -> float:
    return LEAST_SHARE * max(map(abs, design.added))


def _size(design: Vectors, size: float) -> str:
    return format_amount(size, design.size_unit, GIVEN_DIGITS)


def _angle(degrees: float) -> str:
    return format_amount(degrees, "°", GIVEN_DIGITS)
