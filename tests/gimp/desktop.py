"""Works GIMP's windows as a user does: by keys and clicks, reading them through AT-SPI."""
import collections
import contextlib
import ctypes
import functools
import gettext
import mmap
import os
import pathlib
import re
import signal
import struct
import subprocess
import time

import gi
import numpy as np

gi.require_version("Atspi", "2.0")
from gi.repository import Atspi, GLib  # noqa: E402

PATIENCE = int(os.environ.get("CHIARO_PATIENCE", 60))

Box = collections.namedtuple("Box", "x y width height")


@functools.cache
def catalog():
    """Chiaro's, and after it libgimp's. In English it changes nothing."""
    if "CHIARO_LOCALE" not in os.environ:
        return gettext.NullTranslations()
    language = [os.environ["CHIARO_LOCALE"]]
    folder = os.path.join(os.environ["GIMP3_DIRECTORY"], "plug-ins", "chiaro", "locale")
    found = gettext.translation("chiaro", folder, language)
    found.add_fallback(gettext.translation("gimp30-libgimp", languages=language))
    return found


def translated(text):
    """As the screen shows it, without the mark of a mnemonic."""
    return catalog().gettext(text).replace("_", "")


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
    screenshot(f"timeout-{int(time.monotonic()) % 1000}")
    raise AssertionError(f"gave up waiting for {what}")


def with_keycode(word):
    """With the newest keymaps, xdotool adds a modifier to a function key that is given by name."""
    return re.sub(r"^F([1-9])$", lambda key: str(66 + int(key[1])), str(word))


@contextlib.contextmanager
def x_display():
    """Xlib, and a connection to the screen."""
    x = ctypes.CDLL("libX11.so.6")
    x.XOpenDisplay.restype = ctypes.c_void_p
    display = ctypes.c_void_p(x.XOpenDisplay(None))
    try:
        yield x, display
    finally:
        x.XCloseDisplay(display)


def is_on_a_tooltip():
    """Whether the window under the pointer is one. It cannot go while the server is held."""
    window, types = ctypes.c_ulong(), ctypes.POINTER(ctypes.c_ulong)()
    spare, any_type = ctypes.byref(ctypes.c_ulong()), ctypes.c_ulong(0)
    with x_display() as (x, display):
        x.XGrabServer(display)
        x.XQueryPointer(display, ctypes.c_ulong(x.XDefaultRootWindow(display)), spare,
                        ctypes.byref(window), *5 * [spare])
        if window:
            kind = ctypes.c_ulong(x.XInternAtom(display, b"_NET_WM_WINDOW_TYPE", False))
            x.XGetWindowProperty(display, window, kind, ctypes.c_long(0), ctypes.c_long(1), False,
                                 any_type, *4 * [spare], ctypes.byref(types))
        return bool(types) and types[0] == x.XInternAtom(display, b"_NET_WM_WINDOW_TYPE_TOOLTIP",
                                                         False)


def xdotool(*arguments):
    # A hand gives a tooltip time to go. A pointer that jumps may land on it, and lose the click.
    if len(arguments) > 3 and arguments[0] == "mousemove" and arguments[1] != "--window":
        xdotool(*arguments[:3])
        wait_for(lambda: not is_on_a_tooltip(), "the tooltip to go")
        arguments = arguments[3:]
    return subprocess.run(["xdotool", *map(with_keycode, arguments)], capture_output=True,
                          text=True).stdout.strip()


def find_window(title):
    return xdotool("search", "--onlyvisible", "--name", title).split("\n")[0]


def ask_to_close(window):
    """As its close button does. Alt+F4 would close GIMP if the window had just gone."""
    client_message, to_window_manager = 33, ctypes.c_long(1 << 19 | 1 << 20)
    with x_display() as (x, display):
        event = struct.pack("iLiPLLi", client_message, 0, True, 0, int(window),
                            x.XInternAtom(display, b"_NET_CLOSE_WINDOW", False), 32)
        x.XSendEvent(display, ctypes.c_ulong(x.XDefaultRootWindow(display)), False,
                     to_window_manager, ctypes.create_string_buffer(event, 192))


def plug_in_processes():
    program = os.path.join(os.environ["GIMP3_DIRECTORY"], "plug-ins", "chiaro").encode()
    found = []
    for command in pathlib.Path("/proc").glob("[0-9]*/cmdline"):
        with contextlib.suppress(OSError):
            if command.read_bytes().startswith(program):
                found.append(command.parent.name)
    return found


