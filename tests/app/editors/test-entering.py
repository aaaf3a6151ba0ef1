"""Entering and changing a term on the data pages of the real window."""

import csv
import re

from editing import BUTTON, ROW, add, change, enter, open_example, start_from, starting, stored
from harness import has_state, main


def set_up_week(app):
    app.go_to("Week")
    app.click("Set Up the Week…", BUTTON)
    app.click("Thursday", "check box")
    app.click("Friday", "check box")
    app.fill("Start", "1 pm")
    app.find("The session from 14:00 starts before the one above it has ended.")
    app.fill("Start", "8:00")
    assert not app.unnamed()
    app.key("alt+a")
    app.wait_gone("Minutes in a period")
    app.click(starting("Monday 11:00: "))
    app.click("Block", BUTTON)
    app.find("Monday 11:00: Blocked: Break")
    enter(app, "Staff & students")
    app.find("Monday 11:00: Blocked: Staff & students")


def enter_department(app):
    app.go_to("Rooms")
    app.find("No Rooms Yet")
    add(app, "Room", "R1", "Theory", "40")
    app.find("R1, Theory, 40", ROW)
    app.key("ctrl+d")
    app.find("R2, Theory, 40", ROW)

    app.go_to("Teachers")
    add(app, "Teacher", "Ada <b>")
    add(app, "Teacher", "Bo")
    app.find("Bo, 1, 0", ROW)

    app.go_to("Students")
    add(app, "Section", "1A", "Year 1", "30", "2")
    app.find("1A, Year 1, 30, 1A1; 1A2, 0", ROW)

    app.go_to("Curricula")
    add(app, "Course", "M1", "Algebra", "year 1", "theory", "5")
    app.click("Add a Pattern for It", BUTTON)
    app.wait(lambda: has_state(app.find("Meetings", "text"), "focused"), "the meetings")
    enter(app, "2\t1")
    app.find("Theory, 5, 2 × 1 period", ROW)
    app.click("Courses", "page tab")
    add(app, "Course", "P1", "Physics", "Year 1", "Theory", "5")
    app.find("P1, Physics, Year 1, Theory, 5, 2", ROW)

    app.go_to("Teaching")
    app.find("Without a teacher (2)")
    change(app, "Teachers", "ada")
    app.click("P1, Physics, 1A, 1+1, No teacher yet", ROW)
    app.click("Teachers", "text")
    app.key("Down")
    app.find("Bo", "list item")
    app.key("Down")
    app.wait(lambda: has_state(app.find("Bo", "list item"), "focused"), "the second teacher")
    app.key("space", "Escape")
    app.find("P1, Physics, 1A, 1+1, Bo", ROW)
    app.find("Without a teacher (0)")


def test_a_department_is_built_from_an_empty_database_and_is_there_after_a_restart(app):
    app.start()
    app.click("Start From a Template", BUTTON)
    app.fill("Institution", "Hill College")
    app.fill("Term", "Spring")
    app.key("alt+r")
    app.wait_gone("Start from")
    set_up_week(app)
    enter_department(app)

    app.go_to("Teachers")
    app.click(starting("Ada <b>, "), ROW)
    app.drag(app.centre(app.find("Monday 08:00: Neutral")),
             app.centre(app.find("Tuesday 09:00: Neutral")))
    app.find("Tuesday 09:00: Preferred")
    app.key("Right", "shift+Down", "4")
    app.find("Wednesday 10:00: Unavailable")
    app.key("ctrl+z", "ctrl+z")
    app.find("Monday 08:00: Neutral")
    app.key("ctrl+y", "ctrl+y")
    app.find("Wednesday 10:00: Unavailable")
    app.solve()

    app.restart()
    app.find(re.compile(r"^\d+ valid timetables?[,.]"), "label")
    app.go_to("Teachers")
    app.find("Ada <b>, 1, 2", ROW)
    app.find("Monday 08:00: Preferred")
    assert len(stored(app, "week", "Day")) == 3 * 8
    assert stored(app, "teaching", "Course", "Students", "Teachers") == [
        ("M1", "1A", "Ada <b>"), ("P1", "1A", "Bo")]
    assert stored(app, "preferences", "Day", "From", "To", "Level") == [
        ("Monday", "08:00", "10:00", "preferred"), ("Tuesday", "08:00", "10:00", "preferred"),
        ("Wednesday", "09:00", "11:00", "unavailable")]


def test_many_rows_change_in_one_step_and_wrong_values_are_explained(app):
    open_example(app, "Rooms")
    before = stored(app, "rooms", "Room", "Kind", "Seats")
    labs = [room for room, kind, _ in before if kind == "Lab"]

    change(app, "Seats", "many")
    app.find("“many” is not a number.", "label")
    app.key("Escape")
    app.wait_gone("“many” is not a number.")
    change(app, "Room", before[1][0])
    app.find(re.compile("is listed twice"), "label")
    app.key("Escape")
    assert stored(app, "rooms", "Room", "Kind", "Seats") == before

    app.key("ctrl+f")
    enter(app, "lab")
    app.find(f"Showing {len(labs)} of {len(before)}")
    app.key("ctrl+a")
    app.find(f"{len(labs)} selected")
    change(app, "Seats", "77")
    app.find(f"{labs[-1]}, Lab, 77", ROW)
    assert stored(app, "rooms", "Room", "Seats") == [
        (room, "77" if kind == "Lab" else seats) for room, kind, seats in before]
    app.key("ctrl+z")
    app.wait_gone(f"{labs[-1]}, Lab, 77", ROW)
    assert stored(app, "rooms", "Room", "Kind", "Seats") == before

    app.click("Search")
    app.key("Escape")
    app.find(f"{len(before)} entries")
    seats = sorted(int(seats) for _, _, seats in before)
    for order in (seats, seats[::-1]):
        app.menu("Seats", button="Sort")
        app.wait(lambda: [int(row.name.split(", ")[2]) for row in app.matches(role=ROW)
                          if ", " in row.name] == order, "the rooms in order")


