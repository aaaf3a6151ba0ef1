"""Wish forms out of the window and dropped back on it, and whatever else may be dropped."""

import re

import openpyxl
from dropping import drop
from harness import SOURCE, main


def mark(path, target, text):
    book = openpyxl.load_workbook(path)
    [first] = [row for row in book.active.iter_rows() if str(row[0].value).startswith("08:00")]
    first[1].value = text
    book.save(target)
    return target


def test_forms_go_out_and_are_dropped_back(app):
    app.import_example()
    app.start()
    app.menu("Teachers’ Wish Forms…")
    app.find("Not Answered Yet: 28 of 28")
    assert not app.unnamed()
    app.click("Save Forms…", "push button")
    (app.folder / "out").mkdir()
    app.choose_file(app.folder / "out")
    app.find("Saved “Term 1 wish forms”")
    forms = sorted((app.folder / "out/Term 1 wish forms").iterdir())
    assert len(forms) == 28

    drop(app, mark(forms[0], app.folder / "Re: résumé #1.xlsx", "x"), forms[1],
         mark(forms[2], app.folder / "unsure.xlsx", "maybe"))
    app.find("2 Forms Imported")
    app.find("Not Answered Yet: 26 of 28")
    app.find(re.compile(r"^\w+day 08:00–\d\d:\d\d: unavailable \(was: "))
    app.find(re.compile(r"^unsure.xlsx, cell B\d+: “maybe” is no mark"))
    [again] = app.cli("import", app.database, app.folder / "Re: résumé #1.xlsx")["forms"]
    assert again["changes"] == []

    drop(app, mark(forms[2], app.folder / "sure.xlsx", "✓"))
    app.find("1 Form Imported")
    app.find("Not Answered Yet: 25 of 28")
    app.key("Escape")
    app.wait_gone("Teachers’ Wish Forms")
    app.key("ctrl+z")
    app.go_to("Teachers")
    app.click("Ada Hazeldale")
    app.tab_to("Ask Teachers by Form…", "push button")
    app.key("Return")
    app.find("Not Answered Yet: 26 of 28")


def test_sheets_dropped_on_the_first_screen_become_a_term_and_a_dropped_database_opens(app):
    other = app.folder / "other.horarium"
    app.cli("new", other, "--example", "--term", "Elsewhere")
    app.start()
    drop(app, SOURCE / "data/terms/example")
    app.fill("Institution", "College")
    app.fill("Term", "Spring")
    app.key("Return")
    app.find(re.compile(r"^Imported\. The term has \d\d\d classes"))
    drop(app, other)
    app.find("Elsewhere")


main()
