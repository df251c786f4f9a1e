"""The selection and layers as sources. The references are closed forms and GIMP's own pixels."""
import numpy as np
from gi.repository import Gimp

from support import (FLOAT, Case, add_layer, add_path, add_text, area, canvas_pixels, contour,
                     depth_in, extent, fill, main, mesh, names, new_image, paint, pixels,
                     premultiplied, record, rectangle, redraw, reloaded, shade, snapshot, update)

ORANGE = (1, 0.5, 0, 1)
REPLACE = Gimp.ChannelOps.REPLACE
Y, X = np.mgrid[:160, :200] + 0.5


def alpha(layer):
    return canvas_pixels(layer)[..., 3]


class Sources(Case):
    def setUp(self):
        super().setUp()
        self.image = new_image(precision=FLOAT)
        self.background = self.image.get_layers()[0]

    def add_block(self, box=(20, 30, 100, 80), name="Logo"):
        return paint(add_layer(self.image, name), ORANGE, box)

    def assert_covers(self, layer, source, share=0.02):
        self.assertLess(np.abs(alpha(layer) - alpha(source)).sum(), share * alpha(source).sum())


class Selection(Sources):
    def test_a_rectangle_keeps_its_ridges(self):
        self.image.select_rectangle(REPLACE, 20, 30, 100, 80)
        before = snapshot(self.image)
        layer = contour(self.image, source="selection")
        self.assertEqual((layer.get_name(), extent(layer)),
                         ("Contour: Selection", (20, 30, 100, 80)))
        self.assert_close(40 * pixels(layer)[..., 0], depth_in(0, 0, 100, 80, (80, 100)), 0.02)
        self.assertEqual(snapshot(self.image), before)

    def test_a_disc_has_no_streaks(self):
        depth = 60 - np.hypot(X - 100, Y - 80)
        for precision in (FLOAT, Gimp.Precision.U8_NON_LINEAR, Gimp.Precision.U16_LINEAR):
            for feather in (0, 8):
                with self.subTest((precision, feather)):
                    image = new_image(precision=precision)
                    image.select_ellipse(REPLACE, 40, 20, 120, 120)
                    Gimp.Selection.feather(image, feather)
                    height = 60 * canvas_pixels(contour(image, width=60, dither=False))[..., 0]
                    self.assert_close(height[depth > 1], depth[depth > 1], 0.25)

    def test_all_modes(self):
        self.image.select_rectangle(REPLACE, 20, 30, 100, 80)
        self.image.select_rectangle(Gimp.ChannelOps.SUBTRACT, 40, 50, 20, 20)
        self.assertAlmostEqual(area(mesh(self.image, source="selection")), 7600, delta=1)
        fill(self.background, "#888")
        lighter = canvas_pixels(shade(self.image, drawables=[self.background], extent=8))[..., 0]
        self.assertGreater(lighter[70, 20], lighter[70, 19] + 0.1)
        self.assertAlmostEqual(lighter[70, 90], lighter[70, 19], 3)

    def test_the_whole_canvas(self):
        Gimp.Selection.all(self.image)
        self.assertAlmostEqual(area(contour(self.image)), 32000, delta=1)

    def test_nothing_is_selected(self):
        add_path(self.image, rectangle(0, 0, 50, 50))
        self.assert_refused(self.image, "Nothing is selected", source="selection")

    def test_it_is_stored_and_not_read_again(self):
        self.image.select_rectangle(REPLACE, 20, 30, 100, 80)
        contour(self.image)
        self.add_block((0, 0, 9, 9), "Selection")
        self.image.select_ellipse(REPLACE, 0, 0, 50, 50)
        for image in (reloaded(self.image), self.image.duplicate()):
            image.scale(400, 320)
            layer, = update(image)
            self.assertEqual(extent(layer), (40, 60, 200, 160))
            self.assertAlmostEqual(area(layer), 32000, delta=1)


