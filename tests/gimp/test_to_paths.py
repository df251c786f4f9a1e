"""A layer's outlines as paths, which then are its sources."""
import json

from gi.repository import Gimp

from support import (Case, Refused, add_layer, add_path, add_text, canvas_pixels, color_at, contour,
                     extent, main, names, new_image, paint, premultiplied, record, rectangle,
                     redraw, reloaded, scene, snapshot, stored_scene, style, to_paths, update)

LIST = {"version": 2, "width": 200, "height": 160, "objects": [
    {"name": "Ground", "mode": "diffusion-mesh", "dither": False,
     "shapes": [{"path": "M20 20H100V100H20Z", "colors": ["red", "lime", "blue", "white"]}]},
    {"name": "Rim", "mode": "contour", "shapes": "Ground", "opacity": 0.1},
    {"name": "Star", "mode": "fill",
     "shapes": [{"path": "M150 20l20 60-50-40h60l-50 40z", "fill-rule": "nonzero"}]},
]}


def corner(path):
    return tuple(path.stroke_get_points(path.get_strokes()[0]).controlpoints[2:4])


class ToPaths(Case):
    def setUp(self):
        super().setUp()
        self.image = new_image()

    def make_list(self):
        return scene(self.image, scene=json.dumps(LIST))

    def test_only_paths_are_added_and_only_once(self):
        layer = self.make_list()
        self.image.set_selected_paths([add_path(self.image, rectangle(0, 0, 9, 9))])
        self.image.select_ellipse(Gimp.ChannelOps.REPLACE, 40, 40, 30, 30)
        before, pixels = snapshot(self.image), canvas_pixels(layer)

        paths = to_paths(self.image, drawables=[layer])
        self.assertEqual(names(paths), ["Ground", "Star"])
        self.assertEqual(names(self.image.get_paths()), ["Star", "Ground", "Shape"])
        self.assertEqual({**snapshot(self.image), "paths": 0}, {**before, "paths": 0})
        self.assertEqual(self.image.get_selected_layers(), [layer])
        self.assert_close(canvas_pixels(layer), pixels, 0)

        self.image.clean_all()
        self.assertEqual(to_paths(self.image), paths)
        self.assertFalse(self.image.is_dirty())
        update(self.image)
        self.assert_close(canvas_pixels(layer), pixels, 0)

    def test_an_edited_path_is_followed_after_saving(self):
        self.make_list()
        to_paths(self.image)
        image = reloaded(self.image)
        redraw(image.get_path_by_name("Ground"), [(20, 20), (100, 20), (120, 150), (20, 100)])
        layer, = update(image)
        self.assert_close(color_at(layer, 117, 146), (0, 0, 1, 1), 0.15)
        self.assertEqual(color_at(layer, 150, 50)[3], 1)
        self.assertEqual(stored_scene(layer)["objects"][1]["shapes"], "Ground")
        self.assertEqual(len(to_paths(image, drawables=[layer])), len(image.get_paths()))

    def test_a_layer_that_was_moved_and_scaled_alone(self):
        old = add_path(self.image, rectangle(20, 20, 60, 60))
        layer = contour(self.image)
        self.assertEqual(to_paths(self.image), [old])
        layer.scale(80, 80, True)
        layer.set_offsets(100, 50)

        new, = to_paths(self.image)
        self.assertEqual((corner(old), corner(new)), ((20, 20), (100, 50)))
        self.assertEqual(to_paths(self.image), [new])
        redraw(new, rectangle(100, 50, 190, 130))
        update(self.image)
        self.assertEqual(extent(layer), (100, 50, 90, 80))

    def test_text_keeps_its_style_and_is_followed_no_longer(self):
        text = add_text(self.image, "Ab")
        layer = style(self.image, drawables=[text], style="comic")
        pixels = premultiplied(layer)
        self.assertEqual(names(to_paths(self.image, drawables=[layer])), ["Ab"])
        text.set_text("Other")
        update(self.image)
        self.assert_close(premultiplied(layer), pixels, 2 / 255)
        self.assertEqual([source["kind"] for source in record(layer)["sources"]], ["path"])

    def test_the_areas_of_flat_art(self):
        art = add_layer(self.image, "Art")
        paint(art, (1, 0, 0, 1), (20, 20, 60, 60))
        paint(art, (0, 0, 1, 1), (100, 20, 60, 60))
        layer = contour(self.image, drawables=[art], source="flats", surface="inflate")
        paths = to_paths(self.image, drawables=[layer])
        self.assertEqual(len(paths), 2)
        for path in paths:
            path.stroke_translate(path.get_strokes()[0], 0, 40)
        update(self.image)
        self.assert_close(extent(layer), (20, 60, 140, 60), 2)

    def test_paint_is_still_noticed(self):
        paint(self.make_list(), (1, 0, 1, 1), (50, 50, 1, 1))
        to_paths(self.image)
        with self.assertRaisesRegex(Refused, "painted on"):
            update(self.image)

    def test_other_layers_are_refused(self):
        self.make_list()
        self.assert_refused(self.image, "layer that Chiaro made", to_paths,
                            drawables=self.image.get_layers()[-1:])


main(globals())
