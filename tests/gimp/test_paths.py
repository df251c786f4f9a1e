"""Paths as sources, the new layer, and calls that must be refused."""
import json
import subprocess

import numpy as np
from gi.repository import Gegl, Gimp, Gio

from support import (FLOAT, SCRATCH, Case, add_layer, add_path, add_text, area, call, canvas_pixels,
                     contour, depth_in, extent, main, names, new_image, pixels, rectangle, snapshot)


class Arguments(Case):
    def setUp(self):
        super().setUp()
        self.image = new_image(precision=FLOAT)
        self.path = add_path(self.image, rectangle(20, 30, 180, 130))
        self.depth = depth_in(20, 30, 180, 130, (160, 200))

    def gray(self, **arguments):
        return canvas_pixels(contour(self.image, **arguments))[..., 0][self.depth > 0]

    def test_defaults_run_the_active_gradient_to_the_deepest_point(self):
        self.assert_close(self.gray(), self.depth[self.depth > 0] / 50, 1e-4)

    def test_width_and_reverse(self):
        expected = 1 - np.minimum(self.depth[self.depth > 0] / 20, 1)
        self.assert_close(self.gray(width=20, reverse=True), expected, 1e-4)

    def test_linear_blend(self):
        layer = contour(self.image, blend_space="linear")
        self.assert_close(pixels(layer, (20, 80, 50, 1), "RGBA float")[0, :, 0],
                          (np.arange(50) + 0.5) / 50, 1e-3)

    def test_oklab_blend(self):
        layer = contour(self.image, blend_space="oklab")
        self.assert_close(pixels(layer, (20, 80, 50, 1), "RGBA float")[0, :, 0],
                          ((np.arange(50) + 0.5) / 50) ** 3, 1e-3)

    def test_fit(self):
        path = add_path(self.image, rectangle(0, 0, 21, 21), rectangle(50, 0, 151, 101))
        for fit, expected in (("shape", 10.25 / 10.5), ("all", 10.25 / 50.5)):
            layer = contour(self.image, path=path, fit=fit)
            self.assert_close(pixels(layer)[10, 10, 0], expected, 1e-3)

    def test_miter_limit(self):
        path = add_path(self.image, [(0, 0), (98, 0), (100.5, 40), (103, 0), (200, 0), (200, 160),
                                     (0, 160)])
        for limit, expected in ((4, 20.5), (0, 20.5 * 2.5 / np.hypot(2.5, 40))):
            layer = contour(self.image, path=path, width=100, miter_limit=limit)
            self.assert_close(100 * pixels(layer)[60, 100, 0], expected, 0.1)

    def test_fill_rules(self):
        path = add_path(self.image, rectangle(0, 0, 100, 100), rectangle(20, 20, 60, 60))
        for rule, expected in (("auto", 8400), ("even-odd", 8400), ("nonzero", 10000)):
            self.assertEqual(area(contour(self.image, path=path, fill_rule=rule)), expected)

    def test_script_fu_by_name(self):
        call("plug-in-script-fu-eval", script=f"""
            (let ((layer (car (plug-in-chiaro-contour #:run-mode RUN-NONINTERACTIVE
                                                      #:image {self.image.get_id()}
                                                      #:width 20 #:fit "all"))))
              (gimp-item-set-name layer "Scripted"))""")
        layer = self.image.get_layer_by_name("Scripted")
        self.assert_close(pixels(layer)[50, 9, 0], 9.5 / 20, 1e-4)

    def test_the_command_line_gives_the_same_pixels(self):
        image = new_image()
        layer = contour(image, path=add_path(image, [(10.3, 20), (190, 5.5), (120, 150)]))
        (SCRATCH / "a.json").write_text(json.dumps({
            "version": 1, "width": 200, "height": 160,
            "shapes": [{"path": "M10.3 20 190 5.5 120 150z"}]}))
        subprocess.run(["chiaro", "render", "a.json", "-o", "a.png"], cwd=SCRATCH, check=True)
        png = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE,
                             Gio.File.new_for_path(str(SCRATCH / "a.png")))
        self.assert_close(pixels(png.get_layers()[0]), canvas_pixels(layer), 0)


