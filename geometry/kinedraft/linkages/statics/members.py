"""The members that can be drawn as free bodies, and the joints at which they act on one another."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from enum import Enum
from typing import NamedTuple, TypeAlias

from kinedraft.field_paths import FieldPath
from kinedraft.linkages.analysis.letters import Letter
from kinedraft.linkages.design.linkage import GROUND
from kinedraft.linkages.forces.joints import pin_members
from kinedraft.linkages.solver.chain import CLOSE, Body, Roller, Slider
from kinedraft.linkages.solver.figure import Figure
from kinedraft.linkages.statics.forces import Force, Pole, along, unit_couple
from kinedraft.plane.figures import Line

MOST_WITHOUT_COMMA = 9  # members, since F₁₁₂ could be read in two ways


class Knuckle(NamedTuple):
    """A pin that joins several moving bodies, and so is a free body itself."""

    point: str


Member: TypeAlias = Body | Knuckle
Group: TypeAlias = tuple[Member, ...]  # that are taken as one free body


class Applied(NamedTuple):
    """A known load on a link or a block."""

    body: Body
    force: Force
    touches: complex | None = None  # the point of the body that takes it, such as the center of its mass
    center: Letter | None = None  # the letter of that point, if it is such a center
    row: FieldPath | None = None  # of the design's forces or springs, that states it


class Pair(Enum):
    """The sorts of joint."""

    PIN = "pin"
    GUIDE = "guide"
    TRACK = "track"
    DRIVER = "driver"


@dataclass(frozen=True, eq=False)
class Joint:
    """Where the `first` member acts on the `second`. It has either a `pole`, or an `axis` that is known outright."""

    pair: Pair
    first: Member
    second: Member
    point: str  # its letter, if it has one
    at: complex
    pole: Pole | None = None
    axis: Force | None = None  # one unit of its force or its couple
    slider: Slider | None = None
    roller: Roller | None = None
    prime: str = ""  # which tells it from another joint of the same two members

    def other(self, member: Member) -> Member:
        """Return the member on its other side."""
        return self.first if member == self.second else self.second

    def side_in(self, group: Group) -> Member:
        """Return that one of its members which is in a group."""
        return self.second if self.second in group else self.first


class Structure(NamedTuple):
    """A linkage in one position, as members and joints."""

    figure: Figure
    numbers: dict[Member, int]  # the frame is 1, and knuckles come after the chain's own bodies
    joints: list[Joint]

    @property
    def members(self) -> list[Member]:
        """All that move."""
        fixed = (GROUND, *self.figure.chain.fixtures)
        return [member for member in self.numbers if member not in fixed]

    def name_of(self, joint: Joint, on: Member, prime: str = "") -> Letter:
        """Return the name of a joint's force on one of its members. F₃₄ is that of 3 on 4."""
        comma = "," if len(self.numbers) > MOST_WITHOUT_COMMA else ""
        letter = "F"
        if joint.pair is Pair.DRIVER:
            letter = "E" if joint.slider else "T"
        return Letter(letter + joint.prime + prime, f"{self.numbers[joint.other(on)]}{comma}{self.numbers[on]}")

    def places_of(self, member: Member) -> list[complex]:
        """Return the points of a member, and those at which others touch it."""
        chain = self.figure.chain
        points = [member.point] if isinstance(member, Knuckle) else chain.points_of(member)
        touched = [joint.at for joint in self.joints if member in (joint.first, joint.second)]
        return [self.figure.at[point] for point in points] + touched


def called(structure: Structure, member: Member) -> str:
    """Return what a member is called in a sentence, without an article."""
    if isinstance(member, Knuckle):
        return f"pin {Letter.of(member.point)}"
    if isinstance(member, Slider):
        return f"block {Letter.of(member.point)}"
    return structure.figure.chain.called(member)


def structure_of(figure: Figure, rough_pins: Collection[str] = (), rough_sliders: Collection[Slider] = ()) -> Structure:
    """Return the members and the joints, with the lines that their forces would have without friction.

    A pin with friction turns with the body that it is fixed in, so it is never a free body. A link that slides with
    friction has a force at each of its two points, since they may press on opposite sides of the guide.
    """
    chain = figure.chain
    numbers: dict[Member, int] = dict(chain.numbers.items())
    joints = []
    for pin in chain.pins:
        holder: Member
        holder, *others = pin_members(chain, pin)
        if len(others) > 1 and holder != GROUND and pin not in rough_pins:
            holder, others = Knuckle(pin), pin_members(chain, pin)
            numbers[holder] = len(numbers) + 1
        joints += [Joint(Pair.PIN, holder, body, pin, figure.at[pin], Pole(figure.at[pin])) for body in others]
    joints += _guides(figure, rough_sliders)
    for roller in chain.rollers:
        joints.append(_track(figure, roller))
    return Structure(figure, numbers, [*joints, _driver(figure)])


def _guides(figure: Figure, rough_sliders: Collection[Slider]) -> Iterator[Joint]:
    chain = figure.chain

    def anywhere(slider: Slider) -> Joint:
        at = figure.at[slider.point]
        pole = Pole(at, 1j * figure.guide(slider).direction)
        return Joint(Pair.GUIDE, slider.guide, slider.rider or slider, slider.point, at, pole, slider=slider)

    yield from map(anywhere, chain.blocks)
    for pair in chain.pairs:
        sliders = [chain.sliders[index] for index in pair.sliders]
        first, second = (figure.guide(sliders[0]).along(figure.at[slider.point]) for slider in sliders)
        if abs(second - first) < CLOSE * chain.size or not any(slider in rough_sliders for slider in sliders):
            yield anywhere(sliders[0])
            continue
        for slider, prime in zip(sliders, ("′", "″"), strict=True):
            at = figure.at[slider.point]
            normal = along(figure.guide(slider).perpendicular(at))
            yield Joint(Pair.GUIDE, pair.guide, pair.rider, slider.point, at, axis=normal, slider=slider, prime=prime)


def _track(figure: Figure, roller: Roller) -> Joint:
    """An arm that carries a wheel round its track shares the radial force in any proportion. It is given it all."""
    contact = figure.contact(roller)
    joint = Joint(Pair.TRACK, roller.track, roller.wheel, "", contact, Pole(contact), roller=roller)
    holders = figure.chain.holders
    if roller.hub and set(holders[roller.hub]) & set(holders[roller.center]):
        tangent = Line.through(figure.at[roller.center], contact).perpendicular(contact)
        return replace(joint, pole=None, axis=along(tangent))
    return joint


def _driver(figure: Figure) -> Joint:
    chain = figure.chain
    slider = chain.driving_slider
    if slider:
        at = figure.at[slider.point]
        axis = along(figure.guide(slider).parallel(at))
        return Joint(Pair.DRIVER, slider.guide, slider.rider or slider, slider.point, at, axis=axis, slider=slider)
    assert chain.crank
    at = figure.at[chain.crank_pivot or chain.points_of(chain.crank)[0]]
    return Joint(Pair.DRIVER, GROUND, chain.crank, "", at, axis=unit_couple(at))
