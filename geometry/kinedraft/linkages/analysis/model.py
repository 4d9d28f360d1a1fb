"""The model of a planar linkage: its assembly, its cycle, and what its output does in that cycle."""

from functools import cached_property
from itertools import combinations

import numpy as np

from kinedraft.linkages.analysis.output import Limits, OutputMember, limits_of
from kinedraft.linkages.analysis.peaks import Peak, peak_of
from kinedraft.linkages.analysis.transmission import SampledJoint, Transmission, flattest_joint, transmission_range
from kinedraft.linkages.design.short_forms import AnyLinkage, FourBar
from kinedraft.linkages.solver.assembly import Assembled, AssemblyFault, assemble
from kinedraft.linkages.solver.branches import DyadSolver
from kinedraft.linkages.solver.chain import Chain, Slider
from kinedraft.linkages.solver.cycle import Cycle
from kinedraft.linkages.solver.dyads import RodDyad
from kinedraft.linkages.solver.figure import Figure
from kinedraft.linkages.solver.poses import Placed, Poses
from kinedraft.mechanism.model import BodyPose, DriverRange, Model, Output
from kinedraft.mechanism.pins import stock_pin
from kinedraft.numerics.arrays import Floats
from kinedraft.plane.points import Points, dot
from kinedraft.units.dimensions import Dimension

PINS_TO_A_GAP = 8  # a pin that is not stated is about this many times smaller than the least gap in a link


