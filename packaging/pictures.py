"""Make the manual's pictures again. Run: python packaging/pictures.py [NAME ...]

The picture of a worked problem or a tutorial is named after its page, and is made from the first design on that page.
The other pictures are made from the examples.
"""

import contextlib
import os
import re
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from io import BytesIO
from pathlib import Path

from PIL import Image, ImageOps
from PySide6.QtCore import QEventLoop, QRectF, QTimer
from PySide6.QtGui import QImage, QPainter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

import kinedraft
from kinedraft.cams.valve.requests import Figure
from kinedraft.drawing.paper import SCREEN
from kinedraft.drawing.sheet import Sheet
from kinedraft.importing.choices import Choices
from kinedraft.importing.source import Source
from kinedraft.kinds import sheet_of
from kinedraft_app.handouts.animation import as_pillow
from kinedraft_app.painting.pictures import painted
from kinedraft_app.painting.steps import paint_step
from kinedraft_app.painting.themes import LIGHT
from kinedraft_app.sheets import printed_sheet
from kinedraft_app.window.classroom.marking_dialog import MarkingDialog
from kinedraft_app.window.desk import Desk
from kinedraft_app.window.files.export_dialog import ExportDialog
from kinedraft_app.window.files.import_dialog import ImportDialog
from kinedraft_app.window.finding.dialog import FindDialog
from kinedraft_app.window.inspector.lobe_dialog import LobeDialog
from kinedraft_app.window.inspector.rows.editor import RowsEditor
from kinedraft_app.window.jobs.threads import job_threads
from kinedraft_app.window.lecture.tab import LectureTab
from kinedraft_app.window.lesson.step_dialog import StepDialog
from kinedraft_app.window.main_window import MainWindow
from kinedraft_app.window.start import launch
from kinedraft_resources import examples

DOCS = Path(__file__).resolve().parent.parent / "docs"
PICTURES = DOCS / "pictures"
KLEINS_PART = 2
EXAMPLES = {path.stem: path for path in examples()}

# Each of these maps the name of a picture to the example that it shows.
EXAMPLE_WINDOWS = {"window": "1-roller", "shaper": "10-shaper", "drawn-cam": "27-drawn-outline"}
EXAMPLE_SHEETS = {"cycloidal": "13-cycloidal", "motion": "05-differentiation"}

WINDOW_SIZE = (1600, 900)
SLIDE_SIZE = (1280, 720)
SHOP_DRAWING_WIDTH = 1700
SHEET_WIDTH = 1300
PNG_COLORS = 256  # a palette makes a picture about a third as large
SETTLE_MS = 1500  # for the window to solve a design and paint it
PRESENTED_STEP_MS = 5000  # for the presenter to draw a step
HOMEWORK = Path(__file__).parent.parent / "tests" / "samples" / "homework" / "format-1-homework.kine"
PRACTICE_STEP = 9
REWORDED_STEP = 7
REWORDING_CORNER = (1030, 290)  # pixels
FINDING_CORNER = (440, 410)
SELECTED_HOLE = 18  # its id in the example
IMPORTED_ROWS = 180
LOBE_TABLE = DOCS.parent / "tests" / "faults" / "opening-and-closing.csv"
MISTYPED_ROW = 5
FLOATING_CORNER = (345, 100)  # pixels: where a second window is shown over the first

ANIMATION = "animation"
ANIMATION_WIDTH = 900
ANIMATION_COLORS = 31
ANIMATION_ANGLES = range(0, 360, 12)
STEP_FRAME_MS = 650
TURNING_FRAME_MS = 90

Maker = Callable[[], Image.Image]


def save_first_design(page: Path, folder: Path, heading: str = "") -> Path:
    """Write the first design on a page of the manual, or under one of its headings, and return the new file."""
    text = page.read_text(encoding="utf-8")
    blocks = re.findall("```toml\n(.*?)```", text[text.index(heading) :], re.DOTALL)
    file = folder / f"{page.stem}{heading.lstrip('#')}.kine"
    file.write_text(blocks[0], encoding="utf-8")
    return file


def load_sheet(file: Path) -> Sheet:
    """Return the sheet of a design file, laid out for a screen."""
    return sheet_of(kinedraft.load(file), SCREEN)


