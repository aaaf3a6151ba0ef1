"""Kills, full disks, read-only folders, other programs and wrong files, for the whole program."""

import json
import os
import random
import resource
import shlex
import shutil
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import openpyxl
from harness import (BUDGET, PROGRAM, ROOT, Skip, ask, assert_whole, main, query, refused, rows,
                     run, solved, start, values, write, write_term)

NOBODY = 65534


def many_rooms(n):
    return write("more/rooms.csv", "Room,Kind,Seats", *[f"R{i},Theory,40" for i in range(n)])


def count_rooms():
    return query("db", "SELECT count(*) FROM sheet_rooms")[0][0]


def wait_until(condition, process):
    """Gives False if the process ended first."""
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        if process.poll() is not None:
            return False
        time.sleep(0.001)
    return True


def kill_when(condition, *words, delay=0):
    with start(*words) as process:
        try:
            reached = wait_until(condition, process)
            time.sleep(delay)
        finally:
            process.kill()
    return reached and process.returncode == -signal.SIGKILL


def until_it_lands(attempt):
    """On a busy machine the program may finish before the kill."""
    assert any(attempt() for _ in range(30))


def has_front():
    time.sleep(0.05)
    return query("db", "SELECT count(*) FROM points")[0][0] > 0


def test_a_killed_import_is_all_or_nothing():
    def attempt(delay=0):
        shutil.copy("clean", "db")
        kill_when(Path("db-journal").exists, "import", "db", source, delay=delay)
        assert ask("check", "db")["obstacles"] == []
        assert_whole("db")
        assert count_rooms() in (2, 3002)
        Path("db-journal").unlink(missing_ok=True)
        return count_rooms() == 2

    chance = random.Random(1)
    run("import", "clean", write_term())
    source = many_rooms(3000)
    until_it_lands(attempt)
    for _ in range(4):
        attempt(chance.uniform(0, 0.1))


def test_a_killed_first_import_can_be_repeated():
    def attempt():
        Path("db").unlink(missing_ok=True)
        return kill_when(Path("db-journal").exists, "import", "db", write_term())

    until_it_lands(attempt)
    assert ask("import", "db", "term")["classes"] == 8
    assert_whole("db")


def test_a_killed_search_leaves_its_front():
    run("import", "db", write_term())
    assert kill_when(has_front, "solve", "db", "--seconds", "600", "--threads", "1")
    point = ask("front", "db")["points"][0]
    assert ask("score", "db", "--point", point["id"])["values"] == point["values"]
    assert_whole("db")


def test_ctrl_c_keeps_what_was_found_while_another_program_edits():
    run("import", "db", write_term())
    with start("solve", "db", "--seconds", "600", "--threads", "1", "--json") as search:
        try:
            assert wait_until(has_front, search)
            run("import", "db", many_rooms(1))
        finally:
            search.send_signal(signal.SIGINT)
        result = json.loads(search.communicate(timeout=60)[0])
    assert search.returncode == 0 and result["stopped"]
    front = ask("front", "db")
    assert front["points"] == result["points"] and front["stale"] and count_rooms() == 3


def test_sigterm_stops_a_search_as_ctrl_c_does():
    run("import", "db", write_term())
    with start("solve", "db", "--seconds", "600", "--threads", "1", "--json") as search:
        try:
            assert wait_until(has_front, search)
        finally:
            search.terminate()
        result = json.loads(search.communicate(timeout=60)[0])
    assert search.returncode == 0 and result["stopped"]
    assert ask("front", "db")["points"] == result["points"]


def search_and_replace_the_database(*options):
    """As a sync client does. Gives the search's one message."""
    with start("solve", "db", "--seconds", "600", "--threads", "1", "--json", *options,
               stderr=subprocess.PIPE) as search:
        try:
            assert wait_until(has_front, search)
            os.replace(shutil.copy("unsolved", "incoming"), "db")
        finally:
            search.terminate()
        output, message = search.communicate(timeout=60)
    assert search.returncode == 2 and output == "" and message.count("horarium-cli:") == 1
    return message


