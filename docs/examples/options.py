"""The manual's pictures of the contour mode's options and presets."""
from collections.abc import Callable

from gi.repository import Gegl, Gimp  # type: ignore[import-untyped]

from drawing import Point, add_label, add_path, add_text, chiaro, gradient, new_image

Arguments = dict[str, object]
Painter = Callable[[Gimp.Image, Point, Arguments], None]

CELL = 180
LIT: Arguments = {"output": "lit", "width": 24}
OUT: Arguments = {"side": "outside", "width": 20}
PUFFED: Arguments = {"surface": "inflate", "output": "lit", "material": "clay"}
CURVE = "0,0 0.3,0.9 0.65,0.4 1,1"

# Each row is one picture. An entry holds what its label shows, and then what the row needs too.
OPTIONS: dict[str, list[tuple[Arguments, Arguments]]] = {
    "side": [({"side": "inside"}, {}), ({"side": "outside"}, OUT), ({"side": "both"}, OUT),
             ({"join": "round"}, OUT), ({"miter-limit": 1.5}, OUT)],
    "lines": [({"cap": "round", "join": "round"}, OUT), ({"cap": "round"}, OUT),
              ({"cap": "square"}, OUT), ({"output": "lit"}, OUT | {"profile": "round"}),
              ({"spread": "reflect", "reach": 24}, OUT | {"width": 8, "join": "round"})],
    "spread": [({"width": 14}, {}), ({"offset": 0.8}, {"width": 14}),
               ({"spread": "repeat"}, {"width": 14}), ({"spread": "reflect"}, {"width": 14}),
               ({"reverse": True}, {"width": 14})],
    "profile": [({"profile": name}, LIT | {"profile-curve": CURVE})
                for name in ("linear", "truncated", "round", "cove", "smooth", "curve")],
    "skew": [({"skew-x": 0.5}, {}), ({"skew-y": -0.8}, {}), ({"skew-x": 1.6}, {}),
             ({"skew-x": -0.5, "skew-y": -0.5}, OUT), ({"skew-x": -1.4}, OUT | {"width": 13})],
    "output": [({"output": "opacity"}, {"width": 24, "color": "#ffd166"}),
               ({"base": "layer"}, {"width": 24, "output": "opacity"}), ({"output": "lit"}, {}),
               ({"output": "height"}, {}), ({"output": "normal"}, {})],
    "light": [({"light-angle": 20}, LIT), ({"light-elevation": 70}, LIT),
              ({"gloss": 1}, LIT | {"profile": "round"}), ({"relief": -1}, LIT),
              ({"gradient-by": "height"}, LIT)],
    "inflate": [({"surface": "inflate"}, PUFFED), ({"width": 14}, PUFFED),
                ({"relief": 0.4}, PUFFED), ({"even": 1}, PUFFED), ({"profile": "smooth"}, PUFFED),
                ({"output": "normal"}, PUFFED)],
}
PRESETS = ["gold", "chrome", "chisel", "engraved", "candy", "molding", "ember", "neon",
           "inner-glow", "outer-glow", "sticker", "retro", "topographic", "inline", "soft-toy",
           "puffy", "liquid-chrome", "foil-balloon", "glass", "jelly"]


def place(center: Point, points: list[Point]) -> list[float]:
    return [value for x, y in points for value in (center[0] + x, center[1] + y)]


def paint_shape(image: Gimp.Image, center: Point, arguments: Arguments) -> None:
    outline = [(-50, -50)] * 3 + [(-6, -50)] * 3 + [(4, -18)] * 3 + [(50, -40)] * 3
    outline += [(50, 0)] * 2 + [(50, 28), (28, 50), (0, 50), (0, 50)] + [(-50, 50)] * 3
    path = add_path(image, "Shape", place(center, [(x, y) for x, y in outline]))
    if arguments.get("base") != "layer":
        chiaro("contour", image, path=path, **arguments)
        return

    pattern = Gimp.Layer.new(image, "Pattern", image.get_width(), image.get_height(),
                             Gimp.ImageType.RGB_IMAGE, 100, Gimp.LayerMode.NORMAL)
    image.insert_layer(pattern, None, 0)
    plasma = Gimp.DrawableFilter.new(pattern, "gegl:plasma", "")
    pattern.merge_filter(plasma)
    chiaro("contour", image, path=path, drawables=[pattern], **arguments)
    pattern.set_visible(False)


def paint_line(image: Gimp.Image, center: Point, arguments: Arguments) -> None:
    path = Gimp.Path.new(image, "Line")
    points: list[Point] = [*3 * [(-48, 42)], *2 * [(-30, -34)], (-10, 90), (70, 50)]
    path.stroke_new_from_points(Gimp.PathStrokeType.BEZIER,
                                place(center, points + [(40, -42)] * 2), False)
    image.insert_path(path, None, 0)
    chiaro("contour", image, path=path, **arguments)


def draw_options(name: str) -> Gimp.Image:
    row = OPTIONS[name]
    image = new_image(CELL * len(row), CELL + 20, "#262833")
    colors = gradient("Options", "#3b2391", "#d6336c", "#ff9a3c", "#fff3c4")
    paint: Painter = paint_line if name == "lines" else paint_shape

    for index, (shown, needed) in enumerate(row):
        x = CELL * (index + 0.5)
        arguments = needed | shown | {"gradient": colors, "dither": False}
        if "color" in arguments:
            arguments["color"] = Gegl.Color.new(arguments["color"])
        paint(image, (x, CELL / 2), arguments)
        add_label(image, "  ".join(f"{key}={value}" for key, value in shown.items()), (x, CELL + 2))

    colors.delete()
    return image


def draw_presets() -> Gimp.Image:
    width, height, columns = 260, 200, 5
    image = new_image(width * columns, height * -(-len(PRESETS) // columns), "#262833")

    for index, preset in enumerate(PRESETS):
        x, y = width * (index % columns + 0.5), height * (index // columns + 0.5)
        Gimp.context_set_foreground(Gegl.Color.new("#e8336c" if preset == "sticker"
                                                   else "#3a2a6b"))
        text = add_text(image, "Ra", "Inter Variable Black", 150, (x, y - 10))
        chiaro("contour", image, drawables=[text], preset=preset, dither=False)
        text.set_visible(preset in ("neon", "inner-glow", "outer-glow", "sticker", "retro"))
        add_label(image, preset, (x, y + 84))

    return image
