"""An engine's problem in words."""

import math
from collections.abc import Iterator

from kinedraft.balancing.design import Balancing
from kinedraft.balancing.measures import amount_in
from kinedraft.balancing.reciprocating.cylinders import has_planes, shakes_along_one_line
from kinedraft.balancing.reciprocating.design import CylinderRow
from kinedraft.balancing.reciprocating.model import EngineModel
from kinedraft.balancing.reciprocating.results import TRAIN_SPEEDS, results
from kinedraft.balancing.rotating.problem import which_answer
from kinedraft.balancing.shared_fields import Type
from kinedraft.errors import listed
from kinedraft.mechanism.problem import GIVEN_DIGITS, DataTable, Problem, Stating
from kinedraft.units.dimensions import Dimension
from kinedraft.units.showing import format_number, shown_unit

LARGEST_DENOMINATOR = 10  # of a fraction that is written as one
MOST_ROWS_IN_WORDS = 5
# The heading, the dimension and the phrase of each field of a row.
COLUMNS = {
    "angle": ("Crank's angle", Dimension.ANGLE, "its crank at {}"),
    "axis": ("Axis", Dimension.ANGLE, "its axis at {}"),
    "plane": ("Plane", Dimension.LENGTH, "its plane at {}"),
    "mass": ("Mass", Dimension.MASS, "a reciprocating mass of {}"),
    "crank": ("Crank", Dimension.LENGTH, "a crank of {}"),
    "rod": ("Rod", Dimension.LENGTH, "a rod of {}"),
    "revolving_mass": ("Revolving", Dimension.MASS, "a revolving mass of {}"),
}


def problem(model: EngineModel) -> Problem:
    """Return the problem, as a paper would set it."""
    design = model.design
    say = Stating(model.units)
    sentences = [_layout(design, say), *_rows(design, say), *_spacing(design, say), *_moving_parts(design, say)]
    sentences += [*_balance(design, say), *_running(model, say)]
    if model.rotor and (choice := which_answer(model.rotor).strip()):
        sentences.append(choice)
    if design.stated_angle is not None:
        start = "top dead center" if design.type is Type.SINGLE_CYLINDER else "the center line"
        sentences.append(f"The shaft is at θ = {say.angle(design.stated_angle)} from {start}.")
    tables = [_table_of(design)] if len(design.cylinders) > MOST_ROWS_IN_WORDS else []
    return Problem(" ".join(sentences), _task(model), _to_find(model), tables)


def _layout(design: Balancing, say: Stating) -> str:
    count = len(design.throws)
    angles = listed(say.angle(angle) for angle in design.throws)
    match design.type:
        case Type.SINGLE_CYLINDER:
            return "An engine has a single cylinder."
        case Type.IN_LINE if design.firing_order:
            return (
                f"A {design.cycle} engine has {count} cylinders in line, "
                f"which fire evenly in the order {design.firing_order}."
            )
        case Type.IN_LINE:
            return f"An engine has {count} cylinders in line, with their cranks at {angles}."
        case Type.V_ENGINE:
            banks = f"A V engine has {2 * count} cylinders, in two banks {say.angle(design.v_angle or 0.0)} apart."
            if not design.crank_angles:
                return f"{banks} Both rods are on one crankpin."
            return f"{banks} The cranks are at {angles}, and each carries two rods."
        case Type.RADIAL:
            return f"A radial engine has {design.count} equally spaced cylinders, with all their rods on one crankpin."
        case Type.LOCOMOTIVE:
            return f"An uncoupled locomotive has {count} cylinders, with their cranks at {angles}."
    count = len(design.cylinders)
    cylinders = "one cylinder" if count == 1 else f"{count} cylinders"
    if design.unknowns:
        return f"An engine has {cylinders} in line, whose primary forces and couples are to cancel."
    return f"An engine has {cylinders}. Angles are from its center line, in the sense of rotation."


