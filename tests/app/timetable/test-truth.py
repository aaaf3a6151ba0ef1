"""The Timetable page judges a timetable by today's data, and keeps what was published."""

import os
import re

import openpyxl
from harness import has_state, main
from small_term import (PLACES, SHEETS, cell, change_data, drag, footer, open_timetable, pick,
                        stored_places)

AWAY = ["Teacher,Day,From,To,Level", "Ada,Monday,08:00,12:00,unavailable"]


def versions(app):
    return [row["point"] for row in app.cli("timetables", app.database)["versions"]]


def test_a_lost_day_is_marked_asked_about_and_mended(app):
    open_timetable(app)
    footer(app, "No rule is broken · Not published yet")
    change_data(app, "preferences", *AWAY)
    footer(app, "2 classes now clash")
    app.find("The timetable in use has problems", within=app.find("Pages"))
    app.click(cell(app, "Monday 08:00: ALG.*Breaks a rule"))
    app.find(re.compile("Ada.*unavailable"), "label")
    assert not cell(app, "Monday 09:00: BIO").name.endswith("Breaks a rule")
    assert not list(app.matches(re.compile("No problems|No rule is broken")))

    for button, question in [("Publish", "Publish a Timetable With Problems?"),
                             ("Export…", "Export a Timetable With Problems?")]:
        app.click(button, "push button")
        app.find(question)
        app.click("Cancel", "push button")
        app.wait_gone(question)
    assert versions(app) == []

    app.click("Mend", "push button")
    app.find(re.compile("^Mended by 2 changes"))
    app.find(re.compile("^ALG for 1A moves from Monday 08:00"), "list item")
    footer(app, "No rule is broken")
    app.wait_gone("The timetable in use has problems")
    places = stored_places(app)
    assert (places["BIO"], places["DEB"]) == ("Monday 09:00", "Tuesday 08:00")
    assert app.cli("score", app.database, "--current")["hard"] == 0
    app.find("timetable.csv (in use)")
    app.key("ctrl+z")
    footer(app, "2 classes now clash")


def test_re_planning_selects_the_fewest_moves_and_one_name_stays(app):
    open_timetable(app)
    change_data(app, "preferences", AWAY[0], "Ben,Tuesday,08:00,09:00,unavailable")
    footer(app, "1 class now clashes")
    app.menu("Re-plan Around It", "More for This Timetable")
    app.find("1 change from the timetable in use", "label")
    app.find(re.compile("^DEB for 1B moves from Tuesday 08:00"), "label")
    name = app.find(re.compile(r"^Timetable \d+$"), "label").name

    chosen = app.cli("front", app.database)["chosen"]
    app.click("Look at It in Full", "push button")
    footer(app, "No rule is broken · Not in use")
    assert app.cli("front", app.database)["chosen"] == chosen
    app.click("Use This Timetable", "push button")
    drag(app, cell(app, "Monday 08:00: ALG"), "Monday 11:00")
    cell(app, "Monday 11:00: ALG")
    app.find(f"{name} (in use)")


def test_what_cannot_be_mended_is_said(app):
    open_timetable(app)
    change_data(app, "preferences", *AWAY, "Ada,Tuesday,08:00,12:00,unavailable")
    app.click("Mend", "push button")
    app.find(re.compile("^No quick way to mend this was found"))
    footer(app, "2 classes now clash")


def test_harmless_edits_carry_over_and_reach_the_export(app):
    open_timetable(app)
    app.click("Publish", "push button")
    change_data(app, "rooms", *SHEETS["rooms"], "R4,Theory,10")
    app.find("Another program has changed this term")
    app.go_to("Teachers")
    app.click("Ada", "label")
    app.fill("Teacher", "Adaeze")
    app.key("Tab")
    app.go_to("Timetable")
    cell(app, "Monday 08:00: ALG.*Adaeze")
    footer(app, "No rule is broken")
    assert app.cli("score", app.database)["stale"]
    app.click("Changes", "page tab")
    app.find("Ada is now called Adaeze.", "list item")

    app.click("Export…", "push button")
    app.find("Heading", "text")
    app.key("alt+s")
    app.choose_file(app.folder / "out.xlsx", saving=True)
    app.wait((app.folder / "out.xlsx").exists, "the workbook")
    assert "Adaeze" in openpyxl.load_workbook(app.folder / "out.xlsx").sheetnames


