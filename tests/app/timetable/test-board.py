"""The board of all sections, teachers or rooms, by mouse and by keyboard."""

import re

from harness import has_state, main, xdotool
from small_term import (PLACES, SHEETS, cell, change_data, footer, open_timetable, pick,
                        stored_places)


def open_board(app, *term):
    open_timetable(app, *term)
    app.click("Board")


def at(app, beginning):
    """The cell that the keyboard is on, which is the only one that is a widget."""
    node = cell(app, beginning)
    app.wait(lambda: has_state(node, "focused"), "the cell to have the focus")
    return node


def test_the_keyboard_reads_the_board_and_moves_a_class(app):
    open_board(app)
    app.tab_to("Board", "table")
    at(app, "1A, Monday 08:00: ALG, R1, Ada, Algebra & <Sets>")
    app.key("Down")
    at(app, "1B, Monday 08:00: No class")
    app.key("Right")
    at(app, "1B, Monday 09:00: CAD")
    app.find("CAD for 1B", "label")
    app.key("Return", "Left")
    at(app, "Monday 08:00: It can go here by a swap|Monday 08:00: It cannot go here")
    app.key("ctrl+Right", "Right")
    at(app, "Tuesday 09:00: It can go here.*Unmet wishes: 1 worse")
    app.key("Return")
    at(app, "1B, Tuesday 09:00: CAD")
    assert stored_places(app)["CAD"] == "Tuesday 09:00"
    assert app.unnamed() == []


def test_a_drag_between_rows_of_rooms_changes_the_room(app):
    open_board(app)
    pick(app, "Rows of the board", "^Rooms$")
    x, y, width, height = app.box(cell(app, "R1, Monday 08:00: ALG"))
    x, y = x + width // 2, y + height // 2
    app.drag((x, y), (x, y + 2 * height))
    at(app, "R3, Monday 08:00: ALG")
    app.drag((x, y + 2 * height), (x + 2 * width, y + height),
             lambda: app.find(re.compile("Move ALG for 1A to Monday 10:00, room R2"), "label"))
    at(app, "R2, Monday 10:00: ALG")

    app.drag((x + 2 * width, y + height), (x + 7 * width, y))
    app.click("Put It Here Anyway", "push button")
    at(app, "R1, Tuesday 11:00: ALG.*Breaks a rule")
    footer(app, "1 class clashes")


def test_the_rows_are_searched_filtered_and_zoomed(app):
    open_board(app)
    app.fill("Search the board", "debating", "entry")
    app.key("Return")
    at(app, "1B, ")
    app.key("Up")
    low = app.box(at(app, "1B, "))[3]
    app.key("ctrl+plus", "ctrl+plus")
    app.wait(lambda: app.box(at(app, "1B, "))[3] > low, "the rows to grow")
    app.fill("Search the board", "nobody", "entry")
    app.find("Nothing on the board matches.")
    app.tab_to("Side panel")
    app.click("Search the board", "entry")
    app.key("Escape")

    pick(app, "Rows of the board", "^Teachers$")
    pick(app, "Which rows", "^With problems$")
    app.find("Nothing on the board matches.")
    change_data(app, "preferences", "Teacher,Day,From,To,Level",
                "Ben,Monday,08:00,12:00,unavailable")
    cell(app, "Ben, ")
    app.key("alt+m")
    footer(app, "No rule is broken")
    app.wait_gone("Nothing on the board matches.")
    app.key("alt+p")
    footer(app, "No rule is broken · Published as version 1")


def test_the_page_fits_half_of_a_small_screen(app):
    open_board(app)
    xdotool("windowsize", app.top_surface()[0], 683, 730)
    app.wait(lambda: app.top_surface()[3] == [683, 730], "the window to shrink")
    for name in ("Export…", "Zoom In", "Side panel"):
        button = app.find(name, "push button")
        app.wait(lambda: sum(app.box(button)[0:3:2]) <= 683, f"{name} to be in the window")


def test_one_week_is_picked_where_weeks_differ(app):
    term = dict(SHEETS, teaching=["Course,Students,Teachers,Weeks", "ALG,1A,Ada,odd", "BIO,1A,Ben,",
                                  "CAD,1B,Ada,", "DEB,1B,Ben,"])
    open_board(app, PLACES, term)
    cell(app, "1A, Monday 08:00: ALG")
    pick(app, "Which week", "^Even weeks$")
    cell(app, "1A, Monday 08:00: No class")


main()
