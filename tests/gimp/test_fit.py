"""Fit Picture from scripts."""
import json
import subprocess

import numpy as np
from gi.repository import Gimp, Gio

from support import (SCRATCH, Case, add_layer, call, extent, main, names, new_image, paint, pixels,
                     record, reloaded, scene, snapshot, stored_scene, update, waves)


def fit(image, **arguments):
    return call("plug-in-chiaro-fit", image=image, **arguments)


def psnr(a, b):
    return -10 * np.log10(np.mean((a[..., :3] - b[..., :3]) ** 2))


def count_anchors(layer):
    return sum(len(shape["colors"]) for shape in stored_scene(layer)["shapes"])


class Fit(Case):
    def setUp(self):
        super().setUp()
        self.image = new_image()
        self.photo = add_layer(self.image, "Waves <b>")
        self.picture = waves(200, 160)
        paint(self.photo, self.picture)

    def test_a_layer_is_fitted_and_needs_its_picture_no_more(self):
        add_layer(self.image, "Top")
        before = snapshot(self.image)
        layer = fit(self.image, drawables=[self.photo], nodes=300)
        self.assertEqual(names(self.image.get_layers())[:3], ["Top", "Fit: Waves <b>", "Waves <b>"])
        self.assertEqual(snapshot(self.image), before)
        self.assertEqual(extent(layer), (0, 0, 200, 160))
        self.assertLessEqual(count_anchors(layer), 300)
        self.assertGreater(psnr(pixels(layer), self.picture), 33)
        self.assertFalse(record(layer).get("pictures"))

        self.image.remove_layer(self.photo)
        image = reloaded(self.image)
        image.scale(600, 480)
        layer, = update(image)
        self.assertEqual(extent(layer), (0, 0, 600, 480))
        self.assertGreater(psnr(pixels(layer)[1::3, 1::3], self.picture), 33)

    def test_the_source_can_be_hidden(self):
        self.photo.set_lock_visibility(True)
        self.assert_refused(self.image, "visibility is locked", fit, drawables=[self.photo],
                            nodes=250, hide_source=True)
        self.photo.set_lock_visibility(False)
        for _ in range(2):
            fit(self.image, drawables=[self.photo], nodes=250, hide_source=True)
            self.assertFalse(self.photo.get_visible())

    def test_it_exports_to_pdf(self):
        layer = fit(self.image, drawables=[self.photo], nodes=300)
        path = SCRATCH / "fit.pdf"
        scene(self.image, scene=json.dumps(stored_scene(layer)),
              export=Gio.File.new_for_path(str(path)))
        drawn = subprocess.run(["pdftoppm", "-r", "72", path], check=True,
                               capture_output=True).stdout
        page = np.frombuffer(drawn[-200 * 160 * 3:], np.uint8).reshape(160, 200, 3) / 255
        self.assertGreater(psnr(page, pixels(layer)), 30)

    def test_a_selection_limits_it(self):
        self.photo.set_offsets(20, -10)
        self.image.select_ellipse(Gimp.ChannelOps.REPLACE, 50, 30, 100, 80)
        before = snapshot(self.image)
        layer = fit(self.image, drawables=[self.photo], nodes=250)
        self.assertEqual(snapshot(self.image), before)
        self.assert_close(extent(layer), (50, 30, 100, 80), 2)
        self.assertEqual(pixels(layer, (52, 32, 5, 5))[..., 3].max(), 0)
        self.assertGreater(psnr(pixels(layer, (70, 45, 60, 50)), self.picture[55:105, 50:110]), 35)

    def test_a_mask_counts_and_flat_colors_stay_flat(self):
        image = new_image(base=Gimp.ImageBaseType.GRAY, precision=Gimp.Precision.U16_LINEAR)
        flat = add_layer(image, "Flat")
        paint(flat, np.full((160, 200, 4), (0.4, 0.4, 0.4, 1)))
        image.select_rectangle(Gimp.ChannelOps.REPLACE, 30, 40, 50, 60)
        flat.add_mask(flat.create_mask(Gimp.AddMaskType.SELECTION))
        Gimp.Selection.none(image)
        image.set_selected_layers([flat])
        layer = fit(image)
        self.assertEqual((extent(layer), count_anchors(layer)), ((30, 40, 50, 60), 4))
        self.assert_close(pixels(layer), (0.4, 0.4, 0.4, 1), 1 / 255)

    def test_nothing_to_fit(self):
        empty = add_layer(self.image, "Nothing")
        self.assert_refused(self.image, "“Nothing” is empty", fit, drawables=[empty])
        self.photo.set_offsets(150, 0)
        self.image.select_rectangle(Gimp.ChannelOps.REPLACE, 10, 10, 50, 50)
        self.assert_refused(self.image, "nothing within the selection", fit, drawables=[self.photo])
        self.image.convert_indexed(Gimp.ConvertDitherType.NONE, Gimp.ConvertPaletteType.GENERATE, 8,
                                   False, False, "")
        self.assert_refused(self.image, "RGB", fit, drawables=[self.photo])


main(globals())
