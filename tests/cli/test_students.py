"""Enrolled students in parallel classes, from the sheets to the class lists."""

import re
from collections import Counter
from pathlib import Path

import openpyxl
from harness import BUDGET, SHEETS, ask, main, refused, rows, run, values, write

NAMES = ["=1+1", *(f"s{i}" for i in range(1, 8))]
FACULTY = {
    "week": SHEETS["week"],
    "rooms": ["Room,Kind,Seats", "Hall,Theory,40", "Wet,Lab,4"],
    "teachers": ["Teacher", "Ada", "Bo"],
    "courses": ["Course,Title,Kind", "CHEM,Chemistry,Theory"],
    "parts": ["Course,Part,Kind,Lengths,Taught to,Parallel,Size",
              "CHEM,Lecture,,1,in parallel,2,", "CHEM,Lab,Lab,1,in parallel,4,2"],
    "teaching": ["Course,Part,Number,Teachers,Goes with,Goes with number", "CHEM,Lecture,,Ada,,",
                 *(f"CHEM,Lab,{n},Bo,Lecture,{(n + 1) // 2}" for n in range(1, 5))],
    "enrolments": ["Student,Courses", *(f"{name},CHEM" for name in NAMES)],
    "allotments": ["Student,Course,Part,Number", "s7,CHEM,Lab,1"],
    "settings": ["Setting,Value", "first day,2027-09-06", "last day,2027-10-08"],
}
# Three classes in two periods, of which every two share a student.
TRIANGLE = {
    "week": SHEETS["week"][:3],
    "rooms": ["Room", "1", "2"],
    "courses": ["Course", "P", "Q", "R"],
    "parts": ["Course,Lengths,Taught to", *(f"{course},1,all together" for course in "PQR")],
    "enrolments": ["Student,Courses", *(f"a{i},P; Q" for i in range(5)),
                   *(f"b{i},Q; R" for i in range(5)), "Odd,P; R"],
}


def write_sheets(sheets, **changed):
    for name, lines in {**sheets, **changed}.items():
        write(f"term/{name}.csv", *lines)
    return "term"


def solved_faculty():
    assert ask("import", "db", write_sheets(FACULTY))["warnings"] == []
    ask("solve", "db", *BUDGET)


