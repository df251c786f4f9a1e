"""The contour page, the choice of source, and the Export button."""
import subprocess
from xml.etree import ElementTree

import numpy as np
from gi.repository import Gegl, Gimp, Gio

from desktop import children, drag, extents, focus, screen_part, screenshot, wait_for, xdotool
from support import (SCRATCH, add_layer, add_path, add_text, canvas_pixels, contour, flattened,
                     main, rectangle, stored_scene)
from window import BLACK, GREEN, RED, WindowCase, press

SQUARE = rectangle(100, 50, 300, 250)


class ContourCase(WindowCase):
    def start(self):
        add_path(self.image, SQUARE)
        return self.open("Chiaro Contour", reset=True)

    def settings(self):
        return stored_scene(self.image.get_selected_layers()[0])["contour"]


class Presets(ContourCase):
    def test_a_click_gives_what_a_script_gets_by_name(self):
        text = add_text(self.image, "Gold", size=140, at=(15, 70))
        dialog = self.open("Chiaro Contour", reset=True)
        plain = dialog.picture(self.image)
        thumbnails = [extents(node) for node in children(dialog.find("Presets"))]
        self.assertGreater(len(thumbnails), 12)
        self.assertEqual(len({screen_part(box).tobytes() for box in thumbnails}), len(thumbnails))

        dialog.click("Neon")
        dialog.wait_for_choice("Side", "Both")
        dialog.press("ctrl+z")
        dialog.wait_for_choice("Side", "Inside")
        self.assert_close(dialog.picture(self.image), plain, 0)
        dialog.click("Sticker")
        dialog.click("Gold", "toggle button")
        dialog.wait_for_state("Gold", "CHECKED", "toggle button")
        self.accept(dialog)

        by_hand = self.image.get_layers()[0]
        by_name = contour(self.image, drawables=[text], preset="gold")
        self.assert_close(canvas_pixels(by_hand), canvas_pixels(by_name), 0)
        self.image.remove_layer(by_name)
        self.image.set_selected_layers([text])
        press("ctrl+f")
        repeated = self.wait_for_layers(4)
        self.assert_close(canvas_pixels(repeated), canvas_pixels(by_hand), 0)

    def test_a_layer_reopens_with_its_preset_and_takes_another_gradient(self):
        add_path(self.image, SQUARE)
        contour(self.image, preset="topographic")
        before = flattened(self.image)
        dialog = self.open("Chiaro Diffusion")
        dialog.wait_for_state("Topographic", "CHECKED")
        self.assert_close(dialog.picture(self.image), before, 1)

        dialog.click("Gradient", "button")
        xdotool("mousemove", "--window", focus("Gradient Chooser"), 150, 150, "click", 1)
        dialog.wait_for_state("Plain gradient", "CHECKED")
        xdotool("key", "alt+o")
        focus("^Chiaro$")
        self.assertGreater(np.abs(self.accept(dialog) - before).max(), 100)
        self.assertEqual(self.settings()["join"], "round")


class Controls(ContourCase):
    def test_settings_show_only_when_they_apply(self):
        dialog = self.start()
        for name in ("Gloss", "Skew X", "Line ends", "Blend space"):
            self.assertIsNone(dialog.look_for(name))
        dialog.unfold("Corners and repeats")
        dialog.choose("Corners", "Round")
        self.assertIsNone(dialog.look_for("Miter limit") or dialog.look_for("Line ends"))
        dialog.choose("Side", "Outside")
        dialog.find("Line ends")
        dialog.choose("Side", "Inside")

        xdotool("key", "alt+n")
        dialog.choose("Output", "Lit")
        dialog.find("Gloss")
        screenshot("contour-folds")
        dialog.choose("Output", "Feathered")
        self.assertIsNone(dialog.look_for("Gloss") or dialog.look_for("Gradient", "button"))
        self.assert_close(self.accept(dialog)[150, 100], GREEN, 2)
        self.assertEqual(self.settings()["output"], "opacity")

    def test_the_profile_is_drawn(self):
        dialog = self.start()
        dialog.unfold("Profile and skew")
        graph = ("Profile curve", "drawing area")
        drag(dialog.place(*graph), dialog.place(*graph, across=0.3, down=0.25))
        dialog.wait_for_choice("Profile", "Curve")
        xdotool("key", "Insert", "Insert", "Delete", *6 * ["shift+Down"])
        screenshot("contour-profile")
        shown = self.accept(dialog)

        points = np.reshape(self.settings()["profile-curve"], (-1, 2))
        self.assert_close(points, [(0, 0), (0.29, 0.8), (0.645, 0.3), (1, 1)], 0.02)
        for x, y in points[1:3]:
            self.assert_close(shown[150, 100 + int(100 * x)], 255 * y, 3)

        dialog = self.open("Chiaro Contour")
        self.assert_close(dialog.picture(self.image), shown, 0)


