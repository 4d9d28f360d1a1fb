"""The last few searches for what `[[find]]` rows ask, which are kept so that each is made once."""

from collections.abc import Callable
from functools import lru_cache
from typing import TYPE_CHECKING

from kinedraft.document.design import Design
from kinedraft.kinds.plain import MODELS_KEPT

if TYPE_CHECKING:  # a design that has no rows never loads it
    from kinedraft.finding.search import Finding


def recent_finding(machine: Design, progress: Callable[[float], None] | None = None) -> "Finding | None":
    """Return what is found for the rows of a `bare_machine` that has no "any", or None if it has no rows."""
    if not machine.finds:
        return None
    from kinedraft.finding.equations import unwatched
    from kinedraft.finding.optimum import Optimum
    from kinedraft.finding.search import search

    kept = _kept_finding(machine)
    if not kept:
        seek = Optimum if any(row.goal for row in machine.finds) else search
        kept.append(seek(machine, progress or unwatched))
    return kept[0]


@lru_cache(maxsize=MODELS_KEPT)
def _kept_finding(_machine: Design) -> list["Finding"]:
    """Return the place in which a design's finding is kept. It stays empty if the search is cancelled."""
    return []
