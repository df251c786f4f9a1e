"""Results from pixels keep their alpha, which is the reference; and maps keep their numbers."""
import subprocess

import numpy as np
from gi.repository import Gimp, Gio

from support import (FLOAT, SCRATCH, Case, add_layer, call, canvas_pixels, contour, main, mesh,
                     new_image, paint, pixels, reloaded, shade, update)

Y, X = np.mgrid[:160, :200] + 0.5
GLOW = np.clip(0.5 + (35 - np.hypot(X - 120, Y - 80)) / 30, 0, 1)
SPRITE = np.zeros((160, 200))
SPRITE[20:32, 20:32] = np.random.default_rng(3).random((12, 12)) < 0.6
RUNS = {
    "normal": lambda image, **more: contour(image, output="normal", **more),
    "gold": lambda image, **more: contour(image, preset="gold", **more),
    "mesh": mesh,
    "shading": shade,
    "regions": lambda image, **more: shade(image, base="regions", **more),
    "paint": lambda image, **more: call("plug-in-chiaro-paint", image=image, **more),
}


def alpha(layer):
    return canvas_pixels(layer)[..., 3]


def with_alpha(layer, values):
    return paint(layer, np.dstack([np.full(values.shape + (3,), 0.5), values]))


class Alpha(Case):
    def test_every_mode_and_its_update(self):
        for precision in (Gimp.Precision.U8_NON_LINEAR, FLOAT):
            image = new_image(precision=precision)
            source = with_alpha(add_layer(image, "Source"), SPRITE)
            layers = {name: run(image, drawables=[source]) for name, run in RUNS.items()}
            for values in (SPRITE + GLOW, None):
                for name, layer in layers.items():
                    with self.subTest((precision, name)):
                        self.assert_close(alpha(layer), alpha(source), 1e-6)
                if values is not None:
                    with_alpha(source, values)
                    update(image)

    def test_a_masked_group(self):
        image = new_image()
        group = Gimp.GroupLayer.new(image, "Group")
        image.insert_layer(group, None, 0)
        for values in (SPRITE, GLOW):
            with_alpha(add_layer(image, "Part", group), values)
        group.add_mask(group.create_mask(Gimp.AddMaskType.WHITE))
        paint(group.get_mask(), np.clip(1.8 - X / 100, 0, 1)[..., None], encoding="Y float")
        wanted = alpha(group) * pixels(group.get_mask(), encoding="Y float")[..., 0]
        for name, run in RUNS.items():
            with self.subTest(name):
                self.assert_close(alpha(run(image, drawables=[group])), wanted, 0.501 / 255)

    def test_a_feathered_selection_is_stored(self):
        image = new_image()
        image.select_ellipse(Gimp.ChannelOps.REPLACE, 40, 20, 120, 100)
        Gimp.Selection.feather(image, 20)
        wanted = pixels(image.get_selection(), encoding="Y float")[..., 0]
        self.assert_close(alpha(contour(image)), wanted, 1e-6)
        Gimp.Selection.none(image)
        self.assert_close(alpha(update(reloaded(image))[0]), wanted, 1e-6)

    def test_a_soft_result_follows_the_image(self):
        image = new_image()
        source = with_alpha(add_layer(image, "Source"), GLOW)
        layer = contour(image, drawables=[source])
        for change in (lambda: image.scale(330, 264), lambda: image.convert_precision(FLOAT),
                       lambda: image.rotate(Gimp.RotationType.DEGREES90)):
            change()
            update(image)
            self.assert_close(alpha(layer), np.clip(alpha(source), 0, 1), 1e-6)


class Maps(Case):
    SCRIPT = """
    (define (try name precision make output)
      (let ((image (car (gimp-image-new-with-precision 60 60 RGB precision))))
        (gimp-image-select-rectangle image CHANNEL-OP-REPLACE 0 0 60 60)
        (gimp-message (string-append "case " name))
        (make #:run-mode RUN-NONINTERACTIVE #:image image #:output output)
        (gimp-file-save RUN-NONINTERACTIVE image (string-append name ".png"))))
    (try "normal" PRECISION-FLOAT-LINEAR plug-in-chiaro-contour "normal")
    (try "height" PRECISION-U8-LINEAR plug-in-chiaro-contour "height")
    (try "color" PRECISION-FLOAT-LINEAR plug-in-chiaro-contour "color")
    (try "plain" PRECISION-U16-NON-LINEAR plug-in-chiaro-contour "height")
    (try "shading" PRECISION-FLOAT-LINEAR plug-in-chiaro-shading-curves "height")
    """

    def test_a_png_has_the_numbers_or_the_user_is_warned(self):
        done = subprocess.run(["gimp-console", "-n", "-i", "-f", "--batch-interpreter",
                               "plug-in-script-fu-eval", "-b", self.SCRIPT, "--quit"],
                              capture_output=True, text=True, cwd=SCRATCH)
        self.assertEqual(done.returncode, 0, done.stderr)
        warned = [part.split()[0] for part in done.stderr.split("case ") if "linear light" in part]
        self.assertEqual(warned, ["normal", "height"])
        for name, x in ("plain", 15), ("shading", 30):
            file = Gio.File.new_for_path(str(SCRATCH / f"{name}.png"))
            layer = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, file).get_layers()[0]
            self.assert_close(pixels(layer)[30, x, :3], 0.5, 0.02)


main(globals())
