"""Finding a rule in everyday words, and adding it."""

import re

from editing import BUTTON, ROW, change, enter, open_example, starting, stored
from harness import main

COLUMNS = "Rule", "For", "Kind", "Limit", "Strength", "Objective", "Times"


def ask_for(app, words):
    app.click("Add", BUTTON)
    app.find("Wishes")
    enter(app, words)
    app.find("Back", BUTTON)


def accept(app):
    app.key("alt+a")
    app.wait_gone("Back", BUTTON)


def test_a_rule_says_what_it_would_do_and_is_added_only_when_complete(app):
    app.import_example()
    app.cli("solve", app.database, "--steps", 100_000, "--seed", 1, "--threads", 1)
    before = stored(app, "rules", *COLUMNS)
    app.start()
    app.go_to("Rules")
    ask_for(app, "at most 1 day")
    app.find(re.compile(r"^It covers Ada Hazeldale, .* and 24 more, .*\n.* breaks it 28 times\."))
    change(app, "Limit", "2.5")
    app.find("“2.5” is not a whole number.", "label")
    change(app, "Limit", "5")
    app.click("For: all teachers", BUTTON)
    app.find("Ada Hazeldale", "list item")
    enter(app, "hazel", "")
    app.find(re.compile(r"^It covers Ada Hazeldale, with \d classes\.\n.* keeps it\.$"))
    assert not app.unnamed()
    assert stored(app, "rules", *COLUMNS) == before
    accept(app)
    app.find(starting("Ada Hazeldale should come in on at most 5 days a week., Wish"), ROW)

    ask_for(app, "labs only in the afternoon")
    app.key("alt+a")
    app.find("Choose the times.", "label")
    app.click(starting("Times: "), BUTTON)
    app.find("Monday 08:00: Not marked")
    app.key("Down", "shift+Down", "space")
    app.find("Monday 10:00: Marked")
    app.key("Escape")
    app.find("Times: Monday 09:00-11:00", BUTTON)
    app.click("Wish", BUTTON)
    accept(app)

    app.click("Objectives", "page tab")
    app.click(starting("Unmet preferences, "), ROW)
    change(app, "Objective", "Wishes")
    app.click("More is better", BUTTON)
    app.find(starting("Wishes, More is better, "), ROW)
    assert stored(app, "rules", *COLUMNS)[len(before):] == [
        ("max days per week", "Ada Hazeldale", "", "5", "count", "Wishes", ""),
        ("allowed times", "classes", "Lab", "", "count", "Wishes", "Monday 09:00-11:00")]


def test_a_form_offers_the_wishes_of_its_own_teacher_or_course(app):
    open_example(app, "Curricula")
    app.click("Add a Wish…", BUTTON)
    app.find("The room for CS101 should be ____.", "list item")
    assert not list(app.matches(re.compile("lunch")))
    app.click("Show All Rules", BUTTON)
    app.find("Between classes", "label")
    app.key("Escape")
    app.wait_gone("Wishes")

    app.go_to("Teachers")
    app.click("Add a Wish…", BUTTON)
    app.find("Wishes")
    app.click(starting("Ada Hazeldale should have at most ____ periods in a row"), "list item")
    accept(app)
    app.find("The wish is now on the Rules page.")
    assert stored(app, "rules", *COLUMNS)[-1] == (
        "max periods in a row", "Ada Hazeldale", "", "4", "count", "Unmet preferences", "")


main()
