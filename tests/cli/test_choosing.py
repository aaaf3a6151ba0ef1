"""Limits on a search, and fixes for one that fails."""

import sys
import shutil
from pathlib import Path

from harness import ROOT, PROGRAM, ask, main, run, write_term

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "benchmarks"))
import fixes  # noqa: E402

BUDGET = ("--steps", "20000", "--threads", "1")


def test_a_fix_is_one_step_of_undo_and_holds_only_for_the_term_as_it_was():
    run("import", "db", write_term(
        objectives=["Objective,Aim", "Gaps,least"],
        rules=["Rule,For,Limit,Strength", "max periods per day,Ada,0,must"]))
    [obstacle] = ask("check", "db", status=1)["obstacles"]
    result = ask("solve", "db", *BUDGET, status=1)
    assert obstacle["rule"] == result["explanation"]["causes"][0]["rule"] == "max periods per day"
    best, other = result["fixes"][:2]
    assert best["confirmed"] and best["text"].startswith("Raise")

    assert ask("fix", "db", best["id"])["text"] == best["text"]
    assert "no fix" in run("fix", "db", other["id"], status=2).stderr
    assert ask("solve", "db", *BUDGET)["points"][0]["hard"] == 0
    run("undo", "db")
    assert ask("check", "db", status=1)["obstacles"] == [obstacle]
    run("fix", "db", other["id"])
    run("check", "db")


def test_planted_causes_are_named_and_fixed():
    term = fixes.Term(PROGRAM, "department", Path("planted").resolve(), list(BUDGET))
    for seed in range(1, 5):
        result = term.try_case(seed)
        assert result["named"] and result["fixed"], result


def test_a_limit_keeps_the_front_within_it():
    run("new", "db", "--example")
    budget = ("--steps", "1500000", "--threads", "1")
    free = ask("solve", "db", *budget)
    name = free["objectives"][0]["name"]
    values = sorted(point["values"][name] for point in free["points"])
    limit = values[len(values) // 2]
    within = ask("solve", "db", *budget, "--limit", f"{name.upper()}={limit}")
    assert len(within["points"]) > 3 and values[-1] > limit
    assert all(point["values"][name] <= limit for point in within["points"])

    nothing = ask("solve", "db", *BUDGET, "--limit", f"{name}=1", status=1)
    assert nothing["points"] == [] and nothing["run"] is None and nothing["best_values"][name] > 1
    assert ask("front", "db")["run"] == within["run"]
    for wrong in (name, f"{name}=", f"{name}=-1", f"{name}=nan", f"{name}=1,5", "Nothing=1"):
        run("solve", "db", *BUDGET, "--limit", wrong, status=2)


def test_a_limit_on_what_is_to_be_made_most_is_a_least_value():
    # Without the wishes against gaps, which pull against the teachers' hours.
    rules = Path(shutil.copytree(ROOT / "data/terms/sessions", "sheets")) / "rules.csv"
    rules.write_text("".join(rules.read_text().splitlines(keepends=True)[:10]))
    run("import", "db", "sheets")
    budget = ("--steps", "400000", "--threads", "1")
    points = ask("solve", "db", *budget)["points"]
    hours = sorted(point["values"]["Teacher hours"] for point in points)
    limit = round(hours[len(hours) // 2])
    for more in ((), ("--total",)):
        points = ask("solve", "db", *budget, *more, "--limit", f"Teacher hours={limit}")["points"]
        assert min(point["values"]["Teacher hours"] for point in points) >= limit


main(globals())
