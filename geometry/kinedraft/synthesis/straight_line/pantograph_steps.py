"""The construction of a pantograph, from the strokes of its tracer and its copies."""

from kinedraft.drawing.draft import Draft
from kinedraft.drawing.handles import slider
from kinedraft.drawing.marks import Role
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.plane.figures import Circle, Line
from kinedraft.plane.points import unit
from kinedraft.synthesis.compass import arc_through
from kinedraft.synthesis.straight_line.departure import STANDOFF, XX
from kinedraft.synthesis.straight_line.model import StraightLineModel
from kinedraft.synthesis.straight_line.proportions import Copy, Pantograph

# The similar triangles are drawn below the line of the points, and the bars above it.
DOWN = -1j
MOST_RATIO = 10  # to which a copy that moves the other way can be dragged


def construct_pantograph(draft: Draft[StraightLineModel], given: Pantograph) -> None:
    """Draw the steps. The tracer T is at the origin."""
    pen = draft.pen(SPACE)
    design = draft.model.design
    half = given.stroke / 2
    caption = (
        "The fixed point and all the points that move alike lie on one line. Draw it, and mark the tracer T₀. "
        f"Perpendicular to it, mark off half of T's stroke, {draft.length(half)}, to F."
    )
    with draft.step("The tracer", caption):
        draft.title_view(pen, "Pantograph")
        pen.rule(complex(-given.distance), *(given.places[copy.point] for copy in given.copies), 0j, role=Role.CENTER)
        pen.point("T_0", 0j, -1 - 0.7j, clear=4.0)
        f = pen.point("F", DOWN * half, 1 - 1j)
        pen.line(0j, f)
        draft.add_slider("Stroke", pen, f, "stroke", DOWN / 2)
    o = _fixed_point(draft, given, f)
    draft.measure("distance", abs(o))
    draft.measure("O.position", o)
    strokes = (design.copy_stroke or 0.0, design.second_stroke or 0.0)
    points = [
        _copy_point(draft, copy, stroke, Line.through(o, f))
        for copy, stroke in zip(given.copies, strokes, strict=False)
    ]

    caption = f"About O and T₀, draw arcs of the arms' length, {draft.length(given.arm)}. They cross at the elbow A₀."
    if not design.arm:
        caption += " This length lets T go half its stroke in any direction."
    with draft.step("The arms", caption):
        a = pen.point("A_0", Circle(o, given.arm).meet(Circle(0j, given.arm), 1), 1j, clear=2.0)
        arc_through(pen, o, a)
        arc_through(pen, 0j, a)
        pen.curve([o, a, 0j], Role.POSITION)
        draft.add_handle(slider("Arm", SPACE, a, ("arm",), given.arm, 1j * given.arm / a.imag))
    pins = [_parallelogram(draft, copy, o, a, point) for copy, point in zip(given.copies, points, strict=True)]
    if not draft.model.folds:
        _stroke(draft, given, o, a, pins[0])


def _fixed_point(draft: Draft[StraightLineModel], given: Pantograph, f: complex) -> complex:
    pen = draft.pen(SPACE)
    design = draft.model.design
    if not design.apart:
        caption = (
            f"Mark the fixed point O, {draft.length(given.distance)} from T₀. Draw the line OF. Its distance from the "
            "first line shows how far any point moves, since that is in proportion to its distance from O."
        )
        with draft.step("The fixed point", caption):
            o = pen.point("O", complex(-given.distance), -1 + 1j, clear=3.0)
            pen.line(o, f)
            pen.length(o, 0j, -STANDOFF / 2 - max(1, *(copy.ratio for copy in given.copies)) * abs(f) / pen.mm)
            draft.add_handle(slider("Fixed point", SPACE, o, ("distance",), given.distance, -1))
        return o
    copy_stroke = design.copy_stroke or 0.0
    way = 1 if copy_stroke > given.stroke else -1
    p = complex(way * design.apart)
    g = p + DOWN * copy_stroke / 2
    o = Line.through(f, g).meet(XX)
    caption = (
        f"Mark P₀, {draft.length(design.apart)} from T₀. From it, mark off half of its stroke, "
        f"{draft.length(abs(copy_stroke) / 2)}, to G. Each point moves in proportion to its distance from the fixed "
        f"point, so the line FG cuts the first line at that point, O.\nOT = {draft.length(abs(o))}"
    )
    with draft.step("The fixed point", caption):
        pen.line(pen.point("P_0", p, -1 - 1j, clear=2.0), pen.point("G", g, g - p))
        pen.rule(o, f, g)
        pen.point("O", o, -1 + 1j, clear=3.0)
        draft.add_slider("Copy", pen, p, "apart", way)
        draft.add_slider("Copy's stroke", pen, g, "copy_stroke", DOWN / 2, -given.stroke * MOST_RATIO)
    return o


