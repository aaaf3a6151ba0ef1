#!/usr/bin/env python3
"""Run the ITC-2019 instances, one at a time, and have each timetable confirmed by the judge.

FOLDER holds records.md, judges/sectioning.py and benchmarks/sectioning.
"""

import argparse
import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

RECORD = re.compile(r"^\| ([a-z0-9-]+-[a-z]{3}\d\d) \|[^|]*\|[^|]*\| ([\d,]+)", re.M)


def ask(*command: Any) -> Any:
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=True)
    return json.loads(done.stdout)


def measure(name: str, record: int, scratch: Path, options: argparse.Namespace) -> float:
    """Print the instance's row of the table, and give its cost over the record."""
    instance = options.folder / "benchmarks/sectioning" / f"{name}.xml.xz"
    solution = scratch / "solution.xml"
    start = time.monotonic()
    ask(options.cli, "import", scratch / name, instance, "--json")
    importing = time.monotonic() - start
    bench = [options.cli, "bench", instance, "--total", "--json"]
    first = ask(*bench, "--first-valid", "--seconds", 10, "--threads", 2)["runs"][0]
    run = ask(*bench, "--seconds", options.seconds, "--threads", 1, "--solution",
              solution)["runs"][0]
    verdict = ask(sys.executable, options.folder / "judges/sectioning.py", instance, solution)
    if verdict["cost"] != run["cost"]:
        sys.exit(f"{name}: the judge has {verdict['cost']}, and we have {run['cost']}")
    print(f"| {name} | {run['cost']:,.0f} | {record:,} | {importing:.2f} s "
          f"| {first['first_valid_seconds']:.2f} s | {run['peak_megabytes']:.0f} MB |", flush=True)
    return float(run["cost"]) / record


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--cli", default="build/src/cli/horarium-cli")
    parser.add_argument("--seconds", type=float, default=60)
    options = parser.parse_args()
    records = RECORD.findall((options.folder / "records.md").read_text("utf-8"))
    print("| Instance | Cost | Record | Import | First valid | Peak memory |")
    with tempfile.TemporaryDirectory() as scratch:
        ratios = [measure(name, int(record.replace(",", "")), Path(scratch), options)
                  for name, record in records]
    print(f"Geometric mean of cost over record: {statistics.geometric_mean(ratios):.3f}")


if __name__ == "__main__":
    main()
