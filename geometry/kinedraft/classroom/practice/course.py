"""All that is asked of a student in one construction, in order."""

import re
from collections.abc import Collection, Iterator
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from kinedraft.classroom.mistakes.drawn import MistakeFinder
from kinedraft.classroom.practice.cells import Row, row_at
from kinedraft.classroom.practice.curves import CurveTask, curve_task
from kinedraft.classroom.practice.findings import Finder, Finding
from kinedraft.classroom.practice.letters import Letters, label_of, letters_of
from kinedraft.classroom.practice.orders import SORTS, orders_in, orders_them_all, sorts_ordered
from kinedraft.classroom.practice.source import source_of
from kinedraft.classroom.practice.space_diagram import space_diagram_task
from kinedraft.classroom.practice.tasks import ACCURACY, MANY, Target, Task, tasks_of
from kinedraft.classroom.practice.wording import Censor
from kinedraft.document.design import Design
from kinedraft.drafting.places import is_true_shape, shown_by
from kinedraft.drafting.strokes import Stroke
from kinedraft.drawing import marks
from kinedraft.drawing.sheet import Sheet
from kinedraft.kinds import as_found, problem_of, with_stand_ins
from kinedraft.lessons.point_names import parted, plain
from kinedraft.mechanism.result_forms import Form
from kinedraft.units.amounts import Size, amounts_in, size_of

_PLOTS = re.compile(r"^[^.]*\b[Pp]lot\b")
# Its caption gives the size of this arc, and leaves its place along the diagram to the draftsman.
_ARC_ANYWHERE = re.compile(r"Draw a (?:semicircle|quarter circle)")


class Readings(NamedTuple):
    """The values that are asked for together."""

    step: int
    findings: tuple[Finding, ...]
    is_before_drawing: bool = False

    def in_words(self) -> str:
        """Return the instruction to the student."""
        values = "the value" if len(self.findings) == 1 else f"the {len(self.findings)} values"
        if self.is_before_drawing:
            return f"Before you draw, work out {values} asked for beside the drawing."
        return f"Measure or work out {values} asked for beside the drawing."


Work: TypeAlias = Task | CurveTask | Readings | Row


class Stage(NamedTuple):
    """One thing to do. A step may have several, such as a drawing and then its reading."""

    step: int
    work: Work | None  # with none, the step is only shown