def paint(sheet: Sheet, step: int, width: int, angle: float = 0.0) -> Image.Image:
    """Paint a sheet up to a step, with its driver turned by an angle in degrees. The width is in pixels."""
    height = round(width * sheet.box.height / sheet.box.width)
    picture = QImage(width, height, QImage.Format.Format_RGB32)
    picture.fill(LIGHT.paper)
    with QPainter(picture) as painter:
        paint_step(painter, sheet, step, QRectF(picture.rect()), sheet.box, LIGHT, angle)
    return as_pillow(picture)


def wait(milliseconds: int) -> None:
    """Run the window's events for a while."""
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def settle() -> None:
    """Wait until the window has no work in hand, however long that takes."""
    wait(SETTLE_MS)
    while job_threads().any_alive:
        wait(SETTLE_MS)


def screenshot(widget: QWidget) -> Image.Image:
    """Wait for a widget to settle, and return its picture."""
    settle()
    return as_pillow(widget.grab().toImage())


def open_alone(window: MainWindow, file: Path) -> Desk:
    """Close the window's designs, and open a copy of this one."""
    for desk in window.desks:
        window.close_desk(desk)
    window.opener.open_example(file)
    settle()
    return window.desks[0]


def sheet_picture(file: Path) -> Image.Image:
    """Show the finished sheet of a design."""
    sheet = load_sheet(file)
    return paint(sheet, len(sheet.steps) - 1, SHEET_WIDTH)


def shop_picture(file: Path) -> Image.Image:
    """Show the shop drawing of a design's first part."""
    sheet, _ = printed_sheet(kinedraft.load(file), part="")
    printed = Image.open(BytesIO(painted(sheet, ".png")()))
    return ImageOps.contain(printed, (SHOP_DRAWING_WIDTH, SHOP_DRAWING_WIDTH), Image.Resampling.LANCZOS)


def window_picture(window: MainWindow, file: Path) -> Image.Image:
    """Show the whole window, with a design open."""
    open_alone(window, file)
    return screenshot(window)


def practice_picture(window: MainWindow) -> Image.Image:
    """Show Klein's construction in practice mode, partly drawn."""
    desk = open_alone(window, EXAMPLES["02-slider-crank"])
    desk.playhead.go_to(PRACTICE_STEP)
    window.practice(desk)
    return screenshot(window)


def lecture_picture(window: MainWindow) -> Image.Image:
    """Show the tab of Klein's lecture, at the part that has his construction."""
    for desk in window.desks:
        window.close_desk(desk)
    window.commands.actions["lecture 3-klein"].trigger()
    settle()
    tab = window.tabs.other
    assert isinstance(tab, LectureTab)
    tab.sections.setCurrentRow(KLEINS_PART)
    picture = screenshot(window)
    tab.close_tab()
    return picture


def homework_picture(window: MainWindow) -> Image.Image:
    """Show a student's homework, partly done."""
    open_alone(window, HOMEWORK)
    return screenshot(window)


def marking_picture(window: MainWindow) -> Image.Image:
    """Show the marks of the sample homework."""
    dialog = MarkingDialog(window, HOMEWORK.parent)
    dialog.resize(*SLIDE_SIZE)
    dialog.show()
    with contextlib.chdir(HOMEWORK.parent.parent):  # so that the picture has short paths
        dialog.place_box.setText(HOMEWORK.parent.name)
        dialog.key_box.setText(f"{HOMEWORK.parent.name}/format-1.kinekey")
        dialog.mark_button.click()
        picture = screenshot(dialog)
    dialog.close()
    return picture


def drafting_picture(window: MainWindow) -> Image.Image:
    """Show the bracket, with the instruments out and one hole selected."""
    desk = open_alone(window, EXAMPLES["10-bracket"])
    window.instruments_of(desk).selection.select([SELECTED_HOLE])
    return screenshot(window)


def lesson_picture(window: MainWindow) -> Image.Image:
    """Show a step of Ritterhaus's construction as it is reworded."""
    desk = open_alone(window, EXAMPLES["31-ritterhaus"])
    desk.playhead.go_to(REWORDED_STEP)
    window.commands.actions["reword step"].trigger()
    settle()
    (dialog,) = desk.findChildren(StepDialog)
    return picture_with(window, dialog, REWORDING_CORNER)


