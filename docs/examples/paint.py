"""A lighthouse under the northern lights, all made of paints; and a sample of each kind."""
import math
import random
from collections.abc import Iterable

from gi.repository import Gimp  # type: ignore[import-untyped]

from drawing import Point, add_label, add_path, box, chiaro, ellipse, gradient, new_image, polygon

HORIZON = 500
PEAKS: list[Point] = [(0, 430), (70, 385), (130, 410), (230, 335), (310, 400), (370, 372),
                      (460, 440), (540, 415), (650, 470), (730, 458), (850, 499)]
ROCKS: list[Point] = [(820, 619), (880, 578), (925, 570), (975, 522), (1040, 535), (1095, 516),
                      (1160, 556), (1215, 545), (1280, 570)]


def disc(x: float, y: float, radius: float) -> list[float]:
    return ellipse(x, y, 2 * radius, 2 * radius)


def listed(points: Iterable[tuple[float, ...]]) -> str:
    return "; ".join(", ".join(f"{value:.2f}" for value in point) for point in points)


def paint(image: Gimp.Image, name: str, *strokes: list[float], ramp: str = "",
          **arguments: object) -> Gimp.Layer:
    """`ramp` lists the colors of a gradient, with spaces between them."""
    colors = gradient(name, *(ramp or "black gray white").split())
    layer = chiaro("paint", image, path=add_path(image, name, *strokes), gradient=colors,
                   **arguments)
    colors.delete()
    layer.set_name(name)
    return layer


def draw_aurora(image: Gimp.Image, phase: float, foot: float, strength: float,
                mirrored: bool = False) -> None:
    """A curtain of bicubic patches, whose hem folds and whose rays fade upward."""
    dice = random.Random(phase)
    columns = 120
    points = []
    for up in (1, 0.82, 0.64, 0.46, 0.34, 0.22, 0.1, 0.066, 0.033, 0):
        for column in range(3 * columns + 1):
            along = column / (3 * columns)
            x = -60 + 1400 * along + 62 * math.sin(17 * along + phase) + 150 * up * (0.7 - along)
            y = (foot - 230 * along + 34 * math.sin(17 * along + phase + 1.3)
                 + 30 * math.sin(7 * along + phase) - (190 + 130 * along) * up)
            points.append((x, HORIZON + 0.62 * (HORIZON - y) if mirrored else y))
    rays = [dice.random() for _ in range(columns + 1)]
    colors = [color + format(round(255 * alpha * strength * (1 - flicker * ray)
                                   * math.sin(math.pi * i / columns) ** 0.7), "02x")
              for color, alpha, flicker in (("#7a48e0", 0, 0), ("#2aa8c8", 0.13, 0.7),
                                            ("#62ffb0", 0.7, 0.35), ("#c8ffb8", 0, 0))
              for i, ray in enumerate(rays)]
    paint(image, "Aurora", box(0, HORIZON, 1280, 720 if mirrored else 0), kind="tensor", rows=3,
          columns=columns, bicubic=True, points=listed(points), colors="; ".join(colors))


def draw_facets(image: Gimp.Image, name: str, ridge: list[Point], foot: float, ramp: str) -> None:
    """Each stroke is a triangle. Its anchors' positions in the gradient give light and height."""
    dice = random.Random(name)
    top = min(y for _, y in ridge)
    rows = [ridge] + [[(x + dice.uniform(-14, 14) * (0 < i < len(ridge) - 1),
                        y + (foot - y) * (share + dice.uniform(-0.12, 0.12) * (share < 1)))
                       for i, (x, y) in enumerate(ridge)] for share in (0.45, 1)]
    strokes, positions = [], []
    for upper, lower in zip(rows, rows[1:]):
        for i in range(len(ridge) - 1):
            light = 0.2 * (ridge[i][1] > ridge[i + 1][1])
            for corners in ((upper[i], upper[i + 1], lower[i]),
                            (upper[i + 1], lower[i + 1], lower[i])):
                tone = light + dice.uniform(0, 0.16)
                strokes.append(polygon(*corners))
                positions += [f"{tone + 0.65 * (foot - y) / (foot - top):.3f}" for _, y in corners]
    paint(image, name, *strokes, ramp=ramp, kind="paths", colors="; ".join(positions))


def draw_light(image: Gimp.Image) -> None:
    beam = paint(image, "Beam", box(0, 0, 1280, 720), kind="tensor", rows=2, columns=2,
                 bicubic=True, points=listed((1035 - 130 * run, 278 + side * (3 + 5 * run))
                                             for side in range(-3, 4) for run in range(7)),
                 colors="; ".join(3 * ["#fff0"] + ["#fff4d0f0", "#fff4d03c"] + 4 * ["#fff0"]))
    glow = paint(image, "Glow", disc(1035, 278, 110), kind="radial",
                 ramp="#fff8d8e0 #ffe8a860 #ffe0a028 #ffe0a00c #ffe0a000")
    for layer in (beam, glow):
        layer.set_composite_space(Gimp.LayerColorSpace.RGB_NON_LINEAR)