def _rows(design: Balancing, say: Stating) -> Iterator[str]:
    """Yield a sentence for each cylinder, unless there are enough for a table."""
    if len(design.cylinders) > MOST_ROWS_IN_WORDS:
        return
    for number, row in enumerate(design.cylinders, 1):
        stated = row.data()
        phrases = [
            phrase.format(say.amount(stated[key], dimension))
            for key, (_, dimension, phrase) in COLUMNS.items()
            if key in stated
        ]
        if phrases:
            yield f"Cylinder {number} has {listed(phrases)}."


def _spacing(design: Balancing, say: Stating) -> Iterator[str]:
    if len(design.throws) > 1 and design.gaps:
        yield f"From each crank to the next is {listed(say.length(gap) for gap in design.gaps)}."
    elif len(design.throws) > 1 and design.pitch:
        yield f"The cranks are {say.length(design.pitch)} apart."
    if design.type is Type.LOCOMOTIVE:
        yield f"They are central between the wheels A and B, which are {say.length(design.wheel_spacing or 0.0)} apart."
        if design.wheel_diameter:
            yield f"The wheels are {say.length(design.wheel_diameter)} in diameter."


def _moving_parts(design: Balancing, say: Stating) -> Iterator[str]:
    sizes = []
    if design.stroke:
        sizes.append(f"the stroke is {say.length(design.stroke)}")
    elif design.crank:
        sizes.append(f"the crank's radius is {say.length(design.crank)}")
    if design.rod_ratio and design.rod_for(1.0):
        sizes.append(f"the rod is {format_number(design.rod_ratio, GIVEN_DIGITS)} cranks long")
    elif design.rod and design.rod_for(1.0):
        sizes.append(f"the rod is {say.length(design.rod)} long")
    if design.reciprocating_mass:
        sizes.append(f"the reciprocating mass is {say.amount(design.reciprocating_mass, Dimension.MASS)}")
    if sizes and design.type is Type.SINGLE_CYLINDER:
        yield f"T{listed(sizes)[1:]}."
    elif sizes:
        is_excepted = design.type is Type.ENGINE and any(_overrides(design, row) for row in design.cylinders)
        yield f"{'Where no other is given' if is_excepted else 'For each cylinder'}, {listed(sizes)}."
    if design.revolving_mass and design.type is not Type.ENGINE:
        where = f"a radius of {say.length(design.revolving_radius)}" if design.revolving_radius else "its pin"
        crank = "Each crank" if len(design.throws) > 1 else "The crank"
        yield f"{crank} has a revolving mass of {say.amount(design.revolving_mass, Dimension.MASS)} at {where}."


def _overrides(design: Balancing, row: CylinderRow) -> bool:
    return bool(
        (row.crank and design.crank_radius)
        or (row.rod and design.rod_for(1.0))
        or (row.mass and design.reciprocating_mass)
    )


def _balance(design: Balancing, say: Stating) -> Iterator[str]:
    radius = f"a radius of {say.length(design.balance_radius)}" if design.balance_radius else "the crank's radius"
    has_several = len(design.throws) > 1 or design.type is Type.ENGINE
    place = "in each wheel" if design.type is Type.LOCOMOTIVE else f"opposite {'each' if has_several else 'the'} crank"
    if design.balanced is not None:
        rows = design.cylinders if design.type is Type.ENGINE else (design,)
        revolving = "all the revolving mass and " if any(row.revolving_mass for row in rows) else ""
        yield (
            f"A mass {place}, at {radius}, is to balance {revolving}"
            f"{_share(design.balanced)} of the reciprocating mass."
        )
    elif design.stated_balance_mass:
        yield f"A balance mass of {say.amount(design.stated_balance_mass, Dimension.MASS)} is {place}, at {radius}."


def _share(fraction: float) -> str:
    """Return a fraction as a percentage, or as "2/3" if that is exact and a percentage would not be."""
    if not math.isclose(100 * fraction, round(100 * fraction, 2)):
        for denominator in range(3, LARGEST_DENOMINATOR):
            if math.isclose(fraction * denominator, round(fraction * denominator)):
                return f"{round(fraction * denominator)}/{denominator}"
    return f"{format_number(100 * fraction, GIVEN_DIGITS)}%"


