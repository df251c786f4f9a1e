"""Materials, the ball of lights and the areas of flat art in the dialog."""
import numpy as np

from cartoon import EYE, NOSE, add_face, add_matcap, areas
from desktop import children, drag, extents, focus, screen_part, screenshot, wait_for, xdotool
from support import add_text, canvas_pixels, contour, main, stored_scene
from window import WindowCase


def pick(dialog, name, option):
    """From a list that does not stay on what is picked."""
    combo = dialog.find(name, "combo box")
    combo.select_child([item.get_name() for item in children(combo.get_child_at_index(0))]
                       .index(option))


def scroll_to_end(dialog):
    pane = dialog.find("Output", "combo box")
    while pane.get_role_name() != "scroll pane":
        pane = pane.get_parent()
    bar = children(pane)[-1]
    bar.set_current_value(bar.get_maximum_value())


class Inflating(WindowCase):
    def stored(self):
        return stored_scene(self.image.get_selected_layers()[0])

    def choose_material(self, dialog, name):
        dialog.click("Material", "toggle button")
        cells = [extents(node) for node in children(dialog.find("Materials"))]
        wait_for(lambda: len({screen_part(box)[10:45].tobytes() for box in cells}) == len(cells),
                 "a thumbnail of each material")
        dialog.click(name, "list item")
        dialog.settle()
        screenshot("materials")
        xdotool("key", "Escape")

    def test_a_material_under_two_lights(self):
        text = add_text(self.image, "Go", size=220, at=(15, 20))
        dialog = self.open("Chiaro Contour", reset=True)
        dialog.choose("Surface", "Inflate")
        self.choose_material(dialog, "Copper")
        dialog.wait_for_value("Roughness", 0.26)

        dialog.unfold("Output and light")
        x, y = dialog.place("Lights", "drawing area")
        drag((x - 10, y - 10), (x + 26, y))
        dialog.wait_for_value("Light angle", 0, 2)
        dialog.wait_for_value("Light elevation", 60, 2)
        xdotool("mousemove", x, y + 45, "keydown", "shift", "click", 1, "keyup", "shift")
        dialog.wait_for_state("Second light", "CHECKED")
        screenshot("lights")
        dialog.press("ctrl+z")
        wait_for(lambda: not dialog.has_state("Second light", "CHECKED"), "the light to go")
        dialog.press("ctrl+y")
        self.accept(dialog)

        by_hand, settings = self.image.get_layers()[0], self.stored()["contour"]
        self.assertAlmostEqual(settings["light-2-angle"], 270, delta=2)
        lights = {key: settings[key] for key in ("light-angle", "light-elevation", "light-2-angle",
                                                 "light-2-elevation")}
        by_name = contour(self.image, drawables=[text], surface="inflate", material="copper",
                          light_2=True, **lights)
        self.assert_close(canvas_pixels(by_hand), canvas_pixels(by_name), 1.5 / 255)

    def test_a_matcap_from_a_layer(self):
        add_matcap(self.image)
        self.image.set_selected_layers([add_text(self.image, "Go", size=220, at=(15, 20))])
        dialog = self.open("Chiaro Contour", reset=True)
        dialog.click("Puffy", "toggle button")
        dialog.click("Material", "toggle button")
        pick(dialog, "Matcap", "Sphere")
        dialog.wait_for_choice("Matcap", "The chosen picture")
        xdotool("key", "Escape")
        self.accept(dialog)
        self.assertRegex(self.stored()["contour"]["material"], "^data:image/png")
        self.assertLess(canvas_pixels(self.image.get_layers()[0])[..., 2].max(), 0.05)

    def test_glass_does_not_show_its_text(self):
        text = add_text(self.image, "Go", size=220, at=(15, 20))
        dialog = self.open("Chiaro Contour", reset=True)
        dialog.click("Jelly", "toggle button")
        dialog.click("Neon", "toggle button")
        dialog.wait_for_state("Neon", "CHECKED", "toggle button")
        self.assertFalse(dialog.has_state("Hide source", "CHECKED"))
        dialog.click("Glass", "toggle button")
        shown = dialog.picture(self.image)
        screenshot("glass")
        dialog.click("Apply as live filter")
        dialog.wait_for_state("Apply as live filter", "CHECKED")
        self.assert_close(dialog.picture(self.image), shown, 1)
        dialog.click("Apply as live filter")
        self.accept(dialog)
        self.assertFalse(text.get_visible())

    def test_a_texture_from_a_pattern(self):
        add_text(self.image, "Go", size=220, at=(15, 20))
        dialog = self.open("Chiaro Contour", reset=True)
        dialog.click("Puffy", "toggle button")
        dialog.unfold("Output and light")
        smooth = dialog.picture(self.image)
        scroll_to_end(dialog)
        pick(dialog, "Texture", "From a pattern…")
        focus("^Texture$")
        xdotool("sleep", 0.5, "getactivewindow", "mousemove", "--window", "%1", 90, 110, "click", 1)
        dialog.wait_for_choice("Texture", "The chosen picture")
        screenshot("texture")
        xdotool("key", "alt+o")
        focus("^Chiaro$")
        self.assertGreater(np.abs(self.accept(dialog) - smooth).max(), 30)
        self.assertRegex(self.stored()["contour"]["texture"], "^data:image/png")

    def test_a_cartoon_in_one_click_and_its_areas(self):
        add_face(self.image)
        dialog = self.open("Chiaro Contour", reset=True)
        self.assertIsNone(dialog.look_for("Flatten") or dialog.look_for("Color tolerance"))
        dialog.click("Soft toy")
        dialog.wait_for_choice("Source", "Flat art: each color")
        dialog.find("Color tolerance")
        swollen = dialog.picture(self.image)

        dialog.click("Flatten")
        dialog.click_at(NOSE)
        dialog.press("u")
        dialog.click_at(EYE)
        dialog.hover(NOSE)
        screenshot("areas")
        self.assertGreater(np.abs(self.accept(dialog) - swollen)[85:115, 85:115].max(), 20)
        self.assertEqual(sorted(area.get("rise", 1) for area in areas(self.stored())), [0, 1, 1.5])

        dialog = self.open("Chiaro Contour")
        dialog.press("m")
        dialog.click_at(EYE)
        self.accept(dialog)
        self.assertEqual(sum(area.get("merged", False) for area in areas(self.stored())), 1)

    def test_a_bevel_effect_takes_a_material(self):
        add_text(self.image, "Go", size=220, at=(15, 20))
        dialog = self.open("Chiaro Style", reset=True)
        dialog.click("Bevel", "table cell")
        self.choose_material(dialog, "Pearl")
        screenshot("style-material")
        self.accept(dialog)
        self.assertEqual(self.stored()["style"]["style"]["effects"][-1]["material"], "pearl")


main(globals())