class Sources(WindowCase):
    def test_each_mode_takes_each_source(self):
        add_path(self.image, rectangle(20, 20, 100, 100))
        layer = add_layer(self.image, "Blot")
        self.image.select_rectangle(Gimp.ChannelOps.REPLACE, 300, 200, 80, 80)
        Gimp.context_set_foreground(Gegl.Color.new("red"))
        layer.edit_fill(Gimp.FillType.FOREGROUND)
        Gimp.context_set_default_colors()
        self.image.select_ellipse(Gimp.ChannelOps.REPLACE, 150, 100, 100, 100)
        before = flattened(self.image)
        self.assert_close(before[240, 340], RED, 0)

        dialog = self.open("Chiaro Contour", reset=True)
        boxes = {"Selected paths": (20, 20, 100, 100), "Selection": (150, 100, 250, 200),
                 "Selected layers": (300, 200, 380, 280)}
        for mode in ("Contour gradient", "Shading curves", "Diffusion mesh"):
            dialog.choose("Mode", mode)
            if mode == "Shading curves":
                dialog.choose("Draw on", "Flat colors in the regions")
            for source, box in boxes.items():
                dialog.choose("Source", source)
                dialog.show_actual_size(self.image)
                rows, columns = np.nonzero(np.abs(dialog.picture(self.image) - before).max(2) > 8)
                self.assert_close((columns.min(), rows.min(), columns.max() + 1, rows.max() + 1),
                                  box, 1)
        self.accept(dialog)
        self.assertEqual(self.image.get_layers()[0].get_name(), "Mesh: Blot")


class Export(ContourCase):
    def export(self, dialog, name):
        file = SCRATCH / name
        self.choose_file(dialog, "ctrl+e", "Export as", file)
        return file

    def test_the_files_show_what_the_canvas_does(self):
        self.image.get_layers()[0].fill(Gimp.FillType.WHITE)
        dialog = self.start()
        dialog.click("Ember")
        dialog.wait_for_state("Ember", "CHECKED")
        shown = dialog.picture(self.image)
        png = SCRATCH / "exported.png"
        for name, command in (("a.svg", ["rsvg-convert", "-b", "white", "-o", png]),
                              ("a.pdf", ["mutool", "draw", "-w", "400", "-o", png])):
            file = self.export(dialog, name)
            wait_for(file.exists, "the file")
            subprocess.run([*command, file], check=True, capture_output=True)
            image = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, Gio.File.new_for_path(str(png)))
            self.assertLess(np.abs(flattened(image) - shown).max(axis=2).mean(), 1)
            focus("^Chiaro$")
        text = ElementTree.tostring(ElementTree.parse(SCRATCH / "a.svg").getroot(), "unicode")
        self.assertIn("Contour: Shape", text)

    def test_a_refusal_is_shown_and_leaves_no_file(self):
        dialog = self.start()
        dialog.choose("Mode", "Diffusion mesh")
        dialog.find("Add Node", "toggle button")
        file = self.export(dialog, "mesh.svg")
        focus("Chiaro Message")
        dialog.find("PDF", "label")
        screenshot("export-refused")
        dialog.click("Close", "button")
        self.assertFalse(file.exists())
        focus("^Chiaro$")
        dialog.choose("Mode", "Contour gradient")
        dialog.wait_for_color((101, 60), BLACK)


main(globals())
