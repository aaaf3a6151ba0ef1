"""Weeks as people draw them, and the classes that each must become."""

from harness import main, run
from importing import placed, said, sheet, take, take_file, workbook

ALL = ("Students", "Teachers", "Room")
HOURS = ["9:00-10:00", "10:00-11:00", "11:00-12:00"]


def test_a_legend_below_a_grid_gives_titles_and_teachers():
    def block(name, teacher):
        return [name, "Day," + ",".join(HOURS), "Mon,DS,OS,", "Tue,,Reserved for Law,DS", ",",
                "Code,Subject name,Faculty", f"DS,Data Stores,{teacher}", "OS,Old Scripts,Dr. Elm",
                ","]
    result = take(*block("Section 2A", "Dr. Vale"), *block("Section 2B", "Dr. Moor"))
    found = placed(result, "Students", "Teachers")
    assert "DS|Monday|09:00|10:00|Section 2A|Dr. Vale" in found and len(found) == 5
    assert "DS|Tuesday|11:00|12:00|Section 2B|Dr. Moor" in found
    assert sheet("courses", "Course", "Title") == ["DS|Data Stores", "OS|Old Scripts"]


def test_a_legend_beside_a_grid_or_without_a_header():
    result = take("Time,Mon,Tue,Wed,,Subject,Teacher", "9-10,DS,OS,,,DS,Vale", "10-11,,,DS,,OS,Elm")
    assert placed(result, "Teachers") == [
        "DS|Monday|09:00|10:00|Vale", "DS|Wednesday|10:00|11:00|Vale", "OS|Tuesday|09:00|10:00|Elm"]
    run("undo", "db")
    result = take("Time,Mon,Tue,Wed", "9-10,AB101,AB102,", "10-11,,,AB101", ",",
                  "AB 101,Clay,Dr. Vale", "AB 102,Kilns,Ms. Elm")
    assert "AB102|Tuesday|09:00|10:00|Kilns|Ms. Elm" in placed(result, "Title", "Teachers")


def test_a_legend_that_spells_out_initials():
    result = take("Time,Mon,Tue,Wed", "8,DS,OS,", "9,,,DS", "10,,,", "11,,,", "12,,,", "1,OS,,",
                  ",", "Data Stores (L): Dr. Vale", "Old Scripts - Ms. Elm")
    assert placed(result, "Teachers") == [
        "DS|Monday|08:00|09:00|Dr. Vale", "DS|Wednesday|09:00|10:00|Dr. Vale",
        "OS|Monday|13:00|14:00|Ms. Elm", "OS|Tuesday|08:00|09:00|Ms. Elm"]


def test_codes_for_times_are_looked_up_in_their_grid():
    result = take_file(workbook({
        "Courses": [["Code", "Instructor", "Lecture", "Lab"], ["AB10", "Vale", "A1, A2 (Ash)", "C"],
                    ["AB11", "Moor", "B1\n(Oak)", "C (Kiln)"]],
        "Slots": [["Slot", "M", "T", "W", "Th", "F"], ["8:30-9:50", "A1", "B1", "A2"],
                  ["14:00-15:20", None, None, None, "C"]]}))
    assert placed(result, "Room") == [
        "AB10|Monday|08:30|09:50|Ash", "AB10|Thursday|14:00|15:20|",
        "AB10|Wednesday|08:30|09:50|Ash", "AB11|Thursday|14:00|15:20|Kiln",
        "AB11|Tuesday|08:30|09:50|Oak"]


def test_fields_side_by_side_within_an_hour():
    result = take(",,9:00,,,,10:00,,,,11:00,,,", "No,Day" + ",Code,Batch,Faculty,Room" * 3,
                  "1,MON,AB101,K11-K13,VAL,LT1,AB102,K11,MOO,LT2", "2,,AB102,K14,MOO,LT2",
                  "3,TUE,,,,,,,,,AB101,K14,VAL,LT1")
    assert placed(result, *ALL) == [
        "AB101|Monday|09:00|10:00|K11; K12; K13|VAL|LT1", "AB101|Tuesday|11:00|12:00|K14|VAL|LT1",
        "AB102|Monday|09:00|10:00|K14|MOO|LT2", "AB102|Monday|10:00|11:00|K11|MOO|LT2"]


