"""Points, free edges and two-sided strokes from scripts, and drawings of diffusion curves."""
import os
import pathlib
import subprocess

import numpy as np
from gi.repository import Gimp, Gio

from support import (SCRATCH, Case, add_layer, add_path, add_text, call, canvas_pixels, color_at,
                     extent, main, mesh, new_image, paint, pixels, rectangle, reloaded, scene,
                     snapshot, stored_scene, update)

STEP = 1 / 255
CURVES = pathlib.Path(__file__).resolve().parents[1] / "fuzz/inputs/curves/crossing.xml"
RED, BLUE = (1, 0, 0, 1), (0, 0, 1, 1)


class FreeForm(Case):
    def setUp(self):
        super().setUp()
        self.image = new_image(precision=Gimp.Precision.FLOAT_NON_LINEAR)

    def test_points_color_the_canvas(self):
        add_path(self.image, [(30, 80)], [(170, 80)], closed=False)
        before = snapshot(self.image)
        layer = mesh(self.image, domain="canvas", colors="red; blue")
        self.assertEqual(extent(layer), (0, 0, 200, 160))
        self.assert_close(color_at(layer, 30, 80), RED, STEP)
        self.assert_close(color_at(layer, 199, 0), BLUE, 0.1)
        self.assert_close(pixels(layer)[..., 3], 1, 0)
        self.assertEqual(snapshot(self.image), before)

    def test_a_stroke_has_two_sides_and_follows_its_path(self):
        path = add_path(self.image, [(100, -20), (100, 180)], closed=False)
        layer = mesh(self.image, domain="canvas", colors="red; red", right_colors="blue; blue")
        self.assert_close(pixels(layer)[:, 100:], RED, STEP / 10)
        self.assert_close(pixels(layer)[:, :100], BLUE, STEP / 10)

        path.stroke_translate(path.get_strokes()[0], 30, 0)
        image = reloaded(self.image)
        update(image)
        self.assert_close(pixels(image.get_layers()[0])[80, 129:131], [BLUE, RED], STEP / 10)

    def test_a_free_outline_only_clips(self):
        add_path(self.image, rectangle(20, 20, 120, 100), [(50, 50)])
        layer = mesh(self.image, colors="none; none; none; NONE; red")
        self.assertEqual(extent(layer), (20, 20, 100, 80))
        self.assert_close(pixels(layer), RED, STEP / 10)

    def test_a_palette_needs_no_source(self):
        first, same, other = (pixels(mesh(self.image, source="none", palette="dawn", seed=seed))
                              for seed in (3, 3, 4))
        self.assertEqual(first.shape, (160, 200, 4))
        self.assert_close(first, same, 0)
        self.assertGreater(np.abs(first - other).max(), 0.2)

    def test_a_palette_fills_a_selection_with_its_soft_edge(self):
        Gimp.context_set_feather(True)
        Gimp.context_set_feather_radius(8, 8)
        for left in 10, 80, 150:
            self.image.select_ellipse(Gimp.ChannelOps.ADD, left, 40, 40, 80)
        Gimp.context_set_feather(False)
        wanted = pixels(self.image.get_selection())[..., 0]
        made = canvas_pixels(mesh(self.image, palette="red; blue"))
        self.assertGreater(((made[..., 3] > 0.1) & (made[..., 3] < 0.9)).sum(), 1000)
        self.assertEqual((made[..., 3] > 0.999).sum() > 0, (wanted > 0.999).sum() > 0)
        shown = made[made[..., 3] > 0.05]
        self.assert_close(shown[:, 0] + shown[:, 2], 1, STEP)

    def test_a_palette_colors_every_letter(self):
        text = add_text(self.image, "lilililil", size=36)
        letters = canvas_pixels(text)[..., 3]
        made = canvas_pixels(mesh(self.image, drawables=[text], palette="ember"))
        self.assert_close(made[..., 3].sum() / letters.sum(), 1, 0.1)

    def test_colors_come_from_a_layer(self):
        photo = add_layer(self.image, "Photo")
        paint(photo, np.where(np.arange(200)[:, None] < 100, RED, BLUE) * np.ones((160, 1, 1)))
        path = add_path(self.image, [(100, -20), (100, 180)], closed=False)
        layer = mesh(self.image, path=path, domain="canvas", right_colors="white; white",
                     color_layer=photo)
        self.assert_close(pixels(layer), pixels(photo), STEP)

        layer = mesh(self.image, source="canvas", palette="layer", color_layer=photo)
        self.assert_close(color_at(layer, 5, 80), RED, 0.25)
        self.assert_close(color_at(layer, 195, 80), BLUE, 0.25)

    def test_the_canvas_is_a_source_in_every_mode(self):
        for mode in "contour", "paint", "fill", "diffusion-mesh":
            layer = call("plug-in-chiaro-" + mode, image=self.image, source="canvas")
            self.assertEqual(extent(layer), (0, 0, 200, 160))

    def test_a_drawing_opens_as_the_command_draws_it(self):
        png = os.path.join(SCRATCH, "curves.png")
        subprocess.run(["chiaro", "render", CURVES, "-o", png], check=True)
        theirs = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, Gio.File.new_for_path(png))
        layer = scene(self.image, file=Gio.File.new_for_path(str(CURVES)))
        self.assert_close(pixels(layer), pixels(theirs.get_layers()[0]), 1.5 * STEP)
        self.assertEqual(stored_scene(layer)["diffusion-mesh"]["surface"], "membrane")

        layer = scene(self.image, file=Gio.File.new_for_path(str(CURVES)), fit_canvas=True)
        self.assertEqual(extent(layer), (0, 0, 200, 160))

    def test_bad_input_changes_nothing(self):
        add_path(self.image, [(30, 80), (170, 80)], closed=False)
        self.assert_refused(self.image, "right-colors: The number of colors is 1", mesh,
                            right_colors="red")
        self.assert_refused(self.image, "blur: “soft” cannot be read", mesh, blur="soft")
        self.assert_refused(self.image, "“dusk” is not known", mesh, palette="dusk")

        broken = pathlib.Path(SCRATCH, "broken.xml")
        broken.write_text(CURVES.read_text().replace('x="30"', 'x="3O"'))
        self.assert_refused(self.image, 'Line 5: x="3O" must be a number', scene,
                            file=Gio.File.new_for_path(str(broken)))


main(globals())
