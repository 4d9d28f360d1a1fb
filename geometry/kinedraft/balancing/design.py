"""The design of a problem in balancing, which gathers the fields of every type."""

from typing import ClassVar

from kinedraft.balancing.reciprocating.design import EngineFields
from kinedraft.balancing.rotating.design import RotorFields
from kinedraft.balancing.shared_fields import Type


class Balancing(EngineFields, RotorFields):
    """Masses on a shaft, whose forces and couples are to be found or canceled."""

    kind: ClassVar[str] = "balancing"

    def verify(self) -> None:
        """Refuse what the design's own type cannot work with."""
        if self.type is Type.ROTATING:
            self.verify_rotor()
        else:
            self.verify_engine()
