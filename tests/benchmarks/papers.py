#!/usr/bin/env python3
"""Measure the papers' claims that docs/methods.md lists.

FOLDER holds terms/aust, benchmarks/curriculum and benchmarks/enrolment/socha. Every experiment is
one `horarium-cli compare` with a budget of steps, so its figures do not depend on the machine.
"""

import argparse
import json
import shutil
import statistics
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Json = dict[str, Any]
SOCHA = "benchmarks/enrolment/socha"


@dataclass
class Experiment:
    name: str
    source: str  # below FOLDER, or a template's name
    methods: list[str]
    steps: int
    columns: list[str]  # JSON keys of a run, or the names of objectives for their best values
    flags: str = ""
    n_rules: int = 0  # of a template: those of its paper, which come first


VERSIONS = [
    f"nsga-sharing:sharing={sharing}:secondary={secondary}"
    for secondary in ("off", "on")
    for sharing in ("off", "on")
]

EXPERIMENTS = [
    Experiment("tournament", "terms/aust", ["nsga2", "nsga2:tournament=plain"], 900_000,
               ["last_soft_mean", "first_soft_mean", "first_valid_generation",
                "all_valid_generation", "hypervolume", "Student hours", "Teacher hours",
                "Unmet preferences"]),
    Experiment("start", "terms/aust", ["nsga2:start=half", "nsga2:start=random"], 300_000,
               ["first_valid_generation"], "--first-valid"),
    Experiment("secondary", "shifts", VERSIONS, 400_000, ["hypervolume", "total", "generations"],
               "--set=population=20", n_rules=13),
    Experiment("comp01", "benchmarks/curriculum/comp01.ctt", ["moga"], 8_000_000, ["total"]),
    Experiment("comp11", "benchmarks/curriculum/comp11.ctt", ["moga"], 8_000_000, ["total"]),
    Experiment("small01", f"{SOCHA}/small01.tim.xz", ["ssma", "ma", "gals", "gsga", "egsga"],
               1_000_000, ["total", "generations"], "--set=smax=200"),
    Experiment("medium01", f"{SOCHA}/medium01.tim.xz", ["ssma", "ma", "egsga"], 20_000_000,
               ["total", "generations"]),
    Experiment("pareto", f"{SOCHA}/small01.tim.xz",
               ["gs-nsga2", "nsga2-jat:local-search=full", "nsga2-jat"], 1_000_000,
               ["hypervolume", "total", "generations"], "--set=smax=300"),
    Experiment("rectification", "breaks", ["rectify", "rectify:rectification=off"], 250_000,
               ["flawless_generation", "first_valid_generation"], n_rules=2),
]


def run(cli: Path, *arguments: str) -> Json:
    done = subprocess.run([str(cli), *arguments, "--json"], capture_output=True, text=True)
    if done.returncode != 0:
        raise SystemExit(done.stderr or done.stdout)
    answer: Json = json.loads(done.stdout)
    return answer


def make_term(cli: Path, folder: Path, scratch: Path, experiment: Experiment) -> str:
    database = str(scratch / "term.db")
    if "/" in experiment.source:
        run(cli, "import", database, str(folder / experiment.source))
        return database
    sheets = scratch / "sheets"
    shutil.copytree(Path(__file__).parents[2] / "data/terms" / experiment.source, sheets)
    lines = (sheets / "rules.csv").read_text(encoding="utf-8").splitlines(keepends=True)
    (sheets / "rules.csv").write_text("".join(lines[:1 + experiment.n_rules]), encoding="utf-8")
    run(cli, "import", database, str(sheets))
    return database


def cell(method: Json, column: str) -> str:
    found = [each["best"].get(column, each.get(column)) for each in method["runs"]]
    values = [value for value in found if value is not None]
    if not values:
        return "-"
    digits = 2 if column == "hypervolume" else 1
    text = f"{statistics.mean(values):,.{digits}f}"
    if len(values) > 1:
        text += f" ± {statistics.stdev(values):,.{digits}f}"
        text += f" ({min(values):,.{digits}f} to {max(values):,.{digits}f})"
    return text if len(values) == len(found) else f"{text} in {len(values)} of {len(found)} runs"


def measure(cli: Path, database: str, experiment: Experiment, runs: int) -> None:
    arguments = ["--methods", ",".join(experiment.methods), f"--runs={runs}",
                 f"--steps={experiment.steps}", "--seed=1", "--threads=1",
                 *experiment.flags.split()]
    result = run(cli, "compare", database, *arguments)
    print(f"{experiment.name}: horarium-cli compare DB {' '.join(arguments)}")
    for objective in result["objectives"]:
        print(f"  {objective['name']}, over all fronts: {objective['best']} to "
              f"{objective['worst']}")
    for method in result["methods"]:
        print(f"  {method['name']}: valid in {method['valid_runs']} of {runs} runs")
        for column in experiment.columns:
            print(f"    {column}: {cell(method, column)}")
    for pair in result["pairs"]:
        for column in experiment.columns:
            p = pair.get(column, {}).get("t_test")
            if p is not None:
                print(f"  {pair['a']} against {pair['b']}, {column}: p = {p:.3f}")
    print(flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--cli", type=Path, default=Path("build/src/cli/horarium-cli"))
    parser.add_argument("--only", nargs="+", choices=[each.name for each in EXPERIMENTS])
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    for experiment in EXPERIMENTS:
        if options.only is None or experiment.name in options.only:
            with tempfile.TemporaryDirectory() as scratch:
                database = make_term(options.cli, options.folder, Path(scratch), experiment)
                measure(options.cli, database, experiment, options.runs)


if __name__ == "__main__":
    main()
