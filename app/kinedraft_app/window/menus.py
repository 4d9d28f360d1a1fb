"""The menus, the tool bar and their keys."""

from collections.abc import Collection
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QMessageBox

from kinedraft.catalog import CATALOG
from kinedraft.document.design import Design
from kinedraft_app.window.board.label_drag import put_labels_back
from kinedraft_app.window.commands import UNDERLAY_COMMANDS
from kinedraft_app.window.desk import Desk
from kinedraft_app.window.document.design_file import DesignFile
from kinedraft_app.window.document.playhead import NUDGE
from kinedraft_app.window.jobs.job import do_nothing
from kinedraft_app.window.lesson.names import LESSON_COMMANDS
from kinedraft_app.window.loads.names import LOAD_COMMANDS
from kinedraft_app.window.main_window import MainWindow
from kinedraft_app.window.widgets.basic import ICON_SIZE, message, no_mnemonic
from kinedraft_app.window.widgets.icons import icon
from kinedraft_resources import CONTENTS, lectures

if TYPE_CHECKING:
    from kinedraft_app.window.lecture.tab import LectureTab

ZOOM_STEP = 1.25
TOOL_GROUPS = (
    ("new", "open", "save"),
    ("undo", "redo"),
    ("fit", "theme"),
    ("draft", "practice", "present"),
    ("export",),
    ("search",),
)


def add_menus(window: MainWindow) -> None:
    """Give the window its commands."""
    bar = window.menuBar()
    _fill_file_menu(window, bar.addMenu("&File"))
    _fill_edit_menu(window, bar.addMenu("&Edit"))
    _fill_view_menu(window, bar.addMenu("&View"))
    _fill_construction_menu(window, bar.addMenu("&Construction"))
    _fill_classroom_menu(window, bar.addMenu("C&lassroom"))
    _fill_help_menu(window, bar.addMenu("&Help"))
    _add_tool_bar(window)
    window.picture_dropped.connect(partial(_lay_dropped, window))
    window.cam_wanted.connect(partial(_make_cam, window))
    window.tabs.gallery.drawing_chosen.connect(partial(_draw_a_cam, window))
    window.commands.refresh()


def _add_tool_bar(window: MainWindow) -> None:
    tools = window.addToolBar("Tools")
    tools.setMovable(False)
    tools.toggleViewAction().setVisible(False)
    tools.setIconSize(ICON_SIZE)
    tools.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    for group in TOOL_GROUPS:
        if tools.actions():
            tools.addSeparator()
        for name in group:
            action = window.commands.actions[name]
            action.setIcon(icon(name))
            action.setIconText(name.capitalize())
            tools.addAction(action)


def _fill_file_menu(window: MainWindow, menu: QMenu) -> None:
    add = partial(window.commands.add, menu)
    add_for_desk = partial(window.commands.add_for_desk, menu)
    new = menu.addMenu("&New")
    window.commands.add(new, "new", "New plate cam", "Ctrl+N", partial(window.opener.new, "plate-cam"))
    new.aboutToShow.connect(partial(_list_kinds, window, new))
    add("open", "&Open…", "Ctrl+O", window.opener.ask_to_open)
    add("import", "&Import a cam…", "Ctrl+I", window.opener.ask_to_import)
    add("draw cam", "&Draw a cam's outline", "", partial(_draw_a_cam, window))
    paths = menu.addMenu("A &four-bar for a path")
    window.commands.add(paths, "draw path", "&Draw a path", "", partial(_synthesize, "begin_a_path", window))
    window.commands.add(
        paths, "import path", "&Import a path…", "", partial(_synthesize, "ask_to_import_a_path", window)
    )
    underlay = menu.addMenu("&Underlay")
    for name, words in {"lay underlay": "&Lay a picture or a DXF under the sheet…", **UNDERLAY_COMMANDS}.items():
        window.commands.add_for_desk(underlay, name, words, "", partial(_act_on_underlay, name, window))
    recent = menu.addMenu("Open &recent")
    recent.aboutToShow.connect(partial(_list_recent_files, window, recent))
    add("gallery", "&Gallery", "Ctrl+G", window.tabs.show_gallery)
    menu.addSeparator()
    add_for_desk("save", "&Save", "Ctrl+S", window.saver.save)
    add_for_desk("save as", "Save &as…", "Ctrl+Shift+S", partial(window.saver.save, ask=True))
    add_for_desk("export", "&Export…", "Ctrl+E", window.exporter.export)
    add_for_desk("print", "&Print the drawing…", "Ctrl+P", window.exporter.print_drawing)
    add_for_desk("print solution", "Print the &worked solution…", "", window.exporter.print_solution)
    menu.addSeparator()
    add_for_desk("close", "&Close", "Ctrl+W", window.close_desk)
    add("quit", "&Quit", "Ctrl+Q", window.close)


