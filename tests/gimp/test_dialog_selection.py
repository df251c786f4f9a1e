"""Editing several things at once, and nodes that sample a layer."""
import json

from gi.repository import Atspi

from desktop import find_window, focus, screenshot, wait_for, xdotool
from support import add_layer, add_path, main, paint, rectangle, scene, stored_scene
from window import BLUE, RED, WindowCase

SQUARE = rectangle(100, 50, 300, 250)
HEX = "Color as hexadecimal"


def wait_for_text(dialog, name, text):
    role = "text" if name == HEX else "spin button"
    wait_for(lambda: Atspi.Text.get_text(dialog.find(name, role), 0, -1) == text,
             f"{name} to show “{text}”")


class Selections(WindowCase):
    def test_a_mesh_samples_until_a_node_is_colored(self):
        add_path(self.image, SQUARE)
        photo = paint(add_layer(self.image, "Photo"), (1, 0, 0, 1))
        paint(photo, (0, 0, 1, 1), (180, 130, 40, 40))
        paint(photo, (0, 0, 1, 1), (320, 250, 80, 50))
        photo.set_visible(False)
        dialog = self.open("Chiaro Diffusion", reset=True)
        dialog.choose("Sample layer", "Photo")
        dialog.wait_for_color((200, 150), RED)
        dialog.click_at((200, 150), count=2)
        dialog.find("The node at 200, 150")
        wait_for_text(dialog, HEX, "0000ff")
        dialog.drag((300, 250), (350, 280))
        dialog.find("The node at 350, 280")
        dialog.wait_for_color((350, 280), BLUE)
        self.assertEqual(dialog.choice("Sample layer"), "Photo")

        dialog.enter("y", 50)
        dialog.wait_for_choice("Sample layer", "None")
        dialog.press("ctrl+a")
        wait_for_text(dialog, HEX, "")
        wait_for_text(dialog, "Opacity", "Mixed")
        screenshot("mixed-colors")

        # Passing through the controls changes nothing.
        dialog.enter("h", "")
        dialog.enter("y", "x")
        dialog.press()
        wait_for_text(dialog, HEX, "")
        wait_for_text(dialog, "Opacity", "Mixed")

        # These are the first node's values.
        dialog.enter("h", "ff0000")
        dialog.wait_for_color((200, 150), RED)
        wait_for_text(dialog, "Opacity", "Mixed")
        dialog.enter("y", 100)
        wait_for_text(dialog, HEX, "ff0000")
        wait_for_text(dialog, "Opacity", "100")
        self.accept(dialog)
        self.assert_close(stored_scene(self.wait_for_layers(3))["shapes"][0]["colors"],
                          5 * [[1, 0, 0, 1]], 1e-4)

    def test_mixed_curves_edges_and_vertices(self):
        add_path(self.image, [(50, 80), (350, 80)], [(50, 220), (350, 220)], closed=False)
        dialog = self.open("Chiaro Shading", reset=True)
        dialog.click_at((120, 220))
        dialog.find("1 curve")
        dialog.enter("g", -40)
        dialog.press("t")
        dialog.wait_for_choice("Curve type", "Slope (smooth)")
        dialog.press("ctrl+a")
        wait_for_text(dialog, "Height", "Mixed")
        self.assertEqual(dialog.find("Curve type", "combo box").get_n_selected_children(), 0)
        self.assertEqual(dialog.choice("Side"), "Automatic")
        screenshot("mixed-curves")
        dialog.enter("g", 20)
        wait_for_text(dialog, "Height", "20.0")
        dialog.click("Curve type", "combo box")
        dialog.click("Boundary (sharp)", "menu item")
        dialog.wait_for_choice("Curve type", "Boundary (sharp)")
        dialog.click_at((120, 220))
        dialog.find("1 curve")
        self.assertEqual((dialog.value("Height"), dialog.choice("Curve type")),
                         (20, "Boundary (sharp)"))

        dialog.choose("Mode", "Blend")
        dialog.press("ctrl+a")
        wait_for_text(dialog, HEX, "")
        dialog.enter("h", "000000")
        dialog.wait_for_color((220, 200), (0, 0, 0))

        dialog.choose("Mode", "Paint")
        dialog.choose("Kind", "Triangle lattice")
        dialog.press("ctrl+a")
        wait_for_text(dialog, "Position in gradient", "Mixed")
        dialog.enter("p", 0)
        wait_for_text(dialog, HEX, "000000")
        dialog.discard()

    def test_one_number_of_mixed_profiles(self):
        curves = [{"right": {"profile": 2 * [profile], "color": 2 * [color]}} for profile, color
                  in (([0.1, 1, 0.4, 0], "red"), ([0.2, 1, 0.9, 0], "blue"))]
        layer = scene(self.image, scene=json.dumps({
            "version": 1, "width": 400, "height": 300, "mode": "shading-curves",
            "shading-curves": {"apply": "color", "side": "right", "base": "regions"},
            "shapes": [{"path": "M50,80 H350 M50,220 H350", "curves": curves}]}))
        dialog = self.open("Chiaro Shading")
        dialog.press("ctrl+a")
        dialog.unfold("More settings")
        wait_for_text(dialog, "Near x", "Mixed")
        wait_for_text(dialog, "Near y", "1.00")
        screenshot("mixed-profiles")
        dialog.find("Near x", "spin button").grab_focus()
        xdotool("key", "ctrl+a", "type", "0.1\t")
        wait_for_text(dialog, "Near x", "0.10")

        dialog.click("Near y", "spin button", down=-0.8)
        chooser = focus("^Color$")
        dialog.enter("n", "ff0000")
        xdotool("key", "alt+o")
        wait_for(lambda: find_window("^Color$") != chooser, "the chooser to close")
        focus("^Chiaro$")
        dialog.close("OK")
        self.assert_close([curve["right"]["color"]
                           for curve in stored_scene(layer)["shapes"][0]["curves"]],
                          [1, 0, 0, 1], 1e-4)
        self.assert_close([curve["right"]["profile"][0]
                           for curve in stored_scene(layer)["shapes"][0]["curves"]],
                          [[0.1, 1, 0.4, 0], [0.1, 1, 0.9, 0]], 1e-6)


main(globals())
