"""What can be wrong with a linkage's loads, or keep its forces from being found."""

import math
from collections.abc import Iterator

import numpy as np

from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.model import LinkageModel
from kinedraft.linkages.counterweights.reporting import counterweight_checks
from kinedraft.linkages.design.loads import BY_DRIVER, table_turns
from kinedraft.linkages.forces.masses import masses_of
from kinedraft.linkages.forces.over_cycle import force_cycle
from kinedraft.linkages.forces.quantities import GUIDE_GROUP, PIN_GROUP, driver_name, quantities_of
from kinedraft.linkages.forces.results import driver_at_phase
from kinedraft.linkages.forces.sites import body_words
from kinedraft.linkages.forces.springs import winds_up
from kinedraft.linkages.forces.tables import table_reading
from kinedraft.mechanism.checks import Check, Level, Remedy
from kinedraft.numerics.arrays import runs
from kinedraft.numerics.rounding import tidy
from kinedraft.numerics.tolerances import COINCIDENT
from kinedraft.units.constants import GRAVITY, TEXTBOOK_GRAVITY
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_number, format_quantity

UNCOVERED = 1e-3  # of a table's span: the motion may go so far past its end, as a rounded stroke makes it do
WIDEST_GYRATION = 10  # times the chain's size: a link that seems to be spread wider has its inertia in the wrong unit
OTHER_GRAVITIES = {"ft/s²": 32.2, "in/s²": 386.0, "cm/s²": 981.0}  # the Earth's, as it is typed in those units
SAME_GRAVITY = 0.025  # which takes in 32 and 1000


def force_checks(model: LinkageModel) -> Iterator[Check]:
    """Yield the errors, and then the warnings."""
    yield from _unweighed_links(model)
    yield from _wound_springs(model)
    yield from _locking(model)
    yield from _unbounded_forces(model)
    yield from _undetermined_forces(model)
    yield from _short_tables(model)
    yield from _missing_inertias(model)
    yield from _suspect_units(model)
    yield from counterweight_checks(model)
    yield from _idle_loads(model)


def _unweighed_links(model: LinkageModel) -> Iterator[Check]:
    design = model.chain.design
    if not design.masses_from_parts:
        return
    from kinedraft.linkages.forces.weighing import weighed

    by_obstacle: dict[str, list[str]] = {}
    for name, link in design.links.items():
        if link.mass is None and (obstacle := weighed(model, name).obstacle):
            by_obstacle.setdefault(obstacle, []).append(name)
    for obstacle, links in by_obstacle.items():
        remedies = [Remedy("Make it of steel", {("machining", "material"): "steel"})] if "material" in obstacle else []
        message = f"The forces leave out the {words.listed(links)}, since a part cannot be weighed. {obstacle}"
        yield Check(Level.ERROR, "no-mass", message, remedies.copy)


def _wound_springs(model: LinkageModel) -> Iterator[Check]:
    for number, row in enumerate(model.chain.design.springs, 1):
        if winds_up(model, row):
            message = (
                f"Torsion spring {number} would be wound up without end, since the {row.link} turns right round. "
                "Put it on a link that rocks, or give the driver a travel."
            )
            yield Check(Level.ERROR, "spring-wound", message)


def _locking(model: LinkageModel) -> Iterator[Check]:
    cycle = force_cycle(model)
    stretches = []
    # They are counted from a phase that is free, so that a stretch across the start of the cycle is one stretch.
    first_free = int(cycle.forces.is_locked.argmin())
    phases = np.roll(cycle.phases, -first_free)
    for run in runs(np.roll(cycle.forces.is_locked, -first_free)):
        first, last = (driver_at_phase(model, phase) for phase in phases[run][[0, -1]])
        stretches.append(f"at {first}" if first == last else f"from about {first} to {last}")
    if stretches:
        message = (
            f"Friction locks the chain with the driver {words.listed(dict.fromkeys(stretches))}. No effort of the "
            "driver moves it there. Use less friction or smaller pins, or keep the links farther from flat."
        )
        yield Check(Level.WARNING, "friction-lock", message)


def _joint_names(model: LinkageModel, names: list[str]) -> list[str]:
    """Return the pins, sliders and wheels that these quantities belong to."""
    joints = [each.name for each in quantities_of(model) if each.group in (PIN_GROUP, GUIDE_GROUP) and each.peak_name]
    return list(dict.fromkeys(name.partition(".")[0] for name in joints if name in names))


def _unbounded_forces(model: LinkageModel) -> Iterator[Check]:
    cycle = force_cycle(model)
    forces = cycle.forces
    is_unbounded = {each.name: np.isinf(each.read(forces)) & ~forces.is_locked for each in quantities_of(model)}
    names = [name for name, flags in is_unbounded.items() if flags.any()]
    if not names:
        return
    phases = cycle.phases[np.any(list(is_unbounded.values()), axis=0)]
    places = words.listed(dict.fromkeys(driver_at_phase(model, phase) for phase in phases))
    subjects = []
    if driver_name(model.chain) in names:
        subjects.append("the driver's force" if model.chain.driving_slider else "the driver's torque")
    if joints := _joint_names(model, names):
        subjects.append(f"the force at {words.listed(joints)}")
    message = f"With the driver at {places} links are in line, and there is no bound to {' or to '.join(subjects)}."
    if model.cycle.travel.dead_points:
        message += " Give the driver a travel that stops short of that, and the peaks will be finite."
    yield Check(Level.WARNING, "force-unbounded", message)


