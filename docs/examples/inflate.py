"""Inflation beside bevels, the materials, and a flat drawing as a soft toy."""
from functools import partial

from gi.repository import Gegl, Gimp  # type: ignore[import-untyped]

from comparison import bevel, draw_row
from drawing import add_label, add_path, add_text, box, chiaro, ellipse, new_image

MATERIALS = """
    chrome liquid-chrome silver gold rose-gold copper brushed-steel foil glass jelly glossy-plastic
    matte-plastic clay pearl holographic toon""".split()

FUR, LIGHT_FUR, DARK = "#e9a13b", "#fde3b4", "#3b2314"

# Colors and ellipses, from the back.
BEAR = [(FUR, 190, 95, 58, 58), (FUR, 450, 95, 58, 58), ("#f27d8b", 186, 92, 31, 31),
        ("#f27d8b", 454, 92, 31, 31), (FUR, 320, 230, 185, 160), (LIGHT_FUR, 320, 282, 82, 64),
        (DARK, 320, 256, 30, 20), ("#d93a4e", 320, 312, 20, 17), ("#ffffff", 245, 190, 30, 34),
        ("#ffffff", 395, 190, 30, 34), (DARK, 251, 194, 17, 20), (DARK, 389, 194, 17, 20),
        ("#f27d8b", 195, 272, 27, 19), ("#f27d8b", 445, 272, 27, 19)]


def in_gold(image: Gimp.Image, text: Gimp.Layer, **arguments: object) -> None:
    chiaro("contour", image, drawables=[text], material="gold", hide_source=True, dither=False,
           **arguments)


def draw_comparison() -> Gimp.Image:
    image = new_image(1280, 538, "#262833")
    draw_row(image, "Kit", "#e0a93a",
             {"GEGL: bevel": bevel,
              "Chiaro: bevel in gold": partial(in_gold, profile="round", join="adaptive"),
              "Chiaro: inflated in gold": partial(in_gold, surface="inflate")})
    return image


def draw_materials() -> Gimp.Image:
    """Half on dark, and half on light."""
    width, height = 320, 190
    image = new_image(4 * width, 4 * height, "#1b1d24")
    light = [box(width * (column + 0.5), height * row + 2, width * (column + 1) - 4,
                 height * (row + 1) - 2) for column in range(4) for row in range(4)]
    chiaro("fill", image, path=add_path(image, "Paper", *light), color=Gegl.Color.new("#efe9dc"))
    for index, name in enumerate(MATERIALS):
        x, y = width * (index % 4), height * (index // 4)
        add_label(image, name, (x + width / 4, y + height - 13))
        text = add_text(image, "Ra", "Inter Variable Black", 190, (x + width / 2, y + 84))
        chiaro("contour", image, drawables=[text], surface="inflate", material=name,
               hide_source=True)
    return image


def draw_toy() -> Gimp.Image:
    image = new_image(1280, 420, "#bfe3f2")
    for left in 0, 640:
        bear = Gimp.GroupLayer.new(image, "Bear")
        image.insert_layer(bear, None, 0)
        for color, x, y, width, height in BEAR:
            path = add_path(image, "Part", ellipse(left + x, y, 2 * width, 2 * height))
            part = chiaro("fill", image, path=path, color=Gegl.Color.new(color))
            image.reorder_item(part, bear, 0)
        drawing = bear.merge()
    chiaro("contour", image, drawables=[drawing], source="flats", preset="soft-toy",
           hide_source=True)
    return image
