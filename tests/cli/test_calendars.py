"""Calendars as an independent reader expands them, and as later versions update them."""

import re
from datetime import date, datetime, time, timedelta, timezone
from pathlib import Path
from zoneinfo import ZoneInfo

import openpyxl
from calendar_reader import Diary, read_events
from harness import ask, main, refused, run, write, write_term

# Every zone with daylight time changes it within the term. Lord Howe does by half an hour, Dublin
# and Casablanca have it the other way round, and Dhaka and São Paulo have given it up.
ZONES = {name: name for name in [
    "Asia/Dhaka", "America/Sao_Paulo", "America/New_York", "Europe/Lisbon", "Europe/Dublin",
    "Australia/Lord_Howe", "Pacific/Auckland", "Africa/Casablanca", "America/St_Johns",
    "Asia/Kathmandu", "Pacific/Kiritimati", "UTC"]}
ZONES.update({"Asia/Calcutta": "Asia/Kolkata", "america/santiago": "America/Santiago"})
FIRST, LAST = date(2027, 2, 2), date(2027, 5, 10)  # a Tuesday and a Monday
RECESS = date(2027, 3, 22), date(2027, 3, 28)
HOLIDAY = date(2027, 2, 9)
WEEKS = {"C1": ("", range(1, 20)), "C2": ("odd", range(1, 20, 2)),
         "C3": ("3-9; 12", [*range(3, 10), 12])}
TERM = {
    "sections": ["Section,Curriculum,Students", "1A,First,30"],
    "courses": ["Course,Curriculum,Kind", *(f"{course},First,Theory" for course in WEEKS)],
    "parts": ["Course,Lengths,Weeks", *(f"{course},1,{WEEKS[course][0]}" for course in WEEKS)],
    "teaching": ["Course,Teachers", "C1,Ada", "C2,Ada", "C3,Ilgın"],
    "holidays": ["From,To", f"{HOLIDAY},", "%s,%s" % RECESS],
    "settings": ["Setting,Value", f"first day,{FIRST}", f"last day,{LAST}"],
}
FIRST_VERSION = {"C1": ("Monday", 8, "101"), "C2": ("Tuesday", 9, "101"),
                 "C3": ("Tuesday", 11, "IŞIK")}


def keep(places, publish=True):
    write("kept.csv", "Course,Students,Day,Start,Room",
          *(f"{course},1A,{day},{hour:02}:00,{room}"
            for course, (day, hour, room) in places.items()))
    point = ask("import", "db", "kept.csv")["point"]
    run("choose", "db", point)
    if publish:
        run("publish", "db", point)


def expected(places, zone):
    mondays = [FIRST - timedelta(1) + timedelta(weeks=n) for n in range(15)]
    mondays.remove(RECESS[0])
    found = []
    for course, (day, hour, room) in places.items():
        for number, monday in enumerate(mondays, 1):
            when = monday + timedelta(day == "Tuesday")
            if number in WEEKS[course][1] and FIRST <= when <= LAST and when != HOLIDAY:
                found.append((course, room, *(
                    datetime.combine(when, time(hour, minute), ZoneInfo(zone))
                    .astimezone(timezone.utc) for minute in (0, 50))))
    return sorted(found)


def export(*words, zone="UTC"):
    run("export", "db", "out.ics", "--time-zone", zone, *words)
    return "out.ics"


def test_dates_are_exact_in_every_zone_and_after_a_second_version():
    run("import", "db", write_term(**TERM))
    diaries = {name: Diary() for name in ZONES}
    for places in FIRST_VERSION, {"C1": ("Tuesday", 8, "IŞIK"), "C3": ("Monday", 10, "101")}:
        keep(places)
        for name, diary in diaries.items():
            diary.take(export("--only", "1A", zone=name))
            assert diary.classes() == expected(places, ZONES[name]), name
    assert len(diaries["UTC"].classes()) == 20


def test_only_the_terms_own_offsets_are_written():
    run("import", "db", write_term(**TERM))
    keep(FIRST_VERSION)
    for zone, offsets in [("Asia/Dhaka", [("STANDARD", "+0600")]),
                          ("Europe/Lisbon", [("STANDARD", "+0000"), ("DAYLIGHT", "+0100")])]:
        text = Path(export(zone=zone)).read_text("utf-8")
        assert re.findall(r"TZOFFSETTO:(.*)\nEND:(.*)", text) == [pair[::-1] for pair in offsets]
    for wrong in "Mars/Olympus", "../../etc/passwd", "+06:00", "EST5", "Asia":
        refused("export", "db", "out.ics", "--time-zone", wrong, saying=["is not a time zone"])


def test_a_teacher_who_loses_a_class_has_it_cancelled_until_it_is_theirs_again():
    run("import", "db", write_term(**TERM))
    diary = Diary()
    for number, teacher in enumerate(["Ilgın", "Ada", "Ada", "Ilgın"]):
        run("import", "db", write("teaching.csv", "Course,Teachers", f"C3,{teacher}"))
        places = {**FIRST_VERSION, "C1": ("Monday", 8 + number, "101")}
        keep(places)
        run("export", "db", "each", "--calendars", "--time-zone", "UTC")
        if number != 1:  # a version that she misses
            diary.take("each/Ilgın.ics")
            assert diary.classes() == expected({"C3": places["C3"]} if teacher == "Ilgın" else {},
                                               "UTC")


def test_sequence_rises_through_drafts_and_versions_and_renaming_keeps_every_uid():
    run("import", "db", write_term(**TERM))
    seen = []
    for hour, publish in (8, False), (9, True), (10, False), (11, True):
        keep({**FIRST_VERSION, "C1": ("Monday", hour, "101")}, publish)
        run("rename", "db", f"Term {hour}")
        seen.append(read_events(export()))
        run("export", "db", "out.xlsx")
        head = str([cell.value for cell in openpyxl.load_workbook("out.xlsx")["1A"]["A"][:4]])
        assert (f"Version {hour // 2 - 3}, published 20" if publish else "Draft, not pub") in head
    assert all(set(events) == set(seen[0]) and len(events) == 3 for events in seen)
    assert [{event[0] for event in events.values()} for events in seen] == [{0}, {1}, {2}, {3}]


if __name__ == "__main__":
    main(globals())
