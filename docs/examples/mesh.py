"""Diffusion meshes: an apple with a color at each anchor, and one that samples a layer."""
import math
import pathlib

from gi.repository import Gimp, Gio  # type: ignore[import-untyped]

from drawing import Point, add_path, chiaro, gradient, new_image

APPLE = Gio.File.new_for_path(str(pathlib.Path(__file__).with_name("apple.json")))


def draw_apple() -> Gimp.Image:
    image = new_image(800, 720, "white")
    chiaro("scene", image, file=APPLE)
    return image


def polygon(points: list[Point]) -> list[float]:
    return [value for point in points for value in 3 * point]


def honeycomb(center: Point, radius: float, n_rings: int) -> list[list[float]]:
    """Hexagons that share their edges, each a stroke of its own."""
    places = [(column, row) for column in range(-n_rings, n_rings + 1)
              for row in range(-n_rings, n_rings + 1) if abs(column + row) <= n_rings]
    return [polygon([(center[0] + radius * (1.5 * column + math.cos(k * math.pi / 3)),
                      center[1] + radius * (3 ** 0.5 * (row + column / 2)
                                            + math.sin(k * math.pi / 3)))
                     for k in range(6)])
            for column, row in places]


def add_clouds(image: Gimp.Image, left: int) -> Gimp.Layer:
    """A square of rough clouds at dusk."""
    layer = Gimp.Layer.new(image, "Clouds", 520, 520, Gimp.ImageType.RGB_IMAGE, 100,
                           Gimp.LayerMode.NORMAL)
    image.insert_layer(layer, None, 0)
    noise = Gimp.DrawableFilter.new(layer, "gegl:noise-solid", "")
    for name, value in {"x-size": 2.5, "y-size": 3.5, "detail": 6, "seed": 4,
                        "width": 520, "height": 520}.items():
        noise.get_config().set_property(name, value)
    layer.merge_filter(noise)
    layer.resize(520, 520, 0, 0)
    layer.levels_stretch()

    dusk = gradient("Dusk", "#141a52", "#5b2a8c", "#d8437a", "#ff9a52", "#ffeeb0")
    Gimp.context_set_gradient(dusk)
    procedure = Gimp.get_pdb().lookup_procedure("plug-in-gradmap")
    config = procedure.create_config()
    config.set_property("image", image)
    config.set_core_object_array("drawables", [layer])
    procedure.run(config)
    dusk.delete()

    layer.set_offsets(left, 20)
    return layer


def draw_sampled() -> Gimp.Image:
    """On the left is the source. The mesh on the right samples a hidden copy of it."""
    image = new_image(1080, 560, "#14121f")
    add_clouds(image, 20)
    source = add_clouds(image, 550)
    source.set_visible(False)

    comb = add_path(image, "Honeycomb", *honeycomb((810, 280), 42, 3))
    chiaro("diffusion-mesh", image, path=comb, color_layer=source, edges="smooth")
    return image
