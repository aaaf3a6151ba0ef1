#!/usr/bin/env python3
"""Import FET's example files, and solve them side by side with fet-cl, one thread each.

Each of our timetables is judged by fet-cl, with our locks added to the source file. Each of FET's
is judged by our scorer. Results go to a JSON file after every
example, and a second run with the same file carries on where the first stopped.
"""

import argparse
import csv
import json
import statistics
import subprocess
import sys
import tempfile
import time
import xml.etree.ElementTree as ET
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

Record = dict[str, Any]

UNIVERSITIES = ("Mechanical-Batna_Univ/ET2012-2013-S", "Anna-University/", "REVA-University/",
                "Sharif-University/", "Faculty-Computers-Craiova/", "Faculte-SNV-BBA/",
                "New-Delhi/", "Faculty-Econ-Timisoara-difficult/")
LOCKS = {"Time_Constraints_List": "ConstraintActivityPreferredStartingTime",
         "Space_Constraints_List": "ConstraintActivityPreferredRoom"}
UNWANTED = ("conflicts", "sstatistics", "sdayshorizontal", "sdaysvertical", "stimehorizontal",
            "stimevertical")
GRACE_SECONDS = 3


def run(command: list[Any], cpu_seconds: float) -> tuple[int, str, float]:
    """Give the exit status, the output and the seconds. fet-cl can overrun its own limit."""
    limited = ["prlimit", f"--cpu={int(cpu_seconds)}", *map(str, command)]
    start = time.monotonic()
    done = subprocess.run(limited, capture_output=True, text=True, errors="replace", check=False)
    return done.returncode, done.stdout or done.stderr, time.monotonic() - start


def run_fet(source: Path, folder: Path, seconds: int, seed: int) -> tuple[bool, str, float]:
    seeds = [f"--randomseeds{part}={seed}" for part in (10, 11, 12, 20, 21, 22)]
    quiet = [f"--writetimetable{what}=false" for what in UNWANTED]
    _, said, taken = run(["fet-cl", f"--inputfile={source}", f"--outputdir={folder}",
                          f"--timelimitseconds={seconds}", *seeds, *quiet],
                         seconds + GRACE_SECONDS)
    return "Simulation successful" in said, said.strip()[-300:], taken


def add_locks(source: Path, export: Path, target: Path, musts_only: bool = False) -> None:
    tree, locks = ET.parse(source), ET.parse(export)
    for weight in tree.iter("Weight_Percentage"):
        if musts_only and float(weight.text or 0) < 100:
            weight.text = "0"
    for name, kind in LOCKS.items():
        next(tree.iter(name)).extend(locks.iter(kind))
    tree.write(target, encoding="UTF-8", xml_declaration=True)


class Example:
    def __init__(self, source: Path, folder: Path, options: argparse.Namespace) -> None:
        self.source, self.folder, self.options = source, folder, options
        self.database = folder / "term.db"

    def cli(self, command: str, *arguments: Any) -> tuple[int, str, float]:
        return run([self.options.cli, command, self.database, *arguments, "--json"],
                   self.options.seconds + 60)

    def read(self) -> Record:
        status, said, taken = self.cli("import", self.source, "--skip-unsupported")
        if status != 0:
            return {"import": "refused" if status == 2 else "crashed", "message": said.strip()}
        answer = json.loads(said)
        return {"import": "partly" if answer["unsupported"] else "whole",
                "import_seconds": round(taken, 3), "classes": answer["classes"],
                "unsupported": [note["text"] for note in answer["unsupported"]]}

    def solve(self) -> Record:
        status, said, taken = self.cli("solve", "--first-valid", "--threads", 1, "--seconds",
                                       self.options.seconds, "--seed", self.options.seed)
        if status not in (0, 1):
            return {"our_seconds": None, "our_failure": said.strip() or f"status {status}"}
        if status == 1:
            best = json.loads(said)["points"][0]
            return {"our_seconds": None, "hard": best["hard"], "unplaced": best["unplaced"]}
        return {"our_seconds": round(taken, 3), **self.judge()}

    def ask_fet(self, musts_only: bool = False) -> tuple[bool, str]:
        export, locked = self.folder / "export.fet", self.folder / "locked.fet"
        export.unlink(missing_ok=True)
        self.cli("export", export)
        add_locks(self.source, export, locked, musts_only)
        return run_fet(locked, self.folder / "judged", self.options.judging_seconds, 1)[:2]

    def judge(self) -> Record:
        """FET gives up a wish only by chance, so unmet wishes near weight 100 can stall it."""
        if self.ask_fet()[0]:
            return {"fet_accepts": "as written"}
        accepted, verdict = self.ask_fet(musts_only=True)
        if not accepted:
            return {"fet_accepts": "no", "verdict": verdict}
        self.cli("solve", "--total", "--threads", 1, "--seconds", self.options.seconds, "--seed",
                 self.options.seed)
        return {"fet_accepts": "once improved" if self.ask_fet()[0] else "musts only"}

    def race(self) -> Record:
        folder = self.folder / "fet"
        solved, _, taken = run_fet(self.source, folder, self.options.seconds, self.options.seed)
        if not solved:
            return {"fet_seconds": None}
        activities = next(folder.rglob("*_activities.xml"))
        return {"fet_seconds": round(taken, 3), **self.score(activities)}

    def score(self, activities: Path) -> Record:
        """Days, hours and rooms are matched by position, since an import may change names."""
        sheets, table = self.folder / "sheets", self.folder / "theirs.csv"
        self.cli("export", sheets, "--data")

        def ours(sheet: str, column: str) -> list[str]:
            with (sheets / f"{sheet}.csv").open(encoding="utf-8-sig", newline="") as file:
                return list(dict.fromkeys(row[column] for row in csv.DictReader(file)))

        source = ET.parse(self.source)

        def names(path: str, sheet: str, column: str) -> dict[str | None, str]:
            theirs = [element.findtext("Name") for element in source.findall(path)
                      if element.findtext("Virtual") != "true"]
            return dict(zip(theirs, ours(sheet, column))) if theirs else {}

        days = names("Days_List/Day", "week", "Day")
        hours = names("Hours_List/Hour", "week", "Start")
        rooms = names("Rooms_List/Room", "rooms", "Room")
        with table.open("w", encoding="utf-8", newline="") as file:
            writer = csv.writer(file)
            writer.writerow(["Course", "Students", "Day", "Start", "Room", "Class"])
            for row in ET.parse(activities).iter("Activity"):
                held = [rooms[room.text] for room in row.findall("Real_Room")]
                writer.writerow(["", "", days[row.findtext("Day")], hours[row.findtext("Hour")],
                                 "; ".join(held) or rooms.get(row.findtext("Room"), ""),
                                 row.findtext("Id")])
        status, said, _ = self.cli("score", "--timetable", table)
        if status == 0:
            return {"we_accept": True}
        faults = [said] if status != 1 else [
            f"{fault['rule']}: {fault['text']}" for fault in json.loads(said)["violations"]
            if fault["strength"] == "must"]
        return {"we_accept": False, "faults": faults[:3]}

    def measure(self) -> Record:
        record = self.read()
        if record["import"] == "whole":
            if self.options.run in ("both", "ours"):
                record |= self.solve()
            if self.options.run in ("both", "fet"):
                record |= self.race()
        return record


