"""Slots, weeks, holidays, several rooms and baskets, from the sheets to the printouts."""

import re
import zipfile
from datetime import datetime, timedelta
from pathlib import Path

import openpyxl
from harness import BUDGET, ask, main, refused, rows, run, write, write_term

COLLEGE = {
    "slots": ["Slot,Set,Day,Start,End", "MWF 9,Three hours,Monday; Wednesday; Friday,09:00,09:50",
              "TR 9,Three hours,TR,09:00,10:15", "Lab 1,Labs,Monday,09:30,12:20",
              "Lab 2,Labs,Monday,13:00,15:50"],
    "rooms": ["Room,Kind,Seats", "Elm,Theory,40", "Lab #1,Lab,15", "Lab #2,Lab,15"],
    "teachers": ["Teacher", "Ada", "Bo"],
    "sections": ["Section,Curriculum,Students", "1A,First,30"],
    "courses": ["Course,Title,Curriculum,Kind,Also called,No set time", "C1,Logic,First,Theory,P1,",
                "C2,Law,First,Theory,,", "C3,Thesis,First,Theory,,yes"],
    "parts": ["Course,Part,Kind,Slots,Weeks,Rooms,Room count", "C1,Lecture,,MWF 9,1-2,,",
              "C1,Lab,Lab,Labs,,,2", "C2,,,TR 9,3-4,online,"],
    "teaching": ["Course,Teachers", "P1,Ada", "C2,Bo", "C3,Bo"],
    "availability": ["Room,Day,From,To,Level,Reason",
                     "Elm,Tuesday,09:00,11:00,unavailable,Faculty of Law"],
    "holidays": ["From,To,Name", "2027-09-08,,Founders", "2027-09-13,2027-09-17,Recess"],
    "settings": ["Setting,Value", "first day,2027-09-06", "last day,2027-10-08",
                 "time zone,Europe/Lisbon"],
}


def write_college(**changed):
    for name, lines in {**COLLEGE, **changed}.items():
        write(f"college/{name}.csv", *lines)
    return "college"


def solved_college():
    assert ask("import", "db", write_college())["warnings"] == []
    assert ask("solve", "db", *BUDGET)["warnings"] == []


def texts(notes):
    return "\n".join(note["text"] for note in notes)


def dates(path):
    """The start of every class in a calendar."""
    text = Path(path).read_text("utf-8").replace("\n ", "")
    found = []
    for event in re.findall(r"BEGIN:VEVENT(.*?)END:VEVENT", text, re.S):
        first = datetime.strptime(re.search(r"DTSTART[^:]*:(\d{8}T\d{4})", event)[1], "%Y%m%dT%H%M")
        step = int((re.search(r"INTERVAL=(\d+)", event) or [0, 1])[1])
        skipped = " ".join(re.findall(r"EXDATE.*", event))
        starts = [first + timedelta(weeks=step * i)
                  for i in range(int(re.search(r"COUNT=(\d+)", event)[1]))]
        found += [start for start in starts if f"{start:%Y%m%d}" not in skipped]
    return sorted(found)


def test_a_term_of_slots_alone_gives_a_row_for_each_meeting():
    solved_college()
    run("export", "db", "out.csv")
    found = {(row["Course"], row["Day"], row["Start"], row["End"], row["Room"])
             for row in rows("out.csv") if row["Day"]}
    assert found == {("C1", "Monday", "09:00", "09:50", "Elm"),
                     ("C1", "Wednesday", "09:00", "09:50", "Elm"),
                     ("C1", "Friday", "09:00", "09:50", "Elm"),
                     ("C1", "Monday", "13:00", "15:50", "Lab #1; Lab #2"),
                     ("C2", "Tuesday", "09:00", "10:15", "online"),
                     ("C2", "Thursday", "09:00", "10:15", "online")}
    assert ask("score", "db", "--timetable", "out.csv")["hard"] == 0
    assert ask("import", "db", "out.csv")["classes"] == 6