def test_a_search_whose_database_is_replaced_says_how_to_get_its_front_back():
    run("import", "unsolved", write_term())
    shutil.copy("unsolved", "db")
    message = search_and_replace_the_database()
    rescued = ask("front", "db-rescued-1.horarium")
    assert rescued["points"][0]["hard"] == 0 and ask("front", "db")["points"] == []
    advice = shlex.split(message.split("horarium-cli ")[-1])
    assert sorted(map(str, values(ask(*advice)))) == sorted(map(str, values(rescued)))


def test_rescue_names_the_file_for_a_front_that_cannot_be_saved():
    run("import", "unsolved", write_term())
    shutil.copy("unsolved", "db")
    assert "“other/file”" in search_and_replace_the_database("--rescue", "other/file")
    assert ask("front", "other/file")["points"][0]["hard"] == 0
    assert not list(Path().glob("*rescued*"))


def test_a_front_that_fits_nowhere_is_said_to_be_lost():
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))

    run("import", "db", write_term())
    here = os.getcwd()
    refused("solve", "db", *BUDGET, saying=["could not be saved in another file", "--rescue"],
            preexec_fn=small_disk, env=dict(os.environ, XDG_DATA_HOME=here, TMPDIR=here))
    assert not list(Path().rglob("*rescued*"))
    assert_whole("db")


def test_a_large_failure_lists_every_unplaced_class_but_examines_only_so_many():
    subprocess.run([sys.executable, ROOT / "tests/benchmarks/large_term.py", "--copies", "40",
                    ROOT / "data/terms/example", "large"], check=True)
    run("import", "db", "large")
    result = ask("solve", "db", "--steps", "1", "--threads", "1", "--explain-seconds", "0",
                 status=1)
    examined = [unplaced["examined"] for unplaced in result["unplaced_classes"]]
    assert len(examined) == result["points"][0]["unplaced"]
    assert examined[0] and not examined[-1]


def test_a_killed_export_leaves_the_old_file_or_the_new():
    run("new", "db", "--example")
    run("solve", "db", "--first-valid", "--threads", "1")
    write("out/week.xlsx", "old")
    until_it_lands(
        lambda: kill_when(lambda: len(os.listdir("out")) > 1, "export", "db", "out/week.xlsx"))
    assert (Path("out/week.xlsx").read_bytes() == b"old\n"
            or len(openpyxl.load_workbook("out/week.xlsx").sheetnames) > 10)


def test_of_imports_at_once_each_is_kept_or_says_that_it_was_not():
    run("import", "db", write_term())
    imports = [start("import", "db", write(f"{i}/rooms.csv", "Room,Kind", f"R{i},Theory"),
                     stderr=subprocess.PIPE) for i in range(4)]
    expected = {"101", "IŞIK"}
    for i, process in enumerate(imports):
        message = process.communicate()[1]
        assert process.returncode == 0 or "changed elsewhere" in message, message
        expected |= {f"R{i}"} if process.returncode == 0 else set()
    assert {room for room, in query("db", "SELECT room FROM sheet_rooms")} == expected
    assert len(expected) > 2


def test_a_full_disk_changes_nothing():
    def room_for(size):
        return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))}

    front = solved()
    run("import", "db", "term")
    before = Path("db").read_bytes()
    refused("import", "db", many_rooms(3000), saying=["“db”", "nothing was changed"],
            **room_for(len(before)))
    assert ask("front", "db")["points"] == front["points"]
    assert Path("db").read_bytes() == before

    for command, name in [("export", "a.xlsx"), ("export", "a.pdf"), ("export", "a.csv"),
                          ("export", "a.ics"), ("backup", "a.horarium")]:
        write(f"out/{name}", "old")
        refused(command, "db", f"out/{name}", saying=[name], **room_for(100))
        assert os.listdir("out") == [name] and Path("out", name).read_text() == "old\n"
        shutil.rmtree("out")

    with open("/dev/full", "w", encoding="utf-8") as full:
        done = subprocess.run([PROGRAM, "front", "db"], stdout=full, stderr=subprocess.PIPE,
                              check=False)
    assert done.returncode == 2 and b"No space" in done.stderr


