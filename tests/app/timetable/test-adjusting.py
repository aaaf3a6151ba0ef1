"""Adjusts, re-plans and exports a small timetable in the real window."""

import re
import sqlite3
import subprocess
from contextlib import closing

import openpyxl
from harness import main
from small_term import PLACES, SHEETS, cell, drag, footer, open_timetable, stored_places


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
    app.menu("Re-plan Around It", "More for This Timetable")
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


def test_a_timetable_whose_sheets_are_unreadable_is_judged_by_the_data_of_today(app):
    open_timetable(app)
    app.quit()
    with closing(sqlite3.connect(app.database)) as connection:
        connection.executescript("UPDATE snapshots SET sheets = x'00'")
    app.start()
    app.go_to("Timetable")
    cell(app, "Monday 08:00: ALG")
    footer(app, "No rule is broken")
    drag(app, cell(app, "Monday 08:00: ALG"), "Tuesday 10:00")
    cell(app, "Tuesday 10:00: ALG")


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
    footer(app, "1 class now clashes")

    app.click("Export…", "push button")
    app.click("Export Anyway", "push button")
    app.click(re.compile("^Teachers"), "check box")
    app.click(re.compile("^Rooms"), "check box")
    assert app.unnamed() == []
    app.tab_to("Heading", "text")
    app.type("Winter routine")
    app.key("alt+s")
    app.choose_file(app.folder / "out.xlsx", saving=True)
    app.wait((app.folder / "out.xlsx").exists, "the workbook")
    assert openpyxl.load_workbook(app.folder / "out.xlsx").sheetnames == [
        "Index", "1A", "1B", "All classes", "Teaching loads", "Room use"]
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
