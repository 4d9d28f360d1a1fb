"""Kinedraft's engine: load a design, solve it, sweep it and export it. It never imports Qt."""

from kinedraft.api import export, linkage_of, load, save, solve, sweep
from kinedraft.converting import flywheel_of
from kinedraft.errors import DesignError

__all__ = ["DesignError", "export", "flywheel_of", "linkage_of", "load", "save", "solve", "sweep"]
