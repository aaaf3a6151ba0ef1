#!/usr/bin/env python3
"""Break solvable terms in seeded ways, and see whether `solve` names the cause and offers a fix.

The terms are the templates, each SOURCE (a folder of sheets or a file that imports), and with --fet
the university files among FET's examples. They take turns. Each case plants one or two causes, and
is drawn again until no search solves it. It passes if

- there are at most three messages (the obstacles, or without any the explanation's causes),
- one of them names a planted cause,
- `solve` ends within 30 seconds, and
- after the first fix, a new search from nothing finds a valid timetable within 30 seconds.
"""

import argparse
import csv
import json
import random
import shutil
import subprocess
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fet import UNIVERSITIES

Row = dict[str, str]
Record = dict[str, Any]

MOST_SECONDS = 30
MOST_MESSAGES = 3
MOST_DRAWS = 40


def read(path: Path) -> list[Row]:
    if not path.exists():
        return []
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def names(rows: list[Row], column: str) -> list[str]:
    """Each as often as it occurs, so that a draw favours the busy."""
    found = [name.strip() for row in rows if '"' not in row.get(column, "")
             for name in row.get(column, "").split(";")]
    return [name for name in found if name]


@dataclass
class Cause:
    what: str
    words: str = ""  # that a message must have
    rule: str = ""

    def is_named(self, message: Record) -> bool:
        by_rule = not self.rule or message.get("rule") == self.rule or (
            f"“{self.rule}”" in message["text"].lower())
        return by_rule and self.words in message["text"]


