"""Linkages. These classes build a design in code, with the fields of a design file.

design/       the general linkage, and the four-bar and slider-crank that are short forms of it
solver/       putting the chain together, and following it through its motion
analysis/     the model, its results and checks, and the geometry of the polygons and instant centers
forces/       the forces at the joints and the driver, if the design has loads
dynamics/     the geometry of inertia forces, virtual work and an engine's efforts
construction/ the sheets, with a draft for each method
sketcher/     the tools with which a linkage is sketched
hooke/        Hooke's joint, which is not planar and shares none of the above
"""

from kinedraft.linkages.design.linkage import Linkage
from kinedraft.linkages.design.loads import Force, PointMass, Spring
from kinedraft.linkages.design.members import Driver, Link, Slide, Wheel
from kinedraft.linkages.design.short_forms import FourBar, SliderCrank
from kinedraft.linkages.hooke.design import HookeJoint

__all__ = [
    "Driver",
    "Force",
    "FourBar",
    "HookeJoint",
    "Link",
    "Linkage",
    "PointMass",
    "Slide",
    "SliderCrank",
    "Spring",
    "Wheel",
]
