"""Fields of which only one may be stated. Which they are depends on the task, so no field can declare it."""

from collections.abc import Sequence
from typing import Any

from kinedraft.errors import DesignError


def refuse_together(design: Any, names: Sequence[str]) -> None:
    """Raise `DesignError` if the design states two of these fields."""
    stated = [name for name in names if getattr(design, name) is not None]
    if len(stated) > 1:
        raise DesignError(f"This follows from {stated[0]}, which is stated too. Leave one of them out.", (stated[1],))