def _copy_point(draft: Draft[StraightLineModel], copy: Copy, stroke: float, ray: Line) -> complex:
    pen = draft.pen(SPACE)
    on_ray = ray.meet(XX.parallel(DOWN * stroke / 2))
    point = XX.foot(on_ray)
    distance = abs(point - ray.point)
    draft.measure(f"{copy.prefix or 'copy_'}distance", distance)
    if draft.model.design.apart and not copy.prefix:  # it was given
        return point
    letter = "H" if copy.prefix else "G"
    caption = (
        f"Find {letter} on the line OF, at {draft.length(abs(stroke) / 2)} from the first line, which is half the "
        f"stroke of {copy.point}. From {letter}, draw the perpendicular to {copy.point}₀.\n"
        f"O{copy.point} = {draft.length(distance)}"
    )
    with draft.step(f"The place of {copy.point}", caption):
        pen.line(pen.point(letter, on_ray, on_ray - point), pen.point(f"{copy.point}_0", point, -1 - 1j, clear=2.0))
        pen.line(ray.point, on_ray)
        field = "second_stroke" if copy.prefix else "copy_stroke"
        least = -MOST_RATIO * (draft.model.design.stroke or 0.0)
        draft.add_slider(f"Stroke of {copy.point}", pen, on_ray, field, (on_ray - ray.point) / stroke, least)
    return point


def _parallelogram(
    draft: Draft[StraightLineModel], copy: Copy, o: complex, a: complex, point: complex
) -> tuple[complex, complex, complex]:
    """Return the pins on the two arms, and the copying point."""
    pen = draft.pen(SPACE)
    arm = Line.through(o, a)
    forearm = Line.through(a, 0j)
    on_arm = forearm.parallel(point).meet(arm)
    on_forearm = arm.parallel(point).meet(forearm)
    bar = f"{copy.on_arm}{copy.point}"
    tie = f"{copy.on_forearm}{copy.point}"
    caption = (
        f"Through {copy.point}₀, draw a parallel to each arm. They meet the arms' lines at {copy.on_arm}₀ and "
        f"{copy.on_forearm}₀, and make a parallelogram. Measure its sides.\n"
        f"{bar} = {draft.length(abs(point - on_arm))}\n{tie} = {draft.length(abs(point - on_forearm))}"
    )
    with draft.step(f"The bars for {copy.point}", caption):
        pen.point(f"{copy.on_arm}_0", on_arm, on_arm - point, clear=2.0)
        pen.point(f"{copy.on_forearm}_0", on_forearm, on_forearm - point, clear=2.0)
        pen.curve([a, on_arm, point, on_forearm], Role.POSITION, closed=True)
    draft.measure(f"{copy.prefix}bar", abs(point - on_arm))
    draft.measure(f"{copy.prefix}tie", abs(point - on_forearm))
    return on_arm, on_forearm, point


def _stroke(
    draft: Draft[StraightLineModel], given: Pantograph, o: complex, a: complex, pins: tuple[complex, complex, complex]
) -> None:
    on_arm, on_forearm, point = pins
    assembly = 1 if Line.through(on_arm, on_forearm).across(point) > 0 else -1
    poses = []
    for way in (-1, 1):
        tracer = way * given.direction * given.stroke / 2
        elbow = Circle(o, given.arm).meet(Circle(tracer, given.arm), 1)
        b = o + (on_arm - o) * unit(elbow - o) / unit(a - o)
        c = tracer + on_forearm * unit(elbow - tracer) / unit(a)
        p = Circle(b, abs(point - on_arm)).meet(Circle(c, abs(point - on_forearm)), assembly)
        poses.append([o, elbow, b, p, c, elbow, tracer])
    first, last = (pose[3] for pose in poses)
    stroke = Line(first, given.direction).along(last)
    caption = (
        "As a check, move T to each end of its stroke, and find the other pins with compasses. Measure how far P has "
        f"moved.\nStroke of P = {draft.length(stroke)}"
    )
    with draft.step("The stroke", caption):
        pen = draft.pen(SPACE)
        for pose in poses:
            pen.curve(pose, Role.ASIDE)
            pen.dot(pose[3])
        start, end = (pen.dot(pose[-1]) for pose in poses)
        pen.line(start, end, Role.POSITION)
        pen.length(start, end, -STANDOFF, "Stroke")
    draft.measure("copy_stroke", stroke)
    draft.measure("deviation", max(abs(Line(point, given.direction).across(end)) for end in (first, last)))
