"""Where things are on the screen."""

import re

from harness import has_state, main


def test_the_shortcuts_are_on_one_page_with_the_general_ones_first(app):
    app.start()
    app.key("ctrl+question")
    general = app.box(app.find("General", "label"))[:2]
    for group in ("Preferences on a week", "Lists", "Results", "Timetable"):
        assert general < app.box(app.find(group, "label"))[:2]
    assert "WARNING" not in app.log.read_text()


def test_the_arrow_keys_follow_a_week_that_runs_from_right_to_left(app):
    def press_left(start, end):
        first, second = app.click(re.compile(start)), app.find(re.compile(end))
        assert app.box(second)[0] < app.box(first)[0]
        app.key("Left")
        app.wait(lambda: has_state(second, "focused"), f"the focus on {end}")

    app.import_example()
    app.start(GTK_DEBUG="invert-text-dir")
    app.go_to("Week")
    press_left("^Monday 08:00: ", "^Tuesday 08:00: ")
    app.solve()
    press_left("^Monday 12:00: ", "^Monday 13:00: ")


main()