def measure(name: str, options: argparse.Namespace) -> Record:
    with tempfile.TemporaryDirectory() as folder:
        return Example(options.examples / name, Path(folder), options).measure()


def summarise(records: dict[str, Record]) -> Record:
    def having(key: str, value: Any) -> list[str]:
        return [name for name, record in records.items() if record.get(key) == value]

    ours = {name for name, record in records.items() if record.get("fet_accepts", "no") != "no"}
    fets = {name for name, record in records.items() if record.get("fet_seconds") is not None}
    both = ours & fets

    def median(key: str) -> float | None:
        return round(statistics.median(records[name][key] for name in both), 3) if both else None

    return {
        "files": len(records),
        **{f"import_{how}": len(having("import", how))
           for how in ("whole", "partly", "refused", "crashed")},
        "we_solve": len(ours), "fet_solves": len(fets), "both_solve": len(both),
        "universities_we_solve": sum(map(is_university, ours)),
        "universities_fet_solves": sum(map(is_university, fets)),
        "our_median_seconds": median("our_seconds"), "fet_median_seconds": median("fet_seconds"),
        "only_we_solve": sorted(ours - fets), "only_fet_solves": sorted(fets - ours),
        "fet_is_quicker": sorted(name for name in both if records[name]["fet_seconds"]
                                 < records[name]["our_seconds"]),
        "fet_accepts_once_improved": having("fet_accepts", "once improved"),
        "fet_accepts_musts_only": having("fet_accepts", "musts only"),
        "fet_rejects_ours": having("fet_accepts", "no"),
        "we_reject_fets": having("we_accept", False),
    }


def is_university(name: str) -> bool:
    return any(mark in name for mark in UNIVERSITIES)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path, help="the JSON file to write, or to go on with")
    parser.add_argument("--cli", default="build/src/cli/horarium-cli")
    parser.add_argument("--examples", type=Path, default="/usr/share/doc/fet-data/examples")
    parser.add_argument("--seconds", type=int, default=30, help="for each file and program")
    parser.add_argument("--judging-seconds", type=int, default=15)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--run", choices=("both", "ours", "fet", "import"), default="both")
    parser.add_argument("--match", action="append", help="only paths that hold this text")
    parser.add_argument("--universities", action="store_true", help="only the university files")
    parser.add_argument("--jobs", type=int, default=1, help="files at a time; at most one a core")
    options = parser.parse_args()

    settings = {"seconds": options.seconds, "seed": options.seed, "run": options.run,
                "jobs": options.jobs}
    results: Record = {"settings": settings, "files": {}}
    if options.results.exists():
        results = json.loads(options.results.read_text("utf-8"))
    if results["settings"] != settings:
        parser.error(f"{options.results} was begun with {results['settings']}")
    names = sorted(str(path.relative_to(options.examples))
                   for path in options.examples.rglob("*.fet"))
    names = [name for name in names if any(text in name for text in options.match or [""])
             and (is_university(name) or not options.universities)]
    names = [name for name in names if name not in results["files"]]
    with ThreadPoolExecutor(options.jobs) as pool:
        for name, record in zip(names, pool.map(lambda name: measure(name, options), names)):
            print(name, json.dumps(record, ensure_ascii=False), file=sys.stderr)
            results["files"][name] = record
            results["summary"] = summarise(results["files"])
            draft = options.results.with_suffix(".draft")
            draft.write_text(json.dumps(results, indent=1), "utf-8")
            draft.replace(options.results)
    summary = summarise(results["files"])
    print(json.dumps(summary, indent=1))
    return 1 if summary["import_crashed"] or summary["fet_rejects_ours"] else 0


if __name__ == "__main__":
    sys.exit(main())