def test_columns_of_some_minutes_under_merged_cells():
    result = take_file(workbook({"Week": [
        ["Day", "Room", "8:00", None, None, "9:00", None, None, "10:00", None, None, "11:00"],
        ["Monday    Monday", "Ash", None, "Clay (BA-2A)", None, None, None, "Kilns (BA-2B)"]]},
        merged=[("Week", "D2:G2"), ("Week", "H2:J2")]))
    assert placed(result, "Students", "Room") == ["Clay|Monday|08:20|09:40|BA-2A|Ash",
                                                  "Kilns|Monday|09:40|10:40|BA-2B|Ash"]


def test_grids_side_by_side():
    result = take("Year 1,,,,,Year 2", "Time,Mon,Tue,Wed,,Time,Mon,Tue,Wed",
                  "9-10,Clay,,,,8-9,,Glass,", "10-11,,,Kilns,,9-10,Wood,,")
    assert placed(result, "Students") == [
        "Clay|Monday|09:00|10:00|Year 1", "Glass|Tuesday|08:00|09:00|Year 2",
        "Kilns|Wednesday|10:00|11:00|Year 1", "Wood|Monday|09:00|10:00|Year 2"]


def test_a_day_is_spelled_downward_or_stands_amid_its_rows():
    lines = [",Time,K-11,K-12", "M,8-9,Clay,", "O,9-10,,", "N,10-11,,Wood",
             ",8-9,Glass,", "Tuesday,9-10,,", ",10-11,,Clay"]
    assert placed(take(*lines), "Students") == [
        "Clay|Monday|08:00|09:00|K-11", "Clay|Tuesday|10:00|11:00|K-12",
        "Glass|Tuesday|08:00|09:00|K-11", "Wood|Monday|10:00|11:00|K-12"]


def test_a_cell_that_runs_on_without_marks():
    result = take("День,Пара,ГР-11,ГР-12",
                  "Понедельник,I,лек. Лепка Долова А.Б. ауд. 204,Обжиг (пр) доц. Мохов В.Г. 105",
                  ",II,,", ",III,,", "Вторник,I,,", ",II,Лепка-L-P2- Dolova_A,", ",III,,")
    assert placed(result, *ALL) == [
        "Лепка|Monday|08:00|09:00|ГР-11|Долова А.Б.|ауд. 204",
        "Лепка|Tuesday|09:00|10:00|ГР-11|Dolova_A|P2",
        "Обжиг|Monday|08:00|09:00|ГР-12|доц. Мохов В.Г.|105"]


def test_the_halves_of_a_cell_are_odd_and_even_weeks():
    result = take_file(workbook({"Week": [
        ["Day", "Time", "K-11", "K-12"], ["Monday", "8:00-9:30", "Clay", "Wood"],
        [None, None, None, "Glass"], [None, "9:45-11:15", "Kilns", "Clay"], [None] * 4 + ["."]]},
        merged=[("Week", cells) for cells in ("B2:B3", "C2:C3", "B4:B5", "C4:C5", "D4:D5")]))
    assert placed(result, "Weeks") == [
        "Clay|Monday|08:00|09:30|every", "Clay|Monday|09:45|11:15|every",
        "Glass|Monday|08:00|09:30|even", "Kilns|Monday|09:45|11:15|every",
        "Wood|Monday|08:00|09:30|odd"]
    assert "upper half" in said(result)


def test_a_class_without_a_code_among_those_with_one():
    result = take("Day," + ",".join(HOURS), "Mon,AB101 K11 (VAL) LT1,AB102 K11 (MOO) LT1,",
                  ",Sports K12 (ELM) LT2,,AB101 K12 (VAL) LT2")
    assert len(placed(result)) == 4 and "AB101|Monday|09:00|10:00|LT1" in placed(result, "Room")


