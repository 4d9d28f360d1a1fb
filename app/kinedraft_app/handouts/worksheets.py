"""A set of worksheets, one version of a problem on each, and the key to them."""

from pathlib import Path
from typing import NamedTuple

from kinedraft.catalog import title_of
from kinedraft.classroom.frames.step_frames import StepFrames
from kinedraft.classroom.homework.key import Tolerances
from kinedraft.classroom.homework.sheets import opening_sheet
from kinedraft.classroom.moodle import figure_note
from kinedraft.document.design import Design
from kinedraft.drawing.marks import Role
from kinedraft.drawing.paper import SCREEN, Page
from kinedraft.kinds import sheet_of, working_of
from kinedraft.mechanism.problem import Problem
from kinedraft_app.handouts.answer_table import answer_pages
from kinedraft_app.handouts.flow import Flow
from kinedraft_app.handouts.homework import USUAL_TOLERANCES
from kinedraft_app.handouts.pages import Filler, as_pdf
from kinedraft_app.handouts.papers import Paper, asked_names, posed_versions
from kinedraft_app.handouts.problem_words import add_data, add_working
from kinedraft_app.handouts.progress import Progress, part_of
from kinedraft_app.handouts.result_rows import asked_rows
from kinedraft_app.handouts.rows import Row

# The shares of the work that are done once the versions are drawn, and once their worksheets are painted.
DRAWN_SHARE = 0.4
PAINTED_SHARE = 0.6


class _Version(NamedTuple):
    design: Design
    problem: Problem
    answers: list[Row]  # each after its question
    frames: StepFrames


def key_path(sheets: Path) -> Path:
    """Return where the key goes, given where the worksheets do."""
    return sheets.with_name(f"{sheets.stem}-key{sheets.suffix}")


def worksheets(
    design: Design, paper: Paper, page: Page, progress: Progress, tolerances: Tolerances = USUAL_TOLERANCES
) -> tuple[bytes, bytes]:
    """Return the worksheets and their key, as two PDF files. The key starts with a table of all the answers."""
    tolerances.verify_asked(asked_names(design, paper))
    title = title_of(design)
    question_pages: list[Filler] = []
    key_pages: list[Filler] = []
    asked = []
    for number, posed in enumerate(posed_versions(design, paper), 1):
        label = f"Version {number} of set {paper.seed}"
        answers = asked_rows(posed.problem.answers_among(posed.solution.results), posed.asked, posed.problem.to_find)
        frames = StepFrames(sheet_of(posed.design, SCREEN).without({Role.CURSOR}))
        version = _Version(posed.design, posed.problem, answers, frames)
        asked.append(posed.questions)
        question_pages += _worksheet(version, page).pages(title, label)
        key_pages += _key(version, page).pages(f"Key: {title}", label)
        progress(DRAWN_SHARE * number / paper.versions)
    key_pages[:0] = answer_pages(asked, tolerances, page, f"Key: {title}", f"All the answers of set {paper.seed}")
    questions = as_pdf(title, page, question_pages, part_of(progress, DRAWN_SHARE, PAINTED_SHARE))
    key = as_pdf(f"{title}: key", page, key_pages, part_of(progress, PAINTED_SHARE, 1.0))
    return questions, key


def _worksheet(version: _Version, page: Page) -> Flow:
    flow = Flow(page)
    flow.name_box()
    flow.heading("Problem")
    add_data(flow, version.problem)
    flow.paragraph(version.problem.task or "Draw the construction to scale.")
    flow.heading("Find")
    flow.blanks(question for question, _ in version.answers)
    flow.figure(StepFrames(opening_sheet(version.design)), 0, figure_note(version.problem))
    return flow


def _key(version: _Version, page: Page) -> Flow:
    flow = Flow(page)
    flow.heading("Problem")
    add_data(flow, version.problem)
    flow.heading("Answers")
    flow.table(version.answers, has_heads=False)
    add_working(flow, working_of(version.design))
    flow.figure(version.frames, len(version.frames.sheet.steps) - 1, "This figure is not to scale.")
    return flow
