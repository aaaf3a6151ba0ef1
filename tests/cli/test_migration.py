"""Databases of release 1.

release-1.horarium.xz was written by release 1.0.0, and release-1.json.xz is what observe.py saw of
it through that release, also after each redo and undo. Never regenerate them. The file has a term
from each of a .ctt (deleted), a .tim, a .fet and awkward sheets, with named, edited, imported,
chosen and published timetables, and later edits to the data.

release-1-templates.horarium.xz and its .json.xz are the same for the example and each template.
"""

import json
import lzma
import os
import shutil
import sqlite3
import zlib
from contextlib import closing
from pathlib import Path

from harness import PROGRAM, ROOT, Skip, ask, assert_whole, main, query, refused, run
from observe import classes, events, observe

NOBODY = 65534


def unpacked(name):
    return lzma.decompress((ROOT / f"tests/cli/{name}.xz").read_bytes())


OLD = unpacked("release-1.horarium")
SEEN = json.loads(unpacked("release-1.json"))
SPRING = SEEN["now"]["College, Spring"]
PUBLISHED = next(point for point in SPRING["kept"] if point["published"])


def old(path="db"):
    Path(path).write_bytes(OLD)
    assert query(path, "PRAGMA user_version") == [(1,)]


def change(sql, **functions):
    with closing(sqlite3.connect("db")) as connection:
        for name, function in functions.items():
            connection.create_function(name, 1, function)
        connection.executescript(sql)


def rename_a_rule():
    """As if a later version knew it by another name, so that no snapshot of Spring resolves."""
    def renamed(blob):
        return zlib.compress(zlib.decompress(blob).replace(b"from first to", b"from fixst to"))

    change("UPDATE snapshots SET sheets = renamed(sheets)", renamed=renamed)


def test_everything_is_as_release_1_showed_it():
    old()
    assert observe("db") == SEEN["now"]
    assert query("db", "PRAGMA user_version") == [(2,)]
    assert_whole("db")
    (backup,) = Path("db.backups").iterdir()
    assert query(backup, "PRAGMA user_version") == [(1,)]


def test_each_template_is_as_release_1_showed_it():
    Path("db").write_bytes(unpacked("release-1-templates.horarium"))
    assert query("db", "PRAGMA user_version") == [(1,)]
    assert observe("db") == json.loads(unpacked("release-1-templates.json"))
    assert_whole("db")


def test_the_history_of_release_1_can_be_undone_and_redone():
    old()
    run("redo", "db")
    assert observe("db") == SEEN["redone"]
    run("undo", "db")
    for state in SEEN["undone"]:
        run("undo", "db")
        assert observe("db") == state
    for _ in SEEN["undone"]:
        run("redo", "db")
    assert observe("db") == SEEN["now"]
    assert_whole("db")


def test_sql_reads_a_kept_timetable():
    old()
    run("terms", "db")
    columns = ["Course", "Part", "Title", "Students", "Teachers", "Day", "Start", "End"]
    stored = query("db", f"""SELECT {", ".join(f"coalesce([{c}], '')" for c in columns)}
                             FROM meetings WHERE point = {PUBLISHED["id"]}""")
    assert sorted(stored) == sorted(tuple(row.get(column, "") for column in columns)
                                    for row in SPRING["classes"][str(PUBLISHED["id"])])
    assert query("db", f"""SELECT sections, attendees, weeks FROM meetings
                           WHERE point = {PUBLISHED["id"]} AND key = 'c1|field|1b|1'""") == [
        ("Mixed; 1B", "B2; B1", "odd")]


def test_a_term_keeps_its_uids_and_a_copy_gets_its_own():
    old()
    assert events("db", "--term", "Spring", "--point", "published") == SEEN["events"]
    run("undo", "db")
    assert events("db", "--term", "Ctt", "--point", "published") == SEEN[
        "events of the deleted term"]

    run("rename", "db", "Summer", "--term", "Spring")
    run("export", "db", "table.csv", "--term", "Summer", "--point", "published")
    assert events("db", "--term", "Summer", "--point", "published") == SEEN["events"]

    run("new", "db", "--term", "Spring", "--copy", "Summer")
    run("import", "db", "table.csv", "--term", "Spring")
    copied = events("db", "--term", "Spring")
    assert sorted(copied.values()) == sorted(SEEN["events"].values())
    assert not copied.keys() & SEEN["events"].keys()
    run("rename", "db", "Academy", "--institution", "College")
    assert events("db", "--term", "Spring") == copied


def test_what_release_1_published_is_the_first_version():
    old()
    first = {"version": 1, "point": PUBLISHED["id"], "date": None}
    assert ask("timetables", "db", "--term", "Spring")["versions"] == [first]
    other = next(point["id"] for point in SPRING["kept"] if not point["published"])
    assert ask("publish", "db", other)["version"] == 2
    assert ask("timetables", "db", "--term", "Spring")["versions"][0] == first


def test_a_backup_of_release_1_is_restored():
    old("backup")
    run("new", "db")
    run("restore", "db", "backup")
    assert query("db", "PRAGMA user_version") == [(2,)]
    assert observe("db") == SEEN["now"]
    assert Path("backup").read_bytes() == OLD


def test_a_read_only_file_of_release_1_opens_untouched():
    old()
    os.chmod("db", 0o444)
    os.chmod(".", 0o777)
    # Root may write anywhere, and anyone else may be unable to reach the build folder.
    user = {"program": shutil.copy(PROGRAM, "./program")}
    if os.geteuid() == 0:
        user.update(user=NOBODY, group=NOBODY, extra_groups=[])
    try:
        run("--version", **user)
    except OSError as error:
        raise Skip(f"cannot run as another user: {error}") from error
    run("export", "db", "out.csv", "--term", "Spring", "--point", "published", **user)
    assert ask("timetables", "db", "--term", "Spring", **user)["timetables"][0]["name"] == "First"
    refused("publish", "db", "chosen", saying=["read-only"], **user)
    assert Path("db").read_bytes() == OLD and not Path("db.backups").exists()


def assert_shown_but_not_scored():
    assert observe("db")["College, Spring"] == SPRING
    assert events("db", "--term", "Spring", "--point", "published") == SEEN["events"]
    for name in ("out.xlsx", "out.pdf"):
        run("export", "db", name, "--point", "published")
    refused("score", "db", "--point", "published", saying=["--current"])
    refused("export", "db", "out.fet", "--point", "published", saying=["rules"])
    assert ask("score", "db", "--point", "published", "--current")["values"] == PUBLISHED["values"]


def test_sheets_that_no_longer_resolve_are_migrated_and_shown():
    old()
    rename_a_rule()
    assert_shown_but_not_scored()


def test_timetables_are_shown_without_their_sheets():
    old()
    run("terms", "db")
    change("UPDATE snapshots SET sheets = x'00'")
    assert_shown_but_not_scored()

    change("UPDATE snapshots SET legend = x'00'")
    assert events("db", "--point", "published") == SEEN["events"]
    assert ask("timetables", "db")["timetables"][0]["values"] == PUBLISHED["values"]
    refused("front", "db", saying=["damaged"])


def test_one_damaged_timetable_does_not_stop_the_migration():
    old()
    change(f"UPDATE points SET places = x'00000000' WHERE id = {PUBLISHED['id']}")
    refused("export", "db", "out.csv", "--point", PUBLISHED["id"], saying=["damaged"])
    other = SPRING["kept"][-1]["id"]
    assert classes("db", other) == SPRING["classes"][str(other)]


main(globals())
