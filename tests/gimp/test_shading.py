"""plug-in-chiaro-shading-curves."""
import json

import numpy as np
from gi.repository import Gegl, Gimp

from support import (Case, add_layer, add_path, add_text, area, call, canvas_pixels, color_at,
                     extent, fill, main, names, new_image, paint, pixels, rectangle, shade,
                     snapshot)

LAB = "CIE Lab float"
LINE = [(-300, 60), (500, 60)]


class Curves(Case):
    def setUp(self):
        super().setUp()
        self.image = new_image(precision=Gimp.Precision.FLOAT_NON_LINEAR)
        self.flat = fill(add_layer(self.image, "Flat"), "#987")
        self.image.set_selected_layers([self.flat])

    def shade(self, **arguments):
        return shade(self.image, drawables=[self.flat], **arguments)

    def change(self, layer):
        return pixels(layer, None, LAB) - pixels(self.flat, None, LAB)

    def test_the_defaults_are_the_papers(self):
        add_path(self.image, LINE, closed=False)
        before = snapshot(self.image), pixels(self.flat).tobytes()
        change = self.change(self.shade())
        self.assert_close(change[59:61, :, 0], 20, 0.5)
        self.assertGreater(change[63, 100, 0], 1)
        self.assert_close(change[68:], 0, 1e-3)
        self.assert_close(change[..., 1:], 0, 0.02)
        self.assertEqual(names(self.image.get_layers()), ["Shading: Shape", "Flat", "Background"])
        self.assertEqual((snapshot(self.image), pixels(self.flat).tobytes()), before)

    def test_side_extent_height_and_profile(self):
        add_path(self.image, LINE, closed=False)
        change = self.change(self.shade(side="right", extent=90, height=-30, profile_x1=1 / 3,
                                        profile_y1=2 / 3, profile_x2=2 / 3, profile_y2=1 / 3))
        rows = np.arange(160) + 0.5 - 60
        self.assert_close(change[:, 100, 0], -30 * np.clip(1 - rows / 90, 0, 1) * (rows > 0), 0.1)

    def test_the_copy_keeps_its_place_and_its_pixels(self):
        for precision in (Gimp.Precision.U8_NON_LINEAR, Gimp.Precision.U16_LINEAR):
            image = new_image(precision=precision)
            layer = add_layer(image, "Noise")
            layer.resize(150, 120, 0, 0)
            buffer = layer.get_buffer()
            noise = np.random.default_rng(1).integers(1, 256, (120, 150, 4), np.uint8)
            buffer.set(buffer.get_extent(), "R'G'B'A u8", noise.tobytes())
            buffer.flush()
            layer.set_offsets(13, 21)
            add_path(image, LINE, closed=False)
            copy = shade(image, drawables=[layer], side="left")
            self.assertEqual(extent(copy), extent(layer))
            self.assert_close(pixels(copy)[39:], pixels(layer)[39:], 1e-3)
            self.assert_close(pixels(copy)[..., 3], pixels(layer)[..., 3], 1e-4)

    def test_color_overlay_and_height(self):
        add_path(self.image, LINE, closed=False)
        layer = self.shade(apply="color", color=Gegl.Color.new("#00f"), height=100, extent=99)
        self.assert_close(color_at(layer, 100, 60), [0, 0, 1, 1], 0.005)
        layer = shade(self.image, output="overlay", height=-40, extent=50)
        self.assert_close(color_at(layer, 100, 60), [0, 0, 0, 0.4], 0.005)
        layer = shade(self.image, output="height", extent=50)
        self.assert_close(color_at(layer, 100, 60), [0.6, 0.6, 0.6, 1], 0.005)
        self.assert_close(color_at(layer, 100, 150), [0.5, 0.5, 0.5, 1], 1e-5)

    def test_regions_are_the_base_without_a_drawable(self):
        add_path(self.image, rectangle(20, 20, 100, 120), rectangle(100, 20, 180, 120))
        for layer in (shade(self.image), self.shade(base="regions")):
            self.assertAlmostEqual(area(layer), 16000, 1)
            change = color_at(layer, 60, 70) - color_at(layer, 140, 70)
            self.assertGreater(np.abs(change).max(), 0.2)
        self.image.set_selected_layers([self.flat])
        self.assertEqual(area(shade(self.image, base="layer")), 32000)

    def test_lit_text(self):
        Gimp.context_set_foreground(Gegl.Color.new("#777"))
        texts = [add_text(self.image, "I", size=140, at=(x, 0)) for x in (10, 110)]
        layer = shade(self.image, drawables=texts, light=True, light_angle=180)
        self.assert_close(canvas_pixels(layer)[..., 3],
                          sum(canvas_pixels(text)[..., 3] for text in texts), 1e-4)
        row = pixels(layer, (0, 80, 200, 1), "CIE Lab alpha float")[0]
        for letter in (row[:100], row[100:]):
            solid = letter[letter[:, 3] > 0.99, 0] - 50
            self.assertGreater(solid[0], 12)
            self.assertLess(solid[-1], -12)

    def test_a_scene_shades_the_selected_layer(self):
        scene = {"version": 1, "width": 200, "height": 160, "mode": "shading-curves",
                 "shapes": [{"path": "M-300 60 H500", "curves": [{"left": {"height": -10}}]}]}
        change = self.change(call("plug-in-chiaro-scene", image=self.image, drawables=[self.flat],
                                  scene=json.dumps(scene)))
        self.assert_close(change[59:61, 100, 0], [-10, 20], 0.5)

    def test_a_filled_shadow_is_held_to_its_color_and_under_the_ink(self):
        colors = np.ones((160, 200, 4))
        colors[:, :100, :3], colors[:, 104:, :3], colors[:, 100:104, :3] = (1, 0.8, 0), 0.6, 0.1
        paint(self.flat, colors)
        add_path(self.image, rectangle(40, 40, 160, 120))
        options = dict(curve_type="filled", extent=1, height=-50, apply="multiply",
                       ambient=Gegl.Color.new("#888"))
        for more, factors in ((dict(hold=True), (0.5, 1, 1)), (dict(under_ink=True), (0.5, 1, 0.5)),
                              ({}, (0.5, 0.5, 0.5))):
            shown = pixels(self.shade(**options, **more))[80, [70, 102, 130], :3]
            self.assert_close(shown, colors[80, [70, 102, 130], :3] * np.c_[list(factors)], 1e-3)

    def test_mistakes_are_named(self):
        self.assert_refused(self.image, "nothing to fill", shade)
        add_path(self.image, [(5, 5), (5, 5)], closed=False)
        self.assert_refused(self.image, "no curve", shade)


main(globals())
