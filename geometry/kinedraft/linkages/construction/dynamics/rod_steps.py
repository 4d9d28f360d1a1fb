"""An engine's rod as two masses: those that are exactly equivalent, and those at its pins."""

from kinedraft.drawing.layout import panels
from kinedraft.drawing.marks import Role
from kinedraft.drawing.sheet import bounds
from kinedraft.linkages.analysis import words
from kinedraft.linkages.analysis.letters import Letter, spare_letter
from kinedraft.linkages.construction import load_signs
from kinedraft.linkages.construction.dynamics import offset_forces
from kinedraft.linkages.construction.dynamics.draft import DynamicsDraft
from kinedraft.linkages.construction.layout import SPACE, scale_in_words
from kinedraft.linkages.construction.polygon_layout import POLYGON_VIEWS
from kinedraft.linkages.construction.shared_labels import gathered
from kinedraft.linkages.dynamics.efforts import Efforts, EquivalentMasses, Rod
from kinedraft.plane.figures import Line
from kinedraft.plane.points import cross, unit
from kinedraft.units.dimensions import Dimension

ROD = "rod"
TITLE = "Equivalent masses"

# Millimeters of paper.
MARGIN = 8.0
FOOT = 7.0
STANDOFF = 8.0  # of the dimensions under the rod
PIN_RADIUS = 1.1


def rod_panel(rod: Rod, weight: float) -> panels.Figure:
    """Return the panel in which the rod lies alone."""
    equivalent = EquivalentMasses.of(rod)
    extent = bounds([0j, complex(rod.length), equivalent.k, equivalent.d])
    return panels.Figure(ROD, TITLE, extent, weight=weight, margin=MARGIN, foot=FOOT)


def enlarged_corners(efforts: Efforts) -> list[complex]:
    """Return O, A, P and H, and the images of G and D, as accelerations that are measured from O."""
    rod = efforts.rod
    images = efforts.image(rod.center), efforts.image(EquivalentMasses.of(rod).d.real)
    corners = efforts.o, efforts.a, efforts.klein.p, efforts.klein.h, *images
    return [efforts.omega**2 * (corner - efforts.o) for corner in corners]


