"""What a student sees at one stage: its title, its caption and its sheet."""

import re
from collections.abc import Sequence
from dataclasses import replace
from enum import StrEnum
from functools import cached_property

from kinedraft.classroom.practice.cells import Row
from kinedraft.classroom.practice.course import Course, Readings, Work
from kinedraft.classroom.practice.curves import CurveTask
from kinedraft.classroom.practice.equations import UNKNOWN
from kinedraft.classroom.practice.findings import Finding
from kinedraft.classroom.practice.source import with_pose
from kinedraft.classroom.practice.tasks import Task
from kinedraft.classroom.practice.wording import Censor, data_in
from kinedraft.drafting.places import Letter, lettered, shown_by
from kinedraft.drawing.marks import Arrowhead, Dot, Mark, Role, Text
from kinedraft.drawing.sheet import Sheet, Step
from kinedraft.lessons.point_names import plain
from kinedraft.mechanism.result_forms import Form

LAST_TITLE = "The rest of the answers"
LAST_CAPTION = "The problem asks for these too. Work them out, or read them off the drawing and its graphs."
_CLOSING_DIRECTION = re.compile(r" at [0-9.]+°$", re.MULTILINE)


class Level(StrEnum):
    """How much a task tells."""

    GUIDED = "Guided"  # the method of each step
    GOAL = "Goal only"


class Showing:
    """One stage, with its own work still to do if it `is_open`."""

    def __init__(self, course: Course, index: int, *, is_open: bool) -> None:
        self._course = course
        self.step = course.stages[index].step
        ahead = course.stages[index if is_open else index + 1 :]
        self._undone: list[Work] = [stage.work for stage in ahead if stage.step == self.step and stage.work]
        self._original = course.sheet.steps[self.step]
        self._sizes = course.known_at(self.step)
        self._known = {size.value for size in self._sizes}
        self.pending = [finding for finding in course.findings if self._is_pending(finding)]
        self._censor = Censor(self.pending, self._known)

    @property
    def title(self) -> str:
        """The step's title."""
        return LAST_TITLE if self._asks_for_the_rest else self._censor.words(self.step, self._original.title)

    @cached_property
    def method(self) -> str:
        """The step's caption, without what is still to be found."""
        if self._asks_for_the_rest:
            return LAST_CAPTION
        caption = self._course.letters.without_forecasts(self.step, self._original.caption)
        caption = self._censor.caption(self.step, caption)
        leaves_a_direction = any(each.step == self.step and each.is_only_a_size for each in self._course.findings)
        if leaves_a_direction and any(isinstance(work, Task) for work in self._undone):
            return _CLOSING_DIRECTION.sub("", caption)
        return caption

    def caption(self, level: Level) -> str:
        """Return the caption. Until the step is done, the harder level has only the data that the problem lacks."""
        if level is Level.GUIDED or not self._undone or self._asks_for_the_rest:
            return self.method
        data = data_in(self.method, self._sizes)
        return f"Goal: {self.title}. How to get there is up to you." + (f"\n{data}" if data else "")

    def without_findings(self, words: str) -> str:
        """Return any words about this step, without the problem's results that are still to be found."""
        return Censor([each for each in self.pending if each.question], self._known).words(self.step, words)

    def sheet(self, helps: Sequence[Mark] = ()) -> Sheet:
        """Return a still sheet that ends at this step, with a hint's marks on it."""
        whole = self._course.sheet
        censor = self._censor
        steps = [self._shown(number, step, step.marks) for number, step in enumerate(whole.steps[: self.step])]
        steps.append(self._shown(self.step, self._original, self._own_marks()))
        is_drawn = not any(isinstance(work, Task | CurveTask) for work in self._undone)
        last_posed = self.step if is_drawn else self.step - 1
        posed = [
            (first, shown)
            for first, mark in whole.motion.pose(0.0, 0).marks
            if first <= last_posed
            for shown in censor.marks(first, [mark])
        ]
        sheet = with_pose(replace(whole, steps=tuple(steps), frame=tuple(censor.marks(-1, whole.frame))), posed)

        tasks = [work for work in self._undone if isinstance(work, Task)]
        asked = {plain(target.name) for task in tasks for target in task.targets}
        on_show = list(shown_by(sheet, self.step))
        letters = self._course.letters.lacking(self.step, f"{self.title}.\n{self.method}", on_show, asked)
        last = steps[-1]._replace(marks=(*steps[-1].marks, *map(self._as_a_file_has_it, letters), *helps))
        return replace(sheet, steps=(*steps[:-1], last))

    @property
    def _asks_for_the_rest(self) -> bool:
        return self.step == len(self._course.sheet.steps) - 1 and bool(self._undone)

    def _is_pending(self, finding: Finding) -> bool:
        if finding.step != self.step:
            return finding.step > self.step
        if finding.question is None:
            return bool(self._undone)
        return any(finding in work.findings for work in self._undone if isinstance(work, Readings))

    def _shown(self, number: int, step: Step, drawn: Sequence[Mark]) -> Step:
        """The words are left off, since the desk shows those of its own stage."""
        return step._replace(
            title="", caption="", marks=tuple(map(self._as_a_file_has_it, self._censor.marks(number, drawn)))
        )

    def _as_a_file_has_it(self, mark: Mark) -> Mark:
        """A student's marks may rest on a point's name. Their file has no lesson, so they may not use its letters."""
        if type(mark) is not Dot or not mark.name:
            return mark
        is_a_value = " " in mark.name.replace(", ", "")
        is_the_lessons = self._course.design.lesson and self._bare_letters.get(Letter(mark.view, mark.name)) != mark.at
        return mark._replace(name="") if is_a_value or is_the_lessons else mark

    @cached_property
    def _bare_letters(self) -> dict[Letter, complex]:
        return lettered(self._course.source.bare)

    def _own_marks(self) -> Sequence[Mark]:
        """Return as much of the step itself as may be seen."""
        drawn = self._original.marks
        for work in self._undone:
            if isinstance(work, Task | CurveTask):
                return (*work.given, *self._means_left_on_show)
        blanks = {cell.mark for work in self._undone if isinstance(work, Row) for cell in work.cells}
        drawn = tuple(mark._replace(text=UNKNOWN) if type(mark) is Text and mark in blanks else mark for mark in drawn)
        if self._asks_for_a_sense and not self._was_drawn_by_the_student:
            return [mark for mark in drawn if type(mark) is not Arrowhead and mark.role is not Role.ASIDE]
        return drawn

    @property
    def _means_left_on_show(self) -> list[Mark]:
        """The numbered points of the step before, if this one is to work from them."""
        before = (stage.work for stage in self._course.stages if stage.step == self.step - 1)
        if not any(isinstance(work, Task) and work.is_a_means for work in before):
            return []
        drawn = self._course.sheet.steps[self.step - 1].marks
        return [mark for mark in drawn if mark.role is Role.ASIDE and isinstance(mark, Dot | Text)]

    @property
    def _asks_for_a_sense(self) -> bool:
        """If so, an arrow would answer it."""
        own = (finding for finding in self.pending if finding.step == self.step and finding.equation)
        return any(finding.question and finding.question.form in (Form.VECTOR, Form.SENSED) for finding in own)

    @property
    def _was_drawn_by_the_student(self) -> bool:
        return any(stage.step == self.step and isinstance(stage.work, Task) for stage in self._course.stages)
