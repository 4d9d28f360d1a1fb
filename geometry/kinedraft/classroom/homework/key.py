"""The teacher's key to a set of homework. It has each student's problem, from which marking works the answers out."""

import re
import tomllib
from collections.abc import Collection
from functools import cached_property
from pathlib import Path
from typing import Annotated, Self

from kinedraft.classroom.answers.tolerances import MOST_DEGREES, MOST_RELATIVE, Tolerance
from kinedraft.document.design import Design
from kinedraft.document.design_text import DesignText
from kinedraft.document.fields import Count, Quantity, Spec, Words
from kinedraft.document.files import read_text
from kinedraft.document.homework import MOST_NUMBER, Homework, HomeworkQuestion
from kinedraft.document.lesson import Lesson
from kinedraft.document.table import Table, unchecked
from kinedraft.errors import DesignError, field_name, listed, quoted, suggest
from kinedraft.kinds import design_from_text
from kinedraft.units.dimensions import Dimension

KEY_SUFFIX = ".kinekey"
KEY_FORMAT = 1
MOST_KEY_BYTES = 200_000_000
MOST_FIELDS_NAMED = 4
PERCENT = 100
MOST_PERCENT = PERCENT * MOST_RELATIVE
USUAL_PERCENT = PERCENT * Tolerance().relative
USUAL_DEGREES = Tolerance().degrees
_HEADING = "# The key to a set of Kinedraft homework. Keep it from the students.\n"
_NOT_A_KEY = f"This is not a key to homework, or it is damaged. Name the {KEY_SUFFIX} file that was made with the set."
_NOT_THE_PROBLEM = ("homework", "sheet", "marks", "underlay")  # a student may move a label, and may draw
_TYPED_TOLERANCE = re.compile(
    r"(?:\s*(?P<result>.+?)\s*=)?\s*±?\s*(?P<number>[0-9]*[.,]?[0-9]+)\s*(?:(?P<percent>%)|°|deg|degrees?)\s*"
)

_PERCENT = Quantity("Percent", "By which a size may be off.", Dimension.RATIO, 0, MOST_PERCENT)
_DEGREES = Quantity("Degrees", "By which an angle may be off.", Dimension.RATIO, 0, MOST_DEGREES)


class OwnTolerance(Table):
    """The tolerance of one question. What it leaves out is as for the others."""

    result: Annotated[str, Words("Result", "That the question asks for.")]
    percent: Annotated[float | None, _PERCENT] = None
    degrees: Annotated[float | None, _DEGREES] = None


class Tolerances(Table):
    """How far an answer may be from the right one."""

    percent: Annotated[float, _PERCENT] = USUAL_PERCENT
    degrees: Annotated[float, _DEGREES] = USUAL_DEGREES
    questions: Annotated[tuple[OwnTolerance, ...], Spec("Questions", "Those with tolerances of their own.")] = ()

    def of(self, result: str) -> Tolerance:
        """Return the tolerance of the question that asks for this result."""
        percent = self.percent
        degrees = self.degrees
        for own in self.questions:
            if own.result == result:
                percent = percent if own.percent is None else own.percent
                degrees = degrees if own.degrees is None else own.degrees
        return Tolerance(percent / PERCENT, degrees)

    def verify_asked(self, asked: Collection[str]) -> None:
        """Raise `DesignError` if any is for a result that is not among those `asked` for."""
        for own in self.questions:
            if own.result not in asked:
                advice = suggest(own.result, asked)
                raise DesignError(f"{quoted(own.result)} has a tolerance, but is not asked for. {advice}")

    def with_typed(self, text: str) -> Self:
        """Return these with one more, typed like "3%", "2deg" or "B.velocity=5%". Raises `DesignError`."""
        match = _TYPED_TOLERANCE.fullmatch(text)
        if not match:
            advice = 'Write it with its unit, like "3%" or "2deg", or for one question like "B.velocity=5%".'
            raise DesignError(f"{quoted(text)} is not a tolerance. {advice}")
        stated = {"percent" if match["percent"] else "degrees": float(match["number"].replace(",", "."))}
        data = self.data()
        if match["result"]:
            return type(self)(
                **{**data, "questions": [*self.questions, OwnTolerance(result=match["result"], **stated)]}
            )
        return type(self)(**{**data, **stated})


class KeyVersion(Table):
    """One student's problem."""

    number: Annotated[int, Count("Number", "Of the version.", 1, MOST_NUMBER)]
    student: Annotated[str, Words("Student", "From the class list, if there was one.")] = ""
    file: Annotated[str, Words("File", "The name that the file was handed out with.")]
    text: Annotated[str, DesignText("Text", "The teacher's own design of it, with a blank [homework] table.")]

    @property
    def design(self) -> Design:
        """The version with the teacher's lesson and marks, to solve or to draw."""
        return self._assigned.unassigned()

    @property
    def handout(self) -> Design:
        """The version as it was handed out."""
        return as_handed_out(self._assigned)

    @property
    def questions(self) -> tuple[HomeworkQuestion, ...]:
        """What this student was asked."""
        return homework_of(self._assigned).questions

    @cached_property
    def _assigned(self) -> Design:
        try:
            design = design_from_text(self.text)
            homework_of(design)
        except DesignError as error:
            raise DesignError(f"The key is damaged, in version {self.number}: {error}") from None
        return design


