"""The Results page beyond the main job."""

import csv
import re

from harness import has_state, main, xdotool

PLOT = re.compile("^Plot of timetables")
DONE = re.compile(r"^\d+ valid timetables,")
TEACHERS = 28


def test_stop_keeps_the_front_which_can_be_sorted_and_limited(app):
    app.import_example()
    app.cli("solve", app.database, "--steps", 100_000, "--seed", 2, "--threads", 1)
    app.start(steps=10**12)
    app.click("Start Afresh", "push button")
    app.find(re.compile(r"^([3-9]|\d\d+) valid timetables so far"))
    app.click("Stop")
    status = app.find(re.compile(r"^\d+ valid timetables,"))
    front = [point["values"] for point in app.cli("front", app.database)["points"]]
    assert status.name.startswith(f"{len(front)} ")

    app.click("Table")
    app.click("Teacher hours", "push button")
    rows = app.find(role="list", within=app.find("Table of timetables"))
    hours = sorted(values["Teacher hours"] for values in front)

    def column():
        labels = [list(app.matches(role="label", within=row)) for row in list(rows)[:3]]
        return [float(cells[2].name) for cells in labels]

    shown = [round(total / TEACHERS, 2) for total in hours]
    app.wait(lambda: all(abs(a - b) < 0.011 for a, b in zip(column(), shown)), "sorted rows")

    app.click("Plot")
    app.click("Axes and Limits")
    app.fill("Teacher hours no worse than", f"{shown[0]:.2f}", "spin button")
    app.key("Return")
    app.find(f"Within the limits: {hours.count(hours[0])} of {len(hours)} timetables.")
    assert not app.unnamed()
    app.click("Clear Limits")
    app.find(DONE)

    app.click("Earlier Searches")
    app.click(re.compile(r"timetables? in .* seconds"), "check box")
    app.key("Escape")
    app.click("Table")
    app.click(app.find("Timetable", "label", within=app.find("Table of timetables")))
    app.find(re.compile(r"^Timetable 1$"))
    app.click("Progress")
    chart = app.find(re.compile("^Best value found"))
    assert "Teacher hours went from" in chart.description

    rooms = app.folder / "rooms.csv"
    rooms.write_text("Room,Kind,Seats\nAnnex,Theory,30\n")
    app.cli("import", app.database, rooms)
    app.find(re.compile("^The data has changed"))


def test_an_impossible_term_is_explained_and_the_finding_leads_to_its_row(app):
    sheets = {
        "week": "Day,Start,End\nMonday,08:00,09:00\nMonday,09:00,10:00",
        "rooms": "Room,Kind\nR1,Theory",
        "teachers": "Teacher\nAda & Co",
        "preferences": "Teacher,Day,From,To,Level\nAda & Co,Monday,09:00,10:00,unavailable",
        "sections": "Section,Curriculum\n1A,Arts",
        "patterns": "Kind,Credits,Meetings,Periods,Taught to\nTheory,2,2,1,section",
        "courses": "Course,Curriculum,Kind,Credits\nALG,Arts,Theory,2",
        "teaching": "Course,Students,Teachers\nALG,1A,Ada & Co",
    }
    for name, text in sheets.items():
        (app.folder / f"{name}.csv").write_text(text)
    app.cli("import", app.database, *(app.folder / f"{name}.csv" for name in sheets))
    app.start(steps=5000)
    app.find(re.compile(r"^\d+ problems?$"))

    app.click("Advanced…")
    app.find("Seconds to search")
    assert not app.unnamed()
    app.key("Escape")
    app.click("Find Timetables", "push button")
    app.find(re.compile("Best attempt$"))
    app.find("Make Ada & Co available on Monday.")
    app.click("What is wrong with the best attempt", "label")
    app.find("1 class has no place")
    app.click(re.compile("^Ada & Co is unavailable"), "list item",
              within=app.find("Problems in the data"))
    row = app.find("Teachers", "list item", within=app.find("Pages"))
    app.wait(lambda: has_state(row, "selected"), "the Teachers page")


def open_results(app):
    app.import_example()
    front = app.cli("solve", app.database, "--steps", 1_000_000, "--threads", 1)
    app.start(steps=500_000)
    app.go_to("Results")
    app.find(DONE)
    return front


