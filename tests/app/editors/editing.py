"""What the tests of the data pages share."""

import csv
import re
import tempfile
from pathlib import Path

from harness import has_state

ROW = "table row"
BUTTON = "push button"


def stored(app, sheet, *columns):
    """The cells that the database has, read by the other program."""
    folder = Path(tempfile.mkdtemp(dir=app.folder)) / "sheets"
    app.cli("export", app.database, folder, "--data")
    if not (folder / f"{sheet}.csv").exists():
        return []
    with open(folder / f"{sheet}.csv", encoding="utf-8-sig", newline="") as file:
        return [tuple(row.get(column, "") for column in columns) for row in csv.DictReader(file)]


def starting(text):
    return re.compile("^" + re.escape(text))


def enter(app, *texts):
    app.type("".join(text + "\n" for text in texts))


def wait_for_focus(app, name, role="text"):
    return app.wait(lambda: has_state(app.find(name, role), "focused"), f"the focus in {name}")


def add(app, first_field, *values):
    """Types a new row as into a spreadsheet, with Tab between its cells, and no row after it."""
    app.key("Insert")
    app.find("New entry", "label")
    wait_for_focus(app, first_field)
    enter(app, "\t".join(values), "")
    app.wait_gone("New entry", "label")


def change(app, field, text):
    app.click(field, "text")
    app.key("ctrl+a")
    enter(app, text)


def open_example(app, page):
    app.import_example()
    app.start()
    app.go_to(page)


def start_from(app, template):
    app.start()
    app.click("Start From a Template", BUTTON)
    app.fill("Institution", "Hill College")
    app.fill("Term", "Spring")
    app.tab_to(template)
    app.key("space")
    app.key("alt+r")
    app.wait_gone("Start from")
