"""The synthesis of linkages. This class builds a design in code, with the fields of a design file.

Each task is a folder, whose model finds an ordinary linkage and the stops that it must pass through. The files here
are what all the tasks share: they run that linkage, judge it, draw it and cut it.

positions/     a four-bar that carries a body through two, three or four positions
quick_return/  a linkage for a time ratio
function/      a four-bar whose rocker's angle is a given function of its crank's
straight_line/ a straight-line motion or a pantograph for a stroke
path/          four-bars that trace a curve
cognates/      the other two four-bars that trace a coupler curve
"""

from kinedraft.synthesis.design import Synthesis

__all__ = ["Synthesis"]
