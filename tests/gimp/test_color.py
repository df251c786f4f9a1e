"""Colors, against those that GIMP's Gradient tool paints."""
import os
import shutil

import numpy as np
from gi.repository import Babl, Gegl, Gimp

from support import (SHARED_DATA, Case, add_layer, add_path, contour, main, new_image, pixels,
                     rectangle, sweep)

LENGTH = 1000
SAMPLES = 16  # of the tool's, in each of our pixels


def tool_row(image, gradient, reverse=False):
    """The tool's premultiplied colors from one side of `image` to the other."""
    layer = add_layer(image, "Tool")
    Gimp.context_set_gradient(gradient)
    Gimp.context_set_gradient_reverse(reverse)
    Gimp.context_set_gradient_blend_color_space(Gimp.GradientBlendColorSpace.RGB_PERCEPTUAL)
    layer.edit_gradient_fill(Gimp.GradientType.LINEAR, 0, False, 1, 0, False,
                             0, 0, image.get_width(), 0)
    row = pixels(layer, encoding="R'aG'aB'aA float")[0]
    image.remove_layer(layer)
    return row


def our_row(image, gradient, **arguments):
    """Our premultiplied colors, with the outline at the image's left side."""
    width = image.get_width()
    path = add_path(image, rectangle(0, -9 * width, 9 * width, 9 * width))
    layer = contour(image, path=path, gradient=gradient, width=width, **arguments)
    row = pixels(layer, (0, 0, width, 1), "R'aG'aB'aA float")[0]
    image.remove_layer(layer)
    return row


class Gradients(Case):
    def setUp(self):
        super().setUp()
        Gimp.context_set_foreground(Gegl.Color.new("#d04010"))
        Gimp.context_set_background(Gegl.Color.new("#2080f0"))
        self.ours = new_image(LENGTH, 1, precision=Gimp.Precision.FLOAT_NON_LINEAR)
        self.fine = new_image(LENGTH * SAMPLES, 1, precision=Gimp.Precision.FLOAT_NON_LINEAR)

    def assert_matches(self, gradient, reverse=False):
        """We filter over the pixel and the tool does not, so its samples are averaged. Where a
        hard stop crosses a pixel, that mean is itself uncertain by one sample's share."""
        with self.subTest(gradient.get_name()):
            samples = tool_row(self.fine, gradient, reverse).reshape(LENGTH, SAMPLES, 4)
            jumps = np.abs(np.diff(samples.reshape(-1, 4), axis=0, append=samples[-1, -1:]))
            jumps = np.maximum(jumps, np.roll(jumps, 1, axis=0)).reshape(samples.shape).max(axis=1)
            error = np.abs(our_row(self.ours, gradient, reverse=reverse) - samples.mean(axis=1))
            error = (error - np.where(jumps > 4 / 255, jumps / SAMPLES, 0)).max(axis=1)
            self.assertLessEqual(error.max(), 1 / 255, f"at {error.argmax() / LENGTH}")

    def test_every_gradient_that_gimp_ships(self):
        gradients = Gimp.gradients_get_list("")
        self.assertGreater(len(gradients), 70)
        for gradient in sweep(gradients, 4):
            self.assert_matches(gradient)

    def test_hsv_between_colors_of_one_hue(self):
        for first, second in (("#402010", "#c06030"), ("#103050", "#80c0ff"),
                              ("#e0a020", "#705010"),
                              ("white", "red"), ("red", "black")):
            Gimp.context_set_foreground(Gegl.Color.new(first))
            Gimp.context_set_background(Gegl.Color.new(second))
            for name in ("FG to BG (HSV Clockwise Hue)", "FG to BG (HSV Counter-Clockwise)"):
                self.assert_matches(Gimp.Gradient.get_by_name(name))

    def test_reversed(self):
        self.assert_matches(Gimp.Gradient.get_by_name("Golden"), reverse=True)

    def load(self, write):
        known = Gimp.gradients_get_list("")
        folder = os.path.join(Gimp.directory(), "gradients")
        os.makedirs(folder, exist_ok=True)
        write(folder)
        Gimp.gradients_refresh()
        return [gradient for gradient in Gimp.gradients_get_list("") if gradient not in known]

    def test_public_gradients(self):
        files = list((SHARED_DATA / "ggr-colorgrad").glob("*.ggr"))
        if not files:
            self.skipTest("../shared/data is absent")
        loaded = self.load(lambda folder: [shutil.copy(file, folder) for file in files])
        self.assertGreaterEqual(len(loaded), 2)
        for gradient in loaded:
            self.assert_matches(gradient)

    def test_every_kind_of_segment_and_end(self):
        def write(folder):
            for easing in range(6):
                with open(os.path.join(folder, f"kind{easing}.ggr"), "w") as file:
                    print(f"GIMP Gradient\nName: Kind {easing}\n8", file=file)
                    for i, middle in enumerate((0.5, 0.3, 0.8, 0.4, 0.6, 0, 1, 1)):
                        print(i / 8, (i + middle) / 8, (i + 1) / 8, "0.9 0.2 0.1 1 0.1 0.7 0.4 0.6",
                              easing, i % 3 if i < 5 else 0, (i + easing) % 5, (i + 2) % 5,
                              file=file)

        loaded = self.load(write)
        self.assertEqual(len(loaded), 6)
        for gradient in loaded:
            self.assert_matches(gradient)


