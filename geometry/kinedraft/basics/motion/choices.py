"""The words from which a motion diagram's fields are chosen."""

from enum import StrEnum


class Given(StrEnum):
    """The quantity whose curve is given."""

    DISPLACEMENT = "displacement"
    VELOCITY = "velocity"
    ACCELERATION = "acceleration"


class Against(StrEnum):
    """What a table of accelerations is plotted against."""

    TIME = "time"
    DISPLACEMENT = "displacement"


class Source(StrEnum):
    """Where the given curve comes from: a table, a formula, or the law of one stroke."""

    TABLE = "table"
    FORMULA = "formula"
    UNIFORM = "uniform"
    MODIFIED_UNIFORM = "modified-uniform"
    PARABOLIC = "parabolic"
    HARMONIC = "harmonic"
    CYCLOIDAL = "cycloidal"
    POLYNOMIAL_345 = "polynomial-345"
    MODIFIED_SINE = "modified-sine"
    MODIFIED_TRAPEZOID = "modified-trapezoid"
    ACCELERATING_HARMONIC = "accelerating-harmonic"
    ACCELERATING_PARABOLIC = "accelerating-parabolic"


class Join(StrEnum):
    """How the rows of a table are joined."""

    SMOOTH = "smooth"
    NATURAL = "natural"
    STRAIGHT = "straight"


class Slopes(StrEnum):
    """How a curve is differentiated on the drawing."""

    TANGENTS = "tangents"
    CHORDS = "chords"
