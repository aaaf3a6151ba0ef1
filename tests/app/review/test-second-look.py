"""Round the loop: a search, its faults, one click, and a better timetable."""

import re
import shutil

from harness import SOURCE, main

SINGLE = r"Teachers come in for a single class on (\d+) of their \d+ days\."


def count_single_days(app, point):
    findings = app.cli("review", app.database, "--point", point)["findings"]
    return sum(finding["count"] for finding in findings
               if (finding["fault"], finding["for"]) == ("single-class", "teachers"))


def test_one_click_on_a_fault_gives_a_better_timetable_and_says_what_it_cost(app):
    sheets = shutil.copytree(SOURCE / "data/terms/example", app.folder / "sheets")
    rules = (sheets / "rules.csv").read_text().splitlines(keepends=True)
    (sheets / "rules.csv").write_text("".join(rule for rule in rules if "single" not in rule))
    app.cli("import", app.database, sheets)
    app.start(steps=1_000_000)
    app.solve()
    button = app.find(re.compile("^Avoid This: " + SINGLE), "push button")
    before = int(re.search(SINGLE, button.name)[1])
    assert not app.unnamed()

    app.click(button)
    outcome = app.find(re.compile(f"^Before your wish: .* on {before} of .* down from {before} to"))
    after = int(re.search(r"to (\d+)\.", outcome.name)[1])
    assert after < before / 2 and re.search("What it cost: [A-Z]", outcome.name), outcome.name
    app.find(re.compile(f"^Try Harder: Teachers come in for a single class on {after} of"))
    app.click("Use This Timetable", "push button")
    app.find("Open This Timetable")
    assert count_single_days(app, "chosen") == after


main()
