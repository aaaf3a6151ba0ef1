"""Lists whose headers say little, or that have odd rows and sheets among the others."""

from harness import main, refused, run, write
from importing import placed, said, sheet, take, take_file, workbook

DAYS = ("Mon", "Tue", "Wed", "Thu")
TITLES = ("History of Clay", "Glass Blowing", "Theory of Kilns", "Wood Turning")
PEOPLE = ("Ann Valerian", "Ben Moorhen", "Cora Elmwood", "Dan Oakham", "Eve Ashgrove")


def classes(pattern):
    return [pattern.format(code=f"AB1{n % 4}", title=TITLES[n % 4], day=DAYS[n // 3],
                           time=f"{9 + n % 3}:00-{10 + n % 3}:00", who=PEOPLE[n % 5],
                           room=f"N{n % 5}.{n % 5}1") for n in range(12)]


def test_columns_under_unknown_headers_or_none_are_told_by_their_cells():
    lines = classes("{code},{who},{title},Crafts,{day},{time},{room}")
    first = "AB10|Monday|09:00|10:00|History of Clay|Ann Valerian|N0.01"
    assert first in placed(take("Code,Kuka,Mikä,Ala,Day,Time,Missä", *lines),
                           "Title", "Teachers", "Room")
    run("undo", "db")
    assert first in placed(take(*lines, answers=["table=timetable"]), "Title", "Teachers", "Room")


def test_an_allocation_without_a_header():
    path = write("file.csv", "AB10,Dr. Vale,2-0-0,BA-2A", "AB11,Dr. Moor,1-0-0,BA-2B")
    refused("import", "db", path, saying=["table=allocation"])
    take_file(path, "table=allocation")
    assert sheet("teaching", "Course", "Students", "Teachers") == ["AB10|BA-2A|Dr. Vale",
                                                                   "AB11|BA-2B|Dr. Moor"]


def test_an_odd_row_is_refused_or_if_asked_left_out_with_a_warning_first():
    lines = ["Code,Day,Time,Room", *classes("{code},{day},{time},{room}"), "AB20,Mon,after tea,N9",
             "Head of Department,,,Dean"]
    refused("import", "db", write("bad.csv", *lines), saying=["row 14", "problems=skip"])
    result = take(*lines, answers=["problems=skip"])
    assert "1 row cannot be read" in result["warnings"][0]["text"] and "“after tea”" in said(result)
    assert "signatures, and are left out: 15" in said(result) and len(placed(result)) == 12


def test_an_odd_sheet_is_left_out_and_one_without_a_header_goes_on():
    result = take_file(workbook({
        "Table 1": [["Code", "Day", "Time", "Room"], ["AB10", "Mon", "9:00-10:00", "Ash"]],
        "Table 2": [["AB11", "Tue", "9:00-10:00", "Oak"], ["AB12", "Wed", "9:00-10:00", "Oak"]],
        "Notes": [["Hall", "Capacity"], ["Ash", "ask the porter"]]}))
    assert placed(result, "Students", "Room") == [
        "AB10|Monday|09:00|10:00||Ash", "AB11|Tuesday|09:00|10:00||Oak",
        "AB12|Wednesday|09:00|10:00||Oak"]
    assert "[Notes]: This sheet cannot be read" in said(result) and "porter" in said(result)


def test_a_header_of_two_rows_and_a_block_for_each_semester():
    head = ["Code,Title,Hours,,,Faculty", ",,L,T,P,"]
    result = take(*head, "1,2,3,4,5,6", "AB10,Clay,2,0,2,Vale", "AB11,Wood,1,1,0,Moor",
                  ",,3,1,2,", ",Elective,1,0,0,")
    assert sheet("parts", "Course", "Lengths") == ["AB10|1+1", "AB10|2", "AB11|1", "AB11|1",
                                                   "Elective|1"]
    assert "row 6: This row has no course" in said(result)
    run("undo", "db")
    head = "Code,Title,Credits,Teacher"
    take("Semester I", head, "AB10,Clay,3,Vale", "Semester III", head, "AB30,Wood,3,Vale")
    assert sheet("courses", "Course", "Curriculum") == ["AB10|Semester I", "AB30|Semester III"]


def test_sections_in_brackets_and_several_codes_in_a_cell():
    take("Code,Title,Teacher,L", 'AB10,"Clay (I) (BA-2A, BA-2B)","Vale, Dr (visiting)",1',
         "AB11,Wood (BA-2A),Moor,1")
    assert sheet("courses", "Title") == ["Clay (I)", "Wood"]
    assert "AB10|BA-2B|Vale, Dr (visiting)" in sheet("teaching", "Course", "Students", "Teachers")
    run("undo", "db")
    take("Lecturer surname,First name,Course", 'Vale,Ann,"AB10, AB11"', "Moor,Ben,AB12")
    assert sheet("teaching", "Course", "Teachers") == ["AB10|Ann Vale", "AB11|Ann Vale",
                                                       "AB12|Ben Moor"]


def test_the_hours_of_a_whole_term_are_spread_over_its_weeks():
    lines = ["Code,Batch,Lecture hours,Lab hours", "AB10,Art & Design 1,45,30"]
    assert "weeks=16" in said(take(*lines))
    assert sheet("parts", "Lengths") == ["1+1+1", "2"]
    assert sheet("sections", "Section") == ["Art & Design 1"]


def test_codes_of_shifts_and_periods_that_run_together():
    result = take("Código,Horário", "AB10,24M12 6T3", "AB11,3N34 (01/03/2030 - 01/07/2030)")
    assert placed(result) == ["AB10|Friday|15:00|16:00", "AB10|Monday|07:00|09:00",
                              "AB10|Wednesday|07:00|09:00", "AB11|Tuesday|21:00|23:00"]
    assert "2M12" in said(result)
    run("undo", "db")
    assert placed(take("Mã MH,Thứ,Tiết", "AB10,2,123", "AB11,3,12", "AB12,3,890")) == [
        "AB10|Monday|08:00|11:00", "AB11|Tuesday|08:00|10:00", "AB12|Tuesday|15:00|18:00"]


def test_rooms_under_the_days_or_beside_their_times():
    result = take("Course,Start,End,M,T,W,R,F", "AB10,9:00,10:00,R-21,,R-22,,")
    assert placed(result, "Room") == ["AB10|Monday|09:00|10:00|R-21",
                                      "AB10|Wednesday|09:00|10:00|R-22"]
    run("undo", "db")
    result = take("Course,Exam day,Hour,Room,Mon,Room,Tue,Room,Wed",
                  "AB10,Fri,15:00,Ash,9:00-10:00,,,Oak,11:00-12:00")
    assert placed(result, "Room") == ["AB10|Monday|09:00|10:00|Ash",
                                      "AB10|Wednesday|11:00|12:00|Oak"]


def test_lists_side_by_side():
    take("Room,Seats,,Room,Seats", "Ash,10,,Oak,20", "Elm,30,,,")
    assert sheet("rooms", "Room", "Seats") == ["Ash|10", "Elm|30", "Oak|20"]
    result = take("Course,Day,Time,Day,Time", "AB10,Mon,9:00-10:00,Thu,11:00-12:00")
    assert placed(result) == ["AB10|Monday|09:00|10:00", "AB10|Thursday|11:00|12:00"]


def test_rooms_among_the_times():
    result = take("Code,Schedule", 'AB10,"Mon 9:00-10:00 (B-12), Wed 11.00-12.30 Hall 3"',
                  "AB11,TR 8:00-9:00 N204")
    assert placed(result, "Room") == [
        "AB10|Monday|09:00|10:00|B-12", "AB10|Wednesday|11:00|12:30|Hall 3",
        "AB11|Thursday|08:00|09:00|N204", "AB11|Tuesday|08:00|09:00|N204"]
    run("undo", "db")
    result = take("Code,Mon,Tue,Wed", "AB10,9:00-10:00 B-12,,9:00-10:00 (B-14)", "AB11,,8:00-9:00,")
    assert "AB10|Wednesday|09:00|10:00|B-14" in placed(result, "Room")


def test_first_and_last_dates_and_periods_with_their_days():
    result = take("Code,When,Start date,End date", 'AB10,"T1, T2",2030-01-07,2030-02-01',
                  "AB11,T1,2030-02-04,2030-02-15")
    assert placed(result, "Weeks") == ["AB10|Tuesday|08:00|10:00|1-4",
                                       "AB11|Tuesday|08:00|09:00|5-6"]


def test_days_of_one_sign_and_periods_before_their_times():
    result = take("학수번호,강의시간", "AB10,월수18:00-19:30", "AB11,금8(16:00-16:50)(C25-424)")
    assert placed(result, "Room") == ["AB10|Monday|18:00|19:30|", "AB10|Wednesday|18:00|19:30|",
                                      "AB11|Friday|16:00|16:50|C25-424"]


def test_headers_that_run_words_together():
    take("MKKode,Nama,namakelas,Nama,SKS", "AB10,Clay,K-1,Dr. Vale,2")
    assert sheet("teaching", "Course", "Students", "Teachers") == ["AB10|K-1|Dr. Vale"]


def test_a_row_with_three_days_is_no_header():
    result = take("Code" + "".join(f",Day {n},Start {n},End {n},Room {n}" for n in (1, 2, 3)),
                  "AB10,Mon,9:00,10:00,21,Tue,9:00,10:00,21,Fri,8:00,9:00,22",
                  "AB11,Mon,8:00,9:00,21")
    assert len(placed(result)) == 4 and "AB10|Friday|08:00|09:00|22" in placed(result, "Room")


def test_dates_say_in_which_weeks_a_class_meets():
    result = take("Module,Day,Time,Date,Room", "AB10,Mon,9:00-10:00,2030-01-07,Ash",
                  "AB10,Mon,9:00-10:00,2030-01-14,Ash", "AB11,Mon,9:00-10:00,2030-01-28,Ash")
    assert placed(result, "Weeks") == ["AB10|Monday|09:00|10:00|1-2", "AB11|Monday|09:00|10:00|4"]
    assert "clash" not in said(result).replace("kept from clashing", "")


def test_surnames_before_commas_ticked_features_and_a_split_at_dashes():
    take("Code,Teacher", *(f'AB1{n},"Vale Moor, Ann {name}"' for n, name in enumerate(
        ("Bea", "Cora", "Dee", "Eve"))))
    assert len(sheet("teachers", "Teacher")) == 4
    take("Room,Seats,Sink,Kiln", "Ash,10,x,", "Oak,20,x,x")
    assert sheet("rooms", "Room", "Features") == ["Ash|Sink", "Oak|Sink; Kiln"]
    take("Hall,Seats", "North-East - Elm Yard,10", answers=["split=Hall", "column:Hall 2=Campus"])
    assert "North-East|Elm Yard" in sheet("rooms", "Room", "Campus")


def test_sizes_and_names_in_other_forms():
    result = take("Code,Section,Day,Time,Size", "AB10,K-1A,Mon,9:00-10:00,30.0",
                  "AB11,K-１A,Tue,９：００～１０：００,２５ (20)", "AB12,K-1A,Wed,9:00-10:00,many",
                  "AB13,K-1A,Wed,10:00-11:00,7", "AB14,K-1A,Wed,11:00-12:00,7")
    assert sheet("classes", "Course", "Students", "Size")[:3] == ["AB10|K-1A|30", "AB11|K-1A|25",
                                                                  "AB12|K-1A|"]
    assert "AB11|Tuesday|09:00|10:00" in placed(result) and "“many”" in said(result)


def test_what_heads_several_rows_is_written_once():
    take("Faculty,Code,Batch,L", "Vale,AB10,K1,1", ",AB11,K1,1", "Vale,Total,,2", "Moor,AB12,K1,1",
         ",AB13,K1,1")
    assert sheet("teaching", "Course", "Teachers") == ["AB10|Vale", "AB11|Vale", "AB12|Moor",
                                                       "AB13|Moor"]
    run("undo", "db")
    result = take("Day,Time,Code,Section", "Mon,9:00-10:00,AB10,K-1", ",,AB11,K-2",
                  "Tue,9:00-11:00,AB10,K-2", ",,AB11,K-1")
    assert "AB11|Tuesday|09:00|11:00|K-1" in placed(result, "Students")


def test_a_load_with_exams_a_first_period_with_a_count_and_rooms_by_name():
    result = take("Code,Group,Type,Hours,Teacher", "AB10,K1,Lecture,30,Vale", "AB10,K1,Lab,45,Moor",
                  "AB10,K1,Exam,12,Elm")
    assert sheet("parts", "Part", "Lengths") == ["Lab|3", "Lecture|1+1"]
    assert "left out: Exam" in said(result)
    run("undo", "db")
    assert placed(take("Mã MH,Thứ,Tiết BĐ,Số tiết", "AB10,2,1,3", "AB11,3,4,2")) == [
        "AB10|Monday|08:00|11:00", "AB11|Tuesday|11:00|13:00"]
    take("Name,Capacity", "Ash,10")
    assert sheet("rooms", "Room", "Seats") == ["Ash|10"]


def test_a_sheet_for_each_day():
    head = ["Code", "Time", "Room"]
    result = take_file(workbook({"Monday": [head, ["AB10", "9:00-10:00", "Ash"]],
                                 "Friday": [head, ["AB11", "9:00-10:00", "Ash"]]}))
    assert placed(result) == ["AB10|Monday|09:00|10:00", "AB11|Friday|09:00|10:00"]


main(globals())
