"""The import dialog, in the real window."""

import csv
import re

from harness import SOURCE, has_state, main


def start_empty(app):
    app.cli("new", app.database)
    app.start()


def open_file(app, path):
    app.key("ctrl+i")
    app.click("Choose Files…", "push button")
    app.choose_file(path)


def choose(app, name, steps):
    """Moves a drop-down on by so many entries."""
    app.click(name, "combo box")
    app.key(*["Down"] * steps, "Return")


def sheet(app, name):
    app.cli("export", app.database, app.folder / "out", "--data")
    path = app.folder / "out" / f"{name}.csv"
    return list(csv.reader(path.open(encoding="utf-8-sig")))[1:] if path.exists() else []


def test_a_table_is_corrected_previewed_imported_and_undone(app):
    path = app.folder / "plan.csv"
    path.write_text("Spring plan\n\nSem,Subject,L-T-P,Batch,Kto,Strength\n"
                    'II,GE201 - Rivers & Lakes,2-0-2,"G1, G2",Vale / Ash,30 (32)\n')
    start_empty(app)
    open_file(app, path)
    app.find(re.compile("is read as 30"))
    assert not app.unnamed()
    choose(app, "Meaning of the column Kto", 11)
    app.find("How do Vale, Ash teach GE201?", "combo box")
    choose(app, "How do Vale, Ash teach GE201?", 1)
    app.click("Import", "push button")
    app.find(re.compile("The term has 6 classes"))
    assert sheet(app, "teaching") == [["GE201", "G1", "Vale"], ["GE201", "G2", "Ash"]]

    open_file(app, path)
    app.find("Read as it was the last time.")
    app.find("Nothing. The term already has all of this.")
    app.click("Cancel", "push button")
    app.wait_gone("Cancel")
    app.key("ctrl+z")
    app.wait(lambda: sheet(app, "courses") == [] and sheet(app, "teachers") == [], "the undo")


def test_one_piece_of_a_grids_cell_is_corrected_for_all(app):
    path = app.folder / "grid.csv"
    path.write_text(",9:00-10:00,10:00-11:00\nMon,AB101 / Ash,AB102 / Oak\nTue,,AB101 / Oak\n")
    start_empty(app)
    open_file(app, path)
    app.find(re.compile("teachers: 2, rooms: 0, classes a week: 3"), "label")
    choose(app, "Meaning of the column Text 1", 5)
    app.find(re.compile("teachers: 0, rooms: 2, classes a week: 3"), "label")
    assert not app.unnamed()
    app.click("Import", "push button")
    app.wait(lambda: [row[0] for row in sheet(app, "rooms")] == ["Ash", "Oak"], "the import")


def test_the_review_stays_where_it_is_after_a_choice(app):
    paths = app.folder / "many"
    paths.mkdir()
    for n in range(4):
        (paths / f"halls{n}.csv").write_text(
            f"Hall,Capacity,{','.join(f'Note {n}{c}' for c in 'abcdefgh')}\n"
            f"Ash {n},10{',text' * 8}\n")
    start_empty(app)
    app.key("ctrl+i")
    app.click("Choose a Folder…", "push button")
    app.choose_file(paths)
    name = "Meaning of the column Note 3h"
    app.find(name, "combo box")
    app.tab_to(name, "combo box")
    before = app.box(app.find(name, "combo box"))
    choose(app, name, 2)
    app.wait_gone(re.compile("left out: Note 3a.*Note 3h"))
    after = app.box(app.find(name, "combo box"))
    # Its list of choices has been scrolled into view, and its label is shorter.
    assert abs(after[0] - before[0]) < 60 and 0 <= before[1] - after[1] < 150


def test_own_sheets_need_no_answers_and_a_misspelt_name_does(app):
    path = app.folder / "wishes.csv"
    path.write_text("Teacher,Day,Level\nAda Hazeldael,Mon,unavailable\n")
    start_empty(app)
    open_file(app, SOURCE / "data/terms/example/teachers.csv")
    app.find(re.compile("^Imported"))
    open_file(app, path)
    question = re.compile("Did you mean “Ada Hazeldale”")
    app.find(question, "combo box")
    assert not has_state(app.find("Import", "push button"), "sensitive")
    app.click(question, "combo box")
    app.key("Home", "Return")
    app.click("Import", "push button")
    app.wait(lambda: sheet(app, "preferences"), "the import")
    assert sheet(app, "preferences") == [["Ada Hazeldale", "Monday", "", "", "unavailable"]]


def test_copied_cells_are_pasted(app):
    start_empty(app)
    app.key("ctrl+i")
    app.click("Choose Files…", "push button")
    # The chooser's location field is a place to type something and copy it.
    app.wait_for_chooser()
    app.key("ctrl+l")
    app.type("Hall 7")
    app.key("ctrl+a", "ctrl+c")
    app.click("Cancel", "push button")
    app.click("Paste Copied Cells", "push button")
    choose(app, "What Pasted cells holds", 5)
    app.click("Import", "push button")
    app.wait(lambda: sheet(app, "rooms"), "the import")
    assert sheet(app, "rooms") == [["Hall 7", "", ""]]


def test_a_competition_file_asks_for_its_formulation(app):
    start_empty(app)
    open_file(app, SOURCE / "tests/fuzz/seeds/ectt/small.ectt")
    app.find(re.compile("Which formulation"), "combo box")
    app.click("Import", "push button")
    app.find(re.compile("The term has 3 classes"))


def test_a_fet_file_is_reviewed_before_it_replaces_a_term_and_its_classes_are_in_sight(app):
    app.import_example()
    teachers = sheet(app, "teachers")
    app.start()
    open_file(app, SOURCE / "tests/formats/fet/college.fet")
    app.find("What Will Change")
    assert sheet(app, "teachers") == teachers
    app.click("Import", "push button")
    app.find(re.compile("^Imported"))
    app.go_to("Teaching")
    app.find(f"{len(sheet(app, 'classes'))} entries")
    assert has_state(app.find("Single Classes", "page tab"), "selected")


main()
