"""A design as it is found: with the values that meet its `[[find]]` rows, and without those rows."""

from collections.abc import Callable
from functools import lru_cache
from typing import TYPE_CHECKING, cast

from kinedraft.document.design import Design
from kinedraft.document.table import unchecked
from kinedraft.mechanism.model import D

if TYPE_CHECKING:  # a design that has no rows never loads it
    from kinedraft.finding.search import Finding

FINDINGS_KEPT = 16  # as many as the models
# What a design has besides its mechanism.
_ADDITIONS = ("marks", "underlay", "features", "lesson", "homework", "source", "found_edge", "part_cuts", "any_fields")


def finding_of(design: Design, progress: Callable[[float], None] | None = None) -> "Finding | None":
    """Return what is found for the design's rows, or None if it has none. Raises `DesignError` if they make no sense.

    All that is asked of a design comes through here. So a job calls this first, to show its progress or be cancelled.
    """
    if not design.finds:
        return None
    from kinedraft.finding.equations import unwatched
    from kinedraft.finding.optimum import Optimum
    from kinedraft.finding.search import search

    machine = bare_machine(with_stand_ins(design))
    kept = _kept_finding(machine)
    if not kept:
        seek = Optimum if any(row.goal for row in design.finds) else search
        kept.append(seek(machine, progress or unwatched))
    return kept[0]


def as_found(design: D) -> D:
    """Return the design with its found values and no rows. It keeps its marks, features and lesson."""
    finding = finding_of(design)
    if finding is None:
        return unchecked(with_stand_ins(design), any_fields=design.any_fields) if design.any_fields else design
    return unchecked(cast(D, finding.design), **{name: getattr(design, name) for name in _ADDITIONS})


def with_answer_as_guess(design: D) -> D:
    """Return the design with its rows, and with the found values as its guesses. If none are found, it is unchanged."""
    finding = finding_of(design)
    return design.changed(finding.changes) if finding and finding.is_met and finding.changes else design


def with_stand_ins(design: D) -> D:
    """Return the design with a number stated for each "any": the one with which it is drawn."""
    if not design.any_fields:
        return design
    from kinedraft.kinds.cancelling.variants import best_stand_ins

    changes = best_stand_ins(bare_machine(design))
    return design.without_any().changed(changes) if changes else design.without_any()


def bare_machine(design: D) -> D:
    """Return only what a search needs: the mechanism, with its rows and with any edge that marks give it."""
    return with_drawn_edge(design.unmarked().featureless().untaught().unassigned(), design)


def with_drawn_edge(machine: D, design: Design) -> D:
    """Return `machine` with any edge that the marks of `design` give it, and any cuts that change its masses."""
    if design.weighs_parts and design.part_cuts is None and (design.features or design.marks):
        from kinedraft.kinds.part_cuts import cuts_of

        return machine.with_cuts(cuts_of(design))
    if not design.drawn_part or design.found_edge:
        return machine
    from kinedraft.drafting.cuts.working_edge import working_edge

    return machine.with_edge(working_edge(design.marks, design.units, design.drawn_part))


@lru_cache(maxsize=FINDINGS_KEPT)
def _kept_finding(_machine: Design) -> list["Finding"]:
    """Return the place in which a design's finding is kept. It stays empty if the search is cancelled."""
    return []
