"""Taking the marks, features and lesson off a design, and keeping whatever of them its mechanism depends on."""

from contextlib import suppress
from functools import lru_cache

from kinedraft.document.design import Design
from kinedraft.document.frame_plate import showing_its_frame
from kinedraft.document.part_cuts import DrawnCuts, PartCuts
from kinedraft.errors import DesignError
from kinedraft.kinds.plain import plain_parts, recent_bare_sheet
from kinedraft.mechanism.model import D


def posed_machine(design: D) -> D:
    """Return the design without marks, features and lesson, as `machine_of` does, but with its `[[find]]` rows."""
    machine = showing_its_frame(design.unmarked().featureless().untaught(), design)
    return _with_edge_and_cuts(machine, design)


def bare_machine(design: D) -> D:
    """Return only what a search needs: the mechanism, with its rows and with any edge that marks give it."""
    return _with_edge_and_cuts(design.unmarked().featureless().untaught().unassigned(), design)


def _with_edge_and_cuts(machine: D, design: Design) -> D:
    """Return `machine` with any edge that the marks of `design` give it, and any cuts that change its masses."""
    if design.weighs_parts and design.part_cuts is None:
        return machine.with_cuts(_cuts_of(design))
    if not design.drawn_part or design.found_edge:
        return machine
    from kinedraft.drafting.cuts.working_edge import working_edge

    return machine.with_edge(working_edge(design.marks, design.units, design.drawn_part))


def _cuts_of(design: Design) -> PartCuts | None:
    """Return what is cut out of the parts, for a model that weighs them, or None if nothing is.

    A drawn cut is taken where it lies with the design's guesses, since any `[[find]]` rows depend on it.
    """
    drawn: DrawnCuts = ()
    if any(mark.in_part for mark in design.marks):
        drawn = _drawn_cuts(design.featureless().without_finds().without_any().untaught().unassigned())
    return PartCuts(design.features, drawn) if design.features or drawn else None


@lru_cache(maxsize=2)  # everything that is asked of such a design comes this way
def _drawn_cuts(uncut: Design) -> DrawnCuts:
    """A mark may rest on the construction. So that is drawn, from a machine in which nothing is cut."""
    from kinedraft.drafting.cuts.drawn_parts import DrawnParts, drawn_part_names

    machine = showing_its_frame(uncut.unmarked(), uncut).changed({("sheet", "scales"): None})
    makers = plain_parts(machine)
    parts = DrawnParts(uncut, recent_bare_sheet(machine), makers)
    drawn = []
    for name in drawn_part_names(uncut):
        if name in makers:
            with suppress(DesignError):  # a part that cannot be made has a check of its own
                drawn.append((name, parts.make(name, parts.usual_tolerance).features))
    return tuple(drawn)
