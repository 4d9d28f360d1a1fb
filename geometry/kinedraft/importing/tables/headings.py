"""What the words of a heading or a title say: the quantity in a column, its unit, and whose degrees it counts."""

import re
import unicodedata
from collections.abc import Iterable

from kinedraft.importing.choices import Degrees, Unit

# These are searched for in `plain_words`. Besides English they have the usual German, French and Spanish.
ANGLE = (
    r"angle|\bang\b|\bdeg|°|θ|φ|theta|\bphi\b|winkel"
    r"|[áa]ngulo|crank|\bca[d]?\b|\brad(ians?)?\b|\bgra[du]|rotation|угол|角|hoek|angolo"
)
LIFT = (
    r"lift|\bdisp|\brise\b|hub\b|levée|alzada|stroke|travel|height|^[sh]\b|follower|tappet|valve"
    r"|intake|inlet|exhaust|einlass|auslass|\blobe|swing"
)
SWING = r"swing|schwing|oscillat|\bpsi\b|ψ|(rocker|follower|arm|lever) (angle|rotation)"
RADIUS = r"radius|radial|rayon|radio\b|^r[a-z]?\b|\brho\b|ρ"
PITCH = r"pitch|prime|(roller|follower) cent|\btrace\b|\broller\b"
CUTTER = r"cutter|\btool\b|grind|wheel"
# In a title, where "roller" alone would only be giving its size.
PATH_OF_A_CENTER = r"pitch (curve|line|points|coord)|(roller|follower|probe|ball|cutter|tool) (cent|path)|uncompensated"
PROFILE = r"profil|contour|kontur|surface|outline|working|contact|\bcam\b"
OPENING = r"\bopen|öffn|ouvert|apertura|\b[ie]vo\b|leading"
CLOSING = r"\bclos|schlie|fermet|cierre|\b[ie]vc\b|trailing"
DURATION = r"duration|interval|\bspan\b|\bbeta\b|β|dauer"
SHARE = r"%|percent|fraction|normali[sz]ed|\bshare"
TIME = r"\btime\b|\bzeit|\bm?sec|[(\[]m?s[)\]]|^t\b"
COUNTER = r"^(no|nr|n|i|idx|id|#|index|row|point|pt|step|station|sample|segment)\b(?!.*(deg|°))"
ENGINE = r"valve|intake|inlet|exhaust|\b[ab]?[tb]dc\b|engine|ventil"
# A rate of the lift, or something else that is tabulated beside it.
OTHER_QUANTITY = (
    r"\bvel|speed|\bacc|jerk|geschw|beschl|pressure|curvature|force|torque|stress|\bload|flow|coeff|error|deviation|diamet"
    r"|\bd ?2? ?[sy] ?/|^[a-zψ]['′″]|(mm|in|m|thou|rad|deg|°) ?(/|per ) ?(s|deg|rad|°)"
    r"|\b(mm|in) (s|deg|rad)\d?\b"
)
RATE_LETTER = r"^[vaj]\b"  # which may also just name a lobe

_LENGTH_WORDS = {
    Unit.MM: r"mm|millimet\w+|мм|毫米",
    Unit.CM: r"cm|centimet\w+|см|厘米",
    Unit.UM: r"[μu]m|microns?|micromet\w+",
    Unit.THOU: r"thou|thousandths(?: of an inch)?|mils?",
    Unit.IN: r"inch(?:es)?|zoll|pulg\w*|pouces?|ins?(?!\.? +[\w°])",
    Unit.FT: r"ft|feet|foot",
    Unit.M: r"met(?:er|re)s?|m|м",
}
_ANY_LENGTH = "|".join(f"(?P<{unit.name}>{words})" for unit, words in _LENGTH_WORDS.items())
_LENGTH = re.compile(rf"(?<![^\W\d])(?<!/)(?:{_ANY_LENGTH})(?![\w/])")
_INCH_MARK = re.compile(r"(?:(?<=[\d(\[ ])(?:\"|′′|”)(?![\w\"]))")
_STEP = re.compile(r"(?<![\d.,])(?:0?[.,](?P<zeros>0{0,5})1|1/1(?P<tens>0{1,6})) ?(mm|in|\")")
_CRANK = r"crank|kurbel|\bcad?\b|° ?kw\b|vilebrequin|cig[üu]e|engine|\bcrk|曲轴|коленч?[ав]|\b[ab]\.?[tb]\.?d\.?c\b"
_CAM = r"\bcam|nocken|° ?nw\b"
_PLAIN_ANGLE = r"angles?|ang|deg\w*|theta|phi|alpha|[θφαa]|x|position|rotation|winkel|grad|rad\w*|in|of|shaft|input"
_FACTOR = re.compile(r"(?:(?<![a-z])[x×*]|/) ?(?:10+|1e-?\d|0[.,]0*1)(?![\d.,])|\b10 ?\^|\b10+ ?(?:[x×*](?![a-z])|ths)")
_DEGREES_OF = r"({0})\w*[ -]*(shaft )?(deg|angle|°|winkel)|(degrees|angles?) (\w+ ){{0,3}}({0})"
_ABOUT_THE_TABLE = r"\b(units?|dimensions|values|lengths|coordinates|lifts?|displacements?|einheit|all)\b"


