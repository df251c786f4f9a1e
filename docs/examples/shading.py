"""Dunes at sunrise, whose flat regions get all their light from shading curves."""
import math
import random

from gi.repository import Gimp  # type: ignore[import-untyped]

from drawing import Point, Shape, add_scene, bezier, ellipse_data, mix, new_image, path_data, spline

HAZE = "#f0b8a0"
FADE = [0.1, 0.7, 0.5, 0.1]
CAMEL = [(-20, 0), (-19, 12), (-21, 20), (-20, 29), (-15, 35), (-10, 40), (-9, 49), (-7, 51),
         (-8, 55), (-5, 57), (-3, 55), (-4, 51), (-2, 48), (-1, 40), (6, 32), (13, 28), (18, 30),
         (20, 38), (23, 42), (30, 40), (31, 37), (25, 36), (23, 27), (16, 21), (9, 20), (10, 11),
         (14, 0), (12, 0), (7, 11), (5, 18), (3, 10), (1, 0), (-1, 0), (0, 11), (0, 19), (-10, 20),
         (-13, 22), (-12, 12), (-8, 0), (-10, 0), (-15, 12), (-16, 18), (-17, 11), (-18, 0)]

# How hazy each dune is, its skyline from left to right through its peak, and its crest from there.
DUNES: list[tuple[float, list[Point], list[Point]]] = [
    (0.78, [(-60, 345), (150, 340), (260, 300), (370, 268), (470, 300), (640, 340), (1340, 350)],
     [(410, 300), (320, 310), (360, 335), (400, 360), (520, 380), (560, 780)]),
    (0.62, [(-60, 420), (650, 380), (900, 300), (1090, 232), (1170, 262), (1250, 290), (1340, 300)],
     [(1130, 280), (1000, 290), (1050, 335), (1100, 380), (1250, 400), (1260, 780)]),
    (0.42, [(-60, 372), (20, 365), (80, 335), (150, 312), (300, 370), (480, 410), (1340, 470)],
     [(200, 355), (80, 375), (150, 415), (220, 455), (420, 480), (460, 780)]),
    (0.16, [(-60, 520), (380, 490), (600, 350), (820, 290), (960, 350), (1130, 430), (1340, 455)],
     [(880, 360), (660, 400), (740, 470), (820, 540), (1120, 540), (1240, 780)]),
    (0, [(-60, 545), (60, 535), (190, 490), (310, 452), (520, 540), (860, 650), (1340, 700)],
     [(390, 520), (300, 550), (390, 605), (480, 660), (700, 670), (790, 780)]),
]


def shade(image: Gimp.Image, name: str, shapes: list[Shape], regions: list[tuple[Point, str]],
          **settings: object) -> None:
    add_scene(image, name, "shading-curves", shapes, apply="color", base="regions", profile=FADE,
              regions=[{"x": x, "y": y, "color": color} for (x, y), color in regions], **settings)


def draw_sky(image: Gimp.Image) -> None:
    shade(image, "Sky", [
        {"path": "M-900 -900 H2200 V800 H-900 Z", "curves": [{"side": "none"}]},
        {"path": "M-880 380 H2180", "curves": [{"curve-type": "slope", "extent": 900, "height": 100,
                                                "color": "#ffb090"}]}], [((9, 9), "#343c90")])
    shade(image, "Sun", [{"path": ellipse_data(230, 226, 76, 76),
                          "curves": [{"side": "outside", "extent": 360, "height": 70,
                                      "color": "#ffe8b0", "profile": [0.02, 0.4, 0.3, 0.08]}]}],
          [((230, 226), "#fffbe8")])


def draw_dune(image: Gimp.Image, haze: float, skyline: list[Point], crest: list[Point]) -> None:
    """The crest parts a sunny region from a shady one, and spreads a color into each."""
    def hazy(color: str) -> str:
        return mix(haze, color, HAZE)

    reach = 260 * (1 - haze)
    shade(image, "Dune", [
        {"path": path_data("MCCLLZ", [*skyline, (1340, 780), (-60, 780)]),
         "curves": [{"side": "inside", "extent": reach, "height": [90, 50, 25, 0, 0],
                     "color": [hazy("#8c2428")] + 4 * [hazy("#f08858")]}]},
        {"path": path_data("MCC", skyline[3:4] + crest),
         "curves": [{"side": "both", "extent": 1.6 * reach,
                     "right": {"height": 95, "color": hazy("#ffc274")},
                     "left": {"height": 85, "color": hazy("#34183c")}}]}],
          [((-50, 770), hazy("#d05a2c")), ((1330, 770), hazy("#8c3c48"))])


def draw_ripples(image: Gimp.Image) -> None:
    """Outside every region, shading comes as an overlay."""
    dice = random.Random(2)
    _, skyline, crest = DUNES[-1]
    shapes: list[Shape] = []
    for index in range(34):
        share = 0.12 + 1.8 * (index / 34) ** 1.15
        x, y = bezier(crest[2:] if share >= 1 else [skyline[3], *crest[:3]], share % 1)
        length = (130 + 240 * share) * dice.uniform(0.75, 1)
        points = [(x - 8 - length * step / 8,
                   y + 3 + length * (step / 8) ** 0.8 * 0.36 + 2 * math.sin(1.9 * step + index / 2))
                  for step in range(9)]
        heights = [34 * math.sin(math.pi * step / 8) * dice.uniform(0.5, 1) for step in range(9)]
        shapes.append({"path": spline(points), "curves": [
            {"side": "both", "extent": 7, "left": {"height": heights, "color": "#702030"},
             "right": {"height": heights, "color": "#ffd890"}}]})
    shade(image, "Ripples", shapes, [], gap=0)


def draw_caravan(image: Gimp.Image) -> None:
    slope = DUNES[3][1][:4]
    shapes: list[Shape] = []
    regions = []
    for share in (0.7, 0.77, 0.84):
        (x, y), (x2, y2) = bezier(slope, share), bezier(slope, share + 0.01)
        points = [(x + 0.7 * across, y + 1.5 - 0.7 * (up - across * (y2 - y) / (x2 - x)))
                  for across, up in CAMEL]
        shapes.append({"path": path_data("M" + "L" * (len(points) - 1) + "Z", points),
                       "curves": [{"side": "none"}]})
        regions.append(((x - 4, y - 18), "#4a1c34"))
    shade(image, "Caravan", shapes, regions, gap=0)


def draw_dunes() -> Gimp.Image:
    image = new_image(1280, 720, HAZE)
    draw_sky(image)
    for dune in DUNES:
        draw_dune(image, *dune)
    draw_ripples(image)
    draw_caravan(image)
    return image