def finding_picture(window: MainWindow) -> Image.Image:
    """Show a governor whose sleeve and friction are found from two speeds, as one condition is edited."""
    desk = open_alone(window, EXAMPLES["04-porter"])
    rows = [
        {"field": "sleeve_mass", "result": "lowest_speed_with_friction", "value": 160},
        {"field": "friction", "result": "highest_speed_with_friction", "value": 190},
    ]
    desk.document.edit("Find", {("find",): rows})
    settle()
    desk.find_wanted.emit(("sleeve_mass",), 0)
    settle()
    (dialog,) = desk.findChildren(FindDialog)
    return picture_with(window, dialog, FINDING_CORNER)


def presenting_picture(window: MainWindow) -> Image.Image:
    """Show the involute as it is presented on a projector."""
    desk = open_alone(window, EXAMPLES["01-involute"])
    desk.playhead.go_to(desk.playhead.last - 1)
    window.present(desk)
    wait(SETTLE_MS)
    presenter = window.presenter
    assert presenter is not None
    presenter.showNormal()
    presenter.resize(*SLIDE_SIZE)
    wait(PRESENTED_STEP_MS)
    picture = screenshot(presenter)
    presenter.close()
    return picture


def toolpath_picture(window: MainWindow, example: str, format_name: str) -> Image.Image:
    """Show the export dialog for an example, at the format with this name."""
    document = open_alone(window, EXAMPLES[example]).document
    dialog = ExportDialog(window, document, document.design, Path("cam.kine"))
    for row in range(dialog.formats.count()):
        if dialog.formats.item(row).text() == format_name:
            dialog.formats.setCurrentRow(row)
    dialog.show()
    picture = screenshot(dialog)
    dialog.reject()
    return picture


def import_picture(window: MainWindow, folder: Path) -> Image.Image:
    """Show the question that the import dialog asks about a table of two lobes."""
    feed = kinedraft.sweep(kinedraft.load(EXAMPLES["1-roller"]), IMPORTED_ROWS)
    clamp = kinedraft.sweep(kinedraft.load(EXAMPLES["4-flat-tappet"]), IMPORTED_ROWS)
    lines = ["Angle,Feed (mm),Clamp (mm)"]
    for row in zip(feed["angle"], feed["displacement"], clamp["displacement"], strict=True):
        lines.append(",".join(f"{value:.3f}" for value in row))
    file = folder / "lobes.csv"
    file.write_text("\n".join(lines), encoding="utf-8")
    dialog = ImportDialog(window, file.name, Source(file))
    dialog.show()
    picture = screenshot(dialog)
    dialog.reject()
    return picture


def open_imported_lobe(window: MainWindow) -> Desk:
    """Close the window's designs, and open a valve's lobe from a table of its openings and closings."""
    desk = open_alone(window, EXAMPLES["34-valve-lobe"])
    desk.document.change("Import", lambda _: Source(LOBE_TABLE).imported(Choices()).design)
    wait(SETTLE_MS)
    desk.inspector.go_to(("segments", 0, "precision"))
    return desk


def picture_with(window: MainWindow, floating: QWidget, corner: tuple[int, int]) -> Image.Image:
    """Show the window with another over it, and then close that other and undo the window's last change."""
    picture = screenshot(window)
    picture.paste(ImageOps.expand(screenshot(floating), 1, LIGHT.muted), corner)
    floating.close()
    window.desks[0].undo()
    wait(SETTLE_MS)
    return picture


def reshaping_picture(window: MainWindow) -> Image.Image:
    """Show an imported lobe that is about to be given more lift."""
    dialog = LobeDialog(open_imported_lobe(window).inspector.entry, window)
    dialog.show()
    QTest.keyClicks(dialog.boxes[Figure.LIFT, True], "10%")
    return picture_with(window, dialog, FLOATING_CORNER)


def table_picture(window: MainWindow) -> Image.Image:
    """Show an imported lobe's rows in their own window, with a letter typed in place of a digit."""
    (table,) = open_imported_lobe(window).findChildren(RowsEditor)
    table.enlarge()
    table.rows.setData(table.rows.index(MISTYPED_ROW, 1), "0.o2")
    assert table.table_window
    return picture_with(window, table.table_window, FLOATING_CORNER)


