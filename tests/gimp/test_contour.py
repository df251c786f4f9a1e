"""The contour procedure's variations and presets."""
import json

import numpy as np
from gi.repository import Gegl, Gimp

from support import (FLOAT, Case, add_path, add_text, area, call, canvas_pixels, contour, depth_in,
                     extent, main, new_image, pixels, rectangle, scene, stored_scene)

BOX = (50, 40, 150, 120)
DEPTH = depth_in(*BOX, (160, 200))


class Variations(Case):
    def setUp(self):
        super().setUp()
        self.image = new_image(precision=FLOAT)
        self.path = add_path(self.image, rectangle(*BOX))

    def draw(self, **arguments):
        return canvas_pixels(contour(self.image, path=self.path, **arguments))

    def test_both_sides(self):
        shown = self.draw(side="both", width=20)
        self.assert_close(shown[..., 3], DEPTH > -20, 1e-4)
        self.assert_close(shown[DEPTH > -20, 0], np.minimum(abs(DEPTH) / 20, 1)[DEPTH > -20], 1e-4)

    def test_round_joins(self):
        y, x = np.indices(DEPTH.shape) + 0.5
        distance = np.hypot(np.maximum(abs(x - 100) - 50, 0), np.maximum(abs(y - 80) - 40, 0))
        ring = (distance > 0) & (distance < 29)
        self.assert_close(30 * self.draw(side="outside", join="round", width=30)[ring, 0],
                          distance[ring], 0.1)

    def test_reflect_with_an_offset(self):
        shown = self.draw(spread="reflect", width=10, offset=0.3)
        self.assert_close(shown[DEPTH > 0, 0], abs((DEPTH / 10 + 0.7) % 2 - 1)[DEPTH > 0], 1e-4)

    def test_a_curve(self):
        shown = self.draw(profile="curve", profile_curve="0,1 0.5,0", width=40)
        self.assert_close(shown[DEPTH > 0, 0], np.maximum(1 - DEPTH / 20, 0)[DEPTH > 0], 1e-3)

    def test_a_bad_curve(self):
        self.assert_refused(self.image, "profile-curve must be 2 to 16 points", path=self.path,
                            profile="curve", profile_curve="1,1 0,0")

    def test_skew(self):
        row = self.draw(skew_x=0.5, width=40)[80, :, 0]
        self.assert_close(row[[65, 140]], [15.5 / 1.5 / 40, 9.5 / 0.5 / 40], 1e-3)

    def test_a_feathered_color(self):
        shown = self.draw(output="opacity", color=Gegl.Color.new("red"), width=40)
        self.assert_close(shown[..., 3], np.maximum(DEPTH / 40, 0), 1e-4)
        self.assert_close(shown[DEPTH > 0, :3], (1, 0, 0), 1e-4)

    def test_a_color_that_is_left_out_is_its_default(self):
        self.assert_close(self.draw(output="opacity", width=40)[..., 3], np.maximum(DEPTH / 40, 0),
                          1e-4)

    def test_light(self):
        shown = self.draw(output="lit", light_angle=180, light_elevation=45, gloss=0)
        self.assert_close(shown[80, [60, 140], 0], [1, 0.25], 0.005)

    def test_a_line(self):
        line = add_path(self.image, [(40, 80), (160, 80)], closed=False)
        self.assert_close(area(contour(self.image, path=line, side="outside", width=10)),
                          2400 + 100 * np.pi, 3)
        self.assert_close(area(contour(self.image, path=line, side="both", width=10, cap="square")),
                          2800, 3)
        self.assert_refused(self.image, "set the side to outside", path=line)


class Presets(Case):
    def test_each_is_what_a_scene_names(self):
        image = new_image(300, 200)
        text = add_text(image, "Rg", size=120, at=(50, 20))
        spec = Gimp.get_pdb().lookup_procedure("plug-in-chiaro-contour").find_argument("preset")
        names = [name for name in Gimp.param_spec_choice_get_choice(spec).list_nicks()
                 if name != "none"]
        self.assertGreaterEqual(len(names), 12)
        for name in names:
            with self.subTest(name):
                layer = contour(image, drawables=[text], preset=name)
                again = scene(image, scene=json.dumps(stored_scene(layer)
                                                      | {"contour": {"preset": name}}))
                self.assertEqual(extent(again), extent(layer))
                self.assert_close(pixels(again), pixels(layer), 0)

    def test_arguments_override(self):
        image = new_image()
        layer = call("plug-in-chiaro-contour", image=image, preset="gold", width=7, gloss=0,
                     path=add_path(image, rectangle(*BOX)))
        settings = stored_scene(layer)["contour"]
        self.assertEqual([settings[key] for key in ("output", "profile", "width", "gloss")],
                         ["lit", "round", 7, 0])


main(globals())
