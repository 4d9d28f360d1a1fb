"""Making room on the space diagram for a linkage's loads, without importing their analysis if it has none."""

from kinedraft.drawing.sheet import Box, bounds
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.construction.layout import USUAL_SIZE
from kinedraft.linkages.solver.figure import Figure


def with_loads(extent: Box, model: LinkageModel, figures: list[Figure] | None = None) -> Box:
    """Return the extent with room for any loads: in these figures, or else all through the cycle."""
    if not model.design.has_loads:
        return extent
    from kinedraft.linkages.construction.given_loads import extremes_of_loads  # which brings the forces with it

    mm = max(extent.width, extent.height) / USUAL_SIZE
    return extent.joined(bounds([extent.center, *extremes_of_loads(model, figures, mm)]))
