"""The blend procedure."""
import numpy as np

from support import (FLOAT, Case, add_path, add_text, area, blend, canvas_pixels, extent, main,
                     new_image, pixels, redraw, reloaded, snapshot, update)

TOP, BOTTOM = [(0, 0), (200, 0)], [(0, 160), (200, 160)]
Y, X = (np.indices((160, 200)) + 0.5) / np.reshape([160, 200], (2, 1, 1))
COLORS = "#000; #f00; #0f0; #ff0"


class Blend(Case):
    def setUp(self):
        super().setUp()
        self.image = new_image(precision=FLOAT)

    def add(self, *lines):
        return add_path(self.image, *lines, closed=False)

    def test_smooth_leaves_two_colors_even(self):
        self.add(TOP, BOTTOM)
        shown = canvas_pixels(blend(self.image, colors=COLORS, smooth=True))
        self.assert_close(shown, np.dstack([X, Y, 0 * X, 0 * X + 1]), 1e-4)

    def test_colors_follow_the_drawing(self):
        self.add(TOP)
        self.add(BOTTOM[::-1])
        for path in self.image.get_paths():
            path.set_visible(True)
        before = snapshot(self.image)
        shown = canvas_pixels(blend(self.image, source="visible-paths",
                                    colors="#000; #f00; #ff0; #0f0"))
        self.assert_close(shown, np.dstack([X, Y, 0 * X, 0 * X + 1]), 1e-4)
        self.assertEqual(snapshot(self.image), before)

    def test_the_active_gradient(self):
        path = self.add(TOP, BOTTOM)
        for arguments, expected in (({}, Y), ({"reverse": True}, 1 - Y),
                                    ({"direction": "along"}, X)):
            shown = canvas_pixels(blend(self.image, path=path, **arguments))
            self.assert_close(shown[..., 0], expected, 1e-3)

    def test_flip(self):
        self.assert_close(area(blend(self.image, path=self.add(TOP, BOTTOM), flip=True)), 16000, 2)

    def test_a_ribbon(self):
        path = self.add([(20, 80), (180, 80)])
        self.assertEqual(extent(blend(self.image, path=path, width=30)), (20, 65, 160, 30))
        self.assertEqual(extent(blend(self.image, path=path)), (20, 68, 160, 24))

    def test_ribbons_round_text(self):
        text = add_text(self.image, "O", size=120)
        thin, wide = (area(blend(self.image, drawables=[text], width=width)) for width in (2, 6))
        self.assert_close(wide / thin, 3, 0.02)

    def test_update_after_reversing_and_scaling(self):
        blend(self.image, path=self.add(TOP, BOTTOM), colors=COLORS)
        image = reloaded(self.image)
        for edge in (BOTTOM[::-1], [(200, 80), (0, 80)]):
            redraw(image.get_paths()[0], TOP, edge, closed=False)
            layer, = update(image)
        self.assert_close(pixels(layer)[..., :2], np.dstack([X, 2 * Y])[:80], 1e-4)
        image.scale(400, 320)
        self.assertEqual(extent(update(image)[0]), (0, 0, 400, 160))

    def test_refusals(self):
        self.assert_refused(self.image, "colors is 3, but the number of edges is 2", run=blend,
                            path=self.add(TOP, BOTTOM), colors="red; red; red")
        self.assert_refused(self.image, "“bleu”", run=blend, colors="red; bleu",
                            path=self.add(TOP, BOTTOM))
        self.assert_refused(self.image, "nothing to blend", run=blend, path=self.add(TOP, TOP))


main(globals())