class Breaker:
    """Each way of breaking changes the sheets, or raises IndexError if the term has no means."""

    def __init__(self, folder: Path, timetable: list[Row], draw: random.Random) -> None:
        self.folder, self.timetable, self.draw = folder, timetable, draw
        self.days = list(dict.fromkeys(row["Day"] for row in timetable))

    def rows(self, sheet: str) -> list[Row]:
        return read(self.folder / f"{sheet}.csv")

    def write(self, sheet: str, rows: list[Row]) -> None:
        columns = list(dict.fromkeys(column for row in rows for column in row))
        with (self.folder / f"{sheet}.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, columns)
            writer.writeheader()
            writer.writerows(rows)

    def add(self, sheet: str, *more: Row) -> None:
        """Anywhere in the sheet, so that the order of rows gives nothing away."""
        rows = self.rows(sheet)
        at = self.draw.randint(0, len(rows))
        self.write(sheet, [*rows[:at], *more, *rows[at:]])

    def any(self, column: str) -> str:
        return self.draw.choice(names(self.timetable, column))

    def kind(self) -> str:
        return self.draw.choice(sorted(set(names(self.rows("rooms"), "Kind"))))

    def some_days(self, least_left: int, most_left: int) -> list[str]:
        left = self.draw.randint(least_left, most_left)
        return self.draw.sample(self.days, max(len(self.days) - left, 1))

    def must(self, rule: str, who: str, **cells: Any) -> Cause:
        self.add("rules", {"Rule": rule, "For": who, "Strength": "must",
                           **{column: str(cell) for column, cell in cells.items()}})
        return Cause(f"{rule} for {who} {cells}", who.partition(":")[2], rule)

    def limit_a_teacher(self) -> Cause:
        rule = self.draw.choice(["max days per week", "max periods per day", "max classes per day"])
        return self.must(rule, f"teacher:{self.any('Teachers')}", Limit=self.draw.randint(1, 2))

    def limit_everyone(self) -> Cause:
        rule = self.draw.choice(["max days per week", "max periods per day", "min free days",
                                 "max periods in a row", "max periods from first to last class",
                                 "min periods per day"])
        return self.must(rule, self.draw.choice(["groups", "teachers"]),
                         Limit=self.draw.randint(2, 4))

    def confine_a_kind(self) -> Cause:
        times = self.draw.choice(["13:00-18:00", "08:00-12:00", "; ".join(self.days[:2])])
        return self.must("allowed times", "classes", Kind=self.kind(), Times=times)

    def keep_days_free(self) -> Cause:
        return self.must("times kept free", self.draw.choice(["groups", "teachers"]),
                         Times="; ".join(self.some_days(2, 4)))

    def tie_a_course(self) -> Cause:
        rule = self.draw.choice(["same day", "same start", "max days used", "min days apart"])
        limit = {"max days used": {"Limit": 1}, "min days apart": {"Limit": 3}}.get(rule, {})
        return self.must(rule, f"course:{self.any('Course')}", **limit)

    def ration_a_kind(self) -> Cause:
        return self.must("max at once", "classes", Kind=self.kind(), Limit=self.draw.randint(1, 3))

    def take_a_teacher_away(self) -> Cause:
        who = self.any("Teachers")
        self.add("preferences", *({"Teacher": who, "Day": day, "Level": "unavailable"}
                                  for day in self.some_days(1, 2)))
        return Cause(f"{who} is away", who)

    def take_students_away(self) -> Cause:
        who = self.any("Students")
        self.add("availability", *({"Students": who, "Day": day, "Level": "unavailable"}
                                   for day in self.some_days(2, 4)))
        return Cause(f"{who} are away", who)

    def close_a_room(self) -> Cause:
        room = self.any("Room")
        self.add("availability", *({"Room": room, "Day": day, "Level": "unavailable"}
                                   for day in self.some_days(0, 2)))
        return Cause(f"{room} is closed", room)

    def remove_rooms(self) -> Cause:
        kind, rooms = self.kind(), self.rows("rooms")
        own = [row for row in rooms if kind in names([row], "Kind")]
        gone = self.draw.sample(own, self.draw.randint(len(own) // 2, len(own)))
        self.write("rooms", [row for row in rooms if row not in gone] or rooms)
        return Cause(f"{len(gone)} rooms of {kind} are gone", f"“{kind}”")

    def pin_together(self) -> Cause:
        who = self.any("Teachers")
        own = [row for row in self.timetable if who in names([row], "Teachers")]
        first, second = self.draw.choice(own), self.draw.choice(own)
        for row in (first, second):
            keys = ["Class"] if row.get("Class") else ["Course", "Students", "Part", "Number"]
            self.add("pins", {"Day": first["Day"], "Start": first["Start"],
                              **{key: row.get(key, "") for key in keys}})
        return Cause(f"two classes of {who} are pinned together", "is pinned to")

    def enrol_an_odd_student(self) -> Cause:
        courses = sorted(set(names(self.rows("enrolments"), "Courses")))
        taken = {self.draw.choice(courses) for _ in range(self.draw.randint(20, 60))}
        self.add("enrolments", {"Student": "Odd one", "Courses": "; ".join(sorted(taken))})
        return Cause(f"a student takes {len(taken)} courses", "Odd one")

    def plant(self) -> Cause:
        ways: list[Callable[[], Cause]] = [
            self.limit_a_teacher, self.limit_everyone, self.confine_a_kind, self.keep_days_free,
            self.tie_a_course, self.ration_a_kind, self.take_a_teacher_away, self.close_a_room,
            self.take_students_away, self.remove_rooms, self.pin_together,
            self.enrol_an_odd_student]
        while True:
            try:
                return self.draw.choice(ways)()
            except IndexError:
                continue


class Term:
    def __init__(self, cli: Path, source: str, folder: Path, budget: list[str]) -> None:
        """budget goes to every search. Unless it has steps, the searches go by the clock."""
        self.cli, self.name, self.folder, self.budget = cli, Path(source).stem, folder, budget
        self.database = folder / "term.db"
        folder.mkdir()
        if Path(source).exists():
            self.ask("import", source)
        else:
            self.ask("new", "--template", source, "--example")
        self.ask("export", folder / "sheets", "--data")
        self.usual_seconds = self.solve(MOST_SECONDS, 0)["first_valid_seconds"]
        self.ask("export", folder / "timetable.csv")

    def ask(self, command: str, *arguments: Any) -> Record:
        """Empty if the command is refused."""
        done = subprocess.run([self.cli, command, self.database, *map(str, arguments), "--json"],
                              capture_output=True, text=True, check=False)
        if done.returncode not in (0, 1, 2):
            raise RuntimeError(f"{command} failed on {self.database}: {done.stderr}")
        return dict(json.loads(done.stdout or "{}"))

    def solve(self, seconds: float, explaining: float) -> Record:
        timed = ["--seconds", f"{seconds:.1f}", "--explain-seconds", f"{explaining:.1f}"]
        return self.ask("solve", "--first-valid", *self.budget,
                        *([] if "--steps" in self.budget else timed))

    def plant(self, draw: random.Random, n_causes: int) -> list[Cause]:
        """Empty if the result does not import."""
        broken = self.folder / "broken"
        shutil.rmtree(broken, ignore_errors=True)
        shutil.copytree(self.folder / "sheets", broken)
        breaker = Breaker(broken, read(self.folder / "timetable.csv"), draw)
        causes = [breaker.plant() for _ in range(n_causes)]
        self.database.unlink(missing_ok=True)
        return causes if self.ask("import", broken) else []

    def try_case(self, seed: int) -> Record:
        draw = random.Random(seed)
        searching = min(max(1, 3 * self.usual_seconds), MOST_SECONDS / 3)
        for _ in range(MOST_DRAWS):
            causes = self.plant(draw, 1 + seed % 2)
            start = time.monotonic()
            answer = self.solve(searching, 0.9 * MOST_SECONDS - searching) if causes else {}
            if answer.get("explanation", {}).get("verdict", "solved") != "solved":
                return self.judge(causes, answer, time.monotonic() - start)
        raise RuntimeError(f"{self.name} would not break")

    def judge(self, causes: list[Cause], answer: Record, seconds: float) -> Record:
        messages = answer["obstacles"] or answer["explanation"]["causes"]
        fixed = bool(answer["fixes"] and self.ask("fix", answer["fixes"][0]["id"])) and (
            self.solve(MOST_SECONDS, 0)["first_valid_seconds"] is not None)
        named = len(messages) <= MOST_MESSAGES and any(
            cause.is_named(message) for cause in causes for message in messages)
        return {"term": self.name, "planted": [cause.what for cause in causes],
                "proven": answer["explanation"]["proven"], "named": named, "fixed": fixed,
                "passed": named and fixed and seconds <= MOST_SECONDS, "seconds": round(seconds, 1),
                "messages": [message["text"] for message in messages],
                "fixes": [fix["text"] for fix in answer["fixes"]]}


def list_sources(options: argparse.Namespace) -> list[str]:
    said = subprocess.run([options.cli, "templates", "--json"], capture_output=True, check=True)
    files = sorted(options.fet.rglob("*.fet")) if options.fet else []
    return [*(template["name"] for template in json.loads(said.stdout)["templates"]),
            *options.sources,
            *(str(file) for file in files if any(part in str(file) for part in UNIVERSITIES))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sources", nargs="*", metavar="SOURCE")
    parser.add_argument("--cli", type=Path, default=Path("build/src/cli/horarium-cli"))
    parser.add_argument("--fet", type=Path, help="the folder of FET's official examples")
    parser.add_argument("--cases", type=int, default=100)
    parser.add_argument("--seed", type=int, default=1, help="of the first case")
    parser.add_argument("--threads", default="2")
    options = parser.parse_args()
    sources = list_sources(options)
    terms: dict[int, Term] = {}
    results: list[Record] = []
    with tempfile.TemporaryDirectory() as scratch:
        for seed in range(options.seed, options.seed + options.cases):
            # Each term gets a case with one cause and then one with two.
            turn = seed // 2 % len(sources)
            if turn not in terms:
                terms[turn] = Term(options.cli, sources[turn], Path(scratch) / str(turn),
                                   ["--threads", options.threads])
            if terms[turn].usual_seconds is None:
                results.append({"term": terms[turn].name, "unsolved even when whole": True})
            else:
                results.append(terms[turn].try_case(seed))
            print(json.dumps({"seed": seed, **results[-1]}, ensure_ascii=False), flush=True)
    counts = Counter(key for result in results for key, value in result.items() if value is True)
    seconds = sorted(result.get("seconds", MOST_SECONDS) for result in results)
    print(f"{len(results)} cases: {dict(counts)}; median {seconds[len(seconds) // 2]} s, "
          f"longest {seconds[-1]} s")


if __name__ == "__main__":
    main()
