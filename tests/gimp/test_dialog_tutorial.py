"""The steps of docs/tutorial.md, from an empty image. Its pictures are these screenshots."""
import numpy as np
from gi.repository import Gimp

from desktop import Dialog, drag, focus, screen_pixels, screenshot, wait_for, xdotool
from support import flattened, main, names, new_image, snapshot
from window import WindowCase, press, run_from_search

# Each anchor, and where its handle is dragged to.
APPLE = [((280, 160), None), ((390, 140), (440, 158)), ((462, 290), (458, 370)),
         ((350, 470), (310, 485)), ((210, 470), (165, 450)), ((98, 290), (96, 220)),
         ((170, 140), (215, 122))]
LEAF = [((280, 168), None), ((318, 70), (353, 44)), ((430, 40), None), ((385, 112), (350, 134))]


class Tutorial(WindowCase):
    def setUp(self):
        self.image = new_image(560, 520)
        self.display = Gimp.Display.new(self.image)

    def find_image_on_screen(self):
        def find():
            is_white = (screen_pixels() == 255).all(axis=2)
            columns, rows = (np.flatnonzero(is_white.sum(axis) > 400) for axis in (0, 1))
            return len(columns) >= 558 and len(rows) >= 518 and (columns[0] - 1, rows[0] - 1)

        press("1")
        return wait_for(find, "the image")

    def draw(self, corner, outline):
        n_paths = len(self.image.get_paths())
        press("m", "b")
        for anchor, handle in outline:
            drag(np.add(corner, anchor), np.add(corner, handle or anchor))
        xdotool("mousemove", *np.add(corner, outline[0][0]), "keydown", "ctrl", "click", 1,
                "keyup", "ctrl")
        wait_for(lambda: len(self.image.get_paths()) > n_paths, "the path")
        path = self.image.get_selected_paths()[0]
        wait_for(lambda: path.stroke_get_points(path.get_strokes()[0])[2], "the path to close")
        return path

    def color(self, dialog, point, color, count=1):
        dialog.click_at(point, count)
        dialog.find("The node at")
        dialog.enter("h", color)
        dialog.wait_for_color(point, tuple(bytes.fromhex(color)))

    def shade_the_apple(self):
        dialog = self.open("Chiaro Diffusion")
        dialog.click_at((280, 300))
        dialog.find("7 nodes")
        dialog.click("Recent color d3241f")
        dialog.drag((520, 250), (180, 510))
        dialog.find("3 nodes")
        dialog.click("Recent color 6b0f1a")
        dialog.wait_for_color((280, 478), (0x6b, 0x0f, 0x1a))
        dialog.settle()
        screenshot("tutorial-shadow")

        self.color(dialog, (280, 160), "8a3a14")
        self.color(dialog, (170, 140), "f0642e")
        self.color(dialog, (270, 300), "d3241f", count=2)
        self.color(dialog, (170, 340), "d3241f", count=2)
        self.color(dialog, (195, 230), "ffd9b8", count=2)
        dialog.settle()
        screenshot("tutorial-highlight")
        self.accept(dialog)

    def shade_the_leaf(self):
        run_from_search("Chiaro Diffusion")
        Dialog("Edit or New Layer").click("New Layer", "button")
        dialog = Dialog()
        dialog.show_actual_size(self.image)
        dialog.click_at((350, 95))
        dialog.find("4 nodes")
        dialog.enter("h", "1f6b3a")
        self.color(dialog, (318, 70), "d0ec7a")
        self.color(dialog, (385, 112), "6cba38")
        dialog.click_at((280, 168))
        dialog.click_at((430, 40), shift=True)
        dialog.press("j")
        dialog.find("1 edge is shared")
        dialog.drag((355, 104), (346, 92))
        dialog.toggle_handles()
        dialog.settle()
        screenshot("tutorial-leaf")
        dialog.toggle_handles()
        self.accept(dialog)

    def test_from_an_empty_image_to_an_apple(self):
        corner = self.find_image_on_screen()
        self.draw(corner, APPLE).set_name("Apple")
        self.shade_the_apple()
        self.draw(corner, LEAF).set_name("Leaf")
        paths = snapshot(self.image)
        self.shade_the_leaf()
        self.assertEqual(names(self.image.get_layers()),
                         ["Mesh: Leaf", "Mesh: Apple", "Background"])

        self.image.set_selected_layers(self.image.get_layers()[1:2])
        dialog = self.open("Chiaro Diffusion")
        dialog.drag((195, 230), (185, 250))
        dialog.find("The node at 185, 250")
        dialog.close("OK")
        focus("GIMP$")
        self.assertEqual(len(self.image.get_layers()), 3)
        self.assert_close(flattened(self.image)[250, 185], (0xff, 0xd9, 0xb8), 2)
        self.assertEqual(snapshot(self.image), paths)


main(globals())
