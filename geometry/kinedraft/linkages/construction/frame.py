"""The parts of the space diagram that stand still: pedestals, fixed guides and tracks, and the paths of points."""

import math

import numpy as np
import shapely

from kinedraft.drawing import symbols
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.construction import exploded
from kinedraft.linkages.construction.layout import under_heading
from kinedraft.linkages.construction.looks import draw_pieces
from kinedraft.linkages.construction.space_diagram import STILL_GUIDE, Bone, SpaceDiagram
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.design.members import FrameLook, SlideLook
from kinedraft.linkages.design.options import Construction
from kinedraft.linkages.solver.chain import CLOSE, Roller, Slider
from kinedraft.linkages.solver.figure import Figure
from kinedraft.linkages.wording.problem import has_quick_return
from kinedraft.numerics.arrays import runs
from kinedraft.plane.curves import thinned
from kinedraft.plane.figures import Line
from kinedraft.plane.points import Points, as_xy, heading, headings, unit
from kinedraft.units.showing import format_number

CURVE_TOLERANCE = 0.02  # millimeters of paper
LEAST_MARKED_ARM = 24.0  # these two are millimeters of paper, for the ends of a crank's swing
HALF_TICK = 1.5
TICK_CLEARANCE = 5.0  # millimeters of paper, from the links
SLIM_HALF_BAR = 0.8  # millimeters of paper: bars that are slimmer have small pedestals
SMALL_PEDESTAL = 0.72  # of the usual size
HANGING = 0.25  # the sine below the level: a pedestal is upside down if its links always hang lower than this
UPRIGHT = 0.3  # a guide is upright if the cosine of its slope is less
PEDESTAL_PLACES = np.array([-4j, -1.5 - 4j, 1.5 - 4j, *(np.linspace(-4.5, 4.5, 7) - 6j)])  # millimeters from its pivot
COVERING = 2.2  # millimeters of paper: a link that passes so near hides that place on a pedestal
LEAST_UNCOVERED = 3  # of those places: a pedestal is not turned from its usual way for fewer
LEAST_CLEARANCE = 3.0  # these two are millimeters of paper, from the links to where a curve is named
AMPLE_CLEARANCE = 14.0
NEARLY_STRAIGHT = 0.025  # these two are of the distance between a path's ends
STRAIGHT = 1e-7
MOSTLY = 0.6  # of a path's length
NAME_LENGTH = 26.0  # millimeters of paper, with its leader
LEAST_SIDE_ROOM = 0.2  # of that
CLEAREST = 0.6  # of a curve's greatest clearance
TRIMMED_ENDS = 6  # this part of a stretch is left off each end, so that no leader ends at the tip of a path
BONE_SAMPLES = 40
CURVE_SAMPLES = 180
CIRCLE_SAMPLES = 73
FEWEST_HATCHES = 8  # on a round track
MOST_HATCHES = 600


def draw_frame(pen: Pen, model: LinkageModel, space: SpaceDiagram) -> None:
    """Draw the pedestals, the fixed guides and the fixed tracks."""
    chain = model.chain
    hubs = {roller.hub for roller in chain.rollers}
    hubs.update(slider.point for slider in space.looks.trunnions)  # each has a bracket of its own
    if exploded.applies_to(chain):  # the disks are on shafts, which their picture shows
        hubs.update(chain.shapes[GROUND])
    for point, place in chain.shapes[GROUND].items():
        if point not in chain.guide_ends and point not in hubs and chain.design.frame_look is FrameLook.PEDESTALS:
            size = SMALL_PEDESTAL if space.half_bar < SLIM_HALF_BAR else 1.0
            symbols.pedestal(pen, place, _pedestal_way(model, space, point), size)
    draw_pieces(pen, space.looks.on_link[GROUND], 0j, 1 + 0j)
    for (start, end), look in _fixed_guides(space):
        if look is not SlideLook.PISTON:
            pen.rule(start, end, role=Role.CENTER)
        if look not in (SlideLook.PISTON, SlideLook.SLOT):
            middle = complex(model.sampled.position.mean())
            start, end = _clear_of_crank(space, start, end)
            _draw_guide(pen, start, end, middle, is_overhead=look is SlideLook.RAM)
    for roller in chain.rollers:
        if roller.track == GROUND and roller.line:
            _draw_straight_track(pen, model, roller, roller.line)
        elif roller.track == GROUND:
            _draw_round_track(pen, roller, chain.shapes[GROUND][roller.hub])


