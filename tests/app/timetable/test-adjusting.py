"""Adjusts, re-plans and exports a small timetable in the real window."""

import csv
import re
import sqlite3
import subprocess
from contextlib import closing

import openpyxl
from harness import main

HOURS = ["08:00", "09:00", "10:00", "11:00", "12:00"]
SHEETS = {
    "week": ["Day,Start,End"] + [f"{day},{start},{end}" for day in ("Monday", "Tuesday")
                                 for start, end in zip(HOURS, HOURS[1:])],
    "rooms": ["Room,Kind,Seats", "R1,Theory,30", "R2,Theory,30", "R3,Theory,30"],
    "teachers": ["Teacher", "Ada", "Ben"],
    "preferences": ["Teacher,Day,From,To,Level", "Ada,Monday,08:00,12:00,preferred",
                    "Ada,Tuesday,11:00,12:00,unavailable"],
    "sections": ["Section,Curriculum,Students", "1A,Arts,20", "1B,Science,20"],
    "patterns": ["Kind,Credits,Meetings,Periods,Taught to", "Theory,1,1,1,section"],
    "courses": ["Course,Title,Curriculum,Kind,Credits", "ALG,Algebra & <Sets>,Arts,Theory,1",
                "BIO,Biology,Arts,Theory,1", "CAD,Drawing,Science,Theory,1",
                "DEB,Debating,Science,Theory,1"],
    "teaching": ["Course,Students,Teachers", "ALG,1A,Ada", "BIO,1A,Ben", "CAD,1B,Ada",
                 "DEB,1B,Ben"],
    "objectives": ["Objective,Aim", "Unmet wishes,least"],
    "rules": ["Rule,For,Strength,Weight,Objective",
              "class outside preferred times,teachers,count,1,Unmet wishes"],
}
PLACES = ["Course,Students,Day,Start,Room", "ALG,1A,Monday,08:00,R1", "BIO,1A,Monday,09:00,R1",
          "CAD,1B,Monday,09:00,R2", "DEB,1B,Tuesday,08:00,R2"]


def open_timetable(app, places=PLACES, term=SHEETS):
    sheets = app.folder / "term"
    sheets.mkdir()
    for name, lines in term.items():
        (sheets / f"{name}.csv").write_text("\n".join(lines))
    (app.folder / "timetable.csv").write_text("\n".join(places))
    app.cli("import", app.database, sheets)
    point = app.cli("import", app.database, app.folder / "timetable.csv")["point"]
    app.cli("choose", app.database, point)
    app.start(steps=20_000)
    app.go_to("Timetable")


def cell(app, beginning):
    return app.find(re.compile("^" + beginning), "table cell")


def stored_places(app, *options):
    path = app.folder / "places.csv"
    app.cli("export", app.database, path, *options)
    with path.open(encoding="utf-8-sig") as file:
        return {row["Course"]: f"{row['Day']} {row['Start']}" for row in csv.DictReader(file)}


def drag(app, source, period, before_release=None):
    app.drag(app.centre(source), app.centre(cell(app, period)), before_release)


def test_a_dragged_class_moves_and_its_pin_holds(app):
    open_timetable(app)
    drag(app, cell(app, "Monday 08:00: ALG"), "Tuesday 10:00",
         lambda: cell(app, "Tuesday 10:00: It can go here.*Unmet wishes: 1 worse"))
    drag(app, cell(app, "Tuesday 10:00: ALG"), "Tuesday 11:00")
    app.find(re.compile("It cannot go here.*Ada", re.DOTALL), "label")
    app.key("Escape")
    assert stored_places(app)["ALG"] == "Tuesday 10:00"

    app.key("ctrl+z")
    drag(app, cell(app, "Monday 08:00: ALG"), "Tuesday 09:00")
    cell(app, "Tuesday 09:00: ALG")
    app.click("Pin the time", "check box")
    cell(app, "Tuesday 09:00: ALG.*Time pinned")
    app.click(cell(app, "Monday 09:00: BIO"))
    app.find("BIO for 1A", "label")
    app.click("Review", "page tab")
    app.tab_to(re.compile("^Class outside preferred times"), "list item")
    app.key("Down", "Return")
    app.click("Class", "page tab")
    app.find("ALG for 1A", "label")
    assert app.unnamed() == []

    # Without the pin, the search would meet Ada's wish by moving the class back to Monday.
    app.click("Re-plan", "push button")
    app.find(re.compile(r"^\d+ valid timetables?[,.]"), "label")
    points = app.cli("front", app.database)["points"]
    assert points
    for point in points:
        assert stored_places(app, "--point", point["id"])["ALG"] == "Tuesday 09:00"