def test_a_class_is_dragged_after_a_harmless_edit(app):
    open_timetable(app)
    change_data(app, "rooms", *SHEETS["rooms"], "R4,Theory,10")
    app.find("Another program has changed this term")
    drag(app, cell(app, "Monday 08:00: ALG"), "Tuesday 10:00",
         lambda: app.find("✓ Worse", "label"))
    cell(app, "Tuesday 10:00: ALG")


def test_each_version_stays_and_changes_go_by_the_one_before(app):
    open_timetable(app)
    app.click("Publish", "push button")
    footer(app, "No rule is broken · Published as version 1")
    drag(app, cell(app, "Monday 08:00: ALG"), "Monday 11:00")
    footer(app, "No rule is broken · 1 change since version 1")
    app.click("Publish", "push button")
    footer(app, "No rule is broken · Published as version 2")
    app.click("Changes", "page tab")
    app.find("All classes. 1 change", "list item")

    first, second = versions(app)
    pick(app, "Timetable shown", "^Version 1: timetable.csv")
    footer(app, "Version 1, as it was published")
    drag(app, cell(app, "Monday 08:00: ALG"), "Tuesday 10:00")
    app.find(re.compile("^A published version stays as it is"))
    assert app.cli("front", app.database)["chosen"] == second
    app.click("Use This Timetable", "push button")
    footer(app, "No rule is broken · Published as version 1")
    assert app.cli("front", app.database)["chosen"] == first


def test_an_imported_timetable_says_at_once_what_is_wrong(app):
    open_timetable(app)
    chosen = app.cli("front", app.database)["chosen"]
    (app.folder / "old.csv").write_text("\n".join(PLACES[:4] + ["DEB,1B,Monday,09:00,R3"]))
    app.click("Import…", "push button")
    app.click("Choose Files…", "push button")
    app.choose_file(app.folder / "old.csv")
    footer(app, "3 classes clash · Not in use")
    app.click("Show", "push button")
    app.find(re.compile("Ben.*Clash$"), "list item")
    assert app.cli("front", app.database)["chosen"] == chosen


def test_a_read_only_file_shows_the_timetable_that_its_list_names(app):
    open_timetable(app)
    app.quit()
    places = PLACES[:1] + PLACES[2:] + ["ALG,1A,Monday,11:00,R1"]
    (app.folder / "old.csv").write_text("\n".join(places))
    app.cli("import", app.database, app.folder / "old.csv")
    app.database.chmod(0o444)
    if os.getuid() == 0:  # root may write to any file
        app.launcher = ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"]
    app.start()
    app.go_to("Timetable")
    assert not has_state(app.find("Publish", "push button"), "sensitive")
    pick(app, "Timetable shown", "^old.csv")
    cell(app, "Monday 11:00: ALG")
    assert not has_state(app.find("Use This Timetable", "push button"), "sensitive")


def test_a_forbidden_move_is_forced_and_shows_its_clash(app):
    open_timetable(app)
    drag(app, cell(app, "Monday 08:00: ALG"), "Tuesday 11:00")
    app.click("Put It Here Anyway", "push button")
    footer(app, "1 class clashes")
    cell(app, "Tuesday 11:00: ALG.*Breaks a rule")
    assert app.cli("score", app.database, status=1)["hard"] == 1


def test_a_time_is_found_when_people_are_all_free(app):
    open_timetable(app)
    app.click("Free", "page tab")
    for name in ("Ada", "1B"):
        pick(app, "Who must be free", f"^{name}$")
        app.find(f"Leave out {name}", "push button")
    app.tab_to("Periods in a row", "spin button")
    app.key("Up")
    app.click("Monday 10:00–12:00. 3 free rooms", "list item")
    app.find("R1. Theory · 30 seats", "list item")
    times = [row.name for row in app.matches(re.compile("free rooms?$"), "list item")]
    assert times == ["Monday 10:00–12:00. 3 free rooms", "Tuesday 09:00–11:00. 3 free rooms"]
    assert app.unnamed() == []


def test_help_opens_the_guide_and_follows_its_links(app):
    open_timetable(app)
    app.menu("Help")
    app.find("From an empty window to a printed timetable", "label")
    assert not has_state(app.find("Back", "push button"), "sensitive")
    app.tab_to(re.compile("See importing"), "label")
    app.key("Return")
    app.wait_gone("From an empty window to a printed timetable")
    app.click("Back", "push button")
    app.find("From an empty window to a printed timetable", "label")


main()
