"""Teachers' wish forms, out and back in, as other programs and other hands leave them."""

import csv
import os
import random
import shutil
import subprocess
import time
from collections import Counter
from contextlib import contextmanager
from pathlib import Path

import openpyxl
from harness import ROOT, SHEETS, Skip, ask, main, reference, refused, rows, run, write_term

LEVELS = ["preferred", "avoid", "unavailable"]
TYPED = {"": [""], "preferred": ["preferred", "✓", " Preferred", "✔️"], "avoid": ["avoid", "AVOID"],
         "unavailable": ["unavailable", "x", "X", "✗"]}


def stored(*words):
    """{(teacher, day, start): level} for the open periods, from the exported sheets alone."""
    shutil.rmtree("sheets", ignore_errors=True)
    run("export", "db", "sheets", "--data", *words)
    levels = {}
    wishes = rows("sheets/preferences.csv") if os.path.exists("sheets/preferences.csv") else []
    for wish in sorted(wishes, key=lambda wish: LEVELS.index(wish["Level"])):
        for period in rows("sheets/week.csv"):
            if (period["Day"] == wish["Day"] and not period.get("Blocked")
                    and wish["From"] <= period["Start"] and period["End"] <= (wish["To"] or "24")):
                levels[wish["Teacher"], wish["Day"], period["Start"]] = wish["Level"]
    return levels


def week_of(sheet):
    """{(day, start): cell} for the cells that a teacher may mark."""
    lines = [row for row in sheet.iter_rows() if " – " in str(row[0].value)[5:8]]
    days = sheet[lines[0][0].row - 1]
    return {(day.value, row[0].value[:5]): cell for row in lines
            for day, cell in zip(days[1:], row[1:]) if day.value and not cell.font.i}


@contextmanager
def form(path, saved_as=None):
    book = openpyxl.load_workbook(path)
    yield book.active
    book.save(saved_as or path)


def shown(path):
    week = week_of(openpyxl.load_workbook(path).active)
    return {when: cell.value for when, cell in week.items() if cell.value}


