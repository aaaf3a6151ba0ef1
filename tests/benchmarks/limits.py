#!/usr/bin/env python3
"""Search a term with a limit and without it, and compare the two fronts within the limit."""

import argparse
import json
import subprocess
import tempfile
from pathlib import Path
from typing import Any

Costs = tuple[float, ...]


def ask(cli: Path, *arguments: Any) -> dict[str, Any]:
    done = subprocess.run([cli, *map(str, arguments), "--json"], capture_output=True, check=True)
    return dict(json.loads(done.stdout))


def hypervolume(points: list[Costs], worst: Costs) -> float:
    """By slices along the first objective."""
    if not points or not worst:
        return float(bool(points))
    ordered = sorted(points)
    ends = [point[0] for point in ordered[1:]] + [worst[0]]
    if len(worst) == 1:
        return worst[0] - ordered[0][0]
    return sum((end - point[0]) * hypervolume([other[1:] for other in ordered[:i + 1]], worst[1:])
               for i, (point, end) in enumerate(zip(ordered, ends)) if end > point[0])


def covered(points: list[Costs], by: list[Costs]) -> int:
    return sum(any(all(a <= b for a, b in zip(other, point)) for other in by) for point in points)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     epilog="Other options, such as --seconds, go to `solve`.")
    parser.add_argument("source")
    parser.add_argument("limit", metavar="OBJECTIVE=VALUE")
    parser.add_argument("--cli", type=Path, default=Path("build/src/cli/horarium-cli"))
    options, budget = parser.parse_known_args()
    name, _, value = options.limit.rpartition("=")
    with tempfile.TemporaryDirectory() as scratch:
        database = Path(scratch) / "term.db"
        ask(options.cli, "import", database, options.source)
        answers = [ask(options.cli, "solve", database, *budget, *more)
                   for more in (["--limit", options.limit], [])]
    signs = {own["name"]: -1 if own["aim"] == "most" else 1 for own in answers[0]["objectives"]}
    fronts = [[tuple(sign * point["values"][key] for key, sign in signs.items())
               for point in answer["points"]
               if signs[name] * (point["values"][name] - float(value)) <= 0] for answer in answers]
    worst = tuple(max(costs) + 1 for costs in zip(*fronts[0], *fronts[1]))
    for title, answer, own, other in zip(("With", "Without"), answers, fronts, fronts[::-1]):
        print(f"{title} the limit: {answer['steps']} steps, {len(own)} of {len(answer['points'])} "
              f"points within it, hypervolume {hypervolume(own, worst):.0f}, "
              f"{covered(own, other)} matched or beaten by the other front")
    print(*signs, sep="\t")
    for point in sorted(fronts[0]):
        print(*(f"{abs(cost):.1f}" for cost in point), sep="\t")


if __name__ == "__main__":
    main()