class Course:
    """A design's construction, with what is asked at each step. It does not change as a student works."""

    def __init__(self, design: Design, bare: Sheet | None = None, note: str = "") -> None:
        """Give the design with its lesson and marks, and its `bare` sheet for the screen if that is at hand.

        A construction goes forward, so any found fields are given. A `note` says so, after the problem's data.
        """
        note = note or note_for_practice(design)
        design = with_stand_ins(as_found(design))  # a student cannot draw without a number
        self.source = source_of(design, bare)
        self.design = design
        self.sheet = self.source.sheet
        problem = problem_of(design)
        self.problem = problem._replace(given=f"{problem.given} {note}") if problem and note else problem
        self.letters = Letters(self.source)
        steps = range(len(self.sheet.steps))
        self._rows = {step: row for step in steps if (row := row_at(self.source, step))}
        finder = Finder(self.source)
        self.results = finder.results
        self._given = set(map(size_of, finder.given))
        self.findings = finder.findings([cell.mark for row in self._rows.values() for cell in row.cells])
        self._tasks = tasks_of(self.sheet, list(map(self._sorts_of, steps)))
        self.stages = [stage for step in steps for stage in self._stages_of(step)]

    @cached_property
    def mistake_finder(self) -> MistakeFinder:
        """It knows where the usual mistakes would put each point."""
        return MistakeFinder(self.design, self.source.bare)

    def known_at(self, step: int) -> set[Size]:
        """Return the sizes that the problem and the steps before this one have stated."""
        captions = (earlier.caption for earlier in self.sheet.steps[:step])
        return self._given | {size_of(amount) for caption in captions for amount in amounts_in(caption)}

    def _stages_of(self, step: int) -> Iterator[Stage]:
        asked = [finding for finding in self.findings if finding.step == step and finding.question]
        drawings = [] if step == len(self.sheet.steps) - 1 else self._drawings_of(step)
        before = tuple(finding for finding in asked if drawings and _is_needed_first(finding))
        after = tuple(finding for finding in asked if finding not in before)
        works: list[Work] = [Readings(step, before, is_before_drawing=True)] if before else []
        works += drawings
        if after:
            works.append(Readings(step, after))
        if step in self._rows:
            works.append(self._rows[step])
        yield from (Stage(step, work) for work in works)
        if not works or step == len(self.sheet.steps) - 1:
            yield Stage(step, None)

    def _drawings_of(self, step: int) -> list[Work]:
        """Return the step's points, lines or circles, and then its curve."""
        task = space_diagram_task(self.source) if step == 0 else self._tasks.get(step)
        curve = curve_task(self.source, step)
        if task and step:
            task = self._with_known_letters(task)
            if caption := self._own_caption(step):
                is_a_graph = _PLOTS.search(caption) and len(task.targets) <= MANY and self._curves_of(step)
                is_for_the_curve = curve and (curve.is_envelope or caption.startswith("Draw a smooth curve"))
                is_told = orders_in(caption) or any(target.name for target in task.targets)
                is_fair = is_told and self._has_a_start(task) and not (is_a_graph or is_for_the_curve)
                task = self._as_ordered(task, caption) if is_fair else None
        return [work for work in (task, curve) if work]

    def _own_caption(self, step: int) -> str:
        """Return Kinedraft's caption, or nothing for a step that a teacher has added or merged."""
        originals = self.source.originals[step]
        return originals[0].caption if len(originals) == 1 and not self.sheet.steps[step].is_own else ""

    def _sorts_of(self, step: int) -> Collection[str]:
        caption = self._own_caption(step)
        return sorts_ordered(caption) if caption else SORTS

    def _as_ordered(self, task: Task, caption: str) -> Task:
        """Return the task, with no more asked than its caption settles."""
        named = tuple(target for target in task.targets if target.name)
        if len(task.targets) <= MANY and not orders_them_all(caption, len(task.targets)):
            task = task._replace(targets=named) if named else task._replace(needs_one=True)
        if task.targets[0].sort != "point":
            return task
        if caption.startswith("Roll ") and len(task.targets) > MANY:
            return self._along_its_curve(task)
        dots = [mark for mark in self.sheet.steps[task.step].marks if type(mark) is marks.Dot]
        is_a_means = not is_true_shape(task.targets[0].view) and all(dot.role is marks.Role.ASIDE for dot in dots)
        return task._replace(is_a_means=is_a_means, by_height=is_a_means and bool(_ARC_ANYWHERE.search(caption)))

    def _along_its_curve(self, task: Task) -> Task:
        """How far a circle rolls each time is the draftsman's choice, so any points of the traced curve will do."""
        view = task.targets[0].view
        for curve in self._curves_of(task.step):
            corners = view.to_paper(curve.points).tolist() if curve.view == view.name else []
            chords = tuple(Stroke.between(start, end) for start, end in pairwise(corners) if start != end)
            on_it = [each for each in task.targets if any(chord.distance(each.place) < ACCURACY for chord in chords)]
            if len(on_it) >= task.needed:
                return task._replace(targets=tuple(on_it[-task.needed :]), curve=chords)
        return task

    def _has_a_start(self, task: Task) -> bool:
        """Tell whether the task's view has anything in it to work from. On blank paper, any place would do."""
        drawn = [*shown_by(self.sheet, task.step - 1), *task.given]
        boxes = {self.sheet.views[mark.view].box for mark in drawn if type(mark) is not marks.Text}
        return any(target.view.box in boxes for target in task.targets)

    def _curves_of(self, step: int) -> list[marks.Polyline]:
        return [mark for mark in self.sheet.steps[step].marks if type(mark) is marks.Polyline]

    def _with_known_letters(self, task: Task) -> Task:
        """A student cannot know a letter that the caption does not use, so such a point is asked for without it."""
        step = self.sheet.steps[task.step]
        named = self.letters.named_in(f"{step.title}. {Censor((), ()).caption(task.step, step.caption)}")
        dots_and_labels = [mark for drawn in letters_of(step.marks).values() for mark in drawn]
        targets = []
        for target in task.targets:
            here = (label_of(mark) for mark in dots_and_labels if self._is_at(mark, target))
            name = next((name for label in here for name in parted(label) if plain(name) in named), "")
            targets.append(target._replace(name=name))
        return task._replace(targets=tuple(targets))

    def _is_at(self, mark: marks.Mark, target: Target) -> bool:
        if target.sort != "point" or not isinstance(mark, marks.Dot | marks.Text):
            return False
        return abs(self.sheet.views[mark.view].to_paper(mark.at) - target.place) <= ACCURACY


def note_for_practice(design: Design) -> str:
    """Return what a student is told of a design's found fields, or nothing if it has none."""
    if not design.finds:
        return ""
    from kinedraft.kinds.posing.posed import found_note

    return f"{found_note(design)} Practice is of the drawing, so you need not find it again."


def _is_needed_first(finding: Finding) -> bool:
    """A count is never measured, and the sizes of its step follow from it."""
    return finding.comes_first or (finding.question is not None and finding.question.form is Form.WHOLE)
