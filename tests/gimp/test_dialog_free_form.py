"""The background of docs/tutorial.md, whose picture is one of these screenshots, and strokes."""
import pathlib

from gi.repository import Gimp

from desktop import screenshot
from support import main, new_image, stored_scene
from window import WindowCase

CURVES = pathlib.Path(__file__).resolve().parents[1] / "fuzz/inputs/curves/crossing.xml"
POINTS = [(110, 80), (560, 70), (330, 350), (90, 330), (560, 320)]
FIRST_COLORS = [(255, 125, 158), (255, 204, 115), (125, 107, 242), (107, 217, 237), (255, 148, 107)]


class FreeForm(WindowCase):
    def setUp(self):
        self.image = new_image(640, 400)
        self.display = Gimp.Display.new(self.image)

    def test_five_clicks_make_a_background(self):
        dialog = self.open("Chiaro Diffusion")
        screenshot("background-empty")
        for point in POINTS:
            dialog.click_at(point)
        dialog.settle()
        screenshot("background")
        picture = self.accept(dialog)
        for (x, y), color in zip(POINTS, FIRST_COLORS):
            self.assert_close(picture[y, x], color, 2)
        self.assert_close(picture[0, 0], FIRST_COLORS[0], 12)

    def test_a_palette_is_shuffled_and_drawn_on(self):
        dialog = self.open("Chiaro Diffusion")
        dialog.click("Lagoon", "button")
        dialog.settle()
        dialog.click("Shuffle", "button")
        dialog.settle()
        dialog.press("p")
        dialog.trace([(-10, 260), (180, 200), (400, 270), (650, 190)])
        dialog.press("l")
        dialog.enter("h", "ffffff")
        dialog.settle()
        screenshot("stroke")
        picture = self.accept(dialog)
        self.assert_close(picture[196, 180], (255, 255, 255), 20)
        self.assertLess(picture[206, 180, 0], 200)

        scene = stored_scene(self.image.get_layers()[0])
        self.assertEqual(scene["diffusion-mesh"]["seed"], 1)
        self.assertEqual(scene["blend-space"], "oklab")

    def test_colors_come_from_the_image_and_the_palette(self):
        dialog = self.open("Chiaro Diffusion")
        dialog.click("From Palette", "button")
        dialog.wait_for_choice("Fill", "The whole canvas")
        dialog.click("From Image", "button")
        dialog.settle()
        self.assert_close(self.accept(dialog), (255, 255, 255), 1)
        self.assertEqual(len(stored_scene(self.image.get_layers()[0])["shapes"][0]["colors"]), 6)

    def test_a_selection_is_the_domain(self):
        self.image.select_ellipse(Gimp.ChannelOps.REPLACE, 120, 50, 400, 300)
        dialog = self.open("Chiaro Diffusion")
        dialog.press("o")
        dialog.click_at((200, 200))
        dialog.click_at((440, 200))
        dialog.settle()
        screenshot("selection")
        picture = self.accept(dialog)
        self.assert_close(picture[200, 124], FIRST_COLORS[0], 12)
        self.assert_close(picture[200, 516], FIRST_COLORS[1], 12)
        self.assert_close(picture[60, 130], (255, 255, 255), 0)

    def test_a_drawing_opens(self):
        dialog = self.open("Chiaro Diffusion")
        self.choose_file(dialog, "ctrl+o", "Open Scene", CURVES)
        dialog.wait_for_choice("Surface", "Membrane")
        dialog.settle()
        screenshot("curves")
        dialog.show_actual_size(self.image)
        self.assertLess(self.accept(dialog)[20, 620].max(), 200)
        self.assertIn("right-colors", stored_scene(self.image.get_layers()[0])["shapes"][0])


main(globals())