class Sources(Case):
    def setUp(self):
        super().setUp()
        self.image = new_image()
        self.paths = [add_path(self.image, rectangle(x, 10, x + 40, 10 + height), name=name)
                      for name, x, height in (("A", 0, 10), ("B", 50, 20), ("C", 100, 40))]

    def test_selected_paths(self):
        self.image.set_selected_paths(self.paths[:2])
        for source in ("auto", "selected-paths"):
            self.assertEqual(area(contour(self.image, source=source)), 1200)

    def test_visible_paths(self):
        self.paths[0].set_visible(True)
        self.paths[2].set_visible(True)
        layer = contour(self.image, source="visible-paths")
        self.assertEqual((area(layer), layer.get_name()), (2000, "Contour: C and 1 more"))

    def test_path_overrides_source_and_text(self):
        text = add_text(self.image, "x")
        layer = contour(self.image, drawables=[text], source="layers", path=self.paths[1])
        self.assertEqual((extent(layer), layer.get_name()), ((50, 10, 40, 20), "Contour: B"))

    def test_the_docks_entry_fills_the_paths_even_with_text_selected(self):
        add_text(self.image, "x")
        layer = call("plug-in-chiaro-contour-paths", image=self.image)
        self.assertEqual(layer.get_name(), "Contour: C")

    def test_overlapping_paths_merge(self):
        self.image.set_selected_paths([self.paths[2], add_path(self.image,
                                                               rectangle(120, 10, 160, 50))])
        layer = contour(self.image, dither=False)
        self.assertEqual(area(layer), 2400)
        self.assert_close(pixels(layer)[19, 20:40, 0], 19.5 / 20, 1 / 255)

    def test_open_strokes_close_with_a_line(self):
        path = add_path(self.image, [(0, 0), (100, 0), (100, 100)], closed=False)
        self.assert_close(area(contour(self.image, path=path, dither=False)), 5000, 0.5)

    def test_curves_cover_what_path_to_selection_does(self):
        path = add_path(self.image)
        path.bezier_stroke_new_ellipse(100.3, 80.6, 90, 50, 0.4)
        path.bezier_stroke_new_ellipse(120, 60, 30, 55, 0)
        ours = canvas_pixels(contour(self.image, path=path))[..., 3]
        self.image.select_item(Gimp.ChannelOps.REPLACE, path)
        theirs = pixels(self.image.get_selection(), encoding="Y float")[..., 0]
        # GIMP's own outline is up to 0.2 px off.
        self.assert_close(ours, theirs, 0.3)


class Result(Case):
    def test_nothing_else_changes(self):
        image = new_image()
        add_path(image, rectangle(0, 0, 100, 100))
        image.select_rectangle(Gimp.ChannelOps.REPLACE, 10, 10, 30, 30)
        Gimp.context_set_foreground(Gegl.Color.new("#336699"))
        before = snapshot(image)
        layer = contour(image)
        self.assertEqual(snapshot(image), before)
        self.assertEqual(area(layer), 10000)
        self.assertEqual(names(image.get_layers()), ["Contour: Shape", "Background"])
        self.assert_close(pixels(image.get_layers()[1]), 1, 0)

    def test_it_goes_above_the_selected_layer(self):
        image = new_image()
        add_path(image, rectangle(0, 0, 100, 100))
        middle = add_layer(image, "Middle")
        add_layer(image, "Top")
        mask = middle.create_mask(Gimp.AddMaskType.WHITE)
        middle.add_mask(mask)
        image.set_selected_layers([middle])
        for arguments in ({}, {"drawables": [middle]}, {"drawables": [mask]}):
            layer = contour(image, **arguments)
            self.assertEqual(image.get_item_position(layer), 1)
            image.remove_layer(layer)

    def test_an_image_without_layers(self):
        image = Gimp.Image.new(50, 50, Gimp.ImageBaseType.RGB)
        add_path(image, rectangle(0.5, 0.5, 10.5, 20.5))
        self.assertEqual(extent(contour(image)), (0, 0, 11, 21))

    def test_a_shape_half_off_the_canvas_is_whole(self):
        image = new_image(precision=FLOAT)
        layer = contour(image, path=add_path(image, rectangle(-100, -50, 100, 150)))
        self.assertEqual(extent(layer), (-100, -50, 200, 200))
        self.assert_close(pixels(layer)[..., 0], depth_in(0, 0, 200, 200, (200, 200)) / 100, 1e-4)

    def test_a_huge_shape_is_cropped_to_the_canvas(self):
        image = new_image(precision=FLOAT)
        layer = contour(image, path=add_path(image, rectangle(-1e6, -1e6, 150, 1e6)), width=400)
        self.assertEqual(extent(layer), (0, 0, 150, 160))
        self.assert_close(pixels(layer)[..., 0], (149.5 - np.arange(150)) / 400, 1e-3)

    def test_a_layer_of_many_tiles_has_no_seams(self):
        image = new_image(9000, 300, precision=FLOAT)
        path = add_path(image, rectangle(0, 0, 9000, 300), rectangle(1000, 20, 2000, 280))
        ours = pixels(contour(image, path=path))
        self.assertEqual(ours[..., 3].sum(dtype=np.float64), 9000 * 300 - 1000 * 260)
        self.assert_close(ours[:, 2500:, 0],
                          depth_in(0, 0, 9000, 300, (300, 9000))[:, 2500:] / 150, 1e-4)


class Refusals(Case):
    def test_no_paths(self):
        for source, message in (("auto", "draw a path"), ("selected-paths", "No path is selected"),
                                ("visible-paths", "No path is visible")):
            self.assert_refused(new_image(), message, source=source)

    def test_paths_without_area(self):
        for polygons, message in (((), "path is empty"), (([(5, 5)],), "no area"),
                                  (([(0, 0), (50, 50), (100, 100)],), "no area"),
                                  ((rectangle(300, 0, 400, 50),), "on the canvas"),
                                  ((rectangle(0, 0, 1e9, 50),), "Shape.*Anchor 2")):
            with self.subTest(polygons):
                image = new_image()
                add_path(image, *polygons)
                self.assert_refused(image, message)

    def test_indexed(self):
        image = new_image()
        add_path(image, rectangle(0, 0, 100, 100))
        image.convert_indexed(Gimp.ConvertDitherType.NONE, Gimp.ConvertPaletteType.MONO, 2,
                              False, False, "")
        self.assert_refused(image, "Image > Mode > RGB")

    def test_a_layer_of_another_image(self):
        self.assert_refused(new_image(), "another image", drawables=[add_text(new_image(), "x")])


main(globals())
