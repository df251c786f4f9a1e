"""A fighting fish, all made of blends; and the manual's picture of ribbons."""
import math
from collections.abc import Sequence

from gi.repository import Gimp  # type: ignore[import-untyped]

from drawing import (Point, Shape, add_path, add_scene, bezier, chiaro, ellipse, ellipse_data,
                     gradient, mix, new_image, path_data, polygon, spline)

BACK: list[Point] = [(236, 338), (290, 262), (480, 262), (668, 338)]
BELLY: list[Point] = [(238, 346), (290, 432), (480, 420), (668, 392)]

# From a fin's root to its hem.
SHADY = ("#061c48", "#081860", "#300c58", "#6c0830", "#b84860c0")
SUNNY = ("#1478b8", "#2cb4f0", "#8c68e0", "#ff3c58", "#ffe4d8")


def on_body(along: float, down: float) -> Point:
    return bezier([bezier(BACK, along), bezier(BELLY, along)], down)


def draw_fin(image: Gimp.Image, name: str, root: Sequence[Point], headings: Point,
             lengths: Sequence[float], sweep: Point, n_folds: float, n_rays: int) -> None:
    """A chain of rays. Near the hem they swing from side to side, so that the fin folds over."""
    rays: list[Shape] = []
    for index in range(n_rays + 1):
        share = index / n_rays
        fold = 2 * math.pi * n_folds * share + 1.6 * math.sin(9 * share)
        heading = math.radians(headings[0] + (headings[1] - headings[0]) * share)
        turn = math.radians(sweep[0] + (sweep[1] - sweep[0]) * share)
        swing = 0.75 * math.radians(headings[1] - headings[0]) / max(n_folds, 4) * math.sin(fold)
        length = bezier([(0, value) for value in lengths], share)[1]
        length *= 1 + 0.03 * math.cos(fold) + 0.025 * math.sin(0.37 * fold)
        points, colors = [bezier(root, share)], [SHADY[0]]
        for step in range(1, 9):
            out = step / 8
            angle = heading + swing * out ** 1.5
            angle += out * (turn + 0.3 * math.sin(6 * out + 4 * share))
            points.append((points[-1][0] + length / 8 * math.cos(angle),
                           points[-1][1] + length / 8 * math.sin(angle)))
            light = 0.5 + 0.4 * math.cos(fold + 0.9) + out * (0.2 if index % 2 else -0.2)
            colors.append(mix(light, mix(out ** 1.2, *SHADY), mix(out ** 1.2, *SUNNY)))
        rays.append({"path": spline(points), "colors": colors})
    add_scene(image, name, "blend", rays)


def draw_spot(image: Gimp.Image, name: str, light: Point, center: Point,
              *rings: tuple[float, str]) -> None:
    """A single anchor, and circles round it. The first ring gives the anchor's color."""
    add_scene(image, name, "blend", [
        {"path": path_data("M", [light]), "colors": [rings[0][1]]},
        *[{"path": ellipse_data(*center, size, size), "colors": 4 * [color]}
          for size, color in rings[1:]]])


