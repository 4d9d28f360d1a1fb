"""The fields that all the kinds of gear share."""

from typing import Annotated

from kinedraft.document.fields import Quantity
from kinedraft.document.quantities import Dimension
from kinedraft.document.rotation import Rotation, rotation_of

Speed = Annotated[float | None, Quantity("Speed", "Of the driver.", Dimension.SPEED, 1e-6, 1e6, blank="none")]
Turning = Annotated[Rotation, rotation_of("the driver")]
