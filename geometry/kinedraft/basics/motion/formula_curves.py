"""Following a formula's motion to the end that its design states, or saying why it never gets there."""

from contextlib import suppress

import numpy as np

from kinedraft.basics.motion.curves import Curves, Function
from kinedraft.basics.motion.design import END_FIELDS, MotionDiagram
from kinedraft.basics.motion.formula_motion import SAMPLES, FormulaMotion, Stop
from kinedraft.basics.motion.quantities import ACCELERATION, DISPLACEMENT, TIME, VELOCITY
from kinedraft.errors import DesignError
from kinedraft.formulas.breaks import LARGEST, Fault, first_break
from kinedraft.numerics.arrays import Floats, spaced
from kinedraft.numerics.graded_integrals import DivergenceError
from kinedraft.numerics.peaks import narrow_minimum
from kinedraft.numerics.roots import zero_between
from kinedraft.numerics.tolerances import COINCIDENT, NUDGE

# An end that is not on the base line is sought ever farther along it. These three are in the formula's own unit.
FIRST_REACH = 1 / 64  # or so much of where it starts, if that is more
LAST_REACH = 1e7
SHORTEST_SPAN = 1e-6  # likewise
GROWTH = 4
ROOT_ROUNDS = 4
SHORTFALLS = (0.0, 1e-9, 1e-6, 1e-3)  # of the way to a stop that takes for ever to reach
NEARLY_TOUCHES = 1e-4  # of a quantity's range: a sample so near to a value may lie beside a peak that reaches it
SOARING = 1.5  # a quantity that grows so much in the last hair of the base line has no bound
HAIRS = np.array([1e-10, 1e-7])  # of the base line
_RATES = (DISPLACEMENT, VELOCITY, ACCELERATION)


def formula_curves(design: MotionDiagram) -> Curves:
    """Return the motion of a design's formula, in that formula's units, or raise `DesignError`."""
    motion = FormulaMotion(design)
    name, value = design.stated_end
    field = (END_FIELDS[name],)
    try:
        end = _reachable(motion, value) if name == motion.base else _place_of(motion, name, value)
        if abs(end - motion.start) < SHORTEST_SPAN * max(abs(motion.start), 1):
            raise DesignError(f"The {motion.base} hardly changes by then, so there is no diagram. End it later.")
        _verify_rates(motion, end)
        functions = motion.functions_to(end)
    except DivergenceError as error:
        raise _divergence(motion, error.place, value if name == motion.base else None, field) from None
    except DesignError as error:
        raise DesignError(error.reason, error.field or field) from None
    _verify_bounds(motion, functions, end)
    _verify_initial_values(motion, functions)
    return Curves(np.sort([motion.start, end]), functions, runs_backward=motion.sense < 0)


def _reachable(motion: FormulaMotion, end: float) -> float:
    """Return an end that is stated on the base line, or raise `DesignError` if the motion stops short of it."""
    if (end - motion.start) * motion.sense < 0:
        way = "rises" if motion.sense > 0 else "falls"
        raise DesignError(f"The motion never gets there: its {motion.base} {way} from {motion.where(motion.start)}.")
    stop = motion.stop_before(end) if end != motion.start else None
    if stop is None or (stop.is_rest and abs(stop.place - end) <= COINCIDENT * abs(end - motion.start)):
        return end
    raise DesignError(f"The motion never gets there. {stop.reason}")


def _divergence(motion: FormulaMotion, place: float, end: float | None, field: tuple[str]) -> DesignError:
    if motion.base == TIME:
        return DesignError(f"The formula {Fault.TOO_QUICK.value}. End the motion sooner.", field)
    if _is_stuck_at_start(motion, place, place if end is None else end):
        return motion.never_starts()
    if end is not None and abs(place - end) < NEARLY_TOUCHES * abs(end - motion.start):
        place = end
    reason = f"The motion never gets there. It only comes ever nearer to {motion.where(place)}. End it sooner."
    return DesignError(reason, field)


def _is_stuck_at_start(motion: FormulaMotion, place: float, end: float) -> bool:
    is_at_start = abs(place - motion.start) <= COINCIDENT * abs(end - motion.start)
    return is_at_start and not motion.formula(np.array([motion.start]))[0]


def _place_of(motion: FormulaMotion, name: str, value: float) -> float:
    """Return the first place after the start at which another quantity has this value."""
    reach = FIRST_REACH * max(abs(motion.start), 1)
    followed = ""
    stop = None
    while stop is None and reach <= LAST_REACH:
        end, functions, stop = _followed_toward(motion, motion.start + motion.sense * reach)
        if name in functions:
            places = spaced(motion.start, end, SAMPLES)
            place = _first_passing(functions[name], places, value, may_end_on_it=stop is not None and stop.is_rest)
            if place is not None:
                return place
            followed = _range_in_words(motion, name, functions[name](places), "" if stop else motion.where(end))
        reach *= GROWTH
    raise DesignError(" ".join(filter(None, ("The motion never gets there.", stop and stop.reason, followed))))


