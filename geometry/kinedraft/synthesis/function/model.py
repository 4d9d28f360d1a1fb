"""The four-bar whose rocker's angle is a given function of its crank's, by Freudenstein's equation."""

import math
from functools import cached_property

import numpy as np

from kinedraft.errors import DesignError
from kinedraft.numerics.arrays import Floats, spaced
from kinedraft.numerics.peaks import peak
from kinedraft.synthesis.chains import four_bar
from kinedraft.synthesis.function.freudenstein import Lengths, solved
from kinedraft.synthesis.function.scales import Scales, scales_of
from kinedraft.synthesis.model import SynthesisModel, Synthesized
from kinedraft.synthesis.passage import Stop

EXACT_PAIRS = 3  # the most that a four-bar can be made to have
SAMPLES = 121
# These are in grounds. With two pairs the crank is free, and is chosen among the first so as to give the second.
TRIAL_CRANKS = [twentieths / 20 for twentieths in range(4, 21)]
HANDY_ROCKERS = (0.2, 2.0)


class FunctionModel(SynthesisModel):
    """It is stated at its first pair. Its angles are the stated ones, even where a link points the other way."""

    @cached_property
    def scales(self) -> Scales | None:
        """The formula, if there is one."""
        return scales_of(self.design)

    @cached_property
    def pairs(self) -> tuple[Floats, Floats]:
        """The crank's angles and the rocker's, in radians."""
        if self.scales:
            cranks, rockers = self.scales.pairs(self.scales.chebyshev_points(self.design.precision_points))
        else:
            cranks, rockers = np.array(self.design.pairs, float).T
        return np.radians(cranks), np.radians(rockers)

    @property
    def count(self) -> int:
        """The number of pairs."""
        return len(self.pairs[0])

    @cached_property
    def cranks(self) -> Floats:
        """The crank's angles from one end of its work to the other."""
        if self.scales:
            return np.radians(self.scales.x.angles(self.xs))
        return spaced(self.pairs[0].min(), self.pairs[0].max(), SAMPLES)

    @property
    def xs(self) -> Floats:
        """The values of x at those angles, for a formula."""
        return spaced(*(self.design.x_range or (0.0, 1.0)), SAMPLES)

    @cached_property
    def given_crank(self) -> float | None:
        """The crank, if it is stated, or is free and so has been chosen."""
        if self.design.crank or self.count > 2:
            return self.design.crank
        ground = self.design.ground or 0.0
        trials = [self.design.round_size(share * ground) for share in TRIAL_CRANKS]
        return min(trials, key=lambda crank: self._drawbacks(solved(ground, crank, *self.pairs)))

    def _drawbacks(self, lengths: Lengths | None) -> tuple[float, ...]:
        """Return what is wrong with a linkage, the worst sort of thing first."""
        if lengths is None:
            return (math.inf,)
        cosine = float(np.abs(lengths.transmission_cosines(self.cranks)).max())
        is_defective = cosine >= 1 or np.ptp(lengths.assemblies(*self.pairs)) > 0
        is_handy = HANDY_ROCKERS[0] <= lengths.rocker.real / lengths.ground <= HANDY_ROCKERS[1]
        return float(is_defective), float(not is_handy), cosine

    @cached_property
    def lengths(self) -> Lengths:
        """The answer of Freudenstein's equation."""
        lengths = solved(self.design.ground or 0.0, self.given_crank, *self.pairs)
        if lengths is None:
            cause = "they ask for a link of no length or of endless length, or else many linkages have them"
            advice = "Change an angle." if self.given_crank else "Change an angle, or state the crank."
            raise DesignError(f"These angles settle no four-bar: {cause}. {advice}", self._angles_field)
        return lengths

    @property
    def _angles_field(self) -> tuple[str]:
        return ("rocker_start",) if self.scales else ("pairs",)

    @property
    def fitted(self) -> Lengths | None:
        """The lengths, if they are a fit to more pairs than any construction can give."""
        return self.lengths if self.count > EXACT_PAIRS else None

    @cached_property
    def pair_misses(self) -> Floats:
        """By how much the rocker misses each pair's angle, in that pair's own assembly. Only a fit misses."""
        if not self.fitted:
            return np.zeros(self.count)
        misses = self.lengths.misses(*self.pairs, self.lengths.assemblies(*self.pairs))
        if np.isnan(misses).any():
            number = int(np.isnan(misses).argmax()) + 1
            reason = f"The four-bar that fits these angles best cannot be assembled at pair {number}. Change an angle."
            raise DesignError(reason, self._angles_field)
        return misses

    def synthesize(self) -> Synthesized:
        """Return the four-bar, whose crank rocks over the range of its work."""
        cranks, rockers = self.pairs
        a_places, b_places = self.lengths.pins(cranks, rockers + self.pair_misses)
        turn = 180.0 if self.lengths.crank < 0 else 0.0
        stops = [Stop(math.degrees(crank) + turn, {"B": b}) for crank, b in zip(cranks, b_places.tolist(), strict=True)]
        places = {"O": 0j, "Q": complex(self.lengths.ground), "A": complex(a_places[0]), "B": complex(b_places[0])}
        driver: dict[str, object] = {"angle": stops[0].driver}
        if np.ptp(cranks):
            driver["travel"] = [math.degrees(end) + turn for end in self.cranks[[0, -1]]]
        return Synthesized(four_bar(self.design, places, driver=driver), stops)

    # How well it follows.

    @cached_property
    def assembly(self) -> float:
        """The assembly at the first pair: see `Lengths.assemblies`."""
        return float(self.lengths.assemblies(*self.pairs)[0])

    @cached_property
    def covers_its_range(self) -> bool:
        """Whether the chain closes at every angle of the crank's work."""
        low = self.cranks.min()
        high = self.cranks.max()
        # The diagonal AQ is shortest or longest at an end of the range, or where the crank lies along the ground.
        along_ground = math.pi * np.arange(math.ceil(low / math.pi), math.floor(high / math.pi) + 1)
        return bool(np.abs(self.lengths.transmission_cosines(np.append(along_ground, [low, high]))).max() <= 1)

    def errors_at(self, xs: Floats) -> Floats:
        """Return the structural error: the y that the rocker shows, less the formula's. It is NaN out of reach."""
        scales = self.scales
        assert scales is not None
        cranks, rockers = np.radians(scales.pairs(xs))
        return np.degrees(self.lengths.misses(cranks, rockers, self.assembly)) * scales.y.span / scales.y.swing

    @cached_property
    def structural_error(self) -> tuple[float, float] | None:
        """The x at which a formula's error is greatest, and the size of that error, if the linkage covers the range."""
        if not (self.scales and self.covers_its_range):
            return None
        return peak(lambda xs: np.abs(self.errors_at(xs)), self.xs, np.abs(self.errors_at(self.xs)))
