"""Editing a blend on the canvas."""
import numpy as np

from desktop import screenshot, wait_for
from support import add_path, flattened, main
from window import BLUE, GREEN, RED, WindowCase, press


class Blend(WindowCase):
    def test_round_trip(self):
        add_path(self.image, [(50, 50), (350, 50)], [(350, 250), (50, 250)], closed=False)
        dialog = self.open("Chiaro Blend", reset=True)
        dialog.wait_for_color((220, 150), (128, 128, 128))
        dialog.click_at((130, 50))
        dialog.enter("h", "ff0000")
        dialog.click_at((350, 250))
        dialog.enter("h", "0000ff")
        dialog.wait_for_color((220, 54), RED, 12)
        dialog.drag((350, 250), (380, 280))
        dialog.wait_for_color((372, 268), BLUE, 25)
        screenshot("blend-edited")
        first = self.accept(dialog)

        self.reload()
        dialog = self.open("Chiaro Blend")
        self.assert_close(dialog.picture(self.image), first, 0)
        dialog.click_at((50, 250))
        dialog.press("f")
        dialog.wait_for_color((70, 150), GREEN)
        dialog.press("ctrl+z")
        dialog.wait_for_color((70, 150), first[150, 70])
        dialog.click("Use Gradient", "button")
        dialog.wait_for_color((220, 53), (0, 0, 0))
        second = self.accept(dialog)
        self.assertGreater(np.abs(second - first).max(), 100)
        press("ctrl+z")
        wait_for(lambda: np.abs(flattened(self.image) - first).max() <= 1, "GIMP's undo")


main(globals())
