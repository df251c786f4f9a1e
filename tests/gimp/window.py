"""What the tests of the dialog share: an image in a window, and GIMP's menus."""
import itertools
import os
import pathlib
import time

from gi.repository import Gegl, Gimp

from desktop import (Dialog, ask_to_close, find_window, focus, plug_in_processes, translated,
                     wait_for, wait_for_the_end, walk, xdotool)
from support import Case, flattened, new_image, reloaded

BLACK, WHITE, GREEN, RED = (0, 0, 0), (255, 255, 255), (0, 160, 80), (255, 0, 0)
BLUE = (0, 0, 255)
KEYS = {"Chiaro Contour": "F9", "Chiaro Diffusion": "F3", "Chiaro Shading": "F7",
        "Chiaro Blend": "F4", "Chiaro Paint": "F5", "Chiaro Style": "F12",
        "Chiaro Solid": "F2"}


def press(*keys):
    focus("GIMP$")
    xdotool("key", *keys)


def close_messages():
    """Warnings stay on top of the windows that the next test opens."""
    if window := find_window("^GIMP Message$"):
        ask_to_close(window)
        wait_for(lambda: find_window("^GIMP Message$") != window, "the message to close")


def run_from_search(words):
    rounds = itertools.count()

    # The list fills when GIMP is idle, and Return does nothing until then. A busy GIMP may also
    # lose the first keys, so the words are typed again now and then.
    def try_once():
        if next(rounds) % 20 == 0:
            focus("Search Actions")
            xdotool("key", "ctrl+a", "type", words)
        else:
            xdotool("key", "Return")
        time.sleep(0.5)
        return not find_window("Search Actions")

    press("slash")
    wait_for(try_once, "the search")


def run_entry(words):
    """By the key that desktop.sh gave it, which is quicker than a search; else by a search."""
    if words in KEYS:
        press(KEYS[words])
    else:
        run_from_search(words)


def open_from_search(words="Chiaro Contour"):
    run_from_search(words)
    return Dialog()


def wait_until_gimp_is_idle():
    """GIMP 3.0.4 lets go of the layer that a plug-in returned only when it is idle, and crashes if
    the image has been closed by then. Its main thread sleeps once it has nothing left to do."""
    status, n_asleep = pathlib.Path(f"/proc/{os.getppid()}/stat"), 0
    deadline = time.monotonic() + 10
    while n_asleep < 8 and time.monotonic() < deadline:
        time.sleep(0.01)
        n_asleep = n_asleep + 1 if status.read_text().rpartition(")")[2].split()[0] == "S" else 0


class WindowCase(Case):
    def setUp(self):
        self.image = new_image(400, 300)
        Gimp.context_push()
        Gimp.context_set_background(Gegl.Color.new("#00a050"))
        self.image.get_layers()[0].fill(Gimp.FillType.BACKGROUND)
        Gimp.context_pop()
        self.display = Gimp.Display.new(self.image)

    def tearDown(self):
        wait_for_the_end(close_windows=True)
        close_messages()
        self.close_image()

    def close_image(self):
        self.image.clean_all()
        wait_until_gimp_is_idle()
        self.display.delete()

    def wait_for_layers(self, count):
        """Returns the newest, once the plug-in has finished it."""
        wait_for(lambda: len(self.image.get_layers()) == count and not plug_in_processes(),
                 f"{count} layers")
        return max(self.image.get_layers(), key=Gimp.Item.get_id)

    def reset(self, dialog):
        dialog.click("Reset", "button")
        dialog.click("Factory Defaults", "button")

    def open(self, words, reset=False, factor=1):
        run_entry(words)
        dialog = Dialog(factor=factor)
        if reset:
            self.reset(dialog)
        dialog.show_actual_size(self.image)
        return dialog

    def select_background(self):
        self.image.set_selected_layers(self.image.get_layers()[-1:])

    def reload(self):
        """Saves the image as XCF, and shows what is loaded from that instead."""
        image = reloaded(self.image)
        self.close_image()
        self.image, self.display = image, Gimp.Display.new(image)

    def choose_file(self, dialog, key, title, path):
        """`key` may be a widget's name and role instead."""
        dialog.click(*key) if isinstance(key, tuple) else dialog.press(key)
        window = focus(title)
        chooser = dialog.find(title, "file chooser")
        xdotool("key", "ctrl+l")
        wait_for(dialog.focused_entry, "the file's name").set_text_contents(str(path))
        accept = [node for node in walk(chooser) if node.get_name() in ("Open", "Save")
                  and node.get_role_name() == "button"][-1]

        # The chooser does nothing until it has read the folder.
        def has_closed():
            if find_window(title) != window:
                return True
            accept.do_action(0)
            return time.sleep(0.5)

        wait_for(has_closed, "the file chooser to close")

    def accept(self, dialog):
        """Presses OK, and checks that the image then is what the canvas showed."""
        shown = dialog.picture(self.image)
        dialog.close(translated("_OK"))
        self.assert_close(flattened(self.image), shown, 1)
        return shown
