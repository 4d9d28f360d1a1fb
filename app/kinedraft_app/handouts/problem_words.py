"""A problem and its working, as the handouts give them."""

from collections.abc import Sequence

from kinedraft.document.design import Design
from kinedraft.kinds import problem_of
from kinedraft.mechanism.problem import Problem, Working
from kinedraft_app.handouts.flow import Flow


def stated_problem(design: Design) -> Problem:
    """Return a design's problem. That of a blank sheet has no words."""
    return problem_of(design) or Problem("", "", {})


def add_data(flow: Flow, problem: Problem) -> None:
    """Add what is given: the words, and then any tables."""
    flow.paragraph(problem.given)
    for table in problem.tables:
        flow.paragraph(table.title, keeps_with_next=True)
        flow.table(table.rows)


def add_working(flow: Flow, working: Sequence[Working]) -> None:
    """Add each formula, with its numbers and its answer."""
    if working:
        flow.heading("Working")
    for line in working:
        flow.entry(line.subject, equations_of(line))


def equations_of(line: Working) -> str:
    """Return a formula, and on the next line its numbers and its answer."""
    if not line.numbers:
        return f"{line.formula} = {line.answer}"
    return f"{line.formula}\n= {line.numbers} = {line.answer}"
