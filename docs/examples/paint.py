"""A lighthouse under the northern lights, all made of paints; and a sample of each kind."""
import math
import random
from collections.abc import Iterable

from gi.repository import Gimp  # type: ignore[import-untyped]

from drawing import Point, add_path, add_text, chiaro, gradient, new_image

HORIZON = 500


def polygon(*points: Point) -> list[float]:
    return [value for point in points for value in 3 * point]


def box(left: float, top: float, right: float, bottom: float) -> list[float]:
    return polygon((left, top), (right, top), (right, bottom), (left, bottom))


def disc(x: float, y: float, radius: float) -> list[float]:
    return [value for across, down in ((1, 0), (0, 1), (-1, 0), (0, -1))
            for side in (-0.5523, 0, 0.5523)
            for value in (x + radius * (across - side * down), y + radius * (down + side * across))]


def listed(points: Iterable[tuple[float, ...]]) -> str:
    return "; ".join(", ".join(f"{value:.2f}" for value in point) for point in points)


def paint(image: Gimp.Image, name: str, *strokes: list[float], ramp: str = "",
          **arguments: object) -> Gimp.Layer:
    """`ramp` lists the colors of a gradient, with spaces between them."""
    colors = gradient(name, *(ramp or "black gray white").split())
    layer = chiaro("paint", image, path=add_path(image, name, *strokes), gradient=colors,
                   **arguments)
    colors.delete()
    return layer


def draw_aurora(image: Gimp.Image, phase: float, foot: float, hem: str, crown: str) -> None:
    """A curtain of 3 by 24 bicubic patches, whose hem waves and whose rays fade upward."""
    dice = random.Random(phase)
    points = []
    for row in range(10):
        up = (1, 0.82, 0.64, 0.46, 0.34, 0.22, 0.12, 0.08, 0.04, 0)[row]
        for column in range(73):
            along = column / 72
            points.append((-80 + 1400 * along + 55 * math.sin(13 * along + phase) + 70 * up,
                           foot - 120 * along + 48 * math.sin(8 * along + phase) - 330 * up))
    glow = [dice.uniform(0.45, 1) * math.sin(math.pi * i / 24) ** 0.6 for i in range(25)]
    colors = [f"{color}{round(255 * alpha * share):02x}"
              for color, alpha in ((crown, 0), (crown, 0.16), (hem, 0.62), (hem, 0))
              for share in glow]
    paint(image, "Aurora", box(0, 0, 1280, HORIZON), kind="tensor", rows=3, columns=24,
          bicubic=True, points=listed(points), colors="; ".join(colors))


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


def draw_tower(image: Gimp.Image) -> None:
    tower = polygon((1012, 300), (1058, 300), (1076, 540), (994, 540))
    paint(image, "Tower", tower, ramp=" ".join(12 * ["#f4ead8"] + 12 * ["#d23c3c"]),
          spread="reflect", points="1035, 300; 1044, 340")
    paint(image, "Tower's shade", tower, kind="coons", rows=1, columns=3, bicubic=True,
          points=listed((1035 + (column / 4.5 - 1) * (23 + 6 * row), 300 + 80 * row)
                        for row in range(4) for column in range(10)
                        if row % 3 == 0 or column % 3 == 0),
          colors="; ".join(2 * ["#123c50b0", "#0a183030", "#0a1030b8", "#080a24f0"]))
    paint(image, "Lantern", box(1018, 262, 1052, 294), ramp="#ffffff #ffe9a0 #f09a38",
          kind="radial")
    paint(image, "Roof", polygon((1008, 263), (1035, 236), (1062, 263)), box(1002, 293, 1068, 302),
          ramp="#2c4058 #4c5c74 #141a30 #0a0c1c")
    paint(image, "Beam", box(0, 0, 1280, 720), ramp="#fff6c8c0 #ffeeb048 #ffe9a818 #ffe9a800",
          kind="circles", points="1030, 278, 7; 250, 350, 90", extend_start=False)
    paint(image, "Glow", disc(1035, 278, 150), kind="radial",
          ramp="#fff8d8e0 #ffe09048 #ffd08018 #ffd08006 #ffd08000")


def draw_lighthouse() -> Gimp.Image:
    image = new_image(1280, 720, "#000000")
    paint(image, "Sky", box(0, 0, 1280, HORIZON), angle=-90,
          ramp="#060a24 #0c1a44 #17386a #3f6c8c #e0a488")
    paint(image, "Halo", disc(190, 120, 130), kind="radial",
          ramp="#dfe8ff90 #dfe8ff48 #cfe0ff18 #cfe0ff08 #cfe0ff02 #cfe0ff00 #cfe0ff00")
    paint(image, "Moon", disc(190, 120, 38), ramp="#fffdf0 #f0ecd8 #b4bccc #56648c", kind="radial",
          points="184, 114, 50; 172, 104")
    draw_aurora(image, 4, 330, "#48e0d8", "#c050e8")
    draw_aurora(image, 1, 410, "#70ffa0", "#30c8c0")
    draw_facets(image, "Mountains", [(0, 430), (70, 385), (130, 410), (230, 335), (310, 400),
                                     (370, 372), (460, 440), (540, 415), (650, 470), (730, 458),
                                     (850, 499)], HORIZON, "#141f44 #2a4474 #6c94b4 #e4f4f4")
    paint(image, "Sea", box(0, HORIZON, 1280, 720), kind="texture", rows=2, columns=3,
          colors="#16264c; #24406c; #a08c90; #5c6080; #0c1c3c; #1c6468; #1c4c68; #101c40; "
                 "#050a1c; #0a2434; #08182c; #040818")
    paint(image, "Ripples", box(0, HORIZON, 1280, 720), ramp="#9fe8e000 #9fe8e000 #9fe8e012",
          kind="radial", spread="reflect", points="0, 0, 34; 0, -19",
          transform="1, 0, 0, 0.16, 1040, 600")
    paint(image, "Reflection", polygon((820, 619), (1280, 619), (1280, 720), (950, 720)),
          kind="paths", colors="#03061090; #030610f8; #03061000; #03061000")
    draw_tower(image)
    draw_facets(image, "Rocks", [(820, 619), (880, 578), (925, 570), (975, 522), (1040, 535),
                                 (1095, 516), (1160, 556), (1215, 545), (1280, 570)], 620,
                "#050816 #101830 #2c3850 #6c6470")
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
    Gimp.context_set_default_colors()
    Gimp.context_swap_colors()
    for index, (kind, arguments) in enumerate(kinds):
        x, y = 100 + 200 * (index % 5) + 100 * (index // 5), 100 + 215 * (index // 5)
        if "points" in arguments:
            arguments["transform"] = f"1, 0, 0, 1, {x}, {y}"
        paint(image, kind, disc(x, y, 80), kind=kind, ramp="#fff3c4 #ff9a3c #d6336c #3b2391",
              **arguments)
        add_text(image, kind, "DejaVu Sans Book", 17, (x, y + 98))
    Gimp.context_set_default_colors()
    return image
