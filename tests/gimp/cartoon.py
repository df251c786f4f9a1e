"""Flat art and a matcap whose looks are known, for the tests of inflation."""
import numpy as np

from support import add_layer, paint

YELLOW, RED, BLUE = (1, 0.8, 0), (0.8, 0.2, 0.2), (0.2, 0.4, 0.8)
FACE, NOSE, EYE = (100, 80), (100, 100), (75, 55)


def disc(shape, center, radius):
    """Its coverage."""
    y, x = np.indices(shape) + 0.5
    return np.clip(radius - np.hypot(x - center[0], y - center[1]) + 0.5, 0, 1)[..., None]


def add_face(image, nose=RED):
    """A yellow disc with a red nose and a blue eye on it."""
    shape = image.get_height(), image.get_width()
    colors = np.broadcast_to(YELLOW, (*shape, 3))
    for color, center, radius in (nose, NOSE, 20), (BLUE, EYE, 10):
        colors = colors + disc(shape, center, radius) * (color - colors)
    return paint(add_layer(image, "Face"), np.dstack([colors, disc(shape, FACE, 70)]))


def add_matcap(image, name="Sphere"):
    """Red counts from its left, and green from its top."""
    y, x = np.indices((image.get_height(), image.get_width())) + 0.5
    layer = paint(add_layer(image, name), np.dstack(
        [x / image.get_width(), y / image.get_height(), np.zeros_like(x), np.ones_like(x)]))
    layer.set_visible(False)
    return layer


def areas(scene):
    return [shape["area"] for shape in scene["shapes"]]
