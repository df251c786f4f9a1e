"""The preview shows the result at its place among the layers, with the source as it will be."""
import numpy as np
from gi.repository import Gegl, Gimp

from desktop import screenshot, wait_for
from support import (add_layer, add_path, add_text, color_at, contour, flattened, main, paint,
                     rectangle, shade)
from window import BLACK, GREEN, WindowCase, press

HIDE = "Hide source"
IN_THE_H = (39, 172)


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
        add_path(self.image, rectangle(300, 240, 340, 270)).set_visible(True)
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
        for source, color in (("Visible paths", BLACK), ("Automatic", GREEN)):
            dialog.choose("Source", source)
            dialog.wait_for_color(IN_THE_H, color)
        dialog.press("q")
        self.assert_close(dialog.picture(self.image), before, 0)
        dialog.press("q")
        screenshot("stack")
        self.accept(dialog)
        self.assertFalse(text.get_visible())

        press("ctrl+z")
        wait_for(lambda: len(self.image.get_layers()) == 5, "one step of undo")
        self.assertTrue(text.get_visible())

    def test_a_reopened_layer_in_a_group_shows_its_source_again(self):
        # In 8 bits GIMP would round the group's own pixels on the way. And where a channel is near
        # 0, one 8-bit step of the canvas's alpha would be several of the screen's.
        self.image.convert_precision(Gimp.Precision.U16_NON_LINEAR)
        paint(self.image.get_layers()[0], (0.5, 0.75, 0.6, 1))
        group = Gimp.GroupLayer.new(self.image, "Group")
        self.image.insert_layer(group, None, 0)
        group.set_opacity(80)
        text = add_text(self.image, "Old", size=130, at=(15, 60), parent=group)
        text.set_color(Gegl.Color.new("#ff8080"))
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

    def test_reopening_follows_a_hidden_group_and_a_hidden_mask(self):
        group = Gimp.GroupLayer.new(self.image, "Group")
        self.image.insert_layer(group, None, 0)
        member = self.add_box("Member", (1, 0, 0, 1), (20, 20, 100, 50), group)
        masked = self.add_box("Masked", (1, 0, 0, 1), (20, 120, 200, 50))
        masked.add_mask(masked.create_mask(Gimp.AddMaskType.WHITE))
        layer = shade(self.image, drawables=[masked, group], source="layers", extent=5.0,
                      hide_source=True)
        paint(member, (0, 0, 1, 1), (200, 20, 100, 50))
        paint(masked.get_mask(), (0, 0, 0, 1), (20, 120, 100, 50))
        self.image.set_selected_layers([layer])

        self.accept(self.open("Chiaro Shading"))
        self.assert_close(color_at(layer, 250, 45), (0, 0, 1, 1), 0.01)
        self.assertEqual([color_at(layer, x, 145)[3] for x in (70, 170)], [0, 1])
        self.assertFalse(group.get_visible() or masked.get_visible())


main(globals())
