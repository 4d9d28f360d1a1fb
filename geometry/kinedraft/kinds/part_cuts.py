"""What is cut out of a design's parts, for a model that weighs them."""

from contextlib import suppress
from functools import lru_cache

from kinedraft.catalog import kind_of
from kinedraft.document.design import Design
from kinedraft.document.part_cuts import PartCuts
from kinedraft.drawing.paper import SCREEN
from kinedraft.errors import DesignError
from kinedraft.mechanism.parts import Feature


def cuts_of(design: Design) -> PartCuts | None:
    """Return the features and the drawn cuts, or None if there are none."""
    drawn: tuple[tuple[str, tuple[Feature, ...]], ...] = ()
    if any(row.in_part for row in design.marks):
        # A drawn cut is taken where it lies with the design's guesses, since any `[[find]]` rows depend on it.
        drawn = _drawn_cuts(design.featureless().without_finds().untaught().unassigned())
    return PartCuts(design.features, drawn) if design.features or drawn else None


@lru_cache(maxsize=2)  # everything that is asked of a design asks for these first
def _drawn_cuts(design: Design) -> tuple[tuple[str, tuple[Feature, ...]], ...]:
    """A mark may rest on the construction. So that is drawn, from a model of its own in which nothing is cut."""
    from kinedraft.drafting.cuts.drawn_parts import DrawnParts, drawn_part_names

    kind = kind_of(design)
    model = kind.model(design.unmarked().changed({("sheet", "scales"): None}))
    makers = kind.parts(model)
    parts = DrawnParts(design, kind.draft(model, SCREEN, None).sheet(), makers)
    drawn = []
    for name in drawn_part_names(design):
        if name in makers:
            with suppress(DesignError):  # a part that cannot be made has a check of its own
                drawn.append((name, parts.make(name, parts.usual_tolerance).features))
    return tuple(drawn)
