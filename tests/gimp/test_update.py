"""plug-in-chiaro-update. The reference is mostly a new layer, made from the sources as they are."""
import json

import numpy as np
from gi.repository import Gimp

from support import (FLOAT, Case, add_layer, add_path, add_text, area, canvas_pixels, color_at,
                     contour, depth_in, extent, fill, flattened, main, mesh, names, new_image,
                     paint, pixels, premultiplied, record, rectangle, redraw, reloaded, scene,
                     shade, snapshot, stored_scene, update)

BOX = rectangle(20, 30, 120, 110)
BENT = [(10, 15), (170, 30), (120, 110), (20, 140)]
COLORS = ["red", "lime", "blue", "yellow"]
MAGENTA = (1, 0, 1, 1)

# Each makes a layer, with lengths that are `scale` times the usual.
MODES = {
    "contour": lambda image, scale=1, **more: contour(image, width=16 * scale, **more),
    "mesh": lambda image, scale=1, **more: mesh(image, weld=3 * scale, **more),
    "regions": lambda image, scale=1, **more: shade(image, extent=20 * scale, base="regions",
                                                    **more),
    "shaded layer": lambda image, scale=1, **more: shade(
        image, extent=20 * scale, height=-30, **{"drawables": image.get_layers()[-1:], **more}),
}


def set_parasite(layer, data):
    layer.attach_parasite(Gimp.Parasite.new("chiaro-layer", Gimp.PARASITE_PERSISTENT, list(data)))


class Updating(Case):
    def in_all_modes(self, check, precision=FLOAT, base=Gimp.ImageBaseType.RGB):
        """Calls `check` with a new image, whose path BOX has given a layer."""
        for name, self.make in MODES.items():
            with self.subTest(name):
                self.image = new_image(base=base, precision=precision)
                self.path = add_path(self.image, BOX)
                self.layer = self.make(self.image)
                check()

    def start(self, make=MODES["contour"], precision=FLOAT):
        self.make = make
        self.image = new_image(precision=precision)
        self.path = add_path(self.image, BOX)
        self.layer = make(self.image)

    def switch_to(self, image):
        self.layer = image.get_layer_by_name(self.layer.get_name())
        self.image, self.path = image, (image.get_paths() or [None])[0]

    def assert_updates(self, tolerance=1e-4, overwrite=False, **arguments):
        """Updating must give what a new run with these arguments does."""
        self.assertEqual(update(self.image, overwrite=overwrite), [self.layer])
        fresh = self.make(self.image, **arguments)
        self.assertGreater(area(fresh), 100)
        self.assert_close(premultiplied(self.layer), premultiplied(fresh), tolerance)
        self.image.remove_layer(fresh)

    def assert_left_alone(self, message, **arguments):
        def state():
            return [(extent(layer), pixels(layer).tobytes(),
                     [layer.get_parasite(name).get_data() for name in layer.get_parasite_list()])
                    for layer in self.image.get_layers()]

        before = state()
        self.assert_refused(self.image, message, update, **arguments)
        self.assertEqual(state(), before)


