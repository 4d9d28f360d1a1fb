"""The handles of a linkage. Each gives round values, and restates the design in the position shown."""

import cmath
import math
from collections.abc import Callable, Iterator
from functools import partial

from kinedraft.drawing.handles import Handle, grain_for, size_at
from kinedraft.drawing.sheet import Pose
from kinedraft.field_paths import Changes
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.construction.layout import SPACE
from kinedraft.linkages.construction.space_diagram import SpaceDiagram
from kinedraft.linkages.design.linkage import GROUND, Linkage
from kinedraft.linkages.design.short_forms import AnyLinkage, FourBar, ShortForm
from kinedraft.linkages.sketcher.editing import SketchEdit, as_pair, restated
from kinedraft.linkages.solver.chain import Slider
from kinedraft.linkages.solver.figure import Figure
from kinedraft.numerics.rounding import round_up, snap
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.plane.points import unit

COARSEST_ANGLE = 1  # degrees by which a dragged crank steps
LEVEL = 8  # pixels within which a dragged offset is taken to be none
RESIZED_POINTS = ("Q", "B", "E")  # of a short form


def pose_with_handles(model: LinkageModel, space: SpaceDiagram, figure: Figure) -> Callable[[float, int], Pose]:
    """Return the pose function of a sheet on which nothing moves, and whose handles show from the first step."""
    handles = [*_point_handles(model, figure), *_guide_handles(model.design, space, figure)]
    if model.design.has_loads:
        from kinedraft.linkages.construction.load_handles import LoadHandles  # which brings the forces with it

        handles += LoadHandles(model, space, figure).all()
    pose = Pose({}, (), tuple((0, handle) for handle in handles))
    return lambda _phase, _mode: pose


def _point_handles(model: LinkageModel, figure: Figure) -> Iterator[Handle]:
    chain = figure.chain
    design = model.design
    for point, place in figure.at.items():
        if point == chain.crank_pin and chain.crank_pivot:
            center = figure.at[chain.crank_pivot]
            middle = (place + center) / 2
            yield Handle("Crank angle", SPACE, place, partial(_turn_crank, model, figure, center, place))
            yield Handle("Crank length", SPACE, middle, partial(_lengthen_crank, design, figure, point, middle))
        elif chain.driving_slider and point == chain.driving_slider.point:
            yield Handle("Slider's position", SPACE, place, partial(_push_slider, model, figure, chain.driving_slider))
        elif isinstance(design, Linkage):
            if point not in chain.hidden_points:
                yield Handle(f"Point {point}", SPACE, place, partial(_move_point, design, figure, point))
        elif point in RESIZED_POINTS:
            yield Handle(f"Point {point}", SPACE, place, partial(_resize_short_form, design, figure, point))


def _guide_handles(design: AnyLinkage, space: SpaceDiagram, figure: Figure) -> Iterator[Handle]:
    """Yield one for each fixed guide that is tied to no pivot."""
    if not isinstance(design, Linkage):
        return
    chain = figure.chain
    by_guide = {slider.along: slider for slider in chain.sliders if slider.guide == GROUND}
    for along, slider in by_guide.items():
        if chain.guide_ends.issuperset(along):
            _, far_end = space.guide_runs[slider]
            yield Handle("Guide", SPACE, far_end, partial(_shift_guide, design, figure, slider))


def _drive_to(model: LinkageModel, figure: Figure, position: float, grain: float) -> Changes:
    """The driver stops at its limits, as a real one would."""
    datum = model.design.angle_datum  # it is the stated angle that is to be round
    position -= datum
    if not model.fault and not model.cycle.goes_round:
        cycle = model.cycle
        lowest = grain * math.ceil((float(cycle.shown(cycle.low)) - datum) / grain - NUDGE)
        highest = grain * math.floor((float(cycle.shown(cycle.high)) - datum) / grain + NUDGE)
        position = min(max(position, lowest), highest)
    elif figure.chain.crank:
        position = snap(position, grain) % (360 * model.design.load_turns)
    return restated(model.design, figure, datum + snap(position, grain))


def _turn_crank(
    model: LinkageModel, figure: Figure, center: complex, pin: complex, pointer: complex, pixel: float
) -> Changes:
    turned = math.degrees(cmath.phase(unit(pointer - center) / unit(pin - center)))
    degrees_to_a_pixel = math.degrees(pixel / max(abs(pin - center), pixel))
    grain = min(round_up(degrees_to_a_pixel, (1, 5)), COARSEST_ANGLE)
    return _drive_to(model, figure, figure.position + turned, grain)


def _push_slider(model: LinkageModel, figure: Figure, slider: Slider, pointer: complex, pixel: float) -> Changes:
    return _drive_to(model, figure, figure.guide(slider).along(pointer), grain_for(pixel))


def _lengthen_crank(
    design: AnyLinkage, figure: Figure, pin: str, middle: complex, pointer: complex, pixel: float
) -> Changes:
    """The handle stays at the middle of the crank."""
    half = figure.at[pin] - middle
    center = middle - half
    length = size_at(2 * abs(half) * (((pointer - middle) / half).real + 1), pixel)
    if isinstance(design, Linkage):
        return _move_point(design, figure, pin, center + length * unit(half), pixel)
    return {**restated(design, figure, figure.position), ("crank",): length}


def _move_point(design: Linkage, figure: Figure, point: str, pointer: complex, pixel: float) -> Changes:
    for slider in figure.chain.sliders:
        if slider.point == point and slider.guide == GROUND:
            pointer = figure.guide(slider).foot(pointer)
    edit = SketchEdit(design, figure)
    edit.move_point(point, pointer, grain_for(pixel))
    return edit.changes()


def _shift_guide(design: Linkage, figure: Figure, slider: Slider, pointer: complex, pixel: float) -> Changes:
    """Move a guide square to itself, to a round distance from the origin."""
    line = slider.line
    origin_across = line.across(0j)
    from_origin = snap(line.across(pointer) - origin_across, grain_for(pixel))
    shift = 1j * line.direction * (from_origin + origin_across)
    edit = SketchEdit(design, figure)
    for end in slider.along:
        edit.points[end] = as_pair(figure.at[end] + shift)
    return edit.changes()


def _resize_short_form(design: ShortForm, figure: Figure, point: str, pointer: complex, pixel: float) -> Changes:
    grain = grain_for(pixel)
    a = figure.at["A"]

    def length_from(start: complex) -> float:
        return size_at(abs(pointer - start), pixel)

    def leveled(height: float) -> float:
        return snap(height, grain) if abs(height) > LEVEL * pixel else 0.0

    changes = dict(restated(design, figure, figure.position))
    if point == "E":
        on_link = (pointer - a) / unit(figure.at["B"] - a)
        changes["point",] = [snap(on_link.real, grain), leveled(on_link.imag)]
    elif point == "Q":
        changes["ground",] = length_from(0j)
        changes["ground_angle",] = round(math.degrees(math.atan2(leveled(pointer.imag), pointer.real)))
    elif isinstance(design, FourBar):
        changes["coupler",] = length_from(a)
        changes["rocker",] = length_from(figure.at["Q"])
    else:
        changes["rod",] = length_from(a)
        changes["offset",] = leveled(pointer.imag)
    return changes
