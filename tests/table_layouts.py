"""Random cams, written as tables in the layouts that people use. Nothing here comes from the engine."""

import random
from typing import NamedTuple

import numpy as np
import openpyxl

LENGTHS = {"mm": 1.0, "in": 25.4, "cm": 10.0, "m": 1000.0, "thou": 0.0254}
SPELLINGS = {
    "mm": ["mm", "millimeters"],
    "in": ["in", "inch", "inches"],
    "cm": ["cm"],
    "m": ["m", "meters"],
    "thou": ["thou"],
}
DECIMALS = {"mm": 4, "in": 5, "cm": 5, "m": 7, "thou": 2}
ANGLES = ["Angle", "Cam angle", "theta", "θ", "Degrees", "CamAngle", "cam_angle", "Position", "Winkel", "deg"]
CRANKS = ["Crank angle", "CA", "Crank deg", "crank_angle", "Kurbelwinkel"]
LIFTS = ["Lift", "Displacement", "s", "y", "Follower lift", "Hub", "h", "Rise", "Valve lift", "tappet_lift"]
RATES = [("Velocity", "Acceleration", "Jerk"), ("v", "a", "j"), ("ds/dθ", "d2s/dθ2", "d3s"), ("y'", "y''", "y'''")]


class Motion(NamedTuple):
    """A cycloidal rise and return, in millimeters and cam degrees."""

    stroke: float
    start: float
    rise: float
    top: float
    fall: float

    def __call__(self, angles):
        def cycloid(share):
            share = np.clip(share, 0, 1)
            return share - np.sin(2 * np.pi * share) / (2 * np.pi)

        gone = (np.asarray(angles, float) - self.start) % 360
        return self.stroke * (cycloid(gone / self.rise) - cycloid((gone - self.rise - self.top) / self.fall))

    def rate(self, angles, order):
        """By the radian."""
        if not order:
            return self(angles)
        return (self.rate(angles + 0.05, order - 1) - self.rate(angles - 0.05, order - 1)) / np.radians(0.1)

    @property
    def end(self):
        return self.start + self.rise + self.top + self.fall


class Case(NamedTuple):
    columns: list  # of (heading, unit, cells)
    motion: object  # from cam degrees to the true lift in millimeters, or in degrees of swing
    labeled: bool  # it says all that is needed, and so must be read with no question
    titles: tuple = ()
    choices: dict | None = None  # that say what the table cannot
    within: float = 0.01
    swings: bool = False


def random_motion(chance, top=None):
    top = chance.choice([0, 0, 24, 48]) if top is None else top
    rise, fall = (chance.choice([60, 72, 84, 96]) for _ in range(2))
    return Motion(chance.choice([6, 8.5, 11, 18, 25]), chance.choice([0, 12, 36, 60]), rise, top, fall)


def numbers(values, decimals):
    return [f"{value + 0:.{decimals}f}" for value in np.round(values, decimals)]


class Units:
    """A unit of length, and where the table states it."""

    def __init__(self, chance, headed):
        self.name = chance.choice(["mm", "mm", "mm", "in", "in", "cm", "m", "thou"])
        place = chance.choice(["heading", "heading", "title", "nowhere"] if headed else ["title", "nowhere"])
        word = chance.choice(SPELLINGS[self.name])
        forms = ["Units: {}", "All dimensions in {}", "# lengths in {}", "Cam 14 ({})"]
        self.titles = (chance.choice(forms).format(word),) if place == "title" else ()
        self.in_heading = self.name if place == "heading" else ""
        self.stated = place != "nowhere"

    def column(self, heading, millimeters):
        return heading, self.in_heading, numbers(millimeters / LENGTHS[self.name], DECIMALS[self.name])


def angle_column(chance, angles, headed, *, whole):
    """Return the column, and whether it says enough. An unheaded lobe in crank degrees must pass 360° to show it."""
    sort = chance.choice(["cam", "cam", "crank", "radians"])
    if sort == "crank" and (headed or 2 * angles.max() > 362):
        return (chance.choice(CRANKS), "", numbers(2 * angles, 0)), whole or (headed and angles.min() > 0)
    if sort == "radians" and (headed or whole):
        return (chance.choice(ANGLES[:4]), "rad", numbers(np.radians(angles), 7)), True
    heading = chance.choice(ANGLES)
    return (heading, chance.choice(["", "deg", "°"]), numbers(angles, 0)), whole or "am" in heading


def some_angles(chance, motion, *, lobe):
    step = chance.choice([1, 2, 3, 4])
    if lobe:
        return np.arange(motion.start, motion.end + 1, step)
    return np.arange(0, 360 + chance.choice([0, 1]), step)