def test_class_lists_keep_limits_ties_and_fixed_numbers():
    solved_faculty()
    run("export", "db", "lists.csv", "--class-lists")
    table = rows("lists.csv")
    assert list(table[0]) == ["Student", "Course", "Part", "Number"] and len(table) == 16
    labs, lectures = ({row["Student"]: int(row["Number"]) for row in table if row["Part"] == part}
                      for part in ("Lab", "Lecture"))
    assert Counter(labs.values()) == {1: 2, 2: 2, 3: 2, 4: 2} and labs["s7"] == 1
    assert lectures == {name: (lab + 1) // 2 for name, lab in labs.items()}


def test_class_lists_come_back_as_allotments():
    solved_faculty()
    run("export", "db", "allotments.csv", "--class-lists")
    run("import", "db", "allotments.csv")
    ask("solve", "db", *BUDGET, "--seed", "7")
    run("export", "db", "again.csv", "--class-lists")
    assert rows("again.csv") == rows("allotments.csv")


def test_the_workbook_lists_names_as_text():
    solved_faculty()
    run("export", "db", "lists.xlsx", "--class-lists")
    cells = [cell for sheet in openpyxl.load_workbook("lists.xlsx") for row in sheet
             for cell in row]
    assert [cell.data_type for cell in cells if cell.value == "=1+1"] == ["s", "s"]
    refused("export", "db", "lists.ics", "--class-lists", saying=[".xlsx .csv .pdf"])


def test_parallel_classes_are_told_apart_in_the_table_and_the_calendar():
    solved_faculty()
    run("export", "db", "table.csv")
    assert sorted((row["Part"], row["Number"]) for row in rows("table.csv")) == [
        *(("Lab", str(n)) for n in range(1, 5)), ("Lecture", "1"), ("Lecture", "2")]
    run("export", "db", "all.ics")
    text = Path("all.ics").read_text("utf-8").replace("\n ", "")
    assert len(set(re.findall("UID:.*", text))) == len(set(re.findall("SUMMARY:.*", text))) == 6


def test_class_lists_can_be_limited_to_a_course():
    more = {"courses": FACULTY["courses"] + ["ART,Art,Theory"],
            "parts": FACULTY["parts"] + ["ART,Studio,,1,in parallel,2,"],
            "enrolments": FACULTY["enrolments"] + ["painter,ART"]}
    run("import", "db", write_sheets(FACULTY, **more))
    ask("solve", "db", *BUDGET)
    run("export", "db", "lists.csv", "--course", "art")
    assert [(row["Student"], row["Course"]) for row in rows("lists.csv")] == [("painter", "ART")]
    refused("export", "db", "lists.csv", "--course", "Arts", saying=["“Arts”"])


def test_the_changes_list_students_who_changed_class():
    solved_faculty()
    run("export", "db", "then.csv", "--class-lists")
    before = ask("export", "db", "then.xlsx")["point"]
    run("publish", "db", before)
    run("import", "db", write("allotments.csv", "Student,Course,Part,Number", "s7,CHEM,Lab,4"))
    ask("solve", "db", *BUDGET)
    run("export", "db", "now.csv", "--class-lists")
    run("export", "db", "changes.xlsx", "--changes-from", before)
    then, now = ({(row["Student"].lstrip("'"), row["Part"]): row["Number"]
                  for row in rows(name)}
                 for name in ("then.csv", "now.csv"))
    listed = {(row[0], row[3].split(" (")[0], row[4].split(" (")[0]) for row
              in openpyxl.load_workbook("changes.xlsx").active.values if row[1] == "Student"}
    assert ("s7", "CHEM Lab 1", "CHEM Lab 4") in listed
    assert listed == {(name, f"CHEM {part} {number}", f"CHEM {part} {now[name, part]}")
                      for (name, part), number in then.items() if number != now[name, part]}


def test_too_few_places_are_an_obstacle():
    run("import", "db", write_sheets(FACULTY, enrolments=[*FACULTY["enrolments"], "s8,CHEM"]))
    assert "CHEM Lab has too few places: 8 for 9" in run("check", "db", status=1).stdout


def test_a_student_who_rules_out_a_timetable_is_named():
    run("import", "db", write_sheets(TRIANGLE))
    said = run("solve", "db", *BUDGET, status=1).stdout
    assert "Odd alone takes these courses together" in said
    assert "Allow clashes of enrolled students, and count them" in said


def test_a_counted_clash_falls_on_the_fewest_students():
    run("import", "db", write_sheets(
        TRIANGLE, objectives=["Objective,Aim", "Clashes,least"],
        rules=["Rule,For,Strength,Objective", "student clashes,groups,count,Clashes"]))
    assert values(ask("solve", "db", *BUDGET)) == [{"Clashes": 1}]
    assert "Odd has both" in str(ask("score", "db"))
    run("export", "db", "all.xlsx", "--by", "student,room")
    marked = [sheet.title for sheet in openpyxl.load_workbook("all.xlsx")
              if any("Clash!" in str(cell.value) for row in sheet for cell in row)]
    assert len(marked) == 1 and "Odd" in marked[0], marked


def test_a_retake_joins_the_classes_of_a_section():
    sheets = {
        "week": SHEETS["week"][:2],
        "rooms": ["Room", "1", "2"],
        "sections": ["Section,Curriculum,Students", "1A,First,30"],
        "courses": ["Course,Curriculum", "ALG,First", "ART,"],
        "parts": ["Course,Lengths,Taught to", "ALG,1,section", "ART,1,all together"],
        "enrolments": ["Student,Courses", "Rae,ALG; ART"],
    }
    assert "attend none" in ask("import", "db", write_sheets(sheets))["warnings"][0]["text"]
    run("solve", "db", *BUDGET)
    assert ask("import", "db", write("allotments.csv", "Student,Course,Section", "Rae,ALG,1A"))[
        "warnings"] == []
    assert "Rae" in run("solve", "db", *BUDGET, status=1).stdout


main(globals())
