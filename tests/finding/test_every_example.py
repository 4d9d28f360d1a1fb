"""For every example, a changed field is found again from a result that depends on it."""

import os
from itertools import islice

import pytest

from finding_again import problems_from
from kinedraft.kinds import as_found, finding_of
from ordinary import EXAMPLES, example, selection, sort_of

FIELDS = 3 * int(os.environ.get("KINEDRAFT_ROUNDS", 0)) or 1


@pytest.mark.parametrize("name", selection(EXAMPLES, 4, by=sort_of))
def test_a_changed_field_is_found_again(name):
    design = as_found(example(name))
    problems = list(islice(problems_from(design, name), FIELDS))
    if not problems:
        pytest.skip("No result of this example depends on a number.")
    for named, value, row in problems:
        finding = finding_of(design.changed({("find",): [row]}))
        assert finding.is_met, row
        if finding.values != pytest.approx((value,), rel=1e-5):  # another answer is nearer the guess
            answers = finding.answers()
            is_listed = any(values == pytest.approx((value,), rel=1e-5) for values in answers.values)
            assert is_listed or answers.has_more or any(low <= value <= high for low, high in answers.ranges), row
            guess = design.find(named.path)
            assert answers.ranges or abs(finding.values[0] - guess) <= abs(value - guess), row
