"""Prints what independent readers find in a workbook, a PDF or a calendar, a fact a line."""
import html
import itertools
import re
import subprocess
import sys

TIMES = re.compile(r"(\d\d:\d\d) – (\d\d:\d\d)$")


def say(*fields):
    print("|".join(str(field).replace("\n", "/") for field in fields))


def read_sheet(sheet):
    merged = {}
    for area in sheet.merged_cells.ranges:
        for place in area.cells:
            assert place not in merged, f"merges overlap in {sheet.title}"
            merged[place] = area

    def text(row, column):
        area = merged.get((row, column))
        return sheet.cell(*((area.min_row, area.min_col) if area else (row, column))).value or ""

    def times_above(row, column):
        found = (TIMES.match(str(text(above, column))) for above in range(row - 1, 0, -1))
        return next(filter(None, found), None)

    setup = sheet.page_setup
    say("sheet", sheet.title, setup.orientation, setup.paperSize,
        "one page" if sheet.sheet_properties.pageSetUpPr and setup.fitToHeight != 0 else "flows",
        "rtl" if sheet.sheet_view.rightToLeft else "ltr", sheet.auto_filter.ref,
        len(sheet.row_breaks.brk))
    for row in sheet.iter_rows():
        say("row", sheet.title, *(cell.value or "" for cell in row))
        for cell in row:
            if cell.value is None:
                continue
            say("cell", sheet.title, cell.data_type, cell.value)
            if cell.hyperlink:
                say("link", cell.value, cell.hyperlink.location)
            area = merged.get((cell.row, cell.column))
            first = times_above(cell.row, cell.column)
            last = times_above(cell.row, area.max_col if area else cell.column)
            if first and last:
                say("at", sheet.title, text(cell.row, 1), first[1], last[2], cell.value)
    for validation in sheet.data_validations.dataValidation:
        say("offer", sheet.title, validation.sqref, validation.formula1)


def read_workbook(path):
    import openpyxl
    for sheet in openpyxl.load_workbook(path):
        read_sheet(sheet)


def read_pdf(path):
    """Fails if a word leaves the paper or lies on another."""
    def run(option):
        return subprocess.run(["pdftotext", option, path, "-"], check=True, capture_output=True,
                              encoding="utf-8").stdout

    word = re.compile(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</word>')
    texts = run("-raw").split("\f")
    for number, page in enumerate(run("-bbox").split("<page ")[1:], 1):
        width, height = (float(size) for size in re.findall(r'"(.*?)"', page)[:2])
        words = [(*map(float, found[:4]), html.unescape(found[4])) for found in word.findall(page)]
        say("page", number, round(width), round(height))
        say("text", number, " ".join(texts[number - 1].split()))
        for left, top, right, bottom, text in words:
            assert 20 < left and right < width - 20 and 20 < top and bottom < height - 10, text
            say("word", number, text, "left" if right < width / 2 else "right")
        # In other scripts the reader splits words into pieces that touch.
        for a, b in itertools.combinations([w for w in words if w[4].isascii()], 2):
            across = min(a[2], b[2]) - max(a[0], b[0])
            down = min(a[3], b[3]) - max(a[1], b[1])
            assert across < 0.5 or down < 0.5, f"{a[4]} lies on {b[4]} on page {number}"


def read_calendar(path):
    import icalendar
    from dateutil import rrule
    with open(path, "rb") as file:
        calendar = icalendar.Calendar.from_ical(file.read())
    for zone in calendar.walk("VTIMEZONE"):
        say("zone", zone["TZID"])
    events = calendar.walk("VEVENT")
    assert len({event["UID"] for event in events}) == len(events)
    say("events", len(events))
    for event in events:
        start = event["DTSTART"].dt
        rule = rrule.rrulestr(event["RRULE"].to_ical().decode(), dtstart=start.replace(tzinfo=None))
        say("event", event["SUMMARY"], event.get("LOCATION", ""), start.strftime("%H:%M%z"),
            event["DTEND"].dt.strftime("%H:%M"), " ".join(day.strftime("%m-%d") for day in rule))


READERS = {"xlsx": read_workbook, "pdf": read_pdf, "ics": read_calendar}

if __name__ == "__main__":
    sys.stdout.reconfigure(encoding="utf-8")
    READERS[sys.argv[1].rsplit(".", 1)[1]](sys.argv[1])
