"""Layers whose scene is a list of objects."""
import json
import os
import subprocess

import numpy as np
from gi.repository import Gimp, Gio

from support import (CHECKOUT, FLOAT, SCRATCH, Case, add_layer, add_path, color_at, contour, fill,
                     main, new_image, paint, premultiplied, record, rectangle, redraw, reloaded,
                     scene, stored_scene, update)

EXAMPLE = CHECKOUT / "docs/examples/objects.json"
LEFT, RIGHT = "M10 20 H90 V140 H10 Z", "M110 20 H190 V140 H110 Z"
GREEN = {"name": "Green", "mode": "diffusion-mesh",
         "shapes": [{"path": LEFT, "colors": 4 * ["lime"]}]}


def file(path):
    return Gio.File.new_for_path(str(path))


def by_command(path, depth, scale=1):
    picture = SCRATCH / "objects.png"
    subprocess.run([os.environ["CHIARO_CLI"], "render", path, "-o", picture, f"--scale={scale}",
                    f"--depth={depth}"], check=True)
    return premultiplied(Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, file(picture)).get_layers()[0])


def add_list(image, *objects):
    path = SCRATCH / "list.json"
    path.write_text(json.dumps({"version": 2, "width": 200, "height": 160, "objects": objects}))
    return scene(image, file=file(path))


def add_linked_list(image, shared, other):
    """The second object has the path `shared`, and the third shares its shapes. The fourth has the
    path `other`. No procedure links a list to sources, so this rewrites a record."""
    image.set_selected_paths([shared, other])
    layer = contour(image, source="selected-paths")
    stored = record(layer)
    [draft] = stored["works"]
    first, second = draft["scene"]["shapes"]
    draft["links"].insert(0, [0])
    draft["scene"] = {"version": 2, "width": 200, "height": 160, "objects": [
        GREEN,
        {"name": "Red", "mode": "diffusion-mesh", "shapes": [{**first, "colors": 4 * ["red"]}]},
        {"mode": "contour", "blend-mode": "multiply", "shapes": "Red"},
        {"mode": "diffusion-mesh", "shapes": [{**second, "colors": 4 * ["blue"]}]}]}
    layer.attach_parasite(Gimp.Parasite.new("chiaro-layer", Gimp.PARASITE_PERSISTENT,
                                            list(json.dumps(stored).encode())))
    update(image)
    return layer


