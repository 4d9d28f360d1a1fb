"""A straight-line motion or a pantograph as a problem in words, and its working."""

from collections.abc import Iterator, Mapping

from kinedraft.mechanism.arithmetic import degrees_of
from kinedraft.mechanism.problem import Problem, Stating, Working, figure, worked
from kinedraft.mechanism.results import Result
from kinedraft.synthesis.straight_line.fields import Guiding
from kinedraft.synthesis.straight_line.model import StraightLineModel
from kinedraft.synthesis.straight_line.proportions import USUAL_SWING, Bar, Pantograph, Watt


def problem(model: StraightLineModel) -> Problem:
    """Return the problem."""
    sizes = model.sizes
    say = Stating(model.units)
    if isinstance(sizes, Pantograph):
        return _of_a_pantograph(model, sizes, say)
    stroke = f"is to guide a point P along the line YY, for a stroke of {say.length(sizes.stroke)}"
    if isinstance(sizes, Watt):
        given = (
            f"Watt's motion {stroke}. The pivot O is {say.length(sizes.left_reach)} to the left of the line. The pivot "
            f"Q is {say.length(sizes.right_reach)} to the right of it, and {say.length(sizes.height)} lower than O. "
            "P is to be on the line at the middle and the ends of its stroke."
        )
        to_find = {
            "crank": "the lever OA",
            "rocker": "the lever QB",
            "coupler": "the link AB",
            "overhang": "the distance AP",
        }
    elif model.design.motion is Guiding.GRASSHOPPER:
        given = (
            f"A grasshopper motion {stroke}. Its bar PB is {say.length(sizes.bar)} long, and the crank OA carries it "
            f"{say.length(sizes.overhang)} from P. {_guide(sizes, say)}"
        )
        to_find = {"crank": "the crank OA", "swing": "the crank's swing"}
    else:
        crank = model.design.crank
        fact = f"is {say.length(crank)} long" if crank else f"swings {say.angle(model.design.swing or USUAL_SWING)}"
        given = f"Scott Russell's motion {stroke}. Its crank OA is pivoted on YY, and {fact}. {_guide(sizes, say)}"
        to_find = {"swing": "the crank's swing"} if crank else {"crank": "the crank OA"}
        to_find["bar"] = "the bar PB"
    if not model.passage.defect and model.deviation:
        to_find["deviation"] = "the greatest departure from the line"
    return Problem(given, "Draw the linkage at the middle and at the top of its stroke.", to_find)


def _guide(sizes: Bar, say: Stating) -> str:
    if sizes.rocker:
        return f"A rocker {say.length(sizes.rocker)} long guides B nearly along XX, which is perpendicular to YY."
    return "B slides along XX, which is perpendicular to YY."


def _of_a_pantograph(model: StraightLineModel, sizes: Pantograph, say: Stating) -> Problem:
    design = model.design
    moves = [
        f"{copy.point} is to move the {'same' if copy.ratio > 0 else 'other'} way by "
        f"{say.length(abs(copy.ratio) * sizes.stroke)}"
        for copy in sizes.copies
    ]
    place = f"{say.length(design.apart)} from P" if design.apart else f"{say.length(sizes.distance)} from O"
    given = (
        f"A pantograph has the fixed point O. Its tracer T has a stroke of {say.length(sizes.stroke)}, at "
        f"{say.angle(design.stroke_angle)} to OT. Meanwhile {', and '.join(moves)}. At mid-stroke T is {place}. "
        f"The arms OA and AT are each {say.length(sizes.arm)} long."
    )
    to_find = {"distance": "the distance OT"} if design.apart else {}
    for copy in sizes.copies:
        to_find[f"{copy.prefix or 'copy_'}distance"] = f"the distance O{copy.point}"
    to_find |= {"bar": "the bar BP", "tie": "the tie CP"}
    return Problem(given, "Draw the pantograph at mid-stroke.", to_find)