class Sources(Updating):
    def test_nothing_was_changed(self):
        def check():
            before = pixels(self.layer), record(self.layer)
            update(self.image)
            self.assert_close(pixels(self.layer), before[0], 0)
            self.assertEqual(record(self.layer), before[1])
        self.in_all_modes(check, Gimp.Precision.U8_NON_LINEAR)

    def test_a_path_grows_and_shrinks(self):
        def check():
            for polygon in (BENT, rectangle(50, 50, 90, 90)):
                redraw(self.path, polygon)
                self.assert_updates()
            self.assertIn(extent(self.layer), [(50, 50, 40, 40), (0, 0, 200, 160)])
        self.in_all_modes(check)

    def test_text_is_retyped(self):
        for name, self.make in MODES.items():
            with self.subTest(name):
                self.image = new_image(300, 120, precision=FLOAT)
                text = add_text(self.image, "In")
                self.layer = self.make(self.image, drawables=[text])
                text.set_text("Onto")
                text.set_offsets(20, 15)
                self.assert_updates(drawables=[text])

    def test_colors_stay_with_their_anchors(self):
        self.start(lambda image, colors=COLORS: mesh(image, colors=";".join(colors)))
        a, b, c, d = *BOX[:2], (150, 140), BOX[3]
        for polygon, colors in (([a, b, c, d], COLORS),
                                ([c, b, a, d], ["blue", "lime", "red", "yellow"]),
                                ([c, b, (70, 30), a, d],
                                 ["blue", "lime", "rgb(50% 50% 0%)", "red", "yellow"]),
                                ([c, a, d], ["blue", "red", "yellow"])):
            self.switch_to(reloaded(self.image))
            redraw(self.path, polygon)
            self.assert_updates(2e-3, colors=colors)

    def test_a_source_that_is_gone(self):
        def check():
            before = premultiplied(self.layer)
            self.image.remove_path(self.path)
            add_path(self.image, BENT)
            update(self.image)
            self.assert_close(premultiplied(self.layer), before, 1e-6)
        self.in_all_modes(check)

    def test_one_of_two_sources_is_gone(self):
        image = new_image()
        paths = [add_path(image, rectangle(x, 0, x + 50, 50), name=str(x)) for x in (0, 100)]
        image.set_selected_paths(paths)
        layer = contour(image)
        image.remove_path(paths[0])
        redraw(paths[1], rectangle(100, 0, 150, 100))
        update(image)
        self.assertEqual(area(layer), 7500)

    def test_a_renamed_path_is_not_mistaken_for_its_namesake(self):
        self.start()
        self.path.set_name("Renamed")
        add_path(self.image, rectangle(0, 0, 9, 9))
        redraw(self.path, BENT)
        self.assert_updates(path=self.path)

    def test_the_gradient_is_the_stored_one(self):
        self.start()
        before = pixels(self.layer)
        Gimp.context_set_gradient(Gimp.Gradient.get_by_name("Golden"))
        update(self.image)
        self.assert_close(pixels(self.layer), before, 1e-6)

    def test_the_shaded_layer_is_read_again(self):
        self.start(MODES["shaded layer"])
        fill(self.image.get_layers()[-1], "#48c").set_name("Renamed")
        self.assert_updates()

    def test_a_shaded_layer_that_is_gone(self):
        self.start(MODES["shaded layer"])
        self.image.remove_layer(self.image.get_layers()[-1])
        self.assert_left_alone("Background")

    def test_shading_over_a_mesh_follows_it(self):
        self.start(MODES["mesh"])
        over = shade(self.image, drawables=[self.layer])
        redraw(self.path, BENT)
        self.assertEqual(update(self.image), [self.layer, over])
        self.assert_close(premultiplied(over),
                          premultiplied(shade(self.image, drawables=[self.layer])), 1e-4)

    def test_saved_and_loaded(self):
        def check():
            self.switch_to(reloaded(self.image))
            redraw(self.path, BENT)
            self.assert_updates(1 / 255)
        self.in_all_modes(check, Gimp.Precision.U8_NON_LINEAR)

    def test_a_copy_of_the_image(self):
        def check():
            first, before = self.layer, pixels(self.layer)
            add_path(self.image, rectangle(0, 0, 9, 9), name="Other")
            add_layer(self.image, "Top")
            self.switch_to(self.image.duplicate())
            path = self.image.get_path_by_name("Shape")
            redraw(path, BENT)
            self.assert_updates(path=path)
            self.assert_close(pixels(first), before, 0)
        self.in_all_modes(check)

    def test_a_copy_of_the_layer(self):
        self.start()
        copy = self.layer.copy()
        self.image.insert_layer(copy, None, 0)
        self.path.set_name("Renamed")
        redraw(self.path, BENT)
        for layer in (self.layer, copy):
            update(self.image, drawables=[layer])
        self.assertEqual(extent(copy), (10, 15, 160, 125))
        self.assert_close(pixels(copy), pixels(self.layer), 0)

    def test_a_layer_taken_to_another_image(self):
        """There the path has the source's tattoo, but only a true copy of it is followed."""
        self.start()
        for name, polygon, follows in (("Other", BENT, False), ("Shape", BENT, False),
                                       ("Shape", BOX, True)):
            image = new_image(300, 300, precision=FLOAT)
            path = add_path(image, polygon, name=name)
            copy = Gimp.Layer.new_from_drawable(self.layer, image)
            image.insert_layer(copy, None, 0)
            self.assertEqual(update(image), [copy])
            self.assert_close(pixels(copy), pixels(self.layer), 1e-6)
            redraw(path, rectangle(0, 0, 10, 10))
            update(image)
            self.assertEqual(area(copy), 100 if follows else 8000)


