"""What every step of a synthesis for positions works from: the body in its positions, and the pen."""

import math
from functools import cached_property

from kinedraft.drawing.cropping import CroppedPen
from kinedraft.drawing.pen import Pen
from kinedraft.linkages.construction.layout import SPACE, under_heading
from kinedraft.synthesis.coordinates import within_axes
from kinedraft.synthesis.draft import LETTER_GAP, SynthesisDraft
from kinedraft.synthesis.positions.fields import MOST_POSITIONS
from kinedraft.synthesis.positions.model import PositionsModel
from kinedraft.synthesis.positions.moves import Bar
from kinedraft.synthesis.positions.poses import Poses, poses_of

PIVOT_LETTER_RISE = 0.3


class BodyDraft(SynthesisDraft[PositionsModel]):
    """The data that `PositionsDraft` shares with the files that draw its steps."""

    @cached_property
    def body(self) -> Poses:
        """The positions, as the design gives them."""
        return poses_of(self.model.design)

    @cached_property
    def bars(self) -> list[Bar]:
        """The body's two stated points, in each position."""
        return list(zip(self.body.places(0), self.body.places(1), strict=True))

    @cached_property
    def size(self) -> float:
        """That of all the positions together."""
        return self.body.size

    @cached_property
    def middle(self) -> complex:
        """That of all the positions together."""
        return self.body.middle

    @property
    def letters(self) -> tuple[str, ...]:
        """Those of the two stated points."""
        return self.model.letters

    @property
    def has_curves(self) -> bool:
        """Whether the pivots are picked from Burmester's curves."""
        return len(self.bars) == MOST_POSITIONS

    @cached_property
    def ink(self) -> Pen:
        """The pen of the main view. It stops at the edge, since a pole or a curve may be far off."""
        pen = self.pen(SPACE)
        box = under_heading(pen.view.box)
        return CroppedPen(pen.view._replace(box=within_axes(box) if self.has_curves else box), pen.drawn)

    def mark_center(self, letter: str, at: complex, toward: complex) -> None:
        """Letter a pivot or a pin, to the side that is away from its link."""
        away = complex(math.copysign(1, (at - toward).real), PIVOT_LETTER_RISE)
        self.ink.point(letter, at, away, clear=LETTER_GAP)