def _lay_dropped(window: MainWindow, path: Path) -> None:
    from kinedraft_app.window.underlay.actions import lay_dropped  # the launch does not wait for it

    lay_dropped(window, path)


def _act_on_underlay(name: str, window: MainWindow, desk: Desk) -> None:
    from kinedraft_app.window.underlay.actions import run  # the launch does not wait for it

    run(name, window, desk)


def _list_kinds(window: MainWindow, menu: QMenu) -> None:
    """They are listed when the menu is first opened, so that the launch does not wait for them."""
    if len(menu.actions()) > 1:
        return
    menu.addSeparator()
    topics: dict[str, QMenu] = {}
    for name, listing in CATALOG.items():
        if listing.topic not in topics:
            topics[listing.topic] = menu.addMenu(listing.topic)
        window.commands.add(topics[listing.topic], f"new {name}", listing.title, "", partial(window.opener.new, name))


def _list_recent_files(window: MainWindow, menu: QMenu) -> None:
    menu.clear()
    for path in window.preferences.recent:
        menu.addAction(no_mnemonic(str(path)), partial(window.opener.open_file, path))
    if menu.isEmpty():
        menu.addAction("None yet").setEnabled(False)


def _fill_edit_menu(window: MainWindow, menu: QMenu) -> None:
    add_for_desk = partial(window.commands.add_for_desk, menu)
    add_for_desk("undo", "&Undo", "Ctrl+Z", Desk.undo)
    add_for_desk("redo", "&Redo", "Ctrl+Shift+Z Ctrl+Y", Desk.redo)
    menu.addSeparator()
    instruments = window.instruments_of
    add_for_desk("cut marks", "Cu&t", "Ctrl+X", lambda desk: instruments(desk).cut_selection())
    add_for_desk("copy marks", "&Copy", "Ctrl+C", lambda desk: instruments(desk).copy_selection())
    add_for_desk("paste marks", "&Paste", "Ctrl+V", lambda desk: instruments(desk).paste())
    add_for_desk("select marks", "Select &all", "Ctrl+A", lambda desk: instruments(desk).select_all())
    menu.addSeparator()
    add_for_desk("find field", "&Find a field from a result…", "Ctrl+Shift+F", _find_a_field)
    add_for_desk("release fields", "R&elease all found fields", "", _release_fields)
    menu.addSeparator()
    add_for_desk("reshape", "Scale, shift or smooth a &lobe…", "", lambda desk: desk.press_aid("Reshape the lobe…"))
    add_for_desk("copy", "Copy the &drawing", "Ctrl+Shift+C", window.exporter.copy)


def _find_a_field(desk: Desk) -> None:
    from kinedraft_app.window.finding.actions import find_something  # the launch does not wait for it

    find_something(desk)


def _release_fields(desk: Desk) -> None:
    from kinedraft_app.window.finding.actions import release_all  # the launch does not wait for it

    release_all(desk)


def _fill_view_menu(window: MainWindow, menu: QMenu) -> None:
    add_for_desk = partial(window.commands.add_for_desk, menu)
    add_for_desk("fit", "&Fit", "F Ctrl+0", lambda desk: desk.canvas.fit())
    add_for_desk("zoom in", "Zoom &in", "Ctrl++ Ctrl+=", lambda desk: desk.canvas.zoom_by(ZOOM_STEP))
    add_for_desk("zoom out", "Zoom &out", "Ctrl+-", lambda desk: desk.canvas.zoom_by(1 / ZOOM_STEP))
    menu.addSeparator()
    add_for_desk("views", "&Views and scales…", "Ctrl+L", _choose_views)
    add_for_desk("graph", "&Graph a result against a field…", "Ctrl+Shift+G", _open_graph)
    add_for_desk("labels back", "Put all &labels back", "", lambda desk: put_labels_back(desk.document))
    add_for_desk("comb", "Curvature &comb", "", _toggle_comb)
    window.commands.actions["comb"].setCheckable(True)
    add_for_desk("panels", "Show or hide the &panels", "F9", Desk.toggle_panels)
    add_for_desk("focus", "Go to the &drawing or the inspector", "F6", Desk.toggle_focus)
    window.commands.add(menu, "theme", "Light or dark &theme", "Ctrl+T", window.switch_theme)


