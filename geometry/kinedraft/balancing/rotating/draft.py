"""The sheet of a rotor: its angles and planes, its table, and its couple and force polygons."""

from collections.abc import Mapping

from kinedraft.balancing.measures import amount_in
from kinedraft.balancing.polygons import Polygon
from kinedraft.balancing.rotating import load_steps, polygon_steps, reading_steps, views
from kinedraft.balancing.rotating.answers import Answer, Closure
from kinedraft.balancing.rotating.checks import answer_in_words, errors_of
from kinedraft.balancing.rotating.figure import RotorFigure
from kinedraft.balancing.rotating.given_steps import draw_given
from kinedraft.balancing.rotating.masses import values_of
from kinedraft.balancing.rotating.model import RotorModel
from kinedraft.balancing.rotating.results import found_values
from kinedraft.balancing.rotating.sides import Sum, readings, sides_of
from kinedraft.drawing.draft import Draft
from kinedraft.drawing.layout.panels import Panel
from kinedraft.drawing.sheet import View


class RotorDraft(Draft[RotorModel]):
    """The model says which crossing leads to the chosen answer, and the drawing finds where that crossing is."""

    title = "Balancing"

    def panels(self) -> list[Panel]:
        """Return the views of the shaft, the table and the polygons."""
        return views.panels(self.model)

    def choose_views(self) -> Mapping[str, View]:
        """Lay the sheet out again if a drag has changed the table's units, as from grams to kilograms."""
        held = self.held.views.get(Sum.FORCES) if self.held else None
        if held and held.x.unit != self.model.measures.unbalance.name:
            return self.lay_out()
        return super().choose_views()

    def construct(self) -> None:
        """Set out what is given, close the polygons that give unknowns, and measure the gaps of the others."""
        figure = RotorFigure(self)
        draw_given(figure)
        answer = self.model.answer
        if answer is None:
            which = views.polygons_of(self.model)[0]
            sides = sides_of(figure.masses, which, figure.plan.reference)
            polygon = polygon_steps.draw_known_sides(figure, which, sides.known)
            polygon_steps.draw_loci_that_miss(figure, which, polygon, sides.unknown)
        else:
            self._draw_answer(figure, answer)
            load_steps.state_weights(self)

    def summary(self) -> str:
        """Give the unknowns, or else what is unbalanced."""
        model = self.model
        if model.answer is None:
            return "There is no answer"
        if model.plan.unknowns:
            return f"For balance, {answer_in_words(model, model.answer)}"
        if not (model.unbalance or model.couple):
            return "The masses are in balance"
        words = f"The unbalance is {amount_in(abs(model.unbalance), model.measures.unbalance)}"
        if model.plan.has_couples:
            couple = amount_in(abs(model.couple), model.measures.couple)
            words += f", with a couple of {couple} about {model.plan.reference_name}"
        return words

    def conclude(self) -> None:
        """End with the reason for any error, or else with the answer and any others."""
        model = self.model
        if errors := errors_of(model):
            self.board.remark("No balance", errors[0].message)
            return
        caption = f"{self.summary()}."
        for number, answer in enumerate(model.answers, 1):
            if number != model.answer_index + 1:
                caption += f" In answer {number}, {answer_in_words(model, answer)}."
        self.board.remark("The finished drawing", f"{caption} Drag a handle, or play the motion.")

    def _draw_answer(self, figure: RotorFigure, answer: Answer) -> None:
        is_by_trial = figure.plan.unknowns > 0 and not answer.closures
        if is_by_trial:
            reading_steps.state_found(figure, answer.masses, answer_in_words(self.model, answer))
        polygons = {closure.polygon: _close(figure, closure) for closure in answer.closures}
        totals = {}
        for which in views.polygons_of(self.model):
            if which not in polygons:
                known = sides_of(figure.masses, which, figure.plan.reference).known
                polygons[which] = polygon_steps.draw_known_sides(figure, which, known)
                totals[which] = load_steps.draw_resultant(figure, which, polygons[which])
        reading_steps.add_depths(figure)
        if is_by_trial:  # nothing has been read off the drawing
            return
        load_steps.measure_loads(figure, totals, polygons[Sum.FORCES])
        for given, mass in zip(figure.given, figure.masses, strict=True):
            values = values_of(figure.design, mass)
            for key in found_values(self.model, given, mass):
                self.measure(f"{mass.name}.{key}", values[key])


def _close(figure: RotorFigure, closure: Closure) -> Polygon:
    """Draw one polygon, and read off what it gives. Only the numbers of the model's choices are taken from it."""
    which = closure.polygon
    reference = figure.plan.reference
    before = figure.masses
    sides = sides_of(before, which, reference)
    polygon = polygon_steps.draw_known_sides(figure, which, sides.known)
    vectors = polygon_steps.close(figure, which, polygon, sides.unknown, closure.crossing)
    found = {side.mass.row: vector for side, vector in zip(sides.unknown, vectors, strict=True)}
    after = readings(before, which, reference, found)[closure.reading]
    for old, new in zip(before, after, strict=True):
        if old.row in found:
            reading_steps.read_off(figure, which, old, new, found[old.row])
    return polygon
