"""A layer too large to hold in memory is read while it is shaded."""
from gi.repository import Gimp

from support import (Case, add_layer, add_path, extent, main, new_image, paint, pixels, rectangle,
                     shade, update)

CORNER = (8100, 8100, 300, 300)


def make(side, corner):
    """A gray image with a pattern and a square near `corner`."""
    image = new_image(side, side, Gimp.ImageBaseType.GRAY)
    layer = add_layer(image, "Pattern")
    colors = [[((x * y % 200) / 255, 1) for x in range(300)] for y in range(300)]
    paint(layer, colors, (corner, corner, 300, 300), "Y'A float")
    add_path(image, rectangle(corner + 50, corner + 60, corner + 200, corner + 250))
    return image, shade(image, drawables=[layer], extent=30, height=-30, dither=False)


class Poster(Case):
    def test_it_is_shaded_as_a_small_one_is(self):
        (image, large), (_, small) = make(8400, CORNER[0]), make(300, 0)
        self.assertEqual(extent(large), (0, 0, 8400, 8400))
        self.assert_close(pixels(large, CORNER), pixels(small), 1.01 / 255)
        self.assertEqual(update(image), [large])
        self.assert_close(pixels(large, CORNER), pixels(small), 1.01 / 255)


main(globals())
