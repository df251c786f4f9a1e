"""The editor on a layer that holds a list of objects."""
import json

import numpy as np

from desktop import screenshot, wait_for, xdotool
from support import call, canvas_pixels, main, stored_scene
from window import GREEN, RED, WindowCase, press

SCENE = {"version": 2, "width": 400, "height": 300, "objects": [
    {"name": "Ground", "mode": "diffusion-mesh",
     "shapes": [{"path": "M40 50H240V250H40Z", "colors": 4 * ["red"]}]},
    {"name": "Bevel", "mode": "contour", "blend-mode": "multiply", "contour": {"width": 30},
     "shapes": "Ground"},
    {"name": "Details", "opacity": 0.5, "objects": [
        {"mode": "paint", "shapes": [{"path": "M280 50H380V250H280Z"}]}]},
]}


class Objects(WindowCase):
    def test_only_the_chosen_object_changes(self):
        layer = call("plug-in-chiaro-scene", image=self.image, scene=json.dumps(SCENE))
        before, pixels = stored_scene(layer), canvas_pixels(layer)

        dialog = self.open("Chiaro Paint")
        dialog.wait_for_choice("Mode", "Diffusion mesh")
        dialog.click("Details", "table cell")
        dialog.wait_for_value("Object opacity", 50)
        self.assertFalse(dialog.has_state("Mode", "SENSITIVE", "combo box"))
        dialog.click("Paint 4", "table cell")
        dialog.wait_for_choice("Kind", "Linear")
        self.accept(dialog)
        self.assert_close(canvas_pixels(layer), pixels, 0)
        self.assertEqual(stored_scene(layer), before)

        dialog = self.open("Chiaro Paint")
        dialog.press("F7", "Up")
        dialog.wait_for_choice("Blend mode", "Multiply")
        dialog.wait_for_value("Width", 30)
        dialog.wait_for_color((100, 100), RED)
        dialog.enter("w", 100)
        dialog.wait_for_color((90, 110), (128, 0, 0))
        screenshot("objects")
        dialog.click("Details", "table cell")
        dialog.click("Visible", "check box")
        dialog.wait_for_color((330, 150), GREEN)
        xdotool("key", "ctrl+z")
        dialog.wait_for_state("Visible", "CHECKED", "check box")
        self.accept(dialog)
        before["objects"][1]["contour"]["width"] = 100
        self.assertEqual(stored_scene(layer), before)
        self.assertEqual(len(self.image.get_layers()), 2)

        press("ctrl+z")
        wait_for(lambda: np.array_equal(canvas_pixels(layer), pixels), "GIMP's undo")


main(globals())
