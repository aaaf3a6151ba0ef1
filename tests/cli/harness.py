"""Runs horarium-cli as a script would, each test in a new folder, and reports in TAP."""

import csv
import json
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import traceback
from contextlib import closing
from pathlib import Path

PROGRAM = str(Path(sys.argv[1]).resolve())
ROOT = Path(__file__).resolve().parents[2]

DAYS = ["Monday", "Tuesday"]
SHEETS = {
    "week": ["Day,Start,End,Session,Blocked"]
    + [f"{day},{hour:02}:00,{hour:02}:50,," for day in DAYS for hour in range(8, 12)],
    "rooms": ["Room,Kind,Seats", "101,Theory,40", "IŞIK,Theory,40"],
    "teachers": ["Teacher,Designation,Weight", "Ada,,1.5", "Ilgın,,"],
    "preferences": ["Teacher,Day,From,To,Level", "Ada,Monday,08:00,10:00,preferred"],
    "sections": ["Section,Curriculum,Students,Groups", "1A,First,30,", "1B,First,30,"],
    "patterns": ["Kind,Credits,Meetings,Periods,Taught to", "Theory,1.5,2,1,section"],
    "courses": ["Course,TITLE,Curriculum,KIND,CREDITS", "C1,Logic,First,Theory,1.5",
                "C2,Law,First,Theory,1.5"],
    "teaching": ["Course,Students,Teachers", "C1,1A,Ada", "C1,1B,Ada", "C2,1A,Ilgın",
                 "C2,1B,Ilgın"],
    "objectives": ["Objective,Aim", "Student hours,least", "Teacher hours,most", "Unmet,least"],
    "rules": ["Rule,For,Kind,Limit,Strength,Weight,Objective",
              "hours from first to last class,groups,,,count,1,Student hours",
              "hours from first to last class,teachers,,,count,1,Teacher hours",
              "class outside preferred times,teachers,,,count,1,Unmet"],
}
BUDGET = ["--steps", "20000", "--threads", "2"]


class Skip(Exception):
    pass


def write(path, *lines):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path


def write_term(folder="term", **changed):
    """A term of 8 classes."""
    for name, lines in {**SHEETS, **changed}.items():
        write(f"{folder}/{name}.csv", *lines)
    return folder


def rows(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def reference(relative):
    path = ROOT.parent / "shared" / relative
    if not path.exists():
        raise Skip("no reference data")
    return path


def run(*words, status=0, program=PROGRAM, **options):
    done = subprocess.run([program, *map(str, words)], capture_output=True, encoding="utf-8",
                          check=False, timeout=300, **options)
    assert done.returncode == status, f"{words}: status {done.returncode}\n{done.stderr}"
    return done


def ask(*words, **options):
    done = run(*words, "--json", **options)
    assert done.stderr == "", done.stderr
    return json.loads(done.stdout)


def start(*words, **options):
    return subprocess.Popen([PROGRAM, *map(str, words)], stdout=subprocess.PIPE,
                            encoding="utf-8", **options)


def refused(*words, saying, **options):
    done = run(*words, status=2, **options)
    assert done.stdout == "" and done.stderr.count("horarium-cli:") == 1, done
    for part in saying:
        assert part in done.stderr, f"{part!r} is not in {done.stderr!r}"


def solved(database="db"):
    run("import", database, write_term())
    return ask("solve", database, *BUDGET)


def values(front):
    return [point["values"] for point in front["points"]]


def query(database, sql):
    with closing(sqlite3.connect(database)) as connection:
        return connection.execute(sql).fetchall()


def assert_whole(database):
    assert query(database, "PRAGMA integrity_check") == [("ok",)]
    assert query(database, "PRAGMA foreign_key_check") == []


def configure_leak_checks(folder):
    """The list is copied to where any user can read it. Status 1 would pass for an answer."""
    os.chmod(folder, 0o755)
    suppressions = shutil.copyfile(ROOT / "tests/leaks.supp", Path(folder, "leaks.supp"))
    os.environ["LSAN_OPTIONS"] = f"suppressions={suppressions}:print_suppressions=0:exitcode=99"


def main(names):
    """Runs the functions test_* among names, or those that the command line names."""
    tests = [(name[5:], test) for name, test in names.items()
             if name.startswith("test_") and all(word in name for word in sys.argv[2:])]
    failed = False
    print(f"1..{len(tests)}")
    for number, (name, test) in enumerate(tests, 1):
        with tempfile.TemporaryDirectory() as folder:
            configure_leak_checks(folder)
            os.mkdir(Path(folder, "work"))
            os.chdir(Path(folder, "work"))
            try:
                test()
                print(f"ok {number} {name}", flush=True)
            except Skip as reason:
                print(f"ok {number} {name} # SKIP {reason}", flush=True)
            except Exception:
                failed = True
                traceback.print_exc()
                print(f"not ok {number} {name}", flush=True)
            os.chdir(ROOT)
    sys.exit(failed)
