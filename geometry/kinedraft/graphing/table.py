"""A graph's readings as CSV."""

import csv
import io
import math

from kinedraft.formats.cells import without_formula
from kinedraft.graphing.graph import Graph


def graph_csv(graph: Graph) -> bytes:
    """Return a row for each step, in the units of a design file. A result that the design lacks is left empty."""
    file = io.StringIO()
    writer = csv.writer(file)
    names = [without_formula(measure.name) for measure in (graph.field, *graph.results)]
    writer.writerow([*names, "checks", "reason"])
    for reading in graph.steps:
        numbers = ["" if math.isnan(number) else f"{number + 0.0:.12g}" for number in (reading.place, *reading.values)]
        codes = " ".join(trouble.code or trouble.severity for trouble in reading.troubles)
        writer.writerow([*numbers, codes, without_formula(" ".join(reading.troubles.values()))])
    return file.getvalue().encode()
