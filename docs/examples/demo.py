"""Fills a text layer and some paths with contour gradients. ./dev demo runs this inside GIMP."""
import math
import os

from gi.repository import Gegl, Gimp, Gio  # type: ignore[import-not-found]

WIDTH, HEIGHT = 1280, 560

Point = tuple[float, float]


def contour(image: Gimp.Image, **arguments: object) -> Gimp.Layer:
    """Calls Chiaro. Arguments are named as in the manual, with _ for -."""
    procedure = Gimp.get_pdb().lookup_procedure("plug-in-chiaro-contour")
    config = procedure.create_config()
    config.set_property("image", image)
    for name, value in arguments.items():
        if name == "drawables":
            config.set_core_object_array(name, value)
        else:
            config.set_property(name.replace("_", "-"), value)
    result = procedure.run(config)
    if result.index(0) != Gimp.PDBStatusType.SUCCESS:
        raise RuntimeError(Gimp.get_pdb().get_last_error())
    return result.index(1)


def gradient(name: str, *colors: str) -> Gimp.Gradient:
    """A new gradient through evenly spaced colors."""
    result = Gimp.Gradient.new(name)
    result.segment_range_split_uniform(0, 0, len(colors) - 1)
    for index in range(len(colors) - 1):
        result.segment_set_left_color(index, Gegl.Color.new(colors[index]))
        result.segment_set_right_color(index, Gegl.Color.new(colors[index + 1]))
    return result


def add_path(image: Gimp.Image, name: str, *strokes: list[float]) -> Gimp.Path:
    """Each stroke lists the handle, the point and the other handle of every anchor."""
    path = Gimp.Path.new(image, name)
    for stroke in strokes:
        path.stroke_new_from_points(Gimp.PathStrokeType.BEZIER, stroke, True)
    image.insert_path(path, None, 0)
    return path


def star(center: Point, n_points: int, outer: float, inner: float) -> list[float]:
    stroke: list[float] = []
    for index in range(2 * n_points):
        angle = math.pi * index / n_points
        radius = inner if index % 2 else outer
        stroke += 3 * [center[0] + radius * math.sin(angle), center[1] - radius * math.cos(angle)]
    return stroke


def heart(center: Point, size: float) -> list[float]:
    anchors = [(-.22, -1.05), (0, -.5), (.22, -1.05), (1, -1), (1, -.3), (1, .25),
               (.25, .62), (0, .98), (-.25, .62), (-1, .25), (-1, -.3), (-1, -1)]
    return [value for x, y in anchors for value in (center[0] + size * x, center[1] + size * y)]


def add_text(image: Gimp.Image, text: str, font: str, size: float, center: Point) -> Gimp.Layer:
    layer = Gimp.TextLayer.new(image, text, Gimp.Font.get_by_name(font), size, Gimp.Unit.pixel())
    image.insert_layer(layer, None, 0)
    layer.set_offsets(round(center[0] - layer.get_width() / 2),
                      round(center[1] - layer.get_height() / 2))
    return layer


def draw() -> Gimp.Image:
    image = Gimp.Image.new(WIDTH, HEIGHT, Gimp.ImageBaseType.RGB)
    background = Gimp.Layer.new(image, "Background", WIDTH, HEIGHT, Gimp.ImageType.RGB_IMAGE,
                                100, Gimp.LayerMode.NORMAL)
    image.insert_layer(background, None, 0)
    Gimp.context_set_background(Gegl.Color.new("#14121f"))
    background.fill(Gimp.FillType.BACKGROUND)

    gold = gradient("Gold", "#5a2c08", "#e9a93a", "#fff0b8", "#b56a14", "#eeb648", "#fffbe6")
    ruby = gradient("Ruby", "#ffc9c0", "#a30f3c", "#e0284f", "#ff7b6b", "#ffe3c9")
    lagoon = gradient("Lagoon", "#c8fff4", "#0b4f86", "#13b0c4", "#e6fff2")
    iris = gradient("Iris", "#e9d8ff", "#3b2391", "#8f5be8", "#ffd9f2")

    title = add_text(image, "Chiaro", "Lobster Two Bold Italic", 330, (500, 195))
    contour(image, drawables=[title], gradient=gold)
    line = add_text(image, "CONTOUR", "Inter Variable Black", 158, (500, 445))
    contour(image, drawables=[line], gradient=lagoon, width=17)

    contour(image, path=add_path(image, "Heart", heart((1090, 155), 118)), gradient=ruby)
    compass = add_path(image, "Compass", star((1090, 412), 8, 124, 76), star((1090, 412), 4, 44, 15))
    contour(image, path=compass, gradient=iris)

    for made in (gold, ruby, lagoon, iris):
        made.delete()
    return image


def main() -> None:
    Gegl.init(None)
    image = draw()
    for name in ("contour.xcf", "contour.png"):
        file = Gio.File.new_for_path(os.path.join(os.environ["CHIARO_DEMO_DIR"], name))
        if not Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, image, file, None):
            raise RuntimeError(f"{name} could not be saved")


if __name__ == "__main__":
    main()
