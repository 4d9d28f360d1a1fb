"""A design's model, and the numbers that come straight from it."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from kinedraft.catalog import design_class, kind_of
from kinedraft.document.design import Design
from kinedraft.document.reading import read_design
from kinedraft.errors import DesignError, listed, quoted
from kinedraft.field_paths import Changes
from kinedraft.kinds.found import as_found, finding_of, with_stand_ins
from kinedraft.kinds.plain import plain_model
from kinedraft.kinds.stripping import posed_machine
from kinedraft.mechanism.model import D, Model
from kinedraft.mechanism.results import Result
from kinedraft.mechanism.roller_path import RollerPath
from kinedraft.mechanism.sweep import SweptColumn, work_out_columns

GROOVE_SAMPLES = 8  # on each stretch, to compare two grooves

_NOT_OF_THE_LINKAGE = {
    "marks": "the marks",
    "body": "the body's outline",
    "underlay": "the underlay",
    "lesson": "the lesson",
}


def model_of(design: Design) -> Model[Any]:
    """Return the design's model, or raise `DesignError` if its mechanism cannot be built."""
    kind_of(design)
    return plain_model(machine_of(design))


def machine_of(design: D) -> D:
    """Return the design as found, without marks, features and lesson, to solve or to draw.

    It keeps any edge that marks give it. That edge is in no field, so save the design itself and never this. A frame
    plate that had any marks or features is still shown. Homework stays homework, so that nothing shows its
    solution by oversight.
    """
    return posed_machine(as_found(design))


def checked(design: D) -> D:
    """Return the design, or raise `DesignError` if its mechanism cannot be built.

    Making a design checks only its fields. Call this wherever a design is taken from a user.
    """
    model_of(design)
    return design


def design_from_text(text: str) -> Design:
    """Return the design that the text of a file states, or raise `DesignError` with the line that is wrong."""
    return read_design(text, design_class, checked)


def results_of(design: Design, phase: float = 0.0) -> dict[str, Result]:
    """Return the results at a phase, with their units, but with no checks and no measured values."""
    if design.any_fields:
        from kinedraft.kinds.cancelling.comparing import common_results
        from kinedraft.kinds.cancelling.variants import variants_of

        others = [results_of(variant, phase) for variant in variants_of(design).sound]
        return common_results(results_of(with_stand_ins(design), phase), others)
    kind = kind_of(design)
    model = model_of(design)
    results = kind.by_phase.results(model, phase) if kind.by_phase and phase else kind.results(model)
    if finding := finding_of(design):
        from kinedraft.finding.reporting import found_results

        results = [*found_results(finding), *results]
    return {name: result.completed(design.units, None) for name, result in results}


def restated_at(design: Design, phase: float) -> Changes:
    """Return the changes that state the design at this phase. A kind that is not `by_phase` needs none."""
    by_phase = kind_of(design).by_phase
    if by_phase is None:
        return {}
    changes = by_phase.restate(model_of(design), phase)
    finding = finding_of(design)
    if finding is None:
        return changes
    from kinedraft.finding.restating import in_another_position

    return in_another_position(design, finding, by_phase.restate(model_of(design), 0.0), changes)


def linkage_found_by(design: Design) -> Design:
    """Return the linkage that a synthesis finds, with its title and the features of its parts."""
    design.refuse_homework()
    kind = kind_of(design)
    if not kind.linkage:
        raise DesignError(f"Only a synthesis finds a linkage, and this is a design of the kind {quoted(design.kind)}.")
    design.refuse_any()
    stated = design.unmarked().data()
    return checked(
        kind.linkage(model_of(design)).changed({(name,): stated.get(name) for name in ("title", "features")})
    )


def left_with_synthesis(design: Design) -> str:
    """Return the sentence that says what a synthesis has and its linkage has not. It is empty if there is nothing."""
    stated = design.data()
    lost = [words for name, words in _NOT_OF_THE_LINKAGE.items() if stated.get(name)]
    return f"The linkage does not have {listed(lost)} of the synthesis." if lost else ""


def sweep_of(design: Design, steps: int, columns: Iterable[str] | None = None) -> dict[str, SweptColumn]:
    """Return the named columns of the sweep, or else all of them."""
    design.refuse_homework()
    offered = kind_of(design).sweep(model_of(design), steps)
    if design.any_fields:
        columns = _columns_that_hold(design, columns)
    return work_out_columns(offered, design.units, columns)


def _columns_that_hold(design: Design, wanted: Iterable[str] | None) -> list[str]:
    """Return the names of the columns that depend on no stand-in. Raises `DesignError` if one that is wanted does."""
    from kinedraft.kinds.cancelling.comparing import SWEEP_STEPS, dependence_of, is_same
    from kinedraft.kinds.cancelling.variants import variants_of

    own = sweep_of(with_stand_ins(design), SWEEP_STEPS, wanted)
    others = [sweep_of(variant, SWEEP_STEPS) for variant in variants_of(design).sound]
    names = [name for name, column in own.items() if all(is_same(column, other.get(name)) for other in others)]
    if wanted is not None and (withheld := [name for name in own if name not in names]):
        raise dependence_of(f"The column {quoted(withheld[0])}", design)
    if own and not names:
        raise dependence_of("The whole sweep", design)
    return names


def roller_path_of(design: Design) -> RollerPath:
    """Return the groove that a rotary axis can cut, or raise `DesignError` if the design has none."""
    design.refuse_homework()
    kind = kind_of(design)
    if not kind.roller_path:
        raise DesignError("A rotary axis cuts the groove of a cylindrical cam, and this design is not one.")
    if design.any_fields:
        from kinedraft.kinds.cancelling.comparing import refuse_if_it_depends

        refuse_if_it_depends(design, "The groove", lambda variant: _groove_in_numbers(roller_path_of(variant)))
    return kind.roller_path(model_of(design))


def _groove_in_numbers(path: RollerPath) -> object:
    return path, [stretch(np.linspace(0, 1, GROOVE_SAMPLES)) for stretch in path.stretches]
