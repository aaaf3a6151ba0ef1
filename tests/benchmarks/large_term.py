#!/usr/bin/env python3
"""Write the CSV sheets of a large term: copies of one term that share a pool of rooms.

Each copy has its own teachers, students, curricula and courses. The week, the patterns, the
objectives and the rules that name nobody are common. The pool holds every copy's rooms, and any
class may use any room of its kind. The seed decides the order of the rows.
"""

import argparse
import csv
import random
from pathlib import Path

Row = dict[str, str]

COMMON_SHEETS = {"week", "patterns", "designations", "objectives", "settings"}
ORDERED_SHEETS = {"week", "objectives"}
NAME_COLUMNS = {
    "Room", "Rooms", "Teacher", "Teachers", "Section", "Groups", "Student", "Students", "Course",
    "Courses", "Curriculum", "Class", "For",
}
KEYWORDS = {"groups", "teachers", "classes", "none"}


def renamed(cell: str, copy: int) -> str:
    names = [name.strip() for name in cell.split(";") if name.strip()]
    return "; ".join(name if name.lower() in KEYWORDS else f"{name}-{copy}" for name in names)


def copied(sheet: str, row: Row, copy: int) -> Row:
    # In the sections sheet, Students is a number.
    columns = NAME_COLUMNS - {"Students"} if sheet == "sections" else NAME_COLUMNS
    return {name: renamed(cell, copy) if name in columns else cell for name, cell in row.items()}


def multiplied(sheet: str, rows: list[Row], copies: int) -> list[Row]:
    result = []
    for row in rows:
        if sheet in COMMON_SHEETS or copied(sheet, row, 1) == copied(sheet, row, 2):
            result.append(row)
        else:
            result.extend(copied(sheet, row, copy) for copy in range(1, copies + 1))
    return result


def write_term(source: Path, target: Path, copies: int, seed: int) -> None:
    chance = random.Random(seed)
    target.mkdir(parents=True, exist_ok=True)
    for path in sorted(source.glob("*.csv")):
        with path.open(encoding="utf-8-sig", newline="") as file:
            reader = csv.DictReader(file, restval="")
            rows = multiplied(path.stem, list(reader), copies)
            header = reader.fieldnames or []
        if path.stem not in ORDERED_SHEETS:
            chance.shuffle(rows)
        with (target / path.name).open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, header, lineterminator="\n")
            writer.writeheader()
            writer.writerows(rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", type=Path, help="a folder of CSV sheets")
    parser.add_argument("target", type=Path, help="the folder to write")
    parser.add_argument("--copies", type=int, default=10)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    if not any(arguments.source.glob("*.csv")):
        parser.error(f"{arguments.source} has no CSV sheets")
    write_term(arguments.source, arguments.target, arguments.copies, arguments.seed)


if __name__ == "__main__":
    main()
