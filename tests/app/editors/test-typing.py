"""The data pages answer keys as a spreadsheet does, stand still, and say what to do next."""

import re

from editing import (BUTTON, ROW, add, enter, open_example, start_from, starting, stored,
                     wait_for_focus)
from harness import has_state, main, xdotool


def listed(app):
    return [row.name for row in app.matches(role=ROW) if ", " in row.name]


def take_step(app, text, page):
    app.click(starting(f"Next step: {text}"), BUTTON)
    row = app.find(page, "list item", within=app.find("Pages"))
    app.wait(lambda: has_state(row, "selected"), f"the page {page}")


def test_the_next_step_leads_through_a_term_whose_entries_follow_each_other_by_enter(app):
    start_from(app, "Few gaps, short weeks")
    take_step(app, "Add the rooms.", "Rooms")
    app.key("Insert")
    enter(app, "R1\tTheory\t40", "R2\t\t30", "")
    app.wait(lambda: listed(app) == ["R1, Theory, 40", "R2, Theory, 30"], "two rooms")

    take_step(app, "Add the teachers.", "Teachers")
    app.key("Insert")
    enter(app, "Dr Ahmed", "Dr Brown", "Dr Brown")
    app.find(re.compile("is listed twice"), "label")
    app.key("Escape")
    assert stored(app, "teachers", "Teacher") == [("Dr Ahmed",), ("Dr Brown",)]

    take_step(app, "Add the sections", "Students")
    add(app, "Section", "1A", "Year 10", "30")
    take_step(app, "Add the courses", "Curricula")
    app.key("Insert")
    app.type("M1\tAlgebra\ty")
    app.wait(lambda: app.text(app.find("Curriculum", "text")) == "year 10", "the whole name")
    enter(app, "\tth\t3", "M2\tLogic\t\t\t3", "M3\tSets\tYear 1\t\t3", "")
    assert stored(app, "courses", "Course", "Curriculum", "Kind") == [
        ("M1", "Year 10", "Theory"), ("M2", "Year 10", "Theory"), ("M3", "Year 1", "Theory")]

    take_step(app, "Choose a teacher", "Teaching")
    app.click("No teacher yet", within=app.find(starting("M1, "), ROW))
    enter(app, "dr a", "dr b")
    assert stored(app, "teaching", "Course", "Teachers") == [("M1", "Dr Ahmed"), ("M2", "Dr Brown")]
    app.click(starting("Next step: The term is ready."), BUTTON)
    app.click("Find Timetables", BUTTON)
    app.wait_gone(starting("Next step"))


def test_cells_are_typed_over_in_the_list(app):
    open_example(app, "Rooms")
    before = stored(app, "rooms", "Room", "Kind", "Seats")
    app.click(before[0][2], within=app.find(starting(before[0][0] + ", "), ROW))
    enter(app, "71", "72", "many")
    app.find("“many” is not a number.", "label")
    app.key("Escape")
    app.wait_gone("“many” is not a number.")
    app.key("Left", "Left", "F2")
    wait_for_focus(app, "Cell: Room")
    assert not app.unnamed()
    enter(app, " East\tla\t73")
    app.click(before[0][0], within=app.find(starting(before[0][0] + ", "), ROW), times=2)
    wait_for_focus(app, "Cell: Room")
    app.type("Hall")
    app.click(starting(before[4][0] + ", "), ROW)
    assert stored(app, "rooms", "Room", "Kind", "Seats") == [
        ("Hall", before[0][1], "71"), (*before[1][:2], "72"), (before[2][0] + " East", "Lab", "73"),
        *before[3:]]


def test_warnings_do_not_move_the_grid_that_is_being_painted(app):
    open_example(app, "Teachers")
    app.click("Unavailable", BUTTON)
    first = app.find(starting("Monday 08:00: "))
    place = app.box(first)
    app.drag(app.centre(first), app.centre(app.find(starting("Thursday 16:00: "))))
    app.find(re.compile(r"^\d+ problems?$"), "label")
    form = app.find("Times", "label").parent.parent.parent
    app.find(re.compile("^Ada Hazeldale .* periods"), "label", within=form)
    assert app.box(first) == place

    # A refusal takes more room than a hint, and the click that causes it paints its own hour alone.
    app.key("ctrl+z")
    app.fill("Weight", "far more than anybody else has ever had in this department, or will have")
    app.click(starting("Tuesday 10:00: "))
    app.find("Tuesday 10:00: Unavailable")
    assert [row for row in stored(app, "preferences", "Teacher", "Day", "From", "To", "Level")
            if row[0] == "Ada Hazeldale" and row[1] == "Tuesday" and row[4] == "unavailable"] == [
        ("Ada Hazeldale", "Tuesday", "10:00", "11:00", "unavailable")]


def test_a_search_lists_the_best_answer_first_and_a_long_list_is_whole(app):
    teachers = app.folder / "teachers.csv"
    rows = "".join(f"Teacher {n},15\n" for n in range(300, 0, -1))
    teachers.write_text("Teacher,Weight\n" + rows)
    app.cli("import", app.database, teachers)
    app.start()
    app.go_to("Teachers")
    app.click(starting("Teacher 300, "), ROW)
    app.key("ctrl+a")
    app.find("300 selected")
    app.key("ctrl+f")
    app.type("Teacher 15")
    app.wait(lambda: [name.split(",")[0] for name in listed(app)[:2]] ==
             ["Teacher 15", "Teacher 159"], "the best answers first")
    assert app.text(app.find("Teacher", "text")) == "Teacher 15"


def test_a_course_is_put_online_for_some_weeks_from_its_own_form(app):
    open_example(app, "Curricula")
    app.click("Weeks, Rooms, Online or Parts…", BUTTON)
    app.click("Weeks", "text")
    enter(app, "1-6\tonl")
    app.find("CS101, Weeks: 1-6 · Rooms: Online", ROW)


def test_the_data_pages_fit_half_of_a_small_screen(app):
    open_example(app, "Week")
    xdotool("windowsize", app.top_surface()[0], 683, 740)
    for page in ("Week", "Rooms", "Teachers", "Students", "Curricula", "Teaching", "Rules"):
        app.go_to(page)
        if page in ("Week", "Rooms", "Students"):
            app.click("More…", BUTTON)
        for tab in list(app.matches(role="page tab")):
            tab.parent.querySelection().selectChild(tab.getIndexInParent())
            app.screenshot(app.folder / "narrow.png")
            assert app.top_surface()[3][0] == 683, tab.name
    app.go_to("Rooms")
    app.click(re.compile("^Rooms$"), "page tab")
    x, y, width, _ = app.box(app.find("Seats", "text"))
    assert x + width <= 683 and y > app.box(app.find(role=ROW))[1] + 200


main()