def _fill_construction_menu(window: MainWindow, menu: QMenu) -> None:
    add_for_desk = partial(window.commands.add_for_desk, menu)
    add_for_desk("next", "&Next step", "PgDown", lambda desk: desk.playhead.step_by(1))
    add_for_desk("back", "P&revious step", "PgUp", lambda desk: desk.playhead.step_by(-1))
    add_for_desk("first", "&First step", "Ctrl+Home", lambda desk: desk.playhead.go_to(0))
    add_for_desk("last", "&Last step", "Ctrl+End", lambda desk: desk.playhead.go_to(desk.playhead.last))
    menu.addSeparator()
    add_for_desk("play", "&Play or pause", "P", lambda desk: desk.playhead.play_or_pause())
    add_for_desk("on", "Turn &on", "]", lambda desk: desk.playhead.nudge(NUDGE))
    add_for_desk("turn back", "Turn &back", "[", lambda desk: desk.playhead.nudge(-NUDGE))
    add_for_desk("rewind", "Back to the &start", "0", lambda desk: desk.playhead.turn_to(0))
    add_for_desk("mode", "Change what &moves", "M", lambda desk: desk.playhead.next_mode())
    menu.addSeparator()
    add_for_desk("keep", "&Keep this position", "K", lambda desk: desk.playhead.keep_position())
    add_for_desk("flip", "Flip the &assembly", "Ctrl+F", lambda desk: desk.press_aid("Flip the assembly"))
    add_for_desk("linkage", "Open as a l&inkage", "Ctrl+Shift+L", window.open_linkage)
    add_for_desk("sketch", "Open in the sketc&her", "", window.spell_out)
    _fill_loads_menu(window, menu.addMenu("Loads and forc&es"))
    menu.addSeparator()
    add_for_desk("features", "A&dd holes, spokes or a hub to a part", "", _show_features)
    add_for_desk("balance part", "Balance a cam or a &wheel with holes…", "", partial(_balance_a_part, window))
    add_for_desk("make cam", "Make a &cam of the outline…", "", partial(_make_cam, window))
    add_for_desk("standard laws", "&Turn the motion into standard laws…", "", partial(_restate_in_laws, window))
    synthesis = menu.addMenu("S&ynthesis")
    for name, words, function in (
        ("fit path", "&Fit four-bars to the drawn curve", "fit_to_drawn_curve"),
        ("cognates", "Find this four-bar's &cognates", "find_cognates"),
        ("first cognate", "Open the fi&rst cognate as a linkage", "open_first_cognate"),
        ("second cognate", "Open the &second cognate as a linkage", "open_second_cognate"),
    ):
        window.commands.add_for_desk(synthesis, name, words, "", partial(_synthesize, function, window))


def _fill_loads_menu(window: MainWindow, menu: QMenu) -> None:
    for name, command in LOAD_COMMANDS.items():
        if command.starts_a_group:
            menu.addSeparator()
        window.commands.add_for_desk(menu, name, command.words, command.keys, partial(_act_on_loads, name, window))


def _act_on_loads(name: str, window: MainWindow, desk: Desk) -> None:
    from kinedraft_app.window.loads.actions import run  # the launch does not wait for it

    run(name, window, desk)


def _synthesize(function: str, window: MainWindow, *desk: Desk) -> None:
    from kinedraft_app.window.converting import syntheses  # the launch does not wait for it

    getattr(syntheses, function)(window, *desk)


def _show_features(desk: Desk) -> None:
    if not desk.show_field(("features",)):
        desk.canvas.hinted.emit(desk.document.kind.no_parts)


def _balance_a_part(window: MainWindow, desk: Desk) -> None:
    from kinedraft_app.window.converting.balancing import offer_balance_holes  # the launch does not wait for it

    desk.when_up_to_date(partial(offer_balance_holes, window, desk.document))


def _choose_views(desk: Desk) -> None:
    from kinedraft_app.window.board.views_dialog import ViewsDialog  # the launch does not wait for it

    desk.when_up_to_date(lambda: ViewsDialog(desk, desk.document).open())


def _open_graph(desk: Desk) -> None:
    from kinedraft_app.window.graphing.dialog import open_graph  # the launch does not wait for it

    open_graph(desk)


def _toggle_comb(desk: Desk) -> None:
    def toggled(design: Design) -> Design:
        return design.changed({("curvature_comb",): not design.find(("curvature_comb",))})

    desk.document.change("Curvature comb", toggled)


def _draw_a_cam(window: MainWindow) -> None:
    from kinedraft_app.window.converting.drawn_cam import begin_drawing  # the launch does not wait for it

    begin_drawing(window)


def _make_cam(window: MainWindow, desk: Desk, chosen: Collection[int] | None = None) -> None:
    from kinedraft_app.window.converting.drawn_cam import make_cam  # the launch does not wait for it

    make_cam(window, desk, chosen)


def _restate_in_laws(window: MainWindow, desk: Desk) -> None:
    from kinedraft_app.window.converting.standard_laws import restate  # the launch does not wait for it

    restate(window, desk)


