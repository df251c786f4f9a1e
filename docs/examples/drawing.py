"""What the examples share: making images and paths, and calling Chiaro."""
import json
import pathlib
from collections.abc import Mapping, Sequence

from gi.repository import Gegl, Gimp, Gio  # type: ignore[import-untyped]

Point = tuple[float, float]
Shape = Mapping[str, object]


def call(procedure_name: str, image: Gimp.Image, arguments: dict[str, object]) -> Gimp.ValueArray:
    procedure = Gimp.get_pdb().lookup_procedure(procedure_name)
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
    return result


def chiaro(mode: str, image: Gimp.Image, **arguments: object) -> Gimp.Layer:
    """Arguments are named as in the manual, with _ for -."""
    return call("plug-in-chiaro-" + mode, image, arguments).index(1)


def add_scene(image: Gimp.Image, name: str, mode: str, shapes: list[Shape],
              **settings: object) -> Gimp.Layer:
    scene = {"version": 1, "width": image.get_width(), "height": image.get_height(), "mode": mode,
             "shapes": shapes, mode: settings}
    layer = chiaro("scene", image, scene=json.dumps(scene))
    layer.set_name(name)
    return layer


def draw_scene_file(name: str) -> Gimp.Image:
    path = pathlib.Path(__file__).with_name(name)
    scene = json.loads(path.read_text())
    image = new_image(scene["width"], scene["height"], "#f6f2ea")
    chiaro("scene", image, file=Gio.File.new_for_path(str(path)))
    return image


def new_image(width: int, height: int, color: str) -> Gimp.Image:
    image = Gimp.Image.new(width, height, Gimp.ImageBaseType.RGB)
    background = Gimp.Layer.new(image, "Background", width, height, Gimp.ImageType.RGB_IMAGE,
                                100, Gimp.LayerMode.NORMAL)
    image.insert_layer(background, None, 0)
    Gimp.context_set_background(Gegl.Color.new(color))
    background.fill(Gimp.FillType.BACKGROUND)
    return image


def gradient(name: str, *colors: str) -> Gimp.Gradient:
    """A new gradient through evenly spaced colors."""
    result = Gimp.Gradient.new(name)
    if len(colors) > 2:
        result.segment_range_split_uniform(0, 0, len(colors) - 1)
    for index in range(len(colors) - 1):
        result.segment_set_left_color(index, Gegl.Color.new(colors[index]))
        result.segment_set_right_color(index, Gegl.Color.new(colors[index + 1]))
    return result


def mix(share: float, *colors: str) -> str:
    """The color at `share` of the way through evenly spaced #rrggbb or #rrggbbaa colors."""
    place = min(max(share, 0), 1) * (len(colors) - 1)
    index = min(int(place), len(colors) - 2)
    left, right = (bytes.fromhex(color[1:].ljust(8, "f")) for color in colors[index:index + 2])
    return "#" + bytes(round(a + (b - a) * (place - index)) for a, b in zip(left, right)).hex()


def path_data(commands: str, points: Sequence[Point]) -> str:
    """SVG path data, in which each of M, L and C takes as many of the points as it needs."""
    numbers = iter(f"{x:.2f} {y:.2f}" for x, y in points)
    needs = {"M": 1, "L": 1, "C": 3, "Z": 0}
    return " ".join(command + " ".join(next(numbers) for _ in range(needs[command]))
                    for command in commands)


def spline(points: Sequence[Point]) -> str:
    """SVG path data for a smooth open stroke with an anchor at each point."""
    padded = [points[0], *points, points[-1]]
    controls = [points[0]]
    for a, b, c, d in zip(padded, padded[1:], padded[2:], padded[3:]):
        controls += [(b[0] + (c[0] - a[0]) / 6, b[1] + (c[1] - a[1]) / 6),
                     (c[0] - (d[0] - b[0]) / 6, c[1] - (d[1] - b[1]) / 6), c]
    return path_data("M" + "C" * (len(points) - 1), controls)


def bezier(controls: Sequence[Point], t: float) -> Point:
    while len(controls) > 1:
        controls = [(a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t)
                    for a, b in zip(controls, controls[1:])]
    return controls[0]


def polygon(*points: Point) -> list[float]:
    """A stroke for add_path(), as are box() and ellipse()."""
    return [value for point in points for value in 3 * point]


def box(left: float, top: float, right: float, bottom: float) -> list[float]:
    return polygon((left, top), (right, top), (right, bottom), (left, bottom))


def ellipse(x: float, y: float, width: float, height: float) -> list[float]:
    return [value for across, down in ((1, 0), (0, 1), (-1, 0), (0, -1))
            for side in (-0.5523, 0, 0.5523)
            for value in (x + width / 2 * (across - side * down),
                          y + height / 2 * (down + side * across))]


def ellipse_data(x: float, y: float, width: float, height: float) -> str:
    """SVG path data with four anchors, clockwise from the right."""
    values = ellipse(x, y, width, height)
    points = list(zip(values[::2], values[1::2]))
    return path_data("MCCCCZ", points[1:] + points[:2])


def add_path(image: Gimp.Image, name: str, *strokes: list[float], closed: bool = True) -> Gimp.Path:
    """Each stroke lists the handle, the point and the other handle of its anchors."""
    path = Gimp.Path.new(image, name)
    for stroke in strokes:
        path.stroke_new_from_points(Gimp.PathStrokeType.BEZIER, stroke, closed)
    image.insert_path(path, None, 0)
    return path


def add_text(image: Gimp.Image, text: str, font: str, size: float, center: Point) -> Gimp.Layer:
    layer = Gimp.TextLayer.new(image, text, Gimp.Font.get_by_name(font), size, Gimp.Unit.pixel())
    image.insert_layer(layer, None, 0)
    layer.set_offsets(round(center[0] - layer.get_width() / 2),
                      round(center[1] - layer.get_height() / 2))
    return layer


def add_label(image: Gimp.Image, text: str, center: Point, size: float = 13) -> None:
    Gimp.context_set_foreground(Gegl.Color.new("#d8dae3"))
    add_text(image, text, "Inter Variable Regular", size, center)