def test_the_workbook_prints_bookings_other_codes_and_untimed_courses():
    solved_college()
    run("export", "db", "out.xlsx")
    book = openpyxl.load_workbook("out.xlsx")

    def text_of(sheet):
        return " ".join(str(cell.value) for row in book[sheet].iter_rows() for cell in row
                        if cell.value is not None)

    assert "Faculty of Law" in text_of("Elm")
    assert all(part in text_of("1A") for part in ("P1", "Online", "Thesis", "Lab #1 + Lab #2"))
    with zipfile.ZipFile("out.xlsx") as package:
        links = [link for name in package.namelist() if name.startswith("xl/worksheets/sheet")
                 for link in re.findall(r'location="([^"]*)"', package.read(name).decode())]
    targets = {re.fullmatch(r"'(.*)'!A1", link.replace("&apos;", "'"))[1] for link in links}
    assert targets <= set(book.sheetnames) and sum("Lab" in name for name in targets) == 2


def test_calendars_pass_over_holidays_and_number_weeks_after_a_recess():
    solved_college()
    run("export", "db", "out.ics", "--only", "1A")
    # Weeks 1 and 2 begin on 6 and 20 September, and Wednesday the 8th is a holiday.
    assert [f"{start:%m-%d %H}" for start in dates("out.ics")] == [
        "09-06 09", "09-06 13", "09-10 09", "09-20 09", "09-20 13", "09-22 09", "09-24 09",
        "09-27 13", "09-28 09", "09-30 09", "10-04 13", "10-05 09", "10-07 09"]


def test_a_day_is_never_counted_off_to_a_weekday():
    def with_days(first, second, weekday=""):
        week = ["Day,Start,End,Weekday"] + [
            f"{day},{hour:02}:00,{hour:02}:50,{weekday if day == first else weekday and 'Tuesday'}"
            for day in (first, second) for hour in range(8, 12)]
        Path("db").unlink(missing_ok=True)
        run("import", "db", write_term(week=week, preferences=["Teacher,Day,Level"]))
        run("solve", "db", *BUDGET)
        return "export", "db", "out.ics", "--first-day", "2027-09-01", "--last-day", "2027-09-30"

    for names in (("Senin", "Selasa"), ("Lunedì", "Martedì"), ("Pzt", "Sal"), ("M", "T"),
                  ("Red", "Blue", "Monday")):
        run(*with_days(*names))
        weekdays = {start.weekday() for start in dates("out.ics")}
        assert weekdays and weekdays <= {0, 1}, names
    refused(*with_days("Red", "Blue"), saying=["Red", "Weekday"])


def test_import_check_and_solve_warn_alike():
    settings = ["Setting,Value", "time zoen,Europe/Lisbon", "paper,A9"]
    rooms = COLLEGE["rooms"] + ["Kiln,Pottery,10"]
    answers = [ask("import", "db", write_college(settings=settings, rooms=rooms)),
               ask("check", "db"), ask("solve", "db", *BUDGET)]
    for answer in answers:
        said = texts(answer["warnings"])
        assert all(part in said for part in ("Did you mean “time zone”?", "“A9”", "Pottery")), said
        assert len(answer["warnings"]) == 3


def test_a_timetable_may_have_online_rows_with_and_without_a_time():
    table = write("last.csv", "Course,Section,Days,Start,End,Room,Instructor",
                  "C1,A,Monday,09:00,10:00,Online,Ada", "C2,A,TBA,TBA,TBA,Online,Bo",
                  "C3,A,TBA,TBA,TBA,TBA,Bo", "C4,A,Monday,10:00,11:00,Elm; Oak,Bo")
    assert ask("import", "db", table)["classes"] == 3
    run("export", "db", "sheets", "--data")
    assert [row["Room"] for row in rows("sheets/rooms.csv")] == ["Elm", "Oak"]
    assert [row["Course"] for row in rows("sheets/courses.csv") if row["No set time"]] == ["C2"]
    assert [row["Room count"] for row in rows("sheets/classes.csv")] == ["", "", "2"]
    assert ask("score", "db", status=1)["unplaced"] == 1


def test_what_cannot_hold_slots_says_so():
    solved_college()
    for name in ("out.fet", "out.sol", "out.sln"):
        refused("export", "db", name, saying=["cannot hold"])
    refused("solve", "db", "--method", "nsga2", *BUDGET, saying=["slots"])


if __name__ == "__main__":
    main(globals())
