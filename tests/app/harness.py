"""Drives the real window as a user does, on a screen of its own.

Widgets are found by their accessible names, and then clicked and typed at through the X server.
A test file is a set of functions that each take an App, and ends by calling main():

    def test_the_example_opens(app):
        app.start()
        app.click("Try the Example")
        app.find("No Timetables Yet")

    main()

Run one with /usr/bin/python3, optionally naming the cases to run. Every case gets an empty folder
for its files and settings. A critical from GLib, or an exit that is not clean, fails the case, and
a screenshot of each failure is left in the build folder.

Nothing here sleeps for a guessed time, and no test should. Each click and key returns once the
program has handled it. Whatever follows later, such as a search or a redrawing, is awaited with
find(), wait_gone() or wait().
"""

import itertools
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
import traceback
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("HR_BUILD_ROOT", SOURCE / "build"))
PATIENCE = 60  # seconds; only a failing test waits this long
SCREEN = tuple(map(int, os.environ.get("HR_SCREEN", "1366x768").split("x")))
STEPS = 300_000
INTERACTIVE = {
    "push button", "toggle button", "check box", "radio button", "combo box", "text", "entry",
    "spin button", "slider", "menu item", "check menu item", "radio menu item", "page tab", "link",
}


def enter_session():
    """Starts this script again under its own X server and message bus."""
    missing = [tool for tool in ("Xvfb", "dbus-run-session", "xdotool") if not shutil.which(tool)]
    if missing:
        sys.exit(f"Bail out! The window tests need {', '.join(missing)}")
    with tempfile.TemporaryDirectory(prefix="horarium-", ignore_cleanup_errors=True) as home:
        screen = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset",
             "-screen", "0", "%dx%dx24" % SCREEN],
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        env = {key: value for key, value in os.environ.items()
               if key not in ("WAYLAND_DISPLAY", "AT_SPI_BUS_ADDRESS", "NO_AT_BRIDGE", "GTK_A11Y")}
        # GTK would start the desktop's portal, where one is installed, and that mounts a folder.
        services = Path(home, "dbus-1/services")
        services.mkdir(parents=True)
        (services / "org.freedesktop.portal.Desktop.service").write_text(
            "[D-BUS Service]\nName=org.freedesktop.portal.Desktop\nExec=/bin/false\n")
        # The bus's services print to the standard streams, which belong to the test's report.
        report = os.dup(1)
        env.update(DISPLAY=":" + screen.stdout.readline().strip(), HR_TEST_HOME=home, HOME=home,
                   XDG_RUNTIME_DIR=home, HR_TEST_REPORT=str(report), GSETTINGS_BACKEND="memory")
        try:
            status = subprocess.call(["dbus-run-session", "--", sys.executable, "-B", *sys.argv],
                                     env=env, pass_fds=[report], stdout=subprocess.DEVNULL,
                                     stderr=subprocess.DEVNULL)
        finally:
            screen.terminate()
            screen.wait()
    sys.exit(status)


if "HR_TEST_HOME" not in os.environ:
    enter_session()
sys.stdout = sys.stderr = os.fdopen(int(os.environ["HR_TEST_REPORT"]), "w", buffering=1)

import pyatspi  # noqa: E402  (it connects to the bus when it is imported)
from gi.repository import GLib  # noqa: E402
from Xlib import X, display, protocol  # noqa: E402

# By default a program that is busy for a second seems to have no widgets.
pyatspi.setTimeout(PATIENCE * 1000, PATIENCE * 1000)

# A program answers a ping by sending it to the root window, for the window manager to see.
SERVER = display.Display()
SERVER.screen().root.change_attributes(event_mask=X.SubstructureNotifyMask)
PINGS = itertools.count(1)


def xdotool(*arguments):
    return subprocess.run(["xdotool", *map(str, arguments)], capture_output=True, text=True).stdout


def capture():
    """The pixels of the whole screen."""
    return SERVER.screen().root.get_image(0, 0, *SCREEN, X.ZPixmap, 0xffffffff).data


def save_screen(path):
    subprocess.run(["import", "-window", "root", path], check=True)


def has_state(node, state):
    """state is like "focused", "checked", "pressed", "selected" or "sensitive"."""
    return node.getState().contains(getattr(pyatspi, "STATE_" + state.upper()))


def extents(node):
    try:
        return tuple(node.queryComponent().getExtents(pyatspi.WINDOW_COORDS))
    except NotImplementedError:  # the page of a stack is no widget
        return 0, 0, 0, 0


