"""Each pin that has friction, drawn large and not to scale, to show which side of its circle the force touches."""

import math
from collections.abc import Sequence

from kinedraft.drawing.framing import HEADING
from kinedraft.drawing.layout.panels import TITLE_WIDTH, Block
from kinedraft.drawing.marks import Role
from kinedraft.drawing.pen import Pen
from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.statics.members import Joint
from kinedraft.linkages.statics.solution import Statics
from kinedraft.plane.points import heading, unit

VIEW = "friction"
TITLE = "Friction circles"
MOST_SHOWN = 8
TURNING_SWEEP = math.radians(85)

# Millimeters of paper.
CELL = 30 + 31j
CAPTION = 4.5  # under each
PIN_RADIUS = 5.5
CIRCLE_RADIUS = 2.8
TURNING_RADIUS = 7.3
ARROW = 9.0
LINE_OVERRUN = 6.5


def panel(count: int) -> Block:
    """Return the panel for so many pins."""
    count = min(count, MOST_SHOWN)
    sizes = []
    for rows in range(1, min(count, 3) + 1):
        sizes.append(complex(max(math.ceil(count / rows) * CELL.real, TITLE_WIDTH), HEADING + rows * CELL.imag))
    return Block(VIEW, TITLE, sizes)


def draw(pen: Pen, statics: Statics, joints: Sequence[Joint]) -> None:
    """Draw the force on each joint's second member, and the way in which that member turns on the pin."""
    pen.title(TITLE, "enlarged")
    box = pen.view.box
    across = max(min(int(box.width / CELL.real + 1e-6), len(joints)), 1)
    for number, joint in enumerate(joints[:MOST_SHOWN]):
        row, column = divmod(number, across)
        top = box.top - HEADING - row * CELL.imag
        center = complex(box.left + (column + 0.5) * box.width / across, top - (CELL.imag - CAPTION) / 2)
        rub = statics.rubs[joint]
        force = statics.whole.found[joint]
        way = unit(force.vector)
        touch = center + 1j * way * rub.turning * CIRCLE_RADIUS
        pen.circle(center, PIN_RADIUS, Role.EDGE)
        pen.circle(center, CIRCLE_RADIUS, Role.DIMENSION)
        pen.dot(center)
        pen.line(touch, touch + LINE_OVERRUN * way)
        pen.arrow(touch - ARROW * way, touch, Role.FORCE)
        pen.label(force.name.body, touch - ARROW * way, -way, Role.FORCE, force.name.subscript)
        sweep = rub.turning * TURNING_SWEEP
        start = center + TURNING_RADIUS * unit(center - touch) * heading(-sweep / 2)
        pen.turning_arrow(center, start, sweep, Role.VELOCITY)
        numbers = statics.structure.numbers
        words = f"{Letter.of(joint.point)}: {numbers[joint.second]} turns on {numbers[joint.first]}"
        pen.text(words, complex(center.real, top - CELL.imag + CAPTION / 2))