class Layers(Sources):
    def test_a_layer_at_an_offset_and_half_off_the_canvas(self):
        logo = self.add_block()
        logo.set_offsets(-60, 7)
        add_layer(self.image, "Top")
        layer = contour(self.image, drawables=[logo], source="layers")
        self.assertEqual(extent(layer), (-40, 37, 100, 80))
        self.assert_close(40 * pixels(layer)[..., 0], depth_in(0, 0, 100, 80, (80, 100)), 0.02)
        self.assertEqual(names(self.image.get_layers()),
                         ["Top", "Contour: Logo", "Logo", "Background"])

    def test_rotated_text(self):
        text = add_text(self.image, "Turn", size=60, at=(20, 40)).transform_rotate(0.3, True, 0, 0)
        for run in (contour, mesh, shade):
            self.assert_covers(run(self.image, drawables=[text]), text, 0.04)

    def test_a_brush_stroke_in_a_gray_image(self):
        image = new_image(base=Gimp.ImageBaseType.GRAY)
        stroke = add_layer(image, "Stroke")
        Gimp.context_set_brush(Gimp.Brush.get_by_name("2. Hardness 100"))
        Gimp.context_set_brush_size(30)
        Gimp.paintbrush_default(stroke, [30, 40, 100, 120, 170, 30])
        self.assert_covers(contour(image, drawables=[stroke]), stroke)

    def test_a_translucent_layer(self):
        logo = paint(add_layer(self.image, "Faint"), (1, 0, 0, 0.3), (20, 30, 100, 80))
        self.assertAlmostEqual(area(contour(self.image, drawables=[logo])), 2400, delta=1)

    def test_a_mask_counts_while_it_is_on(self):
        logo = self.add_block()
        logo.add_mask(logo.create_mask(Gimp.AddMaskType.WHITE))
        paint(logo.get_mask(), [0], (0, 0, 70, 160), "Y float")
        self.assertEqual(extent(contour(self.image, drawables=[logo])), (70, 30, 50, 80))
        logo.set_apply_mask(False)
        self.assertEqual(extent(contour(self.image, drawables=[logo])), (20, 30, 100, 80))

    def test_a_group(self):
        group = Gimp.GroupLayer.new(self.image, "Group")
        self.image.insert_layer(group, None, 0)
        for box in ((0, 0, 50, 50), (40, 40, 50, 50)):
            self.image.reorder_item(self.add_block(box), group, 0)
        self.assertAlmostEqual(area(contour(self.image, drawables=[group])), 4900, delta=1)

    def test_text_pixels_and_an_empty_layer_together(self):
        text = add_text(self.image, "A")
        layers = [text, self.add_block((120, 100, 50, 50)), add_layer(self.image, "Empty")]
        layer = contour(self.image, drawables=layers, source="layers")
        self.assertAlmostEqual(area(layer), area(text) + 2500, delta=30)
        self.assertEqual([source["kind"] for source in record(layer)["sources"]],
                         ["text", "pixels", "pixels"])

    def test_a_photograph_is_its_rectangle(self):
        photo = paint(self.background, np.random.default_rng(1).random((160, 200, 3)),
                      encoding="R'G'B' float")
        photo.flatten()
        self.assertAlmostEqual(area(contour(self.image, drawables=[photo], source="layers")), 32000,
                               delta=1)

    def test_refusals(self):
        layer = add_layer(self.image, "Specks")
        self.assert_refused(self.image, "layer is transparent", drawables=[layer], source="layers")
        paint(layer, np.random.default_rng(1).random((160, 200, 4)))
        self.assert_refused(self.image, "Specks.*noise", drawables=[layer])


