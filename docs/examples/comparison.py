"""The same letters shaded by Chiaro and by GIMP's own tools, each over an enlarged detail."""
from collections.abc import Callable

from gi.repository import Gegl, Gimp  # type: ignore[import-untyped]

from drawing import add_label, add_text, chiaro, gradient, new_image

WIDTH, HEIGHT = 320, 250
DETAIL = (66, 98, 76, 70)  # left, top, width and height in a cell
ZOOM = 4
LIGHT_ANGLE, LIGHT_ELEVATION = 160, 35
GRAY = "#a8a8a8"


def contour(image: Gimp.Image, text: Gimp.Layer) -> None:
    chiaro("contour", image, drawables=[text], fit="all", dither=False)
    text.set_visible(False)


def shapeburst(image: Gimp.Image, text: Gimp.Layer) -> None:
    """With Euclidean distance and adaptive supersampling. It starts at the gradient's end."""
    Gimp.context_set_distance_metric(Gegl.DistanceMetric.EUCLIDEAN)
    Gimp.context_set_gradient_blend_color_space(Gimp.GradientBlendColorSpace.RGB_PERCEPTUAL)
    Gimp.context_set_gradient_reverse(True)
    text.set_lock_alpha(True)
    text.edit_gradient_fill(Gimp.GradientType.SHAPEBURST_ANGULAR, 0, True, 3, 0.2, False,
                            0, 0, WIDTH, HEIGHT)
    Gimp.context_set_gradient_reverse(False)


def lit(image: Gimp.Image, text: Gimp.Layer) -> None:
    grays = gradient("Grays", "#404040", "#f0f0f0")
    chiaro("contour", image, drawables=[text], gradient=grays, output="lit", gloss=0, dither=False,
           light_angle=LIGHT_ANGLE, light_elevation=LIGHT_ELEVATION)
    grays.delete()
    text.set_visible(False)


def bevel(image: Gimp.Image, text: Gimp.Layer) -> None:
    """A chamfer with Euclidean distance, which suits curves better than its default does."""
    effect = Gimp.DrawableFilter.new(text, "gegl:bevel", "Bevel")
    for name, value in {"type": "chamfer", "metric": "euclidean", "azimuth": LIGHT_ANGLE,
                        "elevation": LIGHT_ELEVATION}.items():
        effect.get_config().set_property(name, value)
    effect.update()
    text.append_filter(effect)


def add_detail(image: Gimp.Image, left: int, cell_width: int) -> None:
    """Its pixels are repeated, not interpolated."""
    x, y, width, height = DETAIL
    layer = Gimp.Layer.new_from_visible(image, image, "Detail")
    image.insert_layer(layer, None, 0)
    layer.resize(width, height, -left - x, -y)
    Gimp.context_set_interpolation(Gimp.InterpolationType.NONE)
    layer.scale(ZOOM * width, ZOOM * height, False)
    layer.set_offsets(left + (cell_width - ZOOM * width) // 2, HEIGHT)


def draw_row(image: Gimp.Image, word: str, color: str,
             columns: dict[str, Callable[[Gimp.Image, Gimp.Layer], None]]) -> None:
    width = image.get_width() // len(columns)
    for index, (label, shade) in enumerate(columns.items()):
        middle = width * (index + 0.5)
        Gimp.context_set_foreground(Gegl.Color.new(color))
        shade(image, add_text(image, word, "Inter Variable Black", 220, (middle, 142)))
        add_label(image, label, (middle, 26), 17)
        add_detail(image, width * index, width)


def draw() -> Gimp.Image:
    image = new_image(4 * WIDTH, HEIGHT + ZOOM * DETAIL[3] + 8, "#262833")
    colors = gradient("Comparison", "#fff3c4", "#ff9a3c", "#d6336c", "#3b2391")
    Gimp.context_push()
    Gimp.context_set_gradient(colors)
    draw_row(image, "Ka", GRAY,
             {"Chiaro: contour gradient": contour, "GIMP: shapeburst": shapeburst,
              "Chiaro: lit bevel": lit, "GEGL: bevel": bevel})
    Gimp.context_pop()
    colors.delete()
    return image
