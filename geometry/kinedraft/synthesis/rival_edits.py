"""What an editor does when a field is stated that has rivals, each of which settles the same thing."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from kinedraft.field_paths import Changes, FieldPath
from kinedraft.mechanism.edits import EditRule


def one_at_a_time(names: Sequence[str], rivals: Callable[[Any], Iterable[Sequence[str]]]) -> EditRule[Any]:
    """Return the rule by which stating one of these fields leaves out its rivals. `rivals` is given the design."""

    def work_out(model: Any, path: FieldPath, value: object) -> Changes:
        if value is None:
            return {}
        others = [name for alike in rivals(model.design) if path[0] in alike for name in alike if name != path[0]]
        return {(name,): None for name in others if getattr(model.design, name) is not None}

    return EditRule(names, work_out)
