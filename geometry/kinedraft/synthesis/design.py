"""The design of a synthesis: a task, with the fields of that task."""

from typing import Annotated, ClassVar

from kinedraft.document.design import Design
from kinedraft.document.fields import Choice
from kinedraft.document.machining import tolerance_of
from kinedraft.synthesis.cognates.fields import COGNATES_FIELDS, CognatesFields
from kinedraft.synthesis.fields import LinkageFields, SharedSizes, Task, TaskFields
from kinedraft.synthesis.function.fields import FUNCTION_FIELDS, FunctionFields
from kinedraft.synthesis.path.fields import PATH_FIELDS, PathFields
from kinedraft.synthesis.positions.fields import POSITIONS_FIELDS, PositionsFields
from kinedraft.synthesis.quick_return.fields import QUICK_RETURN_FIELDS, QuickReturnFields
from kinedraft.synthesis.straight_line.fields import STRAIGHT_LINE_FIELDS, StraightLineFields

FIELDS_OF = {
    Task.POSITIONS: POSITIONS_FIELDS,
    Task.QUICK_RETURN: QUICK_RETURN_FIELDS,
    Task.FUNCTION: FUNCTION_FIELDS,
    Task.STRAIGHT_LINE: STRAIGHT_LINE_FIELDS,
    Task.PATH: PATH_FIELDS,
    Task.COGNATES: COGNATES_FIELDS,
}
_SYNONYMS = {
    "positions": "motion, motion generation, body guidance, rigid-body guidance",
    "quick-return": "time ratio",
    "function": "function generation, function generator",
    "path": "path generation, coupler curve",
    "cognates": "cognate, roberts",
}
_WORDING = {"quick-return": "quick return", "straight-line": "straight line"}


class _TaskChoice(Design):
    task: Annotated[
        Task,
        Choice(
            "Task",
            "What the linkage is to do.",
            Task,
            _SYNONYMS,
            _WORDING,
            starters={task: fields.starter for task, fields in FIELDS_OF.items()},
            keeps=lambda _design: ("speed", "transmission_limit", "machining"),
        ),
    ]


class Synthesis(
    # The inspector shows the fields of these from the last to the first.
    LinkageFields,
    SharedSizes,
    CognatesFields,
    PathFields,
    StraightLineFields,
    FunctionFields,
    QuickReturnFields,
    PositionsFields,
    _TaskChoice,
):
    """What a linkage must do, from which its lengths are found."""

    kind: ClassVar[str] = "synthesis"

    @property
    def task_fields(self) -> TaskFields:
        """What its task declares."""
        return FIELDS_OF[self.task]

    def verify(self) -> None:
        """Refuse whatever the task refuses."""
        self.task_fields.verify(self)
        tolerance_of(self)
