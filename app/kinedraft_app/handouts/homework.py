"""A set of homework: a file for each student, and the teacher's key."""

import hashlib
import os
import sys
import textwrap
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from kinedraft.catalog import title_of
from kinedraft.classroom.disguises import with_other_guesses
from kinedraft.classroom.homework.hints import hints_of
from kinedraft.classroom.homework.key import (
    KEY_SUFFIX,
    Key,
    KeyVersion,
    Tolerances,
    as_handed_out,
    homework_of,
    key_path,
    key_text,
)
from kinedraft.document.design import Design
from kinedraft.document.file_sets import FileSet
from kinedraft.document.files import write_whole
from kinedraft.document.homework import Homework
from kinedraft.document.saving import design_text
from kinedraft.drawing.lettering import printable
from kinedraft.errors import DesignError, field_name, listed, quoted
from kinedraft.mechanism.problem import Problem
from kinedraft_app.file_names import file_stem
from kinedraft_app.handouts.papers import Paper, Posed, asked_names, posed_problem, posed_versions
from kinedraft_app.handouts.progress import Progress, counted, part_of, unwatched

SUFFIX = ".kine"
CODE_LETTERS = 12
COMMENT_WIDTH = 110
MOST_NAMED = 4  # files, in a message
POSED_SHARE = 0.7  # of the work
USUAL_TOLERANCES = Tolerances()
_HEADING = "Homework. Open this file in Kinedraft, work it there, save it and hand it in."


class HomeworkSet(NamedTuple):
    """A set that is ready to be written."""

    key: Key
    files: Mapping[str, bytes]  # by their names


def make_homework(
    design: Design,
    paper: Paper,
    names: Sequence[str] = (),
    tolerances: Tolerances = USUAL_TOLERANCES,
    progress: Progress = unwatched,
) -> HomeworkSet:
    """Return a version for each of the `names`, in order. Any versions beyond those are for whoever signs them."""
    _verify(design, paper, names, tolerances)
    students = [*names, *[""] * (paper.versions - len(names))]
    versions = []
    for number, (posed, student) in enumerate(zip(posed_versions(design, paper), students, strict=True), 1):
        version = with_other_guesses(posed.design).with_source("")
        versions.append(version.assigned(_blank_homework(posed, number, student)))
        progress(POSED_SHARE * number / paper.versions)

    code = _code_of(versions)
    title = title_of(design)
    rows = []
    files = {}
    for uncoded in counted(versions, part_of(progress, POSED_SHARE, 1.0)):
        version = uncoded.changed({("homework", "set"): code})
        homework = homework_of(version)
        name = _file_name(homework, title, paper.versions)
        files[name] = _handout_text(as_handed_out(version)).encode()
        rows.append(KeyVersion(number=homework.number, student=homework.student, file=name, text=design_text(version)))
    return HomeworkSet(Key(set=code, title=title, seed=str(paper.seed), tolerances=tolerances, versions=rows), files)


def problem_in(work: Design) -> Problem:
    """Return the problem of a student's file, with its further data."""
    further = homework_of(work).further_data
    unsaid = [field.path for field in work.walk() if field_name(field.path, whole=True) in further]
    return posed_problem(work.unassigned(), unsaid)


def in_the_way(made: HomeworkSet, folder: Path, key: Path | None = None) -> list[Path]:
    """Return the files that writing a set would replace. The key comes first, since it is the worst to lose."""
    paths = [key or key_path(folder), *(folder / name for name in made.files)]
    return [path for path in paths if os.path.lexists(path)]


