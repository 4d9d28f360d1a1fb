"""When the user changes one field, what else must change so that the design stays whole.

Most of that is declared on the fields: see `document.fields.Spec` and `Choice`. An `EditRule` is for the rest, where
the new values must be worked out from the mechanism as it stands.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from typing import Any, Generic

from kinedraft.document.declared_edits import declared_edits
from kinedraft.errors import DesignError
from kinedraft.field_paths import Changes, Edits, FieldPath
from kinedraft.mechanism.model import M, Model


@dataclass(frozen=True)
class EditRule(Generic[M]):
    """What to work out when one of some fields is changed."""

    fields: Sequence[str]  # such as "follower.tip"; in "segments.*.law", the star is any row
    work_out: Callable[[M, FieldPath, Any], Changes]  # from the model before the edit, the field and its new value

    def covers(self, path: FieldPath) -> bool:
        """Tell whether this rule is for the field at `path`."""
        return any(_matches(path, pattern.split(".")) for pattern in self.fields)


def dependent_edits(model: M, changes: Changes, rules: Iterable[EditRule[M]] = ()) -> Edits:
    """Return the other changes that go with `changes`. The rules come after the declarations, and overrule them."""
    edits = declared_edits(model.design, changes)
    for rule in rules:
        for path, value in changes.items():
            if rule.covers(path):
                edits |= rule.work_out(model, path, value)
    return edits


def can_be_built(model: Model[Any], changes: Changes) -> bool:
    """Tell whether there is still a mechanism after these changes."""
    try:
        model.changed(changes)
    except DesignError:
        return False
    return True


def _matches(path: FieldPath, pattern: Sequence[str]) -> bool:
    if len(path) != len(pattern):
        return False
    return all(fnmatchcase(str(part), wanted) for part, wanted in zip(path, pattern, strict=True))