class Objects(Case):
    def test_the_example_is_as_the_command_renders_it(self):
        for precision, depth, tolerance in ((Gimp.Precision.U8_NON_LINEAR, 8, 1.01 / 255),
                                            (Gimp.Precision.FLOAT_LINEAR, 16, 0.25 / 255)):
            with self.subTest(precision=precision):
                image, wanted = new_image(400, 400, precision=precision), by_command(EXAMPLE, depth)
                layer = scene(image, file=file(EXAMPLE))
                stored = stored_scene(layer)
                self.assertEqual((record(layer)["version"], stored["version"]), (1, 2))
                self.assert_close(premultiplied(layer), wanted, tolerance)

                image = reloaded(image)
                image.get_layers()[0].fill(Gimp.FillType.WHITE)
                [layer] = update(image, overwrite=True)
                self.assert_close(premultiplied(layer), wanted, tolerance)
                self.assertEqual(stored_scene(layer), stored)

                image.scale(600, 600)
                update(image)
                scaled = SCRATCH / "scaled.json"
                scaled.write_text(json.dumps(stored_scene(layer)))
                self.assert_close(premultiplied(layer), by_command(scaled, depth), tolerance)

                # The mesh was solved at two sizes, each to 1/255.
                self.assert_close(premultiplied(layer), by_command(EXAMPLE, depth, 1.5), 2.01 / 255)

    def test_every_object_follows_its_source(self):
        image = new_image(precision=FLOAT)
        shared = add_path(image, rectangle(100, 10, 150, 60))
        other = add_path(image, rectangle(100, 100, 130, 130), name="Other")
        layer = add_linked_list(image, shared, other)
        old = premultiplied(layer)
        self.assert_close(old[115, 115], (0, 0, 1, 1), 1e-3)
        self.assertGreater(old[35, 125, 0] - old[35, 102, 0], 0.5)

        redraw(shared, rectangle(130, 10, 180, 60))
        redraw(other, rectangle(100, 120, 130, 150))
        update(image)
        wanted = old.copy()
        wanted[:80, 95:] = np.roll(old[:80, 95:], 30, axis=1)
        wanted[80:, 95:] = np.roll(old[80:, 95:], 20, axis=0)
        self.assert_close(premultiplied(layer), wanted, 1 / 255)

    def test_a_later_objects_texture(self):
        image = new_image(precision=FLOAT)
        cloth = fill(add_layer(image, "Cloth"), "red")
        layer = add_list(image, GREEN, {"mode": "diffusion-mesh", "shapes": [
            {"path": RIGHT, "texture": "Cloth", "uv": [[0, 0], [1, 0], [1, 1], [0, 1]]}]})
        self.assert_close(color_at(layer, 150, 80), (1, 0, 0, 1), 1e-3)

        fill(cloth, "blue").set_name("Silk")
        [layer] = update(reloaded(image))
        self.assert_close(color_at(layer, 150, 80), (0, 0, 1, 1), 1e-3)
        self.assert_close(color_at(layer, 50, 80), (0, 1, 0, 1), 1e-3)
        self.assertEqual(stored_scene(layer)["objects"][1]["shapes"][0]["texture"], "Silk")

    def test_later_objects_base_layer(self):
        shading = {"mode": "shading-curves", "shapes": [{"path": RIGHT}],
                   "shading-curves": {"base": "layer", "extent": 10, "height": -30}}
        image = new_image(precision=FLOAT)
        base = add_layer(image, "Base")
        base.resize(100, 160, -100, 0)
        image.set_selected_layers([fill(base, "red")])
        layer = add_list(image, GREEN, shading, {**shading, "opacity": 0.5})
        self.assert_close(color_at(layer, 150, 80), (1, 0, 0, 1), 1e-3)
        self.assertLess(color_at(layer, 111, 80)[0], 0.9)

        image.scale(400, 320)
        update(image)
        paint(base, (0, 0, 1, 1)).set_name("Paper")
        base.set_offsets(220, 0)
        update(image)
        self.assert_close(color_at(layer, 300, 160), (0, 0, 1, 1), 1e-3)
        self.assert_close(color_at(layer, 100, 160), (0, 1, 0, 1), 1e-3)
        self.assertEqual(color_at(layer, 210, 160)[3], 0)
        for one in stored_scene(layer)["objects"][1:]:
            self.assertEqual([one["shading-curves"][key] for key in ("layer", "layer-x", "extent")],
                             ["Paper", 220, 20])

    def test_the_arguments_reach_every_object(self):
        red = {"mode": "diffusion-mesh", "shapes": [{"path": RIGHT, "colors": 4 * ["red"]}]}
        text = json.dumps({"version": 2, "width": 200, "height": 160,
                           "objects": [GREEN, {"objects": [red]}]})
        layer = scene(new_image(400, 320), scene=text, blend_space="oklab", dither=False,
                      fit_canvas=True)
        first, group = stored_scene(layer)["objects"]
        for member in first, group["objects"][0]:
            self.assertEqual((member["blend-space"], member["dither"]), ("oklab", False))
        self.assertEqual((layer.get_offsets()[1:], layer.get_width()), ((20, 40), 360))

    def test_a_later_object_that_the_image_cannot_hold(self):
        normals = {"mode": "contour", "contour": {"output": "normal"}, "shapes": [{"path": RIGHT}]}
        self.assert_refused(new_image(base=Gimp.ImageBaseType.GRAY), "cannot hold a normal map",
                            lambda image: add_list(image, GREEN, normals))


main(globals())
