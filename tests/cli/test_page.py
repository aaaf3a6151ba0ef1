"""The web page in headless Chromium, on a phone and on a desk."""

import base64
import itertools
import os
import shutil
import time
from collections import Counter
from contextlib import contextmanager
from pathlib import Path

from calendar_reader import read_events
from harness import BUDGET, ROOT, SHEETS, Skip, ask, main, reference, rows, run, write, write_term

PHONE, DESK = (360, 740), (1366, 768)
DATES = ["--first-day", "2027-02-01", "--last-day", "2027-05-21", "--time-zone", "Europe/Lisbon"]
READ_WEEK = """
  const text = (item, name) => item.querySelector(name)?.innerText ?? "";
  return [...document.querySelectorAll("#week .day")].flatMap(day =>
    [...day.querySelectorAll("li:not(.booked)")].map(item => ({
      day: text(day, "h3"), box: item.getBoundingClientRect(),
      cut: item.scrollHeight > item.clientHeight + 1 || item.scrollWidth > item.clientWidth + 1,
      ...Object.fromEntries(["time", "label", "rooms", "change"].map(
        name => [name, text(item, "." + name)]))})));
"""


@contextmanager
def browser():
    try:
        from selenium import webdriver
        from selenium.webdriver.chrome.service import Service
    except ImportError:
        raise Skip("no Selenium") from None
    if not shutil.which("chromedriver"):
        raise Skip("no Chromium")
    options = webdriver.ChromeOptions()
    # Its sandbox does not start for root. The browser itself is kept off the network too.
    for flag in "--headless=new", "--no-sandbox", "--host-resolver-rules=MAP * ~NOTFOUND":
        options.add_argument(flag)
    options.add_experimental_option("prefs", {"download.default_directory": os.getcwd()})
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as page:
        page.implicitly_wait(30)
        yield page
        # A fault of the script shows here, and so does whatever it tried to fetch.
        assert page.get_log("browser") == []


def visit(page, size, address=""):
    page.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
        "width": size[0], "height": size[1], "deviceScaleFactor": 1, "mobile": size == PHONE})
    page.get("about:blank")
    page.get(Path("out.html").resolve().as_uri() + address)


def find(page, selector):
    return page.find_element("css selector", selector)


def wait(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def search(page, text):
    """Types where the focus is, and gives the name of the week that Enter opens."""
    page.switch_to.active_element.send_keys(text + "\n")
    wait(lambda: page.switch_to.active_element.tag_name == "h2")
    return page.switch_to.active_element.text


def read_week(page, width):
    items = page.execute_script(READ_WEEK)
    assert page.execute_script("return document.documentElement.scrollWidth") <= width
    assert not any(item["cut"] for item in items)
    boxes = page.execute_script(
        "return [...document.querySelectorAll('#week :is(li, h3)')]"
        ".map(element => element.getBoundingClientRect())")
    for one, other in itertools.combinations(boxes, 2):
        assert (min(one["right"], other["right"]) <= max(one["left"], other["left"])
                or min(one["bottom"], other["bottom"]) <= max(one["top"], other["top"]))
    return items


def compare_sections(term):
    run("export", "db", "out.html", *DATES)
    run("export", "db", "out.csv")
    with browser() as page:
        for section, size in zip(rows(term / "sections.csv"), itertools.cycle([PHONE, DESK])):
            names = {section["Section"], *section["Groups"].replace(" ", "").split(";")}
            wanted = Counter(
                (row["Day"], f"{row['Start']}–{row['End']}", row["Course"], row["Room"])
                for row in rows("out.csv") if row["Day"] and names & {*row["Students"].split("; ")})
            visit(page, size)
            assert search(page, section["Section"].lower()) == section["Section"]
            items = read_week(page, size[0])
            assert wanted and wanted == Counter(
                (item["day"], item["time"], item["label"].split()[0], item["rooms"])
                for item in items)
            assert (len({item["box"]["left"] for item in items}) == 1) == (size == PHONE)
        address = page.current_url.partition(".html")[2]
        visit(page, DESK, address)
        assert page.title.startswith(section["Section"])

        find(page, "#week button").send_keys("\n")
        saved = Path(f"{section['Section']}.ics")
        wait(saved.exists)
        run("export", "db", "own.ics", "--only", section["Section"], *DATES)
        assert read_events(saved) == read_events("own.ics")

        printed = page.execute_cdp_cmd("Page.printToPDF", {"preferCSSPageSize": True})["data"]
    assert base64.b64decode(printed).count(b"/Type /Page\n") == 1


def test_a_typed_section_shows_the_classes_of_the_table_and_gives_its_calendar():
    run("new", "db", "--example")
    run("solve", "db", *BUDGET)
    compare_sections(ROOT / "data/terms/example")


def test_a_real_departments_page_is_small_and_right():
    run("import", "db", reference("terms/aust"), reference("terms/aust-committee.csv"))
    compare_sections(reference("terms/aust"))
    assert os.path.getsize("out.html") < 300_000


def test_names_stay_text_students_stay_out_and_changes_are_marked():
    odd = "</script><b>Núñez & #1/2 %s <!--"
    run("import", "db", write_term(
        teachers=[*SHEETS["teachers"], f"{odd},,", "Idle,,"],
        preferences=["Teacher,Day,From,Level,Reason", "Ada,Tuesday,11:00,unavailable,Dentist"],
        sections=SHEETS["sections"][:2], teaching=["Course,Teachers", "C1,Ada", f"C2,{odd}"],
        enrolments=["Student,Courses", "Sam Secret,"],
        classes=["Class,Students,Kind,Periods", "Viva,Sam Secret,Theory,1"]), "--term", odd)
    for last in "C2,1A,Monday,11:00,IŞIK,", "C2,1A,Tuesday,10:00,101,":
        write("kept.csv", "Course,Students,Day,Start,Room,Class", "C1,1A,Monday,08:00,101,",
              "C1,1A,Tuesday,08:00,101,", "C2,1A,Monday,09:00,101,", ",,Tuesday,11:00,101,Viva",
              last)
        point = ask("import", "db", "kept.csv")["point"]
        run("publish", "db", point)
    assert "no calendars" in ask("export", "db", "out.html")["warnings"][0]["text"]
    run("export", "db", "out.html", "--point", point, *DATES)
    text = Path("out.html").read_text("utf-8")
    assert "Viva" in text and not any(word in text for word in ("Secret", "Dentist", "Idle"))
    with browser() as page:
        visit(page, PHONE)
        assert odd in find(page, "h1").text and "Version 2" in find(page, "header p").text
        assert search(page, "nunez") == odd
        assert [item["change"] for item in read_week(page, PHONE[0])] == [
            "", "Changed. Was: Monday 11:00, IŞIK"]
        page.refresh()
        assert find(page, "#week h2").text == odd

        tree = page.execute_cdp_cmd("Accessibility.getFullAXTree", {})["nodes"]
        spoken = {(node["role"]["value"], node.get("name", {}).get("value"))
                  for node in tree if not node["ignored"]}
        assert spoken >= {("searchbox", "Find a week by typing a name"), ("heading", "Monday"),
                          ("link", "101"), ("button", "Add to my calendar"), ("listitem", "")}

        visit(page, DESK, "#room/IŞIK")
        assert "No longer here: C2 (Monday 11:00, IŞIK)" in find(page, "#week").text
        visit(page, DESK, "#room/100%")
        assert "no week for “100%”" in find(page, "#status").text

        run("export", "db", "out.html", "--point", point, "--by", "student")
        visit(page, DESK)
        assert search(page, "secret sam") == "Sam Secret"


if __name__ == "__main__":
    main(globals())
