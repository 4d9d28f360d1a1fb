"""The remedies of a design that has `[[find]]` rows. A kind finds its own for the design as found, which has none."""

from collections.abc import Iterator
from functools import partial

from kinedraft.catalog import kind_of
from kinedraft.document.design import Design
from kinedraft.document.guesses import unknown_fields
from kinedraft.errors import DesignError, listed
from kinedraft.field_paths import Changes
from kinedraft.finding.reporting import without_rows
from kinedraft.finding.restating import overlaps
from kinedraft.finding.search import Finding
from kinedraft.kinds.found import finding_of
from kinedraft.kinds.models import model_of
from kinedraft.mechanism.checks import Check, Level, Remedy


def with_remedies_for_rows(check: Check, design: Design, finding: Finding) -> Check:
    """Return the check with remedies that still cure it when the unknowns are found again, or stop finding them."""
    return Check(check.level, check.code, check.message, partial(_remedies, check, design, finding))


def _remedies(check: Check, design: Design, finding: Finding) -> Iterator[Remedy]:
    unknowns = unknown_fields(design)
    for remedy in check.remedies:
        changes = {**finding.changes, **remedy.changes}
        sets_an_unknown = any(overlaps(path, named.field) for path in remedy.changes for named in unknowns)
        if finding.is_met and not sets_an_unknown and _cures(check, design, changes):
            yield Remedy(remedy.label, changes)
        else:
            label = f"{remedy.label}, and stop finding {listed(named.name for named in unknowns)}"
            yield Remedy(label, {**without_rows(finding), **remedy.changes})


def _cures(check: Check, design: Design, changes: Changes) -> bool:
    """Tell whether the design as it is found after the changes fails that check less often, and has no new error."""
    checks_of = kind_of(design).checks
    before = list(checks_of(model_of(design)))
    try:
        changed = design.changed(changes)
        finding = finding_of(changed)
        after = list(checks_of(model_of(changed)))
    except DesignError:
        return False
    is_rarer = sum(each.code == check.code for each in after) < sum(each.code == check.code for each in before)
    new_errors = {each.code for each in after if each.level is Level.ERROR} - {each.code for each in before}
    return finding is not None and finding.is_met and is_rarer and not new_errors
