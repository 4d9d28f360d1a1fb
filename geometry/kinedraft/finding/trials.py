"""A design with some of its fields set to other values, as an editor would set them."""

from collections.abc import Mapping
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from kinedraft.catalog import kind_of
from kinedraft.document.declared_edits import declared_edits
from kinedraft.document.design import Design
from kinedraft.document.field_names import NamedField, changes_setting, value_at
from kinedraft.errors import DesignError
from kinedraft.field_paths import Changes, Edits, FieldPath
from kinedraft.mechanism.checks import Check, Level
from kinedraft.mechanism.edits import dependent_edits
from kinedraft.mechanism.model import Model
from kinedraft.mechanism.results import Result

MODELS_KEPT = 4


class Trial:
    """A design with some changes, which may leave no mechanism. Results and checks are worked out on first use."""

    def __init__(self, design: Design, changes: Changes) -> None:
        self.changes = changes
        self.model: Model[Any] | None = None
        self.refusal: DesignError | None = None  # why there is no model
        self._kind = kind_of(design)
        try:
            with np.errstate(all="ignore"):
                self.model = _recent_model(design.changed(changes) if changes else design)
        except DesignError as error:
            self.refusal = error.with_traceback(None)
        except ArithmeticError:  # a search goes to the very ends of a field's range, which must not spoil its answer
            self.refusal = DesignError("These numbers are too extreme to work with.")

    @property
    def design(self) -> Design:
        """The changed design. It raises the `refusal`, if there is one."""
        if self.model is None:
            assert self.refusal
            raise self.refusal
        design: Design = self.model.design
        return design

    @cached_property
    def results(self) -> dict[str, Result]:
        """The results, with their units. A mechanism that fails may lack some, and one that is refused has none."""
        return {} if self.model is None else dict(_recent_results(self.model))

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        """The mechanism's own checks that it fails."""
        if self.model is None:
            return ()
        with np.errstate(all="ignore"):
            return tuple(self._kind.checks(self.model))

    @property
    def fault(self) -> str:
        """Why it is refused, or else the first error check that it fails. It is empty for a sound design."""
        if self.refusal:
            return str(self.refusal)
        return next((check.message for check in self.checks if check.level is Level.ERROR), "")


class Trials:
    """Makes trials of one design, which has no marks or `[[find]]` rows: see `kinds.machine_of`."""

    def __init__(self, design: Design) -> None:
        self.design = design
        self.data = design.data()
        self._rules = kind_of(design).edit_rules

    @cached_property
    def as_it_stands(self) -> Trial:
        """The trial with no changes."""
        return Trial(self.design, {})

    def setting(self, values: Mapping[NamedField, object]) -> Trial:
        """Return the trial with these values, and with what must change along with them."""
        return self.changing(changes_setting(self.data, values))

    def changing(self, changes: Changes) -> Trial:
        """Return the trial with these changes of whole fields, and with what must change along with them."""
        changes = {path: value for path, value in changes.items() if not self._is_stated_as(path, value)}
        if not changes:
            return self.as_it_stands
        edits = declared_edits(self.design, changes)
        edits = {path: value for path, value in edits.items() if value is not None or self._excludes(changes, path)}
        done: Edits = {}
        for path in filter(self.has_rule_for, changes):
            # Each rule sees what the ones before it did, since two segments may borrow their angles from a third.
            model = (Trial(self.design, done).model if done else None) or self.as_it_stands.model
            if model is not None:
                done |= {**self._worked_out(model, path, changes[path]), path: changes[path]}
        return Trial(self.design, {**edits, **done, **changes})

    def has_rule_for(self, path: FieldPath) -> bool:
        """Tell whether a change of this field brings others that are worked out from the mechanism as it stands."""
        return any(rule.covers(path) for rule in self._rules)

    def _is_stated_as(self, path: FieldPath, value: object) -> bool:
        return bool(value_at(self.data, path) == value)

    def _excludes(self, changes: Changes, other: FieldPath) -> bool:
        specs = [self.design.spec_of(path) for path in changes if path[:-1] == other[:-1]]
        return any(spec and other[-1] in spec.excludes for spec in specs)

    def _worked_out(self, model: Model[Any], path: FieldPath, value: object) -> Edits:
        """An editor gives up a field that does not suit another's new value. Here that is one of the problem's data."""
        try:
            edits = dependent_edits(model, {path: value}, self._rules)
        except DesignError:
            return {}
        if value_at(self.data, path) is None:  # it is newly stated, and so takes the place of those that are left out
            return edits
        return {other: edit for other, edit in edits.items() if edit is not None}


# The last trial of a search is its answer. That is asked for again, and is the first trial once it is the guess.
@lru_cache(maxsize=MODELS_KEPT)
def _recent_model(design: Design) -> Model[Any]:
    model: Model[Any] = kind_of(design).model(design)
    return model


@lru_cache(maxsize=MODELS_KEPT)
def _recent_results(model: Model[Any]) -> Mapping[str, Result]:
    try:
        with np.errstate(all="ignore"):
            results = list(kind_of(model.design).results(model))
    except (ArithmeticError, DesignError):
        return {}
    return {name: result.completed(model.units, None) for name, result in results}