class Geometry(Updating):
    def test_a_scaled_image_is_sharp(self):
        def check():
            self.image.scale(600, 480)
            self.assert_updates(scale=3)
            self.image.scale(300, 240)
            self.assert_updates(scale=1.5)
        self.in_all_modes(check)

    def test_lengths_scale(self):
        self.start()
        self.image.remove_path(self.path)
        self.image.scale(470, 376)
        update(self.image)
        depth = depth_in(*(2.35 * np.array([20, 30, 120, 110])), (376, 470))
        self.assert_close(canvas_pixels(self.layer)[..., 0][depth > 1],
                          np.minimum(depth[depth > 1] / (16 * 2.35), 1), 4e-3)
        self.assertAlmostEqual(stored_scene(self.layer)["contour"]["width"], 16 * 2.35)

    def test_every_interpolation_passes_for_unpainted(self):
        Gimp.context_set_gradient(Gimp.Gradient.get_by_name("Flare Rays Radial 1"))
        for kind in ("NONE", "LINEAR", "CUBIC", "NOHALO", "LOHALO"):
            for size in ((73, 59), (290, 333)):
                with self.subTest((kind, size)):
                    self.start(lambda image: contour(image, path=add_path(image, BENT, BOX)),
                               Gimp.Precision.U8_NON_LINEAR)
                    Gimp.context_set_interpolation(getattr(Gimp.InterpolationType, kind))
                    self.image.scale(*size)
                    self.assertEqual(update(self.image), [self.layer])

    def test_thin_bright_lines_pass_for_unpainted(self):
        for preset in ("neon", "chrome", "topographic"):
            image = new_image()
            layer = contour(image, drawables=[add_text(image, "Ag")], preset=preset)
            for size in ((530, 424), (100, 80), (300, 300), (140, 140)):
                with self.subTest((preset, size)):
                    image.scale(*size)
                    self.assertEqual(update(image), [layer])

    def test_scaled_text_is_sharp(self):
        image = new_image(precision=FLOAT)
        layer = contour(image, drawables=[add_text(image, "Ag")], width=4)
        small = area(layer)
        image.scale(800, 640)
        for _ in range(2):
            update(image)
            alpha = pixels(layer)[..., 3]
            self.assertAlmostEqual(area(layer) / small, 16, 1)
            self.assertLess(((alpha > 0.01) & (alpha < 0.99)).sum(), 0.06 * area(layer))

    def test_scaled_and_edited(self):
        def check():
            self.image.scale(400, 320)
            redraw(self.path, 2 * np.array(BENT))
            self.assert_updates(scale=2)
        self.in_all_modes(check)

    def test_a_layer_that_was_moved_alone_stays_there(self):
        def check():
            self.layer.transform_translate(30, -10)
            for polygon in (BOX, BENT):
                redraw(self.path, polygon)
                update(self.image)
                fresh = self.make(self.image)
                fresh.transform_translate(30, -10)
                self.assertEqual(extent(self.layer), extent(fresh))
                self.assert_close(premultiplied(self.layer), premultiplied(fresh), 1e-3)
                self.image.remove_layer(fresh)
        self.in_all_modes(check)

    def test_a_layer_that_was_moved_with_its_path(self):
        self.start()
        self.layer.transform_translate(30, -10)
        self.path.transform_translate(30, -10)
        self.assert_updates()

    def test_a_layer_that_was_scaled_alone(self):
        self.start()
        self.layer.scale(150, 120, False)
        self.assert_updates(scale=1.5, path=add_path(self.image, rectangle(30, 45, 180, 165)))

    def test_a_cropped_image(self):
        def check():
            self.image.crop(120, 100, 40, 20)
            self.assert_updates()
        self.in_all_modes(check)

    def test_a_cropped_image_without_the_source(self):
        self.start()
        self.image.remove_path(self.path)
        self.image.crop(120, 100, 40, 20)
        self.assert_updates(path=add_path(self.image, rectangle(-20, 10, 80, 90), name="New"))

    def test_a_larger_canvas(self):
        def check():
            self.image.resize(300, 240, 50, 35)
            self.assert_updates()
        self.in_all_modes(check)

    def test_layer_to_image_size(self):
        def check():
            self.layer.resize_to_image_size()
            self.assert_updates()
        self.in_all_modes(check)

    def test_a_flipped_or_turned_image(self):
        for turn in (lambda: self.image.flip(Gimp.OrientationType.HORIZONTAL),
                     lambda: self.image.flip(Gimp.OrientationType.VERTICAL),
                     lambda: self.image.rotate(Gimp.RotationType.DEGREES90),
                     lambda: self.image.rotate(Gimp.RotationType.DEGREES180),
                     lambda: self.image.rotate(Gimp.RotationType.DEGREES270)):
            for has_path in (True, False):
                with self.subTest(has_path):
                    self.start(lambda image: mesh(image, colors=";".join(COLORS)))
                    if not has_path:
                        self.image.remove_path(self.path)
                    turn()
                    turned = premultiplied(self.layer)
                    update(self.image)
                    self.assert_close(premultiplied(self.layer), turned, 2e-3)

    def test_a_flipped_image_in_all_modes(self):
        def check():
            redraw(self.path, BENT)
            update(self.image)
            self.image.flip(Gimp.OrientationType.HORIZONTAL)
            self.image.rotate(Gimp.RotationType.DEGREES90)
            self.assert_updates()
        self.in_all_modes(check)

    def test_a_layer_that_was_flipped_alone_stays_so(self):
        self.start(lambda image: mesh(image, colors=";".join(COLORS)))
        self.layer.transform_flip_simple(Gimp.OrientationType.HORIZONTAL, False, 100)
        for polygon in (BOX, BOX[:3] + [(10, 130)]):
            redraw(self.path, polygon)
            update(self.image)
            fresh = self.make(self.image)
            self.assert_close(premultiplied(self.layer), premultiplied(fresh)[:, ::-1], 4e-3)
            self.image.remove_layer(fresh)

    def test_a_shaded_layer_that_was_flipped_alone_counts_as_painted(self):
        self.start(MODES["shaded layer"])
        self.layer.transform_flip_simple(Gimp.OrientationType.HORIZONTAL, True, 0)
        self.assert_left_alone("painted on")


