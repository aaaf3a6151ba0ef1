"""Enrolled students in parallel classes, in the real window."""

import csv
import re

from harness import main

SHEETS = {
    "week": ["Day,Start,End", "Monday,08:00,09:00", "Monday,09:00,10:00"],
    "rooms": ["Room", "R1", "R2"],
    "courses": ["Course", "CHEM", "ART"],
    "parts": ["Course,Part,Lengths,Taught to,Parallel,Size", "CHEM,Lab,1,in parallel,2,2",
              "ART,,1,all together,,"],
    "enrolments": ["Student,Courses", "Al,CHEM; ART", "Bo,CHEM", "Cy,CHEM"],
    "allotments": ["Student,Course,Number", "Al,CHEM,1"],
    "pins": ["Course,Number,Day,Start", "CHEM,1,Monday,08:00", "CHEM,2,Monday,09:00",
             "ART,,Monday,08:00"],
}


def open_term(app, **changed):
    folder = app.folder / "term"
    folder.mkdir()
    for name, lines in {**SHEETS, **changed}.items():
        (folder / f"{name}.csv").write_text("\n".join(lines))
    app.cli("import", app.database, folder)
    app.start(steps=20_000)


def labs(app):
    path = app.folder / "lists.csv"
    app.cli("export", app.database, path, "--class-lists")
    with path.open(encoding="utf-8-sig") as file:
        return {row["Student"]: row["Number"] for row in csv.DictReader(file)}


def test_a_clash_is_counted_listed_and_mended_by_hand(app):
    open_term(app, enrolments=[*SHEETS["enrolments"], "Di,CHEM"])
    app.go_to("Results")
    app.click("Find Timetables", "push button")
    app.find(re.compile("^Allow clashes of enrolled students"))
    app.click("Apply", "push button")
    app.find(re.compile(r"^\d+ valid timetables?[,.]"), "label")
    app.click("Use This Timetable", "push button")
    app.go_to("Timetable")
    app.click("Review", "page tab")
    app.click("Problems by rule", "label")
    app.click("Students with a clash", "label")
    app.click(re.compile("^Al"), "list item")
    app.find(re.compile("^Monday 08:00: CHEM Lab 1.*Clash!"), "table cell")

    app.click("Class", "page tab")
    app.click("Always keep Al here", "check box")
    app.click(re.compile("^CHEM Lab 2.*In exchange.*Student clashes: 1 better"), "push button")
    app.find(re.compile("^Monday 09:00: CHEM Lab 2"), "table cell")
    assert labs(app)["Al"] == "2" and sorted(labs(app).values()) == ["1", "1", "2", "2"]
    assert app.unnamed() == []
    app.key("ctrl+z")
    app.find(re.compile("^Monday 08:00: CHEM Lab 1.*Clash!"), "table cell")


def test_a_part_in_parallel_asks_how_many_classes(app):
    open_term(app, parts=["Course,Part,Lengths,Taught to", "CHEM,Lab,1,in parallel"],
              courses=["Course", "CHEM"], enrolments=["Student,Courses", "Al,CHEM"],
              pins=["Course"])
    app.go_to("Curricula")
    app.click("Parts and Exceptions", "page tab")
    app.fill("Parallel", "3")
    app.go_to("Teaching")
    app.find("CHEM Lab 3", "label")


main()
