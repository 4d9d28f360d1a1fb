"""What a drag does to a function generator."""

import cmath
import math

from kinedraft.drawing.handles import grain_for
from kinedraft.field_paths import Changes, FieldPath
from kinedraft.numerics.rounding import snap


def turned_line(field: FieldPath, value: float, pivot: complex, at: complex, pointer: complex, pixel: float) -> Changes:
    """Return the change to an angle whose line, from a pivot through `at`, is turned toward the pointer."""
    turn = math.degrees(cmath.phase((pointer - pivot) / (at - pivot)))
    return {field: snap(value + turn, grain_for(math.degrees(pixel / abs(at - pivot))))}
