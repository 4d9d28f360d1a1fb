"""The list of a design's conditions, under its fields: what is found from what, and the other answers."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtWidgets import QFrame, QRadioButton, QSizePolicy, QWidget

from kinedraft.document.design import Design
from kinedraft.errors import DesignError
from kinedraft.finding.equations import Values
from kinedraft.finding.reporting import FOUND
from kinedraft.finding.search import Finding
from kinedraft.finding.unknowns import Unknown
from kinedraft_app.window.desk import Desk
from kinedraft_app.window.finding import actions
from kinedraft_app.window.finding.report import Report, Said, amount_of
from kinedraft_app.window.widgets.basic import (
    NARROW_MARGIN,
    Scroller,
    boxed,
    column,
    label,
    no_mnemonic,
    push_button,
    row,
    show_text,
)

MOST_OF_THE_PANE = 0.42  # of its height
CARD_GAP = 3  # pixels


class _Card(QFrame):
    """One condition. It stays while its words change, so that a drag makes no new widgets."""

    def __init__(self, desk: Desk, said: Said) -> None:
        super().__init__()
        self._said = said
        self._found = label(part="heading", wrap=True)
        self._found.setIndent(0)
        self._reason = label(wrap=True)
        self._shortfall = label(part="wrong", wrap=True)
        edit = push_button("Edit…", lambda: actions.edit_condition(desk, self._said.condition))
        release = push_button(
            "Release", lambda: actions.release(desk, self._said.condition.fields), "Stop finding it, and keep its value"
        )
        for button in (edit, release):
            button.setProperty("part", "small")
        buttons = row(None, edit, release)
        self.setLayout(column(self._found, self._reason, self._shortfall, buttons, margin=NARROW_MARGIN, gap=CARD_GAP))
        self.setProperty("part", "condition")

    def show_words(self, said: Said) -> None:
        self._said = said
        self._found.setText(said.found)
        self._reason.setText(said.reason)
        show_text(self._shortfall, said.shortfall)


class FindPanel(QFrame):
    """It takes its room from the foot of the inspector, so that no field moves. With no conditions it is hidden."""

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk.inspector_pane)
        self.setProperty("part", "bar")
        self.setAccessibleName("Found fields")
        self._desk = desk
        self._cards: list[_Card] = []
        self._card_column = column(gap=NARROW_MARGIN)
        self._answers = QWidget()
        self._listed: object = None
        self._column = column(self._card_column, self._answers, None, gap=NARROW_MARGIN)
        self._content = boxed(self._column)
        self._content.setMinimumWidth(1)  # so that it never runs under the scroll bar
        self._scroller = Scroller(self._content)
        self._scroller.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        add = push_button("Find another…", partial(actions.add_condition, desk), "Solve for one more field")
        add.setProperty("part", "small")
        self.setLayout(column(row(label("Found fields", "heading"), None, add), self._scroller, margin=NARROW_MARGIN))
        desk.fields_shown.connect(self.refresh)
        desk.inspector_pane.installEventFilter(self)
        self._content.installEventFilter(self)

    def refresh(self) -> None:
        """Show the conditions of the design on show, and its answers once the solver has them."""
        report = self._desk.document.drawn.report
        self.setVisible(report is not None)
        if report is None:
            return
        while len(self._cards) > len(report.said):
            card = self._cards.pop()
            card.hide()
            card.deleteLater()
        for said in report.said[len(self._cards) :]:
            self._cards.append(_Card(self._desk, said))
            self._card_column.addWidget(self._cards[-1])
            self._cards[-1].show()
        for card, said in zip(self._cards, report.said, strict=True):
            card.show_words(said)
        self._show_answers(report)

    def eventFilter(self, _watched: QObject, event: QEvent) -> bool:
        """Follow the sizes of the pane and of the cards."""
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            self._take_room()
        return False

    def _take_room(self) -> None:
        pane = self._desk.inspector_pane
        needed = self._column.totalHeightForWidth(pane.width() - 2 * NARROW_MARGIN)
        self._scroller.setFixedHeight(max(min(needed, round(MOST_OF_THE_PANE * pane.height())), 0))

    def _show_answers(self, report: Report) -> None:
        """Until the solver catches up, the last list keeps its room and cannot be clicked."""
        solver = self._desk.solver
        if solver.solved is None or not (solver.is_current and solver.solved.is_whole):
            self._answers.setEnabled(False)
            return
        self._answers.setEnabled(True)
        finding = report.finding
        answers = solver.solved.stated.answers or ()
        listed = sorted(tuple(answer[FOUND + unknown.name] for unknown in finding.unknowns) for answer in answers)
        if (listed, finding) == self._listed:
            return
        self._listed = (listed, finding)
        old = self._answers
        self._answers = boxed(column(*self._answer_widgets(finding, listed), gap=CARD_GAP))
        self._column.replaceWidget(old, self._answers)
        old.hide()
        old.deleteLater()
        self._answers.setVisible(len(listed) > 1)

    def _answer_widgets(self, finding: Finding, answers: Sequence[Values]) -> list[QWidget]:
        document = self._desk.document
        widgets: list[QWidget] = [label(f"{len(answers)} answers. Click one to take it.", "muted")]
        lines = [
            [_in_words(document.design, *pair) for pair in zip(finding.unknowns, values, strict=True)]
            for values in answers
        ]
        for values, own_lines in zip(answers, lines, strict=True):
            # What is the same in every answer is on its card.
            words = [line for line in own_lines if not all(line in others for others in lines)] or own_lines
            button = QRadioButton(no_mnemonic("\n".join(words)))
            button.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            button.setChecked(values == finding.values)
            take = partial(_with_answer, document.design, finding, values)
            button.clicked.connect(lambda _=False, take=take: document.change("Take another answer", take))
            widgets.append(button)
        return widgets


def _in_words(design: Design, unknown: Unknown, value: float) -> str:
    return f"{unknown.named.label} = {amount_of(design, unknown.named, value)}"


def _with_answer(listed_for: Design, finding: Finding, values: Values, design: Design) -> Design:
    if design.unmarked() != listed_for.unmarked():
        raise DesignError("The design changed meanwhile. Choose the answer again.")
    return design.changed(finding.changes_for(values))
