"""How long it takes to find one input, over the examples.

python tests/benchmarks/finding.py
"""

import os
import statistics
import sys
import time
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
sys.path.insert(0, str(Path(__file__).parent.parent))

from finding_again import problems_from
from kinedraft.kinds import as_found, finding_of, with_answer_as_guess
from ordinary import EXAMPLES, example

EVERY = int(os.environ.get("KINEDRAFT_EVERY", 1))
STEP = 0.002  # of the wanted value
BUDGET = 0.5  # seconds


def seconds_for(work):
    start = time.process_time()
    work()
    return time.process_time() - start


def a_step_on(design):
    """Return the design with its answer as the guess, and with the wanted value moved a little, as by a drag."""
    answered = with_answer_as_guess(design)
    return answered.changed({("find", 0, "value"): answered.finds[0].value * (1 + STEP)})


def times_for(design):
    return {
        "Finding one input": seconds_for(lambda: finding_of(design)),
        "Then listing its other answers": seconds_for(lambda: finding_of(design).answers()),
        "Finding it when the guess is right": seconds_for(lambda: finding_of(with_answer_as_guess(design))),
        "Finding it again after a small step": seconds_for(lambda: finding_of(a_step_on(design))),
    }


def main():
    times = {}
    for name in list(EXAMPLES)[::EVERY]:
        design = as_found(example(name))
        if problem := next(problems_from(design, name), None):
            times[name] = times_for(design.changed({("find",): [problem[2]]}))
    print(f"Processor time over {len(times)} examples. The budget for finding one input is {BUDGET} s.")
    for what in next(iter(times.values())):
        each = {name: seconds[what] for name, seconds in times.items()}
        slowest = max(each, key=each.get)
        median = 1000 * statistics.median(each.values())
        high = 1000 * statistics.quantiles(each.values(), n=20, method="inclusive")[-1]
        print(f"{what}: median {median:.0f} ms, 95% {high:.0f} ms, worst {1000 * each[slowest]:.0f} ms ({slowest})")


if __name__ == "__main__":
    main()