def picture_makers(window: MainWindow, folder: Path) -> dict[str, Maker]:
    """Return the function that makes each still picture, by the picture's name. The folder is for temporary files."""
    makers: dict[str, Maker] = {}
    for page in sorted(DOCS.glob("*.md")):
        if page.stem.startswith("first-"):
            makers[page.stem] = partial(window_picture, window, save_first_design(page, folder))
        elif "\n## A worked problem\n" in page.read_text(encoding="utf-8"):
            makers[page.stem] = partial(sheet_picture, save_first_design(page, folder))
    for name, example in EXAMPLE_WINDOWS.items():
        makers[name] = partial(window_picture, window, EXAMPLES[example])
    for name, example in EXAMPLE_SHEETS.items():
        makers[name] = partial(sheet_picture, EXAMPLES[example])
    at_one_angle = save_first_design(DOCS / "plate-cams.md", folder, "## Results at one cam angle")
    makers["cam-velocity"] = partial(sheet_picture, at_one_angle)
    makers["shaping"] = partial(window_picture, window, save_first_design(DOCS / "shaping.md", folder))
    makers["reshaping"] = partial(reshaping_picture, window)
    makers["tables"] = partial(table_picture, window)
    makers["practice"] = partial(practice_picture, window)
    makers["lecture"] = partial(lecture_picture, window)
    makers["homework"] = partial(homework_picture, window)
    makers["lessons"] = partial(lesson_picture, window)
    makers["find-window"] = partial(finding_picture, window)
    makers["marking"] = partial(marking_picture, window)
    makers["drafting"] = partial(drafting_picture, window)
    makers["presenting"] = partial(presenting_picture, window)
    makers["toolpath"] = partial(toolpath_picture, window, "10-groove", "A part, for milling (G-code)")
    makers["rotary"] = partial(toolpath_picture, window, "19-cylinder", "The groove, on a rotary axis (G-code)")
    makers["solids"] = partial(toolpath_picture, window, "30-worm", "A part, as a solid for CAD (STEP)")
    makers["shop-drawing"] = partial(shop_picture, EXAMPLES["35-keyed-hub"])
    makers["all-parts"] = partial(toolpath_picture, window, "33-clock", "All parts, for cutting (DXF)")
    makers["import"] = partial(import_picture, window, folder)
    return makers


def save_small(picture: Image.Image, file: Path) -> None:
    """Save a picture as a PNG with a palette."""
    # Maximum coverage keeps the colors of thin lines, which the other methods merge into the common colors.
    reduced = picture.convert("RGB").quantize(PNG_COLORS, Image.Quantize.MAXCOVERAGE, kmeans=1)
    reduced.save(file, optimize=True)


def save_animation(file: Path) -> None:
    """Save a GIF of a cam's construction, followed by one turn of the cam."""
    sheet = load_sheet(EXAMPLES["1-roller"])
    steps = range(len(sheet.steps))
    frames = [paint(sheet, step, ANIMATION_WIDTH) for step in steps]
    frames += [paint(sheet, steps[-1], ANIMATION_WIDTH, angle) for angle in ANIMATION_ANGLES]
    durations = [STEP_FRAME_MS] * len(steps) + [TURNING_FRAME_MS] * len(ANIMATION_ANGLES)
    palette = frames[-1].quantize(ANIMATION_COLORS, Image.Quantize.MAXCOVERAGE)
    reduced = [frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames]
    reduced[0].save(file, save_all=True, append_images=reduced[1:], duration=durations, loop=0)


def save_pictures(wanted: list[str], makers: dict[str, Maker]) -> None:
    """Save the pictures that are named, or all of them if none is."""
    names = [*makers, ANIMATION]
    for name in wanted:
        if name not in names:
            sys.exit(f"There is no picture {name}. Use {', '.join(names)}.")
    for name in wanted or names:
        if name == ANIMATION:
            save_animation(PICTURES / f"{name}.gif")
        else:
            save_small(makers[name](), PICTURES / f"{name}.png")


def main(wanted: list[str]) -> None:
    """Open a window that has none of the user's settings, and make the pictures with it."""
    arguments = ["kinedraft", "-style", "fusion"]
    if sys.platform == "linux":
        arguments += ["-platform", "offscreen"]
    with tempfile.TemporaryDirectory() as home, tempfile.TemporaryDirectory() as folder:
        os.environ["KINEDRAFT_HOME"] = home
        app = QApplication(arguments)
        window = launch([])
        window.showNormal()
        window.resize(*WINDOW_SIZE)
        save_pictures(wanted, picture_makers(window, Path(folder)))
        window.close()
        app.quit()


if __name__ == "__main__":
    main(sys.argv[1:])