def wait_for_the_end(close_windows=False):
    """Until the plug-in has quit, and has left the screen and the accessibility bus."""
    def has_ended():
        processes = plug_in_processes()
        if close_windows and find_window(f"^{translated('Unsaved Work')}$"):
            root = application("chiaro")
            for node in walk(root) if root and not root.clear_cache() else []:
                if node.get_name() == translated("_Discard"):
                    node.do_action(0)
            return False
        for process in processes if close_windows else []:
            for window in xdotool("search", "--all", "--onlyvisible", "--pid", process).split():
                ask_to_close(window)
        return not processes

    try:
        wait_for(has_ended, "the plug-in to end")
    finally:
        # One that hangs must not fail the tests that follow.
        for process in plug_in_processes():
            os.kill(int(process), signal.SIGKILL)
    wait_for(lambda: not find_window("^Chiaro$") and not application("chiaro"),
             "the dialog to close")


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
        return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)


def screen_pixels():
    """Rows of RGB pixels, which go on changing with the screen."""
    dump = screen_dump()
    header, width, height, n_colors = (int.from_bytes(dump[at:at + 4], "big")
                                       for at in (0, 16, 20, 76))
    pixels = np.frombuffer(dump, np.uint8, 4 * width * height, header + 12 * n_colors)
    return pixels.reshape(height, width, 4)[..., 2::-1]


def screen_color(x, y):
    return tuple(screen_pixels()[y, x].astype(int))


def screen_part(box):
    return screen_pixels()[box.y:box.y + box.height, box.x:box.x + box.width].astype(int)


def children(node):
    return [node.get_child_at_index(index) for index in range(node.get_child_count())]


def walk(node):
    """The widgets that are showing."""
    yield node
    for child in children(node):
        if child and child.get_state_set().contains(Atspi.StateType.SHOWING):
            yield from walk(child)


def descendants(node):
    """Also those that GTK takes not to be showing, as it may in a panel that has scrolled."""
    for child in filter(None, children(node)):
        yield child
        yield from descendants(child)


def extents(node, factor=1):
    """In the screen's pixels, once the widget has been laid out and has stopped moving."""
    boxes = [None]

    def is_still():
        box = node.get_extents(Atspi.CoordType.SCREEN)
        boxes.append(Box(*(factor * value for value in (box.x, box.y, box.width, box.height))))
        return box.width > 1 and boxes[-1] == boxes[-2] and boxes[-1]

    return wait_for(is_still, "the layout")


def application(name):
    desktop = Atspi.get_desktop(0)
    desktop.clear_cache()
    for child in children(desktop):
        if child and child.get_name() == name:
            return child
    return None


