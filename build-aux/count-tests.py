"""Print `N passed, N failed` for the test cases in Meson's testlog.json.

Meson counts programs. Most of ours speak TAP and hold many cases, and those are what counts.
The exit status is 1 if any failed, or if none passed.
"""

import json
import re
import sys
from collections import Counter
from pathlib import Path

CASE = re.compile(r"^(ok|not ok) \d+\b(.*)$", re.MULTILINE)
SKIPPED = re.compile(r"#\s*(skip|todo)", re.IGNORECASE)
OUTCOMES = {"OK": "passed", "EXPECTEDFAIL": "passed", "SKIP": "skipped"}


def count_program(result: str, output: str) -> Counter[str]:
    counts: Counter[str] = Counter()
    for verdict, rest in CASE.findall(output):
        if SKIPPED.search(rest):
            counts["skipped"] += 1
        else:
            counts["passed" if verdict == "ok" else "failed"] += 1

    # A program that crashed or timed out has no line for the case that it was in.
    outcome = OUTCOMES.get(result, "failed")
    if not counts or (outcome == "failed" and counts["failed"] == 0):
        counts[outcome] += 1
    return counts


def main(log: Path) -> int:
    counts: Counter[str] = Counter()
    for line in log.read_text(encoding="utf-8").split("\n") if log.exists() else []:
        if line:
            program = json.loads(line)
            counts += count_program(program["result"], program.get("stdout") or "")
    if counts["skipped"]:
        print(f"{counts['skipped']} skipped")
    print(f"{counts['passed']} passed, {counts['failed']} failed")
    return 0 if counts["passed"] and not counts["failed"] else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