class Painting(Updating):
    def test_one_pixel_is_noticed(self):
        def check():
            paint(self.layer, MAGENTA, (60, 70, 1, 1))
            redraw(self.path, BENT)
            self.assert_left_alone("painted on.*overwrite")
            self.assert_updates(1 / 255, overwrite=True)
            self.assert_updates(1 / 255)
        self.in_all_modes(check, Gimp.Precision.U8_NON_LINEAR)

    def test_painted_and_then_scaled_or_cropped(self):
        for change in (lambda: self.image.scale(400, 320), lambda: self.image.scale(100, 80),
                       lambda: self.image.crop(120, 100, 40, 20)):
            def check():
                paint(self.layer, MAGENTA, (60, 70, 4, 4))
                change()
                self.assert_left_alone("painted on")
            self.in_all_modes(check)

    def test_nothing_is_updated_if_one_layer_cannot_be(self):
        self.start()
        paint(contour(self.image), MAGENTA, (60, 70, 1, 1)).set_name("Painted")
        redraw(self.path, BENT)
        self.assert_left_alone("“Painted” has been painted on")

    def test_a_change_of_precision_or_to_gray_is_not_painting(self):
        def check():
            self.image.convert_precision(Gimp.Precision.U16_LINEAR)
            self.assert_updates()
            self.image.convert_grayscale()
            self.assert_updates()
        self.in_all_modes(check, Gimp.Precision.U8_NON_LINEAR)

    def test_gray_and_16_bits(self):
        def check():
            redraw(self.path, BENT)
            self.assert_updates(step)
            self.switch_to(reloaded(self.image))
            self.assert_updates(step)
            paint(self.layer, (0.2, 0.2, 0.2, 0.5), (60, 70, 1, 1))
            self.assert_left_alone("painted on")
        step = 1e-4
        self.in_all_modes(check, Gimp.Precision.U16_NON_LINEAR)
        step = 1.001 / 255  # GIMP merges new pixels into a layer by way of RGB, which rounds.
        self.in_all_modes(check, Gimp.Precision.U8_NON_LINEAR, Gimp.ImageBaseType.GRAY)


