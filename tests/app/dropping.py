"""Drops files on the window from another GTK program, as a file manager does."""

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
source.connect("drag-begin", lambda *_: print("begun", flush=True))
loop = GLib.MainLoop()
source.connect("drag-end", lambda *_: loop.quit())
window = Gtk.Window(decorated=False, default_width=40, default_height=40, child=Gtk.Label())
window.get_child().add_controller(source)
window.present()
loop.run()
"""


def drop(app, *paths):
    """On the middle of the top window."""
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
        # The two programs agree on the drop while the pointer moves.
        for step in range(12):
            xdotool("mousemove", left + width // 2 + step, top + height // 2, "sleep", 0.05)
            app.catch_up()
        xdotool("mouseup", 1)
        app.wait(lambda: manager.poll() is not None, "the drop to end")
    finally:
        manager.kill()
        manager.wait()
