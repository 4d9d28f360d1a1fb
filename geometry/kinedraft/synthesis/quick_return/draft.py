"""The sheet of a quick return."""

from collections.abc import Collection, Sequence

from kinedraft.synthesis.draft import SynthesisDraft
from kinedraft.synthesis.quick_return.fields import Mechanism
from kinedraft.synthesis.quick_return.lever_steps import LeverSteps, lever_points
from kinedraft.synthesis.quick_return.limit_steps import LimitSteps, limit_points
from kinedraft.synthesis.quick_return.model import QuickReturnModel
from kinedraft.units.showing import format_number

_NAMES = {
    Mechanism.CRANK_ROCKER: "A crank-rocker",
    Mechanism.SLIDER_CRANK: "A slider-crank",
    Mechanism.SLOTTED_LEVER: "A crank and slotted lever",
    Mechanism.WHITWORTH: "A Whitworth quick return",
}


class QuickReturnDraft(SynthesisDraft[QuickReturnModel]):
    """The construction for a time ratio."""

    title = "Quick return"
    takes_as_given = ("settling", "sizes.data", "sizes.rod")  # what is chosen, if the design leaves it out

    def construction_points(self) -> Sequence[complex]:
        """Return the limits, the crank's circle, and the centers that are near enough to show."""
        return lever_points(self.model) if self.model.is_slotted else limit_points(self.model)

    def lettered_points(self) -> Collection[str]:
        """Return the fixed pivots, and the end of Whitworth's slot, which needs no letter."""
        return [*super().lettered_points(), "S"]

    def construct(self) -> None:
        """Draw the steps."""
        steps = LeverSteps(self) if self.model.is_slotted else LimitSteps(self)
        steps.construct()

    def linkage_caption(self) -> str:
        """Return the caption, with the sense in which the crank must turn."""
        sense = self.model.linkage.chain.design.driver.rotation.in_words
        timing = "its slow stroke is to the right" if self.model.advance else "its strokes take equal times"
        return f"Draw the linkage between its limits. The crank turns {sense}, and {timing}."

    def summary(self) -> str:
        """Return the mechanism and its time ratio."""
        design = self.model.design
        link = "for" if design.time_ratio else "with"
        return f"{_NAMES[design.mechanism]} {link} a time ratio of {format_number(self.model.time_ratio)}"
