"""Files that a sandbox would see through the document portal, here the system's real one."""

import os
import re
import subprocess
import sys
from pathlib import Path

from gi.repository import Gio, GLib
from harness import BUILD, main

PORTAL = "org.freedesktop.portal.Documents"
BUS = Gio.bus_get_sync(Gio.BusType.SESSION)


def call(method, arguments=None, descriptors=None):
    return BUS.call_with_unix_fd_list_sync(
        PORTAL, "/org/freedesktop/portal/documents", PORTAL, method, arguments, None, 0, -1,
        descriptors)[0].unpack()[0]


def grant(path):
    """The stand-in that a file chooser gives for a file, which need not exist, or a folder."""
    if path.is_dir():
        method, opened, arguments = "AddFull", path, ("(ahusas)", ([0], 8, "", []))
    else:
        method, opened = "AddNamed", path.parent
        arguments = "(haybb)", (0, os.fsencode(path.name) + b"\0", True, False)
    name = call(method, GLib.Variant(*arguments),
                Gio.UnixFDList.new_from_array([os.open(opened, os.O_PATH)]))
    return MOUNT / (name[0] if path.is_dir() else name) / path.name


def outside(app):
    (app.folder / "outside").mkdir()
    return app.folder / "outside"


def test_no_database_is_opened_made_or_copied_through_the_portal(app):
    folder = outside(app)
    app.cli("new", folder / "old.horarium", "--example")
    app.import_example()
    before = (folder / "old.horarium").read_bytes()
    for words in [("check", grant(folder / "old.horarium")),
                  ("check", grant(folder) / "old.horarium"),
                  ("new", grant(folder / "new.horarium")),
                  ("backup", app.database, grant(folder / "copy.horarium"))]:
        done = subprocess.run([BUILD / "src/cli/horarium-cli", *words], env=app.env,
                              capture_output=True, text=True)
        assert done.returncode == 2 and f"“{words[-1].name}” is in a place" in done.stderr, done
    app.start(grant(folder / "old.horarium"))
    app.find(re.compile("in your home folder"))
    assert os.listdir(folder) == ["old.horarium"]
    assert (folder / "old.horarium").read_bytes() == before


def test_exports_reach_the_real_folder_also_when_named_without_a_suffix(app):
    folder = outside(app)
    app.import_example()
    app.cli("solve", app.database, "--first-valid", "--steps", 300_000)
    for name in "a.xlsx", "a.pdf", "a.html", "a.xlsx":
        app.cli("export", app.database, grant(folder / name))
    app.start()
    app.menu("Export Data as a Workbook…")
    app.wait_for_chooser()
    app.key("ctrl+a")
    app.type(f"{grant(folder / 'typed')}\n")
    app.find("Save Again, With “.xlsx” at the End")
    app.choose_file(grant(folder / "typed.xlsx"), saving=True)
    app.find("Saved “typed.xlsx”")
    app.menu("Export Data as CSV Files…")
    app.choose_file(grant(folder))
    app.find("Saved “Term 1 data”")
    assert sorted(os.listdir(folder)) == ["Term 1 data", "a.html", "a.pdf", "a.xlsx", "typed.xlsx"]
    for source in "typed.xlsx", "Term 1 data":
        assert app.cli("import", app.folder / "again.horarium", grant(folder / source))["classes"]


try:
    MOUNT = Path(os.fsdecode(bytes(call("GetMountPoint")).rstrip(b"\0")))
except GLib.Error as error:
    print(f"1..0 # SKIP no document portal: {error.message}")
    sys.exit()
main()
