"""Drops files on the window from another GTK program, as a file manager does."""

import itertools
import os
import subprocess
import sys

from harness import SCREEN, xdotool

FILE_MANAGER = """
import sys, gi
gi.require_version("Gtk", "4.0")
from gi.repository import Gdk, GLib, Gtk
Gtk.init()
uris = "".join(uri + "\\r\\n" for uri in sys.argv[1:]).encode()
source = Gtk.DragSource(actions=Gdk.DragAction.COPY, content=Gdk.ContentProvider.new_for_bytes(
    "text/uri-list", GLib.Bytes.new(uris)))
def begin(source, drag):
    print("begun", flush=True)
    drag.connect("notify::selected-action",
                 lambda *_: drag.get_selected_action() and print("accepted", flush=True))
source.connect("drag-begin", begin)
loop = GLib.MainLoop()
source.connect("drag-end", lambda *_: loop.quit())
window = Gtk.Window(decorated=False, default_width=40, default_height=40, child=Gtk.Label())
window.get_child().add_controller(source)
window.present()
loop.run()
"""


def drop(app, *paths):
    """On the middle of the top window."""
    app.showed_chooser = True  # GTK leaks the stream of every drop too, so leaks cannot be judged
    _, left, top, (width, height) = app.top_surface()
    corner = SCREEN[0] - 40, SCREEN[1] - 40
    manager = subprocess.Popen(
        [sys.executable, "-c", FILE_MANAGER, *(path.as_uri() for path in paths)],
        env=dict(app.env, GTK_A11Y="none", G_DEBUG=""), stdout=subprocess.PIPE)
    os.set_blocking(manager.stdout.fileno(), False)
    try:
        window = app.wait(lambda: xdotool("search", "--onlyvisible", "--pid", manager.pid).strip(),
                          "the file manager")
        xdotool("windowmove", "--sync", window, *corner)

        def pull():
            xdotool("mouseup", 1, "mousemove", corner[0] + 5, corner[1] + 5, "mousedown", 1)
            for step in range(10, 36, 5):
                xdotool("mousemove", corner[0] + step, corner[1] + step, "sleep", 0.05)
            return manager.stdout.read()

        app.wait(pull, "the drag to begin")
        steps = itertools.cycle(range(8))

        def offer():
            xdotool("mousemove", left + width // 2 + next(steps), top + height // 2)
            app.catch_up()
            return b"accepted" in (manager.stdout.read() or b"")

        app.wait(offer, "the window to accept the files")
        xdotool("mouseup", 1)
        app.wait(lambda: manager.poll() is not None, "the drop to end")
    finally:
        manager.kill()
        manager.wait()