class Dialog:
    """Chiaro's dialog, once it has opened. Each of GTK's pixels is `factor` of the screen's."""

    def __init__(self, title="^Chiaro$", factor=1):
        self.factor = factor
        self.window = focus(title)
        self.root = wait_for(lambda: application("chiaro"), "the dialog's widgets")
        self.corner = None

    def look_for(self, text, role=None):
        # Turning the cache off instead would let libatspi deadlock.
        self.root.clear_cache()
        return next((node for node in walk(self.root)
                     if text in (node.get_name() or "") and role in (None, node.get_role_name())),
                    None)

    def find(self, text, role=None):
        return wait_for(lambda: self.look_for(text, role), f"the widget {text}")

    def has_state(self, text, state, role=None):
        return self.find(text, role).get_state_set().contains(getattr(Atspi.StateType, state))

    def wait_for_state(self, text, state, role=None):
        wait_for(lambda: self.has_state(text, state, role), f"{text} to be {state}")

    def focused_entry(self):
        self.root.clear_cache()
        return next((node for node in walk(self.root) if node.get_role_name() == "text"
                     and node.get_state_set().contains(Atspi.StateType.FOCUSED)), None)

    def value(self, text):
        return self.find(text, "spin button").get_current_value()

    def wait_for_value(self, text, value, tolerance=0.01):
        wait_for(lambda: abs(self.value(text) - value) <= tolerance, f"{text} to be {value}")

    def choice(self, text):
        return self.find(text, "combo box").get_selected_child(0).get_name()

    def wait_for_choice(self, text, option):
        wait_for(lambda: self.choice(text) == option, f"{text} to be {option}")

    def choose(self, text, option):
        """Without opening the menu, in which keys and the pointer race on a busy machine."""
        self.wait_for_state(text, "SENSITIVE", "combo box")
        combo = self.find(text, "combo box")
        combo.select_child([item.get_name() for item in children(combo.get_child_at_index(0))]
                           .index(option))
        self.wait_for_choice(text, option)

    def unfold(self, title):
        self.click(title, across=0.1)
        self.wait_for_state(title, "EXPANDED")

    def box(self, text, role=None):
        return extents(self.find(text, role), self.factor)

    def place(self, text, role=None, across=0.5, down=0.5):
        box = self.box(text, role)
        return int(box.x + box.width * across), int(box.y + box.height * down)

    def click(self, text, role=None, **where):
        xdotool("mousemove", *self.place(text, role, **where), "click", 1)

    def enter(self, mnemonic, text):
        xdotool("key", f"alt+{mnemonic}", "ctrl+a", "type", "--", f"{text}\t")

    def press(self, *keys):
        """On the canvas."""
        xdotool("key", "F6", *keys)

    def hint(self):
        """The label under the canvas."""
        return self.find(translated("Canvas"), "canvas").get_relation_set()[0].get_target(0)

    def settle(self):
        wait_for(lambda: not self.look_for(translated("Refining…")), "the final picture")

    def show_actual_size(self, image):
        """Centers the image at 100%, after which its coordinates can be used."""
        self.press("ctrl+shift+j", "1")
        box = self.box(translated("Canvas"), "canvas")
        self.corner = (box.x + box.width // 2 - image.get_width() // 2,
                       box.y + box.height // 2 - image.get_height() // 2)
        self.find(translated("Actual Size, from %s") % (translated("%.*f%%") % (0, 100)))
        self.settle()

    def at(self, point):
        return self.corner[0] + point[0], self.corner[1] + point[1]

    def hover(self, point):
        xdotool("mousemove", *self.at(point))

    def click_at(self, point, count=1, shift=False):
        xdotool("mousemove", *self.at(point), *["keydown", "shift"] * shift,
                "click", "--repeat", count, "--delay", 30, 1, *["keyup", "shift"] * shift)

    def drag(self, start, end):
        drag(self.at(start), self.at(end))

    def trace(self, points, closed=False):
        """Drags along a smooth curve through the points, as a hand would."""
        ends = ([points[-1], *points, *points[:2]] if closed
                else [points[0], *points, points[-1]])
        knots, moves = np.array(ends, float), []
        for a, b, c, d in zip(knots, knots[1:], knots[2:], knots[3:]):
            for t in np.linspace(0, 1, 12)[1:]:
                p = b + t / 2 * (c - a + t * (2 * a - 5 * b + 4 * c - d
                                              + t * (3 * (b - c) + d - a)))
                moves += ["sleep", 0.002, "mousemove", *self.at(np.rint(p).astype(int))]

        # The X server drops moves until the window manager has passed the press on.
        xdotool("mousemove", *self.at(points[0]), "mousedown", 1, "sleep", 0.2, *moves,
                "mouseup", 1)

    def pick(self, text):
        """From the menu that is open."""
        self.click(text, "menu item")

    def wait_for_color(self, point, color, tolerance=8):
        self.wait_for_screen(self.at(point), color, tolerance)

    def wait_for_preview(self, color, **where):
        self.wait_for_screen(self.place(translated("Canvas"), "canvas", **where), color, 8)

    def wait_for_screen(self, place, color, tolerance):
        wait_for(lambda: np.abs(np.subtract(screen_color(*place), color)).max() <= tolerance,
                 f"the canvas to show {color}")

    def toggle_handles(self):
        """Returns when the screen shows that, and so everything that was done before."""
        xdotool("mousemove", 0, 0)
        button = translated("Handles")
        was_on, box = self.has_state(button, "CHECKED"), self.box(button)
        before = screen_part(box)
        self.press("shift+h")
        wait_for(lambda: self.has_state(button, "CHECKED") != was_on
                 and not np.array_equal(screen_part(box), before), "the overlay to change")

    def picture(self, image):
        """What the canvas shows of the whole image once it is final, without the overlay."""
        self.toggle_handles()
        self.settle()
        status = extents(self.hint().get_parent().get_child_at_index(1), self.factor)
        wait_for(lambda: not np.ptp(screen_part(status), axis=(0, 1)).any(), "the last frame")
        x, y = self.corner
        pixels = screen_pixels()[y:y + image.get_height(), x:x + image.get_width()].astype(int)
        self.toggle_handles()
        return pixels

    def close(self, button):
        self.click(button, "button")
        wait_for_the_end()

    def discard(self):
        self.click("Cancel", "button")
        Dialog("Unsaved Work").close("Discard")


def drag(start, end, button=1):
    middle = [(a + b) // 2 for a, b in zip(start, end)]
    xdotool("mousemove", *start, "mousedown", button, "sleep", 0.05, "mousemove", *middle,
            "sleep", 0.05, "mousemove", *end, "sleep", 0.05, "mouseup", button)
