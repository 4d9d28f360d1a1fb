"""Balancing. `Balancing` builds a design in code, with the fields of a design file.

Each type of problem has a folder, and a `Method` in the table of `kind.py`. They share the units in `measures.py`,
and the drawing in `shaft_views.py`, `mass_table.py` and `polygons.py`.
"""

from kinedraft.balancing.design import Balancing

__all__ = ["Balancing"]
