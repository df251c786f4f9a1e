"""The solid fill's procedure, which comes from its table of parameters alone."""
import pathlib
import tempfile

from gi.repository import Gegl, Gio

from support import (FLOAT, Case, add_path, add_text, area, call, canvas_pixels, main, new_image,
                     reloaded, update)


def fill(image, **arguments):
    return call("plug-in-chiaro-fill", image=image, **arguments)


class Fill(Case):
    def test_a_path_is_filled_stored_and_exported(self):
        image = new_image(precision=FLOAT)
        path = add_path(image, [(10, 10), (90, 10), (90, 60), (10, 60)])
        with tempfile.TemporaryDirectory() as folder:
            file = pathlib.Path(folder, "fill.svg")
            layer = fill(image, path=path, color=Gegl.Color.new("#ff0000"),
                         export=Gio.File.new_for_path(str(file)))
            self.assertEqual(file.read_text().count("<path"), 1)
        self.assert_close(canvas_pixels(layer)[30, 30], [1, 0, 0, 1], 1e-6)
        self.assert_close(area(update(reloaded(image))[0]), 4000, 1e-3)

    def test_a_letter_and_its_hole(self):
        image = new_image(precision=FLOAT)
        text = add_text(image, "O")
        self.assert_close(area(fill(image, drawables=[text])) / area(text), 1, 0.02)
        self.assertGreater(area(fill(image, drawables=[text], fill_holes=True)), 1.2 * area(text))


main(globals())
