"""Making one kind of design from another: a cam from a drawing or another cam, and a flywheel from a linkage."""

from kinedraft.document.design import Design


def flywheel_of(design: Design) -> Design:
    """Return a flywheel's design for the torque that a loaded linkage needs, or raise `DesignError` with the reason."""
    from kinedraft.converting.flywheels import flywheel_for  # which loads the linkages and the flywheels

    return flywheel_for(design)
