#!/usr/bin/env python3
"""Compare two builds of horarium-cli on the same terms, with a budget of steps.

    tests/benchmarks/side_by_side.py OLD-CLI NEW-CLI SOURCE... [--steps N] [--rounds N]

A source is a file or folder to import, or `example`. For each it prints whether the fronts and the
exported timetables are identical, and each build's steps a second of processor time: the best of
the rounds, which take turns. The last figure is the median of the rounds' ratios, which many short
rounds make steady on a noisy machine. The exit status is 1 if any differ.
"""
import argparse
import json
import resource
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path


def call(cli: str, *words: str) -> str:
    done = subprocess.run([cli, *words], capture_output=True, text=True, check=False)
    if done.returncode > 1:
        sys.exit(done.stderr)
    return done.stdout


def processor_seconds() -> float:
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime


def search(cli: str, source: str, steps: int) -> tuple[str, float]:
    """What the search found, as text, and its steps a second."""
    with tempfile.TemporaryDirectory() as folder:
        database, table = f"{folder}/term.horarium", f"{folder}/timetable.csv"
        if source == "example":
            call(cli, "new", database, "--example")
        else:
            call(cli, "new", database)
            call(cli, "import", database, source)
        before = processor_seconds()
        found = json.loads(call(cli, "solve", database, "--steps", str(steps), "--threads", "1",
                                "--explain-seconds", "0", "--json"))
        seconds = processor_seconds() - before
        call(cli, "export", database, table)
        values = [point["values"] for point in found["points"]]
        rows = Path(table).read_text() if Path(table).exists() else ""
        return json.dumps(values) + rows, found["steps"] / seconds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("builds", nargs=2)
    parser.add_argument("sources", nargs="+")
    parser.add_argument("--steps", type=int, default=5_000_000)
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()

    differ = False
    for source in arguments.sources:
        rounds = [[search(cli, source, arguments.steps) for cli in arguments.builds]
                  for _ in range(arguments.rounds)]
        same = all(old[0] == new[0] for old, new in rounds)
        old_speed, new_speed = (max(turn[i][1] for turn in rounds) for i in range(2))
        ratio = statistics.median(new[1] / old[1] for old, new in rounds)
        print(f"{Path(source).name:32} {'identical' if same else 'DIFFERENT':10}"
              f"{old_speed:12,.0f}{new_speed:12,.0f}{ratio:7.3f}", flush=True)
        differ |= not same
    return int(differ)


if __name__ == "__main__":
    sys.exit(main())
