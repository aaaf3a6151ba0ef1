"""The Results page beyond the main job."""

import re

from harness import has_state, main

PLOT = re.compile("^Plot of timetables")


def test_stop_keeps_the_front_which_can_be_sorted_filtered_and_compared(app):
    app.import_example()
    app.cli("solve", app.database, "--steps", 100_000, "--seed", 2, "--threads", 1)
    app.start(steps=10**12)
    app.click("Find Timetables", "push button")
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

    app.wait(lambda: column() == hours[:3], "the rows to be sorted")
    app.click("Compare")
    app.click(app.wait(lambda: next(row for row in rows if not has_state(row, "selected"))))
    app.find(re.compile("^Compared with Option"))

    app.click("Plot")
    app.click("Axes and Filters")
    app.fill("Teacher hours at most", f"{hours[0]:.0f}", "spin button")
    app.key("Return")
    app.find(re.compile(f"^The filters hide {len(hours) - hours.count(hours[0])} "))
    assert not app.unnamed()
    app.click("Clear Filters")
    app.find(re.compile(r"^\d+ valid timetables,"))

    app.click("Earlier Searches")
    app.click(re.compile(r"timetables? in .* seconds"), "check box")
    app.key("Escape")
    app.click("Table")
    app.click(app.find("Timetable", "label", within=app.find("Table of timetables")))
    app.find(re.compile(r"^Option 1 of "))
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
    app.find("Best attempt")
    app.find("1 class has no place")
    app.find(re.compile("^Confirmed"))
    app.click(re.compile("Ada & Co"), "list item", within=app.find("Problems in the data"))
    row = app.find("Curricula", "list item", within=app.find("Pages"))
    app.wait(lambda: has_state(row, "selected"), "the Curricula page")
    assert app.text(app.find("Course", "text")) == "ALG"


main()
