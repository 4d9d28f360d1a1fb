"""A four-bar's two cognates, by the theorem of Roberts and Chebyshev.

Take the points as complex numbers, and let λ = (E − A) / (B − A), which is the shape of the coupler. The third fixed
pivot is S = O + λ (Q − O). The first cognate is O D F S, and the second is S H G Q. Each carries E on its coupler.
"""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np

from kinedraft.errors import DesignError
from kinedraft.linkages.design.linkage import Linkage
from kinedraft.linkages.design.short_forms import AnyLinkage, Assembly
from kinedraft.plane.figures import Circle, NoMeetingError
from kinedraft.plane.points import Points, heading, unit
from kinedraft.synthesis import chains
from kinedraft.synthesis.model import SynthesisModel, Synthesized
from kinedraft.units.showing import format_amount

Place = TypeVar("Place", complex, Points)


class Cognate(NamedTuple):
    """The letters of one cognate."""

    name: str
    letters: str  # its pivot, its two pins and its other pivot: they stand for O, A, B and Q
    driver: str  # its link that always turns as the given crank does

    @property
    def links(self) -> dict[str, tuple[str, str]]:
        """The letters of each link."""
        o, a, b, q = tuple(self.letters)
        return {"ground": (o, q), "crank": (o, a), "coupler": (a, b), "rocker": (q, b)}


FIRST = Cognate("first", "ODFS", "coupler")
SECOND = Cognate("second", "SHGQ", "crank")
COGNATES = (FIRST, SECOND)


class CognatesModel(SynthesisModel):
    """It runs the given four-bar, from which the cognates follow."""

    @property
    def side(self) -> int:
        """1 if B is to the left of the way from A to Q, or else −1."""
        return 1 if self.design.assembly is Assembly.OPEN else -1

    @cached_property
    def lengths(self) -> dict[str, float]:
        """The given links' lengths, by their names."""
        return {link: getattr(self.design, link) for link in ("ground", "crank", "coupler", "rocker")}

    @property
    def place_of_e(self) -> complex:
        """E, along AB from A and across it."""
        return complex(*self.design.point or ())

    @property
    def shape(self) -> complex:
        """λ."""
        return self.place_of_e / self.lengths["coupler"]

    def synthesize(self) -> Synthesized:
        """Return the given four-bar, in its stated position."""
        design = self.design
        lengths = self.lengths
        o = complex(*design.origin or ())
        q = o + lengths["ground"] * heading(math.radians(design.ground_angle))
        a = o + lengths["crank"] * heading(math.radians(design.crank_angle))
        try:
            b = Circle(a, lengths["coupler"]).meet(Circle(q, lengths["rocker"]), self.side)
        except NoMeetingError:
            gap = format_amount(abs(q - a), self.units)
            reason = f"A is {gap} from Q at this angle, which the coupler and the rocker cannot span. Change either."
            raise DesignError(reason, ("crank_angle",)) from None
        e = a + self.place_of_e * unit(b - a)
        return Synthesized(chains.four_bar(design, {"O": o, "Q": q, "A": a, "B": b, "E": e}))

    def places_at(self, phase: float) -> dict[str, complex]:
        """Return the points of all three four-bars, at a phase of the given one."""
        return self._with_cognates(self.linkage.figure_at(phase).at)

    @cached_property
    def places(self) -> dict[str, complex]:
        """The points of all three in the stated position."""
        return self._with_cognates(self.linkage.figure.at)

    @property
    def swept_places(self) -> Points:
        """All the places that any of those points passes."""
        linkage = self.linkage
        paths = dict(zip(linkage.chain.points, linkage.sampled.position, strict=True))
        return np.concatenate(list(self._with_cognates(paths).values()))

    def _with_cognates(self, given: Mapping[str, Place]) -> dict[str, Place]:
        o, q, a, b, e = (given[name] for name in "OQABE")
        d = o + e - a
        shape = self.shape
        return {
            **given,
            "S": o + shape * (q - o),
            "D": d,
            "F": d + shape * (a - o),
            "G": q + e - b,
            "H": e + shape * (q - b),
        }

    @property
    def opened(self) -> AnyLinkage:
        """The one of the three that the design names."""
        chosen = [cognate for cognate in COGNATES if cognate.name == self.design.opens]
        return self.cognate_linkage(chosen[0]) if chosen else self.linkage.design

    def cognate_linkage(self, cognate: Cognate) -> Linkage:
        """Return a cognate as an ordinary four-bar, lettered O, A, B, Q and E.

        It is driven by the link that turns as the given crank does, so that it traces the same curve in the same time.
        """
        places = {new: self.places[old] for new, old in zip("OABQE", f"{cognate.letters}E", strict=True)}
        title = f"The {cognate.name} cognate"
        return chains.four_bar(self.design, places, driver={"link": cognate.driver}, title=title)
