"""What can be asked of a design of any kind. Each function finds the design's model, and hands it to its kind.

Each module uses only those before it. The first four take a design down to a plain machine, which a kind can work:

- `plain` keeps the models, sheets and parts of plain machines.
- `stripping` takes off the marks, the features and the lesson.
- `searches` finds what `[[find]]` rows ask.
- `found` puts in those values, and the ones that `cancelling.stand_ins` chooses for "any".

The rest take any design: `models`, `found_remedies`, `drafts`, `parts`, `part_speeds`, `additions`, `teaching`,
`posing`, `words`, `sheets`, `solutions` and `editing`. They call on `cancelling` to keep only what holds for every
stand-in.
"""

from kinedraft.kinds.drafts import plan_of
from kinedraft.kinds.editing import aid_for, dependent_edits
from kinedraft.kinds.found import as_found, finding_of, with_answer_as_guess, with_stand_ins
from kinedraft.kinds.models import (
    checked,
    design_from_text,
    left_with_synthesis,
    linkage_found_by,
    machine_of,
    model_of,
    restated_at,
    results_of,
    roller_path_of,
    sweep_of,
)
from kinedraft.kinds.parts import (
    drawn_parts_of,
    finished_parts_of,
    has_marks_in_parts,
    left_out_of,
    parts_of,
    refuse_part_of_any_size,
)
from kinedraft.kinds.sheets import marked, sheet_of
from kinedraft.kinds.solutions import has_checked_marks, solution_at, solution_of
from kinedraft.kinds.stripping import posed_machine
from kinedraft.kinds.teaching import lesson_on, teaching_of
from kinedraft.kinds.words import problem_of, working_of

__all__ = [
    "aid_for",
    "as_found",
    "checked",
    "dependent_edits",
    "design_from_text",
    "drawn_parts_of",
    "finding_of",
    "finished_parts_of",
    "has_checked_marks",
    "has_marks_in_parts",
    "left_out_of",
    "left_with_synthesis",
    "lesson_on",
    "linkage_found_by",
    "machine_of",
    "marked",
    "model_of",
    "parts_of",
    "plan_of",
    "posed_machine",
    "problem_of",
    "refuse_part_of_any_size",
    "restated_at",
    "results_of",
    "roller_path_of",
    "sheet_of",
    "solution_at",
    "solution_of",
    "sweep_of",
    "teaching_of",
    "with_answer_as_guess",
    "with_stand_ins",
    "working_of",
]
