"""The dialog on a HiDPI screen, in each of GIMP's color schemes, and with color profiles."""
import os
import pathlib
import shlex

import numpy as np
from gi.repository import Gegl, Gimp

from desktop import extents, screen_part, screenshot, wait_for
from support import add_path, canvas_pixels, flattened, main
from window import GREEN, RED, WindowCase

PROFILE = pathlib.Path(os.environ["GIMP3_DIRECTORY"])


class Looks(WindowCase):
    def setUp(self):
        super().setUp()
        add_path(self.image, [(200, 20), (340, 130), (290, 280), (180, 200), (60, 250)])

    def use_hidpi(self):
        """Only for the plug-in, which GIMP starts anew for each run."""
        link = PROFILE / "plug-ins" / "chiaro" / "chiaro"
        program = link.resolve()
        link.unlink()
        self.addCleanup(link.symlink_to, program)
        self.addCleanup(link.unlink)
        link.write_text(f'#!/bin/bash\nGDK_SCALE=2 exec -a "$0" {shlex.quote(str(program))} "$@"\n')
        link.chmod(0o755)

    def use_scheme(self, name):
        """GIMP writes this file when the preferences change, and plug-ins read it."""
        theme = PROFILE / "theme.css"
        usual = theme.read_text()
        self.addCleanup(theme.write_text, usual)
        self.assertIn("gimp-dark.css", usual)
        theme.write_text(usual.replace("gimp-dark.css", f"gimp-{name}.css"))

    def test_on_hidpi_a_pixel_of_the_image_is_one_of_the_screen(self):
        self.use_hidpi()
        dialog = self.open("Chiaro Diffusion", reset=True, factor=2)

        # GTK gives places in whole pixels of its own.
        box = dialog.box("Canvas", "canvas")
        row, column = np.argwhere((screen_part(box) == GREEN).all(axis=2))[0]
        self.assert_close((box.x + column, box.y + row), dialog.corner, 1)
        dialog.corner = (box.x + column, box.y + row)

        dialog.click_at((340, 130))
        dialog.find("The node at 340, 130")
        dialog.enter("h", "red")
        dialog.drag((340, 130), (360, 110))
        dialog.wait_for_color((360, 110), RED)
        screenshot("hidpi")
        self.accept(dialog)

    def check_scheme(self, name, is_light):
        self.use_scheme(name)
        dialog = self.open("Chiaro Shading", reset=True)
        dialog.click_at((200, 20))
        dialog.find("1 anchor")
        canvas = dialog.find("Canvas", "canvas")
        hint = canvas.get_relation_set()[0].get_target(0)
        for node in (hint, dialog.find("Profile", "drawing area")):
            box = extents(node)
            wait_for(lambda: np.ptp(screen_part(box).mean(axis=2)) > 120, "ink that can be read")
            self.assertEqual(np.median(screen_part(box)) > 128, is_light)
        self.assertEqual(screen_part(extents(canvas))[10, 10].mean() > 128, is_light)
        screenshot(f"scheme-{name}")
        self.accept(dialog)

    def test_the_dark_scheme(self):
        self.check_scheme("dark", is_light=False)

    def test_the_light_scheme(self):
        self.check_scheme("light", is_light=True)

    def check_colors(self, tolerance):
        """With no profile of its own the screen is sRGB, as `flattened` is."""
        before = flattened(self.image)
        dialog = self.open("Chiaro Diffusion", reset=True)
        dialog.press("ctrl+a")
        dialog.enter("h", "c06040")
        dialog.click_at((200, 20))
        dialog.enter("y", 20)
        dialog.press("q")
        self.assert_close(dialog.picture(self.image), before, tolerance)
        dialog.press("q")
        shown = dialog.picture(self.image)
        dialog.close("OK")
        self.assert_close(flattened(self.image), shown, tolerance)
        return shown

    def paint_a_muted_background(self):
        """Where a channel is near 0, one 8-bit step of the canvas would be many of the screen's."""
        Gimp.context_push()
        Gimp.context_set_background(Gegl.Color.new("#60a080"))
        self.image.get_layers()[0].fill(Gimp.FillType.BACKGROUND)
        Gimp.context_pop()

    def test_an_image_in_adobe_rgb(self):
        self.paint_a_muted_background()
        self.image.convert_color_profile(Gimp.ColorProfile.new_rgb_adobe(),
                                         Gimp.ColorRenderingIntent.RELATIVE_COLORIMETRIC, False)
        shown = self.check_colors(2)
        self.assert_close(shown[5, 5], (0x60, 0xa0, 0x80), 2)
        self.assert_close(shown[270, 288], (0xc0, 0x60, 0x40), 3)

    def test_an_image_in_linear_light(self):
        self.paint_a_muted_background()
        self.image.convert_precision(Gimp.Precision.FLOAT_LINEAR)
        self.check_colors(2)

    def test_a_height_map_in_linear_light(self):
        self.paint_a_muted_background()
        self.image.convert_precision(Gimp.Precision.FLOAT_LINEAR)
        dialog = self.open("Chiaro Contour", reset=True)
        dialog.unfold("Output and light")
        dialog.choose("Output", "Height map")
        shown = dialog.picture(self.image)
        dialog.close("OK")
        is_inside = canvas_pixels(self.image.get_layers()[0])[..., 3] == 1
        self.assert_close(flattened(self.image)[is_inside], shown[is_inside], 1)

    def test_deep_images_when_zoomed_out(self):
        for precision in (Gimp.Precision.U16_NON_LINEAR, Gimp.Precision.FLOAT_LINEAR):
            self.paint_a_muted_background()
            self.image.convert_precision(precision)
            dialog = self.open("Chiaro Contour", reset=True)
            dialog.press("q", "shift+h", "minus", "minus", "minus", "minus")
            dialog.find("Actual Size, from 25%")
            dialog.wait_for_preview((0x60, 0xa0, 0x80))
            dialog.close("Cancel")

    def test_a_gray_image(self):
        self.image.convert_grayscale()
        self.assertEqual(np.ptp(self.check_colors(2), axis=2).max(), 0)


main(globals())
