"""Fills a text layer and some paths with contour gradients."""
import math

from gi.repository import Gimp  # type: ignore[import-untyped]

from drawing import Point, add_path, add_text, chiaro, gradient, new_image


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


def draw() -> Gimp.Image:
    image = new_image(1280, 560, "#14121f")

    gold = gradient("Gold", "#5a2c08", "#e9a93a", "#fff0b8", "#b56a14", "#eeb648", "#fffbe6")
    ruby = gradient("Ruby", "#ffc9c0", "#a30f3c", "#e0284f", "#ff7b6b", "#ffe3c9")
    lagoon = gradient("Lagoon", "#c8fff4", "#0b4f86", "#13b0c4", "#e6fff2")
    iris = gradient("Iris", "#e9d8ff", "#3b2391", "#8f5be8", "#ffd9f2")

    title = add_text(image, "Chiaro", "Lobster Two Bold Italic", 330, (500, 195))
    chiaro("contour", image, drawables=[title], gradient=gold)
    line = add_text(image, "CONTOUR", "Inter Variable Black", 158, (500, 445))
    chiaro("contour", image, drawables=[line], gradient=lagoon, width=17)

    valentine = add_path(image, "Heart", heart((1090, 155), 118))
    chiaro("contour", image, path=valentine, gradient=ruby)
    compass = add_path(image, "Compass", star((1090, 412), 8, 124, 76),
                       star((1090, 412), 4, 44, 15))
    chiaro("contour", image, path=compass, gradient=iris)

    for made in (gold, ruby, lagoon, iris):
        made.delete()
    return image
