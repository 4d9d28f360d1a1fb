"""What a spreadsheet or an editor has copied, read as the cells of a table."""

import math
import random
from contextlib import nullcontext

import numpy as np
import pytest

from kinedraft.cams.design.segments import Segment
from kinedraft.catalog import CATALOG, new_design
from kinedraft.document.fields import Positions
from kinedraft.document.row_columns import columns_of
from kinedraft.document.samples import Rows
from kinedraft.document.table import slots
from kinedraft.errors import DesignError
from kinedraft.importing.pasting.cells import Cells
from kinedraft.importing.pasting.clipboard import read_pasted
from kinedraft.synthesis.positions.fields import BodyPositions
from makers import cam

COLUMNS = columns_of(cam(), slots(Segment)["points"].spec)
ROWS = [[30, 4.5], [60, 12.7]]


@pytest.mark.parametrize(
    "text",
    [
        "30\t4.5\r\n60\t12.7\r\n",
        "30\t4,5\r60\t12,7",
        "Winkel;Hub\n30;4,5\n60;12,7\n",
        "30,4.5\n60,12.7",
        "  30   4.5\n\n  60  12.7",
        "30, 4.5; 60, 12.7",
        "[[30, 4.5], [60, 12.7]]",
        '30°\t0.45 cm\n1/6 turn\t1/2"',
        "My lobe\t\nAngle\tLift\ndeg\tcm\n30\t0.45\n60\t1.27",
        "Units: cm\n30\t0.45\n60\t1.27",
        "Lift (cm)\tAngle\n0.45\t30\n1.27\t60",
        "No.\tAngle\tLift\tVelocity\n1\t30\t4.5\t7\n2\t60\t12.7\t8",
        "Angle (crank deg)\tLift (0.01 mm)\n60\t450\n120\t1270",
        "\t30\t\t4.5\t\n\t60\t\t12.7\t",
    ],
)
def test_the_same_rows_are_read_however_they_were_written(text):
    cells = read_pasted(text, COLUMNS).cells
    assert cells.first_gap() is None and cells.rows == pytest.approx(np.array(ROWS))


@pytest.mark.parametrize(
    ("text", "numbers"),
    [("0,5", [0.5]), ("0\n0,5\n1,25", [0, 0.5, 1.25]), ("1 3/4 in\n\n(2)", [44.45, math.nan, -2])],
)
def test_one_column_is_not_cut_at_its_commas_or_its_spaces(text, numbers):
    assert read_pasted(text, COLUMNS[1:]).cells.numbers[:, 0] == pytest.approx(numbers, nan_ok=True)


def test_a_mark_before_three_digits_is_settled_by_the_other_cells_or_not_at_all():
    assert read_pasted("1\t1,250\n2\t0,5", COLUMNS).cells.rows[0, 1] == 1.25
    assert read_pasted("1\t1,250\n2\t0.5", COLUMNS).cells.rows[0, 1] == 1250
    assert "ambiguous" in read_pasted("1\t1,250\n2\t3", COLUMNS).cells.first_gap().reason
    assert "thousands" in read_pasted("1\t1.250\n2\t0,5", COLUMNS).cells.first_gap().reason
    assert "Each comma" in read_pasted("30,4\n60,15", COLUMNS).notes[0]


@pytest.mark.parametrize("bad", ["#DIV/0!", "nan", "1_000", "1e9", "4 kg", "<b>4</b>"])
def test_a_cell_that_cannot_be_read_is_kept_with_its_reason(bad):
    cells = read_pasted(f"30\t{bad}\n60\t12.7", COLUMNS).cells
    assert cells.first_gap()[:2] == (0, 1) and bad in cells.first_gap().reason
    assert cells.copied(np.arange(2), range(2), COLUMNS) == f"30\t{bad}\n60\t12.7\n"


@pytest.mark.parametrize(
    ("text", "reason"),
    [("", "no numbers"), ("1\t2\t3", "has 3 columns"), ("x (mm)\ty (mm)\n1\t2", "does not suit")],
)
def test_what_cannot_go_in_at_all_is_refused(text, reason):
    with pytest.raises(DesignError, match=reason):
        read_pasted(text, COLUMNS)


def test_every_table_has_named_columns_and_reads_back_its_own_copy_in_other_units():
    dice = random.Random(22)
    tables = 0
    for design in map(new_design, CATALOG):
        for spec in {field.spec for field in design.walk() if isinstance(field.spec, Rows | Positions)}:
            metric, inch = (columns_of(design.in_units(units), spec) for units in ("mm", "in"))
            points_in_a_row = 2 if isinstance(spec, BodyPositions) else 1
            assert len(metric) == len(getattr(spec, "dimensions", "xy" * points_in_a_row))
            cells = Cells(np.array([[dice.uniform(-99, 99) for _ in inch] for _ in range(5)]))
            text = (
                "\t".join(column.heading for column in inch) + "\n" + cells.copied(np.arange(5), range(len(inch)), inch)
            )
            factors = [column.dimension.size(column.units) for column in inch]
            factors = np.divide(factors, [column.dimension.size(column.units) for column in metric])
            if spec.label == "Slopes":  # whose unit cannot be typed, and must not be overlooked
                with (
                    pytest.raises(DesignError, match="does not suit")
                    if metric[1].heading != inch[1].heading
                    else nullcontext()
                ):
                    read_pasted(text, metric)
                continue
            assert read_pasted(text, metric).cells.rows == pytest.approx(cells.rows * factors), spec.label
            tables += 1
    assert tables >= 12
