"""The export dialog."""

import re
import subprocess

from harness import SOURCE, has_state, main


def open_dialog(app, term="example", **env):
    app.cli("import", app.database, SOURCE / "data/terms" / term)
    point = app.cli("solve", app.database, "--first-valid", "--steps", 300_000)["points"][0]["id"]
    app.cli("choose", app.database, point)
    app.cli("publish", app.database, point)
    app.start(**env)
    app.key("ctrl+e")
    app.find("This is version 1.")


def test_dates_are_typed_the_users_way_or_picked_and_calendars_get_a_folder_that_opens(app):
    (app.folder / "data/applications").mkdir(parents=True)
    (app.folder / "data/applications/viewer.desktop").write_text(
        "[Desktop Entry]\nType=Application\nName=Viewer\n"
        f"Exec=ln -s %f {app.folder}/opened\n")
    (app.folder / "config/mimeapps.list").write_text(
        "[Default Applications]\nx-scheme-handler/file=viewer.desktop\n")
    subprocess.run(["localedef", "-i", "en_GB", "-f", "UTF-8", app.folder / "en_GB.UTF-8"],
                   check=True)
    open_dialog(app, LOCPATH=str(app.folder), LC_ALL="en_GB.UTF-8")
    app.click("Format", "combo box")
    app.find("Web page", "label")
    assert not list(app.matches(re.compile("benchmark|competition")))
    app.click("A calendar for each", "label")

    app.fill("First day", "3/2")
    app.click("Save…", "push button")
    app.find(re.compile("^“3/2” is not a date"))
    app.fill("First day", "3/2/2027")
    app.find("Wednesday, 3 February 2027")
    app.wait_gone(re.compile("is not a date"))
    app.fill("Last day", "2027-05-20")
    app.click("Last day: pick from a calendar")
    app.click("21", "label")
    app.click("Use This Day", "push button")
    app.find("Friday, 21 May 2027")
    assert app.text(app.find("Last day", "text")) == "21/05/27" and not app.unnamed()

    app.click("Save…", "push button")
    (app.folder / "out").mkdir()
    app.choose_file(app.folder / "out")
    app.find("Saved “Term 1 calendars”")
    app.click("Open")
    app.wait((app.folder / "opened").exists, "the folder to be opened")
    assert [path.name for path in (app.folder / "out").iterdir()] == ["Term 1 calendars"]
    text = (app.folder / "opened/1A.ics").read_text()
    starts = sorted(re.findall(r"^DTSTART.*:(2027\d{4})T", text.partition("VEVENT")[2], re.M))
    assert starts[0] == "20270203" and "SEQUENCE:1" in text


def test_single_students_are_not_ticked_and_class_lists_can_be_of_one_course(app):
    open_dialog(app, "parallel")
    app.click("Format", "combo box")
    app.click("PDF document", "label")
    assert not has_state(app.find("Students", "check box"), "checked")
    for kind in "Teachers", "Rooms":
        app.click(kind, "check box")
    app.click("Class lists: choose which")
    app.click("Tick None")
    course = app.click(re.compile(r"^[A-Z]+\d+$"), "check box").name
    app.key("Escape")
    app.click("Save…", "push button")
    app.choose_file(app.folder / "lists", saving=True)
    app.find("Saved “lists.pdf”")
    text = subprocess.run(["pdftotext", app.folder / "lists.pdf", "-"], capture_output=True,
                          text=True, check=True).stdout
    pages = text.split("\f")[:-1]
    assert pages and all(f"\n{course} " in page and "Version 1" in page for page in pages)


main()
