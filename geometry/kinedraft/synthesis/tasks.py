"""The table of tasks."""

from typing import Any

from kinedraft.synthesis.fields import Task
from kinedraft.synthesis.method import Method

METHODS: dict[Task, Method[Any]] = {}
