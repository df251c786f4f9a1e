"""A small picture, enlarged four times: by GIMP's best filter, and as a fitted mesh."""
from gi.repository import Gimp  # type: ignore[import-untyped]

import mesh
from drawing import add_label, call, chiaro, new_image

SMALL_WIDTH = 400
ZOOM = 4

# Of the enlargement: x, y, width and height.
DETAIL = (520, 90, 590, 560)


def draw_small_picture() -> Gimp.Image:
    """Nothing but its pixels is left of the lily."""
    image = mesh.draw_lily()
    image.flatten()
    image.scale(SMALL_WIDTH, SMALL_WIDTH * image.get_height() // image.get_width())
    return image


def draw_enlargements() -> Gimp.Image:
    x, y, width, height = DETAIL
    gap = 12
    Gimp.context_set_interpolation(Gimp.InterpolationType.NOHALO)
    picture = draw_small_picture()
    original = picture.get_layers()[0]
    fitted = chiaro("fit", picture, drawables=[original])
    picture.scale(ZOOM * picture.get_width(), ZOOM * picture.get_height())
    call("plug-in-chiaro-update", picture, {"drawables": [fitted]})
    picture.crop(width, height, x, y)

    image = new_image(2 * width + 3 * gap, height + 4 * gap, "#23252d")
    for column, (layer, label) in enumerate(((original, "GIMP's NoHalo at 400%"),
                                             (fitted, "The fit at 400%"))):
        left = gap + column * (width + gap)
        copy = Gimp.Layer.new_from_drawable(layer, image)
        image.insert_layer(copy, None, 0)
        copy.resize(width, height, *layer.get_offsets()[1:])
        copy.set_offsets(left, gap)
        add_label(image, label, (left + width / 2, height + 2.4 * gap))
    picture.delete()
    return image
