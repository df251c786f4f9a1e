"""The job of docs/fit.md, in the real windows."""
import pathlib
import re

from gi.repository import Gimp, Gio

from desktop import Dialog, screenshot, wait_for, walk
from support import add_layer, main, new_image, paint, stored_scene, waves
from window import WindowCase, run_from_search

PHOTOGRAPH = pathlib.Path(__file__).resolve().parents[3] / "shared/data/photographs/chelsea.png"


def read_number(dialog, pattern):
    """From the first label that shows and matches."""
    def find():
        found = (re.fullmatch(pattern, node.get_name() or "") for node in walk(dialog.root))
        return next(filter(None, found), None)
    return int(wait_for(find, pattern)[1])


def count_anchors(layer):
    return sum(len(shape["colors"]) for shape in stored_scene(layer)["shapes"])


class Fit(WindowCase):
    def setUp(self):
        if PHOTOGRAPH.exists():
            self.image = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE,
                                        Gio.File.new_for_path(str(PHOTOGRAPH)))
        else:
            self.image = new_image(451, 300)
            paint(self.image.get_layers()[0], waves(451, 300))
        self.display = Gimp.Display.new(self.image)

    def open_fit(self):
        run_from_search("Chiaro Fit Picture")
        return Dialog("^Fit Picture$")

    def test_a_picture_is_fitted_and_retouched(self):
        dialog = self.open_fit()
        dialog.enter("d", "900")
        self.assertLessEqual(read_number(dialog, r"(\d+) nodes, with a likeness of .* dB"), 900)
        for _ in range(2):
            dialog.click("Zoom In", "button")
        dialog.find("400%")
        dialog.click("Hide source", "check box")
        screenshot("fit")
        dialog.close("OK")
        n_fitted = count_anchors(self.wait_for_layers(2))
        self.assertFalse(self.image.get_layers()[1].get_visible())

        dialog = self.open("Chiaro Diffusion")
        self.assertEqual(read_number(dialog, r"(\d+) anchors"), n_fitted)
        screenshot("fit-opened")
        dialog.click("Add Detail")
        dialog.trace([(150, 110), (175, 115), (200, 120)])
        wait_for(lambda: read_number(dialog, r"(\d+) anchors") > n_fitted, "more anchors")
        n_detailed = read_number(dialog, r"(\d+) anchors")
        dialog.settle()
        screenshot("fit-detail")
        dialog.click("Simplify", "button")
        wait_for(lambda: read_number(dialog, r"(\d+) anchors") < 0.82 * n_detailed, "fewer anchors")
        dialog.press("ctrl+z", "n")
        dialog.find(f"{n_detailed} anchors")
        self.accept(dialog)
        self.assertEqual(count_anchors(self.wait_for_layers(2)), n_detailed)

    def test_a_fit_is_stopped_or_kept_early(self):
        dialog = self.open_fit()
        dialog.enter("d", "9000")
        wait_for(lambda: read_number(dialog, r"Fitting (\d+) nodes…") > 500, "a first result")
        dialog.click("Stop", "button")
        n_stopped = read_number(dialog, r"(\d+) nodes, with a likeness of .* dB")
        self.assertLess(n_stopped, 9000)
        dialog.close("Cancel")
        self.assertEqual(len(self.image.get_layers()), 1)

        dialog = self.open_fit()
        dialog.close("OK")
        self.assertGreater(count_anchors(self.wait_for_layers(2)), 20)

        # With a fit selected, its original is fitted again.
        name = self.image.get_layers()[1].get_name()
        for n_layers in (3, 4):
            dialog = self.open_fit()
            dialog.find(f"From the layer “{name}”.")
            dialog.close("OK")
            self.assertEqual(self.wait_for_layers(n_layers), self.image.get_layers()[0])

    def test_drawn_shapes_take_a_hidden_layers_colors(self):
        layer = add_layer(self.image, "Red")
        paint(layer, waves(451, 300) * (1, 0, 0, 1))
        layer.set_visible(False)
        dialog = self.open("Chiaro Diffusion", reset=True)
        dialog.press("r")
        dialog.drag((100, 60), (300, 220))
        dialog.choose("Sample layer", "Red")
        dialog.click("Fit Colors", "button")
        dialog.wait_for_choice("Sample layer", "None")
        dialog.settle()
        self.assert_close(self.accept(dialog)[140, 200], (128, 0, 0), 25)


main(globals())
