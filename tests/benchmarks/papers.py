#!/usr/bin/env python3
"""Measure each paper's main claim, and print the tables of docs/methods.md.

FOLDER holds terms/aust, benchmarks/curriculum and benchmarks/enrolment/socha. Every table is one
`horarium-cli compare`. Where its budget is in steps, only its seconds depend on the machine. The
default engine then gets one run, as long as the table's runs took on average.
"""

import argparse
import json
import os
import shutil
import statistics
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Json = dict[str, Any]
THREADS = "2"
SOCHA = "benchmarks/enrolment/socha"


@dataclass
class Experiment:
    name: str
    source: str  # below FOLDER, or a template's name
    methods: list[str]
    runs: int
    budget: str
    columns: list[str]  # measures, or the names of objectives for their best values
    first_valid: bool = False


TITLES = {
    "first_valid_generation": "Generations to valid",
    "first_valid_seconds": "Seconds to valid",
    "generations": "Generations",
    "hypervolume": "Hypervolume",
    "points": "Points",
    "seconds": "Seconds",
    "total": "Total",
}
AUST = ["Student hours", "Teacher hours", "Unmet preferences"]
VERSIONS = [
    f"nsga-sharing:population=20:sharing={sharing}:secondary={secondary}"
    for secondary in ("off", "on")
    for sharing in ("off", "on")
]

# The p value is that of a table's first column, against its first row.
EXPERIMENTS = [
    Experiment("paper-run", "terms/aust", ["nsga2"], 1, "--steps=900000", [*AUST, "points"]),
    Experiment("start", "terms/aust", ["nsga2", "nsga2:start=half", "nsga2:start=random"], 2,
               "--steps=240000", ["first_valid_generation"], first_valid=True),
    Experiment("tournament", "terms/aust",
               ["nsga2:population=50", "nsga2:population=50:tournament=plain"], 3,
               "--steps=150000", ["hypervolume", *AUST]),
    Experiment("secondary", "shifts", VERSIONS, 3, "--steps=400000",
               ["hypervolume", "total", "points", "generations"]),
    Experiment("comp01", "benchmarks/curriculum/comp01.ctt", ["moga"], 1, "--steps=8000000",
               ["total"]),
    Experiment("comp11", "benchmarks/curriculum/comp11.ctt", ["moga"], 1, "--steps=8000000",
               ["total"]),
    Experiment("guided", f"{SOCHA}/small01.tim.xz", ["gals", "egsga", "ssma", "gsga"], 3,
               "--steps=1500000", ["total", "generations"]),
    Experiment("guided-pareto", f"{SOCHA}/small01.tim.xz",
               ["gs-paes", "paes:local-search=full", "paes", "gs-nsga2", "nsga2-jat"], 3,
               "--seconds=1.5",
               ["hypervolume", "total", "generations"]),
    Experiment("medium01", f"{SOCHA}/medium01.tim.xz",
               ["egsga:population=5", "tabu", "gs-paes", "paes:local-search=full"], 1,
               "--steps=15000000", ["total", "generations"]),
    Experiment("rectification", "breaks", ["rectify", "rectify:rectification=off"], 5,
               "--steps=100000", ["first_valid_generation", "total"]),
]


def run(cli: Path, *arguments: str) -> Json:
    done = subprocess.run([str(cli), *arguments, "--json"], capture_output=True, text=True)
    if done.returncode > 1:
        raise SystemExit(done.stderr)
    answer: Json = json.loads(done.stdout)
    return answer


def cell(method: Json, column: str) -> str:
    found = [each["best"].get(column, each.get(column)) for each in method["runs"]]
    values = [value for value in found if value is not None]
    if not values:
        return "-"
    digits = 2 if column in ("hypervolume", "first_valid_seconds") else int(column == "seconds")
    text = f"{statistics.mean(values):,.{digits}f}"
    if len(values) > 1 and column != "seconds":
        text += f" ± {statistics.stdev(values):,.{digits}f}"
    return text


def p_value(result: Json, method: Json, column: str) -> str:
    for pair in result["pairs"]:
        if (pair["a"], pair["b"]) == (result["methods"][0]["name"], method["name"]):
            if pair[column]["t_test"] is not None:
                return f"{pair[column]['t_test']:.3f}"
    return ""


def print_row(cells: list[str]) -> None:
    print("| " + " | ".join(cells) + " |")


def papers_term(template: str, folder: Path) -> Path:
    """A copy of a template with its paper's rules alone, which come first."""
    n_rules = {"shifts": 13, "breaks": 3}[template]
    sheets = folder / "sheets"
    shutil.copytree(Path(__file__).parents[2] / "data/terms" / template, sheets, dirs_exist_ok=True)
    lines = (sheets / "rules.csv").read_text(encoding="utf-8").splitlines(keepends=True)
    (sheets / "rules.csv").write_text("".join(lines[:1 + n_rules]), encoding="utf-8")
    return sheets


def measure(cli: Path, folder: Path, database: str, experiment: Experiment) -> None:
    if "/" in experiment.source:
        run(cli, "import", database, str(folder / experiment.source))
    else:
        run(cli, "import", database, str(papers_term(experiment.source, Path(database).parent)))
    common = ["--seed", "1", "--threads", THREADS] + ["--first-valid"] * experiment.first_valid
    arguments = ["--methods", ",".join(experiment.methods), "--runs", str(experiment.runs),
                 experiment.budget, *common]
    before = os.times().children_user
    result = run(cli, "compare", database, *arguments)
    taken = [each["seconds"] for method in result["methods"] for each in method["runs"]]
    # On a busy machine the clock says little about the work done.
    seconds = min(sum(taken), os.times().children_user - before) / len(taken)
    default = run(cli, "compare", database, "--methods", "anneal", "--runs", "1",
                  "--seconds", f"{seconds:.3f}", *common)["methods"][0]
    for each in default["runs"]:
        # It has no generations, and a hypervolume on another scale.
        each.update(hypervolume=None, generations=None, first_valid_generation=None)

    columns = [*experiment.columns, "first_valid_seconds", "seconds"]
    tested = experiment.runs > 1
    print(f"### {experiment.name}\n\n`horarium-cli compare DB {' '.join(arguments)}`\n")
    print_row(["Method", "Valid", *(TITLES.get(name, name) for name in columns)] + ["p"] * tested)
    print_row(["---"] * (len(columns) + 2 + tested))
    for method in [*result["methods"], default]:
        cells = [f"`{method['name']}`", f"{method['valid_runs']}/{len(method['runs'])}"]
        cells += [cell(method, name) for name in columns]
        print_row(cells + ([p_value(result, method, columns[0])] if tested else []))
    print(flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--cli", type=Path, default=Path("build/src/cli/horarium-cli"))
    parser.add_argument("--only", nargs="+", choices=[each.name for each in EXPERIMENTS])
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for experiment in EXPERIMENTS:
            if options.only is None or experiment.name in options.only:
                measure(options.cli, options.folder, f"{scratch}/{experiment.name}.db", experiment)


if __name__ == "__main__":
    main()
