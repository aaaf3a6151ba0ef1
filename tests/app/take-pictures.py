"""Makes the pictures of the manual from the built program:

    /usr/bin/python3 tests/app/take-pictures.py
"""

import subprocess

from harness import SOURCE, main, xdotool

STEPS = 10_000_000


def take(app, name, width=860):
    path = SOURCE / "docs/images" / f"{name}.png"
    xdotool("mousemove", 1365, 767)
    app.box(app.window())  # waits until it is laid out
    _, x, y, size = app.top_surface()
    app.screenshot(path)
    subprocess.run(["convert", path, "-crop", "%dx%d+%d+%d" % (*size, x, y), "+repage",
                    "-resize", f"{width}x>", "+dither", "-colors", "255", "-strip",
                    f"PNG8:{path}"], check=True)


def test_the_pictures_are_taken(app):
    app.start(steps=STEPS)
    take(app, "welcome")
    app.click("Try the Example")
    app.go_to("Teachers")
    app.click("Ada Hazeldale")
    take(app, "teachers")
    app.solve()
    take(app, "options", width=1280)
    app.click("Use This Timetable")
    app.click("Open This Timetable")
    app.wait_gone("This is now the term’s timetable")
    app.click("Board")
    take(app, "timetable", width=1280)
    app.key("ctrl+e")
    app.find("Export Timetable")
    take(app, "export", width=420)


def test_the_import_is_pictured(app):
    path = app.folder / "Year 1.csv"
    path.write_text(",9:00-10:00,10:00-11:00,11:00-12:00\n"
                    "Mon,GE101 / Dr. Vale / Room 4,GE101 / Dr. Vale / Room 4,\n"
                    "Tue,,GE102 / Ms. Ash / Room 2,GE103 / Dr. Vale / Room 4\n")
    app.cli("new", app.database)
    app.start()
    app.key("ctrl+i")
    app.click("Choose Files…", "push button")
    app.choose_file(path)
    app.find("What Was Understood")
    take(app, "import")


main()