def test_a_block_for_each_week_with_slips_and_numbers_among_its_times():
    def week(day, monday):
        return [f",2030-01-{day:02},2030-01-{day + 1:02}", f"8:30AM-9:45PM,{monday},", "1st,,Wood",
                "1:30PM-4:30AM,,"]
    result = take("Time,Monday,Tuesday", *week(7, "Clay {101-N-LH}"), *week(14, "Glass"))
    assert placed(result, "Weeks", "Room") == [
        "Clay|Monday|08:30|09:45|1|101-N-LH", "Glass|Monday|08:30|09:45|2|",
        "Wood|Tuesday|08:30|09:45|1-2|"]


def test_the_last_day_has_more_times_than_the_one_before():
    result = take(",Monday,Tuesday,Friday", "Room,5-6,5-6,7-8,8-9,9-10,10-11",
                  "Ash,AB101,,,,,AB102")
    assert placed(result) == ["AB101|Monday|17:00|18:00", "AB102|Friday|10:00|11:00"]


def test_times_within_the_cells():
    result = take("Room,Monday,Tuesday,Wednesday",
                  'Ash,"9:00-10:30 Clay\n11:00-12:00 Wood",,13:00-14:00 Clay',
                  "Oak,,8:00-9:00 Glass,")
    assert placed(result, "Room") == [
        "Clay|Monday|09:00|10:30|Ash", "Clay|Wednesday|13:00|14:00|Ash",
        "Glass|Tuesday|08:00|09:00|Oak", "Wood|Monday|11:00|12:00|Ash"]


def test_slips_in_the_times_and_a_teacher_with_and_without_a_title():
    result = take("Day,9:00:-10:00,10: 00 - 11 :00,11:00-12:00",
                  "Mon,Clay / Dr. Ann Vale,Wood / Ann Vale,Glass / Mr. Oak",
                  "Tue,Kilns / Ms. Oak,Clay / Ben Moor,")
    assert "Wood|Monday|10:00|11:00|Dr. Ann Vale" in placed(result, "Teachers")
    assert sheet("teachers", "Teacher") == ["Ben Moor", "Dr. Ann Vale", "Mr. Oak", "Ms. Oak"]


def test_a_list_of_courses_gives_way_to_the_grid_beside_it_and_one_sheet_can_be_chosen():
    path = workbook({
        "Offer": [["Code", "Title", "Section", "Teacher", "Credits"],
                  ["AB10", "Clay", "BA-2A", "Vale", 3], ["AB10", "Clay", "BA-2B", "Moor", 3]],
        "Week": [["Day", "Room"] + HOURS, ["Mon", "Ash", "Clay (BA-2A)", "Clay (BA-2B)"]]})
    assert placed(take_file(path), "Students", "Teachers") == [
        "Clay|Monday|09:00|10:00|BA-2A|Vale", "Clay|Monday|10:00|11:00|BA-2B|Moor"]
    run("undo", "db")
    assert "point" not in take_file(path, "sheet=Offer")
    assert sheet("courses", "Course") == ["AB10"]


def test_groups_are_named_again_further_down_and_under_their_year():
    result = take(",,Year 1,,Year 2,", "Day,Time,G1,G2,G1,G2", "Mon,8-9,Clay,,,Wood", ",9-10,,,,",
                  ",,Year 3,,Year 4,", "Day,Time,G1,G2,G1,G2", "Mon,8-9,,Glass,,", ",9-10,,,Kilns,")
    assert placed(result, "Students") == [
        "Clay|Monday|08:00|09:00|Year 1 G1", "Glass|Monday|08:00|09:00|Year 3 G2",
        "Kilns|Monday|09:00|10:00|Year 4 G1", "Wood|Monday|08:00|09:00|Year 2 G2"]


def test_the_lines_of_a_class_in_rows_of_their_own():
    result = take("Time,Monday,Tuesday,Wednesday", "8:00-9:00,Clay,,Wood", ",Dr. Vale,,Ben Moor",
                  ",Room 4,,Room 5", "9:00-10:00,,Wood,", ",,Ben Moor,", ",,Room 5,")
    assert placed(result, "Teachers", "Room") == [
        "Clay|Monday|08:00|09:00|Dr. Vale|Room 4", "Wood|Tuesday|09:00|10:00|Ben Moor|Room 5",
        "Wood|Wednesday|08:00|09:00|Ben Moor|Room 5"]


main(globals())
