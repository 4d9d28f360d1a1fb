"""The table of the forces that have been measured."""

import math

from kinedraft.drawing.layout.panels import Block
from kinedraft.drawing.pen import Pen
from kinedraft.linkages.analysis import words
from kinedraft.linkages.construction import rows
from kinedraft.linkages.construction.statics.captions import Captions
from kinedraft.linkages.statics.members import Joint, Pair

VIEW = "force_table"
TITLE = "Measured forces"
COLUMNS = (10.0, 9.0, 21.0, 14.0)  # millimeters
HEADINGS = rows.Row(("", "At", "Size", "Angle"), is_heading=True)
MOST_ABREAST = 4
MOST_JOINTS = 24  # a longer chain's forces are left to the list of results
LONGEST_LETTER = 4


def panel(count: int) -> Block:
    """Return the panel for so many joints."""
    sizes = [rows.size_of(COLUMNS * abreast, math.ceil(count / abreast) + 1) for abreast in range(1, MOST_ABREAST + 1)]
    return Block(VIEW, TITLE, sizes)


def draw(pen: Pen, captions: Captions) -> None:
    """Write each joint's force on its second member, in as many columns as there is room for."""
    pen.title(TITLE)
    entries = [_row(captions, joint) for joint in captions.structure.joints]
    room = max(int((pen.view.box.height - rows.HEADING - rows.FOOT) / rows.ROW + 0.01) - 1, 1)
    each = math.ceil(len(entries) / math.ceil(len(entries) / room))
    for number, first in enumerate(range(0, len(entries), each)):
        rows.write_rows(pen, COLUMNS, [HEADINGS, *entries[first : first + each]], indent=number * sum(COLUMNS))


def _row(captions: Captions, joint: Joint) -> rows.Row:
    name = str(captions.structure.name_of(joint, joint.second))
    place = "" if joint.pair is Pair.DRIVER else captions.place(joint)[:LONGEST_LETTER]
    force = captions.statics.whole.found.get(joint)
    if force is None:
        return rows.Row((name, place, "not found"))
    if force.vector:
        return rows.Row((name, place, captions.size(abs(force.vector)), words.bearing(force.vector)))
    if force.couple:
        return rows.Row((name, place, captions.torque(force.couple), "ccw" if force.couple > 0 else "cw"))
    return rows.Row((name, place, "0"))
