"""What is cut out of a design's parts, kept for a machine whose forces depend on what those parts weigh.

It is never saved. The features and the marks are, and this is found from them again whenever they change.
"""

from collections.abc import Hashable
from typing import NamedTuple

from kinedraft.document.features import StatedFeature

DrawnCuts = tuple[tuple[str, tuple[Hashable, ...]], ...]


class PartCuts(NamedTuple):
    """The design's features, and by the name of each part, the `mechanism.parts.Feature`s that are drawn in it."""

    features: tuple[StatedFeature, ...] = ()
    drawn: DrawnCuts = ()