def _undetermined_forces(model: LinkageModel) -> Iterator[Check]:
    cycle = force_cycle(model)
    quantities = [each for each in quantities_of(model) if each.peak_name]
    always = [each.name for each in quantities if each.name not in cycle.peaks]
    now = [each.name for each in quantities if np.isnan(np.abs(each.read(cycle.forces)[0]))]
    joints = words.listed(_joint_names(model, always or now))
    if not joints:
        return
    if always:
        message = (
            f"The chain has more joints than its motion needs, so the force at {joints} depends on the links' fit and "
            "stiffness. Equilibrium alone does not give it, and it is left out."
        )
    else:
        message = f"In this position links are in line, so the force at {joints} is not determined, and is left out."
    if driver_name(model.chain) in (always or now):
        message += " So is the driver's effort, since friction makes that depend on it."
    yield Check(Level.WARNING, "force-undetermined", message)


def _short_tables(model: LinkageModel) -> Iterator[Check]:
    """Warn of a table that stops, with a load still on, before the motion does."""
    motion = force_cycle(model).forces.motion
    for number, row in enumerate(model.chain.design.forces, 1):
        if not row.table:
            continue
        (first, first_load), (last, last_load) = row.table.rows[[0, -1]].tolist()
        reading = table_reading(motion, row)
        margin = UNCOVERED * (last - first)
        is_angle = row.amount in BY_DRIVER and bool(model.chain.crank)
        is_before = reading < first - margin
        is_after = reading > last + margin
        is_cut_short = (first_load and is_before.any()) or (last_load and is_after.any())
        if is_angle:  # what is past its end is also before its start
            is_cut_short = (first_load or last_load) and is_after.any()
        if not (is_cut_short or (is_before | is_after).all()):
            continue
        dimension = Dimension.ANGLE if is_angle else Dimension.LENGTH
        needed = 360.0 * table_turns(row) if is_angle and model.cycle.goes_round else float(np.ptp(reading))
        covered, whole = (format_quantity(span, dimension, model.units) for span in (last - first, needed))
        message = f"The table of load {number} covers {covered}, and the motion goes outside it"
        if not is_angle:
            low, high = (format_quantity(end, dimension, model.units) for end in (reading.min(), reading.max()))
            message += f", from {low} to {high}"
        elif model.cycle.goes_round:
            message += f" in a cycle of {whole}"
        yield Check(Level.WARNING, "load-table", f"{message}. The load is taken as zero there. Add rows to say so.")


def _missing_inertias(model: LinkageModel) -> Iterator[Check]:
    """Warn of a link that has a mass but no inertia, if its turning is not uniform."""
    chain = model.chain
    motion = force_cycle(model).forces.motion
    ordinary = (chain.speed / chain.stride) ** 2
    for name, link in chain.design.links.items():
        is_stated = link.inertia is not None or link.gyration is not None
        if not link.mass or is_stated or np.abs(motion.alpha(name)).max() <= math.sqrt(COINCIDENT) * ordinary:
            continue
        length = max(abs(one - other) for one in chain.shapes[name].values() for other in chain.shapes[name].values())
        remedies = [
            Remedy("Take it as a uniform bar", {("links", name, "gyration"): tidy(length / math.sqrt(12))}),
            Remedy("Keep it at its center", {("links", name, "inertia"): 0}),
        ]
        message = (
            f"{words.capital(body_words(chain, name))} has a mass but no inertia, so its whole mass is taken to be at "
            "its center, and it has no inertia couple."
        )
        yield Check(Level.WARNING, "no-inertia", message, remedies.copy)


def _suspect_units(model: LinkageModel) -> Iterator[Check]:
    """Warn of a bare number that seems to be in another unit than the SI one in which it is read."""
    chain = model.chain
    gravity = chain.design.gravity or 0.0
    for unit, earths in OTHER_GRAVITIES.items():
        if math.isclose(gravity, earths, rel_tol=SAME_GRAVITY):
            message = (
                f"Gravity is {format_number(gravity)} m/s², which is {gravity / GRAVITY:.3g} times the Earth's. A bare "
                f"number is in m/s², even in an inch design. Write its unit, if you mean {unit}."
            )
            remedy = Remedy(f"Take it in {unit}", {("gravity",): f"{gravity} {unit}"})
            yield Check(Level.WARNING, "suspect-unit", message, [remedy].copy)
    for name, link in chain.design.links.items():
        # A pivoted link may fairly be given the inertia of a flywheel, or of a geared motor.
        if not (link.mass and link.inertia) or name in chain.pivoted_links:
            continue
        gyration = math.sqrt(link.inertia / link.mass) / model.units.meters
        if gyration > WIDEST_GYRATION * chain.size:
            message = (
                f"The inertia of {body_words(chain, name)} gives it a radius of gyration of "
                f"{format_quantity(gyration, Dimension.LENGTH, model.units)}, which is far larger than the linkage. "
                'A bare inertia is in kg·m². Write any other unit, like "12000 kg·mm²" or "40 lb·in²".'
            )
            yield Check(Level.WARNING, "suspect-unit", message)


def _idle_loads(model: LinkageModel) -> Iterator[Check]:
    chain = model.chain
    design = chain.design
    if design.gravity and not masses_of(model) and not design.masses_from_parts:
        yield Check(Level.WARNING, "unused-field", "Gravity has no effect, since nothing has a mass.")
    if chain.has_speed:
        return
    if masses_of(model) and not design.gravity:
        message = "The masses have no effect, since there is no speed and no gravity."
        remedy = Remedy("Add gravity", {("gravity",): TEXTBOOK_GRAVITY})
        yield Check(Level.WARNING, "unused-field", message, [remedy].copy)
    if any(row.damping or row.torsion_damping for row in design.springs):
        yield Check(Level.WARNING, "unused-field", "A damper has no effect, since the driver has no speed.")