def draw_crank_circle(pen: Pen, model: LinkageModel, space: SpaceDiagram) -> None:
    """Draw as much of the crank pin's circle as it travels, if the view has room for all of that."""
    chain = model.chain
    if not chain.crank_pivot or chain.crank_pin is None or chain.crank_pin not in chain.pins:
        return
    center = chain.shapes[GROUND][chain.crank_pivot]
    arm = complex(model.cycle.sampled.position[chain.point_row[chain.crank_pin], 0]) - center
    sweep = min(model.cycle.travel.span, math.tau)
    room = under_heading(pen.view.box)
    places = pen.view.to_paper(center + arm * headings(np.linspace(0.0, sweep, CIRCLE_SAMPLES)))
    has_stated_ends = bool(chain.design.driver.travel) and not model.cycle.goes_round
    has_room_for_ends = abs(arm) >= LEAST_MARKED_ARM * pen.mm
    is_printed = bool(space.only_in)
    if is_printed and has_stated_ends and not has_room_for_ends:  # unnamed, it would be a stray line
        return
    if is_printed and has_stated_ends:  # a tick on a link would seem to be a point of that
        ends = center + arm * headings(np.array([0.0, sweep]))
        if np.abs(ends[:, None] - skeleton_of(space, space.only_in[0])).min() < TICK_CLEARANCE * pen.mm:
            return
    shows_limits = model.design.construction is Construction.STROKE and bool(model.limits)
    if model.design.construction is Construction.PATHS:
        shows_limits = has_quick_return(model)
        has_stated_ends &= not is_printed  # the graphs run from one to the other
    has_marks = shows_limits or bool(model.cycle.travel.dead_points)
    if is_printed and not (has_marks or has_stated_ends):  # it would only crowd the angle and the arrow
        return
    if all(map(room.holds, places.tolist())):
        pen.arc(center, center + arm, sweep, Role.CENTER)
        if has_stated_ends and has_room_for_ends:
            _mark_travel(pen, model, center, arm, Role.DIMENSION if is_printed else Role.POSITION)


def _mark_travel(pen: Pen, model: LinkageModel, center: complex, arm: complex, role: Role) -> None:
    """Tick and name each stated end of a crank's swing. An end at which the links lock has a warning's tick."""
    cycle = model.cycle
    for position, is_dead in zip((cycle.low, cycle.high), cycle.travel.dead_ends, strict=True):
        if not is_dead:
            outward = arm * heading(position - cycle.low)
            tick = HALF_TICK * pen.mm * unit(outward)
            pen.line(center + outward - tick, center + outward + tick, role)
            angle = words.driver_at(model.chain, cycle.on_axis(position))
            pen.name_part(
                f"Limit {angle}", center + outward, outward * (1 + (1j if position > cycle.low else -1j)), role
            )


def draw_traced_paths(pen: Pen, model: LinkageModel, space: SpaceDiagram) -> None:
    """Draw the path of each traced point, lightly. On a print, one that bars all but hide is shown only in its step."""
    for point in model.chain.traced:
        path = model.cycle.finely_sampled.position[model.chain.point_row[point]]
        is_hidden = shapely.contains_xy(space.cover((space.only_in or [model.figure])[0]), path.real, path.imag)
        lengths = np.abs(np.diff(path))
        is_seen = lengths[is_hidden[1:]].sum() < MOSTLY * lengths.sum()
        pen.curve(
            thinned(path, CURVE_TOLERANCE * pen.mm), Role.ASIDE if space.only_in and not is_seen else Role.POSITION
        )
        if is_seen:
            name_path(pen, model, space, point, Role.POSITION)


