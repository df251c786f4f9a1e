"""Text layers as sources. The reference is the text that GIMP itself draws."""
import numpy as np
from gi.repository import Gimp

from support import (Case, add_layer, add_path, add_text, area, canvas_pixels, contour, extent,
                     main, names, new_image, pixels, rectangle, snapshot)


class Text(Case):
    def setUp(self):
        super().setUp()
        self.image = new_image(700, 500)

    def assert_covers(self, *texts, **arguments):
        layer = contour(self.image, drawables=list(texts), **arguments)
        ours = canvas_pixels(layer)[..., 3]
        theirs = np.max([canvas_pixels(text)[..., 3] for text in texts], axis=0)
        self.assertGreater(theirs.sum(), 1000)
        # GIMP puts each glyph on whole pixels, and rounds its rims.
        self.assertLess(np.abs(ours - theirs).sum() / theirs.sum(), 0.03)
        self.assertLess(np.abs(ours - theirs).max(), 0.75)
        return layer

    def test_plain_text_at_an_offset(self):
        text = add_text(self.image, "Chiaro", at=(123, 217))
        layer = self.assert_covers(text)
        self.assertEqual(names(self.image.get_layers()),
                         ["Contour: Chiaro", "Chiaro", "Background"])
        self.assertLess(layer.get_height(), text.get_height())

    def test_the_text_stays_editable_and_no_path_is_left(self):
        text = add_text(self.image, "One")
        add_path(self.image, rectangle(0, 0, 9, 9))
        before = snapshot(self.image), pixels(text).tobytes()
        contour(self.image, drawables=[text])
        self.assertEqual((snapshot(self.image), pixels(text).tobytes()), before)
        self.assertTrue(text.is_text_layer())
        text.set_text("Another")
        self.assert_covers(text)

    def test_markup(self):
        text = add_text(self.image, "x", font="Liberation Serif Regular", size=120)
        text.set_markup('<markup><b>Bo</b><i>It</i><u>Un</u><s>St</s>'
                        '<span size="40960" rise="30000">up</span></markup>')
        self.assert_covers(text)

    def test_several_lines(self):
        text = add_text(self.image, "One\nand two\n\nthree")
        text.set_justification(Gimp.TextJustification.CENTER)
        text.set_line_spacing(-8)
        text.set_indent(30)
        self.assert_covers(text)

    def test_right_to_left(self):
        text = add_text(self.image, "שלום 12\nمرحبا بكم")
        text.set_base_direction(Gimp.TextDirection.RTL)
        self.assert_covers(text)

    def test_vertical(self):
        for direction in ("TTB_RTL", "TTB_RTL_UPRIGHT", "TTB_LTR", "TTB_LTR_UPRIGHT"):
            with self.subTest(direction):
                text = add_text(self.image, "光と影Ab\n陰影", font="WenQuanYi Micro Hei Regular")
                text.set_base_direction(getattr(Gimp.TextDirection, direction))
                text.set_offsets(30, 20)
                self.assert_covers(text)

    def test_unequal_resolutions(self):
        self.image.set_resolution(300, 150)
        self.assert_covers(add_text(self.image, "Wide"))

    def test_overlapping_letters_merge(self):
        for font in ("Inter Variable Black", "Dancing Script Bold"):
            with self.subTest(font):
                text = add_text(self.image, "Affable", font=font, size=200)
                text.set_letter_spacing(-14)
                merged = self.assert_covers(text)
                cut = contour(self.image, drawables=[text], fill_rule="even-odd")
                self.assertLess(area(cut), area(merged) - 50)

    def test_text_that_overflows_its_box_is_left_out(self):
        text = add_text(self.image, "Some words that do not fit")
        text.resize(400, 150)
        other = add_text(self.image, "Far", at=(500, 380))
        self.assert_covers(text, other)

    def test_in_a_group(self):
        group = Gimp.GroupLayer.new(self.image, "Group")
        self.image.insert_layer(group, None, 0)
        text = add_text(self.image, "Inner", parent=group)
        add_layer(self.image, "Cover", group)
        group.set_offsets(40, 70)
        self.assert_covers(text)
        self.assertEqual(names(group.get_children()), ["Cover", "Contour: Inner", "Inner"])

    def test_several_layers_go_above_the_topmost(self):
        lower = add_text(self.image, "Lower")
        upper = add_text(self.image, "Upper", at=(10, 200))
        add_layer(self.image, "Top")
        self.assertEqual(self.image.get_item_position(self.assert_covers(lower, upper)), 1)

    def test_auto_prefers_text_and_passes_over_other_layers(self):
        text = add_text(self.image, "Text", at=(300, 300))
        add_path(self.image, rectangle(0, 0, 9, 9))
        background = self.image.get_layers()[-1]
        self.assertGreater(extent(contour(self.image, drawables=[background, text]))[0], 299)
        self.assertEqual(extent(contour(self.image, drawables=[background])), (0, 0, 9, 9))

    def test_layers_without_drawables_takes_the_selected_ones(self):
        add_text(self.image, "Chosen")
        self.assertEqual(contour(self.image, source="layers").get_name(), "Contour: Chosen")

    def test_blank_text(self):
        self.assert_refused(self.image, "text is blank", drawables=[add_text(self.image, "  ")])


main(globals())
