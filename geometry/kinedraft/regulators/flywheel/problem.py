"""A flywheel as a problem in words."""

from kinedraft.errors import listed
from kinedraft.mechanism.arithmetic import percent
from kinedraft.mechanism.problem import GIVEN_DIGITS, DataTable, Problem, Stating
from kinedraft.numerics.arrays import Floats
from kinedraft.regulators.flywheel.cycles import force_cycle, torque_cycle
from kinedraft.regulators.flywheel.design import Flywheel, Type
from kinedraft.regulators.flywheel.model import FlywheelModel
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_number, shown_unit


def problem(model: FlywheelModel) -> Problem:
    """Return the problem."""
    design = model.design
    say = Stating(design.units)
    sources = {
        Type.TABLE: _table,
        Type.AREAS: _areas,
        Type.HARMONICS: _harmonics,
        Type.ENGINE: _engine,
        Type.PRESS: _press,
        Type.ENERGY: _energy,
    }
    sentences = (sources[design.type](design, say), _other_cylinders(design, say), _wheel(model, say))
    task = "Draw the turning-moment diagram and the curve of energy."
    return Problem(" ".join(filter(None, sentences)), task, _to_find(design), _tables(design))


def _to_find(design: Flywheel) -> dict[str, str]:
    is_power_stated = design.power if design.type in (Type.ENGINE, Type.ENERGY) else False
    is_press = design.type is Type.PRESS
    has_motor = is_press and design.motor_power
    questions = (
        ("mean_torque", "the mean torque", design.type not in (Type.AREAS, Type.HARMONICS)),
        ("power", "the power", not is_power_stated and not has_motor),
        ("holes_per_minute", "the holes that it can punch in a minute", has_motor),
        (
            "energy_fluctuation",
            "the fluctuation of energy",
            not (design.type is Type.ENERGY and design.energy_fluctuation),
        ),
        ("speed_after", "the speed after the blow", is_press and design.speed_before),
        ("speed_fluctuation", "the speed's range ÷ its mean", not design.fluctuation),
        ("inertia", "the moment of inertia", design.fluctuation),
        ("rim_mass", "the rim's mass", not design.rim_mass),
    )
    return {name: words for name, words, is_asked in questions if is_asked}


def _stated(value: float) -> str:
    return format_number(value, GIVEN_DIGITS)


def _whose_torque(design: Flywheel) -> str:
    return "A machine's resisting torque" if design.driven else "An engine's torque"


def _table(design: Flywheel, _say: Stating) -> str:
    between = "along a smooth curve through" if design.smooth else "in straight lines between"
    each = ", for each crank," if len(design.lags) > 1 else ""
    return f"{_whose_torque(design)}{each} varies {between} the values given, which cover one cycle."


def _areas(design: Flywheel, say: Stating) -> str:
    def signed(area: float, size: str) -> str:
        return f"+{size}" if area > 0 else size

    areas = design.areas or ()
    if design.angle_scale:
        sizes = listed(signed(area, _stated(area)) for area in areas)
        sizes += (
            f" square units. One unit of height stands for {say.amount(design.torque_scale, Dimension.TORQUE)}, and "
            f"one unit of length for {say.angle(design.angle_scale)}"
        )
    else:
        sizes = listed(signed(area, say.amount(area, Dimension.ENERGY)) for area in areas)
    mean = f" of {say.amount(design.mean_torque, Dimension.TORQUE)}" if design.mean_torque else ""
    return (
        f"{_whose_torque(design)} is plotted through a cycle of {say.angle(design.cycle)}. The loops above (+) and "
        f"below (−) its mean{mean} have these areas, in order: {sizes}."
    )


def _harmonics(design: Flywheel, _say: Stating) -> str:
    assert design.harmonics
    unit = shown_unit(Dimension.TORQUE, design.units)
    terms = [_stated(design.mean_torque / unit.size)] if design.mean_torque else []
    for order, *amplitudes in design.harmonics.rows.tolist():
        angle = "θ" if order == 1 else f"{order:g}θ"
        for function, amplitude in zip(("sin", "cos"), amplitudes, strict=False):
            if amplitude:
                terms.append(
                    f"{'+' if amplitude > 0 else '−'} {_stated(abs(amplitude) / unit.size)} {function} {angle}"
                )
    series = " ".join(terms).removeprefix("+ ")
    above = "" if design.mean_torque else ", above its mean,"
    return f"{_whose_torque(design)}{above} is T = ({series}) {unit.name}, where θ is the crank's angle."


