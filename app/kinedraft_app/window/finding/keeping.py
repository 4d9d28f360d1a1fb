"""Keeping a design's conditions true to it through an edit. None is left dangling, and none goes in silence."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from kinedraft.document.design import Design
from kinedraft.document.field_names import NamedField, field_named
from kinedraft.document.fields import Count, Quantity
from kinedraft.document.guesses import unknown_fields
from kinedraft.document.moved_rows import result_after, unnumbered
from kinedraft.document.table import slots
from kinedraft.errors import DesignError, field_name, listed
from kinedraft.field_paths import Changes, FieldPath
from kinedraft.finding.reporting import FOUND
from kinedraft.finding.result_names import number_in
from kinedraft.finding.trials import Trials
from kinedraft.kinds import machine_of, results_of
from kinedraft_app.window.finding.conditions import Condition, conditions_of, with_conditions, without_fields
from kinedraft_app.window.finding.following import followed, followed_result

AS_SHOWN = 1e-6  # a number that is typed back with the digits that its box shows differs by less than this share


class Kept(NamedTuple):
    """A design after an edit, with those of its conditions that still have a meaning."""

    design: Design
    lost: tuple[tuple[str, str], ...] = ()  # the label of each field that is no longer found, and any reason

    def news(self, verb: str = "is no longer") -> str:
        """Return a sentence for each field that is no longer found."""
        sentences = []
        for label, reason in self.lost:
            ending = f"since {reason}" if reason else "and keeps its value"
            sentences.append(f"“{label}” {verb} found, {ending}.")
        return " ".join(sentences)


class _LostError(Exception):
    """Something that a condition names is no longer there. The text says what, in words that can follow "since"."""


def kept_through(before: Design, changed: Callable[[Design], Design], *, rows_may_move: bool = True) -> Kept:
    """Return what `changed` makes of a design, with its conditions carried over.

    If `rows_may_move`, the conditions follow any segment, link or gear that has been moved or renamed.
    """
    try:
        after = changed(before)
    except DesignError as error:
        if error.field[:1] != ("find",):
            raise
        after = changed(before.without_finds())  # the edit may be sound, but take away what a row names
        if after.finds:
            raise
    else:
        if _is_an_edit_of_rows(before, after):
            still_found = {named.path for named in unknown_fields(after)}
            return Kept(
                after, tuple((each.label, "") for each in unknown_fields(before) if each.path not in still_found)
            )
    edit = _Edit(before, after.without_finds(), rows_may_move)
    old = conditions_of(before)
    new = list(edit.carried(old))
    if new == old and after.finds == before.finds:
        return Kept(after)
    return Kept(with_conditions(after, new), tuple(edit.lost))


def kept_through_typing(before: Design, typed: FieldPath, changes: Changes) -> Kept:
    """Return the design with a value that was typed, and all that goes with it.

    A found field that is given another value is released. Of a pair, only the number that differs is.
    """
    # Which conditions go is worked out here, so that the reason can be told.
    of_fields = {path: value for path, value in changes.items() if path[0] != "find"}
    kept = kept_through(before, lambda design: design.changed(of_fields), rows_may_move=False)
    numbers = [named for named in unknown_fields(kept.design) if named.field == typed]
    if not numbers:
        return kept
    stated = before.without_finds().changed(of_fields)  # a value that is out of range is refused, and is no guess
    given = [named for named in numbers if not (named.entry and _is_as_shown(before, stated, named))]
    conditions = without_fields(conditions_of(kept.design), [named.name for named in given])
    lost = [(named.label, "it is left out" if stated.find(typed) is None else "you gave it a value") for named in given]
    return Kept(with_conditions(stated, conditions), (*kept.lost, *lost))


def _is_an_edit_of_rows(before: Design, after: Design) -> bool:
    """An edit of the mechanism may only have renumbered what the rows name, and left the rest of each as it was."""
    if after.finds == before.finds:
        return False
    if after.without_finds() == before.without_finds():
        return True
    return list(map(unnumbered, after.finds)) != list(map(unnumbered, before.finds))


def _is_as_shown(before: Design, after: Design, named: NamedField) -> bool:
    old = before.find(named.path)
    new = after.find(named.path)
    return old is not None and new is not None and math.isclose(old, new, rel_tol=AS_SHOWN)


def overruled(before: Design, asked: Design, found: Design) -> str:
    """Return words for the found fields to which an edit gave values that they have not kept, if there are any."""
    if asked.finds != before.finds:
        return ""
    labels = []
    for named in unknown_fields(asked):
        if asked.find(named.path) not in (before.find(named.path), found.find(named.path)):
            labels.append(f"“{named.label}”")
    if not labels:
        return ""
    if len(labels) == 1:
        return f"{labels[0]} is found from a result, so it does not follow. To set it yourself, release it."
    return f"{listed(labels)} are found from results, so they do not follow. To set one yourself, release it."


class _Edit:
    """The design before an edit, and after it with no rows."""

    def __init__(self, before: Design, after: Design, rows_may_move: bool) -> None:
        self._before = before
        self._after = after
        self._rows_may_move = rows_may_move
        self._old_data = before.unmarked().data()
        self._new_data = after.unmarked().data()
        self._unknowns = {named.name for named in unknown_fields(before)}
        self._is_rebuilt = _build_of(before) != _build_of(after)
        self._idle = {field.path for field in after.walk() if not field.applies}
        self.lost: list[tuple[str, str]] = []

    def carried(self, conditions: list[Condition]) -> Iterator[Condition]:
        """Yield each condition as it now reads, and note what is lost."""
        for condition in conditions:
            unknowns = []
            for unknown in condition.unknowns:
                try:
                    name = self._unknown_now(unknown.field)
                    carried = self._carried(condition)
                except _LostError as reason:
                    self.lost.append((self._old_field(unknown.field).label, str(reason)))
                else:
                    unknowns.append(unknown._replace(field=name))
            if unknowns:
                yield carried._replace(unknowns=tuple(unknowns))

    def _carried(self, condition: Condition) -> Condition:
        states = {}
        for name, value in condition.states.items():
            old = self._old_field(name)
            new = self._field_now(old)
            if new is None:
                raise _LostError(f"its condition sets “{old.label}”, which has gone")
            states[name if new.name == old.name else new.name] = value
        limits = tuple(limit._replace(result=self._result_now(limit.result, states)) for limit in condition.limits)
        return condition._replace(result=self._result_now(condition.result, states), states=states, limits=limits)

    def _old_field(self, name: str) -> NamedField:
        return field_named(type(self._before), self._old_data, name)

    def _field_now(self, old: NamedField) -> NamedField | None:
        path = followed(old.field, self._before, self._after) if self._rows_may_move else old.field
        if path is None:
            return None
        ending = old.name.removeprefix(field_name(old.field, whole=True))
        try:
            return field_named(type(self._after), self._new_data, field_name(path, whole=True) + ending)
        except DesignError:
            return None

    def _unknown_now(self, name: str) -> str:
        old = self._old_field(name)
        new = self._field_now(old)
        if new is None or new.field in self._idle:
            raise _LostError("the design no longer has it")
        if self._after.find(new.path) is None and self._before.find(old.path) is not None:
            raise _LostError("it is now left out")
        if new.dimension_in(self._after) is not old.dimension_in(self._before):
            raise _LostError(f"it is now {new.dimension_in(self._after).value}")
        return new.name

    def _result_now(self, name: str, states: Mapping[str, object]) -> str:
        """A mere change of numbers loses no result, since the search may bring back one that the old guess lacks."""
        field = name.removeprefix(FOUND)
        if field in self._unknowns:  # which is itself to be least or greatest
            return name.removesuffix(field) + self._unknown_now(field)
        if self._rows_may_move:
            try:
                name = result_after(self._before, name, {(key,): rows for key, rows in self._new_data.items()})
            except DesignError:
                raise _LostError(f"the design no longer has the result “{name.replace('_', ' ')}”") from None
        if not self._is_rebuilt:
            return name
        new_name = followed_result(name, self._before, self._after) if self._rows_may_move else name
        state = {field_named(type(self._after), self._new_data, each): value for each, value in states.items()}
        trial = Trials(machine_of(self._after)).setting(state)
        result = number_in(trial.results, new_name)
        if result is None:
            if trial.fault:
                return new_name
            raise _LostError(f"the design no longer has the result “{name.replace('_', ' ')}”")
        old = number_in(results_of(self._before), name)
        if old and old.dimension is not result.dimension:
            raise _LostError(f"the result “{name.replace('_', ' ')}” is now {result.dimension.value}")
        return new_name


def _build_of(design: Design) -> list[tuple[FieldPath, object]]:
    """Return all that a design states but the sizes of its numbers: its choices, its members and what it leaves out."""
    build: list[tuple[FieldPath, object]] = []
    for field in design.walk():
        if field.path[0] in slots(Design):
            continue
        is_number = isinstance(field.spec, Quantity | Count)
        if is_number:
            build.append((field.path, bool(field.value)))
        else:
            build.append((field.path, field.value if isinstance(field.value, str | bool) else field.value is None))
    return build