def test_the_keyboard_makes_room_and_lists_the_changes(app):
    open_timetable(app)
    app.click("Publish", "push button")
    app.tab_to("Week of 1A")
    app.key("Return", "Right", "Return")
    app.find("Ways to make room")
    app.tab_to(re.compile("^Move ALG for 1A to Monday 09:00"), "push button")
    app.key("Return")
    cell(app, "Monday 09:00: ALG")
    places = stored_places(app)
    assert "Monday 09:00" not in (places["BIO"], places["CAD"])
    assert app.cli("score", app.database)["hard"] == 0

    app.click("Changes", "page tab")
    app.find("All classes. 3 changes", "list item")
    app.click("Export Changes…", "push button")
    app.choose_file(app.folder / "changes.xlsx", saving=True)
    app.wait((app.folder / "changes.xlsx").exists, "the workbook")
    rows = list(openpyxl.load_workbook(app.folder / "changes.xlsx").active.values)
    assert [row[0] for row in rows[1:]] == ["Ada", "Ada", "Ben", "1A", "1A", "1B"]


def test_a_timetable_whose_sheets_are_unreadable_is_shown_with_its_values(app):
    open_timetable(app)
    app.quit()
    with closing(sqlite3.connect(app.database)) as connection:
        connection.executescript("UPDATE snapshots SET sheets = x'00';"
                                 "UPDATE points SET value_1 = 7 * 6000000")
    app.start()
    app.go_to("Timetable")
    cell(app, "Monday 08:00: ALG")
    app.find("No rule is broken · Unmet wishes: 7")
    app.click("Review", "page tab")
    app.find("The rules that this timetable was made for can no longer be read.")


def test_a_waiting_class_is_placed_given_a_room_and_printed(app):
    open_timetable(app, PLACES[:1] + PLACES[2:] + ["ALG,1A,,,"])
    drag(app, app.find(re.compile("^ALG for 1A"), "list item"), "Monday 11:00")
    cell(app, "Monday 11:00: ALG")
    app.click("Change Room")
    app.tab_to(re.compile("^R3: It can go here"), key="Down")
    app.key("Return")
    cell(app, "Monday 11:00: ALG, R3")

    (app.folder / "preferences.csv").write_text(
        "Teacher,Day,From,To,Level\nAda,Monday,11:00,12:00,unavailable")
    app.cli("import", app.database, app.folder / "preferences.csv")
    app.click("Update", "push button")
    app.find(re.compile("^Some rules are broken"), "label")

    app.click("Export…", "push button")
    app.click(re.compile("^Teachers"), "check box")
    app.click(re.compile("^Rooms"), "check box")
    assert app.unnamed() == []
    app.tab_to("Heading", "text")
    app.type("Winter routine")
    app.key("alt+s")
    app.choose_file(app.folder / "out.xlsx", saving=True)
    app.wait((app.folder / "out.xlsx").exists, "the workbook")
    assert openpyxl.load_workbook(app.folder / "out.xlsx").sheetnames == [
        "Index", "1A", "1B", "All classes"]
    app.cli("export", app.database, app.folder / "out.pdf")
    assert b"Winter routine" in subprocess.check_output(["pdftotext", app.folder / "out.pdf", "-"])


def test_a_drag_after_a_refused_one_moves_the_class_that_is_dragged(app):
    open_timetable(app)
    biology = app.centre(cell(app, "Monday 09:00: BIO"))
    free = app.centre(cell(app, "Tuesday 10:00"))
    drag(app, cell(app, "Monday 08:00: ALG"), "Tuesday 11:00")
    app.find(re.compile("It cannot go here.*Ada", re.DOTALL), "label")
    app.drag(biology, free)
    cell(app, "Tuesday 10:00: BIO")
    assert stored_places(app)["ALG"] == "Monday 08:00"


def test_a_class_in_a_slot_is_dragged_as_a_whole(app):
    term = {name: lines for name, lines in SHEETS.items() if name not in ("week", "preferences")}
    term["slots"] = ["Slot,Set,Day,Start,End", "MWF 8,All,MWF,08:00,08:50",
                     "MWF 9,All,MWF,09:00,09:50", "TR 8,All,TR,08:00,09:15",
                     "TR 9,All,TR,09:30,10:45"]
    term["patterns"] = ["Kind,Credits,Slots", "Theory,1,All"]
    open_timetable(app, ["Course,Students,Day,Start,Room", "ALG,1A,MWF,08:00,R1",
                         "BIO,1A,TR,08:00,R1", "CAD,1B,MWF,09:00,R2", "DEB,1B,MWF,08:00,R2"], term)
    short, long = cell(app, "Monday 08:00: ALG"), cell(app, "Tuesday 08:00: BIO")
    assert app.box(long)[2] > 1.3 * app.box(short)[2]

    x, y, width, height = app.box(long)
    app.drag(app.centre(cell(app, "Wednesday 08:00: ALG")), (x + width * 3 // 2, y + height // 2),
             lambda: app.find(re.compile("^It can go here"), "label"))
    cell(app, "Thursday 09:30: ALG")
    app.wait_gone(re.compile("^Monday 08:00: ALG"))
    assert stored_places(app)["ALG"] == "Thursday 09:30"


main()
