"""The table of tasks."""

from typing import Any

from kinedraft.synthesis.cognates.method import COGNATES_METHOD
from kinedraft.synthesis.fields import Task
from kinedraft.synthesis.method import Method
from kinedraft.synthesis.path.method import PATH
from kinedraft.synthesis.positions.method import POSITIONS

METHODS: dict[Task, Method[Any]] = {
    Task.POSITIONS: POSITIONS,
    Task.PATH: PATH,
    Task.COGNATES: COGNATES_METHOD,
}