def _mark_homework(window: MainWindow) -> None:
    from kinedraft_app.window.classroom.marking_dialog import MarkingDialog  # the launch does not wait for it

    dialog = MarkingDialog(window, window.preferences.folder)
    dialog.exec()
    dialog.deleteLater()


def _fill_classroom_menu(window: MainWindow, menu: QMenu) -> None:
    add_for_desk = partial(window.commands.add_for_desk, menu)
    add_for_desk("draft", "&Draft by hand", "F4", window.draft)
    window.commands.actions["draft"].setCheckable(True)
    add_for_desk("practice", "P&ractice this construction", "F7", window.practice)
    add_for_desk("present", "&Present", "F5", window.present)
    _fill_lecture_menu(window, menu.addMenu("Le&ctures"))
    menu.addSeparator()
    _fill_lesson_menu(window, menu.addMenu("&Edit the lesson"))
    add_for_desk("worksheets", "&Worksheets and key…", "", window.exporter.make_worksheets)
    add_for_desk("homework", "&Homework for a class…", "", window.exporter.make_homework)
    window.commands.add(menu, "mark homework", "&Mark homework…", "", partial(_mark_homework, window))


def _fill_lesson_menu(window: MainWindow, menu: QMenu) -> None:
    for name, command in LESSON_COMMANDS.items():
        if command.starts_a_group:
            menu.addSeparator()
        window.commands.add_for_desk(menu, name, command.words, command.keys, partial(_edit_lesson, name, window))


def _edit_lesson(name: str, window: MainWindow, desk: Desk) -> None:
    from kinedraft_app.window.lesson.actions import run  # the launch does not wait for it

    run(name, window, desk)


def _fill_lecture_menu(window: MainWindow, menu: QMenu) -> None:
    add_for_desk = partial(window.commands.add_for_desk, menu)
    window.commands.add(menu, "start lecture", "&New lecture", "", partial(_new_lecture, window))
    add_for_desk("add to lecture", "&Add this design to a lecture", "", partial(_add_to_lecture, window))
    add_for_desk(
        "put back", "&Put this part back in its lecture", "", lambda desk: desk.put_back and desk.put_back(do_nothing)
    )
    menu.addSeparator()
    for path in lectures():
        with path.open(encoding="utf-8") as file:
            words = file.readline().strip("#. \n")  # its first line is a comment that names it
        open_it = partial(window.opener.open_lecture, path, as_copy=True)
        window.commands.add(menu, f"lecture {path.stem}", no_mnemonic(words), "", open_it)


def _new_lecture(window: MainWindow) -> "LectureTab":
    from kinedraft.classroom.lectures.lecture import Lecture  # the launch does not wait for it

    tab = window.add_lecture(Lecture(), DesignFile())
    tab.form.heading.setFocus()
    return tab


def _add_to_lecture(window: MainWindow, desk: Desk) -> None:
    """With no lecture open, one is started. With several, the user picks one."""
    from kinedraft_app.window.lecture.tab import LectureTab, pick_lecture  # the launch does not wait for it

    tabs = [tab for tab in window.tabs.others if isinstance(tab, LectureTab)]
    if tab := pick_lecture(window, tabs) if tabs else _new_lecture(window):
        window.tabs.setCurrentWidget(tab)
        tab.add_desk(desk)


def _fill_help_menu(window: MainWindow, menu: QMenu) -> None:
    add = partial(window.commands.add, menu)
    add("search", "&Search for a command or a field…", "Ctrl+K", partial(_open_search, window))
    add("help", "&Help on this design", "F1", window.help)
    add("tutorial", "A &first cam", "", partial(window.help, "first-cam.md"))
    add("linkage tutorial", "A first &linkage", "", partial(window.help, "first-linkage.md"))
    add("gear tutorial", "A first gear &pair", "", partial(window.help, "first-gear-pair.md"))
    add("glossary", "&Glossary", "", partial(window.help, "glossary.md"))
    add("controls", "Mouse and &keys", "", partial(window.help, "window.md#keys"))
    add("manual", "The &manual", "", partial(window.help, CONTENTS))
    add("about", "&About Kinedraft", "", partial(_tell_about, window))


def _open_search(window: MainWindow) -> None:
    from kinedraft_app.window.search.palette import CommandSearch  # the launch should not wait for it

    search = window.findChild(CommandSearch) or CommandSearch(window)
    search.open()


def _tell_about(window: MainWindow) -> None:
    from importlib.metadata import version  # it is slow to load

    words = f"Kinedraft {version('kinedraft')}\nA drawing board for the theory of machines."
    message(window, QMessageBox.Icon.NoIcon, words).exec()
