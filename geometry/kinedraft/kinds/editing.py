"""What follows from a change of one of a design's fields."""

from functools import partial

from kinedraft.catalog import kind_of
from kinedraft.document.declared_edits import declared_edits, type_switch_edits
from kinedraft.document.design import Design
from kinedraft.document.fields import is_any
from kinedraft.errors import DesignError
from kinedraft.field_paths import Changes, Edits, FieldPath
from kinedraft.kinds.found import as_found, finding_of, with_stand_ins
from kinedraft.kinds.models import model_of
from kinedraft.mechanism import edits
from kinedraft.mechanism.checks import Remedy


def dependent_edits(design: Design, changes: Changes) -> Edits:
    """Return what else an editor should change so that `changes` leave a whole design."""
    if any(path[0] in ("features", "lesson") for path in changes):  # of which the model knows nothing
        return declared_edits(design, changes)
    if any(map(is_any, changes.values())):  # a kind's rules need a number to work from
        return declared_edits(design, changes)
    if design.any_fields:
        return _edits_with_any(design, changes)
    if design.finds:
        return _edits_with_rows(design, changes)
    model = model_of(design)
    others = type_switch_edits(model.design, changes, partial(_has_a_model, model.design))
    others = others or edits.dependent_edits(model, changes, kind_of(design).edit_rules)
    if design.drawn_part and not design.found_edge and ("shape",) in changes:
        others |= _with_edge_uncut(design, {**changes, **others})
    return others


def _has_a_model(design: Design, changes: Changes) -> bool:
    """The kind builds it, since another type of the same kind may have another class of model."""
    try:
        kind_of(design).model(design.changed(changes))
    except DesignError:
        return False
    return True


def _edits_with_any(design: Design, changes: Changes) -> Edits:
    """The edits are worked out with the stand-ins, but must not turn one into a stated number."""
    from kinedraft.document.any_values import any_kept

    others = dependent_edits(with_stand_ins(design), changes)
    others = {path: value for path, value in others.items() if value is None or not design.is_any_at(path)}
    return others | any_kept(as_found(design), {**others, **changes})


def _edits_with_rows(design: Design, changes: Changes) -> Edits:
    """The edits are worked out from the design as found, so its found values come with them, as the new guesses."""
    from kinedraft.finding.restating import overlaps, rows_given_up

    if ("units",) in changes:  # the editor converts the whole design, guesses and all
        return {}
    finding = finding_of(design)
    assert finding
    # Values that only came nearest may be at the ends of their ranges, and would make poor guesses.
    keeps_guesses = not finding.is_met and not design.typed_guesses and _can_be_built(design.without_finds())
    others = dependent_edits(design.without_finds() if keeps_guesses else as_found(design), changes)
    others |= rows_given_up(design, changes, others)
    found = {} if keeps_guesses else finding.changes
    edited = [*changes, *others]
    return {path: value for path, value in found.items() if not any(overlaps(path, each) for each in edited)} | others


def _can_be_built(design: Design) -> bool:
    try:
        model_of(design)
    except DesignError:
        return False
    return True


def _with_edge_uncut(design: Design, changes: Changes) -> Edits:
    """If the changes give the part an edge of another shape, the marks of the old one stay only as a drawing."""
    from kinedraft.drafting.cuts.working_edge import with_edge_uncut

    if design.unmarked().changed(changes).drawn_part:
        return {}
    return {("marks",): with_edge_uncut(design.marks, design.units, design.drawn_part)}


def aid_for(design: Design, path: FieldPath) -> Remedy:
    """Return what the button under the field at `path` works out, or raise `DesignError` if it finds nothing."""
    return kind_of(design).aids[path].find(model_of(design))