def draw_tower(image: Gimp.Image) -> None:
    tower = paint(image, "Tower", polygon((1012, 300), (1058, 300), (1076, 540), (994, 540)),
                  ramp=" ".join(12 * ["#f4ead8"] + 12 * ["#d23c3c"]), spread="reflect",
                  points="1035, 300; 1044, 340")
    shade = paint(image, "Tower's shade", box(980, 300, 1090, 540), kind="coons", rows=1, columns=3,
                  points=listed((1035 + (column / 4.5 - 1) * (25 + 6 * row), 300 + 80 * row)
                                for row in range(4) for column in range(10)
                                if row % 3 == 0 or column % 3 == 0), bicubic=True,
                  colors="; ".join(2 * ["#123c50d0", "#0a183060", "#0a1030d0", "#080a24f8"]))
    # Clipped by the tower's layer rather than by its path, the shade leaves no bright rim.
    group = Gimp.GroupLayer.new(image, "Lighthouse")
    image.insert_layer(group, None, 0)
    for layer in (tower, shade):
        image.reorder_item(layer, group, 0)
    shade.set_composite_mode(Gimp.LayerCompositeMode.CLIP_TO_BACKDROP)
    image.set_selected_layers([group])

    paint(image, "Lantern", box(1018, 262, 1052, 294), ramp="#ffffff #ffe9a0 #f09a38",
          kind="radial")
    paint(image, "Ironwork", polygon((1008, 263), (1033, 242), (1035, 226), (1037, 242),
                                     (1062, 263)),
          box(1002, 293, 1068, 302), box(1003, 281, 1067, 282.5),
          *[box(x - 0.7, 282, x + 0.7, 294) for x in range(1005, 1066, 10)],
          *[box(x - 0.8, 262, x + 0.8, 294) for x in (1018, 1028, 1042, 1052)],
          fill_rule="nonzero", ramp="#2c4058 #4c5c74 #141a30 #0a0c1c")


def draw_sea(image: Gimp.Image) -> None:
    dice = random.Random(3)
    paint(image, "Sea", box(0, HORIZON, 1280, 720), angle=-90,
          ramp="#b08484 #2c5074 #102a50 #091634 #050a20")
    draw_aurora(image, 1, 385, 0.22, mirrored=True)
    paint(image, "Mountains' reflection", polygon(*[(x, HORIZON + 0.62 * (HORIZON - y))
                                                    for x, y in PEAKS],
                                                  (850, HORIZON), (0, HORIZON)),
          angle=-90, ramp="#0e1836 #14264a #24446c")
    paint(image, "Rocks' reflection", polygon(*[(x, 620 + 0.7 * (620 - y)) for x, y in ROCKS],
                                              (1280, 620), (820, 620)),
          angle=-90, ramp="#03050e #050816 #0c1228")
    ripples = [ellipse(dice.uniform(0, 1280), HORIZON + 4 + 216 * near ** 1.7,
                       dice.uniform(30, 90) * (1 + 2 * near), 0.6 + 1.6 * near)
               for near in (dice.random() for _ in range(150))]
    paint(image, "Ripples", *ripples, angle=-90, fill_rule="nonzero",
          ramp="#c8b0c030 #78c8d018 #50b8b00c")


def draw_lighthouse() -> Gimp.Image:
    dice = random.Random(1)
    image = new_image(1280, 720, "#000000")
    paint(image, "Sky", box(0, 0, 1280, HORIZON), angle=-90,
          ramp="#04061a #070e2c #0b1a42 #122c58 #34587c #e0a088")
    paint(image, "Stars", *[disc(dice.uniform(0, 1280), dice.uniform(0, 420),
                                 0.4 + dice.random() ** 5) for _ in range(320)],
          angle=-90, ramp="#ffffff #dce8ffa0 #dce8ff00")
    draw_aurora(image, 4, 250, 0.16)
    draw_aurora(image, 1, 385, 1)
    draw_facets(image, "Mountains", PEAKS, HORIZON, "#0e1836 #223a66 #5c88a8 #d4f4ec")
    draw_sea(image)
    draw_light(image)
    draw_tower(image)
    draw_facets(image, "Rocks", ROCKS, 620, "#050816 #101830 #2c3850 #6c6470")
    return image


def draw_kinds() -> Gimp.Image:
    image = new_image(1000, 440, "#262833")
    four = "#ffd23c; #ff4878; #28d8b4; #4838e0"
    kinds: list[tuple[str, dict[str, object]]] = [
        ("linear", {"angle": -60}),
        ("radial", {"points": "0, 0, 40; -20, -16", "spread": "reflect"}),
        ("circles", {"points": "-45, 40, 12; 20, -18, 42", "extend_start": False,
                     "extend_end": False}),
        ("texture", {"rows": 1, "columns": 1, "colors": four, "spread": "repeat",
                     "points": "0, 0; 40, 18; -18, 40"}),
        ("triangles", {"points": "0, -80; 69, 40; -69, 40", "colors": "0; 1; 0.4"}),
        ("lattice", {"rows": 2, "columns": 2, "colors": "1; 0.6; 1; 0.6; 0; 0.6; 1; 0.6; 1"}),
        ("coons", {"rows": 2, "columns": 2, "colors": "1; 0.6; 1; 0.6; 0; 0.6; 1; 0.6; 1",
                   "bicubic": True}),
        ("tensor", {"rows": 1, "columns": 1, "colors": four, "points": listed(
            (y * 2.2, -x * 2.2) if max(abs(x), abs(y)) < 30 else (x, y)
            for y in (-80, -27, 27, 80) for x in (-80, -27, 27, 80))}),
        ("paths", {"colors": four}),
    ]
    for index, (kind, arguments) in enumerate(kinds):
        x, y = 100 + 200 * (index % 5) + 100 * (index // 5), 100 + 215 * (index // 5)
        if "points" in arguments:
            arguments["transform"] = f"1, 0, 0, 1, {x}, {y}"
        paint(image, kind, disc(x, y, 80), kind=kind, ramp="#fff3c4 #ff9a3c #d6336c #3b2391",
              **arguments)
        add_label(image, kind, (x, y + 98), 15)
    return image
