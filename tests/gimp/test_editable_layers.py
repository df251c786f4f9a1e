"""Text, vector and link layers give what they show. The reference is their own pixels."""
import math

from gi.repository import Gegl, Gimp, Gio

from sources import (SourceCase, add_vector_layer, alpha, duplicate, erase, messages,
                     needs_vector_layers, save)
from support import (CHECKOUT, add_path, add_text, area, contour, extent, main, mesh, new_image,
                     paint, pixels, record, rectangle, redraw, shade, update)

BOX = rectangle(20, 30, 120, 110)


def kind(layer):
    return record(layer)["sources"][0]["kind"]


def hide_with_a_mask(layer):
    layer.add_mask(layer.create_mask(Gimp.AddMaskType.WHITE))
    paint(layer.get_mask(), [0], (60, 10, 40, 80), "Y float")


class Text(SourceCase):
    def test_what_is_left(self):
        for change in (lambda text: erase(text, 60, 0, 40, 200), hide_with_a_mask,
                       lambda text: paint(text, (0, 0, 0, 0), (60, 10, 40, 80)),
                       lambda text: paint(text, (0, 0, 0, 1), (20, 15, 100, 8))):
            text = add_text(self.image, "Hello")
            layer = contour(self.image, drawables=[text])
            change(text)
            update(self.image, drawables=[layer])
            fresh = contour(self.image, drawables=[text])
            if text.get_mask():
                text.remove_mask(Gimp.MaskApplyMode.APPLY)
            for result in (layer, fresh):
                self.assertEqual(kind(result), "pixels")
                self.assert_covers(result, text)

    def test_one_letter_of_small_text_is_erased(self):
        text = add_text(self.image, "a thin line of words", font="DejaVu Sans Book", size=16)
        layer = contour(self.image, drawables=[text])
        erase(text, 10, 0, 11, 100)
        update(self.image)
        self.assertEqual(alpha(layer)[:, :21].sum(), 0)

    def test_a_missing_font(self):
        file = Gio.File.new_for_path(str(CHECKOUT / "tests/gimp/missing-font.xcf"))
        image = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, file)
        text = next(layer for layer in image.get_layers() if layer.is_text_layer())
        with messages() as told:
            layer, = update(image)
        self.assertIn("so its stored outline is used", "".join(told))
        self.assert_covers(layer, text)
        self.assert_covers(contour(image, drawables=[text]), text)

    def test_the_resolution_changes_and_then_the_text(self):
        self.image.set_resolution(300, 300)
        text = add_text(self.image, "Hello")
        text.set_font_size(20, Gimp.Unit.point())
        layer = contour(self.image, drawables=[text])
        self.image.set_resolution(150, 150)
        update(self.image)
        fresh = contour(self.image, drawables=[text])
        for result in (layer, fresh):
            self.assert_covers(result, text)

        text.set_text("Again")
        for result in update(self.image):
            self.assertEqual(kind(result), "text")
            self.assert_covers(result, text)

    def test_ordinary_text_keeps_its_curves(self):
        def outline(text):
            if hasattr(text, "set_outline"):
                text.set_outline(Gimp.TextOutline.STROKE_FILL)
                text.set_outline_width(5, Gimp.Unit.pixel())

        for name, change in {
            "hinted": lambda text: text.set_hint_style(Gimp.TextHintStyle.FULL),
            "unantialiased": lambda text: text.set_antialias(False),
            "translucent": lambda text: text.set_color(Gegl.Color.new("#ff000030")),
            "outlined": outline,
            "in a box": lambda text: text.resize(70, 45),
            "markup": lambda text: text.set_markup("<markup><u>Un</u><i>der</i></markup>"),
            "vertical": lambda text: text.set_base_direction(Gimp.TextDirection.TTB_LTR),
            "right to left": lambda text: text.set_base_direction(Gimp.TextDirection.RTL),
            "locked": lambda text: text.set_lock_content(True),
            "filtered": lambda text: text.append_filter(
                Gimp.DrawableFilter.new(text, "gegl:dropshadow", "")),
        }.items():
            with self.subTest(name):
                image = new_image()
                text = add_text(image, "Some text", size=24)
                change(text)
                layer = contour(image, drawables=[text])
                self.assertEqual(kind(layer), "text")
                if name != "locked":
                    image.scale(400, 320)
                    update(image)
                    self.assertEqual(kind(layer), "text")

    def test_rotated_text_ranks_as_pixels(self):
        text = add_text(self.image, "Turn", at=(20, 40)).transform_rotate(0.3, True, 0, 0)
        self.assert_covers(contour(self.image, drawables=[text]), text)
        add_path(self.image, BOX)
        self.assertEqual(kind(contour(self.image, drawables=[text])), "path")

    def test_no_image_is_left_open(self):
        before = len(Gimp.get_images())
        contour(self.image, drawables=[add_text(self.image, "Text")])
        self.assertEqual(len(Gimp.get_images()), before)


