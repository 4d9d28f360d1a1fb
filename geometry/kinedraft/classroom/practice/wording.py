"""A step's words and labels, with all that is still to be found taken out."""

import re
from collections.abc import Callable, Collection, Iterable, Sequence

from kinedraft.classroom.practice.equations import UNKNOWN, sentences_in
from kinedraft.classroom.practice.findings import LEAST_COUNT, Finding, direction_of, may_state_a_value
from kinedraft.drawing.lettering import NUMBER
from kinedraft.drawing.marks import Dimension, Mark, Text
from kinedraft.mechanism.result_forms import Form
from kinedraft.units.amounts import SENSE, Amount, Size, amounts_in

# The caption also says how each of these is found, so the number would only save the student from thinking.
_DIRECTION = re.compile(rf"(?<=\)) at {NUMBER}°(?=[,.])|(?<=line) at {NUMBER}°,(?= perpendicular| parallel)")
_PLACE = re.compile(rf", at \({NUMBER}, {NUMBER}\) \w+(?=\.)")
_EXAMPLE = re.compile(r" For example, .*?\.(?= |$)", re.MULTILINE)
_CONTACT_SHARES = re.compile(r" Here \d+ pairs? of teeth .*?\.(?= |$)", re.MULTILINE)  # which spell the contact ratio
_INVITATION = re.compile(r" ?(?:Play|Drag) (?:the|an?|any|it)\b[^.]*\.")  # practice has no motion and no handles

PLAIN_ANGLES = (0, 90, 180, 360)  # degrees


class Censor:
    """Keeps the `pending` findings out of sight. The `known` numbers are those that the student has already."""

    def __init__(self, pending: Sequence[Finding], known: Collection[float]) -> None:
        self._pending = pending
        self._known = known

    def caption(self, step: int, caption: str) -> str:
        """Return a step's caption as a task. An equation keeps its formula, and ends in a question mark."""
        for finding in self._pending:
            if finding.step == step and finding.equation:
                task = finding.equation.as_a_task(self._known, is_measurable=not finding.comes_first)
                whole_equation = rf"(?<![^ \n]){re.escape(finding.equation.written)}(?![\w.°])"
                caption = re.sub(whole_equation, task.replace("\\", r"\\"), caption, count=1)
        if any(finding.step == step for finding in self._pending):
            caption = _CONTACT_SHARES.sub("", caption)
        for aside in (_DIRECTION, _PLACE, _EXAMPLE, _INVITATION):
            caption = aside.sub("", caption)
        return self.words(step, caption)

    def words(self, step: int, words: str) -> str:
        """Return a title or some sentences of a step, with a question mark for each value that is to be found."""
        hidden = [each for each in self._hidden_at(step) if not each.is_given]
        directions = [direction for each in hidden if each.step == step and (direction := direction_of(each))]
        for finding in hidden:
            if finding.question and finding.question.form is Form.CLASS:
                words = re.sub(rf"\b{re.escape(finding.answer)}\b", UNKNOWN, words)

        def is_hidden(amount: Amount) -> bool:
            if amount.is_telling and any(direction.is_stated_by(amount) for direction in directions):
                return True
            return any(finding.is_stated_by(amount) for finding in hidden)

        return _masked(words, amounts_in(words, with_terms=True), is_hidden)

    def marks(self, step: int, drawn: Iterable[Mark]) -> list[Mark]:
        """Return marks of a step, with the same question marks in their labels."""
        hidden = [each for each in self._hidden_at(step) if each.step == step or not each.is_given]

        def is_hidden(amount: Amount) -> bool:
            return any(finding.is_stated_by(amount, in_a_label=True) for finding in hidden)

        shown: list[Mark] = []
        for mark in drawn:
            if type(mark) is Text and hidden and may_state_a_value(mark):
                shown.append(mark._replace(text=_masked(mark.text, amounts_in(mark.text, with_terms=True), is_hidden)))
            elif type(mark) is not Dimension:  # which draws nothing, but keeps a copy of its figure
                shown.append(mark)
        return shown

    def _hidden_at(self, step: int) -> list[Finding]:
        return [finding for finding in self._pending if finding.is_chief or finding.step == step]


def data_in(caption: str, known: Collection[Size]) -> str:
    """Return only those sentences of a task that have a number which the student could get from nowhere else."""
    prose = (line for line in caption.split("\n") if line.endswith("."))
    sentences = (sentence for line in prose for sentence in sentences_in(line))
    judged = (sentence for sentence in sentences if not sentence.startswith("Add "))  # a bore is drawn for the student
    return " ".join(each for each in judged if any(_is_data(amount, known) for amount in amounts_in(each)))


def _is_data(amount: Amount, known: Collection[Size]) -> bool:
    """A right angle belongs to the method, and so does the 2 of "2v"."""
    if amount.unit == "°" and amount.value in PLAIN_ANGLES:
        return False
    units = {size.unit for size in known if size.value == abs(amount.value)}  # 240 rpm says nothing of 240°
    is_known = units & {amount.unit, ""} if amount.unit else units
    return not is_known and bool(amount.unit or amount.value not in range(LEAST_COUNT))


def _masked(words: str, amounts: Iterable[Amount], is_hidden: Callable[[Amount], bool]) -> str:
    """A value's direction or sense goes with it, and its unit stays."""
    pieces = []
    done = 0
    for amount in amounts:
        if amount.start >= done and is_hidden(amount):
            pieces += [words[done : amount.start], UNKNOWN, amount.written_unit]
            sense = SENSE.match(words, amount.end)
            done = sense.end() if sense else amount.end
    return "".join([*pieces, words[done:]])