class Formats(Case):
    def assert_matches(self, image):
        gradient = Gimp.Gradient.get_by_name("Deep Sea")
        self.assert_close(our_row(image, gradient, dither=False), tool_row(image, gradient),
                          self.step(image))

    @staticmethod
    def step(image):
        """Two roundings to 8 bits may differ by a step, which is wide among linear darks."""
        return {Gimp.Precision.U8_LINEAR: 13.01, Gimp.Precision.U8_NON_LINEAR: 1.01,
                Gimp.Precision.U8_PERCEPTUAL: 1.01}.get(image.get_precision(), 0.25) / 255

    def test_every_precision_in_rgb_and_gray(self):
        for base in (Gimp.ImageBaseType.RGB, Gimp.ImageBaseType.GRAY):
            for size in ("U8", "U16", "U32", "HALF", "FLOAT"):
                for curve in ("LINEAR", "NON_LINEAR", "PERCEPTUAL"):
                    with self.subTest((base, size, curve)):
                        precision = getattr(Gimp.Precision, f"{size}_{curve}")
                        self.assert_matches(new_image(LENGTH, 1, base, precision))

    def test_other_profiles(self):
        for base, profile in ((Gimp.ImageBaseType.RGB, Gimp.ColorProfile.new_rgb_adobe()),
                              (Gimp.ImageBaseType.GRAY, Gimp.ColorProfile.new_d50_gray_lab_trc())):
            for precision in (Gimp.Precision.U16_NON_LINEAR, Gimp.Precision.FLOAT_LINEAR):
                with self.subTest((profile.get_label(), precision)):
                    image = new_image(LENGTH, 1, base, precision)
                    self.assertTrue(image.set_color_profile(profile))
                    self.assert_matches(image)

    def test_a_color_beyond_srgb_survives_in_a_wide_image(self):
        image = new_image(50, 50)
        image.set_color_profile(Gimp.ColorProfile.new_rgb_adobe())
        native = image.get_layers()[0].get_format()
        green = Gegl.Color.new("black")
        green.set_rgba_with_space(0, 1, 0, 1, Babl.format_get_space(native))
        Gimp.context_set_foreground(green)
        Gimp.context_set_background(green)
        layer = contour(image, path=add_path(image, rectangle(0, 0, 50, 50)))
        stored = layer.get_buffer().get(Gegl.Rectangle.new(0, 0, 50, 50), 1, None,
                                        Gegl.AbyssPolicy.NONE)
        self.assert_close(np.reshape(list(stored), (-1, 4)), [0, 255, 0, 255], 1)

    def near_grays(self, precision, **arguments):
        image = new_image(2000, 64, precision=precision)
        Gimp.context_set_foreground(Gegl.Color.new("#606060"))
        Gimp.context_set_background(Gegl.Color.new("#686868"))
        path = add_path(image, rectangle(0, -9000, 9000, 9000))
        return 255 * pixels(contour(image, path=path, width=2000, **arguments))[..., 0]

    def test_dither_hides_bands_at_8_bits(self):
        ideal = 96 + 8 * (np.arange(2000) + 0.5) / 2000
        self.assert_close(self.near_grays(Gimp.Precision.U8_NON_LINEAR).mean(axis=0), ideal, 0.08)
        plain = self.near_grays(Gimp.Precision.U8_NON_LINEAR, dither=False)
        self.assertEqual(len(np.unique(plain)), 9)

    def test_16_bits_are_used_and_not_dithered(self):
        grays = self.near_grays(Gimp.Precision.U16_NON_LINEAR)
        self.assertGreater(len(np.unique(grays)), 1900)
        self.assert_close(grays, grays[0], 0.004)


main(globals())
