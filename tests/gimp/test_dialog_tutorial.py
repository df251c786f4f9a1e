"""The two drawing jobs of docs/tutorial.md. Its pictures are these screenshots."""
import pathlib

from gi.repository import Gimp, Gio

from desktop import screenshot
from support import call, flattened, main, new_image, stored_scene
from window import WindowCase

CAT = pathlib.Path(__file__).resolve().parents[2] / "docs/examples/cat.svg"

# Each node, and where its handle is dragged to.
APPLE = [((280, 160), None), ((390, 140), (440, 158)), ((462, 290), (458, 370)),
         ((350, 460), (310, 475)), ((210, 460), (165, 440)), ((98, 290), (96, 220)),
         ((170, 140), (215, 122))]
LEAF = [((296, 112), None), ((340, 50), (372, 28)), ((440, 36), None), ((385, 104), (350, 122))]


def rgb(text):
    return tuple(bytes.fromhex(text))


class Tutorial(WindowCase):
    def setUp(self):
        self.n_shots = 0

    def show(self, image):
        self.image, self.display = image, Gimp.Display.new(image)

    def look(self, dialog, name):
        dialog.settle()
        self.n_shots += 1
        screenshot(f"{name}-{self.n_shots}")

    def draw(self, dialog, outline):
        for node, handle in outline:
            dialog.drag(node, handle or node)
        dialog.click_at(outline[0][0])

    def color(self, dialog, point, color):
        dialog.settle()
        dialog.enter("h", color)
        dialog.wait_for_color(point, rgb(color))

    def add(self, dialog, mode):
        dialog.click("Add Object", "button")
        dialog.pick(mode)
        dialog.wait_for_choice("Mode", mode)

    def test_an_apple_from_an_empty_image(self):
        self.show(new_image(560, 500))
        dialog = self.open("Chiaro Solid")
        self.look(dialog, "apple")
        self.draw(dialog, APPLE)
        self.color(dialog, (280, 300), "d8302a")
        self.look(dialog, "apple")

        self.add(dialog, "Shading curves")
        dialog.press("p")
        dialog.trace([(410, 90), (545, 240), (490, 490), (260, 510), (70, 440), (250, 400),
                      (375, 280)], closed=True)
        dialog.enter("x", 90)
        dialog.enter("g", -60)
        self.look(dialog, "apple")
        dialog.trace([(215, 165), (280, 188), (345, 165)])
        dialog.enter("x", 40)
        self.look(dialog, "apple")
        dialog.press("e")
        dialog.drag((150, 190), (230, 280))
        dialog.enter("g", 45)
        dialog.enter("x", 45)
        self.look(dialog, "apple")

        self.add(dialog, "Solid fill")
        dialog.press("p")
        dialog.trace([(280, 172), (284, 125), (305, 78)])
        self.color(dialog, (284, 125), "5a3418")
        self.look(dialog, "apple")

        self.add(dialog, "Diffusion mesh")
        dialog.press("b")
        self.draw(dialog, LEAF)
        self.color(dialog, (365, 70), "2f7d32")
        dialog.press("n")
        dialog.click_at((340, 50))
        dialog.enter("h", "b5dc5a")
        self.look(dialog, "apple")
        apple = self.accept(dialog)
        parts = stored_scene(self.image.get_layers()[0])["objects"]
        self.assertEqual([part["mode"] for part in parts],
                         ["fill", "shading-curves", "fill", "diffusion-mesh"])
        self.assertLess(apple[400, 380, 0], 140)
        self.assertGreater(apple[235, 190, 1], 120)
        self.assert_close(apple[470, 480], (255, 255, 255), 0)

    def test_a_cartoon_with_a_dozen_strokes(self):
        self.show(call("plug-in-chiaro-import-svg", file=Gio.File.new_for_path(str(CAT))))
        flat = flattened(self.image)
        dialog = self.open("Chiaro Shading")
        self.look(dialog, "cat")
        dialog.press("p")
        dialog.trace([(385, 140), (440, 130), (430, 260), (300, 300), (200, 268), (320, 250),
                      (380, 205)], closed=True)
        self.look(dialog, "cat")
        dialog.enter("x", 8)
        dialog.trace([(365, 335), (385, 290), (415, 400), (385, 450), (345, 440)], closed=True)
        dialog.trace([(215, 335), (190, 305), (280, 300), (330, 318), (270, 350)], closed=True)
        dialog.trace([(308, 360), (335, 330), (340, 470), (295, 470)], closed=True)
        dialog.trace([(335, 295), (350, 255), (390, 280), (320, 335)], closed=True)
        dialog.trace([(400, 425), (450, 410), (470, 360), (505, 380), (460, 455), (390, 450)],
                     closed=True)
        dialog.trace([(250, 250), (300, 250), (325, 215), (350, 240), (290, 280)], closed=True)
        dialog.trace([(200, 158), (205, 130), (240, 135), (242, 160), (220, 152)], closed=True)
        dialog.trace([(320, 158), (325, 130), (360, 135), (362, 160), (340, 152)], closed=True)
        self.look(dialog, "cat")
        dialog.trace([(205, 125), (240, 103), (290, 96)])
        dialog.enter("g", 45)
        dialog.enter("x", 18)
        dialog.trace([(200, 345), (186, 385), (190, 420)])
        dialog.trace([(212, 284), (230, 295), (252, 301)])
        self.look(dialog, "cat")
        shaded = self.accept(dialog)
        self.assertEqual(len(stored_scene(self.image.get_layers()[0])["shapes"]), 12)

        # The loops ran over the sky and the ink, which are as they were.
        for color in "cfe9f5", "2a1c18":
            is_kept = (flat == rgb(color)).all(axis=2)
            self.assert_close(shaded[is_kept], flat[is_kept], 2)
        self.assertLess(shaded[200, 395, 0], flat[200, 395, 0] - 40)
        self.assertGreater(shaded[103, 245, 2], flat[103, 245, 2] + 60)


main(globals())
