#!/usr/bin/env python3
"""Compare the fronts of two builds of horarium-cli, each with its own seconds, taking turns.

It prints each one's mean hypervolume as a share of that of all the runs together. Objectives are
scaled to the range of that joint front, and the reference point is 1.1.
"""

import argparse
import statistics
import tempfile
from pathlib import Path

from limits import Costs, ask, covered, hypervolume


def search(cli: Path, source: str, seconds: float, seed: int) -> list[Costs]:
    with tempfile.TemporaryDirectory() as scratch:
        database = Path(scratch) / "term.db"
        ask(cli, "import", database, source)
        answer = ask(cli, "solve", database, "--seconds", seconds, "--seed", seed, "--threads", 2)
    return [tuple(point["values"][own["name"]] * (-1 if own["aim"] == "most" else 1)
                  for own in answer["objectives"]) for point in answer["points"]]


def shares(fronts: list[list[Costs]]) -> list[float]:
    points = sorted({point for front in fronts for point in front})
    joint = [point for i, point in enumerate(points) if not covered([point], points[:i])]
    ranges = [(min(costs), max(max(costs) - min(costs), 1)) for costs in zip(*joint)]

    def volume(front: list[Costs]) -> float:
        scaled = [tuple((cost - least) / span for cost, (least, span) in zip(point, ranges))
                  for point in front]
        return hypervolume([point for point in scaled if max(point) < 1.1], (1.1,) * len(ranges))

    whole = volume(joint)
    return [volume(front) / whole for front in fronts]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("builds", nargs=2, type=Path)
    parser.add_argument("sources", nargs="+")
    parser.add_argument("--seconds", nargs=2, type=float, default=[30, 10])
    parser.add_argument("--seeds", type=int, default=5)
    options = parser.parse_args()
    for source in options.sources:
        found = shares([search(cli, source, seconds, seed + 1) for seed in range(options.seeds)
                        for cli, seconds in zip(options.builds, options.seconds)])
        print(Path(source).name, *(f"{statistics.mean(found[i::2]):.3f}" for i in range(2)),
              sep="\t", flush=True)


if __name__ == "__main__":
    main()