def _engine(design: Flywheel, say: Stating) -> str:
    rod = f"a connecting rod of {say.length(design.rod)}" if design.rod else "a rod that is taken as infinitely long"
    sizes = f"has a crank of {say.length(design.crank or 0)} and {rod}."
    if design.forces:
        words = (
            f"An engine {sizes} The gas force on a piston, toward the crank, varies in straight lines between the "
            "values given. Angles are from the inner dead center."
        )
    else:
        words = f"A {'double' if design.double_acting else 'single'}-acting steam engine {sizes}"
        if design.power:
            words += f" The whole engine gives {say.amount(design.power, Dimension.POWER)}."
        force = say.amount(design.piston_force, Dimension.FORCE) if design.piston_force else "constant"
        until = "throughout the stroke"
        if design.cutoff < 1:
            until = f"until the cut-off at {percent(design.cutoff)} of the stroke, and then falls by Boyle's law"
        words += f" The force on a piston is {force} {until}."
    if design.reciprocating_mass:
        mass = say.amount(design.reciprocating_mass, Dimension.MASS)
        words += f" The reciprocating mass is {mass}{' in each cylinder' if len(design.lags) > 1 else ''}."
    return words


def _press(design: Flywheel, say: Stating) -> str:
    if design.motor_power:
        rate = f"holes as often as its motor of {say.amount(design.motor_power, Dimension.POWER)} allows"
    elif design.holes_per_minute:
        rate = f"{_stated(design.holes_per_minute)} holes a minute"
    else:
        cycle = f"{_stated(design.cycle / 360)} turns" if design.cycle % 180 == 0 else say.angle(design.cycle)
        rate = f"one hole in every {cycle if design.cycle != 360 else 'turn'} of its flywheel"
    if design.punching:
        spread = f"{percent(design.punching)} of {'that cycle' if rate.startswith('one') else 'its cycle'}"
    else:
        spread = say.amount(design.punching_time or 0, Dimension.TIME)
    work = say.amount(design.work or 0, Dimension.ENERGY)
    return f"A press punches {rate}. Each hole takes {work}, spread evenly over {spread}."


def _energy(design: Flywheel, say: Stating) -> str:
    subject = "A machine takes" if design.driven else "An engine gives"
    words = f"{subject} a torque that varies."
    if design.power:
        words = f"{subject} {say.amount(design.power, Dimension.POWER)}, in cycles of {say.angle(design.cycle)}."
    if design.energy_coefficient:
        return f"{words} Its coefficient of fluctuation of energy is {_stated(design.energy_coefficient)}."
    return f"{words} Its fluctuation of energy is {say.amount(design.energy_fluctuation or 0, Dimension.ENERGY)}."


def _other_cylinders(design: Flywheel, say: Stating) -> str:
    lags = design.lags
    if len(lags) > 1:
        return f"It has {len(lags)} equal cylinders, whose cranks lag by {listed(map(say.angle, lags))}."
    return f"Its crank lags by {say.angle(lags[0])}." if lags[0] else ""


def _wheel(model: FlywheelModel, say: Stating) -> str:
    design = model.design
    words = f"The {'load' if design.sense > 0 else 'driving torque'} is steady. "
    if design.type is Type.PRESS and design.speed_before:
        words += f"Just before the blow the speed is {say.speed(design.speed_before)}"
        mean = "its mean"
    else:
        words += f"The mean speed is {say.speed(model.mean_speed)}"
        mean = "that"
    if design.fluctuation:
        words += f", and its whole range may be {percent(design.fluctuation)} of {mean}"
    elif design.inertia:
        words += f". The flywheel's moment of inertia is {say.amount(design.inertia, Dimension.INERTIA)}"
    share = "all" if design.rim_share == 1 else percent(design.rim_share)
    if design.rim_mass:
        rim = f"mass {say.amount(design.rim_mass, Dimension.MASS)}"
    else:
        rim = f"density {say.amount(design.density, Dimension.DENSITY)}"
    return (
        f"{words}. The rim, of {rim}, has a mean radius of {say.length(model.rim.radius)}, and gives "
        f"{share} of the inertia."
    )


def _tables(design: Flywheel) -> list[DataTable]:
    def table(title: str, rows: Floats, dimension: Dimension) -> list[DataTable]:
        unit = shown_unit(dimension, design.units)
        cells = [(f"{_stated(angle)}°", _stated(value / unit.size)) for angle, value in rows.tolist()]
        return [DataTable(title, [("Crank angle", f"{title.removeprefix('The ').capitalize()} ({unit.name})"), *cells])]

    if design.type is Type.TABLE and design.points:
        return table("The torque", torque_cycle(design.points).rows, Dimension.TORQUE)
    if design.type is Type.ENGINE and design.forces:
        return table("The gas force", force_cycle(design.forces).rows, Dimension.FORCE)
    return []
