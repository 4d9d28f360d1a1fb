"""What becomes of a design's rows and guesses when other fields are changed."""

from kinedraft.document.declared_edits import type_switch_edits
from kinedraft.document.design import Design
from kinedraft.document.entries import Entries
from kinedraft.document.guesses import state_of, unknown_fields
from kinedraft.document.table import unchecked
from kinedraft.errors import DesignError, field_name
from kinedraft.field_paths import Changes, Edits, FieldPath
from kinedraft.finding.reporting import without_rows
from kinedraft.finding.result_names import number_in
from kinedraft.finding.search import Finding
from kinedraft.finding.trials import Trial
from kinedraft.numerics.tolerances import COINCIDENT


def overlaps(one: FieldPath, other: FieldPath) -> bool:
    """Tell whether two paths are the same, or one lies within the other."""
    return one[: len(other)] == other[: len(one)]


def rows_given_up(design: Design, changes: Changes, others: Changes) -> Edits:
    """Return the change that drops each row whose field the changes take away, or nothing if there is none.

    `others` are the edits that go with the user's `changes`. A field that the user empties has only lost its guess.
    """
    if any(path[0] == "find" for path in changes):
        return {}
    if type_switch_edits(design, changes, lambda _changes: False):
        return {("find",): None}
    unknowns = [named.field for named in unknown_fields(design)]
    gone = {path for path, value in others.items() if value is None and path not in changes}
    gone |= {path for path, value in changes.items() if value is None and path not in unknowns}
    try:
        after = design.without_finds().unmarked().changed({**changes, **others})
        gone |= {field.path for field in after.walk() if not field.applies}
        gone -= {field.path for field in design.walk() if not field.applies}
    except DesignError:
        pass  # the changes are refused in their turn, or else need the unknowns to be found again
    rows = zip(design.finds, unknowns, strict=True)
    kept = [row for row, field in rows if not any(field[: len(path)] == path for path in gone)]
    return {} if len(kept) == len(design.finds) else {("find",): kept}


def in_another_position(design: Design, finding: Finding, before: Changes, after: Changes) -> Changes:
    """Return the changes that state a design in another position, with the same values found.

    `before` and `after` state the found mechanism in the two positions. A condition that held in the first is kept to
    it, by its `with`. If the position itself is an unknown, the rows must go.
    """
    moved = {path: old for path, old in before.items() if isinstance(old, int | float) and old != after.get(path, old)}
    if not finding.is_met or any(named.field in moved for named in unknown_fields(design)):
        return {**without_rows(finding), **after}
    results_before = Trial(finding.design, {}).results if moved else {}
    results_after = Trial(finding.design, after).results if moved else {}
    rows = []
    for row in design.finds:
        old = number_in(results_before, row.result)
        new = number_in(results_after, row.result)
        is_same = old is not None and new is not None and _are_equal(old.value, new.value)
        own = {named.field for named in state_of(design, row)}
        kept_to = [(field_name(path, whole=True), value) for path, value in moved.items() if path not in own]
        rows.append(row if is_same else unchecked(row, state=Entries([*row.state.items(), *kept_to])))
    return {**finding.changes, **after, ("find",): rows}


def _are_equal(one: object, other: object) -> bool:
    assert isinstance(one, int | float) and isinstance(other, int | float)
    return abs(one - other) <= COINCIDENT * abs(one)
