"""The live style on GIMP's layers. ./dev sweep compares every style, font and size."""
import base64
import json
import re

import numpy as np
from gi.repository import Gimp, Gio

from support import (CHECKOUT, SCRATCH, Case, add_layer, add_text, canvas_pixels, flattened, main,
                     new_image, paint, reloaded, style, sweep, without_background)

FONTS = "DejaVu Sans Bold", "EB Garamond 12 Regular", "Dancing Script Regular"


def describe(*effects):
    return json.dumps({"chiaro-style": 1, "size": 100, "effects": effects})


# Its outline is a tenth of the font size wide.
OUTLINED = describe({"kind": "outline", "color": "red", "width": 10, "join": "round"},
                    {"kind": "fill", "color": "blue"})
CUT_OUT = describe({"kind": "shadow", "color": "black", "dx": 8, "dy": 8, "blur": 6},
                   {"kind": "outline", "color": "red", "width": 6},
                   {"kind": "fill", "paint": "source"})


def value(layer, name):
    [effect] = layer.get_filters()
    return effect.get_config().get_property(name)


def list_styles():
    text = (CHECKOUT / "engine/modes/style/built-in.c").read_text()
    return re.findall(r'{ "([a-z-]+)", N_', text)


def shown(image):
    """The layers above the background, premultiplied, from 0 to 255."""
    colors = without_background(image)
    return 255 * np.dstack([colors[..., :3] * colors[..., 3:], colors[..., 3]])


def both_ways(image, source, name):
    """What shows of the style as a layer, and as a filter. The source is left as it was."""
    layer = style(image, drawables=[source], style=name)
    wanted = shown(image)
    image.remove_layer(layer)
    source.set_visible(True)
    style(image, drawables=[source], style=name, live=True)
    actual = shown(image)
    source.get_filters()[0].delete()
    return wanted, actual


def measure(wanted, actual):
    """The mean difference within the box round both, and over only the pixels that either draws."""
    errors = np.abs(actual - wanted).mean(axis=2)
    drawn = np.maximum(actual, wanted)[..., 3] > 0
    y, x = np.nonzero(drawn)
    return errors[y.min():y.max() + 1, x.min():x.max() + 1].mean(), errors[drawn].mean()


def make_title(font, size):
    image = new_image(6 * size, 3 * size)
    return image, add_text(image, "Rag&8", font, size, (size, 3 * size // 4))


class Pictures(Case):
    def test_text_looks_as_on_a_layer(self):
        for name, font, size in sweep([(name, font, size) for name in list_styles()
                                       for font in FONTS for size in (200, 400)], 46):
            image, text = make_title(font, size)
            errors = measure(*both_ways(image, text, name))
            image.delete()
            print(f"{name}, {font}, {size} px: %.2f in the box, %.2f where drawn" % errors)
            self.assertLess(errors[0], 1, (name, font, size))

    def test_pixels_and_groups_look_as_on_a_layer(self):
        image = new_image(300, 220)
        group = Gimp.GroupLayer.new(image, "Group")
        image.insert_layer(group, None, 0)
        add_text(image, "Ab", size=100, at=(60, 40), parent=group)
        painted = add_layer(image, "Painted", group)
        paint(painted, (0, 0.6, 0.2, 1), (50, 160, 180, 20))
        painted.resize(180, 20, -50, -160)
        for source in (group, painted):
            self.assertLess(measure(*both_ways(image, source, CUT_OUT))[1], 1)

    def test_a_source_is_read_without_its_filter(self):
        image = new_image(300, 220)
        group = Gimp.GroupLayer.new(image, "Group")
        image.insert_layer(group, None, 0)
        text = add_text(image, "Ab", size=100, at=(60, 40), parent=group)
        for source in (group, text):
            results = []
            for _ in range(2):
                layer = style(image, drawables=[source], style=CUT_OUT, hide_source=False)
                results.append(canvas_pixels(layer))
                image.remove_layer(layer)
                style(image, drawables=[source], style=OUTLINED, live=True)
            self.assert_close(*results, 0)
            source.get_filters()[0].delete()


class Life(Case):
    def assert_width(self, image, text, width):
        """Of the outline, at the left of the letters."""
        letters = np.nonzero((canvas_pixels(text)[..., 3] > 0.5).any(axis=0))[0].min()
        outline = np.nonzero((shown(image)[..., 3] > 127).any(axis=0))[0].min()
        self.assertAlmostEqual(letters - outline, width, delta=1, msg=text.get_text())

    def test_typing_keeps_the_lengths_and_the_font_size_scales_them(self):
        for font, start in zip(FONTS, ("Title", "", "Two\n")):
            image = new_image(700, 700)
            text = add_text(image, "x", font, 100, (60, 40))
            text.set_text(start)
            style(image, drawables=[text], style=OUTLINED, live=True)
            for size in (100, 150, 200, 40):
                text.set_font_size(size, Gimp.Unit.pixel())
                for words in ("o", "Hj", "!", ".", "Hi\n", "Hi\nyou", "\nHi"):
                    text.set_text(words)
                    with self.subTest(font=font, size=size):
                        self.assert_width(image, text, size / 10)

    def test_a_file_keeps_a_custom_style_and_still_follows(self):
        image = new_image(500, 300)
        text = add_text(image, "One", size=100, at=(60, 40))
        style(image, drawables=[text], style="gold", live=True)
        self.assertEqual((value(text, "look"), value(text, "style")[0]), ("gold", "{"))
        style(image, drawables=[text], style=OUTLINED, scale=2.0, live=True)

        loaded = reloaded(image)
        text = loaded.get_layers()[0]
        self.assertEqual(value(text, "look"), "none")
        self.assert_close(flattened(loaded), flattened(image), 0)
        text.set_font_size(150, Gimp.Unit.pixel())
        self.assert_width(loaded, text, 30)

    def test_a_file_keeps_a_large_pattern_and_a_huge_one_is_refused(self):
        tile, path = new_image(300, 300), SCRATCH / "tile.png"
        paint(tile.get_layers()[0], np.random.default_rng(1).random((300, 300, 4)))
        Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, tile, Gio.File.new_for_path(str(path)), None)
        fill = {"kind": "fill", "pattern": base64.b64encode(path.read_bytes()).decode()}
        image = new_image()
        text = add_text(image, "Ab")
        style(image, live=True, style=describe(fill))
        self.assertEqual(value(reloaded(image).get_layers()[0], "style"), value(text, "style"))
        self.assert_refused(image, "too large", style, live=True, style=describe(*45 * [fill]))


main(globals())
