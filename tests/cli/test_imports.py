"""Tables as registrars keep them: a file of each kind, and what it must become."""

import io
import subprocess
import sys
import zipfile
from collections import Counter

import openpyxl
from harness import BUDGET, PROGRAM, ask, main, reference, refused, run, write, write_term
from importing import placed, said, sheet, table, take, take_file, workbook


def test_solving_again_keeps_minutes_and_patterns_of_days():
    take("Course,Days,Time,Room,Instructor", "ORN 100,MWF,8:00AM - 8:50AM,Ash,Vale",
         "ORN 200,TR,9:30AM - 10:45AM,Ash,Vale", "ORN 300,W,1:00PM - 3:50PM,Ash,Moor",
         "ORN 400,MWF,10:00AM - 10:50AM,Ash,Moor")
    for point in ask("solve", "db", *BUDGET)["points"]:
        found = [line.split("|") for line in table(point["id"], "Course", "Day", "Start", "End")]
        assert [day for course, day, *_ in found if course == "ORN 200"] == ["Thursday", "Tuesday"]
        assert Counter((course, start[3:], end[3:]) for course, _, start, end in found) == {
            ("ORN 100", "00", "50"): 3, ("ORN 200", "30", "45"): 2, ("ORN 300", "00", "50"): 1,
            ("ORN 400", "00", "50"): 3}


def test_a_lunch_break_that_the_timetable_ignores_is_opened():
    run("new", "db")
    result = take("Course,Days,Time,Room", "AB10,Mon,12:30-13:50,Ash", "AB11,Tue,9:00-9:50,Ash")
    assert "unblock=no" in said(result) and "Tuesday|Lunch" in sheet("week", "Day", "Blocked")
    run("score", "db", "--point", result["point"])


def test_a_row_for_each_part_has_its_own_teacher_and_hours():
    take("Code,Batch,Type,Lecturer,Hours", "ZO10,Z1,Theory,Vale,2", "ZO10,Z1,Practical,Moor,3")
    assert sheet("parts", "Part", "Lengths") == ["Practical|3", "Theory|1+1"]
    assert sheet("teaching", "Part", "Teachers") == ["Practical|Moor", "Theory|Vale"]


def test_a_programme_and_a_semester_are_a_cohort():
    take("Branch,Sem,Code,L-T-P,Faculty,Strength", "Glass,1,GL10,2-0-0,Vale,20",
         "Glass,3,GL30,2-0-0,Vale,15", "Wood,1,GL10,2-0-0,Moor,30")
    assert sheet("sections", "Section", "Students") == ["Glass 1|20", "Glass 3|15", "Wood 1|30"]
    assert "GL10|Wood 1|Moor" in sheet("teaching", "Course", "Students", "Teachers")


def test_section_a_is_not_merged_across_semesters():
    take("Semester,Code,Section,LTPSC,Faculty", "1,GL10,A,2-0-0-4-2,Vale",
         "3,GL30,A,1-1-0-4-2,Vale")
    assert sheet("sections", "Section") == ["1 A", "3 A"]
    assert sheet("parts", "Course", "Lengths") == ["GL10|1+1", "GL30|1", "GL30|1"]


def test_the_reading_of_a_label_with_the_fewest_clashes_is_taken():
    head = "Sem,Course,Section,Day,Time,Room"
    clashing = ["1,AB10,A,Mon,9:00-10:00,R1", "3,AB30,A,Mon,9:00-10:00,R2"]
    take(head, *clashing, "1,AB11,A,Tue,9:00-10:00,R1")
    assert sheet("sections", "Section") == ["1 A", "3 A"]
    run("undo", "db")
    take(head[4:], *(line[2:] for line in clashing))
    assert sheet("sections", "Section") == ["AB10 A", "AB30 A"]
    run("undo", "db")
    result = take(head[4:], *(line[2:] for line in clashing), answers=["numbers=same"])
    assert "2 of 2 classes clash by their Students" in result["warnings"][0]["text"]


def test_groups_belong_to_the_section_that_their_names_go_on_from():
    take("Course,Class group,Day,Time", "AB10,2B,Mon,9:00-10:00", "AB11,2B1,Tue,9:00-10:00",
         "AB12,2B2,Tue,9:00-10:00", "AB13,XY1,Wed,9:00-10:00", "AB14,XY11,Wed,9:00-10:00",
         "AB15,XY12,Wed,9:00-10:00")
    assert sheet("sections", "Section", "Groups") == ["2B|2B1; 2B2", "XY11|", "XY12|", "XY1|"]


