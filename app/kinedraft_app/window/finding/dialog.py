"""The dialog that pairs a field with a result, and states all else about one condition."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QWidget

from kinedraft.document.design import Design
from kinedraft.document.fields import MOST_LETTERS
from kinedraft.errors import DesignError
from kinedraft_app.window.document.document import FINDING, Document
from kinedraft_app.window.document.playhead import restated
from kinedraft_app.window.finding.choice_list import Candidate, ChoiceList, Group
from kinedraft_app.window.finding.conditions import GOALS, Condition, Unknown, goal_in, with_condition
from kinedraft_app.window.finding.lines import LimitLine, LineList, RangeBoxes, StateLine, UnknownLine
from kinedraft_app.window.finding.survey import Dependence, Survey
from kinedraft_app.window.jobs.job import Job
from kinedraft_app.window.jobs.progress_bar import bar_for
from kinedraft_app.window.jobs.runner import JobRunner
from kinedraft_app.window.widgets.basic import DIALOG_MARGIN, Picker, boxed, column, label, row, show_text

# In pixels.
WIDTH = 760
GAP = 8
VALUE_WIDTH = 120

_Buttons = QDialogButtonBox.StandardButton


class FindDialog(QDialog):
    """It reads "Find a field, so that a result is a value". Whichever of the two was not given has the keys."""

    def __init__(
        self,
        parent: QWidget,
        document: Document,
        survey: Survey,
        asked: Condition,
        replaced: Condition | None,
        text: str = "",
    ) -> None:
        """`asked` has what is known so far, and `text` is what was typed over its result."""
        super().__init__(parent)
        self.setWindowTitle("Find a field")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(WIDTH)
        self._document = document
        self._survey = survey
        self._replaced = replaced
        self._dependence: Dependence = {}
        self._is_led_by_result = bool(asked.result) and not asked.unknowns
        self._is_searching = False
        self.jobs = JobRunner(self)
        self._make_editors()
        self._lay_out()
        self._show(asked, text)
        self.fields.changed.connect(self._field_changed)
        self.results.changed.connect(self._result_changed)
        self.aim.currentIndexChanged.connect(self._aim_changed)
        self.fields.double_clicked.connect(self.accept)
        self.results.double_clicked.connect(self.accept)
        self._rank(asked)

    def condition(self) -> Condition:
        """Return the condition that the dialog states, or raise `DesignError` with what is missing or wrong."""
        if not self.fields.chosen:
            self.fields.setFocus()
            raise DesignError("Choose the field that is to be found.")
        if not self.results.chosen:
            self.results.setFocus()
            raise DesignError("Choose the result that it is to be found from.")
        unknown = self.range.unknown()
        states = dict(line.state() for line in self.states.lines)
        if len(states) < len(self.states.lines):
            raise DesignError("A field is given two values in that state. Remove one.")
        result = self.results.chosen
        goal = self._goal
        if not goal:
            return Condition((unknown,), result, self._survey.result_value(result, self.value.text().strip()), states)
        unknowns = (unknown, *(line.range.unknown() for line in self.others.lines))
        limits = tuple(line.limit() for line in self.limits.lines)
        return Condition(unknowns, result, goal, states, limits, tuple(self.ignored.text().replace(",", " ").split()))

    def accept(self) -> None:
        """Search, and close once the design has the condition. If that is refused, say why and stay."""
        if self._is_searching:
            return
        if self.results.chosen and not (self._goal or self.value.text().strip()):
            self.value.setFocus()
            show_text(self.fault, "")
            return
        try:
            condition = self.condition()
        except DesignError as error:
            show_text(self.fault, error.reason)
            return
        self.jobs.drop_all()
        self._set_searching(True)
        changed = partial(_with, condition, self._replaced, self._survey.phase)
        label = f"Find {self._survey.field_title(condition.unknowns[0].field)}"
        self._document.change(label, changed, self._refuse, partial(self._set_searching, False), FINDING)
        self._document.jobs.after(self._close_if_taken)

    def reject(self) -> None:
        """Give up the search if there is one, and otherwise close."""
        if self._is_searching:
            self._document.jobs.cancel()
        else:
            self.jobs.drop_all()
            super().reject()

    @property
    def _goal(self) -> str:
        return str(self.aim.currentData()) or goal_in(self.value.text())

    def _make_editors(self) -> None:
        survey = self._survey
        self.fields = ChoiceList("Find", "field")
        self.results = ChoiceList("so that", "result")
        self.range = RangeBoxes(survey)
        self.aim = Picker()
        self.aim.setAccessibleName("What the result is to be")
        self.aim.addItem("is", "")
        for goal in GOALS:
            self.aim.addItem(f"is {goal}", goal)
        self.value = QLineEdit(maxLength=MOST_LETTERS)
        self.value.setAccessibleName("Wanted value")
        self.value.setFixedWidth(VALUE_WIDTH)
        self._unit = label(part="muted")
        self.states = LineList(
            "For this condition alone",
            "In another state…",
            "Give other fields other values for this condition alone, such as another speed.",
            partial(StateLine, survey),
        )
        self.others = LineList(
            "Vary also", "Vary another field…", "Search over several fields together.", self._next_unknown
        )
        self.limits = LineList(
            "While", "Limit a result…", "Keep another result within a bound.", partial(LimitLine, survey)
        )
        self.ignored = QLineEdit(placeholderText="none", maxLength=MOST_LETTERS)
        self.ignored.setAccessibleName("Warnings that may fail")
        self.ignored.setToolTip("Their codes, such as acceleration-jump.")
        self._ignoring = boxed(row(label("All checks must pass, except the warnings"), self.ignored))
        self.fault = label(part="wrong", wrap=True)

    def _lay_out(self) -> None:
        self.buttons = QDialogButtonBox(_Buttons.Ok | _Buttons.Cancel)
        self.buttons.button(_Buttons.Ok).setText("Find")
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        left = column(self.fields, self.range, gap=GAP)
        right = column(self.results, row(self.aim, self.value, self._unit, None), gap=GAP)
        sides = row(left, right, gap=2 * GAP)
        for place in (0, 1):
            sides.setStretch(place, 1)
        lists = (self.others, self.limits, self.states)
        note = label("The design is first stated in the position that is shown.", "muted")
        foot = row(self.states.button, self.others.button, self.limits.button, None, self.buttons)
        bar = bar_for(self, self._document.jobs)
        bar.cancel_button.hide()  # the dialog's own does the same
        layout = column(
            sides, *lists, self._ignoring, note, self.fault, row(None, bar), foot, margin=DIALOG_MARGIN, gap=GAP
        )
        layout.setStretch(0, 1)
        self.setLayout(layout)
        note.setVisible(bool(self._survey.phase))
        for widget in (*lists, self.fault):
            widget.hide()

    def _show(self, asked: Condition, text: str) -> None:
        survey = self._survey
        goal = goal_in(text) if text else asked.goal
        self.aim.setCurrentIndex(self.aim.findData(goal))
        self._list_candidates(asked.unknowns[0].field if asked.unknowns else "", asked.result)
        if asked.unknowns:
            self.fields.choose(asked.unknowns[0].field)
        if asked.result:
            self.results.choose(survey.listed_name(asked.result))
        self.range.show_unknown(asked.unknowns[0] if asked.unknowns else Unknown(self.fields.chosen))
        if not goal:
            self.value.setText(text or survey.result_text(asked.result, asked.value, asked.units))
        for unknown in asked.unknowns[1:]:
            self.others.add(UnknownLine(survey, unknown))
        for limit in asked.limits:
            self.limits.add(LimitLine(survey, limit, asked.units))
        for name, value in asked.states.items():
            self.states.add(StateLine(survey, name, value))
        self.ignored.setText(", ".join(asked.ignored))
        self._show_aim()
        if not asked.unknowns:
            self.fields.setFocus()
        elif not asked.result:
            self.results.setFocus()
        else:
            (self.aim if goal else self.value).setFocus()
            self.value.selectAll()

    def _show_aim(self) -> None:
        has_goal = bool(self.aim.currentData())
        result = self.results.chosen
        self.value.setVisible(not has_goal)
        self.value.setPlaceholderText(self._survey.present_text(result))
        self._unit.setText("" if has_goal else self._survey.result_unit(result))
        self._ignoring.setVisible(has_goal)
        for lines in (self.others, self.limits):
            lines.button.setVisible(has_goal)
            lines.setVisible(has_goal and bool(lines.lines))

    def _next_unknown(self) -> UnknownLine:
        """A new line starts on a field that the result depends on, and that is not yet varied."""
        varied = {self.fields.chosen, *(line.picker.currentData() for line in self.others.lines)}
        groups = self._field_groups(self.results.chosen)
        names = [each.name for group in groups for each in group.candidates if each.name not in varied]
        return UnknownLine(self._survey, Unknown(names[0] if names else ""))

    # The two lists

    def _rank(self, asked: Condition) -> None:
        """Each field is tried, which may take a while. One that was given comes first, to sort the results."""
        given = [unknown.field for unknown in asked.unknowns[:1]]
        for names in (given, [name for name in self._survey.fields if name not in given]):
            job = Job("Trying each field…", partial(self._survey.dependence, names), self._take_dependence)
            self.jobs.queue(partial(_as_it_is, job))

    def _take_dependence(self, dependence: Dependence) -> None:
        self._dependence = {**self._dependence, **dependence}
        self._list_candidates(self.fields.chosen, self.results.chosen)

    def _field_changed(self) -> None:
        self.range.show_unknown(Unknown(self.fields.chosen))
        if not self._is_led_by_result:
            self.results.show_groups(self._result_groups(self.fields.chosen))

    def _aim_changed(self) -> None:
        self._list_candidates(self.fields.chosen, self.results.chosen)
        self._show_aim()

    def _result_changed(self) -> None:
        self._show_aim()
        if self._is_led_by_result:
            self.fields.show_groups(self._field_groups(self.results.chosen))

    def _list_candidates(self, field: str, result: str) -> None:
        """Only one list is sorted by the other, or each choice in one would rearrange both."""
        self.fields.show_groups(self._field_groups(result if self._is_led_by_result else ""))
        self.results.show_groups(self._result_groups("" if self._is_led_by_result else field))

    def _field_groups(self, result: str) -> list[Group]:
        candidates = self._survey.field_candidates(self._replaced)
        if not result or not self._dependence:
            return [Group("Fields", candidates)]
        moving = {name for name, moved in self._dependence.items() if result in moved}
        return _sorted_into(candidates, moving, "The result depends on these", "Others")

    def _result_groups(self, field: str) -> list[Group]:
        candidates = self._survey.result_candidates()
        groups = [Group("Results", candidates)]
        if field in self._dependence:
            groups = _sorted_into(candidates, self._dependence[field], "These depend on the field", "Others")
        if field and self.aim.currentData():
            groups.insert(0, Group("The field itself", [self._survey.as_a_result(field)]))
        return groups

    # The search

    def _set_searching(self, is_searching: bool) -> None:
        self._is_searching = is_searching
        self.buttons.button(_Buttons.Ok).setEnabled(not is_searching)
        show_text(self.fault, "")

    def _refuse(self, error: DesignError) -> None:
        self._set_searching(False)
        show_text(self.fault, error.reason)

    def _close_if_taken(self) -> None:
        if self._is_searching:
            super().accept()


def _as_it_is(job: Job[Dependence]) -> Job[Dependence]:
    return job


def _sorted_into(
    candidates: list[Candidate], first_names: set[str] | frozenset[str], heading: str, other_heading: str
) -> list[Group]:
    first = [each for each in candidates if each.name in first_names]
    rest = [each for each in candidates if each.name not in first_names]
    return [Group(heading, first), Group(other_heading, rest)]


def _with(condition: Condition, replaced: Condition | None, phase: float, design: Design) -> Design:
    return with_condition(restated(design, phase), condition, replaced)