class RodSteps:
    """The letters in braces in a caption are the usual ones, and take the chain's own."""

    def __init__(self, draft: DynamicsDraft[Efforts], efforts: Efforts) -> None:
        chain = draft.chain
        engine = efforts.engine
        self.draft = draft
        self.efforts = efforts
        self.rod = efforts.rod
        self.number = chain.numbers[engine.rod]
        points = {"O": engine.center, "A": engine.pin, "B": engine.slider.point}
        self.letters = {letter: str(Letter.of(point)) for letter, point in points.items()}
        self.letters |= {letter: spare_letter(letter, chain) for letter in "DKHPZ"}
        self.letters["G"] = str(Letter("G", str(self.number)))
        self.letters |= {letter.lower(): self.letters[letter].lower() for letter in "DG"}

    def _say(self, text: str) -> str:
        return text.format(**self.letters)

    def draw_equivalent(self, equivalent: EquivalentMasses) -> None:
        """Find D in the rod's own view, and share the mass between B and D."""
        draft = self.draft
        rod = self.rod
        pen = draft.pen(ROD)
        g = complex(rod.center)
        b = complex(rod.length)
        k, d, *_ = equivalent
        gb, gd, bd, gk = (draft.length(abs(span)) for span in (b - g, g - d, b - d, k - g))
        inertia = draft.quantity(rod.inertia, Dimension.INERTIA)
        caption = self._say(
            "Draw the rod alone. At its center of mass {G}, mark off the radius of gyration {G}{K}, perpendicular to "
            "the rod.\n{G}{K} = √(I ÷ m) = "
        )
        with draft.step("The radius of gyration", f"{caption}√({inertia} ÷ {draft.mass(rod.mass)}) = {gk}"):
            draft.title_view(pen, TITLE)
            pen.line(0j, b, Role.OUTLINE)
            for letter, place, side in (("A", 0j, -1), ("B", b, 1)):
                pen.circle(place, PIN_RADIUS * pen.mm, Role.LINK)
                pen.point(self.letters[letter], place, side + 0.6j, clear=load_signs.BALL_RADIUS)
            load_signs.mass_center(pen, g, f"G_{self.number}", 1 + 1j)
            pen.line(g, k, Role.POSITION)
            pen.name_line("k", g, k, Role.POSITION, side=-1, share=0.6)
            pen.point(self.letters["K"], k, 1j)
        caption = self._say(
            "Join {B}{K}. At {K}, draw a line perpendicular to it, and mark {D} where that meets the rod. Two masses "
            "at {B} and {D} have the rod's moment of inertia, since the right angle makes {G}{B} × {G}{D} = k².\n"
            "{G}{D} = k² ÷ {G}{B} = "
        )
        with draft.step(self._say("The point {D}"), f"{caption}({gk})² ÷ {gb} = {gd}"):
            pen.curve([b, k, d], Role.POSITION)
            pen.line(0j, d, Role.CONSTRUCTION)
            pen.square(k, b, d)
            pen.point(self.letters["D"], d, -0.4 + 1j, clear=load_signs.BALL_RADIUS)
            pen.length(d, g, -STANDOFF)
            pen.length(g, b, -STANDOFF)
        mass = draft.mass(rod.mass)
        caption = self._say(
            "Share the rod's mass between {B} and {D}, so that its center stays at {G}. The two then move as the rod "
            "would, under any forces.\n"
            f"m({{B}}) = m × {{G}}{{D}} ÷ {{B}}{{D}} = {mass} × {gd} ÷ {bd} = {draft.mass(equivalent.at_slider)}\n"
            f"m({{D}}) = m × {{G}}{{B}} ÷ {{B}}{{D}} = {mass} × {gb} ÷ {bd} = {draft.mass(equivalent.at_d)}"
        )
        with draft.step("The equivalent masses", caption):
            for place, share, side in ((b, equivalent.at_slider, 1), (d, equivalent.at_d, -1)):
                load_signs.point_mass(pen, place, draft.mass(share), side - 1j)
        draft.measure("equivalent_slider_mass", equivalent.at_slider)
        draft.measure("equivalent_mass", equivalent.at_d)
        draft.measure("equivalent_distance", abs(g - d))

    def _draw_images(self) -> None:
        """Copy Klein's quadrilateral to a view of its own, and find the accelerations of G and D on it."""
        draft = self.draft
        efforts = self.efforts
        pen = draft.pen(POLYGON_VIEWS[1])
        o, a, p, h, g, d = enlarged_corners(efforts)
        middle = (o + a + p + h) / 4
        caption = self._say(
            "Copy {O}{A}{P}{H} to a view of its own, to a scale of accelerations. Join {A}{H}, which is the "
            "acceleration image of the rod."
        )
        with draft.step(self._say("The polygon {O}{A}{P}{H}"), caption):
            pen.title("Accelerations", scale_in_words(pen.view.scale, draft.units, order=2))
            pen.body([o, a, p, h], edge=Role.CONSTRUCTION)
            pen.line(a, h, Role.GRAPH)
            for name, tail, other in (("A", a, h), ("B", h, a)):
                side = -1 if cross(-tail, other - tail) > 0 else 1
                pen.named_vector(f"a_{self.letters[name]}", tail, o, Role.ACCELERATION, side)
            corners = zip((self.letters[letter] for letter in "OAPH"), (o, a, p, h), strict=True)
            for place, label in gathered(corners, pen):
                pen.point(label, place, place - middle)
        acceleration = words.at_bearing(efforts.acceleration(self.rod.center), draft.units, order=2)
        caption = self._say(
            "Divide {A}{H} at {g} and {d}, as {G} and {D} divide {A}{B}. Then {g}{O} and {d}{O} are the "
            "accelerations of {G} and {D}.\na({G}) = "
        )
        with draft.step(self._say("Accelerations of {G} and {D}"), caption + acceleration):
            pen.vector(g, o, Role.ACCELERATION)
            pen.line(d, o, Role.POSITION)
            pen.line(a, d, Role.CONSTRUCTION)
            pen.point(f"g_{self.number}", g, g)
            pen.point(self.letters["d"], d, d)

    def draw_inertia_force(self, equivalent: EquivalentMasses) -> None:
        """Find the line of the rod's inertia force, where those of the two masses meet."""
        draft = self.draft
        efforts = self.efforts
        pen = draft.pen(SPACE)
        name = efforts.engine.rod
        g = efforts.on_rod(self.rod.center)
        d = efforts.on_rod(equivalent.d.real)
        acceleration = efforts.acceleration(self.rod.center)
        self._draw_images()
        force = efforts.rod_force
        meeting = efforts.concurrence(equivalent)
        is_found = meeting is not None and pen.shows(meeting)
        if is_found:
            how = (
                "Mark {D} on the rod. Through it, draw a line parallel to {d}{O}, to meet the slider's path at {Z}. "
                "The inertia forces of both masses pass through {Z}, and so the rod's does. Draw it there, parallel "
                "to {O}{g}."
            )
        else:
            how = (
                "The inertia forces of the two masses do not meet on the drawing. Their sum is parallel to {O}{g}. "
                "Draw it so that it passes {G} at the distance I α ÷ (m a)."
            )
        caption = (
            f"{self._say(how)}{draft.pounds_remark()}\n{Letter('Fⁱ', str(self.number))} = m × a({self.letters['G']}) = "
            f"{draft.mass(self.rod.mass)} × {words.size(acceleration, draft.units, 2)} = "
            f"{draft.force_at_bearing(force)}"
        )
        draft.measure(f"{name}.center_acceleration", acceleration)
        draft.measure(f"{name}.inertia_force", abs(force))
        if not force:
            return
        if meeting is None:
            meeting = g + 1j * unit(force) * self.rod.inertia * efforts.alpha / abs(force) / efforts.meters
        action = Line(meeting, unit(force))
        with draft.step("The rod's inertia force", caption):
            tail = meeting if is_found else action.foot(g)
            if pen.shows(d):
                pen.point(self.letters["D"], d, 1j * (efforts.b - efforts.a))
            if is_found:
                pen.rule(d, tail)
                pen.rule(efforts.b, tail)
                pen.point(self.letters["Z"], tail, -force)
            if pen.shows(tail):
                load_signs.force(pen, f"Fⁱ_{self.number}", tail, force, length=offset_forces.ARROW)
        draft.measure(f"{name}.inertia_offset", abs(action.across(g)))

    def share_between_pins(self) -> None:
        """Add the step that puts the rod's mass at its pins."""
        draft = self.draft
        rod = self.rod
        efforts = self.efforts
        mass = draft.mass(rod.mass)
        caption = self._say(
            "For the efforts, it is simpler to put the rod's mass at its pins, with its center still at {G}. The "
            "share at {B} moves with the piston, and the share at {A} turns with the crank.\n"
            f"Reciprocating mass = piston + m × {{A}}{{G}} ÷ {{A}}{{B}} = {draft.mass(efforts.piston_mass)} + {mass} × "
            f"{draft.length(rod.center)} ÷ {draft.length(rod.length)} = {draft.mass(efforts.reciprocating_mass)}\n"
            f"Revolving mass = m × {{G}}{{B}} ÷ {{A}}{{B}} = {draft.mass(rod.at_crank_pin)}"
        )
        with draft.step("Masses at the pins", caption):
            for place, share in ((efforts.a, rod.at_crank_pin), (efforts.b, efforts.reciprocating_mass)):
                draft.pen(SPACE).ring(draft.mass(share), place, load_signs.BALL_RADIUS, Role.ASIDE)
        draft.measure("reciprocating_mass", efforts.reciprocating_mass)
        draft.measure("revolving_mass", rod.at_crank_pin)

    def draw_correction(self) -> None:
        """Add the step for the couple that makes up for the wrong inertia of the masses at the pins."""
        draft = self.draft
        efforts = self.efforts
        excess = draft.quantity(abs(self.rod.excess_inertia), Dimension.INERTIA)
        more = "more" if self.rod.excess_inertia > 0 else "less"
        caption = self._say(
            f"The masses at the pins have {more} moment of inertia than the rod. Make up for that with a couple on the "
            "rod, as two opposite forces at {A} and {B}, perpendicular to the guide. The guide takes the one at {B}.\n"
            "Correction couple = m × |{A}{G} × {G}{B} − k²| × α = "
        )
        caption += f"{excess} × {words.angular_size(efforts.alpha, 2)} = {draft.couple(efforts.correction_couple)}"
        with draft.step("The correction couple", caption):
            force = efforts.correction_force
            for place, way in ((efforts.b, force), (efforts.a, -force)) if force else ():
                load_signs.force(draft.pen(SPACE), draft.force(abs(force)), place, way, role=Role.ASIDE)
        draft.measure("correction_couple", efforts.correction_couple)
