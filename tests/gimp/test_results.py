"""How the contour's variations reach the layer: its extent, its source's pixels, and raw maps."""
import numpy as np
from gi.repository import Gegl, Gimp

from support import (FLOAT, Case, add_layer, add_path, add_text, area, canvas_pixels, color_at,
                     contour, depth_in, extent, fill, main, names, new_image, paint, pixels,
                     rectangle, redraw, update)

BOX = (20, 30, 120, 110)
DEPTH = depth_in(*BOX, (160, 200))
Y, X = np.mgrid[:160, :200] + 0.5
PHOTO = np.dstack([X / 200, Y / 160, (X // 8 + Y // 8) % 2, np.ones_like(X)])


def raw(layer):
    """The numbers that the layer holds, whatever its transfer curve."""
    precision = layer.get_image().get_precision().value_nick
    is_linear = precision.endswith("-linear") and not precision.endswith("non-linear")
    return pixels(layer, (0, 0, 200, 160), "RGBA float" if is_linear else "R'G'B'A float")


class Extent(Case):
    def test_a_tight_text_box_cuts_nothing_off(self):
        image = new_image(400, 300)
        text = add_text(image, "H", at=(150, 100))
        add_layer(image, "Top")
        x, y, width, height = extent(contour(image, drawables=[text]))
        image.remove_layer(image.get_layers()[1])
        for side in ("outside", "both"):
            layer = contour(image, drawables=[text], side=side, width=40)
            self.assert_close(extent(layer), (x - 40, y - 40, width + 80, height + 80), 0)
            self.assertEqual(pixels(layer)[1, 1:-1, 3].min(), 1)
            self.assertEqual(names(image.get_layers()), ["Top", "Contour: H", "H", "Background"])
            image.remove_layer(layer)

    def test_it_reaches_past_the_canvas_and_onto_it(self):
        image = new_image()
        add_path(image, rectangle(-60, 10, -10, 50))
        self.assertEqual(extent(contour(image, side="outside", width=30)), (-90, -20, 110, 100))
        self.assert_refused(image, "on the canvas", side="outside", width=5)

    def test_an_update_scales_and_grows_it(self):
        image = new_image()
        path = add_path(image, rectangle(*BOX))
        layer = contour(image, side="outside", width=10, spread="repeat", reach=25)
        image.scale(400, 320)
        redraw(path, rectangle(40, 60, 300, 220))
        update(image)
        self.assertEqual(extent(layer), (-10, 10, 360, 260))
        self.assertAlmostEqual(area(layer), 360 * 260 - 260 * 160, delta=1)


class Opacity(Case):
    def setUp(self):
        super().setUp()
        self.image = new_image(precision=FLOAT)
        self.photo = paint(add_layer(self.image, "Photo"), PHOTO)

    def feather(self, **arguments):
        return contour(self.image, output="opacity", width=16, **arguments)

    def assert_feathers(self, layer, colors):
        self.assert_close(canvas_pixels(layer)[..., 3], np.clip(DEPTH / 16, 0, 1), 0.02)
        self.assert_close(canvas_pixels(layer)[DEPTH > 0][:, :3], colors[DEPTH > 0][:, :3], 2e-3)

    def test_a_layers_own_pixels(self):
        self.photo.resize(100, 80, -20, -30)
        layer = self.feather(drawables=[self.photo])
        self.assert_feathers(layer, PHOTO)
        paint(self.photo, (0, 1, 0, 1))
        update(self.image)
        self.assert_feathers(layer, np.broadcast_to([0, 1, 0], (160, 200, 3)))

    def test_text_keeps_its_color(self):
        text = add_text(self.image, "I", size=120)
        text.set_color(Gegl.Color.new("#f00"))
        found = pixels(self.feather(drawables=[text]))
        self.assert_close(found[found[..., 3] > 0.1][:, :3], [1, 0, 0], 2e-3)
        self.assertLess(found[..., 3].max(), 0.8)

    def test_a_path_takes_the_color_unless_told(self):
        add_path(self.image, rectangle(*BOX))
        self.assert_feathers(self.feather(drawables=[self.photo], color=Gegl.Color.new("#00f")),
                             np.broadcast_to([0, 0, 1], (160, 200, 3)))
        self.assert_feathers(self.feather(drawables=[self.photo], base="layer"), PHOTO)

    def test_a_selection_of_a_layer(self):
        self.image.select_rectangle(Gimp.ChannelOps.REPLACE, 20, 30, 100, 80)
        self.assert_feathers(self.feather(base="layer"), PHOTO)

    def test_it_follows_a_scaled_image(self):
        fill(self.photo, "#f00").resize(100, 80, -20, -30)
        layer = self.feather(drawables=[self.photo])
        self.image.scale(400, 320)
        update(self.image)
        self.assert_close(color_at(layer, 55, 140), [1, 0, 0, 15.5 / 32], 0.01)


class Maps(Case):
    def in_all_precisions(self, check):
        for precision, step in (("U8_NON_LINEAR", 1 / 255), ("U8_LINEAR", 1 / 255),
                                ("U16_NON_LINEAR", 1e-4), ("U16_LINEAR", 1e-4),
                                ("FLOAT_LINEAR", 1e-5), ("FLOAT_NON_LINEAR", 1e-5)):
            with self.subTest(precision):
                image = new_image(precision=getattr(Gimp.Precision, precision))
                add_path(image, rectangle(*BOX))
                check(image, step)

    def test_height(self):
        def check(image, step):
            layer = contour(image, output="height", width=50)
            for _ in range(2):
                self.assert_close(raw(layer)[50:90, 21:35, 0], DEPTH[50:90, 21:35] / 50, step)
                update(image)
        self.in_all_precisions(check)

    def test_normal(self):
        tilt = np.sin(np.pi / 4) / 2

        def check(image, step):
            layer = contour(image, output="normal", width=20)
            for _ in range(2):
                self.assert_close(raw(layer)[70, 70], [0.5, 0.5, 1, 1], step)
                self.assert_close(raw(layer)[70, 30], [0.5 - tilt, 0.5, 0.5 + tilt, 1], step)
                update(image)
        self.in_all_precisions(check)

    def test_a_color_profile_does_not_change_them(self):
        image = new_image(precision=FLOAT)
        add_path(image, rectangle(*BOX))
        wanted = pixels(contour(image, output="normal"))
        image.set_color_profile(Gimp.ColorProfile.new_rgb_adobe())
        layer = contour(image, output="normal")
        image.set_color_profile(Gimp.ColorProfile.new_rgb_srgb())
        self.assert_close(pixels(layer), wanted, 1e-5)

    def test_a_gray_image(self):
        image = new_image(base=Gimp.ImageBaseType.GRAY, precision=Gimp.Precision.U16_NON_LINEAR)
        add_path(image, rectangle(*BOX))
        self.assert_refused(image, "grayscale image cannot hold a normal map", output="normal")
        self.assertAlmostEqual(color_at(contour(image, output="height", width=50), 30, 70)[0],
                               10.5 / 50, 3)


main(globals())