def verify_places(folder: Path, key: Path | None = None) -> None:
    """Raise `DesignError` if the folder is a file, or if a key would be handed out with what is in it."""
    key = key or key_path(folder)
    if os.path.lexists(folder) and not folder.is_dir():
        raise DesignError("This is a file. Name a folder for the homework.", file=str(folder))
    if key.suffix.lower() != KEY_SUFFIX:
        raise DesignError(f"A key's name ends in {KEY_SUFFIX}.", file=str(key))
    if Path(os.path.realpath(key)).is_relative_to(os.path.realpath(folder)):
        raise DesignError("The key would be handed out with the homework. Put it outside that folder.", file=str(key))
    for other in sorted(folder.glob(f"*{KEY_SUFFIX}")):
        reason = f"The key {quoted(other.name)} is in this folder, and would be handed out. Name a new folder."
        raise DesignError(reason, file=str(folder))


def write_homework(made: HomeworkSet, folder: Path, key: Path | None = None, *, replace: bool = False) -> list[str]:
    """Write the files in a folder and the key outside it. Return notes of what was replaced or is left over."""
    key = key or key_path(folder)
    verify_places(folder, key)
    replaced = in_the_way(made, folder, key)
    if replaced and not replace:
        raise DesignError(
            f"Nothing was written, since this would replace {_some_of(replaced)}. An old key is needed to mark its "
            "own set, and an old file may hold a student's work. Name a new folder, or use --replace."
        )
    others = [path for path in sorted(folder.glob("*")) if path.name not in made.files and path.name[0] != "."]
    FileSet(folder, {}, is_folder=True).write()
    write_whole(key, key_text(made.key).encode())  # first, so that no file is ever without its key
    FileSet(folder, {folder / name: content for name, content in made.files.items()}).write()
    notes = [f"This replaced {_some_of(replaced)}."] if replaced else []
    if others:
        notes.append(f"The folder also holds {_some_of(others)}. Hand out only this set's files.")
    return notes


def _verify(design: Design, paper: Paper, names: Sequence[str], tolerances: Tolerances) -> None:
    design.refuse_homework()
    if design.drawn_part:
        raise DesignError(
            "This cam's outline is drawn with marks, which a student could move. Turn its motion into standard laws, "
            "and set that design."
        )
    if len(names) > paper.versions:
        raise DesignError(f"The class list has {len(names)} names. Ask for at least so many versions.")
    asked = asked_names(design, paper)
    if not asked:
        raise DesignError("This design has no usual questions. Name the results that are to be found.")
    tolerances.verify_asked(asked)


def _blank_homework(posed: Posed, number: int, student: str) -> Homework:
    results = posed.solution.results
    return Homework(
        set="",
        number=number,
        student=student,
        further_data=[field_name(path, whole=True) for path in posed.unsaid],
        hints=hints_of(posed.design, (results[name] for name in posed.asked)),
        questions=[{"result": question.name, "words": question.words} for question in posed.questions],
    )


def _code_of(versions: Sequence[Design]) -> str:
    """The code follows from what is set, so that a lost key can be made again by the same command."""
    digest = hashlib.sha256()
    for version in versions:
        digest.update(design_text(as_handed_out(version)).encode())
    return digest.hexdigest()[:CODE_LETTERS]


def _file_name(homework: Homework, title: str, count: int) -> str:
    """The number keeps the class list's order, and tells apart two students of one name on any disk."""
    number = str(homework.number).zfill(max(len(str(count)), 2))
    stem = file_stem(homework.student) or file_stem(title) or "homework"
    encoding = sys.getfilesystemencoding()  # which on a few systems lacks some letters
    return f"{number}-{stem.encode(encoding, 'ignore').decode(encoding)}{SUFFIX}"


def _handout_text(handout: Design) -> str:
    """The problem is put at the top too, for someone who opens the file in an editor."""
    problem = problem_in(handout)
    lines = textwrap.wrap(printable(f"{problem.given} {problem.task}"), COMMENT_WIDTH)
    comment = "".join(f"# {line}\n" for line in (_HEADING, *lines))
    return f"{comment}\n{design_text(handout)}"


def _some_of(paths: Sequence[Path]) -> str:
    names = [path.name for path in paths]
    if len(names) > MOST_NAMED:
        names[MOST_NAMED - 1 :] = [f"{len(names) - MOST_NAMED + 1} more"]
    return listed(names)