def _running(model: EngineModel, say: Stating) -> Iterator[str]:
    design = model.design
    if design.type is Type.LOCOMOTIVE and design.train_speed:
        speed = amount_in(design.train_speed * model.units.meters, TRAIN_SPEEDS[model.units], GIVEN_DIGITS)
        yield f"The train runs at {speed}."
    elif design.speed:
        yield f"The shaft turns at {say.speed(design.speed)}."
    elif _asks_for_forces(model):
        yield "Take the shaft's speed as 1 rad/s."
    if design.type is Type.LOCOMOTIVE:
        if design.wheel_load:
            yield f"Each wheel carries {say.amount(design.wheel_load, Dimension.FORCE)}."
    elif has_planes(model.cylinders) and _asks_for_forces(model):
        plane = (
            "the middle plane" if design.couples_about is None else f"the plane at {say.length(design.couples_about)}"
        )
        first = ", with the first crank at 0" if design.couples_about is not None and not design.cylinders else ""
        yield f"Take {'secondary ' if model.rotor else ''}couples about {plane}{first}."


def _asks_for_forces(model: EngineModel) -> bool:
    return not model.rotor or any(effect.order == 2 for effect in model.harmonics)


def _table_of(design: Balancing) -> DataTable:
    """A value that is to be found is a question mark, and one that is the engine's is a dash."""
    unknowns = design.unknowns
    unknown_keys = {key for _, key in unknowns}
    keys = [key for key in COLUMNS if key in unknown_keys or any(key in row.data() for row in design.cylinders)]
    units = {key: shown_unit(COLUMNS[key][1], design.units) for key in keys}
    rows = [["Cylinder", *(f"{COLUMNS[key][0]} ({units[key].name})" for key in keys)]]
    for index, row in enumerate(design.cylinders):
        cells = [str(index + 1)]
        for key in keys:
            value = getattr(row, key)
            missing = "?" if (index, key) in unknowns else "–"
            cells.append(missing if value is None else format_number(value / units[key].size, GIVEN_DIGITS))
        rows.append(cells)
    return DataTable("Cylinders", rows)


def _task(model: EngineModel) -> str:
    design = model.design
    if design.type is Type.SINGLE_CYLINDER:
        return "Draw the forces on the shaft."
    if design.type is Type.LOCOMOTIVE or model.rotor or shakes_along_one_line(model.cylinders):
        has_couples = model.rotor.plan.has_couples if model.rotor else has_planes(model.cylinders)
        return f"Draw the {'force and couple polygons' if has_couples else 'polygons of the forces'}."
    return "Draw the direct and reverse cranks."


def _to_find(model: EngineModel) -> dict[str, str]:
    design = model.design
    wanted = {
        f"{index + 1}.{key}": f"the {key} of {'crank' if key == 'angle' else 'cylinder'} {index + 1}"
        for index, key in design.unknowns
    }
    wanted |= {
        "balance_mass": "the balance mass",
        **{f"{each.name}.balance_mass": f"the balance mass of cylinder {each.name}" for each in model.cylinders},
        "A.mass": "the balance mass in A",
        "A.angle": "the angle of A",
        "B.mass": "the balance mass in B",
        "B.angle": "the angle of B",
        "hammer_blow": "the hammer blow",
        "tractive_variation": "the variation of the tractive effort",
        "swaying_couple": "the swaying couple",
        "lifting_train_speed" if design.wheel_diameter else "lifting_speed": "the speed at which a wheel lifts",
    }
    for effect in model.harmonics:
        wanted[effect.name] = f"the greatest {effect.words}"
        if design.type is not Type.SINGLE_CYLINDER and not has_planes(model.cylinders):
            wanted[f"least_{effect.name}"] = f"the least {effect.words}"
    if design.stated_angle is not None:
        wanted["resultant_force"] = "the resultant force at θ"
    given = {name for name, _ in results(model)}
    return {name: words for name, words in wanted.items() if name in given}