class Automatic(Sources):
    def test_the_order(self):
        logo, text = self.add_block(), add_text(self.image, "Text")
        path = add_path(self.image, rectangle(0, 0, 50, 50))
        self.image.select_rectangle(REPLACE, 20, 30, 40, 40)

        def taken(*layers):
            layer = contour(self.image, drawables=[*layers, logo, self.background])
            name = layer.get_name()
            self.image.remove_layer(layer)
            return name

        self.assertEqual(taken(text), "Contour: Text")
        self.assertEqual(taken(), "Contour: Shape")
        self.image.remove_path(path)
        self.assertEqual(taken(), "Contour: Selection")
        Gimp.Selection.none(self.image)
        self.assertEqual(taken(), "Contour: Logo")

    def test_without_drawables_it_takes_the_selected_layers(self):
        self.add_block()
        self.assertEqual(extent(contour(self.image)), (20, 30, 100, 80))

    def test_a_background_and_an_empty_layer_are_no_shapes(self):
        for layer in (self.background, add_layer(self.image, "Empty")):
            self.assert_refused(self.image, "nothing to fill.*Paths tool", drawables=[layer])

    def test_a_small_opaque_layer_is_one(self):
        self.background.resize(50, 40, -10, -10)
        self.assertEqual(extent(contour(self.image, drawables=[self.background])), (10, 10, 50, 40))


class Updates(Sources):
    def assert_updates(self, layer, source, run=contour):
        update(self.image, drawables=[layer])
        fresh = run(self.image, drawables=[source])
        self.assert_close(premultiplied(layer), premultiplied(fresh), 0.01)
        self.image.remove_layer(fresh)

    def test_a_layer_is_traced_again(self):
        for run in (contour, mesh, shade):
            with self.subTest(run.__name__):
                logo = self.add_block()
                layer = run(self.image, drawables=[logo])
                self.assert_updates(layer, paint(logo, ORANGE, (100, 90, 60, 50)), run)
                logo.set_offsets(-10, 5)
                self.assert_updates(layer, logo, run)

    def test_a_layer_that_is_gone(self):
        logo = self.add_block()
        layer = contour(self.image, drawables=[logo])
        before = pixels(layer)
        self.image.remove_layer(logo)
        update(self.image)
        self.assert_close(pixels(layer), before, 1e-6)

    def test_a_contour_of_a_mesh_follows_it(self):
        path = add_path(self.image, rectangle(20, 30, 120, 110))
        layer = contour(self.image, drawables=[mesh(self.image)], source="layers")
        redraw(path, rectangle(50, 50, 190, 100))
        update(self.image)
        self.assertEqual(extent(layer), (50, 50, 140, 50))

    def test_text_that_is_turned_later(self):
        for turn in (lambda text: text.transform_rotate(0.05, True, 0, 0),
                     lambda text: text.transform_rotate_simple(Gimp.RotationType.DEGREES180,
                                                               True, 0, 0),
                     lambda text: text.transform_flip_simple(Gimp.OrientationType.HORIZONTAL,
                                                             True, 0)):
            text = add_text(self.image, "Turn", size=60, at=(20, 40))
            layer = contour(self.image, drawables=[text])
            self.assert_updates(layer, turn(text))

    def test_scaled_text_keeps_its_outlines(self):
        for size, words in ((12, "Small words"), (60, "HOH")):
            image = new_image(precision=FLOAT)
            text = add_text(image, words, size=size)
            layer = contour(image, drawables=[text])
            x, y, *_ = extent(layer)
            small = area(layer)

            def move_both():
                text.transform_translate(20, 30)
                layer.transform_translate(20, 30)

            for change in (lambda: image.scale(730, 584), lambda: image.scale(1000, 800), move_both,
                           lambda: image.flip(Gimp.OrientationType.HORIZONTAL),
                           lambda: image.crop(900, 700, 0, 50)):
                change()
                update(image)
                self.assertEqual(record(layer)["sources"][0]["kind"], "text")
            self.assertAlmostEqual(area(layer) / small, 25, 1)
            self.assert_close([extent(layer)[0] + extent(layer)[2], extent(layer)[1]],
                              [980 - 5 * x, 5 * y - 20], 5)


main(globals())