def test_a_read_only_folder_is_read_but_not_written():
    front = solved("locked/db")
    before = Path("locked/db").read_bytes()
    # Root may write anywhere, and anyone else may be unable to reach the build folder.
    options = {"program": shutil.copy(PROGRAM, "./program")}
    if os.geteuid() == 0:
        options.update(user=NOBODY, group=NOBODY, extra_groups=[])
    os.chmod(".", 0o755)
    os.chmod("locked/db", 0o666)
    os.chmod("locked", 0o555)
    try:
        try:
            run("--version", **options)
        except OSError as error:
            raise Skip(f"cannot run as another user: {error}") from error
        assert ask("front", "locked/db", "--term", "Term 1", **options)["points"] == front["points"]
        for words in [["choose", "locked/db", front["balanced"]], ["import", "locked/db", "term"],
                      ["solve", "locked/db", "--seconds", "600"]]:
            refused(*words, saying=["locked/db", "read-only"], **options)
        refused("import", "locked/new", "term", saying=["locked/new", "denied"], **options)
        refused("export", "locked/db", "locked/a.xlsx", saying=["a.xlsx", "denied"], **options)
    finally:
        os.chmod("locked", 0o755)
    assert os.listdir("locked") == ["db"] and Path("locked/db").read_bytes() == before


def test_wrong_files_are_refused_untouched():
    solved()
    whole = Path("db").read_bytes()
    Path("damaged").write_bytes(whole[:len(whole) // 2])
    shutil.copy("db", "newer")
    query("newer", "PRAGMA user_version = 1000")
    query("foreign", "CREATE TABLE notes (text)")
    write("text", "Dear registrar,")
    for name, cause in [("damaged", "damaged"), ("newer", "newer version"),
                        ("foreign", "not a Horarium"), ("text", "not a Horarium")]:
        before = Path(name).read_bytes()
        for words in [["import", name, "term"], ["solve", name], ["merge", "db", name],
                      ["restore", "db", name]]:
            refused(*words, saying=[f"“{name}”", cause])
        assert Path(name).read_bytes() == before
    assert Path("db").read_bytes() == whole


def test_a_damaged_file_is_restored_from_the_backup_made_before_an_import():
    front = solved()
    run("import", "db", many_rooms(1))
    os.truncate("db", 20000)
    [backup] = ask("restore", "db")["backups"]
    run("restore", "db", backup["file"])
    assert ask("front", "db")["points"] == front["points"] and count_rooms() == 2


def test_restoring_through_a_link_sets_the_damaged_file_aside():
    front = solved("real/db")
    os.symlink("real/db", "db")
    run("backup", "db", "copy")
    os.truncate("db", 20000)
    damaged = Path("db").read_bytes()
    run("restore", "db", "copy")
    assert Path("db").is_symlink() and ask("front", "db")["points"] == front["points"]
    assert [aside.read_bytes() for aside in Path("db.backups").iterdir()] == [damaged]


def test_backups_are_as_private_as_their_database():
    run("import", "db", write_term())
    os.chmod("db", 0o600)
    run("import", "db", many_rooms(1))
    run("backup", "db", "copy")
    [automatic] = Path("db.backups").iterdir()
    assert automatic.stat().st_mode & 0o777 == os.stat("copy").st_mode & 0o777 == 0o600


def test_a_database_of_format_1_opens_with_all_that_it_holds():
    fixture = ROOT / "tests/cli/format-1"
    expected = json.loads(fixture.with_suffix(".json").read_text(encoding="utf-8"))
    with closing(sqlite3.connect("db")) as connection:
        connection.executescript(fixture.with_suffix(".sql").read_text(encoding="utf-8"))

    assert values(ask("front", "db")) == values({"points": expected["front"]})
    for point in expected["front"]:
        assert ask("score", "db", "--point", point["id"])["values"] == point["values"]
    run("export", "db", "published.csv", "--point", "published")
    columns = ["Course", "Students", "Part", "Class", "Day", "Start", "Room"]
    classes = [",".join(row[column] for column in columns) for row in rows("published.csv")]
    assert sorted(classes) == expected["published"]
    assert [t["name"] for t in ask("timetables", "db")["timetables"]] == expected["names"]
    assert len(ask("mappings", "db")["mappings"]) == 1

    run("undo", "db")
    assert len(ask("terms", "db")["terms"]) == 2
    assert ask("solve", "db", "--term", "Spring", *BUDGET)["points"][0]["hard"] == 0
    assert_whole("db")


main(globals())
