"""The versions of a problem as they are put to students. Worksheets and homework pose the same ones."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from kinedraft.classroom.answers.questions import Question, answers_in, questions_in
from kinedraft.classroom.unsaid import unsaid_fields
from kinedraft.classroom.versions import Range, versions_of
from kinedraft.document.design import Design
from kinedraft.document.field_names import numeric_fields
from kinedraft.document.guesses import unknown_fields
from kinedraft.document.table import unchecked
from kinedraft.errors import DesignError, quoted, suggest
from kinedraft.field_paths import FieldPath
from kinedraft.kinds import as_found, machine_of, posed_machine, problem_of, solution_of
from kinedraft.mechanism.problem import Problem
from kinedraft.mechanism.results import Result, Solution
from kinedraft_app.handouts.field_words import further_data

MOST_ASKED = 12


class Paper(NamedTuple):
    """What the teacher asks for."""

    ranges: Sequence[Range]
    versions: int
    seed: int
    asked: Sequence[str] = ()  # the names of results; the usual ones if none


class Posed(NamedTuple):
    """One version of a problem."""

    design: Design
    solution: Solution
    problem: Problem  # with any further data among its tables
    asked: list[str]  # the names of results, less any that this version lacks
    unsaid: list[FieldPath]  # the fields of the further data

    @property
    def questions(self) -> list[Question]:
        """What is asked, with the right answers."""
        return questions_in(self.problem, self.solution.results, self.design.kind, self.asked)


def usually_asked(design: Design) -> list[str]:
    """Return the names of the results that are asked for, if the teacher names none."""
    problem = posed_problem(design)
    return [unknown.name for unknown in problem.unknowns] or list(problem.to_find)[:MOST_ASKED]


def askable(design: Design, solution: Solution) -> dict[str, Result]:
    """Return the results that a student may be asked for. A `[[find]]` gives its own result as data."""
    required = posed_problem(design).required if design.finds else ()
    return {name: result for name, result in answers_in(solution).items() if name not in required}


def asked_names(design: Design, paper: Paper) -> list[str]:
    """Return the names of the results that a paper asks for, or raise `DesignError` if the design lacks one."""
    solution = solution_of(posed_machine(design), measure=False)
    answers = askable(design, solution)
    for name in paper.asked:
        if name not in answers and name in answers_in(solution):
            raise DesignError(f"The problem gives {quoted(name)}, in its [[find]]. Ask for another result.")
        if name not in answers:
            raise DesignError(f"This design has no result {quoted(name)}. {suggest(name, answers)}")
    asked = list(dict.fromkeys(paper.asked)) or usually_asked(design)
    if len(asked) > MOST_ASKED:
        raise DesignError(f"Ask for at most {MOST_ASKED} results.")
    return asked


def posed_problem(design: Design, unsaid: Collection[FieldPath] = ()) -> Problem:
    """Return a design's problem, with a table of the `unsaid` fields. That of a blank sheet has no words."""
    problem = problem_of(design) or Problem("", "", {})
    return problem._replace(tables=[*problem.tables, *further_data(as_found(design), unsaid)])


def posed_versions(design: Design, paper: Paper) -> Iterator[Posed]:
    """Yield each version of a paper in turn, or raise `DesignError`."""
    design = as_taught(design)
    asked = asked_names(design, paper)
    unsaid = _unsaid_paths(design, asked)
    for version, solution in versions_of(design, paper.ranges, paper.versions, paper.seed):
        own_asked = [name for name in asked if name in solution.results]
        yield Posed(version, solution, posed_problem(version, unsaid), own_asked, unsaid)


def as_taught(design: Design) -> Design:
    """Return the machine with its lesson, and with the marks if any of those are in the lesson's steps."""
    taught = unchecked(posed_machine(design), lesson=design.lesson)
    return taught.marked(design.marks) if any(mark.step for mark in design.marks) else taught


def _unsaid_paths(design: Design, asked: Sequence[str]) -> list[FieldPath]:
    """A problem's words fix its own chief results. Any other that the teacher asks for may need more data."""
    needed = set(asked)
    if design.finds:  # an unknown is fixed by all that fixes the results of its conditions
        from kinedraft.kinds.posing.posed import posing_of

        needed |= {requirement.name for requirement in posing_of(design).requirements}
        needed -= {unknown.name for unknown in posing_of(design).problem.unknowns}
    found = [named.field for named in unknown_fields(design)]
    others = needed - set(posed_problem(machine_of(design)).to_find)
    paths = [field.path for field in unsaid_fields(design, others)] if others else []
    if any(row.goal for row in design.finds):  # the checks then settle the answer
        limits = (field for field in numeric_fields(design) if str(field.path[-1]).endswith("limit"))
        paths += [field.path for field in limits if field.value is not None or "default" in field.spec.help]
    return [path for path in dict.fromkeys(paths) if path not in found]
