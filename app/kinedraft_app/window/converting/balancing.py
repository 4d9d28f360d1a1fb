"""The commands that balance a design. Each shows what it would add, and what that costs, before anything changes."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QGridLayout, QWidget

from kinedraft.converting.balancing.offer import HEADINGS, BalanceOffer
from kinedraft.document.design import Design
from kinedraft.drawing.shaping import Outcome
from kinedraft.errors import DesignError
from kinedraft_app.window.board.shaping import carry_out
from kinedraft_app.window.document.document import Document
from kinedraft_app.window.jobs.job import Job
from kinedraft_app.window.widgets.basic import DIALOG_MARGIN, column, complain, label, push_button, row

WIDTH = 560  # pixels
COLUMN_GAP = 28


def offer_counterweights(parent: QWidget, document: Document) -> None:
    """Find a linkage's counterweights, and offer them."""
    from kinedraft.converting.balancing.counterweights import counterweight_offer  # which loads the forces

    _offer(parent, document, "Counterweights", counterweight_offer)


def offer_balance_holes(parent: QWidget, document: Document, part: str | None = None) -> None:
    """Find the holes for a part, or else for the first that is out of balance, and offer them."""
    from kinedraft.converting.balancing.holes import hole_offer  # which loads the shop

    _offer(parent, document, "Balance holes", partial(hole_offer, name=part))


def _offer(parent: QWidget, document: Document, title: str, find: Callable[[Design], BalanceOffer]) -> None:
    window = parent.window()

    def show(offer: BalanceOffer) -> None:
        dialog = BalanceDialog(window, offer)
        take = partial(carry_out, document, offer.label, partial(Outcome, offer.changes), partial(complain, window))
        dialog.accepted.connect(take)
        dialog.open()

    def refuse(error: DesignError) -> None:
        show(BalanceOffer(title, [error.reason], [], {}))

    def begin() -> Job[BalanceOffer]:
        design = document.design
        return Job(f"Finding the {title.lower()}…", lambda _: find(design), show, refuse)

    document.jobs.queue(begin)


class BalanceDialog(QDialog):
    """It has the offer's words, and a table of the design without the change and with it."""

    def __init__(self, window: QWidget, offer: BalanceOffer) -> None:
        super().__init__(window)
        self.setWindowTitle(offer.title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        layout = column(
            *(label(words, wrap=True) for words in offer.paragraphs), margin=DIALOG_MARGIN, gap=DIALOG_MARGIN
        )
        if offer.comparisons:
            layout.addLayout(_table(offer))
        buttons = [push_button(offer.label, self.accept)] if offer.changes else []
        buttons.append(push_button("Cancel" if offer.changes else "Close", self.reject))
        buttons[0].setDefault(True)
        layout.addLayout(row(None, *buttons))
        self.setLayout(layout)
        self.resize(WIDTH, layout.totalHeightForWidth(WIDTH))


def _table(offer: BalanceOffer) -> QGridLayout:
    grid = QGridLayout()
    grid.setHorizontalSpacing(COLUMN_GAP)
    grid.setVerticalSpacing(3)
    grid.setColumnStretch(len(HEADINGS), 1)
    for line, cells in enumerate((HEADINGS, *offer.comparisons)):
        for place, text in enumerate(cells):
            side = Qt.AlignmentFlag.AlignRight if place else Qt.AlignmentFlag.AlignLeft
            grid.addWidget(label(text) if line else label(text, "heading"), line, place, side)
    return grid
