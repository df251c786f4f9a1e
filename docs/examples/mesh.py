"""A water lily on a pond, all made of diffusion meshes."""
import math
import random
from typing import NamedTuple

from gi.repository import Gimp  # type: ignore[import-untyped]

from drawing import Point, Shape, add_scene, ellipse_data, mix, new_image, path_data

TILT = math.radians(50)
N_PETAL_WHORLS = 4  # The others are stamens.

# Half a petal, as shares of its length and its width: base, edge and tip, with their handles.
HALF = [(0, 0), (0.1, 0.45), (0.3, 1), (0.55, 1), (0.76, 1), (0.9, 0.42), (1, 0)]


class Petal(NamedTuple):
    bearing: float
    rise: float
    length: float
    width: float
    whorl: int

    def nearness(self) -> tuple[int, float]:
        return self.whorl, math.sin(self.bearing)

    def project(self, along: float, across: float) -> Point:
        """It curves upward along its length, and is cupped across it."""
        rise = self.rise + 0.4 * (along - 0.8)
        cup = 0.2 * self.width * abs(across)
        out = self.length * along * math.cos(rise) - cup * math.sin(rise)
        up = self.length * along * math.sin(rise) + cup * math.cos(rise)
        side = self.width * across
        near = out * math.sin(self.bearing) + side * math.cos(self.bearing)
        return (out * math.cos(self.bearing) - side * math.sin(self.bearing),
                near * math.sin(TILT) - up * math.cos(TILT))


def petal_shapes(petal: Petal, center: Point, scale: float) -> list[Shape]:
    """Two halves, which differ at the middle of the rib and so leave a crease that fades."""
    shapes: list[Shape] = []
    for side in sorted((-1, 1), key=lambda side: side * math.cos(petal.bearing)):
        outline = [(along, side * across) for along, across in HALF]
        outline += [(1 - step / 6, 0) for step in range(1, 7)]
        points = [petal.project(*place) for place in outline]
        light = 0.14 + 0.2 * petal.whorl - 0.16 * math.cos(petal.bearing)
        light -= 0.16 * side * math.sin(petal.bearing)
        if petal.whorl >= N_PETAL_WHORLS:
            colors = ["#b83c08", "#ffc22e", "#fff6b8", "#f89410"]
        else:
            colors = [("#30104c", "#581458", "#a82858", "#ff8828")[petal.whorl],
                      mix(light, "#d898cc", "#ffe4ee", "#ffffff"),
                      mix(petal.rise, "#f088c0", "#f0488c"),
                      mix(light, "#9450a0", "#ec94bc", "#ffe0e0")]
        shapes.append({"path": path_data("MCCCCZ", [(center[0] + scale * x, center[1] + scale * y)
                                                    for x, y in points]), "colors": colors})
    return shapes


def draw_flower(image: Gimp.Image, center: Point, scale: float) -> None:
    dice = random.Random(5)
    whorls = [(11, 4, 370, 60), (11, 17, 330, 58), (11, 32, 272, 52), (8, 48, 205, 44),
              (34, 50, 125, 6), (24, 64, 112, 6), (12, 80, 96, 6)]
    petals = [Petal(2 * math.pi * (index + 0.5 * number + dice.uniform(0.15, 0.35)) / count,
                    math.radians(rise + dice.uniform(-3, 3)), length * dice.uniform(0.94, 1.04),
                    width, number)
              for number, (count, rise, length, width) in enumerate(whorls)
              for index in range(count)]
    # Those in front open wider, and leave the heart in view.
    petals = [petal if petal.whorl >= N_PETAL_WHORLS else
              petal._replace(rise=petal.rise * (1 - 0.5 * max(math.sin(petal.bearing), 0)))
              for petal in petals]
    add_scene(image, "Flower", "diffusion-mesh",
              [shape for petal in sorted(petals, key=Petal.nearness)
               for shape in petal_shapes(petal, center, scale)], weld=0, edges="smooth")


def glow(center: Point, width: float, height: float, color: str) -> Shape:
    """A colored loop in a clear one, with a clear margin that makes the fade level off."""
    loops = [ellipse_data(*center, share * width, share * height) for share in (1.2, 1, 0.3)]
    return {"path": " ".join([loops[0]] + [loop.rstrip("Z") for loop in loops[1:]]),
            "colors": 9 * [color[:7] + "00"] + 5 * [color]}


def pad(center: Point, radius: float, notch: float, light: float) -> list[Shape]:
    """Wedges that meet in veins, over a dark copy that is the leaf's edge."""
    count, gap = 13, 0.3
    step = (2 * math.pi - gap) / count

    def at(angle: float, share: float, drop: float = 0) -> Point:
        reach = radius * share * (1 + 0.015 * math.sin(5 * angle))
        return (center[0] + reach * math.cos(angle),
                center[1] + drop + 0.55 * reach * math.sin(angle))

    def green(angle: float, lift: float) -> str:
        return mix(light + lift - 0.16 * math.cos(angle - 0.7) + 0.04 * math.sin(4 * angle),
                   "#04222a", "#0e4a40", "#2f7c50", "#8cb860", "#e0e49c")

    starts = [notch + gap / 2 + step * index for index in range(count)]
    bulge = math.hypot(1, step / 3) + 0.004
    rims = [[(a + step / 3, bulge), (a + 2 * step / 3, bulge), (a + step, 1)] for a in starts]
    edge = [(0.0, 0.0), (starts[0], 1), *[place for rim in rims for place in rim]]
    return [{"path": path_data("ML" + "C" * count + "Z",
                               [at(angle, share, radius / 50) for angle, share in edge]),
             "colors": (count + 2) * ["#03141a"]},
            *[{"path": path_data("MLCZ", [center, at(a, 1), *[at(*place) for place in rim]]),
               "colors": [mix(light - 0.1, "#04222a", "#1c5c44", "#78a858"), green(a, 0.035),
                          green(a + step, -0.035)]} for a, rim in zip(starts, rims)]]


def draw_lily() -> Gimp.Image:
    image = new_image(1280, 720, "#04141c")
    add_scene(image, "Water", "diffusion-mesh", [
        {"path": "M0 0 H520 H1280 V720 H0 Z M420 230 M1000 380",
         "colors": ["#123c54", "#3c7c8c", "#0c2440", "#030c18", "#04141e", "#16506a", "#082034"]}])
    pads = [((1030, 60), 150, 2.4, 0.25), ((130, 110), 190, 0.5, 0.4),
            ((1220, 300), 200, 3.4, 0.33), ((270, 510), 350, 2.3, 0.52),
            ((1100, 660), 300, 3.9, 0.42)]
    for place in pads:
        add_scene(image, "Pad", "diffusion-mesh", pad(*place), weld=0)
    add_scene(image, "Shadow", "diffusion-mesh", [glow((690, 470), 1000, 600, "#020814f0")], weld=0)
    draw_flower(image, (660, 385), 1.08)
    return image