def test_joined_sections_are_those_named_elsewhere():
    take("Course,Section,L,Teacher", "AB10,K-1A,1,Vale", "AB11,K-1B,1,Vale", "AB12,K-3A,1,Moor",
         "AB13,K-1A/K-3A,1,Moor", "AB14,K-1A+B,1,Moor", "AB15,R&D,1,Moor",
         answers=["sections=joint"])
    assert sheet("sections", "Section") == ["K-1A", "K-1B", "K-3A", "R&D"]
    assert "AB14|K-1A; K-1B" in sheet("teaching", "Course", "Students")


def test_contents_tell_a_timetable_and_the_language_of_its_days():
    result = take("Fach;Gruppe;Wann genau;Uhrzeit ab;Uhrzeit bis;Raum der Übung",
                  "Ton;T1;DI;08:00:00;09:30:00;1.01", "Glas;T1;DO;10:00:00;11:30:00;1.02")
    assert placed(result, "Room") == ["Glas|Thursday|10:00|11:30|1.02",
                                      "Ton|Tuesday|08:00|09:30|1.01"]
    run("undo", "db")
    result = take("Ders,Gün,Saat", "AB10,SA,09:00-10:00", "AB11,CU,09:00-10:00")
    assert placed(result) == ["AB10|Tuesday|09:00|10:00", "AB11|Friday|09:00|10:00"]


def test_a_room_list_with_run_together_headers_and_odd_cells():
    take("BuildingName,room_no,MaxCapacity,Equipment", "East,1,nil,None", "East,2,30,Sink",
         "West,1,20,")
    assert sheet("rooms", "Room", "Seats", "Features") == ["East 1||", "East 2|30|Sink",
                                                           "West 1|20|"]


def test_a_grid_with_a_sheet_for_each_section():
    head = [None, "9:00-10:00", "10:00-11:00", "11:00-11:30", "11:30-12:30"]
    result = take_file(workbook(
        {"Y1": [["College"], head, ["MON", "AB101\nDr. Vale\nRoom 4", None, "TEA BREAK"],
                ["TUE", None, "AB102 (Lab)\nMs. Moor\nRoom 5\nAB103\nDr. Vale\nRoom 4"]],
         "Y2": [["College"], head, ["MON", "AB101\nDr. Vale\nRoom 4"], [], ["Head:", "Signed"]]},
        merged=[("Y1", "B3:C3"), ("Y2", "B3:C3")]))
    assert placed(result, "Students", "Teachers", "Room") == [
        "AB101|Monday|09:00|11:00|Y1; Y2|Dr. Vale|Room 4",
        "AB102|Tuesday|10:00|11:00|Y1|Ms. Moor|Room 5",
        "AB103|Tuesday|10:00|11:00|Y1|Dr. Vale|Room 4"]
    assert "TEA BREAK" in said(result) and "[Y2]: Cells without a day and a time" in said(result)


def test_a_grid_with_days_across_and_a_block_for_each_room():
    block = "Time,Monday,Tuesday,Wednesday\n8:00,{0},,\n9:00,{0},,{1}\n10:00,,,\n,,,"
    result = take("Room 1", block.format("Latin / Vale", "Greek / Moor"),
                  "Room 2", block.format("Dance / Ash", "Music / Elm"))
    assert placed(result, "Teachers", "Room") == [
        "Dance|Monday|08:00|10:00|Ash|Room 2", "Greek|Wednesday|09:00|10:00|Moor|Room 1",
        "Latin|Monday|08:00|10:00|Vale|Room 1", "Music|Wednesday|09:00|10:00|Elm|Room 2"]


def test_a_grid_with_sections_across_is_corrected_once_for_all_cells():
    lines = ["Day,Time,1A,1B", "Monday,9-10,AB101 - Vale,AB102 - Moor", ",10-11,,AB101 - Vale",
             "Tuesday,9-10,AB102 - Moor,"]
    assert placed(take(*lines), "Students", "Teachers") == [
        "AB101|Monday|09:00|10:00|1A|Vale", "AB101|Monday|10:00|11:00|1B|Vale",
        "AB102|Monday|09:00|10:00|1B|Moor", "AB102|Tuesday|09:00|10:00|1A|Moor"]
    run("undo", "db")
    take(*lines, answers=["column:Text 1=Room"])
    assert sheet("rooms", "Room") == ["Moor", "Vale"]
    assert "Text 1" not in said(take(*lines)) and sheet("rooms", "Room") == ["Moor", "Vale"]


