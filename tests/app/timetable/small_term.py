"""A term of four classes, and what the tests of the Timetable page do to it."""

import csv
import re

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


def change_data(app, sheet, *lines):
    (app.folder / f"{sheet}.csv").write_text("\n".join(lines))
    app.cli("import", app.database, app.folder / f"{sheet}.csv")


def footer(app, pattern):
    return app.find(re.compile(f"^{pattern}"), "label")


def pick(app, picker, pattern):
    """Picks from a drop-down list."""
    app.click(picker, "combo box")
    app.click(re.compile(pattern), "label", within=app.find(role="list", within=app.find(picker)))
