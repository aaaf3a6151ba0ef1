"""Terms, institutions, and files that are not as they should be."""

import os
import re
import sqlite3

import openpyxl
from harness import has_state, main

SWITCHER = "Institution and term"


def stored_terms(app):
    return sorted((term["institution"], term["term"])
                  for term in app.cli("terms", app.database)["terms"])


def wait_for_title(app, title):
    app.wait(lambda: app.window().name == title, f"the title {title!r}")


def test_terms_are_made_copied_renamed_and_deleted_with_undo(app):
    app.start()
    app.click("Start From a Template")
    app.fill("Institution", "Arts & <Crafts>")
    assert not app.unnamed()
    app.key("Return")
    app.find("The name may not be empty.")
    app.fill("Term", "Spring_1")
    app.click(re.compile("^Fill the template"), "check box")
    app.click("Create", "push button")
    wait_for_title(app, "Spring_1 – Arts & <Crafts>")

    app.key("ctrl+n")
    app.find("A copy of “Spring_1”")
    app.type("Autumn\n")
    wait_for_title(app, "Autumn – Arts & <Crafts>")
    app.menu("Rename Term…", SWITCHER)
    app.fill("Name", "Winter")
    app.key("Return")
    wait_for_title(app, "Winter – Arts & <Crafts>")

    app.menu("Export Data as a Workbook…")
    app.choose_file(app.folder / "data", saving=True)
    app.wait((app.folder / "data.xlsx").exists, "the workbook")
    assert openpyxl.load_workbook(app.folder / "data.xlsx")["teachers"].max_row > 10

    app.menu("Delete Institution…", SWITCHER)
    app.click("Delete", "push button")
    app.find("Welcome to Horarium")
    assert stored_terms(app) == []
    app.key("ctrl+z")
    app.menu("Spring_1", SWITCHER)
    wait_for_title(app, "Spring_1 – Arts & <Crafts>")
    assert stored_terms(app) == [("Arts & <Crafts>", "Spring_1"), ("Arts & <Crafts>", "Winter")]


def test_a_damaged_database_is_restored_from_its_automatic_backup(app):
    app.import_example()
    terms = stored_terms(app)
    app.start()
    app.wait(lambda: list(app.folder.glob("*.backups/*.horarium")), "an automatic backup")
    app.quit()
    whole = app.database.read_bytes()
    app.database.write_bytes(whole[:4096] + b"\xff" * (len(whole) - 4096))

    app.start()
    app.find(re.compile("is damaged"), "label")
    app.click("Restore a Backup…")
    app.click(app.find(role="list item", within=app.find("Automatic backups")))
    app.click("Restore", "push button")
    app.find("No Timetables Yet")
    assert stored_terms(app) == terms


def test_foreign_and_newer_files_are_refused_and_other_programs_are_noticed(app):
    app.import_example()
    newer, foreign = app.folder / "newer.horarium", app.folder / "foreign.horarium"
    foreign.write_text("Room,Seats\n" * 100)
    app.start(foreign)
    app.find(re.compile("is not a Horarium database"), "label")
    assert foreign.read_text() == "Room,Seats\n" * 100
    app.click("Open Database…")
    app.choose_file(app.database)
    app.find("No Timetables Yet")

    app.menu("Save a Backup Copy…")
    app.choose_file(newer, saving=True)
    app.wait(newer.exists, "the copy")
    connection = sqlite3.connect(newer)
    connection.execute("PRAGMA user_version = 999")
    connection.close()
    app.key("ctrl+o")
    app.choose_file(newer)
    app.find(re.compile("newer version"), "label")
    app.click("Close", "push button")

    rooms = app.folder / "rooms.csv"
    rooms.write_text("Room,Kind,Seats\nAnnex,Theory,30\n")
    row = app.find("Rooms", "list item", within=app.find("Pages"))
    count = int(app.find(re.compile(r"^\d+$"), within=row).name)
    app.cli("import", app.database, rooms)
    app.find(str(count + 1), within=row)


def test_a_read_only_database_refuses_edits_and_exports_with_other_settings(app):
    app.import_example()
    app.cli("solve", app.database, "--steps", 100_000, "--seed", 1, "--threads", 1)
    app.database.chmod(0o444)
    if os.getuid() == 0:  # root may write to any file
        app.launcher = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"]
    before = app.database.read_bytes()
    app.start()
    app.find(re.compile("^This database is read-only"))
    app.key("ctrl+e")
    app.tab_to("Heading", "text")
    app.type("Faculty of Arts")
    app.click("Save…", "push button")
    app.choose_file(app.folder / "week.xlsx", saving=True)
    app.find("Saved “week.xlsx”")
    assert app.root.childCount == 1

    app.go_to("Teachers")
    for name, role in ("Add", "push button"), ("Delete", "push button"), ("Weight", "text"):
        assert not has_state(app.find(name, role), "sensitive")
    app.click(re.compile("^Ada Hazeldale, "), "table row")
    app.key("Insert", "Delete", "x", "Return")
    assert not list(app.matches(re.compile("^(New entry|Cell: |Delete “)")))
    assert app.database.read_bytes() == before


main()
