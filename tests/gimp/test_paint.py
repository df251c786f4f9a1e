"""plug-in-chiaro-paint, and updating its layers."""
import json
import subprocess

import numpy as np
from gi.repository import Gimp, Gio

from support import (FLOAT, SCRATCH, Case, add_layer, add_path, add_text, area, call, canvas_pixels,
                     color_at, extent, flattened, main, new_image, paint, pixels, rectangle, redraw,
                     reloaded, scene, snapshot, stored_scene, update)

KINDS = ("linear", "radial", "circles", "texture", "triangles", "lattice", "coons", "tensor",
         "paths")
BOX = (20, 30, 160, 100)
Y, X = np.indices((160, 200)) + 0.5
INSIDE = np.s_[30:130, 20:180]


def run(image, **arguments):
    return call("plug-in-chiaro-paint", image=image, **arguments)


class Paints(Case):
    def setUp(self):
        super().setUp()
        self.image = new_image(precision=FLOAT)
        self.path = add_path(self.image, rectangle(20, 30, 180, 130))

    def assert_gray(self, layer, expected, tolerance=0.003):
        self.assert_close(canvas_pixels(layer)[INSIDE][..., 0], expected[INSIDE], tolerance)

    def test_defaults(self):
        before = snapshot(self.image)
        layer = run(self.image)
        self.assertEqual((layer.get_name(), extent(layer)), ("Paint: Shape", BOX))
        self.assert_gray(layer, (X - 20) / 160)
        self.assertEqual(snapshot(self.image), before)

    def test_each_kind_fills_the_shape_and_is_its_scene(self):
        for kind in KINDS:
            with self.subTest(kind):
                layer = run(self.image, kind=kind)
                self.assert_close(area(layer), 16000, 0.1)
                self.assertGreater(np.ptp(pixels(layer)[..., 0]), 0.9)
                again = scene(self.image, scene=json.dumps(stored_scene(layer)))
                self.assert_close(pixels(again), pixels(layer), 0)

    def test_linear(self):
        layer = run(self.image, points="40, 0; 100, 0", spread="reflect", reverse=True)
        self.assert_gray(layer, np.abs((X - 40) / 60 % 2 - 1), 0.005)

    def test_radial_under_a_transform(self):
        layer = run(self.image, kind="radial", points="0, 0, 50", transform="2 0 0 1 100 80")
        self.assert_gray(layer, np.minimum(np.hypot((X - 100) / 2, Y - 80) / 50, 1), 0.005)

    def test_circles_that_are_not_extended(self):
        layer = run(self.image, kind="circles", points="60, 80, 20; 140, 80, 20",
                    extend_start=False, extend_end=False)
        self.assert_close(area(layer), 400 * np.pi + 3200, 2)

    def test_strokes(self):
        redraw(self.path, rectangle(20, 30, 100, 130), [(100, 30), (180, 80), (100, 130)])
        layer = run(self.image, kind="paths", colors="red; lime; blue; white; lime; black; blue")
        self.assert_close(area(layer), 12000, 0.1)
        self.assert_close(color_at(layer, 60, 80), (0.5, 0.5, 0.5, 1), 0.01)
        self.assert_close(color_at(layer, 140, 80), (0, 0.25, 0.25, 1), 0.01)

    def test_mesh_on_text(self):
        text = add_text(self.image, "Ab")
        layer = run(self.image, drawables=[text], kind="coons", rows=1, columns=2, bicubic=True,
                    colors="red; lime; blue; red; lime; blue")
        self.assert_close(area(layer) / area(text), 1, 0.02)
        colors = pixels(layer)
        self.assertGreater(colors[..., :2, 0].max(), 0.95)
        self.assertGreater(colors[..., -2:, 2].max(), 0.95)

    def test_sampling(self):
        plane = np.dstack([X / 200, Y / 160, 0 * X, 1 + 0 * X])
        photo = paint(add_layer(self.image, "Photo"), plane)
        layer = run(self.image, kind="coons", rows=5, columns=8, color_layer=photo)
        self.assert_close(canvas_pixels(layer)[50:110, 40:160], plane[50:110, 40:160], 0.002)
        self.assert_close(canvas_pixels(layer)[INSIDE], plane[INSIDE], 0.03)

    def test_texture(self):
        tile = add_layer(self.image, "Tile")
        tile.resize(16, 10, 0, 0)
        texels = np.random.default_rng(1).random((10, 16, 4), np.float32)
        texels[..., 3] = 1
        layer = run(self.image, kind="texture", texture_layer=paint(tile, texels), spread="repeat")
        self.assert_close(pixels(layer), np.tile(texels, (10, 10, 1)), 0.002)

        paint(tile, (1, 0, 0, 1))
        update(self.image, drawables=[layer])
        self.assert_close(pixels(layer), (1, 0, 0, 1), 0.002)

    def test_errors(self):
        photo = self.image.get_layers()[0]
        for message, arguments in (
                ("number of points is 1, but this paint takes 2", {"points": "1, 2"}),
                ("Point 2, “x”", {"points": "1, 2; x"}),
                ("same point", {"points": "1, 2; 1, 2"}),
                ("three numbers", {"kind": "radial", "points": "1, 2"}),
                ("cannot be inverted", {"transform": "0 0 0 0 0 0"}),
                ("no vertices", {"colors": "red; blue"}),
                ("no vertices", {"color_layer": photo}),
                ("only the kind “texture”", {"texture_layer": photo}),
                ("vertices is 16", {"kind": "coons", "colors": "red"}),
                ("Color 1, “reed”", {"kind": "coons", "colors": "reed"}),
                ("anchors is 4", {"kind": "paths", "colors": "red"})):
            with self.subTest(message):
                self.assert_refused(self.image, message, run, **arguments)

        redraw(self.path, rectangle(20, 30, 180, 130) + [(10, 80)])
        self.assert_refused(self.image, "three or four anchors", run, kind="paths")

    def test_update_after_scaling(self):
        for arguments in ({}, {"points": "20, 0; 180, 0"}, {"kind": "coons"}, {"kind": "paths"}):
            with self.subTest(arguments):
                image = self.image.duplicate()
                run(image, **arguments)
                image = reloaded(image)
                image.scale(400, 240)
                layer, = update(image)
                self.assertEqual(extent(layer), (40, 45, 320, 150))
                self.assert_close(pixels(layer)[..., 0], (np.arange(320) + 0.5) / 320, 0.003)

    def test_update_after_flipping(self):
        layer = run(self.image, kind="circles")
        before = pixels(layer)
        self.image.flip(Gimp.OrientationType.HORIZONTAL)
        update(self.image)
        self.assert_close(pixels(layer), before[:, ::-1], 0.002)

    def test_update_after_editing_the_path(self):
        placed = run(self.image, points="60, 0; 100, 0")
        sampled = run(self.image, kind="coons", color_layer=self.image.get_layers()[-1])
        patch = run(self.image, kind="paths", colors="red; red; blue; red")
        redraw(self.path, rectangle(10, 30, 170, 130))
        update(self.image)
        self.assert_close(color_at(placed, 70, 80)[0], 20.5 / 40, 0.003)

        redraw(self.path, [(10, 30), (170, 30), (195, 155), (10, 130)])
        update(self.image)
        self.assert_close(color_at(placed, 70, 80)[0], 20.5 / 40, 0.003)
        self.assert_close(area(sampled), area(placed), 0.1)
        self.assert_close(color_at(patch, 193, 153), (0, 0, 1, 1), 0.04)

    def test_update_after_retyping(self):
        text = add_text(self.image, "H", size=50)
        layer = run(self.image, drawables=[text], kind="lattice",
                    color_layer=self.image.get_layers()[-1])
        text.set_text("HgH")
        update(self.image)
        self.assert_close(area(layer) / area(text), 1, 0.02)

    def test_a_mesh_needs_no_shape(self):
        layer = scene(self.image, scene=json.dumps({
            "version": 1, "width": 200, "height": 160, "mode": "paint", "shapes": [],
            "paint": {"kind": "triangles", "clip": False,
                      "points": [[10, 10], [90, 10], [10, 60]]}}))
        self.image.scale(400, 320)
        update(self.image)
        self.assertEqual(extent(layer), (20, 20, 160, 100))
        self.assert_close(area(layer), 8000, 0.1)

    def test_export(self):
        pdf, svg = SCRATCH / "paint.pdf", SCRATCH / "paint.svg"
        for kind in ("radial", "coons"):
            run(self.image, kind=kind, export=Gio.File.new_for_path(str(pdf)))
            subprocess.run(["pdftoppm", "-png", "-singlefile", "-r", "72", pdf, SCRATCH / "paint"],
                           check=True)
            viewed = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE,
                                    Gio.File.new_for_path(str(SCRATCH / "paint.png")))
            self.assert_close(flattened(viewed)[32:128, 22:178],
                              flattened(self.image)[32:128, 22:178], 6)

        self.assert_refused(self.image, "Export it to PDF", run, kind="coons",
                            export=Gio.File.new_for_path(str(svg)))
        run(self.image, kind="radial", export=Gio.File.new_for_path(str(svg)))
        self.assertIn("<radialGradient", svg.read_text())


main(globals())
