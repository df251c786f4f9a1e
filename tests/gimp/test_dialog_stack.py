"""The preview shows the result at its place among the layers, with the source as it will be."""
import numpy as np
from gi.repository import Gimp

from desktop import screenshot, wait_for
from support import add_layer, add_text, contour, flattened, main, paint
from window import WindowCase, press

HIDE = "Hide source"


class Stack(WindowCase):
    def add_box(self, name, color, box, parent=None):
        return paint(add_layer(self.image, name, parent), color, box)

    def tick(self, dialog, is_on):
        dialog.click(HIDE, "check box")
        wait_for(lambda: dialog.has_state(HIDE, "CHECKED", "check box") == is_on, "the check box")

    def test_under_other_layers_with_the_source_hidden(self):
        text = add_text(self.image, "Hide", size=130, at=(15, 60))
        self.add_box("Opaque", (1, 0, 0, 1), (0, 100, 400, 15))
        self.add_box("Glass", (0, 0, 1, 0.5), (0, 125, 400, 15))
        self.add_box("Ink", (1, 0.8, 0.3, 1), (0, 150, 400, 15)).set_mode(Gimp.LayerMode.MULTIPLY)
        self.image.set_selected_layers([text])
        before = flattened(self.image)

        # A glow lies outside the letters, so nothing but hiding takes those away.
        dialog = self.open("Chiaro Contour", reset=True)
        dialog.click("Outer glow")
        text.set_lock_visibility(True)
        self.tick(dialog, True)
        dialog.find("cannot be hidden")
        self.assertFalse(dialog.has_state("OK", "SENSITIVE", "button"))
        self.tick(dialog, False)
        text.set_lock_visibility(False)
        self.tick(dialog, True)
        dialog.press("b")
        self.assert_close(dialog.picture(self.image), before, 0)
        dialog.press("b")
        screenshot("stack")
        self.accept(dialog)
        self.assertFalse(text.get_visible())

        press("ctrl+z")
        wait_for(lambda: len(self.image.get_layers()) == 5, "one step of undo")
        self.assertTrue(text.get_visible())

    def test_a_reopened_layer_in_a_group_shows_its_source_again(self):
        group = Gimp.GroupLayer.new(self.image, "Group")
        self.image.insert_layer(group, None, 0)
        group.set_opacity(80)
        text = add_text(self.image, "Old", size=130, at=(15, 60), parent=group)
        layer = contour(self.image, drawables=[text], hide_source=True)
        layer.set_opacity(60)
        layer.add_mask(layer.create_mask(Gimp.AddMaskType.WHITE))
        paint(layer.get_mask(), (0, 0, 0, 1), (60, 120, 40, 30))
        text.set_text("Newer")
        self.image.set_selected_layers([layer])
        before = flattened(self.image)

        dialog = self.open("Chiaro Contour")
        dialog.wait_for_state(HIDE, "CHECKED", "check box")
        dialog.choose("Mode", "Paint")
        self.assertTrue(dialog.has_state(HIDE, "CHECKED", "check box"))
        self.tick(dialog, False)
        self.accept(dialog)
        self.assertTrue(text.get_visible())
        self.assertGreater(layer.get_width(), 350)

        press("ctrl+z")
        wait_for(lambda: np.array_equal(flattened(self.image), before), "one step of undo")
        self.assertFalse(text.get_visible())


main(globals())
