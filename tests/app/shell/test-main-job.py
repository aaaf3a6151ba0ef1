"""From the first start to a workbook, by mouse and by keyboard."""

import csv
import re
import subprocess
from collections import Counter

import openpyxl
from harness import SOURCE, has_state, main, xdotool

PAGES = ["Week", "Rooms", "Teachers", "Students", "Curricula", "Teaching", "Rules", "Results",
         "Timetable"]
TIMES = re.compile(r"(\d\d:\d\d) – (\d\d:\d\d)$")
PLOT = re.compile("^Plot of timetables")
BEST_COLOUR = bytes((253, 231, 37))


def shown_point(plot):
    return int(re.search(r"\nTimetable (\d+)\n", plot.name)[1])


def values_of(app, point):
    return next(own["values"] for own in app.cli("front", app.database)["points"]
                if own["id"] == point)


def classes_of(app, point):
    table = app.folder / "classes.csv"
    app.cli("export", app.database, table, "--point", point)
    with table.open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def cells_of(sheet):
    """(day, start, end, text) for each class on a week's sheet, going by its headings alone."""
    areas = {place: area for area in sheet.merged_cells.ranges for place in area.cells}
    [heading] = [row for row in sheet.iter_rows() if TIMES.match(str(row[1].value))]
    times = {cell.column: TIMES.match(cell.value) for cell in heading if cell.value}
    for row in sheet.iter_rows(min_row=heading[0].row + 1):
        area = areas.get((row[0].row, 1))
        day = sheet.cell(area.min_row if area else row[0].row, 1).value
        for cell in row[1:]:
            area = areas.get((cell.row, cell.column))
            if str(day).endswith("day") and cell.value and cell.value != "Lunch":
                last = area.max_col if area else cell.column
                yield day, times[cell.column][1], times[last][2], cell.value


def assert_workbook_holds(path, classes):
    with (SOURCE / "data/terms/example/sections.csv").open() as file:
        section_of = {name.strip(): row["Section"] for row in csv.DictReader(file)
                      for name in [row["Section"], *row["Groups"].split(";")]}
    expected = {}
    for row in classes:
        sections = {section_of[name.strip()] for name in row["Students"].split(";")}
        teachers = [name.strip() for name in row["Teachers"].split(";") if name]
        for owner in [*sections, *teachers, row["Room"]]:
            expected.setdefault(owner, Counter())[
                row["Day"], row["Start"], row["End"], row["Course"]] += 1
    assert len(classes) > 200 and len(expected) > 40
    workbook = openpyxl.load_workbook(path)
    for owner, wanted in expected.items():
        found = Counter((day, start, end, text.split()[0])
                        for day, start, end, text in cells_of(workbook[owner]))
        assert found == wanted, f"{owner}: {found - wanted} instead of {wanted - found}"


def find_brightest_point(app, plot):
    """Where the plot shows the colour of the best third objective, below the legend."""
    x, y, width, height = app.box(plot)
    y, height = y + 36, height - 36
    pixels = subprocess.run(["import", "-window", "root", "-crop", f"{width}x{height}+{x}+{y}",
                             "-depth", "8", "rgb:-"], capture_output=True, check=True).stdout
    at = pixels.find(BEST_COLOUR * 8)
    return (x + at // 3 % width + 4, y + at // 3 // width + 2) if at >= 0 else None


def export(app, path):
    app.choose_file(path, saving=True)
    app.wait(path.exists, "the workbook")
    app.wait_gone("Export Timetable")


def test_a_clicked_point_is_exported_cell_for_cell_and_survives_a_restart(app):
    app.start()
    app.click("Try the Example")
    app.solve()
    plot = app.find(PLOT)
    app.wait(lambda: "Balanced" in plot.name, "the balanced point to be selected")
    app.click_at(*app.centre(plot))
    app.key("Home")
    app.wait(lambda: "Timetable 1\n" in plot.name, "the first point")
    before = shown_point(plot)

    app.click_at(*app.wait(lambda: find_brightest_point(app, plot), "a yellow point"))
    app.wait(lambda: shown_point(plot) != before, "another point to be selected")
    point = shown_point(plot)
    values = values_of(app, point)
    front = app.cli("front", app.database)["points"]
    assert values["Unmet preferences"] == min(p["values"]["Unmet preferences"] for p in front)

    app.click("Use This Timetable")
    app.find("Open This Timetable")
    app.click("Export…")
    app.click("Save…", "push button")
    export(app, app.folder / "clicked.xlsx")
    assert_workbook_holds(app.folder / "clicked.xlsx", classes_of(app, point))

    app.restart(database=None)
    plot = app.find(PLOT)
    assert shown_point(plot) == point and "In use" in plot.name
    app.find(re.compile(f"^{len(front)} valid timetables"))


def test_the_keyboard_alone_does_the_main_job_and_every_widget_has_a_name(app):
    xdotool("mousemove", 1365, 767)
    app.start()
    assert not app.unnamed()
    app.tab_to("Try the Example")
    app.key("Return")
    app.tab_to("Find Timetables", "push button")
    app.key("Return")
    app.find(re.compile(r"^\d+ valid timetables,"))
    plot = app.tab_to(PLOT)
    app.key("End", "Left")
    hours = sorted(p["values"]["Student hours"] for p in app.cli("front", app.database)["points"])
    app.key("ctrl+Return")
    app.wait(lambda: "In use" in plot.name, "the point to be in use")
    point = shown_point(plot)
    values = values_of(app, point)
    assert values["Student hours"] == hours[-2]

    app.key("ctrl+e")
    app.find("Export Timetable")
    assert not app.unnamed()
    app.tab_to("Save…", "push button")
    app.key("Return")
    export(app, app.folder / "typed.xlsx")
    assert_workbook_holds(app.folder / "typed.xlsx", classes_of(app, point))

    unnamed = {}
    for number, page in enumerate(PAGES, 1):
        app.key(f"alt+{number}")
        row = app.find(page, "list item", within=app.find("Pages"))
        app.wait(lambda: has_state(row, "selected"), f"the page {page}")
        unnamed[page] = app.unnamed()
    assert not any(unnamed.values()), unnamed


main()