@contextmanager
def libreoffice():
    try:
        import uno
    except ImportError:
        raise Skip("no LibreOffice") from None
    if not shutil.which("soffice"):
        raise Skip("no LibreOffice")
    link = f"pipe,name=horarium{os.getpid()};urp;"
    office = subprocess.Popen(
        ["soffice", "--headless", "--norestore", f"--accept={link}",
         f"-env:UserInstallation={Path('profile').resolve().as_uri()}"],
        stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    resolver = uno.getComponentContext().ServiceManager.createInstance(
        "com.sun.star.bridge.UnoUrlResolver")
    deadline = time.monotonic() + 120
    while True:
        try:
            manager = resolver.resolve(f"uno:{link}StarOffice.ServiceManager")
            break
        except uno.getClass("com.sun.star.connection.NoConnectException"):
            assert time.monotonic() < deadline, "LibreOffice does not start"
            time.sleep(0.2)
    desktop = manager.createInstance("com.sun.star.frame.Desktop")

    def edit(path, marks, target):
        kind = uno.createUnoStruct("com.sun.star.beans.PropertyValue")
        kind.Name = "FilterName"
        kind.Value = {".ods": "calc8", ".xlsx": "Calc MS Excel 2007 XML"}[target.suffix]
        document = desktop.loadComponentFromURL(path.resolve().as_uri(), "_blank", 0, ())
        for place, text in marks.items():
            document.Sheets[0].getCellRangeByName(place).setString(text)
        document.storeToURL(target.resolve().as_uri(), (kind,))
        document.close(True)

    try:
        yield edit
    finally:
        desktop.terminate()
        office.wait(60)


def edit_with_openpyxl(path, marks, target):
    with form(path, target) as sheet:
        for place, text in marks.items():
            sheet[place] = text or None


def go_round(term, editors):
    """All but the last two teachers change a third of their week, and send it back renamed."""
    run("import", "db", term)
    run("export", "db", "out", "--forms")
    expected, chance = stored(), random.Random(1)
    paths = sorted(Path("out").iterdir())
    assert len(paths) == len(rows("sheets/teachers.csv"))
    os.mkdir("back")
    for number, path in enumerate(paths[:-2]):
        assert shown(path) == {key[1:]: level for key, level in expected.items()
                               if key[0] == path.stem}
        marks = {}
        for when, cell in week_of(openpyxl.load_workbook(path).active).items():
            if chance.random() < 1 / 3:
                level = expected[(path.stem, *when)] = chance.choice(list(TYPED))
                marks[cell.coordinate] = chance.choice(TYPED[level])
        edit, suffix = editors[number % len(editors)]
        edit(path, marks, Path(f"back/answer {chance.random()}{suffix}"))
    answer = ask("import", "db", "back")
    assert stored() == {key: level for key, level in expected.items() if level}
    assert sorted(answer["awaited"]) == [path.stem for path in paths[-2:]]
    assert all(one["changes"] for one in answer["forms"])
    assert not any(one["changes"] for one in ask("import", "db", "back")["forms"])


def test_edited_forms_come_back_as_exactly_the_edited_preferences():
    go_round(ROOT / "data/terms/example", [(edit_with_openpyxl, ".xlsx")])


def test_a_real_departments_forms_survive_libreoffice():
    term = reference("terms/aust")
    with libreoffice() as edit:
        go_round(term, [(edit, ".xlsx"), (edit, ".ods"), (edit_with_openpyxl, ".xlsx")])


def sent_out(**changed):
    run("import", "db", write_term(**changed))
    run("export", "db", "out", "--forms")
    return "out/Ada.xlsx"


def texts(lines):
    return [line["text"] for line in lines]


def test_a_form_is_one_page_with_courses_and_a_drop_down():
    [sheet] = openpyxl.load_workbook(sent_out())
    [offer] = sheet.data_validations.dataValidation
    assert (sheet["A1"].value, sheet["A3"].value) == ("Ada", "Your courses: C1 Logic")
    assert offer.formula1 == '"preferred,avoid,unavailable"'
    assert all(cell.coordinate in offer.sqref for cell in week_of(sheet).values())
    assert sheet.sheet_properties.pageSetUpPr.fitToPage and sheet.page_setup.fitToHeight != 0
    refused("export", "db", "out", "--forms", saying=["Ada.xlsx", "answer"])
    refused("export", "db", "more", "--forms", "--only", "101", saying=["no teacher “101”"])


def test_changes_remarks_and_those_awaited_are_told_and_it_is_one_step_of_undo():
    with form(sent_out()) as sheet:
        week = week_of(sheet)
        week["Monday", "09:00"].value = None
        week["Tuesday", "08:00"].value = "x"
        sheet.merge_cells(f"{week['Tuesday', '08:00'].coordinate}:"
                          f"{week['Tuesday', '11:00'].coordinate}")
        sheet.cell(sheet.max_row - 1, 2, "Not in room 101, please")
        sheet.cell(week["Monday", "08:00"].row, 8, "school run")
        sheet["J1"] = "on leave in May"
        sheet.parent.create_sheet("Notes")["A1"] = "more"
    before = stored()
    answer = ask("import", "db", "out/Ada.xlsx")
    [one] = answer["forms"]
    assert texts(one["changes"]) == ["Monday 09:00–09:50: no wish (was: preferred)",
                                     "Tuesday 08:00–11:50: unavailable (was: no wish)"]
    remarks = " ".join(texts(one["remarks"]))
    assert all(part in remarks for part in (
        "school run", "room 101", "x is read as unavailable", "on leave", "“Notes”"))
    assert len(one["remarks"]) == 5 and answer["awaited"] == ["Ilgın"] and not answer["warnings"]
    assert ask("import", "db", "out/Ilgın.xlsx")["awaited"] == []
    run("undo", "db")
    run("undo", "db")
    assert stored() == before


def test_a_form_is_read_as_csv_in_another_language_and_with_rows_and_columns_added():
    run("import", "db", write_term())
    run("export", "db", "out", "--forms", env={**os.environ, "LANGUAGE": "tr", "LC_ALL": "",
                                               "LANG": "C.UTF-8"})
    with form("out/Ada.xlsx") as sheet:
        week = week_of(sheet)
        week["Tuesday", "11:00"].value = week["Monday", "08:00"].value
        lines = [["Sent by mail"], *(["", *row] for row in sheet.iter_rows(values_only=True))]
    with open("renamed.csv", "w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=";").writerows(lines)
    assert texts(ask("import", "db", "renamed.csv")["forms"][0]["changes"]) == [
        "Tuesday 11:00–11:50: preferred (was: no wish)"]


def test_a_copied_form_goes_by_the_name_at_its_top():
    with form(sent_out(), "copy.xlsx") as sheet:
        sheet["A1"] = "Ilgın"
    [one] = ask("import", "db", "copy.xlsx")["forms"]
    assert one["teacher"] == "Ilgın" and "made for Ada" in one["remarks"][0]["text"]
    with form("out/Ada.xlsx", "stranger.xlsx") as sheet:
        sheet["A1"] = "Zed"
    refused("import", "db", "stranger.xlsx", saying=["cell A1", "no teacher “Zed”"])


def test_doubtful_forms_are_refused_with_their_place_and_nothing_is_taken():
    path = sent_out()
    before = stored()
    with form(path, "good.xlsx") as sheet:
        cell = week_of(sheet)["Tuesday", "10:00"]
        cell.value = "avoid"
    for place, text, cause in [(cell.coordinate, "maybe", f"cell {cell.coordinate}: “maybe”"),
                               (f"A{cell.row}", "10:15 – 11:00", "no period"),
                               (f"C{cell.row - 3}", "Friday", "“Friday”")]:
        with form("good.xlsx", "bad.xlsx") as sheet:
            sheet[place] = text
        refused("import", "db", "bad.xlsx", "out/Ilgın.xlsx", saying=["bad.xlsx", cause])
    refused("import", "db", "good.xlsx", path, saying=["both for Ada"])
    refused("import", "db", "good.xlsx", "term/rooms.csv", saying=["“rooms.csv” is no wish form"])
    refused("import", "other", "good.xlsx", saying=["not in this database"])
    assert stored() == before and not os.path.exists("other")


def test_reasons_and_wishes_for_some_weeks_are_kept():
    fixed = ["Ada,Tuesday,08:00,08:50,unavailable,,Senate", "Ada,Tuesday,10:00,10:50,avoid,odd,"]
    with form(sent_out(preferences=["Teacher,Day,From,To,Level,Weeks,Reason", *fixed])) as sheet:
        week_of(sheet)["Tuesday", "08:00"].value = None
    [one] = ask("import", "db", "out/Ada.xlsx")["forms"]
    assert one["changes"] == [] and "Tuesday 08:00–08:50 stays" in one["remarks"][0]["text"]
    assert Counter(stored().values()) == {"unavailable": 1, "avoid": 1}


def test_a_new_term_gets_the_wishes_of_the_one_before():
    last_year = shown(sent_out())
    new = ["--term", "Spring"]
    run("import", "db", write_term("spring", preferences=SHEETS["preferences"][:1]), *new)
    run("export", "db", "again", "--forms", *new)
    assert shown("again/Ada.xlsx") == last_year and len(last_year) == 2 and stored(*new) == {}
    assert ask("import", "db", "again/Ada.xlsx", *new)["forms"][0]["remarks"] == []
    assert len(stored(*new)) == 2
    [one] = ask("import", "db", "out/Ilgın.xlsx", *new)["forms"]
    assert "not made for this term" in one["remarks"][0]["text"]


if __name__ == "__main__":
    main(globals())
