"""The window when it is ended in the midst of work, or its database is replaced."""

import os
import re
import shutil
import sqlite3
import subprocess
from contextlib import closing
from pathlib import Path

import openpyxl
from harness import main


def lose_the_database_during_a_search(app, answer="Close"):
    """As a sync client does. Gives the number of timetables that were rescued."""
    app.import_example()
    incoming = shutil.copy(app.database, app.folder / "incoming")
    app.start(steps=10**12)
    app.click("Find Timetables", "push button")
    app.find(re.compile(r"valid timetables? so far"))
    os.replace(incoming, app.database)
    app.click("Stop")
    app.find(re.compile("saved in .*test-rescued-1.horarium"))
    app.click(answer, "push button")
    return count_points(app, app.folder / "test-rescued-1.horarium")


def count_unsaved(app):
    app.find("These timetables are not saved in this database.")
    return int(app.find(re.compile(r"^\d+ valid timetables?[,.]")).name.split()[0])


def count_points(app, database):
    return len(app.cli("front", database)["points"])


def test_a_refused_front_stays_and_is_saved_to_another_file(app):
    n = lose_the_database_during_a_search(app)
    assert count_unsaved(app) == n
    app.click("Save to Another File…", "push button")
    app.choose_file(app.folder / "other.horarium", saving=True)
    app.find("Saved. You are now working in “other.horarium”.")
    app.wait_gone("These timetables are not saved in this database.")
    assert count_points(app, app.folder / "other.horarium") == n
    assert count_points(app, app.database) == 0


def test_trying_again_saves_the_front_to_the_file_that_came(app):
    n = lose_the_database_during_a_search(app)
    assert count_unsaved(app) == n
    app.click("Try Again", "push button")
    app.wait_gone("These timetables are not saved in this database.")
    assert count_points(app, app.database) == n
    app.click("Use This Timetable")
    app.wait(lambda: app.cli("front", app.database)["chosen"], "the choice to be saved")


def test_the_message_itself_offers_to_try_again(app):
    n = lose_the_database_during_a_search(app, "Try Again")
    app.find("Saved. You are now working in “test.horarium”.")
    assert count_points(app, app.database) == n > 0


def test_the_message_itself_offers_another_file(app):
    n = lose_the_database_during_a_search(app, "Save to Another File…")
    app.choose_file(app.folder / "other.horarium", saving=True)
    app.find("Saved. You are now working in “other.horarium”.")
    assert count_points(app, app.folder / "other.horarium") == n > 0


def test_sigterm_waits_for_an_import_that_is_being_saved(app):
    rooms = app.folder / "rooms.csv"
    rooms.write_text("Room,Kind,Seats\nAnnex,Theory,30\n")
    app.import_example()
    app.start()
    app.key("ctrl+i")
    app.click("Choose Files…", "push button")
    with closing(sqlite3.connect(app.database, isolation_level=None)) as reader:
        # A reader holds up the import's commit, and nothing before it.
        reader.execute("BEGIN")
        reader.execute("SELECT count(*) FROM sheet_rooms").fetchall()
        app.choose_file(rooms)
        app.wait(Path(f"{app.database}-journal").exists, "the import to write")
        process, app.process = app.process, None
        process.terminate()
        try:
            assert process.wait(1) is None, "the program ended in the midst of the import"
        except subprocess.TimeoutExpired:
            reader.execute("COMMIT")
        app.expect_clean_exit(process)
        assert ("Annex",) in reader.execute("SELECT room FROM sheet_rooms").fetchall()


def test_sigterm_waits_for_an_export_with_the_teachers_master_sheet(app):
    app.import_example()
    app.cli("solve", app.database, "--first-valid", "--threads", 1)
    app.cli("export", app.database, app.folder / "cli.xlsx", "--master", "teacher")
    app.cli("export", app.database, app.folder / "plain.xlsx")
    app.start()
    app.key("ctrl+e")
    app.tab_to("All teachers together")
    app.key("space")
    app.click("Save…", "push button")
    app.choose_file(app.folder / "window.xlsx", saving=True)
    app.quit()
    window, cli, plain = (openpyxl.load_workbook(app.folder / f"{name}.xlsx").sheetnames
                          for name in ("window", "cli", "plain"))
    assert window == cli != plain


def test_a_timetable_found_while_explaining_is_there_after_a_restart(app):
    app.import_example()
    app.cli("solve", app.database, "--steps", 1, "--threads", 1, "--explain-seconds", 0, status=1)
    app.start()
    app.click("What is wrong with the best attempt", "label")
    app.find(re.compile("classes have no place$"))
    app.click("Find Out Why")
    app.find("Found by a further search")
    app.find("A valid timetable turned up while looking for the cause.")
    app.quit()
    [kept] = app.cli("timetables", app.database)["timetables"]
    assert (kept["name"], kept["hard"], kept["unplaced"]) == ("Found by a further search", 0, 0)


main()
