"""The shading page's switch for filled loops."""
from support import add_path, canvas_pixels, main, rectangle, stored_scene
from window import WindowCase


class FilledLoops(WindowCase):
    def test_one_click_fills_the_selected_loop(self):
        add_path(self.image, rectangle(40, 50, 180, 250), rectangle(220, 50, 360, 250))
        dialog = self.open("Chiaro Shading", reset=True)
        dialog.click_at((110, 50))
        dialog.find("1 curve")
        dialog.click("Fill the loops", "toggle button")
        dialog.wait_for_state("Fill the loops", "CHECKED", "toggle button")
        self.accept(dialog)

        layer = self.image.get_layers()[0]
        curves = stored_scene(layer)["shapes"][0]["curves"]
        self.assertEqual([curve.get("curve-type") for curve in curves], ["filled", None])
        filled, plain, beyond = canvas_pixels(layer)[150, [110, 290, 10], 1]
        self.assertGreater(filled, beyond + 0.05)
        self.assert_close(plain, beyond, 0.01)


main(globals())