def plain_words(text: str) -> str:
    """Put a heading in small letters, with spaces between its words: "PitchX_mm" becomes "pitch x mm"."""
    text = unicodedata.normalize("NFKC", text.replace("º", "°"))
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text)
    return " ".join(text.replace("_", " ").lower().split())


def says(pattern: str, text: str) -> bool:
    """Tell whether a heading or a title has one of the words in a pattern of this module."""
    return bool(re.search(pattern, plain_words(text)))


def axis_letter(heading: str) -> str:
    """Return "x" or "y" for the heading of a coordinate, such as "Profile X" or "yc", and else nothing."""
    match = re.search(r"\b([xy])(?:[a-z]?\d*|pitch|prof\w*|cam|pos\w*|coord\w*)\b(?! ?\d)", plain_words(heading))
    return match[1] if match else ""


def length_unit(heading: str) -> Unit | None:
    """Return the unit of length that a heading names."""
    return next((unit for unit, _ in _lengths_in(plain_words(heading))), None)


def may_name_a_unit(heading: str) -> bool:
    """Tell whether a heading has something in brackets, or words in a script that is not understood here."""
    return says(r"[(\[][^\W\d_].*[)\]]|[\u0400-\u1fff\u2e80-\ufffd]", heading) and not says(
        r"\((θ|φ|theta|t)\)", heading
    )


def has_a_factor(heading: str) -> bool:
    """Tell whether a heading has a factor such as x100, which may have been applied already or may have to be."""
    return counting_step(heading) == 1 and bool(_FACTOR.search(plain_words(heading)))


def is_plain_angle(heading: str) -> bool:
    """Tell whether a heading says only that its column is an angle, and has no word that might say whose."""
    return all(re.fullmatch(_PLAIN_ANGLE, word) for word in re.findall(r"[^\W\d]+|\ufffd", plain_words(heading)))


def angle_unit(heading: str) -> Unit | None:
    """Return the unit of angle that a heading names."""
    if says(r"\brad(ians?|s)?\b", heading):
        return Unit.RAD
    return Unit.DEG if says(r"\bdeg|°|\bgrad", heading) else None


def counting_step(heading: str) -> float:
    """Return what one count stands for, under a heading such as "0.01 mm" or "1/1000 in"; or else 1."""
    match = _STEP.search(heading.lower())
    if not match:
        return 1.0
    decimals = len(match["tens"]) if match["tens"] else len(match["zeros"]) + 1
    return 10.0**-decimals


def units_in_titles(titles: Iterable[str]) -> tuple[list[Unit], list[Unit]]:
    """Return the units that are stated for the table, as in "Units: inch", and those of other sizes, as in "40 mm"."""
    stated = []
    hinted = []
    for title in map(plain_words, titles):
        for unit, before in _lengths_in(title):
            if re.search(r"\d\.? ?$", before):
                hinted.append(unit)
            elif re.search(_ABOUT_THE_TABLE, before) or (before.endswith((" in ", "(", "[")) and _is_bare(before)):
                stated.append(unit)
            elif unit is not Unit.M and not re.fullmatch(r"ins?\b.*", title[len(before) :]):  # too short to go by
                hinted.append(unit)
    return list(dict.fromkeys(stated)), list(dict.fromkeys(hinted))


def _is_bare(before: str) -> bool:
    """A unit after the name of another size, as in "Base radius (mm)", is that size's."""
    return not re.search(r"radius|diamet|\bdia\b|circle|roller|bore|width|offset|lash", before)


def _lengths_in(words: str) -> list[tuple[Unit, str]]:
    """List each unit of length in plain words, with the words before it."""
    found = [(Unit[match.lastgroup or ""], words[: match.start()]) for match in _LENGTH.finditer(words)]
    if words.count('"') < 2 or re.search(r'\d"', words):  # or they are quotation marks
        found += [(Unit.IN, words[: match.start()]) for match in _INCH_MARK.finditer(words)]
    return found


def degrees_in_heading(heading: str) -> Degrees | None:
    """Tell whose degrees the heading of an angle names, if it names just one."""
    return _one_of(crank=says(_CRANK, heading), cam=says(_CAM, heading))


def degrees_in_titles(titles: Iterable[str]) -> Degrees | None:
    """Tell whose degrees the titles name. The word "cam" alone is no evidence, since every such table is of one."""
    lines = list(titles)
    crank = any(says(_DEGREES_OF.format("crank|kurbel"), line) for line in lines)
    cam = any(says(_DEGREES_OF.format(r"\bcam|nocken"), line) for line in lines)
    return _one_of(crank=crank, cam=cam)


def _one_of(*, crank: bool, cam: bool) -> Degrees | None:
    if crank == cam:
        return None
    return Degrees.CRANK if crank else Degrees.CAM
