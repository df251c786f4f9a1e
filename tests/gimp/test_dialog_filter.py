"""The live filter in Chiaro's dialog, and in the one that GIMP makes for it."""
import numpy as np
from gi.repository import Gimp

from desktop import find_window, focus, screenshot, wait_for, xdotool
from support import add_path, add_text, canvas_pixels, contour, flattened, main, rectangle, style
from window import WindowCase, press, run_from_search

LIVE = "Apply as live filter"


def values(layer, *names):
    [effect] = layer.get_filters()
    return [effect.get_config().get_property(name) for name in names]


class Live(WindowCase):
    def accept_filter(self, dialog, layer):
        """The preview has the font's own outlines, where the filter has to trace them."""
        preview = dialog.picture(self.image)
        dialog.close("OK")
        errors = np.abs(flattened(self.image) - preview).max(axis=2)
        self.assertLess(errors[canvas_pixels(layer)[..., 3] == 1].mean(), 6)
        self.assertEqual(len(self.image.get_layers()), 2)

    def test_apply_edit_and_undo(self):
        text = add_text(self.image, "Live", size=150, at=(15, 60))
        plain = flattened(self.image)
        dialog = self.open("Chiaro Contour", reset=True)
        dialog.click("Topographic")
        dialog.click(LIVE)
        dialog.wait_for_state(LIVE, "CHECKED")
        screenshot("live")
        self.accept_filter(dialog, text)
        self.assertEqual(values(text, "join", "fit"), ["round", "shape"])
        first = flattened(self.image)

        dialog = self.open("Chiaro Contour")
        dialog.wait_for_state(LIVE, "CHECKED")
        dialog.wait_for_state("Topographic", "CHECKED")
        dialog.click("Outer glow")
        dialog.wait_for_choice("Side", "Outside")
        self.accept_filter(dialog, text)
        self.assertEqual(values(text, "side"), ["outside"])

        for wanted in (first, plain):
            press("ctrl+z")
            wait_for(lambda: np.array_equal(flattened(self.image), wanted), "one step of undo")

    def test_a_filter_reopens_with_its_own_gradient(self):
        text = add_text(self.image, "Live", size=150, at=(15, 60))
        contour(self.image, live=True, width=9.0, gradient=Gimp.Gradient.get_by_name("Golden"))
        before = flattened(self.image)
        dialog = self.open("Chiaro Contour")
        dialog.wait_for_value("Width", 9)
        self.accept_filter(dialog, text)
        self.assert_close(flattened(self.image), before, 0)

    def test_a_path_cannot_be_live(self):
        add_path(self.image, rectangle(100, 50, 300, 250))
        dialog = self.open("Chiaro Contour", reset=True)
        dialog.click(LIVE)
        dialog.find("takes its shape from its layer")
        wait_for(lambda: not dialog.has_state("OK", "SENSITIVE", "button"), "OK to be off")

    def test_gimps_own_dialog(self):
        text = add_text(self.image, "Live", size=150, at=(15, 60))
        Gimp.displays_flush()
        run_from_search("Live Contour")
        focus("^Live Contour Gradient")
        xdotool("key", "alt+o")
        wait_for(lambda: not find_window("^Live Contour Gradient"), "the dialog to close")
        self.assertEqual(values(text, "preset"), ["none"])
        red, _, blue = flattened(self.image)[canvas_pixels(text)[..., 3] == 1].mean(axis=0)
        self.assertGreater(red, blue + 100)

    def test_a_look_in_gimps_own_dialog_sets_the_controls(self):
        """One step down from the Outside that Sticker must show is Both."""
        text = add_text(self.image, "Live", size=150, at=(15, 60))
        Gimp.displays_flush()
        run_from_search("Live Contour")
        focus("^Live Contour Gradient")
        to_look, to_sticker, to_side = 2 * ["Tab"], 10 * ["Down"], 2 * ["Tab"]
        xdotool("key", *to_look, *to_sticker, *to_side, "Down", "alt+o")
        wait_for(lambda: not find_window("^Live Contour Gradient"), "the dialog to close")
        self.assertEqual(values(text, "look", "preset", "side", "join", "fit"),
                         ["none", "none", "both", "round", "letters"])


class LiveStyle(WindowCase):
    def test_reopen_and_undo(self):
        text = add_text(self.image, "Live", size=120, at=(40, 60))
        pictures = [flattened(self.image)]
        for arguments in ({"style": "gold"}, {"style": "varsity", "main_color": "teal"}):
            style(self.image, drawables=[text], live=True, **arguments)
            pictures.append(flattened(self.image))
        custom = values(text, "look", "style")

        dialog = self.open("Chiaro Style")
        dialog.wait_for_state(LIVE, "CHECKED")
        preview = dialog.picture(self.image)
        dialog.close("OK")
        self.assertLess(np.abs(preview - pictures[-1]).mean(), 1)
        self.assertEqual(values(text, "look", "style"), custom)

        for wanted in reversed(pictures):
            press("ctrl+z")
            wait_for(lambda: np.array_equal(flattened(self.image), wanted), "one step of undo")

    def test_gimps_own_dialog(self):
        text = add_text(self.image, "Live", size=120, at=(40, 60))
        Gimp.displays_flush()
        run_from_search("Live Style")
        focus("^Live Style")
        xdotool("key", "Tab", "Tab", "Down")
        screenshot("live-style")
        xdotool("key", "alt+o")
        wait_for(lambda: not find_window("^Live Style"), "the dialog to close")
        self.assertEqual(values(text, "look"), ["arcade"])


main(globals())
