"""The stated fields that an edit of another field removes or overwrites."""

from collections.abc import Collection
from typing import NamedTuple

from kinedraft.document.design import Design
from kinedraft.document.fields import Each, Value
from kinedraft.document.table import Field
from kinedraft.field_paths import FieldPath


class Losses(NamedTuple):
    """The fields as they were before the edit. A table that has gone is listed without its own fields."""

    removed: list[Field]
    replaced: list[Field]


def losses_between(before: Design, after: Design, edited: Collection[FieldPath]) -> Losses:
    """Return what `after` no longer has of `before`, apart from the fields that the user `edited`."""
    losses = Losses([], [])
    if after.units is not before.units:  # every length is restated, and none is lost
        return losses
    now = {field.path: field for field in after.walk()}
    for field in before.walk():
        accounted_for = [*edited, *(table.path for table in losses.removed)]
        if before.is_any_at(field.path) and after.is_any_at(field.path):  # only its stand-in can have changed
            continue
        if not field.stated or any(_overlap(field.path, path) for path in accounted_for):
            continue
        new = now.get(field.path)
        if new is None or not new.stated:
            losses.removed.append(field)
        elif isinstance(field.spec, Value) and not isinstance(field.spec, Each) and new.value != field.value:
            losses.replaced.append(field)
    return losses


def _overlap(one: FieldPath, other: FieldPath) -> bool:
    """Tell whether the paths are the same, or one lies within the other."""
    return one[: len(other)] == other[: len(one)]