class Key(Table):
    """All that marking needs to know of a set."""

    set: Annotated[str, Words("Set", "The code that each of its files has.")]
    title: Annotated[str, Words("Title", "Of the design.")] = ""
    seed: Annotated[str, Words("Seed", "From which the versions were drawn.")] = ""
    tolerances: Annotated[Tolerances, Spec("Tolerances", "The teacher's own.")] = Tolerances()
    versions: Annotated[tuple[KeyVersion, ...], Spec("Versions", "One for each student, in order.")]

    def __init__(self, /, **data: object) -> None:
        super().__init__(**data)
        for row, version in enumerate(self.versions):
            if version.number != row + 1:
                raise DesignError(f"Version {row + 1} should come here. The key is damaged.", ("versions", row))

    def version_of(self, work: Design) -> KeyVersion | None:
        """Return the version that a file says it is, or None if it is no homework of this set."""
        homework = work.homework
        if homework is None or homework.set != self.set or homework.number > len(self.versions):
            return None
        return self.versions[homework.number - 1]


def key_path(folder: Path) -> Path:
    """Return where the key to a folder of homework goes: beside it, so that it is not handed out with it."""
    folder = folder.resolve() if folder.name in ("", "..") else folder
    return folder.parent / f"{folder.name}-key{KEY_SUFFIX}"


def read_key(path: Path) -> Key:
    """Read a key's file, or raise `DesignError`."""
    try:
        return _key_from_text(read_text(path, MOST_KEY_BYTES))
    except DesignError as error:
        error.file = str(path)
        raise


def key_text(key: Key) -> str:
    """Return the text of a key's file. It states its tolerances even if they are the usual ones, to be edited."""
    import tomlkit  # it is not needed to read a key

    data = key.data()
    versions = [{**row, "text": tomlkit.string(row["text"], multiline=True)} for row in data.pop("versions")]
    tolerances = {"percent": key.tolerances.percent, "degrees": key.tolerances.degrees, **data.pop("tolerances", {})}
    # The count comes before the versions, so that a key which has been cut short is known for that.
    head = {"homework_key": KEY_FORMAT, "count": len(versions)}
    return _HEADING + tomlkit.dumps({**head, **data, "tolerances": tolerances, "versions": versions})


def homework_of(work: Design) -> Homework:
    """Return a design's homework table, or raise `DesignError` if it has none."""
    if work.homework is None:
        raise DesignError("This is a design, and not homework: it has no [homework] table.")
    return work.homework


def as_handed_out(version: Design) -> Design:
    """Return a version without what would give its construction away: the teacher's marks, steps and captions."""
    lesson = version.lesson
    has_own_words = lesson is not None and bool(lesson.task or lesson.letters)
    kept = Lesson(task=lesson.task, letters=lesson.letters) if lesson and has_own_words else None
    return unchecked(version.unmarked(), lesson=kept, source="")


def alterations(version: KeyVersion, work: Design) -> list[str]:
    """Return a sentence for each way in which a file differs from the one handed out, besides the student's work."""
    handout = version.handout
    issued = homework_of(handout)
    returned = homework_of(work)
    found = []
    if work.kind != handout.kind:
        found.append("It is now another kind of design.")
    elif changed := _changed_fields(handout, work):
        if len(changed) > MOST_FIELDS_NAMED:
            changed[MOST_FIELDS_NAMED:] = [f"{len(changed) - MOST_FIELDS_NAMED} more"]
        found.append(f"The problem has been changed, in {listed(changed)}.")
    if returned.student != issued.student:
        found.append(f"The name has been changed from {quoted(issued.student)} to {quoted(returned.student)}.")
    if _asked(returned) != _asked(issued) or returned.further_data != issued.further_data:
        found.append("The questions have been changed.")
    if returned.hints != issued.hints:
        found.append("The hints have been changed.")
    return found


def _asked(homework: Homework) -> list[tuple[str, str]]:
    return [(question.result, question.words) for question in homework.questions]


def _changed_fields(handout: Design, work: Design) -> list[str]:
    """Return the names of the innermost fields that differ."""
    before, after = (
        {field.path: field.value for field in design.walk() if field.path[0] not in _NOT_THE_PROBLEM}
        for design in (handout, work)
    )
    paths = [path for path in before | after if before.get(path) != after.get(path)]
    if handout.finds != work.finds:
        paths.append(("find",))
    holders = {path[:depth] for path in paths for depth in range(len(path))}
    return [field_name(path) for path in paths if path not in holders]


def _key_from_text(text: str) -> Key:
    try:
        data = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        if _HEADING in text:  # the teacher may have edited it
            raise DesignError(f"This key is damaged: {error}. Mend that line, or make the key again.") from None
        raise DesignError(_NOT_A_KEY) from None
    key_format = data.pop("homework_key", None)
    if not isinstance(key_format, int):
        raise DesignError(_NOT_A_KEY)
    if key_format > KEY_FORMAT:
        raise DesignError("This key is from a newer Kinedraft. Update Kinedraft to use it.")
    count = data.pop("count", None)
    key = Key(**data)
    if count != len(key.versions):
        raise DesignError(f"This key is damaged: it should have {quoted(count)} versions, and has {len(key.versions)}.")
    return key
