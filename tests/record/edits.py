"""The edits that are tried on each design, so that the record reaches more than the examples do."""

from kinedraft.document.base_design import apply_changes
from kinedraft.document.fields import Choice, Count, Flag, Quantity, Value
from kinedraft.kinds import dependent_edits

GROWTH = 1.3
FIRST_GUESS = 12.0  # for a number that is left out


def edits_of(design):
    """Yield each edit as a path, a value, and a word for the sort of edit that it is."""
    for path, spec, value, applies, stated in design.walk():
        if not applies or path[0] in ("units", "default_units", "title", "marks"):
            continue
        if isinstance(spec, Choice):
            yield from ((path, option.value, option.value) for option in spec.options if option != value)
        elif isinstance(spec, Flag):
            yield path, not value, str(not value)
        elif isinstance(spec, Count):
            yield path, (value or spec.least) + 1, "more"
        elif type(spec) is Quantity and value:
            yield path, value * GROWTH, "more"
        elif type(spec) is Quantity:
            yield path, min(max(FIRST_GUESS, spec.least), spec.most / 2), "stated"
        elif not isinstance(spec, Value) and value is None:
            yield path, {}, "stated"
        if stated and not isinstance(spec, Choice | Flag):
            yield path, None, "left out"


def edited_data(design, path, value):
    """Return the design's data after an edit in the inspector, which need not be valid."""
    changes = {path: value, **dependent_edits(design, {path: value})}
    return _pruned(apply_changes(design.unmarked().data(), changes), path)


def _pruned(data, edited, path=()):
    """Leave out the empty tables that are made on the way to a field that is itself left out."""
    if not isinstance(data, dict):
        return data
    tables = {key: _pruned(part, edited, (*path, key)) for key, part in data.items()}
    return {key: part for key, part in tables.items() if part != {} or (*path, key) == edited[: len(path) + 1]}