def draw_body(image: Gimp.Image) -> None:
    steps = [step / 8 for step in range(9)]
    tones = [(0, "#141c48", "#1c5ca0"), (0.12, "#28306c", "#3cb8e8"), (0.3, "#30306c", "#1c84cc"),
             (0.65, "#401840", "#102c80"), (0.92, "#300c28", "#1c0c44"), (1, "#581830", "#301850")]
    add_scene(image, "Body", "blend", [
        {"path": spline([on_body(along, down) for along in steps]),
         "colors": [mix(3 * along, head, flank) for along in steps[:-1]] + [flank + "00"]}
        for down, head, flank in tones])

    scales: list[Shape] = []
    for column in range(27):
        for row in range(column % 2, 15, 2):
            along, down = 0.36 + 0.0215 * column, 0.08 + 0.06 * row
            along += 0.03 * math.sin(math.pi * down)
            shine = math.exp(-((down - 0.28) / 0.42) ** 2) * math.sin(math.pi * (column + 3) / 30)
            scales.append({"path": path_data("MCC", [
                on_body(along + 0.02 * ahead, down + 0.058 * aside) for ahead, aside in
                ((0, -1), (0.6, -0.9), (1, -0.5), (1, 0), (1, 0.5), (0.6, 0.9), (0, 1))]),
                "colors": ["#40c8ff00", mix(shine, "#4060e020", "#50d0ff70", "#c0fff8d0"),
                           "#40c8ff00"]})
    add_scene(image, "Scales", "blend", scales, width=2)

    add_scene(image, "Gill", "blend", [
        {"path": spline([on_body(0.27 + shift + 0.07 * math.sin(math.pi * down), down)
                         for down in (0.15, 0.35, 0.6, 0.8, 0.97)]),
         "colors": [color[:7] + "00", color, color, color, color[:7] + "00"]}
        for shift, color in ((-0.08, "#3c70c800"), (0, "#4c90e090"), (0.004, "#18041cf0"),
                             (0.04, "#18041c00"))])
    add_scene(image, "Mouth", "blend", [{"path": "M237 341 C246 342 254 347 260 354",
                                         "colors": ["#08040c", "#08040c00"]}], width=2.5)
    draw_spot(image, "Eye", (281, 331), (281, 331), (0, "#020208"), (14, "#020208"),
              (16, "#f0b850"), (22, "#80401c"), (25, "#080820"), (34, "#08082000"))
    draw_spot(image, "Glint", (278, 327), (278, 327), (0, "#ffffff"), (6, "#ffffff00"))


def draw_fish() -> Gimp.Image:
    image = new_image(1280, 720, "#03060e")
    draw_spot(image, "Water", (520, 260), (600, 330), (0, "#10304c"), (600, "#0a1c34"),
              (1100, "#050c1c"), (1600, "#03060e"))
    draw_fin(image, "Dorsal fin", [on_body(0.6, 0.1), on_body(0.8, 0.1), on_body(0.98, 0.2)],
             (-78, -38), (60, 360, 340, 280), (40, 10), 6, 110)
    draw_fin(image, "Anal fin", [on_body(0.98, 0.8), on_body(0.7, 0.9), on_body(0.48, 0.9)],
             (36, 84), (340, 390, 270, 130), (0, -35), 7, 140)
    draw_fin(image, "Tail", [(606, 322), (620, 360), (606, 396)], (-58, 54),
             (330, 600, 590, 590, 330), (26, -14), 13, 300)
    draw_fin(image, "Ventral fin", [on_body(0.43, 0.9), on_body(0.36, 0.9)], (88, 98),
             (20, 90, 290), (-25, -50), 0.6, 24)
    draw_body(image)
    draw_fin(image, "Pectoral fin", [on_body(0.37, 0.66), on_body(0.365, 0.78)], (10, 56),
             (30, 170, 50), (-10, -10), 0.8, 24)
    for x, y, size in ((196, 286, 14), (172, 226, 24), (200, 150, 18), (168, 84, 32)):
        draw_spot(image, "Bubble", (x, y), (x, y), (0, "#60b0e000"),
                  (0.8 * size, "#60b0e008"), (size, "#80d0ff70"))
        glint = (x - size / 5, y - size / 5)
        draw_spot(image, "Glint", glint, glint, (0, "#ffffff"), (size / 4, "#ffffff00"))
    return image


def draw_ribbons() -> Gimp.Image:
    image = new_image(900, 240, "#262833")
    colors = gradient("Ribbons", "#3b2391", "#d6336c", "#ff9a3c", "#fff3c4")
    loop = [(40, 190), (40, 190), (330, 150), (200, -40), (120, 60), (70, 130), (170, 200),
            (210, 205), (210, 205), (265, 120), (265, 120), (265, 120)]
    for left, direction in ((0, "along"), (300, "across")):
        path = add_path(image, "Ribbon", [value for x, y in loop for value in (left + x, y)],
                        closed=False)
        chiaro("blend", image, path=path, width=30, gradient=colors, direction=direction)
    star = [(750 + (100 - 45 * (i % 2)) * math.sin(i * math.pi / 6),
             120 - (100 - 45 * (i % 2)) * math.cos(i * math.pi / 6)) for i in range(12)]
    path = add_path(image, "Star", polygon(*star), ellipse(750, 120, 44, 44))
    chiaro("blend", image, path=path, gradient=colors)
    colors.delete()
    return image