@needs_vector_layers
class Layers(SourceCase):
    def add_link_layer(self):
        picture = new_image(100, 80)
        paint(paint(picture.get_layers()[0], (0, 0, 0, 0)), (1, 0, 0, 1), (10, 10, 60, 40))
        layer = Gimp.LinkLayer.new(self.image, save(picture, "linked.png"))
        self.image.insert_layer(layer, None, 0)
        return layer

    def test_they_rank_like_text_and_stay_as_they_are(self):
        for source in (add_vector_layer(self.image, BOX), self.add_link_layer()):
            add_path(self.image, rectangle(200, 0, 209, 9))
            before = pixels(source).tobytes(), len(self.image.get_paths())
            for run in (contour, mesh, shade,
                        lambda image, **more: contour(image, base="layer", **more)):
                layer = run(self.image, drawables=[source])
                self.assertEqual(update(self.image, drawables=[layer]), [layer])
                self.assertEqual(record(layer)["sources"][0]["name"], source.get_name())
            self.assert_covers(contour(self.image, drawables=[source]), source, 0.01)

            self.assertEqual(contour(self.image, drawables=[source], live=True), source)
            self.assertEqual(source.get_filters()[0].get_operation_name(), "chiaro:contour")
            self.assertEqual((pixels(source).tobytes(), len(self.image.get_paths())), before)
            self.assertFalse(source.is_rasterized())

    def test_a_vector_layer_is_edited_moved_and_scaled(self):
        source = add_vector_layer(self.image, BOX)
        layer = contour(self.image, drawables=[source])
        for change in (lambda: redraw(source.get_path(), rectangle(10, 10, 150, 100), BOX),
                       lambda: source.set_offsets(60, 50),
                       lambda: self.image.scale(600, 360),
                       lambda: [item.transform_rotate(math.radians(11), False, 200, 150)
                                for item in (source, layer)]):
            change()
            source.refresh()
            update(self.image)
            self.assertEqual(kind(layer), "vector")
            self.assert_covers(layer, source, 0.01)

    def test_a_copy_of_a_vector_layer(self):
        source = add_vector_layer(self.image, BOX)
        first = contour(self.image, drawables=[source])
        layer, copy = duplicate(first, source)
        redraw(copy.get_path(), rectangle(0, 0, 50, 50))
        copy.refresh()
        update(self.image)
        self.assertEqual((area(first), area(layer)), (8000, 2500))

    def test_fill_and_stroke(self):
        source = add_vector_layer(self.image, BOX, strokes=True)
        layer = contour(self.image, drawables=[source])
        self.assertEqual((kind(layer), extent(layer)), ("vector", (20, 30, 100, 80)))
        source.set_enable_fill(False)
        source.refresh()
        update(self.image)
        for result in (layer, contour(self.image, drawables=[source])):
            self.assert_covers(result, source, 0.02)

    def test_a_rasterized_vector_layer(self):
        source = add_vector_layer(self.image, BOX)
        layer = contour(self.image, drawables=[source])
        source.rasterize()
        redraw(source.get_path(), rectangle(0, 0, 10, 10))
        update(self.image)
        self.assertEqual(area(layer), 8000)
        erase(source, 0, 0, 70, 200)
        update(self.image)
        self.assertEqual(area(layer), 4000)


main(globals())
