"""The steps that find one side of the linkage: its pivot from its pin, or by inversion its pin from its pivot."""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from kinedraft.drawing.marks import Role
from kinedraft.errors import listed
from kinedraft.plane.figures import Line
from kinedraft.synthesis.compass import bisector
from kinedraft.synthesis.positions.base_draft import BodyDraft
from kinedraft.synthesis.positions.dyads import Dyad, Side, are_in_line, different
from kinedraft.synthesis.positions.model import guide_ends
from kinedraft.synthesis.positions.moves import copied
from kinedraft.synthesis.positions.poses import numbered
from kinedraft.synthesis.wording import side_of

ARC_OVERRUN = 4.0  # millimeters of paper, past the outermost places


class DrawnSide(NamedTuple):
    """One side as it was constructed."""

    dyad: Dyad
    free_line: Line | None = None  # the bisector along which its choice was made, if it had one


class _Places(NamedTuple):
    """Places that a circle is to pass through."""

    at: list[complex]
    names: list[str]


def side_from_pin(draft: BodyDraft, side: Side, offset: float | None) -> DrawnSide:
    """Find the fixed pivot of a stated pin, or its guide."""
    pins = draft.body.places(side.point)
    places = _without_repeats(draft, pins, [numbered(side.pin, index) for index in range(len(pins))])
    if len(places.at) > 2 and are_in_line(places.at, draft.size):
        caption = (
            f"{listed(places.names)} are in line, so their bisectors are parallel and no pivot will do. "
            f"Draw the line through them, and let {side.pin} slide along it."
        )
        with draft.step(f"The guide of {side.pin}", caption):
            draft.ink.rule(*guide_ends(tuple(pins)), role=Role.CONSTRUCTION)
        return DrawnSide(Dyad(tuple(pins), None))
    pivot, free_line = _center(draft, places, offset, side.pivot, side.pivot, f"The pivot {side.pivot}")
    return DrawnSide(Dyad(tuple(pins), pivot), free_line)


def side_from_pivot(draft: BodyDraft, side: Side, pivot: complex, offset: float | None) -> DrawnSide:
    """Find the pin that suits a fixed pivot, by inversion. The pivot has been drawn."""
    pen = draft.ink
    bars = draft.bars
    later = range(1, len(bars))
    names = [side.pivot, *(numbered(side.pivot, index) for index in later)]
    first, second = draft.letters
    caption = (
        f"Hold the body in position 1, and let the frame move instead. Copy the triangle "
        f"{numbered(first, 1)}{numbered(second, 1)}{side.pivot} onto {numbered(first, 0)}{numbered(second, 0)}, "
        f"which gives {names[1]}."
    )
    if len(bars) > 2:
        caption += f" Find {listed(names[2:])} in the same way."
    with draft.step(f"Invert {side.pivot}", caption):
        seen = [pivot]
        for index in later:
            seen.append(copied(pivot, bars[index], bars[0], pen))
            pen.point(f"{side.pivot}_{index + 1}", seen[-1], seen[-1] - draft.middle, Role.POINT)
        pen.curve([bars[1][0], pivot, bars[1][1]], Role.ASIDE)
        pen.curve([bars[0][0], seen[1], bars[0][1]], Role.ASIDE)

    is_stated = draft.letters[side.point] == side.pin
    letter = "" if is_stated else f"{side.pin}_1"
    places = _without_repeats(draft, seen, names)
    pin, free_line = _center(draft, places, offset, numbered(side.pin, 0), letter, f"The pin {side.pin}")
    pins = [pin, *(copied(pin, bars[0], bars[index]) for index in later)]
    if not is_stated:
        others = listed(numbered(side.pin, index) for index in later)
        caption = (
            f"Copy the triangle {numbered(first, 0)}{numbered(second, 0)}{numbered(side.pin, 0)} onto the other "
            f"positions, which gives {others}. As a check, one arc about {side.pivot} passes through every place."
        )
        # They are only a check, and with four positions their letters would crowd the body's.
        role = Role.ASIDE if draft.has_curves else Role.POINT
        with draft.step(f"The path of {side.pin}", caption):
            for index in later:
                pen.curve([bars[index][0], pins[index], bars[index][1]], Role.ASIDE)
                pen.point(f"{side.pin}_{index + 1}", pins[index], pins[index] - pivot, role)
            draw_arc_over(draft, pivot, pins, Role.CENTER)
    return DrawnSide(Dyad(tuple(pins), pivot), free_line)


def _without_repeats(draft: BodyDraft, places: Sequence[complex], names: Sequence[str]) -> _Places:
    numbers = different(places, draft.size)
    return _Places([places[number] for number in numbers], [names[number] for number in numbers])


def _center(
    draft: BodyDraft, places: _Places, offset: float | None, name: str, letter: str, title: str
) -> tuple[complex, Line | None]:
    """Bisect the chords between the places, and mark the center of a circle through them with a `letter`."""
    pen = draft.ink
    chords = list(pairwise(places.at[:3]))
    chord_names = ["".join(pair) for pair in pairwise(places.names[:3])]
    lines = [bisector(*chord) for chord in chords]
    has_choice = len(lines) == 1
    center = lines[0].at(offset or 0.0) if has_choice else lines[0].meet(lines[1])
    is_inverted = name != letter

    reason = "The center of any circle through both ends of a chord lies on its bisector."
    if has_choice:
        caption = f"Draw the perpendicular bisector of {chord_names[0]}. {reason}"
    else:
        caption = f"Draw the perpendicular bisectors of {listed(chord_names)}. {reason}"
    with draft.step(f"Bisect {listed(chord_names)}", caption):
        for (start, end), line in zip(chords, lines, strict=True):
            pen.line(start, end)
            bisector(start, end, pen)
            pen.rule(line.point, center, way=line.direction)
            pen.square(line.point, end, center)

    if has_choice:
        caption = (
            f"Any point of the bisector will do. Mark {name} on it, {draft.length(abs(offset or 0.0))} from the chord, "
            f"to the {side_of(offset or 0.0)} as you go from {places.names[0]} to {places.names[1]}."
        )
    else:
        caption = (
            f"Mark {name} where the bisectors meet. It is the center of the circle through {listed(places.names[:3])}."
        )
    if len(places.at) > 3:
        caption += f" That circle passes through {places.names[3]} too."
    with draft.step(title, caption):
        if letter:
            draft.mark_center(letter, center, places.at[0])
        draw_arc_over(draft, center, places.at, Role.ASIDE if is_inverted else Role.CENTER)
    return center, lines[0] if has_choice else None


def draw_arc_over(draft: BodyDraft, center: complex, places: Sequence[complex], role: Role) -> None:
    """Draw the shortest arc about a center that takes in all the places."""
    radius = abs(places[0] - center)
    if not radius:
        return
    angles = sorted(cmath.phase(place - center) for place in places)
    end, start = max(pairwise([*angles, angles[0] + math.tau]), key=lambda gap: gap[1] - gap[0])
    overrun = min(ARC_OVERRUN * draft.ink.mm / radius, (start - end) / 2)
    sweep = math.tau - (start - end) + 2 * overrun
    draft.ink.arc(center, center + cmath.rect(radius, start - overrun), sweep, role)
