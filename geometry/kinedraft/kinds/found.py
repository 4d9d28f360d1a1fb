"""A design as it is found: with the values that meet its `[[find]]` rows, and without those rows."""

from collections.abc import Callable
from typing import TYPE_CHECKING, cast

from kinedraft.document.design import Design
from kinedraft.document.table import unchecked
from kinedraft.kinds.searches import recent_finding
from kinedraft.kinds.stripping import bare_machine
from kinedraft.mechanism.model import D

if TYPE_CHECKING:  # a design that has no rows never loads it
    from kinedraft.finding.search import Finding

# What a design has besides its mechanism.
_ADDITIONS = ("marks", "underlay", "features", "lesson", "homework", "source", "found_edge", "part_cuts", "any_fields")


def finding_of(design: Design, progress: Callable[[float], None] | None = None) -> "Finding | None":
    """Return what is found for the design's rows, or None if it has none. Raises `DesignError` if they make no sense.

    All that is asked of a design comes through here. So a job calls this first, to show its progress or be cancelled.
    """
    return recent_finding(bare_machine(with_stand_ins(design)), progress) if design.finds else None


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
    from kinedraft.kinds.cancelling.stand_ins import best_stand_ins, judged_machine

    changes = best_stand_ins(judged_machine(design))
    return design.without_any().changed(changes) if changes else design.without_any()
