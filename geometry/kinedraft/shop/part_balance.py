"""The balance of a design's parts: which are to be balanced, whether they are, and the holes that would do it."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property, partial

from kinedraft.document.features import FeatureType, StatedFeature
from kinedraft.document.machining import machining_of, tolerance_of
from kinedraft.document.table import unchecked
from kinedraft.errors import DesignError, quoted
from kinedraft.mechanism.checks import Check, Level, Remedy
from kinedraft.mechanism.results import NamedResults
from kinedraft.shop.balance_holes import Drilling, drilling_for, with_balance_holes
from kinedraft.shop.finished_parts import FinishedParts
from kinedraft.shop.unbalance import Unbalance, unbalance_of, unbalance_results

UNBALANCE = "unbalance"
WORTH_DRILLING = 0.95  # of its unbalance: holes that leave more than this are no remedy


class PartBalance:
    """One part of a design. It counts as balanced if its center of mass is within the usual tolerance of its axis."""

    def __init__(self, parts: FinishedParts, name: str) -> None:
        self._parts = parts
        self.name = name

    @cached_property
    def unbalance(self) -> Unbalance:
        """As the part is. Raises `DesignError` if it cannot be made, or is no flat part that turns."""
        parts = self._parts
        return unbalance_of(self.name, parts.make(self.name, parts.usual_tolerance), parts.design)

    @property
    def is_balanced(self) -> bool:
        """Whether its center of mass is on its axis."""
        return abs(self.unbalance.center) <= self._parts.usual_tolerance

    @property
    def has_holes(self) -> bool:
        """Whether it has any hole that is for balance."""
        return any(map(self.is_for_balance, self._parts.design.features))

    @property
    def is_wanted(self) -> bool:
        """Whether the design asks for the part to be balanced."""
        order = machining_of(self._parts.design).parts.get(self.name)
        return self.has_holes or bool(order and order.balanced)

    @property
    def other_features(self) -> tuple[StatedFeature, ...]:
        """The design's features, without this part's holes for balance."""
        return tuple(row for row in self._parts.design.features if not self.is_for_balance(row))

    @cached_property
    def undrilled(self) -> "PartBalance":
        """The same part with no hole for balance."""
        design = unchecked(self._parts.design, features=self.other_features)
        return PartBalance(FinishedParts(design, self._parts.makers), self.name)

    def is_for_balance(self, row: StatedFeature) -> bool:
        """Tell whether a feature is one of this part's holes for balance."""
        return row.balances and row.type is FeatureType.HOLE and self._parts.part_of(row) == self.name

    def drilling(self) -> Drilling:
        """Return the holes that would balance it, in place of any that it has for that."""
        parts = self.undrilled._parts
        tolerance = min(parts.usual_tolerance, tolerance_of(parts.design))
        return drilling_for(self.name, parts.make(self.name, tolerance), parts.design)

    def remedies(self) -> Iterator[Remedy]:
        """Yield the change of holes that cures its unbalance, or else that lessens it."""
        replaced = partial(with_balance_holes, self.other_features, self.name)
        with suppress(DesignError):
            if self.undrilled.is_balanced:
                yield Remedy("Remove the balance holes", replaced(()))
                return
            drilling = self.drilling()
            if drilling.is_exact:
                yield Remedy("Balance it again" if self.has_holes else "Drill it to balance", replaced(drilling.holes))
            elif abs(drilling.left) < WORTH_DRILLING * abs(self.unbalance.center):
                yield Remedy("Drill it nearer to balance", replaced(drilling.holes))


def balance_report(parts: FinishedParts, rpm_of: Callable[[str], float | None]) -> tuple[NamedResults, list[Check]]:
    """Return the results and the warnings of each part that is to be balanced."""
    results = []
    checks = []
    for balance in (PartBalance(parts, name) for name in parts.makers):
        if not balance.is_wanted:
            continue
        try:
            unbalance = balance.unbalance
        except DesignError as error:
            message = f"The balance of {quoted(balance.name)} cannot be found. {error.reason}"
            checks.append(Check(Level.WARNING, UNBALANCE, message))
            continue
        rpm = rpm_of(balance.name)
        results += list(unbalance_results(balance.name, unbalance, rpm, is_balanced=balance.is_balanced))
        if not balance.is_balanced:
            message = f"The part {quoted(balance.name)} is out of balance by {unbalance.in_words()}."
            if unbalance.mass and rpm:
                message += f" That pulls on its shaft with {unbalance.force_in_words(rpm)}."
            checks.append(Check(Level.WARNING, UNBALANCE, message, balance.remedies))
    return results, checks
