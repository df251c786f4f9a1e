"""A run that ends while it sends its tiles leaves the image and its undo history sound."""
import contextlib
import os
import pathlib
import signal
import threading

from gi.repository import Gimp

from desktop import plug_in_processes, wait_for, xdotool
from support import (Refused, add_path, contour, extent, main, names, pixels, record, rectangle,
                     redraw, snapshot, update)
from window import WindowCase, press

SIDE = 8000
CANCEL_BUTTON = (1062, 742)
SAMPLE = (0, 0, 600, 600)


def kill(process):
    os.kill(process, signal.SIGKILL)


def abort(process):
    """As GLib does when memory runs out. Under a real limit, a run may need no more, and finish."""
    os.kill(process, signal.SIGABRT)


def cancel(process):
    """With the button in GIMP's status bar, while the plug-in holds still."""
    os.kill(process, signal.SIGSTOP)
    for _ in range(100):
        xdotool("mousemove", *CANCEL_BUTTON, "click", 1, "sleep", 0.3)
        if not plug_in_processes():
            return
    os.kill(process, signal.SIGCONT)


class Interrupted(WindowCase):
    def setUp(self):
        super().setUp()
        Gimp.message_set_handler(Gimp.MessageHandlerType.CONSOLE)
        self.image.resize(SIDE, SIDE, 0, 0)
        self.path = add_path(self.image, rectangle(0, 0, SIDE, SIDE))

    def interrupt(self, run, stop):
        """Each tile takes a few writes to GIMP, and no run makes this many for anything else."""
        def watch():
            while not done.wait(0.002):
                for process in plug_in_processes():
                    with contextlib.suppress(OSError):
                        counts = pathlib.Path(f"/proc/{process}/io").read_text().split()
                        if int(counts[counts.index("syscw:") + 1]) > 1000:
                            return stop(int(process))

        done = threading.Event()
        watcher = threading.Thread(target=watch)
        watcher.start()
        try:
            self.assertRaises(Refused, run, self.image)
        finally:
            done.set()
            watcher.join()

    def test_a_new_layer(self):
        for stop in (kill, abort, cancel):
            self.image.clean_all()
            before = snapshot(self.image), names(self.image.get_layers())
            self.interrupt(contour, stop)
            self.assertEqual((snapshot(self.image), names(self.image.get_layers())), before)
            self.assertFalse(self.image.is_dirty())
        press("ctrl+z")
        wait_for(lambda: not self.image.get_paths(), "the step before to be undone")

    def test_an_update(self):
        redraw(self.path, rectangle(50, 50, 500, 500))
        layer = contour(self.image)
        redraw(self.path, rectangle(0, 0, SIDE, SIDE))
        before = pixels(layer, SAMPLE).tobytes(), record(layer)

        for stop in (kill, abort, cancel):
            self.interrupt(update, stop)
            self.assertEqual((pixels(layer, SAMPLE).tobytes(), record(layer)), before)
            press("ctrl+z")
            wait_for(lambda: extent(layer) == (50, 50, 450, 450), "the old size")
            self.assertEqual((pixels(layer, SAMPLE).tobytes(), record(layer)), before)

        # It does not count as painted on.
        self.interrupt(update, kill)
        redraw(self.path, rectangle(10, 10, 90, 90))
        update(self.image)
        self.assertEqual(extent(layer), (10, 10, 80, 80))


main(globals())
