"""The class from which each kind's design is derived."""

from typing import Any, Self

from kinedraft.document.base_design import BaseDesign
from kinedraft.errors import DesignError
from kinedraft.field_paths import Changes
from kinedraft.units.dimensions import Units


class Design(BaseDesign):
    """What the user has stated of one mechanism. Each kind's subclass declares its own fields.

    Most of it is in `BaseDesign`. This adds what `[[find]]` rows and "any" need, which is loaded only for them.
    """

    def __init__(self, /, **data: Any) -> None:
        if data.get("find"):
            from kinedraft.document.guesses import design_with_rows

            self.__dict__.update(design_with_rows(type(self), data).__dict__)
            return
        try:
            super().__init__(**data)
        except DesignError as refusal:  # "any" is no number, so a design that has none pays nothing for it
            from kinedraft.document.any_values import design_with_any

            self.__dict__.update(design_with_any(type(self), data, refusal).__dict__)

    def changed(self, changes: Changes) -> Self:
        """Return a new design with the field at each path set, or left out where the value is None."""
        if self.any_fields:
            from kinedraft.document.any_values import any_kept

            changes = {**changes, **any_kept(self, changes)}
        if not self.finds:
            return super().changed(changes)
        from kinedraft.document.moved_rows import renumbered_finds

        # A row's new value is in the design's own units, unless the row has bounds that must keep theirs.
        retyped = [path[:2] for path in changes if path[0] == "find" and path[2:] == ("value",)]
        bounded = [row for row in retyped if self.find((*row, "at_most")) or self.find((*row, "at_least"))]
        own_units = {(*row, "units"): None for row in retyped if row not in bounded}
        return super().changed({**renumbered_finds(self, changes), **own_units, **changes})

    def _further_conversions(self, units: Units) -> Changes:
        if not self.finds:
            return {}
        from kinedraft.document.guesses import rows_in_units

        return rows_in_units(self, units)
