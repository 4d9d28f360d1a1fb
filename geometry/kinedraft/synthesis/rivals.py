"""Fields of which only one may be stated. Which they are depends on the task, so no field can declare it."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from kinedraft.errors import DesignError
from kinedraft.field_paths import Changes, FieldPath
from kinedraft.mechanism.edits import EditRule


def refuse_together(design: Any, names: Sequence[str]) -> None:
    """Raise `DesignError` if the design states two of these fields."""
    stated = [name for name in names if getattr(design, name) is not None]
    if len(stated) > 1:
        raise DesignError(f"This follows from {stated[0]}, which is stated too. Leave one of them out.", (stated[1],))


def one_at_a_time(names: Sequence[str], rivals: Callable[[Any], Iterable[Sequence[str]]]) -> EditRule[Any]:
    """Return the rule by which stating one of these fields leaves out its rivals. `rivals` is given the design."""

    def work_out(model: Any, path: FieldPath, value: object) -> Changes:
        if value is None:
            return {}
        others = [name for alike in rivals(model.design) if path[0] in alike for name in alike if name != path[0]]
        return {(name,): None for name in others if getattr(model.design, name) is not None}

    return EditRule(names, work_out)