def straightness(model: LinkageModel, point: str) -> list[str]:
    """Return the lines of a note on how straight a point's path is, or none if it is plainly curved."""
    path = model.cycle.finely_sampled.position[model.chain.point_row[point]]
    one_end = path[np.abs(path - path[0]).argmax()]
    chord = path[np.abs(path - one_end).argmax()] - one_end
    length = float(abs(chord))
    if length <= CLOSE * model.chain.size:
        return []
    departure = float(np.abs(((path - one_end) / chord).imag).max()) * length
    if departure > NEARLY_STRAIGHT * length:
        return []
    if departure <= STRAIGHT * length:
        return [f"The path of {Letter.of(point)} is a straight line."]
    most = f"{format_number(departure, 2)} {model.units}"
    return [f"{Letter.of(point)} strays up to {most} from the straight", "line that joins the ends of its path."]


def name_path(pen: Pen, model: LinkageModel, space: SpaceDiagram, point: str, role: Role) -> None:
    """Name a point's path where it is clearest of the links. One that they hide all along is left unnamed."""
    path = model.cycle.finely_sampled.position[model.chain.point_row[point]]
    if space.left_out.coupling:  # it lies among tongues and centers, so its name may go anywhere round it
        pen.name_curve(f"Path of {Letter.of(point)}", path, role, leader=True)
        return
    name_where_alone(pen, f"Path of {Letter.of(point)}", path, role, skeleton_of(space, model.figure))


def skeleton_of(space: SpaceDiagram, figure: Figure) -> Points:
    """Return points along all the links."""
    bones = np.array([bone for link in space.bodies for bone in space.bones(figure, link)]).reshape(-1, 2)
    along = bones[:, :1] + (bones[:, 1:] - bones[:, :1]) * np.linspace(0, 1, BONE_SAMPLES)
    return np.append(along.ravel(), list(figure.at.values()))