def _range_in_words(motion: FormulaMotion, name: str, values: Floats, up_to: str) -> str:
    least, most = (motion.measures[name].in_words(value) for value in (np.nanmin(values), np.nanmax(values)))
    opening = f"Up to {up_to}," if up_to else "As far as it can be followed,"
    return f"{opening} its {name} is {least if least == most else f'from {least} to {most}'}."


def _followed_toward(motion: FormulaMotion, end: float) -> tuple[float, dict[str, Function], Stop | None]:
    """Return how far toward `end` the motion can be followed, its functions so far, and what stops it."""
    stop = None
    try:
        stop = motion.stop_before(end)
        if stop is None:
            return end, motion.functions_to(end), None
    except DivergenceError as error:
        if motion.base != TIME and _is_stuck_at_start(motion, error.place, end):
            raise motion.never_starts() from None
        stop = Stop(error.place, "" if motion.base == TIME else motion.rest_in_words(error.place), is_rest=False)
    for shortfall in SHORTFALLS if stop.place != motion.start else ():
        reached = stop.place - shortfall * (stop.place - motion.start)
        with suppress(DivergenceError):
            return reached, motion.functions_to(reached), stop._replace(is_rest=stop.is_rest and not shortfall)
    return motion.start, {}, stop


def _first_passing(function: Function, places: Floats, value: float, *, may_end_on_it: bool) -> float | None:
    """Return where a quantity first crosses a value or touches it. Only coming ever nearer to it does not count."""

    def excess(at: Floats) -> Floats:
        return function(at) - value

    excesses = excess(places)
    sizes = np.abs(excesses)
    greatest_so_far = np.fmax.accumulate(sizes)
    is_clear = sizes > COINCIDENT * np.maximum(greatest_so_far, abs(value))
    clear = np.flatnonzero(is_clear)
    crossings = np.flatnonzero(np.diff(np.sign(excesses[clear])))
    last = clear[crossings[0]] if crossings.size else places.size - 1

    is_dip = (sizes[1:-1] <= np.minimum(sizes[:-2], sizes[2:])) & is_clear[:-2] & is_clear[2:]
    for dip in 1 + np.flatnonzero(is_dip & (sizes < NEARLY_TOUCHES * greatest_so_far)[1:-1]):
        if dip < last:
            place, miss = narrow_minimum(lambda at: np.abs(excess(at)), places[dip - 1], places[dip + 1])
            if miss <= COINCIDENT * greatest_so_far[dip]:
                return place
    if crossings.size:
        return zero_between(excess, places[last], places[clear[crossings[0] + 1]], ROOT_ROUNDS)
    return float(places[-1]) if may_end_on_it and sizes[-1] <= NUDGE * greatest_so_far[-1] else None


def _verify_rates(motion: FormulaMotion, end: float) -> None:
    """Refuse a formula whose derivatives cannot be drawn."""
    names = _RATES[_RATES.index(motion.given) + 1 :]
    margin = 0.0 if motion.base == TIME else NUDGE * (end - motion.start)  # v = √s has a finite acceleration at rest
    for name, rate in zip(names, motion.formula.derivatives(len(names))[1:], strict=True):
        if fault := first_break(rate, motion.start + margin, end - margin):
            raise DesignError(f"The {name} {fault.fault.value} at {motion.where(fault.place)}.", ("formula",))


def _verify_bounds(motion: FormulaMotion, functions: dict[str, Function], end: float) -> None:
    """Refuse a graph that runs off to infinity."""
    graphs = dict(functions)
    if motion.base == VELOCITY:
        graphs["velocity over the acceleration"] = lambda places: places / motion.formula(places)
    inward = (end - motion.start) * HAIRS
    for name, function in graphs.items():
        with np.errstate(all="ignore"):
            sizes = np.abs(function(spaced(motion.start + inward[1], end - inward[1], SAMPLES)))
            for place, beside in ((motion.start, motion.start + inward), (end, end - inward)):
                nearer, farther = np.abs(function(beside))
                if not nearer <= SOARING * farther + np.median(sizes) + NUDGE * sizes.max() + COINCIDENT:
                    raise DesignError(f"The {name} {Fault.NO_BOUND.value} at {motion.where(place)}.", ("formula",))
        if not sizes.max() < LARGEST:
            raise DesignError(f"The {name} grows too large to draw. End the motion sooner.", ("formula",))


def _verify_initial_values(motion: FormulaMotion, functions: dict[str, Function]) -> None:
    """Refuse an initial value that the formula itself gives otherwise."""
    for name in (DISPLACEMENT, VELOCITY):
        stated = motion.initial[name]
        own = float(functions[name](np.array([motion.start]))[0])
        is_settled_by_formula = _RATES.index(name) >= _RATES.index(motion.given)
        if is_settled_by_formula and stated and abs(own - stated) > NUDGE * abs(stated):
            reason = f"By the formula, the {name} starts at {motion.measures[name].in_words(own)}. Leave this out."
            raise DesignError(reason, (f"initial_{name}",))
