"""The window's own colors and spacing, from the current theme."""

from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

from kinedraft.drawing.marks import Role
from kinedraft_app.painting.themes import LIGHT, Theme

DARK_BUTTON_LIGHTNESS = 135  # percent of its panel's
MENU_PICTURE = 32  # pixels
DISABLED_OPACITY = 0.6

_current = LIGHT


def theme() -> Theme:
    """Return the theme that the window has."""
    return _current


def apply(new: Theme) -> None:
    """Give every window this theme."""
    global _current
    _current = new
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    app.setStyleSheet("")  # a style sheet holds on to the palette that it was set under
    app.setPalette(_palette(new))
    app.setStyleSheet(_style_sheet(new))


def _palette(colors: Theme) -> QPalette:
    role = QPalette.ColorRole
    text_roles = (role.WindowText, role.Text, role.ButtonText)
    palette = QPalette(QColor(colors.panel))
    for color, roles in (
        (colors.panel, (role.Window, role.Button, role.AlternateBase, role.ToolTipBase)),
        (colors.paper, (role.Base, role.HighlightedText)),
        (colors.text, (*text_roles, role.ToolTipText)),
        (colors.muted, (role.PlaceholderText,)),
        (colors.accent, (role.Highlight, role.Accent, role.Link)),
    ):
        for color_role in roles:
            palette.setColor(color_role, QColor(color))
    if colors is not LIGHT:
        palette.setColor(role.Button, QColor(colors.panel).lighter(DARK_BUTTON_LIGHTNESS))
    faint = QColor(colors.muted)
    faint.setAlphaF(DISABLED_OPACITY)
    for color_role in text_roles:
        palette.setColor(QPalette.ColorGroup.Disabled, color_role, faint)
    return palette


def _style_sheet(colors: Theme) -> str:
    """A widget's `part` property picks its look."""
    rule = colors.rule
    muted = colors.muted
    accent = colors.accent
    text = colors.text
    paper = colors.paper
    panel = colors.panel
    fault = colors.inks[Role.FAULT]
    caution = colors.inks[Role.CAUTION]
    right = colors.inks[Role.VELOCITY]
    return f"""
        QToolBar {{ border: 0; border-bottom: 1px solid {rule}; padding: 2px 6px; spacing: 2px; }}
        QStatusBar {{ border-top: 1px solid {rule}; }}
        QStatusBar::item {{ border: 0; }}
        QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
        QSplitter::handle {{ background: {rule}; }}
        QTabWidget::pane {{ border: 0; border-top: 1px solid {rule}; }}
        QTabBar::tab {{ padding: 5px 12px; border: 0; border-bottom: 2px solid transparent; color: {muted}; }}
        QTabBar::tab:selected {{ border-bottom-color: {accent}; color: {text}; }}
        QLineEdit {{ border: 1px solid {rule}; border-radius: 3px; padding: 2px 3px; background: {paper}; }}
        QLineEdit:focus {{ border-color: {accent}; }}
        QLineEdit:disabled {{ background: {panel}; }}
        QLineEdit[found="yes"] {{ border: 1px dashed {accent}; color: {accent}; font-style: italic; }}
        QLineEdit[found="no"] {{ border: 1px dotted {fault}; color: {fault}; font-style: italic; }}
        QLineEdit[wrong="true"], QComboBox[wrong="true"] {{ border: 1px solid {fault}; color: {fault}; }}
        QLabel[part="heading"] {{ font-weight: 600; padding-top: 5px; }}
        QLabel[part="title"] {{ font-size: 22px; font-weight: 600; }}
        QLabel[part="muted"] {{ color: {muted}; }}
        QLabel[part="wrong"] {{ color: {fault}; }}
        QLabel[part="right"] {{ color: {right}; font-weight: 600; }}
        QLabel[part="verdict"] {{ color: {accent}; font-weight: 600; }}
        QFrame[part="instruments"] {{ border: 0; border-right: 1px solid {rule}; }}
        QFrame[part="instruments"] QToolButton::menu-indicator {{ image: none; }}
        QFrame[part="floating"] {{ background: {panel}; border: 1px solid {rule}; border-radius: 4px; }}
        QLabel[part="caption"] {{ font-size: 14px; }}
        QFrame[part="error"], QFrame[part="warning"] {{ background: {paper}; border: 0; }}
        QFrame[part="error"] {{ border-left: 3px solid {fault}; }}
        QFrame[part="warning"] {{ border-left: 3px solid {caution}; }}
        QFrame[part="condition"] {{ background: {paper}; border: 0; border-left: 3px solid {accent}; }}
        QFrame[part="offer"] {{ background: {panel}; border: 1px solid {accent}; border-radius: 4px; }}
        QFrame[part="bar"] {{ border: 0; border-top: 1px solid {rule}; }}
        QFrame[part="search"] {{ background: {panel}; border: 1px solid {muted}; border-radius: 4px; }}
        QMenu[part="pictures"] {{ icon-size: {MENU_PICTURE}px; background: {paper}; border: 1px solid {muted}; }}
        QMenu[part="pictures"]::item {{ padding: 3px 14px 3px 8px; }}
        QMenu[part="pictures"]::item:selected {{ background: {accent}; color: {paper}; }}
        QMenu[part="pictures"]::item:disabled {{ color: {muted}; }}
        QMenu[part="pictures"]::icon:checked {{ border: 2px solid {accent}; border-radius: 3px; }}
        QMenu[part="pictures"]::icon {{ padding-left: 8px; }}
        QMenu[part="pictures"]::indicator {{ width: 13px; height: 13px; left: 12px; }}
        QListWidget, QTreeWidget {{ border: 0; background: {panel}; }}
        QListWidget[part="steps"]::item {{ padding: 1px 4px; }}
        QListWidget[part="steps"]::item:selected {{ background: {accent}; color: {paper}; border-radius: 3px; }}
        QPushButton[part="opener"] {{ text-align: left; padding: 3px 2px; border: 1px solid transparent; }}
        QPushButton[part="opener"]:hover, QPushButton[part="opener"]:focus {{ border-color: {rule}; }}
        QPushButton[part="small"] {{ padding: 0 10px; }}
        QSlider::groove {{ height: 4px; border-radius: 2px; background: {rule}; }}
        QSlider::handle {{ width: 14px; margin: -5px 0; border-radius: 7px; background: {muted}; }}
        QSlider::handle:focus, QSlider::handle:hover {{ background: {accent}; }}
        QCheckBox::indicator:unchecked {{ border: 1px solid {muted}; border-radius: 2px; background: {paper}; }}
        QRadioButton::indicator:unchecked {{ border: 1px solid {muted}; border-radius: 7px; background: {paper}; }}
        QTableView {{ gridline-color: {rule}; }}
        QTableCornerButton::section {{ border: 0; background: {panel}; }}
        QHeaderView::section {{ border: 0; background: {panel}; color: {muted}; padding: 2px 4px; }}
    """
