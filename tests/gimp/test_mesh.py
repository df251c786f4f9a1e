"""plug-in-chiaro-diffusion-mesh and plug-in-chiaro-scene."""
import json

import numpy as np
from gi.repository import Gegl, Gimp, Gio

from support import (SCRATCH, Case, add_layer, add_path, add_text, area, canvas_pixels, color_at,
                     contour, extent, main, mesh, names, new_image, paint, pixels, rectangle,
                     scene, snapshot)

STEP = 1 / 255
Y, X = np.mgrid[:160, :200] + 0.5


class Meshes(Case):
    def setUp(self):
        super().setUp()
        self.image = new_image(precision=Gimp.Precision.FLOAT_NON_LINEAR)

    def test_colors_follow_the_anchors(self):
        add_path(self.image, rectangle(0, 0, 200, 160))
        before = snapshot(self.image)
        layer = mesh(self.image, colors="black; #f00; rgb(255, 255, 0); lime")
        self.assert_close(pixels(layer), np.dstack([X / 200, Y / 160, 0 * X, 1 + 0 * X]), STEP / 10)
        self.assertEqual(names(self.image.get_layers()), ["Mesh: Shape", "Background"])
        self.assertEqual(snapshot(self.image), before)

    def test_every_named_color_is_gimps(self):
        found, colors = Gimp.color_list_names()
        swatches = [rectangle(i % 20 * 10, i // 20 * 10, i % 20 * 10 + 4, i // 20 * 10 + 4)
                    for i in range(len(found))]
        add_path(self.image, *swatches)
        layer = mesh(self.image, colors=";".join(name for name in found for _ in range(4)))
        self.assertGreater(len(found), 140)
        for (corner, *_), color in zip(swatches, colors):
            wanted = np.frombuffer(color.get_bytes(layer.get_format()).get_data(), np.float32)
            self.assert_close(color_at(layer, *corner), wanted, STEP / 10)

    def test_paths_stack_and_take_colors_from_the_lowest_up(self):
        lower = add_path(self.image, rectangle(0, 0, 100, 100))
        upper = add_path(self.image, rectangle(50, 50, 150, 150))
        for order in ([lower, upper], [upper, lower]):
            self.image.set_selected_paths(order)
            layer = mesh(self.image, colors=4 * "red;" + 4 * "blue;")
            self.assert_close(color_at(layer, 25, 25), [1, 0, 0, 1], 1e-4)
            self.assert_close(color_at(layer, 75, 75), [0, 0, 1, 1], 1e-4)

    def test_weld_closes_a_gap(self):
        add_path(self.image, rectangle(0, 0, 100, 100), rectangle(102, 0, 200, 100))
        self.assertAlmostEqual(area(mesh(self.image)), 20000, 1)
        self.assertAlmostEqual(area(mesh(self.image, weld=1)), 19800, 1)

    def test_smooth_edges_free_an_inner_edge(self):
        add_path(self.image, rectangle(0, 0, 100, 160), rectangle(100, 0, 200, 160))
        colors = "white; black; black; white; black; white; white; black"
        self.assertLess(color_at(mesh(self.image, colors=colors), 100, 80)[0], STEP)
        smooth = mesh(self.image, colors=colors, edges="smooth")
        self.assertGreater(color_at(smooth, 100, 80)[0], 0.2)

    def test_a_lone_anchor(self):
        path = add_path(self.image, rectangle(0, 0, 200, 160))
        path.bezier_stroke_new_moveto(80.5, 60.5)
        layer = mesh(self.image, colors=4 * "black;" + "rgba(255, 0, 0, 0.5)")
        self.assert_close(color_at(layer, 80, 60), [1, 0, 0, 0.5], STEP)

    def test_the_active_gradient_is_the_default(self):
        add_path(self.image, rectangle(0, 0, 200, 160))
        Gimp.context_set_background(Gegl.Color.new("#ff0"))
        layer = mesh(self.image)
        self.assert_close(color_at(layer, 0, 0), [1, 1, 0, 1], 2 * STEP)
        self.assert_close(color_at(layer, 199, 159), [0, 0, 0, 1], 2 * STEP)

    def test_sampling_stays_off_the_background(self):
        inside = (abs(X - 100) < 80) & (abs(Y - 80) < 60)
        source = np.dstack([X / 200 * inside, ~inside, Y / 160 * inside, 1 + 0 * X])
        photo = paint(add_layer(self.image, "Photo"), source)
        photo.set_offsets(7, -5)
        add_path(self.image, rectangle(27, 15, 107, 135), rectangle(107, 15, 187, 135))
        result = pixels(mesh(self.image, color_layer=photo, colors="not used"))
        self.assert_close(result[..., 1], 0, 1e-6)
        self.assert_close(result, source[20:140, 20:180], 2.6 / 160)

    def test_a_texture(self):
        source = np.dstack([np.sin(X / 3) ** 2, Y / 160, 0 * X, 1 + 0 * X])
        texture = paint(add_layer(self.image, "Bark"), source)
        add_path(self.image, rectangle(0, 0, 200, 160))
        self.assert_close(pixels(mesh(self.image, texture_layer=texture)), source, STEP)
        mirrored = mesh(self.image, texture_layer=texture, uv="1,0; 0,0; 0,1; 1,1")
        self.assert_close(pixels(mirrored), source[:, ::-1], STEP)

    def test_text_keeps_its_outline(self):
        text = add_text(self.image, "Rö&g", size=60)
        self.assert_close(canvas_pixels(mesh(self.image, drawables=[text]))[..., 3],
                          canvas_pixels(contour(self.image, drawables=[text]))[..., 3], STEP)

    def test_every_kind_of_image(self):
        for base in (Gimp.ImageBaseType.RGB, Gimp.ImageBaseType.GRAY):
            for precision in (Gimp.Precision.U8_NON_LINEAR, Gimp.Precision.U16_LINEAR):
                image = new_image(base=base, precision=precision)
                add_path(image, rectangle(0, 0, 200, 160))
                layer = mesh(image, colors="#333; white; white; #333", dither=False)
                self.assert_close(pixels(layer)[..., 1], 0.2 + 0.8 * X / 200, 0.6 * STEP)

    def test_a_profile_does_not_change_the_colors(self):
        self.image.convert_color_profile(Gimp.ColorProfile.new_rgb_adobe(),
                                         Gimp.ColorRenderingIntent.RELATIVE_COLORIMETRIC, False)
        add_path(self.image, rectangle(0, 0, 200, 160))
        layer = mesh(self.image, colors=4 * "#c63;")
        self.assert_close(pixels(layer), [0.8, 0.4, 0.2, 1], STEP / 2)
        self.assert_close(pixels(mesh(self.image, color_layer=layer)), [0.8, 0.4, 0.2, 1], STEP / 2)

    def test_mistakes_are_named(self):
        self.assert_refused(self.image, "nothing to fill", mesh)
        add_path(self.image, rectangle(0, 0, 100, 100))
        self.assert_refused(self.image, "colors is 2.* anchors is 4", mesh, colors="red; red")
        self.assert_refused(self.image, "Color 2, “rad”", mesh, colors="red; rad; red; red")
        self.assert_refused(self.image, "no texture-layer", mesh, uv="0,0; 0,0; 0,0; 0,0")


class Scenes(Case):
    SCENE = {"version": 1, "width": 200, "height": 160, "mode": "diffusion-mesh",
             "shapes": [{"path": "M10 20 h100 v50 h-100 z",
                         "colors": ["black", "white", "white", "black"]}]}

    def setUp(self):
        super().setUp()
        self.image = new_image(precision=Gimp.Precision.FLOAT_NON_LINEAR)

    def write(self, name, content):
        (SCRATCH / name).write_text(json.dumps(content))
        return Gio.File.new_for_path(str(SCRATCH / name))

    def test_text_and_file(self):
        for layer in (scene(self.image, scene=json.dumps(self.SCENE)),
                      scene(self.image, file=self.write("ramp.json", self.SCENE))):
            self.assertEqual(extent(layer), (10, 20, 100, 50))
            self.assert_close(pixels(layer)[..., 0], X[0, :100] / 100, 1e-3)
        self.assertEqual(names(self.image.get_layers()), ["ramp.json", "Scene", "Background"])

    def test_a_contour_scene_is_the_procedures_picture(self):
        add_path(self.image, rectangle(10, 20, 110, 70))
        layer = scene(self.image, scene=json.dumps({**self.SCENE, "mode": "contour"}),
                      blend_space="oklab")
        self.assert_close(pixels(layer), pixels(contour(self.image, blend_space="oklab")), 1e-5)

    def test_textures_are_layers_or_files(self):
        def textured(name):
            return {**self.SCENE, "shapes": [{"path": "M0 0h9v9z", "texture": name}]}

        paint(add_layer(self.image, "Bark"), np.dstack([0 * X, 0 * X, 1 + 0 * X, 1 + 0 * X]))
        Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, self.image,
                       Gio.File.new_for_path(str(SCRATCH / "bark.png")), None)
        n_images = len(Gimp.get_images())
        for name in ("Bark", "bark.png"):
            layer = scene(self.image, file=self.write("bark.json", textured(name)))
            self.assert_close(color_at(layer, 7, 1), [0, 0, 1, 1], 1e-4)
        self.assertEqual(len(Gimp.get_images()), n_images)
        self.assert_refused(self.image, "“Moss”", scene, scene=json.dumps(textured("Moss")))

    def test_mistakes_are_named(self):
        self.assert_refused(self.image, "either scene", scene)
        self.assert_refused(self.image, "not both", scene, scene="{}", file=self.write("a", {}))
        self.assert_refused(self.image, "not valid JSON", scene, scene="{")
        self.assert_refused(self.image, "Update Chiaro", scene, scene='{"version": 99}')
        self.assert_refused(self.image, "absent", scene,
                            file=Gio.File.new_for_path(str(SCRATCH / "absent")))


main(globals())
