"""The editor on a layer that holds a list of objects."""
import json
import subprocess

import numpy as np
from gi.repository import Gimp, Gio

from desktop import focus, screenshot, wait_for, xdotool
from support import (SCRATCH, add_layer, call, canvas_pixels, fill, flattened, main, premultiplied,
                     stored_scene)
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
        dialog.click("Visible", "toggle button")
        dialog.wait_for_color((330, 150), GREEN)
        xdotool("key", "ctrl+z")
        dialog.wait_for_state("Visible", "CHECKED", "toggle button")
        self.accept(dialog)
        before["objects"][1]["contour"]["width"] = 100
        self.assertEqual(stored_scene(layer), before)
        self.assertEqual(len(self.image.get_layers()), 2)

        press("ctrl+z")
        wait_for(lambda: np.array_equal(canvas_pixels(layer), pixels), "GIMP's undo")

    def test_a_shared_texture_outlasts_a_change_of_mode(self):
        fill(add_layer(self.image, "Cloth"), "red").set_visible(False)
        shape = {"path": "M40 50H240V250H40Z", "texture": "Cloth",
                 "uv": [[0, 0], [1, 0], [1, 1], [0, 1]]}
        layer = call("plug-in-chiaro-scene", image=self.image, scene=json.dumps({
            **SCENE, "objects": [{"mode": "diffusion-mesh", "shapes": [shape]},
                                 {"mode": "diffusion-mesh", "shapes": 1}]}))

        dialog = self.open("Chiaro Paint")
        dialog.choose("Mode", "Contour gradient")
        self.assert_close(self.accept(dialog)[100, 100], RED, 1)
        changed = stored_scene(layer)["objects"][0]
        self.assertEqual((changed["mode"], changed["shapes"][0]["texture"]), ("contour", "Cloth"))

    def test_files_hold_every_object(self):
        layer = call("plug-in-chiaro-scene", image=self.image, scene=json.dumps(SCENE))
        saved, pdf, png = (SCRATCH / f"list.{ending}" for ending in ("json", "pdf", "png"))

        dialog = self.open("Chiaro Paint")
        dialog.click("Bevel", "table cell")
        for key, title, file in ("ctrl+s", "Save Scene", saved), ("ctrl+e", "Export as", pdf):
            self.choose_file(dialog, key, title, file)
            wait_for(file.exists, "the file")
            focus("^Chiaro$")
        self.accept(dialog)

        self.assertEqual(json.loads(saved.read_text()), stored_scene(layer))
        subprocess.run(["mutool", "draw", "-w", "400", "-o", png, pdf], check=True,
                       capture_output=True)
        image = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, Gio.File.new_for_path(str(png)))
        colors = premultiplied(layer)
        on_white = 255 * (colors[..., :3] + 1 - colors[..., 3:])
        self.assertLess(np.abs(flattened(image) - on_white).max(axis=2).mean(), 1)


main(globals())
