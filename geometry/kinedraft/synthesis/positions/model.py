"""The linkage that carries a body through its positions."""

import cmath
import math
from functools import cached_property
from typing import Any

import numpy as np

from kinedraft.document.fields import MOST_LENGTH
from kinedraft.errors import DesignError
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.design.linkage import Linkage
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.plane.figures import Line
from kinedraft.synthesis.chains import link_of, linkage_of, sketch_of
from kinedraft.synthesis.model import SynthesisModel, Synthesized, running
from kinedraft.synthesis.passage import Stop
from kinedraft.synthesis.positions.choices import Choices, choices_of
from kinedraft.synthesis.positions.drive import NARROWEST_SWING, WIDEST_SWING, Drive, drive_for, driven
from kinedraft.synthesis.positions.dyads import SIDES, Choice, Dyad, Side, dyad_of
from kinedraft.synthesis.positions.poses import Poses, poses_of

SAME_PIVOT = 1e-5  # of the positions' size: links whose pivots are so close could only turn as one
STILL_POINT = 1e-3  # likewise: a point of the body that moves less than this can be its hinge


class PositionsModel(SynthesisModel):
    """A four-bar, unless the positions call for less.

    A pin whose places are in line slides on a guide. A body that only turns about one point is hinged there.
    """

    @cached_property
    def body(self) -> Poses:
        """The body's positions."""
        return poses_of(self.design)

    @property
    def wants_a_hinge(self) -> bool:
        """Whether the design asks for the pole as the only pivot."""
        return self.design.common_pivot and len(self.body.origins) == 2

    @cached_property
    def choices(self) -> Choices:
        """The free choices of the two sides."""
        return (Choice(), Choice()) if self.wants_a_hinge else choices_of(self.design, self.body)

    @cached_property
    def dyads(self) -> list[Dyad]:
        """The crank's side and the rocker's."""
        body = self.body
        if not self.wants_a_hinge:
            return [dyad_of(body, side, choice, body.size) for side, choice in zip(SIDES, self.choices, strict=True)]
        pole = body.pole(0, 1)
        if pole is None:
            reason = "The body does not turn between its positions, so they have no pole to hinge it at. Use links."
            raise DesignError(reason, ("common_pivot",))
        return [Dyad(tuple(body.places(side.point)), pole) for side in SIDES]

    @cached_property
    def hinge(self) -> complex | None:
        """The point about which the body simply turns, if it needs no links."""
        close = SAME_PIVOT * self.body.size
        pivots = [dyad.pivot for dyad in self.dyads if dyad.pivot is not None]
        for dyad in self.dyads:
            if max(abs(pin - dyad.pins[0]) for pin in dyad.pins) < close:
                return dyad.pins[0]
        if len(pivots) < 2 or abs(pivots[1] - pivots[0]) >= close:
            return None
        if np.abs(self.body.carried(pivots[0]) - pivots[0]).max() > STILL_POINT * self.body.size:
            raise DesignError(
                "O and Q fall at one place, so the links could only turn as one, but the body does not turn about "
                "that place. Move a pivot or a position."
            )
        return pivots[0]

    @cached_property
    def letters(self) -> tuple[str, ...]:
        """Those of the body's two stated points: A and B if they are the pins, and else C and D."""
        letters = []
        for side, dyad in zip(SIDES, self.dyads, strict=True):
            is_the_pin = abs(dyad.pins[0] - self.body.places(side.point)[0]) < NUDGE * self.body.size
            letters.append(side.pin if is_the_pin or self.hinge is not None else side.mark)
        return tuple(letters)

    @cached_property
    def carried(self) -> dict[str, list[complex]]:
        """The places of each named point of the body, with the pins first."""
        pins = {side.pin: list(dyad.pins) for side, dyad in zip(SIDES, self.dyads, strict=True)}
        return pins | {letter: self.body.places(point) for point, letter in enumerate(self.letters)}

    def synthesize(self) -> Synthesized:
        """Return the linkage, which rocks from its first position to its last."""
        chain, drivers = self._linked() if self.hinge is None else self._hinged(self.hinge)
        stops = []
        for number, driver in enumerate(drivers):
            places = {point: places[number] for point, places in self.carried.items() if point in chain["points"]}
            stops.append(Stop(driver, places))
        return Synthesized(linkage_of(self.design, Linkage, trace=[], **chain), stops, rocks_between_stops=True)

    def _hinged(self, hinge: complex) -> tuple[dict[str, Any], list[float]]:
        """Return the fields of a body that is its own crank, and its angle in each position."""
        moving = [
            point for point, places in self.carried.items() if abs(places[0] - hinge) > SAME_PIVOT * self.body.size
        ]
        at = {"O": hinge} | {point: self.carried[point][0] for point in moving}
        chain = {"ground": ["O"], "points": sketch_of(at), "links": {"crank": link_of(at, *at)}}
        return chain | {"driver": {"link": "crank"}}, _angles(hinge, self.carried[moving[0]])

    def _linked(self) -> tuple[dict[str, Any], list[float]]:
        """Return the fields of the linkage, and where its driver is in each position."""
        at = {point: places[0] for point, places in self.carried.items()}
        ground: list[str] = []
        links = {}
        slides = []
        for side, dyad in zip(SIDES, self.dyads, strict=True):
            self._refuse_if_far_off(side, dyad)
            if dyad.pivot is None:
                at |= dict(zip(side.guide, guide_ends(dyad.pins), strict=True))
                ground += side.guide
                slides.append({"point": side.pin, "along": side.guide})
            else:
                at[side.pivot] = dyad.pivot
                ground.append(side.pivot)
                links[side.link] = link_of(at, side.pivot, side.pin)
            links.setdefault("coupler", link_of(at, *self.carried))
        chain = {"ground": ground, "points": sketch_of(at), "links": links, "slides": slides}
        pins, pivot = self.dyads[0]
        if pivot is None:
            guide = Line.through(*guide_ends(pins))
            return chain | {"driver": {"point": "A"}}, [guide.along(pin) for pin in pins]
        return chain | {"driver": {"link": "crank"}}, _angles(pivot, list(pins))

    def _refuse_if_far_off(self, side: Side, dyad: Dyad) -> None:
        if dyad.pivot is None or abs(dyad.pins[0] - dyad.pivot) < MOST_LENGTH:
            return
        too_long = f"The {side.link} would be over {MOST_LENGTH:,.0f} {self.units} long"
        if getattr(self.design, side.pivot_field):
            raise DesignError(f"{too_long}. Move its pivot.", (side.pivot_field,))
        advice = "Move one farther out of line, or put them exactly in line to have a slider."
        raise DesignError(f"{too_long}, since the places of {side.pin} are nearly in line. {advice}", ("positions",))

    # The drive.

    @property
    def swing(self) -> float | None:
        """The radians through which the crank turns from the first position to the last, if it gets there."""
        return self.passage.moves[-1] if self.passage.moves and self.working.chain.crank else None

    @cached_property
    def drive(self) -> Drive | None:
        """The driving dyad, if one is asked for and there can be one."""
        swing = self.swing
        if not self.design.drive or swing is None or not NARROWEST_SWING < abs(math.degrees(swing)) <= WIDEST_SWING:
            return None
        chain = self.working.chain
        pivot, pin = (chain.sketch[point] for point in chain.base_points("crank"))
        return drive_for(self.design, pivot, pin, swing, away_from=self.body.middle)

    def with_drive(self) -> LinkageModel:
        """Return the linkage with its driving dyad, if it has one."""
        if self.drive is None:
            return self.working
        return running(driven(self.design, self.working.design.as_linkage(), self.drive))


def guide_ends(pins: tuple[complex, ...]) -> tuple[complex, complex]:
    """Return the two places that are farthest apart, of some that are in line."""
    far = max(pins, key=lambda pin: abs(pin - pins[0]))
    return max(pins, key=lambda pin: abs(pin - far)), far


def _angles(pivot: complex, pins: list[complex]) -> list[float]:
    return [math.degrees(cmath.phase(pin - pivot)) for pin in pins]