class LinkageModel(Model[AnyLinkage]):
    """A four-bar, a slider-crank or any other linkage.

    The driver's position is the one that the design states: the angle of the crank's base from +x, or the driving
    slider's distance from the first point of its guide. No design is refused. A chain that cannot be assembled, or
    that is not yet a mechanism, has a `fault` and no driver.
    """

    @cached_property
    def chain(self) -> Chain:
        """The links and pairs, as the design states them."""
        design = self.design
        return Chain(design.as_linkage(), design.link_words() if isinstance(design, FourBar) else None)

    @cached_property
    def _assembly(self) -> Assembled | AssemblyFault:
        return assemble(self.chain)

    @property
    def fault(self) -> AssemblyFault | None:
        """Why the chain does not run, if it does not."""
        return self._assembly if isinstance(self._assembly, AssemblyFault) else None

    @cached_property
    def cycle(self) -> Cycle:
        """The motion of a chain that has no fault."""
        assert isinstance(self._assembly, Assembled), "a chain with a fault has no cycle"
        return Cycle(self.chain, self._assembly)

    # What every model gives.

    @property
    def driver(self) -> DriverRange | None:
        """A crank that goes round runs from its stated position, in its stated sense, until the motion repeats.

        Any other driver has its whole travel, from low to high.
        """
        if self.fault:
            return None
        chain = self.chain
        cycle = self.cycle
        name = block_name(chain.driving_slider) if chain.driving_slider else chain.crank or ""
        dimension = Dimension.LENGTH if chain.driving_slider else Dimension.ANGLE
        if cycle.goes_round:
            end = chain.stated_position + chain.sense * cycle.travel.span
            return DriverRange(name, dimension, chain.stated_position, end)
        recount = chain.stated_position - cycle.start
        return DriverRange(name, dimension, cycle.low + recount, cycle.high + recount, endless=False)

    def outputs(self, positions: Floats) -> dict[str, Output]:
        """Return "A.position" for each point, "crank.angle" for each link, and "B.ground.sliding" for each slide.

        A point is a complex number. A slide is measured along its guide, from the guide's first point.
        """
        if self.fault:
            return {}
        chain = self.chain
        positions = self._as_solver_counts(positions)
        poses = self.cycle.at(positions)
        outputs = {}
        for point, row in chain.point_row.items():
            rates = poses.velocity[row], poses.acceleration[row]
            outputs[f"{point}.position"] = Output(Dimension.LENGTH, poses.position[row], *rates)
        for link in chain.moving_links:
            row = chain.link_row[link]
            angle = self.cycle.link_angle(link, positions, poses.turn[row])
            outputs[f"{link}.angle"] = Output(Dimension.ANGLE, angle, poses.omega[row], poses.alpha[row])
        for slider in chain.sliders:
            outputs[f"{slider.point}.{slider.guide}.sliding"] = self.sliding(slider, poses)
        return outputs

    def poses(self, positions: Floats) -> dict[str, BodyPose]:
        """Return each link, whose origin is its first point and whose +x is its base, and each block on its guide."""
        if self.fault:
            return {}
        chain = self.chain
        positions = self._as_solver_counts(positions)
        placement = self.cycle.solve(positions).placement
        angles = {
            link: self.cycle.link_angle(link, positions, placement.turn[row]) for link, row in chain.link_row.items()
        }
        bodies = {link: BodyPose(placement.origin[chain.link_row[link]], angles[link]) for link in chain.moving_links}
        for block in chain.blocks:
            pin = placement.position[chain.point_row[block.point]]
            bodies[block_name(block)] = BodyPose(pin, angles[block.guide] + np.angle(block.line.direction))
        return bodies

    def _as_solver_counts(self, positions: Floats) -> Floats:
        """The solver may count whole turns of a crank differently from the design."""
        return positions + (self.cycle.start - self.chain.stated_position)

    # Where the chain is.

    @property
    def sampled(self) -> Poses:
        """Poses over the whole cycle, or the one pose of a chain that does not run."""
        return self.fault.poses if self.fault else self.cycle.sampled

    @cached_property
    def figure(self) -> Figure:
        """The space diagram in the stated position, or as near to closing as a faulty chain comes."""
        poses = self.fault.poses if self.fault else self.cycle.pose(self.cycle.start)
        return Figure.of(self.chain, poses).with_driver(self.chain.shown_position, *self.chain.drive)

    def figure_at(self, phase: float) -> Figure:
        """Return the space diagram at a phase of the cycle."""
        position, drive = self.cycle.position_and_drive(phase)
        shown = float(self.cycle.shown(position)) if phase else self.chain.shown_position
        if phase and self.cycle.goes_round:
            shown %= 360 * self.design.load_turns
        return Figure.of(self.chain, self.cycle.pose(position)).with_driver(shown, *drive)

    def seen_from(self, link: str, points: Points, placed: Placed) -> Points:
        """Return a point for each pose in the link's own frame."""
        row = self.chain.link_row[link]
        return np.asarray((points - placed.origin[row]) * np.conj(placed.turn[row]))

    def sliding(self, slider: Slider, poses: Poses) -> Output:
        """Return a slider's distance along its guide, with the rates of that in these poses."""
        chain = self.chain
        point = chain.point_row[slider.point]
        start = chain.point_row[slider.along[0]]
        guide = chain.link_row[slider.guide]
        along = poses.turn[guide] * slider.line.direction
        distance = dot(along, poses.position[point] - poses.position[start])
        velocity = dot(along, poses.velocity[point] - poses.velocity[start])
        # Along a guide that turns, the relative acceleration is s̈ − ω² s.
        acceleration = dot(along, poses.acceleration[point] - poses.acceleration[start])
        return Output(Dimension.LENGTH, distance, velocity, acceleration + poses.omega[guide] ** 2 * distance)

    def sliding_range(self, slider: Slider) -> tuple[float, float]:
        """Return the least and the greatest distance that a point gets along its guide."""
        poses = self.sampled
        in_guide = self.seen_from(slider.guide, poses.position[self.chain.point_row[slider.point]], poses)
        distances = dot(slider.line.direction, in_guide - slider.line.point)
        return float(distances.min()), float(distances.max())

    # What it does over its cycle.

    @cached_property
    def output(self) -> OutputMember:
        """The point or link that is judged and graphed."""
        return OutputMember.of(self.chain)

    @cached_property
    def limits(self) -> Limits | None:
        """The ends of the output's stroke, if it has one."""
        return limits_of(self.output, self.cycle)

    @cached_property
    def time_ratio(self) -> float | None:
        """The time of the slower stroke over that of the faster, if a crank that goes round drives them."""
        if not (self.limits and self.cycle.goes_round):
            return None
        period = self.cycle.travel.span
        forward = (self.limits.positions[1] - self.limits.positions[0]) % period
        backward = period - forward
        return max(forward, backward) / min(forward, backward)

    @cached_property
    def peaks(self) -> tuple[Peak, Peak]:
        """The output's greatest velocity, and its greatest acceleration."""
        return peak_of(self.output, self.cycle, order=1), peak_of(self.output, self.cycle, order=2)

    @cached_property
    def rod_dyads(self) -> list[RodDyad]:
        """The dyads that have a transmission angle. A chain that is solved by Newton's method has none."""
        solver = self.cycle.solver
        dyads = solver.dyad_chain.dyads if isinstance(solver, DyadSolver) else []
        return [dyad for dyad in dyads if isinstance(dyad, RodDyad)]

    @cached_property
    def flattest_joint(self) -> SampledJoint | None:
        """The joint whose transmission angle is the worst."""
        return flattest_joint(self.rod_dyads, self.cycle)

    @cached_property
    def worst_transmission(self) -> Transmission | None:
        """The range of the angle at the flattest joint."""
        return transmission_range(self.flattest_joint, self.cycle) if self.flattest_joint else None

    # Its pins.

    @cached_property
    def pin_diameter(self) -> float:
        """The one stated, or else a stock size that suits the least distance between two points of a link."""
        design = self.design
        if design.pin_diameter:
            return design.pin_diameter
        gaps = []
        for link in self.chain.moving_links:
            places = self.chain.shapes[link].values()
            gaps += [abs(one - other) for one, other in combinations(places, 2) if one != other]
        return stock_pin(min(gaps, default=design.usual_length) / PINS_TO_A_GAP, design)

    def diameter_at(self, pin: str) -> float:
        """Return the diameter of one pin."""
        return self.design.pins.get(pin, self.pin_diameter)


def block_name(slider: Slider) -> str:
    """Return the name of the body that slides: the link that slides as a whole, or else such as "B.ground.block"."""
    return slider.rider or f"{slider.point}.{slider.guide}.block"
