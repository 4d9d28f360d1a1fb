"""What the model of every task shares: it runs the linkage that the task has found."""

import math
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from typing import NamedTuple, Self, cast

from kinedraft.errors import DesignError
from kinedraft.field_paths import Changes
from kinedraft.linkages.analysis.checks import fault_check
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.design.short_forms import AnyLinkage
from kinedraft.mechanism.model import BodyPose, DriverRange, Model, Output
from kinedraft.numerics.arrays import Floats
from kinedraft.numerics.tolerances import NUDGE
from kinedraft.synthesis.design import Synthesis
from kinedraft.synthesis.fields import Task
from kinedraft.synthesis.passage import Passage, Stop, passage_of


class Synthesized(NamedTuple):
    """What a task finds."""

    linkage: AnyLinkage  # stated at its first stop, if it has any
    stops: Sequence[Stop] = ()
    rocks_between_stops: bool = False  # it works only from its first stop to its last, and is judged only there
    must_go_round: bool = False  # its crank is meant to turn fully, so a Grashof class that forbids it is a fault


class SynthesisModel(Model[Synthesis]):
    """A linkage that has been found for a task. Each task's subclass gives `synthesize`."""

    def __init__(self, design: Synthesis) -> None:
        super().__init__(design)
        self.found = self.synthesize()
        whole = running(self.found.linkage)
        self.goes_round = whole.cycle.solver.travel.goes_round  # whether its crank could, if it were let
        self.passage = passage_of(whole, self.found.stops)
        # The linkage that was found, over the range in which it works.
        self.working = _within_its_stops(whole, self.found, self.passage)
        # The one that is swept, drawn, cut and opened. It differs only if something is added to drive it.
        self.linkage = self.with_drive()

    def changed(self, changes: Changes) -> Self:
        """Return the model of the design with these changes, which is of another class if they change its task."""
        design = self.design.changed(changes)
        return cast(Self, _MODEL_OF[design.task](design))

    @abstractmethod
    def synthesize(self) -> Synthesized:
        """Find the linkage for `self.design`, or raise `DesignError` if there is none."""

    def with_drive(self) -> LinkageModel:
        """Return the `working` linkage, with any links that are added to drive it."""
        return self.working

    @property
    def opened(self) -> AnyLinkage:
        """The design that is opened as a linkage."""
        return self.linkage.design

    def places_at(self, phase: float) -> Mapping[str, complex]:
        """Return the linkage's points at a phase of its cycle."""
        return self.linkage.figure_at(phase).at

    @property
    def driver(self) -> DriverRange | None:
        """It is the linkage's."""
        return self.linkage.driver

    def outputs(self, positions: Floats) -> dict[str, Output]:
        """Return the linkage's outputs."""
        return self.linkage.outputs(positions)

    def poses(self, positions: Floats) -> dict[str, BodyPose]:
        """Return the linkage's poses."""
        return self.linkage.poses(positions)


_MODEL_OF: dict[Task, type[SynthesisModel]] = {}


def serve(task: Task, model: type[SynthesisModel]) -> None:
    """Say which class is a task's model. The table of tasks cannot be imported here, since it draws."""
    _MODEL_OF[task] = model


def running(linkage: AnyLinkage) -> LinkageModel:
    """Return the model of a linkage that has been found, or raise `DesignError` if it does not run."""
    model = LinkageModel(linkage)
    if model.fault:
        raise DesignError(f"The linkage that is found does not run. {fault_check(model, model.fault).message}")
    return model


def _within_its_stops(whole: LinkageModel, found: Synthesized, passage: Passage) -> LinkageModel:
    """Return the linkage with its driver going the way of its stops, and no farther if it only rocks between them."""
    if len(passage.moves) < 2 or abs(passage.moves[-1]) < NUDGE:
        return whole
    chain = whole.chain
    is_forward = passage.moves[-1] > 0
    sense = {"rotation": "ccw" if is_forward else "cw"}
    if chain.driving_slider:
        sense = {"direction": "forward" if is_forward else "backward"}
    if found.rocks_between_stops:
        first = chain.shown_position
        last = first + passage.moves[-1] * chain.shown_scale
        changes: Changes = {("driver", name): value for name, value in {**sense, "travel": [first, last]}.items()}
        return running(found.linkage.as_linkage().changed(changes))
    if math.copysign(1, passage.moves[-1]) == chain.sense or len(passage.moves) == 2:  # two are in order either way
        return whole
    table = found.linkage.position_field()[:-1]
    return running(found.linkage.changed({(*table, name): value for name, value in sense.items()}))
