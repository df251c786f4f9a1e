"""Each run is one step of undo. Only GIMP's window can undo."""
from gi.repository import Gimp

from desktop import wait_for
from support import (add_path, add_text, contour, copy_style, extent, main, mesh, paste_style,
                     pixels, record, rectangle, redraw, snapshot, style, to_paths, update)
from window import WindowCase, press


class Undo(WindowCase):
    def state(self):
        return snapshot(self.image), [
            (extent(layer), pixels(layer).tobytes(), layer.get_lock_alpha(), layer.get_visible(),
             layer.get_mask() and pixels(layer.get_mask()).tobytes(),
             layer.is_text_layer() or record(layer))
            for layer in self.image.get_layers()[:-1]]

    def assert_one_step(self, run):
        before = self.state()
        run()
        after = self.state()
        self.assertNotEqual(after, before)
        for key, wanted in (("ctrl+z", before), ("ctrl+y", after)):
            press(key)
            # The state is read only once the step is over, as layers may go meanwhile.
            wait_for(lambda: len(self.image.get_layers()) == len(wanted[1]) + 1, key)
            wait_for(lambda: self.state() == wanted, key)

    def test_an_update_of_two_layers_that_grow(self):
        path = add_path(self.image, rectangle(50, 50, 100, 100))
        masked, locked = contour(self.image), mesh(self.image)
        masked.add_mask(masked.create_mask(Gimp.AddMaskType.WHITE))
        locked.set_lock_alpha(True)
        self.image.select_ellipse(Gimp.ChannelOps.REPLACE, 40, 40, 30, 30)
        redraw(path, rectangle(70, 20, 300, 200))
        self.assert_one_step(lambda: update(self.image))

    def test_pasting_a_style_on_three_layers(self):
        texts = [add_text(self.image, "ABCD"[i], at=(20 + 90 * i, 50)) for i in range(4)]
        copy_style(self.image, drawables=[style(self.image, drawables=texts[:1], style="comic")])
        style(self.image, drawables=texts[1:2], style="neon")
        self.assert_one_step(lambda: paste_style(self.image, drawables=texts[1:]))

    def test_making_paths_of_two_layers(self):
        layers = [contour(self.image, drawables=[add_text(self.image, letter)]) for letter in "AB"]
        self.assert_one_step(lambda: to_paths(self.image, drawables=layers))


main(globals())
