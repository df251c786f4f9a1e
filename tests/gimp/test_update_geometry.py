"""Crops and rotations are followed. The reference is what GIMP made of the old pixels."""
import math

import numpy as np
from gi.repository import Gimp

from sources import SourceCase, alpha
from support import (add_layer, add_path, add_text, contour, extent, main, mesh, new_image, paint,
                     record, shade, stored_scene, update)

STAR = [(40, 40), (150, 70), (330, 30), (260, 120), (340, 200), (170, 160), (50, 210), (100, 120)]
MODES = {
    "contour": lambda image, **more: contour(image, width=12, **more),
    "mesh": mesh,
    "shading": lambda image, **more: shade(image, extent=10, height=60, **more),
}


def add_logo(image):
    image.select_polygon(Gimp.ChannelOps.REPLACE, [float(x) for point in STAR for x in point])
    logo = add_layer(image, "Logo")
    logo.edit_fill(Gimp.FillType.FOREGROUND)
    Gimp.Selection.none(image)
    return logo


def add_word(image):
    return add_text(image, "Chiaro", size=90, at=(30, 60))


def rotate(*items):
    for item in items:
        item.transform_rotate(math.radians(11), False, 200, 120)


def crop_and_scale(image):
    image.crop(210, 150, 90, 50)
    image.scale(357, 255)


class Geometry(SourceCase):
    def assert_followed(self, change, sources=(add_word, add_logo)):
        for add_source in sources:
            for name, make in MODES.items():
                with self.subTest((add_source.__name__, name)):
                    image = new_image(400, 240)
                    source = add_source(image)
                    layer = make(image, drawables=[source])
                    change(image, source, layer)
                    for _ in range(2 if name == "contour" else 1):
                        self.assertEqual(update(image), [layer])
                        self.assert_covers(layer, source, 0.06)
                    self.assertEqual(record(layer)["sources"][0]["kind"],
                                     "text" if add_source is add_word else "pixels")

    def test_a_crop_through_all_sides(self):
        self.assert_followed(lambda image, *_: image.crop(190, 45, 95, 95))

    def test_what_was_cropped_from_text_does_not_come_back(self):
        text = add_word(self.image)
        layer = contour(self.image, drawables=[text])
        self.image.crop(200, 200, 0, 0)
        update(self.image)
        for item in (text, layer):
            item.transform_translate(-25, 7)
        update(self.image)
        self.assert_covers(layer, text)

    def test_a_crop_and_then_scaling(self):
        self.assert_followed(lambda image, *_: crop_and_scale(image))

    def test_rotating_both(self):
        self.assert_followed(lambda _, *both: rotate(*both))

    def test_rotating_each_about_its_middle(self):
        self.assert_followed(lambda _, *both: [item.transform_rotate(-2, True, 0, 0)
                                               for item in both], [add_logo])

    def test_a_path(self):
        for change, scale in ((lambda *_: crop_and_scale(image), 1.7), (rotate, 1)):
            image = new_image(400, 240)
            path = add_path(image, STAR)
            layer = contour(image, width=12)
            change(path, layer)
            update(image)
            self.assert_covers(layer, contour(image, path=path), 0.001)
            self.assertAlmostEqual(stored_scene(layer)["contour"]["width"], 12 * scale, 3)

    def test_a_selection_has_only_the_pixels_to_go_by(self):
        for change in (lambda _: crop_and_scale(image), rotate):
            image = new_image(400, 240)
            image.select_item(Gimp.ChannelOps.REPLACE, add_logo(image))
            layer = contour(image, source="selection", width=12)
            Gimp.Selection.none(image)
            change(layer)
            before = alpha(layer)
            update(image)
            self.assertLess(np.abs(alpha(layer) - before).sum(), 0.02 * before.sum())

    def test_a_result_that_was_rotated_alone_stays_so(self):
        text = add_word(self.image)
        layer = contour(self.image, drawables=[text])
        rotate(layer)
        update(self.image)
        text.set_text("Other")
        update(self.image)
        rotate(text)
        self.assert_covers(layer, text, 0.06)

    def test_painting_is_still_noticed(self):
        for change in (lambda *_: crop_and_scale(image), rotate):
            for make in MODES.values():
                image = new_image(400, 240)
                logo = add_logo(image)
                layer = paint(make(image, drawables=[logo]), (1, 0, 1, 1), (190, 110, 4, 4))
                change(logo, layer)
                before = extent(layer)
                self.assert_refused(image, "painted on", update)
                self.assertEqual(extent(layer), before)
                update(image, overwrite=True)
                self.assert_covers(layer, logo)


main(globals())
