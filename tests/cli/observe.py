"""All that a database holds, as horarium-cli gives it out. Release 1 understands these commands."""

import re
import shutil
from pathlib import Path

from harness import PROGRAM, ask, rows, run

DATES = ["--first-day", "2027-01-04", "--last-day", "2027-04-30", "--time-zone", "UTC"]


def filled(path):
    return [{column: cell for column, cell in row.items() if cell} for row in rows(path)]


def in_order(table):
    return sorted(table, key=lambda row: sorted(row.items()))


def events(database, *words, program=PROGRAM):
    """Each event's UID with its first start and its room."""
    run("export", database, "out.ics", *DATES, *words, program=program)
    found = {}
    for event in Path("out.ics").read_text(encoding="utf-8").split("BEGIN:VEVENT")[1:]:
        fields = dict(re.findall(r"^(UID|DTSTART|LOCATION):(.*)$", event, re.MULTILINE))
        found[fields["UID"]] = [fields["DTSTART"], fields.get("LOCATION", "")]
    return found


def classes(database, point, program=PROGRAM):
    run("export", database, "out.csv", "--point", point, program=program)
    return in_order(filled("out.csv"))


def totals(point):
    return {key: point[key] for key in ("id", "hard", "unplaced", "values")}


def observe_term(database, names, program):
    shutil.rmtree("sheets", ignore_errors=True)
    run("export", database, "sheets", "--data", *names, program=program)
    sheets = {path.stem: filled(path) for path in Path("sheets").iterdir()}
    front = ask("front", database, *names, program=program)
    kept = ask("timetables", database, *names, program=program)["timetables"]
    marks = ("name", "origin", "chosen", "published")
    return {
        "sheets": {name: table for name, table in sheets.items() if table},
        "front": [totals(point) for point in front["points"]],
        "stale": front["stale"],
        "kept": [{**totals(point), **{key: point[key] for key in marks}} for point in kept],
        "classes": {str(point["id"]): classes(database, point["id"], program)
                    for point in front["points"] + kept},
    }


def observe(database, program=PROGRAM):
    return {
        f"{term['institution']}, {term['term']}": observe_term(
            database, ["--institution", term["institution"], "--term", term["term"]], program)
        for term in ask("terms", database, program=program)["terms"]}