def lifts(chance, headed):
    motion = random_motion(chance)
    lobe = chance.random() < 0.3
    angles = some_angles(chance, motion, lobe=lobe)
    units = Units(chance, headed)
    angle, enough = angle_column(chance, angles, headed, whole=not lobe)
    columns = [angle, units.column(chance.choice(LIFTS), motion(angles))]
    if chance.random() < 0.15:
        columns.reverse()
    per, size = chance.choice([("rad", 1.0), ("deg", np.radians(1)), ("s", 31.4)])
    for order, name in enumerate(chance.choice(RATES)[: chance.choice([0, 0, 1, 2, 3])], 1):
        unit = f"{units.name}/{per}" if units.in_heading else ""
        columns.append((name, unit, numbers(motion.rate(angles, order) * size**order / LENGTHS[units.name], 9)))
    extra = chance.choice(["", "", "", "count", "time", "pressure"])
    if extra == "count":
        columns.insert(0, (chance.choice(["No.", "Point", "i"]), "", numbers(np.arange(angles.size) + 1, 0)))
    elif extra == "time":
        columns.insert(chance.choice([0, 1]), ("Time", "s", numbers(angles / 1800, 6)))
    elif extra == "pressure":
        slope = motion.rate(angles, 1) / (50 + motion(angles))
        columns.append(("Pressure angle", "deg", numbers(np.degrees(np.arctan(slope)), 3)))
    return Case(columns, motion, headed and units.stated and enough, units.titles)


def swings(chance, headed):
    motion = random_motion(chance)
    angles = some_angles(chance, motion, lobe=False)
    heading, unit = chance.choice([("Lift", "deg"), ("Swing", ""), ("Rocker angle", "°"), ("Follower angle", "deg")])
    columns = [("Cam angle", "deg", numbers(angles, 0)), (heading, unit, numbers(motion(angles), 4))]
    titles = () if headed else ("Oscillating follower",)
    return Case(columns, motion, headed, titles, swings=True)


def lobes(chance, headed):
    motions = [random_motion(chance), random_motion(chance)._replace(start=120, stroke=7.3)]
    angles = np.arange(0, 361, 2)
    units = Units(chance, headed)
    angle, _ = angle_column(chance, angles, headed, whole=True)
    names = chance.choice([("Intake", "Exhaust"), ("Lift 1", "Lift 2"), ("A", "B"), ("Inlet lift", "Exhaust")])
    first, second = (units.column(name, motion(angles)) for name, motion in zip(names, motions, strict=True))
    columns = [angle, first, second] if chance.random() < 0.6 else [angle, first, angle, second]
    return Case(columns, chance.choice(motions), False, units.titles)


def points(chance, headed):
    """The cam turns clockwise under a roller of 10 mm that stands above it."""
    motion = random_motion(chance)._replace(rise=120, fall=120, top=chance.choice([0, 30]))
    angles = np.arange(0, 360, chance.choice([1, 2, 3]))
    units = Units(chance, headed)
    way = 1j * np.exp(1j * np.radians(angles))
    pitch = (55 + motion(angles)) * way
    tangent = motion.rate(angles, 1) * way + 1j * pitch
    profile = pitch + 10j * tangent / np.abs(tangent)

    def pair(names, curve):
        return [units.column(names[0], curve.real), units.column(names[1], curve.imag)]

    sort = chance.choice(["xy", "angle xy", "both", "radius", *(["pitch"] if headed else [])])
    angle = ("Angle", "deg", numbers(angles, 0))
    choices = {"radius": "10 mm"}
    if sort == "radius":
        columns = [angle, units.column(chance.choice(["Radius", "r"]), 45 + motion(angles))]
        choices = {"tip": "knife-edge"}
    elif sort == "pitch":
        columns = pair(("Pitch X", "Pitch Y"), pitch)
    elif sort == "both":
        halves = [pair(chance.choice([("Pitch X", "Pitch Y"), ("x_pitch", "y_pitch")]), pitch)]
        halves.append(pair(chance.choice([("Profile X", "Profile Y"), ("CamX", "CamY"), ("x", "y")]), profile))
        chance.shuffle(halves)
        columns = [angle, *halves[0], *halves[1]]
    else:
        columns = pair(chance.choice([("x", "y"), ("X", "Y"), ("Xc", "Yc")]), profile)
        if sort == "angle xy":
            columns.insert(0, angle)
        if chance.random() < 0.3:
            columns.append(("z", "", ["0"] * angles.size))
    return Case(columns, motion, headed and units.stated, units.titles, choices)


def flanks(chance, headed):
    motion = random_motion(chance, top=0)
    units = Units(chance, headed)
    names = chance.choice([("Opening", "Closing"), ("Opens", "Closes"), ("Open side", "Close side")])
    nose = motion.start + motion.rise
    if chance.random() < 0.5:
        motion = motion._replace(start=-motion.rise)
        angles = np.arange(0, 98, 2)
        columns = [
            ("Cam degrees from nose", "", numbers(angles, 0)),
            units.column(names[0], motion(-angles)),
            units.column(names[1], motion(angles)),
        ]
        return Case(columns, motion, headed and units.stated, units.titles)
    heights = motion.stroke * np.array([0, 0.001, 0.005, *np.arange(0.02, 0.99, 0.04), 0.995, 1])
    up = np.linspace(motion.start, nose, 20001)
    down = np.linspace(motion.end, nose, 20001)
    opens = np.interp(heights, motion(up), up)
    closes = np.interp(heights, motion(down), down)
    crank = headed and chance.random() < 0.5
    factor, unit = (2, "crank deg") if crank else (1, "cam deg")
    columns = [
        units.column("Lift", heights),
        (names[0], unit, numbers(factor * opens, 3)),
        (names[1], unit, numbers(factor * closes, 3)),
    ]
    return Case(columns, motion, headed and units.stated, units.titles, within=0.03)


