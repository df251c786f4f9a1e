"""Works GIMP's windows as a user does: by keys and clicks, reading them through AT-SPI."""
import contextlib
import os
import pathlib
import subprocess
import time

import gi

gi.require_version("Atspi", "2.0")
from gi.repository import Atspi, GLib  # noqa: E402

PATIENCE = 30


def wait_for(condition, what):
    deadline = time.monotonic() + PATIENCE
    while time.monotonic() < deadline:
        while GLib.MainContext.default().iteration(False):
            pass
        try:
            if result := condition():
                return result
        except GLib.Error:
            pass  # A window closed while it was being read.
        time.sleep(0.1)
    screenshot("timeout")
    raise AssertionError(f"gave up waiting for {what}")


def xdotool(*arguments):
    return subprocess.run(["xdotool", *map(str, arguments)], capture_output=True,
                          text=True).stdout.strip()


def find_window(title):
    return xdotool("search", "--onlyvisible", "--name", title).split("\n")[0]


def plug_in_is_running():
    program = os.path.join(os.environ["GIMP3_DIRECTORY"], "plug-ins", "chiaro").encode()
    for command in pathlib.Path("/proc").glob("[0-9]*/cmdline"):
        with contextlib.suppress(OSError):
            if command.read_bytes().startswith(program):
                return True
    return False


def focus(title):
    window = wait_for(lambda: find_window(title), f"the window {title}")
    wait_for(lambda: xdotool("windowactivate", window, "getactivewindow") == window, "the focus")
    return window


def screenshot(name):
    """Saves the screen as an XWD file if CHIARO_SCREENSHOTS names a folder."""
    if folder := os.environ.get("CHIARO_SCREENSHOTS"):
        with open(os.path.join(folder, name + ".xwd"), "wb") as file:
            file.write(screen_dump())


def screen_dump():
    with open(os.path.join(os.environ["CHIARO_TEST_DIR"], "Xvfb_screen0"), "rb") as file:
        return file.read()


def screen_color(x, y):
    dump = screen_dump()
    header, row, n_colors = (int.from_bytes(dump[at:at + 4], "big") for at in (0, 48, 76))
    start = header + 12 * n_colors + y * row + 4 * x
    return tuple(dump[start:start + 3][::-1])


def walk(node):
    yield node
    for index in range(node.get_child_count()):
        if child := node.get_child_at_index(index):
            yield from walk(child)


def application(name):
    desktop = Atspi.get_desktop(0)
    desktop.clear_cache()
    for index in range(desktop.get_child_count()):
        child = desktop.get_child_at_index(index)
        if child and child.get_name() == name:
            return child
    return None


class Dialog:
    """Chiaro's dialog, once it has opened."""

    def __init__(self):
        focus("^Chiaro$")
        self.root = wait_for(lambda: application("chiaro"), "the dialog's widgets")

    def find(self, text, role=None):
        def search():
            # Turning the cache off instead would let libatspi deadlock.
            self.root.clear_cache()
            return next((node for node in walk(self.root)
                         if text in (node.get_name() or "")
                         and role in (None, node.get_role_name())
                         and node.get_state_set().contains(Atspi.StateType.SHOWING)), None)
        return wait_for(search, f"the widget {text}")

    def has_state(self, text, state):
        return self.find(text).get_state_set().contains(getattr(Atspi.StateType, state))

    def place(self, text, role=None, across=0.5, down=0.5):
        box = self.find(text, role).get_extents(Atspi.CoordType.SCREEN)
        return int(box.x + box.width * across), int(box.y + box.height * down)

    def click(self, text, role=None, **where):
        xdotool("mousemove", *self.place(text, role, **where), "click", 1)

    def wait_for_preview(self, color, **where):
        place = self.place("Preview", **where)
        wait_for(lambda: max(abs(a - b) for a, b in zip(screen_color(*place), color)) <= 8,
                 f"the preview to show {color}")

    def close(self, button):
        self.click(button, "button")
        wait_for(lambda: not plug_in_is_running(), "the plug-in to end")
        wait_for(lambda: not find_window("^Chiaro$") and not application("chiaro"),
                 "the dialog to close")