def add_must(app, **cells):
    path = app.folder / "sheets" / "rules.csv"
    app.cli("export", app.database, path.parent, "--data")
    rows = list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))
    with path.open("w") as file:
        writer = csv.DictWriter(file, list({**rows[0], **cells}))
        writer.writeheader()
        writer.writerows([*rows, {**cells, "Strength": "must"}])
    app.cli("import", app.database, path)


def test_a_pick_is_compared_side_by_side(app):
    front = open_results(app)
    app.find("hours a week for a student")
    app.click(re.compile("^Better for teachers\n.*Teacher hours .* instead of"), "list item")
    plot = app.find(re.compile("^Plot of timetables\n(?s:.*)Better for teachers"))
    other = plot.name.split("\n")[1]
    app.click("Compare…")
    app.find(f"{other} in place of Timetable {front['balanced']}")
    app.find(re.compile(r"^\d+ classes differ"))
    app.find(re.compile("^Better: "))
    app.find(re.compile(r"^Who loses: [1-9]"))
    app.click(app.find(role="list item", within=app.find("Who gains", "list")))

    def owners():
        return [node.name for node in app.matches(re.compile("^Week of (?!1A)"))]

    app.wait(lambda: len(owners()) == 2 and len(set(owners())) == 1, "both weeks to follow")
    assert not app.unnamed()
    app.click(list(app.matches("Use This One", "push button"))[1])
    app.wait(lambda: f"Timetable {app.cli('front', app.database)['chosen']}" == other)


def test_a_search_within_limits_goes_on_from_the_front(app):
    before = open_results(app)
    limit = next(point for point in before["points"] if point["id"] == before["balanced"])["values"]
    app.click("Student hours: No Worse Than This")
    app.find(re.compile("^Within the limits: [1-9]"))
    app.click("Search Within Limits")
    app.wait(lambda: app.cli("front", app.database)["run"] != before["run"])
    app.find("Search Within Limits")
    after = [point["values"] for point in app.cli("front", app.database)["points"]]
    old = [point["values"] for point in before["points"]]
    assert all(any(all(new[key] <= values[key] for key in values) for new in after)
               for values in old)
    assert any(new not in old and new["Student hours"] <= limit["Student hours"] for new in after)

    app.click("Clear Limits")
    x, y, width, height = app.box(app.find(PLOT))
    app.drag((x + width // 5, y + height * 4 // 5), (x + width // 2, y + height // 2))
    app.find(re.compile("^Student hours: At Most"))
    app.find(re.compile("^Teacher hours: At Most"))


def test_a_failure_leaves_the_plot_and_one_click_fixes_it(app):
    open_results(app)
    add_must(app, Rule="max periods per day", For="groups", Limit=2)
    app.find("1 problem")
    app.click("Find Timetables", "push button")
    app.find(re.compile("^Raise “Max periods per day” from 2 to [4-6]"))
    app.click(re.compile("^Balanced\n"), "list item")
    app.find("Use This Timetable")
    app.click("Show Why")
    assert not app.unnamed()
    app.click("Apply", "push button")
    app.find(DONE)
    assert app.cli("check", app.database)["obstacles"] == []
    app.key("ctrl+z")
    app.find("1 problem")


def test_in_half_a_screen_the_plot_and_the_timetable_take_turns(app):
    open_results(app)
    xdotool("windowsize", app.top_surface()[0], 683, 730)
    app.wait(lambda: app.top_surface()[3] == [683, 730], "the window to shrink")
    app.wait_gone("Use This Timetable")
    assert sum(app.box(app.find("Zoom in"))[0:3:2]) <= 683
    app.click("Selected Timetable")
    app.wait_gone(PLOT)
    assert sum(app.box(app.find("Compare…"))[0:3:2]) <= 683


def test_zooming_in_leaves_few_points_within_reach(app):
    open_results(app)
    plot = app.find(PLOT)
    x, y, width, height = app.box(plot)

    def sweep():
        """The timetables that clicks all over the plot reach."""
        seen = set()
        for across in range(2, 8):
            for down in range(2, 8):
                app.click_at(x + width * across // 8, y + height * down // 9)
                app.catch_up()
                seen.add(plot.name)
        return seen

    assert len(sweep()) > 3
    app.key(*["ctrl+plus"] * 14)
    assert len(sweep()) <= 3


main()
