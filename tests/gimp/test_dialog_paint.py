"""The paint mode's page and handles, worked with pointer and keys."""
import numpy as np

from desktop import find_window, focus, screenshot, wait_for, walk
from support import add_layer, add_path, flattened, main, paint, rectangle, snapshot, stored_scene
from window import BLUE, RED, WHITE, WindowCase, press

SQUARE = rectangle(100, 50, 300, 250)
GRAY = (128, 128, 128)


class Paints(WindowCase):
    def start(self, kind, *strokes):
        add_path(self.image, *(strokes or [SQUARE]))
        dialog = self.open("Chiaro Paint", reset=True)
        dialog.choose("Kind", kind)
        return dialog

    def stored(self):
        return stored_scene(self.image.get_layers()[0])["paint"]

    def test_linear(self):
        dialog = self.start("Linear")
        dialog.wait_for_color((200, 100), GRAY)
        dialog.drag((300, 150), (200, 150))
        dialog.wait_for_color((150, 100), GRAY)
        dialog.press("shift+Left", "shift+Left")
        dialog.wait_for_color((140, 100), GRAY)
        dialog.press("Escape")
        dialog.drag((150, 100), (150, 140))
        dialog.wait_for_color((250, 120), GRAY)
        dialog.choose("Spread", "Repeat")
        dialog.wait_for_color((250, 200), GRAY)
        screenshot("paint-linear")
        self.accept(dialog)
        self.assert_close(self.stored()["points"], [[150, 100], [150, 140]], 1)

        dialog = self.open("Chiaro Paint")
        dialog.click("Fit to Shape", "button")
        dialog.wait_for_color((125, 100), GRAY)
        self.accept(dialog)
        self.assertNotIn("points", self.stored())

    def test_mesh(self):
        """Edit, OK, save, reload, reopen, find the edit, change it, undo."""
        dialog = self.start("Coons patches", rectangle(80, 60, 320, 240))
        before = snapshot(self.image)
        dialog.drag((60, 40), (340, 260))
        dialog.enter("h", "ff0000")
        dialog.wait_for_color((200, 150), RED)
        dialog.click_at((160, 120))
        dialog.enter("h", "0000ff")
        dialog.drag((160, 120), (140, 100))
        dialog.drag((167, 100), (180, 80))
        if not dialog.has_state("Bicubic", "CHECKED", "check box"):
            dialog.click("Bicubic", "check box")
        dialog.wait_for_color((131, 108), BLUE, 40)
        screenshot("paint-mesh")
        first = self.accept(dialog)
        self.assertEqual(snapshot(self.image), before)
        self.assertEqual(self.stored()["colors"][5], [0, 0, 1, 1])
        self.assert_close(self.stored()["points"][21:23], [[140, 100], [180, 80]], 1)

        self.reload()
        dialog = self.open("Chiaro Contour")
        dialog.wait_for_choice("Kind", "Coons patches")
        self.assert_close(dialog.picture(self.image), first, 0)
        dialog.enter("w", 6)
        dialog.press("Tab", "c", "shift+Up", "c", "c")
        dialog.enter("h", "white")
        dialog.wait_for_color((80, 60), WHITE)
        second = self.accept(dialog)
        self.assertEqual((len(self.stored()["colors"]), len(self.image.get_layers())), (28, 2))
        self.assertEqual(self.stored()["colors"][0], [1, 1, 1, 1])
        self.assertAlmostEqual(self.stored()["points"][1][1], 50)
        self.assertGreater(np.abs(second - first).max(), 20)
        press("ctrl+z")
        wait_for(lambda: np.abs(flattened(self.image) - first).max() <= 1, "GIMP's undo")

    def test_stops(self):
        dialog = self.start("Linear")
        dialog.wait_for_color((200, 100), GRAY)
        dialog.click_at((150, 150), count=2)
        dialog.wait_for_value("Position", 25, 1)
        dialog.drag((150, 150), (240, 160))
        dialog.wait_for_value("Position", 70, 1)
        dialog.wait_for_color((240, 100), (64, 64, 64))

        dialog.click_at((300, 150))
        dialog.wait_for_value("Position", 100)
        dialog.click_at((240, 150), count=2)
        focus("Stop Color")
        dialog.enter("n", "ff0000")
        dialog.wait_for_color((114, 100), (26, 0, 0))
        next(node for node in walk(dialog.find("Stop Color", "dialog"))
             if node.get_name() == "OK").do_action(0)
        wait_for(lambda: not find_window("Stop Color"), "the color")
        focus("^Chiaro$")
        screenshot("paint-stops")

        dialog.press("Delete")
        dialog.wait_for_color((200, 100), GRAY)
        dialog.press("ctrl+z")
        dialog.wait_for_color((240, 100), RED)
        dialog.choose("Kind", "Radial")
        dialog.wait_for_color((200, 249), RED, 12)
        screenshot("paint-radial-stops")
        self.assert_close(self.accept(dialog)[248, 200, :3], RED, 12)

    def test_new_lines(self):
        dialog = self.start("Coons patches", rectangle(80, 60, 320, 240))
        dialog.click_at((110, 90), count=2)
        dialog.wait_for_value("Rows", 4)
        dialog.wait_for_value("Columns", 4)
        dialog.press("a")
        dialog.click_at((200, 180))
        dialog.wait_for_value("Columns", 5)
        dialog.enter("h", "ff0000")
        dialog.wait_for_color((205, 190), (218, 40, 40), 30)
        dialog.hover((280, 150))
        screenshot("paint-new-lines")
        dialog.press("ctrl+z", "ctrl+z")
        dialog.wait_for_value("Columns", 4)
        dialog.wait_for_color((200, 200), GRAY)
        self.accept(dialog)
        self.assertEqual((self.stored()["rows"], len(self.stored()["colors"])), (4, 25))
        self.assert_close(self.stored()["points"][3], [110, 60], 1)

    def test_sampling_and_texture(self):
        photo = paint(add_layer(self.image, "Photo"), (0, 0, 1, 1))
        photo.set_visible(False)
        dialog = self.start("Triangle lattice")
        dialog.choose("Sample layer", "Photo")
        dialog.wait_for_color((210, 130), BLUE)
        dialog.click_at((100, 50))
        dialog.enter("p", 1)
        dialog.wait_for_choice("Sample layer", "None")
        dialog.wait_for_color((133, 58), (98, 98, 255), 20)
        dialog.wait_for_color((210, 130), BLUE)
        screenshot("paint-lattice")

        dialog.choose("Kind", "Texture")
        dialog.wait_for_color((200, 130), GRAY)
        dialog.choose("Texture", "Photo")
        dialog.wait_for_color((200, 130), BLUE)
        screenshot("paint-texture")
        first = self.accept(dialog)
        dialog = self.open("Chiaro Paint")
        dialog.wait_for_choice("Texture", "Photo")
        self.assert_close(dialog.picture(self.image), first, 0)
        dialog.choose("Texture", "None")
        dialog.wait_for_color((200, 130), GRAY)
        dialog.discard()


main(globals())