def test_a_grid_without_a_day_asks_for_it():
    path = write("grid.csv", "Room,8-9,9-10,10-11", "Ash,AB101,AB101,", "Elm,,,AB102")
    refused("import", "db", path, saying=["day=Friday"])
    assert placed(take_file(path, "day=Friday"), "Room") == [
        "AB101|Friday|08:00|10:00|Ash", "AB102|Friday|10:00|11:00|Elm"]


def windows():
    return sheet("preferences", "Teacher", "Day", "From", "To", "Level")


def test_wishes_by_days_in_one_cell_or_as_marks():
    take("Sent,Name,Mon,Tue,Wed", '2030-01-05 10:02,Vale,"9:00-10:00, 1pm-3pm",,8:00-9:00',
         "2030-01-05 10:09,Moor,,,", answers=["level=avoid"])
    assert windows() == ["Vale|Monday|09:00|10:00|avoid", "Vale|Monday|13:00|15:00|avoid",
                         "Vale|Wednesday|08:00|09:00|avoid"]
    take("Teacher,Free", 'Vale,"08.00 - 09.30 Friday, 10.00 - 11.00 Monday"', "Moor,",
         answers=["level=preferred"])
    assert windows() == ["Vale|Friday|08:00|09:30|preferred", "Vale|Monday|10:00|11:00|preferred"]
    take("Teacher,Mon 9:00-10:00,Mon 10:00-11:00,Tue 9:00-10:00", "Vale,x,,✓",
         answers=["level=avoid"])
    assert windows() == ["Vale|Monday|09:00|10:00|avoid", "Vale|Tuesday|09:00|10:00|avoid"]
    take("Teacher,Day,Time,Can come", "Vale,Mon,9:00-10:00,1", "Vale,Tue,9:00-10:00,0",
         answers=["level=preferred"])
    assert windows() == ["Vale|Monday|09:00|10:00|preferred",
                         "Vale|Tuesday|09:00|10:00|unavailable"]


def test_period_numbers_are_those_of_the_week():
    run("import", "db", write("week.csv", "Day,Start,End,Blocked", *(
        f"{day},{times}" for day in ("Monday", "Tuesday")
        for times in ("08:10,09:00,", "09:00,09:20,Tea", "09:20,10:10,", "10:10,11:00,"))))
    assert placed(take("Course,When", "AB10,M T 1", "AB11,T 2 3")) == [
        "AB10|Monday|08:10|09:00", "AB10|Tuesday|08:10|09:00", "AB11|Tuesday|09:20|11:00"]
    refused("import", "db", write("late.csv", "Course,When", "AB10,M 4"),
            saying=["no period 4 on Monday", "problems=skip"])


def test_durations_class_numbers_and_continued_rows():
    result = take("Class,Course,Teacher,Day,Start,Length,Room",
                  '71,AB10,Vale,"Mon, Wed",1:00,90,Ash',
                  ",,Moor,,,,", "72,AB11,Elm,Tue,9:00,2,Ash", ",,,Fri,9:00,1.5,Oak")
    assert placed(result, "Teachers", "Room") == [
        "AB10|Monday|13:00|14:30|Vale; Moor|Ash", "AB10|Wednesday|13:00|14:30|Vale; Moor|Ash",
        "AB11|Friday|09:00|10:30|Elm|Oak", "AB11|Tuesday|09:00|11:00|Elm|Ash"]


def test_a_sheet_for_each_section_with_a_row_for_every_period():
    head = ["Day", "Code", "Time", "Room"]
    result = take_file(workbook({
        "Y1": [head, ["Mon", None, "8:00-9:00"], [None, "AB10", "9:00-10:00", "Ash"],
               [None, None, "10:00-11:00"], ["Tue", None, "8:00-9:00"],
               [None, "AB11", "9:00-10:00", "Ash"]],
        "Y2": [head, ["Mon", "AB20", "9:00-10:00", "Oak"]]}))
    assert placed(result, "Students") == [
        "AB10|Monday|09:00|10:00|Y1", "AB11|Tuesday|09:00|10:00|Y1", "AB20|Monday|09:00|10:00|Y2"]


def test_letters_that_are_no_known_day_are_asked_about():
    path = write("file.csv", "Course,Day,Time", "AB10,Q,9:00-9:50")
    refused("import", "db", path, saying=["day:Q=Thursday"])
    assert placed(take_file(path, "day:Q=Thursday")) == ["AB10|Thursday|09:00|09:50"]


def test_our_sheets_with_a_course_a_day_and_a_time_are_no_timetable():
    run("import", "db", write_term())
    assert "point" not in take("Course,Students,Day,Start", "C1,1A,Monday,09:00", name="pins.csv")
    assert "point" not in take("Course,Day,From,To,Level", "C2,Monday,09:00,10:00,unavailable")
    assert sheet("pins", "Course") == ["C1"] and sheet("availability", "Course") == ["C2"]