def walk(node):
    """The node and all below it. Hidden widgets are not in the tree."""
    try:
        children = [node.getChildAtIndex(i) for i in range(node.childCount)]
    except GLib.Error:
        return
    yield node
    for child in children:
        if child is not None:
            yield from walk(child)


def name_of(node):
    """GTK names a button that has a mnemonic twice over, as in "_Open Open"."""
    twice = re.fullmatch(r"(.*)_(.+) \1\2", node.name)
    return twice[1] + twice[2] if twice else node.name


def is_named(node):
    """GTK gives a widget without a name that of its type."""
    return not re.fullmatch(r"\s*|(Gtk|Adw|Hr)[A-Z]\w+", node.name)


class App:
    """One installation of Horarium: a folder, a database in it, and the program when started."""

    def __init__(self, folder):
        self.folder = Path(folder)
        self.database = self.folder / "test.horarium"
        self.process = None
        self.showed_chooser = False
        self.launcher = []  # a command to start the program through
        self.log = self.folder / "stderr.log"
        self.env = dict(
            os.environ, HOME=str(folder), LC_ALL="C.UTF-8", LANGUAGE="", GDK_BACKEND="x11",
            GSK_RENDERER="cairo", GDK_DEBUG="gl-disable", GTK_USE_PORTAL="0",
            ADW_DISABLE_PORTAL="1", GIO_USE_VFS="local", GSETTINGS_BACKEND="keyfile",
            G_DEBUG="fatal-criticals",
            **{f"XDG_{kind}_HOME": f"{folder}/{kind.lower()}"
               for kind in ("CONFIG", "DATA", "CACHE", "STATE")})
        settings = self.folder / "config/gtk-4.0/settings.ini"
        settings.parent.mkdir(parents=True)
        settings.write_text("[Settings]\ngtk-enable-animations=false\ngtk-cursor-blink=false\n"
                            "gtk-font-name=Cantarell 11\n")

    def cli(self, *arguments, status=0):
        """Runs horarium-cli with --json and returns what it printed."""
        done = subprocess.run([BUILD / "src/cli/horarium-cli", *map(str, arguments), "--json"],
                              env=self.env, capture_output=True, text=True)
        assert done.returncode == status, f"{arguments} gave {done.returncode}: {done.stderr}"
        return json.loads(done.stdout) if done.stdout.strip() else None

    def import_example(self):
        self.cli("import", self.database, SOURCE / "data/terms/example")

    def start(self, database=True, steps=STEPS, **env):
        """Opens self.database, another path, or with None what the program itself picks. Searches
        take so many steps from a fixed seed, or with 0 go by the clock."""
        self.showed_chooser = False
        path = [self.database] if database is True else [database] if database else []
        with self.log.open("a") as log:
            self.process = subprocess.Popen(
                [*self.launcher, BUILD / "src/app/horarium", f"--steps={steps}", "--seed=1",
                 "--threads=2", *path],
                env=dict(self.env, **env), cwd=self.folder, stdout=log, stderr=log)
        self.root = self.wait(self._find_root, "the program to appear")
        self.find("Main menu")
        self.focus_window()

    def _find_root(self):
        for application in pyatspi.Registry.getDesktop(0):
            if application is not None and application.get_process_id() == self.process.pid:
                return application
        return None

    def quit(self):
        process, self.process = self.process, None
        process.terminate()
        self.expect_clean_exit(process)

    def expect_clean_exit(self, process):
        try:
            status = process.wait(PATIENCE)
            assert status == 0 or self._only_the_chooser_leaked(), f"the program gave {status}"
        finally:
            process.kill()

    def _only_the_chooser_leaked(self):
        """GTK's file chooser leaks. Only stacks that are too slow to record would tell its leaks
        from ours, so a run that has shown one is excused leaks, but no other fault."""
        return self.showed_chooser and re.search(r"Sanitizer: .* leaked in .*\s*\Z",
                                                 self.log.read_text(errors="replace"))

    def restart(self, **options):
        self.quit()
        self.start(**options)

    def wait(self, condition, what="a condition"):
        """Returns the first result of condition() that is true."""
        deadline, pause = time.monotonic() + float(os.environ.get("HR_PATIENCE", PATIENCE)), 0.02
        while True:
            assert self.process is None or self.process.poll() is None, "the program has crashed"
            while GLib.MainContext.default().iteration(False):
                pass
            try:
                result = condition()
            except (GLib.Error, IndexError, ValueError, NotImplementedError):
                result = None  # it went away while being read
            if result is not None and result is not False and result not in ([], "", 0):
                return result
            assert time.monotonic() < deadline, f"gave up waiting for {what}"
            time.sleep(pause)
            pause = min(pause * 1.5, 1)

    def catch_up(self):
        """Waits until the program has handled the keys and buttons sent so far. It reads its
        events in order, so it has when it answers a ping that was sent after them."""
        number, ping = next(PINGS), SERVER.intern_atom("_NET_WM_PING")

        def answered():
            events = [SERVER.next_event() for _ in range(SERVER.pending_events())]
            if any(event.type == X.ClientMessage and list(event.data[1][:2]) == [ping, number]
                   for event in events):
                return True
            # Anew each time, because the window that got the last one may have closed since.
            for window in self._x_windows()[:1]:
                message = protocol.event.ClientMessage(
                    window=window, client_type=SERVER.intern_atom("WM_PROTOCOLS"),
                    data=(32, [ping, number, window, 0, 0]))
                SERVER.send_event(window, message, onerror=lambda *error: True)
            SERVER.flush()
            return False

        self.wait(answered, "the program to handle its input")

    def _send(self, *arguments):
        xdotool(*arguments)
        self.catch_up()

    def window(self):
        """The dialog on top, or else the main window."""
        return [window for window in self.root if window is not None][-1]

    def matches(self, name=None, role=None, within=None):
        """What is on screen now in the top window. name is a text or a compiled pattern, and role
        is like "push button", "text", "list item" or "label"."""
        if self.root.childCount == 0:
            return
        for node in walk(self.window() if within is None else within):
            if name is not None and not (name.search(name_of(node)) if isinstance(name, re.Pattern)
                                         else name == name_of(node)):
                continue
            if role is None or node.getRoleName() == role:
                yield node

    def find(self, name=None, role=None, within=None):
        """Waits for the first match."""
        return self.wait(lambda: next(self.matches(name, role, within), None),
                         f"{role or 'a widget'} named {name!r}")

    def wait_gone(self, name=None, role=None):
        self.wait(lambda: next(self.matches(name, role), None) is None, f"{name!r} to go")

    def text(self, node):
        text = node.queryText()
        return text.getText(0, text.characterCount)

    def _x_windows(self):
        """The lowest first."""
        return list(map(int, xdotool("search", "--onlyvisible", "--pid", self.process.pid).split()))

    def _surfaces(self, popups):
        """The program's X windows or its popups, the topmost first, as (id, x, y, size)."""
        for window in map(str, reversed(self._x_windows())):
            info = subprocess.run(["xwininfo", "-id", window], capture_output=True, text=True)
            numbers = re.findall(r"(?:Absolute upper-left .|Width|Height):\s+(-?\d+)", info.stdout)
            if numbers and ("Override Redirect State: yes" in info.stdout) == popups:
                x, y, *size = map(int, numbers)
                yield window, x, y, size

    def top_surface(self):
        return self.wait(lambda: next(self._surfaces(False), None), "a window")

    def focus_window(self):
        """There is no window manager to give the top window the keyboard."""
        window = self.top_surface()[0]
        if xdotool("getwindowfocus", "-f").strip() != window:
            xdotool("windowfocus", "--sync", window)

    def _origin(self, node):
        """What to add to a widget's own idea of its place. GTK does not know where a popover has
        been put, so that is found by its size."""
        popups = list(self._surfaces(True))
        while popups and node is not None and node != self.root:
            x, y, *size = extents(node)
            for _, left, top, popup_size in popups:
                if size == popup_size:
                    return left - x, top - y
            node = node.parent
        return self.top_surface()[1:3]

    def box(self, node):
        """x, y, width and height on the screen, once the widget has been laid out."""
        last = []

        def settled():
            last.append(extents(node))
            return last[-1] if last[-2:] == [last[-1]] * 2 and last[-1][2] > 0 else None

        x, y, width, height = self.wait(settled, f"{node.name!r} to have a size")
        left, top = self._origin(node)
        return x + left, y + top, width, height

    def centre(self, node):
        x, y, width, height = self.box(node)
        return x + width // 2, y + height // 2

    def click_at(self, x, y, button=1, times=1):
        self.focus_window()
        if len(self._x_windows()) > 1:  # a tooltip may lie there, and goes when the pointer moves
            self._send("mousemove", x, y)
        self._send("mousemove", x, y, "click", "--repeat", times, "--delay", 0, button)

    def click(self, target, role=None, within=None, **options):
        """target is a name, a pattern or a node. It waits until the widget can be used."""
        node = self.find(target, role, within) if isinstance(target, (str, re.Pattern)) else target
        self.wait(lambda: has_state(node, "sensitive"), f"{node.name!r} to be enabled")
        self.click_at(*self.centre(node), **options)
        return node

    def drag(self, start, end, before_release=None):
        self.focus_window()
        self._send("mousemove", *start, "mousedown", 1)
        for step in range(1, 9):
            self._send("mousemove", *(a + (b - a) * step // 8 for a, b in zip(start, end)))
        if before_release is not None:
            before_release()
        self._send("mouseup", 1)

    def key(self, *keys):
        """Keys are like "Tab", "ctrl+z" and "alt+3"."""
        self.focus_window()
        for key in keys:
            self._send("key", key)

    def type(self, text):
        self.focus_window()
        # After Enter or Tab the next letters may be meant for another widget.
        for part in re.findall(r"[^\n\t]+|[\n\t]", text):
            self._send("type", "--", part.replace("\n", "\r"))

    def fill(self, name, text, role=None):
        """Replaces what a field holds."""
        field = self.click(name, role or "text")
        self.key("ctrl+a")
        self.type(text)
        self.wait(lambda: self.text(field) == text, f"{name!r} to hold {text!r}")

    def tab_to(self, name, role=None, key="Tab"):
        """Presses Tab until that widget has the focus."""
        node = self.find(name, role)
        for _ in range(80):
            if any(has_state(part, "focused") for part in walk(node)):
                return node
            self.key(key)
        raise AssertionError(f"{key} never reaches {name!r}")

    def go_to(self, page):
        self.click(page, "list item", within=self.find("Pages"))

    def menu(self, item, button="Main menu"):
        self.click(button)
        self.click(item)

    def wait_for_chooser(self):
        """Returns the button that accepts the file."""
        self.showed_chooser = True
        return self.wait(
            lambda: self.window().getRoleName() != "frame"
            and next(self.matches(re.compile("^(Save|Open|Select)$"), "push button"), None),
            "a chooser")

    def choose_file(self, path, saving=False):
        """Answers the file chooser that is opening."""
        accept = self.wait_for_chooser()
        chooser = self.window()
        self.key(*([] if saving else ["ctrl+l"]), "ctrl+a")
        self.type(f"{path}\n")

        def answered():
            if chooser not in list(self.root):
                return True
            # It ignores Enter until it has read the folder. Another Enter could reach the window
            # behind it, so the button is pressed instead.
            accept.queryAction().doAction(0)
            return False

        self.wait(answered, "the chooser to close")

    def solve(self):
        """Runs a search to its end, on the Results page."""
        self.go_to("Results")
        self.click(re.compile("^(Find Timetables|Start Afresh)$"), "push button")
        self.find(re.compile(r"^\d+ valid timetables?[,.]"), "label")

    def unnamed(self):
        """The roles and places of the interactive widgets on screen that have no name."""
        def look():
            return [[(node.getRoleName(), node.name, extents(node)) for node in walk(self.window())
                     if node.getRoleName() in INTERACTIVE and not is_named(node)]]

        return self.wait(look, "a look in which no widget goes away")[0]

    def dump(self):
        """What is on screen, to see while writing a test."""
        return "\n".join(f"{node.getRoleName()}: {node.name!r}" for node in walk(self.window())
                         if is_named(node) or node.getRoleName() in INTERACTIVE)

    def screenshot(self, path):
        """Waits for the screen to stand still, unless something on it keeps moving."""
        frames = []

        def still():
            self.catch_up()
            frames.append(hash(capture()))
            return frames[-4:] == frames[-1:] * 4 or len(frames) == 10

        self.wait(still, "the screen to stand still")
        save_screen(path)


def run_case(case):
    app = App(tempfile.mkdtemp(dir=os.environ["HR_TEST_HOME"]))
    try:
        case(app)
        if app.process is not None:
            app.quit()
        return None
    except Exception:
        # Long enough for the whole report of a sanitizer.
        log = app.log.read_text(errors="replace")[-30_000:] if app.log.exists() else ""
        report = traceback.format_exc() + log
        save_screen(BUILD / f"failed-{case.__name__}.png")
        return report
    finally:
        if app.process is not None:
            app.process.kill()
            app.process.wait()


def main():
    """Runs the functions of the calling script whose names start with test_, and reports in TAP."""
    cases = [case for name, case in vars(sys.modules["__main__"]).items()
             if name.startswith("test_") and (len(sys.argv) < 2 or name in sys.argv[1:])]
    failed = False
    print(f"1..{len(cases)}")
    for number, case in enumerate(cases, 1):
        report = run_case(case)
        print(f"{'not ok' if report else 'ok'} {number} {case.__name__}")
        for line in (report or "").splitlines():
            print("#", line)
        failed = failed or report is not None
    sys.exit(int(failed))
