"""The steps that add the driving dyad."""

import math
from collections.abc import Sequence

from kinedraft.drawing.handles import slider
from kinedraft.drawing.marks import Role
from kinedraft.plane.figures import Line
from kinedraft.synthesis.draft import LETTER_GAP
from kinedraft.synthesis.positions.base_draft import BodyDraft
from kinedraft.synthesis.positions.drive import DriveSizes
from kinedraft.synthesis.positions.poses import numbered


def draw_drive(draft: BodyDraft, sizes: DriveSizes, pivot: complex, pins: Sequence[complex], pin: str) -> None:
    """Construct the crank and the rod that rock the link from `pivot` to `pin`, whose places are the `pins`."""
    pen = draft.ink
    last = len(pins) - 1
    ends = numbered("F", 0), numbered("F", last)
    caption = (
        f"A motor is to rock the linkage between its end positions. Mark {ends[0]} on O{numbered(pin, 0)} and "
        f"{ends[1]} on O{numbered(pin, last)}, each {draft.length(sizes.radius)} from O."
    )
    with draft.step("The rod's pin F", caption):
        arms = [pen.line(pivot, pins[index]) for index in (0, last)]
        start, end = (arm.at(sizes.radius) for arm in arms)
        pen.point("F_1", start, start - end, clear=LETTER_GAP)
        pen.point(f"F_{last + 1}", end, end - start)
        draft.add_handle(slider("Radius OF", pen.view.name, start, ("drive_radius",), sizes.radius, arms[0].direction))

    chord = Line.through((start + end) / 2, end)
    caption = (
        f"Extend the chord {ends[0]}{ends[1]}, and mark the shaft M on it, {draft.length(abs(sizes.offset))} from its "
        f"middle, beyond {ends[1] if sizes.offset > 0 else ends[0]}. The two strokes then take equal times."
    )
    with draft.step("The shaft M", caption):
        shaft = chord.at(sizes.offset)
        pen.rule(start, end, shaft)
        draft.mark_center("M", shaft, start)
        field = ("drive_offset",)
        draft.add_handle(slider("Shaft M", pen.view.name, shaft, field, sizes.offset, chord.direction, -math.inf))

    throw = abs(end - start) / 2
    caption = (
        "Draw the crank pin's circle about M, and mark N₁ on the chord's line. The crank and the rod are in line at "
        "each end of the swing, so the circle's diameter is the chord.\n"
        f"MN₁ = {ends[0]}{ends[1]} / 2 = {draft.length(abs(end - start))} / 2 = {draft.length(throw)}"
    )
    with draft.step("The driving crank", caption):
        pen.circle(shaft, throw, Role.CENTER)
        crank_pin = pen.point("N_1", shaft - throw * chord.direction, 1j - chord.direction, clear=LETTER_GAP)
    draft.measure("M.position", shaft)
    draft.measure("drive_crank", throw)
    draft.measure("drive_rod", abs(start - crank_pin))