def test_a_column_of_kinds_does_not_hide_a_terms_classes():
    run("import", "db", write_term())
    result = take("Code,Section,Type,Day,Time,Room", "C1,1A,LEC,Mon,8:00-8:50,101")
    assert "C1|Monday|08:00|08:50|1A" in placed(result, "Students")


def test_a_row_for_each_date_is_one_weekly_class():
    result = take("Module,Date,From,To,Room", *(f"AB10,{day}/01/2030,09:00,10:00,Ash"
                                                for day in ("07", "14", "21", "09", "16")))
    assert placed(result) == ["AB10|Monday|09:00|10:00", "AB10|Wednesday|09:00|10:00"]


def test_heading_rows_name_the_curriculum():
    take("Code,Title,Credits,Teacher", "First year,,,", "AB10,Clay,3,Vale", "Second year,,,",
         "AB20,Kilns,3,Vale")
    assert sheet("courses", "Course", "Curriculum") == ["AB10|First year", "AB20|Second year"]


def test_repeated_columns_are_further_rows():
    result = take("Course,Day 1,Time 1,Room 1,Day 2,Time 2,Room 2",
                  "AB10,Mon,9:00-10:00,Ash,Thu,11:00-13:00,Oak", "AB11,Tue,9:00-10:00,Ash,,,")
    assert placed(result, "Room") == ["AB10|Monday|09:00|10:00|Ash",
                                      "AB10|Thursday|11:00|13:00|Oak",
                                      "AB11|Tuesday|09:00|10:00|Ash"]
    run("undo", "db")
    result = take("Lecturer,Subject 1,Subject 2", "Vale,AB10,AB11", "Moor,,AB11", "Elm,,")
    assert sheet("teaching", "Course", "Teachers") == ["AB10|Vale", "AB11|Vale; Moor"]
    assert "Row 4 has no course" in said(result)


def test_a_labs_columns_and_an_end_may_come_first():
    result = take("LABTIME,LABROOM,COURSE,SEC,TIME,ROOM",
                  "Fri 13:00-15:00,Oak,AB10,1.0,Mon 9:00-10:00,Ash")
    assert placed(result, "Students", "Room") == ["AB10|Friday|13:00|15:00|AB10 1.0|Oak",
                                                  "AB10|Monday|09:00|10:00|AB10 1.0|Ash"]
    run("undo", "db")
    result = take("Course,Day,Hora de saída,Hora de entrada", "AB10,Seg,10:00,09:00",
                  "AB11,Ter,12:00,11:00")
    assert placed(result) == ["AB10|Monday|09:00|10:00", "AB11|Tuesday|11:00|12:00"]


def test_days_that_are_ticked_are_one_class():
    result = take("SectionName,Mon,Tue,Wed,Begins,Ends,CourseTitle",
                  "AB-101-A,Y,N,Y,9:00,9:50,Clay",
                  "AB-102-A,N,Y,N,9:00,9:50,Kilns")
    assert placed(result) == ["AB-101-A|Monday|09:00|09:50", "AB-101-A|Wednesday|09:00|09:50",
                              "AB-102-A|Tuesday|09:00|09:50"]


def test_one_of_several_terms_is_kept_and_a_column_is_split():
    lines = ["Session,Course,Day,Time,Who", "Fall 2030,AB10,Mon,9:00-10:00,Vale / Ash",
             "Fall 2030,AB11,Tue,9:00-10:00,Vale / Oak",
             "Spring 2031,AB20,Mon,9:00-10:00,Moor / Ash"]
    assert "keep:Session=Spring 2031" in said(take(*lines))
    assert sheet("courses", "Course") == ["AB10", "AB11"]
    run("undo", "db")
    result = take(*lines, answers=["keep:Session=Spring 2031", "split=Who", "split-at=slash",
                                   "column:Who 1=Teachers", "column:Who 2=Room"])
    assert placed(result, "Teachers", "Room") == ["AB20|Monday|09:00|10:00|Moor|Ash"]
    run("undo", "db")


def test_online_is_no_room_and_two_rooms_are_two():
    result = take("Course,Days & Times,Room", "AB10,TBA,Web", 'AB11,Mo 9:00-10:00,"Ash\nOak"',
                  "AB12,Mo 9:00-10:00,Oak", 'AB13,Tu 9:00-10:00,"Ash, Oak"',
                  "AB14,We 9:00-10:00,On line")
    assert sheet("rooms", "Room") == ["Ash", "Oak"]
    assert ask("score", "db", "--point", result["point"], status=1)["hard"] == 1
    assert "AB10|yes" in sheet("courses", "Course", "No set time")