class Layer(Updating):
    def setUp(self):
        super().setUp()
        self.start()
        redraw(self.path, BENT)

    def test_all_but_the_pixels_is_kept(self):
        group = Gimp.GroupLayer.new(self.image, "Group")
        self.image.insert_layer(group, None, 0)
        add_layer(self.image, "Over", group)
        self.image.reorder_item(self.layer, group, 1)
        self.layer.set_name("Mine")
        self.layer.set_mode(Gimp.LayerMode.MULTIPLY)
        self.layer.set_opacity(40)
        self.layer.set_visible(False)
        self.layer.set_lock_alpha(True)
        group.set_lock_alpha(True)
        self.layer.append_filter(Gimp.DrawableFilter.new(self.layer, "gegl:invert-gamma", "Invert"))
        self.image.select_ellipse(Gimp.ChannelOps.REPLACE, 40, 40, 30, 30)
        self.image.set_component_active(Gimp.ChannelType.RED, False)
        self.image.set_selected_layers(self.image.get_layers()[-1:])

        def state():
            return (snapshot(self.image), names(group.get_children()), self.layer.get_mode(),
                    self.layer.get_opacity(), self.layer.get_visible(), self.layer.get_lock_alpha(),
                    self.layer.get_tattoo(), names(self.layer.get_filters()),
                    group.get_lock_alpha(),
                    names(self.image.get_selected_layers()),
                    self.image.get_component_active(Gimp.ChannelType.RED))

        before = state()
        update(self.image, drawables=[group])
        self.assertEqual(state(), before)
        self.assert_close(premultiplied(self.layer), premultiplied(self.make(self.image)), 1e-4)

    def test_a_filter_reaches_what_has_grown(self):
        self.layer.append_filter(Gimp.DrawableFilter.new(self.layer, "gegl:invert-gamma", "Invert"))
        update(self.image)
        self.assert_close(flattened(self.image)[[45, 70], [130, 70]], 0, 0)

    def test_a_mask_stays_in_place_and_shows_what_has_grown(self):
        mask = self.layer.create_mask(Gimp.AddMaskType.WHITE)
        self.layer.add_mask(mask)
        paint(mask, [0], (50, 50, 20, 20), "Y float")
        wanted = np.ones((125, 160, 1))
        wanted[35:55, 40:60] = 0
        for polygon in (BENT, rectangle(80, 80, 100, 100)):
            redraw(self.path, polygon)
            self.assert_updates()
            self.assert_close(pixels(mask, encoding="Y float"), wanted, 0)

    def test_locks(self):
        for lock, message in ((self.layer.set_lock_content, "pixels are locked"),
                              (self.layer.set_lock_position, "position and size are locked")):
            lock(True)
            self.assert_left_alone(message, overwrite=True)
            lock(False)

    def test_only_the_drawables(self):
        other = contour(self.image)
        redraw(self.path, rectangle(0, 0, 10, 10))
        self.assertEqual(update(self.image, drawables=[other]), [other])
        self.assertEqual((area(other), area(self.layer)), (100, 8000))
        self.assert_left_alone("None of the drawables", drawables=self.image.get_layers()[-1:])
        self.assertEqual(update(new_image()), [])

    def test_an_emptied_path(self):
        redraw(self.path)
        self.assert_left_alone("Contour: Shape.*nothing to fill")

    def test_a_script_always_gets_a_new_layer(self):
        self.assertNotEqual(contour(self.image, drawables=[self.layer]), self.layer)
        self.assertEqual(area(self.layer), 8000)

    def test_a_scene_has_no_sources_but_scales(self):
        layer = scene(self.image, scene=json.dumps(stored_scene(self.layer)))
        self.assert_close(pixels(layer), pixels(self.layer), 0)
        self.image.scale(400, 320)
        update(self.image, drawables=[layer])
        self.assertEqual((extent(layer), area(layer)), ((40, 60, 200, 160), 32000))
        self.assertAlmostEqual(color_at(layer, 55, 140)[0], 15.5 / 32, 3)

    def test_newer_and_damaged_records(self):
        good = record(self.layer)
        newer_scene = {"scene": {**stored_scene(self.layer), "version": 3}}
        for data, message in ((json.dumps({**good, "version": 2}), "newer Chiaro"),
                              (json.dumps({**good, "works": [newer_scene]}), "newer Chiaro"),
                              (json.dumps({**good, "works": []}), "damaged"),
                              (json.dumps({**good, "sources": []}), "damaged"),
                              (json.dumps(good)[:-40], "damaged"), ("\0\1\2", "damaged")):
            with self.subTest(data[-30:]):
                set_parasite(self.layer, data.encode())
                self.assert_left_alone("Contour: Shape.*" + message, overwrite=True)


main(globals())
