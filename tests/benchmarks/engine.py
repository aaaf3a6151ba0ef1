#!/usr/bin/env python3
"""Measure the default engine, and print the figures of docs/benchmarks.md.

FOLDER holds benchmarks/curriculum, benchmarks/enrolment/{socha,itc2002,itc2007}, terms/aust, and in
judges/ the independent scorers curriculum.py, enrolment.py and term.py. Every timetable reported
here has been scored by one of those, and a disagreement stops the run.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Json = dict[str, Any]

CONTESTS = {
    "curriculum": "benchmarks/curriculum/*.ctt",
    "socha": "benchmarks/enrolment/socha/*.tim*",
    "itc2002": "benchmarks/enrolment/itc2002/*.tim*",
    "itc2007": "benchmarks/enrolment/itc2007/*.tim*",
}


def in_number_order(paths: list[Path]) -> list[Path]:
    return sorted(paths, key=lambda p: re.sub(r"\d+", lambda m: m[0].zfill(6), p.name))


@dataclass
class Bench:
    cli: Path
    folder: Path
    scratch: Path
    flags: list[str]
    seconds: float

    def run(self, *arguments: str | Path) -> tuple[Json, float]:
        """Give the command's JSON and its peak memory in MB."""
        with subprocess.Popen([self.cli, *arguments, "--json"], stdout=subprocess.PIPE) as child:
            assert child.stdout is not None
            text = child.stdout.read()
            _, status, usage = os.wait4(child.pid, 0)
            child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode != 0:
            sys.exit(f"horarium-cli {arguments}: exit status {child.returncode}")
        return json.loads(text), usage.ru_maxrss / 1024

    def judge(self, name: str, source: Path, timetable: Path) -> Json:
        """Fail unless the timetable is valid."""
        command = [sys.executable, "-B", str(self.folder / "judges" / name), source, timetable]
        verdict: Json = json.loads(subprocess.check_output([str(part) for part in command]))
        return verdict

    def instance(self, path: Path, *budget: str) -> Json:
        enrolment = ".tim" in path.suffixes
        solution = self.scratch / ("found.sln" if enrolment else "found.sol")
        report, _ = self.run("bench", path, "--total", "--solution", solution, *budget, *self.flags)
        run: Json = report["runs"][0]
        cost = self.judge("enrolment.py" if enrolment else "curriculum.py", path, solution)["cost"]
        if cost != run["cost"]:
            sys.exit(f"{path.name}: we say {run['cost']}, the judge says {cost}")
        return run

    def contest(self, name: str) -> None:
        total = 0.0
        for path in in_number_order(list(self.folder.glob(CONTESTS[name]))):
            run = self.instance(path, f"--seconds={self.seconds}")
            total += run["cost"]
            print(f"{path.name}: cost {run['cost']:.0f} in {run['seconds']:.1f} s, "
                  f"first valid {run['first_valid_seconds']:.2f} s, "
                  f"{run['moves_per_second'] / 1e6:.1f} million moves a second, "
                  f"{run['peak_megabytes']:.0f} MB", flush=True)
        print(f"{name}: sum {total:.0f}", flush=True)

    def extended(self) -> None:
        for path in in_number_order(list(self.folder.glob("benchmarks/curriculum/*.ectt"))):
            run = self.instance(path, "--seconds=30", "--first-valid")
            print(f"{path.name}: first valid {run['first_valid_seconds']:.2f} s", flush=True)

    def front(self, term: Path, seconds: float, judged: int) -> list[list[float]]:
        """Solve, have the judge confirm that many points, and give their values."""
        database = self.scratch / f"{term.name}.horarium"
        table = self.scratch / "point.csv"
        self.run("import", database, term)
        report, megabytes = self.run("solve", database, f"--seconds={seconds}", *self.flags)
        points = sorted(report["points"], key=lambda point: list(point["values"].values()))
        for point in points[:judged]:
            self.run("export", database, table, f"--point={point['id']}")
            for name, value in self.judge("term.py", term, table)["objectives"].items():
                if abs(value - point["values"][name]) > 0.006:
                    sys.exit(f"point {point['id']}: the judge says {value} for {name}")
        print(f"{term.name}: {len(points)} points ({min(judged, len(points))} judged), "
              f"first valid {report['first_valid_seconds']:.3f} s, "
              f"{report['steps'] / report['seconds'] / 1e6:.2f} million moves a second, "
              f"{megabytes:.0f} MB", flush=True)
        return [list(point["values"].values()) for point in points[:judged]]

    def department(self) -> None:
        points = self.front(self.folder / "terms/aust", self.seconds / 2, sys.maxsize)
        for hours, unmet in [(845, 1e9), (1e9, 1e9), (845, 40), (846, 250), (860, 100)]:
            within = [p for p in points if p[0] <= hours and p[2] <= unmet]
            print(f"most teacher hours within {hours:g} student hours and {unmet:g} unmet:",
                  max(within, key=lambda p: p[1], default=None), flush=True)

    def large(self) -> None:
        term = self.scratch / "tenfold"
        generator = Path(__file__).with_name("large_term.py")
        subprocess.run([sys.executable, generator, self.folder / "terms/aust", term], check=True)
        print("fewest student hours:", self.front(term, self.seconds, 1)[0], flush=True)


def main() -> None:
    sets = [*CONTESTS, "extended", "department", "large"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--only", action="append", choices=sets)
    parser.add_argument("--cli", type=Path, default=Path("build/src/cli/horarium-cli"))
    parser.add_argument("--seconds", type=float, default=60, help="the department gets half")
    parser.add_argument("--seed", default="1")
    parser.add_argument("--threads", default="2")
    options = parser.parse_args()
    flags = [f"--seed={options.seed}", f"--threads={options.threads}"]
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.cli, options.folder, Path(scratch), flags, options.seconds)
        for name in options.only or sets:
            if name in CONTESTS:
                bench.contest(name)
            else:
                getattr(bench, name)()


if __name__ == "__main__":
    main()
