"""The basics. These classes build a design in code, with the fields of a design file."""

from kinedraft.basics.motion.design import MotionDiagram
from kinedraft.basics.vectors.design import Vectors

__all__ = ["MotionDiagram", "Vectors"]
