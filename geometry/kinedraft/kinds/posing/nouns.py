"""A field's name as a sentence has it, such as "the follower's offset". Its label leans on the inspector's headings."""

import re

from kinedraft.document.design import Design
from kinedraft.document.field_names import AXES, NamedField
from kinedraft.document.fields import Count, Numbers
from kinedraft.field_paths import FieldPath
from kinedraft.units.dimensions import Dimension

# The keys that are no nouns, or not the right ones. Each is known by itself, or with its table or its kind before it.
_NOUNS = {
    "acceleration": "angular acceleration",
    "four-bar.angle": "crank angle",
    "slider-crank.angle": "crank angle",
    "driver.angle": "angle",
    "arm_crank": "crank angle",
    "back_arm": "second arm",
    "belt_mass": "belt's mass per unit length",
    "bend": "angle of bend",
    "center_inside": "offset of center",
    "candidate": "candidate's number",
    "choice": "choice",
    "cutoff": "cut-off",
    "dashpot": "dashpot's damping",
    "damping": "damping ratio",
    "fewest_teeth": "least number of teeth",
    "fluctuation": "coefficient of fluctuation",
    "follower_lobes": "number of the follower's lobes",
    "groove.rim": "rim width",
    "forces.size": "size",
    "gravity": "acceleration of gravity",
    "gyration": "radius of gyration",
    "pin_friction": "coefficient of friction at the pins",
    "slider_friction": "coefficient of friction at the slider",
    "slider_mass": "slider's mass",
    "springs.damping": "damping",
    "ground": "distance between the fixed pivots",
    "ground_angle": "angle of the fixed link",
    "handle": "handle's radius",
    "impulse": "angle of impulse",
    "inertia": "moment of inertia",
    "k": "constant",
    "lead_screw": "lead of the lead screw",
    "least_transmission": "least transmission angle",
    "link_at": "fraction",
    "lock": "angle of lock",
    "max_tension": "greatest tension",
    "most_teeth": "greatest number of teeth",
    "parts": "number of parts of rope",
    "pencil": "pencil's distance",
    "punching": "fraction",
    "radial_teeth": "number of teeth",
    "rake": "angle of overhang",
    "rim_aspect": "ratio of the rim's width to its depth",
    "roll": "angle of roll",
    "run_out": "run-out",
    "run_up": "run-up time",
    "second_parts": "number of parts in the second tackle",
    "self_regulation": "self-regulation",
    "shift": "profile shift",
    "sized_step": "number of the step",
    "speed_rise": "rise in speed",
    "spread": "number of half pitches",
    "start": "starting angle",
    "threads_per_inch": "number of threads per inch",
    "wrap": "angle of wrap",
}
# A length whose key ends in none of these is named for a thing, as `crank` is, or for a place, as `block_at` is.
_LENGTHS = re.compile(
    "(addendum|axis|backlash|bore|breadth|clearance|dedendum|depth|diameter|distance|eccentricity|extension|height"
    "|lash|lead|length|lift|module|offset|pitch|radius|size|stroke|thickness|travel|width)$"
)
_BARS = ("arm", "coupler", "crank", "lever", "link", "rocker", "rod", "sleeve_arm")
_PLACES = ("at", "x", "top", "lowest", "middle", "position", "top_dead_center", "at_displacement")
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth")
_NO_OWNERS = ("loads", "hunting", "machining")  # these tables only gather some fields
_OWNERS = {"first": "first vector", "second": "second vector", "frame_plate": "frame plate"}
_PARTS_THAT_MAY_BE_DRIVEN = {"belt-drive": "pulley", "chain-drive": "sprocket"}


def noun_for(design: Design, named: NamedField) -> str:
    """Return words for a field that can follow "Find", such as "the number of teeth of gear D"."""
    if named.entry:
        return _entry_noun(design, named)
    path = named.field
    if path[0] == "links" and "-" in str(path[-1]):
        return f"the length {str(path[-1]).replace('-', '')}"
    quantity = _quantity(design, named)
    owner = _owner(design, path[:-1])
    if not owner:
        return f"the {quantity}"
    return f"{owner}'s {quantity}" if owner.startswith("the ") else f"the {quantity} of {owner}"


def _entry_noun(design: Design, named: NamedField) -> str:
    """Return words for one number of a point or of a list."""
    *points, last = named.entry
    key = str(named.field[-1])
    if isinstance(named.spec, Numbers):
        sort = key.replace("_", " ")
        sort = "radius" if sort == "radii" else sort.removesuffix("s")
        return f"the {_ORDINALS[last]} {sort}" if last < len(_ORDINALS) else f"the {sort} number {last + 1}"
    if named.dimension_in(design) is not Dimension.LENGTH:  # a pair that is no point, such as the ends of a swing
        return f"the {_ORDINALS[last]} value of the {key.replace('_', ' ')}"
    if points:
        return f"the {AXES[last]} coordinate of point {points[0] + 1}"
    point = f"point {key}" if key[0].isupper() else f"the {key.replace('_', ' ')}"
    return f"the {AXES[last]} coordinate of {point}"


def _quantity(design: Design, named: NamedField) -> str:
    path = named.field
    spec = named.spec
    key = str(path[-1])
    holder = design.kind if len(path) == 1 else path[0]
    if noun := _NOUNS.get(f"{holder}.{key}") or _NOUNS.get(key):
        return noun
    words = key.replace("_", " ")
    if isinstance(spec, Count):
        return f"number of {words}"
    dimension = named.dimension_in(design)
    if key in _PLACES or key.endswith("_at"):
        return {Dimension.ANGLE: "angle", Dimension.LENGTH: "distance"}.get(dimension, "value")
    if key == "friction" and dimension is Dimension.RATIO:
        return "coefficient of friction"
    if named.is_number and dimension is Dimension.LENGTH and not _LENGTHS.search(key):
        return f"{words} length" if key in _BARS else "length"
    return words


def _owner(design: Design, holder: FieldPath) -> str:
    """Return words for the table or the row that holds a field, such as "the pinion" or "segment 2"."""
    if not holder or holder[0] in _NO_OWNERS:
        return ""
    table = str(holder[0])
    if len(holder) == 1:
        part = _PARTS_THAT_MAY_BE_DRIVEN.get(design.kind, "gear") if table == "driven" else ""
        return f"the {_OWNERS.get(table, table.replace('_', ' '))} {part}".rstrip()
    if holder[-1] == "keyway":
        return "the keyway"
    row = holder[1]
    sort = "mass" if table == "masses" else table.removesuffix("s").replace("_", " ")
    if isinstance(row, int):
        return f"{sort} {row + 1}"
    return f"{sort} {row}" if row[:1].isupper() or len(row) == 1 else f"the {row}"