def test_what_is_left_out_or_hidden_is_named_whatever_was_answered():
    result = take("Who,What,Seat", "1,AB10,4", answers=["table=enrolments", "column:Who=Student",
                                                        "column:What=Courses"])
    assert "left out: Seat" in result["warnings"][0]["text"]
    path = workbook({"Halls": [["Hall", "Capacity"], ["Ash", "=B9*2"], ["Oak", 9]]})
    book = openpyxl.load_workbook(path)
    book.active.row_dimensions[3].hidden = True
    book.save(path)
    result = take_file(path)
    assert "no stored result" in said(result) and "the first is row 3" in said(result)
    assert sheet("rooms", "Room", "Seats") == ["Ash|", "Oak|9"]


def test_an_import_that_yields_nothing_or_too_much_says_so_first():
    assert "no classes yet" in take("Code,Lecturer", "AB10,Vale")["warnings"][0]["text"]
    result = take("Code,Batch,L", *(f"AB{n},Evening,6" for n in range(10, 20)))
    assert "Evening would have 60 hours" in result["warnings"][0]["text"]


def test_a_workbook_with_its_parts_elsewhere_and_a_text_written_twice():
    moved = io.BytesIO()
    path = workbook({"rooms": [["Room"], [101]]})
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(moved, "w") as new:
        for name in old.namelist():
            new.writestr(name.replace("xl/", "book/"),
                         old.read(name).replace(b"xl/", b"book/").replace(
                b't="n"><v>101</v>', b't="inlineStr"><v>101</v><is><t>101</t></is>'))
    with open("moved.xlsx", "wb") as file:
        file.write(moved.getvalue())
    take_file("moved.xlsx")
    assert sheet("rooms", "Room") == ["101"]


def test_another_departments_timetable_books_rooms_and_teachers():
    run("import", "db", write_term())
    lines = ["Course,Day,Time,Room,Lecturer", "LAW1,Mon,8:00-9:00,101,Ada",
             "LAW2,Tue,9:00-10:00,Moot,Uma"]
    for _ in range(2):
        result = take(*lines, name="Law.csv", answers=["table=bookings"])
    assert "point" not in result and "Moot, Uma" in said(result)
    assert sheet("availability", "Room", "Day", "From", "To",
                 "Reason") == ["101|Monday|08:00|09:00|Law"]
    assert windows() == ["Ada|Monday|08:00|09:00|unavailable", "Ada|Monday|08:00|10:00|preferred"]


def test_our_own_workbook_comes_back_with_a_class_moved_in_one_week():
    run("new", "db", "--example")
    point = ask("solve", "db", "--first-valid", "--steps", 500000, "--threads",
                1)["points"][0]["id"]
    columns = ("Course", "Students", "Day", "Start", "Room")
    before = table(point, *columns)
    run("export", "db", "out.xlsx", "--point", point)
    result = take_file("out.xlsx")
    assert table(result["point"], *columns) == before and result["warnings"] == []

    book = openpyxl.load_workbook("out.xlsx")
    week = book["1A"]
    single = [cell for row in week.iter_rows(min_row=6, min_col=2) for cell in row
              if cell.coordinate not in week.merged_cells and week.cell(cell.row, 1).value]
    source = next(cell for cell in single if str(cell.value).startswith("CS10"))
    target = next(cell for cell in single if cell.value is None and cell.row != source.row)
    course, room, _ = source.value.split("\n")
    target.value, source.value = source.value, None
    book.save("out.xlsx")
    after = table(take_file("out.xlsx")["point"], *columns)
    day, start = week.cell(target.row, 1).value, week.cell(5, target.column).value[:5]
    assert set(after) - set(before) == {f"{course}|1A|{day}|{start}|{room}"}
    assert len(after) == len(before)


def test_the_workbooks_of_every_sort_of_term_come_back_unchanged():
    for template in ("shifts", "college", "faculty"):
        run("new", "db", "--template", template, "--example", "--term", template)
        point = ask("solve", "db", "--first-valid", "--steps", 2000000, "--threads",
                    1)["points"][0]["id"]
        run("export", "db", "out.xlsx", "--point", point, "--master", "section")
        result = take_file("out.xlsx")
        assert result["warnings"] == []
        assert placed(result, "Students", "Room") == placed({"point": point}, "Students", "Room")


def test_the_judge_finds_every_reference_kind_right():
    done = subprocess.run([sys.executable, "-B", reference("judges/imports.py"), PROGRAM,
                           reference("imports/kinds")], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout


main(globals())
