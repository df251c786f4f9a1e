"""A road, a balloon, a sphere and trees, all made of blends; and ribbons."""
import math

from gi.repository import Gimp  # type: ignore[import-untyped]

from drawing import Point, chiaro, gradient, new_image

Stroke = tuple[list[Point], bool]


def line(*points: Point) -> Stroke:
    return [point for point in points for _ in range(3)], False


def curve(*controls: Point) -> Stroke:
    """A point, and then two handles and a point for each segment."""
    return [controls[0], *controls, controls[-1]], False


def ellipse(center: Point, across: float, down: float) -> Stroke:
    points = []
    for x, y in ((1, 0), (0, 1), (-1, 0), (0, -1)):
        for side in (-0.5523, 0, 0.5523):
            points.append((center[0] + across * (x - side * y), center[1] + down * (y + side * x)))
    return points, True


def blend(image: Gimp.Image, name: str, *strokes: Stroke, **arguments: object) -> None:
    path = Gimp.Path.new(image, name)
    for points, closed in strokes:
        path.stroke_new_from_points(Gimp.PathStrokeType.BEZIER,
                                    [value for point in points for value in point], closed)
    image.insert_path(path, None, 0)
    chiaro("blend", image, path=path, **arguments)


def draw_land(image: Gimp.Image) -> None:
    blend(image, "Sky", line((0, 0), (1280, 0)), line((0, 230), (1280, 200)),
          line((0, 370), (1280, 350)), line((0, 470), (1280, 470)),
          colors="#27457f; #3a3f86; #7fa3cf; #a08fc0; #ffe2b0; #f5b2a0; #ffc46b; #ef8f7a")
    blend(image, "Sun", line((430, 400)), ellipse((430, 400), 44, 44), ellipse((430, 400), 52, 52),
          ellipse((430, 400), 130, 115), ellipse((430, 400), 380, 260),
          colors="#fff; #fffbe0; #fff0b8b0; #ffe3a050; #ffd9a000")
    blend(image, "Far hills", curve((0, 400), (150, 340), (260, 440), (480, 432), (760, 420),
                                    (900, 300), (1280, 385)), line((0, 470), (1280, 470)),
          colors="#a07c9c; #6d5f96; #f0b48e; #c391a0")
    blend(image, "Fields", curve((0, 452), (400, 440), (800, 470), (1280, 440)),
          curve((0, 560), (400, 510), (800, 540), (1280, 540)), line((0, 720), (1280, 720)),
          colors="#d9c06a; #8f9f62; #7fa347; #477a48; #2f5f35; #173f33")

    left = curve((606, 454), (480, 490), (760, 520), (560, 590), (450, 630), (330, 660), (250, 720))
    right = curve((618, 455), (540, 490), (860, 520), (760, 600), (715, 640), (700, 670),
                  (720, 720))
    middle = [((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in zip(left[0], right[0])]
    blend(image, "Road", left, right, colors="#ffe0b0; #6a6279; #f0c49c; #3b3a52")
    blend(image, "Center line", (middle, False),
          ([(x + 0.3 + (y - 454) * 0.05, y) for x, y in middle], False),
          colors="#fff8e0; #ffd97a; #fff8e0; #ffd97a")


def draw_tree(image: Gimp.Image, x: float, y: float, size: float) -> None:
    def at(*points: Point) -> list[Point]:
        return [(x + size * across, y - size * up) for across, up in points]

    blend(image, "Shade", line((x, y)), ellipse((x + 0.2 * size, y), 0.42 * size, 0.05 * size),
          colors="#0b241ec0; #0b241e00")
    blend(image, "Trunk", line(*at((-0.025, 0), (-0.015, 0.2))),
          line(*at((0.025, 0), (0.015, 0.2))), colors="#8a5a36; #3a2418; #2e1c18; #1c1210")
    blend(image, "Tree", curve(*at((0, 0.12), (-0.27, 0.13), (-0.13, 0.65), (0, 1))),
          curve(*at((0, 0.12), (-0.07, 0.3), (-0.03, 0.7), (0, 1))),
          curve(*at((0, 0.12), (0.27, 0.13), (0.13, 0.65), (0, 1))),
          colors="#7fa53f; #f0e08a; #24583a; #5f9450; #0c2a2a; #27504a")


def draw_balloon(image: Gimp.Image, x: float, y: float, size: float) -> None:
    def meridian(share: float) -> Stroke:
        side = size * math.sin(share * math.pi / 2)
        return curve((x, y - size), (x + 0.55 * side, y - size), (x + side, y - 0.6 * size),
                     (x + side, y - 0.05 * size), (x + side, y + 0.5 * size),
                     (x + 0.4 * side, y + 0.85 * size), (x + 0.17 * side, y + 1.25 * size))

    for side in (-1, 1):
        blend(image, "Rope", line((x + side * 0.15 * size, y + 1.2 * size),
                                  (x + side * 0.1 * size, y + 1.5 * size)),
              width=1.2, colors="#4a2c28")
    blend(image, "Basket",
          line((x - 0.13 * size, y + 1.48 * size), (x - 0.1 * size, y + 1.68 * size)),
          line((x + 0.13 * size, y + 1.48 * size), (x + 0.1 * size, y + 1.68 * size)),
          colors="#e0a560; #9a6234; #5a3426; #3c2220")
    tones = [("#ffd0a0", "#ff8a50"), ("#fffdf0", "#ffe9b8"), ("#ff7860", "#e23a3c"),
             ("#fff0dc", "#f3c896"), ("#d23a4c", "#a01c38"), ("#c9a4ac", "#a87474"),
             ("#7c2450", "#5a1434")]
    for index, (top, bottom) in enumerate(tones):
        shade = "; ".join(f"#{int(int(c[1:3], 16) * .8):02x}{int(int(c[3:5], 16) * .74):02x}"
                          f"{int(int(c[5:7], 16) * .82):02x}" for c in (top, bottom))
        blend(image, "Balloon", meridian(2 * index / len(tones) - 1),
              meridian(min(2 * (index + 1.05) / len(tones) - 1, 1)),
              colors=f"{top}; {bottom}; {shade}")


def draw_road() -> Gimp.Image:
    image = new_image(1280, 720, "#ffffff")
    draw_land(image)
    for tree in ((730, 478, 48), (470, 492, 62), (880, 530, 120), (330, 560, 150), (1150, 660, 300),
                 (120, 690, 330)):
        draw_tree(image, *tree)
    blend(image, "Shadow", line((900, 684)), ellipse((945, 686), 125, 20),
          colors="#04140ff0; #04140f00")
    blend(image, "Sphere", line((868, 592)), ellipse((877, 602), 25, 25),
          ellipse((896, 619), 56, 56), ellipse((900, 622), 64, 64),
          colors="#fff; #62c3f5; #143c8c; #2d4f96")
    draw_balloon(image, 900, 150, 100)
    draw_balloon(image, 200, 220, 36)
    return image


def draw_ribbons() -> Gimp.Image:
    image = new_image(900, 240, "#262833")
    colors = gradient("Ribbons", "#3b2391", "#d6336c", "#ff9a3c", "#fff3c4")
    for x, direction in ((0, "along"), (300, "across")):
        points = [(40, 190), (330, 150), (200, -40), (120, 60), (70, 130), (170, 200), (210, 205),
                  (210, 205), (265, 120), (265, 120)]
        blend(image, "Ribbon", curve(*[(x + a, b) for a, b in points]), width=30, gradient=colors,
              direction=direction)
    star = [(750 + (100 - 45 * (i % 2)) * math.sin(i * math.pi / 6),
             120 - (100 - 45 * (i % 2)) * math.cos(i * math.pi / 6)) for i in range(12)]
    blend(image, "Star", (line(*star)[0], True), ellipse((750, 120), 22, 22), gradient=colors)
    colors.delete()
    return image