def segments(chance, headed):
    motion = random_motion(chance, top=chance.choice([24, 48]))._replace(start=0)
    units = Units(chance, headed)
    own = np.array([motion.rise, motion.top, motion.fall, 360 - motion.end])
    ends = own.cumsum()
    words = chance.choice([("Rise", "Dwell", "Return"), ("rise", "dwell", "fall"), ("UP", "HOLD", "DOWN")])
    actions = (chance.choice(["Action", "Motion", "Segment"]), "", [*words, words[1]])
    angles = chance.choice(
        [
            [("Angle", "deg", numbers(own, 0))],
            [("Duration", "", numbers(own, 0))],
            [("End angle", "", numbers(ends, 0))],
            [("From", "", numbers(ends - own, 0)), ("To", "", numbers(ends, 0))],
            [("Cam angle", "", [f"{start}-{end}" for start, end in zip(ends - own, ends, strict=True)])],
        ]
    )
    shares = chance.choice([(1, 0, 1, 0), (1, 0, -1, 0), (1, 1, 0, 0)])
    lift = units.column("Lift", motion.stroke * np.array(shares))
    columns = [actions, *angles, lift] if chance.random() < 0.5 else [actions, lift, *angles]
    if chance.random() < 0.7:
        columns.insert(chance.choice([1, len(columns)]), ("Law", "", ["cycloidal", "-", "Cycloid", "-"]))
    return Case(columns, motion, headed and units.stated, units.titles)


CONTENTS = (lifts, lifts, lifts, swings, lobes, points, points, flanks, segments)


def write_random_table(seed, folder):
    """Return the file and what it stands for."""
    chance = random.Random(seed)
    headed = chance.random() < 0.7
    content = chance.choice(CONTENTS)
    case = content(chance, headed)
    forms = ["comma", "semicolon", "tab", "spaced", "workbook", "workbook"]
    form = chance.choice(forms if content is segments else [*forms, "brackets"])
    names, units, cells = zip(*case.columns, strict=True)
    pattern = chance.choice(["{} ({})", "{} [{}]", "{}_{}", "two rows"])
    if pattern == "two rows" and all(units):
        head = [list(names), list(units)]
    else:
        pattern = pattern.replace("two rows", "{} {}")
        head = [[pattern.format(name, unit) if unit else name for name, unit in zip(names, units, strict=True)]]
    head = head if headed else []
    rows = [list(row) for row in zip(*cells, strict=True)]
    titles = [*chance.choice([[], ["Project 2041, rev 3"], ["Measured 12 May 2026", ""]]), *case.titles]
    if form == "workbook":
        return _workbook(chance, folder / "table.xlsx", titles, head, rows), case
    if form == "brackets":
        opening, closing, comma = chance.choice([("(", ")", " "), ("[", "],", ", "), ("{", "},", ", ")])
        lines = [comma.replace(" ", "  ").join(row) for row in head]
        lines += [f"{opening}{comma.join(row)}{closing}" for row in rows]
    elif form == "spaced":
        lines = ["".join(f"{cell:>34}" for cell in row) for row in head + rows]
    elif form == "semicolon":
        lines = [";".join(row) for row in head] + [";".join(row).replace(".", ",") for row in rows]
    else:
        lines = [("," if form == "comma" else "\t").join(row) for row in head + rows]
    file = folder / "table.txt"
    file.write_bytes(chance.choice(["\n", "\r\n"]).join(titles + lines).encode(chance.choice(["utf-8", "utf-16"])))
    return file, case


def _workbook(chance, file, titles, head, rows):
    def value(cell):
        try:
            return float(cell)
        except ValueError:
            return cell

    book = openpyxl.Workbook()
    first = book.active
    if chance.random() < 0.5:
        first.title = "Inputs"
        for row in (["Lift", 15, 16], ["Base", 35, 30], ["Rise", 100, 110], ["Dwell", 50, 40], ["Roller", 8, 8]):
            first.append(row)
    else:
        first.sheet_state = "hidden"
        for angle in range(0, 360, 10):
            first.append([angle, 40 * np.sin(np.radians(angle / 2)) ** 4])
    sheet = book.create_sheet("Data")
    book.active = 1
    indent = [None] * chance.choice([0, 0, 2])
    for row in [*([title] for title in titles), *head, *([value(cell) for cell in row] for row in rows)]:
        sheet.append(indent + row)
    book.save(file)
    return file