def working(model: StraightLineModel, results: Mapping[str, Result]) -> Iterator[Working]:
    """Yield the working for the lengths."""
    sizes = model.sizes
    if isinstance(sizes, Watt):
        return _watt_working(sizes, results)
    if isinstance(sizes, Bar):
        return _bar_working(model, sizes, results)
    return _pantograph_working(model, sizes, results)


def _watt_working(sizes: Watt, results: Mapping[str, Result]) -> Iterator[Working]:
    stroke = figure(sizes.stroke)
    left = figure(sizes.left_reach)
    right = figure(sizes.right_reach)
    yield worked("The left lever", "OA = OF + S² / (16 OF)", f"{left} + {stroke}² / (16 × {left})", results["crank"])
    yield worked(
        "The right lever", "QB = QH + S² / (16 QH)", f"{right} + {stroke}² / (16 × {right})", results["rocker"]
    )
    overruns = " + ".join(figure(sizes.overrun(reach)) for reach in (sizes.left_reach, sizes.right_reach))
    numbers = f"√({figure(sizes.height)}² + ({overruns})²)"
    yield worked("The link", "AB = √(FH² + (FA₀ + HB₀)²)", numbers, results["coupler"])
    places = sizes.places(0)
    numbers = f"{figure(abs(places['B'] - places['A']))} × {right} / ({left} + {right})"
    yield worked("The place of P", "AP = AB × QH / (OF + QH)", numbers, results["overhang"])


def _bar_working(model: StraightLineModel, sizes: Bar, results: Mapping[str, Result]) -> Iterator[Working]:
    design = model.design
    stroke = figure(sizes.stroke)
    crank = figure(sizes.crank)
    if design.motion is Guiding.GRASSHOPPER:
        inner = figure(sizes.bar - sizes.overhang)
        yield worked("The crank", "OA = AB² / AP", f"{inner}² / {figure(sizes.overhang)}", results["crank"])
        numbers = f"2 × arcsin({stroke} × {inner} / (2 × {figure(sizes.bar)} × {crank}))"
        yield worked("Its swing", "2θ = 2 arcsin(S × AB / (2 PB × OA))", numbers, results["swing"])
        return
    if design.crank:
        numbers = f"2 × arcsin({stroke} / (4 × {crank}))"
        yield worked("The crank's swing", "2θ = 2 arcsin(S / (4 OA))", numbers, results["swing"])
    else:
        numbers = f"{stroke} / (4 × sin({degrees_of((design.swing or USUAL_SWING) / 2)}))"
        yield worked("The crank", "OA = S / (4 sin θ)", numbers, results["crank"])
    yield worked("The bar", "PB = 2 OA", f"2 × {crank}", results["bar"])


def _pantograph_working(
    model: StraightLineModel, sizes: Pantograph, results: Mapping[str, Result]
) -> Iterator[Working]:
    arm = figure(sizes.arm)
    for number, copy in enumerate(sizes.copies):
        name = copy.prefix or "copy_"
        point = copy.point
        k = figure(copy.ratio)
        numbers = f"{figure(copy.ratio * sizes.stroke)} / {figure(sizes.stroke)}"
        yield worked(f"The ratio for {point}", f"k = stroke of {point} / stroke of T", numbers, results[f"{name}ratio"])
        if model.design.apart and not number:
            numbers = f"{figure(model.design.apart)} / |1 − {k}|"
            yield worked("The fixed point", "OT = TP / |1 − k|", numbers, results["distance"])
        numbers = f"|{k}| × {figure(sizes.distance)}"
        yield worked(f"The place of {point}", f"O{point} = |k| OT", numbers, results[f"{name}distance"])
        yield worked("Its bar", f"{copy.on_arm}{point} = |k| AT", f"|{k}| × {arm}", results[f"{copy.prefix}bar"])
        numbers = f"|1 − {k}| × {arm}"
        yield worked("Its tie", f"{copy.on_forearm}{point} = |1 − k| OA", numbers, results[f"{copy.prefix}tie"])