def name_where_alone(pen: Pen, name: str, curve: Points, role: Role, others: Points) -> None:
    """Name a curve by a leader, along the longest stretch that is about as far from the `others` as it gets."""
    curve = curve[:: 1 + curve.size // CURVE_SAMPLES]
    clearance = np.abs(curve[:, None] - others).min(axis=1) / pen.mm
    if clearance.max() < LEAST_CLEARANCE:
        return
    box = pen.view.box
    from_middle = (pen.view.to_paper(curve) - box.center).real
    side_room = (box.width / 2 - np.abs(from_middle)) / NAME_LENGTH
    clearance *= np.clip(side_room, LEAST_SIDE_ROOM, 1.0)  # the words need room too
    stretches = [curve[run] for run in runs(clearance >= min(AMPLE_CLEARANCE, CLEAREST * clearance.max()))]
    stretch = max(stretches, key=lambda stretch: np.abs(np.diff(stretch)).sum())
    trimmed = stretch.size // TRIMMED_ENDS
    stretch = stretch[trimmed : stretch.size - trimmed]
    middle = stretch.size // 2
    way = stretch[min(middle + 1, stretch.size - 1)] - stretch[max(middle - 1, 0)]
    if way:
        outward = stretch[middle] - (curve.mean() + others.mean()) / 2
        beside = (pen.view.to_paper(complex(stretch[middle])) - box.center).real
        if box.width / 2 - abs(beside) < NAME_LENGTH:
            outward = -beside
        pen.name_curve(name, stretch, role, 1 if (outward / way).imag > 0 else -1, leader=True)


def _pedestal_way(model: LinkageModel, space: SpaceDiagram, pivot: str) -> complex:
    """Return the way from a pedestal's foot to its pivot. On a print it is turned if links would hide it."""
    usual = -1j if _links_hang_from(model, pivot) else 1j
    if not space.only_in:
        return usual
    figure = space.only_in[0]
    bones = [bone for link in space.bodies for bone in space.bones(figure, link)]
    links = shapely.union(
        shapely.multilinestrings(as_xy(np.array(bones))), shapely.buffer(space.cover(figure), -space.mm)
    )

    def cost(up: complex) -> int:
        places = figure.at[pivot] + PEDESTAL_PLACES * -1j * up * space.mm
        hidden = shapely.dwithin(links, shapely.points(as_xy(places)), COVERING * space.mm)
        return int(hidden.sum()) + (0 if up == usual else LEAST_UNCOVERED)

    # The driver's angle is counted from a line to the right of its pivot.
    return min((usual, -usual, 1) if pivot == model.chain.crank_pivot else (usual, -usual, 1, -1), key=cost)


def _links_hang_from(model: LinkageModel, pivot: str) -> bool:
    chain = model.chain
    links = [link for link in chain.holders[pivot] if link != GROUND]
    rows = [chain.point_row[point] for link in links for point in chain.shapes[link] if point != pivot]
    arms = model.sampled.position[rows] - chain.shapes[GROUND][pivot]
    return bool(rows) and bool((arms.imag < -HANGING * np.abs(arms)).all())


def _fixed_guides(space: SpaceDiagram) -> list[tuple[Bone, SlideLook]]:
    """Return the ends and the look of each fixed guide. Two sliders may share one."""
    guides: dict[tuple[tuple[str, str], SlideLook], Bone] = {}
    for slider, run in space.guide_runs.items():
        if slider.guide == GROUND:
            key = slider.along, space.looks.of[slider]
            ends = sorted([*guides.get(key, ()), *run], key=slider.line.along)
            guides[key] = (ends[0], ends[-1])
    return [(ends, look) for (_, look), ends in guides.items()]


def _clear_of_crank(space: SpaceDiagram, start: complex, end: complex) -> Bone:
    """Return the stretch of a fixed guide to hatch. On a print, one that runs in under the crank is cut short."""
    chain = space.chain
    if not (space.only_in and chain.crank_pivot and chain.crank_pin):
        return start, end
    at = space.only_in[0].at
    line = Line.through(start, end)
    shaft = at[chain.crank_pivot]
    nearest = line.at(min(max(line.along(shaft), 0.0), abs(end - start)))
    blocks = [at[each.point] for each in chain.sliders if abs(line.across(at[each.point])) <= CLOSE * chain.size]
    if len(blocks) != 1 or abs(nearest - shaft) > abs(at[chain.crank_pin] - shaft):
        return start, end
    half = STILL_GUIDE * space.mm * line.direction
    return blocks[0] - half, blocks[0] + half


def _draw_guide(pen: Pen, start: complex, end: complex, middle: complex, *, is_overhead: bool) -> None:
    """Hatch a level guide below, unless it `is_overhead`, and an upright one away from the mechanism's `middle`."""
    line = Line.through(start, end)
    is_upright = abs(line.direction.real) <= UPRIGHT
    hatches_its_left = line.across(middle) < 0 if is_upright else (line.direction.real < 0) != is_overhead
    first, last = (end, start) if hatches_its_left else (start, end)
    under_block = -1j * unit(last - first) * symbols.BLOCK.imag * pen.mm
    symbols.ground(pen, first + under_block, last + under_block)


def _draw_straight_track(pen: Pen, model: LinkageModel, roller: Roller, line: Line) -> None:
    low, high = model.sliding_range(Slider(roller.center, GROUND, line, along=("", "")))
    ends = (line.at(low - roller.radius), line.at(high + roller.radius))
    in_view = pen.view.box.clip(*map(pen.view.to_paper, ends))  # a print shows only a part of the travel
    start, end = map(pen.view.from_paper, in_view) if in_view else ends
    if roller.side > 0:
        symbols.ground(pen, start, end)
    else:
        symbols.ground(pen, end, start)


def _draw_round_track(pen: Pen, roller: Roller, hub: complex) -> None:
    """Hatch the side of the track that the wheel is not on."""
    pen.circle(hub, roller.track_radius, Role.GROUND)
    pitch = symbols.HATCH * pen.mm
    count = min(max(round(math.tau * roller.track_radius / pitch), FEWEST_HATCHES), MOST_HATCHES)
    slant = -1 + 1j if roller.reach * roller.side > 0 else 1 + 1j
    for index in range(count):
        outward = heading(index * math.tau / count)
        on_track = hub + roller.track_radius * outward
        pen.line(on_track, on_track + outward * pitch * slant, Role.GROUND)
