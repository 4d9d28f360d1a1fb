"""The table of tasks."""

from typing import Any

from kinedraft.synthesis.cognates.method import COGNATES_METHOD
from kinedraft.synthesis.fields import Task
from kinedraft.synthesis.function.method import FUNCTION
from kinedraft.synthesis.method import Method
from kinedraft.synthesis.path.method import PATH
from kinedraft.synthesis.positions.method import POSITIONS
from kinedraft.synthesis.quick_return.method import QUICK_RETURN
from kinedraft.synthesis.straight_line.method import STRAIGHT_LINE

METHODS: dict[Task, Method[Any]] = {
    Task.POSITIONS: POSITIONS,
    Task.QUICK_RETURN: QUICK_RETURN,
    Task.FUNCTION: FUNCTION,
    Task.STRAIGHT_LINE: STRAIGHT_LINE,
    Task.PATH: PATH,
    Task.COGNATES: COGNATES_METHOD,
}
