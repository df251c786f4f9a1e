"""What the dialog takes from the image, and what it remembers."""
import json

import numpy as np
from gi.repository import Gimp

from desktop import Dialog, find_window, focus, screen_color, screenshot, wait_for, xdotool
from support import (SCRATCH, add_layer, add_path, add_text, area, color_at, contour, fill, main,
                     names, new_image, paint, pixels, record, rectangle, redraw, stored_scene,
                     update)
from window import RED, WindowCase, open_from_search, press, run_from_search

SQUARE = rectangle(100, 50, 300, 250)


class Sources(WindowCase):
    def show_instead(self, image):
        self.close_image()
        self.image, self.display = image, Gimp.Display.new(image)

    def test_another_image_has_its_own_source_and_base(self):
        add_path(self.image, SQUARE)
        dialog = self.open("Chiaro Shading", reset=True)
        dialog.choose("Source", "Selected paths")
        dialog.choose("Draw on", "Flat colors in the regions")
        dialog.enter("g", 55)
        dialog.close("OK")

        # In the same image they last.
        self.wait_for_layers(2)
        add_text(self.image, "Not this")
        press("ctrl+f")
        self.assertEqual(self.wait_for_layers(4).get_name(), "Shading: Shape #1")

        self.show_instead(new_image(400, 300))
        add_text(self.image, "Text")
        dialog = open_from_search("Chiaro Shading")
        dialog.wait_for_value("Height", 55)
        self.assertEqual([dialog.choice("Source"), dialog.choice("Draw on")], 2 * ["Automatic"])
        dialog.close("OK")
        self.assertEqual(self.wait_for_layers(3).get_name(), "Shading: Text")

    def test_overlaps_are_filled_but_not_for_a_script(self):
        text = add_text(self.image, "Beat 48", font="Inter Variable Black", size=100, at=(5, 80))
        path = Gimp.Path.new_from_text_layer(self.image, text)
        self.image.insert_path(path, None, 0)
        letters = area(text)
        self.image.remove_layer(text)
        filled = area(contour(self.image, fill_rule="nonzero"))
        self.assertAlmostEqual(filled / letters, 1, delta=0.02)
        self.assertLess(area(contour(self.image)), 0.98 * filled)
        for layer in self.image.get_layers()[:-1]:
            self.image.remove_layer(layer)

        dialog = self.open("Chiaro Contour", reset=True)
        screenshot("overlaps")
        self.accept(dialog)
        layer = self.wait_for_layers(2)
        self.assertAlmostEqual(area(layer), filled, delta=1)
        path.stroke_translate(path.get_strokes()[0], 0, 0.25)
        self.assertAlmostEqual(area(update(self.image)[0]) / filled, 1, delta=0.005)

    def test_ok_gives_the_preview_whatever_was_edited_meanwhile(self):
        path = add_path(self.image, SQUARE)
        photo = fill(add_layer(self.image, "Photo"), "red")
        photo.set_visible(False)
        dialog = self.open("Chiaro Diffusion", reset=True)
        dialog.choose("Sample layer", "Photo")
        dialog.wait_for_color((200, 150), RED)
        dialog.click("Save Settings")
        redraw(path, rectangle(10, 10, 60, 60))
        fill(photo, "blue")
        self.accept(dialog)
        layer = self.wait_for_layers(3)
        self.assert_close(color_at(layer, 200, 150), (1, 0, 0, 1), 0.01)
        self.assertAlmostEqual(area(update(self.image)[0]), 2500, delta=1)

        # Saved settings may name a layer that is gone.
        for doomed in layer, photo:
            self.image.remove_layer(doomed)
        self.select_background()
        dialog = self.open("Chiaro Diffusion")
        dialog.enter("w", 9)
        dialog.click("Load Saved Settings")
        dialog.wait_for_value("Weld", 3)
        dialog.close("OK")
        self.wait_for_layers(2)

    def test_something_new_beside_a_chiaro_layer_is_asked_about(self):
        add_path(self.image, SQUARE)
        layer = contour(self.image)
        stored = record(layer)
        add_path(self.image, rectangle(10, 10, 60, 60), name="Other")
        self.image.clean_all()
        run_from_search("Chiaro Paint")
        question = Dialog("Edit or New Layer")
        question.find("Edit the layer “Contour: Shape”, or shade the path “Other”")
        screenshot("edit-or-new")
        question.close("Cancel")
        self.assertFalse(self.image.is_dirty())

        self.image.set_selected_paths(self.image.get_paths()[1:])
        self.image.select_ellipse(Gimp.ChannelOps.REPLACE, 310, 10, 80, 80)
        run_from_search("Chiaro Paint")
        question = Dialog("Edit or New Layer")
        question.find("or shade the selection")
        question.click("New Layer", "button")
        Dialog().close("OK")
        self.wait_for_layers(3)
        self.assertEqual(names(self.image.get_layers())[:2], ["Paint: Selection", "Contour: Shape"])
        self.assertEqual(record(layer), stored)
        press("ctrl+f")
        self.assertEqual(self.wait_for_layers(4).get_name(), "Paint: Shape")

    def test_canceling_the_gradient_chooser_and_loading_a_scene(self):
        def pick_and_cancel():
            before = dialog.picture(self.image)
            dialog.click("Gradient", "button")
            xdotool("mousemove", "--window", focus("Gradient Chooser"), 150, 150, "click", 1)
            wait_for(lambda: np.ptp(screen_color(*dialog.at((120, 180)))) < 8, "a gray gradient")
            xdotool("key", "alt+c")
            wait_for(lambda: not find_window("Gradient Chooser"), "the chooser to close")
            focus("^Chiaro$")
            wait_for(lambda: np.array_equal(dialog.picture(self.image), before), "the old colors")

        add_path(self.image, SQUARE)
        dialog = self.open("Chiaro Contour", reset=True)
        dialog.click("Gold")
        dialog.wait_for_state("Gold", "CHECKED")
        pick_and_cancel()
        dialog.wait_for_state("Gold", "CHECKED")

        file = SCRATCH / "zero.json"
        file.write_text(json.dumps({
            "version": 1, "width": 400, "height": 300,
            "shapes": [{"path": "M100,50 H300 V250 H100 Z"}],
            "contour": {"width-scale": 0, "gradient": {"stops": [
                {"at": 0, "color": "red"}, {"at": 1, "color": "white"}]}}}))
        self.choose_file(dialog, "ctrl+o", "Open Scene", file)
        dialog.wait_for_state("Plain gradient", "CHECKED")
        dialog.show_actual_size(self.image)
        dialog.wait_for_color((150, 170), (255, 128, 128))
        pick_and_cancel()
        self.accept(dialog)
        self.assertEqual(stored_scene(self.wait_for_layers(2))["contour"]["width-scale"], 1)

    def test_a_layer_too_large_to_hold_is_shaded(self):
        image = new_image(8400, 8400, Gimp.ImageBaseType.GRAY)
        layer = image.get_layers()[0]
        fill(layer, "#808080")
        paint(layer, [[(x % 2 / 4 + 3 / 8, 1) for x in range(300)]] * 300, (4050, 4050, 300, 300),
              "Y'A float")
        add_path(image, rectangle(4100, 4100, 4300, 4300))
        self.show_instead(image)
        dialog = self.open("Chiaro Shading", reset=True)
        dialog.enter("g", 30)
        wait_for(lambda: screen_color(*dialog.at((4105, 4200)))[0] > 175, "the shading")
        dialog.wait_for_color((4200, 4200), (130, 130, 130))
        dialog.close("OK")

        # The preview has half the resolution, but the layer has every stripe.
        result = pixels(self.wait_for_layers(2), (4104, 4200, 100, 1))[0, :, 0]
        self.assert_close(result[-2:], np.array([3 / 8, 5 / 8]), 1.5 / 255)
        self.assertGreater(result[0], 0.5)

    def check_zoomed_out(self, precision, profile):
        color = (0x60, 0xa0, 0x80)
        image = new_image(2400, 1600)
        fill(image.get_layers()[0], "#" + bytes(color).hex())
        image.convert_precision(precision)
        if profile:
            image.convert_color_profile(profile, Gimp.ColorRenderingIntent.RELATIVE_COLORIMETRIC,
                                        False)
        self.show_instead(image)
        dialog = open_from_search()
        dialog.press("ctrl+shift+j")
        dialog.wait_for_screen(dialog.place("Canvas", "canvas", down=0.25), color, 2)
        dialog.close("Cancel")

    def test_zoomed_out_in_adobe_rgb(self):
        self.check_zoomed_out(Gimp.Precision.U8_NON_LINEAR, Gimp.ColorProfile.new_rgb_adobe())

    def test_zoomed_out_in_linear_light(self):
        self.check_zoomed_out(Gimp.Precision.U8_LINEAR, None)


main(globals())
