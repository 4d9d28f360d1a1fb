"""A tab in which the student makes the construction, step by step."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut

from kinedraft.classroom.focus import focus_of
from kinedraft.classroom.practice.course import Course, note_for_practice
from kinedraft.classroom.practice.session import Checked, Session
from kinedraft.classroom.practice.showing import Level
from kinedraft.document.design import Design
from kinedraft.drawing.marks import Mark
from kinedraft.kinds import as_found, machine_of
from kinedraft_app.window.classroom.practice_panel import PracticePanel
from kinedraft_app.window.classroom.student_desk import StudentDesk
from kinedraft_app.window.document.document import Document
from kinedraft_app.window.document.drawn import Drawn, draw
from kinedraft_app.window.document.playhead import restated
from kinedraft_app.window.jobs.job import Job
from kinedraft_app.window.widgets.basic import MARGIN, Picker, boxed, column, label, lines_height, push_button, row, tip
from kinedraft_app.window.widgets.caption import CaptionBox

CAPTION_LINES = 3
VERDICT_LINES = 2
PANEL_WIDTH = 320  # pixels
BUTTON_GAP = 18
LEAST_SHARE_OF_ZOOM = 0.75


class Exercise(Document):
    """A copy to scribble on, which is never saved unasked."""

    @property
    def name(self) -> str:
        """The name on its tab, which says that it is for practice."""
        return f"Practice: {self.sheet.title}"

    @property
    def modified(self) -> bool:
        """The student's marks do not count as a change."""
        return False


class Prepared(NamedTuple):
    """All that a practice desk begins with."""

    drawn: Drawn  # the design without its lesson and its marks, for the student to draw on
    course: Course


def prepared(design: Design, phase: float) -> Prepared:
    """Return the exercise of a design at a phase of its motion. It is for a job's thread."""
    note = note_for_practice(design)
    design = restated(as_found(design), phase)
    drawn = draw(machine_of(design))
    return Prepared(drawn, Course(design, drawn.bare, note))


class PracticeDesk(StudentDesk):
    """It shows one stage of a session, and hands that what the student draws and types."""

    def __init__(self, exercise: Prepared, first_step: int = 0) -> None:
        drawn, course = exercise
        super().__init__(Exercise(drawn))
        self.whole = course.sheet
        self.session = Session(course, first_step)
        self.panel = PracticePanel(course.problem)
        self._add_panel(self.panel, PANEL_WIDTH)
        self._add_the_foot()
        in_turn = self.document.jobs.after  # the last mark may still be in flight
        self.panel.entered.connect(partial(in_turn, self._check_or_go_on))
        for keys, act in (
            ("Return", self._take_enter),
            ("Enter", self._take_enter),
            ("H", self._hint),
        ):
            shortcut = QShortcut(QKeySequence(keys), self.canvas, partial(in_turn, act))
            shortcut.setContext(Qt.ShortcutContext.WidgetShortcut)  # so that an answer's box keeps its own Enter
        self._begin()
        self.set_drafting(True)

    @property
    def step(self) -> int:
        """The number of the step that is on show."""
        return self.session.step

    def _add_the_foot(self) -> None:
        """Each button keeps a place of its own, so that one click too many on Next cannot give an answer away."""
        self.title = label(part="heading")
        self.level = Picker()
        self.level.addItems(list(Level))
        self.level.setAccessibleName("Level")
        self.level.setToolTip(tip("Guided tells the method of each step. Goal only names just what is to be found."))
        in_turn = self.document.jobs.after
        self.level.activated.connect(lambda _: in_turn(self._take_level))
        caption_box = CaptionBox(CAPTION_LINES)
        caption_box.make_room_for(step.caption for step in self.whole.steps)
        self.caption = caption_box.caption
        self.verdict = label(part="verdict", wrap=True)
        self.verdict.setMinimumHeight(lines_height(self.caption, VERDICT_LINES))
        self.buttons = {
            "show": push_button("Show me", partial(in_turn, self._show_the_answer)),
            "hint": push_button("Hint", partial(in_turn, self._hint), "H"),
            "check": push_button("Check", partial(in_turn, self._check), "Enter"),
            "next": push_button("Next", partial(in_turn, self._go_on), "Enter"),
        }
        head = row(self.title, None, label("Level", "muted"), self.level)
        foot = row(self.verdict, *self.buttons.values())
        foot.insertSpacing(2, BUTTON_GAP)
        foot.setStretch(0, 1)
        self.middle.addWidget(boxed(column(head, caption_box, foot, margin=MARGIN), "bar"))

    def _begin(self) -> None:
        self._frame_the_step()
        self.panel.ask(self.session.blanks)
        self._say(self.session.instruction, "right" if self.session.is_over else "verdict")

    def _frame_the_step(self) -> None:
        """What was in view stays there if that costs little size, so that the paper does not move under the pencil."""
        before = self.canvas.framed
        focus = focus_of(self.whole, self.step)
        self.canvas.framed = focus
        closest = self.canvas.fitted.zoom
        self.canvas.framed = focus.joined(before or focus)
        if self.canvas.fitted.zoom < LEAST_SHARE_OF_ZOOM * closest:
            self.canvas.framed = focus

    def _say(self, words: str, look: str = "verdict", hint_marks: Sequence[Mark] = ()) -> None:
        """Show the verdict, with the words, the sheet and the buttons that go with it."""
        session = self.session
        sheet = session.showing.sheet(hint_marks)
        self.document.draw_with(lambda *_: sheet)
        self.playhead.go_to(self.step)
        self.title.setText(f"Step {self.step + 1} of {len(self.whole.steps)}: {session.showing.title}")
        self.caption.say(session.caption, self.document.design.kind)
        self.panel.show_found(session.found)
        self.verdict.setText(words)
        self.verdict.setProperty("part", look)
        self.verdict.style().polish(self.verdict)
        self.canvas.setFocus()  # before its button is disabled, which would pass the keys to any widget
        for name, button in self.buttons.items():
            button.setEnabled(session.is_open != (name == "next") and not session.is_over)
        self.panel.focus_a_box()
        self.setFocusProxy(self.panel.open_box or self.canvas)  # for when the tab comes to the front

    def _take_level(self) -> None:
        self.session.level = Level(self.level.currentText())
        self._say(self.verdict.text(), self.verdict.property("part"))

    def _take_enter(self) -> None:
        """A student who has been measuring goes back to the boxes."""
        if all(self.panel.typed) or not self.panel.focus_a_box():
            self._check_or_go_on()

    def _check_or_go_on(self) -> None:
        if self.session.is_open:
            self._check()
        else:
            self._go_on()

    def _check(self) -> None:
        """The first wrong drawing has the usual mistakes drawn out, which may take a while."""
        if self.session.is_open:
            check = partial(self.session.check, self.document.sheet, self.panel.typed)
            self.document.jobs.queue(lambda: Job("Checking…", lambda _: check(), self._take_check))

    def _take_check(self, checked: Checked) -> None:
        self.session.take(checked)
        self.panel.show_judgments(checked.judgments)
        self._say(checked.verdict.words, "right" if checked.verdict.right else "wrong")

    def _hint(self) -> None:
        if self.session.is_open:
            words, marks = self.session.hint(self.document.sheet, self.panel.typed)
            self._say(words, hint_marks=marks)

    def _show_the_answer(self) -> None:
        if self.session.is_open:
            self.session.give_up()
            self.panel.fill_in(self.session.blanks)
            self._say("Here it is.")

    def _go_on(self) -> None:
        if not self.session.is_open and not self.session.is_over:
            self.session.go_on(self.document.sheet)
            self._begin()