def test_deleting_what_is_in_use_says_what_goes_with_it(app):
    open_example(app, "Teachers")
    teaching = stored(app, "teaching", "Course", "Students", "Teachers")
    app.click(starting("Ada Hazeldale, "), ROW)
    app.key("Delete")
    app.find(re.compile(r"Preferences: \d+ entries are deleted.*Teaching: \d+ entr", re.DOTALL))
    app.key("Escape")
    app.click("Delete", BUTTON)
    app.find("Delete “Ada Hazeldale”?")
    app.key("alt+d")
    app.find("27 entries")
    assert ("Ada Hazeldale",) not in stored(app, "preferences", "Teacher")
    app.key("ctrl+z")
    app.find("28 entries")
    assert stored(app, "teaching", "Course", "Students", "Teachers") == teaching

    app.go_to("Curricula")
    app.click("Credit Patterns", "page tab")
    app.click("Delete", BUTTON)
    app.find(re.compile(r"The term loses \d+ weekly classes"))


def test_two_classes_are_taught_together_and_one_is_pinned(app):
    open_example(app, "Teaching")
    app.click(starting("CS101, Calculus, 1A, "), ROW)
    app.key("shift+Down")
    app.click("Teach Together", BUTTON)
    app.click(starting("CS101, Calculus, 1A; 1B, "), ROW)
    app.click("Pin a Time or Room", BUTTON)
    change(app, "Day", "tue")
    app.find("A pin needs a day with a start, or a room, or both.", "label")
    change(app, "Start", "9")
    app.find(re.compile(r"1A; 1B, 1, Tuesday, 09:00$"), ROW)
    assert not app.unnamed()
    assert stored(app, "pins", "Course", "Students", "Day", "Start") == [
        ("CS101", "1A; 1B", "Tuesday", "09:00")]


def enter_people(app, *rooms):
    app.go_to("Rooms")
    for room in rooms:
        add(app, "Room", *room)
    app.go_to("Teachers")
    add(app, "Teacher", "Ada")
    app.go_to("Students")
    add(app, "Section", "1A", "Year 1", "30")
    app.go_to("Curricula")


def placed(app):
    path = app.folder / "places.csv"
    app.cli("export", app.database, path)
    with path.open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def test_a_college_is_entered_in_slots_of_its_own(app):
    start_from(app, "An empty term")
    app.go_to("Week")
    app.click("More…", BUTTON)
    app.click("Add Usual Slots…", BUTTON)
    app.fill("Latest end", "12:00")
    app.find("This gives 11 slots.")
    assert not app.unnamed()
    app.key("alt+a")
    app.find(re.compile("^.*, Three hours, Tuesday; Thursday, 09:30, 10:45$"), ROW)
    enter_people(app, ("R1", "Lecture", "40"))
    add(app, "Course", "M1", "Algebra", "Year 1", "Lecture", "3")
    app.click("Add a Pattern for It", BUTTON)
    change(app, "Slots", "Three hours")
    app.find("Lecture, 3, Three hours", ROW)
    app.click("Courses", "page tab")
    add(app, "Course", "T1", "Thesis", "Year 1")
    app.click("More")
    app.click("No set time", "check box")
    app.go_to("Teaching")
    app.click("T1, Thesis, 1A, No set time, No teacher yet", ROW)
    change(app, "Teachers", "Ada")
    app.find("T1, Thesis, 1A, No set time, Ada", ROW)
    app.solve()
    assert [(row["Day"], row["Room"]) for row in placed(app) if row["Day"]] in (
        [("Monday", "R1"), ("Wednesday", "R1"), ("Friday", "R1")],
        [("Tuesday", "R1"), ("Thursday", "R1")])


def test_a_faculty_is_entered_with_half_terms_a_recess_and_a_basket(app):
    start_from(app, "Half-term modules and baskets")
    app.go_to("Week")
    app.click("More…", BUTTON)
    app.click("Holidays", "page tab")
    add(app, "From", "2030-11-04", "2030-11-08", "Recess")
    app.find("Recess, 2030-11-04, 2030-11-08", ROW)
    enter_people(app, ("R1", "Lecture", "40"), ("R2", "Lecture", "40"))
    for code in ("M1", "M2"):
        add(app, "Course", code, "Module", "Year 1", "Lecture", "20")
        if code == "M1":
            app.click("More")
        change(app, "Basket", "Options")
    app.click("Parts and Exceptions", "page tab")
    add(app, "Course", "M2")
    change(app, "Weeks", "7-12")
    app.find("M2, Weeks: 7-12", ROW)
    app.solve()
    assert stored(app, "courses", "Basket") == [("Options",), ("Options",)]
    assert {(row["Course"], row["Weeks"]) for row in placed(app)} == {
        ("M1", "every"), ("M2", "7-12")}


main()
